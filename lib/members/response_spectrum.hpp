// The peak response of a linear oscillator to a ground motion.
#pragma once

#include <span>

namespace flexura::detail {

/// The pseudo-acceleration, omega^2 times the greatest displacement, in the unit of `ground`. The
/// oscillator starts at rest. The ground's acceleration is straight between its values, and zero
/// after the last. Each step is solved exactly, and so are peaks between the values or after the
/// end. `damping` is a share of critical, below 1.
double spectral_acceleration(std::span<const double> ground, double time_step, double period,
                             double damping);

}  // namespace flexura::detail
