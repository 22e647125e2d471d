// A frame file, read into a model and an analysis. docs/frames.md describes the file.
#pragma once

#include <functional>

#include "io/case/case_file.hpp"
#include "jobs/frame.hpp"
#include "jobs/resolver.hpp"

namespace flexura::detail {

struct FrameFile : FrameJob {
  std::string title = {};
  UnitSystem units = UnitSystem::si;
  std::string name = {};    // What messages call the file.
  std::string folder = {};  // From which its paths are measured.
  /// The paths of the cases and the records that it names.
  std::vector<std::string> inputs = {};
  /// The table [ida], unread; null if there is none. With it, `analysis.earthquake` is always set,
  /// and has no ground motion unless [earthquake] names one.
  Node ida = {};
};

/// Reads the case of a section. The table of commands gives one, as it knows all a case's tables.
using CaseReader = std::function<std::shared_ptr<const Resolver>(const CaseFile&)>;

struct FrameReading {
  CaseReader read_case;
  std::optional<std::string> folder = {};  // Of its paths; by default, that of the file's name.
  bool records_optional = false;           // As if it had [ida].
};

/// Throws InputError, naming the file, the line, the key and the remedy.
FrameFile read_frame_file(const CaseFile& file, const FrameReading& how);

/// The message of an error from the analysis, after the file's name and the line of its key.
Message located_in_frame(const InputError& error, const CaseFile& file);

}  // namespace flexura::detail
