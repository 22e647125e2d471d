// OpenSees has no interface for plug-ins in Python, and ships no headers. But on Linux its module
// exports its C++ symbols, so objects of its classes can be made by calling their constructors.
// Each starts with a pointer to a table of its virtual methods (Itanium C++ ABI, section 2.5).
// We point it at a copy of that table, in which some methods are ours. Three kinds are so changed:
//
//   The model's Fiber section, which stays whole. Only its getCopy is ours, and gives an element
//   a Copy: an empty Fiber section whose forces come from a StandIn. Once a recorder asks for
//   fibres, the Copy is filled with a Witness for each, a material that reports that fibre's
//   stress.
//
// So OpenSees still places the fibres, picks the one that is recorded, and writes the output.
// No layout is assumed: a method's slot is found by its exported address, and must be the only one.
#include "front/opensees/hook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "flexura/error.hpp"
#include "front/opensees/responses.hpp"
#include "host/symbols.hpp"

namespace flexura::opensees {
namespace {

void* library = nullptr;

[[noreturn]] void refuse(std::string_view why) {
  throw std::runtime_error(fmt::format("this build of OpenSees is not recognised: {}", why));
}

void* find(const std::string& name) {
  void* const address = detail::exported_symbol(library, name);
  if (address == nullptr) refuse("it does not export " + name);
  return address;
}

std::span<void*> find_table(const std::string& type) {
  void* const start = find("_ZTV" + type);
  return {static_cast<void**>(start), detail::symbol_size(start) / sizeof(void*)};
}

// A method is a function whose first argument is the object. References pass as pointers.
template <class Signature>
Signature* exported(const std::string& name) {
  return reinterpret_cast<Signature*>(find(name));
}

// Room for an object of OpenSees. The last word stays null, unless the object is too big.
template <std::size_t Words>
struct alignas(16) Room {
  std::array<void*, Words> words = {};
};
using SmallRoom = Room<8>;  // A Vector or a Matrix.
using LargeRoom = Room<64>;

// Sections and materials have two base classes. The second starts this many bytes into the object.
constexpr std::ptrdiff_t second_base_offset = 16;

// A copy of the table of one class. `type` and each `method` are pieces of a mangled name.
class Table {
 public:
  explicit Table(std::string type)
      : type_(std::move(type)),
        native_(find_table(type_)),
        slots_(native_.begin(), native_.end()) {}

  template <class Signature>
  Signature* native(const std::string& method, const std::string& prefix = "_ZN") const {
    return exported<Signature>(prefix + type_ + method);
  }
  // Slots are counted from the one at which an object points.
  [[nodiscard]] std::size_t slot_of(const std::string& method,
                                    const std::string& prefix = "_ZN") const {
    return slot_holding(native<void>(method, prefix), method);
  }
  // The first of the second base class. Its part of the table starts with minus its offset.
  [[nodiscard]] std::size_t second_base() const {
    return slot_holding(std::bit_cast<void*>(-second_base_offset), "a second base") + first_method;
  }
  template <class Signature>
  void put(std::size_t slot, Signature* ours) {
    if (first_method + slot >= slots_.size()) refuse("its classes have other bases");
    slots_[first_method + slot] = reinterpret_cast<void*>(ours);
  }
  template <class Signature>
  std::size_t replace(const std::string& method, Signature* ours,
                      const std::string& prefix = "_ZN") {
    const std::size_t slot = slot_of(method, prefix);
    put(slot, ours);
    return slot;
  }
  // An object with two base classes points at two places in the table.
  void adopt(std::span<void*> object) {
    for (void*& word : object) {
      for (std::size_t i = 0; word != nullptr && i < native_.size(); ++i) {
        if (word == &native_[i]) word = &slots_[i];
      }
    }
  }
  void release(void* object) { *static_cast<void**>(object) = &native_[first_method]; }
  [[nodiscard]] bool describes(void* object) const {
    const void* const table = *static_cast<void**>(object);
    return table == &native_[first_method] || table == &slots_[first_method];
  }

