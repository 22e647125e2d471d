// Reinforced columns against public tests, pushed steadily and through their measured cycles. Each
// is written as a case file, from the raw columns of its table and with every default left alone.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "front/studies/table.hpp"
#include "host/threads.hpp"
#include "io/case/paths.hpp"
#include "scatter.hpp"
#include "study.hpp"

namespace flexura::validation {
namespace {

std::string case_text_of(const Specimen& test) {
  const double hoop = test.number("hoop");
  std::string shape = fmt::format("shape = \"circle\"\ndiameter = {}", test.text("depth"));
  std::string bars = "count = " + test.text("count");
  std::string hoops = "spiral = true";
  if (test.text("shape") != "round") {
    shape = fmt::format("shape = \"rectangle\"\ndepth = {}\nwidth = {}", test.text("depth"),
                        test.text("width"));
    bars = fmt::format("across = {}, down = {}", test.text("across"), test.text("down"));
    hoops = fmt::format("legs = [{0}, {0}]", test.text("legs"));
  }
  const double fy = test.number("fy");
  return fmt::format(
      R"(format = 1
      materials.concrete = {{law = "mander", fc = {}}}
      materials.bars = {{law = "rebar", fy = {}, fu = {}}}
      materials.hoops = {{law = "elastic-plastic", fy = {}, E = 200000}}
      curve.axial = {}
      pushover.length = {}
      [[parts]]
      material = "concrete"
      {}
      cage.cover = {}
      cage.bars = {{material = "bars", diameter = {}, {}}}
      cage.hoops = {{material = "hoops", diameter = {}, spacing = {}, {}}})",
      test.text("fc"), fy, test.has("fu") ? test.number("fu") : 1.4 * fy, test.text("hoop_fy"),
      test.number("axial"), test.text("length"), shape, test.text("cover"), test.text("bar"), bars,
      hoop, test.text("spacing"), hoops);
}

Case reinforced_column_of(const Specimen& test) { return parse_case(case_text_of(test)); }

using Ratios = std::vector<std::optional<double>>;  // One for each test, if it has that figure.

struct Group {
  std::string name;
  std::vector<bool> holds = {};
};

// The halves take the test programmes by turns, in the order of the table.
std::vector<Group> groups_of(const std::vector<Specimen>& tests) {
  std::vector<Group> groups{{"All"}, {"Rectangular"}, {"Round"}, {"First half"}, {"Second half"}};
  std::map<std::string, std::size_t> programmes;
  for (const Specimen& test : tests) {
    const bool round = test.text("shape") == "round";
    const bool first =
        programmes.try_emplace(test.text("source"), programmes.size()).first->second % 2 == 0;
    const std::array holds{true, !round, round, first, !first};
    for (std::size_t i = 0; i < groups.size(); ++i) groups[i].holds.push_back(holds.at(i));
  }
  return groups;
}

std::string mean_and_variation(const std::vector<double>& values) {
  const Statistics all = statistics_of(values);
  return fmt::format("{:.3f}, {:.3f} ({})", all.mean, all.variation, values.size());
}

std::string median_of(const std::vector<double>& given) {
  std::vector<double> values = given;
  std::ranges::sort(values);
  const std::size_t count = values.size();
  return fmt::format("{:.3f} ({})", (values[(count - 1) / 2] + values[count / 2]) / 2, count);
}

struct Line {
  std::string name;
  Ratios ratios;
  std::string (*summary)(const std::vector<double>&) = mean_and_variation;
};

void tabulate(Page& page, const std::vector<Specimen>& tests, const std::vector<Line>& lines) {
  const std::vector<Group> groups = groups_of(tests);
  std::vector<std::vector<std::string>> rows{{"Quantity"}};
  for (const Group& group : groups) rows[0].push_back(group.name);
  for (const Line& line : lines) {
    rows.push_back({line.name});
    for (const Group& group : groups) {
      std::vector<double> values;
      for (std::size_t i = 0; i < tests.size(); ++i) {
        if (const auto ratio = line.ratios[i]; ratio && group.holds[i]) values.push_back(*ratio);
      }
      rows.back().push_back(values.size() > 1 ? line.summary(values) : "");
    }
  }
  page.table(rows);
}

Scatter against_load(const std::vector<Specimen>& tests, const Line& line) {
  Scatter scatter{line.name, "Axial load over Ag fc"};
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const Case input = reinforced_column_of(tests[i]);
    const double load = -input.curve.axial / (input.section.area() * tests[i].number("fc"));
    if (const auto ratio = line.ratios[i]) scatter.points.push_back({load, *ratio});
  }
  return scatter;
}

