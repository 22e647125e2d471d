// Steel02 of OpenSees. From each reversal, stress follows a new knee of Menegotto and Pinto (1973)
// between the elastic slope and a line of hardening. Earlier branches are forgotten.
#include "laws/knee-inl.hpp"
#include "laws/opensees-inl.hpp"
#include "laws/opensees.hpp"
#include "laws/shared_curves.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {
namespace {

struct Steel02Step {
  static constexpr CyclicRule::Traits traits{.state_size = 9, .signature = signature::steel02};
  static constexpr bool picks_values = true;
  Steel02 law;
  Isotropic isotropic;
  double yield = law.Fy / law.E0;
  double prestrain = law.sigInit / law.E0;
  double per_yield = 1 / yield;
  double compliance = 1 / law.E0;
  double per_softening = 1 / (1 - law.b);

  // `strain` includes the prestrain. So that a new fibre is all zeros, `last_strain` does not, and
  // the furthest reversal on each side is kept as how far it was past yield.
  enum : std::size_t {
    last_strain,
    direction,
    origin_strain,
    origin_stress,
    per_span,
    sharpness,
    bluntness,
    past_tension,
    past_compression
  };
  static constexpr std::size_t busy_values = past_tension;

  // The knee that each fibre follows. Its shape is as round_knee takes it.
  struct Path {
    Doubles origin_strain;
    Doubles origin_stress;
    Doubles per_span;
    Doubles sharpness;
    Doubles bluntness;

    // How far the strain is from the origin, as a share of the way to the corner.
    [[nodiscard]] HWY_INLINE Doubles share(Doubles strain) const {
      return hn::Abs(strain - origin_strain) * per_span;
    }
    [[nodiscard]] HWY_INLINE Mask bends(Doubles strain) const {
      return knee_bends(share(strain), sharpness);
    }
  };

  HWY_INLINE Outcome operator()(Doubles strain, auto history) const {
    const Path path = path_to(strain, history);
    const Stresses stress = on_path(path, strain, path.bends(strain));
    return {stress.value, stress.tangent, stress.value * compliance};
  }

  // The powers of a knee are a long chain of steps, each of which waits for the last. So the
  // vectors that need them are listed, and then go through each stage together.
  template <class Walk>
  HWY_INLINE void add_stretch(Walk& walk, std::size_t first, std::size_t last) const {
    // One vector has none to share its wait with.
    if (first < last && last - first <= Walk::pace) {
      const Outcome out = (*this)(walk.strain(first), walk.history(first));
      walk.add(first, {out.stress, out.tangent});
      return;
    }
    constexpr std::size_t longest = 32;
    struct Listed {
      std::size_t fibre;
      Mask bends;
      Doubles run;  // The strain from the origin.
      Doubles share;
      Doubles sharpness;
      Doubles bluntness;
      KneePowers<Doubles> powers;
    };
    std::array<Listed, longest> list;
    while (first < last) {
      std::size_t count = 0;
      for (; first < last && count < longest; first += Walk::pace) {
        const Doubles strain = walk.strain(first);
        const Path path = path_to(strain, walk.history(first));
        const Doubles run = strain - path.origin_strain;
        const Mask bends = path.bends(strain);
        const Doubles slope = choose(bends, law.b * law.E0, law.E0);
        walk.add(first, {path.origin_stress + slope * run, slope});
        Listed& next = list[count];
        next.fibre = first;
        next.bends = bends;
        next.run = run;
        next.share = path.share(strain);
        next.sharpness = path.sharpness;
        next.bluntness = path.bluntness;
        count += any(bends) ? 1U : 0U;
      }
      const std::span bent(list.data(), count);
      for (Listed& one : bent) one.powers.find_exponent(one.share, one.sharpness);
      for (Listed& one : bent) one.powers.find_power();
      for (Listed& one : bent) one.powers.find_log_secant(one.bluntness);
      for (const Listed& one : bent) {
        const Stresses share = one.powers.shares();
        const Doubles slope = hn::IfThenElseZero(one.bends, all((1 - law.b) * law.E0));
        walk.add(one.fibre, {slope * one.run * share.value, slope * share.tangent});
      }
    }
  }

  // Only the lanes of `bent` may have left the first slope.
  [[nodiscard]] HWY_INLINE Stresses on_path(const Path& path, Doubles strain, Mask bent) const {
    const Doubles run = strain - path.origin_strain;
    if (!any(bent)) return {path.origin_stress + law.E0 * run, all(law.E0)};
    const Stresses rise =
        round_knee(run, law.E0, law.b, path.per_span, path.sharpness, path.bluntness);
    return {path.origin_stress + rise.value, rise.tangent};
  }

  static HWY_INLINE Path path_of(auto history) {
    return {history[origin_strain], history[origin_stress], history[per_span], history[sharpness],
            history[bluntness]};
  }

  // Moves the history to this strain.
  HWY_INLINE Path path_to(Doubles strain, auto history) const {
    const Doubles step = strain - prestrain - history[last_strain];
    const Mask turns = hn::Or(hn::Lt(step * history[direction], all(-least_step)),
                              hn::Eq(history[direction], all(0)));
    const Path path = any(turns) ? start_knees(step, history) : path_of(history);
    const Mask moves = hn::Gt(hn::Abs(step), all(least_step));
    history.set(last_strain, choose(moves, strain - prestrain, history[last_strain]));
    return path;
  }