 private:
  static constexpr std::size_t first_method = 2;  // After an offset and the type's identity.

  [[nodiscard]] std::size_t slot_holding(void* value, const std::string& what) const {
    if (std::ranges::count(native_, value) != 1) refuse("it has no single slot for " + what);
    const auto place = std::ranges::find(native_, value) - native_.begin();
    return static_cast<std::size_t>(place) - first_method;
  }

  std::string type_;
  std::span<void*> native_;
  std::vector<void*> slots_;
};

template <class Result, class... Arguments>
Result call(void* object, std::size_t slot, Arguments... arguments) {
  void* const method = (*static_cast<void***>(object))[slot];
  return reinterpret_cast<Result (*)(void*, Arguments...)>(method)(object, arguments...);
}

using Method = void(void*);
using Getter = void*(void*);
using SetResponse = void*(void*, const char**, int, void*);

// One of the two classes of Fiber section.
struct SectionClass {
  explicit SectionClass(const std::string& type);
  Table copies;
  Table originals;
  std::size_t get_copy = 0, destroy = 0, set_trial = 0, forces = 0, tangent = 0, initial = 0,
              commit = 0;
  Method* destruct = copies.native<Method>("D1Ev");
  SetResponse* set_response = copies.native<SetResponse>("11setResponseEPPKciR10OPS_Stream");
  void (*print)(void*, void*,
                int) = copies.native<void(void*, void*, int)>("5PrintER10OPS_Streami");
  int (*add_fibre)(void*, void*) = copies.native<int(void*, void*)>("8addFiberER5Fiber");
};

// Looks up an exported function, with the type of the pointer that it initialises.
struct Symbol {
  const char* name;
  template <class Signature>
  operator Signature*() const {  // NOLINT(google-explicit-constructor)
    return exported<Signature>(name);
  }
};

struct Host {
  Host();
  SectionClass plane{"14FiberSection2d"};
  SectionClass spatial{"14FiberSection3d"};
  Table witnesses{"15ElasticMaterial"};
  std::map<void*, std::shared_ptr<const Blueprint>>
      blueprints;  // Of each section that is replaced.

  void* (*section)(int) = Symbol{"_Z30OPS_getSectionForceDeformationi"};
  void (*make_plane)(void*, int, int, bool) = Symbol{"_ZN14FiberSection2dC1Eiib"};
  void (*make_spatial)(void*, int, int, void*,
                       bool) = Symbol{"_ZN14FiberSection3dC1EiiR16UniaxialMaterialb"};
  void (*make_elastic)(void*, int, double, double) = Symbol{"_ZN15ElasticMaterialC1Eidd"};
  Method* destruct_elastic = Symbol{"_ZN15ElasticMaterialD1Ev"};
  void (*make_layer)(void*, int, void*, double,
                     double) = Symbol{"_ZN15UniaxialFiber2dC1EiR16UniaxialMaterialdd"};
  Method* destruct_layer = Symbol{"_ZN15UniaxialFiber2dD1Ev"};
  void (*make_fibre)(void*, int, void*, double, void*,
                     double) = Symbol{"_ZN15UniaxialFiber3dC1EiR16UniaxialMaterialdRK6Vectord"};
  Method* destruct_fibre = Symbol{"_ZN15UniaxialFiber3dD1Ev"};
  // These two wrap our own doubles, and so have nothing to free.
  void (*wrap_vector)(void*, double*, int) = Symbol{"_ZN6VectorC1EPdi"};
  void (*wrap_matrix)(void*, double*, int, int) = Symbol{"_ZN6MatrixC1EPdii"};
  void* (*copy_matrix)(void*, const void*) = Symbol{"_ZN6MatrixaSERKS_"};
  Method* make_silent_stream = Symbol{"_ZN11DummyStreamC1Ev"};
  Method* destruct_stream = Symbol{"_ZN11DummyStreamD1Ev"};
  int (*fill_response)(void*) = Symbol{"_ZN16MaterialResponse11getResponseEv"};
  Getter* information = Symbol{"_ZN8Response14getInformationEv"};
  Getter* data = Symbol{"_ZN11Information7getDataEv"};
  Method* delete_response = Symbol{"_ZN16MaterialResponseD0Ev"};

