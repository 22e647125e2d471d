// Until it first unloads from yield, a bar follows its envelope. From each reversal after that, its
// stress rounds a knee from the elastic slope to a bound, as in Menegotto and Pinto (1973):
//
//   rise = elastic / (1 + (elastic / room)^R)^(1 / R)
//
// Here `elastic` is E times the strain since the reversal, and `room` is the way from the stress
// there to the bound. Their bound is a straight line. Ours is the bar's own envelope, moved along
// to start at the furthest plastic strain on the other side, as in Dodd and Restrepo-Posada (1995).
#include "members/cantilever/bar_knee.hpp"

#include <bit>

#include "response/cyclic/scalar_rule.hpp"
#include "response/cyclic/steel.hpp"

namespace flexura::detail {
namespace {

// R = R0 - a1 xi / (a2 + xi), with the constants of Filippou, Popov and Bertero (1983).
constexpr double knee_R0 = 20;
constexpr double knee_a1 = 18.5;
constexpr double knee_a2 = 0.15;

// A strain that goes back by less than this has not reversed.
constexpr double least_reversal = 1e-14;

// Starts at a reversal. R is zero if there has been none.
struct BarKnee {
  double strain;
  double stress;
  double R;
};

// For one way of loading. Its strains and stresses are positive that way.
struct BarWay {
  double furthest;  // Of the strains at which it has reversed,
  double plastic;   // and of the plastic strains there.
  BarKnee outer;    // Of the largest loop. A smaller one within it rejoins this curve.
};

struct BarHistory {
  double strain;
  double stress;
  double direction;  // 1 or -1, once it has yielded.
  BarKnee knee;      // That it is on.
  std::array<BarWay, 2> ways;

  [[nodiscard]] BarWay& way(double sign) { return ways[sign > 0 ? 0 : 1]; }
};

constexpr std::size_t bar_history_size = sizeof(BarHistory) / sizeof(double);

class BarWithKnee {
 public:
  explicit BarWithKnee(const Material& material)
      : material_(material), E_(unloading_modulus(material.law())) {}

  Stress operator()(double strain, std::array<double, bar_history_size>& state) const {
    auto bar = std::bit_cast<BarHistory>(state);
    if ((strain - bar.strain) * bar.direction < -least_reversal) reverse(bar);
    const Stress stress = bar.knee.R == 0 ? material_.law().at(strain) : on_knees(bar, strain);
    const double sign = strain < 0 ? -1 : 1;
    if (bar.direction == 0 && sign * strain > elastic_reach(side(sign))) bar.direction = sign;
    bar.strain = strain;
    bar.stress = stress.value;
    state = std::bit_cast<std::array<double, bar_history_size>>(bar);
    return stress;
  }

 private:
  [[nodiscard]] const LawSide& side(double sign) const {
    return sign > 0 ? material_.law().tension : material_.law().compression;
  }

  // The envelope, from where the other way has left it, and never below the yield stress.
  [[nodiscard]] Stress bound(BarHistory& bar, double strain) const {
    const double sign = bar.direction;
    const double moved = strain + bar.way(-sign).plastic;
    const double reach = elastic_reach(side(sign));
    if (moved <= reach) return {E_ * reach, 0};
    const Stress stress = material_.law().at(sign * moved);
    return {sign * stress.value, stress.tangent};
  }

  [[nodiscard]] Stress on_knee(const BarKnee& knee, const Stress& bound, double strain) const {
    const double elastic = E_ * (strain - knee.strain);
    const double room = bound.value - knee.stress;
    if (elastic <= 0) return {knee.stress + elastic, E_};
    if (room <= 0) return {knee.stress, 0};
    // Written with the smaller over the larger, so that no power overflows.
    const auto [less, more] = std::minmax(elastic, room);
    const double power = std::pow(less / more, knee.R);
    const double rise = less / std::pow(1 + power, 1 / knee.R);
    const double elastic_share = (elastic < room ? 1 : power) / (1 + power);
    return {knee.stress + rise,
            rise * (elastic_share * E_ / elastic + (1 - elastic_share) * bound.tangent / room)};
  }

  [[nodiscard]] Stress on_knees(BarHistory& bar, double signed_strain) const {
    const double strain = bar.direction * signed_strain;
    const Stress most = bound(bar, strain);
    Stress stress = on_knee(bar.knee, most, strain);
    if (const BarKnee& outer = bar.way(bar.direction).outer; outer.strain < bar.knee.strain) {
      const Stress on_outer = on_knee(outer, most, strain);
      if (on_outer.value < stress.value) stress = on_outer;
    }
    return {bar.direction * stress.value, stress.tangent};
  }

  void reverse(BarHistory& bar) const {
    BarWay& behind = bar.way(bar.direction);
    behind.furthest = std::max(behind.furthest, bar.direction * bar.strain);
    behind.plastic = std::max(behind.plastic, bar.direction * (bar.strain - bar.stress / E_));

    const double sign = bar.direction = -bar.direction;
    BarWay& ahead = bar.way(sign);
    const double strain = sign * bar.strain;
    const double stress = sign * bar.stress;
    // The knee is rounder, the further its corner is from the furthest reversal ahead.
    const Stress most = bound(bar, strain);
    const double corner = strain + (most.value - stress) / E_;
    const double yield = side(sign).yield;
    const double xi = std::abs(std::max(ahead.furthest, yield) - corner) / yield;
    bar.knee = {strain, stress, knee_R0 - knee_a1 * xi / (knee_a2 + xi)};

    const BarKnee& outer = ahead.outer;
    const bool within =
        outer.R > 0 && outer.strain < strain && stress <= on_knee(outer, most, strain).value;
    if (!within) ahead.outer = bar.knee;
  }

  Material material_;
  double E_;
};

bool starts_straight_and_never_falls(const Law& law) {
  constexpr double rounding = 1e-9;
  const double E = unloading_modulus(law);
  for (const double strain : {elastic_reach(law.tension), -elastic_reach(law.compression)}) {
    if (std::isinf(strain) || std::abs(law.at(strain).value / (E * strain) - 1) > rounding)
      return false;
  }
  return std::ranges::all_of(law.branches, [](const Branch& branch) {
    return branch.jump == 0 && branch.slope >= 0 && branch.peak_strain == 0;
  });
}

}  // namespace

Material with_knee(const Material& material) {
  const Material intact = without_loss(material);
  if (rule_of(intact)->traits().signature != signature::steel ||
      !starts_straight_and_never_falls(intact.law()))
    return material;
  Law law = material.law();
  law.counterpart.reset();
  law.cyclic = [](const Material& bar) {
    // A bar that has passed its limit holds that stress, and still unloads from where it is.
    const Material unlimited = without_limits(bar);
    return scalar_rule<bar_history_size>(signature::named("bar-with-knee"),
                                         BarWithKnee(unlimited))(unlimited);
  };
  return with_new_limits(std::move(law));
}

}  // namespace flexura::detail
