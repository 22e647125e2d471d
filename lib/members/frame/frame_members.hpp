#pragma once

#include "flexura/frame.hpp"
#include "members/element/members.hpp"

namespace flexura::detail {

/// With their loads, of which `pushed` is what a load factor scales. Throws InputError, and names
/// the member.
std::unique_ptr<Members> members_of(const FrameModel& model, const FrameLoads& pushed);

}  // namespace flexura::detail
