#include "front/studies/study.hpp"

#include <fmt/core.h>

#include "front/commands/table.hpp"
#include "model/section/section_data.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

std::vector<Column> columns_for(const std::vector<std::string>& paths,
                                const std::vector<std::string>& settings) {
  std::vector<Column> columns;
  columns.reserve(paths.size() + settings.size());
  for (const std::string& path : paths) columns.push_back({path, path});
  for (const std::string& setting : settings) columns.push_back(Named(setting).column);
  for (const Column& column : columns) {
    if (is_label(column.name))
      throw InputError("",
                       quote(column.name) + " is no path into the case, such as materials.s355.fy");
  }
  return columns;
}

Node value_to_set(const std::string& setting) {
  const Named named(setting);
  if (named.rest.value_or("").empty())
    throw InputError("set", quote(setting) + " needs a value, as in service.creep=2");
  const std::string& unit = named.column.unit;
  return value_of_cell(unit.empty() ? *named.rest : *named.rest + " " + unit);
}

}  // namespace

Study::Study(Request& request, const std::vector<std::string>& paths, bool smooth)
    : Study(request, paths, smooth, read_analysis(request), read_texts(request.options, "set")) {}

Study::Study(Request& request, const std::vector<std::string>& paths, bool smooth,
             ChosenAnalysis chosen, const std::vector<std::string>& settings)
    : analysis(chosen.command.name),
      loop(request.search_loop(request.read_threads())),
      solver_(chosen.command, *request.file, std::move(chosen.options),
              columns_for(paths, settings), units_of(request.units)),
      smooth_(smooth) {
  request.options.done();
  for (const std::string& setting : settings) settings_.push_back(value_to_set(setting));
  for (const std::string& path : paths) inputs.push_back({path});
  read_inputs();
  try {
    const auto resolver = resolver_for(*request.file);
    title = resolver->written().title;
    size_ = bounds_of(resolver->written().section.data().body).size();
    strength_ = strength_of(resolver->written().section.data().body);
  } catch (const InputError&) {
    title.clear();  // Only the inputs complete this case.
  }
}

Outcome Study::run(std::vector<Node> values) const {
  values.insert(values.end(), settings_.begin(), settings_.end());
  return solver_.run(values, smooth_);
}

// Runs the analysis only to see what its readers take the inputs for.
void Study::probe(const std::vector<Node>& values,
                  std::vector<std::optional<NumberRead>>& seen) const {
  std::vector<Node> watched = values;
  for (std::size_t j = 0; j < watched.size(); ++j)
    watched[j].read_as = seen[j] ? nullptr : &seen[j];
  try {
    static_cast<void>(run(watched));
  } catch (const InputError& error) {
    if (error.reason().id == "unknown-key") throw;
  }
}

// A key that the case lacks is given a 1, which shows its dimension even if it is then refused. Its
// refusal hides the keys that are read after it, so each is also tried alone.
void Study::read_inputs() {
  std::vector<std::optional<NumberRead>> seen(inputs.size());
  const std::vector<Node> as_written(inputs.size());
  probe(as_written, seen);
  std::vector<Node> all_given = as_written;
  for (std::size_t j = 0; j < inputs.size(); ++j) {
    inputs[j].in_case = seen[j].has_value();
    if (!seen[j]) all_given[j] = 1.0;
  }
  for (std::size_t j = 0; j < inputs.size(); ++j) {
    std::vector<Node> one_given = as_written;
    one_given[j] = 1.0;
    if (!seen[j]) probe(one_given, seen);
    if (!seen[j]) probe(all_given, seen);
    if (!seen[j]) {
      static_cast<void>(run(as_written));  // A fault of the case is the likelier cause.
      throw InputError("vary", quote(inputs[j].path) +
                                   " is not a number that this analysis reads, "
                                   "so it cannot be varied");
    }
    inputs[j].read = *seen[j];
    refuse_if_counted(j);
  }
}

// A count is known by its reader's refusal of the numbers on both sides of it.
void Study::refuse_if_counted(std::size_t input) const {
  const Quantity given = inputs[input].read.quantity;
  if (!inputs[input].in_case || given.dimension != Dimension::plain ||
      given.value != std::round(given.value))
    return;
  std::vector<Node> values(inputs.size());
  const auto is_refused = [&](double beside) {
    values[input] = given.value + beside;
    try {
      static_cast<void>(run(values));
    } catch (const InputError&) {
      return true;
    }
    return false;
  };
  if (!is_refused(1e-3) || !is_refused(-1e-3) || is_refused(0)) return;
  throw InputError("vary",
                   quote(inputs[input].path) + " takes only whole numbers; try those with a sweep");
}

std::optional<std::size_t> Study::find_figure(std::string_view name) const {
  for (const bool exactly : {true, false}) {
    for (std::size_t i = 0; i < figures().size(); ++i) {
      if (exactly ? figures()[i].name == name : same_name(figures()[i].name, name)) return i;
    }
  }
  return std::nullopt;
}

