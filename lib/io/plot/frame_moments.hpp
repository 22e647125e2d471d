// The bending moments of a plane frame, drawn on the side that is in tension.
#pragma once

#include "io/plot/drawing.hpp"
#include "jobs/frame.hpp"
#include "support/units.hpp"

namespace flexura::detail {

/// Whether it is plane, and some member is bent at the last step.
bool has_moments_to_draw(const FrameAnswer& frame);

/// `box` holds its caption too.
void draw_moments(Drawing& page, const Box& box, const FrameAnswer& frame, const Unit& unit);

}  // namespace flexura::detail
