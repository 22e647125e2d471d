// Experiments on copies of a section, through OpenSees' own interface. None runs a material that
// Flexura does not serve, since some of those print, stop the process, or share global variables.
#pragma once

#include <functional>

#include "front/opensees/classes.hpp"
#include "front/opensees/stand_in.hpp"

namespace flexura::opensees {

/// Where the fibres are. It asks the section itself, so any command may have made it.
std::vector<Place> survey(NativeSection& section);

/// Takes Flexura's fibres and OpenSees' through the same cycles. If they agree, it gives the
/// blueprint with `slips` and `energy_is_work` as the cycles showed them.
std::optional<Blueprint> proven(Blueprint blueprint, NativeSection& section);

/// The time that this many copies take to follow `history`, which has a row for each copy in each
/// step. As in an analysis, a step is a trial of them all and then a commit of them all.
double time_section(NativeSection& section, std::span<const Values> history, std::size_t points,
                    const std::function<double()>& clock);

}  // namespace flexura::opensees
