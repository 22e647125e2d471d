// Load against deflection of a pin-ended column.
#include <fmt/core.h>

#include "front/commands/command.hpp"
#include "io/results/curve_forms.hpp"
#include "members/column/layout.hpp"

namespace flexura::detail {
namespace {

using ColumnAnswer = Answer<ColumnResponse>;

using Ends = std::array<double, 2>;

void read_ends(Fields& f, const char* key, const Measure& measure, Ends& ends) {
  if (f.find(key) == nullptr) return;
  const std::vector<double> given = f.numbers(key, measure);
  if (given.empty() || given.size() > 2)
    f.fail(key, fmt::format("{} must be one value, or one for each end", key));
  ends = {given.front(), given.back()};
}

// Its keys are also flags.
void read_column(Fields& f, Case& input) {
  // Bows and eccentricities under half a millimetre are rarer than ones typed in metres.
  constexpr Measure offset{Dimension::length, 0.5, "m"};
  PinnedColumn& column = input.column ? *input.column : input.column.emplace();
  if (column.length == 0) f.need("length");
  column.length = f.number("length", measure::member).value_or(column.length);
  read_ends(f, "eccentricity", offset, column.eccentricity);
  read_ends(f, "cross_eccentricity", offset, column.cross_eccentricity);
  read_ends(f, "mx", moment_on(input.section), column.mx);
  read_ends(f, "my", moment_on(input.section), column.my);
  column.restrained = f.boolean("restrained").value_or(column.restrained);
  if (const auto bow = f.number("imperfection", {Dimension::length, 0.05, "m"}))
    column.imperfection = bow;
  f.build([&] { check_column(column); });
}

Node point_data(const ColumnPoint& p) {
  return Node::table({{"axial", p.axial, Dimension::force},
                      {"moment", p.moment, Dimension::moment},
                      {"deflection", p.deflection, Dimension::length},
                      {"curvature", p.curvature, Dimension::curvature},
                      {"cross_moment", p.cross_moment, Dimension::moment},
                      {"cross_deflection", p.cross_deflection, Dimension::length}});
}

Node station_data(const ColumnStation& p) {
  return Node::table({{"position", p.position},
                      {"moment", p.moment, Dimension::moment},
                      {"deflection", p.deflection, Dimension::length},
                      {"cross_moment", p.cross_moment, Dimension::moment},
                      {"cross_deflection", p.cross_deflection, Dimension::length}});
}

PinnedColumn column_of(const ColumnAnswer& response) {
  return without_end_moments(response.input.column.value(), response.input.curve);
}

Node data_of(const ColumnAnswer& response) {
  const Case& input = response.input;
  const PinnedColumn column = column_of(response);
  const auto list = [](const Ends& ends) { return std::vector(ends.begin(), ends.end()); };
  Node weaker;
  if (response.weaker)
    weaker = Node::table({{"angle", response.weaker->angle}, {"axial", response.weaker->axial}});
  return Node::table({{"title", input.title},
                      {"angle", input.curve.angle},
                      {"length", column.length},
                      {"eccentricity", list(column.eccentricity)},
                      {"cross_eccentricity", list(column.cross_eccentricity)},
                      {"restrained", column.restrained},
                      {"imperfection", response.imperfection},
                      {"bow_angle", response.bow_angle},
                      {"reference", response.reference},
                      {"slenderness", input.slenderness},
                      {"peak", point_data(response.peak)},
                      {"ultimate", with_cause(point_data(response.ultimate), response.ultimate)},
                      {"loaded", response.loaded ? point_data(*response.loaded) : Node()},
                      {"weaker", weaker},

                      {"points", list_of(response.points, point_data)},
                      {"stations", list_of(response.stations, station_data)}});
}

bool bends_sideways(const ColumnAnswer& response) {
  return response.peak.cross_moment != 0 || response.peak.cross_deflection != 0;
}

std::string ends_text(const Ends& ends, const Unit& unit) {
  const std::string first = figure(unit.of(ends[0]));
  const std::string second = figure(unit.of(ends[1]));
  return fmt::format("{} {}", first == second ? first : first + " and " + second, unit.name);
}

std::string heading_of(const ColumnAnswer& response) {
  const PinnedColumn column = column_of(response);
  const Units& units = units_of(response.input);
  std::string eccentricity = ends_text(column.eccentricity, units.length);
  if (column.cross_eccentricity != Ends{})
    eccentricity += fmt::format(" ({} across)", ends_text(column.cross_eccentricity, units.length));
  std::string bow = ends_text({response.imperfection, response.imperfection}, units.length);
  if (bends_sideways(response)) bow += fmt::format(" at {:.4g}°", response.bow_angle);
  return fmt::format(
      "Pin-ended over {:g} {}, at an angle of {:g}°, with an eccentricity of {} and a bow of {}",
      units.span.of(column.length), units.span.name, response.input.curve.angle, eccentricity, bow);
}

Account account_of(const ColumnAnswer& response) {
  const Units& units = units_of(response.input);
  std::vector<Row> rows{{"", "axial", "moment", "deflection", "cross moment", "cross deflection"},
                        {"", units.force.name, units.moment.name, units.length.name,
                         units.moment.name, units.length.name}};
  const auto add = [&](const char* name, const ColumnPoint& p) {
    rows.push_back({name, shown(p.axial, units.force), shown(p.moment, units.moment),
                    shown(p.deflection, units.length), shown(p.cross_moment, units.moment),
                    shown(p.cross_deflection, units.length)});
  };
  if (response.loaded) add("as loaded", *response.loaded);
  add("peak", response.peak);
  add("ultimate", response.ultimate);
  if (!bends_sideways(response)) {
    for (Row& row : rows) row.resize(row.size() - 2);
  }
  return {{heading_of(response), rows},
          {fmt::format("The curve ends on {}.", ending(cause_of(response.ultimate)))}};
}

// What lies across the plane of the angle is dashed.
Series cross_series(const char* label) { return {label, {}, colour(2), Marker::none, true}; }

Chart load_chart(const ColumnAnswer& response) {
  const Units& units = units_of(response.input);
  const auto plotted = [&](const ColumnPoint& p) {
    return Point{units.length.of(p.deflection), units.force.of(-p.axial)};
  };
  std::vector<Point> points;
  Series across = cross_series("across the plane");
  for (const ColumnPoint& p : response.points) {
    points.push_back(plotted(p));
    across.points.push_back({units.length.of(p.cross_deflection), points.back().y});
  }
  Chart chart =
      member_chart({units.length.label("Deflection")}, {units.force.label("Compression")}, points,
                   plotted(response.peak), with_unit(-response.peak.axial, units.force),
                   cause_of(response.ultimate));
  if (response.loaded)
    chart.series.push_back({"as loaded", {plotted(*response.loaded)}, colour(0), Marker::circle});
  if (bends_sideways(response)) chart.series.push_back(across);
  return chart;
}

Figure figure_of(const ColumnAnswer& response) {
  const Units& units = units_of(response.input);
  Figure figure{{{1040, 440}, response.input.title},
                {{load_chart(response), {{4, 34}, {500, 436}}}}};
  const auto add_panel = [&](const char* name, double ColumnStation::*in_plane,
                             double ColumnStation::*across, const Unit& unit, double left) {
    Chart chart{
        {unit.label(name)}, {units.span.label("Height")}, {{"", {}, colour(0)}, cross_series("")}};
    for (const ColumnStation& p : response.stations) {
      chart.series[0].points.push_back({unit.of(p.*in_plane), units.span.of(p.position)});
      chart.series[1].points.push_back({unit.of(p.*across), units.span.of(p.position)});
    }
    if (!bends_sideways(response)) chart.series.pop_back();
    figure.panels.push_back({chart, {{left, 34}, {left + 264, 436}}});
  };
  add_panel("Deflection at the peak", &ColumnStation::deflection, &ColumnStation::cross_deflection,
            units.length, 504);
  add_panel("Moment at the peak", &ColumnStation::moment, &ColumnStation::cross_moment,
            units.moment, 772);
  return figure;
}

std::vector<Node> figures_of(const ColumnAnswer& response) {
  return {response.peak.axial,
          response.peak.moment,
          response.peak.deflection,
          to_string(response.ultimate.cause),
          response.weaker ? Node(response.weaker->axial) : Node(),
          response.peak.cross_moment,
          response.peak.cross_deflection};
}

Node table_of(const ColumnAnswer& response) { return list_of(response.points, point_data); }

Outcome run_column(Request& request) {
  Fields& options = request.options;
  Case& input = request.input();
  request.read_loading();
  read_drop(options, input.curve);
  if (!input.column && options.find("length") == nullptr)
    options.fail("length",
                 "the case has no length; add a [column] table with one, or give it here");
  read_column(options, input);
  return outcome_of(request.answer([&] { return jobs::column(input); }),
                    {figures_of, data_of, account_of, table_of, figure_of});
}

}  // namespace

Command column_command() {
  return {
      .name = "column",
      .purpose = "Load a slender pin-ended column through its peak, in both planes",
      .operands = {case_operand},
      .options = with_forms(
          {{"length", "L", "Between the pins, such as \"4 m\""},
           {"eccentricity", "E", "Of the load; or E1,E2, one for each end"},
           {"cross-eccentricity", "E", "The same, towards the side at the angle plus 90"},
           {"mx", "M", "End moment under the axial load; or M1,M2, one for each end"},
           {"my", "M", "The same, for the moment that compresses the right side"},
           {.name = "restrained",
            .help = "Hold it in the plane of the angle; --no-restrained frees it",
            .aliases = "!--no-restrained"},
           {"imperfection", "BOW", "At mid-height; by default the length over 1000"},
           {"axial", "N", "A load that the column must carry, such as \"-800 kN\""},
           angle_flag,
           {"drop", "SHARE", "End at this share of the peak load; by default 0.8"},
           pivot_flag,
           reference_flag,
           fibres_flag}),
      .examples =
          "  flexura column slender-column.toml --svg column.svg\n"
          "  flexura column tube.toml --length \"4 m\" --eccentricity 30,-15 --angle 90\n"
          "  flexura column c.toml --axial \"-900 kN\" --mx \"80 kNm,-40 kNm\" --my \"30 kNm\"\n",
      .scope = always<column_scope>,
      .run = run_column,
      .sweep_columns = {{"peak_axial", Dimension::force},
                        {"peak_moment", Dimension::moment},
                        {"peak_deflection", Dimension::length},
                        cause_column,
                        {"weaker_axial", Dimension::force},
                        {"peak_cross_moment", Dimension::moment},
                        {"peak_cross_deflection", Dimension::length}},
      .tables = {{"column", read_column,
                  "is left out here: no second-order effect of that column is included"}},
      .chapter = "Slender column"};
}

}  // namespace flexura::detail
