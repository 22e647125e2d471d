// What a user must know of how a record and its damping suit the frame.
#pragma once

#include "members/frame/structure.hpp"

namespace flexura::detail {

/// Before the first step. The response has its modes, and the structure its damping.
void add_earthquake_notes(FrameResponse& response, const FrameModel& model,
                          const Earthquake& earthquake, Structure& structure);

}  // namespace flexura::detail
