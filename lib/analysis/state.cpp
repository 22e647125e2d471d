#include <fmt/core.h>

#include "analysis/moment_line.hpp"
#include "analysis/notes.hpp"
#include "support/require.hpp"

namespace flexura {

using namespace detail;

namespace {

// What the axial load adds to moments about the centroid, to make them moments about the reference.
Point shift_of(const Section& section, const Forces& forces, const StateOptions& options) {
  finite("mx", forces.mx);
  finite("my", forces.my);
  return finite("axial", forces.axial) * (options.reference.of(section) - section.centroid());
}

// Stress can be extreme between two strains only at a breakpoint or a peak.
void widen(MaterialState& state, const Law& law, double low, double high) {
  state.min_strain = std::min(state.min_strain, low);
  state.max_strain = std::max(state.max_strain, high);
  for (const Branch& branch : law.branches) {
    if (branch.to < low || branch.from >= high) continue;
    for (const double strain : {branch.from, branch.to, branch.peak_strain}) {
      const double stress =
          branch.at(std::clamp(strain, std::max(low, branch.from), std::min(high, branch.to)))
              .value;
      state.min_stress = std::min(state.min_stress, stress);
      state.max_stress = std::max(state.max_stress, stress);
    }
  }
}

std::vector<MaterialState> material_states(const Body& body, const StrainPlane& plane) {
  std::vector<MaterialState> states;
  const auto add = [&](const Material& material, double low, double high) {
    auto state = std::find_if(states.begin(), states.end(), [&](const MaterialState& other) {
      return other.name == material.name();
    });
    if (state == states.end()) {
      state = states.insert(state, {material.name(), infinity, -infinity, infinity, -infinity});
    }
    widen(*state, material.law(), low, high);
  };
  for (const Zone& zone : body.zones) {
    for (const Ring& ring : zone.rings) {
      const StrainPlane total = plane + zone.initial;
      const auto [low, high] = std::minmax_element(ring.begin(), ring.end(), [&](Point a, Point b) {
        return strain_at(total, a) < strain_at(total, b);
      });
      add(zone.material, strain_at(total, *low), strain_at(total, *high));
    }
  }
  for (const BarSet& set : body.bar_sets) {
    if (set.displaced) continue;
    for (const Bar& bar : set.bars) {
      const double strain = strain_at(plane, bar.at) + set.initial;
      add(set.material, strain, strain);
    }
  }
  return states;
}

Failure excess_of(const Section& section, const Forces& forces, const StateOptions& options) {
  const Straight straight = load_axially(section.data().body, forces.axial, options.pivot);
  if (const Failure* failure = std::get_if<Failure>(&straight.state)) {
    if (failure->capacity.value_or(0) == 0) return *failure;
    return {fmt::format("{}, which the load exceeds by {:.3g} %", failure->message,
                        100 * (forces.axial / straight.capacity - 1)),
            failure->capacity};
  }
  const Utilisation used = utilisation(section, forces, options);
  if (used.utilisation <= 1) {
    return {
        "the section cracks suddenly before it reaches these forces, and then finds no stable "
        "state that carries them"};
  }
  const double moment = std::hypot(forces.mx, forces.my);
  if (used.moment_capacity && moment > *used.moment_capacity) {
    return {fmt::format(
        "a moment of {:.6g} kNm exceeds the capacity of {:.6g} kNm, in its direction and "
        "under this axial load, by {:.4g} kNm (utilisation {:.4g})",
        moment / 1e6, *used.moment_capacity / 1e6, (moment - *used.moment_capacity) / 1e6,
        used.utilisation)};
  }
  const auto& start = std::get<State>(straight.state);
  const Point centre = Point{start.cross_moment, start.moment} + shift_of(section, forces, options);
  return {fmt::format(
      "under this axial load the section carries only moments near mx = {:.6g} and my = "
      "{:.6g} kNm; measured from there, the utilisation is {:.4g}",
      centre.y / 1e6, centre.x / 1e6, used.utilisation)};
}

}  // namespace

LoadedState solve_state(const Section& section, const Forces& forces, const StateOptions& options) {
  const Body& body = section.data().body;
  const Point shift = shift_of(section, forces, options);
  LoadedState state{.reference = options.reference.of(section), .notes = buckling_notes(body)};
  const auto plane =
      plane_under(body, {forces.axial, forces.mx - shift.y, forces.my - shift.x}, options.pivot);
  if (!plane) {
    state.failure = excess_of(section, forces, options);
    return state;
  }
  state.plane = about(*plane, state.reference - section.centroid());
  if (plane->kx != 0 || plane->ky != 0) state.na_depth = axis_depth(body, *plane);
  state.materials = material_states(body, *plane);
  return state;
}

Utilisation utilisation(const Section& section, const Forces& forces, const StateOptions& options) {
  constexpr double unbounded = 1e9;  // Stands for a load over no capacity at all.
  const auto ratio = [](double load, double capacity) {
    return load == 0 ? 0 : load < unbounded * capacity ? load / capacity : unbounded;
  };
  const Body& body = section.data().body;
  const Point origin = -1 * shift_of(section, forces, options);
  const Straight straight = load_axially(body, forces.axial, options.pivot);
  Utilisation used;
  used.utilisation = used.axial_utilisation =
      ratio(std::abs(forces.axial), std::abs(straight.capacity));
  const State* start = std::get_if<State>(&straight.state);
  if (start == nullptr) {
    if (used.axial_utilisation <= 1) used.utilisation = unbounded;
    return used;
  }
  const bool centred =
      plane_under(body, {forces.axial, origin.y, origin.x}, options.pivot).has_value();
  const Point target = origin + Point{forces.my, forces.mx};
  for (const bool from_zero : {true, false}) {
    if (from_zero && !centred) continue;
    const Point from = from_zero ? origin : Point{start->cross_moment, start->moment};
    const double moment = length(target - from);
    const auto reach =
        moment > 0
            ? MomentLine(body, forces.axial, from, unit(target - from), options.pivot).reach()
            : std::nullopt;
    if (from_zero && moment > 0 && !(reach >= 0)) continue;
    used.bending_utilisation = ratio(moment, reach.value_or(0));
    if (from_zero) used.moment_capacity = reach;
    break;
  }
  used.utilisation = std::max(used.axial_utilisation, used.bending_utilisation.value_or(0));
  return used;
}

}  // namespace flexura
