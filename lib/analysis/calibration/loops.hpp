// The loops of a test, as points (x, y) in the order of the test. x is what was imposed, such as
// strain, and y is the response. The thresholds are rules of thumb.
#pragma once

#include "analysis/calibration/fitting.hpp"
#include "model/geometry/plane.hpp"

namespace flexura::detail {

/// The greatest magnitude of each.
Point reach_of(const std::vector<Point>& points);

/// Less any lone reading that is far beyond all the others, as from a logger's overload. Each gets
/// a warning.
std::vector<Point> without_spikes(const std::vector<Point>& points, Messages& messages);

using Indices = std::vector<std::size_t>;

/// Each point at which x clearly turns back, and then the last point. To go back by `sure_return`
/// of the greatest x is clear, whatever y does.
Indices turning_points(const std::vector<Point>& points, double sure_return = 0.1);

/// Whether the test unloads, so that one x has more than one y. Shuffled rows do not count.
bool has_loops(const std::vector<Point>& points);

}  // namespace flexura::detail
