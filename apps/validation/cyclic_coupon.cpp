// The cyclic laws of steel, fitted to a real coupon.
#include <fmt/core.h>

#include "analysis/calibration/cyclic_laws.hpp"
#include "study.hpp"

namespace flexura::validation {
namespace {

// With no exponent.
std::string to_figures(double value, int figures) {
  return fmt::format("{}", std::stod(fmt::format("{:.{}g}", value, figures)));
}

}  // namespace

void cyclic_coupon(Page& page) {
  const std::vector<Specimen> rows =
      page.begin_with("## Calibration to tests: a cyclic coupon", "coupon-cyclic.csv");
  if (rows.empty()) return;
  std::vector<StressPoint> measured;
  double peak = 0;
  for (const Specimen& row : rows) {
    measured.push_back({row.number("e_true"), row.number("Sigma_true")});
    peak = std::max(peak, std::abs(measured.back().stress));
  }
  page.write(
      fmt::format("This coupon of structural steel is from ahartloper/RESSPyLab. Its {} points "
                  "make eleven cycles "
                  "to a strain of 2 %, and reach {:.0f} MPa.\nThey are true values, and are "
                  "[fitted](calibration.md#a-law-from-cyclic-tests) with `--true-stress`. Stresses "
                  "are in MPa, and "
                  "each value has its standard error.",
                  measured.size(), peak));
  std::vector<std::vector<std::string>> table{{"Law", "RMS error", "Fitted values"}};
  const auto add = [&](const FitOptions& options, std::string_view remark) {
    const Fit fit = fit_law(measured, options);
    std::string values;
    for (const Parameter& p : fit.parameters) {
      if (p.held) continue;
      values += fmt::format("{}{} {} ± {}", values.empty() ? "" : ", ", p.name,
                            to_figures(p.value, 3), to_figures(p.standard_error.value_or(NAN), 2));
    }
    table.push_back(
        {fmt::format("`{}`{}", detail::fit_law_names.at(static_cast<std::size_t>(options.law)),
                     remark),
         fmt::format("{:.1f}", fit.rms), values});
  };
  add({FitLaw::steel02, true}, "");
  add({.law = FitLaw::steel02, .true_stress = true, .fix = {{"E0", 2e5}}},
      ", with E0 held at 200000");
  add({FitLaw::steel01, true}, "");
  add({FitLaw::hardening, true}, "");
  page.table(table);
  page.write(
      "A key that is not listed keeps its default, as these loops are all of one size and do not "
      "determine it. Left free, the modulus of `steel02`\nfits best at a value that no steel has, "
      "and gets the warning `modulus-differs`.");
}

}  // namespace flexura::validation
