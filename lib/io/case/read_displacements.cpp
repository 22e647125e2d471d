#include "io/case/read_displacements.hpp"

#include <fmt/core.h>

#include "members/cantilever/hinge.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

bool names_any(std::string_view name, std::initializer_list<std::string_view> words) {
  const std::string plain = folded(name);
  return std::ranges::any_of(words, [&](auto word) { return plain.find(word) != plain.npos; });
}

// A test's record often has the shortening of the column too.
bool names_another_length(std::string_view name) {
  return names_any(name, {"axial", "vertical", "shortening", "slip", "crack"});
}

bool names_no_length(std::string_view name) {
  return names_any(name, {"drift", "rot", "ratio", "ductility", "curvature", "strain", "force",
                          "load", "moment", "time"});
}

bool names_displacement(std::string_view name) {
  if (names_any(name, {"disp", "defl"})) return !names_any(name, {"ratio", "ductility"});
  return names_any(name, {"history"}) && !names_no_length(name);
}

// By the user's choice, by its heading, by its unit, or because there is no other.
std::size_t displacement_column(const Table& table, const std::optional<std::string>& chosen) {
  const std::vector<Column>& columns = table.columns();
  const auto those = [&](auto fits) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (fits(columns[i], i)) found.push_back(i);
    }
    return found;
  };
  std::vector<std::size_t> found = those([&](const Column& column, std::size_t i) {
    if (!chosen) return names_displacement(column.name) && !names_another_length(column.name);
    return *chosen == std::to_string(i + 1) || *chosen == column.heading ||
           same_name(*chosen, column.name);
  });
  if (found.empty() && !chosen) {
    found = those([&](const Column& column, std::size_t /*i*/) {
      const bool is_length = unit_size(column.unit, Dimension::length).has_value();
      if (columns.size() == 1) return is_length || !names_no_length(column.name);
      return is_length && !names_another_length(column.name);
    });
  }
  if (found.size() == 1) return found.front();
  table.fail(table.header_line(),
             fmt::format("{} column gives the displacement; choose one with --displacement-column",
                         found.size() > 1 ? "more than one"
                         : chosen         ? "no such"
                                          : "no"));
}

}  // namespace

TableKind displacements_kind(const std::optional<std::string>& column) {
  const auto expects = [column](std::string_view name) {
    return names_displacement(name) || (column && same_name(name, *column));
  };
  return {expects, true};
}

std::vector<double> read_displacements(const TableSource& from,
                                       const std::optional<std::string>& column, Source& source) {
  Table table(from, displacements_kind(column));
  table.add_warnings(source.warnings);
  const std::size_t at = displacement_column(table, column);
  std::vector<double> displacements;
  for (Record record; table.next(record);) {
    if (displacements.size() == most_visits)
      table.fail(record.line, "a history takes at most 100,000 displacements; thin it");
    if (at >= record.cells.size() || is_missing(record.cells[at]))
      table.fail(record.line, "this row has no displacement");
    try {
      table.check_width(record);
    } catch (const InputError& error) {
      table.fail(record.line, error.what());
    }
    const TypedNumber given = table.quantity(record, at, Dimension::length);
    if (!given.has_unit && given.value != 0) source.bare_length = true;
    displacements.push_back(given.value);
  }
  if (displacements.empty()) table.fail(table.header_line(), "the table holds no displacements");
  return displacements;
}

}  // namespace flexura::detail
