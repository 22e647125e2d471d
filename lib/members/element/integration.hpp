// Where the sections of an element lie, and how much of it each stands for.
#pragma once

#include "flexura/element.hpp"

namespace flexura::detail {

/// The rule that the options ask for, with any slip lengths in the weights of its ends. Throws
/// InputError for options or sections that do not suit an element of this length and kind.
std::vector<IntegrationPoint> integration_points(const ElementSection& section,
                                                 const ElementOptions& options, double length,
                                                 bool spatial);

}  // namespace flexura::detail
