#include "members/frame/tile_matrix.hpp"
#include "support/require.hpp"

namespace flexura::detail {

TilePattern::TilePattern(std::size_t tile_size, std::vector<std::vector<std::uint32_t>> coupled)
    : size(tile_size), firsts{0} {
  constexpr std::size_t most_values = 500'000'000;
  for (std::uint32_t column = 0; column < coupled.size(); ++column) {
    std::vector<std::uint32_t> below = std::move(coupled[column]);
    std::ranges::sort(below);
    below.erase(std::unique(below.begin(), below.end()), below.end());
    rows.push_back(column);
    rows.insert(rows.end(), below.begin(), below.end());
    firsts.push_back(rows.size());
    longest_column = std::max(longest_column, below.size() + 1);
    if (values() > most_values)
      throw InputError("nodes", "the frame is too large: its stiffness would take more than 4 GB");
    // Eliminating this column joins all those tiles to one another, and the first passes that on.
    if (below.empty()) continue;
    std::vector<std::uint32_t>& next = coupled[below.front()];
    next.insert(next.end(), below.begin() + 1, below.end());
  }
}

std::uint32_t TilePattern::place(std::size_t row, std::size_t column) const {
  const std::uint32_t* first = rows.data() + firsts[column / height];
  const std::uint32_t* last = rows.data() + firsts[column / height + 1];
  const auto tile =
      static_cast<std::size_t>(std::lower_bound(first, last, row / height) - rows.data());
  return static_cast<std::uint32_t>((tile * size + column % height) * height + row % height);
}

}  // namespace flexura::detail
