// Concrete02 of OpenSees, after Yassin (1994). Every line of reloading aims at one focus. Stress
// moves at the first slope between that line and another of half its slope, and tension is measured
// from the foot of both.
#include "laws/opensees-inl.hpp"
#include "laws/opensees.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {
namespace {

// It is erratic if the focus is in compression.
template <bool Erratic>
struct Concrete02Step {
  static constexpr CyclicRule::Traits traits{.state_size = 7, .signature = signature::concrete02};
  static constexpr bool picks_values = true;
  static constexpr bool heeds_likeness = !Erratic;
  // The widest opening of a crack that is torn right through, so that it never widens again.
  static constexpr double endless = 1e10;
  KentPark law;
  double focus;  // The strain of the focus, which lies on the first slope.
  double ft;
  double Ets;
  double compliance = 1 / law.modulus;
  double slack = law.modulus * least_step;
  double softened_from = ft + Ets * ft / law.modulus;  // Where the falling line meets no opening.
  double softening = -Ets;

  enum : std::size_t {
    least_strain,
    foot,        // The strain at which the lines of reloading reach zero stress,
    lost_slope,  // and how far the slope of the steeper is below the first.
    rest,        // The strain at which the first slope through the last point has no stress.
    widest_opening,
    secant,      // To that opening.
    last_strain  // Kept only if erratic.
  };
  static constexpr std::size_t busy_values = last_strain;

  template <class Values>
  HWY_INLINE Outcome operator()(Doubles strain, Values history) const {
    constexpr bool alike = Values::likeness == Likeness::close;
    constexpr bool always_loads = Values::likeness == Likeness::slight && !Values::commits;
    const Doubles opening = strain - history[foot];
    Mask open = hn::Gt(opening, all(0));
    if (alike && every(open)) {
      // An open crack closes on the steeper line, as if its last point were the foot.
      history.set(rest, history[foot]);
      if (every(hn::Eq(history[widest_opening], all(endless)))) return idle_outcome();
      return cracked(opening, open, history);
    }
    const Mask loading = hn::Lt(strain, history[least_strain]);
    if constexpr (Erratic) open = hn::AndNot(loading, open);
    Outcome out = between_lines(strain, opening, history);
    if (always_loads || any(loading)) out = choose(loading, on_envelope(strain, history), out);
    // Any point of rest beyond the foot does as well for an open crack, so a commit has no need of
    // the crack's stress.
    Doubles last_stress = out.stress;
    if (!alike || any(open)) out = choose(open, cracked(opening, open, history), out);
    if constexpr (Erratic) last_stress = out.stress = held_if_still(strain, out.stress, history);
    history.set(rest, strain - last_stress * compliance);
    return out;
  }

  HWY_INLINE Outcome between_lines(Doubles strain, Doubles opening, auto history) const {
    const Doubles elastic = law.modulus * (strain - history[rest]);
    const Doubles reloading = law.modulus - history[lost_slope];
    const Doubles lower = reloading * opening;
    const Doubles above_lower = hn::Max(elastic, lower);
    const Doubles stress = hn::Min(above_lower, 0.5 * lower);
    // A fibre that has not moved is on the first slope, however its stress has rounded.
    Doubles tangent = choose(hn::Lt(elastic + slack, lower), reloading, all(law.modulus));
    tangent = choose(hn::Gt(above_lower - slack, 0.5 * lower), 0.5 * reloading, tangent);
    return {stress, tangent, stress * compliance};
  }

  // A crack closes along the secant from its widest opening. Only the `open` lanes count.
  template <class Values>
  HWY_INLINE Outcome cracked(Doubles opening, [[maybe_unused]] Mask open, Values history) const {
    const Outcome closing{history[secant] * opening, history[secant], opening};
    Mask widens = hn::Gt(opening, history[widest_opening]);
    if constexpr (Erratic) widens = hn::And(open, widens);
    if (Values::likeness != Likeness::slight && !any(widens)) return closing;
    const Stresses tension = in_tension(opening);
    const Doubles widest = choose(hn::Eq(tension.value, all(0)), all(endless), opening);
    history.set(widest_opening, choose(widens, widest, history[widest_opening]));
    history.set(secant,
                choose(widens, tension.value / greater(opening, least_divisor), history[secant]));
    return choose(widens, {tension.value, tension.tangent, opening}, closing);
  }

  // Draws the lines of reloading afresh, from the furthest point towards the focus.
  HWY_INLINE Outcome on_envelope(Doubles strain, auto history) const {
    const Doubles least = hn::Min(strain, history[least_strain]);
    const Doubles squash = hn::Neg(least);
    const Stresses envelope = on_kent_park(law, squash);
    const Doubles below_elastic = law.modulus * squash - envelope.value;
    Doubles slope = nonzero(law.modulus - below_elastic / nonzero(squash + focus));
    // With lambda = 0, the line from crushed concrete is level. OpenSees then finds its foot at an
    // endless compression, and so has a crack that never closes.
    if constexpr (Erratic)
      slope = choose(hn::Lt(hn::Abs(slope), all(16 * slack)), all(-slack), slope);
    history.set(least_strain, least);
    history.set(lost_slope, law.modulus - slope);
    history.set(foot, least + envelope.value / slope);
    return {hn::Neg(envelope.value), envelope.tangent, hn::Neg(envelope.value) * compliance};
  }

