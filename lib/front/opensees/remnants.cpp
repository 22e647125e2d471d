#include "front/opensees/remnants.hpp"

#include <algorithm>
#include <cmath>

namespace flexura::opensees {
namespace {

constexpr double share_after_failure = 1e-8;  // Of the first slope, in MinMax.

bool fails(const Service& fibre, const Values& deformation) {
  const double strain = strain_at(deformation, fibre.place);
  return strain <= fibre.bounds.low || strain >= fibre.bounds.high;
}

}  // namespace

Remnants::Remnants(const Blueprint& blueprint) : blueprint_(&blueprint), reach_(blueprint.reach()) {
  for (const Service& fibre : blueprint.service) {
    if (!fibre.bounds.any()) continue;
    bounded_.push_back(&fibre);
    tightest_.low = std::max(tightest_.low, fibre.bounds.low);
    tightest_.high = std::min(tightest_.high, fibre.bounds.high);
  }
  reset();
}

bool Remnants::none_can_fail(const Values& deformation) const {
  const double spread = std::abs(deformation[1]) * reach_.y + std::abs(deformation[2]) * reach_.x;
  return deformation[0] - spread > tightest_.low && deformation[0] + spread < tightest_.high;
}

void Remnants::add_to(Stiffness& tangent, const Values& deformation) const {
  if (!any_failed_ && none_can_fail(deformation)) return;
  for (std::size_t i = 0; i < bounded_.size(); ++i) {
    const Service& fibre = *bounded_[i];
    if (failed_[i] || fails(fibre, deformation))
      add_stiffness(tangent, blueprint_->spatial, fibre.place, share_after_failure * fibre.modulus);
  }
}

void Remnants::commit(const Values& deformation) {
  if (none_can_fail(deformation)) return;
  for (std::size_t i = 0; i < bounded_.size(); ++i) {
    if (fails(*bounded_[i], deformation)) failed_[i] = any_failed_ = true;
  }
}

void Remnants::reset() {
  failed_.assign(bounded_.size(), false);
  any_failed_ = false;
}

}  // namespace flexura::opensees
