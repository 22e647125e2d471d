#include "analysis/bending.hpp"

#include <utility>

#include "section/exact_integral.hpp"
#include "support/roots.hpp"

namespace flexura::detail {

Bending::Bending(Body body)
    : body_(std::move(body)), box_(bounds_of(body_)), strength_(strength_of(body_)) {}

FixedAxis::FixedAxis(Body body, std::optional<int> fibres, bool exact) : Bending(std::move(body)) {
  if (!exact) mesh_.emplace(this->body(), fibres);
  for_each_area(this->body(), [&](const Material& material, const AreaMoments& /*moments*/) {
    for (const Branch& branch : material.law().branches) jumps_ |= branch.jump != 0;
  });
}

bool FixedAxis::smooth_over(StrainLine line, double step) const {
  if (jumps_) return false;
  if (mesh_) return mesh_->bars_keep_branches(line, step);
  for (const BarSet& set : body().bar_sets) {
    for (const Bar& bar : set.bars) {
      const double strain = line.at(bar.at.y) + set.initial;
      if (set.material.law().branch_of(strain) != set.material.law().branch_of(strain + step))
        return false;
    }
  }
  return true;
}

Integrals FixedAxis::integrate(double strain, double curvature) const {
  return mesh_ ? mesh_->integrate({strain, curvature})
               : detail::integrate(body(), {strain, curvature, 0});
}

std::optional<StrainPlane> TurningAxis::start_near(const StrainPlane& guess, double axial) const {
  const auto settled = settler_.settle({axial, 0, cross_moment_}, guess, true);
  last_ = settled.value_or(guess);
  rates_ = {};
  return settled;
}

Integrals TurningAxis::integrate(double strain, double curvature) const {
  const double width = box().width();
  const double scale =
      (std::abs(strain) + std::abs(curvature) * box().depth()) / width + 1e-12 / width;
  const double tolerance = 1e-12 * strength() * width * std::min(1.0, 500 * scale * width);
  Integrals sums;
  const auto residual_at = [&](double ky) {
    sums = detail::integrate(body(), {strain, curvature, ky});
    return -sums.first.x - cross_moment_;
  };
  // Where the section is symmetric about y, rounding must not start it turning.
  const double drift = rates_.x * (strain - last_.strain) + rates_.y * (curvature - last_.kx);
  double ky = last_.ky + std::clamp(drift, -scale, scale);
  if (std::abs(ky) < 1e-10 * scale) ky = 0;
  double residual = residual_at(ky);
  double reach = 0.05 * (scale + std::abs(ky));
  for (int count = 0; std::abs(residual) > tolerance && count < 60; ++count) {
    const double newton = sums.tangent.xx > 0 ? std::abs(residual) / sums.tangent.xx : infinity;
    const double next = ky - std::copysign(count < 20 ? std::min(newton, reach) : reach, residual);
    if (newton > reach || count >= 20) reach *= 2;
    const double after = residual_at(next);
    if (after * residual < 0 && std::abs(after) > std::max(0.1 * std::abs(residual), tolerance)) {
      const Bracket root = find_root(residual_at, {std::min(ky, next), std::max(ky, next)},
                                     1e-15 * (scale + std::abs(ky)));
      // A bar on a jump takes whichever stress balances.
      const double low = residual_at(root.low);
      const Integrals below = sums;
      const double high = residual_at(root.high);
      const double share = high != low ? std::clamp(high / (high - low), 0.0, 1.0) : 0;
      sums.add(Integrals(sums), -share);
      sums.add(below, share);
      ky = root.middle();
      residual = 0;
      break;
    }
    ky = next;
    residual = after;
    if (std::abs(ky) > 10 / width + 10 * scale) break;
  }
  found_ = ky;
  AreaMoments& t = sums.tangent;
  if (std::abs(residual) > tolerance) return sums;
  last_ = {strain, curvature, ky};
  rates_ = {};
  if (t.xx > 0) {
    // The stiffness with the cross moment held.
    rates_ = {t.x / t.xx, -t.xy / t.xx};
    t = {t.area - t.x * rates_.x, 0, t.y + t.x * rates_.y, t.xx, 0, t.yy + t.xy * rates_.y};
  }
  return sums;
}

}  // namespace flexura::detail
