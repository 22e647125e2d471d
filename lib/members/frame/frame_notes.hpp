#pragma once

#include "flexura/frame.hpp"
#include "members/element/members.hpp"

namespace flexura::detail {

/// Adds what a user must know of a finished analysis, which left the members as they are.
void add_frame_notes(FrameResponse& response, const FrameModel& model, Members& members);

}  // namespace flexura::detail
