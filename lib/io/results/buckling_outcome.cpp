#include <fmt/core.h>

#include "io/plot/chart.hpp"
#include "io/results/layout.hpp"
#include "io/results/outcome.hpp"

namespace flexura::detail {
namespace {

Node signature_data(const Buckling& result) {
  Node points = Node::list();
  for (const BucklingPoint& p : result.signature) {
    points.items.push_back(
        Node::table({{"half_wavelength", p.half_wavelength}, {"stress", p.stress}}));
  }
  return points;
}

std::string figure_of(const Case& input, const Buckling& result) {
  Series curve;
  for (const BucklingPoint& p : result.signature) {
    if (p.stress < 20 * result.critical_stress)
      curve.points.push_back({p.half_wavelength, p.stress});
  }
  const Series local{fmt::format("local buckling, {} MPa at {} mm", figure(result.critical_stress),
                                 figure(result.half_wavelength, 3)),
                     {{result.half_wavelength, result.critical_stress}},
                     colour(1),
                     Marker::circle};
  return Chart{{"Half wavelength, mm", true}, {"Buckling stress, MPa", true}, {curve, local}}.svg(
      input.title);
}

}  // namespace

Outcome buckling_outcome(Case input, Fields& options) {
  BucklingOptions chosen;
  chosen.load =
      static_cast<BucklingLoad>(options.choice("load", {"compression", "bending"}).value_or(0));
  chosen.angle = options.number("angle", measure::angle).value_or(input.curve.angle);
  chosen.model = static_cast<BucklingModel>(options.choice("model", {"auto", "plate"}).value_or(0));
  chosen.poisson = options.number("poisson", measure::plain).value_or(chosen.poisson);
  if (chosen.load != BucklingLoad::bending)
    options.warn_unused("angle", "unless the load is bending");
  const Buckling result = options.build([&] { return local_buckling(input.section, chosen); });
  const std::string load = chosen.load == BucklingLoad::bending ? "bending" : "compression";
  return {result.failure,
          [=] {
            return Node::table({{"title", input.title},
                                {"load", load},
                                {"critical_stress", result.critical_stress},
                                {"half_wavelength", result.half_wavelength},
                                {"slenderness", result.slenderness},
                                {"notes", result.notes},
                                {"warnings", input.warnings},
                                {"signature", signature_data(result)}});
          },
          [=] {
            return heading(input) + "Elastic local buckling in " + load + "\n" +
                   aligned({{"critical stress, MPa", shown(result.critical_stress)},
                            {"half wavelength, mm", shown(result.half_wavelength)},
                            {"slenderness", shown(result.slenderness)}}) +
                   note_lines(result.notes);
          },
          [=] { return csv_of(signature_data(result)); }, [=] { return figure_of(input, result); }};
}

}  // namespace flexura::detail
