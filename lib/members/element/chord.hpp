// The chord of one element: its axes, and how they turn in corotational geometry.
#pragma once

#include <Eigen/Geometry>

#include "flexura/element.hpp"
#include "members/element/small_matrix.hpp"

namespace flexura::detail {

template <int D>
class BeamChord {
 public:
  using Basic = Vec<basic_size<D>>;
  using Relative = Vec<relative_size<D>>;

  /// Throws InputError if it has no length, or in space no `top` that is across it.
  BeamChord(const Vec<D>& from, const Vec<D>& to, Geometry geometry,
            const std::optional<Vector3>& top);

  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] Geometry geometry() const { return geometry_; }
  /// Its columns are along the undeformed element, its section's y and its section's x.
  [[nodiscard]] const Mat<D>& axes() const { return axes_; }
  /// The rates of the basic deformations with the relative movement.
  [[nodiscard]] const Mat<basic_size<D>, relative_size<D>>& to_basic() const { return to_basic_; }
  /// What a unit of tension adds to the stiffness against the movement of one end past the other.
  [[nodiscard]] Mat<D> sway_stiffness() const;

  // The rest are for corotational geometry alone.

  /// The node at a pinned end may turn any distance from the chord.
  void pin(const std::array<bool, 2>& ends) { pinned_ = ends; }
  /// Returns the basic deformations. Those of bending at a pin mean nothing.
  Basic corotate(const Relative& movement);
  [[nodiscard]] Mat<relative_size<D>> geometric_stiffness(const Basic& q) const;
  void commit();

 private:
  [[nodiscard]] double elongation() const;
  [[nodiscard]] Eigen::Quaterniond turn_of(int end) const;

  Geometry geometry_;
  std::array<bool, 2> pinned_ = {};
  double length_;
  Mat<D> axes_;
  Mat<basic_size<D>, relative_size<D>> to_basic_;
  Relative movement_ = Relative::Zero();
  double moved_length_;
  Mat<D> moved_axes_;
  // Rotations in space do not add. Each step's is applied after all that were committed.
  Relative committed_movement_ = Relative::Zero();
  std::array<Eigen::Quaterniond, D == 3 ? 2 : 0> committed_turns_;
};

}  // namespace flexura::detail
