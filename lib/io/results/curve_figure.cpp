#include <fmt/core.h>

#include <array>

#include "flexura/output.hpp"
#include "io/plot/section_view.hpp"
#include "io/results/curve_forms.hpp"

namespace flexura {
namespace detail {
namespace {

Point plotted(double curvature, double moment) { return {curvature * 1e3, moment / 1e6}; }

}  // namespace

Chart curve_chart(const Curve& curve) {
  Chart chart{{"Curvature, 1/m"}, {"Moment, kNm"}};
  if (const auto& line = curve.bilinear) {
    chart.series.push_back({"bilinear idealisation",
                            {plotted(0, line->yield_moment - line->EI * line->yield_curvature),
                             plotted(line->yield_curvature, line->yield_moment),
                             plotted(curve.ultimate.curvature, line->yield_moment)},
                            "#888888",
                            Marker::none,
                            true});
  }
  Series line;
  for (const CurvePoint& p : curve.points) line.points.push_back(plotted(p.curvature, p.moment));
  chart.series.push_back(std::move(line));
  const auto mark = [&](const std::string& label, const CurvePoint& p, Marker marker,
                        std::string_view ink) {
    chart.series.push_back(
        {fmt::format("{}, {} kNm", fitted(label, 11, 290), figure(p.moment / 1e6)),
         {plotted(p.curvature, p.moment)},
         ink,
         marker});
  };
  constexpr std::array markers{Marker::square, Marker::circle, Marker::diamond, Marker::triangle};
  std::array<std::size_t, markers.size()> seen = {};
  for (const Event& event : curve.events) {
    const auto type = static_cast<std::size_t>(event.type);
    if (seen.at(type) == 4) continue;  // The legend has room for no more.
    const std::string_view ink = colour(seen.at(type)++);
    mark(event_label(event), event, markers.at(type),
         event.type == EventType::peak ? "#222222" : ink);
  }
  mark(ending(curve.ultimate), curve.ultimate, Marker::cross, colour(1));
  return chart;
}

StrainPlane plane_at(const Case& input, const Curve& curve, const CurvePoint& point) {
  return about({point.strain, point.kx, point.ky}, input.section.centroid() - curve.reference);
}

}  // namespace detail

std::string to_svg(const Case& input, const Curve& curve) {
  using namespace detail;
  require_solved(curve);
  Svg svg(1040, 440, input.title);
  Chart chart = curve_chart(curve);
  if (!input.curve.at.empty()) {
    // Chosen points are no curve, and may come in any order.
    for (Series& series : chart.series) {
      if (series.label.empty())
        series = {"chosen points", series.points, colour(3), Marker::circle};
    }
  }
  if (input.curve.axial != 0) {
    chart.y.label += fmt::format(", under N = {} kN", figure(input.curve.axial / 1e3));
  }
  chart.draw(svg, {{4, 34}, {500, 436}});
  svg.text({772, 52}, "At the end of the curve");
  // After a history, stress no longer follows from strain alone.
  draw_strained(svg, {{510, 52}, {1034, 436}}, input.section,
                plane_at(input, curve, curve.ultimate), {.stress = input.curve.history.empty()});
  return svg.str();
}

}  // namespace flexura
