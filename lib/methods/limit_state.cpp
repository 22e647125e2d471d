#include "methods/limit_state.hpp"

#include "analysis/notes.hpp"
#include "geometry/width_profile.hpp"
#include "section/exact_integral.hpp"
#include "support/roots.hpp"

namespace flexura {
namespace detail {
namespace {

double elastic_depth(const Body& body, const StrainPlane& plane) {
  std::vector<Bracket> spans;
  for (const Zone& zone : body.zones) {
    if (zone.material.kind() != Kind::steel) continue;
    const Law& law = zone.material.law();
    const StrainPlane total =
        about(plane + zone.initial, {area_moments(zone.rings).centroid().x, 0});
    const double a = (total.strain - law.tension.yield) / total.kx;
    const double b = (total.strain + law.compression.yield) / total.kx;
    for (const Slice& slice : width_profile(zone.rings)) {
      spans.push_back({std::max(slice.low, std::min(a, b)), std::min(slice.high, std::max(a, b))});
    }
  }
  std::sort(spans.begin(), spans.end(), [](Bracket a, Bracket b) { return a.low < b.low; });
  double depth = 0;
  double reached = -infinity;
  for (const Bracket span : spans) {
    if (span.high <= std::max(span.low, reached)) continue;
    depth += span.high - std::max(span.low, reached);
    reached = span.high;
  }
  return depth;
}

// Walks down from the greatest curvature, so that of several roots it meets first the one at which
// the section is stable.
std::optional<Bracket> first_root(const Function& residual, double most) {
  double high = most;
  const double first = residual(high);
  for (int step = 0; step < 70; ++step) {
    const double low = step == 69 ? 0 : 0.8 * high;
    if (residual(low) * first <= 0) return find_root(residual, {low, high}, 1e-14 * high);
    high = low;
  }
  return std::nullopt;
}

}  // namespace

LimitCapacity limit_capacity(const Section& section, const Body& body,
                             const CapacityOptions& options, const Integrator& integrate) {
  const Box box = bounds_of(body);
  const LimitEnvelope envelope(gauges_of(body, {.pivot = options.pivot}));
  const double most = envelope.most_curvature(box.depth());
  const double spare = integrate(envelope.strain(Side::tension, most), most).force - options.axial;
  const Side side = spare > 1e-11 * strength_of(body) ? Side::compression : Side::tension;
  const auto at = [&](double curvature) {
    return integrate(envelope.strain(side, curvature), curvature);
  };
  const auto root = std::abs(spare) <= 1e-11 * strength_of(body)
                        ? Bracket{most, most}
                        : first_root([&](double k) { return at(k).force - options.axial; }, most);
  const double curvature = root ? root->middle() : 0;
  const StrainPlane plane{envelope.strain(side, curvature), curvature, 0};
  if (!root || !(curvature > 0) ||
      detail::integrate(body, plane).tangent.area < -1e-6 * strength_of(body)) {
    return refused<LimitCapacity>(
        "the section cannot carry this axial load as far as a strain limit");
  }
  const Gauge& gauge = envelope.governing(side, curvature);
  if (gauge.mark != Mark::limit) {
    return refused<LimitCapacity>(
        "no strain limit is reached before 20 % strain; give a material a limit_compression or a "
        "limit_tension");
  }
  // A bar on a jump takes whichever stress balances.
  const Integrals low = at(root->low);
  const Integrals high = at(root->high);
  const double rise = high.force - low.force;
  const double share = rise != 0 ? std::clamp((options.axial - low.force) / rise, 0.0, 1.0) : 0;

  LimitCapacity result;
  result.reference = options.reference.of(section);
  result.na_depth = box.high.y - plane.strain / curvature;
  result.curvature = curvature;
  result.material = gauge.material->name();
  result.side = side;
  result.elastic_depth = elastic_depth(body, plane);
  result.notes = buckling_notes(body);
  // A sine series knows nothing of x, so the cross moment is always the exact one.
  const auto sideways = [&](double k) {
    return detail::integrate(body, {envelope.strain(side, k), k, 0}).first.x;
  };
  const Point first{std::lerp(sideways(root->low), sideways(root->high), share),
                    std::lerp(low.first.y, high.first.y, share)};
  const Point up = bearing(options.angle);
  set_moments(result, section,
              options.axial * to_axes(result.reference - section.centroid(), up) - first, up);
  return result;
}

}  // namespace detail

LimitCapacity strain_capacity(const Section& section, const CapacityOptions& options) {
  using namespace detail;
  check_options(options);
  if (is_partial(options)) return refused<LimitCapacity>("the strain method needs full connection");
  const Body body = turned(section.data().body, bearing(options.angle));
  return limit_capacity(section, body, options, [&](double strain, double curvature) {
    return integrate(body, {strain, curvature, 0});
  });
}

}  // namespace flexura
