// A fit as a block to paste, as JSON and CSV, and as the model drawn over the data.
#include <fmt/core.h>

#include "front/fits/fits.hpp"
#include "io/export/uniaxial.hpp"
#include "model/material/counterpart.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Up to this strain one plot shows a test. A longer one gets a second, of its first part.
constexpr double short_test = 0.02;
constexpr double first_part = 0.006;

// A fit of a law to one monotonic test keeps its points in the Fit itself.
std::vector<FittedTest> tests_of(const Fit& fit) {
  return fit.tests.empty() ? std::vector{FittedTest{fit.used, fit.fitted, fit.rms}} : fit.tests;
}

// The laws that OpenSees has just as we do, each with its name.
std::vector<std::pair<std::string, OpenSeesCommand>> opensees_commands(const FitReport& report,
                                                                       double stress_unit) {
  std::vector<std::pair<std::string, OpenSeesCommand>> commands;
  for (const Material& material : report.materials) {
    const auto& counterpart = material.law().counterpart;
    if (!counterpart || !counterpart->same_cycles) continue;
    const Definition definition = nearest_uniaxial(material, stress_unit).parallel.front();
    OpenSeesCommand command{"uniaxialMaterial", definition.type, commands.size() + 1};
    for (const Node& argument : definition.arguments)
      command.emplace_back(
          whole_number(fmt::format("{:.7g}", argument.number)).value_or(argument.number));
    commands.emplace_back(material.name(), command);
  }
  return commands;
}

std::string parameter_lines(const FitReport& report, const Units& units) {
  std::string text =
      report.law ? fmt::format("[materials.fitted]\nlaw = \"{}\"\n", printable(*report.law)) : "";
  if (report.metal) text += fmt::format("metal = \"{}\"\n", *report.metal);
  for (const Parameter& p : report.fit.parameters) {
    const Unit unit = csv_unit_for(p.dimension, units);
    std::string value = fmt::format("{:.7g}", unit.of(p.value));
    if (unit.size != 1) value = fmt::format("\"{} {}\"", value, unit.name);
    std::string remark = p.held ? "held" : "not determined";
    if (p.standard_error) remark = fmt::format("standard error {:.3g}", unit.of(*p.standard_error));
    text += fmt::format("{:<24}  # {}\n", printable(p.name) + " = " + value, remark);
  }
  return text;
}

std::string residual_lines(const FitReport& report, const Units& units) {
  const std::vector<FittedTest> tests = tests_of(report.fit);
  std::string text;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const Unit unit = unit_for(report.tests[i].y.dimension, units);
    const std::size_t used = tests[i].used.size();
    text += tests.size() > 1 ? fmt::format("# Test {}: residual ", i + 1) : "# Residual ";
    text += fmt::format("{} rms, over {} of {} points.", with_unit(tests[i].rms, unit), used,
                        report.tests[i].points);
    if (!report.law)
      text += fmt::format(" At the start it was {}.", with_unit(tests[i].start_rms, unit));
    text += '\n';
  }
  return text;
}

// The JSON has them all.
std::string correlation_lines(const std::vector<Parameter>& parameters) {
  constexpr double strong = 0.7;
  std::string text;
  for (auto first = parameters.begin(); first != parameters.end(); ++first) {
    for (const Parameter& second : std::span(first + 1, parameters.end())) {
      const auto found = first->correlations.find(second.name);
      if (found == first->correlations.end() || std::abs(found->second) < strong) continue;
      text += fmt::format("# The correlation of {} and {} is {:.2f}.\n", printable(first->name),
                          printable(second.name), found->second);
    }
  }
  return text;
}

std::string opensees_lines(const FitReport& report, Language language, const Units& units,
                           std::string_view prefix) {
  std::string text;
  for (const auto& [name, command] : opensees_commands(report, units.stress.size)) {
    text += as_comment(fmt::format("{} in OpenSees, with stresses in {}:",
                                   report.law ? "This law" : quote(name), units.stress.name));
    text.append(prefix).append(line_of(command, language));
  }
  return text;
}

