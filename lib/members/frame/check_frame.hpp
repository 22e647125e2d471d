#pragma once

#include "flexura/frame.hpp"

namespace flexura::detail {

/// Throws InputError for whatever cannot be analysed. Each member checks its own options later.
void check_frame(const FrameModel& model, const FrameAnalysis& analysis);

/// How many equal steps each leg of a pushover has.
std::vector<std::size_t> steps_of_legs(const FramePushover& pushover);

}  // namespace flexura::detail
