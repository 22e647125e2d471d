// Records of ground acceleration: PEER's AT2 files, and plain tables. docs/records.md is the guide.
// Each function throws InputError, with no field, and names the file and the line where it can.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "flexura/frame.hpp"
#include "support/gravity.hpp"
#include "support/message.hpp"

namespace flexura::detail {

inline constexpr std::size_t most_motion_values = 1'000'000;

/// What the user says of a record, by the keys of these names. Where the file says otherwise, that
/// is an error.
struct MotionSettings {
  std::optional<double> time_step = {};    // In s. Uneven times are resampled at this.
  std::optional<std::string> unit = {};    // Such as "g" or "m/s2".
  std::optional<std::string> column = {};  // A heading, or a place counted from 1.
  int substeps = 1;                        // Each step is divided into this many.
};

struct GroundMotion {
  std::string name;  // For messages: the path of its file.
  double time_step = 0;
  std::vector<double> accelerations = {};  // In mm/s2, from time zero.
  Messages messages = {};
  bool vertical = false;  // By its header.
};

/// The form of the file is told from its content.
GroundMotion read_ground_motion(const std::string& path, const MotionSettings& settings = {});

/// From numbers in memory, which are in mm/s2 unless the settings have a unit.
GroundMotion ground_motion_of(std::string name, std::vector<double> values,
                              const MotionSettings& settings);

/// Along x, y and z.
using MotionComponents = std::array<std::optional<GroundMotion>, 3>;

/// Sets `time_step` and `ground`, and adds the records' messages. Where time steps differ the
/// shortest is used, and the other records are interpolated.
void set_ground(Earthquake& earthquake, const MotionComponents& components, Freedom up,
                Messages& messages);

}  // namespace flexura::detail
