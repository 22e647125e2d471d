// The inputs at which figures of an analysis meet their targets.
#include <fmt/core.h>

#include "front/studies/requirement.hpp"
#include "front/studies/table.hpp"
#include "io/plot/bars.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// With no bounds given, a value stays within this factor of the case's.
constexpr double usual_range = 20;

struct Seeking {
  std::string title;
  std::string analysis;
  const Units& units;
  std::vector<Variable> inputs;
  std::vector<Target> targets;
  Sought found;
  Node figures = {};
};

Variable within_given_bounds(Study& study, std::size_t j, const Named& named) {
  StudyInput& input = study.inputs[j];
  const std::string text = named.rest.value_or("");
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos || colon != text.rfind(':'))
    throw InputError("vary",
                     quote(named.column.name) + " takes its bounds as LOW:HIGH, such as 1000:3000");
  const NumberRead first = named.number(text.substr(0, colon), input.dimension());
  const NumberRead second = named.number(text.substr(colon + 1), input.dimension());
  const double least = std::min(first.quantity.value, second.quantity.value);
  const double most = std::max(first.quantity.value, second.quantity.value);
  if (first.has_unit != second.has_unit && least * most != 0)
    throw InputError("vary",
                     quote(named.column.name) + ": give both bounds their unit, or neither");
  input.read.has_unit = first.has_unit || second.has_unit;
  const double middle = is_signed(input.dimension()) ? 0 : (least + most) / 2;
  Variable variable = study.variable(
      j, std::clamp(input.in_case ? input.read.quantity.value : middle, least, most));
  variable.least = least;
  variable.most = most;
  return variable;
}

// A load, an angle or a value of zero may take either sign.
Variable within_usual_bounds(Study& study, std::size_t j) {
  StudyInput& input = study.inputs[j];
  const bool either_sign = is_signed(input.dimension());
  if (!input.in_case && !either_sign && !study.defaults_to_zero(j)) {
    throw InputError(
        "vary",
        fmt::format(
            "{} has no plain number in the case; give one there, or bounds here as {}=LOW:HIGH",
            quote(input.path), printable(input.path)));
  }
  const double start = input.in_case ? input.read.quantity.value : 0;
  if (start == 0) input.read.has_unit = true;
  Variable variable = study.variable(j, start);
  if (either_sign || start == 0) {
    const double reach =
        study.typical(input.dimension()) * (input.dimension() == Dimension::angle ? 1 : 2);
    variable.least = std::min(start, 0.0) - reach;
    variable.most = std::max(start, 0.0) + reach;
  } else {
    variable.least = std::min(start / usual_range, start * usual_range);
    variable.most = std::max(start / usual_range, start * usual_range);
  }
  return variable;
}

Node named_values(const Seeking& all) {
  Node values = Node::table();
  for (std::size_t j = 0; j < all.inputs.size(); ++j)
    values.add({{all.inputs[j].name, all.found.values[j], all.inputs[j].dimension}});
  return values;
}

Node seek_data(const Seeking& all) {
  Node bounds = Node::table();
  for (const Variable& input : all.inputs)
    bounds.add(input.name, std::vector{input.least, input.most});
  Node targets = Node::table();
  for (const Target& target : all.targets) targets.add(target.name, target.value);
  return Node::table({{"title", all.title},
                      {"analysis", all.analysis},
                      {"met", !all.found.failure},
                      {"values", named_values(all)},
                      {"bounds", bounds},
                      {"targets", targets},
                      {"figures", all.figures}});
}

Account seek_account(const Seeking& all) {
  const auto text = [&](const Variable& input, double value, int digits) {
    return shown_with_unit(value, input.dimension, all.units, digits);
  };
  std::vector<Row> rows{{"", "value", "started at", "least", "most"}};
  for (const Variable& input : all.inputs) {
    rows.push_back({input.name, text(input, all.found.values[rows.size() - 1], 7),
                    text(input, input.value, 6), text(input, input.least, 5),
                    text(input, input.most, 5)});
  }
  std::string asked;
  for (const Target& target : all.targets) {
    constexpr std::array signs{"=", ">=", "<="};
    asked += fmt::format("{}{} {} {}", asked.empty() ? "" : " and ", target.name,
                         signs.at(static_cast<std::size_t>(target.sense)),
                         shown_with_unit(target.value, target.dimension, all.units));
  }
  return {{all.found.failure ? "NOT MET: " + asked + ". The nearest is:" : "Met: " + asked, rows},
          {"There, the " + all.analysis + " analysis gives:", figure_rows(all.figures, all.units)}};
}

// One row, as a sweep has them.
Node seek_table(const Seeking& all) {
  Node row = named_values(all).add("met", !all.found.failure);
  row.items.insert(row.items.end(), all.figures.items.begin(), all.figures.items.end());
  return std::vector{row};
}

Figure changes_figure(const Seeking& all) {
  BarChart chart{all.found.failure ? "The nearest to the targets" : "To meet the targets"};
  for (std::size_t j = 0; j < all.inputs.size(); ++j) {
    const Variable& input = all.inputs[j];
    chart.entries.push_back({input.name, 100 * (all.found.values[j] - input.value) / size_of(input),
                             all.found.failure.has_value()});
  }
  return bar_figure({chart}, all.title, "Change of each input, in %");
}

