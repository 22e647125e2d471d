// Random variables, each as a function of one standard normal variable z.
#pragma once

#include <array>

#include "analysis/inverse/inverse.hpp"

namespace flexura::detail {

/// In the order of RandomVariable::Distribution.
inline constexpr auto distribution_names =
    std::to_array<std::string_view>({"normal", "lognormal", "uniform", "gumbel"});

/// Phi, and its inverse.
double normal_probability(double z);
double normal_quantile(double probability);

/// Throws InputError, which names it, for a spread that is negative, and the like.
void check_distribution(const RandomVariable& variable);

double mean_of(const RandomVariable& variable);
double deviation_of(const RandomVariable& variable);

/// The value that has the same probability as z.
double value_at(const RandomVariable& variable, double z);

/// Each depends on its arguments alone, so any sample can be drawn without those before it.
double draw_normal(std::uint64_t seed, std::size_t sample, std::size_t which);
double draw(const RandomVariable& variable, std::uint64_t seed, std::size_t sample,
            std::size_t which);

/// Nataf's model of correlated variables (Liu and Der Kiureghian, 1986), in which their z are
/// jointly normal. Those are made from independent ones, u, by the symmetric root of their
/// correlations, so that nothing depends on the order of the variables.
class Nataf {
 public:
  /// Throws InputError for correlations that no variables can have.
  Nataf(std::vector<RandomVariable> variables,
        const std::vector<ReliabilityOptions::Correlation>& correlations);

  [[nodiscard]] const std::vector<RandomVariable>& variables() const { return variables_; }
  [[nodiscard]] Values z_at(const Values& u) const;
  [[nodiscard]] Values values_at(const Values& u) const;
  /// The gradient of a function with respect to z, from that with respect to u.
  [[nodiscard]] Values gradient_in_z(const Values& in_u) const;

 private:
  std::vector<RandomVariable> variables_;
  Values root_;  // Both are square and symmetric.
  Values inverse_root_;
};

}  // namespace flexura::detail
