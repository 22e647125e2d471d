// Results set out as text: for people, and as CSV.
#pragma once

#include <string>
#include <vector>

#include "flexura/case.hpp"
#include "io/text/node.hpp"
#include "support/message.hpp"
#include "support/units.hpp"

namespace flexura::detail {

using Row = std::vector<std::string>;

/// In columns: the first to the left, the rest to the right.
std::string aligned(const std::vector<Row>& rows);

/// A value over `unit`, to five significant figures; a dash for none.
std::string shown(std::optional<double> value, double unit = 1);
std::string shown(std::optional<double> value, const Unit& unit);
/// The same, and then the unit's name.
std::string with_unit(double value, const Unit& unit);

/// To four figures, for a plot.
std::string figure_with_unit(double value, const Unit& unit);

/// Sentences, and then a table, either of which may be empty. The report sets these out too.
struct Passage {
  std::string words;
  std::vector<Row> table = {};
  std::vector<std::size_t> alarming_rows = {};  // In rising order. A page makes them stand out.
};
using Account = std::vector<Passage>;
/// As plain text, under the title.
std::string summary_of(std::string_view title, const Account& account);

/// Whether the moments have a part, beyond rounding, that is not in the direction of `moment`.
bool has_cross_moment(double moment, double mx, double my);

/// "moments about (x, y) mm".
std::string about_point(Point reference, const Units& units);

/// States the axial load, the angle and the reference point.
std::string loading_line(const Case& input, Point reference);

/// Each note as a sentence that starts with "Note:".
std::vector<std::string> note_sentences(const Messages& messages, UnitSystem units);

/// With `notes`, `warnings` and `messages`. Like the rest of JSON, they are in SI.
Node with_messages(Node data, const Messages& messages);

/// A list of tables that have the same keys, with those as the header.
std::string csv_of(const Node& list, const Units& units);
/// The unit that people read, which has no name for a plain number or a strain.
Unit unit_for(Dimension dimension, const Units& units);
/// That of a CSV file, where a column has several: of N and mm, unless the units are US. The
/// reader of units knows each name.
Unit csv_unit_for(Dimension dimension, const Units& units);
/// A table with dotted names in place of what it nests.
Node flattened(const Node& table);
/// A CSV file keeps to N and mm, unless its units are US. A heading then names its unit.
std::string csv_heading(std::string_view name, Dimension dimension, const Units& units);
std::string csv_cell(const Node& value, Dimension dimension, const Units& units);

}  // namespace flexura::detail
