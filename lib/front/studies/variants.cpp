#include "front/studies/variants.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/inverse/distributions.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr double most_rows = 1e12;
constexpr double longest_range = 1e6;

bool is_heading(std::string_view name) {
  const std::size_t dot = name.find('.');
  return same_name(name, "id") || (dot != std::string_view::npos && dot > 2 &&
                                   name.substr(0, dot).find(' ') == std::string_view::npos &&
                                   std::isalpha(static_cast<unsigned char>(name[0])) != 0);
}

std::vector<std::string> pieces(std::string_view text, char delimiter) {
  std::vector<std::string> cells;
  split_cells(text, delimiter, cells);
  return cells;
}

double number_in(const std::string& text) { return parse_quantity(text, Dimension::plain).value; }

// The column before the equals sign, and what follows it.
std::pair<Column, std::string> column_and_rest(const std::string& text, std::string_view example) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos)
    throw InputError("", fmt::format("{} needs an =, as in {}", quote(text), example));
  return {column_of(std::string(trimmed(text.substr(0, equals)))), text.substr(equals + 1)};
}

}  // namespace

std::vector<std::string> grid_values(std::string_view values, std::string_view typed) {
  const std::vector<std::string> range = pieces(values, ':');
  if (range.size() == 1) return pieces(values, ',');
  const double count = range.size() == 3 ? number_in(range[2]) : 0;
  if (count < 2 || count > longest_range || count != std::round(count)) {
    throw InputError("",
                     quote(typed) + ": a range is from:to:count, with a count from 2 to a million");
  }
  std::vector<std::string> grid;
  grid.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) {
    grid.push_back(fmt::format(
        "{:.12g}", std::lerp(number_in(range[0]), number_in(range[1]), i / (count - 1))));
  }
  return grid;
}

RandomColumn read_random(const std::string& text) {
  const auto [column, rest] = column_and_rest(text, "materials.s355.fy=normal(390, 25)");
  const bool negated = trimmed(rest).starts_with('-');
  const std::string call(trimmed(rest).substr(negated ? 1 : 0));
  const std::size_t open = call.find('(');
  const auto* const kind = std::ranges::find(distribution_names, folded(call.substr(0, open)));
  const auto arguments = open != std::string::npos && call.ends_with(')')
                             ? pieces(call.substr(open + 1, call.size() - open - 2), ',')
                             : std::vector<std::string>();
  if (kind == distribution_names.end() || arguments.size() != 2) {
    throw InputError("", quote(text) +
                             ": use normal, lognormal or gumbel with (mean, standard deviation), "
                             "or uniform(low, high)");
  }
  for (const std::string& argument : arguments) {
    if (argument.empty() || std::isalpha(static_cast<unsigned char>(argument.back())) == 0)
      continue;
    throw InputError("", quote(text) +
                             ": give plain numbers here, and any unit after the path, as in "
                             "\"materials.s355.fy (ksi)=normal(55, 4)\"");
  }
  const RandomVariable variable{
      .name = column.name,
      .distribution = static_cast<RandomVariable::Distribution>(kind - distribution_names.begin()),
      .first = number_in(arguments[0]),
      .second = number_in(arguments[1]),
      .negated = negated};
  check_distribution(variable);
  // A percentage is a hundredth, as for a strain. Beside a large mean, a share of it was meant.
  const bool in_percent = arguments[1].ends_with('%') && !arguments[0].ends_with('%');
  if (in_percent && std::abs(variable.first) > 1) {
    throw InputError(
        "", fmt::format("{}: give the standard deviation itself; {} of the mean is {:g}",
                        quote(text), arguments[1], std::abs(variable.first) * variable.second));
  }
  return {column, variable};
}

Variants::Variants(const VariantPlan& plan)
    : samples_(std::max<std::size_t>(plan.samples, 1)), seed_(plan.seed) {
  if (!plan.table && plan.grids.empty() && plan.random.empty()) {
    throw InputError("", "a sweep needs a table, a grid or a random variable");
  }
  if (plan.random.empty() != (plan.samples == 0)) {
    throw InputError("samples", "give random variables and a number of samples together");
  }
  count_ = 1;
  if (plan.table) {
    columns_ = table_.emplace(*plan.table, TableKind{is_heading}).columns();
    while (!columns_.empty() && columns_.back().heading.empty()) columns_.pop_back();
    if (columns_.empty())
      table_->fail(1, "the table needs a header of paths, such as materials.s355.fy");
    table_->require_headings();
    listed_ = columns_.size();
    count_.reset();
    if (plan.table->can_be_read_twice()) {
      Table again(*plan.table, {is_heading});
      std::size_t rows = 0;
      for (Record record; again.next(record);) ++rows;
      count_ = rows;
    }
  }
  for (const std::string& grid : plan.grids) add_grid(grid);
  for (const std::string& text : plan.random) {
    const auto [column, variable] = read_random(text);
    columns_.push_back(column);
    random_.push_back(variable);
  }
  auto rows = static_cast<double>(samples_);
  for (const auto& grid : grids_) rows *= static_cast<double>(grid.size());
  if (rows * static_cast<double>(count_.value_or(1)) > most_rows)
    throw InputError("", "a sweep may have at most 1e12 rows");
  per_record_ = static_cast<std::size_t>(rows);
  if (count_) *count_ *= per_record_;
}

void Variants::add_grid(const std::string& text) {
  const auto [column, values] = column_and_rest(text, "parts.slab.width=1000:2000:5");
  columns_.push_back(column);
  grids_.push_back(grid_values(values, text));
}

bool Variants::next(Variant& variant) {
  if (current_.index % per_record_ == 0 &&
      (table_ ? !table_->next(current_.record) : current_.index > 0))
    return false;
  variant = current_;
  ++current_.index;
  return true;
}

Cells Variants::cells(const Variant& variant) const {
  Cells cells{variant.record.cells};
  cells.shown.resize(listed_);
  cells.values = cells.shown;
  try {
    if (table_) table_->check_width(variant.record);
    for (std::size_t i = 0; table_ && i < listed_; ++i) {
      if (is_label(columns_[i].name)) continue;
      cells.values[i] = with_plain_minus(table_->plain(variant.record, i));
      const std::string unit = " " + columns_[i].unit;
      const bool added = cells.values[i].ends_with(unit) && !cells.shown[i].ends_with(unit);
      cells.shown[i] =
          cells.values[i].substr(0, cells.values[i].size() - (added ? unit.size() : 0));
    }
  } catch (const InputError& error) {
    cells.fault = error.what();
  }
  const auto add = [&](const std::string& value) {
    const std::string& unit = columns_[cells.shown.size()].unit;
    cells.shown.push_back(value);
    cells.values.push_back(unit.empty() ? value : value + " " + unit);
  };
  std::size_t stride = per_record_;
  for (const auto& grid : grids_) {
    stride /= grid.size();
    add(grid[variant.index / stride % grid.size()]);
  }
  for (std::size_t i = 0; i < random_.size(); ++i)
    add(fmt::format("{:.9g}", draw(random_[i], seed_, variant.index, i)));
  return cells;
}

}  // namespace flexura::detail
