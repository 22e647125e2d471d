// The table of an incremental dynamic analysis, which has a row for each run. The summary and the
// plot need nothing else of a run, so rows that were written earlier serve as well as fresh ones.
#pragma once

#include "io/text/node.hpp"
#include "jobs/ida.hpp"
#include "support/units.hpp"

namespace flexura::detail {

/// A table whose keys are the headings.
Node ida_row(const IdaRun& run);

std::vector<std::string> ida_headings(const Units& units);
/// With its newline.
std::string ida_line(const IdaRun& run, const Units& units);

/// One for each run of an Ida. Those that are still to come are empty.
using IdaRuns = std::vector<std::optional<IdaRun>>;

/// Puts each row of this CSV in its place. The rows may be in any order, with or without headings.
/// Throws InputError, naming `source` and the line, for a row that is not of this analysis or is
/// there already. Returns whether it had the headings.
bool read_ida_rows(std::string_view csv, const std::string& source, const Ida& ida,
                   const Units& units, IdaRuns& runs);

}  // namespace flexura::detail
