#include "analysis/calibration/joint_fit.hpp"

#include <algorithm>

#include "analysis/calibration/loops.hpp"
#include "support/require.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t fewest_in_a_history = 10;
constexpr std::size_t fewest_for_a_leg = 12;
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

// Each test goes through the same steps at once, so a message must say which it is about.
Message of_test(std::size_t index, std::size_t count, const Message& message) {
  return count > 1 ? extended(message, "test {}: {}", index + 1, message) : message;
}

// As it was measured, and smoothed. Smoothing must take off no more than noise, as it would if the
// readings were not evenly spaced.
std::vector<Values> other_readings(const std::vector<Point>& points,
                                   const std::vector<std::size_t>& turns) {
  constexpr double most_noise = 0.007;  // Of the greatest x.
  Values measured(points.size());
  std::ranges::transform(points, measured.begin(), &Point::x);
  std::vector<Values> paths{measured};
  for (const std::size_t neighbours : {4U, 16U}) {
    Values path = smoothed_path(points, turns, neighbours);
    Values noise = path;
    for (std::size_t i = 0; i < noise.size(); ++i) noise[i] -= measured[i];
    if (root_mean_square(noise) < most_noise * reach_of(points).x) paths.push_back(std::move(path));
  }
  return paths;
}

}  // namespace

FitTest history_test(const CyclicTest& test, std::size_t most_points) {
  const std::vector<Point>& all = test.measured;
  for (const Point p : all) finite("data", p.x + p.y);
  demand(all.size() >= fewest_in_a_history, "data-too-short",
         "the data are too short: {} points, and this fit needs at least {}", all.size(),
         fewest_in_a_history);
  const Point reach = reach_of(all);
  demand(reach.x > 0 && reach.y > 0, "data-empty", "one column of the data holds only zeros");

  const std::vector<std::size_t> turns = turning_points(all);
  const Values path = steadied(all, turns);
  FitTest ready{{{}, test.model, test.dimension}};
  ready.peak = reach.y;
  ready.cyclic = true;
  const std::vector<Values> others = other_readings(all, turns);
  ready.other_paths.resize(others.size());
  Values travel;
  double agreement = 0;
  Point last_turn;
  std::size_t first = 0;
  for (const std::size_t turn : turns) {
    const std::size_t count = turn + 1 - first;
    const std::size_t kept =
        std::min(count, std::max(count * most_points / all.size(), fewest_for_a_leg));
    for (std::size_t n = 1; n <= kept; ++n) {
      const std::size_t i = first + n * count / kept - 1;
      travel.push_back(travel.empty() ? 0 : travel.back() + std::abs(path[i] - ready.path.back()));
      ready.measured.push_back(all[i]);
      ready.path.push_back(path[i]);
      for (std::size_t k = 0; k < others.size(); ++k) ready.other_paths[k].push_back(others[k][i]);
    }
    // Over its first half, a leg has not yet softened.
    const Point halfway = all[first + count / 2] - std::exchange(last_turn, all[turn]);
    agreement += halfway.x * halfway.y;
    first = turn + 1;
  }
  demand(agreement > 0, "data-opposed",
         "one column of the data falls as the other rises; give both the same sense");
  ready.weights = even_weights(travel);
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
  constexpr double clearly_better = 0.999;
  const Values values = values_of(first.unknowns);
  bool changed = false;
  for (FitTest& test : tests) {
    double least = rms_of(test, predicted(test, values));
    for (const Values& path : test.other_paths) {
      if (path == test.path) continue;
      try {
        const double rms = rms_of(test, test.model(values, path));
        if (!(rms < clearly_better * least)) continue;
        least = rms;
      } catch (const InputError&) {
        continue;  // The model cannot follow that one.
      }
      test.path = path;
      changed = true;
    }
  }
  return changed ? minimise(problem(), first.unknowns) : first;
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
    Messages said;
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
