// Plane and spatial frames of beam elements, from flexura::beam. Units are N, mm, t and s.
// docs/frames.md is the guide.
#pragma once

#include <functional>
#include <string>

#include "flexura/element.hpp"
#include "flexura/message.hpp"

namespace flexura {

/// A plane frame has x, y and rz alone.
enum class Freedom { x, y, z, rx, ry, rz };

/// One for each Freedom, in that order.
using NodeValues = std::array<double, 6>;
using NodeFlags = std::array<bool, 6>;

// Nodes and members are referred to by their places in the lists of the FrameModel.

struct FrameNode {
  std::string name;
  Vector3 at = {};
  NodeFlags held = {};
  NodeValues mass = {};
  bool inner = false;  ///< It only divides a member, so no storey ends there.
};

/// In a spatial frame the top of the section is by default upwards, or in a column towards -x. A
/// column is within 25 degrees of the vertical.
struct FrameMember {
  std::string name;
  std::array<std::size_t, 2> nodes = {};
  ElementSection section = {};
  ElementOptions options = {};
};

/// Linear and undamped, in global axes, to the ground or to another node at the same place.
struct FrameSpring {
  std::size_t node = 0;
  std::optional<std::size_t> other = {};
  NodeValues stiffness = {};
};

/// Makes these freedoms of two nodes equal.
struct FrameTie {
  std::size_t leader = 0;
  std::size_t follower = 0;
  NodeFlags freedoms = {};
};

/// Nodes at one height, which move as one body in the horizontal plane. The first leads.
struct RigidFloor {
  std::vector<std::size_t> nodes;
};

struct NodeLoad {
  std::size_t node = 0;
  NodeValues load = {};
};

struct MemberLoad {
  std::size_t member = 0;
  Vector3 load = {};  ///< Uniform, for each unit of the member's length, in global axes.
};

struct FrameLoads {
  std::vector<NodeLoad> nodes = {};
  std::vector<MemberLoad> members = {};
};

struct FrameModel {
  bool spatial = false;
  Freedom up = Freedom::y;  ///< y, or in a spatial frame y or z.
  std::vector<FrameNode> nodes = {};
  std::vector<FrameMember> members = {};
  std::vector<FrameSpring> springs = {};
  std::vector<FrameTie> ties = {};
  std::vector<RigidFloor> floors = {};
  FrameLoads loads = {};  ///< Applied first, in equal steps, and then held.
  int load_steps = 10;
};

/// Scales `loads` so that one freedom visits each target in turn. Several targets make cycles.
struct FramePushover {
  FrameLoads loads = {};
  std::size_t node = 0;
  Freedom freedom = Freedom::x;
  std::vector<double> targets = {};  ///< From where the held loads leave the node.
  /// Each leg has equal steps of no more than this; by default, a hundredth of the furthest target.
  std::optional<double> step = {};
  /// Whether to go on past the first strain limit. By default only cycles do.
  std::optional<bool> past_limits = {};
  /// With one target, ends where the load has fallen to this share of its peak.
  std::optional<double> drop = {};
};

/// Rayleigh's factors on the mass, the initial stiffness, and the tangent of the last step.
struct Damping {
  double mass = 0;
  double initial = 0;
  double committed = 0;
  /// In place of those: a ratio at two modes, counted from 1, under the held loads.
  std::optional<double> ratio = {};
  std::array<int, 2> modes = {1, 3};
  bool ratio_on_initial = false;  ///< Otherwise it sets `committed`.
};

/// Newmark's average acceleration, with one step for each value of the longest record. The first
/// value is at time zero, when all is at rest, and the ground is still after the last.
struct Earthquake {
  double time_step = 0;
  std::array<std::vector<double>, 3> ground = {};  ///< Accelerations along x, y and z.
  double scale = 1;
  Damping damping = {};
  double collapse_drift = 0.1;  ///< A storey that drifts by this share of its height has collapsed.
};

/// What follows the held loads. It may have a pushover or an earthquake, but not both.
struct FrameAnalysis {
  int modes = 0;  ///< The most periods to find.
  std::optional<FramePushover> pushover = {};
  std::optional<Earthquake> earthquake = {};
  std::vector<std::size_t> nodes = {};    ///< Those whose histories are kept,
  std::vector<std::size_t> members = {};  ///< and likewise.
  /// Called after each step. Whatever it throws ends the analysis.
  std::function<void(std::size_t done, std::size_t steps)> progress = {};
};

enum class FrameStatus {
  completed,
  limit,           ///< A pushover reached a strain limit,
  drop,            ///< or its load fell as far as was asked.
  collapse,        ///< The frame cannot stand. This and those below have a `failure`.
  mechanism,       ///< It could not even before it was loaded.
  no_convergence,  ///< No equilibrium was found, which says nothing of whether the frame stands.
};

/// The names that JSON uses, such as "no-convergence".
std::string_view to_string(FrameStatus status);
std::string_view to_string(Freedom freedom);

/// When something first happened at a section. Under static load that is solved for, and in an
/// earthquake it is the end of the step.
struct FrameEvent {
  std::size_t member = 0;
  double place = 0;
  std::string material = {};
  Side side = Side::compression;
  double held_share = 1;  ///< Below 1 if the held loads were still being applied.
  double time = 0;
  double load_factor = 0;
  double displacement = 0;  ///< Of the pushed freedom.
};

struct FramePoint {
  double place = 0;
  double greatest_curvature = 0;  ///< A magnitude.
  bool yielded = false;
  bool past_limit = false;
  bool near_limit = false;  ///< Five times the strains of that curvature would pass a limit.
};

struct MemberResponse {
  std::array<MemberForces, 2> ends = {};  ///< At the last step.
  MemberForces least = {};                ///< Each over the whole length and all the steps.
  MemberForces greatest = {};
  std::vector<FramePoint> points = {};  ///< Those that have fibres.
};

/// Drift is a share of the height: the greatest in any column, along either horizontal axis.
struct Storey {
  double bottom = 0;
  double top = 0;
  double greatest_drift = 0;
  double last_drift = 0;
};

struct FrameMode {
  double period = 0;
  Vector3 mass_shares = {};  ///< The effective mass along x, y and z, over all that moves.
  std::vector<NodeValues> shape = {};  ///< For each node, with a greatest translation of 1.
};

/// The state under the held loads, or after a step. Displacements are from the unloaded frame.
struct FrameStep {
  double time = 0;          ///< In a pushover, the count of steps.
  double load_factor = 0;   ///< Of a pushover,
  double displacement = 0;  ///< and how far it has pushed.
  Vector3 base_shear = {};  ///< Minus the sum of the reactions, which leave out damping.
  double drift = 0;         ///< The greatest of any storey.
};

struct MemberStep {
  std::array<MemberForces, 2> ends = {};
  std::vector<StrainPlane> strains = {};  ///< At each point that has fibres.
};

/// Whatever the status, it holds all that was solved.
struct FrameResponse {
  FrameStatus status = FrameStatus::completed;
  std::optional<Failure> failure = {};
  double held_share = 0;              ///< How much of the held loads it carried.
  std::vector<FrameMode> modes = {};  ///< Under the held loads.
  Damping damping = {};               ///< The factors that were used.

  std::vector<FrameStep> steps = {};
  std::vector<std::vector<NodeValues>> node_steps = {};    ///< For each node that was asked for,
  std::vector<std::vector<MemberStep>> member_steps = {};  ///< and each member.

  std::vector<NodeValues> displacements = {};  ///< Of every node at the last step,
  std::vector<NodeValues> reactions = {};
  std::vector<NodeValues> most_displaced = {};  ///< and at the step when one had moved furthest.
  std::vector<MemberResponse> members = {};
  std::vector<Storey> storeys = {};  ///< From the lowest.
  std::optional<FrameEvent> first_yield = {};
  std::optional<FrameEvent> first_limit = {};

  std::vector<std::string> notes = {};
  std::vector<Message> messages = {};  ///< The notes and the warnings, as data.
};

/// Applies the held loads, finds the modes, and runs any pushover or earthquake. Threads may share
/// a model. Bad input throws InputError.
FrameResponse analyse_frame(const FrameModel& model, const FrameAnalysis& analysis = {});

}  // namespace flexura
