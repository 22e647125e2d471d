// A pushover, or a history of displacements, on the beam element.
#pragma once

#include "members/cantilever/base_curve.hpp"
#include "members/cantilever/hinge.hpp"

namespace flexura::detail {

/// `base` has been traced, and `hinge` is of its body.
PushoverResponse push_element(const Section& section, const Pushover& pushover,
                              const CurveOptions& options, const BaseCurve& base,
                              const Hinge& hinge, PushFor wanted);

PushoverResponse push_over(const Section& section, const Pushover& pushover,
                           const CurveOptions& options, PushFor wanted);

}  // namespace flexura::detail
