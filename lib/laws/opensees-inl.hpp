// The steps on vectors that the laws of OpenSees share. Highway includes this once for each
// instruction set.
#if defined(FLEXURA_LAWS_OPENSEES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_LAWS_OPENSEES_INL
#undef FLEXURA_LAWS_OPENSEES_INL
#else
#define FLEXURA_LAWS_OPENSEES_INL
#endif

#include "laws/opensees.hpp"
#include "laws/shared_curves-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

/// Past a limit, the step is given the limit as its strain, so its stress holds.
template <class Step>
struct WithinLimits {
  static constexpr CyclicRule::Traits traits = Step::traits;
  static constexpr bool picks_values = true;
  static constexpr bool heeds_likeness = HeedsLikeness<Step>;
  static constexpr std::size_t busy_values = busy_values_of<Step>();
  Step step;
  double low;
  double high;

  HWY_INLINE Outcome operator()(Doubles strain, auto history) const {
    const Doubles held = lesser(greater(strain, low), high);
    Outcome out = take_step(step, held, history);
    out.tangent = hn::IfThenElseZero(hn::Eq(held, strain), out.tangent);
    return out;
  }
};

/// For a step that is too rare to be compiled twice, with limits and without. `signature` is from
/// signature_of.
template <class Step>
RuleMaker rare_rule_from(const Step& step, double signature) {
  return [=](const Material& material) {
    const WithinLimits<Step> held{step, -material.limit_compression(), material.limit_tension()};
    return vector_rule(held, {}, signature);
  };
}

template <class Step>
RuleMaker rule_from(const Step& step, double signature = 0) {
  return [=](const Material& material) {
    const bool limited =
        std::min(material.limit_compression(), material.limit_tension()) < infinity;
    return limited ? rare_rule_from(step, signature)(material) : vector_rule(step, {}, signature);
  };
}

/// How a step of strain stands to the last one.
struct Turn {
  Mask moves;
  Mask down;  // It was stretching, and now shortens.
  Mask up;

  /// `direction` is 1 or -1, or 0 before the first step. It becomes that of this step.
  HWY_INLINE Turn(Doubles step, Doubles& direction)
      : moves(hn::Gt(hn::Abs(step), all(least_step))),
        down(hn::And(hn::Lt(step, all(-least_step)), hn::Gt(direction, all(0)))),
        up(hn::And(hn::Gt(step, all(least_step)), hn::Lt(direction, all(0)))) {
    direction = choose(moves, hn::CopySign(all(1), step), direction);
  }

  [[nodiscard]] HWY_INLINE Mask reverses() const { return hn::Or(down, up); }
};

/// The share by which the yield stress has grown on the side that a fibre turns to. `range` is from
/// its least strain to its greatest, in yield strains.
HWY_INLINE Doubles growth(const Isotropic& law, Mask down, Doubles range) {
  constexpr double power = 0.8;
  const Doubles ratio = range * choose(down, 0.5 / law.a2, 0.5 / law.a4);
  return choose(down, law.a1, law.a3) * exp(power * log(greater(ratio, least_divisor)));
}

/// The stress of that envelope, and its slope. Strain and stress are compressive magnitudes.
HWY_INLINE Stresses on_kent_park(const KentPark& law, Doubles squash) {
  const Doubles secant = law.modulus - law.bend * squash;
  const Stresses rising{secant * squash, secant - law.bend * squash};
  const Stresses falling{law.strength + law.slope * (squash - law.peak), all(law.slope)};
  const Stresses level{all(law.residual), all(0)};
  return choose(hn::Le(squash, all(law.peak)), rising,
                choose(hn::Le(squash, all(law.crushed)), falling, level));
}

inline Branch kent_park_parabola(const KentPark& law) {
  return curved_branch(Square{-law.strength, -1 / law.peak}, 0, law.peak);
}

/// Concrete unloads and reloads on one line, from its furthest point on the envelope to the plastic
/// strain of Karsan and Jirsa (1969), but never more steeply than its modulus.
struct KarsanJirsa {
  double modulus;
  double peak;
  double crushed;
  // The rule jumps at a ratio of 2, which is a common one, so it must be found as OpenSees finds
  // it.
  double crushed_ratio = crushed / peak;

  // A state starts with these. Strains are compressive magnitudes.
  enum : std::size_t { most_squash, plastic_strain, slope };
  // The plastic strain of a line that is yet to be drawn. Fibres mostly load for many steps on end,
  // and a commit then has no need of the envelope.
  static constexpr double undrawn = -1;

  /// `law.envelope(squash)` gives a stress as a magnitude, and its slope. The outcome is signed.
  HWY_INLINE Outcome operator()(Doubles squash, auto history, const auto& law) const {
    const Doubles plastic = history[plastic_strain];
    if (every(hn::Lt(squash, plastic))) return idle_outcome();
    const Mask loading = hn::Ge(squash, history[most_squash]);
    if (every(loading)) {
      history.set(most_squash, squash);
      history.set(plastic_strain, all(undrawn));
      const Stresses stress = law.envelope(squash);
      return {hn::Neg(stress.value), stress.tangent, hn::Neg(reach_of(squash, stress.value))};
    }
    if (!any(hn::Or(loading, hn::Eq(plastic, all(undrawn)))))
      return on_line(squash, plastic, history[slope]);

    const Doubles furthest = hn::Max(squash, history[most_squash]);
    const Stresses turning = law.envelope(furthest);
    const Doubles reach = reach_of(furthest, turning.value);
    const Doubles new_slope = turning.value / greater(reach, least_divisor);
    history.set(most_squash, furthest);
    history.set(plastic_strain, furthest - reach);
    history.set(slope, new_slope);
    Outcome out = on_line(squash, furthest - reach, new_slope);
    out.tangent = choose(loading, turning.tangent, out.tangent);
    return out;
  }

  /// The strain that the line gives back, from this point of the envelope.
  [[nodiscard]] HWY_INLINE Doubles reach_of(Doubles furthest, Doubles stress) const {
    const Doubles x = lesser(furthest * (1 / peak), crushed_ratio);
    const Doubles plastic =
        peak * choose(hn::Lt(x, all(2)), x * (0.145 * x + 0.13), 0.707 * (x - 2) + 0.834);
    return hn::Max(furthest - plastic, stress * (1 / modulus));
  }

  static HWY_INLINE Outcome on_line(Doubles squash, Doubles plastic, Doubles its_slope) {
    const Doubles elastic = lesser(plastic - squash, 0);
    return {its_slope * elastic, hn::IfThenElseZero(hn::Lt(elastic, all(0)), its_slope), elastic};
  }
};

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
