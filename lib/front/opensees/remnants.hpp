// The stiffness that OpenSees leaves in a fibre that carries nothing. It is too small to show in
// any force, but a force-based element can invert a section that has it, and fails on one that has
// none.
#pragma once

#include "front/opensees/blueprint.hpp"

namespace flexura::opensees {

/// Those of one integration point.
class Remnants {
 public:
  /// The blueprint must outlive this.
  explicit Remnants(const Blueprint& blueprint);

  void add_to(Stiffness& tangent, const Values& deformation) const;
  void commit(const Values& deformation);
  void reset();

 private:
  [[nodiscard]] bool none_can_fail(const Values& deformation) const;

  const Blueprint* blueprint_;
  std::vector<const Service*> bounded_;  // The fibres of MinMax,
  std::vector<bool> failed_;             // and whether each had failed at the last commit.
  bool any_failed_ = false;
  Bounds tightest_;
  Point reach_;
};

}  // namespace flexura::opensees
