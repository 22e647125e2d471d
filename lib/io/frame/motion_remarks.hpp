// What the lines of words before a ground motion state of it: PEER's, ESM's, ITACA's, CSMIP's, and
// those that people type.
#pragma once

#include <span>

#include "io/frame/motion_text.hpp"

namespace flexura::detail {

struct MotionRemark {
  std::size_t line = 0;
  std::string_view text;
};

/// Sets the count, the time step, the units and `vertical`. Where remarks disagree they state
/// nothing, unless one is PEER's own. Throws InputError if they tell of another quantity.
void read_remarks(MotionText& text, std::span<const MotionRemark> remarks);

}  // namespace flexura::detail
