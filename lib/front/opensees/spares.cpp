// The native materials of the fibres that Flexura serves, for when only OpenSees can answer.
#include <fmt/core.h>

#include "front/opensees/copy.hpp"
#include "front/opensees/report.hpp"

namespace flexura::opensees {
namespace {

void try_strain(NativeMaterial& material, double strain) {
  double stress = 0;
  double tangent = 0;
  material.set_trial(strain, stress, tangent);
}

std::set<Replacement*>& all_replacements() {
  static auto& all = *new std::set<Replacement*>;  // Still in use at exit.
  return all;
}

}  // namespace

Replacement::Replacement(Blueprint plan, NativeSection& section)
    : blueprint(std::move(plan)), pristine(section.native_copy()) {
  all_replacements().insert(this);
}

Replacement::~Replacement() { all_replacements().erase(this); }

void Replacement::catch_up_all() {
  for (Replacement* const replacement : all_replacements()) replacement->catch_up();
}

void Replacement::catch_up() {
  journal_.play([&](std::span<const Journal::Entry> entries) {
    for (const Journal::Entry& entry : entries) {
      if (Copy* const copy = copies_[entry.copy]) copy->play(entry);
    }
  });
}

void Replacement::hand_back(const std::string& request) {
  catch_up();
  for (Copy* const copy : copies_) {
    if (copy != nullptr) copy->hand_back();
  }
  handed_back_ = true;
  report().handed_back.emplace(pristine->tag(), request);
}

void Copy::make_spares() {
  if (!spares_.empty()) return;
  const std::span<NativeMaterial*> materials = replacement_->pristine->materials();
  spares_.resize(materials.size());
  for (std::size_t i = 0; i < spares_.size(); ++i) {
    if (replacement_->blueprint.service[i].ours) spares_[i] = materials[i]->copy();
  }
}

void Copy::play(const Journal::Entry& entry) {
  make_spares();
  const Values deformation{entry.strain, entry.kz, entry.ky};
  for (std::size_t i = 0; i < spares_.size(); ++i) {
    if (!spares_[i]) continue;
    if (entry.event == Journal::Event::reset) {
      spares_[i]->reset();
    } else if (entry.event == Journal::Event::revert) {
      spares_[i]->revert();
    } else {
      try_strain(*spares_[i], strain_at(deformation, replacement_->blueprint.service[i].place));
      if (entry.event == Journal::Event::commit) spares_[i]->commit();
    }
  }
}

NativeMaterial& Copy::native_material(std::size_t fibre) {
  if (!replacement_->is_handed_back()) {
    replacement_->catch_up();
    make_spares();
  }
  if (!spares_[fibre]) return *section_->materials()[fibre];
  if (trial_waits_) {
    const Place& place = replacement_->blueprint.service[fibre].place;
    try_strain(*spares_[fibre], strain_at(ours_.now().deformation, place));
  }
  return *spares_[fibre];
}

void Copy::put_spare_in_place(std::size_t fibre) {
  NativeMaterial& material = native_material(fibre);
  // It holds the strain of the last iteration before it failed, and the journal has only commits.
  if (material.has_failed()) {
    report().notices.insert(fmt::format(
        "a fibre of MinMax material {} that has already failed gives the strain of the step "
        "before, where OpenSees gives that of some later iteration",
        material.tag()));
  }
  section_->materials()[fibre] = spares_[fibre].release();
}

NativeMaterial& Copy::follow(std::size_t fibre) {
  NativeMaterial& material = native_material(fibre);
  if (!spares_[fibre]) return material;
  put_spare_in_place(fibre);
  const Place& place = replacement_->blueprint.service[fibre].place;
  driven_.push_back({&material, {place.y, place.z, 0}});
  wrap_whole();
  return material;
}

void Copy::add_witnesses() {
  if (!witnesses_.empty()) return;
  const std::span<NativeMaterial*> materials = section_->materials();
  witnesses_.resize(materials.size());
  for (std::size_t i = 0; i < materials.size(); ++i) {
    if (materials[i] != nullptr) continue;
    witnesses_[i] = std::make_unique<Witness>(*this, i);
    materials[i] = witnesses_[i]->material();
  }
}

void Copy::hand_back() {
  make_spares();
  for (std::size_t i = 0; i < spares_.size(); ++i) {
    if (spares_[i]) put_spare_in_place(i);
  }
  give_native_methods(*section_);
  // Until its next trial, the section gives what it last summed.
  const auto native = [&](of_section::Method getter) { return abi::call<void*>(section_, getter); };
  const std::size_t order = section_->order();
  std::copy_n(whole().deformation.begin(), order,
              terms_of(native(of_section::getSectionDeformation)));
  std::copy_n(whole().forces.begin(), order, terms_of(native(of_section::getStressResultant)));
  assign_matrix(native(of_section::getSectionTangent), &tangent_);
  --report().copies;
}

}  // namespace flexura::opensees
