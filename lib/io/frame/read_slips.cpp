// What a frame file may validly say, but seldom means.
#include <algorithm>

#include "io/frame/ground_motion.hpp"
#include "io/frame/reader.hpp"
#include "model/section/section_data.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// That of the solid rectangle that has the same radius of gyration.
double rough_depth(const MemberSection& section) {
  const ElasticSection stiffness = initial_stiffness(section.section);
  return stiffness.EA > 0 ? std::sqrt(12 * std::max(stiffness.EIx, 0.0) / stiffness.EA) : 0;
}

void doubt_coordinates(Fields& top, const FrameFile& frame) {
  const auto has_unit = [](const Node& node) { return !std::ranges::all_of(node.items, is_bare); };
  if (std::ranges::any_of(top.table("nodes").items, has_unit)) return;
  double longest = 0;
  for (const WholeMember& member : frame.members)
    longest = std::max(longest, frame.length_of(member));
  double depth = infinity;
  for (const MemberSection& section : frame.sections) depth = std::min(depth, rough_depth(section));
  // A beam may be drawn as many short members, but is then long as a whole.
  if (longest >= depth || size_of_frame(frame.model) >= 4 * depth) return;
  top.warn("nodes",
           warning("doubtful-unit",
                   "the longest member is {:g} mm long, which is less than its depth; bare "
                   "coordinates are mm, so give any others their unit, as in \"3.3 m\"",
                   longest));
}

void doubt_masses(Fields& top, const FrameFile& frame) {
  constexpr double heaviest_node = 5000;  // In t: the whole floor of a large building.
  constexpr double usual_excess = 200;    // Lateral mass is often some times what a frame holds up.
  const std::vector<Node>& given = top.table("masses").items;
  const auto has_bare = [](const Node& mass) {
    return is_bare(mass) || std::ranges::any_of(mass.items, is_bare);
  };
  if (std::ranges::none_of(given, has_bare)) return;
  double total = 0;
  double heaviest = 0;
  for (const FrameNode& node : frame.model.nodes) {
    const double mass = std::max({node.mass[0], node.mass[1], node.mass[2]});
    total += mass;
    heaviest = std::max(heaviest, mass);
  }
  const double weight = -total_force(frame.model, frame.model.loads)[index_of(frame.model.up)];
  if (weight > 0 && total * standard_gravity > usual_excess * weight) {
    top.warn("masses",
             warning("doubtful-unit",
                     "the masses weigh {:.0f} times the held loads; bare masses are t and "
                     "bare forces are N, so give any others their unit, as in \"800 kg\"",
                     total * standard_gravity / weight));
  } else if (weight <= 0 && heaviest > heaviest_node) {
    top.warn("masses", warning("doubtful-unit",
                               "a mass of {:g} looks like kg, but bare masses are t; if so, write "
                               "\"{:g} kg\"",
                               heaviest, heaviest));
  }
}

void doubt_forces(Fields& top, const FrameFile& frame) {
  constexpr double trifling = 1e-3;  // Of the squash load of the weakest section.
  const FrameLoads& loads = frame.model.loads;
  double greatest = 0;
  for (const NodeLoad& one : loads.nodes)
    greatest = std::max(greatest, magnitude({one.load[0], one.load[1], one.load[2]}));
  if (greatest == 0 || greatest >= 1000) return;
  for (const MemberSection& section : frame.sections) {
    if (!section.drawn || greatest > trifling * strength_of(section.drawn->data().body)) return;
  }
  for (const Node& table : top.tables("loads")) {
    Fields fields(table, "", top.source());
    if (!std::ranges::all_of(fields.table("force").items, is_bare)) return;
  }
  top.warn("loads", warning("doubtful-unit",
                            "the greatest force is only {:g} N, which looks like kN; if so, write "
                            "\"{:g} kN\"",
                            greatest, greatest));
}

void note_weight(Fields& top, FrameFile& frame) {
  const auto has_weight = [&](const Node& table) {
    return Fields(table, "", top.source()).find("self_weight") != nullptr;
  };
  if (std::ranges::any_of(top.tables("loads"), has_weight)) return;
  add_note(frame.messages, "no-self-weight",
           "members and masses have no weight but what [[loads]] gives; self_weight = true adds "
           "that of the members");
}

// Whether a spring or a tie has the node, as they do at a joint that is meant to be flexible.
std::vector<bool> linked_nodes(const FrameModel& model) {
  std::vector<bool> linked(model.nodes.size());
  for (const FrameSpring& spring : model.springs)
    linked[spring.node] = linked[spring.other.value_or(spring.node)] = true;
  for (const FrameTie& tie : model.ties) linked[tie.leader] = linked[tie.follower] = true;
  return linked;
}

// Whether it is within the box that two ends span, along y and z. That is far cheaper to tell than
// whether it is on their line.
bool is_beside(const Vector3& at, const Vector3& first, const Vector3& second, double margin) {
  const auto within = [&](std::size_t axis) {
    return std::abs(2 * at[axis] - first[axis] - second[axis]) <=
           std::abs(second[axis] - first[axis]) + 2 * margin;
  };
  return within(1) && within(2);
}

