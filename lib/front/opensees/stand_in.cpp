#include "front/opensees/stand_in.hpp"

#include <cmath>
#include <limits>

namespace flexura::opensees {
namespace {

// OpenSees' materials ignore a smaller change of strain, and so keep their last tangent. That shows
// in the results wherever damping follows the tangent, or iterations are cut short.
constexpr double no_step = std::numeric_limits<double>::epsilon();
// A fibre's tangent is read this much further along its last step, so that it is that of the step.
constexpr double nudge = 1e-13;
// FibreSection refuses more.
constexpr double largest_strain = 1e29;

}  // namespace

StandIn::StandIn(const Blueprint& blueprint)
    : blueprint_(&blueprint),
      per_length_(1 / blueprint.length),
      per_force_(1 / blueprint.force),
      spatial_(blueprint.spatial),
      slips_(blueprint.slips),
      bending_(blueprint.fibres, blueprint.slips) {
  const Point reach = blueprint.reach();
  reach_ = {reach.x * blueprint.length, reach.y * blueprint.length};
  for (const Service& fibre : blueprint.service) bounded_ = bounded_ || fibre.bounds.any();
  if (bounded_) remnants_.emplace(blueprint);
  reset();
}

// Its strain is e - y kz + z ky, and ours is e - y kx - x ky.
inline StrainPlane StandIn::plane_of(const Values& deformation) const {
  return {deformation[0], deformation[1] * per_length_, -deformation[2] * per_length_};
}

inline void StandIn::convert(const Matrix3& tangent, Stiffness& terms) const {
  const double once = per_force_ * per_length_;
  const double twice = once * per_length_;
  terms[0] = tangent[0][0] * per_force_;
  if (!spatial_) {
    terms[1] = terms[2] = tangent[0][1] * once;
    terms[3] = tangent[1][1] * twice;
    return;
  }
  terms[1] = terms[4] = tangent[0][1] * once;
  terms[2] = terms[8] = -tangent[0][2] * once;
  terms[5] = tangent[1][1] * twice;
  terms[6] = terms[9] = -tangent[1][2] * twice;
  terms[10] = tangent[2][2] * twice;
}

inline void StandIn::bend() {
  const Response response = bending_.set_trial(plane_of(now_.deformation));
  now_.forces[0] = response.axial * per_force_;
  now_.forces[1] = response.mx * (per_force_ * per_length_);
  now_.forces[2] = -response.my * (per_force_ * per_length_);
  convert(response.tangent, now_.tangent);
  const std::size_t terms = spatial_ ? 12 : 4;  // Those of the rows of bending.
  for (std::size_t i = 0; i < terms; ++i) now_.tangent[i] += blueprint_->least_tangent[i];
  if (bounded_) remnants_->add_to(now_.tangent, now_.deformation);
}

inline bool StandIn::is_a_step(const StrainPlane& from) const {
  const StrainPlane to = plane_of(now_.deformation);
  const double bending =
      std::abs(to.kx - from.kx) * reach_.y + std::abs(to.ky - from.ky) * reach_.x;
  return std::abs(to.strain - from.strain) + bending >= no_step;
}

// Not every material ignores a step below no_step. Were the forces to stand still, a structure that
// is coming to rest could never meet a tight test of its unbalanced forces.
void StandIn::stand_still() {
  bending_.revert();
  now_.forces = committed_.forces;
  now_.tangent = committed_.tangent;
  const std::size_t order = blueprint_->order();
  for (std::size_t column = 0; column < order; ++column) {
    const double step = now_.deformation[column] - committed_.deformation[column];
    for (std::size_t row = 0; row < order; ++row)
      now_.forces[row] += now_.tangent[row * order + column] * step;
  }
}

Stiffness StandIn::initial_tangent() const {
  Stiffness terms = {};
  convert(blueprint_->fibres.initial_tangent(), terms);
  return terms;
}

bool StandIn::set_trial(const double* deformation) {
  const double strain = deformation[0];
  const double kz = deformation[1];
  const double ky = spatial_ ? deformation[2] : 0;
  const double twisting = spatial_ ? deformation[3] : 0;
  const double curvature = (std::abs(kz) + std::abs(ky)) * per_length_;
  if (!(std::abs(strain) + curvature + std::abs(twisting) < largest_strain)) {
    now_.forces.fill(std::numeric_limits<double>::quiet_NaN());
    return false;
  }
  now_.deformation = {strain, kz, ky, twisting};
  // Hardening measures a step from its last trial, and not from its last commit.
  const bool steps = is_a_step(slips_ ? bending_.strain() : plane_of(committed_.deformation));
  if (slips_ && moved_ && !steps) return true;
  moved_ = steps;
  if (moved_) {
    bend();
  } else {
    stand_still();
  }
  return true;
}

void StandIn::commit() {
  if (moved_) earlier_ = committed_.deformation;
  moved_ = false;
  bending_.commit();
  if (bounded_) remnants_->commit(now_.deformation);
  const auto twice_work = [&](std::size_t i) {
    const double step = now_.deformation[i] - committed_.deformation[i];
    return (now_.forces[i] + committed_.forces[i]) * step;
  };
  twice_work_ += twice_work(0) + twice_work(1) + twice_work(2);
  committed_.deformation = now_.deformation;
  committed_.forces = now_.forces;
  if (spatial_) {
    committed_.tangent = now_.tangent;
  } else {
    std::copy_n(now_.tangent.begin(), 4, committed_.tangent.begin());
  }
}

void StandIn::revert() {
  bending_.revert();
  now_ = committed_;
  moved_ = false;
}

void StandIn::reset() {
  bending_.reset();
  if (bounded_) remnants_->reset();
  now_.deformation = earlier_ = {};
  moved_ = false;
  twice_work_ = 0;
  bend();
  bending_.revert();
  committed_ = now_;
}

std::optional<LimitReached> StandIn::take_limit() {
  limit_taken_ = true;
  return bending_.limit_passed();
}

double StandIn::fibre_stress(std::size_t index) const {
  const FibreSection& fibres = blueprint_->fibres;
  return fibres.fibre_state(bending_.state(), bending_.strain(), index).stress * per_stress();
}

double StandIn::fibre_tangent(std::size_t index) const {
  const auto at = [&](const StrainPlane& plane) {
    return blueprint_->fibres.fibre_state(bending_.state(), plane, index);
  };
  StrainPlane further = bending_.strain();
  const double step = at(further).strain - at(plane_of(earlier_)).strain;
  if (!moved_ && step != 0) further.strain += std::copysign(nudge, step);
  return at(further).tangent * per_stress();
}

}  // namespace flexura::opensees
