// The geometry of an element: from the relative movement of its ends to its basic deformations,
// and from its basic forces back to those at its ends.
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
  using RelativeMatrix = Mat<relative_size<D>>;
  static constexpr int node_size = D + rotation_size<D>;

  /// Throws InputError if it has no length, or in space no `top` that is across it.
  BeamChord(const Vec<D>& from, const Vec<D>& to, Geometry geometry,
            const std::optional<Vector3>& top);

  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] Geometry geometry() const { return geometry_; }
  /// A global vector, along the undeformed element, its section's y and its section's x.
  [[nodiscard]] Vec<D> local(const Vec<D>& global) const { return axes_.transpose() * global; }
  [[nodiscard]] Vec<D> global(const Vec<D>& local) const { return axes_ * local; }

  /// From the freedoms of the two nodes.
  [[nodiscard]] static Relative relative(const double* first, const double* second) {
    Relative movement;
    for (int i = 0; i < D; ++i) movement[i] = second[i] - first[i];
    for (int i = D; i < node_size; ++i) {
      movement[i] = first[i];
      movement[i + rotation_size<D>] = second[i];
    }
    return movement;
  }
  /// The term of the relative movement that has this freedom of the element, and its sign there.
  [[nodiscard]] static std::pair<int, double> relative_of(int freedom) {
    if (freedom < node_size) return {freedom, freedom < D ? -1 : 1};
    const int own = freedom - node_size;
    return {own < D ? own : own + rotation_size<D>, 1};
  }
  /// The reverse of relative(), for forces.
  static void add_to_nodes(const Relative& forces, double* first, double* second) {
    for (int i = 0; i < D; ++i) {
      first[i] -= forces[i];
      second[i] += forces[i];
    }
    for (int i = D; i < node_size; ++i) {
      first[i] += forces[i];
      second[i] += forces[i + rotation_size<D>];
    }
  }

  /// Returns the basic deformations.
  Basic move(const Relative& movement) {
    movement_ = movement;
    return geometry_ == Geometry::corotational ? corotate() : Basic(to_basic_ * movement);
  }
  /// Their change along the tangent.
  [[nodiscard]] Basic change(const Relative& step) const { return to_basic_ * step; }
  [[nodiscard]] Relative forces(const Basic& q) const {
    Relative forces = to_basic_.transpose() * q;
    if (geometry_ == Geometry::p_delta) forces.template head<D>() += q[0] / length_ * sway();
    return forces;
  }
  [[nodiscard]] RelativeMatrix material_stiffness(const Mat<basic_size<D>>& k) const;
  void add_geometric_stiffness(RelativeMatrix& stiffness, const Basic& q) const;
  /// The movement of the second end past the first, across the undeformed element.
  [[nodiscard]] Vec<D> sway() const {
    const Vec<D> apart = movement_.template head<D>();
    return apart - axes_.col(0).dot(apart) * axes_.col(0);
  }

  void commit();

 private:
  Basic corotate();
  [[nodiscard]] double elongation() const;
  [[nodiscard]] Eigen::Quaterniond turn_of(int end) const;

  Geometry geometry_;
  double length_;
  Relative movement_ = Relative::Zero();
  Mat<basic_size<D>, relative_size<D>> to_basic_;
  Mat<D> axes_;  // Its columns are along the element, the section's y and the section's x.

  // These change only in corotational geometry.
  double moved_length_;
  Mat<D> moved_axes_;
  // Rotations in space do not add. Each step's is applied after all that were committed.
  Relative committed_movement_ = Relative::Zero();
  std::array<Eigen::Quaterniond, D == 3 ? 2 : 0> committed_turns_;
};

}  // namespace flexura::detail