  // For a vector in which some fibres are new, or reverse. Those start from their last point.
  // Inlined, it would only crowd the registers of each pass.
  HWY_NOINLINE Path start_knees(Doubles step, auto history) const {
    Path path = path_of(history);
    Doubles heading = history[direction];
    const Mask was_new = hn::Eq(heading, all(0));
    const Turn turn(step, heading);
    const Mask reverses = turn.reverses();
    const Doubles strain = history[last_strain] + prestrain;
    const Doubles stress = on_path(path, strain, hn::And(reverses, path.bends(strain))).value;
    path.origin_strain = choose(reverses, strain, path.origin_strain);
    path.origin_stress = choose(reverses, stress, path.origin_stress);

    Doubles tension = history[past_tension];
    Doubles compression = history[past_compression];
    tension = choose(turn.down, hn::Max(tension, strain - yield), tension);
    compression = choose(turn.up, hn::Max(compression, hn::Neg(strain) - yield), compression);
    Doubles reach = heading * yield;
    if (HWY_UNLIKELY(isotropic.acts()))
      reach = reach * (1 + growth(isotropic, turn.down, 2 + (tension + compression) * per_yield));
    const Doubles corner =
        choose(was_new, heading * yield, reach + (strain - stress * compliance) * per_softening);

    // The knee is rounder, the further its corner is from the furthest reversal ahead.
    const Doubles ahead = yield + choose(hn::Gt(heading, all(0)), tension, compression);
    const Doubles excursion = hn::Abs(heading * ahead - corner) * per_yield;
    const Doubles R =
        greater(law.R0 * (1 - law.cR1 * excursion / (law.cR2 + excursion)), least_divisor);
    const Doubles span = greater(hn::Abs(corner - path.origin_strain), least_divisor);
    const Mask starts = hn::Or(reverses, hn::And(was_new, turn.moves));
    path.per_span = choose(starts, 1 / span, path.per_span);
    path.sharpness = choose(starts, R, path.sharpness);
    path.bluntness = choose(starts, 1 / R, path.bluntness);

    history.set(direction, heading);
    history.set(origin_strain, path.origin_strain);
    history.set(origin_stress, path.origin_stress);
    history.set(per_span, path.per_span);
    history.set(sharpness, path.sharpness);
    history.set(bluntness, path.bluntness);
    history.set(past_tension, tension);
    history.set(past_compression, compression);
    // A fibre that has never moved has no knee. With no span, a sharp one keeps it elastic.
    path.sharpness = choose(hn::Eq(heading, all(0)), all(law.R0), path.sharpness);
    return path;
  }
};

RuleMaker steel02_rule(const Steel02& law, const Isotropic& isotropic) {
  return rule_from(Steel02Step{law, isotropic},
                   signature_of(law.Fy, {law.cR1, law.cR2, law.a1, law.a2, law.a3, law.a4}));
}

}  // namespace
}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexura {

using namespace detail;

namespace {

HWY_EXPORT(steel02_rule);

Parameters parameters_of(Steel02& law) {
  return {{"Fy", &law.Fy, measure::strength, Parameter::required},
          {"E0", &law.E0, measure::modulus, Parameter::required},
          {"b", &law.b, measure::plain, Parameter::required},
          {"R0", &law.R0},
          {"cR1", &law.cR1},
          {"cR2", &law.cR2},
          {"a1", &law.a1},
          {"a2", &law.a2},
          {"a3", &law.a3},
          {"a4", &law.a4},
          {"sigInit", &law.sigInit, measure::stress}};
}

Material steel02_for_cycles(const Steel02& law, const MaterialOptions& options) {
  if (!(law.b < 0)) return steel02(law, options);
  Steel02 level = law;
  level.b = 0;
  const Isotropic isotropic{law.a1, law.a2, law.a3, law.a4};
  return with_cycles(steel02(level, options), HWY_DYNAMIC_DISPATCH(steel02_rule)(law, isotropic));
}

}  // namespace

Material steel02(const Steel02& law, const MaterialOptions& options) {
  Law built = bilinear_steel("steel02", law.Fy, law.E0, law.b);
  require(law.R0 >= 1 && law.R0 <= 1000, "R0", law.R0, "must be between 1 and 1000, such as 15");
  require(law.cR1 >= 0 && law.cR1 <= 1, "cR1", law.cR1, "must be between 0 and 1, such as 0.925");
  positive("cR2", law.cR2);
  const Isotropic isotropic{law.a1, law.a2, law.a3, law.a4};
  isotropic.check();
  built.prestrain = finite("sigInit", law.sigInit) / law.E0;
  require(std::abs(built.prestrain) < 1, "sigInit", law.sigInit, "must be smaller than E0");
  built.envelope = mirrored(Knee{law.E0, law.b, law.Fy / law.E0, law.R0}.branches(infinity));
  built.cyclic = HWY_DYNAMIC_DISPATCH(steel02_rule)(law, isotropic);
  Steel02 exported = law;
  built.counterpart = counterpart_with("Steel02", parameters_of(exported));
  return finish(std::move(built), options);
}

namespace detail {

Material read_steel02(Keys& keys, const MaterialOptions& options) {
  return build(keys, keys.only_for_cycles() ? steel02_for_cycles : steel02, parameters_of, options);
}

}  // namespace detail
}  // namespace flexura
#endif
