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

void Memory::note_yielding() {
  scratch_ = state_;
  fibres_->commit(scratch_, strain_);
  for (std::size_t i = 0; i < slipping_.size(); ++i) {
    const std::size_t place = slipping_[i];
    if (scratch_[place] != state_[place]) pending_[i] = scratch_[place];
  }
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
