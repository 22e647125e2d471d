// The first-order reliability method (FORM) takes the surface of failure as the plane that touches
// it at the design point. The index beta is the distance to that plane, and the probability of
// failure is Phi(-beta). Importance sampling makes no such assumption, and so can confirm it.
#include <algorithm>

#include "analysis/inverse/design_points.hpp"
#include "support/require.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t fewest_samples = 100;
constexpr std::size_t most_samples = 10'000'000;

// Most samples lie about the design points. One in five comes from a wide normal about the origin,
// so that a way of failing which the search has missed is still counted (Hesterberg, 1995).
class SamplingDensity {
 public:
  SamplingDensity(const std::vector<DesignPoint>& points, const ReliabilityOptions& options)
      : points_(points), seed_(options.seed), spread_(std::max(1.0, points[0].distance() / 2)) {
    counts_.resize(points.size() + 1);
    for (std::size_t i = 0; i < options.samples; ++i) ++counts_[part_of(i)];
  }

  [[nodiscard]] Values sample(std::size_t index) const {
    const std::size_t part = part_of(index);
    Values u(points_[0].u.size());
    for (std::size_t j = 0; j < u.size(); ++j) {
      const double z = draw_normal(seed_, index, j);
      u[j] = part == 0 ? spread_ * z : points_[part - 1].u[j] + z;
    }
    return u;
  }

  // The probability that a sample at u stands for.
  [[nodiscard]] double weight_of(const Values& u) const {
    const double squares = dot_product(u, u);
    const double log_wide = squares / 2 * (1 - 1 / (spread_ * spread_)) -
                            static_cast<double>(u.size()) * std::log(spread_);
    double density = counts_[0] * std::exp(log_wide);  // Over that of the variables themselves.
    for (std::size_t k = 0; k < points_.size(); ++k) {
      const Values& centre = points_[k].u;
      density +=
          counts_[k + 1] * std::exp(dot_product(u, centre) - dot_product(centre, centre) / 2);
    }
    return 1 / density;
  }

 private:
  [[nodiscard]] std::size_t part_of(std::size_t index) const {
    return index % 5 == 0 ? 0 : 1 + index / 5 % points_.size();
  }

  const std::vector<DesignPoint>& points_;
  std::uint64_t seed_;
  double spread_;
  Values counts_;  // Of the wide samples, and then of those about each point.
};

// If the medians fail, it is the safe side that is rare, and is summed.
struct SampleSums {
  double rare = 0;  // Of the weights.
  double squares = 0;
  double unsolved = 0;
  std::size_t unsolved_count = 0;
  Message first_reason = {};
  std::optional<Values> surprise = {};  // The nearest failure that no design point accounts for.
};

SampleSums sample(const Loop& loop, const Calculation& margin, const Nataf& nataf,
                  const std::vector<DesignPoint>& points, const ReliabilityOptions& options,
                  bool medians_fail) {
  const SamplingDensity density(points, options);
  SampleSums sums;
  const auto solve = [&](std::size_t index) -> Keep {
    const Values u = density.sample(index);
    std::optional<Message> why;
    bool fails = true;
    try {
      fails = margin_of(margin, nataf.values_at(u)) < 0;
    } catch (const InputError& error) {
      why = error.reason();
    }
    return [&, u, why, fails, weight = density.weight_of(u)] {
      sums.unsolved += why ? weight : 0;
      if (why && sums.unsolved_count++ == 0) sums.first_reason = *why;
      if (fails == medians_fail) return;
      sums.rare += weight;
      sums.squares += weight * weight;
      const bool surprises = norm_of(u) < points[0].distance() - 0.05 || is_unexplained(points, u);
      if (!why && surprises && (!sums.surprise || norm_of(u) < norm_of(*sums.surprise)))
        sums.surprise = u;
    };
  };
  loop({options.samples, "samples", solve});
  return sums;
}