std::string note_lines(const FitReport& report, const Units& units) {
  std::string text;
  for (const std::string& sentence : note_sentences(report.fit.messages, units.system))
    text += as_comment(sentence);
  return text;
}

// It is TOML throughout, so that it can be pasted as it stands.
std::string fit_summary(const FitReport& report, const Units& units) {
  std::string text = parameter_lines(report, units) + residual_lines(report, units) +
                     correlation_lines(report.fit.parameters) +
                     opensees_lines(report, Language::python, units, "# ");
  return text + note_lines(report, units);
}

Chart test_chart(const FitReport& report, std::size_t index, double up_to, const Units& units) {
  const TestAxes& axes = report.tests[index];
  const FittedTest test = tests_of(report.fit)[index];
  const Unit across = report.law ? Unit{"‰", 1e-3} : unit_for(axes.x.dimension, units);
  const Unit up = unit_for(axes.y.dimension, units);
  const auto scaled = [&](std::vector<Point> points, std::size_t most) {
    std::erase_if(points, [&](Point p) { return p.x > up_to; });
    std::vector<Point> thinned;
    for (std::size_t i = 0; i < points.size(); i += points.size() / most + 1)
      thinned.push_back({across.of(points[i].x), up.of(points[i].y)});
    return thinned;
  };
  const auto label = [&](const Unit& unit, std::string name) {
    if (report.law) name.insert(0, "Engineering ");
    name[0] = static_cast<char>(std::toupper(name[0]));
    return unit.label(name);
  };
  // Dots would hide the loops, and would not show their order.
  const Series measured = axes.cyclic
                              ? Series{"measured", scaled(test.used, 20'000), colour(5)}
                              : Series{"measured", scaled(test.used, 400), colour(5), Marker::dot};
  Chart chart{{label(across, axes.x.name)},
              {label(up, axes.y.name)},
              {measured,
               {"fitted " + report.law.value_or("curve"),
                scaled(test.fitted, axes.cyclic ? 20'000 : 1000)}}};
  chart.series.back().dashed = axes.cyclic;
  if (!report.fit.left_out.empty())
    chart.series.push_back({"left out", scaled(report.fit.left_out, 200), colour(4), Marker::dot});
  return chart;
}

Figure fit_figure(const FitReport& report, const Units& units) {
  const auto& tests = report.tests;
  if (tests.size() == 1) {
    const Chart whole = test_chart(report, 0, infinity, units);
    const std::vector<Point>& fitted = report.fit.fitted;
    if (!report.law || tests[0].cyclic || fitted.back().x < short_test)
      return chart_figure(whole, tests[0].title);
    return {
        {{1000, 440}, tests[0].title},
        {{whole, {{4, 34}, {596, 436}}},
         {test_chart(report, 0, fitted.front().x + first_part, units), {{604, 34}, {996, 436}}}}};
  }
  constexpr Point cell{500, 400};
  const auto corner_of = [&](std::size_t column, std::size_t row) {
    return Point{cell.x * static_cast<double>(column), cell.y * static_cast<double>(row)};
  };
  Figure figure{{corner_of(2, (tests.size() + 1) / 2), ""}};
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const Point corner = corner_of(i % 2, i / 2);
    const std::string heading =
        fmt::format("Test {}{}{}", i + 1, tests[i].title.empty() ? "" : ": ", tests[i].title);
    figure.drawing.text(corner + Point{cell.x / 2, 20}, fitted(heading, 13, cell.x - 20),
                        {.size = 13});
    figure.panels.push_back({test_chart(report, i, infinity, units),
                             {corner + Point{4, 26}, corner + cell - Point{4, 4}}});
  }
  return figure;
}

Node fit_data(const FitReport& report) {
  Node values = Node::table();
  Node errors = Node::table();
  Node correlations = Node::table();
  Node held = Node::list();
  for (const Parameter& p : report.fit.parameters) {
    values.add(p.name, p.value);
    errors.add(p.name, p.standard_error);
    if (p.held) held.items.emplace_back(p.name);
    if (p.held) continue;
    Node row = Node::table();
    for (const Parameter& other : report.fit.parameters) {
      const auto found = p.correlations.find(other.name);
      if (&other == &p) row.add(other.name, 1.0);
      if (found != p.correlations.end()) row.add(other.name, found->second);
    }
    correlations.add(p.name, row);
  }
  Node tests = Node::list();
  std::size_t used = 0;
  bool alike = true;
  for (const FittedTest& test : tests_of(report.fit)) {
    const TestAxes& axes = report.tests[tests.items.size()];
    tests.items.push_back(Node::table({{"x", axes.x.name},
                                       {"y", axes.y.name},
                                       {"cyclic", axes.cyclic},
                                       {"rms", test.rms},
                                       {"start_rms", report.law ? Node() : Node(test.start_rms)},
                                       {"points_used", test.used.size()}}));
    used += test.used.size();
    alike = alike && axes.y.dimension == report.tests[0].y.dimension;
  }
  Node opensees = Node::table();
  for (const auto& [name, command] : opensees_commands(report, 1))
    opensees.add(name, std::vector(command.begin() + 1, command.end()));
  return Node::table({{"law", report.law},
                      {"metal", report.metal},
                      {"parameters", values},
                      {"standard_errors", errors},
                      {"correlations", correlations},
                      {"held", held},
                      {"rms", alike ? Node(report.fit.rms) : Node()},
                      {"points_used", used},
                      {"tests", tests},
                      {"opensees", opensees}});
}

// Every row has the columns of all the tests, and leaves those of the others empty.
Node fit_table(const FitReport& report) {
  Node blank = Node::table();
  if (report.tests.size() > 1) blank.add("test", Node());
  const auto place_of = [&](const std::string& name, Dimension dimension) {
    const auto found = std::ranges::find(blank.items, name, &Node::key);
    const auto index = static_cast<std::size_t>(found - blank.items.begin());
    if (found == blank.items.end()) blank.add({{name, Node(), dimension}});
    return index;
  };
  std::vector<std::array<std::size_t, 3>> places;
  for (const TestAxes& axes : report.tests) {
    places.push_back({place_of(axes.x.name, axes.x.dimension),
                      place_of(axes.y.name, axes.y.dimension),
                      axes.cyclic ? place_of("measured_" + axes.y.name, axes.y.dimension) : 0});
  }
  const auto set = [](Node& cell, double value) {
    cell.type = Node::Type::number;
    cell.number = value;
  };
  Node table = Node::list();
  const std::vector<FittedTest> tests = tests_of(report.fit);
  for (std::size_t i = 0; i < tests.size(); ++i) {
    for (std::size_t n = 0; n < tests[i].fitted.size(); ++n) {
      std::vector<Node>& row = table.items.emplace_back(blank).items;
      if (tests.size() > 1) set(row[0], static_cast<double>(i + 1));
      set(row[places[i][0]], tests[i].fitted[n].x);
      set(row[places[i][1]], tests[i].fitted[n].y);
      if (report.tests[i].cyclic) set(row[places[i][2]], tests[i].used[n].y);
    }
  }
  return table;
}

}  // namespace

Outcome outcome_of_fit(const FitReport& given, std::optional<Language> language,
                       const Units& units) {
  const auto report = std::make_shared<const FitReport>(given);
  if (language && !given.fit.failure && opensees_commands(given, 1).empty()) {
    throw InputError("to",
                     "only a law of OpenSees, such as steel02, can be printed for it; "
                     "flexura export writes any case as near as it can");
  }
  const auto script = [=] {
    if (!language) return fit_summary(*report, units);
    return opensees_lines(*report, *language, units, "") + residual_lines(*report, units) +
           note_lines(*report, units);
  };
  return {.failure = given.fit.failure,
          .messages = given.fit.messages,
          .data = [=] { return fit_data(*report); },
          .table = [=] { return fit_table(*report); },
          .figure = [=] { return fit_figure(*report, units); },
          .script = script};
}

}  // namespace flexura::detail
