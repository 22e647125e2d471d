#include "analysis/trace.hpp"

#include <fmt/core.h>

#include "analysis/axial_start.hpp"

namespace flexura::detail {
namespace {

void insert(std::vector<State>& path, const State& state) {
  const auto place = std::partition_point(path.begin(), path.end(), [&](const State& other) {
    return other.curvature < state.curvature;
  });
  if (place->curvature > state.curvature) path.insert(place, state);
}

// An axis that turns starts from where a fixed one would, since a section that is cracking or
// crushing all over has no one direction for it.
std::variant<State, Failure> start_of(Equilibrium& equilibrium, const std::vector<Gauge>& gauges) {
  const Bending& bending = equilibrium.bending();
  if (!bending.held_cross_moment()) return axial_start(equilibrium, gauges);
  const FixedAxis fixed(bending.body(), std::nullopt, true);
  Equilibrium straight(fixed, gauges, equilibrium.axial());
  const auto started = axial_start(straight, gauges);
  const State* state = std::get_if<State>(&started);
  if (state != nullptr) {
    if (equilibrium.holds(*state)) return *state;
    if (const auto turned = equilibrium.balance(0, state->strain)) return *turned;
  }
  bending.start_near({}, equilibrium.axial());
  auto turned = axial_start(equilibrium, gauges);
  if (Failure* failure = std::get_if<Failure>(&turned); failure != nullptr && failure->capacity)
    failure->message += ", with its moment in this direction";
  return turned;
}

}  // namespace

std::variant<Trace, Failure> trace(Equilibrium& equilibrium, const std::vector<Gauge>& gauges,
                                   double max_curvature) {
  const auto started = start_of(equilibrium, gauges);
  if (const Failure* failure = std::get_if<Failure>(&started)) return *failure;
  const auto& start = std::get<State>(started);
  if (!equilibrium.holds(start) || passes_limit(gauges, start.plane())) {
    return Failure{"the section cannot carry this axial load with its moment in this direction"};
  }
  Trace traced{follow(equilibrium, start, gauges, max_curvature)};
  if (traced.path.stalled) {
    return Failure{fmt::format("the curve cannot be followed past a curvature of {:.4g} 1/m",
                               1e3 * traced.path.states.back().curvature)};
  }
  traced.peak = find_peak(equilibrium, traced.path.states);
  insert(traced.path.states, traced.peak);
  return traced;
}

State first_reaching(Equilibrium& equilibrium, const std::vector<State>& path, double moment) {
  if (path.size() < 2 || moment <= path.front().moment) return path.front();
  const auto after = std::find_if(path.begin() + 1, path.end() - 1,
                                  [&](const State& state) { return state.moment >= moment; });
  State a = *(after - 1);
  State b = *after;
  State last = b;
  for (int count = 0; count < 80; ++count) {
    double next = last.curvature + (moment - last.moment) / last.moment_slope;
    if (std::abs(next - last.curvature) < 1e-12 * last.curvature) break;
    if (!(next > a.curvature && next < b.curvature)) next = (a.curvature + b.curvature) / 2;
    const auto state = equilibrium.between(a, b, next);
    if (!state) break;
    last = *state;
    (last.moment < moment ? a : b) = last;
  }
  return last;
}

}  // namespace flexura::detail
