// The forms of a frame's result. docs/frames.md lists the keys.
#pragma once

#include "io/plot/chart.hpp"
#include "io/results/layout.hpp"
#include "jobs/frame.hpp"

namespace flexura::detail {

struct ShownFrame : FrameAnswer {
  std::string title = {};
  UnitSystem units = UnitSystem::si;
};

Node frame_data(const ShownFrame& frame);
/// One key of that, or null if it has no such key.
Node frame_part(const ShownFrame& frame, std::string_view key);
/// A row for each step.
Node frame_table(const ShownFrame& frame);
Account frame_account(const ShownFrame& frame);
Figure frame_figure(const ShownFrame& frame);

/// How the load and the travel of a pushover are shown. The load is a force where the pattern has a
/// resultant along the push, and otherwise its factor.
struct PushMeasures {
  explicit PushMeasures(const ShownFrame& frame);

  [[nodiscard]] double load(double load_factor) const { return load_factor * pattern; }

  double pattern = 1;
  std::string load_name = "Load factor";
  Unit load_unit = {};
  std::string travel_name = "Rotation";
  Unit travel_unit = {"rad"};
};

}  // namespace flexura::detail
