// The rule of Dodd and Restrepo-Posada, Model for predicting cyclic behavior of reinforcing steel,
// Journal of Structural Engineering 121 (1995). docs/cyclic-columns.md says where ours differs.
//
// A bar unloads along a straight line until its stress has changed by fy. It then rounds a knee
// towards a target, beyond which it follows its envelope, moved along to start at the furthest
// plastic strain on the other side. The paper works in true stress and strain. We keep the law's
// own, so that steady loading gives just what it does in every other analysis.
#include "members/cantilever/bar_knee.hpp"

#include <bit>

#include "model/section/cage.hpp"
#include "response/cyclic/scalar_rule.hpp"
#include "response/cyclic/steel.hpp"

namespace flexura::detail {
namespace {

// The exponent of a knee that returns to where the bar has been before.
constexpr double returning_power = 0.35;
constexpr int most_newton_steps = 100;  // About five are usual.

// Strains and stresses are positive in the way that the bar is being loaded.
struct BarPoint {
  double strain;
  double stress;
  double slope;
};

// From the end of the straight line to the target. Between their two tangents, it has gone a share
// u along the first and x along the second, where u = (1 - (1 - x)^2)^power.
Stress on_knee(const BarPoint& start, const BarPoint& target, double power, double strain) {
  const double run = target.strain - start.strain;
  const double rise = std::max(target.stress - start.stress, 0.0);
  const double gone = strain - start.strain;
  if (rise >= start.slope * run) return {start.stress + start.slope * gone, start.slope};
  const double last_slope = std::min(target.slope, rise / run);
  const double first = (rise - last_slope * run) / (start.slope - last_slope);
  const double second = run - first;

  // So u^n + (1 - x)^2 = 1, where first u + second x = gone. That is convex in u, and Newton's
  // steps from above fall straight to its root.
  const double n = 1 / power;
  const auto one_less_x = [&](double u) { return std::max(1 - (gone - first * u) / second, 0.0); };
  double u = gone <= 0 ? 0 : gone < first ? gone / first : 1;
  double u_to_n_less_1 = 0;
  for (int i = 0; i < most_newton_steps && u > 0; ++i) {
    u_to_n_less_1 = std::pow(u, n - 1);
    const double w = one_less_x(u);
    const double step =
        (u * u_to_n_less_1 + w * w - 1) / (n * u_to_n_less_1 + 2 * w * first / second);
    if (!(step > 1e-14)) break;
    u -= step;
  }
  const double dx_by_du = n * u_to_n_less_1 / (2 * one_less_x(u));
  const double gain = first * (start.slope - last_slope);
  return {start.stress + last_slope * gone + gain * u,
          last_slope + (gain > 0 ? gain / (first + second * dx_by_du) : 0)};
}

// What a bar remembers of one way of loading. A start with no slope is none.
struct BarWay {
  double plastic;  // The furthest plastic strain at which it has turned back.
  BarPoint major;  // The start of the curve of its largest loop,
  double rejoins;  // the strain at which that meets the envelope,
  double power;    // and its exponent, if it heads for the ultimate point.
  BarPoint left;   // Where the bar was last on that curve,
  BarPoint minor;  // and the start of a smaller loop's knee, which returns there.
};

struct BarHistory {
  double direction;  // 1 or -1, once it has yielded.
  BarPoint turn;     // The furthest that it has gone that way, since it last rounded a knee.
  std::array<BarWay, 2> ways;

  [[nodiscard]] BarWay& ahead() { return ways[direction > 0 ? 0 : 1]; }
  [[nodiscard]] BarWay& behind() { return ways[direction > 0 ? 1 : 0]; }
};

constexpr std::size_t bar_history_size = sizeof(BarHistory) / sizeof(double);

class BarWithKnee {
 public:
  explicit BarWithKnee(const Material& material)
      : material_(material),
        E_(unloading_modulus(material.law())),
        fy_(E_ * std::min(reach(1), reach(-1))),
        eps_u_(material.law().eps_u.value_or(usual_eps_u)) {}

  Stress operator()(double strain, std::array<double, bar_history_size>& state) const {
    auto bar = std::bit_cast<BarHistory>(state);
    if (bar.direction == 0) {
      const double sign = strain < 0 ? -1 : 1;
      if (sign * strain <= reach(sign)) return {E_ * strain, E_};
      bar.direction = sign;
    }
    if (const double back = bar.turn.strain - bar.direction * strain; back > 0) {
      const double modulus = softened_modulus(bar);
      if (modulus * back <= fy_)
        return {bar.direction * (bar.turn.stress - modulus * back), modulus};
      reverse(bar, modulus);
    }
    const Stress stress = load_on(bar, bar.direction * strain);
    state = std::bit_cast<std::array<double, bar_history_size>>(bar);
    return {bar.direction * stress.value, stress.tangent};
  }

