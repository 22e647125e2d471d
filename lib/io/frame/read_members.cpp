// [[members]]: each table gives one section and one set of options to any number of members.
#include "io/frame/reader.hpp"
#include "model/geometry/plane.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr int most_divisions = 100;
constexpr std::size_t most_own_points = 100;

// What the members of one table share.
struct MemberKind {
  std::size_t section = 0;
  ElementOptions options = {};
  std::size_t divisions = 1;
  double mass = 0;                       // For each length.
  std::optional<double> mean_mass = {};  // Of the sections of its own points, if all have one.
};

std::array<double, 2> read_hinge_lengths(Fields& fields) {
  const std::vector<double> lengths = fields.numbers("hinge_length", measure::stretch);
  if (lengths.empty()) return {};
  if (lengths.size() > 2 || std::ranges::min(lengths) < 0 || std::ranges::max(lengths) == 0)
    fields.fail("hinge_length", "hinge_length is a positive length, or one for each end");
  fields.warn_unused("points", "with a hinge_length");
  return {lengths.front(), lengths.back()};
}

// Gives the section of the first.
std::optional<std::size_t> read_own_points(Fields& member, FrameReader& reader,
                                           std::optional<std::size_t> usual, MemberKind& kind) {
  const std::span<const Node> tables = one_or_more(member.table("own_points"));
  if (tables.empty()) return std::nullopt;
  if (tables.size() > most_own_points) member.fail("own_points", "give at most 100 own_points");
  if (kind.divisions > 1 || member.find("hinge_length") != nullptr)
    member.fail("own_points", "own_points go with neither divisions nor a hinge_length");
  member.warn_unused("points", "with own_points");
  std::optional<std::size_t> first;
  kind.mean_mass = 0;
  for (const Node& table : tables) {
    Fields fields(table, member.locate("").table + ", own_points", reader.source);
    const std::optional<std::size_t> named = pick_section(fields, reader);
    if (!usual) fields.need("section");
    const double place = fields.required("place", measure::plain);
    const double weight = fields.required("weight", measure::plain);
    fields.done();
    const std::size_t section = named.value_or(usual.value_or(0));
    kind.options.own_points.push_back({reader.frame.sections[section].section, place, weight});
    if (!first) first = section;
    const std::optional<double>& mass = reader.frame.sections[section].mass;
    kind.mean_mass =
        kind.mean_mass && mass ? std::optional(*kind.mean_mass + weight * *mass) : std::nullopt;
  }
  return first;
}

// The section's own are found only when a member needs them, as that takes a mesh of its outline.
void give_torsion_and_shear(const Fields& fields, bool shear, bool spatial, MemberSection& section,
                            ElementOptions& options) {
  const char* lacking = nullptr;
  if (shear && spatial && !section.GAx) lacking = "GAx";
  if (shear && !section.GAy) lacking = "GAy";
  if (spatial && !section.GJ) lacking = "GJ";
  try {
    if (lacking != nullptr) add_torsion_and_shear(section);
  } catch (const InputError& error) {
    fields.fail("section", bad_input("give section {} its {} in [sections]: {}",
                                     quote(section.name), lacking, error.reason()));
  }
  if (spatial) options.GJ = section.GJ;
  if (shear) options.GAy = section.GAy;
  if (shear && spatial) options.GAx = section.GAx;
}

std::optional<Vector3> read_top(Fields& fields, const FrameReader& reader) {
  const Node* top = fields.find("top");
  if (top == nullptr) return std::nullopt;
  if (!reader.frame.model.spatial) {
    fields.fail("top",
                "top is for a spatial frame; in a plane the top is to the left, looking from the "
                "first node to the second");
  }
  if (top->items.size() != 3) fields.fail("top", "top is a direction, such as [0, 0, 1]");
  return reader.vector_of(fields, *top, "top", measure::plain);
}

MemberKind read_member_kind(Fields& fields, FrameReader& reader) {
  for (const char* key : {"section", "names", "points", "geometry", "divisions", "hinge_length",
                          "own_points", "pins", "shear", "top", "mass"})
    fields.find(key);
  fields.need("nodes");
  if (fields.table("own_points").items.empty()) fields.need("section");
  fields.done();

  MemberKind kind;
  ElementOptions& options = kind.options;
  options.geometry = static_cast<Geometry>(
      fields.choice("geometry", {"linear", "p-delta", "corotational"}).value_or(1));
  options.points = whole_within(fields, "points", options.points, 3, 20);
  options.hinge_lengths = read_hinge_lengths(fields);
  const std::size_t pins = fields.choice("pins", {"none", "first", "second", "both"}).value_or(0);
  options.pinned = {pins == 1 || pins == 3, pins >= 2};
  options.top = read_top(fields, reader);
  kind.divisions =
      static_cast<std::size_t>(whole_within(fields, "divisions", 1, 1, most_divisions));

  const std::optional<std::size_t> named = pick_section(fields, reader);
  kind.section = named.value_or(read_own_points(fields, reader, named, kind).value_or(0));
  MemberSection& section = reader.frame.sections[kind.section];
  give_torsion_and_shear(fields, fields.boolean("shear").value_or(false),
                         reader.frame.model.spatial, section, options);
  if (const Node& mass = fields.table("mass"); mass.type != Node::Type::boolean) {
    kind.mass = read_line_mass(fields).value_or(0);
  } else if (mass.number != 0) {
    kind.mass = kind.mean_mass ? *kind.mean_mass : mass_of(section, fields, "mass");
  }
  return kind;
}

