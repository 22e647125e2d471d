// The history of one point's fibres, kept as OpenSees keeps it.
//
// That is as SectionState does, but for one slip. An elastic trial of OpenSees' Hardening material
// leaves in place the plastic strain of any earlier trial, and the next commit keeps it. So its
// results depend on the iterations, and to give the same results we must do likewise.
#pragma once

#include "flexura/fibre_section.hpp"
#include "response/fibre/fibre_section_data.hpp"

namespace flexura::opensees {

class Memory {
 public:
  /// With `slips`, fibres of the law "hardening" keep what an abandoned trial did to them. The
  /// section must outlive this.
  Memory(const FibreSection& fibres, bool slips);

  /// The strain must be finite. Only a commit watches the limits.
  [[gnu::always_inline]] Response set_trial(const StrainPlane& strain) {
    strain_ = strain;
    moved_ = true;
    if (!slipping_.empty()) note_yielding();
    const detail::FibreSectionData& data = fibres_->data();
    return detail::bare_trial(data, state_,
                              detail::about(strain, {-data.offset.x, -data.offset.y}));
  }
  [[nodiscard]] const StrainPlane& strain() const { return strain_; }
  [[nodiscard]] bool has_passed_a_limit() const { return state_[detail::head::limit] != 0; }
  [[nodiscard]] std::optional<LimitReached> limit_passed() const {
    return fibres_->limit_passed(state_);
  }
  /// The state from which the last trial started, or one that gives the same stresses.
  [[nodiscard]] std::span<const double> state() const;

  void commit() {
    if (!slipping_.empty()) {
      commit_with_slips();
    } else if (moved_) {
      fibres_->commit(state_, strain_);
    }
    moved_ = false;
  }
  void revert();
  void reset();

 private:
  void note_yielding();
  void commit_with_slips();

  const FibreSection* fibres_;
  detail::AlignedDoubles state_;
  StrainPlane strain_;
  bool moved_ = false;  // Whether there has been a trial since the last commit.

  // All empty with no slip.
  std::vector<std::size_t> slipping_;  // The places in a state of those fibres' history.
  std::vector<double> pending_;        // What a commit would put in each of them.
  detail::AlignedDoubles scratch_;
  detail::AlignedDoubles before_commit_;
};

}  // namespace flexura::opensees
