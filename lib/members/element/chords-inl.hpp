// The geometry of several members, one in each lane: from the movements of their nodes to their
// basic deformations, and from their basic forces back to the nodes. Highway includes this once for
// each instruction set.
#if defined(FLEXURA_ELEMENT_CHORDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_ELEMENT_CHORDS_INL
#undef FLEXURA_ELEMENT_CHORDS_INL
#else
#define FLEXURA_ELEMENT_CHORDS_INL
#endif

#include "members/element/force_beams-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

/// Each span has a value for every freedom of every node.
template <int D>
class Chords {
 public:
  using Basic = Terms<basic_size<D>>;
  using Relative = Terms<relative_size<D>>;
  using RelativeMatrix = Symmetric<relative_size<D>>;

  explicit Chords(Layouts<D> layouts) : count_(layouts.size()) {
    for (std::size_t lane = 0; lane < count_; ++lane) {
      const BeamChord<D>& chord = layouts[lane]->chord;
      const auto [first, second] = layouts[lane]->nodes;
      freedoms_[lane] = {first * node_size<D>, second * node_size<D>};
      to_basic_.set_lane(lane, chord.to_basic());
      half_load_.set_lane(lane, chord.length() / 2 * chord.axes());
      if (chord.geometry() == Geometry::p_delta) sway_.add_to_lane(lane, chord.sway_stiffness());
      if (chord.geometry() == Geometry::corotational) corotating_.push_back({lane, chord});
    }
  }

  [[nodiscard]] HWY_INLINE Relative relative(std::span<const double> values) const {
    Relative found;
    for (std::size_t lane = 0; lane < members_at_once; ++lane) {
      const double* first = &values[freedoms_[lane][0]];
      const double* second = &values[freedoms_[lane][1]];
      for (int i = 0; i < D; ++i) in_lane(found[i], lane) = second[i] - first[i];
      for (int i = D; i < node_size<D>; ++i) {
        in_lane(found[i], lane) = first[i];
        in_lane(found[i + rotation_size<D>], lane) = second[i];
      }
    }
    return found;
  }
  /// The reverse of that, for forces.
  HWY_INLINE void subtract_from(std::span<double> values, const Relative& forces) const {
    for (std::size_t lane = 0; lane < count_; ++lane) {
      double* first = &values[freedoms_[lane][0]];
      double* second = &values[freedoms_[lane][1]];
      for (int i = 0; i < D; ++i) {
        first[i] += in_lane(forces[i], lane);
        second[i] -= in_lane(forces[i], lane);
      }
      for (int i = D; i < node_size<D>; ++i) {
        first[i] -= in_lane(forces[i], lane);
        second[i] -= in_lane(forces[i + rotation_size<D>], lane);
      }
    }
  }
  /// Each end takes half of a load, apart from what the basic forces give it.
  void add_load_to(std::span<double> values, const Terms<D>& load) const {
    const Terms<D> half = half_load_ * load;
    for (std::size_t lane = 0; lane < count_; ++lane) {
      for (const std::size_t first : freedoms_[lane])
        Eigen::Map<Vec<D>>(&values[first]) += half.lane(lane);
    }
  }

  [[nodiscard]] const Relative& movement() const { return movement_; }
  /// Returns the basic deformations.
  HWY_INLINE Basic move(const Relative& movement) {
    movement_ = movement;
    return corotating_.empty() ? to_basic_ * movement : corotate();
  }
  /// Their change along the tangent.
  [[nodiscard]] HWY_INLINE Basic change(const Relative& step) const { return to_basic_ * step; }

  [[nodiscard]] HWY_INLINE Relative forces(const Basic& q) const {
    Relative forces = to_basic_.transpose_times(q);
    for (int i = 0; i < D; ++i) {
      for (int j = 0; j < D; ++j) forces[i] += q[0] * sway_(i, j) * movement_[j];
    }
    return forces;
  }

  void find_material_stiffness(RelativeMatrix& stiffness, const Symmetric<basic_size<D>>& k) const {
    for (int j = 0; j < relative_size<D>; ++j) {
      const Basic forces = k * to_basic_.column(j);
      for (int i = j; i < relative_size<D>; ++i) stiffness(i, j) = dot(to_basic_.column(i), forces);
    }
  }
  void add_geometric_stiffness(RelativeMatrix& stiffness, const Basic& q) const {
    for (int i = 0; i < D; ++i) {
      for (int j = 0; j <= i; ++j) stiffness(i, j) += q[0] * sway_(i, j);
    }
    for (const auto& [lane, chord] : corotating_)
      stiffness.add_to_lane(lane, chord.geometric_stiffness(q.lane(lane)));
  }

  void commit() {
    committed_movement_ = movement_;
    for (auto& [lane, chord] : corotating_) chord.commit();
  }
  void revert() { move(committed_movement_); }

 private:
  struct Corotating {
    std::size_t lane;
    BeamChord<D> chord;
  };

  // These are taken one at a time.
  HWY_NOINLINE Basic corotate() {
    Basic deformation = to_basic_ * movement_;
    for (auto& [lane, chord] : corotating_) {
      deformation.set_lane(lane, chord.corotate(movement_.lane(lane)));
      to_basic_.set_lane(lane, chord.to_basic());
    }
    return deformation;
  }

  LaneMatrix<basic_size<D>, relative_size<D>> to_basic_{};  // Zero in a spare lane.
  Relative movement_{};
  Symmetric<D> sway_{};  // Zero except for P-delta.
  Relative committed_movement_{};
  LaneMatrix<D, D> half_load_{};
  std::array<std::array<std::size_t, 2>, members_at_once> freedoms_{};  // The first of each node's.
  std::size_t count_;
  std::vector<Corotating> corotating_;
};

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
