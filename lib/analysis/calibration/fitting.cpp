#include "analysis/calibration/fitting.hpp"

#include <algorithm>
#include <numeric>

#include "support/require.hpp"

namespace flexura::detail {
namespace {

// A long difference may cross a jump of the model, and make a value seem very closely fixed. So
// each is also taken the other way, and the greater error stands.
std::vector<Uncertainty> cautious_uncertainty(LeastSquares problem,
                                              const std::vector<Unknown>& at) {
  std::vector<Uncertainty> found = uncertainty_of(problem, at);
  if (problem.effort.step < 1e-3) return found;
  problem.effort.step = -problem.effort.step;
  const std::vector<Uncertainty> backward = uncertainty_of(problem, at);
  for (std::size_t j = 0; j < at.size(); ++j) {
    std::optional<double>& error = found[j].standard_error;
    if (error && backward[j].standard_error.value_or(HUGE_VAL) > *error)
      error = backward[j].standard_error;
  }
  return found;
}

}  // namespace

Values even_weights(const Values& along) {
  constexpr std::size_t bins = 60;
  const auto range = std::minmax_element(along.begin(), along.end());
  const double low = *range.first;
  constexpr double least_width = 1e-300;  // Equal values then share the first bin.
  const double width = std::max(*range.second - low, least_width);
  const auto bin = [&](double value) {
    return std::min(static_cast<std::size_t>((value - low) / width * bins), bins - 1);
  };
  Values counts(bins);
  for (const double value : along) ++counts[bin(value)];
  Values weights;
  weights.reserve(along.size());
  for (const double value : along) weights.push_back(1 / counts[bin(value)]);
  return weights;
}

double root_mean_square(const Values& values) {
  const double sum = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
  return std::sqrt(sum / static_cast<double>(values.size()));
}

void record_solution(const LeastSquares& problem, const Solution& solution, Fit& fit) {
  constexpr double inseparable = 0.99;  // Each error is then seven times what it is alone.
  constexpr double close = 0.2;         // Many loops may fix both values to this share even so.
  const std::vector<Uncertainty> uncertainty = cautious_uncertainty(problem, solution.unknowns);
  const auto is_sure = [&](std::size_t j) {
    const Unknown& unknown = solution.unknowns[j];
    const double size = std::max(std::abs(unknown.value), unknown.usual);
    return problem.serial && uncertainty[j].standard_error.value_or(HUGE_VAL) < close * size;
  };
  for (std::size_t j = 0; j < fit.parameters.size(); ++j) {
    Parameter& parameter = fit.parameters[j];
    parameter.value = solution.unknowns[j].value;
    parameter.standard_error = uncertainty[j].standard_error;
    bool paired = false;
    for (std::size_t k = 0; k < fit.parameters.size(); ++k) {
      const double correlation = uncertainty[j].correlations[k];
      if (k == j || !std::isfinite(correlation)) continue;
      parameter.correlations[fit.parameters[k].name] = correlation;
      if (std::abs(correlation) < inseparable || (is_sure(j) && is_sure(k))) continue;
      paired = true;
      if (k < j) continue;
      add_warning(fit.messages, "parameters-correlated",
                  "the data cannot tell {} from {} (correlation {:.3f}); fix one of them",
                  parameter.name, fit.parameters[k].name, correlation);
    }
    if (parameter.standard_error || paired) continue;
    add_warning(fit.messages, "parameter-not-determined", "the data do not determine {}",
                parameter.name);
  }
  if (!solution.converged)
    add_warning(fit.messages, "fit-not-converged", "the fit was still moving when it stopped");
}

void check_strains(const std::vector<StressPoint>& measured, bool steel) {
  // No test reaches these as plain strains.
  constexpr double most_steel_strain = 1;
  constexpr double most_concrete_strain = 0.1;
  double largest = 0;
  for (const auto [strain, stress] : measured) {
    finite("stress", stress);
    largest = std::max(largest, std::abs(finite("strain", strain)));
  }
  demand(largest < (steel ? most_steel_strain : most_concrete_strain), "strain-too-large",
         "the strain reaches {:g}, which looks like per cent or per mille; say so in the header, "
         "as in strain (%)",
         largest);
}

StressPoint as_engineering(StressPoint point, double stretched) {
  const double stretch = stretched * point.strain;
  return {stretched * std::expm1(stretch), point.stress * std::exp(-stretch)};
}

void warn_of_modulus(Messages& messages, double modulus, bool steel, double softest_steel) {
  if (steel ? modulus >= softest_steel && modulus <= 4e5 : modulus >= 3e3 && modulus <= 1e5) return;
  add_warning(messages, "unlikely-modulus",
              "a first slope of {:.3g} is unlikely; check the units of both columns",
              as_stress(modulus));
}

Fit with_texts(Fit fit) {
  fit.warnings = texts_of(fit.messages, Severity::warning);
  return with_notes(std::move(fit));
}

}  // namespace flexura::detail
