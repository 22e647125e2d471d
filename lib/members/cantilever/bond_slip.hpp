// The turn of a column's base as its bars pull out of the footing.
#pragma once

#include "flexura/element.hpp"
#include "flexura/fibre_section.hpp"

namespace flexura::detail {

/// The base turns by `rotation` under `moment`, and in proportion to the square of any other.
struct BondSlip {
  double rotation = 0;
  double moment = 0;
};

/// A section that turns so, about the axis of `angle`, if it stands for `length` of an element. It
/// is rigid in every other way.
FibreSection slip_section(const BondSlip& slip, double length, double angle, bool spatial);

}  // namespace flexura::detail
