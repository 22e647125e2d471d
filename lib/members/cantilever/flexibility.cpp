// The bond stress and the shear modulus are those of Elwood and Eberhard, Effective stiffness of
// reinforced concrete columns, ACI Structural Journal 106 (2009). In N and mm.
#include "members/cantilever/flexibility.hpp"

#include "flexura/torsion.hpp"

namespace flexura::detail {
namespace {

// A bar develops fy over db fy / (4 u), where the bond stress u is uniform. Its strain falls to
// nothing over that length, so the base turns by its curvature times half of it.
double slip_length(const MainBars& bars, double fc) {
  const double u = 0.8 * std::sqrt(fc);
  return bars.diameter * std::max(bars.fy - bars.prestress, 0.0) / (8 * u);
}

// Inclined cracks carry the bars' tension up the column. In EN 1998-3, equation A.10a, that turns
// the chord by the curvature times z / 3.
double shift_length(const MainBars& bars) {
  const double z = 0.9 * bars.depth;
  return z / 3;
}

// Or else the peak, if it never yields or the axial load alone has made it.
SectionPoint first_yield_of(const BaseCurve& base) {
  const std::optional<SectionPoint> first = base.first(at_first_yield);
  const bool bent = first && base.curvature_of(*first) > 0 && base.moment_of(*first) > 0;
  return bent ? *first : base.bending().peak;
}

void note_rules(Messages& messages, double fc, bool slips, const Hinge& hinge) {
  if (!slips) {
    add_note(messages, "no-bond-slip",
             "the base is taken as rigid, as the rule for slip is for bars that yield, in concrete "
             "whose strength is known");
  }
  if (fc == 0) return;
  add_note(messages, "from-memory",
           "these rules were written from memory, and have been checked against no public "
           "source: the {}shear modulus of Elwood and Eberhard (2009){}",
           slips ? "bond stress and the " : "",
           hinge.buckling_displacement ? "; the drift at bar buckling of Berry and Eberhard (2005)"
                                       : "");
}

}  // namespace

Flexibility flexibility_of(const Section& section, const Pushover& pushover, const BaseCurve& base,
                           const Hinge& hinge) {
  const double fc = concrete_strength(section);
  const bool slips = hinge.bars && fc > 0;
  const double beyond = slips ? slip_length(*hinge.bars, fc) + shift_length(*hinge.bars) : 0;
  const double longest = pushover.length / 4;  // That the element's rule of integration can take.
  const SectionPoint first = first_yield_of(base);
  const double curvature = base.curvature_of(first);
  // The slip takes the place of the formula's own allowance for strain in the footing.
  Flexibility found{
      .hinge_within = std::min(hinge.length - (slips ? hinge.penetration : 0), longest),
      .hinge_beyond = beyond,
      .first_yield = curvature * pushover.length * (pushover.length / 3 + beyond)};
  note_rules(found.messages, fc, slips, hinge);
  if (!pushover.hinge_length) return found;

  // The given length is the whole of it, and should change nothing before yield.
  constexpr double least_share_within = 0.05;
  found.hinge_within =
      std::min(std::max(hinge.length - beyond, least_share_within * hinge.length), longest);
  found.hinge_beyond = hinge.length - found.hinge_within;
  if (const double moment = base.moment_of(first); moment > 0)
    found.joint = std::max(beyond - found.hinge_beyond, 0.0) * curvature / moment;
  if (hinge.length > (1 + 1e-9) * (longest + beyond)) {
    add_note(found.messages, "long-hinge",
             "the element has room for a hinge of only {:.4g}, so the rest of hinge_length lies in "
             "the footing, and adds to the displacement before yield too",
             as_length(longest + beyond));
  }
  return found;
}

Flexibility mean_of(Flexibility forward, const Flexibility& backward) {
  for (const auto figure : {&Flexibility::hinge_within, &Flexibility::hinge_beyond,
                            &Flexibility::joint, &Flexibility::first_yield})
    forward.*figure = (forward.*figure + backward.*figure) / 2;
  add_messages(forward.messages, backward.messages);
  return forward;
}

// Cracked concrete has a shear modulus of 0.2 E, which is about half of its elastic one. That is
// what the creep of torsion_and_shear does, and to the concrete alone.
std::optional<double> cracked_shear_stiffness(const Section& section, Point up) {
  if (section.data().body.zones.empty()) return std::nullopt;
  constexpr double cracked_G_over_E = 0.2;
  double elastic_G_over_E = cracked_G_over_E;
  for (const Zone& zone : section.data().body.zones) {
    if (zone.material.kind() != Kind::concrete) continue;
    elastic_G_over_E = std::max(elastic_G_over_E, 1 / (2 * (1 + zone.material.poisson())));
  }
  const TorsionAndShear GA = torsion_and_shear(section, elastic_G_over_E / cracked_G_over_E - 1);
  return 1 / (up.x * up.x / GA.GAx + up.y * up.y / GA.GAy);
}

}  // namespace flexura::detail
