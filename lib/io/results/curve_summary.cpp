#include <fmt/core.h>

#include "io/results/curve_forms.hpp"
#include "io/results/layout.hpp"
#include "model/section/section_data.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

std::string bilinear_line(std::string_view name, std::string_view level,
                          const std::optional<Bilinear>& line, const Units& units) {
  if (!line) return "";
  return fmt::format("{}: EI {}, {} {} at {}, ductility {:.2f}", name,
                     with_unit(line->EI, units.rigidity), level,
                     with_unit(line->yield_moment, units.moment),
                     with_unit(line->yield_curvature, units.curvature), line->ductility);
}

std::string probe_line(const Probe& probe, const Units& units) {
  const auto [least, most] = std::ranges::minmax(probe.stress);
  return fmt::format("Probe in {} at ({:.6g}, {:.6g}) {}: from {} to {}, and last {} at {} ‰",
                     printable(probe.material), units.length.of(probe.at.x),
                     units.length.of(probe.at.y), units.length.name, shown(least, units.stress),
                     with_unit(most, units.stress), with_unit(probe.stress.back(), units.stress),
                     shown(probe.strain.back(), 1e-3));
}

// Work for each length is a force.
std::string energy_line(double energy, const Units& units) {
  return fmt::format("Energy dissipated: {} {} of length", shown(energy, units.force),
                     units.system == UnitSystem::us ? "kip-ft for each foot" : "kJ for each metre");
}

}  // namespace

std::vector<Row> confinement_rows(const Case& input) {
  const Unit& stress = units_of(input).stress;
  std::vector<Row> rows;
  for (const Confinement& core : input.section.confinement()) {
    std::string pressure = figure(stress.of(core.flx));
    if (const std::string other = figure(stress.of(core.fly)); other != pressure)
      pressure += " and " + other;
    rows.push_back({core.part.empty() ? core.material : core.part, figure(100 * core.steel_ratio),
                    figure(core.ke), pressure, figure(stress.of(core.fcc)),
                    figure(1e3 * core.eps_cc), figure(1e3 * core.eps_cu)});
  }
  if (rows.empty()) return rows;
  rows.insert(rows.begin(), Row{"Confined", "steel, %", "ke", stress.label("fl"),
                                stress.label("fcc"), "eps_cc, ‰", "eps_cu, ‰"});
  return rows;
}

std::string event_label(const Event& event) {
  if (event.type == EventType::peak) return "peak";
  if (event.type == EventType::state) return event.name + ", by " + event.material;
  const std::string type = replaced(std::string(to_string(event.type)), "-", " ");
  return event.material.empty() ? type : type + " of " + event.material;
}

std::string ending(const Ultimate& ultimate) {
  if (ultimate.cause == Cause::crushing) return "crushing of " + ultimate.material;
  if (ultimate.cause == Cause::axial_capacity) return "loss of axial capacity";
  if (ultimate.cause == Cause::max_curvature) return "the last curvature asked for";
  if (ultimate.cause == Cause::slip) return "the slip limit of the connectors";
  if (ultimate.cause == Cause::strength_drop) return "a drop in strength";
  if (ultimate.cause == Cause::bar_buckling) return "buckling of the bars";
  if (ultimate.cause == Cause::end_of_history) return "the last displacement asked for";
  if (!ultimate.side) return "the cap on strain";
  return fmt::format("the {} limit of {} in {}",
                     ultimate.cause == Cause::csm_limit ? "CSM" : "strain", ultimate.material,
                     to_string(*ultimate.side));
}

bool shows_caltrans(const Section& section) { return !section.data().body.bar_sets.empty(); }

std::vector<Row> event_rows(const Case& input, const Curve& curve) {
  const Units& units = units_of(input);
  const CurvePoint& peak = curve.peak;
  const bool skew = has_cross_moment(peak.moment, peak.mx, peak.my) ||
                    std::remainder(input.curve.angle, 180) != 0;
  std::vector<Row> rows{{"", "curvature", "moment", "axis depth"},
                        {"", units.curvature.name, units.moment.name, units.length.name}};
  if (skew) {
    rows[0].insert(rows[0].end(), {"mx", "my"});
    rows[1].insert(rows[1].end(), {units.moment.name, units.moment.name});
  }
  const auto add = [&](const std::string& label, const CurvePoint& point) {
    rows.push_back({label, shown(point.curvature, units.curvature),
                    shown(point.moment, units.moment), shown(point.na_depth, units.length)});
    if (skew)
      rows.back().insert(rows.back().end(),
                         {shown(point.mx, units.moment), shown(point.my, units.moment)});
  };
  for (const Event& event : curve.events) add(event_label(event), event);
  add("ultimate", curve.ultimate);
  if (!input.curve.at.empty()) {
    for (const CurvePoint& point : curve.points) add("as asked", point);
  }

  return rows;
}

Account curve_account(const Case& input, const Curve& curve) {
  const Units& units = units_of(input);
  const std::string mesh =
      curve.fibres > 0 ? fmt::format("{} fibres", curve.fibres) : "Exact integration";
  Account account{
      {loading_line(input, curve.reference)},
      {fmt::format("{}, {} points", mesh, curve.points.size()), confinement_rows(input)},
      {"", event_rows(input, curve)},
      {fmt::format("The curve ends on {}.", ending(curve.ultimate))}};
  if (input.buckling_model) account.push_back({"Slenderness: " + shown(input.slenderness)});
  for (const auto& [name, held] : {std::pair{"mx", input.curve.mx}, {"my", input.curve.my}}) {
    if (!held) continue;
    account.push_back({fmt::format("The neutral axis turns, to hold {} at {}.", name,
                                   with_unit(*held, units.moment))});
  }
  if (input.curve.fixed_moment && !input.curve.mx && !input.curve.my)
    account.push_back({"The moment keeps its direction, and the neutral axis turns."});
  if (curve.dissipated_energy) account.push_back({energy_line(*curve.dissipated_energy, units)});
  if (curve.ductility)
    account.push_back(
        {fmt::format("Curvature ductility from first yield: {:.2f}", *curve.ductility)});
  account.push_back({bilinear_line("Bilinear", "yield", curve.bilinear, units)});
  if (shows_caltrans(input.section))
    account.push_back({bilinear_line("Caltrans", "plastic moment", curve.caltrans, units)});
  if (curve.probe) account.push_back({probe_line(*curve.probe, units)});
  return account;
}

}  // namespace flexura::detail
