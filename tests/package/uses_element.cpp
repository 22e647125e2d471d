#include <cmath>
#include <flexura/element.hpp>
#include <flexura/flexura.hpp>

// A propped cantilever of a steel bar, turned at its fixed end until it has its plastic moment.
int main() {
  const flexura::Section section({{flexura::rectangle({.width = 50, .depth = 200}),
                                   flexura::elastic_plastic({.fy = 355, .E = 210e3})}});
  const flexura::FibreSection shared(section, {.plane = true});
  flexura::PlaneElement beam(shared, {0, 0}, {3000, 0},
                             {.hinge_lengths = {500, 0}, .pinned = {false, true}});
  if (!beam.set_trial({0, 0, 0.2, 0, 0, 0})) return 1;
  return std::abs(beam.forces()[2] / (355.0 * 50 * 200 * 200 / 4) - 1) < 1e-3 ? 0 : 1;
}
