#include "members/frame/frame_members.hpp"

#include "members/frame/freedoms.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Upwards, or in a column towards -x, as in a plane frame whose columns are drawn upwards.
Vector3 usual_top(const FrameModel& model, const FrameMember& member) {
  Vector3 top = {};
  if (is_column(model, model.nodes[member.nodes[0]].at, model.nodes[member.nodes[1]].at)) {
    top[0] = -1;
  } else {
    top[index_of(model.up)] = 1;
  }
  return top;
}

template <int D>
std::unique_ptr<Members> unloaded_members(const FrameModel& model) {
  SectionPoints sections;
  std::vector<MemberLayout<D>> layouts;
  layouts.reserve(model.members.size());
  for (const FrameMember& member : model.members) {
    const Vec<3> from(model.nodes[member.nodes[0]].at.data());
    const Vec<3> to(model.nodes[member.nodes[1]].at.data());
    try {
      const BeamChord<D> chord(from.head<D>(), to.head<D>(), member.options.geometry,
                               member.options.top.value_or(usual_top(model, member)));
      layouts.emplace_back(member.nodes, chord, member.section, member.options, sections);
    } catch (const InputError& error) {
      throw InputError(error.field(),
                       placed("member " + quote(member.name) + ": ", error.reason()));
    }
  }
  return Members::make(layouts, std::move(sections));
}

std::vector<Vector3> load_on_each(const FrameModel& model, const FrameLoads& loads) {
  std::vector<Vector3> sums(model.members.size());
  for (const auto& [member, load] : loads.members) {
    for (std::size_t axis = 0; axis < 3; ++axis) sums[member][axis] += load[axis];
  }
  return sums;
}

}  // namespace

std::unique_ptr<Members> members_of(const FrameModel& model, const FrameLoads& pushed) {
  auto members = model.spatial ? unloaded_members<3>(model) : unloaded_members<2>(model);
  const std::vector<Vector3> held_loads = load_on_each(model, model.loads);
  const std::vector<Vector3> pushed_loads = load_on_each(model, pushed);
  for (std::size_t i = 0; i < model.members.size(); ++i)
    members->give_loads(i, held_loads[i], pushed_loads[i]);
  return members;
}

}  // namespace flexura::detail
