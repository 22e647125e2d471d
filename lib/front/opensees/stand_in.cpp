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

StandIn::StandIn(std::shared_ptr<const Blueprint> blueprint)
    : blueprint_(std::move(blueprint)),
      per_length_(1 / blueprint_->length),
      per_force_(1 / blueprint_->force),
      spatial_(blueprint_->spatial),
      bending_(blueprint_->fibres, blueprint_->slips) {
  if (blueprint_->torsion) torsion_.emplace(*blueprint_->torsion, blueprint_->slips);
  for (const ModelFibre& fibre : blueprint_->placed) {
    reach_ = {std::max(reach_.x, std::abs(fibre.z)), std::max(reach_.y, std::abs(fibre.y))};
  }
  convert(blueprint_->fibres.initial_tangent(), initial_tangent_);
  initial_tangent_.back() =
      torsion_ ? blueprint_->torsion->initial_tangent()[0][0] : blueprint_->GJ;
  reset();
}

// Its strain is e - y kz + z ky, and ours is e - y kx - x ky.
inline StrainPlane StandIn::plane_of(const Values& deformation) const {
  return {deformation[0], deformation[1] * per_length_, -deformation[2] * per_length_};
}

// All but the term of torsion.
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
}

void StandIn::twist() {
  const double rate = now_.deformation[3];
  if (!torsion_) {
    now_.forces[3] = blueprint_->GJ * rate;
    now_.tangent.back() = blueprint_->GJ;
  } else if (std::abs(rate - committed_.deformation[3]) < no_step) {
    torsion_->revert();
    now_.forces[3] = committed_.forces[3];
    now_.tangent.back() = committed_.tangent.back();
  } else {
    const Response response = torsion_->set_trial({rate});
    now_.forces[3] = response.axial;
    now_.tangent.back() = response.tangent[0][0];
  }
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
  const Values& before = committed_.deformation;
  moved_ = std::abs(strain - before[0]) + std::abs(kz - before[1]) * reach_.y +
               std::abs(ky - before[2]) * reach_.x >=
           no_step;
  if (moved_) {
    bend();
  } else {
    bending_.revert();
    now_.forces = committed_.forces;
    now_.tangent = committed_.tangent;
  }
  if (spatial_) twist();
  return true;
}

void StandIn::commit() {
  if (moved_) earlier_ = committed_.deformation;
  moved_ = false;
  bending_.commit();
  if (torsion_) torsion_->commit();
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
  if (torsion_) torsion_->revert();
  now_ = committed_;
  moved_ = false;
}

void StandIn::reset() {
  bending_.reset();
  if (torsion_) torsion_->reset();
  now_.deformation = earlier_ = {};
  moved_ = false;
  bend();
  bending_.revert();
  now_.forces[3] = 0;
  now_.tangent.back() = initial_tangent_.back();
  committed_ = now_;
}

std::optional<LimitReached> StandIn::take_limit() {
  limit_taken_ = true;
  return bending_.limit_passed();
}

FibreState StandIn::fibre(std::size_t index) const {
  const FibreSection& fibres = blueprint_->fibres;
  FibreState state = fibres.fibre_state(bending_.state(), bending_.strain(), index);
  if (!moved_) {
    const double before = fibres.fibre_state(bending_.state(), plane_of(earlier_), index).strain;
    StrainPlane further = bending_.strain();
    if (before != state.strain) further.strain += std::copysign(nudge, state.strain - before);
    state.tangent = fibres.fibre_state(bending_.state(), further, index).tangent;
  }
  // ElasticPP reports a strain without its eps0, though Steel02 includes that of its sigInit.
  const Material material = fibres.fibre(index).material;
  if (material.law().type == "elasticpp") state.strain -= material.law().prestrain;
  const double stress = blueprint_->force / (blueprint_->length * blueprint_->length);
  state.stress /= stress;
  state.tangent /= stress;
  return state;
}

}  // namespace flexura::opensees
