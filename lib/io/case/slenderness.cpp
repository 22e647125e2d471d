// Applies a case's slenderness, which may depend on its loading.
#include <numbers>

#include "io/case/readers.hpp"
#include "methods/signature.hpp"

namespace flexura::detail {
namespace {

void settle(Case& input, double axial, double angle) {
  if (input.buckling_model) {
    const Buckling buckling = buckling_under(input.section, *input.buckling_model, axial, angle);
    if (buckling.failure) {
      throw InputError("slenderness",
                       buckling.failure->message + "; give the slenderness as a number");
    }
    input.slenderness = buckling.slenderness;
    std::erase_if(input.warnings, is_distortion_note);
    std::copy_if(buckling.notes.begin(), buckling.notes.end(), std::back_inserter(input.warnings),
                 is_distortion_note);
  }
  if (input.slenderness) input.section = with_slenderness(input.section, *input.slenderness);
}

void settle_again(Fields& fields, Case& input, double axial, double angle) {
  if (!input.buckling_model) return;
  const bool warned = std::any_of(input.warnings.begin(), input.warnings.end(), is_distortion_note);
  settle(input, axial, angle);
  if (warned) return;
  std::copy_if(input.warnings.begin(), input.warnings.end(),
               std::back_inserter(fields.source().warnings), is_distortion_note);
}

}  // namespace

void settle_slenderness(Case& input) { settle(input, input.curve.axial, input.curve.angle); }

void settle_under(Fields& fields, Case& input, const Forces& forces) {
  settle_again(fields, input, forces.axial,
               std::atan2(forces.my, forces.mx) * 180 / std::numbers::pi);
}

void override_loading(Fields& fields, Case& input) {
  const CurveOptions before = input.curve;
  read_loading(fields, input.section, input.curve);
  if (input.curve.axial != before.axial || input.curve.angle != before.angle) {
    settle_again(fields, input, input.curve.axial, input.curve.angle);
  }
}

}  // namespace flexura::detail
