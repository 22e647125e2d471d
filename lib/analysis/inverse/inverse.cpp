#include "analysis/inverse/inverse.hpp"

#include <algorithm>

namespace flexura {
namespace detail {

void check_count(std::string_view field, std::size_t count) {
  if (count >= 1 && count <= most_variables) return;
  throw InputError(std::string(field), bad_input("{} takes from 1 to {} values, and has {}", field,
                                                 most_variables, count));
}

double size_of(const Variable& input) {
  const double size = std::max(std::abs(input.value), input.usual);
  return size > 0 ? size : 1;
}

std::vector<Values> solve_each(const Loop& loop, const Calculation& figures,
                               const std::vector<Values>& places) {
  std::vector<Values> found(places.size());
  const auto solve = [&](std::size_t i) -> Keep {
    try {
      found[i] = figures(places[i]);
    } catch (const InputError&) {
      found[i].clear();
    }
    return [] {};
  };
  loop({places.size(), "solves", solve});
  return found;
}

}  // namespace detail

std::vector<std::vector<Derivative>> sensitivity(const Calculation& figures,
                                                 const std::vector<Variable>& inputs) {
  return detail::sensitivity_by(detail::in_turn, figures, inputs);
}

Sought seek(const Calculation& figures, const std::vector<Variable>& inputs,
            const std::vector<Target>& targets) {
  return detail::seek_by(detail::in_turn, figures, inputs, targets);
}

Reliability reliability(const Calculation& margin, const std::vector<RandomVariable>& variables,
                        const ReliabilityOptions& options) {
  return detail::reliability_by(detail::in_turn, margin, variables, options);
}

}  // namespace flexura
