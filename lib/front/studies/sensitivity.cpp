// The derivative of each figure of an analysis to each named input.
#include <fmt/core.h>

#include "front/studies/study.hpp"
#include "front/studies/table.hpp"
#include "io/plot/bars.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// An error of more than this, in % for 1 %, gets a warning; or this share of a greater derivative.
constexpr double rough_elasticity = 1e-3;

struct FigureSlopes {
  SweepColumn figure;
  double value = 0;  // NaN if the analysis does not give it.
  std::vector<Derivative> slopes;
};

struct Sensitivities {
  std::string title;
  std::string analysis;
  const Units& units;
  std::vector<Variable> inputs;
  Node figures;
  std::vector<FigureSlopes> rows = {};

  // The percentage change of the figure, for one of the input.
  [[nodiscard]] std::optional<double> elasticity(const FigureSlopes& row, std::size_t j) const {
    const std::optional<double>& slope = row.slopes[j].value;
    if (!slope || row.value == 0 || inputs[j].value == 0) return std::nullopt;
    return *slope * inputs[j].value / row.value + 0.0;
  }
};

Unit unit_of_slope(const Unit& figure, const Unit& input) {
  const std::string above = figure.name.empty() ? "" : figure.name + " ";
  return {input.name.empty() ? figure.name : above + "per " + input.name, figure.size / input.size};
}

Variable start_of(Study& study, std::size_t j, const Named& named) {
  StudyInput& input = study.inputs[j];
  if (named.rest) {
    input.read = named.number(*named.rest, input.dimension());
  } else if (!input.in_case && study.defaults_to_zero(j)) {
    input.read = {{0, input.dimension()}, true};
  } else if (!input.in_case) {
    throw InputError(
        "vary",
        fmt::format("{} has no plain number in the case; give one there, or here as {}=VALUE",
                    quote(input.path), printable(input.path)));
  }
  return study.variable(j, input.read.quantity.value);
}

// The first figure that is a word, such as the cause of the end, and that differs there.
std::optional<Message> change_of_word(const Study& study, const Outcome& here,
                                      const Values& there) try {
  const Outcome other = study.solve(there);
  for (std::size_t i = 0; i < study.figures().size(); ++i) {
    const std::string& word = here.figures.at(i).text;
    if (word == other.figures.at(i).text) continue;
    return note("", "the {} changes from {} to {}", study.figures()[i].name, word,
                other.figures[i].text);
  }
  return std::nullopt;
} catch (const InputError&) {
  return std::nullopt;
}

// Says where the governing limit changes, if that is within the steps that were taken.
bool note_changes(Messages& messages, const Study& study, const Outcome& here,
                  const std::vector<Variable>& inputs, std::size_t j) {
  constexpr int halvings = 12;
  const std::size_t before = messages.size();
  Values place;
  for (const Variable& input : inputs) place.push_back(input.value);
  for (const double way : {-1.0, 1.0}) {
    double same = inputs[j].value;
    double changed = place[j] = same + way * widest_difference * size_of(inputs[j]);
    std::optional<Message> change = change_of_word(study, here, place);
    if (!change) continue;
    for (int n = 0; n < halvings; ++n) {
      place[j] = (same + changed) / 2;
      (change_of_word(study, here, place) ? changed : same) = place[j];
    }
    add_note(messages, "limit-changes",
             "{} as {} {} past {:.6g}, where the derivatives are one-sided", *change,
             inputs[j].name, way > 0 ? "rises" : "falls", Quantity{same, inputs[j].dimension});
  }
  return messages.size() > before;
}

void add_to_list(std::string& list, const std::string& name) {
  list += list.empty() ? name : ", " + name;
}

void add_doubts(Messages& messages, const Sensitivities& all, std::size_t j, bool limit_changes) {
  const Variable& input = all.inputs[j];
  std::string one_sided;
  std::string rough;
  std::string near_corner;
  bool has_effect = false;
  for (const FigureSlopes& row : all.rows) {
    if (std::isnan(row.value)) continue;
    const Derivative& slope = row.slopes[j];
    has_effect = has_effect || slope.below != 0 || slope.above != 0;
    const double size =
        std::max(std::abs(slope.value.value_or(0)), std::abs(row.value) / size_of(input));
    if (slope.one_sided) add_to_list(one_sided, row.figure.name);
    if (slope.error > rough_elasticity * size) add_to_list(rough, row.figure.name);
    if (slope.corner_nearby) add_to_list(near_corner, row.figure.name);
  }
  if (!has_effect)
    add_warning(messages, "no-effect", "\"{}\" has no effect on any figure, near its value",
                input.name);
  if (!one_sided.empty()) {
    add_warning(messages, "one-sided",
                "the derivative to {} is one-sided for {}: a fall has another effect than a rise, "
                "as where the governing limit changes",
                input.name, one_sided);
  }
  if (!rough.empty()) {
    add_warning(messages, "rough-derivative",
                "the derivative to {} is rough for {}, which is not solved smoothly enough; the "
                "JSON has its error",
                input.name, rough);
  }
  if (near_corner.empty() || limit_changes) return;
  add_note(messages, "corner-nearby",
           "if {} moves by up to {:.2g}, there is a sudden change in the slope of {}", input.name,
           Quantity{widest_difference * size_of(input), input.dimension}, near_corner);
}

