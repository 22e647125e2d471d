// A frame as drawn and as displaced, with its supports and its hinges.
#pragma once

#include "io/plot/drawing.hpp"
#include "jobs/frame.hpp"

namespace flexura::detail {

/// The depth of the frame's picture over its width, as drawn.
double frame_aspect(const FrameModel& model);

/// `box` holds its key too.
void draw_frame(Drawing& page, const Box& box, const FrameAnswer& frame);

}  // namespace flexura::detail
