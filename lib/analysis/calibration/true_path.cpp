#include "analysis/calibration/true_path.hpp"

#include <algorithm>

namespace flexura::detail {
namespace {

constexpr std::size_t fewest_for_a_leg = 12;

// Makes the values rise, with the least sum of squares, by pooling neighbours that do not.
void pool_violators(std::span<double> values) {
  struct Pool {
    double sum;
    std::size_t count;
    [[nodiscard]] double mean() const { return sum / static_cast<double>(count); }
  };
  std::vector<Pool> pools;
  for (const double value : values) {
    Pool next{value, 1};
    for (; !pools.empty() && pools.back().mean() > next.mean(); pools.pop_back())
      next = {next.sum + pools.back().sum, next.count + pools.back().count};
    pools.push_back(next);
  }
  auto place = values.begin();
  for (const Pool& pool : pools) place = std::fill_n(place, pool.count, pool.mean());
}

// The nearest x that moves only one way between the turns.
Values steadied(const std::vector<Point>& points, const Indices& turns) {
  Values path;
  path.reserve(points.size());
  for (const std::size_t turn : turns) {
    const std::size_t first = path.size();
    const double way = points[turn].x >= (first > 0 ? points[first - 1].x : 0) ? 1 : -1;
    for (std::size_t i = first; i <= turn; ++i) path.push_back(way * points[i].x);
    const std::span leg = std::span(path).subspan(first);
    pool_violators(leg);
    // The test starts from zero, so a first reading on the wrong side of it would be a reversal
    // too.
    for (double& x : leg) x = way * (first == 0 ? std::max(x, 0.0) : x);
  }
  return path;
}

// The least-squares line of x against the count of the readings, from `first` to `last`.
struct RateLine {
  double middle = 0;
  double mean = 0;
  double rate = 0;

  RateLine(const std::vector<Point>& points, std::size_t first, std::size_t last)
      : middle(static_cast<double>(first + last) / 2) {
    const auto count = static_cast<double>(last + 1 - first);
    for (std::size_t i = first; i <= last; ++i) {
      mean += points[i].x / count;
      rate += (static_cast<double>(i) - middle) * points[i].x;
    }
    if (count > 1) rate /= count * (count * count - 1) / 12;
  }

