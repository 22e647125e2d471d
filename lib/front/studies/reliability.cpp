// How likely it is that a requirement on the figures of an analysis fails.
#include <fmt/core.h>

#include "analysis/inverse/distributions.hpp"
#include "front/studies/requirement.hpp"
#include "front/studies/table.hpp"
#include "io/plot/bars.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

struct Assessed {
  std::string title;
  std::string analysis;
  const Units& units;
  std::string requirement;
  std::vector<RandomVariable> variables;
  ReliabilityOptions options;
  Reliability found;
  Node figures = {};  // At the design point.
};

// A name with no dot is not in the case. It is a load or a factor, which the requirement names.
bool is_path(const std::string& name) { return name.find('.') != std::string::npos; }

// In N and mm.
std::vector<RandomVariable> variables_of(const std::vector<RandomColumn>& columns, Study& study) {
  std::vector<RandomVariable> variables;
  auto input = study.inputs.begin();
  for (const RandomColumn& given : columns) {
    const Column& column = given.column;
    RandomVariable variable = given.variable;
    const auto same = [&](const RandomVariable& other) {
      return same_name(other.name, variable.name);
    };
    if (std::ranges::any_of(variables, same) || study.find_figure(variable.name))
      throw InputError("random",
                       quote(variable.name) + " names a figure, or another variable; rename it");
    variable.dimension = dimension_of_unit(column.unit).value_or(Dimension::plain);
    if (is_path(variable.name)) {
      variable.dimension = input->dimension();
      (input++)->read.has_unit = !column.unit.empty();
    }
    const double unit = Named(column.heading).number("1", variable.dimension).quantity.value;
    variable.first *= unit;
    variable.second *= unit;
    variables.push_back(variable);
  }
  return variables;
}

ReliabilityOptions::Correlation correlation_in(const std::string& text,
                                               const std::vector<RandomVariable>& variables) {
  const std::size_t comma = text.find(',');
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || comma > equals)
    throw InputError("correlation",
                     quote(text) + " must name two variables and a value, as in FIRST,SECOND=0.75");
  std::vector<std::string_view> names;
  names.reserve(variables.size());
  for (const RandomVariable& variable : variables) names.emplace_back(variable.name);
  const auto index_of = [&](const std::string& typed) {
    const std::string name = Named(typed).column.name;
    const auto found =
        std::ranges::find_if(names, [&](std::string_view one) { return same_name(one, name); });
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    throw InputError("correlation", fmt::format("{} is not a random variable; {}", quote(name),
                                                suggestion(name, names)));
  };
  return {index_of(text.substr(0, comma)), index_of(text.substr(comma + 1, equals - comma - 1)),
          Named("correlation").number(text.substr(equals + 1), Dimension::plain).quantity.value};
}

Node reliability_data(const Assessed& all) {
  const auto by_name = [&](const Values& values) {
    Node table = Node::table();
    for (std::size_t j = 0; j < values.size(); ++j) table.add(all.variables[j].name, values[j]);
    return table;
  };
  const Reliability& found = all.found;
  Node sampling;
  if (found.sampled) {
    sampling = Node::table({{"samples", all.options.samples},
                            {"probability", found.sampled->probability},
                            {"standard_error", found.sampled->standard_error},
                            {"beta", found.sampled->beta}});
  }
  return Node::table({{"title", all.title},
                      {"analysis", all.analysis},
                      {"require", all.requirement},
                      {"beta", found.beta},
                      {"probability", found.probability},
                      {"design_point", by_name(found.design_point)},
                      {"importance", by_name(found.importance)},
                      {"alpha", by_name(found.alpha)},
                      {"figures", all.figures},
                      {"solves", found.solves},
                      {"sampling", sampling}});
}