void add_sampling(Reliability& result, const SampleSums& sums, std::size_t samples) {
  const bool medians_fail = result.beta < 0;
  const double rare = std::min(sums.rare, 1.0);
  const double variance = std::max(sums.squares - rare * rare / static_cast<double>(samples), 0.0);
  Reliability::Sampled sampled{medians_fail ? 1 - rare : rare, std::sqrt(variance)};
  if (rare > 0 && rare < 1) sampled.beta = (medians_fail ? 1 : -1) * normal_quantile(rare);
  result.sampled = sampled;
  if (sums.unsolved_count > 0) {
    const Message said = note("samples-unsolved",
                              "{} of the samples have no solution, and are counted as failures; "
                              "they stand for a probability of {:.2g}, and the first says: {}",
                              sums.unsolved_count, sums.unsolved, sums.first_reason);
    const bool matters = sums.unsolved > sampled.probability / 10;
    result.messages.push_back(matters ? with_severity(Severity::warning, said) : said);
  }
  // A gap of 0.1 in beta is a third or so of the probability. A few heavy samples give a great
  // error, but still show that the index has missed something.
  const bool beyond_chance =
      std::abs(sampled.probability - result.probability) > 3 * sampled.standard_error ||
      sampled.probability > 2 * result.probability;
  if (beyond_chance && std::abs(sampled.beta.value_or(HUGE_VAL) - result.beta) > 0.1) {
    add_warning(result.messages, "sampling-disagrees",
                "sampling gives a probability of {:.3g}, and the index {:.3g}; the surface of "
                "failure is not one plane, so trust the sampling",
                sampled.probability, result.probability);
  }
}

// Those that add to the probability, with the nearest first.
std::vector<DesignPoint> likely_points(const Loop& loop, Margin& margin) {
  std::vector<DesignPoint> points = find_design_points(loop, margin);
  const double furthest_kept = points.empty() ? 0 : points[0].distance() + negligibly_far;
  std::erase_if(points, [&](const DesignPoint& one) { return one.distance() > furthest_kept; });
  return points;
}

// The variable that differs most between u and `other`, which is by default the origin.
Message where(const Nataf& nataf, const Values& u, Values other = {}) {
  const Values z = nataf.z_at(u);
  other.resize(u.size());
  const Values from = nataf.z_at(other);
  std::size_t j = 0;
  for (std::size_t k = 1; k < z.size(); ++k) {
    if (std::abs(z[k] - from[k]) > std::abs(z[j] - from[j])) j = k;
  }
  const RandomVariable& variable = nataf.variables()[j];
  return note("", "where {} is {:.5g}", variable.name,
              Quantity{value_at(variable, z[j]), variable.dimension});
}

Failure no_design_point(const Margin& margin, const Nataf& nataf) {
  const char* never = margin.at_origin() > 0 ? "fail" : "meet";
  if (const auto& unsolved = margin.nearest_unsolved()) {
    return failed("no-design-point",
                  "no values were found that {} the requirement, and there is no solution {:.3g} "
                  "standard deviations away, {}: {}",
                  never, norm_of(unsolved->u), where(nataf, unsolved->u), unsolved->why);
  }
  return failed("no-design-point",
                "no values of the random variables were found that {} the requirement, so it has "
                "no index; check its units",
                never);
}

void add_doubts(Messages& messages, const Margin& margin, const Nataf& nataf,
                const std::vector<DesignPoint>& points) {
  const double nearest = points[0].distance();
  if (!points[0].smooth) {
    add_warning(messages, "rough-design-point",
                "the margin has a corner or a jump at the design point, so the index may be wrong "
                "either way; confirm it with --samples");
  }
  for (const DesignPoint& other : std::span(points).subspan(1)) {
    add_warning(messages, "other-design-point",
                "there is another design point at {:.3f}, {}, which the index leaves out; "
                "--samples counts both",
                other.distance(), where(nataf, other.u, points[0].u));
  }
  const auto& unsolved = margin.nearest_unsolved();
  if (!unsolved || norm_of(unsolved->u) > nearest + negligibly_far / 2) return;
  add_warning(messages, "unsolved-region",
              "there is no solution {:.3g} standard deviations away, {}, which the index does not "
              "count as failure; if it is one, the index is at most {:.3g}: {}",
              norm_of(unsolved->u), where(nataf, unsolved->u),
              std::min(norm_of(unsolved->u), nearest), unsolved->why);
}