  [[nodiscard]] double at(std::size_t i) const {
    return mean + rate * (static_cast<double>(i) - middle);
  }
};

// Through `reach` readings on each side of i, or as many in all where its leg ends.
RateLine line_about(const std::vector<Point>& points, const Indices& turns, std::size_t i,
                    std::size_t reach) {
  const auto turn = std::ranges::lower_bound(turns, i);
  const std::size_t first = turn == turns.begin() ? 0 : *(turn - 1);
  const std::size_t width = std::min(2 * reach, *turn - first);
  const std::size_t from = std::min(i - std::min(reach, i - first), *turn - width);
  return {points, from, from + width};
}

// The greatest reach at which such lines take off nothing but noise, which differs from one reading
// to the next. It is zero if there is none, as when the test did not run at a steady rate.
std::size_t reach_for_noise(const std::vector<Point>& points, const Indices& turns) {
  constexpr double most_noise = 0.025;  // Of the greatest x.
  constexpr double most_likeness = 0.25;
  const double greatest = reach_of(points).x;
  std::size_t best = 0;
  for (std::size_t reach = 4; reach <= 1024 && 2 * reach * turns.size() < points.size();
       reach *= 2) {
    double squares = 0;
    double products = 0;
    double count = 0;
    for (std::size_t i = 1; i < points.size(); i += points.size() / 1000 + 1, ++count) {
      const RateLine line = line_about(points, turns, i, reach);
      squares += std::pow(points[i].x - line.at(i), 2);
      products += (points[i].x - line.at(i)) * (points[i - 1].x - line.at(i - 1));
    }
    const double noise = std::sqrt(squares / count) / greatest;
    if (noise > 1e-9 && noise < most_noise && products < most_likeness * squares) best = reach;
  }
  return best;
}

// Noise may make any reading near a reversal the furthest. The true one is where two lines meet.
Indices corners_near(const std::vector<Point>& points, Indices turns, std::size_t reach) {
  for (std::size_t k = 0; k + 1 < turns.size(); ++k) {
    for (int round = 0; round < 2; ++round) {
      const std::size_t turn = turns[k];
      const std::size_t room =
          std::min({2 * reach, turn - (k > 0 ? turns[k - 1] : 0), turns[k + 1] - turn});
      const RateLine before(points, turn - room, turn);
      const RateLine after(points, turn, turn + room);
      const double shift = (after.at(turn) - before.at(turn)) / (before.rate - after.rate);
      if (std::abs(shift) < static_cast<double>(room) / 2)
        turns[k] = static_cast<std::size_t>(std::round(static_cast<double>(turn) + shift));
    }
  }
  return turns;
}

Values smoothed_at(const Indices& kept, const std::vector<Point>& points, const Indices& turns,
                   std::size_t reach) {
  std::vector<Point> smooth;
  Indices kept_turns;
  for (const std::size_t i : kept) {
    double x = line_about(points, turns, i, reach).at(i);
    if (std::ranges::binary_search(turns, i)) {
      if (i < turns.back()) x = (x + line_about(points, turns, i + 1, reach).at(i)) / 2;
      kept_turns.push_back(smooth.size());
    }
    smooth.push_back({x, 0});
  }
  return steadied(smooth, kept_turns);
}

// Evenly along each leg.
Indices thinned(const Indices& turns, std::size_t most_points) {
  Indices kept;
  std::size_t first = 0;
  for (const std::size_t turn : turns) {
    const std::size_t all = turn + 1 - first;
    const std::size_t count =
        std::min(all, std::max(all * most_points / (turns.back() + 1), fewest_for_a_leg));
    for (std::size_t n = 1; n <= count; ++n) kept.push_back(first + n * all / count - 1);
    first = turn + 1;
  }
  return kept;
}

// For a test that slows before it turns, so that its x has no corners. A running mean
// cuts a crest short, and a second running mean, of what the first took off, puts that back.
std::vector<Point> rounded(std::vector<Point> points, std::size_t reach) {
  const auto running_mean = [&](const Values& values) {
    Values sums{0};
    for (const double value : values) sums.push_back(sums.back() + value);
    Values means;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const std::size_t room = std::min({reach, i, values.size() - 1 - i});
      means.push_back((sums[i + room + 1] - sums[i - room]) / static_cast<double>(2 * room + 1));
    }
    return means;
  };
  Values rest(points.size());
  std::ranges::transform(points, rest.begin(), &Point::x);
  const Values first = running_mean(rest);
  std::ranges::transform(rest, first, rest.begin(), std::minus());
  const Values second = running_mean(rest);
  for (std::size_t i = 0; i < points.size(); ++i) points[i].x = first[i] + second[i];
  return points;
}

// A test that is held at a peak has many readings there, whose mean is the true one.
std::vector<Point> with_level_pauses(std::vector<Point> points, const Indices& turns,
                                     double noise) {
  for (const std::size_t turn : turns) {
    const auto is_held = [&](std::size_t i) {
      return std::abs(points[i].x - points[turn].x) < 7 * noise;
    };
    std::size_t first = turn;
    std::size_t last = turn;
    while (first > 0 && is_held(first - 1)) --first;
    while (last + 1 < points.size() && is_held(last + 1)) ++last;
    const double mean = RateLine(points, first, last).mean;
    for (std::size_t i = first; i <= last; ++i) points[i].x = mean;
  }
  return points;
}

// From the median of the second differences, which is 1.65 deviations of normal noise.
double deviation_of_x(const std::vector<Point>& points) {
  Values bends;
  for (std::size_t i = 2; i < points.size(); ++i)
    bends.push_back(std::abs(points[i].x - 2 * points[i - 1].x + points[i - 2].x));
  std::ranges::sort(bends);
  return bends[bends.size() / 2] / 1.65;
}

}  // namespace

LikelyPaths likely_paths(const std::vector<Point>& points, std::size_t most_points) {
  const Indices turns = turning_points(points);
  const std::size_t reach = reach_for_noise(points, turns);
  const Indices corners = corners_near(points, turns, reach);
  LikelyPaths likely{thinned(turns, most_points)};
  Indices& kept = likely.kept;
  kept.insert(kept.end(), corners.begin(), corners.end());
  std::ranges::sort(kept);
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());

  const auto add = [&](Values path) {
    if (std::ranges::count(likely.paths, path) == 0) likely.paths.push_back(std::move(path));
  };
  const auto add_kept = [&](const Values& whole) {
    Values path;
    for (const std::size_t i : kept) path.push_back(whole[i]);
    add(path);
  };
  // Where noise is greater than a step, the furthest reading of a leg is well past its true end.
  const double noise = deviation_of_x(points);
  const double step = 2 * reach_of(points).x * static_cast<double>(turns.size()) /
                      static_cast<double>(points.size());
  if (reach > 0 && noise > step / 2) add(smoothed_at(kept, points, corners, reach));
  add_kept(steadied(points, turns));
  if (reach > 0) add(smoothed_at(kept, points, corners, reach));
  if (reach > 4) add(smoothed_at(kept, points, corners, reach / 4));
  if (noise > 1e-9 * reach_of(points).x) {
    add_kept(steadied(with_level_pauses(points, turns, noise), turns));
    for (std::size_t wide = 2; 4 * wide * turns.size() < points.size(); wide *= 3) {
      const std::vector<Point> smooth = rounded(points, wide);
      add_kept(steadied(smooth, turning_points(smooth)));
    }
  }
  // Smaller reversals may be real: those that stand out from the noise, or all of them.
  for (const double deviations : {10.0, 4.0})
    add_kept(steadied(
        points, turning_points(points, std::min(deviations * noise / reach_of(points).x, 0.1))));
  Values measured(points.size());
  std::ranges::transform(points, measured.begin(), &Point::x);
  add_kept(measured);
  return likely;
}

}  // namespace flexura::detail
