// Fits a law to tests of coupons, or the values at some paths of a case to tests of a section or a
// column.
#include "front/fits/fits.hpp"
#include "front/studies/table.hpp"

namespace flexura::detail {
namespace {

Outcome run_fit(Request& request) {
  Fields& options = request.options;
  if (!request.table) throw InputError("data", "a fit needs a table of measurements");
  const std::vector<TableSource> data = request.open_tables();
  options.warn_unused("design", "here, as no partial factor applies to a test");
  const char* other = request.file != nullptr ? "law" : "vary";
  if (options.find(other) != nullptr) {
    options.fail(other, "give either a law, or a case and what to vary in it");
  }
  const std::vector<const char*> of_cases{"cyclic", "curvature_column", "moment_column",
                                          "displacement_column", "force_column"};
  const std::vector<const char*> of_laws{"fix",  "start",        "metal",         "true_stress",
                                         "area", "gauge_length", "strain_column", "stress_column"};
  for (const char* key : request.file != nullptr ? of_laws : of_cases) {
    if (options.find(key) == nullptr) continue;
    options.fail(
        key, std::string(key) + " belongs to the fit of a " +
                 (request.file != nullptr ? "law, and not of a case" : "case, and not of a law"));
  }
  std::optional<Language> language;
  if (const auto index = options.choice("to", language_names))
    language = static_cast<Language>(*index);
  const FitReport report =
      request.file != nullptr ? fit_cases(data, request) : fit_coupons(data, request);
  return outcome_of_fit(report, language, units_of(request.units));
}

}  // namespace

std::string title_of(const TableSource& data) {
  return data.rows && !data.from_workbook ? "" : data.name.substr(data.name.rfind('/') + 1);
}

Command fit_command() {
  return {
      .name = "fit",
      .purpose = "Fit a law to tests of coupons, or a case to tests of a section or a column",
      .operands = {{.name = "DATA",
                    .help = "Tables of strain and stress, travel and force, curvature and moment, "
                            "or displacement and force",
                    .role = Role::table,
                    .repeats = true,
                    .required = true}},
      .options = with_forms(
          {{"law", "LAW",
            "quad-linear, rebar, ramberg-osgood, elastic-plastic, ec2 or carreira-chu; for cycles, "
            "steel01, steel02, elasticpp, hardening, concrete01, concrete02 or concrete04"},
           {"metal", "NAME",
            "For ramberg-osgood: austenitic, duplex, ferritic, cold-formed or aluminium"},
           {.name = "fix",
            .value = "KEY=VALUE,...",
            .help = "Hold these keys of a cyclic law",
            .repeats = true},
           {.name = "start",
            .value = "KEY=VALUE,...",
            .help = "Start these here, and not from the data",
            .repeats = true},
           {"true-stress", "", "The data are true stress and strain"},
           {"area", "A", "Of the coupon, if the data are forces and do not state it"},
           {"gauge-length", "L", "The same, if they are travels"},
           {.name = "case",
            .value = "CASE",
            .help = "Fit this case instead of a law; repeat it to give each test its own",
            .role = Role::case_file,
            .repeats = true},
           {.name = "vary",
            .value = "PATHS",
            .help = "Its parameters, with commas between them; 2:PATH is that of test 2 alone, and "
                    "PATH=VALUE gives a start",
            .repeats = true},
           {.name = "cyclic",
            .help = "Follow the curvatures in their order, as by default if they make loops",
            .aliases = "!--no-cyclic"},
           {"strain-column", "NAME", "A heading or a number, where the header leaves doubt"},
           {"stress-column", "NAME", "The same"},
           {"curvature-column", "NAME", "The same"},
           {"moment-column", "NAME", "The same"},
           {"displacement-column", "NAME", "The same"},
           {"force-column", "NAME", "The same"},
           {"to", "FORM", "Print the fitted laws for opensees-py or opensees-tcl"},
           {"design", "", "Has no effect: a test has no partial factor"},
           sheet_flag,
           threads_flag}),
      .examples =
          "  flexura fit coupon.csv --law quad-linear --svg fit.svg\n"
          "  flexura fit small-loops.csv large-loops.csv --law steel02 --fix R0=20 --to "
          "opensees-py\n"
          "  flexura fit test.csv --case beam.toml --vary materials.s355.fy,materials.slab.fcm\n",
      .run = run_fit};
}

}  // namespace flexura::detail