 private:
  [[nodiscard]] double reach(double sign) const {
    return elastic_reach(sign > 0 ? material_.law().tension : material_.law().compression);
  }

  [[nodiscard]] double plastic_at(const BarPoint& point) const {
    return point.strain - point.stress / E_;
  }

  [[nodiscard]] double softened_modulus(const BarHistory& bar) const {
    const double most = std::max({bar.ways[0].plastic, bar.ways[1].plastic, plastic_at(bar.turn)});
    return E_ * std::min(0.82 + 1 / (5.55 + 1000 * most), 1.0);
  }

  [[nodiscard]] BarPoint on_envelope(BarHistory& bar, double strain) const {
    const Stress stress = material_.law().at(bar.direction * (strain + bar.behind().plastic));
    return {strain, bar.direction * stress.value, stress.tangent};
  }

  [[nodiscard]] BarPoint ultimate(BarHistory& bar) const {
    return {eps_u_ - bar.behind().plastic, on_envelope(bar, eps_u_ - bar.behind().plastic).stress,
            0};
  }

  [[nodiscard]] Stress on_major(BarHistory& bar, double strain) const {
    const BarWay& way = bar.ahead();
    const BarPoint envelope = on_envelope(bar, std::max(strain, way.rejoins));
    Stress stress{envelope.stress, envelope.slope};
    if (way.major.slope == 0) return stress;
    if (strain < way.rejoins) stress = on_knee(way.major, envelope, returning_power, strain);
    // The paper has only this curve, which would leave a bar that hardens little below its fy.
    if (const BarPoint target = ultimate(bar); way.power > 0 && strain < target.strain) {
      const Stress hardened = on_knee(way.major, target, way.power, strain);
      if (hardened.value > stress.value) stress = hardened;
    }
    return stress;
  }

  Stress load_on(BarHistory& bar, double strain) const {
    BarWay& way = bar.ahead();
    const bool minor = way.minor.slope > 0 && strain < way.left.strain;
    Stress stress =
        minor ? on_knee(way.minor, way.left, returning_power, strain) : on_major(bar, strain);
    // Whatever its target, the curve has no jump at its start.
    if (const BarPoint& start = way.minor.slope > 0 ? way.minor : way.major; start.slope > 0) {
      const double elastic = start.stress + start.slope * (strain - start.strain);
      if (stress.value > elastic) stress = {elastic, start.slope};
      if (stress.value < start.stress) stress = {start.stress, 0};
    }
    bar.turn = {strain, stress.value, stress.tangent};
    if (!minor) way.left = bar.turn;
    return stress;
  }

  void reverse(BarHistory& bar, double modulus) const {
    const bool furthest = plastic_at(bar.turn) > bar.ahead().plastic;
    if (furthest) bar.ahead().plastic = plastic_at(bar.turn);
    bar.direction = -bar.direction;

    BarWay& way = bar.ahead();
    const BarPoint start{fy_ / modulus - bar.turn.strain, fy_ - bar.turn.stress, modulus};
    const bool outside = way.major.slope > 0 && start.strain < way.major.strain;
    if (!furthest && !outside && way.left.stress + bar.turn.stress <= 2 * fy_) {
      way.minor = start;
      return;
    }
    way.major = start;
    way.minor = {};
    const double stress = on_envelope(bar, way.plastic + reach(bar.direction)).stress;
    way.rejoins = way.plastic + stress / modulus;
    const bool hardened = stress > (1 + 1e-9) * E_ * reach(bar.direction);
    way.power = hardened ? hardened_power(bar, start) : 0;
  }

  // Omega measures how full the loop is. Its limits, and the strain of 0.2, are those of Restrepo's
  // revision of 2011.
  [[nodiscard]] double hardened_power(BarHistory& bar, const BarPoint& start) const {
    const double fu = ultimate(bar).stress;
    const double stress = (fu - start.stress) / (2 * fu);
    const double strain = std::min(std::abs(1 - (bar.behind().plastic + start.strain) / 0.2), 1.04);
    const double omega = std::clamp(
        (0.001 + 1.08e-3 / (1.043 - strain)) / 0.18 * (stress - 0.69) + 0.085, 0.05, 0.085);
    return 56.689 * std::pow(omega - 0.077, 2) - 4.921 * (omega - 0.077) + 0.1;
  }

  Material material_;
  double E_;
  double fy_;
  double eps_u_;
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