struct Steadily {
  Ratios moment;
  Ratios yield;
  Ratios ultimate;
};

Steadily push_all(const std::vector<Specimen>& tests, Pushover::Hinge hinge, bool bar_buckling) {
  Steadily all;
  for (const Specimen& test : tests) {
    const Case input = reinforced_column_of(test);
    const Pushover member{test.number("length"), hinge, true, bar_buckling};
    const PushoverResponse pushed = push_over(input.section, member, input.curve);
    const auto over = [&](double predicted, const std::string& column) {
      return test.has(column) ? std::optional(predicted / test.number(column)) : std::nullopt;
    };
    const auto peak = std::ranges::max(solved(pushed, test).points, {}, &PushoverPoint::moment);
    all.moment.push_back(over(peak.moment, "moment"));
    all.yield.push_back(over(pushed.yield.value().displacement, "yield_displacement"));
    all.ultimate.push_back(over(pushed.ultimate.displacement, "ultimate_displacement"));
  }
  return all;
}

// Of moment against displacement, by the trapezium rule.
double area_under(const std::vector<Point>& path) {
  double area = 0;
  Point last;
  for (const Point next : path) {
    area += (last.y + next.y) / 2 * (next.x - last.x);
    last = next;
  }
  return area;
}

std::vector<Point> simulated(const Specimen& test, const Case& input,
                             const std::vector<Point>& measured) {
  Pushover member = input.pushover.value();
  for (const Point point : measured) member.history.push_back(point.x);
  PushoverResponse pushed = push_over(input.section, member, input.curve);
  if (pushed.stopped) pushed.failure = pushed.stopped;
  std::vector<Point> path;
  for (const PushoverPoint& visit : solved(pushed, test).visits)
    path.push_back({visit.displacement, visit.moment});
  return path;
}

// The root mean square of the difference in moment, from this point on.
double error_of(const std::vector<Point>& ours, const std::vector<Point>& measured,
                std::size_t first) {
  double squares = 0;
  for (std::size_t j = first; j < ours.size(); ++j)
    squares += std::pow(ours[j].y - measured[j].y, 2);
  return std::sqrt(squares / static_cast<double>(ours.size() - first));
}

std::vector<std::vector<Point>> paths_in(const std::vector<Specimen>& rows, std::size_t tests) {
  std::vector<std::vector<Point>> paths(tests);
  for (const Specimen& row : rows)
    paths.at(std::stoul(row.text("test")) - 1)
        .push_back({row.number("displacement"), row.number("moment")});
  return paths;
}

// The case, with the values that the command fit finds for it.
Case calibrated(const Specimen& test, std::span<const Point> measured) {
  using namespace detail;
  const auto cells =
      std::make_shared<TableSource::Cells>(1, std::vector<std::string>{"displacement", "moment"});
  for (const Point p : measured) cells->push_back({fmt::format("{}", p.x), fmt::format("{}", p.y)});
  const Case input = reinforced_column_of(test);
  const Pushover on_element{test.number("length"), Pushover::Hinge::element};
  const double hinge = push_over(input.section, on_element, input.curve).hinge_length;
  const Node flags = Node::table(
      {{"vary",
        fmt::format(
            "materials.bars.fy,materials.bars.fu,materials.concrete.fc,pushover.hinge_length={}",
            hinge)}});
  CaseFile file = parse_case_file(case_text_of(test), test.text("specimen"));
  Source source;
  Fields options(flags, "", source);
  Request request{.options = options, .file = &file, .table = TableSource{"cycles", cells}};
  request.host_loop = [](std::optional<int> threads) { return threaded_loop(threads); };
  const Node data = solved(run_command(fit_command(), request), test).data();
  for (const Node& value : Fields(data, "", source).table("parameters").items)
    assign(node_at(file.tree, route_to(file.tree, value.key, {})), value);
  const auto resolver = resolver_for(file);
  return resolver->under(resolver->written().curve);
}

}  // namespace

