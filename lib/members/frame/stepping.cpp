#include "members/frame/stepping.hpp"

#include "support/roots.hpp"

namespace flexura::detail {
namespace {

// A load that is barely too great drives the frame away too slowly to be seen, but one that was a
// little greater may have been. `beyond` is by how much, as a share of the step.
Convergence cause_of_failure(Convergence last, double beyond) {
  constexpr double near = 1.0 / 8;
  return last == Convergence::gave_up && beyond > 0 && beyond <= near ? Convergence::ran_away
                                                                      : last;
}

}  // namespace

Stepped take_step(Structure& structure, const Stepping& stepping) {
  constexpr double finest = 1.0 / 4096;
  // A load of buckling is a result, and is cheap to close in on.
  constexpr double finest_if_unstable = finest * finest;
  constexpr int most_failures = 200;
  constexpr double finest_if_doubted = 1.0 / 256;
  Stepped stepped;
  double part = 1;
  double runs_away_at = infinity;
  int failures = 0;
  bool grows = false;
  while (stepped.reached < 1) {
    const double from = stepped.reached;
    const double to = std::min(1.0, from + part);
    const Convergence convergence = structure.solve(stepping.loading(from, to));
    const bool converged = convergence == Convergence::converged;
    // A true snap is still there when the part is tiny.
    const bool may_doubt = converged && to - from > finest_if_doubted;
    const bool leapt = may_doubt && structure.members().has_leapt();
    if (converged && !leapt && !(may_doubt && stepping.doubts && stepping.doubts())) {
      stepped.reached = to;
      if (!stepping.keep(from, to)) break;
      if (std::exchange(grows, true)) part *= 2;
      continue;
    }
    grows = false;
    part = (to - from) / 2;
    stepped.divided = stepped.divided || leapt || !converged;
    if (converged) continue;
    if (convergence == Convergence::ran_away) runs_away_at = to;
    if (part < (convergence == Convergence::unstable ? finest_if_unstable : finest) ||
        ++failures > most_failures) {
      structure.revert();
      stepped.convergence = cause_of_failure(convergence, runs_away_at - from);
      break;
    }
  }
  return stepped;
}

double solve_for_event(Structure& structure, const Stepping& stepping, double from, double to,
                       const std::function<double()>& excess) {
  const auto solved = [&](double at) {
    return structure.solve(stepping.loading(from, at)) == Convergence::converged;
  };
  // A place that has no equilibrium lies at a snap, and counts as before the event.
  const auto excess_at = [&](double at) { return solved(at) ? excess() : -1; };
  const double found = find_root(excess_at, {from, to}, 1e-9 * (to - from)).high;
  if (solved(found)) return found;
  solved(to);
  return to;
}

}  // namespace flexura::detail
