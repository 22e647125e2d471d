#include "members/frame/frame_notes.hpp"

#include "members/frame/freedoms.hpp"
#include "members/frame/integration_warnings.hpp"
#include "support/message.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

void warn_of_limit(FrameResponse& response, const FrameModel& model) {
  if (!response.first_limit || response.status == FrameStatus::limit) return;
  add_warning(response.messages, "limit-passed",
              "{} passed its strain limit in member {}; from there on its stress is taken to hold, "
              "so later results may show more strength than the frame has",
              quote(response.first_limit->material),
              quote(model.members[response.first_limit->member].name));
}

void note_losses(FrameResponse& response, const FrameModel& model, Members& members) {
  for (const Landmark landmark : {Landmark::spalling, Landmark::rupture}) {
    std::optional<std::pair<std::size_t, std::string_view>> first;
    int count = 0;
    for (std::size_t i = 0; i < model.members.size(); ++i) {
      for (const MemberPoint& point : members.points(i)) {
        const auto passed = members.sections().passed(landmark, point.number);
        if (!passed) continue;
        if (count++ == 0) first = {i, passed->material};
        break;
      }
    }
    if (!first) continue;
    const Message lost = note("fibres-lost",
                              "some of {} passed its limit and was lost in member {}; the number "
                              "of members with such a loss is {}",
                              quote(first->second), quote(model.members[first->first].name), count);
    add_message(response.messages,
                landmark == Landmark::rupture ? with_severity(Severity::warning, lost) : lost);
  }
}

void warn_of_large_movement(FrameResponse& response, const FrameModel& model, Members& members) {
  // The cosine of this is 2 % short of 1.
  constexpr double small_turn = 0.2;
  for (const FrameMember& member : model.members) {
    if (member.options.geometry == Geometry::corotational) continue;
    const auto [first, second] = member.nodes;
    double length = 0;
    double apart = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      length = std::hypot(length, model.nodes[second].at[axis] - model.nodes[first].at[axis]);
      apart = std::hypot(
          apart, response.most_displaced[second][axis] - response.most_displaced[first][axis]);
    }
    if (apart <= small_turn * length) continue;
    add_warning(response.messages, "large-displacements",
                "one end of member {} moves {:.2g} of its length past the other, which needs "
                "corotational geometry",
                quote(member.name), apart / length);
    break;
  }
  const double strain = members.greatest_strain();
  if (strain <= CurveOptions().max_strain) return;
  add_warning(response.messages, "huge-strain",
              "a section ends with a strain of about {:.2g}, which no real material reaches; give "
              "its laws a limit",
              strain);
}

// Whether it has been compressed enough to add some 5 % to its strength.
bool has_thrust(const FrameResponse& response, Members& members, std::size_t member) {
  if (members.count_points(member) == 0) return false;
  const MemberResponse& own = response.members[member];
  const double reach = members.sections().facts(members.point(member, 0).number).reach()[1];
  const double moment = std::max(own.greatest.mx, -own.least.mx);
  return -own.least.axial * reach > 0.07 * moment && moment > -1e-3 * own.least.axial * reach;
}

void warn_of_beams_in_floors(FrameResponse& response, const FrameModel& model, Members& members) {
  std::vector<std::size_t> floor_of(model.nodes.size());
  for (std::size_t i = 0; i < model.floors.size(); ++i) {
    for (const std::size_t node : model.floors[i].nodes) floor_of[node] = i + 1;
  }
  for (std::size_t i = 0; i < model.members.size(); ++i) {
    const auto [first, second] = model.members[i].nodes;
    // The last part of a divided member stands for the whole.
    if (model.nodes[second].inner) {
      floor_of[second] = floor_of[first];
      continue;
    }
    if (floor_of[first] == 0 || floor_of[first] != floor_of[second]) continue;
    if (!has_thrust(response, members, i)) continue;
    add_warning(response.messages, "floor-holds-beams",
                "a rigid floor keeps member {} from lengthening as it cracks or yields, which "
                "compresses it by {:.4g} and may overstate its strength",
                quote(model.members[i].name), as_force(-response.members[i].least.axial));
    return;
  }
}

// Only a level frame is judged, as in any other a thrust may be what is meant.
void warn_of_beams_between_supports(FrameResponse& response, const FrameModel& model,
                                    Members& members) {
  const std::size_t up = index_of(model.up);
  const auto is_level = [&](const FrameNode& node) { return node.at[up] == model.nodes[0].at[up]; };
  if (!std::ranges::all_of(model.nodes, is_level)) return;
  double sideways = 0;
  for (const FrameStep& step : response.steps)
    sideways = std::max(sideways, std::hypot(step.base_shear[0], step.base_shear[3 - up]));
  const auto is_pushed_apart = [&](const NodeValues& reaction) {
    return std::hypot(reaction[0], reaction[3 - up]) > 2 * sideways;
  };
  if (std::ranges::none_of(response.reactions, is_pushed_apart)) return;
  for (std::size_t i = 0; i < model.members.size(); ++i) {
    const double thrust = -response.members[i].least.axial;
    if (thrust <= 2 * sideways || !has_thrust(response, members, i)) continue;
    add_warning(response.messages, "supports-hold-beams",
                "the supports keep member {} from lengthening as it cracks or yields, which "
                "compresses it by {:.4g} and may overstate its strength; unless they are that "
                "rigid, hold only one of them along the beam",
                quote(model.members[i].name), as_force(thrust));
    return;
  }
}

}  // namespace

void add_frame_notes(FrameResponse& response, const FrameModel& model, Members& members) {
  warn_of_limit(response, model);
  note_losses(response, model, members);
  add_integration_warnings(response.messages, model, members);
  warn_of_large_movement(response, model, members);
  warn_of_beams_in_floors(response, model, members);
  warn_of_beams_between_supports(response, model, members);
}

}  // namespace flexura::detail
