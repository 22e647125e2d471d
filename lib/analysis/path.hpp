// Follows equilibrium from zero curvature to the end of the curve, in steps as long as are safe.
// Events, the peak and the end come from this path, so they do not depend on the points asked for.
#pragma once

#include "analysis/equilibrium.hpp"

namespace flexura::detail {

struct Landmark {
  State state;
  Gauge gauge;
};

struct Path {
  std::vector<State> states;     // In rising curvature, with the landmarks among them.
  std::vector<Landmark> events;  // The first of each kind in each material.
  Cause cause = Cause::max_curvature;
  std::optional<Gauge> limit;
  bool stalled = false;  // It gave up before the end.
};

Path follow(Equilibrium& equilibrium, const State& start, std::vector<Gauge> gauges,
            double max_curvature);

/// The state of greatest moment; the last of them on a plateau.
State find_peak(Equilibrium& equilibrium, const std::vector<State>& path);

/// The state at any curvature within the path. `last` is one found before, which may be a better
/// start.
std::optional<State> state_at(Equilibrium& equilibrium, const std::vector<State>& path,
                              double curvature, const std::optional<State>& last);

}  // namespace flexura::detail
