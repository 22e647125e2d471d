#include "io/frame/frame_file.hpp"

#include <filesystem>

#include "io/case/readers.hpp"
#include "io/frame/reader.hpp"
#include "jobs/frame_notes.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// A file of thousands of members may have one slip in each.
constexpr std::size_t most_frame_warnings = 20;

void read_frame_heading(Fields& top, const Node& tree, FrameFile& frame) {
  const auto is_of_a_case = [](const Node& item) { return same_name(item.key, "materials"); };
  if (std::ranges::any_of(tree.items, is_of_a_case)) {
    top.fail("materials",
             "this is a case, and not a frame; a frame file names its cases under [sections]");
  }
  const std::optional<int> format = top.integer("format");
  if (format && *format != 1) {
    top.fail("format", fmt::format("format = {} is unknown to this version; a later format needs a "
                                   "later Flexura",
                                   *format));
  }
  frame.title = top.text("title").value_or("");
  frame.units = read_units(top).value_or(UnitSystem::si);
  for (const char* key :
       {"up", "load_steps", "modes", "sections", "nodes", "supports", "masses", "members",
        "springs", "ties", "floors", "loads", "pushover", "earthquake", "ida", "output"})
    top.find(key);
  top.done();
  if (!format) top.fail("format", "format is missing; start the file with format = 1");
}

void read_frame_tables(const Node& tree, FrameReader& reader) {
  Fields top(tree, "", reader.source);
  read_frame_heading(top, tree, reader.frame);
  for (const auto read :
       {read_frame_nodes, read_frame_sections, read_frame_members, read_supports, read_masses,
        read_links, read_held_loads, read_frame_analysis, warn_of_frame_slips})
    read(top, reader);
  reader.frame.hold_floating_nodes();
  if (reader.frame.units == UnitSystem::us && !reader.source.first_bare.empty()) {
    top.warn("units", warning("bare-numbers-in-si",
                              "units = \"us\" sets only how results are shown; bare numbers, such "
                              "as {}, are still N, mm, t and s",
                              reader.source.first_bare));
  }
}

// Those in the frame's own tables, and not in the cases that it holds.
void find_lines(const Node& node, std::string_view key, std::vector<int>& lines) {
  for (const Node& item : node.items) {
    if (same_name(item.key, key)) lines.push_back(item.line);
    if (!same_name(item.key, "case")) find_lines(item, key, lines);
  }
}

}  // namespace

FrameFile read_frame_file(const CaseFile& file, const FrameReading& how) {
  FrameReader reader{how, Source{file.name}};
  FrameFile& frame = reader.frame;
  frame.name = file.name;
  frame.folder = how.folder.value_or(std::filesystem::path(file.name).parent_path().string());
  try {
    read_frame_tables(file.tree, reader);
  } catch (const InputError& error) {
    const Message why = with_warnings(error.reason(), reader.source.warnings);
    throw InputError(error.field(), file.encoding_hint.empty()
                                        ? why
                                        : extended(why, "{}\n{}", why, file.encoding_hint));
  }
  Messages& warnings = reader.source.warnings;
  if (warnings.size() > most_frame_warnings) {
    const std::size_t more = warnings.size() - most_frame_warnings;
    warnings.resize(most_frame_warnings);
    warnings.push_back(warning("more-warnings", "the file has {} more warnings", more));
  }
  add_messages(frame.messages, warnings);
  note_sections(frame);
  return std::move(frame);
}

Message located_in_frame(const InputError& error, const CaseFile& file) {
  std::vector<int> lines;
  if (!error.field().empty()) find_lines(file.tree, error.field(), lines);
  return placed(Place{file.name, lines.size() == 1 ? lines.front() : 0}, error.reason());
}

}  // namespace flexura::detail
