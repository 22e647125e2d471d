// The knee of Menegotto and Pinto (1973) on vectors. Highway includes this once for each
// instruction set.
#if defined(FLEXURA_LAWS_KNEE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_LAWS_KNEE_INL
#undef FLEXURA_LAWS_KNEE_INL
#else
#define FLEXURA_LAWS_KNEE_INL
#endif

#include "response/fibre/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

/// At the share x of the way to the corner, the secant of a knee of sharpness R is q^(-1/R), where
/// q = 1 + x^R. Each stage waits on the one before, so a caller with many vectors is faster if it
/// takes them all through one stage before the next.
template <class Number>
struct KneePowers {
  static constexpr double least_exponent = -300;  // Of two. So small a power is nothing beside 1.
  Number exponent;                                // log2 x^R
  Number power;                                   // The lesser of x^R and its inverse.
  Number log_secant;

  HWY_INLINE void find_exponent(Number x, auto sharpness) {
    constexpr double least_share = 1e-100;
    exponent = sharpness * log2(greater(x, least_share));
  }
  HWY_INLINE void find_power() { power = exp2(greater(0 - magnitude(exponent), least_exponent)); }
  /// `bluntness` is 1 / R.
  HWY_INLINE void find_log_secant(auto bluntness) {
    log_secant = (greater(exponent, 0) + log2_near_one(1 + power)) * (0 - bluntness);
  }
  /// The secant and the tangent, as shares of the way from the last slope to the first.
  [[nodiscard]] HWY_INLINE StressOf<Number> shares() const {
    const Number secant = exp2(greater(log_secant, least_exponent));
    return {secant, secant * (if_positive(exponent, power, 1) / (1 + power))};
  }
};

/// The lanes that may have left the first slope by more than rounding, where x^R passes 1e-14.
HWY_INLINE Mask knee_bends(Doubles x, Doubles sharpness) {
  return hn::Gt(sharpness * log2_at_most(x), all(-46));
}

/// Knee::at, where the shape may differ from lane to lane. `per_corner` is one over the magnitude
/// of the corner's strain, and `strain` may have either sign.
template <class Number, class Shape>
HWY_INLINE StressOf<Number> round_knee(Number strain, double modulus, double hardening,
                                       Shape per_corner, Shape sharpness, Shape bluntness) {
  KneePowers<Number> powers;
  powers.find_exponent(magnitude(strain) * per_corner, sharpness);
  powers.find_power();
  powers.find_log_secant(bluntness);
  const auto [secant, slope] = powers.shares();
  return {modulus * strain * (hardening + (1 - hardening) * secant),
          modulus * (hardening + (1 - hardening) * slope)};
}

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
