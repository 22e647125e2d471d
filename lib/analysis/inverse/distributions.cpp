#include "analysis/inverse/distributions.hpp"

#include <Eigen/Eigenvalues>
#include <boost/math/special_functions/erf.hpp>
#include <numbers>

#include "support/require.hpp"
#include "support/roots.hpp"

namespace flexura::detail {
namespace {

using Distribution = RandomVariable::Distribution;

// SplitMix64.
std::uint64_t mixed(std::uint64_t x) {
  x += 0x9E3779B97F4A7C15;
  x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
  return x ^ (x >> 31);
}

// Strictly between 0 and 1, from the top 52 bits of a hash. Each variable has two streams.
double draw_uniform(std::uint64_t seed, std::size_t sample, std::size_t stream) {
  const std::uint64_t hash = mixed(mixed(mixed(seed) + sample) + stream);
  return (static_cast<double>(hash >> 12) + 0.5) * 0x1p-52;
}

// Pearson's coefficient of two variables whose z have the correlation rho. The trapezium rule
// converges very fast on a function that dies away as the normal density does.
double correlation_of(const RandomVariable& a, const RandomVariable& b, double rho) {
  constexpr int reach = 30;
  constexpr double step = 0.3;
  const auto standard = [](const RandomVariable& variable, double z) {
    return (value_at(variable, z) - mean_of(variable)) / deviation_of(variable);
  };
  double sum = 0;
  for (int i = -reach; i <= reach; ++i) {
    for (int j = -reach; j <= reach; ++j) {
      const double u = step * i;
      const double v = step * j;
      const double density = std::exp(-(u * u + v * v) / 2) / (2 * std::numbers::pi);
      sum += density * standard(a, u) * standard(b, rho * u + std::sqrt(1 - rho * rho) * v);
    }
  }
  return sum * step * step;
}

double correlation_of_z(const RandomVariable& a, const RandomVariable& b, double wanted) {
  const auto refuse = [&](const Message& why) {
    throw InputError("correlation",
                     bad_input("\"{}\" and \"{}\" cannot have a correlation of {:g}: {}", a.name,
                               b.name, wanted, why));
  };
  if (deviation_of(a) == 0 || deviation_of(b) == 0) refuse(bad_input("one of them has no spread"));
  const double least = correlation_of(a, b, -1);
  const double most = correlation_of(a, b, 1);
  if (!(wanted > least && wanted < most && std::abs(wanted) < 1))
    refuse(
        bad_input("with their distributions it must lie between {:.4g} and {:.4g}", least, most));
  const auto excess = [&](double rho) { return correlation_of(a, b, rho) - wanted; };
  return find_root(excess, {-1, 1}, 1e-12).middle();
}

double before_any_minus(const RandomVariable& variable, double z) {
  if (variable.distribution == Distribution::uniform)
    return std::lerp(variable.first, variable.second, normal_probability(z));
  const double mean = variable.first;
  const double deviation = variable.second;
  if (variable.distribution == Distribution::normal) return mean + deviation * z;
  if (variable.distribution == Distribution::lognormal) {
    const double log_variance = std::log1p(deviation * deviation / (mean * mean));
    return mean * std::exp(std::sqrt(log_variance) * z - log_variance / 2);
  }
  // Far up the tail, the probability itself would round to 1.
  const double log_probability =
      z > 0 ? std::log1p(-normal_probability(-z)) : std::log(normal_probability(z));
  const double scale = deviation * std::sqrt(6) / std::numbers::pi;
  return mean - scale * (std::numbers::egamma + std::log(-log_probability));
}

Values times(const Values& matrix, const Values& vector) {
  Values product(vector.size());
  for (std::size_t i = 0; i < vector.size(); ++i) {
    for (std::size_t j = 0; j < vector.size(); ++j)
      product[i] += matrix[i * vector.size() + j] * vector[j];
  }
  return product;
}

}  // namespace

double normal_probability(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double normal_quantile(double probability) {
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability);
}

void check_distribution(const RandomVariable& variable) {
  finite(variable.name, variable.first);
  finite(variable.name, variable.second);
  const bool lognormal = variable.distribution == Distribution::lognormal;
  if (deviation_of(variable) >= 0 && (!lognormal || variable.first > 0)) return;
  throw InputError("random",
                   bad_input("\"{}\": the spread must not be negative, and a lognormal mean must "
                             "be positive; for compression, write -lognormal(MEAN, SD)",
                             variable.name));
}

double mean_of(const RandomVariable& variable) {
  const bool uniform = variable.distribution == Distribution::uniform;
  const double mean = uniform ? (variable.first + variable.second) / 2 : variable.first;
  return variable.negated ? -mean : mean;
}

double deviation_of(const RandomVariable& variable) {
  if (variable.distribution != Distribution::uniform) return variable.second;
  return (variable.second - variable.first) / std::sqrt(12);
}

double value_at(const RandomVariable& variable, double z) {
  return variable.negated ? -before_any_minus(variable, -z) : before_any_minus(variable, z);
}

// By the Box-Muller transform.
double draw_normal(std::uint64_t seed, std::size_t sample, std::size_t which) {
  const double radius = std::sqrt(-2 * std::log(draw_uniform(seed, sample, 2 * which)));
  return radius * std::cos(2 * std::numbers::pi * draw_uniform(seed, sample, 2 * which + 1));
}

// A seed must give the same sweep in every release, which fixes the way that each is drawn.
double draw(const RandomVariable& variable, std::uint64_t seed, std::size_t sample,
            std::size_t which) {
  const bool of_normal = variable.distribution == Distribution::normal ||
                         variable.distribution == Distribution::lognormal;
  return value_at(variable, of_normal ? draw_normal(seed, sample, which)
                                      : normal_quantile(draw_uniform(seed, sample, 2 * which)));
}

Nataf::Nataf(std::vector<RandomVariable> variables,
             const std::vector<ReliabilityOptions::Correlation>& correlations)
    : variables_(std::move(variables)) {
  for (const RandomVariable& variable : variables_) check_distribution(variable);
  const Eigen::Index n = std::ssize(variables_);
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(n, n);
  Eigen::MatrixXd given = matrix;
  for (const auto& [first, second, value] : correlations) {
    if (std::max(first, second) >= variables_.size() || first == second)
      throw InputError("correlation", "a correlation must be of two different random variables");
    const RandomVariable& a = variables_[first];
    const RandomVariable& b = variables_[second];
    const auto i = static_cast<Eigen::Index>(first);
    const auto j = static_cast<Eigen::Index>(second);
    if (given(i, j) != 0) {
      throw InputError("correlation",
                       bad_input("the correlation of \"{}\" and \"{}\" is given twice; remove one",
                                 a.name, b.name));
    }
    given(i, j) = given(j, i) = 1;
    if (value != 0) matrix(i, j) = matrix(j, i) = correlation_of_z(a, b, value);
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> eigen(matrix);
  if (eigen.eigenvalues().minCoeff() < 1e-8) {
    throw InputError("correlation",
                     "no variables can have all of these correlations at once, as their matrix is "
                     "not positive definite; a pair that is not given has none");
  }
  const Eigen::MatrixXd root = eigen.operatorSqrt();
  const Eigen::MatrixXd inverse_root = eigen.operatorInverseSqrt();
  root_.assign(root.data(), root.data() + root.size());
  inverse_root_.assign(inverse_root.data(), inverse_root.data() + root.size());
}

Values Nataf::z_at(const Values& u) const { return times(root_, u); }

Values Nataf::values_at(const Values& u) const {
  Values values = z_at(u);
  for (std::size_t j = 0; j < values.size(); ++j) values[j] = value_at(variables_[j], values[j]);
  return values;
}

Values Nataf::gradient_in_z(const Values& in_u) const { return times(inverse_root_, in_u); }

}  // namespace flexura::detail
