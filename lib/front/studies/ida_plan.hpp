// Reads what an incremental dynamic analysis is to run: [ida], and the flags over it.
#pragma once

#include "io/frame/frame_file.hpp"
#include "jobs/ida.hpp"

namespace flexura::detail {

/// Adds the records' files to the frame's `inputs`, and what they say to its `messages`.
/// `tree` is that from which the frame was read.
IdaPlan read_ida_plan(Fields& options, FrameFile& frame, const Node& tree);

}  // namespace flexura::detail
