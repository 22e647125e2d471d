#include "members/frame/recorder.hpp"

#include "members/frame/frame_notes.hpp"
#include "members/frame/modes.hpp"

namespace flexura::detail {

Recorder::Recorder(const FrameModel& model, const FrameAnalysis& analysis, Structure& structure)
    : model_(model), analysis_(analysis), structure_(structure), storeys_(model) {
  response_.node_steps.resize(analysis.nodes.size());
  response_.member_steps.resize(analysis.members.size());
}

const Storey& Recorder::worst_storey() const {
  return *std::ranges::max_element(storeys_.all(), {}, &Storey::last_drift);
}

void Recorder::restart_envelopes() { structure_.members().widen_envelope(true); }

void Recorder::note_state() {
  const std::span<const double> moved = structure_.displacements();
  drift_ = storeys_.note_drifts(moved);
  structure_.members().widen_envelope(false);

  const double before = furthest_;
  const std::size_t translations = model_.spatial ? 3 : 2;
  const std::size_t node_size = node_freedoms(model_.spatial).size();
  for (std::size_t node = 0; node < model_.nodes.size(); ++node) {
    for (const double along : moved.subspan(node * node_size, translations)) {
      if (std::abs(along) <= furthest_) continue;
      furthest_ = std::abs(along);
      furthest_node_ = node;
    }
  }
  if (furthest_ > before) most_displaced_.assign(moved.begin(), moved.end());
}

void Recorder::add_step(double time, double displacement) {
  FrameStep step{time, structure_.load_factor(), displacement, {}, drift_};
  const std::span<const double> reactions = structure_.reactions();
  const std::size_t node_size = node_freedoms(model_.spatial).size();
  for (std::size_t axis = 0; axis < (model_.spatial ? 3 : 2); ++axis) {
    for (std::size_t i = axis; i < reactions.size(); i += node_size)
      step.base_shear[axis] -= reactions[i];
  }
  response_.steps.push_back(step);

  for (std::size_t i = 0; i < analysis_.nodes.size(); ++i) {
    response_.node_steps[i].push_back(
        node_values(model_, structure_.displacements(), analysis_.nodes[i]));
  }
  Members& members = structure_.members();
  for (std::size_t i = 0; i < analysis_.members.size(); ++i) {
    const std::size_t member = analysis_.members[i];
    MemberStep own{{members.forces_at(member, 0), members.forces_at(member, 1)}};
    for (const MemberPoint& point : members.points(member))
      own.strains.push_back(members.sections().point(point.number).strain);
    response_.member_steps[i].push_back(std::move(own));
  }
}

FrameEvent Recorder::event(Landmark landmark, FrameEvent when) const {
  Members& members = structure_.members();
  const std::size_t number = members.sections().nearest(landmark).number;
  const LimitReached worst =
      members.sections().facts(number).nearest(landmark, members.sections().point(number).strain);
  when.material = worst.material;
  when.side = worst.side;
  for (std::size_t member = 0; member < model_.members.size(); ++member) {
    for (const MemberPoint& point : members.points(member)) {
      if (point.number != number) continue;
      when.member = member;
      when.place = point.place;
    }
  }
  return when;
}

void Recorder::fail(FrameStatus status, Message why) {
  response_.status = status;
  response_.failure = failure_of(std::move(why));
}

FrameResponse Recorder::finish() {
  Members& members = structure_.members();
  response_.displacements = by_node(model_, structure_.displacements());
  response_.reactions = by_node(model_, structure_.reactions());
  response_.most_displaced = by_node(model_, most_displaced_);
  response_.storeys = storeys_.all();
  for (std::size_t i = 0; i < model_.members.size(); ++i) {
    const auto [least, greatest] = members.envelope(i);
    MemberResponse member{{members.forces_at(i, 0), members.forces_at(i, 1)}, least, greatest};
    for (const MemberPoint& point : members.points(i)) {
      const auto passed = [&](Landmark landmark) {
        return members.sections().passed(landmark, point.number).has_value();
      };
      const auto [strain, kx, ky] = point.most_bent;
      const bool near_limit = members.sections()
                                  .facts(point.number)
                                  .past(Landmark::limit, {5 * strain, 5 * kx, 5 * ky});
      member.points.push_back({point.place, std::hypot(kx, ky), passed(Landmark::yield),
                               passed(Landmark::limit), near_limit});
    }
    response_.members.push_back(std::move(member));
  }
  if (response_.status != FrameStatus::mechanism) add_frame_notes(response_, model_, members);
  return with_notes(std::move(response_));
}

}  // namespace flexura::detail
