// Where the sections that a member follows are too few, or in the wrong places, for what it did.
#pragma once

#include "flexura/frame.hpp"
#include "members/element/members.hpp"
#include "support/message.hpp"

namespace flexura::detail {

/// They cover the whole of an analysis, from the envelopes of the members.
void add_integration_warnings(Messages& messages, const FrameModel& model, Members& members);

}  // namespace flexura::detail
