// A history of displacements, from one column of a table.
#pragma once

#include "io/case/fields.hpp"
#include "io/text/table.hpp"

namespace flexura::detail {

/// For finding the table, in a workbook too. `column` is a heading, or a number from 1.
TableKind displacements_kind(const std::optional<std::string>& column);

/// One for each row, in mm. Throws InputError for a row that lacks one, and past 100,000 rows.
/// `source` takes the warnings, and notes any length that has no unit.
std::vector<double> read_displacements(const TableSource& from,
                                       const std::optional<std::string>& column, Source& source);

}  // namespace flexura::detail
