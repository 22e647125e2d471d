#include "analysis/notes.hpp"

#include <utility>

#include "material/base_curve.hpp"

namespace flexura::detail {

std::vector<std::string> buckling_notes(const Body& body) {
  std::vector<std::string> notes;
  for (const Zone& zone : body.zones) {
    const Law& law = zone.material.law();
    if (!law.csm || !(law.compression.csm_limit || law.csm->slenderness)) continue;
    std::string note = "\"" + law.name + "\": ";
    if (!law.compression.csm_limit) {
      note += "its own limit_compression stands, whatever the slenderness";
    } else if (!law.csm->slenderness) {
      note += "the section is assumed stocky; give a slenderness to allow for local buckling";
    } else if (law.csm->tube) {
      note += "the base curve for circular tubes is an extension of Gardner et al. (2016)";
    } else if (*law.csm->slenderness > stocky_slenderness) {
      note += "above a slenderness of 0.68 the base curve is an extension of Gardner et al. (2016)";
    } else {
      continue;
    }
    if (std::find(notes.begin(), notes.end(), note) == notes.end()) {
      notes.push_back(std::move(note));
    }
  }
  return notes;
}

void note_restraint(std::vector<std::string>& notes, const Body& body, double moment,
                    double cross) {
  if (std::abs(cross) > 0.02 * std::abs(moment) &&
      std::abs(cross) > 1e-6 * strength_of(body) * bounds_of(body).size()) {
    notes.emplace_back(restraint_note);
  }
}

}  // namespace flexura::detail
