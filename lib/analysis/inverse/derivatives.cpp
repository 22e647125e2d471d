// Derivatives of figures that are smooth only in pieces, as each has a corner wherever another
// limit comes to govern.
//
// A long step may cross such a corner, and a short one is lost in the solver's noise. So each input
// is moved both ways by a ladder of steps, each half the last. On each side, the slope is taken
// from the rungs that agree best. If the two sides then agree too, the figure is smooth over those
// rungs, and Ceres extrapolates their central differences by the method of Ridders (1982).
#include <ceres/dynamic_numeric_diff_cost_function.h>

#include <algorithm>
#include <array>

#include "analysis/inverse/inverse.hpp"
#include "support/require.hpp"

namespace flexura::detail {
namespace {

constexpr int rungs = 14;  // The shortest step is 2e-6 of the input.
constexpr int rungs_for_a_slope = 3;
constexpr double least_noise = 1e-12;  // Of a figure, as a share of it.

// A slope is judged against itself, or against this share of the figure for the whole input.
constexpr double least_slope = 1e-3;
constexpr double corner = 1e-4;    // Sides that differ by more, and by more than their errors.
constexpr double unsettled = 0.1;  // A slope with a greater error is none: the figure jumps.
constexpr double greatest_tooth = 2e-3;  // A greater jump, as a share of the figure, is real.

double step_of(int rung) { return std::ldexp(widest_difference, -rung); }

// One figure, as one input moves by shares of its size. It is NaN where there is no solution.
struct Ladder {
  double middle = 0;
  std::array<double, rungs> below = {};
  std::array<double, rungs> above = {};

  [[nodiscard]] double at(int rung, double sign) const {
    return (sign > 0 ? above : below).at(static_cast<std::size_t>(rung));
  }
  [[nodiscard]] double secant(int rung, double sign) const {
    return (at(rung, sign) - middle) / (sign * step_of(rung));
  }
  [[nodiscard]] double central(int rung) const { return (secant(rung, 1) + secant(rung, -1)) / 2; }
  // Richardson's extrapolation of three secants, which is exact for a cubic.
  [[nodiscard]] double slope(int rung, double sign) const {
    return (secant(rung, sign) - 6 * secant(rung + 1, sign) + 8 * secant(rung + 2, sign)) / 3;
  }

  [[nodiscard]] double rise(int rung, double sign) const {
    return at(rung, sign) - at(rung + 1, sign);
  }
  // Zero for a straight line, and four times as much at each longer rung for a parabola.
  [[nodiscard]] double kink(int rung, double sign) const {
    return rise(rung, sign) - 2 * rise(rung + 1, sign);
  }
  // What a parabola leaves unexplained at the shortest steps.
  [[nodiscard]] double noise(double sign) const {
    double most = least_noise * std::abs(middle);
    for (int rung = rungs - 5; rung < rungs - 3; ++rung)
      most = std::max(most, std::abs(kink(rung, sign) - 4 * kink(rung + 1, sign)) / 4);
    return most;
  }

