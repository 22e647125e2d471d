// What Flexura has made of one section of the model: its fibres, and who serves each.
#pragma once

#include "flexura/fibre_section.hpp"

namespace flexura::opensees {

/// Where a fibre is, from the element's axis. OpenSees' z is our x.
struct Place {
  double y = 0;
  double z = 0;
  double area = 0;
};

/// Who serves a fibre of the native section.
struct Service {
  Place place;
  /// Its number among Flexura's fibres. With none, OpenSees' own material stays in its place.
  std::optional<std::size_t> ours = {};
  /// MinMax and the like report other strains than the fibre's, each by a rule of its own.
  bool wrapped = false;
};

struct Blueprint {
  FibreSection fibres;           ///< Those that Flexura serves.
  std::vector<Service> service;  ///< For each fibre of the native section, in its order.
  bool spatial = false;
  /// From add_section. The laws are Flexura's own, and the native materials only resemble them.
  bool own_laws = false;
  double length = 1;   ///< The model's unit, in mm,
  double force = 1;    ///< and in N.
  bool slips = false;  ///< As Memory has it.
  /// Only some of OpenSees' materials count their energy. If all of Flexura's fibres are such,
  /// their energy is the work of their forces.
  bool energy_is_work = true;

  [[nodiscard]] std::size_t order() const { return spatial ? 4 : 2; }
};

}  // namespace flexura::opensees
