// What a cantilever on the beam element has beside its fibres: the length of its hinge, the slip of
// its bars in the footing, and shear. docs/cyclic-columns.md has the rules.
#pragma once

#include "members/cantilever/base_curve.hpp"
#include "members/cantilever/bond_slip.hpp"
#include "members/cantilever/hinge.hpp"

namespace flexura::detail {

/// Of the base.
struct Flexibility {
  double hinge_within = 0;  ///< The base section stands for this much of the column,
  double hinge_beyond = 0;  ///< and for this much more.
  /// Rotation over moment, for any shift of tension that a short hinge_length has no room for.
  double joint = 0;
  double first_yield = 0;  ///< Roughly the displacement there or at an earlier peak, for steps.
  BondSlip slip = {};      ///< With no rotation, if there is none.
  Messages messages = {};
};

/// `base` has been traced, and `hinge` is of its body.
Flexibility flexibility_of(const Section& section, const Pushover& pushover, const BaseCurve& base,
                           const Hinge& hinge);

/// GA, for a force along `up`. Bars alone have no shear strain.
std::optional<double> cracked_shear_stiffness(const Section& section, Point up);

}  // namespace flexura::detail