// Der Kiureghian's gamma squared, which gives none to a variable that only follows another.
Values importance_at(const DesignPoint& point, const Nataf& nataf) {
  Values importance = nataf.gradient_in_z(point.gradient);
  const double sum = dot_product(importance, importance);
  for (double& one : importance) one = sum > 0 ? one * one / sum : 0;
  return importance;
}

// Whether moving it alone by a standard deviation changes the margin by more than `rounding`.
bool moves(const Calculation& margin, const Nataf& nataf, const Values& u, std::size_t j,
           double rounding) {
  std::vector<Values> places(2, nataf.values_at(u));
  const double z = nataf.z_at(u)[j];
  places[0][j] = value_at(nataf.variables()[j], z - 1);
  places[1][j] = value_at(nataf.variables()[j], z + 1);
  const std::vector<Values> found = solve_each(in_turn, margin, places);
  return found[0].empty() || found[1].empty() || !(std::abs(found[0][0] - found[1][0]) <= rounding);
}

}  // namespace

Reliability reliability_by(const Loop& loop, const Calculation& calculation,
                           const std::vector<RandomVariable>& variables,
                           const ReliabilityOptions& options) {
  check_count("random", variables.size());
  require(options.samples == 0 ||
              (options.samples >= fewest_samples && options.samples <= most_samples),
          "samples", static_cast<double>(options.samples), "must be from 100 to ten million");
  const Nataf nataf(variables, options.correlations);
  Margin margin(calculation, nataf);
  std::vector<DesignPoint> points = likely_points(loop, margin);
  std::optional<SampleSums> sums;
  for (int round = 0; round < 2 && options.samples > 0 && !points.empty(); ++round) {
    sums = sample(loop, calculation, nataf, points, options, margin.at_origin() < 0);
    if (!sums->surprise) break;
    // It shows the search another way to fail, about which the samples are then drawn too.
    margin(*sums->surprise);
    const std::vector<DesignPoint> before = std::exchange(points, likely_points(loop, margin));
    if (std::ranges::equal(before, points, {}, &DesignPoint::u, &DesignPoint::u)) break;
  }

  Reliability result{.solves = margin.solves()};
  const Values at = points.empty() ? Values(variables.size()) : points[0].u;
  result.importance = points.empty() ? Values(at.size()) : importance_at(points[0], nataf);
  for (std::size_t j = 0; j < variables.size(); ++j) {
    if (result.importance[j] > 1e-6) continue;
    result.solves += 2;
    if (moves(calculation, nataf, at, j, 1e-8 * std::abs(margin.at_origin()))) continue;
    add_warning(result.messages, "no-effect", "\"{}\" has no effect on the requirement{}",
                variables[j].name, points.empty() ? "" : " at the design point");
  }
  if (points.empty() && result.messages.size() == variables.size())
    throw InputError("random", with_severity(Severity::error, result.messages.front()));
  if (points.empty())
    return {.failure = no_design_point(margin, nataf), .messages = result.messages};

  const double nearest = points[0].distance();
  const double sign = margin.at_origin() < 0 ? -1 : 1;
  result.beta = sign * nearest;
  result.probability = normal_probability(-result.beta);
  result.design_point = nataf.values_at(at);
  // At the origin itself, only the gradient gives the direction.
  const Values& direction = nearest > 0 ? at : points[0].gradient;
  const double length = nearest > 0 ? -result.beta : norm_of(direction);
  for (const double z : nataf.z_at(direction))
    result.alpha.push_back(length != 0 ? z / length + 0.0 : 0);
  add_doubts(result.messages, margin, nataf, points);
  if (sums) add_sampling(result, *sums, options.samples);
  return result;
}

}  // namespace flexura::detail
