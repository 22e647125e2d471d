// The least and greatest forces of several members, and their greatest curvatures. Highway includes
// this once for each instruction set.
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
struct MemberEnvelopes {
  CutForces least{};
  CutForces greatest{};
  AlignedDoubles squared_curvatures;  // For each point, those of its lanes.

  void widen(const ForceBeams<D>& beams, bool afresh) {
    const CutForces first = beams.forces_at(all(0));
    const CutForces second = beams.forces_at(all(1));
    if (afresh) least = greatest = first;
    take_in(first);
    take_in(second);
    // A moment also peaks where its shear is zero.
    for (int shear = 1; shear < D; ++shear) {
      const Mask peaks = first[shear] * second[shear] < all(0);
      if (!any(peaks)) continue;
      const Doubles place = first[shear] / (first[shear] - second[shear]);
      take_in(beams.forces_at(hn::IfThenElseZero(peaks, place)));
    }

    for (std::size_t p = 0; p < beams.points().size(); ++p) {
      const Terms<D>& strain = beams.points()[p].now.strain;
      Doubles square = all(0);
      for (int i = 1; i < D; ++i) square += strain[i] * strain[i];
      double* kept = &squared_curvatures[p * members_at_once];
      hn::Store(hn::Max(hn::Load(Tag(), kept), square), Tag(), kept);
    }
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
