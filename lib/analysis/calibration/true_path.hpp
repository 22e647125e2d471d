// What x truly did in a test whose readings of it are noisy. A law such as Steel02 starts a new
// curve at every reversal, so noise must not seem to be one. And an error at a true reversal shifts
// the whole of the next leg.
#pragma once

#include "analysis/calibration/loops.hpp"

namespace flexura::detail {

struct LikelyPaths {
  Indices kept;               // The points that remain after thinning.
  std::vector<Values> paths;  // Each has an x for each of those. The likeliest comes first.
};

/// Thins the test to about `most_points`, though never to only a few for each leg.
LikelyPaths likely_paths(const std::vector<Point>& points, std::size_t most_points);

}  // namespace flexura::detail
