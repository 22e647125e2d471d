// The extreme points of a body, each with a strain at which something happens there.
#pragma once

#include <vector>

#include "flexura/curve.hpp"
#include "section/section_data.hpp"

namespace flexura::detail {

enum class Mark { cracking, yield, hardening, softening, limit, max_strain };

struct Gauge {
  Mark mark;
  Side side;
  const Material* material;  // Within the body.
  Point at;
  double strain;  // The section's strain at `at`, initial strain left out, that reaches the mark.
  double size;    // The scale for tolerances.
  // For a pivot under an axis that turns: the point is `share` of the way from the least to the
  // most compressed point of this outline, and `at` is not used.
  std::shared_ptr<const Ring> outline = {};
  double share = 0;

  [[nodiscard]] double sign() const { return side == Side::tension ? 1 : -1; }
  [[nodiscard]] bool ends_curve() const { return mark == Mark::limit || mark == Mark::max_strain; }

  /// Positive once the mark is passed; relative to its size.
  [[nodiscard]] double excess(const StrainPlane& plane) const {
    return sign() * ((outline ? pivot_strain(plane) : strain_at(plane, at)) - strain) / size;
  }
  [[nodiscard]] double pivot_strain(const StrainPlane& plane) const;
};

struct GaugeOptions {
  double max_strain = CurveOptions().max_strain;
  bool sagging = true;  // Keeps only the points that can govern under positive `kx` alone.
  bool pivot = false;
};

std::vector<Gauge> gauges_of(const Body& body, const GaugeOptions& options = {});

bool passes_limit(const std::vector<Gauge>& gauges, const StrainPlane& plane);

Ultimate ultimate_of(const CurvePoint& point, Cause cause, const std::optional<Gauge>& limit);

/// How a curve ends on this gauge.
Cause cause_of(const Gauge& gauge);

}  // namespace flexura::detail
