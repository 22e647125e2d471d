#include "studies/sweep_row.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/results/capacity_forms.hpp"
#include "io/results/left_out.hpp"
#include "io/results/outcome.hpp"
#include "io/text/encoding.hpp"
#include "io/text/words.hpp"

namespace flexura::detail {
namespace {

Node value_of(const std::string& cell) {
  if (cell.starts_with('[')) return parse_toml("value = " + cell, "the cell").items.front();
  return cell;
}

template <class Result>
const Result& solved_or_throw(const Result& result) {
  if (result.failure) throw InputError("", result.failure->message);
  return result;
}

}  // namespace

RowSolver::RowSolver(Node tree, std::string name, const std::vector<Column>& columns,
                     Analysis analysis, Node capacity)
    : tree_(std::move(tree)),
      name_(std::move(name)),
      analysis_(analysis),
      capacity_(Node::table({{"capacity", std::move(capacity)}})) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = columns[i];
    const bool stated = column.unit.empty() || column_of(column.heading).unit == column.unit;
    header_ += escaped_cell(stated ? column.heading
                                   : fmt::format("{} ({})", column.heading, column.unit)) +
               ",";
    if (is_label(column.name)) continue;
    const bool option = folded(column.name).starts_with("capacity.");
    if (option && analysis != Analysis::capacity)
      throw InputError("", quote(column.name) + " needs a capacity method; choose one");
    const std::string path = folded(column.name);
    if ((path.starts_with("beam.") || path.starts_with("connection.")) &&
        analysis != Analysis::beam) {
      throw InputError("", quote(column.name) + " acts only in the beam analysis; choose that");
    }
    Target target{i, option, route_to(option ? capacity_ : tree_, column.name)};
    if (std::any_of(targets_.begin(), targets_.end(), [&](const Target& t) {
          return t.option == option && t.route == target.route;
        })) {
      throw InputError("", quote(column.name) + " is given twice; remove one");
    }
    targets_.push_back(std::move(target));
  }
  results_ = {"peak_moment", "ultimate_moment", "ultimate_curvature", "cause"};
  if (analysis == Analysis::capacity) results_ = {"moment", "na_depth"};
  if (analysis == Analysis::beam)
    results_.insert(results_.end(),
                    {"peak_load", "ultimate_load", "ultimate_deflection", "ultimate_end_slip"});
  header_ += "status";
  for (const std::string_view result : results_) header_.append(",").append(result);
  header_ += '\n';
  check_targets(columns);
}

// A key that the case lacks is still there with no value, so reading the case finds a misspelt one.
void RowSolver::check_targets(const std::vector<Column>& columns) {
  try {
    const Case input = read_case(tree_, name_);
    warnings_ = input.warnings;
    if (analysis_ != Analysis::beam) note_connection(input, warnings_);
    Source source{"the sweep"};
    Fields options(capacity_.items.front(), "", source);
    if (analysis_ == Analysis::capacity) read_capacity_options(options, input);
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    const bool supplied = std::any_of(targets_.begin(), targets_.end(), [&](const Target& target) {
      return folded(columns[target.column].name).ends_with("." + folded(error.field()));
    });
    if (!supplied || message.find("unknown key") != std::string_view::npos) throw;
  }
}

std::vector<Node> RowSolver::analyse(const Cells& cells, Solved& solved) const {
  if (!cells.fault.empty()) throw InputError("", cells.fault);
  Node tree = tree_;
  Node capacity = capacity_;
  for (const auto& [column, option, route] : targets_) {
    if (!cells.values[column].empty())
      assign(node_at(option ? capacity : tree, route), value_of(cells.values[column]));
  }
  Case input = read_case(tree, name_);
  Source source{name_, input.warnings};
  std::vector<Node> results;
  if (analysis_ == Analysis::curve) {
    // The peak and the end do not depend on the steps.
    if (input.curve.history.empty()) input.curve.steps = 1;
    const Curve curve = solved_or_throw(moment_curvature(input.section, input.curve));
    results = {curve.peak.moment, curve.ultimate.moment, curve.ultimate.curvature,
               to_string(curve.ultimate.cause)};
  } else if (analysis_ == Analysis::capacity) {
    Fields options(capacity.items.front(), "", source);
    const auto [method, chosen] = read_capacity_options(options, input);
    const Capacity result = solved_or_throw(run_method(method.value_or(0), input, chosen).capacity);
    results = {result.moment, result.na_depth};
  } else {
    const Node none = Node::table();
    Fields options(none, "", source);
    const Beam beam = read_beam_options(options, input);
    const BeamResponse response =
        solved_or_throw(load_deflection(input.section, beam, input.curve));
    const BeamUltimate& end = response.ultimate;
    results = {response.peak.moment, end.moment, end.curvature,  to_string(end.cause),
               response.peak.load,   end.load,   end.deflection, end.end_slip};
  }
  std::copy_if(source.warnings.begin(), source.warnings.end(), std::back_inserter(solved.warnings),
               [&](const std::string& warning) {
                 return std::count(warnings_.begin(), warnings_.end(), warning) == 0;
               });
  return results;
}

RowSolver::Solved RowSolver::solve(const Cells& cells) const {
  Solved solved;
  for (const std::string& cell : cells.shown) solved.line += escaped_cell(cell) + ",";
  std::vector<Node> results(results_.size());
  try {
    results = analyse(cells, solved);
    solved.line += "ok";
    solved.ok = true;
  } catch (const InputError& error) {
    // The reason must not depend on where the case file lies.
    const std::string reason =
        replaced(replaced(error.what(), name_ + ": ", ""), name_ + ":", "line ");
    solved.line += escaped_cell(printable(reason));
  }
  for (const Node& result : results) solved.line += "," + csv_cell(result);
  solved.line += '\n';
  return solved;
}

}  // namespace flexura::detail
