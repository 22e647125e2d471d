// What follows the held loads, and what is kept of it: modes, [pushover] and [output].
#include <algorithm>
#include <utility>

#include "io/frame/reader.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr int usual_modes = 3;
constexpr int most_modes = 100;

double travel_of(Fields& fields, const Node& value, std::string_view key, Freedom freedom) {
  if (is_rotation(freedom)) return frame_number_of(fields, value, key, FrameMeasure::rotation);
  return fields.number_of(value, key, measure::length);
}

void read_targets(Fields& fields, FramePushover& pushover) {
  double furthest = 0;
  const std::span<const Node> targets = one_or_more(fields.table("to"));
  for (const Node& target : targets) {
    pushover.targets.push_back(travel_of(fields, target, "to", pushover.freedom));
    furthest = std::max(furthest, std::abs(pushover.targets.back()));
  }
  if (furthest == 0) fields.fail("to", "say how far to push, as in to = 200");
  if (furthest < 1 && !is_rotation(pushover.freedom) && std::ranges::all_of(targets, is_bare)) {
    fields.warn("to", warning("doubtful-unit",
                              "a push of {:g} looks like metres, but bare lengths are mm; if so, "
                              "write \"{:g} m\"",
                              furthest, furthest));
  }
  if (const Node* step = fields.find("step")) {
    pushover.step = travel_of(fields, *step, "step", pushover.freedom);
    fields.build([&] { return positive("step", *pushover.step); });
  }
}

FramePushover read_frame_pushover(const Node& table, FrameReader& reader) {
  Fields fields(table, "[pushover]", reader.source);
  const Node& node = fields.need("node");
  fields.need("to");
  for (const char* key : {"direction", "step", "drop", "past_limits", "loads"}) fields.find(key);
  fields.done();

  FramePushover pushover{.node = reader.node_of(fields, node, "node")};
  if (const Node* direction = fields.find("direction"))
    pushover.freedom = reader.freedom_of(fields, *direction, "direction");
  const FrameNode& pushed = reader.frame.model.nodes[pushover.node];
  if (pushed.held[index_of(pushover.freedom)]) {
    fields.fail("node", fmt::format("a support holds node {} in {}; push another",
                                    quote(pushed.name), to_string(pushover.freedom)));
  }
  read_targets(fields, pushover);
  pushover.past_limits = fields.boolean("past_limits");
  pushover.drop = fields.number("drop", measure::plain);
  if (pushover.drop && !(*pushover.drop > 0 && *pushover.drop < 1))
    fields.fail("drop", "drop is a share of the peak, between 0 and 1, such as 0.8");
  pushover.loads = read_frame_loads(fields, reader, false);
  if (fields.tables("loads").empty()) {
    NodeValues unit{};
    unit[index_of(pushover.freedom)] = 1;
    pushover.loads.nodes.push_back({pushover.node, unit});
  }
  return pushover;
}

// The one that is pushed; or else the highest that can move, and of those the heaviest.
std::size_t usual_output_node(const FrameFile& frame) {
  if (frame.analysis.pushover) return frame.analysis.pushover->node;
  const auto rank = [&](const FrameNode& node) {
    return std::tuple(node.mass[0] > 0 && !node.held[0], !node.held[0],
                      node.at[index_of(frame.model.up)], node.mass[0]);
  };
  const std::span named = std::span(frame.model.nodes).first(frame.named_nodes);
  return static_cast<std::size_t>(std::ranges::max_element(named, {}, rank) - named.begin());
}

double count_of_steps(const FrameAnalysis& analysis) {
  double steps = 1;
  if (analysis.earthquake) {
    for (const std::vector<double>& ground : analysis.earthquake->ground)
      steps = std::max(steps, static_cast<double>(ground.size()));
  }
  if (!analysis.pushover) return steps;
  const std::vector<double>& targets = analysis.pushover->targets;
  const auto [least, most] = std::ranges::minmax(targets);
  const double step = analysis.pushover->step.value_or(std::max(-least, most) / 100);
  double last = 0;
  for (const double target : targets)
    steps += std::ceil(std::abs(target - std::exchange(last, target)) / step);
  return steps;
}

void read_output(Fields& top, FrameReader& reader) {
  FrameFile& frame = reader.frame;
  FrameAnalysis& analysis = frame.analysis;
  Fields fields(top.table("output"), "[output]", reader.source);
  analysis.nodes = reader.nodes(fields, "nodes");
  if (fields.find("nodes") == nullptr) analysis.nodes = {usual_output_node(frame)};
  frame.kept_members = reader.members(fields, "members");
  fields.done();

  const std::size_t freedoms = freedoms_of(frame.model).size();
  std::size_t columns = freedoms * analysis.nodes.size();
  for (const std::size_t kept : frame.kept_members) {
    const WholeMember& member = frame.members[kept];
    const ElementOptions& options = frame.model.members[member.first].options;
    const std::size_t points =
        std::max(options.own_points.size(), static_cast<std::size_t>(options.points));
    columns += 2 * freedoms + 3 * points * member.count;
    for (std::size_t i = 0; i < member.count; ++i) analysis.members.push_back(member.first + i);
  }
  const double steps = count_of_steps(analysis);
  if (analysis.pushover && steps > most_steps + 1)
    top.fail("pushover", "a pushover takes at most a million steps; give it a longer step");
  // One node is always allowed, however long the record.
  if (columns > freedoms && steps * static_cast<double>(columns) > most_kept_values) {
    fields.fail("nodes", fmt::format("{} histories of {:.0f} steps are more than the 4 million "
                                     "values that can be kept; list fewer nodes or members",
                                     columns, steps));
  }
}

}  // namespace

void read_frame_analysis(Fields& top, FrameReader& reader) {
  FrameFile& frame = reader.frame;
  const bool has_mass = std::ranges::any_of(
      frame.model.nodes, [](const FrameNode& node) { return node.mass != NodeValues{}; });
  frame.analysis.modes = whole_within(top, "modes", has_mass ? usual_modes : 0, 0, most_modes);
  if (frame.analysis.modes > 0 && !has_mass)
    top.fail("modes", "modes need mass; add [masses], or give the members mass = true");

  frame.ida = top.table("ida");
  const bool many_records = reader.how.records_optional || top.find("ida") != nullptr;
  const bool shaken = many_records || top.find("earthquake") != nullptr;
  if (const Node* pushover = top.find("pushover")) {
    if (shaken) top.fail("pushover", "a frame has a pushover or an earthquake; remove one");
    frame.analysis.pushover = read_frame_pushover(*pushover, reader);
  }
  if (shaken) {
    if (!has_mass)
      top.fail("earthquake",
               "an earthquake needs mass; add [masses], or give the members mass = true");
    read_earthquake(top.table("earthquake"), reader, !many_records);
  }
  read_output(top, reader);
}

}  // namespace flexura::detail
