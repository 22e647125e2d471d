#include "front/fits/measurements.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/records.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t most_points = 1'000'000;

bool has_word(std::string_view name, const std::vector<std::string_view>& words) {
  const std::string padded = "_" + replaced(folded(name), ".", "_") + "_";
  return std::ranges::any_of(words, [&](std::string_view word) {
    return padded.find(word.size() > 3 ? std::string(word) : fmt::format("_{}_", word)) !=
           std::string::npos;
  });
}

bool marks(const Measurand& measurand, std::string_view name) {
  if (measurand.column) return same_name(name, *measurand.column);
  return has_word(name, measurand.words) && !has_word(name, measurand.not_words);
}

bool marks_raw(const Measurand& measurand, std::string_view name) {
  return measurand.raw && has_word(name, measurand.raw->words);
}

// Test machines put the unit anywhere: "Percent strain", "Stress (ksi) avg", or "ksi" alone.
std::string unit_of(const Column& column, Dimension dimension) {
  if (unit_size(column.unit, dimension)) return column.unit;
  std::string words = replaced(folded(column.heading), "per_cent", "percent");
  words = replaced(replaced(std::move(words), "%", "_%_"), "per_mille", "permille");
  const auto end_of = [&](std::size_t from) {
    return std::min(words.find_first_of("_()[],:", from), words.size());
  };
  for (std::size_t from = 0; from < words.size();) {
    std::size_t to = end_of(from);
    // Folding has lost the capital that tells mega from milli.
    std::string word = replaced(words.substr(from, to - from), "mn", "MN");
    // The two words of "kip ft" are one moment, and neither a force nor a length.
    const std::string next = to < words.size() ? words.substr(to + 1, end_of(to + 1) - to - 1) : "";
    const std::string joined = unit_size(next, Dimension::force) ? next + word : word + next;
    if (!next.empty() && !word.empty() && unit_size(joined, Dimension::moment)) {
      word = joined;
      to = end_of(to + 1);
    }
    if (unit_size(word, dimension)) return word;
    from = to + 1;
  }
  return column.unit;
}

bool has_unit_of(const Column& column, Dimension dimension) {
  return unit_size(unit_of(column, dimension), dimension).has_value();
}

// Of several travels, only an extensometer's leaves out the stretch of the machine.
std::vector<std::size_t> raw_columns(const std::vector<Column>& columns,
                                     const Measurand& measurand) {
  const std::vector<std::string_view> on_the_coupon{"extensometer", "ext",   "clip",
                                                    "lvdt",         "gauge", "gage"};
  std::vector<std::size_t> found;
  for (const bool by_name : {true, false}) {
    for (std::size_t i = 0; measurand.raw && i < columns.size(); ++i) {
      if (by_name ? marks_raw(measurand, columns[i].name)
                  : has_unit_of(columns[i], measurand.raw->dimension))
        found.push_back(i);
    }
    if (!found.empty()) break;
  }
  std::vector<std::size_t> best = found;
  std::erase_if(best, [&](std::size_t i) { return !has_word(columns[i].name, on_the_coupon); });
  return best.empty() ? found : best;
}

std::optional<std::size_t> column_for(const Table& table, const Measurand& measurand) {
  const std::vector<Column>& columns = table.columns();
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const bool chosen = measurand.column && (*measurand.column == std::to_string(i + 1) ||
                                             *measurand.column == columns[i].heading);
    if (chosen || marks(measurand, columns[i].name)) found.push_back(i);
  }
  // A heading in another language may still have the right unit.
  const bool by_unit = found.empty() && !measurand.column;
  for (std::size_t i = 0; by_unit && i < columns.size(); ++i) {
    if (has_word(columns[i].name, measurand.not_words)) continue;
    if (has_unit_of(columns[i], measurand.dimension)) found.push_back(i);
  }
  if (found.empty() && !measurand.column) found = raw_columns(columns, measurand);
  if (found.size() > 1 || (found.empty() && measurand.column)) {
    table.fail(
        table.header_line(),
        fmt::format("{} column gives the {}; choose one with --{}-column",
                    found.empty() ? "no such" : "more than one", measurand.name, measurand.name));
  }
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

// How one column is read.
struct Reading {
  std::size_t column;
  Dimension dimension;
  double divisor = 1;
};

