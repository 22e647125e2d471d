// A frame's result as JSON, and its histories as a table.
#include <algorithm>

#include "io/results/frame_forms.hpp"

namespace flexura::detail {
namespace {

struct NamedForce {
  std::string_view name;
  double MemberForces::*value;
  Dimension dimension;
};

std::span<const NamedForce> member_forces_of(const FrameModel& model) {
  static constexpr std::array<NamedForce, 6> all{
      {{"axial", &MemberForces::axial, Dimension::force},
       {"vy", &MemberForces::vy, Dimension::force},
       {"mx", &MemberForces::mx, Dimension::moment},
       {"vx", &MemberForces::vx, Dimension::force},
       {"my", &MemberForces::my, Dimension::moment},
       {"torque", &MemberForces::torque, Dimension::moment}}};
  return std::span(all).first(model.spatial ? 6 : 3);
}

Dimension dimension_of_travel(Freedom freedom) {
  return is_rotation(freedom) ? Dimension::plain : Dimension::length;
}

// One value from each step.
template <class Steps, class Pick>
Node history_of(const Steps& steps, Pick pick, Dimension dimension = Dimension::plain) {
  Node list = Node::list();
  list.dimension = dimension;
  list.items.reserve(steps.size());
  for (const auto& step : steps) list.items.emplace_back(std::invoke(pick, step));
  return list;
}

// A table with a key for each of these freedoms.
template <class Value>
Node by_freedom(std::span<const Freedom> freedoms, Value value) {
  Node table = Node::table();
  for (const Freedom freedom : freedoms) table.add(to_string(freedom), value(freedom));
  return table;
}

Node node_values_data(const FrameModel& model, const std::vector<NodeValues>& values,
                      const std::vector<bool>& wanted = {}) {
  Node table = Node::table();
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!wanted.empty() && !wanted[i]) continue;
    table.add(model.nodes[i].name,
              by_freedom(freedoms_of(model), [&](Freedom f) { return values[i][index_of(f)]; }));
  }
  return table;
}

Node node_histories(const ShownFrame& frame) {
  const FrameModel& model = frame.job.model;
  Node table = Node::table();
  for (std::size_t i = 0; i < frame.job.analysis.nodes.size(); ++i) {
    const auto history = [&](Freedom freedom) {
      const auto value = [&](const NodeValues& step) { return step[index_of(freedom)]; };
      return history_of(frame.response.node_steps[i], value, dimension_of_travel(freedom));
    };
    table.add(model.nodes[frame.job.analysis.nodes[i]].name,
              by_freedom(freedoms_of(model), history));
  }
  return table;
}

Node base_shear_histories(const ShownFrame& frame) {
  return by_freedom(axes_of(frame.job.model), [&](Freedom axis) {
    const auto shear = [&](const FrameStep& step) { return step.base_shear[index_of(axis)]; };
    return history_of(frame.response.steps, shear, Dimension::force);
  });
}

Node push_history(const ShownFrame& frame) {
  const Freedom freedom = frame.job.analysis.pushover.value().freedom;
  return history_of(frame.response.steps, &FrameStep::displacement, dimension_of_travel(freedom));
}

Node member_history(const ShownFrame& frame, std::size_t kept) {
  const FrameModel& model = frame.job.model;
  const std::vector<MemberStep>& steps = frame.response.member_steps[kept];
  Node table = Node::table();
  for (const std::size_t end : {0U, 1U}) {
    Node forces = Node::table();
    for (const NamedForce& force : member_forces_of(model)) {
      const auto value = [&](const MemberStep& step) { return step.ends[end].*force.value; };
      forces.add(force.name, history_of(steps, value, force.dimension));
    }
    table.add(end == 0 ? "first" : "second", std::move(forces));
  }
  Node points = Node::list();
  for (std::size_t i = 0; !steps.empty() && i < steps.front().strains.size(); ++i) {
    const auto history = [&](double StrainPlane::*part, Dimension dimension) {
      return history_of(
          steps, [&](const MemberStep& s) { return s.strains[i].*part; }, dimension);
    };
    Node& point = points.items.emplace_back(Node::table());
    point.add("strain", history(&StrainPlane::strain, Dimension::plain));
    point.add("kx", history(&StrainPlane::kx, Dimension::curvature));
    if (model.spatial) point.add("ky", history(&StrainPlane::ky, Dimension::curvature));
  }
  table.add("points", std::move(points));
  return table;
}

