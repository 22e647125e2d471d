#include "jobs/frame.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "jobs/frame_notes.hpp"

namespace flexura::detail {
namespace {

constexpr std::array each_member_force{&MemberForces::axial,  &MemberForces::vy, &MemberForces::vx,
                                       &MemberForces::torque, &MemberForces::mx, &MemberForces::my};

double place_in(const WholeMember& member, std::size_t element, double place) {
  return (static_cast<double>(element - member.first) + place) / static_cast<double>(member.count);
}

MemberResponse joined_response(const WholeMember& member, const FrameResponse& response) {
  MemberResponse whole = response.members[member.first];
  whole.points.clear();
  for (std::size_t element = member.first; element < member.first + member.count; ++element) {
    const MemberResponse& piece = response.members[element];
    whole.ends[1] = piece.ends[1];
    for (const auto force : each_member_force) {
      whole.least.*force = std::min(whole.least.*force, piece.least.*force);
      whole.greatest.*force = std::max(whole.greatest.*force, piece.greatest.*force);
    }
    for (FramePoint point : piece.points) {
      point.place = place_in(member, element, point.place);
      whole.points.push_back(point);
    }
  }
  return whole;
}

std::vector<MemberStep> joined_steps(std::span<std::vector<MemberStep>> pieces) {
  std::vector<MemberStep> whole = std::move(pieces.front());
  for (const std::vector<MemberStep>& piece : pieces.subspan(1)) {
    for (std::size_t step = 0; step < whole.size(); ++step) {
      whole[step].ends[1] = piece[step].ends[1];
      std::ranges::copy(piece[step].strains, std::back_inserter(whole[step].strains));
    }
  }
  return whole;
}

void join_elements(const FrameJob& job, FrameResponse& response) {
  std::vector<MemberResponse> members(job.members.size());
  for (std::size_t i = 0; i < members.size(); ++i)
    members[i] = joined_response(job.members[i], response);
  response.members = std::move(members);

  std::vector<std::vector<MemberStep>> histories;
  std::span rest(response.member_steps);
  for (const std::size_t kept : job.kept_members) {
    histories.push_back(joined_steps(rest.first(job.members[kept].count)));
    rest = rest.subspan(job.members[kept].count);
  }
  response.member_steps = std::move(histories);

  for (std::optional<FrameEvent>* event : {&response.first_yield, &response.first_limit}) {
    if (!*event) continue;
    FrameEvent& found = **event;
    const std::size_t element = std::exchange(found.member, job.member_of(found.member));
    found.place = place_in(job.members[found.member], element, found.place);
  }
}

// What belongs to an end of the member is taken from the end of an element that lies within it.
// With a hinge at its other end alone, the element would have no section at this one, so it gets
// what five points would give it.
void clear_end(ElementOptions& options, std::size_t end, double inner_hinge) {
  options.pinned.at(end) = false;
  options.hinge_lengths.at(end) = inner_hinge;
  options.slip_lengths.at(end) = 0;
  options.end_flexibility.at(end) = 0;
}

}  // namespace

void FrameJob::add_member(const FrameMember& whole, std::size_t section, std::size_t divisions) {
  members.push_back({whole.name, whole.nodes, model.members.size(), divisions, section});
  const Vector3 start = model.nodes[whole.nodes[0]].at;
  const Vector3 span = span_of(members.back());
  const auto inner_hinge = [&](bool has_end, std::size_t end) {
    const bool hinged = has_end && whole.options.hinge_lengths.at(end) > 0;
    return hinged ? magnitude(span) / static_cast<double>(20 * divisions) : 0;
  };
  for (std::size_t i = 1; i <= divisions; ++i) {
    FrameMember piece = whole;
    if (divisions > 1) piece.name = fmt::format("{}, part {} of {}", whole.name, i, divisions);
    if (i > 1) {
      piece.nodes[0] = model.members.back().nodes[1];
      clear_end(piece.options, 0, inner_hinge(i == divisions, 1));
    }
    if (i < divisions) {
      FrameNode inner{.name = fmt::format("{}:{}", whole.name, i), .inner = true};
      const double share = static_cast<double>(i) / static_cast<double>(divisions);
      for (std::size_t axis = 0; axis < 3; ++axis)
        inner.at[axis] = start[axis] + share * span[axis];
      piece.nodes[1] = model.nodes.size();
      model.nodes.push_back(std::move(inner));
      clear_end(piece.options, 1, inner_hinge(i == 1, 0));
    }
    model.members.push_back(std::move(piece));
  }
}

std::size_t FrameJob::member_of(std::size_t element) const {
  const auto after = std::ranges::upper_bound(members, element, {}, &WholeMember::first);
  return static_cast<std::size_t>(after - members.begin()) - 1;
}

Vector3 FrameJob::span_of(const WholeMember& member) const {
  return between(model.nodes[member.nodes[0]].at, model.nodes[member.nodes[1]].at);
}

double FrameJob::length_of(const WholeMember& member) const { return magnitude(span_of(member)); }

std::vector<bool> FrameJob::supported_nodes() const {
  std::vector<bool> supported;
  supported.reserve(model.nodes.size());
  for (const FrameNode& node : model.nodes) supported.push_back(node.held != NodeFlags{});
  for (const FrameSpring& spring : model.springs) {
    if (!spring.other) supported[spring.node] = true;
  }
  for (const std::size_t node : floating) supported[node] = false;
  return supported;
}

void FrameJob::hold_floating_nodes() {
  const std::size_t up = index_of(model.up);
  std::vector<bool> stays = attached_nodes(model);
  const auto leave_loaded = [&](const FrameLoads& loads) {
    for (const NodeLoad& one : loads.nodes) stays[one.node] = stays[one.node] || one.load[up] != 0;
  };
  leave_loaded(model.loads);
  if (analysis.pushover) leave_loaded(analysis.pushover->loads);
  for (const RigidFloor& floor : model.floors) {
    for (const std::size_t i : floor.nodes) {
      FrameNode& node = model.nodes[i];
      if (stays[i] || node.held != NodeFlags{}) continue;
      node.held[up] = true;
      floating.push_back(i);
      if (std::exchange(node.mass[up], 0) == 0) continue;
      add_note(messages, "left-out",
               "the vertical mass of a node that only a floor has is left out, as nothing there "
               "could carry it");
    }
  }
}

FrameAnswer run_frame(FrameJob job) {
  FrameAnswer answer{std::move(job), {}};
  FrameResponse& response = answer.response;
  response = analyse_frame(answer.job.model, answer.job.analysis);
  answer.job.analysis.progress = {};
  answer.element_ends.reserve(response.members.size());
  for (const MemberResponse& element : response.members)
    answer.element_ends.push_back(element.ends);
  join_elements(answer.job, response);
  // Where no node has moved at all, the analysis has kept none.
  response.most_displaced.resize(answer.job.model.nodes.size());
  answer.messages = response.messages;
  note_bowing(answer);
  warn_of_coarse_limit(answer);
  warn_of_coarse_steps(answer);
  add_messages(answer.messages, answer.job.messages);
  return answer;
}

std::vector<bool> attached_nodes(const FrameModel& model) {
  std::vector<bool> attached(model.nodes.size());
  for (const FrameMember& element : model.members)
    attached[element.nodes[0]] = attached[element.nodes[1]] = true;
  for (const FrameSpring& spring : model.springs)
    attached[spring.node] = attached[spring.other.value_or(spring.node)] = true;
  for (const FrameTie& tie : model.ties) attached[tie.leader] = attached[tie.follower] = true;
  return attached;
}

Vector3 total_force(const FrameModel& model, const FrameLoads& loads) {
  Vector3 total{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const NodeLoad& one : loads.nodes) total[axis] += one.load[axis];
    for (const MemberLoad& one : loads.members) {
      const auto [first, second] = model.members[one.member].nodes;
      total[axis] +=
          one.load[axis] * magnitude(between(model.nodes[first].at, model.nodes[second].at));
    }
  }
  return total;
}

double magnitude(const Vector3& vector) { return std::hypot(vector[0], vector[1], vector[2]); }

std::span<const Freedom> axes_of(const FrameModel& model) {
  return freedoms_of(model).first(model.spatial ? 3 : 2);
}

}  // namespace flexura::detail