  // An erratic line of reloading may not pass through the point that it starts from.
  HWY_INLINE Doubles held_if_still(Doubles strain, Doubles stress, auto history) const {
    const Mask moves = hn::Gt(hn::Abs(strain - history[last_strain]), all(least_step));
    const Doubles before = law.modulus * (history[last_strain] - history[rest]);
    history.set(last_strain, strain);
    return choose(moves, stress, before);
  }

  [[nodiscard]] HWY_INLINE Stresses in_tension(Doubles opening) const {
    const Doubles uncracked = law.modulus * opening;
    const Doubles left = softened_from + softening * opening;
    const Doubles falling = hn::IfThenElseZero(hn::Gt(left, all(0)), all(softening));
    return {hn::Min(uncracked, greater(left, 0)),
            choose(hn::Le(uncracked, all(ft)), all(law.modulus), falling)};
  }

  // A focus in compression lets either divisor pass through zero.
  static HWY_INLINE Doubles nonzero(Doubles divisor) {
    if constexpr (!Erratic) return greater(divisor, least_divisor);
    return choose(hn::Eq(divisor, all(0)), all(least_divisor), divisor);
  }
};

Law concrete02_law(const KentPark& envelope, double focus, double ft, double Ets) {
  Law built = envelope.law("concrete02", kent_park_parabola(envelope));
  const double signature = signature_of(envelope.strength, {focus / envelope.peak});
  built.cyclic = focus < 0
                     ? rare_rule_from(Concrete02Step<true>{envelope, focus, ft, Ets}, signature)
                     : rule_from(Concrete02Step<false>{envelope, focus, ft, Ets}, signature);
  return built;
}

}  // namespace
}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexura {

using namespace detail;

namespace {

HWY_EXPORT(concrete02_law);

Parameters parameters_of(Concrete02& law) {
  Parameters all = kent_park_parameters(law);
  all.insert(all.end(), {{"lambda", &law.lambda},
                         {"ft", &law.ft, measure::stress},
                         {"Ets", &law.Ets, measure::stress}});
  return all;
}

// Both ft, over fpc, and Ets, over fpc / epsc0.
constexpr double usual_tension = 0.1;

void add_tension(Law& law, double modulus, double ft, double Ets) {
  const double cracking = ft / modulus;
  law.fctm = ft;
  law.envelope.push_back(line_to(cracking, 0, 0, modulus));
  law.envelope.push_back(line_to(Ets > 0 ? cracking + ft / Ets : infinity, cracking, ft, -Ets));
  if (Ets > 0) law.tension.softening = cracking;
}

// It also takes lambda = 0, with which OpenSees' unloading turns on its rounding.
Material concrete02_for_cycles(const Concrete02& law, const MaterialOptions& options) {
  const KentPark envelope({law.fpc, law.epsc0, law.fpcu, law.epsU});
  require(not_negative("lambda", law.lambda) < 1, "lambda", law.lambda,
          "must be below 1, such as 0.1");
  const double ft = not_negative("ft", law.ft.value_or(usual_tension * envelope.strength));
  const double Ets =
      not_negative("Ets", law.Ets.value_or(usual_tension * envelope.strength / envelope.peak));
  const double least_lambda = envelope.residual / (envelope.modulus * envelope.crushed);
  const double focus = envelope.crushed * (law.lambda - least_lambda) / (1 - law.lambda);

  Law built = HWY_DYNAMIC_DISPATCH(concrete02_law)(envelope, focus, ft, Ets);
  if (ft > 0) add_tension(built, envelope.modulus, ft, Ets);
  const auto [fpc, epsc0, fpcu, epsU] = envelope.compressive();
  Concrete02 exported{fpc, epsc0, fpcu, epsU, law.lambda, ft, Ets};
  built.counterpart = counterpart_with("Concrete02", parameters_of(exported));
  constexpr double rounding = 1e-9;
  if (law.lambda < (1 - rounding) * least_lambda) {
    add_warning(built.warnings, "erratic-unloading",
                "lambda = {:g} is below the secant at epsU, so unloading from a small strain is "
                "erratic, as it is in OpenSees; a lambda above {:.3g} avoids that",
                law.lambda, least_lambda);
  }
  return finish_with_own_tension(std::move(built), options);
}

}  // namespace

Material concrete02(const Concrete02& law, const MaterialOptions& options) {
  positive("lambda", law.lambda);
  return concrete02_for_cycles(law, options);
}

namespace detail {

Material read_concrete02(Keys& keys, const MaterialOptions& options) {
  const auto make = keys.only_for_cycles() ? concrete02_for_cycles : concrete02;
  return build(keys, make, parameters_of, options);
}

}  // namespace detail
}  // namespace flexura
#endif
