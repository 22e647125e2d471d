// One integration point of each of several members. Highway includes this once for each
// instruction set.
#if defined(FLEXURA_ELEMENT_BEAM_POINT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_ELEMENT_BEAM_POINT_INL
#undef FLEXURA_ELEMENT_BEAM_POINT_INL
#else
#define FLEXURA_ELEMENT_BEAM_POINT_INL
#endif

#include "members/element/lane_matrix-inl.hpp"
#include "members/element/member_layout.hpp"
#include "members/element/newton.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

/// A strain, and what the section gave for it.
template <int D>
struct SectionState {
  Terms<D> strain;
  Terms<D> force;
  Symmetric<D> tangent;
};

template <int D>
struct BeamPoint {
  SectionState<D> now;
  Symmetric<D> flexibility;
  Terms<D> start;  // Its strain when the correction was planned,
  Terms<D> step;   // and the change.
  Doubles place;
  Doubles length;        // That it stands for.
  Terms<D> reach;        // As in SectionFacts.
  Doubles has_concrete;  // 1 or 0.
  Mask moves;
  Mask softens;
  std::array<BankPoint*, members_at_once> sections;

  /// The one term in a column of b.
  [[nodiscard]] HWY_INLINE Doubles b(int basic) const {
    if (basic == 0) return all(1);
    return at_first_end(basic) ? place - 1 : place;
  }
  /// Adds w b' e.
  HWY_INLINE void add_deformation(Terms<basic_size<D>>& sum, const Terms<D>& strain) const {
    for (int i = 0; i < fibre_forces<D>; ++i) sum[i] += length * b(i) * strain[row_of(i)];
  }
  /// Adds w b' f b.
  HWY_INLINE void add_flexibility(Symmetric<basic_size<D>>& sum, const Symmetric<D>& f) const {
    for (int i = 0; i < fibre_forces<D>; ++i) {
      for (int j = 0; j <= i; ++j) sum(i, j) += length * b(i) * b(j) * f(row_of(i), row_of(j));
    }
  }
  /// About the strain of the furthest fibre.
  [[nodiscard]] HWY_INLINE Doubles size_of(const Terms<D>& strain) const {
    Doubles size = magnitude(strain[0]);
    for (int i = 1; i < D; ++i) size += magnitude(strain[i]) * reach[i];
    return size;
  }

  // The sections of the first `count` lanes are told their strains, and asked to respond.
  HWY_INLINE void send_strains(std::size_t count) const {
    for (std::size_t lane = 0; lane < count; ++lane) {
      StrainPlane& strain = sections[lane]->strain;
      strain.strain = in_lane(now.strain[0], lane);
      strain.kx = in_lane(now.strain[1], lane);
      if constexpr (D == 3) strain.ky = in_lane(now.strain[2], lane);
    }
  }
  HWY_INLINE void ask(std::size_t count) const {
    const Doubles wanted = choose(moves, 1.0, 0.0);
    for (std::size_t lane = 0; lane < count; ++lane)
      sections[lane]->wanted = in_lane(wanted, lane) > 0;
  }
  HWY_INLINE void receive(std::size_t count) {
    SectionState<D> found;
    for (std::size_t lane = 0; lane < members_at_once; ++lane) {
      const BankPoint& section = *sections[lane < count ? lane : 0];
      for (std::size_t i = 0; i < D; ++i) {
        const int row = static_cast<int>(i);
        in_lane(found.force[row], lane) = section.force[i];
        for (std::size_t j = 0; j <= i; ++j)
          in_lane(found.tangent(row, static_cast<int>(j)), lane) = section.tangent[i][j];
      }
    }
    now.force.take(moves, found.force);
    now.tangent.lower.take(moves, found.tangent.lower);
  }
};

HWY_INLINE Mask unusable(const PivotSigns& pivots, Tangent tangent) {
  if (tangent == Tangent::current) return pivots.singular;
  return hn::Or(pivots.singular, pivots.not_positive);
}

/// For a tangent that is singular, or that softens where it may not, the flexibility is the inverse
/// of it plus some of the initial one. That changes the corrections, and not the equilibrium that
/// they lead to.
template <int D>
HWY_NOINLINE void mend_flexibility(BeamPoint<D>& point, const Symmetric<D>& initial,
                                   Tangent tangent) {
  constexpr int most_tries = 33;
  constexpr double least_share = 1e-8;
  Mask wanted = hn::Not(no_lanes());
  double share = 0;
  for (int tries = 0; tries < most_tries && any(wanted); ++tries) {
    Symmetric<D> f = point.now.tangent;
    f.lower.add(all(share), initial.lower);
    if (tangent == Tangent::unloading && share > least_share) f = initial;
    const PivotSigns pivots = invert<D>(f);
    point.flexibility.lower.take(wanted, f.lower);
    wanted = hn::And(wanted, unusable(pivots, tangent));
    share = std::max(least_share, 3 * share);
  }
}

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
