// The nodes of a frame, and what holds, weighs and links them.
#include "io/frame/reader.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr double furthest_node = 1e12;  // In mm.
// A node within this share of the frame's height from a level is at that level.
constexpr double same_level = 1e-8;

// The node that a key of [supports] or [masses] names.
std::size_t node_of_key(const FrameReader& reader, const Fields& fields, const Node& entry) {
  Node name(entry.key);
  name.line = entry.line;
  return reader.node_of(fields, name, entry.key);
}

bool is_kind_of_support(const Node& entry) {
  return entry.type == Node::Type::text && entry.text.size() > 2;
}

// A roller holds the node up, so it waits until that way is known.
NodeFlags held_by(const FrameReader& reader, const Fields& fields, const Node& entry) {
  if (!is_kind_of_support(entry)) return reader.flags_of(fields, entry, entry.key);
  const FrameModel& model = reader.frame.model;
  constexpr std::array<std::string_view, 3> kinds{"fixed", "pinned", "roller"};
  NodeFlags held{};
  if (same_name(entry.text, "roller")) return held;
  if (!same_name(entry.text, "fixed") && !same_name(entry.text, "pinned")) {
    fields.fail(entry.key,
                fmt::format(R"(unknown support {}; {}, or a list such as ["x", "rz"])",
                            quote(entry.text), suggestion(entry.text, kinds)),
                &entry);
  }
  for (const Freedom freedom : same_name(entry.text, "fixed") ? freedoms_of(model) : axes_of(model))
    held[index_of(freedom)] = true;
  return held;
}

double mass_along(Fields& fields, const Node& value, Freedom freedom) {
  return frame_number_of(fields, value, value.key,
                         is_rotation(freedom) ? FrameMeasure::inertia : FrameMeasure::mass);
}

double stiffness_along(Fields& fields, const Node& value, Freedom freedom) {
  if (is_rotation(freedom))
    return frame_number_of(fields, value, value.key, FrameMeasure::turning_stiffness);
  return fields.number_of(value, value.key, {Dimension::stiffness});
}

void read_spring(Fields& fields, FrameReader& reader) {
  fields.need("nodes");
  const Node& stiffness = fields.need("stiffness");
  fields.done();
  const std::vector<std::size_t> nodes = reader.nodes(fields, "nodes");
  if (nodes.empty() || nodes.size() > 2)
    fields.fail("nodes", "a spring joins one node to the ground, as in [4], or two, as in [4, 5]");
  if (stiffness.type != Node::Type::table || stiffness.items.empty())
    fields.fail("stiffness", "give the stiffness of each freedom, as in { x = 1e4, rz = 1e10 }");
  reader.frame.model.springs.push_back(
      {.node = nodes[0],
       .other = nodes.size() == 2 ? std::optional(nodes[1]) : std::nullopt,
       .stiffness = reader.values_of(stiffness, fields.locate("").table, stiffness_along)});
}

void read_tie(Fields& fields, FrameReader& reader) {
  fields.need("nodes");
  const Node& freedoms = fields.need("freedoms");
  fields.done();
  const std::vector<std::size_t> nodes = reader.nodes(fields, "nodes");
  if (nodes.size() < 2) fields.fail("nodes", "a tie needs the node that leads, and then another");
  const NodeFlags flags = reader.flags_of(fields, freedoms, "freedoms");
  if (flags == NodeFlags{}) fields.fail("freedoms", R"(name a freedom, as in ["x", "y"])");
  for (const std::size_t follower : std::span(nodes).subspan(1))
    reader.frame.model.ties.push_back({nodes[0], follower, flags});
}

std::vector<std::size_t> nodes_at_level(const FrameFile& frame, double level) {
  const auto height = [&](const FrameNode& node) { return node.at[index_of(frame.model.up)]; };
  const auto [lowest, highest] = std::ranges::minmax_element(frame.model.nodes, {}, height);
  const double tolerance = same_level * (height(*highest) - height(*lowest));
  std::vector<std::size_t> nodes;
  for (std::size_t i = 0; i < frame.named_nodes; ++i) {
    if (std::abs(height(frame.model.nodes[i]) - level) <= tolerance) nodes.push_back(i);
  }
  return nodes;
}

