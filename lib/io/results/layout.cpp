#include "io/results/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/plot/drawing.hpp"
#include "io/text/encoding.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// In the unit shown: a value below the first is rounding, and one outside the other two needs an
// exponent.
constexpr double shown_as_zero = 1e-9;
constexpr double least_plain = 1e-5;
constexpr double most_plain = 1e9;
constexpr double relative_rounding = 1e-9;

std::size_t letters(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

void flatten(const Node& node, const std::string& name, Dimension dimension, Node& row) {
  if (node.dimension != Dimension::plain) dimension = node.dimension;
  if (node.items.empty()) row.add({{name, node, dimension}});
  for (std::size_t i = 0; i < node.items.size(); ++i) {
    const Node& item = node.items[i];
    std::string step = node.type == Node::Type::list ? std::to_string(i + 1) : item.key;
    if (node.type == Node::Type::list && item.is_number()) step = i == 0 ? "x" : "y";
    flatten(item, name.empty() ? step : fmt::format("{}.{}", name, step), dimension, row);
  }
}

const Unit* csv_unit(Dimension dimension, const Units& units) {
  return units.system == UnitSystem::si ? nullptr : units.find(dimension);
}

}  // namespace

std::string aligned(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], letters(row[i]));
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - letters(row[i]), ' ');
      text += "  " + (i == 0 ? printable(row[i]) + padding : padding + printable(row[i]));
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string shown(std::optional<double> value, double unit) {
  if (!value) return "-";
  const double scaled = *value / unit;
  const double size = std::abs(scaled);
  if (size < shown_as_zero) return "0";
  if (size < least_plain || size >= most_plain) return fmt::format("{:.4e}", scaled);
  // A value just short of a power of ten is printed as that power, and needs its decimals.
  constexpr double nearly = 1e-6;
  const int magnitude = static_cast<int>(std::floor(std::log10(size) + nearly));
  return fmt::format("{:.{}f}", scaled, std::max(0, 4 - magnitude));
}

std::string shown(std::optional<double> value, const Unit& unit) { return shown(value, unit.size); }

std::string with_unit(double value, const Unit& unit) {
  return shown(value, unit) + " " + unit.name;
}

std::string figure_with_unit(double value, const Unit& unit) {
  return figure(unit.of(value)) + " " + unit.name;
}

std::string summary_of(std::string_view title, const Account& account) {
  std::string text = title.empty() ? "" : printable(title) + "\n";
  for (const Passage& passage : account) {
    if (!passage.words.empty()) text += printable(passage.words) + "\n";
    if (!passage.table.empty())
      text += (text.ends_with("\n\n") ? "" : "\n") + aligned(passage.table) + "\n";
  }
  return text;
}

bool has_cross_moment(double moment, double mx, double my) {
  return std::hypot(mx, my) > (1 + relative_rounding) * std::abs(moment);
}

std::string about_point(Point reference, const Units& units) {
  const auto rounded = [&](double value) {
    return std::round(units.length.of(value) * 100) / 100 + 0.0;
  };
  return fmt::format("moments about ({:.10g}, {:.10g}) {}", rounded(reference.x),
                     rounded(reference.y), units.length.name);
}

std::string loading_line(const Case& input, Point reference) {
  const Units& units = units_of(input);
  return fmt::format("Axial load {:.6g} {}, angle {:g}°, {}", units.force.of(input.curve.axial),
                     units.force.name, input.curve.angle, about_point(reference, units));
}

std::vector<std::string> note_sentences(const Messages& messages, UnitSystem units) {
  std::vector<std::string> sentences = texts_of(messages, Severity::note, units);
  for (std::string& text : sentences) text = fmt::format("Note: {}.", text);
  return sentences;
}

Node with_messages(Node data, const Messages& messages) {
  data.add({{"notes", texts_of(messages, Severity::note)},
            {"warnings", texts_of(messages, Severity::warning)},
            {"messages", messages}});
  return data;
}

std::string csv_heading(std::string_view name, Dimension dimension, const Units& units) {
  const Unit* unit = csv_unit(dimension, units);
  if (unit == nullptr) return std::string(name);
  return fmt::format("{} ({})", name, csv_unit_for(dimension, units).name);
}

Unit unit_for(Dimension dimension, const Units& units) {
  const Unit* unit = units.find(dimension);
  return unit != nullptr ? *unit : csv_unit_for(dimension, units);
}

Unit csv_unit_for(Dimension dimension, const Units& units) {
  // In the order of Dimension.
  constexpr std::array of_n_and_mm{"",    "mm",   "mm2",   "N",  "MPa", "Nmm", "1/mm", "",
                                   "deg", "N/mm", "t/mm3", "mm", "mm3", "mm4", "Nmm2", "t/mm"};
  const Unit* unit = csv_unit(dimension, units);
  if (unit == nullptr) return {of_n_and_mm.at(static_cast<std::size_t>(dimension))};
  // Spreadsheets often misread a superscript.
  return {replaced(replaced(replaced(unit->name, "²", "2"), "³", "3"), "⁴", "4"), unit->size};
}

std::string csv_cell(const Node& value, Dimension dimension, const Units& units) {
  const Unit* unit = csv_unit(dimension, units);
  if (value.is_number())
    return fmt::format("{}", (unit != nullptr ? unit->of(value.number) : value.number) + 0.0);
  if (value.type == Node::Type::boolean) return value.number != 0 ? "true" : "false";
  return escaped_cell(value.text);
}

Node flattened(const Node& table) {
  Node row = Node::table();
  flatten(table, "", Dimension::plain, row);
  return row;
}

std::string csv_of(const Node& list, const Units& units) {
  std::string text;
  for (const Node& row : list.items) {
    if (text.empty()) {
      for (const Node& cell : row.items)
        text += escaped_cell(csv_heading(cell.key, cell.dimension, units)) + ',';
      text.back() = '\n';
    }
    for (const Node& cell : row.items) text += csv_cell(cell, cell.dimension, units) + ',';
    text.back() = '\n';
  }
  return text;
}

}  // namespace flexura::detail
