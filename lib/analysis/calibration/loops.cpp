#include "analysis/calibration/loops.hpp"

#include <algorithm>

namespace flexura::detail {
namespace {

// Shares of the greatest magnitude. x has turned once it is back by the first, or by the second
// with y back by the third. Noise seldom moves both so far at once.
constexpr double sure_return = 0.1;
constexpr double least_return = 0.004;
constexpr double unloading = 0.1;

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

// The least-squares line of x against the count of the readings, from `first` to `last`.
struct RateLine {
  double middle = 0;
  double mean = 0;
  double rate = 0;
  double squares = 0;  // Of what it misses by.

  RateLine(const std::vector<Point>& points, std::size_t first, std::size_t last)
      : middle(static_cast<double>(first + last) / 2) {
    const auto count = static_cast<double>(last + 1 - first);
    for (std::size_t i = first; i <= last; ++i) {
      mean += points[i].x / count;
      rate += (static_cast<double>(i) - middle) * points[i].x;
    }
    if (count > 1) rate /= count * (count * count - 1) / 12;
    for (std::size_t i = first; i <= last; ++i) squares += std::pow(points[i].x - at(i), 2);
  }

  [[nodiscard]] double at(std::size_t i) const {
    return mean + rate * (static_cast<double>(i) - middle);
  }
};

// Noise may make any reading near a reversal the furthest. The true one is where two lines meet.
std::size_t corner_between(const std::vector<Point>& points, std::size_t first, std::size_t last) {
  const auto squares = [&](std::size_t corner) {
    return RateLine(points, first, corner).squares + RateLine(points, corner, last).squares;
  };
  std::size_t best = (first + last) / 2;
  for (std::size_t corner = first + 2; corner + 2 <= last; ++corner) {
    if (squares(corner) < squares(best)) best = corner;
  }
  return best;
}

// How many points lie well below the line through those that were each the furthest so far. Rows
// that are only shuffled lie on or above it, as a curve bends over.
std::size_t count_unloaded(const std::vector<Point>& points, double way) {
  const double least_drop = 1.5 * unloading * reach_of(points).y;
  std::vector<Point> loading{{}};
  std::size_t count = 0;
  for (const Point& given : points) {
    const Point p = way * given;
    if (p.x > loading.back().x) loading.push_back(p);
    if (p.x <= 0 || p.x >= loading.back().x) continue;
    const auto after = std::ranges::upper_bound(loading, p.x, {}, &Point::x);
    const Point before = *(after - 1);
    const double y = std::lerp(before.y, after->y, (p.x - before.x) / (after->x - before.x));
    if (p.y < y - least_drop) ++count;
  }
  return count;
}

}  // namespace

Point reach_of(const std::vector<Point>& points) {
  Point most;
  for (const Point p : points)
    most = {std::max(most.x, std::abs(p.x)), std::max(most.y, std::abs(p.y))};
  return most;
}

std::vector<std::size_t> turning_points(const std::vector<Point>& points) {
  const Point reach = reach_of(points);
  const auto has_gone = [&](Point from, Point to, double way) {
    const Point moved = way * (to - from);
    return moved.x > sure_return * reach.x ||
           (moved.x > least_return * reach.x && moved.y > unloading * reach.y);
  };
  std::vector<std::size_t> turns;
  double way = 0;
  std::size_t furthest = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (way == 0) {
      way = has_gone({}, points[i], 1) ? 1 : has_gone({}, points[i], -1) ? -1 : 0;
      furthest = i;
    } else if (way * (points[i].x - points[furthest].x) >= 0) {
      furthest = i;
    } else if (has_gone(points[furthest], points[i], -way)) {
      turns.push_back(std::exchange(furthest, i));
      way = -way;
    }
  }
  turns.push_back(points.size() - 1);
  return turns;
}

Values steadied(const std::vector<Point>& points, const std::vector<std::size_t>& turns) {
  Values path;
  path.reserve(points.size());
  for (const std::size_t turn : turns) {
    const std::size_t first = path.size();
    const double way = points[turn].x >= (first > 0 ? points[first - 1].x : 0) ? 1 : -1;
    for (std::size_t i = first; i <= turn; ++i) path.push_back(way * points[i].x);
    const std::span leg = std::span(path).subspan(first);
    pool_violators(leg);
    for (double& x : leg) x *= way;
  }
  return path;
}

Values smoothed_path(std::vector<Point> points, std::vector<std::size_t> turns, std::size_t reach) {
  const std::vector<Point> measured = points;
  std::size_t first = 0;
  for (std::size_t k = 0; k < turns.size(); ++k) {
    std::size_t& turn = turns[k];
    if (k + 1 < turns.size()) {
      const std::size_t room = std::min({2 * reach, turn - first, turns[k + 1] - turn});
      turn = corner_between(measured, turn - room, turn + room);
    }
    const std::size_t width = std::min(2 * reach, turn - first);
    for (std::size_t i = first; i <= turn; ++i) {
      const std::size_t from = std::min(i - std::min(reach, i - first), turn - width);
      const double x = RateLine(measured, from, from + width).at(i);
      points[i].x = i == first && k > 0 ? (points[i].x + x) / 2 : x;  // A reversal has two lines.
    }
    first = turn;
  }
  return steadied(points, turns);
}

bool has_loops(const std::vector<Point>& points) {
  const std::size_t legs = points.empty() ? 0 : turning_points(points).size();
  if (legs < 2) return false;
  const auto [low, high] = std::ranges::minmax(points, {}, &Point::x);
  const bool goes_both_ways = std::min(-low.x, high.x) > sure_return * reach_of(points).x;
  return (goes_both_ways && legs > 2) || count_unloaded(points, 1) + count_unloaded(points, -1) > 0;
}

}  // namespace flexura::detail