void read_floor(Fields& fields, FrameReader& reader) {
  const bool listed = fields.find("nodes") != nullptr;
  const std::vector<double> levels = fields.numbers("level", measure::length);
  fields.done();
  if (listed != levels.empty()) fields.fail("nodes", "give a floor its nodes or its level");
  std::vector<RigidFloor>& floors = reader.frame.model.floors;
  if (floors.size() + levels.size() > most_frame_nodes / 2)
    fields.fail("level", "a frame takes at most 5,000 floors");
  if (listed) {
    floors.push_back({reader.nodes(fields, "nodes")});
    if (floors.back().nodes.size() < 2) fields.fail("nodes", "a floor needs two nodes or more");
  }
  for (const double level : levels) {
    floors.push_back({nodes_at_level(reader.frame, level)});
    if (floors.back().nodes.size() >= 2) continue;
    fields.fail("level", bad_input("a floor needs two nodes or more, and the level {:g} has {}",
                                   as_length(level), floors.back().nodes.size()));
  }
}

}  // namespace

void read_frame_nodes(Fields& top, FrameReader& reader) {
  const Node& table = top.table("nodes");
  Fields fields(table, "[nodes]", reader.source);
  if (table.items.empty()) top.fail("nodes", "the frame has no nodes; add them, as in 1 = [0, 0]");
  if (table.items.size() > most_frame_nodes)
    top.fail("nodes", "a frame takes at most 10,000 nodes");
  FrameModel& model = reader.frame.model;
  const Node& first = table.items.front();
  model.spatial = first.items.size() == 3;
  for (const Node& entry : table.items) {
    const std::size_t count = entry.type == Node::Type::list ? entry.items.size() : 0;
    const auto refuse = [&](const std::string& why) {
      fields.fail(entry.key, fmt::format("node {} {}", quote(entry.key), why), &entry);
    };
    if (count != 2 && count != 3) refuse("needs two or three coordinates, as in [0, 3300]");
    if (count != first.items.size()) {
      refuse(fmt::format("has {} coordinates, and node {} has {}; give them all the same", count,
                         quote(first.key), first.items.size()));
    }
    if (!reader.node_names.emplace(entry.key, model.nodes.size()).second) refuse("is given twice");
    model.nodes.push_back({entry.key, reader.vector_of(fields, entry, entry.key, measure::length)});
    if (!(magnitude(model.nodes.back().at) <= furthest_node))
      refuse("is more than 1e12 mm from the origin");
  }
  reader.frame.named_nodes = model.nodes.size();
}

void read_supports(Fields& top, FrameReader& reader) {
  const Node& table = top.table("supports");
  const Fields fields(table, "[supports]", reader.source);
  FrameModel& model = reader.frame.model;
  std::vector<std::size_t> rollers;
  for (const Node& entry : table.items) {
    const std::size_t node = node_of_key(reader, fields, entry);
    model.nodes[node].held = held_by(reader, fields, entry);
    if (same_name(entry.text, "roller")) rollers.push_back(node);
  }
  read_up(top, reader);
  for (const std::size_t node : rollers) model.nodes[node].held[index_of(model.up)] = true;
}

void read_masses(Fields& top, FrameReader& reader) {
  const Node& table = top.table("masses");
  Fields fields(table, "[masses]", reader.source);
  FrameModel& model = reader.frame.model;
  for (const Node& entry : table.items) {
    const std::size_t node = node_of_key(reader, fields, entry);
    NodeValues mass{};
    if (entry.type == Node::Type::table) {
      mass = reader.values_of(entry, "[masses]", mass_along);
    } else if (entry.type == Node::Type::list) {
      fields.fail(entry.key, "a mass is one number, or a table such as { x = 22, rz = 1e6 }",
                  &entry);
    } else {
      const double each = frame_number_of(fields, entry, entry.key, FrameMeasure::mass);
      if (each < 0) fields.fail(entry.key, "a mass must not be negative", &entry);
      for (const Freedom axis : axes_of(model)) mass[index_of(axis)] = each;
    }
    // The node may have some of its members' mass already.
    for (std::size_t i = 0; i < mass.size(); ++i) model.nodes[node].mass[i] += mass[i];
  }
}

void read_links(Fields& top, FrameReader& reader) {
  for (const auto& [key, read] :
       {std::pair{"springs", &read_spring}, {"ties", &read_tie}, {"floors", &read_floor}}) {
    std::size_t index = 0;
    for (const Node& table : top.tables(key)) {
      Fields fields = reader.numbered(table, key, index++);
      read(fields, reader);
      if (reader.frame.model.ties.size() > 6 * most_frame_nodes)
        fields.fail("nodes", "a frame takes at most 60,000 ties");
    }
  }
}

}  // namespace flexura::detail