// A path at which no step can be solved, such as a count of bars, has the reader's own reason.
void refuse_if_stuck(const Study& study, const Sensitivities& all, std::size_t j) {
  const auto has_slope = [&](const FigureSlopes& row) { return row.slopes[j].value.has_value(); };
  if (std::ranges::any_of(all.rows, has_slope)) return;
  Values place;
  for (const Variable& input : all.inputs) place.push_back(input.value);
  place[j] += widest_difference / 100 * size_of(all.inputs[j]);
  try {
    static_cast<void>(study.solve(place));
  } catch (const InputError& error) {
    throw InputError("vary", bad_input("{} cannot be varied by a little: {}",
                                       quote(all.inputs[j].name), error.reason()));
  }
}

Node sensitivity_data(const Sensitivities& all) {
  Node values = Node::table();
  for (const Variable& input : all.inputs) values.add(input.name, input.value);
  Node derivatives = Node::table();
  Node elasticities = Node::table();
  Node errors = Node::table();
  Node one_sided = Node::list();
  for (const FigureSlopes& row : all.rows) {
    for (Node* table : {&derivatives, &elasticities, &errors})
      table->add(row.figure.name, Node::table());
    for (std::size_t j = 0; j < all.inputs.size(); ++j) {
      const std::string& path = all.inputs[j].name;
      const Derivative& slope = row.slopes[j];
      derivatives.items.back().add(path, slope.value);
      elasticities.items.back().add(path, all.elasticity(row, j));
      errors.items.back().add(path, slope.value ? Node(slope.error) : Node());
      if (!slope.one_sided) continue;
      one_sided.items.push_back(Node::table({{"figure", row.figure.name},
                                             {"path", path},
                                             {"below", slope.below},
                                             {"above", slope.above}}));
    }
  }
  return Node::table({{"title", all.title},
                      {"analysis", all.analysis},
                      {"values", values},
                      {"figures", all.figures},
                      {"derivatives", derivatives},
                      {"elasticities", elasticities},
                      {"errors", errors},
                      {"one_sided", one_sided}});
}

std::vector<std::size_t> ranked(const Sensitivities& all, const FigureSlopes& row) {
  std::vector<std::size_t> order;
  while (order.size() < all.inputs.size()) order.push_back(order.size());
  std::ranges::stable_sort(
      order, {}, [&](std::size_t j) { return -std::abs(all.elasticity(row, j).value_or(0)); });
  return order;
}

std::string slope_text(std::optional<double> slope, const Unit& unit) {
  return slope ? fmt::format("{:.5g}", unit.of(*slope)) : "none";
}

Account sensitivity_account(const Sensitivities& all) {
  Account account;
  for (const FigureSlopes& row : all.rows) {
    if (std::isnan(row.value)) continue;
    const Unit of_figure = unit_for(row.figure.dimension, all.units);
    std::vector<Row> table{{"", "at", "% for 1 %", "derivative", ""}};
    for (const std::size_t j : ranked(all, row)) {
      const Variable& input = all.inputs[j];
      const Derivative& slope = row.slopes[j];
      const Unit unit = unit_of_slope(of_figure, unit_for(input.dimension, all.units));
      const std::optional<double> elasticity = all.elasticity(row, j);
      table.push_back({input.name, shown_with_unit(input.value, input.dimension, all.units),
                       elasticity ? fmt::format("{:.4f}", *elasticity) : "-",
                       slope_text(slope.value, unit), unit.name});
      if (!slope.one_sided) continue;
      table.back().push_back(fmt::format("one-sided: {} below, {} above",
                                         slope_text(slope.below, unit),
                                         slope_text(slope.above, unit)));
    }
    account.push_back(
        {row.figure.name + " is " + shown_with_unit(row.value, row.figure.dimension, all.units, 5),
         table});
  }
  return account;
}

