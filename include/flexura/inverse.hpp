// Questions that run a calculation backwards, from flexura::calibration: which input matters, what
// value meets a target, and how likely failure is. docs/studies.md has the methods.
#pragma once

#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "flexura/message.hpp"

namespace flexura {

/// Figures from inputs. It throws InputError for inputs that have no solution, and gives NaN for a
/// figure that they lack.
using Calculation = std::function<std::vector<double>(const std::vector<double>& inputs)>;

struct Variable {
  std::string name;
  double value = 0;
  double least = -HUGE_VAL;  ///< `seek` needs both bounds.
  double most = HUGE_VAL;
  double usual = 0;  ///< Steps are shares of the value, or of this if it is larger.
  Dimension dimension = Dimension::plain;
};

struct Derivative {
  /// For a rise of the input, if the two sides differ. None if the figure has no slope.
  std::optional<double> value = {};
  double error = 0;  ///< An estimate.
  bool one_sided = false;
  /// As the input falls, and as it rises. None where the figure jumps or ends.
  std::optional<double> below = {};
  std::optional<double> above = {};
  bool corner_nearby = false;  ///< The slope changes suddenly within 2 % of the input.
};

/// Entry [i][j] is the derivative of figure i to input j.
std::vector<std::vector<Derivative>> sensitivity(const Calculation& figures,
                                                 const std::vector<Variable>& inputs);

struct Target {
  /// With either of the last two, the figure just meets the value from that side, if it can.
  enum class Sense { equal, at_least, at_most };
  std::string name;
  double value = 0;
  Sense sense = Sense::equal;
  Dimension dimension = Dimension::plain;
};

struct Sought {
  std::optional<Failure> failure = {};  ///< If set, `values` are the nearest within the bounds.
  std::vector<double> values = {};
  std::vector<double> figures = {};
  /// With one input and one target: each (input, figure) that was tried, in rising order.
  std::vector<std::pair<double, double>> scan = {};
  std::vector<Message> messages = {};
};

/// The calculation gives one figure for each target. Of several solutions it takes one near the
/// inputs' own values. Throws InputError if no input has any effect.
Sought seek(const Calculation& figures, const std::vector<Variable>& inputs,
            const std::vector<Target>& targets);

struct RandomVariable {
  enum class Distribution { normal, lognormal, uniform, gumbel };
  std::string name;
  Distribution distribution = Distribution::normal;
  double first = 0;   ///< The mean; or the low end, if it is uniform.
  double second = 0;  ///< The standard deviation; or the high end.
  Dimension dimension = Dimension::plain;
  bool negated = false;  ///< The value is minus all that, as for a load in compression.
};

struct ReliabilityOptions {
  /// Pearson's coefficient of two of the variables, which are counted from 0.
  struct Correlation {
    std::size_t first = 0;
    std::size_t second = 0;
    double value = 0;
  };
  std::vector<Correlation> correlations = {};
  std::size_t samples = 0;  ///< For importance sampling, which confirms the index.
  std::uint64_t seed = 1;
};

struct Reliability {
  struct Sampled {
    double probability = 0;
    double standard_error = 0;
    std::optional<double> beta = {};  ///< None if every sample fell on one side.
  };
  std::optional<Failure> failure = {};  ///< If set, the rest means nothing.
  double beta = 0;                      ///< Negative if the median values fail.
  double probability = 0;
  std::vector<double> design_point = {};
  std::vector<double> importance = {};  ///< They sum to 1.
  /// As in EN 1990: a value is below its design point with the probability Phi(-alpha beta).
  std::vector<double> alpha = {};
  std::size_t solves = 0;  ///< For the index, without any samples.
  std::optional<Sampled> sampled = {};
  std::vector<Message> messages = {};
};

/// By the first-order reliability method. The first figure is the margin, which fails below zero.
Reliability reliability(const Calculation& margin, const std::vector<RandomVariable>& variables,
                        const ReliabilityOptions& options = {});

}  // namespace flexura
