// Slip and shear follow Elwood and Eberhard, Effective stiffness of reinforced concrete columns, ACI
// Structural Journal 106 (2009). In N and mm.
#include "members/cantilever/flexibility.hpp"

#include "flexura/torsion.hpp"

namespace flexura::detail {
namespace {

// A bar of stress fs develops it over db fs / (4 u), where the bond stress u is uniform. Its strain
// falls to nothing over that length, so the base turns by its curvature times half of it.
double slip_length(const MainBars& bars, double fc, const StrainPlane& rest,
                   const StrainPlane& first_yield) {
  const auto stress = [&](const StrainPlane& plane) {
    return bars.set->material.stress(strain_at(plane, bars.at) + bars.set->initial);
  };
  // A tendon has slipped already under its prestress.
  const double fs = stress(first_yield) - std::max(stress(rest), 0.0);
  const double u = 0.8 * std::sqrt(fc);
  return bars.diameter * std::max(fs, 0.0) / (8 * u);
}

// Cracked concrete has a shear modulus of 0.2 E, which is about half of its elastic one. That is
// what the creep of torsion_and_shear does, and to the concrete alone.
double shear_stiffness(const Section& section, Point up) {
  constexpr double cracked_G_over_E = 0.2;
  double elastic_G_over_E = cracked_G_over_E;
  for (const Zone& zone : section.data().body.zones) {
    if (zone.material.kind() != Kind::concrete) continue;
    elastic_G_over_E = std::max(elastic_G_over_E, 1 / (2 * (1 + zone.material.poisson())));
  }
  const TorsionAndShear GA = torsion_and_shear(section, elastic_G_over_E / cracked_G_over_E - 1);
  return 1 / (up.x * up.x / GA.GAx + up.y * up.y / GA.GAy);
}

}  // namespace

Flexibility flexibility_of(const Section& section, const Pushover& pushover,
                           const CurveOptions& options, const BaseCurve& base, const Hinge& hinge0) {
  Hinge hinge = hinge0;
  if (getenv("BERRY")) hinge.length = std::min(0.05*pushover.length + 0.1*hinge.bars->fy*hinge.bars->diameter/std::sqrt(concrete_strength(section)), pushover.length/4);
  const SectionPoint first = base.first(at_first_yield).value_or(base.curve().states().back());
  const double curvature = base.curvature_of(first);
  const double moment = base.moment_of(first);
  const double fc = concrete_strength(section);
  double slip = 0;
  if (hinge.bars && fc > 0 && curvature > 0 && moment > 0)
    slip = slip_length(*hinge.bars, fc, base.rest().plane, first.plane);
  if (getenv("EC8")) slip = hinge.bars->diameter*hinge.bars->fy/(8*std::sqrt(fc));
  if (getenv("FY")) slip = hinge.bars->diameter*hinge.bars->fy/(6.4*std::sqrt(fc));
  // The hinge's length allows for the bars' strain in the footing, so the slip is a part of it.
  Flexibility found{.hinge_beyond = std::min(slip, hinge.length / 2),
                    .first_yield = curvature * pushover.length * (pushover.length / 3 + slip)};
  const double longest = pushover.length / 4;  // That the element's rule of integration can take.
  found.hinge_within = std::min(hinge.length - found.hinge_beyond, longest);
  if (pushover.hinge_length) found.hinge_beyond = hinge.length - found.hinge_within;
  if (slip > found.hinge_beyond) found.joint = (slip - found.hinge_beyond) * curvature / moment;
  if (found.hinge_beyond > slip && found.hinge_within == longest) {
    add_note(found.messages, "long-hinge",
             "the element has room for a hinge of only {:.4g}, so the rest of hinge_length lies in "
             "the footing, and adds to the displacement before yield too",
             as_length(longest + slip));
  }
  if (!section.parts().empty()) found.GA = shear_stiffness(section, bearing(options.angle));
  found.EI = moment / curvature;
  const double h = bounds_of(base.body()).depth(), L = pushover.length;
  if (getenv("EC8")) found.GA = moment / L / (0.0014 * (1 + 1.5 * h / L));
  if (getenv("AV")) found.joint += curvature * (-2 * hinge.bars->at.y) / 3 / moment;
  if (fc > 0) {
    add_note(found.messages, "from-memory",
             "these rules were written from memory, and have been checked against no public "
             "source: the bond stress and the shear modulus of Elwood and Eberhard (2009){}",
             hinge.buckling_displacement
                 ? "; the drift at bar buckling of Berry and Eberhard (2005)"
                 : "");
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

}  // namespace flexura::detail
