// Least squares on several tests at once, which share their parameters.
#pragma once

#include <span>

#include "analysis/calibration/fitting.hpp"

namespace flexura::detail {

inline constexpr std::size_t most_tests = 100;

/// A test that is ready to be fitted.
struct FitTest : CyclicTest {
  Values path = {};  // The x at which the model gives its y for each measured point.
  std::vector<Values> other_paths = {};  // Other readings of the same x, with less or more noise.
  Values weights = {};                   // They sum to about 60.
  double peak = 0;  // The greatest measured y, by which its misses are divided.
  bool cyclic = false;
  Messages messages = {};  // Of its data.
  /// At the fitted values, says what there is to say of the model, and may redraw `fitted`.
  std::function<void(const Values& values, FittedTest& result, Messages& messages)> finish = {};
};

/// Leaves out spikes, finds the likely paths, and thins them to about `most_points`.
/// Throws InputError for data that is too short, or that falls where it should rise.
FitTest history_test(const CyclicTest& test, std::size_t most_points);

struct JointFit {
  std::vector<FitTest> tests;
  Effort effort = {};
  Loop loop = in_turn;

  /// It refers to the tests, which must outlive it.
  [[nodiscard]] LeastSquares problem() const;
  /// Only the response shows which wiggles of a path were real. So each test takes whichever of its
  /// paths fits best, and then the fit is made again.
  [[nodiscard]] Solution with_best_paths(const Solution& first);
  /// Fills in the parameters and the tests. A miss of more than `poor` of a test's peak gets a
  /// warning, and one of more than `hopeless` is a failure.
  void record(const Solution& best, const Values& start, double poor, double hopeless,
              Fit& fit) const;
};

/// The test of a monotonic curve, to which back_analyse fits a section.
FitTest curve_test(const std::function<CurveModel(const Values&)>& model,
                   const std::vector<Point>& measured, std::size_t parameters);

/// Fits values of a case, each within a factor of 20 of its start.
Fit back_analyse_by(const Loop& loop, std::vector<FitTest> tests, std::vector<Parameter> start);

/// A section or a column is stepped to each of its points, so more would cost time.
inline constexpr std::size_t most_points_of_a_member = 500;

}  // namespace flexura::detail
