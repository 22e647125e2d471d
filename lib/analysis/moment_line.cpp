#include "analysis/moment_line.hpp"

#include "analysis/axial_start.hpp"

namespace flexura::detail {

MomentLine::MomentLine(const Body& body, double axial, Point through, Point direction, bool pivot)
    : direction_(direction),
      datum_(dot(through, direction)),
      bending_(turned(body, direction), to_axes(through, direction).x),
      gauges_(gauges_of(bending_.body(), {.sagging = false, .pivot = pivot})),
      equilibrium_(bending_, gauges_, axial),
      trace_(trace(equilibrium_, gauges_)) {}

std::optional<double> MomentLine::reach() const {
  const Trace* traced = std::get_if<Trace>(&trace_);
  return traced != nullptr ? std::optional(traced->peak.moment - datum_) : std::nullopt;
}

std::optional<StrainPlane> MomentLine::plane_at(double moment) {
  const Forces forces{equilibrium_.axial(), datum_ + moment, *bending_.held_cross_moment()};
  const State state = first_reaching(equilibrium_, std::get<Trace>(trace_).path.states, forces.mx);
  std::optional<StrainPlane> plane = state.plane();
  const double scale = bending_.strength() * bending_.box().depth();
  // A stress block is rigid, so it carries a range of moments with no curvature.
  const bool rigid = state.curvature * bending_.box().depth() < 1e-14;
  if (!rigid && std::abs(state.moment - forces.mx) > 1e-8 * moment + 1e-10 * scale) {
    // The curve jumps over this moment as the section cracks.
    plane = Settler(bending_.body()).settle(forces, *plane, false);
    if (!plane || passes_limit(gauges_, *plane)) return std::nullopt;
  }
  const Point gradient = from_axes({plane->ky, plane->kx}, direction_);
  return StrainPlane{plane->strain, gradient.y, gradient.x};
}

Straight load_axially(const Body& body, double axial, bool pivot) {
  const FixedAxis bending(body, std::nullopt, true);
  const std::vector<Gauge> gauges = gauges_of(bending.body(), {.pivot = pivot});
  Equilibrium equilibrium(bending, gauges, axial);
  return {axial_start(equilibrium, gauges),
          axial_capacity(bending, gauges, axial > 0 ? Side::tension : Side::compression)};
}

// The line starts at the moment of zero curvature, which the section is known to carry.
std::optional<StrainPlane> plane_under(const Body& body, const Forces& forces, bool pivot) {
  const Straight straight = load_axially(body, forces.axial, pivot);
  const State* start = std::get_if<State>(&straight.state);
  if (start == nullptr) return std::nullopt;
  const Point from{start->cross_moment, start->moment};
  const Point rise = Point{forces.my, forces.mx} - from;
  if (length(rise) <= 1e-11 * strength_of(body) * bounds_of(body).size()) return start->plane();
  MomentLine line(body, forces.axial, from, unit(rise), pivot);
  if (length(rise) > line.reach().value_or(0) * (1 + 1e-9)) return std::nullopt;
  return line.plane_at(length(rise));
}

}  // namespace flexura::detail
