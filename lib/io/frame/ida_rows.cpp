#include "io/frame/ida_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "flexura/error.hpp"
#include "io/results/layout.hpp"
#include "io/text/records.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Another machine may find the period, and so Sa, to fewer figures than are written.
constexpr double same_intensity = 1e-6;

bool nearly_same(double a, double b) { return std::abs(a - b) <= same_intensity * std::abs(b); }

// Without the apostrophe that keeps it from being a formula.
std::string unguarded(const std::string& cell) {
  const bool guarded = cell.starts_with('\'') && cell.find_first_of("=+-@") == 1;
  return guarded ? cell.substr(1) : cell;
}

// The cells of one line, by their keys.
class RowCells {
 public:
  RowCells(const std::vector<std::string>& cells, const Node& keys) : cells_(cells), keys_(keys) {
    if (cells.size() == keys.items.size()) return;
    throw InputError("", fmt::format("the row has {} cells, and should have {}; give the table "
                                     "just as it was written",
                                     cells.size(), keys.items.size()));
  }

  [[nodiscard]] std::string text(std::string_view key) const {
    const auto place = std::ranges::find(keys_.items, key, &Node::key) - keys_.items.begin();
    return unguarded(cells_.at(static_cast<std::size_t>(place)));
  }

  [[nodiscard]] double number(std::string_view key) const {
    const std::optional<double> value = whole_number(text(key));
    if (value && *value >= 0 && *value < 1e30) return *value;
    throw InputError(
        "", fmt::format("{} is {}, and must be a number of zero or more", key, quote(text(key))));
  }

 private:
  const std::vector<std::string>& cells_;
  const Node& keys_;
};

FrameStatus status_named(const std::string& name) {
  using enum FrameStatus;
  for (const FrameStatus status : {completed, collapse, mechanism, no_convergence}) {
    if (to_string(status) == name) return status;
  }
  throw InputError("", quote(name) + " is not the status of a run");
}

void read_figures(const RowCells& row, const Units& units, IdaRun& run) {
  run.status = status_named(row.text("status"));
  run.end_time = row.number("end_time");
  run.drift = row.number(run.fate() == Fate::undecided ? "drift_reached" : "greatest_drift");
  if (run.fate() == Fate::survived) run.residual_drift = row.number("residual_drift");
  const double force = units.system == UnitSystem::us ? units.force.size : 1;
  if (run.fate() != Fate::undecided) run.base_shear = row.number("peak_base_shear") * force;
  if (!row.text("limit_time").empty()) {
    run.first_limit = {row.text("limit_member"), row.text("limit_material"), row.text("limit_side"),
                       row.number("limit_time")};
  }
  run.reason = row.text("reason");
  if (const std::string ids = row.text("warnings"); !ids.empty())
    split_cells(ids, ' ', run.warnings);
}

// `first_runs` has the index of each record's first.
std::size_t index_of(const RowCells& row, const Ida& ida,
                     const std::map<std::string, std::size_t>& first_runs) {
  const std::string name = row.text("record");
  const auto first = first_runs.find(name);
  if (first == first_runs.end())
    throw InputError("", quote(name) + " is not among the records; list those of the first run");
  if (row.text("inputs") != ida.planned(first->second).inputs) {
    throw InputError("", fmt::format("the frame, a section, the record {} or its settings have "
                                     "changed since the row was written; run this shard again",
                                     quote(name)));
  }
  const double scale = row.number("scale");
  for (std::size_t level = 0; level < ida.plan().levels.size(); ++level) {
    const IdaRun run = ida.planned(first->second + level);
    if (nearly_same(scale, run.scale) && nearly_same(row.number("pga_g"), run.pga) &&
        nearly_same(row.number("sa_g"), run.sa)) {
      return first->second + level;
    }
  }
  throw InputError("", fmt::format("no run of {} has this scale, PGA and Sa; the period or the "
                                   "intensities have changed since the row was written",
                                   quote(name)));
}

}  // namespace

Node ida_row(const IdaRun& run) {
  const bool undecided = run.fate() == Fate::undecided;
  const IdaRun::Limit limit = run.first_limit.value_or(IdaRun::Limit());
  // The drift of an undecided run has its own column, so that no plot takes it for a survivor's.
  return Node::table({{"record", run.record},
                      {"scale", run.scale},
                      {"pga_g", run.pga},
                      {"sa_g", run.sa},
                      {"status", to_string(run.status)},
                      {"greatest_drift", undecided ? Node() : Node(run.drift)},
                      {"residual_drift", run.residual_drift},
                      {"peak_base_shear", run.base_shear, Dimension::force},
                      {"past_limit", run.first_limit.has_value()},
                      {"limit_member", printable(limit.member)},
                      {"limit_material", printable(limit.material)},
                      {"limit_side", limit.side},
                      {"limit_time", run.first_limit ? Node(limit.time) : Node()},
                      {"end_time", run.end_time},
                      {"drift_reached", undecided ? Node(run.drift) : Node()},
                      {"inputs", run.inputs},
                      {"warnings", fmt::format("{}", fmt::join(run.warnings, " "))},
                      {"reason", printable(run.reason)}});
}

std::vector<std::string> ida_headings(const Units& units) {
  std::vector<std::string> headings;
  for (const Node& cell : ida_row({}).items)
    headings.push_back(csv_heading(cell.key, cell.dimension, units));
  return headings;
}

std::string ida_line(const IdaRun& run, const Units& units) {
  std::string line;
  for (const Node& cell : ida_row(run).items) line += csv_cell(cell, cell.dimension, units) + ',';
  line.back() = '\n';
  return line;
}

bool read_ida_rows(std::string_view csv, const std::string& source, const Ida& ida,
                   const Units& units, IdaRuns& runs) {
  const Node keys = ida_row({});
  const std::vector<std::string> headings = ida_headings(units);
  std::map<std::string, std::size_t> first_runs;
  for (std::size_t index = 0; index < ida.count(); index += ida.plan().levels.size())
    first_runs[unguarded(ida.planned(index).record)] = index;

  bool has_headings = false;
  std::vector<std::string> cells;
  for (std::size_t line = 1; !csv.empty(); ++line) {
    const std::string_view text = csv.substr(0, csv.find('\n'));
    csv.remove_prefix(std::min(text.size() + 1, csv.size()));
    if (trimmed(text).empty()) continue;
    try {
      if (!split_cells(text, ',', cells)) throw InputError("", "a quote is never closed");
      const RowCells row(cells, keys);
      if (row.text("status") == "status") {
        if (cells != headings)
          throw InputError("", "the headings differ; give the --units in which it was written");
        has_headings = true;
        continue;
      }
      const std::size_t index = index_of(row, ida, first_runs);
      if (runs.at(index)) throw InputError("", "this run is there already; give each shard once");
      read_figures(row, units, runs[index].emplace(ida.planned(index)));
    } catch (const InputError& error) {
      throw InputError("", fmt::format("{}:{}: {}", source, line, error.what()));
    }
  }
  return has_headings;
}

}  // namespace flexura::detail