Node frame_point_data(const FramePoint& point) {
  return Node::table({{"place", point.place},
                      {"greatest_curvature", point.greatest_curvature},
                      {"yielded", point.yielded},
                      {"past_limit", point.past_limit}});
}

Node members_data(const ShownFrame& frame) {
  const FrameJob& job = frame.job;
  const auto forces_data = [&](const MemberForces& forces) {
    Node table = Node::table();
    for (const NamedForce& force : member_forces_of(job.model))
      table.add(force.name, forces.*force.value);
    return table;
  };
  Node table = Node::table();
  for (std::size_t i = 0; i < job.members.size(); ++i) {
    const WholeMember& member = job.members[i];
    const MemberResponse& response = frame.response.members[i];
    const std::vector names{job.model.nodes[member.nodes[0]].name,
                            job.model.nodes[member.nodes[1]].name};
    table.add(member.name, Node::table({{"nodes", names},
                                        {"section", job.sections[member.section].name},
                                        {"length", job.length_of(member)},
                                        {"first", forces_data(response.ends[0])},
                                        {"second", forces_data(response.ends[1])},
                                        {"least", forces_data(response.least)},
                                        {"greatest", forces_data(response.greatest)},
                                        {"points", list_of(response.points, frame_point_data)}}));
  }
  for (std::size_t i = 0; i < job.kept_members.size(); ++i)
    table.items[job.kept_members[i]].add("history", member_history(frame, i));
  return table;
}

Node modes_data(const ShownFrame& frame) {
  const FrameModel& model = frame.job.model;
  Node list = Node::list();
  for (const FrameMode& mode : frame.response.modes) {
    const auto share = [&](Freedom axis) { return mode.mass_shares[index_of(axis)]; };
    Node& data = list.items.emplace_back(Node::table({{"period", mode.period}}));
    data.add("mass_shares", by_freedom(axes_of(model), share));
    data.add("shape", node_values_data(model, mode.shape));
  }
  return list;
}

Node frame_event_data(const ShownFrame& frame, const std::optional<FrameEvent>& event) {
  if (!event) return {};
  Node data = Node::table({{"member", frame.job.members[event->member].name},
                           {"place", event->place},
                           {"material", event->material},
                           {"side", to_string(event->side)},
                           {"held_share", event->held_share},
                           {"time", event->time}});
  if (frame.job.analysis.pushover)
    data.add({{"load_factor", event->load_factor}, {"displacement", event->displacement}});
  return data;
}

Node storey_data(const Storey& storey) {
  return Node::table({{"bottom", storey.bottom},
                      {"top", storey.top},
                      {"greatest_drift", storey.greatest_drift},
                      {"last_drift", storey.last_drift}});
}

Node damping_data(const ShownFrame& frame) {
  const Damping& damping = frame.response.damping;
  return Node::table(
      {{"mass", damping.mass}, {"initial", damping.initial}, {"committed", damping.committed}});
}

// Each key is made alone, as a caller of many analyses often wants only one.
struct FrameKey {
  enum class Use { always, pushover, earthquake };

  std::string_view name;
  Node (*value)(const ShownFrame&);
  bool is_history = false;  // Those are the columns of the table.
  Use use = Use::always;

  [[nodiscard]] bool serves(const FrameAnalysis& analysis) const {
    if (use == Use::pushover) return analysis.pushover.has_value();
    return use == Use::always || analysis.earthquake.has_value();
  }
};