// Members meet only at the nodes that they name, however they look on a drawing.
void doubt_joints(Fields& top, const FrameFile& frame) {
  constexpr double touching = 1e-6;  // Of a member's length.
  const std::vector<FrameNode>& nodes = frame.model.nodes;
  const std::vector<bool> linked = linked_nodes(frame.model);
  std::vector<bool> on_member(nodes.size());
  for (const WholeMember& member : frame.members)
    on_member[member.nodes[0]] = on_member[member.nodes[1]] = true;
  // The leader of a floor often has no member, and may lie anywhere.
  std::vector<bool> exempt = linked;
  for (const RigidFloor& floor : frame.model.floors) {
    for (const std::size_t node : floor.nodes) exempt[node] = exempt[node] || !on_member[node];
  }
  std::multimap<double, std::size_t> by_x;
  for (std::size_t i = 0; i < frame.named_nodes; ++i) {
    if (!exempt[i]) by_x.emplace(nodes[i].at[0], i);
  }

  for (const WholeMember& member : frame.members) {
    const Vector3& first = nodes[member.nodes[0]].at;
    const Vector3& second = nodes[member.nodes[1]].at;
    const double length = frame.length_of(member);
    const auto end = by_x.upper_bound(std::max(first[0], second[0]) + touching * length);
    for (auto it = by_x.lower_bound(std::min(first[0], second[0]) - touching * length); it != end;
         ++it) {
      const std::size_t node = it->second;
      if (node == member.nodes[0] || node == member.nodes[1]) continue;
      if (!is_beside(nodes[node].at, first, second, 1e-3 * length)) continue;
      const double to_first = magnitude(between(first, nodes[node].at));
      const double to_second = magnitude(between(second, nodes[node].at));
      if (to_first + to_second > (1 + touching) * length) continue;
      if (to_first <= touching * length && linked[member.nodes[0]]) continue;
      if (to_second <= touching * length && linked[member.nodes[1]]) continue;
      Fields(top.table("nodes"), "[nodes]", top.source())
          .warn(nodes[node].name,
                warning("not-joined",
                        "node {} lies on member {}, but is not joined to it; a member is joined "
                        "only at the two nodes that it names",
                        quote(nodes[node].name), quote(member.name)));
      return;
    }
  }
}

// The two forces of such a tie are not in one line, and nothing but the tie balances their couple.
void doubt_ties(Fields& top, const FrameModel& model) {
  const double rounding = 1e-3 * size_of_frame(model);
  for (const FrameTie& tie : model.ties) {
    const Vector3 apart = between(model.nodes[tie.leader].at, model.nodes[tie.follower].at);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double across = std::hypot(apart[(axis + 1) % 3], apart[(axis + 2) % 3]);
      if (!tie.freedoms[axis] || across <= rounding) continue;
      top.warn("ties",
               warning("tie-takes-couple",
                       "nodes {} and {} are tied in {}, but are not in line that way, so "
                       "the tie takes a couple that never reaches the supports; for a "
                       "rigid link, use a stiff member",
                       quote(model.nodes[tie.leader].name), quote(model.nodes[tie.follower].name),
                       to_string(static_cast<Freedom>(axis))));
      return;
    }
  }
}

// All the mass of such a beam is on its columns and supports, so none of it can bend the beam.
void doubt_lumped_beams(Fields& top, const FrameFile& frame) {
  const FrameModel& model = frame.model;
  const std::size_t up = index_of(model.up);
  if (!frame.analysis.earthquake || frame.analysis.earthquake->ground[up].empty()) return;
  const auto is_upright = [&](const WholeMember& member) {
    return is_column(model, model.nodes[member.nodes[0]].at, model.nodes[member.nodes[1]].at);
  };
  std::vector<bool> held_up = frame.supported_nodes();
  for (const WholeMember& member : frame.members) {
    if (is_upright(member)) held_up[member.nodes[0]] = held_up[member.nodes[1]] = true;
  }
  for (const WholeMember& member : frame.members) {
    if (!member.has_mass || member.count > 1 || is_upright(member)) continue;
    if (!held_up[member.nodes[0]] || !held_up[member.nodes[1]]) continue;
    top.warn("earthquake", warning("mass-at-ends",
                                   "the mass of member {} is all at its ends, so the vertical "
                                   "record cannot bend it; give it divisions",
                                   quote(member.name)));
    return;
  }
}

}  // namespace

void warn_of_frame_slips(Fields& top, FrameReader& reader) {
  doubt_coordinates(top, reader.frame);
  doubt_masses(top, reader.frame);
  doubt_forces(top, reader.frame);
  doubt_joints(top, reader.frame);
  doubt_ties(top, reader.frame.model);
  doubt_lumped_beams(top, reader.frame);
  note_weight(top, reader.frame);
}

}  // namespace flexura::detail
