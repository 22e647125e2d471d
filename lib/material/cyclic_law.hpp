// A law with its rules for unloading, in the form that the vector kernels read.
//
// Steel hardens kinematically. Its history is the centre c of an elastic range of fixed length,
// which the strain drags along, and stress = core(strain - c) + back(c).
//
// Concrete remembers its least strain, from which it unloads at its first slope to a plastic
// strain. Tension is measured from there; it remembers the widest opening, and closes along the
// secant.
#pragma once

#include "material/law.hpp"

namespace flexura::detail {

struct Line {
  double to = infinity;
  double intercept = 0;
  double slope = 0;
};

/// In falling strain: each holds up to its `to`, and overrides those before it.
using Lines = std::vector<Line>;

struct CyclicLaw {
  explicit CyclicLaw(const Law& law);

  /// Doubles of history for each fibre; all start at zero.
  [[nodiscard]] std::size_t history() const { return tension.empty() ? 1 : 2; }

  bool kinematic = false;
  double modulus = 0;  // For unloading.

  double yield_tension = infinity;
  double yield_compression = infinity;
  Lines core;
  Lines back;

  std::optional<Branch> curve;  // Level before its `from`, as every curved law is.
  Lines compression;            // Without a curve.
  Lines tension;                // Empty if it carries none.
  bool steeper = false;  // Whether some secant is steeper than `modulus`, and must replace it.
};

}  // namespace flexura::detail
