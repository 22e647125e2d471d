// A rule that can also work on a block of eight points of one section, with a point in each lane
// of a vector. A group of a few fibres then wastes no lanes, and needs no sum across them.
#pragma once

#include <array>

#include "response/cyclic/rule.hpp"

namespace flexura::detail {

inline constexpr std::size_t point_block = 8;

/// One value for each point of a block.
using ByPoint = std::array<double, point_block>;

struct alignas(64) BlockPlanes {
  ByPoint strain;
  ByPoint kx;
  ByPoint ky;
};

/// A rule may work on the points that are not wanted too, so every one must have a finite strain
/// and a valid history.
struct PointBlock {
  BlockPlanes planes;
  unsigned wanted;    // Bit i asks for point i.
  std::size_t ahead;  // The doubles from its history to one that is needed soon, or zero.
};

/// Integrals for each point of a block, with the moments that BlockFibre gives.
struct alignas(64) BlockIntegrals {
  ByPoint force, force_y, stiff, stiff_y, stiff_yy;
  ByPoint force_x, stiff_x, stiff_xy, stiff_xx;
};

/// A fibre, and the moments of its area about whatever axes the integrals are wanted in.
struct BlockFibre {
  Point at;
  AreaMoments moments;
};

/// A group of fibres, with no padding.
struct BlockFibres {
  std::vector<BlockFibre> fibres;
  StrainPlane initial;
  bool biaxial = false;  // Whether strain depends on x.

  /// Where a value of a fibre's history lies, for the first point of a block. The rest follow it.
  [[nodiscard]] std::size_t place(std::size_t fibre, std::size_t value) const {
    return (value * fibres.size() + fibre) * point_block;
  }
};

class BlockRule : public CyclicRule {
 public:
  using CyclicRule::CyclicRule;

  /// The doubles in one vector of the instruction set that the rule was made for.
  [[nodiscard]] virtual std::size_t lanes() const = 0;
  /// The time of a vector of points over that of a vector of neighbouring fibres, which are more
  /// alike.
  [[nodiscard]] virtual double cost_of_points() const = 0;
  virtual void add_block(BlockIntegrals& sums, const BlockFibres& group, const double* history,
                         const PointBlock& block) const = 0;
  virtual void commit_block(const BlockFibres& group, double* history,
                            const PointBlock& block) const = 0;
};

}  // namespace flexura::detail
