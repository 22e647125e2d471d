// Fits a law to the tests of coupons: to one in one direction, or to any number under cycles.
#include <fmt/core.h>

#include "analysis/calibration/cyclic_laws.hpp"
#include "front/fits/fits.hpp"
#include "front/fits/measurements.hpp"
#include "front/studies/varied.hpp"
#include "laws/steel.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Between the moduli of aluminium and steel, in MPa.
constexpr double least_steel_modulus = 120e3;

// Infinite for a concrete, whose law has no key E or E0.
double modulus_in(const Fit& fit) {
  const auto is_modulus = [](const Parameter& key) { return key.name == "E" || key.name == "E0"; };
  const auto found = std::ranges::find_if(fit.parameters, is_modulus);
  if (found == fit.parameters.end()) return infinity;
  return found->value;
}

// The machine stretches too, and so do the coupon's ends, which makes the coupon look soft. A steel
// so measured can pass for aluminium, unless the user has named the metal.
void warn_of_crosshead(Fit& fit, bool metal_in_doubt, bool aluminium) {
  constexpr double softest_steel = 160e3;
  constexpr double softest_aluminium = 55e3;
  const double modulus = modulus_in(fit);
  if (modulus >= (aluminium && !metal_in_doubt ? softest_aluminium : softest_steel)) return;
  add_warning(fit.messages, "soft-modulus",
              "a modulus of {:.0f} is too low for {}, as when strain comes from the travel of "
              "the crosshead; E and every strain are then wrong, so use an extensometer's column",
              as_stress(modulus), aluminium && !metal_in_doubt ? "aluminium" : "steel");
}

std::optional<double> read_size(Fields& options, std::string_view key, const Measure& measure) {
  const std::optional<double> size = options.number(key, measure);
  if (size && *size <= 0) options.fail(key, fmt::format("{} must be more than zero", key));
  return size;
}

std::array<Measurand, 2> read_measurands(Fields& options, bool true_stress) {
  Measurand strain{"strain", {"strain", "epsilon", "eps", "e", "ε"}, Dimension::strain};
  Measurand stress{"stress", {"stress", "sigma", "sig", "σ"}, Dimension::stress};
  strain.engineering = stress.engineering = !true_stress;
  strain.raw = {{"travel", "extens", "ext", "displacement", "elongation", "crosshead", "stroke",
                 "position", "deformation", "weg"},
                Dimension::length,
                "gauge-length",
                read_size(options, "gauge_length", measure::stretch)};
  stress.raw = {{"force", "load", "kraft"},
                Dimension::force,
                "area",
                read_size(options, "area", measure::area)};
  strain.column = options.text("strain_column");
  stress.column = options.text("stress_column");
  return {strain, stress};
}

// A key of a law is a stress, a strain or a plain number, and a unit shows which.
std::map<std::string, double> read_keys(Fields& options, std::string_view flag) {
  std::map<std::string, double> keys;
  for (const std::string& item : read_items(options, flag)) {
    const Named named(item);
    if (!named.rest) options.fail(flag, quote(item) + " needs a value, as in R0=20");
    double value = 0;
    try {
      value = named.number(*named.rest, Dimension::strain).quantity.value;
    } catch (const InputError&) {
      value = named.number(*named.rest, Dimension::stress).quantity.value;
    }
    if (!keys.emplace(named.column.name, value).second)
      options.fail(flag, quote(named.column.name) + " is given twice; remove one");
  }
  return keys;
}

FitOptions read_fit_options(Fields& options, FitReport& report) {
  FitOptions chosen;
  if (const Node* law = options.find("law"); law != nullptr && law->law) {
    chosen.own_law = law->law;
    report.law = law->text;
  } else {
    const std::size_t index = options.selector("law", fit_law_names);
    chosen.law = static_cast<FitLaw>(index);
    report.law = fit_law_names.at(index);
  }
  chosen.true_stress = options.boolean("true_stress").value_or(false);
  chosen.fix = read_keys(options, "fix");
  chosen.start = read_keys(options, "start");
  if (const auto metal = options.choice("metal", metal_names)) {
    if (chosen.law != FitLaw::ramberg_osgood)
      options.fail("metal", "metal belongs to ramberg-osgood; remove it");
    chosen.metal = static_cast<Metal>(*metal);
  }
  return chosen;
}

// With no metal named, that of a rounded law is chosen by the modulus.
Fit fit_guessing_metal(const std::vector<StressPoint>& measured, FitOptions& chosen) {
  Fit fit = fit_law(measured, chosen);
  if (modulus_in(fit) < least_steel_modulus) {
    chosen.metal = Metal::aluminium;
    fit = fit_law(measured, chosen);
  }
  add_note(fit.messages, "metal-guessed",
           "the metal is a guess from the modulus; it sets the CSM's limits, so check it");
  return fit;
}

Material fitted_material(const FitReport& report) {
  std::vector<LawKey> keys;
  for (const Parameter& parameter : report.fit.parameters)
    keys.emplace_back(parameter.name, parameter.value);
  return make_material(report.law.value_or(""), keys, {.name = "fitted"});
}

}  // namespace

FitReport fit_coupons(const std::vector<TableSource>& data, Request& request) {
  Fields& options = request.options;
  FitReport report;
  FitOptions chosen = read_fit_options(options, report);
  const bool rounded = chosen.law == FitLaw::ramberg_osgood;
  const bool metal_named = options.find("metal") != nullptr;
  const auto [strain, stress] = read_measurands(options, chosen.true_stress);
  std::optional<int> threads = request.read_threads();
  options.done();

  std::vector<std::vector<StressPoint>> tests;
  Messages notes;
  bool from_travel = false;
  std::size_t count = 0;
  for (const TableSource& table : data) {
    const Measurements read = read_measurements(table, strain, stress, options.source());
    tests.emplace_back();
    for (const Point p : read.points) tests.back().push_back({p.x, p.y});
    add_messages(notes, read.notes);
    from_travel = from_travel || read.from_travel;
    count += read.points.size();
    report.tests.push_back({title_of(table),
                            {"strain", Dimension::strain},
                            {"stress", Dimension::stress},
                            read.points.size(),
                            is_cyclic(chosen)});
  }
  // A few points are done before a thread could wake, and Python runs one law at a time.
  constexpr std::size_t worth_threads = 3000;
  if (!threads && (chosen.own_law || count < worth_threads)) threads = 1;
  const auto fit = [&] {
    if (is_cyclic(chosen) || tests.size() > 1)
      return fit_cycles_by(request.search_loop(threads), tests, chosen);
    return rounded && !metal_named ? fit_guessing_metal(tests[0], chosen)
                                   : fit_law(tests[0], chosen);
  };
  report.fit = data.size() == 1 ? naming_the_data(data[0], fit) : fit();
  add_messages(report.fit.messages, notes);
  if (chosen.own_law) return report;
  if (from_travel || !is_cyclic(chosen))
    warn_of_crosshead(report.fit, from_travel && !metal_named,
                      rounded && chosen.metal == Metal::aluminium);
  if (rounded) report.metal = metal_names.at(static_cast<std::size_t>(chosen.metal));
  if (is_cyclic(chosen)) report.materials.push_back(fitted_material(report));
  return report;
}

}  // namespace flexura::detail
