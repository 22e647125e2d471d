// Many integration points of one section, whose histories it keeps. Since it is asked about them
// all together, it is free to lay those histories out as suits the processor.
#pragma once

#include <vector>

#include "flexura/fibre_section.hpp"
#include "response/cyclic/block_rule.hpp"

namespace flexura::detail {

/// Strains and forces are about the section's reference point. A plane section leaves the terms
/// of my and ky alone.
struct BankPoint {
  StrainPlane strain;
  bool wanted = true;                // Whether the next trial must find its response.
  std::array<double, 3> force = {};  // axial, mx and my.
  Matrix3 tangent = {};
};

/// It watches no limits, and checks nothing: strains must be finite.
class SectionBank {
 public:
  /// Any `groups` stand in for those of the section, from which they differ only in their areas.
  SectionBank(FibreSection section, std::size_t count,
              std::shared_ptr<const std::vector<FibreGroup>> groups = {});

  [[nodiscard]] const FibreSection& section() const { return section_; }
  /// They keep their addresses, even when the bank is moved.
  [[nodiscard]] std::span<BankPoint> points() { return points_; }

  /// Gives each point that is wanted its response on moving from its committed state to its
  /// strain, and makes it no longer wanted. The others are left as they are.
  void trial();
  /// Moves the history of every point to its strain.
  void commit();
  /// The committed state of one point, in the form that FibreSection takes.
  [[nodiscard]] std::vector<double> state(std::size_t point) const;

 private:
  // A group whose rule takes a block of points at once, and one that takes them in turn. The rules
  // and the groups are the section's. `offset` is within the history of a block, or of a point.
  struct GroupInBlocks {
    const FibreGroup* group;
    const BlockRule* rule;
    BlockFibres fibres;
    std::size_t offset;
  };
  struct GroupInTurn {
    const FibreGroup* group;
    Fibres fibres;
    std::size_t offset;
  };
  // The trial or the commit of one block.
  struct Task : PointBlock {
    BlockIntegrals sums;
    std::size_t number;
  };

  void start_histories();
  /// Calls `use` on batches of the blocks in which `choose_points` finds any.
  template <class Choose, class Use>
  void sweep(Choose choose_points, Use use);
  void finish_trial(Task& task);
  void commit_in_turn(const Task& task);
  [[nodiscard]] std::size_t blocks() const;
  [[nodiscard]] double* history_of(const Task& task, const GroupInBlocks& part);
  [[nodiscard]] std::span<BankPoint> points_of(std::size_t block);
  [[nodiscard]] Response response_in_turn(std::size_t point, const StrainPlane& plane) const;

  FibreSection section_;
  std::shared_ptr<const std::vector<FibreGroup>> own_groups_;
  std::vector<BankPoint> points_;
  std::vector<GroupInBlocks> in_blocks_;
  std::vector<GroupInTurn> in_turn_;
  std::size_t block_size_ = 0;  // The doubles in the history of a block,
  std::size_t point_size_ = 0;  // and in what each point has beside that.
  AlignedDoubles block_histories_;
  AlignedDoubles point_histories_;
  std::vector<StrainPlane> committed_;  // Empty until the first commit.
};

}  // namespace flexura::detail
