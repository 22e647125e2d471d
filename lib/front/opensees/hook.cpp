// OpenSees has no interface for plug-ins in Python, so we change the methods of single objects.
// A section of the model stays whole, and only its getCopy is ours. That gives each element a Copy,
// whose methods are those of ours_for() until it is handed back.
#include "front/opensees/hook.hpp"

#include <algorithm>
#include <limits>

#include "front/opensees/report.hpp"

namespace flexura::opensees {
namespace {

using namespace of_section;

struct Tables {
  explicit Tables(bool spatial);
  abi::Table of_original;
  abi::Table of_copy;
  abi::Table of_copy_handed_back;
};

// A section of the model, as it was when the chooser was last asked.
struct Original {
  std::optional<std::size_t> fibres;
  std::shared_ptr<Replacement> replacement;
};

struct Hook {
  Chooser choose;
  Tables plane{false};
  Tables spatial{true};
  std::map<NativeSection*, Original> originals = {};
  abi::Table of_sentinel = elastic_table();
  ElasticRoom sentinel{std::numeric_limits<int>::min(), 1};
  bool sentinel_waits = false;
};
// Never freed, as OpenSees may delete its sections while the process ends.
Hook* hook = nullptr;

Tables& tables_of(NativeSection& section) {
  return section.spatial() ? hook->spatial : hook->plane;
}

NativeSection* copy_original(NativeSection* section) {
  Original& original = hook->originals[section];
  NativeSection* const ours = guarded<NativeSection*>(nullptr, [&]() -> NativeSection* {
    if (original.replacement && original.replacement->is_handed_back()) return nullptr;
    if (original.fibres != section->materials().size()) {
      original = {section->materials().size(), nullptr};
      report().chose = true;
      original.replacement = hook->choose(section->tag());
    }
    return original.replacement ? new_copy(*original.replacement).release() : nullptr;
  });
  return ours != nullptr ? ours : section->native_copy().release();
}

void destroy_original(NativeSection* section) {
  hook->originals.erase(section);
  section->call_native<void>(destroy);
}

void destroy_copy(NativeSection* section) {
  delete &Copy::of(section);
  section->call_native<void>(destroy);
}

template <auto Step>
int step_copy(NativeSection* section) {
  return guarded(-1, [&] { return (Copy::of(section).*Step)(); });
}

int try_copy(NativeSection* section, void* deformation) {
  return guarded(-1, [&] { return Copy::of(section).set_trial(terms_of(deformation)); });
}

template <auto Getter>
void* read_copy(NativeSection* section) {
  return (Copy::of(section).*Getter)();
}

double energy_of_copy(NativeSection* section) {
  const double unknown = std::numeric_limits<double>::quiet_NaN();
  return guarded(unknown, [&] { return Copy::of(section).energy(); });
}

// If that fails, so does the command, and the witnesses keep OpenSees from a missing material.
void hand_back(NativeSection* section, const char* request) {
  Copy& copy = Copy::of(section);
  const bool done = guarded(false, [&] {
    copy.replacement().hand_back(request);
    return true;
  });
  if (!done) copy.add_witnesses();
}

template <Method Which, class Result, class... Arguments>
Result natively(NativeSection* section, Arguments... arguments) {
  const bool sends = Which == sendSelf || Which == recvSelf;
  hand_back(section, sends ? "databases or parallel runs" : "sensitivities");
  return section->call_native<Result>(Which, arguments...);
}

// Hardening does not revert. Which of its fibres then keep their slip turns on its own rounding.
int revert_copy(NativeSection* section) {
  if (!Copy::of(section).replacement().blueprint.slips) return step_copy<&Copy::revert>(section);
  hand_back(section, "Hardening after a step that has failed");
  return section->call_native<int>(revertToLastCommit);
}

// An Aggregator holds a copy that is never strained, and each element copies that.
NativeSection* copy_copy(NativeSection* section) {
  const Copy& copy = Copy::of(section);
  if (!copy.has_been_tried())
    return guarded<NativeSection*>(nullptr, [&] { return new_copy(copy.replacement()).release(); });
  hand_back(section, "a copy of a strained section");
  return section->native_copy().release();
}

// Every element is offered some parameters, such as a soil's stage, that no fibre will take.
int set_parameter(NativeSection* section, const char** words, int count, void* parameter) {
  NativeSection& pristine = *Copy::of(section).replacement().pristine;
  if (!pristine.takes_parameter({words, static_cast<std::size_t>(count)})) return -1;
  hand_back(section, "parameters");
  return section->call_native<int>(setParameter, words, count, parameter);
}

void print_copy(NativeSection* section, void* stream, int flag) {
  Copy::of(section).add_witnesses();
  section->call_native<void>(Print, stream, flag);
}

// OpenSees makes each response. It fills them by the section's methods, or by its materials'.
void* respond(NativeSection* section, const char** words, int count, void* stream) {
  constexpr std::array by_methods{"force",
                                  "forces",
                                  "deformation",
                                  "deformations",
                                  "stiffness",
                                  "flexibility",
                                  "forceAndDeformation",
                                  "energy",
                                  "Energy",
                                  "centroid",
                                  "code"};
  constexpr std::array by_materials{"fiber",         "fiberIndex",       "fiberData",
                                    "fiberData2",    "numFailedFiber",   "numFiberFailed",
                                    "sectionFailed", "hasSectionFailed", "hasFailed"};
  if (count < 1) return nullptr;
  const std::string_view word = words[0];
  const bool needs_materials = std::ranges::count(by_methods, word) == 0;
  if (needs_materials) Copy::of(section).add_witnesses();
  void* const response = section->call_native<void*>(setResponse, words, count, stream);
  if (response != nullptr && needs_materials && std::ranges::count(by_materials, word) == 0)
    hand_back(section, "that response of a section");
  return response;
}

template <class Signature>
void* address(Signature* function) {
  return reinterpret_cast<void*>(function);
}

// Null keeps OpenSees' own. There is no default, so the compiler sees that none is forgotten.
void* ours_for(Method method) {
  // clang-format off
  switch (method) {
    case setTrialSectionDeformation: return address(try_copy);
    case commitState: return address(step_copy<&Copy::commit>);
    case revertToLastCommit: return address(revert_copy);
    case revertToStart: return address(step_copy<&Copy::reset>);
    case getSectionDeformation: return address(read_copy<&Copy::deformation>);
    case getStressResultant: return address(read_copy<&Copy::forces>);
    case getSectionTangent: return address(read_copy<&Copy::tangent>);
    case getInitialTangent: return address(read_copy<&Copy::initial_tangent>);
    case getEnergy: return address(energy_of_copy);
    case setResponse: return address(respond);
    case Print: return address(print_copy);
    case getCopy: return address(copy_copy);
    case destroy: return address(destroy_copy);

    // Only native materials can serve these.
    case setParameter: return address(set_parameter);
    case sendSelf: return address(natively<sendSelf, int, int, void*>);
    case recvSelf: return address(natively<recvSelf, int, int, void*, void*>);
    case commitSensitivity: return address(natively<commitSensitivity, int, void*, int, int>);
    case getResponseSensitivity:
      return address(natively<getResponseSensitivity, int, int, int, void*>);
    case getStressResultantSensitivity:
      return address(natively<getStressResultantSensitivity, void*, int, bool>);
    case getSectionDeformationSensitivity:
      return address(natively<getSectionDeformationSensitivity, void*, int>);
    case getSectionTangentSensitivity:
      return address(natively<getSectionTangentSensitivity, void*, int>);
    case getInitialTangentSensitivity:
      return address(natively<getInitialTangentSensitivity, void*, int>);

    // These only call the methods above, or those of the witnesses.
    case getResponse: case getSectionFlexibility: case getInitialFlexibility:
    case getSectionFlexibilitySensitivity: case getInitialFlexibilitySensitivity:
    // These give a constant, or print that a Fiber section has no temperature.
    case getType: case getOrder: case getClassType: case getRho: case getRhoSensitivity:
    case update: case setTrialWithTemperature: case getTemperatureStress: case getThermalElong:
    // Only an object on the stack is destructed without being destroyed.
    case destruct:
      break;
  }
  // clang-format on
  return nullptr;
}

Tables::Tables(bool spatial)
    : of_original(section_table(spatial)), of_copy(of_original), of_copy_handed_back(of_original) {
  of_original.put(getCopy, copy_original);
  of_original.put(destroy, destroy_original);
  of_copy_handed_back.put(destroy, destroy_copy);
  for (abi::Slot slot = 0; slot < count; ++slot) {
    if (void* const ours = ours_for(static_cast<Method>(slot))) of_copy.put(slot, ours);
  }
  // A section leaves the other methods of a MovableObject as they are, and those do nothing.
  using abi::from_second_base;
  of_copy.put_second(of_movable::destroy, from_second_base<destroy, void>);
  of_copy.put_second(of_movable::sendSelf, from_second_base<sendSelf, int, int, void*>);
  of_copy.put_second(of_movable::recvSelf, from_second_base<recvSelf, int, int, void*, void*>);
  of_copy.put_second(of_movable::setParameter,
                     from_second_base<setParameter, int, const char**, int, void*>);
}

void note_wipe(void* /*sentinel*/) {
  hook->sentinel_waits = false;
  report().wiped = true;
}

}  // namespace

void connect(const std::string& path, Chooser choose) {
  find_classes(path);
  if (hook == nullptr) hook = new Hook;
  hook->choose = std::move(choose);
  hook->of_sentinel.put(of_material::destroy, note_wipe);
  hook->of_sentinel.adopt(&hook->sentinel);
}

void watch_for_wipe() {
  if (!hook->sentinel_waits) leave_for_wipe(hook->sentinel.material());
  hook->sentinel_waits = true;
}

bool watch_section(int tag) {
  NativeSection* const section = NativeSection::find(tag);
  if (section != nullptr) tables_of(*section).of_original.adopt_first(section);
  return section != nullptr;
}

Owned<NativeSection> new_copy(Replacement& replacement) {
  auto* const copy = new Copy(replacement);
  copy->attach(&copy->section(), tables_of(copy->section()).of_copy);
  return Owned<NativeSection>(&copy->section());
}

void give_native_methods(NativeSection& section) {
  tables_of(section).of_copy_handed_back.adopt_first(&section);
}

}  // namespace flexura::opensees
