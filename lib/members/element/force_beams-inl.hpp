// Force-based beams in their basic systems (Spacone, Filippou and Taucer, 1996), one in each lane.
// Statics gives the forces of each section from the basic forces q and the load: s = b q + sp.
// Virtual work gives the basic deformations from the strains: v = sum of w b' e.
//
// They do not iterate for themselves. Their owner plans a correction, moves the sections, has them
// evaluated together with those of other beams, and linearises. Highway includes this once for each
// instruction set.
#if defined(FLEXURA_ELEMENT_FORCE_BEAMS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_ELEMENT_FORCE_BEAMS_INL
#undef FLEXURA_ELEMENT_FORCE_BEAMS_INL
#else
#define FLEXURA_ELEMENT_FORCE_BEAMS_INL
#endif

#include "members/element/beam_point-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

template <int D>
using Layouts = std::span<const MemberLayout<D>* const>;

/// In the order of MemberForces.
using CutForces = Terms<6>;

/// The beams have the same number of points. A spare lane is like the first, but is never moved.
template <int D>
class ForceBeams {
 public:
  using Basic = Terms<basic_size<D>>;
  using BasicMatrix = Symmetric<basic_size<D>>;
  /// Uniform, along the beam, the section's y and the section's x.
  using Load = Terms<D>;

  /// Adds its points to `sections`, which must then be started and attached.
  ForceBeams(Layouts<D> layouts, SectionPoints& sections)
      : count_(layouts.size()),
        points_(layouts[0]->points.size()),
        committed_points_(points_.size()),
        initial_tangents_(points_.size()),
        first_number_(sections.size()) {
    for (std::size_t lane = 0; lane < members_at_once; ++lane)
      fill_lane(lane, *layouts[lane < count_ ? lane : 0], sections);
    for (std::size_t p = 0; p < points_.size(); ++p) {
      for (const MemberLayout<D>* layout : layouts) sections.add(layout->points[p].section);
    }
  }

  void attach(SectionPoints& sections) {
    for (std::size_t p = 0; p < points_.size(); ++p) {
      for (std::size_t lane = 0; lane < count_; ++lane)
        points_[p].sections[lane] = &sections.point(number(p, lane));
    }
  }
  /// Takes the forces at no strain, and the initial tangents.
  void start() {
    for (BeamPoint<D>& point : points_) point.moves = hn::FirstN(Tag(), count_);
    receive();
    stiffen();
    linearise(Tangent::current);
  }

  [[nodiscard]] std::span<const BeamPoint<D>> points() const { return points_; }
  /// Among the SectionPoints.
  [[nodiscard]] std::size_t number(std::size_t point, std::size_t lane) const {
    return first_number_ + point * count_ + lane;
  }
  [[nodiscard]] const Load& load() const { return now_.load; }
  [[nodiscard]] const Basic& deformation() const { return now_.deformation; }
  /// The forces at which the sections, along their tangents, would fit the deformation.
  [[nodiscard]] const Basic& force() const { return now_.force; }
  /// Those that the last correction aimed at. Unlike force(), they have no false axial force from
  /// moving a chord along a straight line, so they give the better geometric stiffness.
  [[nodiscard]] const Basic& aimed_force() const { return now_.aimed_force; }
  [[nodiscard]] const BasicMatrix& stiffness() const { return stiffness_; }

  /// What this load would add to force().
  [[nodiscard]] Basic force_from(const Load& load) const {
    Basic deformation = elastic_deformation_per_load_ * load;
    for (const BeamPoint<D>& point : points_)
      point.add_deformation(deformation, point.flexibility * load_forces(load, point.place));
    return all(-1) * (stiffness_ * deformation);
  }

  [[nodiscard]] HWY_INLINE CutForces forces_at(Doubles place) const {
    const Basic& q = now_.force;
    const Terms<D> from_load = load_forces(now_.load, place);
    CutForces forces{};
    forces[0] = q[0] + from_load[0];
    for (int plane = 1; plane < D; ++plane) {
      const Doubles first = q[2 * plane - 1];
      const Doubles second = q[2 * plane];
      forces[plane] = (first + second) / length_ + now_.load[plane] * length_ * (place - 0.5);
      forces[3 + plane] = (place - 1) * first + place * second + from_load[plane];
    }
    if constexpr (D == 3) forces[3] = q[torque_index];
    return forces;
  }

