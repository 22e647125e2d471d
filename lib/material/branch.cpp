#include "material/branch.hpp"

namespace flexura::detail {

Stress Branch::curved_at(double strain) const {
  const double n = strain / peak_strain;
  const double k = shape;
  Stress unit;
  if (form == Form::sargin) {
    const double below = 1 + (k - 2) * n;
    unit = {n * (k - n) / below, (k - 2 * n - (k - 2) * n * n) / (below * below)};
  } else if (form == Form::parabola && k == 2) {
    const double within = std::min(n, 1.0);
    unit = {within * (2 - within), 2 * (1 - within)};
  } else if (form == Form::parabola) {
    // expm1 and log1p keep the digits of a small strain.
    const double within = std::min(n, 1.0);
    unit = {-std::expm1(k * std::log1p(-within)), k * std::pow(1 - within, k - 1)};
  } else {
    const double power = std::min(std::pow(std::max(n, 0.0), k), 1e100);
    const double below = k - 1 + power;
    unit = {k * n / below, k * (k - 1) * (1 - power) / (below * below)};
  }
  return {peak_stress * unit.value, peak_stress / peak_strain * unit.tangent};
}

double Branch::clearance(double strain) const {
  const double n = strain / peak_strain;
  double distance = infinity;
  if (form == Form::sargin && shape != 2) {
    distance = std::abs(n - 1 / (2 - shape));
  } else if (form == Form::parabola && shape != 2) {
    distance = std::abs(1 - n);
  } else if (form == Form::popovics) {
    // A branch point at zero, and poles where n^k = 1 - k.
    const double radius = std::pow(shape - 1, 1 / shape);
    const double turn = std::numbers::pi / shape;
    distance =
        std::min(std::abs(n), length({n - radius * std::cos(turn), radius * std::sin(turn)}));
  }
  return distance * std::abs(peak_strain);
}

}  // namespace flexura::detail
