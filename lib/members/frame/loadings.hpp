// The three ways in which a frame is loaded. Each steps the structure, and records all that it
// solves and any failure.
#pragma once

#include "members/frame/recorder.hpp"

namespace flexura::detail {

/// Returns whether the frame carries them. With `stop_at_limit`, it ends at the first limit.
bool apply_held_loads(Structure& structure, Recorder& recorder, const FrameModel& model,
                      bool stop_at_limit);

void push(Structure& structure, Recorder& recorder, const FrameModel& model,
          const FrameAnalysis& analysis, const FramePushover& pushover);

/// The damping must have been set.
void shake(Structure& structure, Recorder& recorder, const FrameModel& model,
           const FrameAnalysis& analysis, const Earthquake& earthquake);

/// Whether it ends at the first strain limit.
inline bool stops_at_limit(const FramePushover& pushover) {
  return !pushover.past_limits.value_or(pushover.targets.size() > 1);
}

}  // namespace flexura::detail
