// How the rows of a study are shared among machines.
#pragma once

#include "io/case/fields.hpp"

namespace flexura::detail {

/// One of several consecutive blocks of the rows.
struct Shard {
  std::size_t number;  // Counted from 1.
  std::size_t count;

  /// The index of its first row among so many,
  [[nodiscard]] std::size_t first(std::size_t rows) const { return rows * (number - 1) / count; }
  /// and that of the next shard's.
  [[nodiscard]] std::size_t end(std::size_t rows) const { return rows * number / count; }
  /// Only the first has them, so that the outputs join end to end.
  [[nodiscard]] bool has_headings() const { return number == 1; }
};

/// Reads `shard`.
Shard read_shard(Fields& f);

}  // namespace flexura::detail
