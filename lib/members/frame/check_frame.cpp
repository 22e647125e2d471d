#include "members/frame/check_frame.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "members/frame/freedoms.hpp"
#include "support/require.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t most_nodes = 200'000;
constexpr std::size_t most_members = 500'000;
constexpr int most_modes = 200;
constexpr double most_history_values = 2e8;

void check_number(std::string_view field, std::size_t number, std::size_t count) {
  require(number < count, field, static_cast<double>(number), "the frame has no such number");
}

// A plane frame has nothing out of its plane.
void check_values(std::string_view field, std::span<const double> values, bool spatial) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    require(std::abs(finite(field, values[i])) < 1e30, field, values[i], "is too large");
    const bool in_plane = i < 2 || i == index_of(Freedom::rz);
    require(spatial || in_plane || values[i] == 0, field, values[i],
            "a plane frame has only x, y and rz");
  }
}

void check_loads(const FrameModel& model, const FrameLoads& loads) {
  for (const NodeLoad& load : loads.nodes) {
    check_number("node", load.node, model.nodes.size());
    check_values("force", load.load, model.spatial);
  }
  for (const MemberLoad& load : loads.members) {
    check_number("member", load.member, model.members.size());
    check_values("distributed", load.load, model.spatial);
  }
}

void check_joints(const FrameModel& model) {
  const double rounding = 1e-7 * size_of_frame(model);
  const auto name = [&](std::size_t node) { return quote(model.nodes[node].name); };
  for (const FrameSpring& spring : model.springs) {
    const std::size_t other = spring.other.value_or(spring.node);
    check_number("nodes", std::max(spring.node, other), model.nodes.size());
    check_values("stiffness", spring.stiffness, model.spatial);
    for (const double k : spring.stiffness) not_negative("stiffness", k);
    if (spring.other == spring.node)
      throw InputError("nodes", bad_input("a spring joins node {} to itself", name(other)));
    // A force that is not along the line between them would leave a couple out of balance.
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double apart = model.nodes[spring.node].at[axis] - model.nodes[other].at[axis];
      const double across = spring.stiffness[(axis + 1) % 3] + spring.stiffness[(axis + 2) % 3];
      if (std::abs(apart) <= rounding || across == 0) continue;
      throw InputError("nodes", bad_input("a spring between nodes {} and {} acts across the gap "
                                          "between them; put them at one place, or use a member",
                                          name(spring.node), name(other)));
    }
  }
  for (const FrameTie& tie : model.ties)
    check_number("nodes", std::max(tie.leader, tie.follower), model.nodes.size());
  for (const RigidFloor& floor : model.floors) {
    if (floor.nodes.size() < 2) throw InputError("floors", "a rigid floor needs two nodes or more");
    for (const std::size_t node : floor.nodes) {
      check_number("nodes", node, model.nodes.size());
      const auto height = [&](std::size_t i) { return model.nodes[i].at[index_of(model.up)]; };
      if (std::abs(height(node) - height(floor.nodes.front())) <= rounding) continue;
      throw InputError("floors", bad_input("nodes {} and {} of a rigid floor are not at one height",
                                           name(floor.nodes.front()), name(node)));
    }
  }
}

void check_model(const FrameModel& model) {
  if (model.members.empty()) throw InputError("members", "a frame needs a member");
  if (model.nodes.size() > most_nodes || model.members.size() > most_members)
    throw InputError("nodes", "a frame may have at most 200,000 nodes and 500,000 members");
  if (model.up != Freedom::y && !(model.spatial && model.up == Freedom::z))
    throw InputError("up", "up is y, or in a spatial frame y or z");
  require(model.load_steps >= 1 && model.load_steps <= most_steps, "load_steps", model.load_steps,
          "must be from 1 to a million");
  for (const FrameNode& node : model.nodes) {
    check_values("nodes", node.at, model.spatial);
    check_values("masses", node.mass, model.spatial);
    for (const double mass : node.mass) not_negative("masses", mass);
  }
  for (const FrameMember& member : model.members)
    check_number("nodes", std::max(member.nodes[0], member.nodes[1]), model.nodes.size());
  check_joints(model);
  check_loads(model, model.loads);
}

