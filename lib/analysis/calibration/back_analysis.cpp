// Fits values of a case to tests of a section or a column, by least squares on the moments or the
// forces at the measured curvatures or displacements.
#include <algorithm>
#include <atomic>
#include <cmath>

#include "analysis/calibration/joint_fit.hpp"
#include "analysis/calibration/loops.hpp"
#include "support/require.hpp"

namespace flexura {

using namespace detail;

namespace {

// Beyond one for each parameter, so that there is some scatter to give the standard errors.
constexpr std::size_t spare_points = 4;
// A value that must move by more than this factor is not what is wrong with the case.
constexpr double widest_factor = 20;
// A value this near to that factor has run to its bound.
constexpr double at_bound = 0.997;
// Data may pass the end of the curve by this factor, as readings do, with no warning.
constexpr double slight_overrun = 1.02;
// The rms miss over the largest moment: more than a test's scatter, and no likeness at all.
constexpr double poor_fit = 0.04;
constexpr double failed_fit = 0.15;
// Loops are harder to match. With no fit at all, a column misses by about the first of these.
constexpr double poor_loops = 0.1;
constexpr double failed_loops = 0.25;

// A history is slow to run. Its steps and its fibres' corners also make it a little rough, so its
// differences are long. The tolerance still leaves the values well within their errors.
constexpr Effort for_histories{.step = 1e-2,
                               .central = false,
                               .tolerance = 2e-3,
                               .least_move = 5e-4,
                               .iterations = 40,
                               .first_radius = 10};

Curve solved(const CurveModel& model, Values at) {
  CurveOptions options = model.options;
  options.max_curvature.reset();
  options.history.clear();
  options.steps = at.empty() ? std::nullopt : std::optional(1);
  options.at = std::move(at);
  Curve curve = moment_curvature(model.section, options);
  if (curve.failure) throw InputError("data", curve.failure->reason);
  return curve;
}

// Past the end of the curve, its last moment stands.
Values moments_at(const CurveModel& model, Values curvatures) {
  const double end = solved(model, {0}).ultimate.curvature;
  for (double& curvature : curvatures) curvature = std::min(curvature, end);
  Values moments;
  for (const CurvePoint& point : solved(model, curvatures).points) moments.push_back(point.moment);
  return moments;
}

std::vector<Point> checked(std::vector<Point> points, std::size_t parameters) {
  Point sum;
  for (const Point p : points)
    sum = {sum.x + finite("curvature", p.x), sum.y + finite("moment", p.y)};
  demand(sum.x >= 0, "curvatures-negative",
         "the curvatures are negative; give magnitudes, and set the case's angle");
  std::erase_if(points, [](Point p) { return p.x < 0; });
  demand(points.size() >= parameters + spare_points, "data-too-short",
         "the data are too short: {} points, and this fit needs at least {}", points.size(),
         parameters + spare_points);
  demand(sum.x != 0 && sum.y != 0, "data-empty", "the data hold no curvature, or no moment");
  return points;
}

// The solver cannot slide along a limit that it knows only by being refused, such as fu above fy.
// It stops there, and the other values may then be short of their best too.
void warn_of_edges(Fit& fit, const LeastSquares& problem, const Values& values) {
  const auto try_beside = [&](std::size_t index) -> Keep {
    Values moved = values;
    moved[index / 2] *= index % 2 == 0 ? 0.99 : 1.01;
    try {
      problem.residuals(moved);
    } catch (const InputError& error) {
      return [&fit, index, why = error.reason()] {
        add_warning(fit.messages, "parameter-at-bound",
                    "{} ran to the edge of what can be solved, so the fit may not be the best; "
                    "hold it, and fit again: {}",
                    fit.parameters[index / 2].name, why);
      };
    }
    return [] {};
  };
  problem.loop({2 * values.size(), "solves", try_beside});
}

}  // namespace

FitTest detail::curve_test(const std::function<CurveModel(const Values&)>& model,
                           const std::vector<Point>& measured, std::size_t parameters) {
  const auto moments = [model](const Values& values, const Values& curvatures) {
    return moments_at(model(values), curvatures);
  };
  FitTest test{{checked(measured, parameters), moments, Dimension::moment}};
  const Point most = reach_of(test.measured);
  Values along;
  for (const Point p : test.measured) {
    test.path.push_back(p.x);
    // The moment counts too, or the steep elastic part would have almost no weight.
    along.push_back(p.x / most.x + p.y / most.y / 2);
  }
  test.weights = even_weights(along);
  test.peak = most.y;
  test.finish = [model, most](const Values& values, FittedTest& result, Messages& messages) {
    const Curve curve = solved(model(values), {});
    result.fitted.clear();
    for (const CurvePoint& point : curve.points)
      result.fitted.push_back({point.curvature, point.moment});
    if (most.x <= slight_overrun * curve.ultimate.curvature) return;
    add_warning(messages, "data-beyond-curve",
                "the data go beyond the end of the fitted curve, whose last moment was used there");
  };
  return test;
}

Fit detail::back_analyse_by(const Loop& loop, std::vector<FitTest> tests,
                            std::vector<Parameter> start) {
  if (start.empty()) throw InputError("vary", "name at least one parameter to vary");
  if (tests.empty() || tests.size() > most_tests)
    throw InputError("data", "a fit takes from 1 to 100 tests");
  std::vector<Unknown> unknowns;
  for (const Parameter& parameter : start) {
    const double value = finite(parameter.name, parameter.value);
    require(value != 0, parameter.name, 0, "a parameter must not start at zero");
    const double shrunk = value / widest_factor;
    const double grown = value * widest_factor;
    unknowns.push_back({value, std::min(shrunk, grown), std::max(shrunk, grown)});
  }
  const bool cyclic = std::ranges::any_of(tests, &FitTest::cyclic);
  JointFit joint{std::move(tests), cyclic ? for_histories : Effort(), loop};
  const Values first = values_of(unknowns);
  // A start that makes no sense is the user's error.
  for (const double miss : joint.problem().residuals(first)) finite("model", miss);
  std::atomic<bool> was_refused = false;
  LeastSquares watched = joint.problem();
  watched.residuals = [&, residuals = watched.residuals](const Values& values) {
    try {
      return residuals(values);
    } catch (const InputError&) {
      was_refused = true;
      throw;
    }
  };
  Solution best = minimise(watched, unknowns);
  if (cyclic) best = joint.with_best_paths(best);

  Fit fit{.parameters = std::move(start)};
  for (std::size_t i = 0; i < first.size(); ++i) {
    const double factor = best.unknowns[i].value / first[i];
    if (std::max(factor, 1 / factor) > at_bound * widest_factor)
      add_warning(fit.messages, "parameter-at-bound", "{} ran to its bound",
                  fit.parameters[i].name);
  }
  if (was_refused) warn_of_edges(fit, joint.problem(), values_of(best.unknowns));
  joint.record(best, first, cyclic ? poor_loops : poor_fit, cyclic ? failed_loops : failed_fit,
               fit);
  return with_texts(fit);
}

Fit back_analyse(const std::function<CurveModel(const std::vector<double>&)>& model,
                 std::vector<Parameter> start, const std::vector<Point>& measured) {
  const FitTest test = curve_test(model, measured, start.size());
  return back_analyse_by(in_turn, {test}, std::move(start));
}

Fit back_analyse_cycles(const std::vector<CyclicTest>& tests, std::vector<Parameter> start) {
  std::vector<FitTest> ready;
  ready.reserve(tests.size());
  for (const CyclicTest& test : tests) ready.push_back(history_test(test, most_points_of_a_member));
  return back_analyse_by(in_turn, std::move(ready), std::move(start));
}

}  // namespace flexura
