// A column is a run of members that are within 25 degrees of the vertical. It ends where anything
// else meets it: another member, a floor, a tie, a spring, a support or a mass.
#include "members/frame/storeys.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace flexura::detail {
namespace {

struct Joint {
  int members = 0;
  int below = 0;
  std::vector<std::size_t> above = {};  // The nodes to which steep members rise from it.
  bool restrained = false;
};

std::vector<Joint> joints_of(const FrameModel& model) {
  const std::size_t up = index_of(model.up);
  std::vector<Joint> joints(model.nodes.size());
  for (const FrameMember& member : model.members) {
    auto [low, high] = member.nodes;
    if (model.nodes[low].at[up] > model.nodes[high].at[up]) std::swap(low, high);
    ++joints[low].members;
    ++joints[high].members;
    if (!is_column(model, model.nodes[low].at, model.nodes[high].at)) continue;
    joints[low].above.push_back(high);
    ++joints[high].below;
  }
  for (const RigidFloor& floor : model.floors) {
    for (const std::size_t node : floor.nodes) joints[node].restrained = true;
  }
  for (const FrameTie& tie : model.ties)
    joints[tie.leader].restrained = joints[tie.follower].restrained = true;
  for (const FrameSpring& spring : model.springs)
    joints[spring.node].restrained = joints[spring.other.value_or(spring.node)].restrained = true;
  return joints;
}

bool runs_through(const Joint& joint, const FrameNode& node) {
  const bool plain = node.inner || (node.mass == NodeValues{} && node.held == NodeFlags{});
  return plain && !joint.restrained && joint.members == 2 && joint.below == 1 &&
         joint.above.size() == 1;
}

}  // namespace

Storeys::Storeys(const FrameModel& model) {
  const std::vector<Joint> joints = joints_of(model);
  const std::size_t up = index_of(model.up);
  // Heights that differ only by rounding are one.
  const double grain = 1e-7 * size_of_frame(model);
  std::map<std::pair<long long, long long>, std::vector<std::array<std::size_t, 2>>> columns;
  for (std::size_t bottom = 0; bottom < joints.size(); ++bottom) {
    if (runs_through(joints[bottom], model.nodes[bottom])) continue;
    for (std::size_t top : joints[bottom].above) {
      while (runs_through(joints[top], model.nodes[top])) top = joints[top].above.front();
      const auto level = [&](std::size_t node) {
        return std::llround((model.nodes[node].at[up] - model.nodes[0].at[up]) / grain);
      };
      columns[{level(bottom), level(top)}].push_back({bottom, top});
    }
  }
  for (const auto& [levels, ends] : columns) {
    const Storey storey{model.nodes[ends[0][0]].at[up], model.nodes[ends[0][1]].at[up]};
    for (const auto& [bottom, top] : ends) {
      for (const Freedom freedom : node_freedoms(model.spatial)) {
        if (is_rotation(freedom) || freedom == model.up) continue;
        sways_.push_back({storeys_.size(), freedom_number(model, bottom, freedom),
                          freedom_number(model, top, freedom), 1 / (storey.top - storey.bottom)});
      }
    }
    storeys_.push_back(storey);
  }
}

double Storeys::note_drifts(std::span<const double> displacements) {
  for (Storey& storey : storeys_) storey.last_drift = 0;
  for (const Sway& sway : sways_) {
    const double drift =
        std::abs(displacements[sway.top] - displacements[sway.bottom]) * sway.per_height;
    storeys_[sway.storey].last_drift = std::max(storeys_[sway.storey].last_drift, drift);
  }
  double greatest = 0;
  for (Storey& storey : storeys_) {
    storey.greatest_drift = std::max(storey.greatest_drift, storey.last_drift);
    greatest = std::max(greatest, storey.last_drift);
  }
  return greatest;
}

}  // namespace flexura::detail
