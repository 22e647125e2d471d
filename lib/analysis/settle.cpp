#include "analysis/settle.hpp"

#include "section/exact_integral.hpp"

namespace flexura::detail {
namespace {

// Terms in 1, x and y: of a strain, or of what the stresses leave unbalanced.
struct Terms {
  double one = 0;
  Point slope;
};

Terms moved(const Terms& from, const Terms& step, double share) {
  return {from.one + share * step.one, from.slope + share * step.slope};
}

double work(const Terms& forces, const Terms& strain) {
  return forces.one * strain.one + dot(forces.slope, strain.slope);
}

double rms(const Terms& strain, const AreaMoments& m) {
  const auto [x, y] = strain.slope;
  const double mean = strain.one * (strain.one + 2 * (m.x * x + m.y * y));
  return std::sqrt(std::max(0.0, mean + m.xx * x * x + 2 * m.xy * x * y + m.yy * y * y));
}

StrainPlane plane_of(const Terms& strain) { return {strain.one, -strain.slope.y, -strain.slope.x}; }

// By elimination; there is none unless the tangent is positive definite.
std::optional<Terms> newton_step(const AreaMoments& t, const Terms& left, bool hold_y) {
  if (!(t.area > 0)) return std::nullopt;
  const Point centre = t.centroid();
  const double xx = t.xx - t.x * centre.x;
  if (!(xx > 1e-12 * std::abs(t.xx))) return std::nullopt;
  const double xy = t.xy - t.x * centre.y;
  const double yy = t.yy - t.y * centre.y - xy * xy / xx;
  if (!hold_y && !(yy > 1e-12 * std::abs(t.yy))) return std::nullopt;
  const Point rest = left.one * centre - left.slope;
  const double y = hold_y ? 0 : (rest.y - rest.x * xy / xx) / yy;
  const Point slope{(rest.x - xy * y) / xx, y};
  return Terms{-left.one / t.area - dot(centre, slope), slope};
}

}  // namespace

Settler::Settler(const Body& body)
    : body_(body), box_(bounds_of(body)), strength_(strength_of(body)) {
  AreaMoments sum;
  for_each_area(body, [&](const Material& /*material*/, const AreaMoments& m) { sum.add(m); });
  shape_.add(sum, 1 / sum.area);
}

std::optional<StrainPlane> Settler::settle(const Forces& forces, const StrainPlane& from,
                                           bool hold_kx) const {
  AreaMoments tangent;
  const auto unbalanced = [&](const Terms& strain) {
    const Integrals sums = integrate(body_, plane_of(strain));
    tangent = sums.tangent;
    return Terms{sums.force - forces.axial,
                 {sums.first.x + forces.my, hold_kx ? 0 : sums.first.y + forces.mx}};
  };
  Terms strain{from.strain, {-from.ky, -from.kx}};
  Terms left = unbalanced(strain);
  double reach = 0.05 * rms(strain, shape_) + 1e-9;
  for (int count = 0; count < 60 && rms(strain, shape_) < 1; ++count) {
    const double miss = std::max({std::abs(left.one), std::abs(left.slope.x) / box_.width(),
                                  std::abs(left.slope.y) / box_.depth()});
    if (miss <= 1e-12 * strength_ * std::min(1.0, 500 * rms(strain, shape_)))
      return plane_of(strain);

    // Where the tangent has lost its stiffness, that of an elastic body keeps the step downhill.
    auto step = newton_step(tangent, left, hold_kx);
    for (double added = 1e-6 * strength_; !step && added < 1e12 * strength_; added *= 4) {
      AreaMoments stiffer = tangent;
      stiffer.add(shape_, added);
      step = newton_step(stiffer, left, hold_kx);
    }
    if (!step) break;
    double share = std::min(1.0, reach / rms(*step, shape_));
    if (share < 1) reach *= 2;

    // The energy falls along the step while the work is negative.
    const double first = work(left, *step);
    left = unbalanced(moved(strain, *step, share));
    if (work(left, *step) > -0.5 * first) {
      double low = 0;
      double high = share;
      for (int cut = 0; std::abs(work(left, *step)) > -0.5 * first; ++cut) {
        if (cut == 20) return std::nullopt;
        (work(left, *step) > 0 ? high : low) = share;
        share = (low + high) / 2;
        left = unbalanced(moved(strain, *step, share));
      }
    }
    strain = moved(strain, *step, share);
  }
  return std::nullopt;
}

}  // namespace flexura::detail
