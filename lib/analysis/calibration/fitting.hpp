// What the fits of laws and of cases rest on.
#pragma once

#include "analysis/calibration/least_squares.hpp"
#include "flexura/calibration.hpp"
#include "flexura/error.hpp"
#include "support/message.hpp"

namespace flexura::detail {

/// Refuses the data unless this holds.
template <class... Args>
void demand(bool holds, std::string_view id, Format<Args...> format, const Args&... args) {
  if (!holds) throw InputError("data", reason(id, format, args...));
}

/// Weights that give each of many equal stretches of `along` the same say, however points crowd.
Values even_weights(const Values& along);

double root_mean_square(const Values& values);

/// Gives `fit.parameters` their values, standard errors and correlations, and warns of what is in
/// doubt.
void record_solution(const LeastSquares& problem, const Solution& solution, Fit& fit);

/// Refuses strains that can only be per cent or per mille.
void check_strains(const std::vector<StressPoint>& measured, bool steel);

/// From true values. `stretched` is 1 if a positive strain is tension, and otherwise -1.
StressPoint as_engineering(StressPoint point, double stretched);

/// Warns of a first slope that only a wrong unit would give.
void warn_of_modulus(Messages& messages, double modulus, bool steel, double softest_steel = 2e4);

/// Fills in `notes` and `warnings`.
Fit with_texts(Fit fit);

/// A measured curve, ready for fitting. Points are (strain, stress), as magnitudes in engineering
/// terms.
struct Coupon {
  std::vector<Point> points;  // In rising strain.
  std::vector<Point> left_out;
  // Rough figures, to start from.
  double modulus = 0;
  double offset = 0;  // The strain at which the elastic line has no stress.
  double yield = 0;   // The 0.2 % proof stress of steel, or the peak of concrete.
  Point peak;

  [[nodiscard]] double peak_strain() const { return peak.x - offset; }
  [[nodiscard]] double yield_strain() const { return yield / modulus; }
};

/// Leaves out unloading, and the necking of steel. Throws InputError for data that cannot be
/// fitted.
Coupon prepare_coupon(const std::vector<StressPoint>& measured, bool steel, bool true_stress);

}  // namespace flexura::detail
