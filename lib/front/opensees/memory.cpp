#include "front/opensees/memory.hpp"

namespace flexura::opensees {

Memory::Memory(const FibreSection& fibres, bool slips)
    : fibres_(&fibres), state_(fibres.state_size()) {
  constexpr std::size_t values = 2;  // The plastic strain and its sum.
  for (const detail::FibreGroup& group : fibres.data().mesh.groups()) {
    if (!slips || group.material.law().type != "hardening") continue;
    for (std::size_t i = 0; i < values * group.y.size(); ++i)
      slipping_.push_back(detail::head_size + group.offset + i);
  }
  reset();
}

// `values` is the state whose values a commit would keep, in the fibres that yield at this strain.
void Memory::note_yielding_at(const StrainPlane& strain, const detail::AlignedDoubles& values) {
  scratch_ = state_;
  fibres_->commit(scratch_, strain);
  for (std::size_t i = 0; i < slipping_.size(); ++i) {
    const std::size_t place = slipping_[i];
    if (scratch_[place] != state_[place]) pending_[i] = values[place];
  }
}

void Memory::note_yielding() {
  // After a step has failed, the fibres that had yielded are tried exactly at their yield. To
  // OpenSees that is yielding with no flow, which undoes their slip.
  const StrainPlane before = detail::committed_strain(state_);
  if (strain_.strain == before.strain && strain_.kx == before.kx && strain_.ky == before.ky) {
    for (const double nudge : {-1e-12, 1e-12})
      note_yielding_at({before.strain + nudge, before.kx, before.ky}, state_);
  }
  note_yielding_at(strain_, scratch_);
}

std::span<const double> Memory::state() const {
  return !moved_ && !slipping_.empty() ? before_commit_ : state_;
}

void Memory::commit_with_slips() {
  if (moved_) {
    before_commit_ = state_;
    fibres_->commit(state_, strain_);
  }
  for (std::size_t i = 0; i < slipping_.size(); ++i) state_[slipping_[i]] = pending_[i];
}

void Memory::revert() {
  strain_ = detail::committed_strain(state_);
  moved_ = false;
}

void Memory::reset() {
  fibres_->reset(state_);
  pending_.assign(slipping_.size(), 0);
  if (!slipping_.empty()) before_commit_ = state_;
  revert();
}

}  // namespace flexura::opensees
