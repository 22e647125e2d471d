#include "analysis/methods/buckling_factor.hpp"

#include "support/roots.hpp"

namespace flexura::detail {
namespace {

// Buckling stresses beyond these multiples of the modulus are as good as zero, and as never.
constexpr double least_stress = 1e-12;
constexpr double most_stress = 1e6;
// Each step away from a wrong guess is this much longer than the last.
constexpr double step_growth = 2;

}  // namespace

BucklingFactor::BucklingFactor(StripModel& model, double half_wavelength, double guess,
                               double doubt)
    : model_(&model), half_wavelength_(half_wavelength) {
  const double least = least_stress * model.modulus();
  const double most = most_stress * model.modulus();
  try_factor(std::clamp(guess * (1 + doubt), least, most));
  for (double step = 2 * doubt;; step *= step_growth) {
    if (!buckles() && low_.factor < most) {
      try_factor(std::min(low_.factor * (1 + step), most));
    } else if (low_.factor == 0 && high_.factor > least) {
      try_factor(std::max(high_.factor / (1 + step), least));
    } else {
      return;
    }
  }
}

StripPivots BucklingFactor::try_factor(double factor) {
  const StripPivots pivots = model_->pivots(half_wavelength_, factor);
  (pivots.negative == 0 ? low_ : high_) = {factor, pivots};
  return pivots;
}

// Bounds that have run to either end are as close as they will come.
double BucklingFactor::width() const {
  return low_.factor > 0 && buckles() ? high_.factor / low_.factor - 1 : 0;
}

void BucklingFactor::halve() { try_factor(std::sqrt(low_.factor * high_.factor)); }

BucklingPoint BucklingFactor::point(double tolerance) {
  while (width() > tolerance && high_.pivots.negative > 1) halve();
  if (width() > tolerance) {
    // One mode lies between the bounds, so the determinant passes smoothly through zero.
    const Bound low = low_;
    const Bound high = high_;
    const auto determinant = [&](double factor) {
      const StripPivots at = factor == low.factor    ? low.pivots
                             : factor == high.factor ? high.pivots
                                                     : try_factor(factor);
      const double size =
          std::ldexp(at.product / low.pivots.product, at.exponent - low.pivots.exponent);
      // Its size only guides the search, and must not overflow there.
      const double guide = std::isnan(size) ? 1 : std::clamp(std::abs(size), 1e-50, 1e50);
      return at.negative == 0 ? guide : -guide;
    };
    find_root(determinant, {low.factor, high.factor}, tolerance * low.factor);
  }
  return {half_wavelength_, estimate()};
}

bool BucklingFactor::is_below(BucklingFactor& other, double tolerance) {
  while (high_.factor > other.low_.factor && other.high_.factor > low_.factor) {
    BucklingFactor& wider = width() > other.width() ? *this : other;
    if (wider.width() <= tolerance) break;
    wider.halve();
  }
  return estimate() < other.estimate();
}

}  // namespace flexura::detail
