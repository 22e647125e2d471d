// What a case asks for that an analysis does not use, as notes for its result.
#pragma once

#include "flexura/case.hpp"

namespace flexura::detail {

inline void note_connection(const Case& input, std::vector<std::string>& notes) {
  if (!input.beam || !input.beam->connection) return;
  notes.emplace_back("[connection] acts only in the beam analysis, and is left out here");
}

inline void note_fixed_moment(const Case& input, std::vector<std::string>& notes) {
  if (!input.curve.fixed_moment) return;
  notes.emplace_back("fixed = \"moment\" is left out here: the neutral axis keeps its direction");
}

}  // namespace flexura::detail
