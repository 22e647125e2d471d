// The copies of a replaced section, one for each integration point of each element.
//
// A copy is OpenSees' own object, less the materials of the fibres that Flexura serves. Those can
// be made again at any time, and given their history from the journal. So whatever Flexura cannot
// serve is met by OpenSees' own code, in the middle of an analysis if need be.
#pragma once

#include "front/opensees/classes.hpp"
#include "front/opensees/journal.hpp"
#include "front/opensees/stand_in.hpp"
#include "front/opensees/witness.hpp"

namespace flexura::opensees {

class Copy;

/// What the copies share.
class Replacement : public std::enable_shared_from_this<Replacement> {
 public:
  Replacement(Blueprint plan, NativeSection& section);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  /// For when the scratch file is full. It is freed only once no journal has a page in it.
  static void catch_up_all();
  /// Brings every copy's native materials up to its last commit.
  void catch_up();
  /// Leaves every copy to OpenSees from now on. `request` is what Flexura cannot serve.
  void hand_back(const std::string& request);
  [[nodiscard]] bool is_handed_back() const { return handed_back_; }

  const Blueprint blueprint;
  /// The native section, which is never strained.
  const Owned<NativeSection> pristine;

 private:
  friend class Copy;
  Journal journal_;
  std::vector<Copy*> copies_;  // By their numbers in the journal. Null once destroyed.
  bool handed_back_ = false;
};

class Copy : public abi::Label {
 public:
  explicit Copy(Replacement& replacement);
  ~Copy();
  static Copy& of(void* section) { return *static_cast<Copy*>(Label::of(section)); }

  [[nodiscard]] NativeSection& section() const { return *section_; }
  [[nodiscard]] Replacement& replacement() const { return *replacement_; }
  [[nodiscard]] const StandIn& ours() const { return ours_; }
  [[nodiscard]] bool has_been_tried() const { return tried_; }

  /// As OpenSees' own methods, these give zero for success.
  int set_trial(const double* deformation);
  int commit();
  int revert();
  int reset();
  /// The Vectors and Matrices that an element reads.
  void* deformation() { return &deformation_; }
  void* forces() { return &forces_; }
  void* tangent() { return &tangent_; }
  void* initial_tangent();
  double energy();

  /// Puts a Witness in each place that has no material, so that OpenSees' own methods can run.
  void add_witnesses();
  /// OpenSees' own material for this fibre, as it stands now.
  NativeMaterial& native_material(std::size_t fibre);
  /// The same, and it takes every trial from now on, though the forces stay Flexura's.
  NativeMaterial& follow(std::size_t fibre);

 private:
  friend class Replacement;
  struct Driven {
    NativeMaterial* material;
    Place place;
  };

  [[nodiscard]] State& whole() { return mixed_ ? sum_ : ours_.now(); }
  void wrap_whole();
  template <class Read>
  int add_driven(Read read);
  int step_driven(int (NativeMaterial::*step)());
  void note(Journal::Event event);
  void make_spares();
  void play(const Journal::Entry& entry);
  void put_spare_in_place(std::size_t fibre);
  void hand_back();

  // What every step uses comes first.
  std::shared_ptr<Replacement> replacement_;
  std::uint32_t number_;
  bool mixed_ = false;  // Whether there is any driven fibre, or torsion.
  bool slips_;
  bool tried_ = false;
  bool trial_waits_ = false;  // Whether there has been one since the last commit.
  bool has_history_ = false;  // Whether any trial has been committed.
  bool was_reset_ = false;
  StandIn ours_;
  Wrapper forces_, tangent_, deformation_;

  std::vector<Driven> driven_;  // The native materials that take every trial.
  NativeMaterial* torsion_ = nullptr;
  State sum_;

  NativeSection* section_;  // Its element owns it, and its destructor ends this.
  Stiffness our_initial_tangent_;
  Stiffness initial_terms_ = {};
  Wrapper initial_tangent_;
  // By fibre. Each list is empty until it is needed. Spares are the native materials of Flexura's
  // fibres, which move only when they are caught up.
  std::vector<Owned<NativeMaterial>> spares_;
  std::vector<std::unique_ptr<Witness>> witnesses_;
};

/// Gives the section the methods of a native one again. hook.cpp has the tables.
void give_native_methods(NativeSection& section);

}  // namespace flexura::opensees
