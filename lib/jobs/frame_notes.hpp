// What a frame's members are assumed to do, where the analysis itself cannot tell.
#pragma once

#include "jobs/frame.hpp"

namespace flexura::detail {

/// Adds to the job's messages those of its sections, what must restrain each, and which of them
/// lie upside down.
void note_sections(FrameJob& job);

/// Says so if a member is so compressed that it would bow or buckle in a way that is not followed.
void note_bowing(FrameAnswer& answer);

/// Says so if the sections are too far apart to follow the curvature beside the first limit.
void warn_of_coarse_limit(FrameAnswer& answer);

/// Says so if the steps of an earthquake are too long to follow even the first mode.
void warn_of_coarse_steps(FrameAnswer& answer);

}  // namespace flexura::detail
