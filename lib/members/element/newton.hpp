// Newton's method for one step of an element or of a frame. docs/frame-method.md explains it.
//
// The unknowns are the displacements and the strains of all the sections, which are corrected
// together. Within a step each fibre's stress depends on its strain alone, so equilibrium makes an
// energy stationary, and a stable equilibrium makes it least. Where plain corrections do not
// converge, going downhill in that energy does.
//
// A System has these functions:
//
//   Correction plan(Tangent)  finds the next correction, and does not yet move;
//   void go(double fraction)  moves by that fraction of it, from where it was planned, and
//                             evaluates the sections;
//   double slope()            gives the slope of the energy along it, at the present state;
//   void settle()             takes a last, tiny correction along the tangents.
#pragma once

#include <algorithm>
#include <cmath>

namespace flexura::detail {

enum class Tangent {
  current,
  stable,     // Positive definite: no section softens, and there is no geometric stiffness.
  unloading,  // A section that softens has its initial stiffness.
};

struct Correction {
  double strain = 0;        // The most that it changes any section.
  bool prescribed = false;  // It moves a freedom to where that must be, so it is taken whole.
  bool stable = true;       // False if the tangent is known not to be positive definite.
  bool negligible = false;
  bool runs_away = false;  // The state is already beyond all reason.
};

enum class Care {
  quick,     // Plain corrections at first.
  downhill,  // Every correction lowers the energy.
};

enum class Convergence {
  converged,
  unstable,  // It converged, but the least disturbance would lead away.
  ran_away,  // The energy kept falling, so there is no equilibrium to find.
  gave_up,
};

/// Below this, a change of strain is rounding.
inline constexpr double no_strain = 1e-15;

/// A section whose strain has changed by less than this, since it was evaluated, is still, and
/// follows its tangent. `greatest` is the greatest strain so far, for loads that are very light.
inline double still_strain(double greatest) { return std::clamp(1e-5 * greatest, no_strain, 1e-8); }

/// Goes as far along the correction as makes the slope, which starts at `first`, mostly level out.
/// It goes backwards if that is the way down. Returns whether it was still going down at
/// `furthest`.
template <class System>
bool search_line(System& system, double first, double furthest, Care care) {
  const double way = first < 0 ? 1 : -1;
  const auto slope_at = [&](double fraction) {
    system.go(way * fraction);
    return way * system.slope();
  };
  const double level = std::abs(first) / 2;
  double low = 0;
  double low_slope = way * first;
  double high = std::min(1.0, furthest);
  double high_slope = slope_at(high);
  while (care == Care::downhill && high_slope < -level && high < furthest) {
    low = high;
    low_slope = high_slope;
    high = std::min(2 * high, furthest);
    high_slope = slope_at(high);
  }
  if (!(high_slope > level)) return high == furthest && high_slope < 0;

  // It went too far, and comes back by false position. A jump in stress may leave no level place.
  constexpr int most_tries = 12;
  for (int tries = 0; tries < most_tries; ++tries) {
    const double share = std::clamp(low_slope / (low_slope - high_slope), 0.1, 0.9);
    const double middle = low + share * (high - low);
    const double slope = slope_at(middle);
    if (std::abs(slope) <= level) break;
    (slope < 0 ? low : high) = middle;
    (slope < 0 ? low_slope : high_slope) = slope;
  }
  return false;
}

template <class System>
Convergence find_equilibrium(System& system, Care care) {
  const bool downhill = care == Care::downhill;
  const int most_iterations = downhill ? 400 : 30;
  const int plain_iterations = downhill ? 0 : 3;
  // A hinge has almost no stiffness, so a correction can be absurdly long. This bounds its strain,
  // and doubles whenever it proves too small.
  double trusted = 0.01;
  constexpr double absurd_strain = 100;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    Correction correction = system.plan(Tangent::current);
    if (correction.runs_away || trusted > absurd_strain) return Convergence::ran_away;
    if (correction.negligible) {
      system.settle();
      return Convergence::converged;
    }
    const bool searches = iteration >= plain_iterations && !correction.prescribed;
    double slope = searches ? system.slope() : 0;
    // Near a saddle the stiffer tangent only crawls away. A correction that leads up to the saddle
    // is the quick way down from it, when it is taken backwards.
    const bool backwards = downhill && slope > 0 && iteration > 10 && iteration % 4 == 0;
    if (downhill && searches && !backwards && !(slope < 0 && correction.stable)) {
      correction = system.plan(Tangent::stable);
      slope = system.slope();
    }
    if (!std::isfinite(slope + correction.strain)) break;
    if (correction.prescribed && correction.strain > absurd_strain) break;

    const double furthest = trusted / std::max(correction.strain, 1e-6 * trusted);
    if (slope < 0 || backwards) {
      if (search_line(system, slope, furthest, care)) trusted *= 2;
    } else {
      system.go(correction.prescribed ? 1 : std::min(1.0, furthest));
    }
  }
  return Convergence::gave_up;
}

}  // namespace flexura::detail
