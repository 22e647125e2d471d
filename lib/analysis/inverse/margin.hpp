// The margin of a requirement, in the space of independent standard normal variables u.
#pragma once

#include <map>
#include <mutex>

#include "analysis/inverse/distributions.hpp"

namespace flexura::detail {

double dot_product(const Values& a, const Values& b);
double norm_of(const Values& u);
Values scaled(Values u, double factor);

/// The first figure. Throws InputError if there is none.
double margin_of(const Calculation& calculation, const Values& values);

/// The margin as a function of u. It solves each place only once, and threads may share it.
class Margin {
 public:
  struct Unsolved {
    Values u;
    Message why;
  };

  /// Throws InputError if the medians have no solution.
  Margin(const Calculation& calculation, const Nataf& nataf);

  /// NaN where there is no solution.
  double operator()(const Values& u);
  [[nodiscard]] double at_origin() const { return at_origin_; }
  [[nodiscard]] std::size_t variables() const { return nataf_.variables().size(); }
  [[nodiscard]] std::size_t solves() const { return known_.size(); }
  /// The places so far that are on the other side from the origin, with the nearest first.
  [[nodiscard]] std::vector<Values> failures() const;
  [[nodiscard]] std::optional<Values> nearest_failure() const;
  [[nodiscard]] const std::optional<Unsolved>& nearest_unsolved() const { return unsolved_; }

 private:
  const Calculation& calculation_;
  const Nataf& nataf_;
  double at_origin_ = 0;
  std::mutex mutex_;
  std::map<Values, double> known_;
  std::optional<Unsolved> unsolved_;
};

}  // namespace flexura::detail
