#include "analysis/calibration/joint_fit.hpp"

#include <Eigen/QR>
#include <algorithm>

#include "analysis/calibration/true_path.hpp"
#include "support/require.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t fewest_in_a_history = 10;
// A reading that misses by more than this share of the peak is a stray, and pulls no harder.
constexpr double stray = 0.15;

Values predicted(const FitTest& test, const Values& values) {
  Values ys = test.model(values, test.path);
  if (ys.size() != test.path.size())
    throw InputError("model", "the model must give one value for each point of the path");
  return ys;
}

double rms_of(const FitTest& test, Values ys) {
  ys.resize(test.measured.size(), NAN);
  for (std::size_t i = 0; i < ys.size(); ++i) ys[i] -= test.measured[i].y;
  return root_mean_square(ys);
}

// The values have been bent to suit the present path. So each path is judged by the misses that
// would be left after one more linear fit.
bool take_best_path(FitTest& test, const std::vector<Unknown>& unknowns) {
  constexpr double clearly_better = 0.999;
  if (test.other_paths.empty()) return false;
  const auto count = static_cast<Eigen::Index>(test.path.size());
  const auto as_vector = [count](Values values) {
    values.resize(static_cast<std::size_t>(count), NAN);
    return Eigen::VectorXd(Eigen::VectorXd::Map(values.data(), count));
  };
  const JointFit alone{{test}, {.step = 1e-4, .central = false}};
  Eigen::MatrixXd slopes = Eigen::MatrixXd::Zero(count, std::ssize(unknowns));
  Eigen::Index j = 0;
  for (const Values& column : slopes_of(alone.problem(), unknowns))
    slopes.col(j++) = as_vector(column).normalized();
  const Eigen::ColPivHouseholderQR<Eigen::MatrixXd> linear(slopes);
  const auto left_by = [&](const Values& path) {
    try {
      Eigen::VectorXd misses = as_vector(test.model(values_of(unknowns), path));
      for (Eigen::Index i = 0; i < count; ++i)
        misses[i] -= test.measured[static_cast<std::size_t>(i)].y;
      return (misses - slopes * linear.solve(misses)).norm();
    } catch (const InputError&) {
      return HUGE_VAL;  // The model cannot follow that one.
    }
  };
  double least = left_by(test.path);
  bool changed = false;
  for (Values& path : test.other_paths) {
    const double left = left_by(path);
    if (!(left < clearly_better * least)) continue;
    least = left;
    std::swap(test.path, path);
    changed = true;
  }
  return changed;
}

Message of_test(std::size_t index, std::size_t count, const Message& message) {
  return count > 1 ? extended(message, "test {}: {}", index + 1, message) : message;
}

// Over the first half of each leg, before it can soften, y must mostly go the way of x.
bool rises_with_x(const std::vector<Point>& points) {
  double agreement = 0;
  Point last_turn;
  std::size_t first = 0;
  for (const std::size_t turn : turning_points(points)) {
    const Point halfway = points[(first + turn + 1) / 2] - std::exchange(last_turn, points[turn]);
    agreement += halfway.x * halfway.y;
    first = turn + 1;
  }
  return agreement > 0;
}

}  // namespace

FitTest history_test(const CyclicTest& test, std::size_t most_points) {
  for (const Point p : test.measured) finite("data", p.x + p.y);
  FitTest ready{{{}, test.model, test.dimension}};
  const std::vector<Point> all = without_spikes(test.measured, ready.messages);
  demand(all.size() >= fewest_in_a_history, "data-too-short",
         "the data are too short: {} points, and this fit needs at least {}", all.size(),
         fewest_in_a_history);
  const Point reach = reach_of(all);
  demand(reach.x > 0 && reach.y > 0, "data-empty", "one column of the data holds only zeros");
  demand(rises_with_x(all), "data-opposed",
         "one column of the data falls as the other rises; give both the same sense");

  const LikelyPaths likely = likely_paths(all, most_points);
  for (const std::size_t i : likely.kept) ready.measured.push_back(all[i]);
  ready.path = likely.paths.front();
  ready.other_paths.assign(likely.paths.begin() + 1, likely.paths.end());
  Values travel{0};
  for (std::size_t i = 1; i < ready.path.size(); ++i)
    travel.push_back(travel.back() + std::abs(ready.path[i] - ready.path[i - 1]));
  ready.weights = even_weights(travel);
  ready.peak = reach.y;
  ready.cyclic = true;
  return ready;
}

LeastSquares JointFit::problem() const {
  LeastSquares joint{.effort = effort, .loop = loop};
  for (const FitTest& test : tests) {
    joint.weights.insert(joint.weights.end(), test.weights.begin(), test.weights.end());
    if (!test.cyclic) continue;
    joint.outlier = stray;
    joint.serial = true;
  }
  joint.residuals = [this](const Values& values) {
    Values misses;
    for (const FitTest& test : tests) {
      const Values ys = predicted(test, values);
      for (std::size_t i = 0; i < ys.size(); ++i)
        misses.push_back((ys[i] - test.measured[i].y) / test.peak);
    }
    return misses;
  };
  return joint;
}

Solution JointFit::with_best_paths(const Solution& first) {
  constexpr int most_rounds = 3;
  Solution best = first;
  for (int round = 0; round < most_rounds; ++round) {
    const std::vector<FitTest> before = tests;
    bool changed = false;
    for (FitTest& test : tests) changed = take_best_path(test, best.unknowns) || changed;
    if (!changed) break;
    const Solution next = minimise(problem(), best.unknowns);
    if (next.cost >= best.cost) {
      tests = before;
      break;
    }
    best = next;
  }
  return best;
}

void JointFit::record(const Solution& best, const Values& start, double poor, double hopeless,
                      Fit& fit) const {
  record_solution(problem(), best, fit);
  const Values values = values_of(best.unknowns);
  double squares = 0;
  double count = 0;
  for (const FitTest& test : tests) {
    const Values ys = predicted(test, values);
    FittedTest result{.used = test.measured,
                      .rms = rms_of(test, ys),
                      .start_rms = rms_of(test, predicted(test, start))};
    for (std::size_t i = 0; i < ys.size(); ++i) result.fitted.push_back({test.path[i], ys[i]});
    Messages said = test.messages;
    if (test.finish) test.finish(values, result, said);
    const Quantity rms{result.rms, test.dimension};
    if (result.rms > hopeless * test.peak) {
      const Message why = reason(
          "fit-misses",
          "the best fit misses by {:.3g} rms; check the units, or vary other parameters", rms);
      if (!fit.failure) fit.failure = failure_of(of_test(fit.tests.size(), tests.size(), why));
    } else if (result.rms > poor * test.peak) {
      add_warning(said, "poor-fit", "the model fits poorly, by {:.3g} rms; look at the plot", rms);
    }
    for (const Message& message : said)
      add_message(fit.messages, of_test(fit.tests.size(), tests.size(), message));
    squares += result.rms * result.rms * static_cast<double>(ys.size());
    count += static_cast<double>(ys.size());
    fit.tests.push_back(std::move(result));
  }
  fit.rms = std::sqrt(squares / count);
  fit.used = fit.tests.front().used;
  fit.fitted = fit.tests.front().fitted;
}

}  // namespace flexura::detail
