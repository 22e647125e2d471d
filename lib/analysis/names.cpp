#include <array>

#include "flexura/interaction.hpp"

namespace flexura {

std::string_view to_string(Side side) { return side == Side::tension ? "tension" : "compression"; }

std::string_view to_string(EventType type) {
  constexpr std::array names{"cracking",     "first-yield",  "hardening", "peak",
                             "spalling",     "rupture",      "state",     "limit",
                             "bar-buckling", "strength-drop"};
  return names.at(static_cast<std::size_t>(type));
}

std::string_view to_string(Cause cause) {
  constexpr std::array names{"crushing",      "csm-limit",     "strain-limit", "axial-capacity",
                             "max-curvature", "max-strain",    "slip",         "strength-drop",
                             "bar-buckling",  "end-of-history"};
  return names.at(static_cast<std::size_t>(cause));
}

std::string_view to_string(CornerType type) {
  constexpr std::array names{"pure-bending", "balanced", "largest-moment"};
  return names.at(static_cast<std::size_t>(type));
}

}  // namespace flexura
