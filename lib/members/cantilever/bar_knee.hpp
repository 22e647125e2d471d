// Reinforcing bars that unload with a Bauschinger knee.
#pragma once

#include "flexura/section.hpp"

namespace flexura::detail {

/// The same envelope, with the knee in place of the shared rule for steel. Any other material comes
/// back as it is: one with a rule of its own, or one that never yields, softens or starts curved.
Material with_knee(const Material& material);

}  // namespace flexura::detail
