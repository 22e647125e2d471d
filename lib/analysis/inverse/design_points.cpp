// A design point minimises |u|² where the margin g is zero. Ceres minimises |u|² + (w g)² instead,
// with w large. Its Gauss-Newton step is then that of Hasofer, Lind, Rackwitz and Fiessler, and its
// trust region keeps that step from going astray. The penalty leaves the point a little short of
// failure, so a last search goes along its ray.
//
// A search from the origin sees only the limit that governs on its way. So other places are then
// tried: along and between the axes, beside the design point, and far out on its safe side. The
// search starts again from any that fails, or has much less margin than that point would leave.
#include "analysis/inverse/design_points.hpp"

#include <algorithm>

#include "support/roots.hpp"

namespace flexura::detail {
namespace {

// All of these are in standard deviations.
constexpr double furthest = 37;  // Beyond this, a probability is too small for a double.
constexpr double difference = 0.01;
constexpr double same_point = 0.5;

constexpr double penalty = 30;  // w, over the gradient. It leaves a gap of |u| / 900.
constexpr double widest_gap = 3 / (penalty * penalty);
// In radians. The second leaves an error of about 0.5 % in beta.
constexpr double converged = 0.005;
constexpr double in_line = 0.1;
constexpr int most_rounds = 3;
constexpr int most_further_searches = 4;
constexpr int most_surprises = 1;

Values scaled(Values u, double factor) {
  for (double& one : u) one *= factor;
  return u;
}

bool is_near(const DesignPoint& point, const Values& u) {
  const double squares = dot_product(point.u, point.u) + dot_product(u, u);
  return squares - 2 * dot_product(point.u, u) < same_point * same_point;
}

// Ends a search that has come back to a point that is known.
struct FoundBefore {};

class PointSearch {
 public:
  PointSearch(const Loop& loop, Margin& margin)
      : loop_(loop), margin_(margin), sign_(margin.at_origin() < 0 ? -1 : 1) {}