// Each of these two returns its number of steps.
std::size_t check_pushover(const FrameModel& model, const FramePushover& pushover) {
  check_number("node", pushover.node, model.nodes.size());
  if (std::ranges::count(node_freedoms(model.spatial), pushover.freedom) == 0)
    throw InputError("direction", "a plane frame has only x, y and rz");
  check_loads(model, pushover.loads);
  if (pushover.drop) {
    require(*pushover.drop > 0 && *pushover.drop < 1, "drop", *pushover.drop,
            "must be between 0 and 1, such as 0.8");
    if (pushover.targets.size() > 1) throw InputError("drop", "cycles do not end at a drop");
  }
  const std::vector<std::size_t> steps = steps_of_legs(pushover);
  return std::accumulate(steps.begin(), steps.end(), std::size_t{0});
}

std::size_t check_earthquake(const FrameModel& model, const Earthquake& earthquake) {
  require(positive("time_step", earthquake.time_step) >= 1e-7, "time_step", earthquake.time_step,
          "must be at least 1e-7 s");
  require(std::abs(finite("scale", earthquake.scale)) <= 1e6, "scale", earthquake.scale,
          "must be no more than a million");
  positive("collapse_drift", earthquake.collapse_drift);
  std::size_t steps = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::vector<double>& record = earthquake.ground[axis];
    if (record.empty()) continue;
    steps = std::max(steps, record.size());
    for (const double value : record)
      require(std::abs(finite("record", value)) < 1e12, "record", value, "is too large");
    const auto shaken = [&](const FrameNode& node) {
      return node.mass[axis] > 0 && !node.held[axis];
    };
    if (std::ranges::any_of(model.nodes, shaken)) continue;
    throw InputError("masses", bad_input("the ground moves along {}, but no mass is free to",
                                         to_string(static_cast<Freedom>(axis))));
  }
  if (steps == 0 || steps > most_steps)
    throw InputError("record", "a record needs from one to a million values");

  const Damping& damping = earthquake.damping;
  const double factors = not_negative("mass", damping.mass) +
                         not_negative("initial", damping.initial) +
                         not_negative("committed", damping.committed);
  if (!damping.ratio) return steps;
  if (factors > 0) throw InputError("damping", "give either a ratio or Rayleigh's factors");
  require(*damping.ratio >= 0 && *damping.ratio < 1, "ratio", *damping.ratio,
          "must be from 0 to 1, such as 0.05 for 5 %");
  for (const int mode : damping.modes)
    require(mode >= 1 && mode <= most_modes, "modes", mode, "must be from 1 to 200");
  return steps;
}

}  // namespace

std::vector<std::size_t> steps_of_legs(const FramePushover& pushover) {
  double furthest = 0;
  for (const double target : pushover.targets)
    furthest = std::max(furthest, std::abs(finite("to", target)));
  if (furthest == 0) throw InputError("to", "a pushover needs somewhere to go");
  const double step = positive_or("step", pushover.step, furthest / 100);
  std::vector<std::size_t> steps;
  double from = 0;
  double total = 0;
  for (const double target : pushover.targets) {
    // A leg that is a whole number of steps, but for rounding, has no more.
    const double count = std::max(1.0, std::ceil(std::abs(target - from) / step - 1e-6));
    total += count;
    require(total <= most_steps, "step", step, "would take more than a million steps");
    steps.push_back(static_cast<std::size_t>(count));
    from = target;
  }
  return steps;
}

void check_frame(const FrameModel& model, const FrameAnalysis& analysis) {
  check_model(model);
  require(analysis.modes >= 0 && analysis.modes <= most_modes, "modes", analysis.modes,
          "must be from 0 to 200");
  if (analysis.pushover && analysis.earthquake)
    throw InputError("pushover", "give either a pushover or an earthquake");
  std::size_t steps = 1;
  if (analysis.pushover) steps = check_pushover(model, *analysis.pushover);
  if (analysis.earthquake) steps = check_earthquake(model, *analysis.earthquake);
  for (const std::size_t node : analysis.nodes) check_number("nodes", node, model.nodes.size());
  for (const std::size_t member : analysis.members)
    check_number("members", member, model.members.size());
  const std::size_t each_step = 6 * analysis.nodes.size() + 30 * analysis.members.size();
  if (static_cast<double>(steps * each_step) > most_history_values)
    throw InputError("output", "the histories would take more than 1.6 GB; ask for fewer");
}

}  // namespace flexura::detail
