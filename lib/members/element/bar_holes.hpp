// The concrete that bars displace, where its stress can drop at once.
#pragma once

#include "response/fibre/fibre_section_data.hpp"

namespace flexura::detail {

/// The groups of its mesh, with any such concrete taken from the fibres around each bar. Only areas
/// change, so a history serves both. Null if there is none, or if the user gave the fibres.
std::shared_ptr<const std::vector<FibreGroup>> groups_with_true_holes(const FibreSectionData& data);

}  // namespace flexura::detail
