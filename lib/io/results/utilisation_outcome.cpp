// The utilisation of a table of load cases.
#include <fmt/core.h>

#include <array>

#include "analysis/notes.hpp"
#include "io/plot/chart.hpp"
#include "io/results/layout.hpp"
#include "io/results/left_out.hpp"
#include "io/results/outcome.hpp"
#include "io/text/table.hpp"
#include "io/text/words.hpp"

namespace flexura::detail {
namespace {

struct LoadCase {
  std::string id;
  Forces forces;
  Utilisation used = {};
};

std::vector<LoadCase> read_loads(const std::string& path, const Case& input, Source& source) {
  const Section& section = input.section;
  constexpr std::array<std::string_view, 4> known{"id", "axial", "mx", "my"};
  const std::array<std::vector<std::string_view>, 4> names{
      {{"id", "name", "case"}, {"axial", "n"}, {"mx"}, {"my"}}};
  const auto expected = [&](std::string_view name) {
    return std::any_of(names.begin(), names.end(), [&](const auto& list) {
      return std::count(list.begin(), list.end(), folded(name)) > 0;
    });
  };
  Table table(path, {expected});
  for (const Column& column : table.columns()) {
    if (is_label(column.name) || expected(column.name)) continue;
    table.fail(table.header_line(), fmt::format("unknown column {}; {}", quote(column.name),
                                                suggestion(column.name, known)));
  }
  std::array<std::optional<std::size_t>, 4> at;
  for (std::size_t i = 0; i < at.size(); ++i) at.at(i) = table.find(names.at(i));
  if (!at[1] && !at[2] && !at[3])
    table.fail(table.header_line(), "the header needs a column axial, mx or my");
  table.require_headings();
  table.add_warnings(source.warnings);

  std::vector<LoadCase> loads;
  double largest = 0;  // Of the bare numbers, as a force.
  for (Record record; table.next(record);) {
    if (loads.size() == 100'000)
      table.fail(record.line, "a table may have at most 100,000 load cases");
    const auto value = [&](std::optional<std::size_t> column, Dimension dimension, double lever) {
      const Quantity read = column ? table.quantity(record, *column, dimension) : Quantity{};
      if (!read.has_unit) largest = std::max(largest, std::abs(read.value) / lever);
      return read.value;
    };
    const double size = bounds_of(section.data().body).size();
    const Forces forces{at[1] ? value(at[1], Dimension::force, 1) : input.curve.axial,
                        value(at[2], Dimension::moment, size),
                        value(at[3], Dimension::moment, size)};
    loads.push_back({at[0] ? record.cells.at(*at[0]) : std::to_string(loads.size() + 1), forces});
  }
  if (loads.empty()) table.fail(table.header_line(), "the table has a header but no load cases");
  if (largest > 0 && largest < 1e-3 * strength_of(section.data().body)) {
    source.warnings.push_back(
        path +
        ": the loads look like kN and kNm, but bare numbers are N and Nmm; if so, "
        "write the header as axial (kN), mx (kNm), my (kNm)");
  }
  return loads;
}

Node loads_data(const std::vector<LoadCase>& loads) {
  Node list = Node::list();
  for (const auto& [id, forces, used] : loads) {
    list.items.push_back(Node::table({{"id", id},
                                      {"axial", forces.axial},
                                      {"mx", forces.mx},
                                      {"my", forces.my},
                                      {"utilisation", used.utilisation},
                                      {"axial_utilisation", used.axial_utilisation},
                                      {"bending_utilisation", used.bending_utilisation},
                                      {"moment_capacity", used.moment_capacity}}));
  }
  return list;
}

std::string table_of(const std::vector<LoadCase>& loads) {
  std::vector<Row> rows{{"", "N, kN", "Mx, kNm", "My, kNm", "capacity, kNm", "utilisation"}};
  for (const auto& [id, forces, used] : loads) {
    rows.push_back({id, shown(forces.axial, 1e3), shown(forces.mx, 1e6), shown(forces.my, 1e6),
                    shown(used.moment_capacity, 1e6), fmt::format("{:.3f}", used.utilisation),
                    used.utilisation > 1 ? "fails" : ""});
  }
  return aligned(rows);
}

std::string figure_of(const Case& input, const std::vector<LoadCase>& loads) {
  Chart chart{
      {"Load case, in the order of the table"},
      {"Utilisation"},
      {{"", {{0, 1}, {static_cast<double>(loads.size() + 1), 1}}, "#222222", Marker::none, true},
       {"carried", {}, colour(0), Marker::circle},
       {"not carried; drawn at 3 if more", {}, colour(1), Marker::cross}}};
  for (std::size_t i = 0; i < loads.size(); ++i) {
    const double used = loads[i].used.utilisation;
    chart.series[used > 1 ? 2 : 1].points.push_back(
        {static_cast<double>(i + 1), std::min(used, 3.0)});
  }
  return chart.svg(input.title);
}

}  // namespace

Outcome utilisation_outcome(Case input, Fields& options, const std::string& table) {
  read_reference(options, input.curve);
  for (const std::string_view key :
       {"axial", "angle", "surface", "levels", "directions", "fibres"}) {
    if (options.find(key) != nullptr)
      options.fail(key, fmt::format("{} does not apply to a table of loads; leave it out", key));
  }
  options.done();
  std::vector<LoadCase> loads = read_loads(table, input, options.source());
  double worst = 0;
  for (LoadCase& load : loads) {
    settle_under(options, input, load.forces);
    load.used = utilisation(input.section, load.forces, {input.curve.reference, input.curve.pivot});
    worst = std::max(worst, load.used.utilisation);
  }
  const Point reference = input.curve.reference.of(input.section);
  std::vector<std::string> notes = buckling_notes(input.section.data().body);
  note_connection(input, notes);
  return {.data =
              [=] {
                return Node::table({{"title", input.title},
                                    {"reference", reference},
                                    {"max_utilisation", worst},
                                    {"loads", loads_data(loads)},
                                    {"notes", notes},
                                    {"warnings", input.warnings}});
              },
          .summary =
              [=] {
                return fmt::format("{}Load cases, {}\n\n{}{}", heading(input),
                                   about_point(reference), table_of(loads), note_lines(notes));
              },
          .csv = [=] { return csv_of(loads_data(loads)); },
          .svg = [=] { return figure_of(input, loads); }};
}

}  // namespace flexura::detail
