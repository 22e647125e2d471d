// The flags with which a sweep or a study chooses the analysis that it runs many times.
#pragma once

#include "front/commands/command.hpp"

namespace flexura::detail {

struct ChosenAnalysis {
  const Command& command;
  Node options;  // The command's own.
};

/// Also sets the request's units, which may be the case's.
ChosenAnalysis read_analysis(Request& request);

/// Those flags, between a command's others.
std::vector<Option> with_analysis_flags(std::vector<Option> before,
                                        const std::vector<Option>& after);

inline const Option random_flag{
    .name = "random",
    .value = "PATH=LAW",
    .help = "normal, lognormal or gumbel(MEAN,SD), or uniform(LOW,HIGH); may be repeated",
    .repeats = true};
inline const Option seed_flag{"seed", "NUMBER", "Of the samples; by default 1"};

}  // namespace flexura::detail
