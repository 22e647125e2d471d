// From the freedoms of the nodes to the equations that are solved, in an order that keeps the
// factors of the stiffness sparse.
#pragma once

#include <optional>

#include "members/frame/freedoms.hpp"
#include "members/frame/tile_matrix.hpp"

namespace flexura::detail {

/// Adds term `from` of a small matrix, times `factor`, to value `to` of the frame's.
struct Share {
  std::uint32_t to = 0;
  std::uint32_t from = 0;
  double factor = 1;
};

class Equations {
 public:
  explicit Equations(const FrameModel& model);

  [[nodiscard]] const TilePattern& pattern() const { return pattern_; }
  [[nodiscard]] std::size_t freedoms() const { return terms_.size(); }
  /// The equations that move a freedom. One that is held has none.
  [[nodiscard]] const std::vector<FreedomShare>& terms(std::size_t freedom) const {
    return terms_[freedom];
  }
  /// The freedom that an equation solves for. One that only fills its tile has none.
  [[nodiscard]] std::optional<std::size_t> freedom(std::size_t equation) const {
    return freedoms_[equation];
  }

  /// Adds the shares of one term of stiffness, between two freedoms.
  void add_shares(std::vector<Share>& shares, std::size_t row, std::size_t column, std::size_t from,
                  double factor) const;
  /// From forces at the freedoms to those of the equations.
  void gather(std::span<const double> forces, std::span<double> loads) const;
  /// From a solution to the movements of the freedoms.
  void spread(std::span<const double> solution, std::span<double> movements) const;
  /// The forces that the supports must add to those that are missing at each freedom.
  void find_reactions(std::span<const double> unbalanced, std::span<double> reactions) const;

 private:
  struct Link {
    std::uint32_t freedom;
    std::uint32_t other;
    double factor;
  };

  std::vector<std::vector<FreedomShare>> terms_;
  std::vector<std::optional<std::size_t>> freedoms_;
  std::vector<Link> to_equations_;  // All the terms, in one list for speed.
  std::vector<Link> to_supports_;
  TilePattern pattern_{3, {}};
};

}  // namespace flexura::detail
