// Which of the numbers in a ground motion's file are its accelerations, and which its times.
#pragma once

#include "io/frame/ground_motion.hpp"
#include "io/frame/motion_text.hpp"

namespace flexura::detail {

struct MotionSamples {
  std::vector<double> values;
  std::vector<double> times = {};  // Empty if it gives none.
  std::size_t times_in_a_row = 1;
  std::string unit = {};  // From a heading.
  bool chosen = false;    // By `column` or by its heading, from what may be other quantities.
};

/// Throws InputError where the layout is in doubt, or the count is not that of the header.
MotionSamples motion_samples(const MotionText& text, const MotionSettings& settings);

}  // namespace flexura::detail
