// The two kinds of fit, of a law and of a case, and the forms that both are given in.
#pragma once

#include "flexura/calibration.hpp"
#include "front/commands/command.hpp"
#include "io/export/opensees_section.hpp"

namespace flexura::detail {

/// What was measured in a test. Each name is also a key of the CSV.
struct TestAxes {
  std::string title;  // The name of its file, if it has one.
  SweepColumn x;
  SweepColumn y;
  std::size_t points = 0;  // That were read.
  bool cyclic = false;
};

struct FitReport {
  Fit fit = {};
  std::optional<std::string> law = {};  // None for a case.
  std::optional<std::string_view> metal = {};
  std::vector<TestAxes> tests = {};
  std::vector<Material> materials = {};  // Those that were fitted.
};

/// Each reads its own options, and refuses any other.
FitReport fit_coupons(const std::vector<TableSource>& data, Request& request);
FitReport fit_cases(const std::vector<TableSource>& data, Request& request);

/// With `language`, the summary is a block for OpenSees, and not one for a case.
Outcome outcome_of_fit(const FitReport& report, std::optional<Language> language,
                       const Units& units);

std::string title_of(const TableSource& data);

/// Runs `action`. If that refuses the data, the error names their file.
template <class Action>
auto naming_the_data(const TableSource& data, Action action) try {
  return action();
} catch (const InputError& error) {
  if (error.field() != "data" || (data.rows && !data.from_workbook)) throw;
  throw InputError("data", placed(data.name + ": ", error.reason()));
}

}  // namespace flexura::detail