std::size_t Study::figure_named(std::string_view name) const {
  const std::optional<std::size_t> found = find_figure(name);
  if (found && !figures()[*found].is_word) return *found;
  std::vector<std::string_view> names;
  for (const SweepColumn& figure : figures()) {
    if (!figure.is_word) names.emplace_back(figure.name);
  }
  throw InputError("", fmt::format("the {} analysis has no number called {}; {}", analysis,
                                   quote(name), suggestion(name, names)));
}

Outcome Study::solve(const Values& values) const {
  std::vector<Node> nodes;
  for (const StudyInput& input : inputs)
    nodes.push_back(value_like(input.read, values.at(nodes.size())));
  return run(std::move(nodes));
}

Values Study::numbers(const Values& values) const { return numbers_in(solve(values)); }

// What rounding leaves of a zero, such as the cross moment of a symmetric section, would seem to
// change wildly.
Values Study::numbers_in(const Outcome& outcome) const {
  constexpr double rounding = 1e-12;
  Values all(figures().size(), NAN);
  for (std::size_t i = 0; i < all.size() && i < outcome.figures.size(); ++i) {
    const Node& figure = outcome.figures[i];
    if (!figure.is_number() || !std::isfinite(figure.number)) continue;
    all[i] =
        std::abs(figure.number) < rounding * typical(figures()[i].dimension) ? 0 : figure.number;
  }
  return all;
}

bool Study::defaults_to_zero(std::size_t input) const try {
  std::vector<Node> values(inputs.size());
  const std::string without = json_of(run(values).figures);
  values[input] = 0.0;
  return json_of(run(values).figures) == without;
} catch (const InputError&) {
  return false;
}

double Study::typical(Dimension dimension) const {
  constexpr double working_strain = 0.002;
  // clang-format off
  switch (dimension) {
    case Dimension::length: case Dimension::span: return size_;
    case Dimension::area: return size_ * size_ / 100;
    case Dimension::force: return strength_;
    case Dimension::moment: return strength_ * size_ / 2;
    case Dimension::stiffness: return strength_ / size_ / 100;
    case Dimension::stress: return 100;
    case Dimension::strain: return working_strain;
    case Dimension::curvature: return working_strain / size_;
    case Dimension::angle: return 180;
    case Dimension::density: return 1e-8;
    default: return 1;
  }
  // clang-format on
}

Variable Study::variable(std::size_t input, double value) const {
  const Dimension dimension = inputs[input].dimension();
  const bool passes_zero = value == 0 || is_signed(dimension);
  return {.name = inputs[input].path,
          .value = value,
          .usual = passes_zero ? typical(dimension) / 20 : 0,
          .dimension = dimension};
}

Messages messages_with(Messages own, const Outcome& reported) {
  for (const Message& message : reported.messages)
    add_message(own, is_caveat(message) ? with_severity(Severity::warning, message) : message);
  return own;
}

void Study::doubt_if_bare(Messages& messages, const std::string& figure, const NumberRead& value,
                          UnitSystem units) const {
  const auto [number, dimension] = value.quantity;
  if (value.has_unit || number == 0 || units_of(units).find(dimension) == nullptr) return;
  const bool is_load = dimension == Dimension::force || dimension == Dimension::moment;
  if (units == UnitSystem::si && !(is_load && std::abs(number) < 1e-3 * typical(dimension))) return;
  add_warning(messages, "doubtful-unit",
              "{} = {:g} has no unit, and so is {:.4g}; bare numbers are N, mm and MPa", figure,
              number, value.quantity);
}

Node Study::figures_data(const Outcome& reported) const {
  Node data = Node::table();
  for (std::size_t i = 0; i < figures().size() && i < reported.figures.size(); ++i)
    data.add({{figures()[i].name, reported.figures[i], figures()[i].dimension}});
  return data;
}

std::vector<Option> with_study_flags(std::vector<Option> own) {
  const Option set_flag{.name = "set",
                        .value = "PATH=VALUE",
                        .help = "Hold any value or flag, such as service.creep=2; may be repeated",
                        .repeats = true};
  return with_forms(with_analysis_flags(std::move(own), {set_flag, threads_flag}));
}

Outcome failing_as_the_analysis(Request& request, Outcome (*study)(Request&)) try {
  if (request.file == nullptr) throw InputError("case", "a study needs a case");
  return study(request);
} catch (const NoSolution& error) {
  return {failure_of(error.reason())};
}

std::string shown_with_unit(double value, Dimension dimension, const Units& units, int digits) {
  const Unit unit = unit_for(dimension, units);
  return std::string(trimmed(fmt::format("{:.{}g} {}", unit.of(value) + 0.0, digits, unit.name)));
}

std::vector<Row> figure_rows(const Node& figures, const Units& units) {
  std::vector<Row> rows;
  for (const Node& figure : figures.items) {
    if (figure.type == Node::Type::null) continue;
    const Unit unit = unit_for(figure.dimension, units);
    rows.push_back(
        {figure.key, figure.is_number() ? shown(figure.number, unit) : figure.text, unit.name});
  }
  return rows;
}

}  // namespace flexura::detail
