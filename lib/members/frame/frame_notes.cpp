#include "members/frame/frame_notes.hpp"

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

// How many times its greatest at a point the moment is where the shear is zero, if a point beside
// that place has yielded. The element does not see that moment.
double unseen_moment(Members& members, std::size_t member, const MemberResponse& response) {
  double ratio = 1;
  for (const auto& [shear, moment] :
       {std::pair{&MemberForces::vy, &MemberForces::mx}, {&MemberForces::vx, &MemberForces::my}}) {
    const double first = response.ends[0].*shear;
    const double second = response.ends[1].*shear;
    if (!(first * second < 0)) continue;
    const double peak = members.forces_at(member, first / (first - second)).*moment;
    double seen = 0;
    for (const FramePoint& point : response.points) {
      const double share = members.forces_at(member, point.place).*moment / peak;
      if (share > std::abs(seen)) seen = point.yielded ? share : -share;
    }
    if (seen > 0) ratio = std::max(ratio, 1 / seen);
  }
  return ratio;
}

void warn_of_unseen_moment(FrameResponse& response, const FrameModel& model, Members& members) {
  double worst = 1.005;
  std::optional<std::size_t> where;
  for (std::size_t i = 0; i < model.members.size(); ++i) {
    const double ratio = unseen_moment(members, i, response.members[i]);
    if (ratio <= worst) continue;
    worst = ratio;
    where = i;
  }
  if (!where) return;
  add_warning(
      response.messages, "moment-between-points",
      "the moment in the span of member {} peaks between its sections, {:.2g} % above that "
      "of the one that has yielded, so its strength is overstated; divide it, or give it more "
      "points if it has no hinge_length",
      quote(model.members[*where].name), 100 * (worst - 1));
}

void note_softening(FrameResponse& response, const FrameModel& model, Members& members) {
  // Concrete also softens as it cracks, at far smaller strains than this.
  constexpr double crushing = 0.002;
  for (std::size_t i = 0; i < model.members.size(); ++i) {
    const ElementOptions& options = model.members[i].options;
    if (options.hinge_lengths != std::array<double, 2>{} || !options.own_points.empty()) continue;
    for (const MemberPoint& point : members.points(i)) {
      const double reach = members.sections().facts(point.number).reach()[1];
      const auto [strain, kx, ky] = members.sections().point(point.number).strain;
      if (!point.softens || std::hypot(kx, ky) * reach - strain < crushing) continue;
      add_warning(response.messages, "softening-depends-on-points",
                  "a section of member {} is softening, so what follows its peak depends on the "
                  "number of points; give a hinge_length",
                  quote(model.members[i].name));
      return;
    }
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

void note_held_beams(FrameResponse& response, const FrameModel& model) {
  std::vector<std::size_t> floor_of(model.nodes.size());
  for (std::size_t i = 0; i < model.floors.size(); ++i) {
    for (const std::size_t node : model.floors[i].nodes) floor_of[node] = i + 1;
  }
  for (std::size_t i = 0; i < model.members.size(); ++i) {
    const auto [first, second] = model.members[i].nodes;
    if (floor_of[first] == 0 || floor_of[first] != floor_of[second]) continue;
    const MemberResponse& member = response.members[i];
    const double moment = std::max(member.greatest.mx, -member.least.mx);
    double length = 0;
    for (std::size_t axis = 0; axis < 3; ++axis)
      length = std::hypot(length, model.nodes[second].at[axis] - model.nodes[first].at[axis]);
    // A beam is about a twelfth as deep as it is long, so this much thrust adds some 5 %.
    if (member.points.empty() || -member.least.axial * length <= 1.5 * moment) continue;
    add_warning(response.messages, "floor-holds-beams",
                "a rigid floor keeps member {} from lengthening as it cracks or yields, which "
                "compresses it by {:.4g} and may overstate its strength",
                quote(model.members[i].name), as_force(-member.least.axial));
    return;
  }
}

}  // namespace

void add_frame_notes(FrameResponse& response, const FrameModel& model, Members& members) {
  warn_of_limit(response, model);
  note_losses(response, model, members);
  warn_of_unseen_moment(response, model, members);
  note_softening(response, model, members);
  warn_of_large_movement(response, model, members);
  note_held_beams(response, model);
}

}  // namespace flexura::detail
