// A section asks its materials for no more than these methods, outside those that hook.cpp
// replaces.
#include "front/opensees/witness.hpp"

#include <algorithm>

#include "front/opensees/copy.hpp"
#include "front/opensees/report.hpp"

namespace flexura::opensees {
namespace {

abi::Table& witness_table();

const Blueprint& blueprint_of(const Witness& witness) {
  return witness.copy.replacement().blueprint;
}
const Service& service_of(const Witness& witness) {
  return blueprint_of(witness).service[witness.fibre];
}
NativeMaterial& pristine_of(const Copy& copy, std::size_t fibre) {
  return *copy.replacement().pristine->materials()[fibre];
}

// Null while Flexura reports the fibre. A recorder keeps its witness after a native material has
// taken the place.
NativeMaterial* successor_of(Witness& witness) {
  NativeMaterial* const in_place = witness.copy.section().materials()[witness.fibre];
  return in_place != witness.material() ? in_place : nullptr;
}

template <of_material::Method Getter, auto Ours>
double testify(Witness* witness) {
  if (NativeMaterial* const successor = successor_of(*witness)) return successor->read(Getter);
  return guarded(0.0, [&] { return (witness->copy.ours().*Ours)(*service_of(*witness).ours); });
}

double strain_of(Witness* witness) {
  const Service& service = service_of(*witness);
  Copy& copy = witness->copy;
  if (service.wrapped)
    return guarded(0.0, [&] { return copy.follow(witness->fibre).read(of_material::getStrain); });
  Values deformation = {};
  void* const vector = abi::call<void*>(&copy.section(), of_section::getSectionDeformation);
  std::copy_n(terms_of(vector), blueprint_of(*witness).order(), deformation.begin());
  return strain_at(deformation, service.place) + service.initial_strain;
}

template <of_material::Method Method, class Result, class... Arguments>
Result ask_native(Witness* witness, Arguments... arguments) {
  return guarded(Result{}, [&] {
    return abi::call<Result>(&witness->copy.native_material(witness->fibre), Method, arguments...);
  });
}

void print(Witness* witness, void* stream, int flag) {
  guarded(false, [&] {
    abi::call<void>(&witness->copy.native_material(witness->fibre), of_material::Print, stream,
                    flag);
    return true;
  });
}

// On a corner of its law, or just after one, only OpenSees knows which tangent a fibre reports.
bool can_serve(const Witness& witness, std::string_view word) {
  constexpr std::array with_strain{"strain", "stressStrain", "stressANDstrain", "stressAndStrain"};
  constexpr std::array with_tangent{"tangent", "stressStrainTangent", "stressANDstrainANDtangent"};
  if (std::ranges::count(with_strain, word) > 0) return !service_of(witness).wrapped;
  if (std::ranges::count(with_tangent, word) > 0) return blueprint_of(witness).own_laws;
  return word == "stress";
}

void* respond_for_fibre(Witness* witness, const char** words, int count, void* stream) {
  return guarded<void*>(nullptr, [&]() -> void* {
    Copy& copy = witness->copy;
    if (count < 1) return nullptr;
    if (can_serve(*witness, words[0])) {
      void* const native = witness_table().native(of_material::setResponse);
      return abi::call_at<void*>(native, witness, words, count, stream);
    }
    if (!pristine_of(copy, witness->fibre).has_response({words, static_cast<std::size_t>(count)}))
      return nullptr;
    if (blueprint_of(*witness).own_laws) copy.replacement().hand_back("that response of a fibre");
    NativeMaterial& native = copy.follow(witness->fibre);
    return abi::call<void*>(&native, of_material::setResponse, words, count, stream);
  });
}

// For the header of an XML file. Each class has this method in its own slot of the first table.
const char* class_type(Witness* witness) {
  void** const pristine = abi::words_of(&pristine_of(witness->copy, witness->fibre));
  return abi::call<const char*>(pristine + abi::second_base, of_movable::getClassType);
}

abi::Table& witness_table() {
  static abi::Table& table = *[] {
    auto* made = new abi::Table(elastic_table());
    made->put(of_material::getStress, testify<of_material::getStress, &StandIn::fibre_stress>);
    made->put(of_material::getStrain, strain_of);
    made->put(of_material::getTangent, testify<of_material::getTangent, &StandIn::fibre_tangent>);
    made->put(of_material::getEnergy, ask_native<of_material::getEnergy, double>);
    made->put(of_material::hasFailed, ask_native<of_material::hasFailed, bool>);
    made->put(of_material::Print, print);
    made->put(of_material::setResponse, respond_for_fibre);
    made->put(of_material::getClassType, class_type);
    made->put_second(of_movable::getClassType,
                     abi::from_second_base<of_material::getClassType, const char*>);
    return made;
  }();
  return table;
}

}  // namespace

Witness::Witness(Copy& of, std::size_t index)
    : ElasticRoom(pristine_of(of, index).tag(), 1), copy(of), fibre(index) {
  witness_table().adopt(this);
}

}  // namespace flexura::opensees