  /// Each of these two follows the tangent.
  void set_load(const Load& load) {
    now_.force = now_.force + force_from(load - now_.load);
    now_.load = load;
    loaded_ = true;
  }
  HWY_INLINE void deform(const Basic& deformation) {
    now_.force = now_.force + stiffness_ * (deformation - now_.deformation);
    now_.deformation = deformation;
  }

  /// Plans the strains for this change of deformation. A section will move if its own change is
  /// more than `still`. Gives the greatest, or infinity if one is not a number.
  HWY_INLINE Doubles plan(const Basic& change, double still) {
    const Basic aim = now_.force + stiffness_ * change;
    aim_start_ = now_.aimed_force;
    aim_step_ = aim - aim_start_;
    Doubles greatest = all(0);
    for (BeamPoint<D>& point : points_) {
      point.start = point.now.strain;
      point.step = point.flexibility * missing(point, aim);
      const Doubles size = point.size_of(point.step);
      point.moves = size > all(still);
      greatest = hn::Max(greatest, choose(hn::Eq(size, size), size, all(infinity)));
    }
    return greatest;
  }

  /// Moves the sections along the plan. They must then be evaluated and received.
  HWY_INLINE void go(double fraction) {
    now_.aimed_force = aim_start_ + all(fraction) * aim_step_;
    for (BeamPoint<D>& point : points_) {
      if (!any(point.moves)) continue;
      point.now.strain.take(point.moves, point.start + all(fraction) * point.step);
      point.send_strains(count_);
      point.ask(count_);
    }
  }
  /// Returns whether any had moved.
  bool receive() {
    bool moved = false;
    for (BeamPoint<D>& point : points_) {
      if (!any(point.moves)) continue;
      point.receive(count_);
      moved = true;
    }
    return moved;
  }

  void linearise(Tangent tangent) {
    BasicMatrix flexibility = elastic_flexibility_;
    // The deformation that the present forces would give.
    Basic fitted = elastic_flexibility_ * now_.force + elastic_deformation_per_load_ * now_.load;
    for (std::size_t p = 0; p < points_.size(); ++p) {
      BeamPoint<D>& point = points_[p];
      Symmetric<D> f = point.now.tangent;
      const PivotSigns pivots = invert<D>(f);
      point.flexibility = f;
      point.softens = hn::AndNot(pivots.singular, pivots.not_positive);
      if (any(unusable(pivots, tangent))) mend_flexibility(point, initial_tangents_[p], tangent);
      point.add_flexibility(flexibility, point.flexibility);
      point.add_deformation(fitted,
                            point.now.strain + point.flexibility * missing(point, now_.force));
    }

    release_pins(flexibility, 1);
    invert<fibre_forces<D>>(flexibility);
    release_pins(flexibility, 0);
    if constexpr (D == 3) {
      Doubles& twist = flexibility(torque_index, torque_index);
      twist = choose(twist > all(0), 1 / twist, twist);
    }
    stiffness_ = flexibility;
    now_.force = now_.force + flexibility * (now_.deformation - fitted);
  }

  /// Their shares of the slope of the energy along the plan. The elastic parts are like one more
  /// section, which carries the aimed forces.
  [[nodiscard]] HWY_INLINE Doubles slope() const {
    Doubles sum = dot(now_.aimed_force - now_.force, elastic_flexibility_ * aim_step_);
    for (const BeamPoint<D>& point : points_) {
      const Doubles own = point.length * dot(missing(point, now_.force), point.step);
      sum -= hn::IfThenElseZero(point.moves, own);
    }
    return sum;
  }

  /// Moves every section along its tangent to the present forces.
  HWY_INLINE void settle() {
    now_.aimed_force = now_.force;
    for (BeamPoint<D>& point : points_) {
      const Terms<D> forces = missing(point, now_.force);
      point.now.strain = point.now.strain + point.flexibility * forces;
      point.now.force = point.now.force + forces;
      point.send_strains(count_);
    }
  }

