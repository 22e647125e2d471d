// The loads of a frame, and which way they show to be up.
#include <algorithm>

#include "io/frame/ground_motion.hpp"
#include "io/frame/reader.hpp"

namespace flexura::detail {
namespace {

bool points_along(const Vector3& vector, Freedom axis, double sign) {
  const double along = sign * vector[index_of(axis)];
  return along > 0 &&
         std::ranges::none_of(vector, [&](double one) { return std::abs(one) > along; });
}

Vector3 read_load(Fields& fields, const FrameReader& reader, std::string_view key,
                  const Measure& measure, bool held) {
  const Node* given = fields.find(key);
  if (given == nullptr) return {};
  const Vector3 load = reader.vector_of(fields, *given, key, measure);
  const Freedom up = reader.frame.model.up;
  if (held && points_along(load, up, 1)) {
    fields.warn(
        key, warning("doubtful-sign", "{} points up, along +{}; a weight needs a minus sign", key,
                     to_string(up)));
  }
  return load;
}

void read_node_loads(Fields& fields, const FrameReader& reader, bool held, FrameLoads& loads) {
  const std::vector<std::size_t> nodes = reader.nodes(fields, "nodes");
  const Node* moment = fields.find("moment");
  if (moment == nullptr && fields.find("force") == nullptr) {
    if (!nodes.empty()) fields.fail("nodes", "give these nodes a force or a moment");
    return;
  }
  if (nodes.empty()) fields.fail("nodes", "name the nodes that are loaded, as in nodes = [2]");
  NodeValues load{};
  std::ranges::copy(read_load(fields, reader, "force", measure::force, held), load.begin());
  if (moment != nullptr && reader.frame.model.spatial) {
    if (moment->items.size() != 3)
      fields.fail("moment", "moment must have three values in a spatial frame: about x, y and z");
    std::ranges::copy(reader.vector_of(fields, *moment, "moment", measure::moment), &load[3]);
  } else if (moment != nullptr) {
    load[index_of(Freedom::rz)] = fields.number_of(*moment, "moment", measure::moment);
  }
  for (const std::size_t node : nodes) loads.nodes.push_back({node, load});
}

void read_member_loads(Fields& fields, const FrameReader& reader, bool held, FrameLoads& loads) {
  const FrameFile& frame = reader.frame;
  std::vector<std::size_t> members = reader.members(fields, "members");
  const bool distributed = fields.find("distributed") != nullptr;
  const std::optional<bool> self_weight = fields.boolean("self_weight");
  if (!members.empty() && !distributed && !self_weight)
    fields.fail("members", "give these members a distributed load, or self_weight = true");
  if (members.empty() && distributed)
    fields.fail("members", "name the members that are loaded, as in members = [[1, 2]]");
  if (!distributed && !self_weight.value_or(false)) return;
  if (fields.find("members") == nullptr) {
    for (std::size_t i = 0; i < frame.members.size(); ++i) members.push_back(i);
  }

  const Vector3 given = read_load(fields, reader, "distributed", {Dimension::stiffness}, held);
  for (const std::size_t i : members) {
    const WholeMember& member = frame.members[i];
    Vector3 load = given;
    if (self_weight.value_or(false)) {
      const double mass = member.mass
                              ? *member.mass
                              : mass_of(frame.sections[member.section], fields, "self_weight");
      load[index_of(frame.model.up)] -= standard_gravity * mass;
    }
    for (std::size_t piece = 0; piece < member.count; ++piece)
      loads.members.push_back({member.first + piece, load});
  }
}

// The sum of the held loads along y and along z, with a metre of each that is distributed. A fault
// in one is left for its own reader.
Vector3 rough_held_load(Fields& top) {
  Vector3 sum{};
  for (const Node& table : top.tables("loads")) {
    Source unheard;
    try {
      Fields fields(table, "", unheard);
      const std::vector<double> force = fields.numbers("force", measure::force);
      const std::vector<double> spread = fields.numbers("distributed", {Dimension::stiffness});
      for (std::size_t axis = 1; axis < 3; ++axis) {
        if (axis < force.size()) sum[axis] += force[axis];
        if (axis < spread.size()) sum[axis] += 1000 * spread[axis];
      }
    } catch (const InputError&) {
      continue;
    }
  }
  return sum;
}

// Whether the frame has some height along this axis, and is supported only at the foot of it.
bool stands_along(const FrameModel& model, Freedom axis) {
  const auto height = [&](const FrameNode& node) { return node.at[index_of(axis)]; };
  const auto [lowest, highest] = std::ranges::minmax_element(model.nodes, {}, height);
  const double foot = height(*lowest);
  return height(*highest) > foot && std::ranges::all_of(model.nodes, [&](const FrameNode& node) {
           return !node.held[index_of(axis)] || height(node) == foot;
         });
}

}  // namespace

void read_up(Fields& top, FrameReader& reader) {
  FrameModel& model = reader.frame.model;
  const std::optional<std::size_t> given = top.choice("up", {"y", "z"});
  if (!model.spatial) {
    if (given == 1) top.fail("up", "in a plane frame y is up; give the nodes three coordinates");
    return;
  }
  model.up = given == 0 ? Freedom::y : Freedom::z;
  if (given) return;

  const Vector3 load = rough_held_load(top);
  const bool weighs_along_y = points_along(load, Freedom::y, -1);
  const bool stands_along_y = stands_along(model, Freedom::y);
  const bool stands_along_z = stands_along(model, Freedom::z);
  if (points_along(load, Freedom::z, -1)) return;
  if (weighs_along_y && stands_along_y && !stands_along_z) {
    model.up = Freedom::y;
    add_note(reader.frame.messages, "up-assumed",
             "y is taken as up, as the frame stands along it and its loads point along -y");
    return;
  }
  if (!weighs_along_y && (stands_along_z || !stands_along_y)) return;
  if (stands_along_y || !stands_along_z) model.up = Freedom::y;
  top.warn("up", warning("up-assumed",
                         "the loads and the supports leave it in doubt which way is up, and {} is "
                         "taken; say which, with up = \"y\" or up = \"z\"",
                         to_string(model.up)));
}

FrameLoads read_frame_loads(Fields& parent, FrameReader& reader, bool held) {
  FrameLoads loads;
  std::size_t index = 0;
  for (const Node& table : parent.tables("loads")) {
    Fields fields = reader.numbered(table, held ? "loads" : "pushover.loads", index++);
    for (const char* key : {"nodes", "force", "moment", "members", "distributed", "self_weight"})
      fields.find(key);
    fields.done();
    if (table.items.empty()) fields.fail("", "this load is empty; give it nodes and a force");
    read_node_loads(fields, reader, held, loads);
    read_member_loads(fields, reader, held, loads);
    if (loads.nodes.size() + loads.members.size() > most_frame_loads)
      fields.fail("", "a frame takes at most a million loads");
  }
  return loads;
}

void read_held_loads(Fields& top, FrameReader& reader) {
  FrameModel& model = reader.frame.model;
  model.loads = read_frame_loads(top, reader, true);
  model.load_steps = whole_within(top, "load_steps", model.load_steps, 1, 10'000);
}

}  // namespace flexura::detail
