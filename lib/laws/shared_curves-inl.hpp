// The equations that more than one law takes, for formula-inl.hpp and for cyclic rules. Highway
// includes this once for each instruction set.
#if defined(FLEXURA_LAWS_SHARED_CURVES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_LAWS_SHARED_CURVES_INL
#undef FLEXURA_LAWS_SHARED_CURVES_INL
#else
#define FLEXURA_LAWS_SHARED_CURVES_INL
#endif

#include "laws/formula-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

// The integrals of t^j x^power, where x runs from `a` to `b`, by parts.
inline std::array<double, BranchMoments::orders> power_moments(double a, double b, double power) {
  std::array<double, BranchMoments::orders> moments = {};
  for (std::size_t j = 0; j < BranchMoments::orders; ++j) {
    double factor = 1;
    for (std::size_t i = 0; i <= j; ++i) {
      const double raised = power + static_cast<double>(i + 1);
      factor /= raised * (b - a);
      moments[j] += factor * (std::pow(b, raised) - (i == j ? std::pow(a, raised) : 0));
      factor *= -static_cast<double>(j - i);
    }
  }
  return moments;
}

// From the origin to a level peak: stress = peak (1 - (1 - n)^k), where n is the strain over that
// at the peak.
struct Parabola {
  double stress;      // At the peak; signed.
  double per_strain;  // One over the strain there; signed.
  double k;

  template <class Number>
  [[nodiscard]] HWY_INLINE StressOf<Number> at(Number strain) const {
    constexpr double almost_one = 1 - 2e-16;  // Keeps the logarithm finite at the peak.
    constexpr double least_exponent = -200;   // Where the power is nothing, and expm1 still valid.
    const Number n = lesser(greater(strain * per_strain, 0), almost_one);
    // (1 - n)^(k - 1) - 1, in a form that keeps the digits of a small strain.
    const Number less_one = expm1(greater((1 - k) * log1p(n / (1 - n)), least_exponent));
    return {stress * (n - less_one * (1 - n)), stress * per_strain * k * (1 + less_one)};
  }

  [[nodiscard]] double clearance(double strain) const { return std::abs(strain - 1 / per_strain); }

  [[nodiscard]] std::optional<BranchMoments> moments(double from, double to,
                                                     const Formula& self) const {
    // Over a short stretch the closed form loses its digits to cancellation.
    if (self.one_rule_spans(from, to)) return std::nullopt;
    return closed_moments(from, to);
  }

  [[nodiscard]] BranchMoments closed_moments(double from, double to) const {
    const double a = std::max(1 - from * per_strain, 0.0);
    const double b = std::max(1 - to * per_strain, 0.0);
    BranchMoments sum{power_moments(a, b, k), power_moments(a, b, k - 1)};
    for (std::size_t j = 0; j < BranchMoments::orders; ++j) {
      sum.stress[j] = stress * (1 / static_cast<double>(j + 1) - sum.stress[j]);
      sum.tangent[j] *= k * stress * per_strain;
    }
    return sum;
  }
};

// The same with k = 2, the usual case, which needs no logarithm.
struct Square {
  double stress;
  double per_strain;

  template <class Number>
  [[nodiscard]] HWY_INLINE StressOf<Number> at(Number strain) const {
    const Number n = strain * per_strain;
    return {stress * (n * (2 - n)), 2 * stress * per_strain * (1 - n)};
  }

  [[nodiscard]] static double clearance(double /*strain*/) { return infinity; }

  [[nodiscard]] std::optional<BranchMoments> moments(double from, double to,
                                                     const Formula& /*self*/) const {
    return closed_moments(from, to);
  }

  // With n = a + b t, both are polynomials in t.
  [[nodiscard]] BranchMoments closed_moments(double from, double to) const {
    const double a = from * per_strain;
    const double b = (to - from) * per_strain;
    BranchMoments sum;
    for (std::size_t j = 0; j < BranchMoments::orders; ++j) {
      const auto m = static_cast<double>(j + 1);
      sum.stress[j] = stress * (a * (2 - a) / m + 2 * b * (1 - a) / (m + 1) - b * b / (m + 2));
      sum.tangent[j] = 2 * stress * per_strain * ((1 - a) / m - b / (m + 1));
    }
    return sum;
  }
};

struct Popovics {
  static constexpr bool costly = true;
  double stress;      // At the peak; negative.
  double per_strain;  // One over the strain there; negative.
  double k;
  Point pole = {};  // The nearest root of n^k = 1 - k, in the complex plane; for `clearance`.

  template <class Number>
  [[nodiscard]] HWY_INLINE StressOf<Number> at(Number strain) const {
    // n^k is kept between 1e-100 and 1e100, where its square is still a number.
    constexpr double widest_exponent = 332;  // Of two.
    const Number n = strain * per_strain;
    const Number exponent = k * log2(greater(n, 1e-100));
    const Number power = exp2(lesser(greater(exponent, -widest_exponent), widest_exponent));
    const Number inverse = 1 / (k - 1 + power);
    return {stress * k * n * inverse,
            stress * per_strain * k * (k - 1) * (1 - power) * (inverse * inverse)};
  }

  // There is also a branch point at zero.
  [[nodiscard]] double clearance(double strain) const {
    const double n = strain * per_strain;
    return std::min(std::abs(n), length({n - pole.x, pole.y})) / -per_strain;
  }
};

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
