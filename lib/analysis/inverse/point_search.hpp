// Goes from a given start to the design point that it leads to, and keeps all those found so far.
#pragma once

#include "analysis/inverse/design_points.hpp"

namespace flexura::detail {

// All of these are in standard deviations.
inline constexpr double furthest = 37;  // Beyond this, a probability is too small for a double.
inline constexpr double difference = 0.01;
inline constexpr double same_point = 0.5;

class PointSearch {
 public:
  PointSearch(const Loop& loop, Margin& margin);

  /// The nearest first.
  [[nodiscard]] const std::vector<DesignPoint>& points() const { return points_; }
  void search_from(Values u);
  /// Where no search arrives, takes the place at which the ray through u starts to fail.
  void keep_rough_point_near(const Values& u);
  /// Positive on the side of the origin. NaN where there is no solution.
  [[nodiscard]] Values margins_at(const std::vector<Values>& places) const;

 private:
  [[nodiscard]] LeastSquares problem_with(double weight, bool central) const;
  [[nodiscard]] Values gradient_at(const Values& u, bool central) const;
  [[nodiscard]] LeastSquares until_known(LeastSquares problem, const Values& start) const;
  [[nodiscard]] double angle_between(const Values& u, const Values& gradient) const;
  /// Where the ray through u crosses the surface, which is about `gap` from it.
  [[nodiscard]] std::optional<Values> on_the_surface(const Values& u, double gap) const;
  void keep(DesignPoint point);

  const Loop& loop_;
  Margin& margin_;
  double sign_;
  std::vector<DesignPoint> points_;
};

}  // namespace flexura::detail
