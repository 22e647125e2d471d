// What Flexura has made of one section of the model: its fibres, and who serves each.
#pragma once

#include <algorithm>
#include <cmath>

#include "flexura/fibre_section.hpp"
#include "model/material/law.hpp"

namespace flexura::opensees {

/// In the order P, Mz, My, T, of which a plane section has the first two.
using Values = std::array<double, 4>;
/// Symmetric, and packed into its first order x order terms.
using Stiffness = std::array<double, 16>;

/// Where a fibre is, from the element's axis. OpenSees' z is our x.
struct Place {
  double y = 0;
  double z = 0;
  double area = 0;
};

/// The strain that a deformation gives a fibre, by OpenSees' signs.
inline double strain_at(const Values& deformation, const Place& place) {
  return deformation[0] - place.y * deformation[1] + place.z * deformation[2];
}

inline void add_stiffness(Stiffness& terms, bool spatial, const Place& place, double modulus) {
  const double axial = modulus * place.area;
  const double about_z = -place.y * axial;
  const double about_y = place.z * axial;
  const std::size_t row = spatial ? 4 : 2;
  terms[0] += axial;
  terms[1] = terms[row] += about_z;
  terms[row + 1] -= place.y * about_z;
  if (!spatial) return;
  terms[2] = terms[2 * row] += about_y;
  terms[row + 2] = terms[2 * row + 1] += place.z * about_z;
  terms[2 * row + 2] += place.z * about_y;
}

/// The strains of a fibre at which MinMax fails.
struct Bounds {
  double low = -detail::infinity;
  double high = detail::infinity;

  [[nodiscard]] bool any() const { return low > -detail::infinity || high < detail::infinity; }
};

/// Who serves a fibre of the native section.
struct Service {
  Place place;
  /// Its number among Flexura's fibres. With none, OpenSees' own material stays in its place.
  std::optional<std::size_t> ours = {};
  /// MinMax and the like report other strains than the fibre's, each by a rule of its own.
  bool wrapped = false;
  Bounds bounds = {};
  double modulus = 0;         ///< The first slope, in the model's units.
  double initial_strain = 0;  ///< That which is part of the strain that it reports.
};

struct Blueprint {
  FibreSection fibres;           ///< Those that Flexura serves.
  std::vector<Service> service;  ///< For each fibre of the native section, in its order.
  bool spatial = false;
  /// From add_section. The laws are Flexura's own, and the native materials only resemble them.
  bool own_laws = false;
  double length = 1;   ///< The model's unit, in mm,
  double force = 1;    ///< and in N.
  bool slips = false;  ///< As Memory has it. Every fibre of Flexura's is then of Hardening.
  /// Concrete02 has a slope of 1e-10 where it ought to have none. That can keep a tangent from
  /// being singular, and is too small to matter anywhere else, so it is always added.
  Stiffness least_tangent = {};
  /// Only some of OpenSees' materials count their energy. If all of Flexura's fibres are such,
  /// their energy is the work of their forces.
  bool energy_is_work = true;

  [[nodiscard]] std::size_t order() const { return spatial ? 4 : 2; }
  /// The greatest z and y of a fibre, in the model's unit.
  [[nodiscard]] Point reach() const {
    Point greatest;
    for (const Service& fibre : service) {
      greatest.x = std::max(greatest.x, std::abs(fibre.place.z));
      greatest.y = std::max(greatest.y, std::abs(fibre.place.y));
    }
    return greatest;
  }
};

}  // namespace flexura::opensees