  // As Ceres asks for it. Its steps halve too, so each lands on a rung.
  bool operator()(const double* const* step, double* figure) const {
    const double share = **step;
    *figure = share == 0 ? middle : at(std::ilogb(widest_difference / share), share);
    return true;
  }
};

struct SideSlope {
  double value = 0;
  double error = HUGE_VAL;
  int rung = 0;  // The longest step that it used.
};

// Three slopes in a row must agree, since two may do so by chance.
SideSlope slope_on(const Ladder& ladder, double sign) {
  SideSlope best;
  for (int rung = 1; rung + rungs_for_a_slope < rungs; ++rung) {
    const double slope = ladder.slope(rung, sign);
    const double error = std::abs(slope - ladder.slope(rung - 1, sign)) +
                         std::abs(slope - ladder.slope(rung + 1, sign)) +
                         ladder.noise(sign) / step_of(rung);
    if (error < best.error) best = {slope, error, rung};
  }
  return best;
}

double central_slope(const Ladder& ladder, int rung) {
  ceres::NumericDiffOptions options;
  options.max_num_ridders_extrapolations = rungs_for_a_slope;
  options.ridders_relative_initial_step_size = step_of(rung + 1);  // It starts at twice this.
  ceres::DynamicNumericDiffCostFunction<Ladder, ceres::RIDDERS> differences(
      &ladder, ceres::DO_NOT_TAKE_OWNERSHIP, options);
  differences.AddParameterBlock(1);
  differences.SetNumResiduals(1);
  const double no_step = 0;
  const double* const place = &no_step;
  double figure = 0;
  double slope = 0;
  double* slopes = &slope;
  differences.Evaluate(&place, &figure, &slopes);
  return slope;
}

// The greatest jump of the figure between two rungs. From rung to rung, a corner makes the chords
// change one way, but a jump makes one of them stand out from both its neighbours.
double greatest_jump(const Ladder& ladder, double sign) {
  // What is left at the last rung, once the slope is taken off, lies right at the input's value.
  double greatest =
      std::abs(ladder.at(rungs - 1, sign) - ladder.middle - ladder.rise(rungs - 2, sign));
  for (int rung = 1; rung + 3 < rungs; ++rung) {
    const double over_longer = -ladder.kink(rung - 1, sign) / 2;
    const double over_shorter = ladder.kink(rung, sign);
    const double of_curvature = 4 * ladder.kink(rung + 1, sign);
    const double likeness = over_longer / over_shorter;
    if (likeness > 0.5 && likeness < 2 && std::abs(over_shorter) > 3 * std::abs(of_curvature))
      greatest = std::max(greatest, std::abs(over_shorter));
  }
  return greatest;
}

double size_of_slope(const Ladder& ladder, double slope) {
  return std::max(std::abs(slope), least_slope * std::abs(ladder.middle));
}

// From the rungs that agree best.
Derivative local_derivative(const Ladder& ladder) {
  const SideSlope below = slope_on(ladder, -1);
  const SideSlope above = slope_on(ladder, 1);
  const auto settled = [&](const SideSlope& side) -> std::optional<double> {
    if (side.error > unsettled * size_of_slope(ladder, side.value)) return std::nullopt;
    return std::abs(side.value) <= side.error ? 0 : side.value;
  };
  Derivative found{.below = settled(below), .above = settled(above)};
  const double doubt =
      4 * (above.error + below.error) + corner * size_of_slope(ladder, above.value);
  found.one_sided = !found.below || !found.above || std::abs(above.value - below.value) > doubt;
  if (found.one_sided) {
    found.value = found.above ? found.above : found.below;
    if (found.value) found.error = found.above ? above.error : below.error;
    return found;
  }
  double slope = central_slope(ladder, std::max(above.rung, below.rung));
  if (!std::isfinite(slope)) slope = (above.value + below.value) / 2;  // A rung had no solution.
  found.error = std::max({above.error, below.error, std::abs(above.value - below.value) / 2});
  found.value = found.below = found.above = std::abs(slope) <= found.error ? 0 : slope;
  return found;
}

// For the whole size of the input.
//
// A figure that a search or a mesh has placed moves in tiny stairs or teeth, whose own slope is not
// the figure's. The longest steps then show the trend, and how far the local slope is from it.
Derivative derivative_on(const Ladder& ladder) {
  if (!std::isfinite(ladder.middle)) return {};
  Derivative found = local_derivative(ladder);
  const double trend = ladder.central(0);
  const double size = size_of_slope(ladder, trend);
  const double bend = std::abs(ladder.secant(0, 1) - ladder.secant(0, -1));
  const double jump = std::max(greatest_jump(ladder, -1), greatest_jump(ladder, 1));
  const double blur = 2 * jump / widest_difference;  // What those jumps could do to the trend.
  const double miss = std::max(std::abs(found.below.value_or(HUGE_VAL) - trend),
                               std::abs(found.above.value_or(HUGE_VAL) - trend));
  const double spread =
      bend + std::abs(ladder.central(1) - trend) + std::abs(ladder.central(2) - trend);
  if (!found.one_sided && miss > 4 * spread + 1e-7 * size)
    return {.value = trend, .error = spread + blur, .below = trend, .above = trend};
  const bool has_teeth = jump <= greatest_tooth * std::abs(ladder.middle) && blur > corner * size;
  // The longest steps would not agree with each other if they crossed a corner.
  const bool is_straight = bend <= 4 * blur + unsettled / 4 * size;
  if (has_teeth && is_straight) {
    if (found.one_sided || miss > 4 * (bend + blur))
      return {.value = trend, .error = bend / 2 + blur, .below = trend, .above = trend};
    found.error = std::max({found.error, blur, std::min(miss, bend)});
    return found;
  }
  for (const double sign : {-1.0, 1.0}) {
    const double change = std::abs(ladder.slope(0, sign) - found.value.value_or(0));
    if (!found.one_sided && change > unsettled * size) found.corner_nearby = true;
  }
  return found;
}

Derivative for_each_unit(Derivative whole, double size) {
  for (std::optional<double>* slope : {&whole.value, &whole.below, &whole.above}) {
    if (*slope) **slope /= size;
  }
  whole.error /= size;
  return whole;
}

}  // namespace

std::vector<std::vector<Derivative>> sensitivity_by(const Loop& loop, const Calculation& figures,
                                                    const std::vector<Variable>& inputs) {
  check_count("vary", inputs.size());
  Values start;
  for (const Variable& input : inputs) start.push_back(finite(input.name, input.value));
  const Values middle = figures(start);

  std::vector<Values> places;
  for (std::size_t j = 0; j < inputs.size(); ++j) {
    for (int rung = 0; rung < rungs; ++rung) {
      places.emplace_back(start)[j] -= step_of(rung) * size_of(inputs[j]);
      places.emplace_back(start)[j] += step_of(rung) * size_of(inputs[j]);
    }
  }
  std::vector<Values> found = solve_each(loop, figures, places);
  for (Values& there : found) there.resize(middle.size(), NAN);

  std::vector<std::vector<Derivative>> derivatives(middle.size());
  for (std::size_t i = 0; i < middle.size(); ++i) {
    std::size_t place = 0;
    for (const Variable& input : inputs) {
      Ladder ladder{middle[i]};
      for (std::size_t rung = 0; rung < ladder.above.size(); ++rung) {
        ladder.below[rung] = found[place++][i];
        ladder.above[rung] = found[place++][i];
      }
      derivatives[i].push_back(for_each_unit(derivative_on(ladder), size_of(input)));
    }
  }
  return derivatives;
}

}  // namespace flexura::detail
