// Puts Flexura's sections in the place of OpenSees' own, in its Python module. Like OpenSees
// itself, it serves one thread. docs/opensees.md says how the files of this folder fit together.
#pragma once

#include <functional>

#include "front/opensees/copy.hpp"

namespace flexura::opensees {

/// Decides for the section with this tag. Null leaves it to OpenSees.
using Chooser = std::function<std::shared_ptr<Replacement>(int tag)>;

/// Throws std::runtime_error, with the reason, for a build or a platform that is not recognised.
/// Nothing below may be called until it returns.
void connect(const std::string& path, Chooser choose);

/// The next wipe will set Report::wiped, whoever gives the command.
void watch_for_wipe();

/// The chooser will be asked when this section of the model is first copied, whoever gives the
/// command, and again if it has gained fibres since. False if there is no section of fibres.
bool watch_section(int tag);

/// What an element is given for a replaced section.
Owned<NativeSection> new_copy(Replacement& replacement);

}  // namespace flexura::opensees
