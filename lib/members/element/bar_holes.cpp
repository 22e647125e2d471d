// What a bar displaces is a fibre of negative area. When that fibre cracks or is lost, the section
// gains force at once, and so has no equilibrium over a short range of strain. A drop in a fibre of
// positive area only makes it snap.
#include "members/element/bar_holes.hpp"

#include <map>

namespace flexura::detail {
namespace {

bool has_brittle_holes(const FibreGroup& group) {
  const Law& law = group.material.law();
  const auto drops = [](const Branch& branch) { return branch.jump != 0; };
  const auto is_hole = [](double area) { return area < 0; };
  return (law.lost_at_limit || std::ranges::any_of(law.branches, drops)) &&
         std::ranges::any_of(group.area, is_hole);
}

void take_from_nearest(std::vector<FibreGroup>& groups, FibreGroup& holes, std::size_t hole,
                       bool plane) {
  const Point place = holes.fibres().position(hole);
  std::multimap<double, double*> areas;  // By their distance.
  for (FibreGroup& group : groups) {
    if (&group.material.law() != &holes.material.law()) continue;
    for (std::size_t i = 0; i < group.count; ++i) {
      const Point apart = group.fibres().position(i) - place;
      if (group.area[i] > 0)
        areas.emplace(plane ? std::abs(apart.y) : length(apart), &group.area[i]);
    }
  }
  for (const auto& [distance, area] : areas) {
    const double taken = std::min(*area, -holes.area[hole]);
    *area -= taken;
    holes.area[hole] += taken;
  }
}

}  // namespace

std::shared_ptr<const std::vector<FibreGroup>> groups_with_true_holes(
    const FibreSectionData& data) {
  if (!data.given.empty() || std::ranges::none_of(data.mesh.groups(), has_brittle_holes))
    return nullptr;
  auto groups = std::make_shared<std::vector<FibreGroup>>(data.mesh.groups());
  for (FibreGroup& group : *groups) {
    if (!has_brittle_holes(group)) continue;
    for (std::size_t i = 0; i < group.count; ++i) {
      if (group.area[i] < 0) take_from_nearest(*groups, group, i, data.plane);
    }
  }
  return groups;
}

}  // namespace flexura::detail
