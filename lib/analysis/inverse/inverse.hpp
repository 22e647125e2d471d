// The functions of flexura/inverse.hpp on the caller's threads, and what they share.
#pragma once

#include "analysis/calibration/least_squares.hpp"
#include "flexura/error.hpp"
#include "flexura/inverse.hpp"
#include "support/message.hpp"

namespace flexura::detail {

/// Each takes a few dozen solves, and a search grows hard with their number.
inline constexpr std::size_t most_variables = 100;

/// How far from its value an input is moved to find a derivative, as a share of its size.
inline constexpr double widest_difference = 1.0 / 64;

std::vector<std::vector<Derivative>> sensitivity_by(const Loop& loop, const Calculation& figures,
                                                    const std::vector<Variable>& inputs);
Sought seek_by(const Loop& loop, const Calculation& figures, const std::vector<Variable>& inputs,
               const std::vector<Target>& targets);
Reliability reliability_by(const Loop& loop, const Calculation& margin,
                           const std::vector<RandomVariable>& variables,
                           const ReliabilityOptions& options);

/// Throws InputError for none, or for too many.
void check_count(std::string_view field, std::size_t count);

double size_of(const Variable& input);

/// The figures at each place. They are empty where it has no solution.
std::vector<Values> solve_each(const Loop& loop, const Calculation& figures,
                               const std::vector<Values>& places);

}  // namespace flexura::detail
