// The rows of a sweep: a table, crossed with grids, crossed with random samples.
#pragma once

#include <cstdint>

#include "flexura/inverse.hpp"
#include "io/text/table.hpp"

namespace flexura::detail {

/// A list, 1,2,5, or a range, FROM:TO:COUNT. An InputError quotes `typed`.
std::vector<std::string> grid_values(std::string_view values, std::string_view typed);

struct RandomColumn {
  Column column;
  RandomVariable variable;  // In the column's unit.
};

/// From text such as "curve.axial (kN)=normal(-900, 50)".
RandomColumn read_random(const std::string& text);

struct VariantPlan {
  std::optional<TableSource> table = {};
  std::vector<std::string> grids = {};   // Each "path=1,2,5" or "path=from:to:count".
  std::vector<std::string> random = {};  // Each "path=normal(mean, sd)", or the like.
  std::size_t samples = 0;
  std::uint64_t seed = 1;
};

struct Variant {
  std::size_t index = 0;
  Record record;  // Its row of the table.
};

struct Cells {
  std::vector<std::string> shown;   // For the output.
  std::vector<std::string> values;  // With their units.
  std::string fault;                // Why the row cannot be read.
};

class Variants {
 public:
  explicit Variants(const VariantPlan& plan);

  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// None where the table is a pipe, which cannot be read twice.
  [[nodiscard]] std::optional<std::size_t> count() const { return count_; }

  void add_warnings(Messages& warnings) const {
    if (table_) table_->add_warnings(warnings);
  }

  bool next(Variant& variant);
  /// Depends on the variant alone, and is safe to call from many threads.
  [[nodiscard]] Cells cells(const Variant& variant) const;

 private:
  void add_grid(const std::string& text);

  std::optional<Table> table_;
  std::vector<Column> columns_;
  std::size_t listed_ = 0;  // How many columns the table gives.
  std::vector<std::vector<std::string>> grids_;
  std::vector<RandomVariable> random_;
  std::size_t samples_;
  std::uint64_t seed_;
  std::size_t per_record_ = 1;
  std::optional<std::size_t> count_;
  Variant current_;
};

}  // namespace flexura::detail
