// The strain at which a bent section carries its axial load.
#pragma once

#include <optional>
#include <vector>

#include "analysis/bending.hpp"
#include "analysis/gauges.hpp"

namespace flexura::detail {

/// A point in equilibrium. Strain and moments are about the body's origin.
struct State {
  double curvature = 0;
  double strain = 0;
  double moment = 0;
  double cross_moment = 0;
  double strain_slope = 0;  // Per unit curvature, along the curve.
  double moment_slope = 0;
  double cross_curvature = 0;
  double cross_slope = 0;

  [[nodiscard]] StrainPlane plane() const { return {strain, curvature, cross_curvature}; }
};

/// A strain that has been tried at some curvature.
struct Trial {
  double strain = 0;
  double residual = 0;  // The axial force less the load.
  Integrals sums;
  double cross_curvature = 0;
  Point cross_rates = {};
  bool nearly = false;  // Whether one Newton step, unchecked, would balance it.

  [[nodiscard]] double stiffness() const { return sums.tangent.area; }
};

class Equilibrium {
 public:
  Equilibrium(const Bending& bending, const std::vector<Gauge>& gauges, double axial);

  Trial attempt(double strain, double curvature);

  /// The stable root nearest `guess`. There is none once softening in compression has ended the
  /// branch; a branch that cracking ends snaps to the next.
  std::optional<State> balance(double curvature, double guess, double cross_guess = 0);

  /// The root between a trial that carries too little tension and one that carries too much.
  /// There is none if the axis swings from one direction to another between them.
  std::optional<State> close_in(double curvature, Trial low, Trial high);

  /// The state at a curvature between those of two others on the curve.
  std::optional<State> between(const State& a, const State& b, double curvature);

  /// The state between `a` and `b` that just reaches the gauge, if Newton's method finds it.
  std::optional<State> on_gauge(const State& a, const State& b, const Gauge& gauge);

  /// Whether the cross moment is the one that is held, if any is.
  [[nodiscard]] bool holds(const State& state) const;
  [[nodiscard]] bool balanced(const Trial& trial, double curvature) const;
  [[nodiscard]] State state_of(const Trial& trial, double curvature) const;
  /// The size of the strains in the section.
  [[nodiscard]] double strain_scale(double strain, double curvature) const {
    return std::abs(strain) + std::abs(curvature) * bending_.box().depth();
  }

  [[nodiscard]] const Bending& bending() const { return bending_; }
  [[nodiscard]] double axial() const { return axial_; }
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }

 private:
  std::optional<State> search(double curvature, double guess);
  [[nodiscard]] bool crushes(const Trial& trial, double curvature) const;
  std::optional<State> search_valley(double curvature, Trial falling, Trial rising);

  const Bending& bending_;
  std::vector<Gauge> softening_;
  double axial_;
  std::size_t evaluations_ = 0;
};

/// The cubic through two states and their slopes.
double strain_between(const State& a, const State& b, double curvature);

}  // namespace flexura::detail
