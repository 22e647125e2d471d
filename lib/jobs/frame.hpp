// A frame as its author thinks of it, in which a member may be several elements.
#pragma once

#include <span>

#include "flexura/frame.hpp"
#include "jobs/frame_section.hpp"
#include "members/frame/freedoms.hpp"
#include "support/message.hpp"

namespace flexura::detail {

/// Its elements are `count` of the model's members in a row, of equal length, from its first node.
struct WholeMember {
  std::string name;
  std::array<std::size_t, 2> nodes = {};
  std::size_t first = 0;
  std::size_t count = 1;
  std::size_t section = 0;          // Among those of the job.
  std::optional<double> mass = {};  // For each length, if its points have several sections.
  bool has_mass = false;            // Whether its nodes were given its mass.
};

/// `model` and `analysis` are ready for analyse_frame.
struct FrameJob {
  FrameModel model = {};
  FrameAnalysis analysis = {};
  /// The model's nodes after this many lie within members.
  std::size_t named_nodes = 0;
  std::vector<MemberSection> sections = {};  // Those that members use.
  std::vector<WholeMember> members = {};
  std::vector<std::size_t> kept_members = {};  // Those whose elements `analysis` keeps, in turn.
  Messages messages = {};                      // Of the input and its sections.
  std::vector<std::size_t> floating = {};      // Nodes that only a floor has. None is a support.

  /// Adds it as equal elements. Its pins and its hinges stay at its own two ends.
  void add_member(const FrameMember& whole, std::size_t section, std::size_t divisions);
  /// The member that has this element of the model.
  [[nodiscard]] std::size_t member_of(std::size_t element) const;
  /// From its first node to its second.
  [[nodiscard]] Vector3 span_of(const WholeMember& member) const;
  [[nodiscard]] double length_of(const WholeMember& member) const;
  /// Whether each node is held, or has a spring to the ground.
  [[nodiscard]] std::vector<bool> supported_nodes() const;
  /// Holds up each node that only a floor has, such as its centre of mass, unless a load would then
  /// pass straight into the ground.
  void hold_floating_nodes();
};

/// In `response`, the members are the job's whole members, and a place is a share of the whole.
struct FrameAnswer {
  FrameJob job;
  FrameResponse response;
  Messages messages = {};
  std::vector<std::array<MemberForces, 2>> element_ends = {};  // At the last step.
};

FrameAnswer run_frame(FrameJob job);

/// Whether each node has a member, a spring or a tie.
std::vector<bool> attached_nodes(const FrameModel& model);

/// The resultant of these loads.
Vector3 total_force(const FrameModel& model, const FrameLoads& loads);

inline Vector3 between(const Vector3& from, const Vector3& to) {
  return {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
}
double magnitude(const Vector3& vector);

/// Those that the frame has, and those of them that are translations.
inline std::span<const Freedom> freedoms_of(const FrameModel& model) {
  return node_freedoms(model.spatial);
}
std::span<const Freedom> axes_of(const FrameModel& model);

}  // namespace flexura::detail
