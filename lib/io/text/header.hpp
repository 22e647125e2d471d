// The header of a table: which row it is, and the names and units that it gives.
#pragma once

#include <deque>
#include <functional>

#include "io/text/records.hpp"

namespace flexura::detail {

struct Column {
  std::string heading;  // As typed.
  std::string name;     // Without its unit.
  std::string unit;     // From the heading, or a row of units.
};

/// "axial (kN)", "axial [kN]", "strain %" and "stress / MPa" each name a unit.
Column column_of(const std::string& heading);

/// Whether a column of this name is for people alone: an id, remarks, or one with no name.
bool is_label(std::string_view name);

/// What a reader looks for.
struct TableKind {
  std::function<bool(std::string_view)> expects;  // Whether it knows a column's name.
  bool series = false;  // A long run of numbers, which a test machine may put after other tables.
};

struct Header {
  std::vector<Column> columns;  // With no names, if the table has no header.
  std::size_t line = 1;
  std::size_t rows = 0;  // How many come before the data: titles, the header and its units.
  std::string fault = {};
};

/// `rows` are the first of the table, and there is at least one.
Header find_header(const std::deque<Record>& rows, const TableKind& kind);

}  // namespace flexura::detail
