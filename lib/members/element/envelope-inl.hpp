// The worst that several members and their sections have been through. Highway includes this once
// for each instruction set.
#if defined(FLEXURA_ELEMENT_ENVELOPE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_ELEMENT_ENVELOPE_INL
#undef FLEXURA_ELEMENT_ENVELOPE_INL
#else
#define FLEXURA_ELEMENT_ENVELOPE_INL
#endif

#include "members/element/force_beams-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

inline MemberForces forces_in_lane(const CutForces& forces, std::size_t lane) {
  const Vec<6> own = forces.lane(lane);
  return {own[0], own[1], own[2], own[3], own[4], own[5]};
}

template <int D>
struct PointEnvelope {
  Terms<D> most_bent{};  // The strain at the greatest curvature.
  Doubles squared_curvature{};
  Doubles softened{};  // Roughly the most that a fibre was compressed while the section softened.

  HWY_INLINE void widen(const BeamPoint<D>& point) {
    const Terms<D>& strain = point.now.strain;
    Doubles square = all(0);
    for (int i = 1; i < D; ++i) square += strain[i] * strain[i];
    most_bent.take(square > squared_curvature, strain);
    squared_curvature = hn::Max(squared_curvature, square);
    if (!any(point.softens)) return;
    const Doubles compressed = point.size_of(strain) - magnitude(strain[0]) - strain[0];
    softened = hn::Max(softened, hn::IfThenElseZero(point.softens, compressed));
  }
};

/// The state of each member when its moment was greatest at a place that may have no section.
struct PeakInLanes {
  Doubles size{};
  Doubles place{};
  std::array<CutForces, 2> ends{};

  HWY_INLINE void widen(Doubles moment, Doubles at, const CutForces& first,
                        const CutForces& second) {
    const Mask greater = moment > size;
    if (!any(greater)) return;
    size = hn::Max(size, moment);
    place = choose(greater, at, place);
    ends[0].take(greater, first);
    ends[1].take(greater, second);
  }
};

template <int D>
struct MemberEnvelopes {
  CutForces least{};
  CutForces greatest{};
  std::vector<PointEnvelope<D>> points;
  bool bare_ends = false;                  // Whether any member has an end with no section.
  std::array<PeakInLanes, D + 1> peaks{};  // At each end, and then within the span in each plane.

  explicit MemberEnvelopes(std::span<const BeamPoint<D>> own) : points(own.size()) {
    if (!own.empty()) bare_ends = any(own.back().place - own.front().place < all(1 - 1e-9));
  }

  void widen(const ForceBeams<D>& beams, bool afresh) {
    const CutForces first = beams.forces_at(all(0));
    const CutForces second = beams.forces_at(all(1));
    if (afresh) least = greatest = first;
    take_in(first);
    take_in(second);
    if (bare_ends) {
      peaks[0].widen(magnitude(first[4]) + magnitude(first[5]), all(0), first, second);
      peaks[1].widen(magnitude(second[4]) + magnitude(second[5]), all(1), first, second);
    }
    // A moment also peaks where its shear is zero.
    for (int shear = 1; shear < D; ++shear) {
      const Mask within = first[shear] * second[shear] < all(0);
      if (!any(within)) continue;
      const Doubles place =
          hn::IfThenElseZero(within, first[shear] / (first[shear] - second[shear]));
      const CutForces there = beams.forces_at(place);
      take_in(there);
      peaks[static_cast<std::size_t>(shear) + 1].widen(
          hn::IfThenElseZero(within, magnitude(there[3 + shear])), place, first, second);
    }
    for (std::size_t p = 0; p < points.size(); ++p) points[p].widen(beams.points()[p]);
  }

 private:
  HWY_INLINE void take_in(const CutForces& forces) {
    for (int i = 0; i < 6; ++i) {
      least[i] = hn::Min(least[i], forces[i]);
      greatest[i] = hn::Max(greatest[i], forces[i]);
    }
  }
};

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
