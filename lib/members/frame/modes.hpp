#pragma once

#include "members/frame/structure.hpp"

namespace flexura::detail {

/// Up to `count` modes of the structure's present tangent, from the longest period.
std::vector<FrameMode> modes_of(Structure& structure, const FrameModel& model, int count);

/// From a value for each freedom that the frame has.
NodeValues node_values(const FrameModel& model, std::span<const double> values, std::size_t node);
std::vector<NodeValues> by_node(const FrameModel& model, std::span<const double> values);

}  // namespace flexura::detail