Reading reading_of(Table& table, std::size_t at, const Measurand& measurand, Measurements& found) {
  const Column column = table.columns()[at];
  const std::optional<RawMeasure>& raw = measurand.raw;
  const bool is_raw =
      raw && !has_unit_of(column, measurand.dimension) &&
      (has_unit_of(column, raw->dimension) ||
       (!has_word(column.name, measurand.words) && marks_raw(measurand, column.name)) ||
       (column.name.empty() && raw->size));
  if (!is_raw) {
    if (raw && raw->size) {
      table.fail(table.header_line(),
                 fmt::format("{} is a {} already, so leave out --{}; or choose "
                             "another column with --{}-column",
                             quote(column.name), measurand.name, raw->divisor, measurand.name));
    }
    table.set_unit(at, unit_of(column, measurand.dimension));
    return {at, measurand.dimension};
  }
  const bool force = raw->dimension == Dimension::force;
  const std::string size_name = replaced(std::string(raw->divisor), "-", " ");
  const std::optional<double> size =
      raw->size ? raw->size : (force ? coupon_area : coupon_gauge_length)(table.preamble());
  if (!size) {
    table.fail(
        table.header_line(),
        fmt::format("{} is a {}, and not a {}; give the coupon's {} with --{}", quote(column.name),
                    force ? "force" : "length", measurand.name, size_name, raw->divisor));
  }
  table.set_unit(at, unit_of(column, raw->dimension));
  const bool bare = !has_unit_of(column, raw->dimension);
  add_note(found.notes, "raw-column", "{}{} is divided by {} {} of {:g}", quote(column.name),
           !bare   ? ""
           : force ? ", taken as N,"
                   : ", taken as mm,",
           force ? "an" : "a", size_name, force ? as_area(*size) : as_length(*size));
  found.from_travel = found.from_travel || !force;
  return {at, raw->dimension, *size};
}

bool is_blank(const Record& record, std::size_t column) {
  return column >= record.cells.size() || is_missing(record.cells[column]);
}

}  // namespace

bool is_named_in(const TableSource& from, const Measurand& measurand) {
  if (measurand.column) return true;
  const auto expects = [&](std::string_view name) { return marks(measurand, name); };
  const Table table(from, {expects, true});
  return std::ranges::any_of(table.columns(), [&](const Column& column) {
    return expects(column.name) || (has_unit_of(column, measurand.dimension) &&
                                    !has_word(column.name, measurand.not_words));
  });
}

Measurements read_measurements(const TableSource& from, const Measurand& x, const Measurand& y,
                               Source& source) {
  const auto expects = [&](std::string_view name) {
    return marks(x, name) || marks(y, name) || marks_raw(x, name) || marks_raw(y, name);
  };
  Table table(from, {expects, true});
  table.add_warnings(source.warnings);
  auto first = column_for(table, x);
  auto second = column_for(table, y);
  const bool guessed = !first && !second;
  if (table.columns().size() == 2) {
    if (!first) first = second ? 1 - *second : 0;
    if (!second) second = 1 - *first;
  }
  if (!first || !second || first == second) {
    table.fail(table.header_line(),
               fmt::format("found no columns of numbers for the {0} and the {1}; name them so in "
                           "a header, or use --{0}-column and --{1}-column",
                           x.name, y.name));
  }
  for (const auto& [at, measurand] : {std::pair(*first, &x), std::pair(*second, &y)}) {
    const Column& column = table.columns()[at];
    if (measurand->engineering && folded(column.heading).find("true") != std::string::npos) {
      add_warning(source.warnings, "engineering-values",
                  "{}: {} is taken as an engineering value; add --true-stress if it is a true one",
                  from.name, quote(column.heading));
    }
  }
  Measurements found;
  const Reading along = reading_of(table, *first, x, found);
  const Reading up = reading_of(table, *second, y, found);
  std::vector<Point>& points = found.points;
  std::size_t skipped = 0;
  Point size;
  for (Record record; table.next(record);) {
    if (points.size() == most_points)
      table.fail(record.line, "a fit takes at most a million points");
    if (is_blank(record, *first) || is_blank(record, *second)) {
      ++skipped;
      continue;
    }
    try {
      points.push_back({table.quantity(record, along.column, along.dimension).value / along.divisor,
                        table.quantity(record, up.column, up.dimension).value / up.divisor});
    } catch (const InputError& error) {
      if (!points.empty()) throw;
      throw InputError(
          "", error.what() +
                  std::string("\nThe table holds no numbers that can be read before this line."));
    }
    size = {std::max(size.x, std::abs(points.back().x)),
            std::max(size.y, std::abs(points.back().y))};
  }
  if (points.empty()) table.fail(table.header_line(), "the table holds no numbers");
  if (skipped > 0)
    add_warning(source.warnings, "rows-not-read", "{}: {} rows that lack a value were left out",
                from.name, skipped);
  if (guessed && size.x > size.y) {
    for (Point& p : points) p = {p.y, p.x};
  }
  return found;
}

}  // namespace flexura::detail
