// The likeliest ways to fail. In the space of independent standard normal variables u, each is a
// point where the margin is zero that is nearer to the origin than its neighbours.
#pragma once

#include "analysis/inverse/margin.hpp"

namespace flexura::detail {

/// A point that is this much further than the nearest adds under about 5 % to the probability.
inline constexpr double negligibly_far = 1;

struct DesignPoint {
  Values u;
  Values gradient;      // Of the margin.
  bool smooth = false;  // Whether the margin is zero there, with its gradient in line with u.

  [[nodiscard]] double distance() const { return norm_of(u); }
};

/// The share of the origin's margin that the planes through these points leave at u.
double expected_share(const std::vector<DesignPoint>& points, const Values& u);

/// Whether a failure at u is well on the safe side of all those planes, and so of another kind.
bool is_unexplained(const std::vector<DesignPoint>& points, const Values& u);

/// The nearest first. It is empty if the margin was nowhere found to change its sign.
std::vector<DesignPoint> find_design_points(const Loop& loop, Margin& margin);

}  // namespace flexura::detail
