#include "front/opensees/classes.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace flexura::opensees {
namespace {

using Procedure = void(void*);
using LargeRoom = abi::Room<96>;

struct Landmark {
  abi::Slot slot;
  const char* method;  // The end of its mangled name.
};

// The methods that pin the order of methods.hpp. A build may hide the others, which are inline.
constexpr std::array<Landmark, 15> section_landmarks{{
    {of_section::destroy, "D0Ev"},
    {of_section::Print, "5PrintER10OPS_Streami"},
    {of_section::setResponse, "11setResponseEPPKciR10OPS_Stream"},
    {of_section::setTrialSectionDeformation, "26setTrialSectionDeformationERK6Vector"},
    {of_section::getStressResultant, "18getStressResultantEv"},
    {of_section::getSectionTangent, "17getSectionTangentEv"},
    {of_section::getInitialTangent, "17getInitialTangentEv"},
    {of_section::commitState, "11commitStateEv"},
    {of_section::revertToStart, "13revertToStartEv"},
    {of_section::getCopy, "7getCopyEv"},
    {of_section::getStressResultantSensitivity, "29getStressResultantSensitivityEib"},
    {of_section::commitSensitivity, "17commitSensitivityERK6Vectorii"},
    {of_section::getEnergy, "9getEnergyEv"},
    {of_section::sendSelf, "8sendSelfEiR7Channel"},
    {of_section::setParameter, "12setParameterEPPKciR9Parameter"},
}};
constexpr std::array<Landmark, 8> material_landmarks{{
    {of_material::Print, "5PrintER10OPS_Streami"},
    {of_material::setTrial, "8setTrialEdRdS0_d"},
    {of_material::getStress, "9getStressEv"},
    {of_material::getTangent, "10getTangentEv"},
    {of_material::commitState, "11commitStateEv"},
    {of_material::getCopy, "7getCopyEv"},
    {of_material::commitSensitivity, "17commitSensitivityEdii"},
    {of_material::sendSelf, "8sendSelfEiR7Channel"},
}};

abi::Table checked_table(const abi::Library& library, const std::string& type, std::size_t count,
                         std::span<const Landmark> landmarks) {
  abi::Table table(library.tables_of(type));
  const auto in_place = [&](const Landmark& landmark) {
    return table.native(landmark.slot) == library.method_of(type, landmark.method);
  };
  if (table.sizes() != std::array{count, of_movable::count} ||
      !std::ranges::all_of(landmarks, in_place))
    abi::refuse("its " + type + " has other methods");
  return table;
}

struct Exports {
  abi::Library library;
  abi::Table plane = checked_table(library, "FiberSection2d", of_section::count, section_landmarks);
  abi::Table spatial =
      checked_table(library, "FiberSection3d", of_section::count, section_landmarks);
  abi::Table elastic =
      checked_table(library, "ElasticMaterial", of_material::count, material_landmarks);

  void* (*section)(int) = library.need("_Z30OPS_getSectionForceDeformationi");
  bool (*add_limit_curve)(void*) = library.need("_Z17OPS_addLimitCurveP10LimitCurve");
  void** errors = abi::words_of(library.need("opserrPtr").address);
  void (*make_plane)(void*, int, int, bool) = library.need("_ZN14FiberSection2dC1Eiib");
  void (*make_spatial)(void*, int, int, void*,
                       bool) = library.need("_ZN14FiberSection3dC1EiiR16UniaxialMaterialb");
  void (*make_elastic)(void*, int, double, double) = library.need("_ZN15ElasticMaterialC1Eidd");
  void (*wrap_vector)(void*, double*, int) = library.need("_ZN6VectorC1EPdi");
  void (*wrap_matrix)(void*, double*, int, int) = library.need("_ZN6MatrixC1EPdii");
  void* (*assign_matrix)(void*, const void*) = library.need("_ZN6MatrixaSERKS_");
  Procedure* make_silent_stream = library.need("_ZN11DummyStreamC1Ev");
  void (*make_parameter)(void*, int, void*, void*,
                         int) = library.need("_ZN9ParameterC1EiP15DomainComponentPPKci");
  Procedure* destruct_parameter = library.need("_ZN9ParameterD1Ev");
  int (*fill_response)(void*) = library.need("_ZN16MaterialResponse11getResponseEv");
  void* (*information)(void*) = library.need("_ZN8Response14getInformationEv");
  void* (*data)(void*) = library.need("_ZN11Information7getDataEv");

