// Under a uniform bond stress, a bar's slip grows with the square of its stress, which Otani (1974)
// takes to be in proportion to the moment. Bond is a friction that opposes unloading too, so from a
// reversal the same curve is followed at twice the size, and a cycle dissipates energy.
//
// Pairs of elastic-plastic fibres that yield in turn do just that, along chords of the parabola.
#include "members/cantilever/bond_slip.hpp"

#include "flexura/materials.hpp"
#include "model/geometry/plane.hpp"

namespace flexura::detail {

FibreSection slip_section(const BondSlip& slip, double length, double angle, bool spatial) {
  constexpr int chords_to_yield = 8;
  constexpr int pairs = 12;
  // Any would do. These keep the fibres' strains like those of the column's own.
  constexpr double E = 2e5;
  constexpr double yield_strain = 1e-4;
  const Material sliding = elastic_plastic({E * yield_strain, E});
  const Material fixed = elastic({E});

  const auto rotation_after = [&](double chords) {
    return slip.rotation * std::pow(chords / chords_to_yield, 2);
  };
  const auto stiffness_of = [&](int chord) {
    return slip.moment / chords_to_yield / (rotation_after(chord) - rotation_after(chord - 1));
  };
  std::vector<Fibre> fibres;
  const auto add_pair = [&](const Material& material, Point way, double stiffness, int chord) {
    const double arm = yield_strain * length / rotation_after(chord);
    for (const double side : {-arm, arm})
      fibres.push_back({material, side * way, stiffness * length / (2 * E * arm * arm)});
  };
  const Point up = bearing(angle);
  for (int chord = 1; chord <= pairs; ++chord)
    add_pair(sliding, up, stiffness_of(chord) - stiffness_of(chord + 1), chord);
  add_pair(fixed, up, stiffness_of(pairs + 1), pairs + 1);
  if (spatial) add_pair(fixed, left_of(up), 100 * stiffness_of(1), 1);
  return FibreSection(fibres, {.plane = !spatial, .angle = spatial ? 0 : angle});
}

}  // namespace flexura::detail
