#include "io/frame/motion_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "flexura/error.hpp"
#include "io/frame/ground_motion.hpp"
#include "io/frame/motion_remarks.hpp"
#include "io/text/encoding.hpp"
#include "io/text/table.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t most_motion_megabytes = 64;
constexpr std::size_t most_motion_numbers = 8 * most_motion_values;  // Of all the columns.
constexpr std::size_t most_remarks = 200;
constexpr std::size_t longest_remark = 10'000;

using Tokens = std::vector<std::string_view>;

// Numbers as Fortran writes them. D may stand for E, an exponent of three digits has no letter, and
// a sign may fill the gap between two numbers. False if the token holds anything else.
bool add_fortran_numbers(std::string_view token, std::vector<double>& numbers) {
  std::string text = with_plain_minus(token);
  std::ranges::replace_if(
      text, [](char c) { return c == 'D' || c == 'd' || c == 'e'; }, 'E');
  const auto is_sign = [&](std::size_t at) { return text[at] == '-' || text[at] == '+'; };
  const auto end_of_number = [&](std::size_t at) {
    for (++at; at < text.size() && (!is_sign(at) || text[at - 1] == 'E');) ++at;
    return at;
  };
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = end_of_number(at);
    std::string number = text.substr(at, end - at);
    const bool has_point = number.find('.') != std::string::npos;
    if (!has_point && number.size() < text.size()) return false;  // Such as a date.
    if (end < text.size()) {
      const std::string next = text.substr(end, end_of_number(end) - end);
      if (next.size() == 4 && next.find_first_not_of("0123456789", 1) == std::string::npos) {
        number += "E" + next;
        end += next.size();
      }
    }
    const auto value = whole_number(std::string_view(number).substr(number[0] == '+' ? 1 : 0));
    if (!value || !std::isfinite(*value)) return false;
    numbers.push_back(*value);
    at = end;
  }
  return !text.empty();
}

// A title may start with a year. A row with a bad value must not pass for a title, and be skipped.
bool starts_the_numbers(std::string_view line) {
  const Tokens tokens = tokens_of(line.substr(0, longest_remark), " \t,;\"");
  if (tokens.empty() || folded(line).find("npts") != std::string::npos) return false;
  const auto is_value = [](std::string_view token) {
    const std::string word = folded(token);
    const bool overflowed = word == "inf" || word == "_inf" || word.starts_with("*****");
    return !leading_number(token).empty() || word == "nan" || (overflowed && word.size() < 20);
  };
  if (std::ranges::all_of(tokens, is_value)) return true;
  return fortran_number(tokens[0]) &&
         (tokens[0] == "0" || tokens[0].find('.') != std::string::npos);
}

// Headings such as "Time (s)  Ground acceleration (g)". They are divided by tabs, or else by wide
// gaps, or else by any blank but that before a unit. There are none unless `width` are found.
std::vector<Column> headings_in(std::string_view line, std::size_t width) {
  line = trimmed(line);
  if (line.starts_with('#') || line.starts_with('%')) line = trimmed(line.substr(1));
  if (line.empty() || line.find('=') != std::string_view::npos) return {};
  // "units: g" has as many words as two columns have headings.
  if (folded(line).starts_with("unit") && tokens_of(line, " \t:").size() == 2) return {};
  const std::string text(line);
  if (width == 1) {
    // Over one column any remark could pass for a heading, as "El Centro (NS)" would.
    const Column column = column_of(text);
    const bool is_heading =
        quantity_in(column) != MotionQuantity::unknown || tokens_of(column.name, " ").size() == 1;
    return is_heading ? std::vector{column} : std::vector<Column>();
  }
  const std::string joined = replaced(replaced(text, " (", "("), " [", "[");
  for (const std::string& divided :
       {text, replaced(text, "  ", "\t"), replaced(joined, " ", "\t"), replaced(text, " ", "\t")}) {
    const std::string apart = replaced(replaced(divided, ")(", ")\t("), "][", "]\t[");
    std::vector<Column> columns;
    for (const std::string_view heading : tokens_of(apart, "\t"))
      columns.push_back(column_of(std::string(trimmed(heading))));
    if (columns.size() == width) return columns;
  }
  return {};
}