template <double FrameStep::*value>
Node step_history(const ShownFrame& frame) {
  return history_of(frame.response.steps, value);
}

using Shown = const ShownFrame&;
constexpr auto frame_keys = std::to_array<FrameKey>(
    {{"title", [](Shown f) { return Node(f.title); }},
     {"status", [](Shown f) { return Node(to_string(f.response.status)); }},
     {"failure", [](Shown f) { return f.response.failure ? f.response.failure->reason : Node(); }},
     {"spatial", [](Shown f) { return Node(f.job.model.spatial); }},
     {"up", [](Shown f) { return Node(to_string(f.job.model.up)); }},
     {"held_share", [](Shown f) { return Node(f.response.held_share); }},
     {"periods", [](Shown f) { return history_of(f.response.modes, &FrameMode::period); }},
     {"first_yield", [](Shown f) { return frame_event_data(f, f.response.first_yield); }},
     {"first_limit", [](Shown f) { return frame_event_data(f, f.response.first_limit); }},
     {"storeys", [](Shown f) { return list_of(f.response.storeys, storey_data); }},
     {"damping", damping_data, false, FrameKey::Use::earthquake},
     {"time", step_history<&FrameStep::time>, true},
     {"load_factor", step_history<&FrameStep::load_factor>, true, FrameKey::Use::pushover},
     {"displacement", push_history, true, FrameKey::Use::pushover},
     {"base_shear", base_shear_histories, true},
     {"drift", step_history<&FrameStep::drift>, true},
     {"nodes", node_histories, true},
     {"displacements",
      [](Shown f) { return node_values_data(f.job.model, f.response.displacements); }},
     {"reactions",
      [](Shown f) {
        return node_values_data(f.job.model, f.response.reactions, f.job.supported_nodes());
      }},
     {"members", members_data},
     {"modes", modes_data}});

// Each history within this, under its dotted name.
void gather_columns(Node node, const std::string& name, Node& columns) {
  const bool nests = !node.items.empty() && !node.items.front().is_number();
  if (node.type == Node::Type::list && !nests) {
    if (!node.items.empty()) columns.add(name, std::move(node));
    return;
  }
  for (std::size_t i = 0; i < node.items.size(); ++i) {
    const std::string step =
        node.type == Node::Type::list ? std::to_string(i + 1) : node.items[i].key;
    gather_columns(std::move(node.items[i]), fmt::format("{}.{}", name, step), columns);
  }
}

}  // namespace

Node frame_data(const ShownFrame& frame) {
  Node data = Node::table();
  for (const FrameKey& key : frame_keys) {
    if (key.serves(frame.job.analysis)) data.add(key.name, key.value(frame));
  }
  return data;
}

Node frame_part(const ShownFrame& frame, std::string_view key) {
  for (const FrameKey& known : frame_keys) {
    if (known.name == key && known.serves(frame.job.analysis)) return known.value(frame);
  }
  return {};
}

Node frame_table(const ShownFrame& frame) {
  Node columns = Node::table();
  for (const FrameKey& key : frame_keys) {
    if (key.is_history && key.serves(frame.job.analysis))
      gather_columns(key.value(frame), std::string(key.name), columns);
  }
  for (std::size_t i = 0; i < frame.job.kept_members.size(); ++i) {
    const std::string& name = frame.job.members[frame.job.kept_members[i]].name;
    gather_columns(member_history(frame, i), "members." + name, columns);
  }
  Node rows = Node::list();
  for (std::size_t step = 0; step < frame.response.steps.size(); ++step) {
    Node& row = rows.items.emplace_back(Node::table());
    row.items.reserve(columns.items.size());
    for (const Node& column : columns.items)
      row.add({{column.key, column.items.at(step), column.dimension}});
  }
  return rows;
}

}  // namespace flexura::detail
