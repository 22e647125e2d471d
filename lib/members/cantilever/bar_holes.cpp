// What a bar displaces is a fibre of negative area. When that fibre cracks or is lost, the section
// gains force at once, and so has no equilibrium over a short range of strain. A drop in a fibre of
// positive area only makes it snap.
#include "members/cantilever/bar_holes.hpp"

#include "model/section/section_data.hpp"

namespace flexura::detail {
namespace {

bool is_brittle_hole(const Fibre& fibre) {
  const Law& law = fibre.material.law();
  const auto drops = [](const Branch& branch) { return branch.jump != 0; };
  return fibre.area < 0 && (law.lost_at_limit || std::ranges::any_of(law.branches, drops));
}

void take_from_nearest(Fibre& hole, std::vector<Fibre>& fibres, const FibreOptions& options) {
  const Point up = bearing(options.angle);
  std::vector<std::pair<double, std::size_t>> near;
  for (std::size_t i = 0; i < fibres.size(); ++i) {
    if (fibres[i].area <= 0 || &fibres[i].material.law() != &hole.material.law()) continue;
    const Point apart = fibres[i].at - hole.at;
    near.emplace_back(options.plane ? std::abs(dot(apart, up)) : length(apart), i);
  }
  std::ranges::sort(near);
  for (const auto& [distance, i] : near) {
    const double taken = std::min(fibres[i].area, -hole.area);
    fibres[i].area -= taken;
    hole.area += taken;
  }
}

}  // namespace

FibreSection with_true_holes(const FibreSection& section, const FibreOptions& options) {
  std::vector<Fibre> fibres;
  fibres.reserve(section.fibres());
  for (std::size_t i = 0; i < section.fibres(); ++i) fibres.push_back(section.fibre(i));
  if (std::ranges::none_of(fibres, is_brittle_hole)) return section;
  for (Fibre& fibre : fibres) {
    if (is_brittle_hole(fibre)) take_from_nearest(fibre, fibres, options);
  }
  std::erase_if(fibres, [](const Fibre& fibre) { return fibre.area == 0; });
  return FibreSection(
      fibres, {.reference = section.reference(), .plane = options.plane, .angle = options.angle});
}

}  // namespace flexura::detail