// A row such as "s, g" under the names gives their units.
bool take_units(std::vector<Column>& names, const std::vector<Column>& cells) {
  const auto as_unit = [](const Column& cell) {
    const std::string bracketed = column_of("x " + cell.heading).unit;
    return cell.heading.starts_with('(') || cell.heading.starts_with('[') ? bracketed
                                                                          : cell.heading;
  };
  const auto names_unit = [&](const Column& cell) {
    return acceleration_unit(as_unit(cell)) || time_unit(as_unit(cell));
  };
  if (std::ranges::none_of(cells, names_unit)) return false;
  names.resize(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (!is_missing(as_unit(cells[i]))) names[i].unit = as_unit(cells[i]);
  }
  return true;
}

// From the last remark, or the last but one over a row of units.
std::vector<Column> spaced_columns(const Tokens& remarks, std::size_t width) {
  const auto columns_in = [&](std::size_t from_end) {
    if (from_end > remarks.size()) return std::vector<Column>();
    return headings_in(remarks[remarks.size() - from_end], width);
  };
  std::vector<Column> last = columns_in(1);
  std::vector<Column> above = columns_in(2);
  return take_units(above, last) ? above : last;
}

void end_row(MotionText& text, std::size_t line, std::size_t first) {
  if (text.numbers.size() > most_motion_numbers)
    text.fail(line, "the file has more than the limit of 8,000,000 numbers");
  if (text.numbers.size() > first) text.rows.push_back({line, first, text.numbers.size() - first});
}

// Such as "*** End Data ***", with nothing after it.
bool is_closing_remark(std::string_view rest) {
  constexpr std::size_t longest = 200;
  return rest.size() < longest && rest.find_first_of("0123456789") == std::string_view::npos &&
         folded(rest).find("end") != std::string::npos;
}

void read_spaced_row(MotionText& text, std::size_t line, std::string_view row) {
  if (trimmed(row).starts_with('#')) return;
  const std::size_t first = text.numbers.size();
  for (const std::string_view token : tokens_of(row, " \t\x1A")) {
    if (!add_fortran_numbers(token, text.numbers))
      text.fail(line, quote(token) + " is not a finite number; correct or remove it");
  }
  end_row(text, line, first);
}

constexpr std::string_view spoilt_first_row =
    "this looks like the first row of numbers, but not all of it is; correct or remove it";

// Columns at the right that are empty or hold words, such as remarks, are for people.
std::size_t drop_columns_of_words(MotionText& text, const Record& first_row) {
  std::vector<Column>& columns = text.columns;
  const auto holds_words = [&](std::size_t i) {
    const bool has_number =
        i < first_row.cells.size() && !leading_number(first_row.cells[i]).empty();
    return !has_number && quantity_in(columns[i]) == MotionQuantity::unknown;
  };
  std::size_t dropped = 0;
  for (; columns.size() > 2 && holds_words(columns.size() - 1); ++dropped) columns.pop_back();
  return dropped;
}

void read_delimited_row(MotionText& text, const Table& table, const Record& record) {
  const std::size_t first = text.numbers.size();
  for (std::size_t i = 0; i < record.cells.size(); ++i) {
    std::string cell;
    try {
      cell = table.plain(record, i);
    } catch (const InputError& error) {
      text.fail(record.line, error.what());
    }
    const std::optional<double> value = fortran_number(cell);
    if (!value) text.fail(record.line, quote(cell) + " is not a finite number; correct it");
    text.numbers.push_back(*value);
  }
  end_row(text, record.line, first);
}

