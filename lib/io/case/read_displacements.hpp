// A history of displacements, from one column of a table.
#pragma once

#include "io/text/table.hpp"

namespace flexura::detail {

/// For finding the table, in a workbook too. `column` is a heading, or a number from 1.
TableKind displacements_kind(const std::optional<std::string>& column);

/// One for each row, in mm. Throws InputError for a row that lacks one, and past 100,000 rows.
std::vector<double> read_displacements(const TableSource& from,
                                       const std::optional<std::string>& column,
                                       Messages& warnings);

}  // namespace flexura::detail
