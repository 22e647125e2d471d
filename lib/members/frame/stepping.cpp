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

// Chooses the parts of one step.
class Parts {
 public:
  [[nodiscard]] double next_end(double from) const { return std::min(1.0, from + part_); }

  // A true snap is still there when the part is tiny.
  [[nodiscard]] bool may_doubt(double from, double to) const {
    constexpr double finest_if_doubted = 1.0 / 256;
    return !takes_leap_ && to - from > finest_if_doubted;
  }
  void kept() {
    takes_leap_ = false;
    if (std::exchange(grows_, true)) part_ *= 2;
  }
  void doubted(double from, double to, bool leapt) {
    halve(from, to);
    if (leapt) leaps_at_ = to;
  }

  // Returns why to give up, or nothing if there is another part to try.
  std::optional<Convergence> failed(double from, double to, Convergence how) {
    constexpr double finest = 1.0 / 4096;
    // A load of buckling is a result, and is cheap to close in on.
    constexpr double finest_if_unstable = finest * finest;
    constexpr int most_failures = 200;
    halve(from, to);
    takes_leap_ = false;
    if (how == Convergence::ran_away) runs_away_at_ = to;
    const double least = how == Convergence::unstable ? finest_if_unstable : finest;
    if (part_ >= least && ++failures_ <= most_failures) return std::nullopt;
    if (leaps_at_ <= from) return cause_of_failure(how, runs_away_at_ - from);
    // The path ends here, so the leap that was doubted is a true snap.
    part_ = std::exchange(leaps_at_, 0) - from;
    takes_leap_ = true;
    return std::nullopt;
  }

 private:
  void halve(double from, double to) {
    part_ = (to - from) / 2;
    grows_ = false;
  }

  double part_ = 1;
  bool grows_ = false;
  int failures_ = 0;
  double runs_away_at_ = infinity;
  double leaps_at_ = 0;
  bool takes_leap_ = false;
};

}  // namespace

Stepped take_step(Structure& structure, const Stepping& stepping) {
  Stepped stepped;
  Parts parts;
  while (stepped.reached < 1) {
    const double from = stepped.reached;
    const double to = parts.next_end(from);
    const Convergence convergence = structure.solve(stepping.loading(from, to));
    if (convergence != Convergence::converged) {
      stepped.divided = true;
      const std::optional<Convergence> cause = parts.failed(from, to, convergence);
      if (!cause) continue;
      structure.revert();
      stepped.convergence = *cause;
      break;
    }
    if (parts.may_doubt(from, to)) {
      const bool leapt = structure.members().has_leapt();
      stepped.divided = stepped.divided || leapt;
      if (leapt || (stepping.doubts && stepping.doubts())) {
        parts.doubted(from, to, leapt);
        continue;
      }
    }
    stepped.reached = to;
    if (!stepping.keep(from, to)) break;
    parts.kept();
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
