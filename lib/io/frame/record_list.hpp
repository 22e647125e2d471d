// The records of an incremental dynamic analysis, as a frame file, the program or Python lists
// them.
#pragma once

#include "io/case/fields.hpp"
#include "io/frame/ground_motion.hpp"
#include "jobs/ida.hpp"

namespace flexura::detail {

struct RecordList {
  std::vector<IdaRecord> records = {};  // Each has a name of its own.
  std::vector<std::string> paths = {};  // Of the files that were read.
  Messages messages = {};
};

inline constexpr std::array<std::string_view, 4> motion_keys{"time_step", "unit", "column",
                                                             "substeps"};

/// Reads those keys over `settings`.
MotionSettings read_motion_settings(Fields& table, MotionSettings settings = {});

/// Reads the key `records`, whose paths are from `folder`. An item is a path, in which * and ? are
/// wild; a pair of them, for the two horizontal axes; or a table of x, y, z or values, which may
/// have a name and settings of its own.
RecordList read_record_list(Fields& table, const std::string& folder, const FrameModel& model,
                            const MotionSettings& settings);

}  // namespace flexura::detail
