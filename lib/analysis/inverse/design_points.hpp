// The likeliest ways to fail. In the space of independent standard normal variables u, each is a
// point where the margin is zero that is nearer to the origin than its neighbours.
#pragma once

#include "analysis/inverse/margin.hpp"

namespace flexura::detail {

struct DesignPoint {
  Values u;
  Values gradient;      // Of the margin.
  bool smooth = false;  // Whether the margin is zero there, with its gradient in line with u.

  [[nodiscard]] double distance() const { return norm_of(u); }
};

/// The nearest first. It is empty if the margin was nowhere found to change its sign.
std::vector<DesignPoint> find_design_points(const Loop& loop, Margin& margin);

}  // namespace flexura::detail
