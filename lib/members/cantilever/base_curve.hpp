// The moment-curvature curve of the base of a cantilever, on which every kind of pushover rests.
#pragma once

#include "analysis/curve.hpp"
#include "members/traced_curve.hpp"

namespace flexura::detail {

/// Where concrete is compressed to one strain, or steel stretched to the other or else to yield.
struct Strains {
  double concrete = 0;
  std::optional<double> steel = {};

  /// Negative before the first of them, and positive past it.
  [[nodiscard]] double excess(const Body& body, const StrainPlane& plane) const;
};

// Those of Priestley, Calvi and Kowalsky (2007).
inline constexpr Strains at_first_yield{0.002};
inline constexpr Strains at_nominal_moment{0.004, 0.015};

/// It starts at rest, where the base has no moment about the reference point. Prestress, or bars
/// that are not symmetrical, have bent it by then. The options must outlive it.
class BaseCurve {
 public:
  BaseCurve(const Section& section, const CurveOptions& options);
  BaseCurve(const BaseCurve&) = delete;
  BaseCurve& operator=(const BaseCurve&) = delete;

  /// Turned so that its top is compressed.
  [[nodiscard]] const Body& body() const { return response_->body(); }
  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] const Thresholds& thresholds() const { return thresholds_; }

  /// What follows needs this to have succeeded.
  [[nodiscard]] std::optional<Failure> trace();

  [[nodiscard]] const Bending& bending() const { return bending_.value(); }
  [[nodiscard]] const TracedCurve<SectionPoint>& curve() const { return curve_; }
  [[nodiscard]] const SectionPoint& rest() const { return curve_.states().front(); }
  /// From that at rest.
  [[nodiscard]] double curvature_of(const SectionPoint& state) const {
    return state.plane.kx - rest().plane.kx;
  }
  /// About the reference point.
  [[nodiscard]] double moment_of(const SectionPoint& state) const {
    return state.forces.mx + frame_.shift(options_.axial).y;
  }
  [[nodiscard]] std::optional<SectionPoint> first(const Strains& strains) const;

 private:
  const CurveOptions& options_;
  std::unique_ptr<SectionResponse> response_;
  Frame frame_;
  Thresholds thresholds_;
  std::optional<Bending> bending_;
  TracedCurve<SectionPoint> curve_;
};

}  // namespace flexura::detail
