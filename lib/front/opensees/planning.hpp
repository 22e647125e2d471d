// Decides which fibres of a section Flexura serves.
#pragma once

#include <map>

#include "front/opensees/copy.hpp"

namespace flexura::opensees {

/// A material of the model: its tag, and the name of its class. The copies of some classes lose
/// their tag, so that alone would not do.
using MaterialName = std::pair<int, std::string>;

MaterialName name_of(NativeMaterial& material);

/// Flexura's law for one of them.
struct Offer {
  Material material;
  double initial_strain;  ///< That of InitStrainMaterial or InitStressMaterial.
  bool wrapped;           ///< As Service has these two.
  Bounds bounds;
};

struct Plan {
  std::shared_ptr<Replacement> replacement;  ///< Null if no fibre is served.
  std::vector<MaterialName> differing;       ///< The offers that did not follow OpenSees.
};

/// Takes every offer that proves to give OpenSees' own forces.
Plan plan_replacement(NativeSection& section, std::map<MaterialName, Offer> offers);

/// The native section is the exported form of `fibres`, so it has the same ones about the same
/// axis. `length` and `force` are the model's units, in mm and N.
std::shared_ptr<Replacement> replace_exported(NativeSection& section, const FibreSection& fibres,
                                              double length, double force);

}  // namespace flexura::opensees
