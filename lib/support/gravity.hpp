#pragma once

namespace flexura::detail {

/// In mm/s2. It is exact, by definition.
inline constexpr double standard_gravity = 9806.65;

}  // namespace flexura::detail
