// Loading along a straight line in the plane of the moments, under one axial load.
#pragma once

#include "analysis/trace.hpp"
#include "flexura/state.hpp"

namespace flexura::detail {

/// Moments are points (my, mx) about the body's origin, so that each points at the side it
/// compresses.
class MomentLine {
 public:
  /// The line through `through`, along the unit vector `direction`.
  MomentLine(const Body& body, double axial, Point through, Point direction, bool pivot);

  /// The greatest moment along the direction, measured from `through`, if the line can be followed.
  [[nodiscard]] std::optional<double> reach() const;
  /// The first plane with this moment, measured from `through`, if it is stable.
  std::optional<StrainPlane> plane_at(double moment);

 private:
  Point direction_;
  double datum_;
  TurningAxis bending_;
  std::vector<Gauge> gauges_;
  Equilibrium equilibrium_;
  std::variant<Trace, Failure> trace_;
};

/// The body under an axial load alone, at zero curvature.
struct Straight {
  std::variant<State, Failure> state;
  double capacity;  // On the side of the load.
};
Straight load_axially(const Body& body, double axial, bool pivot);

/// The first plane that carries the forces, which are about the body's origin, if any does.
std::optional<StrainPlane> plane_under(const Body& body, const Forces& forces, bool pivot);

}  // namespace flexura::detail
