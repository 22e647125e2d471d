// ElasticPP of OpenSees: an elastic stress, held between a yield stress on each side.
#include "laws/opensees-inl.hpp"
#include "laws/opensees.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {
namespace {

struct ElasticPPStep {
  static constexpr CyclicRule::Traits traits{.state_size = 1, .signature = signature::elasticpp};
  double E;
  double low;  // The yield strains, signed.
  double high;

  HWY_INLINE Outcome operator()(Doubles strain, State<1>& state) const {
    auto& [plastic_strain] = state;
    const Doubles trial = strain - plastic_strain;
    const Doubles elastic_strain = lesser(greater(trial, low), high);
    const Mask elastic =
        hn::And(hn::Ge(trial, all(low + near_yield)), hn::Le(trial, all(high - near_yield)));
    plastic_strain = plastic_strain + (trial - elastic_strain);
    return {E * elastic_strain, choose(elastic, E, 0), elastic_strain};
  }
};

// With no strength on one side, an unstrained fibre is on a corner. OpenSees gives it the first
// slope if that side is compression, and otherwise the full stress of compressive yield.
struct OneSidedStep {
  static constexpr CyclicRule::Traits traits = ElasticPPStep::traits;
  ElasticPPStep plain;

  HWY_INLINE Outcome operator()(Doubles strain, State<1>& state) const {
    const Mask unstrained = hn::And(hn::Eq(strain, all(0)), hn::Eq(state[0], all(0)));
    const Outcome corner{all(plain.E * plain.low), all(plain.low == 0 ? plain.E : 0), all(0)};
    return choose(unstrained, corner, plain(strain, state));
  }
};

RuleMaker one_sided_rule(double E, double low, double high) {
  return rare_rule_from(OneSidedStep{{E, low, high}}, 0);
}

RuleMaker elasticpp_rule(double E, double low, double high) {
  return rule_from(ElasticPPStep{E, low, high});
}

}  // namespace
}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexura {

using namespace detail;

namespace {

HWY_EXPORT(elasticpp_rule);
HWY_EXPORT(one_sided_rule);

Parameters parameters_of(ElasticPP& law) {
  return {{"E", &law.E, measure::modulus, Parameter::required},
          {"epsyP", &law.epsyP, measure::small_strain, Parameter::required},
          {"epsyN", &law.epsyN, measure::small_strain},
          {"eps0", &law.eps0, measure::initial_strain}};
}

// One side may have no strength.
Material elasticpp_for_cycles(const ElasticPP& law, const MaterialOptions& options) {
  const double high = std::abs(law.epsyP);
  const double low = -std::abs(law.epsyN.value_or(high));
  if (high != 0 && low != 0) return elasticpp(law, options);
  const Material both_ways = elasticpp({law.E, high - low, {}, law.eps0}, options);
  return with_cycles(both_ways, HWY_DYNAMIC_DISPATCH(one_sided_rule)(law.E, low, high));
}

}  // namespace

Material elasticpp(const ElasticPP& law, const MaterialOptions& options) {
  const double E = positive("E", law.E);
  const double high = either_sign("epsyP", law.epsyP);
  const double low = -either_sign("epsyN", law.epsyN.value_or(high));
  require(std::abs(finite("eps0", law.eps0)) < 1, "eps0", law.eps0, "must be a strain below 1");
  ElasticPP exported{E, high, low, law.eps0};
  return finish(
      {.type = "elasticpp",
       .envelope = {level_to(low, E * low), line_to(high, 0, 0, E), level_to(infinity, E * high)},
       .modulus = E,
       .compression = {.yield = -low, .plastic_strength = -E * low},
       .tension = {.yield = high, .plastic_strength = E * high},
       .prestrain = -law.eps0,
       .grade = E * high,
       .cyclic = HWY_DYNAMIC_DISPATCH(elasticpp_rule)(E, low, high),
       .counterpart = counterpart_with("ElasticPP", parameters_of(exported))},
      options);
}

namespace detail {

Material read_elasticpp(Keys& keys, const MaterialOptions& options) {
  const auto make = keys.only_for_cycles() ? elasticpp_for_cycles : elasticpp;
  return build(keys, make, parameters_of, options);
}

}  // namespace detail
}  // namespace flexura
#endif
