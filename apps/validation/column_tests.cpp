// Filled tubes against public tests. Each is written as a case file, from the raw columns of its
// table and with every default left alone.
#include <fmt/core.h>

#include <cmath>

#include "scatter.hpp"
#include "study.hpp"

namespace flexura::validation {
namespace {

using Rows = std::vector<std::vector<std::string>>;

Section filled_tube_of(const Specimen& test, bool hardens) {
  std::string steel = hardens ? R"(law = "ramberg-osgood", metal = "cold-formed")"
                              : R"(law = "elastic-plastic", E = 200000)";
  // The law cannot rise to an fu that is hardly above fy.
  constexpr double least_rise = 1.03;
  if (hardens && test.has("fu") && test.number("fu") > least_rise * test.number("fy"))
    steel += ", fu = " + test.text("fu");
  const bool round = test.text("tube") == "round";
  const std::string size =
      round ? "diameter = " + test.text("depth")
            : fmt::format("depth = {}, width = {}", test.text("depth"), test.text("width"));
  return parse_case(fmt::format(R"(format = 1
      materials.concrete = {{law = "filled-tube", fc = {}}}
      materials.steel = {{{}, fy = {}}}
      parts = [{{shape = "{}", material = "concrete", {}}},
               {{shape = "{}", material = "steel", {}, thickness = {}}}])",
                                test.text("fc"), steel, test.text("fy"),
                                round ? "circle" : "rectangle", size, round ? "chs" : "rhs", size,
                                test.text("thickness")))
      .section;
}

double squash_load(const Section& section) {
  return moment_curvature(section, {.axial = -1e12}).failure.value().capacity.value();
}

enum TubeGroup : std::size_t { long_eccentric, long_straight, other, round_stub, box_stub, bent };

TubeGroup group_of(const Specimen& test) {
  if (!test.has("load")) return bent;
  const double depths = test.number("length") / test.number("depth");
  const bool eccentric = test.has("eccentricity") && test.number("eccentricity") != 0;
  if (depths > 12) return eccentric ? long_eccentric : long_straight;
  if (eccentric || depths > 4) return other;
  return test.text("tube") == "round" ? round_stub : box_stub;
}

std::vector<Scatter> predict_tubes(const std::vector<Specimen>& tests, bool hardens) {
  const std::string by_length = "Length over depth";
  const std::string by_wall = "Depth over thickness";
  std::vector<Scatter> groups{{"Eccentric, longer than 12 depths", by_length},
                              {"Concentric, longer than 12 depths", by_length},
                              {"Other columns", by_length},
                              {"Round stubs, to 4 depths", by_wall},
                              {"Rectangular stubs, to 4 depths", by_wall},
                              {"In bending", by_wall}};
  for (const Specimen& test : tests) {
    const Section section = filled_tube_of(test, hardens);
    const TubeGroup group = group_of(test);
    double ratio = 0;
    if (group == bent) {
      ratio = solved(moment_curvature(section), test).peak.moment / test.number("moment");
    } else if (group >= round_stub) {
      ratio = std::abs(squash_load(section) / test.number("load"));
    } else {
      const double e = test.has("eccentricity") ? test.number("eccentricity") : 0;
      const ColumnResponse column = load_column(section, {test.number("length"), {e, e}});
      ratio = std::abs(solved(column, test).peak.axial / test.number("load"));
    }
    const double property = group < round_stub ? test.number("length") / test.number("depth")
                                               : test.number("depth") / test.number("thickness");
    groups[group].points.push_back({property, ratio});
  }
  return groups;
}

}  // namespace

void filled_tube_tests(Page& page) {
  const std::vector<Specimen> tests =
      page.begin_with("## Predictions over tests: filled tubes", "filled-tube-tests.csv");
  if (tests.empty()) return;
  page.write(
      "These are about half of the test programmes in the Composite Column Database of Denavit, "
      "Zhou and Jenkins.\nColumns are run by `column`, with its default bow, and beams by "
      "`curve`. Stubs stand between flat platens, so they\nare given the section's axial "
      "capacity; as pin-ended columns the round ones would carry 2 % less.\nThe concrete is "
      "`filled-tube`, corners are\nsharp, and no wall buckles. Every steel is `ramberg-osgood` "
      "with `metal = \"cold-formed\"`, and has its measured fu\nwhere that is over 1.03 fy. "
      "That law was chosen over an elastic-plastic one because it fits these tests better; the "
      "last\ntwo columns show by how much. No number in either law was adjusted.");
  const std::vector<Scatter> groups = predict_tubes(tests, true);
  const std::vector<Scatter> plastic = predict_tubes(tests, false);
  Rows rows{{"Tubes", "Tests", "Mean", "CoV", "Mean, elastic-plastic", "CoV, elastic-plastic"}};
  for (std::size_t i = 0; i < groups.size(); ++i) {
    rows.push_back(groups[i].row());
    for (const std::string& figure : plastic[i].figures()) rows.back().push_back(figure);
  }
  page.table(rows);
  page.figure("filled-tube-tests", "Predictions over tests of filled tubes", scatter_plots(groups));
}

}  // namespace flexura::validation
