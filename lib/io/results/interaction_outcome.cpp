#include <fmt/core.h>

#include "analysis/notes.hpp"
#include "flexura/interaction.hpp"
#include "io/plot/chart.hpp"
#include "io/results/layout.hpp"
#include "io/results/left_out.hpp"
#include "io/results/outcome.hpp"

namespace flexura::detail {
namespace {

enum class Extent { diagram, contour, surface };

double moment_at(const InteractionPoint& p, double angle) {
  return dot({p.my, p.mx}, bearing(angle));
}

void note_sideways(const Case& input, Interaction& diagram) {
  Point most;
  for (const InteractionPoint& p : diagram.points) {
    most = {std::max(most.x, std::abs(moment_at(p, input.curve.angle + 90))),
            std::max(most.y, std::abs(moment_at(p, input.curve.angle)))};
  }
  note_fixed_moment(input, diagram.notes);
  if (!input.curve.fixed_moment)
    note_restraint(diagram.notes, input.section.data().body, most.y, most.x);
}

Node points_data(const Interaction& result) {
  Node points = Node::list();
  for (const InteractionPoint& p : result.points) {
    points.items.push_back(
        Node::table({{"axial", p.axial}, {"mx", p.mx}, {"my", p.my}, {"angle", p.angle}}));
  }
  return points;
}

std::string summary_of(const Case& input, const Interaction& result, Extent extent) {
  std::vector<Row> rows{{"", "N, kN", "Mx, kNm", "My, kNm"}};
  const auto add = [&](const std::string& label, auto measure) {
    const InteractionPoint& p =
        *std::max_element(result.points.begin(), result.points.end(),
                          [&](const InteractionPoint& a, const InteractionPoint& b) {
                            return measure(a) < measure(b);
                          });
    rows.push_back({label, shown(p.axial, 1e3), shown(p.mx, 1e6), shown(p.my, 1e6)});
  };
  if (extent != Extent::contour) {
    add("most tension", [](const InteractionPoint& p) { return p.axial; });
    add("most compression", [](const InteractionPoint& p) { return -p.axial; });
  }
  const bool diagram = extent == Extent::diagram;
  for (int turn = 0; turn < 360; turn += diagram ? 180 : 90) {
    const double angle = turn + (diagram ? input.curve.angle : 0);
    add(fmt::format("most moment at {:g}°", angle),
        [&](const InteractionPoint& p) { return moment_at(p, angle); });
  }
  return fmt::format("{}Extremes of {} points, {}\n\n{}{}", heading(input), result.points.size(),
                     about_point(result.reference), aligned(rows), note_lines(result.notes));
}

std::string figure_of(const Case& input, const Interaction& result, Extent extent) {
  if (extent == Extent::diagram) {
    Chart chart{{fmt::format("Moment at {:g}°, kNm", input.curve.angle)},
                {"Axial force, kN; tension is positive"},
                {{}}};
    for (const InteractionPoint& p : result.points) {
      chart.series[0].points.push_back({moment_at(p, input.curve.angle) / 1e6, p.axial / 1e3});
    }
    return chart.svg(input.title);
  }
  std::vector<Series> contours;
  for (std::size_t i = 0; i < result.points.size(); ++i) {
    const InteractionPoint& p = result.points[i];
    if (i == 0 || p.axial != result.points[i - 1].axial)
      contours.push_back({"N = " + figure(p.axial / 1e3) + " kN"});
    contours.back().points.push_back({p.mx / 1e6, p.my / 1e6});
  }
  Chart chart{{"Mx, kNm"}, {"My, kNm"}};
  const std::size_t count = std::min<std::size_t>(contours.size(), 6);
  for (std::size_t i = 0; i < count; ++i) {
    chart.series.push_back(contours[(2 * i + 1) * contours.size() / (2 * count)]);
    chart.series.back().colour = colour(i);
  }
  return chart.svg(input.title);
}

}  // namespace

Outcome interaction_outcome(Case input, Fields& options) {
  if (const auto table = options.text("loads"))
    return utilisation_outcome(std::move(input), options, *table);
  const bool surface = options.boolean("surface").value_or(false);
  const bool contour = options.find("axial") != nullptr;
  if (surface && contour)
    options.fail("axial", "a surface covers every axial load; leave out one of the two");
  read_loading(options, input.section, input.curve);
  read_mesh(options, input.curve);
  InteractionOptions chosen{
      .reference = input.curve.reference, .fibres = input.curve.fibres, .pivot = input.curve.pivot};
  chosen.levels = options.integer("levels").value_or(chosen.levels);
  chosen.directions = options.integer("directions").value_or(chosen.directions);
  const Extent extent = surface ? Extent::surface : contour ? Extent::contour : Extent::diagram;
  if (extent != Extent::diagram) options.warn_unused("angle", "on a contour");
  if (extent == Extent::contour) options.warn_unused("levels", "under one axial load");
  if (extent == Extent::diagram) options.warn_unused("directions", "on the N-M diagram");
  // One limit serves the whole diagram, so it is that of the worst case.
  settle_under(options, input, {-1e29});
  Interaction result = options.build([&] {
    if (surface) return interaction_surface(input.section, chosen);
    return contour ? interaction_contour(input.section, input.curve.axial, chosen)
                   : interaction_diagram(input.section, input.curve.angle, chosen);
  });
  if (input.buckling_model)
    result.notes.emplace_back("the slenderness is that in uniform compression, throughout");
  note_connection(input, result.notes);
  if (extent == Extent::diagram) note_sideways(input, result);
  return {result.failure,
          [=] {
            return Node::table({{"title", input.title},
                                {"reference", result.reference},
                                {"slenderness", input.slenderness},
                                {"notes", result.notes},
                                {"warnings", input.warnings},
                                {"points", points_data(result)}});
          },
          [=] { return summary_of(input, result, extent); },
          [=] { return csv_of(points_data(result)); },
          [=] { return figure_of(input, result, extent); }};
}

}  // namespace flexura::detail