// The figure over the part of the range that holds both the start and the answer.
Figure seek_figure(const Seeking& all) {
  if (all.found.scan.empty()) return changes_figure(all);
  const Variable& input = all.inputs[0];
  const Target& target = all.targets[0];
  const Unit across = unit_for(input.dimension, all.units);
  const Unit up = unit_for(target.dimension, all.units);
  const auto& scan = all.found.scan;
  const auto index_of = [&](double value) {
    return std::ranges::lower_bound(scan, value, {}, [](const auto& one) { return one.first; }) -
           scan.begin();
  };
  constexpr std::ptrdiff_t beyond = 4;
  const double answer = all.found.values[0];
  const auto first = std::max<std::ptrdiff_t>(index_of(std::min(answer, input.value)) - beyond, 0);
  const auto last =
      std::min(index_of(std::max(answer, input.value)) + beyond + 1, std::ssize(scan));
  Series line{target.name};
  for (const auto& [x, y] : std::span(scan.begin() + first, scan.begin() + last))
    line.points.push_back({across.of(x), up.of(y)});
  const double level = up.of(target.value);
  const auto label = [](const Unit& unit, const std::string& name) {
    return unit.name.empty() ? name : unit.label(name);
  };
  return chart_figure({{label(across, input.name), false, false},
                       {label(up, target.name), false, false},
                       {line,
                        {"target",
                         {{line.points.front().x, level}, {line.points.back().x, level}},
                         colour(0),
                         Marker::none,
                         true},
                        {(all.found.failure ? "nearest, at " : "met at ") +
                             shown_with_unit(answer, input.dimension, all.units, 5),
                         {{across.of(answer), up.of(all.found.figures[0])}},
                         colour(1),
                         Marker::circle}}},
                      all.title);
}

Outcome find_inputs(Request& request) {
  std::vector<Named> named;
  std::vector<std::string> paths;
  for (const std::string& item : read_items(request.options, "vary"))
    paths.push_back(named.emplace_back(item).column.name);
  const std::vector<std::string> asked = read_items(request.options, "target");
  request.options.need("vary");
  request.options.need("target");
  if (!paths.empty()) check_count("vary", paths.size());
  Study study(request, paths, false);

  std::vector<Variable> inputs;
  for (std::size_t j = 0; j < named.size(); ++j)
    inputs.push_back(named[j].rest ? within_given_bounds(study, j, named[j])
                                   : within_usual_bounds(study, j));
  std::vector<Target> targets;
  std::vector<std::size_t> chosen;
  Messages messages;
  for (const std::string& text : asked) {
    const Relation relation = split_relation(text, "target");
    const Named figure(relation.left);
    const SweepColumn& column =
        study.figures()[chosen.emplace_back(study.figure_named(figure.column.name))];
    if (std::ranges::count(chosen, chosen.back()) > 1)
      throw InputError("target", quote(column.name) + " has two targets; remove one");
    const NumberRead value = figure.number(relation.right, column.dimension);
    study.doubt_if_bare(messages, column.name, value, request.units);
    targets.push_back({column.name, value.quantity.value, relation.sense, column.dimension});
  }
  const auto figures = [&](const Values& values) {
    const Values numbers = study.numbers(values);
    Values wanted;
    for (const std::size_t i : chosen) wanted.push_back(numbers[i]);
    return wanted;
  };
  const auto all = std::make_shared<Seeking>(
      Seeking{study.title, study.analysis, units_of(request.units), inputs, targets,
              seek_by(study.loop, figures, inputs, targets)});
  const Outcome there = study.solve(all->found.values);
  all->figures = study.figures_data(there);
  add_messages(messages, all->found.messages);
  if (all->found.failure) messages.push_back(all->found.failure->reason);
  return {.messages = messages_with(messages, there),
          .data = [=] { return seek_data(*all); },
          .account = [=] { return seek_account(*all); },
          .table = [=] { return seek_table(*all); },
          .figure = [=] { return seek_figure(*all); },
          .stopped = all->found.failure,
          .title = study.title};
}

}  // namespace

Command seek_command() {
  return {
      .name = "seek",
      .purpose = "Find the inputs at which figures of an analysis meet their targets",
      .operands = {case_operand},
      .options = with_study_flags(
          {{.name = "vary",
            .value = "PATH",
            .help = "An input, with any bounds as PATH=LOW:HIGH; may be repeated",
            .repeats = true},
           {.name = "target",
            .value = "FIGURE=VALUE",
            .help =
                "With >= or <=, the figure just meets the value from that side; may be repeated",
            .repeats = true}}),
      .examples =
          "  flexura seek beam.toml --vary parts.slab.width --target \"peak_moment=900 kNm\"\n"
          "  flexura seek column.toml --analysis check --mx \"300 kNm\" --vary "
          "bars.1.diameter=12:40 "
          "--target \"utilisation<=1\"\n",
      .run = [](Request& request) { return failing_as_the_analysis(request, find_inputs); }};
}

}  // namespace flexura::detail
