// Takes one step of any kind, in parts if it must.
#pragma once

#include <functional>

#include "members/frame/structure.hpp"

namespace flexura::detail {

/// A step runs from 0 to 1.
struct Stepping {
  /// For the part of it between two places.
  std::function<FrameLoading(double from, double to)> loading;
  /// Called when a part has converged. It commits, and returns whether to go on.
  std::function<bool(double from, double to)> keep;
  /// Whether a part that has converged may have leapt past something, and is better taken in two.
  std::function<bool()> doubts = {};
};

struct Stepped {
  Convergence convergence = Convergence::converged;
  double reached = 0;  // The structure is left there, committed.
  bool divided = false;
};

/// A part that fails is halved, down to a 4,096th of the step, or much less if it is unstable.
Stepped take_step(Structure& structure, const Stepping& stepping);

/// Where, in a part that has just converged, `excess` rises through zero. The structure is left at
/// that place, or just past it, and is not committed.
double solve_for_event(Structure& structure, const Stepping& stepping, double from, double to,
                       const std::function<double()>& excess);

}  // namespace flexura::detail
