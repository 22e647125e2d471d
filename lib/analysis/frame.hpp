// Between the user's axes and those of an analysis. An analysis works about the centroid, in axes
// whose y points at the compressed side; results are about the reference point, as drawn.
#pragma once

#include "analysis/solver/equilibrium.hpp"
#include "analysis/solver/tracer.hpp"

namespace flexura::detail {

/// The event of a threshold that does not end a path; its point is left empty.
inline Event event_on(const Threshold& threshold) {
  EventType type = EventType::hardening;
  if (threshold.mark == Mark::cracking) type = EventType::cracking;
  if (threshold.mark == Mark::yield) type = EventType::first_yield;
  if (threshold.mark == Mark::state) type = EventType::state;
  if (threshold.mark == Mark::loss) {
    const bool crushed =
        threshold.law->kind == Kind::concrete && threshold.side == Side::compression;
    type = crushed ? EventType::spalling : EventType::rupture;
  }
  return {{},
          type,
          threshold.law->name,
          threshold.side,
          threshold.state != nullptr ? threshold.state->name : ""};
}

class Frame {
 public:
  /// `response` is that of the section, turned to `up`.
  Frame(const Section& section, Point reference, Point up, const SectionResponse& response)
      : up_(up), reference_(to_axes(reference - section.centroid(), up)), response_(response) {}

  /// What the axial load adds to the moments (my, mx) about the centroid.
  [[nodiscard]] Point shift(double axial) const { return axial * reference_; }

  [[nodiscard]] CurvePoint point(const StrainState& state, double axial) const {
    const StrainPlane& plane = state.plane;
    const Point moments = Point{state.forces.my, state.forces.mx} + shift(axial);
    const Point drawn_moments = from_axes(moments, up_);
    const Point drawn_curvatures = from_axes({plane.ky, plane.kx}, up_);
    // Adding zero turns -0 into 0.
    CurvePoint point{.curvature = plane.kx + 0.0,
                     .moment = moments.y + 0.0,
                     .mx = drawn_moments.y + 0.0,
                     .my = drawn_moments.x + 0.0,
                     .strain = strain_at(plane, reference_) + 0.0,
                     .kx = drawn_curvatures.y + 0.0,
                     .ky = drawn_curvatures.x + 0.0};
    if (plane.ky != 0 || plane.kx < 0) {
      point.na_depth = axis_depth(response_.body(), plane);
    } else if (plane.kx > 0) {
      point.na_depth = response_.box().high.y - plane.strain / plane.kx;
    }
    return point;
  }

  [[nodiscard]] Event event(const Path<SectionPoint>::Event& reached, double axial) const {
    Event event = event_on(*reached.threshold);
    static_cast<CurvePoint&>(event) = point(reached.state, axial);
    return event;
  }

 private:
  Point up_;
  Point reference_;
  const SectionResponse& response_;
};

}  // namespace flexura::detail
