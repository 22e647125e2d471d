// A search from the origin sees only the limit that governs on its way. So other places are then
// tried: along and between the axes, beside the design point, and far out on its safe side. The
// search starts again from any that fails, or has much less margin than that point would leave.
#include "analysis/inverse/design_points.hpp"

#include <algorithm>

#include "analysis/inverse/point_search.hpp"

namespace flexura::detail {
namespace {

constexpr int most_further_searches = 4;
constexpr int most_surprises = 1;

class Explorer {
 public:
  Explorer(const Loop& loop, Margin& margin) : margin_(margin), search_(loop, margin) {}

  std::vector<DesignPoint> run() {
    search_.search_from(Values(margin_.variables()));
    follow_known_failures();
    for (double radius = 2; points_.empty() && radius <= 8; radius *= 2) look_around(radius);
    // A nearer point moves the sphere on which to look.
    for (double radius = HUGE_VAL; !points_.empty() && points_[0].distance() < radius - same_point;)
      look_around(radius = points_[0].distance());
    if (points_.empty()) return {};
    look_beside(Values(points_[0].u));
    look_far_out();
    follow_unexplained_failures();
    follow_known_failures();
    return points_;
  }

 private:
  [[nodiscard]] double expected_share(const Values& u) const {
    return detail::expected_share(points_, u);
  }

  // Each place, after the share of the origin's margin that is left there. The least comes first.
  [[nodiscard]] std::vector<std::pair<double, Values>> shares_at(
      const std::vector<Values>& places) const {
    const Values margins = search_.margins_at(places);
    std::vector<std::pair<double, Values>> shares;
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (!std::isnan(margins[i]))
        shares.emplace_back(margins[i] / std::abs(margin_.at_origin()), places[i]);
    }
    std::ranges::stable_sort(shares);
    return shares;
  }

  // Halves the way from the origin to u, which fails or has no solution. Gives the last place that
  // was safe.
  [[nodiscard]] Values last_safe_before(const Values& u) const {
    double safe = 0;
    double beyond = 1;
    while ((beyond - safe) * norm_of(u) > 3 * difference) {
      const double middle = (safe + beyond) / 2;
      (search_.margins_at({scaled(u, middle)}).front() > 0 ? safe : beyond) = middle;
    }
    return scaled(u, safe);
  }

  // No place that was seen to fail may be nearer than the design point. Nor is the edge of what can
  // be solved left in doubt, as there may be failures just short of it.
  void follow_known_failures() {
    const auto is_nearer = [&](const Values& u) {
      return points_.empty() || norm_of(u) < points_[0].distance() - difference;
    };
    for (int round = 0; round < most_further_searches; ++round) {
      const auto& unsolved = margin_.nearest_unsolved();
      const double reach = points_.empty() ? HUGE_VAL : points_[0].distance() + negligibly_far;
      if (unsolved && norm_of(unsolved->u) < std::min(edge_ - same_point, reach + difference))
        edge_ = norm_of(last_safe_before(Values(unsolved->u)));
      std::optional<Values> failure = margin_.nearest_failure();
      if (!failure || !is_nearer(*failure)) return;
      search_.search_from(last_safe_before(*failure));
      // The search may slide away along the safe side of a jump, and never fail.
      failure = margin_.nearest_failure();
      if (!failure || !is_nearer(*failure)) continue;
      search_.keep_rough_point_near(*failure);
    }
  }