  std::vector<DesignPoint> run() {
    search_from(Values(margin_.variables()));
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
  // Ceres varies u over this size. It is a power of two, so places that recur are just the same.
  static constexpr double size = 64;

  [[nodiscard]] static std::vector<Unknown> unknowns_at(const Values& u) {
    std::vector<Unknown> unknowns;
    for (const double one : u) unknowns.push_back({one, -furthest, furthest, size});
    return unknowns;
  }

  [[nodiscard]] LeastSquares problem_with(double weight, bool central) const {
    const auto residuals = [this, weight](Values u) {
      u.push_back(weight * margin_(u));
      return u;
    };
    const Effort effort{.step = difference / size,
                        .central = central,
                        .tolerance = 1e-6,
                        .least_move = 1e-3,
                        .iterations = 15};
    return {.residuals = residuals,
            .weights = Values(margin_.variables() + 1, 1),
            .effort = effort,
            .loop = loop_};
  }

  [[nodiscard]] Values gradient_at(const Values& u, bool central) const {
    Values gradient;
    for (const Values& column : slopes_of(problem_with(1, central), unknowns_at(u)))
      gradient.push_back(column.back());
    gradient.resize(u.size());
    return gradient;
  }

  // Positive on the side of the origin. NaN where there is no solution.
  [[nodiscard]] Values margins_at(const std::vector<Values>& places) const {
    Values all;
    const auto solve = [&](const Values& u) { return Values{sign_ * margin_(u)}; };
    for (const Values& one : solve_each(loop_, solve, places)) all.push_back(one.at(0));
    return all;
  }

  // The first round takes forward differences, which cost half as much and usually serve.
  void search_from(Values u) try {
    if (margin_.at_origin() == 0) return keep({u, gradient_at(u, true), true});
    Values gradient = gradient_at(u, false);
    double gap = 1;
    for (int round = 0; round < most_rounds && norm_of(gradient) > 0; ++round) {
      const Values from = u;
      const LeastSquares problem =
          until_known(problem_with(penalty / norm_of(gradient), round > 0), u);
      u = values_of(minimise(problem, unknowns_at(u)).unknowns);
      const Values there = gradient_at(u, true);
      if (norm_of(there) == 0) break;
      gradient = there;
      gap = std::abs(margin_(u)) / norm_of(gradient);
      const bool on_surface = gap <= widest_gap * norm_of(u);
      const bool arrived = on_surface && angle_between(u, gradient) < converged;
      // One more of Hasofer and Lind's steps then costs nothing.
      if (arrived) u = scaled(gradient, -sign_ * norm_of(u) / norm_of(gradient));
      const bool stalled = u == from || (on_surface && norm_of(u) > norm_of(from) - converged);
      if (arrived || (stalled && round > 0)) break;
    }
    const std::optional<Values> point = on_the_surface(u, gap);
    if (!point) return;
    if (norm_of(gradient) == 0) return keep({*point, scaled(*point, -sign_), false});
    const bool jumps = !(std::abs(margin_(*point)) <= difference * norm_of(gradient));
    keep({*point, gradient, angle_between(u, gradient) < in_line && !jumps});
  } catch (const FoundBefore&) {
    return;
  }

  [[nodiscard]] LeastSquares until_known(LeastSquares problem, const Values& start) const {
    problem.residuals = [this, start, residuals = problem.residuals](const Values& u) {
      for (const DesignPoint& known : points_) {
        if (known.smooth && is_near(known, u) && !is_near(known, start)) throw FoundBefore();
      }
      return residuals(u);
    };
    return problem;
  }

  // Zero where u is the nearest point of the plane that has this gradient.
  [[nodiscard]] double angle_between(const Values& u, const Values& gradient) const {
    const double cosine = -sign_ * dot_product(u, gradient) / (norm_of(u) * norm_of(gradient));
    return std::acos(std::clamp(cosine, -1.0, 1.0));
  }

  // Where the ray through u crosses the surface, which is about `gap` from it.
  [[nodiscard]] std::optional<Values> on_the_surface(const Values& u, double gap) const {
    const double radius = norm_of(u);
    if (radius == 0) return std::nullopt;
    const auto margin = [&](double r) { return margins_at({scaled(u, r / radius)}).front(); };
    const double outwards = margin(radius) > 0 ? 1 : -1;
    double last = radius;
    double next = radius;
    for (double step = 1.5 * std::clamp(gap, 1e-6, 1.0); outwards * margin(next) > 0; step *= 2) {
      if (next >= furthest) return std::nullopt;
      last = std::exchange(next, std::clamp(next + outwards * step, 0.0, furthest));
    }
    if (std::isnan(margin(next))) return std::nullopt;
    const auto solved = [&](double r) { return std::isnan(margin(r)) ? -1 : margin(r); };
    return scaled(
        u, find_root(solved, {std::min(last, next), std::max(last, next)}, 1e-7).high / radius);
  }

  void keep(DesignPoint point) {
    const auto same = std::ranges::find_if(
        points_, [&](const DesignPoint& one) { return is_near(one, point.u); });
    if (same == points_.end()) {
      points_.push_back(std::move(point));
    } else if (point.distance() < same->distance() - difference) {
      *same = std::move(point);
    }
    std::ranges::stable_sort(points_, {}, &DesignPoint::distance);
  }

  [[nodiscard]] double expected_share(const Values& u) const {
    return detail::expected_share(points_, u);
  }

  // Each place, after the share of the origin's margin that is left there. The least comes first.
  [[nodiscard]] std::vector<std::pair<double, Values>> shares_at(
      const std::vector<Values>& places) const {
    const Values margins = margins_at(places);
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
      (margins_at({scaled(u, middle)}).front() > 0 ? safe : beyond) = middle;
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
      if (unsolved && norm_of(unsolved->u) < edge_ - same_point &&
          (points_.empty() || norm_of(unsolved->u) < points_[0].distance() + difference))
        edge_ = norm_of(last_safe_before(Values(unsolved->u)));
      std::optional<Values> failure = margin_.nearest_failure();
      if (!failure || !is_nearer(*failure)) return;
      search_from(last_safe_before(*failure));
      // The search may slide away along the safe side of a jump, and never fail.
      failure = margin_.nearest_failure();
      if (!failure || !is_nearer(*failure)) continue;
      if (const auto point = on_the_surface(*failure, 3 * difference))
        keep({*point, scaled(*point, -sign_), false});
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
      if (surprises_++ < most_surprises) search_from(u);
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
    if (worst != shares.end() && of_expected(*worst) < 0.5) search_from(worst->second);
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
      const Values margins = margins_at(places);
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
      search_from(u);
      ++searches;
      const auto matters = [&](const DesignPoint& one) {
        return one.distance() < before[0].distance() + negligibly_far &&
               is_unexplained(before, one.u);
      };
      if (std::ranges::none_of(points_, matters)) ++fruitless;
    }
  }

  const Loop& loop_;
  Margin& margin_;
  double sign_;
  std::vector<DesignPoint> points_;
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
  return PointSearch(loop, margin).run();
}

}  // namespace flexura::detail
