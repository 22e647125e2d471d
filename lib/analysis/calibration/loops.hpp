// The loops of a test, as points (x, y) in the order of the test. x is what was imposed, such as
// strain, and y is the response. The thresholds are rules of thumb.
#pragma once

#include "analysis/calibration/fitting.hpp"
#include "model/geometry/plane.hpp"

namespace flexura::detail {

/// The greatest magnitude of each.
Point reach_of(const std::vector<Point>& points);

/// The index of each point at which x truly turns back, and then that of the last point.
std::vector<std::size_t> turning_points(const std::vector<Point>& points);

/// The nearest x that moves only one way between those points. Noise in x would otherwise be a
/// reversal, from which a law such as Steel02 starts a new curve.
Values steadied(const std::vector<Point>& points, const std::vector<std::size_t>& turns);

/// The same, for a test that ran at a steady rate. Each x is first put on a straight line through
/// its neighbours, `reach` on each side. That matters most at a reversal, where noise would shift
/// the whole of the next leg.
Values smoothed_path(std::vector<Point> points, std::vector<std::size_t> turns, std::size_t reach);

/// Whether the test unloads, so that one x has more than one y. Shuffled rows do not count.
bool has_loops(const std::vector<Point>& points);

}  // namespace flexura::detail