void reinforced_column_tests(Page& page) {
  const std::vector<Specimen> tests =
      page.begin_with("## Predictions over tests: reinforced columns", "column-tests.csv");
  if (tests.empty()) return;
  page.write(
      "These are cyclic tests of cantilevers that failed in flexure, from the PEER Structural "
      "Performance Database of\nBerry, Parrish and Eberhard, by way of migagf/RC_Column_Model. "
      "Each is run by `pushover`, with `mander` concrete in a cage\nand `rebar` steel, whose fu "
      "is 1.4 fy where none was measured. A test yields at its displacement under 75 % of its "
      "peak,\nover 0.75, and ends where its moment stays below 80 % of the peak.");
  page.write(
      "Each cell has the mean, the CoV and the count of tests. The two halves take the test "
      "programmes by turns, so the gap\nbetween them hints at how far other programmes may "
      "differ.");
  const Steadily formula = push_all(tests, Pushover::Hinge::priestley, true);
  const Steadily element = push_all(tests, Pushover::Hinge::element, true);
  const std::vector<Line> lines{{"Peak moment, `priestley`", formula.moment},
                                {"Yield displacement, `priestley`", formula.yield},
                                {"Ultimate displacement, `priestley`", formula.ultimate},
                                {"The same, with `bar_buckling = false`",
                                 push_all(tests, Pushover::Hinge::priestley, false).ultimate},
                                {"Peak moment, `element`", element.moment},
                                {"Yield displacement, `element`", element.yield},
                                {"Ultimate displacement, `element`", element.ultimate}};
  tabulate(page, tests, lines);
  page.write(
      "None of this is a blind prediction. Berry and Eberhard fitted their rule for bar buckling "
      "to "
      "this same database, and it was\nchosen here for its fit. The [element's "
      "rules](cyclic-columns.md#"
      "how-the-rules-were-chosen) were also chosen from several by their results on these tests.");
  std::vector<Scatter> plots;
  for (const Line& line : lines) {
    if (line.name.starts_with("The same")) continue;
    plots.push_back(against_load(tests, line));
    std::erase(plots.back().name, '`');
  }
  page.figure("reinforced-column-tests", "Predictions over tests of reinforced columns",
              scatter_plots(plots));
}

void reinforced_column_cycles(Page& page) {
  const std::vector<Specimen> rows =
      page.begin_with("## Predictions over tests: columns under cycles", "column-cycles.csv");
  if (rows.empty()) return;
  const std::vector<Specimen> tests = page.specimens("column-tests.csv");
  const std::vector<std::vector<Point>> paths = paths_in(rows, tests.size());

  Line energy{"Dissipated energy", Ratios(tests.size())};
  Line error{"Median RMS error, over the peak", Ratios(tests.size()), median_of};
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const std::vector<Point>& measured = paths[i];
    if (measured.empty()) continue;
    const std::vector<Point> ours = simulated(tests[i], reinforced_column_of(tests[i]), measured);
    energy.ratios[i] = area_under(ours) / area_under(measured);
    error.ratios[i] = error_of(ours, measured, 0) / tests[i].number("moment");
  }
  page.write(fmt::format(
      "The same columns are run by `pushover --history`, through their measured displacements up "
      "to failure, which are\n{} in all. Every one runs to its end. The energy is the area "
      "within the loops of base moment against displacement.\nThe error is the root mean square of "
      "the difference in moment, over the measured peak. These are no blind prediction either.",
      rows.size()));
  tabulate(page, tests, {energy, error});
  page.figure("column-cycles", "Energy of columns under cycles",
              scatter_plots({against_load(tests, energy)}));
}

void calibrated_columns(Page& page) {
  const std::vector<Specimen> rows =
      page.begin_with("## Calibration to tests: columns under cycles", "column-cycles.csv");
  if (rows.empty()) return;
  const std::vector<Specimen> tests = page.specimens("column-tests.csv");
  const std::vector<std::vector<Point>> paths = paths_in(rows, tests.size());
  std::vector<Line> lines{{"The whole test, as predicted", {}, median_of},
                          {"The whole test, once it is fitted", {}, median_of},
                          {"Its last third, as predicted", {}, median_of},
                          {"Its last third, once the rest is fitted", {}, median_of}};
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const std::vector<Point>& measured = paths[i];
    const std::size_t early = 2 * measured.size() / 3;
    const auto error = [&](const Case& input, std::size_t first) {
      return error_of(simulated(tests[i], input, measured), measured, first) /
             tests[i].number("moment");
    };
    lines[0].ratios.emplace_back(error(reinforced_column_of(tests[i]), 0));
    lines[1].ratios.emplace_back(error(calibrated(tests[i], measured), 0));
    lines[2].ratios.emplace_back(error(reinforced_column_of(tests[i]), early));
    lines[3].ratios.emplace_back(
        error(calibrated(tests[i], std::span(measured).first(early)), early));
  }
  page.write(
      "Each of those columns is [fitted](calibration.md#a-case-from-cyclic-tests) to its own "
      "cycles, "
      "by varying fy, fu, fc and the length of the hinge.\nEach cell is the median of the RMS "
      "error "
      "over the peak. The second row is no prediction. The last is one, of the largest cycles from "
      "the\nsmaller ones.");
  tabulate(page, tests, lines);
}

}  // namespace flexura::validation