Account reliability_account(const Assessed& all) {
  const Reliability& found = all.found;
  std::vector<Row> rows{{"", "", "mean", "deviation", "design point", "alpha", "importance, %"}};
  for (std::size_t j = 0; j < all.variables.size(); ++j) {
    const RandomVariable& variable = all.variables[j];
    const auto text = [&](double value) {
      return shown_with_unit(value, variable.dimension, all.units, 5);
    };
    rows.push_back(
        {variable.name,
         (variable.negated ? "-" : "") +
             std::string(distribution_names.at(static_cast<std::size_t>(variable.distribution))),
         text(mean_of(variable)), text(deviation_of(variable)), text(found.design_point[j]),
         fmt::format("{:.3f}", std::round(found.alpha[j] * 1e3) / 1e3 + 0.0),
         fmt::format("{:.1f}", 100 * found.importance[j])});
  }
  Account account{
      {"Required: " + all.requirement},
      {fmt::format("By FORM, the index is {:.3f}, and the probability of failure is {:.3g}.",
                   found.beta, found.probability)}};
  if (const auto& sampled = found.sampled) {
    account.push_back({fmt::format(
        "By {} samples, the index is {}, and the probability is {:.3g}, with a standard error of "
        "{:.2g}.",
        all.options.samples, sampled->beta ? fmt::format("{:.3f}", *sampled->beta) : "not known",
        sampled->probability, sampled->standard_error)});
  }
  account.back().table = rows;
  account.push_back({"At the design point, the " + all.analysis + " analysis gives:",
                     figure_rows(all.figures, all.units)});
  return account;
}

Node reliability_table(const Assessed& all) {
  Node rows = Node::list();
  for (std::size_t j = 0; j < all.variables.size(); ++j) {
    const RandomVariable& variable = all.variables[j];
    const Unit unit = csv_unit_for(variable.dimension, all.units);
    rows.items.push_back(Node::table({{"variable", variable.name},
                                      {"unit", unit.name},
                                      {"mean", unit.of(mean_of(variable))},
                                      {"deviation", unit.of(deviation_of(variable))},
                                      {"design_point", unit.of(all.found.design_point[j])},
                                      {"alpha", all.found.alpha[j]},
                                      {"importance", all.found.importance[j]}}));
  }
  return rows;
}

Figure reliability_figure(const Assessed& all) {
  BarChart chart{fmt::format("β = {:.3f}, for {}", all.found.beta, all.requirement)};
  for (std::size_t j = 0; j < all.variables.size(); ++j)
    chart.entries.push_back(
        {all.variables[j].name, std::round(1e3 * all.found.importance[j]) / 10});
  return bar_figure({chart}, all.title, "Importance of each variable, in %");
}

// A moment in kNm that has lost its unit is a million times too small.
void doubt_units(Messages& messages, const std::array<double, 2>& sides, Dimension dimension) {
  constexpr double absurd_ratio = 200;
  const double small = std::min(std::abs(sides[0]), std::abs(sides[1]));
  if (small == 0 || std::max(std::abs(sides[0]), std::abs(sides[1])) < absurd_ratio * small) return;
  add_warning(
      messages, "doubtful-unit",
      "at the medians, the requirement compares {:.4g} with {:.4g}; bare numbers are N, mm and MPa",
      Quantity{sides[0], dimension}, Quantity{sides[1], dimension});
}

void doubt_tail(Messages& messages, const RandomVariable& variable) {
  if (variable.distribution != RandomVariable::Distribution::gumbel || variable.first >= 0) return;
  add_warning(messages, "doubtful-sign",
              "\"{}\" has its long tail towards zero; for the greatest compression, write "
              "-gumbel(MEAN, SD) with a positive mean",
              variable.name);
}

