// Steel01 of OpenSees: an elastic stress, held between two lines of hardening. With no isotropic
// hardening, that is the shared rule for steel.
#include "laws/opensees-inl.hpp"
#include "laws/opensees.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {
namespace {

struct Steel01Step {
  static constexpr CyclicRule::Traits traits{.state_size = 7, .signature = signature::steel01};
  Steel01 law;
  Isotropic isotropic;

  HWY_INLINE Outcome operator()(Doubles strain, State<7>& state) const {
    auto& [last_strain, stress, direction, least_strain, most_strain, grown_up, grown_down] = state;
    const Doubles elastic = stress + law.E0 * (strain - last_strain);
    const Doubles hardened = law.b * law.E0 * strain;
    const double half_range = (1 - law.b) * law.Fy;
    stress = hn::Max(hn::Min(elastic, hardened + half_range * (1 + grown_up)),
                     hardened - half_range * (1 + grown_down));

    // As in OpenSees, a reversal moves the lines only after its own stress has been found.
    const Turn turn(strain - last_strain, direction);
    if (any(turn.reverses())) {
      most_strain = choose(turn.down, hn::Max(most_strain, last_strain), most_strain);
      least_strain = choose(turn.up, hn::Min(least_strain, last_strain), least_strain);
      const Doubles grown =
          growth(isotropic, turn.down, (most_strain - least_strain) * (law.E0 / law.Fy));
      grown_down = choose(turn.down, grown, grown_down);
      grown_up = choose(turn.up, grown, grown_up);
    }
    last_strain = strain;
    return {stress, choose(hn::Eq(stress, elastic), law.E0, law.b * law.E0), stress * (1 / law.E0)};
  }
};

RuleMaker steel01_rule(const Steel01& law, const Isotropic& isotropic) {
  return rule_from(Steel01Step{law, isotropic},
                   signature_of(law.Fy, {law.a1, law.a2, law.a3, law.a4}));
}

}  // namespace
}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexura {

using namespace detail;

namespace {

HWY_EXPORT(steel01_rule);

Parameters parameters_of(Steel01& law) {
  return {{"Fy", &law.Fy, measure::strength, Parameter::required},
          {"E0", &law.E0, measure::modulus, Parameter::required},
          {"b", &law.b, measure::plain, Parameter::required},
          {"a1", &law.a1},
          {"a2", &law.a2},
          {"a3", &law.a3},
          {"a4", &law.a4}};
}

// With a2 = 0, OpenSees divides by zero at a reversal, and the steel then never yields on that
// side.
void unbind_if_zero(double& a1, double& a2) {
  constexpr double boundless = 1e30;
  if (a2 != 0 || a1 < 0) return;
  a1 = boundless;
  a2 = 1;
}

Material steel01_for_cycles(const Steel01& given, const MaterialOptions& options) {
  Steel01 law = given;
  unbind_if_zero(law.a1, law.a2);
  unbind_if_zero(law.a3, law.a4);
  if (!(law.b < 0)) return steel01(law, options);
  Steel01 level = law;
  level.b = 0;
  const Isotropic isotropic{law.a1, law.a2, law.a3, law.a4};
  return with_cycles(steel01(level, options), HWY_DYNAMIC_DISPATCH(steel01_rule)(law, isotropic));
}

}  // namespace

Material steel01(const Steel01& law, const MaterialOptions& options) {
  Law built = bilinear_steel("steel01", law.Fy, law.E0, law.b);
  const Isotropic isotropic{law.a1, law.a2, law.a3, law.a4};
  isotropic.check();
  const double yield = law.Fy / law.E0;
  built.envelope =
      mirrored({line_to(yield, 0, 0, law.E0), line_to(infinity, yield, law.Fy, law.b * law.E0)});
  if (isotropic.acts()) built.cyclic = HWY_DYNAMIC_DISPATCH(steel01_rule)(law, isotropic);
  Steel01 exported = law;
  built.counterpart = counterpart_with("Steel01", parameters_of(exported));
  return finish(std::move(built), options);
}

namespace detail {

Material read_steel01(Keys& keys, const MaterialOptions& options) {
  return build(keys, keys.only_for_cycles() ? steel01_for_cycles : steel01, parameters_of, options);
}

}  // namespace detail
}  // namespace flexura
#endif