Node sensitivity_table(const Sensitivities& all) {
  Node rows = Node::list();
  for (const FigureSlopes& row : all.rows) {
    for (const std::size_t j : ranked(all, row)) {
      const Derivative& slope = row.slopes[j];
      const Unit unit = unit_of_slope(csv_unit_for(row.figure.dimension, all.units),
                                      csv_unit_for(all.inputs[j].dimension, all.units));
      rows.items.push_back(
          Node::table({{"figure", row.figure.name},
                       {"path", all.inputs[j].name},
                       {"derivative", slope.value ? Node(unit.of(*slope.value)) : Node()},
                       {"unit", unit.name},
                       {"elasticity", all.elasticity(row, j)},
                       {"one_sided", slope.one_sided}}));
    }
  }
  return rows;
}

Figure sensitivity_figure(const Sensitivities& all) {
  std::vector<BarChart> charts;
  bool any_hollow = false;
  const bool any_zero = std::ranges::count(all.inputs, 0, &Variable::value) > 0;
  for (const FigureSlopes& row : all.rows) {
    BarChart chart{row.figure.name};
    for (std::size_t j = 0; j < all.inputs.size(); ++j) {
      const std::optional<double> elasticity = all.elasticity(row, j);
      if (!elasticity) continue;
      chart.entries.push_back(
          {all.inputs[j].name, std::round(*elasticity * 1e4) / 1e4 + 0.0, row.slopes[j].one_sided});
      any_hollow = any_hollow || row.slopes[j].one_sided;
    }
    if (!chart.entries.empty()) charts.push_back(chart);
  }
  return bar_figure(charts, all.title,
                    std::string("Change in %, for 1 % more of the input") +
                        (any_hollow ? "; a hollow bar is one-sided" : "") +
                        (any_zero ? "; inputs of zero are left out" : ""));
}

Outcome find_sensitivities(Request& request) {
  std::vector<Named> named;
  std::vector<std::string> paths;
  for (const std::string& item : read_items(request.options, "vary"))
    paths.push_back(named.emplace_back(item).column.name);
  request.options.need("vary");
  const std::vector<std::string> wanted = read_items(request.options, "figure");
  if (!paths.empty()) check_count("vary", paths.size());
  Study study(request, paths, true);

  std::vector<std::size_t> chosen;
  for (const std::string& name : wanted) {
    if (std::ranges::count(chosen, study.figure_named(name)) == 0)
      chosen.push_back(study.figure_named(name));
  }
  for (std::size_t i = 0; wanted.empty() && i < study.figures().size(); ++i) {
    if (!study.figures()[i].is_word) chosen.push_back(i);
  }
  std::vector<Variable> inputs;
  Values start;
  for (std::size_t j = 0; j < named.size(); ++j)
    start.push_back(inputs.emplace_back(start_of(study, j, named[j])).value);
  const Outcome here = study.solve(start);
  const auto slopes = sensitivity_by(
      study.loop, [&](const Values& x) { return study.numbers(x); }, inputs);

  const auto all = std::make_shared<Sensitivities>(Sensitivities{
      study.title, study.analysis, units_of(request.units), inputs, study.figures_data(here)});
  const Values values = study.numbers_in(here);
  for (const std::size_t i : chosen)
    all->rows.push_back({study.figures()[i], values[i], slopes[i]});
  Messages messages;
  for (std::size_t j = 0; j < inputs.size(); ++j) {
    refuse_if_stuck(study, *all, j);
    add_doubts(messages, *all, j, note_changes(messages, study, here, inputs, j));
  }
  for (const FigureSlopes& row : all->rows) {
    if (std::isnan(row.value))
      add_note(messages, "figure-missing", "this case has no {}", row.figure.name);
  }
  return {.messages = messages_with(messages, here),
          .data = [=] { return sensitivity_data(*all); },
          .account = [=] { return sensitivity_account(*all); },
          .table = [=] { return sensitivity_table(*all); },
          .figure = [=] { return sensitivity_figure(*all); },
          .title = study.title};
}

}  // namespace

Command sensitivity_command() {
  return {
      .name = "sensitivity",
      .purpose = "Give the derivative of each figure of an analysis to each named input",
      .operands = {case_operand},
      .options = with_study_flags({{.name = "vary",
                                    .value = "PATHS",
                                    .help = "The inputs, with commas between them; PATH=VALUE "
                                            "takes another value than the case's",
                                    .repeats = true},
                                   {.name = "figure",
                                    .value = "NAMES",
                                    .help = "Only these figures; by default all",
                                    .repeats = true}}),
      .examples =
          "  flexura sensitivity beam.toml --vary materials.s355.fy,parts.slab.width --svg "
          "bars.svg\n"
          "  flexura sensitivity beam.toml --analysis service --mx \"100 kNm\" --vary "
          "bars.1.diameter\n",
      .run = [](Request& request) { return failing_as_the_analysis(request, find_sensitivities); }};
}

}  // namespace flexura::detail