Outcome find_reliability(Request& request) {
  Fields& options = request.options;
  std::vector<RandomColumn> columns;
  std::vector<std::string> paths;
  for (const std::string& text : read_texts(options, "random")) {
    const std::string& name = columns.emplace_back(read_random(text)).column.name;
    if (is_path(name)) paths.push_back(name);
  }
  options.need("random");
  options.need("require");
  if (!columns.empty()) check_count("random", columns.size());
  const std::string required = options.text("require").value_or("");
  const std::vector<std::string> correlations = read_texts(options, "correlation");
  const int samples = options.integer("samples").value_or(0);
  if (samples < 0) options.fail("samples", "samples must be from 100 to ten million");
  if (samples == 0) options.warn_unused("seed", "with no samples");
  ReliabilityOptions chosen{
      .samples = static_cast<std::size_t>(samples),
      .seed = static_cast<std::uint64_t>(options.integer("seed").value_or(1))};
  Study study(request, paths, true);

  const std::vector<RandomVariable> variables = variables_of(columns, study);
  for (const std::string& text : correlations)
    chosen.correlations.push_back(correlation_in(text, variables));
  const Requirement requirement(required, study, variables);
  Values medians;
  for (const RandomVariable& variable : variables) {
    if (!is_path(variable.name) && !requirement.names_variable(medians.size())) {
      throw InputError("random", quote(variable.name) +
                                     " is neither a path into the case, such as "
                                     "materials.s355.fy, nor named in the requirement");
    }
    medians.push_back(value_at(variable, 0));
  }
  const auto solve = [&](const Values& values) {
    Values of_case;
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (is_path(variables[j].name)) of_case.push_back(values[j]);
    }
    return study.solve(of_case);
  };
  const auto sides = [&](const Values& values) {
    return requirement.sides(study.numbers_in(solve(values)), values);
  };
  const auto margin = [&](const Values& values) {
    const auto [greater, less] = sides(values);
    return Values{greater - less};
  };
  Messages messages;
  for (const RandomVariable& variable : variables) doubt_tail(messages, variable);
  const Outcome usual = solve(medians);
  try {
    doubt_units(messages, sides(medians), requirement.dimension());
  } catch (const InputError& lacking) {
    return {failure_of(extended(lacking.reason(), "at the medians, {}", lacking.reason())),
            messages_with(messages, usual)};
  }
  requirement.check_bare_terms(study.numbers_in(usual));
  requirement.doubt_bare_terms(messages, request.units == UnitSystem::us);
  const auto all = std::make_shared<Assessed>(
      Assessed{study.title, study.analysis, units_of(request.units), required, variables, chosen,
               reliability_by(study.loop, margin, variables, chosen)});
  add_messages(messages, all->found.messages);
  if (all->found.failure) return {all->found.failure, messages_with(messages, usual)};
  const Outcome there = solve(all->found.design_point);
  all->figures = study.figures_data(there);
  return {.messages = messages_with(messages, there),
          .data = [=] { return reliability_data(*all); },
          .account = [=] { return reliability_account(*all); },
          .table = [=] { return reliability_table(*all); },
          .figure = [=] { return reliability_figure(*all); },
          .title = study.title};
}

}  // namespace

Command reliability_command() {
  return {
      .name = "reliability",
      .purpose = "Give the reliability index of a requirement on the figures of an analysis",
      .operands = {case_operand},
      .options = with_study_flags(
          {random_flag,
           {"require", "INEQUALITY",
            "Such as \"peak_moment>=800 kNm\", or \"model*peak_moment>=dead+live\""},
           {.name = "correlation",
            .value = "FIRST,SECOND=RHO",
            .help = "Of two random variables; may be repeated",
            .repeats = true},
           {"samples", "COUNT", "Confirm the index by importance sampling"},
           seed_flag}),
      .examples =
          "  flexura reliability beam.toml --random \"materials.s355.fy=lognormal(390,25)\" \\\n"
          "    --random \"load (kNm)=gumbel(550,70)\" --require \"peak_moment>=load\" --samples "
          "2000\n",
      .run = [](Request& request) { return failing_as_the_analysis(request, find_reliability); }};
}

}  // namespace flexura::detail
