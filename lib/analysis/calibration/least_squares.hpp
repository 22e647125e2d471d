// Weighted least squares within bounds, by Ceres Solver.
#pragma once

#include <cmath>
#include <functional>
#include <optional>
#include <vector>

#include "support/loop.hpp"

namespace flexura::detail {

using Values = std::vector<double>;

/// How hard to try. The defaults suit a model that is quick, and smooth to the last digits.
struct Effort {
  double step = 1e-5;        // Of the differences, over an unknown's size.
  bool central = true;       // Forward differences cost half as much.
  double tolerance = 1e-10;  // It ends when the cost falls by no more than this share,
  double least_move = 1e-8;  // or when the unknowns move by no more than this one.
  int iterations = 300;
  double first_radius = 10;  // Of the trust region. Rough starts need short first steps.
};

struct LeastSquares {
  /// The model less the measurements, over a typical measurement. It may throw InputError for
  /// values that make no sense. Derivatives are taken from just beyond a bound, if it allows that.
  std::function<Values(const Values&)> residuals;
  Values weights;             // One for each residual, of the order of 1 or less.
  double outlier = HUGE_VAL;  // Huber's loss: a residual beyond this pulls no harder.
  Effort effort = {};
  Loop loop = in_turn;  // Makes every call of `residuals`.
  bool serial = false;  // Whether they are in the order of a history, so neighbours miss alike.
};

struct Unknown {
  double value = 0;
  double least = -HUGE_VAL;
  double most = HUGE_VAL;
  double usual = 0;  // Steps and errors are judged against the value, or this if it is larger.
};

struct Solution {
  std::vector<Unknown> unknowns;
  double cost = HUGE_VAL;  // Infinity if even the start made no sense.
  bool converged = false;
};

struct Uncertainty {
  std::optional<double> standard_error;  // None where the data do not fix the value.
  Values correlations;                   // With each unknown.
};

Values values_of(const std::vector<Unknown>& unknowns);
Solution minimise(const LeastSquares& fit, std::vector<Unknown> start);
/// Infinity if the values make no sense.
double cost_at(const LeastSquares& fit, const std::vector<Unknown>& at);
/// Of the residuals, for each unknown in turn. It is empty if the values make no sense.
std::vector<Values> slopes_of(const LeastSquares& fit, const std::vector<Unknown>& at);
std::vector<Uncertainty> uncertainty_of(const LeastSquares& fit, const std::vector<Unknown>& at);

}  // namespace flexura::detail