void read_delimited(MotionText& text, std::size_t first_line) {
  const TableSource source{text.path};
  if (!source.can_be_read_twice()) text.fail(0, "a record in CSV must be a file, and not a pipe");
  const auto expects = [](std::string_view name) {
    return quantity_in({.heading = {}, .name = std::string(name), .unit = {}}) !=
           MotionQuantity::unknown;
  };
  Table table(source, {.expects = expects, .series = true});
  text.columns = table.columns();
  while (!text.columns.empty() && text.columns.back().heading.empty()) text.columns.pop_back();
  // The cells are wanted as bare numbers.
  for (std::size_t i = 0; i < table.columns().size(); ++i) table.set_unit(i, "");
  bool has_words = false;
  for (Record record; table.next(record);) {
    if (record.line < first_line) {
      if (std::ranges::any_of(record.cells, is_number)) text.fail(record.line, spoilt_first_row);
      // Table knows only the units of a section, so to it a row such as "s,g" is data.
      std::vector<Column> cells;
      for (const std::string& cell : record.cells) cells.push_back(column_of(cell));
      take_units(text.columns, cells);
      continue;
    }
    if (text.rows.empty()) {
      if (record.line > first_line) text.fail(first_line, spoilt_first_row);
      has_words = drop_columns_of_words(text, record) > 0;
    }
    while (record.cells.back().empty()) record.cells.pop_back();
    if (record.cells.size() > table.columns().size())
      text.fail(record.line, "the row has more cells than the first");
    if (has_words) record.cells.resize(text.columns.size());
    read_delimited_row(text, table, record);
  }
  table.add_warnings(text.messages);
}

// Whether the last remark is as wide as the rows under it, and ends as they do.
bool is_spoilt_row(const MotionText& text, std::string_view remark) {
  const Tokens tokens = tokens_of(remark, remark.find('\t') != std::string_view::npos ? "\t" : " ");
  const bool is_setting = text.time_step || remark.find_first_of("=:") != std::string_view::npos;
  return !is_setting && tokens.size() > 1 && tokens.size() == text.rows[0].count &&
         tokens.back().find('.') != std::string_view::npos && fortran_number(tokens.back());
}

// Programs often want "4000", or "4000 0.01", before the values. As motion it would be a huge
// spike.
void take_leading_count(MotionText& text) {
  constexpr double least_count = 10;  // A smaller number might match by chance.
  std::vector<double>& numbers = text.numbers;
  if (text.count || text.rows.size() < 3 || numbers[0] < least_count) return;
  for (const std::size_t rows : {1, 2}) {
    const std::size_t taken = text.rows[rows].first;
    const bool counts = numbers[0] == static_cast<double>(numbers.size() - taken) ||
                        numbers[0] == static_cast<double>(text.rows.size() - rows);
    if (!counts || taken > 2 || (taken == 2 && !(numbers[1] > 0 && numbers[1] < 1))) continue;
    if (taken == 2) text.time_step = numbers[1];
    numbers.erase(numbers.begin(), numbers.begin() + static_cast<std::ptrdiff_t>(taken));
    text.rows.erase(text.rows.begin(), text.rows.begin() + static_cast<std::ptrdiff_t>(rows));
    for (MotionRow& row : text.rows) row.first -= taken;
    return;
  }
}

// "acc_g" and "acceleration m/s2" end in their units, which column_of does not know.
void find_unit_in_name(Column& column) {
  const std::size_t gap = column.name.find_last_of(" _");
  constexpr std::size_t most_words = 4;  // As in "ground acceleration in g".
  const bool is_remark =
      column.name.find(':') != std::string::npos || tokens_of(column.name, " ").size() > most_words;
  if (!column.unit.empty() || gap == std::string::npos || is_remark) return;
  const std::string unit = column.name.substr(gap + 1);
  if (!acceleration_unit(unit) && !time_unit(unit)) return;
  column.unit = unit;
  column.name.erase(gap);
}

}  // namespace

std::vector<std::string_view> tokens_of(std::string_view line, std::string_view gaps) {
  Tokens tokens;
  for (std::size_t at = line.find_first_not_of(gaps); at != std::string_view::npos;) {
    const std::size_t end = line.find_first_of(gaps, at);
    tokens.push_back(line.substr(at, end - at));
    at = line.find_first_not_of(gaps, end);
  }
  return tokens;
}

std::optional<double> fortran_number(std::string_view token) {
  std::vector<double> numbers;
  if (!add_fortran_numbers(token, numbers) || numbers.size() != 1) return std::nullopt;
  return numbers[0];
}

bool same_step(double a, double b) { return std::abs(a - b) <= 1e-4 * std::max(a, b); }

void MotionText::fail(std::size_t line, std::string_view message) const {
  const std::string place = line > 0 ? fmt::format("{}:{}", path, line) : path;
  throw InputError("", fmt::format("{}: {}", place, message));
}

