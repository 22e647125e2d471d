#include "analysis/calibration/loops.hpp"

#include <algorithm>

namespace flexura::detail {
namespace {

// Shares of the greatest magnitude. x has turned if it is back by the first while y is back by the
// second. Noise seldom moves both so far at once.
constexpr double least_return = 0.004;
constexpr double unloading = 0.1;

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

std::vector<Point> without_spikes(const std::vector<Point>& points, Messages& messages) {
  constexpr std::size_t fewest_to_tell = 30;
  if (points.size() < fewest_to_tell) return points;
  // Leaves out the few greatest, however long the test stood idle.
  const auto usual = [&](double Point::*part) {
    Values sizes;
    for (const Point& p : points) sizes.push_back(std::abs(p.*part));
    std::ranges::sort(sizes);
    return sizes[sizes.size() - std::min<std::size_t>(sizes.size() / 10, 30)];
  };
  const Point most_usual{usual(&Point::x), usual(&Point::y)};
  std::vector<Point> kept;
  Indices spikes;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point before = points[i > 0 ? i - 1 : 1];
    const Point after = points[i + 1 < points.size() ? i + 1 : i - 1];
    const Point beside = reach_of({most_usual, before, after});
    const bool bad_x = std::abs(points[i].x) > 3 * beside.x;
    const bool bad_y = std::abs(points[i].y) > 2 * beside.y;
    if (bad_x || bad_y) spikes.push_back(i);
    // A good x is still a part of the history. At a reversal, the next y has already unloaded.
    const bool turns = (points[i].x - before.x) * (after.x - points[i].x) < 0;
    const double likely_y = turns ? before.y : (before.y + after.y) / 2;
    if (!bad_x) kept.push_back({points[i].x, bad_y ? likely_y : points[i].y});
  }
  if (spikes.empty()) return kept;
  add_warning(
      messages, "rows-not-read",
      "{} lone readings lie far beyond all the others, and are left out; the first is point {}",
      spikes.size(), spikes.front() + 1);
  return kept;
}

Indices turning_points(const std::vector<Point>& points, double sure_return) {
  const Point reach = reach_of(points);
  const auto has_gone = [&](Point from, Point to, double way) {
    const Point moved = way * (to - from);
    return moved.x > sure_return * reach.x ||
           (moved.x > least_return * reach.x && moved.y > unloading * reach.y);
  };
  Indices turns;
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

bool has_loops(const std::vector<Point>& points) {
  const std::size_t legs = points.empty() ? 0 : turning_points(points).size();
  if (legs < 2) return false;
  const auto [low, high] = std::ranges::minmax(points, {}, &Point::x);
  const bool goes_both_ways = std::min(-low.x, high.x) > 0.1 * reach_of(points).x;
  return (goes_both_ways && legs > 2) || count_unloaded(points, 1) + count_unloaded(points, -1) > 0;
}

}  // namespace flexura::detail
