// The command that analyses a frame file.
#pragma once

#include "front/commands/command.hpp"
#include "io/frame/frame_file.hpp"

namespace flexura::detail {

Command frame_command();

/// Reads the request's file as a frame, settles its units, and tells the caller what it has read.
FrameFile frame_of(Request& request, bool records_optional = false);

}  // namespace flexura::detail