std::optional<double> time_unit(std::string_view unit) {
  const std::string name = folded(unit);
  if (name == "ms" || name == "msec") return 1e-3;
  const bool seconds =
      name == "s" || name == "sec" || name == "secs" || name == "second" || name == "seconds";
  return seconds ? std::optional(1.0) : std::nullopt;
}

std::optional<double> acceleration_unit(std::string_view unit) {
  std::string name = replaced(replaced(folded(unit), "sec", "s"), "²", "2");
  for (const std::string_view mark : {"^", "*", "_"}) name = replaced(std::move(name), mark, "");
  if (name == "g" || name == "g's") return standard_gravity;
  if (name == "g/10") return standard_gravity / 10;
  if (name == "%g") return standard_gravity / 100;
  if (name == "gal" || name == "gals") return 10.0;
  for (const std::string_view end : {"/s2", "/s/s"}) {
    if (!name.ends_with(end)) continue;
    return unit_size(name.substr(0, name.size() - end.size()), Dimension::length);
  }
  return std::nullopt;
}

MotionQuantity quantity_in(const Column& column) {
  if (acceleration_unit(column.unit)) return MotionQuantity::acceleration;
  if (time_unit(column.unit)) return MotionQuantity::time;
  const std::string name = folded(column.name);
  const auto has = [&](std::string_view word) { return name.find(word) != std::string::npos; };
  if (has("acc") || name == "a" || name == "ag") return MotionQuantity::acceleration;
  if (has("veloc") || name.starts_with("vel") || name == "v") return MotionQuantity::velocity;
  if (has("disp")) return MotionQuantity::displacement;
  return name == "t" || name == "time" ? MotionQuantity::time : MotionQuantity::unknown;
}

MotionText read_motion_text(const std::string& path) {
  MotionText text{.path = path};
  const std::string content = decoded(read_file(path, most_motion_megabytes));
  if (content.find('\0') != std::string::npos)
    text.fail(0, "this is not text; give a PEER AT2 file, or save the table as CSV");
  std::string_view rest = content;
  std::size_t line = 1;
  const auto this_line = [&] { return rest.substr(0, rest.find('\n')); };
  const auto next_line = [&] {
    rest.remove_prefix(std::min(this_line().size() + 1, rest.size()));
    ++line;
  };

  std::vector<MotionRemark> stated;
  Tokens remarks;
  for (; !rest.empty() && !starts_the_numbers(this_line()); next_line()) {
    if (trimmed(this_line()).empty()) continue;
    if (remarks.size() == most_remarks || this_line().size() > longest_remark)
      text.fail(line, "a record may start with at most 200 lines of words, of 10,000 letters each");
    remarks.push_back(this_line());
    stated.push_back({line, this_line()});
    if (folded(this_line()).find("npts") != std::string::npos) remarks.back() = "";
  }

  read_remarks(text, stated);

  // Where the first value is a whole number, only a later line shows a decimal comma.
  const Tokens first_rows = tokens_of(rest.substr(0, longest_remark), "\n");
  const auto is_delimited = [](std::string_view row) {
    return starts_the_numbers(row) && row.find_first_of(",;\"") != std::string_view::npos;
  };
  if (std::ranges::any_of(first_rows, is_delimited)) {
    const bool only_commas = rest.find_first_of(".;\t") == std::string_view::npos;
    read_delimited(text, line);
    if (only_commas && text.columns.empty()) {
      text.fail(line,
                "the commas may be decimal marks, or may divide columns; "
                "use decimal points, or give each column a heading");
    }
  } else {
    for (; !rest.empty() && !is_closing_remark(rest); next_line())
      read_spaced_row(text, line, this_line());
    take_leading_count(text);
    if (!text.rows.empty() && !remarks.empty() && is_spoilt_row(text, remarks.back()))
      text.fail(text.rows[0].line - 1, spoilt_first_row);
    if (!text.rows.empty()) text.columns = spaced_columns(remarks, text.rows[0].count);
  }
  if (text.rows.empty()) text.fail(0, "there are no accelerations in this file");
  for (Column& column : text.columns) find_unit_in_name(column);
  return text;
}

}  // namespace flexura::detail