  SectionClass& class_of(bool is_spatial) { return is_spatial ? spatial : plane; }
  SectionClass& class_of(void* object) { return class_of(spatial.originals.describes(object)); }
};
// Never freed, as OpenSees may delete its sections while the process ends.
Host* host = nullptr;

template <std::size_t Words>
void check_room(const Room<Words>& room) {
  if (room.words.back() != nullptr) refuse("one of its objects is larger than was allowed for");
}

// OpenSees reads a Vector only inline. Its first members are these, which connect() checks.
struct VectorStart {
  int size;
  const double* terms;
};
int size_of(const void* vector) { return static_cast<const VectorStart*>(vector)->size; }
const double* terms_of(const void* vector) {
  return static_cast<const VectorStart*>(vector)->terms;
}

struct Elastic : LargeRoom {
  Elastic(int tag, double modulus) { host->make_elastic(this, tag, modulus, 0); }
  Elastic(const Elastic&) = delete;
  Elastic& operator=(const Elastic&) = delete;
  ~Elastic() { host->destruct_elastic(this); }
};

// A native section with no fibres yet.
struct Empty : LargeRoom {
  explicit Empty(const Blueprint& blueprint)
      : type(host->class_of(blueprint.spatial)), spatial(blueprint.spatial) {
    constexpr int capacity = 1;  // OpenSees doubles it when it is full, so it cannot be zero.
    Elastic torsion(0, blueprint.GJ);
    spatial ? host->make_spatial(this, blueprint.tag, capacity, &torsion, blueprint.centred)
            : host->make_plane(this, blueprint.tag, capacity, blueprint.centred);
  }
  Empty(const Empty&) = delete;
  Empty& operator=(const Empty&) = delete;
  ~Empty() { type.destruct(this); }

  // The section takes a copy of the material.
  void add(const ModelFibre& place, Elastic& material) {
    LargeRoom fibre;
    std::array position{place.y, place.z};
    SmallRoom vector;
    host->wrap_vector(&vector, position.data(), 2);
    spatial ? host->make_fibre(&fibre, 0, &material, place.area, &vector, 0)
            : host->make_layer(&fibre, 0, &material, place.area, place.y);
    check_room(fibre);
    type.add_fibre(this, &fibre);
    spatial ? host->destruct_fibre(&fibre) : host->destruct_layer(&fibre);
  }

  SectionClass& type;
  bool spatial;
};

struct Witness : Elastic {
  Witness(const StandIn& of, std::size_t fibre)
      : Elastic(of.blueprint().placed[fibre].material, 1), point(of), index(fibre) {
    host->witnesses.adopt(words);
    ++report().copies;
  }
  ~Witness() { --report().copies; }
  const StandIn& point;
  std::size_t index;
};

struct Copy : Empty {
  explicit Copy(StandIn from) : Empty(from.blueprint()), point(std::move(from)) {
    type.copies.adopt(words);
    const int order = static_cast<int>(point.blueprint().order());
    host->wrap_vector(&deformation, point.now().deformation.data(), order);
    host->wrap_vector(&forces, point.now().forces.data(), order);
    host->wrap_matrix(&tangent, point.now().tangent.data(), order, order);
    host->wrap_matrix(&initial, point.initial_tangent().data(), order, order);
    ++report().copies;
  }
  ~Copy() { --report().copies; }

  void add_witnesses() {
    for (; witnessed < point.blueprint().placed.size(); ++witnessed) {
      Witness witness(point, witnessed);
      add(point.blueprint().placed[witnessed], witness);
    }
  }