  // Along each axis, and then between pairs of them, with the most important variables first.
  [[nodiscard]] std::vector<Values> directions() const {
    constexpr std::size_t most_between_axes = 24;
    const std::size_t count = margin_.variables();
    std::vector<Values> all;
    std::vector<std::size_t> order;
    for (std::size_t j = 0; j < count; ++j) {
      order.push_back(j);
      for (const double way : {-1.0, 1.0}) all.emplace_back(count)[j] = way;
    }
    if (!points_.empty())
      std::ranges::stable_sort(order, {},
                               [&](std::size_t j) { return -std::abs(points_[0].u[j]); });
    for (const double ratio : {1.0, 0.4, 2.5}) {
      for (std::size_t second = 1; second < count; ++second) {
        for (std::size_t first = 0; first < second && all.size() < 2 * count + most_between_axes;
             ++first) {
          for (const auto& [along, across] : {std::pair(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
            Values& u = all.emplace_back(count);
            u[order[first]] = along;
            u[order[second]] = across * ratio;
          }
        }
      }
    }
    return all;
  }

  void look_around(double radius) {
    constexpr double surprise = 0.25;  // Of the origin's margin.
    if (radius < same_point) return;
    std::vector<Values> places = directions();
    for (Values& u : places) u = scaled(u, radius / norm_of(u));
    const auto shares = shares_at(places);
    for (const auto& [share, u] : shares) {
      if (share < 0 && expected_share(u) > difference) static_cast<void>(last_safe_before(u));
    }
    follow_known_failures();
    // One that nearly fails may lead to another point that is nearly as near.
    for (const auto& [share, u] : shares) {
      if (share >= std::min(expected_share(u), 1.0) - surprise) continue;
      if (surprises_++ < most_surprises) search_.search_from(u);
    }
    follow_known_failures();
  }

  // The nearest point is tilted towards each axis, at the same distance. Only the worst is
  // followed.
  void look_beside(const Values& point) {
    constexpr double tilt = 0.5;
    const double radius = norm_of(point);
    if (radius < same_point) return;
    std::vector<Values> places;
    for (std::size_t j = 0; j < point.size(); ++j) {
      for (const double way : {-tilt, tilt}) {
        Values u = point;
        u[j] += way * radius;
        u = scaled(u, radius / norm_of(u));
        if (expected_share(u) > 2 * difference) places.push_back(u);
      }
    }
    const auto shares = shares_at(places);
    const auto of_expected = [&](const auto& one) {
      return one.first / expected_share(one.second);
    };
    const auto worst = std::ranges::min_element(shares, {}, of_expected);
    if (worst != shares.end() && of_expected(*worst) < 0.5) search_.search_from(worst->second);
  }

  // Another limit may have so much margin at the origin that it governs only close to its own
  // design point. But any plane within beta of the origin cuts some axis within beta sqrt(n).
  void look_far_out() {
    constexpr std::size_t askew = 8;  // For a failure that no variable brings on alone.
    const std::size_t count = margin_.variables();
    const double beta = points_[0].distance();
    if (beta < same_point) return;
    const double far =
        std::max(beta * std::sqrt(static_cast<double>(count)), beta + negligibly_far);
    std::vector<Values> ways = directions();
    ways.resize(2 * count);
    for (std::size_t i = 0; count > 2 && i < askew; ++i) {
      Values& way = ways.emplace_back();
      for (std::size_t j = 0; j < count; ++j) way.push_back(draw_normal(1, i, j) < 0 ? -1 : 1);
    }
    // Each stays short of the known planes, and comes in if it has no solution.
    for (const double radius : {std::min(far, furthest), (far + beta) / 2, beta + negligibly_far}) {
      std::vector<Values> places;
      for (const Values& way : ways) {
        const Values u = scaled(way, std::min(radius, furthest) / norm_of(way));
        const double used = 1 - expected_share(u);
        places.push_back(scaled(u, used > 0.7 ? 0.7 / used : 1));
      }
      std::erase_if(places, [&](const Values& u) { return norm_of(u) < beta + same_point; });
      const Values margins = search_.margins_at(places);
      ways.clear();
      for (std::size_t i = 0; i < places.size(); ++i) {
        if (std::isnan(margins[i])) ways.push_back(places[i]);
      }
    }
  }

  // Ends once a few searches have found nothing that matters, as on a surface that is only curved.
  void follow_unexplained_failures() {
    constexpr int most_searches = 6;
    int searches = 0;
    int fruitless = 0;
    for (const Values& u : margin_.failures()) {
      if (fruitless == 2 || searches == most_searches) return;
      if (!is_unexplained(points_, u)) continue;
      const std::vector<DesignPoint> before = points_;
      search_.search_from(u);
      ++searches;
      const auto matters = [&](const DesignPoint& one) {
        return one.distance() < before[0].distance() + negligibly_far &&
               is_unexplained(before, one.u);
      };
      if (std::ranges::none_of(points_, matters)) ++fruitless;
    }
  }

  Margin& margin_;
  PointSearch search_;
  const std::vector<DesignPoint>& points_ = search_.points();
  int surprises_ = 0;
  double edge_ = HUGE_VAL;  // The distance at which solutions were found to end.
};

}  // namespace

double expected_share(const std::vector<DesignPoint>& points, const Values& u) {
  double share = HUGE_VAL;
  for (const DesignPoint& point : points)
    share = std::min(share, 1 - dot_product(u, point.u) / dot_product(point.u, point.u));
  return share;
}

bool is_unexplained(const std::vector<DesignPoint>& points, const Values& u) {
  return points[0].distance() > same_point && expected_share(points, u) > 0.25;
}

std::vector<DesignPoint> find_design_points(const Loop& loop, Margin& margin) {
  return Explorer(loop, margin).run();
}

}  // namespace flexura::detail