void check_member(const Fields& fields, const Node& pair, const FrameModel& model,
                  const FrameMember& member, std::size_t divisions) {
  const auto refuse = [&](std::string_view key, const Message& why) {
    fields.fail(key, placed("member " + quote(member.name) + " ", why), &pair);
  };
  const Vector3 span = between(model.nodes[member.nodes[0]].at, model.nodes[member.nodes[1]].at);
  const double length = magnitude(span);
  if (length == 0)
    refuse("nodes", bad_input("has no length; nodes at one place are joined by a spring or a tie"));

  const double longest_hinge = length / static_cast<double>(4 * divisions);
  if (!at_most(std::ranges::max(member.options.hinge_lengths), longest_hinge)) {
    refuse("hinge_length", bad_input("takes a hinge_length of at most {:.5g}, a quarter of {}",
                                     as_length(longest_hinge),
                                     divisions > 1 ? "each of its divisions" : "its length"));
  }
  if (const std::optional<Vector3>& top = member.options.top) {
    const double along = (span[0] * (*top)[0] + span[1] * (*top)[1] + span[2] * (*top)[2]) / length;
    constexpr double parallel = 1 - 1e-12;
    if (std::abs(along) >= parallel * magnitude(*top))
      refuse("top", bad_input("lies along its top; give a direction across it"));
  }
}

// Two members between the same nodes are usually a slip, unless they have names of their own.
std::string usual_name(Fields& fields, const FrameReader& reader, std::size_t first,
                       std::size_t second) {
  const std::vector<FrameNode>& nodes = reader.frame.model.nodes;
  const std::string plain = nodes[first].name + "-" + nodes[second].name;
  const std::size_t earlier = reader.members_between.count(std::minmax(first, second));
  if (earlier == 1) {
    fields.warn("nodes", warning("members-coincide",
                                 "member {} lies on another, and both count; if that is meant, "
                                 "give them names",
                                 quote(plain)));
  }
  std::string name = plain;
  for (std::size_t i = std::max<std::size_t>(earlier + 1, 2); reader.member_names.contains(name);
       ++i)
    name = fmt::format("{} ({})", plain, i);
  return name;
}

void add_member_to(FrameReader& reader, const FrameMember& member, const MemberKind& kind) {
  FrameFile& frame = reader.frame;
  const std::size_t earlier_nodes = frame.model.nodes.size();
  reader.members_between.emplace(std::minmax(member.nodes[0], member.nodes[1]),
                                 frame.members.size());
  frame.add_member(member, kind.section, kind.divisions);
  frame.members.back().mass = kind.mean_mass;
  frame.members.back().has_mass = kind.mass > 0;
  for (std::size_t i = earlier_nodes; i < frame.model.nodes.size(); ++i) {
    // A name in [nodes] comes first.
    while (!reader.node_names.emplace(frame.model.nodes[i].name, i).second)
      frame.model.nodes[i].name += "'";
  }
  // Half of each element's mass is lumped at each of its ends.
  const double half =
      kind.mass * frame.length_of(frame.members.back()) / static_cast<double>(2 * kind.divisions);
  for (const FrameMember& piece : std::span(frame.model.members).last(kind.divisions)) {
    for (const std::size_t node : piece.nodes) {
      for (const Freedom axis : axes_of(frame.model))
        frame.model.nodes[node].mass[index_of(axis)] += half;
    }
  }
}

void read_member_table(Fields& fields, FrameReader& reader) {
  const MemberKind kind = read_member_kind(fields, reader);
  const Node& list = fields.table("nodes");
  if (list.items.empty()) fields.fail("nodes", "give each member's nodes, as in [[1, 2], [2, 3]]");
  const bool one_pair = list.items.front().type != Node::Type::list;
  const std::span<const Node> pairs = one_pair ? std::span(&list, 1) : std::span(list.items);
  const std::span<const Node> names = one_or_more(fields.table("names"));
  if (!names.empty() && names.size() != pairs.size())
    fields.fail("names", fmt::format("give {} names, one for each pair of nodes", pairs.size()));
  if (reader.frame.model.members.size() + pairs.size() * kind.divisions > most_frame_elements)
    fields.fail("nodes", "a frame takes at most 20,000 members, counting each division");

  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Node& pair = pairs[i];
    if (pair.type != Node::Type::list || pair.items.size() != 2)
      fields.fail("nodes", "each member has two nodes, as in [[1, 2], [2, 3]]", &pair);
    const std::size_t first = reader.node_of(fields, pair.items[0], "nodes");
    const std::size_t second = reader.node_of(fields, pair.items[1], "nodes");
    const FrameMember member{.name = names.empty() ? usual_name(fields, reader, first, second)
                                                   : name_in(fields, names[i], "names"),
                             .nodes = {first, second},
                             .section = reader.frame.sections[kind.section].section,
                             .options = kind.options};
    if (!reader.member_names.emplace(member.name, reader.frame.members.size()).second)
      fields.fail("names", fmt::format("two members are named {}", quote(member.name)));
    check_member(fields, pair, reader.frame.model, member, kind.divisions);
    add_member_to(reader, member, kind);
  }
}

}  // namespace

void read_frame_members(Fields& top, FrameReader& reader) {
  std::size_t index = 0;
  for (const Node& table : top.tables("members")) {
    Fields fields = reader.numbered(table, "members", index++);
    read_member_table(fields, reader);
  }
  if (index == 0) top.fail("members", "the frame has no members; add a [[members]] table");
}

}  // namespace flexura::detail
