#include "members/cantilever/base_curve.hpp"

namespace flexura::detail {

double Strains::excess(const Body& body, const StrainPlane& plane) const {
  double worst = 0;
  // A tendon is stretched from its prestrain, but yields at a total strain.
  const auto stretch = [&](const Law& law, double strain, double prestrain) {
    if (law.tension.yield == infinity) return;
    worst = std::max(worst, steel ? (strain - prestrain) / *steel : strain / law.tension.yield);
  };
  for (const Zone& zone : body.zones) {
    const Law& law = zone.material.law();
    for (const Ring& ring : zone.rings) {
      for (const Point corner : ring) {
        const double strain = strain_at(plane + zone.initial, corner);
        if (law.kind == Kind::concrete) worst = std::max(worst, -strain / concrete);
        stretch(law, strain, 0);
      }
    }
  }
  for (const BarSet& set : body.bar_sets) {
    if (set.displaced) continue;
    const double prestrain = set.role == BarRole::tendon ? set.initial : 0;
    for (const Bar& bar : set.bars)
      stretch(set.material.law(), strain_at(plane, bar.at) + set.initial, prestrain);
  }
  return worst - 1;
}

BaseCurve::BaseCurve(const Section& section, const CurveOptions& options)
    : options_(options),
      response_(response_for(section, options)),
      frame_(section, options.reference.of(section), bearing(options.angle), *response_) {}

std::optional<Failure> BaseCurve::trace() {
  thresholds_ = thresholds_for(body(), options_);
  auto traced = bend(*response_, thresholds_, bending_options(options_, frame_));
  if (const Failure* failure = std::get_if<Failure>(&traced)) return *failure;
  Bending& bent = bending_.emplace(std::get<Bending>(std::move(traced)));

  const Loading& loading = bent.equilibrium.loading();
  const auto at_rest = carry(*response_, loading, bent.path.states.front(), thresholds_,
                             loading.held + Forces{0, -frame_.shift(options_.axial).y, 0});
  if (!at_rest) {
    return failed("axial-exceeded",
                  "the section cannot carry this axial load at the reference point");
  }
  std::vector<SectionPoint> states{bent.equilibrium.start_at(*at_rest)};
  for (const SectionPoint& state : while_it_carries(bent)) {
    if (state.arc_length > states.front().arc_length) states.push_back(state);
  }
  // The earlier state stands in where a step bridges a tiny gap between two branches.
  const auto between = [&bent](const SectionPoint& a, const SectionPoint& b, double arc_length) {
    return bent.equilibrium.between(a, b, arc_length).value_or(a);
  };
  curve_ = TracedCurve<SectionPoint>(std::move(states), between);
  return std::nullopt;
}

std::optional<SectionPoint> BaseCurve::first(const Strains& strains) const {
  return curve_.first_where(
      [&](const SectionPoint& state) { return strains.excess(body(), state.plane); });
}

}  // namespace flexura::detail
