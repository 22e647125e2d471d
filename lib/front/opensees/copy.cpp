// A copy in an analysis: Flexura's fibres, and those that are left to OpenSees' own materials.
#include "front/opensees/copy.hpp"

#include <fmt/core.h>

#include <utility>

#include "front/opensees/report.hpp"

namespace flexura::opensees {
namespace {

constexpr std::size_t twist = 3;  // Its place in a deformation.

// For a material that has just been reverted.
int read_as_it_stands(NativeMaterial& material, double /*strain*/, double& stress,
                      double& tangent) {
  stress = material.read(of_material::getStress);
  tangent = material.read(of_material::getTangent);
  return 0;
}

// OpenSees knows nothing of limits.
void note_limit(int tag, const std::optional<LimitReached>& limit) {
  if (!limit) return;
  report().notices.insert(fmt::format(
      "section {} has passed the limit of \"{}\" in {}, beyond which its stress holds its value",
      tag, limit->material, to_string(limit->side)));
}

}  // namespace

Copy::Copy(Replacement& replacement)
    : replacement_(replacement.shared_from_this()),
      number_(static_cast<std::uint32_t>(replacement.copies_.size())),
      slips_(replacement.blueprint.slips),
      ours_(replacement.blueprint),
      section_(replacement.pristine->native_copy().release()),
      our_initial_tangent_(ours_.initial_tangent()) {
  const Blueprint& blueprint = replacement.blueprint;
  const std::span<NativeMaterial*> materials = section_->materials();
  for (std::size_t i = 0; i < materials.size(); ++i) {
    if (blueprint.service[i].ours) {
      Destroy()(std::exchange(materials[i], nullptr));
    } else {
      driven_.push_back({materials[i], blueprint.service[i].place});
    }
  }
  if (blueprint.spatial) torsion_ = section_->torsion();
  // Until its first trial, a native section has no forces and no stiffness, whatever its prestress.
  if (!blueprint.own_laws) ours_.now() = {};
  wrap_whole();
  initial_tangent_.wrap_matrix(initial_terms_.data(), blueprint.order());
  replacement.copies_.push_back(this);
  replacement.journal_.expect(replacement.copies_.size());
  ++report().copies;
}

// The section is destroyed next, with the materials that are left in it.
Copy::~Copy() {
  replacement_->copies_[number_] = nullptr;
  if (replacement_->is_handed_back()) return;
  --report().copies;
  const std::span<NativeMaterial*> materials = section_->materials();
  for (std::size_t i = 0; i < witnesses_.size(); ++i) {
    if (witnesses_[i] && materials[i] == witnesses_[i]->material()) materials[i] = nullptr;
  }
}

void Copy::wrap_whole() {
  if (!mixed_) sum_ = ours_.now();
  mixed_ = !driven_.empty() || torsion_ != nullptr;
  const std::size_t order = replacement_->blueprint.order();
  deformation_.wrap_vector(whole().deformation.data(), order);
  forces_.wrap_vector(whole().forces.data(), order);
  tangent_.wrap_matrix(whole().tangent.data(), order);
}

// `read` gives the stress and the tangent of a material at a strain.
template <class Read>
int Copy::add_driven(Read read) {
  sum_ = ours_.now();
  const bool spatial = torsion_ != nullptr;
  int failures = 0;
  for (const auto& [material, place] : driven_) {
    double stress = 0;
    double tangent = 0;
    failures += read(*material, strain_at(sum_.deformation, place), stress, tangent);
    const double force = stress * place.area;
    sum_.forces[0] += force;
    sum_.forces[1] -= force * place.y;
    sum_.forces[2] += force * place.z;
    add_stiffness(sum_.tangent, spatial, place, tangent);
  }
  if (spatial)
    failures += read(*torsion_, sum_.deformation[twist], sum_.forces[twist], sum_.tangent.back());
  return failures;
}

int Copy::step_driven(int (NativeMaterial::*step)()) {
  int failures = torsion_ != nullptr ? (torsion_->*step)() : 0;
  for (const Driven& fibre : driven_) failures += (fibre.material->*step)();
  return failures;
}

inline void Copy::note(Journal::Event event) {
  const Values& now = ours_.now().deformation;
  if (!replacement_->journal_.add({number_, event, now[0], now[1], now[2]}))
    Replacement::catch_up_all();
}

int Copy::set_trial(const double* deformation) {
  tried_ = trial_waits_ = true;
  if (!ours_.set_trial(deformation)) {
    sum_.forces = ours_.now().forces;
    return -1;
  }
  if (slips_) note(Journal::Event::trial);
  if (!mixed_) return 0;
  return add_driven([](NativeMaterial& material, double strain, double& stress, double& tangent) {
    return material.set_trial(strain, stress, tangent);
  });
}

int Copy::commit() {
  if (std::exchange(trial_waits_, false)) {
    // OpenSees' Steel02 would take a step of mere rounding for a reversal, though ours has not.
    const bool counts = ours_.has_moved() || slips_ || !has_history_;
    ours_.commit();
    if (counts) note(Journal::Event::commit);
    has_history_ = true;
  }
  if (ours_.has_new_limit()) note_limit(section_->tag(), ours_.take_limit());
  return mixed_ ? step_driven(&NativeMaterial::commit) : 0;
}

int Copy::revert() {
  ours_.revert();
  trial_waits_ = false;
  note(Journal::Event::revert);
  const int failures = step_driven(&NativeMaterial::revert);
  add_driven(read_as_it_stands);
  return failures;
}

int Copy::reset() {
  ours_.reset();
  was_reset_ = true;
  has_history_ = false;
  trial_waits_ = false;
  note(Journal::Event::reset);
  const int failures = step_driven(&NativeMaterial::reset);
  add_driven(read_as_it_stands);
  return failures;
}

// That of a native material may change, as it ages or is damaged.
void* Copy::initial_tangent() {
  initial_terms_ = our_initial_tangent_;
  const bool spatial = torsion_ != nullptr;
  for (const auto& [material, place] : driven_)
    add_stiffness(initial_terms_, spatial, place, material->read(of_material::getInitialTangent));
  if (spatial) initial_terms_.back() = torsion_->read(of_material::getInitialTangent);
  return &initial_tangent_;
}

double Copy::energy() {
  const Blueprint& blueprint = replacement_->blueprint;
  // Some of OpenSees' materials keep their energy through a reset, and some count a trial.
  const bool is_work = blueprint.energy_is_work && !was_reset_ && !ours_.has_moved();
  if (!is_work && !blueprint.own_laws) {
    add_witnesses();
    return section_->call_native<double>(of_section::getEnergy);
  }
  double energy = ours_.work();
  for (const auto& [material, place] : driven_)
    energy += place.area * material->read(of_material::getEnergy);
  return energy;
}

}  // namespace flexura::opensees
