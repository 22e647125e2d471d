// flexura_validation CHECKOUT [--check | FOLDER]: writes docs/validation.md, or only checks its
// figures. The folder holds the tables of tests, which are not part of the project.
#include <cstdio>
#include <string_view>

#include "study.hpp"

int main(int argc, char** argv) try {
  using namespace flexura::validation;
  if (argc < 2) throw std::invalid_argument("give the path of the checkout");
  const std::string_view extra = argc > 2 ? argv[2] : "";
  const bool check = extra == "--check";
  Page page(argv[1], check ? "" : extra);
  page.write(
      "# Validation\n\n"
      "`./run validate` writes this page. *Printed* is the figure in the paper. *Recomputed* comes "
      "from a\nseparate calculation, and the tests hold ours to it. Names such as `composite-csm` "
      "are cases in\n[tests/cases](../tests/cases). The tables of tests are not part of this "
      "project. `./run validate FOLDER` rewrites\nthe sections whose tables are in that folder, "
      "and keeps the others.");
  for (const auto study : {convergence, gardner, finite_strips, mohd_yassin, fourier_series, ipe,
                           lechman, beams_with_slip}) {
    study(page);
  }
  for (const std::string& miss : page.misses()) std::fprintf(stderr, "%s\n", miss.c_str());
  if (!check) {
    for (const auto study : {parametric_study, filled_beam_tests, design_guide, collapse_tests,
                             bolted_beam_tests, filled_tube_tests, reinforced_column_tests,
                             reinforced_column_cycles, calibrated_columns, cyclic_coupon}) {
      study(page);
    }
    page.save();
  }
  return page.misses().empty() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 2;
}
