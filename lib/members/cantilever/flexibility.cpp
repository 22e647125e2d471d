// The slip and the shift of tension are two terms of the chord rotation at yield in EN 1998-3,
// equation A.10a. In N and mm.
#include "members/cantilever/flexibility.hpp"

#include "flexura/torsion.hpp"

namespace flexura::detail {
namespace {

double nominal_moment(const BaseCurve& base, const SectionPoint& first) {
  const SectionPoint nominal = base.first(at_nominal_moment).value_or(base.bending().peak);
  return std::max(base.moment_of(nominal), base.moment_of(first));
}

// With very few bars, that is the moment at which the concrete cracks.
double greatest_moment_before(const BaseCurve& base, const SectionPoint& end) {
  double greatest = 0;
  for (const SectionPoint& state : base.curve().states()) {
    if (state.arc_length < end.arc_length) greatest = std::max(greatest, base.moment_of(state));
  }
  return greatest;
}

// A bar develops fy over db fy / (4 u), where the bond stress u is uniform. Its strain falls to
// nothing over that length, so the base turns by its curvature times half of it. That is at the
// idealised yield, where the secant through first yield reaches the nominal moment. No moment that
// comes before yield may pull the bars out further.
BondSlip slip_of(const MainBars& bars, double fc, const BaseCurve& base,
                 const SectionPoint& first) {
  const double u = std::sqrt(fc);
  const double length = bars.diameter * std::max(bars.fy - bars.prestress, 0.0) / (8 * u);
  const double moment = nominal_moment(base, first);
  return {length * base.curvature_of(first) * moment / base.moment_of(first),
          std::max(moment, greatest_moment_before(base, first))};
}

// VRd,c of EN 1992-1-1, 6.2.2(1), with no partial factor. The width bw is the mean of the outline,
// and Asl is all the bars on the stretched side of the centroid.
double cracking_shear(const Section& section, const MainBars& bars, double fc,
                      const BaseCurve& base) {
  const double h = bounds_of(base.body()).depth();
  double Asl = 0;
  double compression = -base.rest().forces.axial;
  for (const BarSet& set : base.body().bar_sets) {
    if (set.displaced) continue;
    const double prestress =
        set.role == BarRole::tendon ? set.material.law().at(set.initial).value : 0;
    for (const Bar& bar : set.bars) {
      if (bar.at.y < -same_place * h) Asl += bar.area;
      compression += prestress * bar.area;
    }
  }
  const double d = bars.depth;
  const double bw = section.area() / h;
  const double k = std::min(1 + std::sqrt(200 / d), 2.0);
  const double rho_l = std::min(Asl / (bw * d), 0.02);
  const double sigma_cp = std::min(compression / section.area(), 0.2 * fc);
  const double v_min = 0.035 * std::sqrt(k * k * k * fc);
  return (std::max(0.18 * k * std::cbrt(100 * rho_l * fc), v_min) + 0.15 * sigma_cp) * bw * d;
}

// Inclined cracks carry the bars' tension up the column, which turns the chord by the curvature
// times z / 3.
double shift_length(const MainBars& bars, const Body& body) {
  const double z = bars.depth - (bounds_of(body).depth() - bars.depth);
  return std::max(z, 0.0) / 3;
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
             "the base is taken as rigid, as the rule for slip is for bars that yield before the "
             "peak, in concrete whose strength is known");
  }
  if (fc == 0) return;
  add_note(
      messages, "from-memory",
      "these rules were written from memory, and have been checked against no public "
      "source: the shear modulus of Elwood and Eberhard (2009){}{}",
      slips ? "; the parabola of slip of Otani (1974); the test of EN 1998-3 for shear cracks" : "",
      hinge.buckling_displacement ? "; the drift at bar buckling of Berry and Eberhard (2005)"
                                  : "");
}

}  // namespace

Flexibility flexibility_of(const Section& section, const Pushover& pushover, const BaseCurve& base,
                           const Hinge& hinge) {
  const SectionPoint first = first_yield_of(base);
  const double curvature = base.curvature_of(first);
  const double moment = base.moment_of(first);
  if (curvature <= 0 || moment <= 0) return {};

  const double fc = concrete_strength(section);
  // Where cracking gives the peak, the moment says nothing of the stress in the bars.
  const SectionPoint& peak = base.bending().peak;
  const bool peaks_first = peak.arc_length < first.arc_length;
  const bool slips = hinge.bars && fc > 0 && !peaks_first;
  // The code's av, which is 1 if shear cracks come before yield.
  const bool av = slips && nominal_moment(base, first) >
                               pushover.length * cracking_shear(section, *hinge.bars, fc, base);
  const double shift = av ? shift_length(*hinge.bars, base.body()) : 0;
  const double whole = pushover.hinge_length.value_or(hinge.length + shift);
  const double longest = pushover.length / 4;  // That the element's rule of integration can take.
  constexpr double least_share_within = 0.05;
  const double within = std::min(std::max(whole - shift, least_share_within * whole), longest);
  const double beyond = whole - within;
  Flexibility found{
      .hinge_within = within,
      .hinge_beyond = beyond,
      .joint = beyond < (1 - 1e-9) * shift ? (shift - beyond) * curvature / moment : 0,
      .first_yield = base.curvature_of(peaks_first ? peak : first) * pushover.length *
                     (pushover.length / 3 + shift),
      .slip = slips ? slip_of(*hinge.bars, fc, base, first) : BondSlip{}};
  note_rules(found.messages, fc, slips, hinge);
  if (whole - shift > longest) {
    add_note(found.messages, "long-hinge",
             "the element has room for a hinge of only {:.4g}, so the rest is taken to lie in the "
             "footing, and adds to the displacement before yield too",
             as_length(longest + shift));
  }
  return found;
}

// Cracked concrete has a shear modulus of 0.2 E (Elwood and Eberhard, 2009), which is about half of
// its elastic one. That is what the creep of torsion_and_shear does, and to the concrete alone.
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
