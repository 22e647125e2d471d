// The part of `flexura frame` that runs many records at many intensities.
#pragma once

#include "front/commands/command.hpp"
#include "io/frame/frame_file.hpp"

namespace flexura::detail {

/// Its flags, beside --units and the forms of a result.
std::vector<Option> ida_options();

/// Whether a flag asks for the analysis, of a file that need not have [ida].
bool asks_for_ida(Fields& options);

/// Reads [ida] and the options over it. Nothing is shaken until the outcome's rows are run.
Outcome run_ida(Request& request, FrameFile frame);

}  // namespace flexura::detail
