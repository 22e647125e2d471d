// The concrete that bars displace, where its stress can drop at once.
#pragma once

#include "flexura/fibre_section.hpp"

namespace flexura::detail {

/// The same section, with any such concrete taken from the fibres around each bar. `options` are
/// those that made it.
FibreSection with_true_holes(const FibreSection& section, const FibreOptions& options);

}  // namespace flexura::detail
