#include "jobs/frame.hpp"

#include <algorithm>

namespace flexura::detail {

std::size_t FrameJob::member_of(std::size_t element) const {
  const auto after = std::ranges::upper_bound(members, element, {}, &WholeMember::first);
  return static_cast<std::size_t>(after - members.begin()) - 1;
}

}  // namespace flexura::detail
