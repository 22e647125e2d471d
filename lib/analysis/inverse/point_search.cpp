// A design point minimises |u|² where the margin g is zero. Ceres minimises |u|² + (w g)² instead,
// with w large. Its Gauss-Newton step is then that of Hasofer, Lind, Rackwitz and Fiessler, and its
// trust region keeps that step from going astray. The penalty leaves the point a little short of
// failure, so a last search goes along its ray.
#include "analysis/inverse/point_search.hpp"

#include <algorithm>

#include "support/roots.hpp"

namespace flexura::detail {
namespace {

constexpr double penalty = 30;  // w, over the gradient. It leaves a gap of |u| / 900.
constexpr double widest_gap = 3 / (penalty * penalty);
// In radians. The second leaves an error of about 0.5 % in beta.
constexpr double converged = 0.005;
constexpr double in_line = 0.1;
constexpr int most_rounds = 3;

// Ceres varies u over this size. It is a power of two, so places that recur are just the same.
constexpr double size_of_u = 64;

std::vector<Unknown> unknowns_at(const Values& u) {
  std::vector<Unknown> unknowns;
  for (const double one : u) unknowns.push_back({one, -furthest, furthest, size_of_u});
  return unknowns;
}

bool is_near(const DesignPoint& point, const Values& u) {
  const double squares = dot_product(point.u, point.u) + dot_product(u, u);
  return squares - 2 * dot_product(point.u, u) < same_point * same_point;
}

// Ends a search that has come back to a point that is known.
struct FoundBefore {};

}  // namespace

PointSearch::PointSearch(const Loop& loop, Margin& margin)
    : loop_(loop), margin_(margin), sign_(margin.at_origin() < 0 ? -1 : 1) {}

LeastSquares PointSearch::problem_with(double weight, bool central) const {
  const auto residuals = [this, weight](Values u) {
    u.push_back(weight * margin_(u));
    return u;
  };
  const Effort effort{.step = difference / size_of_u,
                      .central = central,
                      .tolerance = 1e-6,
                      .least_move = 1e-3,
                      .iterations = 15};
  return {.residuals = residuals,
          .weights = Values(margin_.variables() + 1, 1),
          .effort = effort,
          .loop = loop_};
}

Values PointSearch::gradient_at(const Values& u, bool central) const {
  Values gradient;
  for (const Values& column : slopes_of(problem_with(1, central), unknowns_at(u)))
    gradient.push_back(column.back());
  gradient.resize(u.size());
  return gradient;
}

Values PointSearch::margins_at(const std::vector<Values>& places) const {
  Values all;
  const auto solve = [&](const Values& u) { return Values{sign_ * margin_(u)}; };
  for (const Values& one : solve_each(loop_, solve, places)) all.push_back(one.at(0));
  return all;
}

// The first round takes forward differences, which cost half as much and usually serve.
void PointSearch::search_from(Values u) try {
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

LeastSquares PointSearch::until_known(LeastSquares problem, const Values& start) const {
  problem.residuals = [this, start, residuals = problem.residuals](const Values& u) {
    for (const DesignPoint& known : points_) {
      if (known.smooth && is_near(known, u) && !is_near(known, start)) throw FoundBefore();
    }
    return residuals(u);
  };
  return problem;
}

// Zero where u is the nearest point of the plane that has this gradient.
double PointSearch::angle_between(const Values& u, const Values& gradient) const {
  const double cosine = -sign_ * dot_product(u, gradient) / (norm_of(u) * norm_of(gradient));
  return std::acos(std::clamp(cosine, -1.0, 1.0));
}

std::optional<Values> PointSearch::on_the_surface(const Values& u, double gap) const {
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

void PointSearch::keep_rough_point_near(const Values& u) {
  if (const auto point = on_the_surface(u, 3 * difference))
    keep({*point, scaled(*point, -sign_), false});
}

void PointSearch::keep(DesignPoint point) {
  const auto same =
      std::ranges::find_if(points_, [&](const DesignPoint& one) { return is_near(one, point.u); });
  if (same == points_.end()) {
    points_.push_back(std::move(point));
  } else if (point.distance() < same->distance() - difference) {
    *same = std::move(point);
  }
  std::ranges::stable_sort(points_, {}, &DesignPoint::distance);
}

}  // namespace flexura::detail
