// What the readers of a frame file's tables share.
#pragma once

#include <map>

#include "io/frame/frame_file.hpp"
#include "support/units.hpp"

namespace flexura::detail {

// Sizes past which a frame file is refused.
inline constexpr std::size_t most_frame_nodes = 10'000;
inline constexpr std::size_t most_frame_elements = 20'000;
inline constexpr std::size_t most_frame_sections = 1000;
inline constexpr std::size_t most_frame_loads = 1'000'000;
inline constexpr std::size_t most_kept_values = 4'000'000;  // In all the histories together.

/// What only a frame has, and so is no Dimension of a case.
enum class FrameMeasure { mass, line_mass, inertia, time, rigidity, turning_stiffness, rotation };

/// In N, mm, t, s and radians.
double frame_number_of(Fields& fields, const Node& value, std::string_view key, FrameMeasure what);
std::optional<double> frame_number(Fields& fields, std::string_view key, FrameMeasure what);

/// A whole number in this range.
int whole_within(Fields& fields, std::string_view key, int usual, int least, int most);

/// The name of a node or a member, which is text or a whole number.
std::string name_in(const Fields& fields, const Node& name, std::string_view key);

/// Whether it is a number with no unit.
bool is_bare(const Node& value);

/// The items of a list, or the one value that stands in place of a list.
std::span<const Node> one_or_more(const Node& value);

/// An entry of [sections]. It is meshed when a member first names it.
struct WrittenSection {
  const Node* entry = nullptr;
  std::shared_ptr<const Resolver> resolver = {};  // Of its case, if it has one.
  MemberSection given = {};                       // The numbers of its own table.
  std::optional<int> fibres = {};
  bool elastic = false;
  std::optional<std::size_t> made = {};  // Its place among the job's sections.
};

/// The frame so far, and its names.
struct FrameReader {
  const FrameReading& how;
  Source source;
  FrameFile frame = {};
  std::map<std::string, std::size_t, std::less<>> node_names = {};
  std::map<std::string, std::size_t, std::less<>> member_names = {};
  std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> members_between = {};
  std::map<std::string, WrittenSection, std::less<>> sections = {};

  /// The fields of the table that comes at this place among those of `[[key]]`.
  [[nodiscard]] Fields numbered(const Node& table, std::string_view key, std::size_t index);
  /// From the frame's folder. It is added to the frame's inputs.
  std::string input_path(const std::string& path);

  // Each of these refuses a name that is unknown, or is given twice.
  [[nodiscard]] std::size_t node_of(const Fields& fields, const Node& name,
                                    std::string_view key) const;
  [[nodiscard]] std::vector<std::size_t> nodes(Fields& fields, std::string_view key) const;
  /// Each is named, or is the pair of its nodes. "all" names them all.
  [[nodiscard]] std::vector<std::size_t> members(Fields& fields, std::string_view key) const;

  [[nodiscard]] Freedom freedom_of(const Fields& fields, const Node& name,
                                   std::string_view key) const;
  [[nodiscard]] NodeFlags flags_of(const Fields& fields, const Node& list,
                                   std::string_view key) const;
  /// A table such as { x = 1, rz = 2 }, none of whose values is negative.
  using ReadValue = std::function<double(Fields&, const Node&, Freedom)>;
  [[nodiscard]] NodeValues values_of(const Node& table, const std::string& place,
                                     const ReadValue& read);
  /// With one value for each axis of the frame.
  [[nodiscard]] Vector3 vector_of(Fields& fields, const Node& list, std::string_view key,
                                  const Measure& measure) const;
};

// In the order in which they are called.
void read_frame_nodes(Fields& top, FrameReader& reader);
void read_frame_sections(Fields& top, FrameReader& reader);
void read_frame_members(Fields& top, FrameReader& reader);
/// Also decides which way is up, which the supports help to tell.
void read_supports(Fields& top, FrameReader& reader);
void read_masses(Fields& top, FrameReader& reader);
/// Springs, ties and floors.
void read_links(Fields& top, FrameReader& reader);
void read_held_loads(Fields& top, FrameReader& reader);
void read_frame_analysis(Fields& top, FrameReader& reader);
void warn_of_frame_slips(Fields& top, FrameReader& reader);

// What those use.
/// The place, among the job's sections, of the one that the key `section` names.
std::optional<std::size_t> pick_section(Fields& fields, FrameReader& reader);
/// The key `mass`, for each length.
std::optional<double> read_line_mass(Fields& fields);
/// That of a section, which `key` needs.
double mass_of(const MemberSection& section, const Fields& fields, std::string_view key);
/// Sets the model's `up`, from its key or else from the loads and the supports.
void read_up(Fields& top, FrameReader& reader);
FrameLoads read_frame_loads(Fields& parent, FrameReader& reader, bool held);
void read_earthquake(const Node& table, FrameReader& reader, bool needs_record);

}  // namespace flexura::detail
