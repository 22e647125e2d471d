#include "front/studies/variants.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <numbers>

#include "flexura/error.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr double most_rows = 1e12;
constexpr double longest_range = 1e6;
constexpr std::array<std::string_view, 4> distributions{"normal", "lognormal", "uniform", "gumbel"};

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

// SplitMix64, so that any row's numbers can be found without those before it.
std::uint64_t mixed(std::uint64_t x) {
  x += 0x9E3779B97F4A7C15;
  x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
  return x ^ (x >> 31);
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
  for (const std::string& variable : plan.random) add_random(variable);
  auto rows = static_cast<double>(samples_);
  for (const auto& grid : grids_) rows *= static_cast<double>(grid.size());
  if (rows * static_cast<double>(count_.value_or(1)) > most_rows)
    throw InputError("", "a sweep may have at most 1e12 rows");
  per_record_ = static_cast<std::size_t>(rows);
  if (count_) *count_ *= per_record_;
}

// Returns what follows the equals sign.
std::string Variants::add_column(const std::string& text, std::string_view example) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos)
    throw InputError("", fmt::format("{} needs an =, as in {}", quote(text), example));
  columns_.push_back(column_of(std::string(trimmed(text.substr(0, equals)))));
  return text.substr(equals + 1);
}

void Variants::add_grid(const std::string& text) {
  const std::string values = add_column(text, "parts.slab.width=1000:2000:5");
  grids_.push_back(grid_values(values, text));
}

void Variants::add_random(const std::string& text) {
  const std::string call(trimmed(add_column(text, "materials.s355.fy=normal(390, 25)")));
  const std::size_t open = call.find('(');
  const std::string name = folded(call.substr(0, open));
  const auto kind = static_cast<std::size_t>(
      std::find(distributions.begin(), distributions.end(), name) - distributions.begin());
  const auto arguments = open != std::string::npos && call.ends_with(')')
                             ? pieces(call.substr(open + 1, call.size() - open - 2), ',')
                             : std::vector<std::string>();
  if (kind == distributions.size() || arguments.size() != 2) {
    throw InputError("", quote(text) +
                             ": use normal, lognormal or gumbel with (mean, standard deviation), "
                             "or uniform(low, high)");
  }
  const Distribution d{kind, number_in(arguments[0]), number_in(arguments[1])};
  if (d.second < (name == "uniform" ? d.first : 0) || (name == "lognormal" && d.first <= 0)) {
    throw InputError(
        "",
        quote(text) + ": the spread must not be negative, and a lognormal mean must be positive");
  }
  random_.push_back(d);
}

double Variants::draw(std::size_t row, std::size_t which) const {
  // Each variable has two numbers, strictly between 0 and 1, from the top 52 bits of a hash.
  const auto uniform = [&](std::uint64_t stream) {
    const std::uint64_t hash = mixed(mixed(mixed(seed_) + row) + 2 * which + stream);
    return (static_cast<double>(hash >> 12) + 0.5) * 0x1p-52;
  };
  const Distribution& distribution = random_[which];
  const std::string_view name = distributions.at(distribution.kind);
  if (name == "uniform") return std::lerp(distribution.first, distribution.second, uniform(0));
  const double mean = distribution.first;
  const double deviation = distribution.second;
  if (name == "gumbel") {
    const double scale = deviation * std::sqrt(6) / std::numbers::pi;
    return mean - scale * (std::numbers::egamma + std::log(-std::log(uniform(0))));
  }
  // The Box-Muller transform.
  const double normal =
      std::sqrt(-2 * std::log(uniform(0))) * std::cos(2 * std::numbers::pi * uniform(1));
  if (name == "normal") return mean + deviation * normal;
  const double log_variance = std::log1p(deviation * deviation / (mean * mean));
  return mean * std::exp(std::sqrt(log_variance) * normal - log_variance / 2);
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
    add(fmt::format("{:.9g}", draw(variant.index, i)));
  return cells;
}

}  // namespace flexura::detail
