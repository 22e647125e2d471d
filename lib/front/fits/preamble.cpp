#include "front/fits/measurements.hpp"

#include <algorithm>
#include <numbers>

#include "flexura/error.hpp"
#include "io/text/records.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

using Words = std::vector<std::string_view>;

// A name and its value, which may or may not have a unit.
struct Entry {
  Column name;
  std::string value;
  std::string unit = {};
};

// "Area,200,mm2" and "Area: 200 mm2"; or a row of names over one of values, perhaps with units
// between.
std::vector<Entry> entries_in(const std::vector<Record>& rows) {
  const auto cell = [&](std::size_t row, std::size_t i) {
    return row < rows.size() && i < rows[row].cells.size() ? rows[row].cells[i] : "";
  };
  const auto is_value = [](std::string_view text) { return !leading_number(text).empty(); };
  std::vector<Entry> entries;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t i = 0; i < rows[row].cells.size(); ++i) {
      std::string text = cell(row, i);
      if (text.empty() || is_value(text)) continue;
      const std::size_t mark = text.find_last_of(":=");
      const std::string after(
          trimmed(mark == std::string::npos ? "" : std::string_view(text).substr(mark + 1)));
      if (mark != std::string::npos && (after.empty() || is_value(after))) text.erase(mark);
      const Column name = column_of(text);
      if (is_value(after)) {
        entries.push_back({name, after, cell(row, i + 1)});
      } else if (is_value(cell(row, i + 1))) {
        entries.push_back({name, cell(row, i + 1), cell(row, i + 2)});
      } else if (is_value(cell(row + 1, i))) {
        entries.push_back({name, cell(row + 1, i)});
      } else if (is_value(cell(row + 2, i)) && is_unit(column_of("x " + cell(row + 1, i)).unit)) {
        entries.push_back({name, cell(row + 2, i), column_of("x " + cell(row + 1, i)).unit});
      }
    }
  }
  return entries;
}

std::optional<double> value_named(const std::vector<Record>& rows, const Words& words,
                                  Dimension dimension) {
  // These describe the coupon after it has broken.
  const Words others{"final", "reduction", "fracture", "after", "break", "under"};
  for (const Entry& entry : entries_in(rows)) {
    const std::string name = "_" + folded(entry.name.name) + "_";
    const auto has = [&](std::string_view word) {
      return name.find("_" + std::string(word) + "_") != std::string::npos;
    };
    if (std::ranges::none_of(words, has) || std::ranges::any_of(others, has)) continue;
    const std::string own = column_of("x " + entry.unit).unit;
    const std::string& unit = is_unit(own) ? own : entry.name.unit;
    std::string text = replaced(entry.value, ",", ".");
    if (is_number(text)) text.append(" ").append(unit);
    try {
      const double value = parse_quantity(text, dimension).value;
      if (value > 0) return value;
    } catch (const InputError&) {
      continue;  // It is some other quantity of a like name.
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> coupon_area(const std::vector<Record>& preamble) {
  const Words areas{"area", "cross_section", "s0", "so", "a0", "querschnitt"};
  if (const auto area = value_named(preamble, areas, Dimension::area)) return area;
  const auto size = [&](const Words& words) {
    return value_named(preamble, words, Dimension::length);
  };
  const auto width = size({"width", "b0", "probenbreite"});
  const auto thickness = size({"thickness", "a0", "probendicke"});
  const auto diameter = size({"diameter", "d0", "probendurchmesser"});
  if (width && thickness && !diameter) return *width * *thickness;
  if (diameter && !width && !thickness) return std::numbers::pi * *diameter * *diameter / 4;
  return std::nullopt;
}

std::optional<double> coupon_gauge_length(const std::vector<Record>& preamble) {
  return value_named(preamble,
                     {"gauge_length", "gage_length", "gaugelength", "l0", "lo", "le", "messlänge"},
                     Dimension::length);
}

}  // namespace flexura::detail