  LargeRoom silent_stream = {};
  // Members of a section, in words from its start. Its materials follow its count of fibres.
  std::size_t count_word = 0;
  std::size_t torsion_word = 0;
};
// Never freed, as OpenSees may delete its sections while the process ends.
Exports* exports = nullptr;

struct Counts {
  int fibres;
  int capacity;
};

// Any object of OpenSees with a tag starts so.
struct TaggedStart {
  void* table;
  int tag;
};

// No layout of a section is assumed. One is made with known values, which are then looked for.
void find_members() {
  constexpr int tag = 11;
  constexpr Counts counts{0, 7};
  ElasticRoom torsion(tag, 1);
  LargeRoom plane;
  LargeRoom spatial;
  exports->make_plane(&plane, 0, counts.capacity, false);
  exports->make_spatial(&spatial, 0, counts.capacity, &torsion, false);
  for (const LargeRoom* room : {&plane, &spatial, &exports->silent_stream}) room->check();
  torsion.check();

  void* const mark = std::bit_cast<void*>(counts);
  const auto word = std::ranges::find(plane.words, mark) - plane.words.begin();
  exports->count_word = static_cast<std::size_t>(word);
  if (word == std::ssize(plane.words) || spatial.words[exports->count_word] != mark)
    abi::refuse("its sections have another layout");
  std::size_t& last = exports->torsion_word = spatial.words.size() - 1;
  while (spatial.words[last] == nullptr) --last;
  if (static_cast<NativeMaterial*>(spatial.words[last])->tag() != tag)
    abi::refuse("its spatial sections have another layout");
  for (LargeRoom* room : {&plane, &spatial}) abi::call<void>(room, of_section::destruct);
}

void check_vectors() {
  std::array<double, 4> terms = {};
  Wrapper wrapper;
  wrapper.wrap_matrix(terms.data(), 2);
  wrapper.check();
  wrapper.wrap_vector(terms.data(), 3);
  const auto start = std::bit_cast<VectorStart>(std::array{wrapper.words[0], wrapper.words[1]});
  if (start.size != 3 || start.terms != terms.data())
    abi::refuse("its vectors have another layout");
}

// Null if there is no such response. Sections and materials have this method in the same slot.
Owned<void> response_of(void* method, void* object, Words words) {
  void* const stream = &exports->silent_stream;
  const int count = static_cast<int>(words.size());
  return Owned<void>(abi::call_at<void*>(method, object, words.data(), count, stream));
}

}  // namespace

void find_classes(const std::string& path) {
  const abi::Library library(path);
  if (exports != nullptr && exports->library != library) abi::refuse("another is in use");
  if (exports == nullptr) exports = new Exports{library};
  exports->make_silent_stream(&exports->silent_stream);
  check_vectors();
  find_members();
}

abi::Table section_table(bool spatial) { return spatial ? exports->spatial : exports->plane; }
abi::Table elastic_table() { return exports->elastic; }

void Wrapper::wrap_vector(double* terms, std::size_t size) {
  exports->wrap_vector(this, terms, static_cast<int>(size));
}

void Wrapper::wrap_matrix(double* terms, std::size_t order) {
  exports->wrap_matrix(this, terms, static_cast<int>(order), static_cast<int>(order));
}

void assign_matrix(void* to, const void* from) { exports->assign_matrix(to, from); }

int NativeMaterial::tag() { return reinterpret_cast<TaggedStart*>(this)->tag; }

bool NativeMaterial::has_response(Words words) {
  void* const method = abi::words_of(*abi::words_of(this))[of_material::setResponse];
  return response_of(method, this, words) != nullptr;
}

ElasticRoom::ElasticRoom(int tag, double modulus) { exports->make_elastic(this, tag, modulus, 0); }

ElasticRoom::~ElasticRoom() {
  abi::call_at<void>(exports->elastic.native(of_material::destruct), this);
}

NativeSection* NativeSection::find(int tag) {
  // OpenSees would print an error for a tag that it does not have.
  void* const errors = std::exchange(*exports->errors, &exports->silent_stream);
  void* const section = exports->section(tag);
  *exports->errors = errors;
  const bool has_fibres = section != nullptr && (exports->plane.describes(section) ||
                                                 exports->spatial.describes(section));
  return has_fibres ? static_cast<NativeSection*>(section) : nullptr;
}

int NativeSection::tag() { return reinterpret_cast<TaggedStart*>(this)->tag; }

bool NativeSection::spatial() { return exports->spatial.describes(this); }

std::span<NativeMaterial*> NativeSection::materials() {
  void** const members = abi::words_of(this) + exports->count_word;
  const auto count = static_cast<std::size_t>(std::bit_cast<Counts>(members[0]).fibres);
  return {static_cast<NativeMaterial**>(members[1]), count};
}

NativeMaterial*& NativeSection::torsion() {
  return reinterpret_cast<NativeMaterial**>(this)[exports->torsion_word];
}

void* NativeSection::native(of_section::Method method) {
  return (spatial() ? exports->spatial : exports->plane).native(method);
}

std::vector<double> NativeSection::fibre_data() {
  const char* request = "fiberData";
  const Owned<void> response = response_of(native(of_section::setResponse), this, {&request, 1});
  exports->fill_response(response.get());
  const auto* table =
      static_cast<VectorStart*>(exports->data(exports->information(response.get())));
  return {table->terms, table->terms + table->size};
}

bool NativeSection::takes_parameter(Words words) {
  // A material that answers enrols itself in the parameter, so both are thrown away afterwards.
  const Owned<NativeSection> copy = native_copy();
  LargeRoom parameter;
  exports->make_parameter(&parameter, 0, nullptr, nullptr, 0);
  const int answer = abi::call<int>(copy.get(), of_section::setParameter, words.data(),
                                    static_cast<int>(words.size()), &parameter);
  exports->destruct_parameter(&parameter);
  return answer != -1;
}

// Of all that a wipe destroys, limit curves are the least used, and are never listed or printed.
void leave_for_wipe(NativeMaterial* object) { exports->add_limit_curve(object); }

}  // namespace flexura::opensees
