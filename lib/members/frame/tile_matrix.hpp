// A sparse symmetric matrix, and its factors L D L'. It is cut into small square tiles, each about
// one node's worth, and keeps only those of the lower triangle that the factors need. A column of a
// tile is one vector of the processor, so the work is that of dense arithmetic.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "response/cyclic/rule.hpp"

namespace flexura::detail {

/// The rows of a tile with its padding, which makes them whole vectors.
constexpr std::size_t tile_height(std::size_t size) { return size == 3 ? 4 : 8; }

/// Which tiles there are. An equation's number is its tile times `height`, plus its row there.
struct TilePattern {
  /// `coupled` gives the later tiles that each is joined to. Throws InputError if the factors would
  /// be too large.
  TilePattern(std::size_t size, std::vector<std::vector<std::uint32_t>> coupled);

  std::size_t size;  // The equations in a tile: 3 or 6.
  std::size_t height = tile_height(size);
  std::vector<std::uint32_t> rows;  // Of the tiles of each column in turn, from the diagonal down.
  std::vector<std::size_t> firsts;  // Where each column starts in `rows`, and then their count.
  std::size_t longest_column = 0;

  [[nodiscard]] std::size_t columns() const { return firsts.size() - 1; }
  [[nodiscard]] std::size_t equations() const { return columns() * height; }
  [[nodiscard]] std::size_t values() const { return rows.size() * size * height; }
  /// Where a term of the lower triangle is among the values.
  [[nodiscard]] std::uint32_t place(std::size_t row, std::size_t column) const;
};

/// Replaces the values by the factors, with no pivoting. Returns how many eigenvalues are not
/// positive. `work` has room for the longest column.
std::size_t factorise_tiles(const TilePattern& pattern, double* values, double* work);

/// Replaces the loads by the solution.
void solve_tiles(const TilePattern& pattern, const double* factors, double* loads);

}  // namespace flexura::detail
