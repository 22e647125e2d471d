// Flexura's fibres as an element of OpenSees sees them: in its order, its signs and the model's
// units.
#pragma once

#include "front/opensees/memory.hpp"
#include "front/opensees/remnants.hpp"

namespace flexura::opensees {

struct State {
  Values deformation = {};
  Values forces = {};
  Stiffness tangent = {};
};

/// Those of one integration point. They carry no torque.
class StandIn {
 public:
  /// The blueprint must outlive this.
  explicit StandIn(const Blueprint& blueprint);

  /// It keeps its address, so that OpenSees can read it in place.
  [[nodiscard]] State& now() { return now_; }
  [[nodiscard]] Stiffness initial_tangent() const;
  /// Whether any fibre's strain differs from the committed one.
  [[nodiscard]] bool has_moved() const { return moved_; }
  /// Of the forces up to the last commit, by the trapezoidal rule, as OpenSees sums it.
  [[nodiscard]] double work() const { return twice_work_ / 2; }

  /// Takes as many values as the section's order. False, with forces that are not numbers, if the
  /// deformation is not finite.
  bool set_trial(const double* deformation);
  void commit();
  void revert();
  void reset();

  /// The first limit that a commit has passed, but only the first time that it is asked for.
  std::optional<LimitReached> take_limit();
  [[nodiscard]] bool has_new_limit() const {
    return bending_.has_passed_a_limit() && !limit_taken_;
  }

  /// Of one of the blueprint's fibres, by its number among Flexura's.
  [[nodiscard]] double fibre_stress(std::size_t index) const;
  [[nodiscard]] double fibre_tangent(std::size_t index) const;

 private:
  [[nodiscard]] StrainPlane plane_of(const Values& deformation) const;
  [[nodiscard]] double per_stress() const { return per_force_ / (per_length_ * per_length_); }
  void convert(const Matrix3& tangent, Stiffness& terms) const;
  [[nodiscard]] bool is_a_step(const StrainPlane& from) const;
  void bend();
  void stand_still();

  // What every step uses lies together, as the points of a frame barely fit in the cache.
  const Blueprint* blueprint_;
  double per_length_;
  double per_force_;
  bool spatial_;
  bool slips_;
  bool bounded_ = false;  // Whether there are remnants.
  bool moved_ = false;
  bool limit_taken_ = false;
  Point reach_;  // The greatest z and y of a fibre, in mm.
  Memory bending_;
  double twice_work_ = 0;
  State now_;
  Values earlier_ = {};  // The deformation from which the committed one was reached.
  State committed_;
  std::optional<Remnants> remnants_;
};

}  // namespace flexura::opensees
