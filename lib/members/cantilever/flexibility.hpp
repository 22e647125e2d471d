// What a cantilever on the beam element has beside its fibres: the length of its hinge, the slip of
// its bars in the footing, and shear. docs/columns.md has the rules.
#pragma once

#include "members/column/base_curve.hpp"
#include "members/column/hinge.hpp"

namespace flexura::detail {

struct Flexibility {
  double hinge_within = 0;  ///< The base section stands for this much of the column,
  double hinge_beyond = 0;  ///< and for this much of the footing.
  double joint = 0;         ///< The rest of the slip, as a rotation for each unit of moment.
  std::optional<double> GA = {};
  double first_yield = 0;  ///< Roughly the displacement there, to size the steps.
  Messages messages = {};
  double EI = 0;
};

/// `base` has been traced, and `hinge` is of its body.
Flexibility flexibility_of(const Section& section, const Pushover& pushover,
                           const CurveOptions& options, const BaseCurve& base, const Hinge& hinge);

/// For a history, which bends the base both ways.
Flexibility mean_of(Flexibility forward, const Flexibility& backward);

}  // namespace flexura::detail