  StandIn point;
  SmallRoom deformation, forces, tangent, initial;
  std::size_t witnessed = 0;
};

// No exception may pass through OpenSees. It is kept, to be thrown once Python has control.
template <class Result, class Action>
Result guarded(Result failure, Action action) noexcept {
  try {
    return action();
  } catch (...) {
    report().error = std::current_exception();
    return failure;
  }
}

template <class Result>
Result unserved(const char* request, Result failure) {
  if (report().unserved.empty()) report().unserved = request;
  return failure;
}

int set_trial(Copy* copy, const void* vector) {
  if (!report().unserved.empty()) {
    fmt::print(stderr, "Flexura cannot serve {}; use flexura.opensees for every command\n",
               report().unserved);
    return -1;
  }
  const double* const terms = terms_of(vector);
  return guarded(-1, [&] { return copy->point.set_trial(terms) ? 0 : -1; });
}

void* set_response(Copy* copy, const char** words, int count, void* stream) {
  const Request request = classify({words, static_cast<std::size_t>(count)});
  if (request != Request::of_section) copy->add_witnesses();
  void* const response = copy->type.set_response(copy, words, count, stream);
  if (request == Request::native_only) unserved("that response of a section or a fibre", 0);
  return response;
}

template <void (StandIn::*Step)()>
int step(Copy* copy) {
  return guarded(-1, [&] {
    (copy->point.*Step)();
    if (copy->point.has_new_limit()) note_limit(copy->point, report().notices);
    return 0;
  });
}

template <SmallRoom Copy::*Member>
void* member(Copy* copy) {
  return &(copy->*Member);
}

// The + turns a lambda into a plain function.
SectionClass::SectionClass(const std::string& type) : copies(type), originals(type) {
  get_copy = originals.replace(
      "7getCopyEv", +[](void* original) {
        return guarded<void*>(nullptr,
                              [&] { return new Copy(StandIn(host->blueprints.at(original))); });
      });
  destroy = originals.replace(
      "D0Ev", +[](void* original) {
        host->blueprints.erase(original);
        SectionClass& own = host->class_of(original);
        own.originals.release(original);
        call<void>(original, own.destroy);
      });
  copies.replace(
      "7getCopyEv",
      +[](Copy* copy) { return guarded<void*>(nullptr, [&] { return new Copy(copy->point); }); });
  copies.replace(
      "D0Ev", +[](Copy* copy) { delete copy; });
  set_trial = copies.replace("26setTrialSectionDeformationERK6Vector", opensees::set_trial);
  copies.replace("21getSectionDeformationEv", member<&Copy::deformation>);
  forces = copies.replace("18getStressResultantEv", member<&Copy::forces>);
  tangent = copies.replace("17getSectionTangentEv", member<&Copy::tangent>);
  initial = copies.replace("17getInitialTangentEv", member<&Copy::initial>);
  commit = copies.replace("11commitStateEv", step<&StandIn::commit>);
  copies.replace("18revertToLastCommitEv", step<&StandIn::revert>);
  copies.replace("13revertToStartEv", step<&StandIn::reset>);
  copies.replace("11setResponseEPPKciR10OPS_Stream", opensees::set_response);
  copies.replace(
      "5PrintER10OPS_Streami", +[](Copy* copy, void* stream, int flag) {
        copy->add_witnesses();
        copy->type.print(copy, stream, flag);
      });
  copies.replace(
      "29getStressResultantSensitivityEib",
      +[](Copy* copy, int, bool) -> void* { return unserved("sensitivities", &copy->forces); });
  copies.replace(
      "17commitSensitivityERK6Vectorii",
      +[](void*, void*, int, int) { return unserved("sensitivities", -1); });
  // These are also reached through the second base class, by a thunk.
  for (const std::string prefix : {"_ZN", "_ZThn16_N"}) {
    copies.replace(
        "12setParameterEPPKciR9Parameter",
        +[](void*, void*, int, void*) { return unserved("parameters", -1); }, prefix);
    copies.replace(
        "8sendSelfEiR7Channel",
        +[](void*, int, void*) { return unserved("databases or parallel runs", -1); }, prefix);
    copies.replace(
        "8recvSelfEiR7ChannelR16FEM_ObjectBroker",
        +[](void*, int, void*, void*) { return unserved("databases or parallel runs", -1); },
        prefix);
  }
}

template <double FibreState::*Value>
double testify(Witness* witness) {
  return guarded(0.0, [&] {
    const FibreState state = witness->point.fibre(witness->index);
    if (Value == &FibreState::strain)
      note_failure(witness->point.blueprint(), witness->index, state, report().notices);
    return state.*Value;
  });
}

const char* class_of_material(char* second_base) {
  const auto* witness = reinterpret_cast<Witness*>(second_base - second_base_offset);
  const Blueprint& blueprint = witness->point.blueprint();
  return blueprint.types.at(blueprint.placed[witness->index].material).c_str();
}

Host::Host() {
  witnesses.replace(
      "7getCopyEv", +[](Witness* witness) { return new Witness(witness->point, witness->index); });
  witnesses.replace(
      "D0Ev", +[](Witness* witness) { delete witness; });
  witnesses.replace("9getStressEv", testify<&FibreState::stress>);
  witnesses.replace("10getTangentEv", testify<&FibreState::tangent>);
  witnesses.replace(
      "5PrintER10OPS_Streami",
      +[](void*, void*, int) { unserved("the printing of each fibre's material", 0); });
  // Some builds hide inline methods, so these two slots are found in classes that export them.
  witnesses.put(Table("7Steel01").slot_of("9getStrainEv"), testify<&FibreState::strain>);
  const std::size_t type_slot = Table("13MovableObject").slot_of("12getClassTypeEv", "_ZNK");
  witnesses.put(witnesses.second_base() + type_slot, class_of_material);
}

void* fibre_section(int tag) {
  void* const section = host->section(tag);
  if (section == nullptr || !host->class_of(section).originals.describes(section))
    throw InputError("tag", fmt::format("the model has no Fiber section {}", tag));
  return section;
}

void replace(void* section, const std::shared_ptr<const Blueprint>& blueprint) {
  host->blueprints[section] = blueprint;
  host->class_of(section).originals.adopt({static_cast<void**>(section), 1});
}

void restore(void* section) {
  if (host->blueprints.erase(section) > 0) host->class_of(section).originals.release(section);
}

// What an element would be given. The caller destroys it.
void* copy_of(void* section) {
  void* const copy = call<void*>(section, host->class_of(section).get_copy);
  if (copy == nullptr) std::rethrow_exception(std::exchange(report().error, {}));
  return copy;
}

int order_of(const SectionClass& type) { return &type == &host->spatial ? 4 : 2; }

Trials try_copy(void* section, std::span<const Values> history) {
  const SectionClass& type = host->class_of(section);
  const int order = order_of(type);
  void* const copy = copy_of(section);
  const auto read = [&](std::size_t slot, Stiffness& terms) {
    SmallRoom matrix;
    host->wrap_matrix(&matrix, terms.data(), order, order);
    host->copy_matrix(&matrix, call<void*>(copy, slot));
  };
  Trials trials;
  read(type.initial, trials.initial_tangent);
  for (const Values& deformation : history) {
    StandIn::State& state = trials.states.emplace_back(StandIn::State{deformation});
    // An iteration that overshoots must leave no mark, or the same mark.
    for (const double factor : {1.5, 1.0}) {
      Values trial = deformation;
      for (double& value : trial) value *= factor;
      SmallRoom vector;
      host->wrap_vector(&vector, trial.data(), order);
      call<int>(copy, type.set_trial, static_cast<void*>(&vector));
    }
    std::copy_n(terms_of(call<void*>(copy, type.forces)), order, state.forces.begin());
    read(type.tangent, state.tangent);
    call<int>(copy, type.commit);
  }
  call<void>(copy, type.destroy);
  return trials;
}

}  // namespace

Report& report() {
  static Report& kept = *new Report;  // Never freed, as `host` is not.
  return kept;
}

void connect(const std::string& path) {
  if (host != nullptr && detail::loaded_library(path) != library) refuse("another is in use");
  library = detail::loaded_library(path);
  if (library == nullptr) refuse("Flexura can enter only its Python module for Linux");
  if (host == nullptr) host = new Host;
  Values values = {};
  SmallRoom vector;
  SmallRoom matrix;
  host->wrap_vector(&vector, values.data(), 3);
  host->wrap_matrix(&matrix, values.data(), 2, 2);
  if (size_of(&vector) != 3 || terms_of(&vector) != values.data())
    refuse("its vectors have another layout");
  check_room(vector);
  check_room(matrix);
  check_room(Elastic(0, 1));
}

NativeSection read_section(int tag) {
  constexpr int columns = 6;  // y, z, area, material, stress and strain.
  void* const section = fibre_section(tag);
  const SectionClass& type = host->class_of(section);
  LargeRoom stream;
  host->make_silent_stream(&stream);
  check_room(stream);
  const char* request = "fiberData2";
  void* const response = type.set_response(section, &request, 1, &stream);
  host->destruct_stream(&stream);
  if (response == nullptr)
    throw InputError("tag", "this version of OpenSees does not list its fibres");
  host->fill_response(response);
  const void* const table = host->data(host->information(response));
  NativeSection native{.spatial = &type == &host->spatial};
  for (int row = 0; row + columns <= size_of(table); row += columns) {
    const auto cell = [&](int column) { return terms_of(table)[row + column]; };
    native.fibres.push_back({cell(0), cell(1), cell(2), static_cast<int>(cell(3))});
  }
  host->delete_response(response);
  return native;
}

void replace(const std::shared_ptr<const Blueprint>& blueprint) {
  replace(fibre_section(blueprint->tag), blueprint);
}
void restore(int tag) { restore(fibre_section(tag)); }
Trials try_section(int tag, std::span<const Values> history) {
  return try_copy(fibre_section(tag), history);
}

double time_section(int tag, std::span<const Values> history, std::size_t points,
                    const std::function<double()>& clock) {
  if (points == 0 || history.size() % points != 0)
    throw InputError("history", "give the same number of steps for each point");
  void* const section = fibre_section(tag);
  const SectionClass& type = host->class_of(section);
  std::vector<void*> copies(points);
  for (void*& copy : copies) copy = copy_of(section);
  Values trial = {};
  SmallRoom vector;
  host->wrap_vector(&vector, trial.data(), order_of(type));
  const double start = clock();
  for (auto next = history.begin(); next != history.end();) {
    for (void* const copy : copies) {
      trial = *next++;
      call<int>(copy, type.set_trial, static_cast<void*>(&vector));
      call<void*>(copy, type.forces);
      call<void*>(copy, type.tangent);
    }
    for (void* const copy : copies) call<int>(copy, type.commit);
  }
  const double taken = clock() - start;
  for (void* const copy : copies) call<void>(copy, type.destroy);
  return taken;
}

std::array<Trials, 2> try_elastic(const std::shared_ptr<const Blueprint>& blueprint, double modulus,
                                  std::span<const Values> history) {
  Empty section(*blueprint);
  check_room(section);
  Elastic material(0, modulus);
  for (const ModelFibre& fibre : blueprint->placed) section.add(fibre, material);
  const Trials native = try_copy(&section, history);
  replace(&section, blueprint);
  const Trials ours = try_copy(&section, history);
  restore(&section);
  return {native, ours};
}

}  // namespace flexura::opensees