  /// Whether concrete has shortened, since the last commit, by far more than its turning explains,
  /// and as far as may crush it.
  [[nodiscard]] bool has_leapt() const {
    constexpr double leap = 1e-3;
    constexpr double crushing = -0.002;
    constexpr double crushed = -0.01;  // Past this, there is nothing left to leap over.
    for (std::size_t p = 0; p < points_.size(); ++p) {
      const BeamPoint<D>& point = points_[p];
      const Mask crushes =
          hn::And(point.now.strain[0] *
                  point.has_concrete<all(crushing), committed_points_[p].strain[0]> all(crushed));
      if (!any(crushes)) continue;
      const Terms<D> change = point.now.strain - committed_points_[p].strain;
      const Doubles turning = point.size_of(change) - magnitude(change[0]);
      if (any(hn::And(crushes, change[0] + turning < all(-leap)))) return true;
    }
    return false;
  }

  void commit() {
    committed_ = now_;
    for (std::size_t p = 0; p < points_.size(); ++p) committed_points_[p] = points_[p].now;
  }
  /// These two must be followed by linearise().
  void revert() {
    now_ = committed_;
    for (std::size_t p = 0; p < points_.size(); ++p) {
      points_[p].now = committed_points_[p];
      points_[p].send_strains(count_);
    }
  }
  void stiffen() {
    for (std::size_t p = 0; p < points_.size(); ++p) points_[p].now.tangent = initial_tangents_[p];
  }

 private:
  struct State {
    Basic deformation;
    Basic force;
    Basic aimed_force;
    Load load;
  };

  void fill_lane(std::size_t lane, const MemberLayout<D>& layout, const SectionPoints& sections) {
    in_lane(length_, lane) = layout.chord.length();
    for (const int end : {0, 1})
      in_lane(pinned_[end], lane) = layout.pinned[static_cast<std::size_t>(end)] ? 1 : 0;
    has_pins_ = has_pins_ || layout.pinned[0] || layout.pinned[1];
    elastic_flexibility_.add_to_lane(lane, layout.elastic_flexibility);
    elastic_deformation_per_load_.set_lane(lane, layout.elastic_deformation_per_load);
    for (std::size_t p = 0; p < points_.size(); ++p) {
      const auto [section, place, length] = layout.points[p];
      const SectionFacts& facts = sections.facts_of_kind(section);
      in_lane(points_[p].place, lane) = place;
      in_lane(points_[p].length, lane) = length;
      in_lane(points_[p].has_concrete, lane) = facts.has_concrete() ? 1 : 0;
      points_[p].reach.set_lane(lane, Vec<D>(facts.reach().data()));
      initial_tangents_[p].add_to_lane(lane, facts.initial_tangent().topLeftCorner<D, D>());
    }
  }

  // sp: that of a simply supported beam, whose ends share the load along it.
  [[nodiscard]] HWY_INLINE Terms<D> load_forces(const Load& load, Doubles place) const {
    Terms<D> forces = (0.5 * length_ * length_ * place * (place - 1)) * load;
    forces[0] = load[0] * length_ * (0.5 - place);
    return forces;
  }

  // What statics asks of a section, less what it gave.
  [[nodiscard]] HWY_INLINE Terms<D> missing(const BeamPoint<D>& point, const Basic& force) const {
    Terms<D> forces = all(-1) * point.now.force;
    for (int i = 0; i < fibre_forces<D>; ++i) forces[row_of(i)] += point.b(i) * force[i];
    if (loaded_) forces = forces + load_forces(now_.load, point.place);
    return forces;
  }

  // The moment at a pin is known, so it is left out of the inverse.
  HWY_INLINE void release_pins(BasicMatrix& matrix, double diagonal) const {
    if (!has_pins_) return;
    for (int i = 1; i < fibre_forces<D>; ++i) {
      const Mask pinned = pinned_[at_first_end(i) ? 0 : 1] > all(0);
      for (int j = 0; j < fibre_forces<D>; ++j)
        matrix(i, j) = choose(pinned, all(i == j ? diagonal : 0), matrix(i, j));
    }
  }

  State now_{};
  BasicMatrix stiffness_{};
  Basic aim_start_{};
  Basic aim_step_{};
  Doubles length_{};
  BasicMatrix elastic_flexibility_{};
  LaneMatrix<basic_size<D>, D> elastic_deformation_per_load_{};
  Terms<2> pinned_{};  // 1 or 0.
  State committed_{};
  std::size_t count_;
  bool loaded_ = false;
  bool has_pins_ = false;
  std::vector<BeamPoint<D>> points_;
  std::vector<SectionState<D>> committed_points_;
  std::vector<Symmetric<D>> initial_tangents_;
  std::size_t first_number_;
};

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
