// Arithmetic on a vector of fibres, spelt as it is for one double, so that a formula is written
// once for both. Highway includes this once for each instruction set.
#if defined(FLEXURA_FIBRE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_FIBRE_LANES_INL
#undef FLEXURA_FIBRE_LANES_INL
#else
#define FLEXURA_FIBRE_LANES_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <bit>
#include <numbers>

#include "model/material/branch.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Doubles = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
using Stresses = StressOf<Doubles>;

HWY_INLINE Doubles all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE double total(Doubles lanes) { return hn::GetLane(hn::SumOfLanes(Tag(), lanes)); }

#if HWY_TARGET != HWY_SCALAR
/// The total of the even lanes, and that of the odd.
template <class Lanes>
HWY_INLINE auto fold_to_pair(Lanes /*lanes*/, hn::Vec<Lanes> values) {
  if constexpr (hn::MaxLanes(Lanes()) == 2) {
    return values;
  } else {
    const hn::Half<Lanes> half;
    return fold_to_pair(half, hn::LowerHalf(half, values) + hn::UpperHalf(half, values));
  }
}
#endif

/// Adds the total of `a` to `sum_a`, and that of `b` to `sum_b`, for little more than the cost of
/// one.
HWY_INLINE void add_totals(double& sum_a, Doubles a, double& sum_b, Doubles b) {
#if HWY_TARGET == HWY_SCALAR
  sum_a += total(a);
  sum_b += total(b);
#else
  const auto pair =
      fold_to_pair(Tag(), hn::InterleaveLower(Tag(), a, b) + hn::InterleaveUpper(Tag(), a, b));
  sum_a += hn::GetLane(pair);
  sum_b += hn::GetLane(hn::Shuffle01(pair));
#endif
}

// Highway has the operators between two vectors.
HWY_INLINE Doubles operator+(double a, Doubles b) { return all(a) + b; }
HWY_INLINE Doubles operator+(Doubles a, double b) { return a + all(b); }
HWY_INLINE Doubles operator-(double a, Doubles b) { return all(a) - b; }
HWY_INLINE Doubles operator-(Doubles a, double b) { return a - all(b); }
HWY_INLINE Doubles operator*(double a, Doubles b) { return all(a) * b; }
HWY_INLINE Doubles operator*(Doubles a, double b) { return a * all(b); }
HWY_INLINE Doubles operator/(double a, Doubles b) { return all(a) / b; }

HWY_INLINE double lesser(double a, double b) { return std::min(a, b); }
HWY_INLINE Doubles lesser(Doubles a, double b) { return hn::Min(a, all(b)); }
HWY_INLINE double greater(double a, double b) { return std::max(a, b); }
HWY_INLINE Doubles greater(Doubles a, double b) { return hn::Max(a, all(b)); }
HWY_INLINE double magnitude(double x) { return std::abs(x); }
HWY_INLINE Doubles magnitude(Doubles x) { return hn::Abs(x); }

HWY_INLINE bool any(Mask lanes) { return !hn::AllFalse(Tag(), lanes); }
HWY_INLINE bool every(Mask lanes) { return hn::AllTrue(Tag(), lanes); }

/// `a` in the lanes of `first`, and `b` in the others.
HWY_INLINE Doubles choose(Mask first, Doubles a, Doubles b) { return hn::IfThenElse(first, a, b); }
HWY_INLINE Doubles choose(Mask first, double a, double b) { return choose(first, all(a), all(b)); }
HWY_INLINE Stresses choose(Mask first, Stresses a, Stresses b) {
  return {choose(first, a.value, b.value), choose(first, a.tangent, b.tangent)};
}
HWY_INLINE double if_positive(double x, double a, double b) { return x > 0 ? a : b; }
HWY_INLINE Doubles if_positive(Doubles x, Doubles a, double b) {
  return choose(hn::Gt(x, all(0)), a, all(b));
}

HWY_INLINE double log(double x) { return std::log(x); }
HWY_INLINE Doubles log(Doubles x) { return hn::Log(Tag(), x); }
HWY_INLINE double exp(double x) { return std::exp(x); }
HWY_INLINE Doubles exp(Doubles x) { return hn::Exp(Tag(), x); }
HWY_INLINE double expm1(double x) { return std::expm1(x); }
HWY_INLINE Doubles expm1(Doubles x) { return hn::Expm1(Tag(), x); }
/// Highway documents this only from zero up.
HWY_INLINE double log1p(double x) { return std::log1p(x); }
HWY_INLINE Doubles log1p(Doubles x) { return hn::Log1p(Tag(), x); }

// Logarithms and powers of two, for laws with a fractional exponent. They are right to a few units
// of rounding, and faster than Highway's because they handle no special values and keep their
// chains of dependent steps short.
using BitsTag = hn::RebindToUnsigned<Tag>;
inline constexpr int fraction_bits = 52;
inline constexpr double exponent_bias = 1023;

HWY_INLINE hn::Vec<BitsTag> bits_of(Doubles x) { return hn::BitCast(BitsTag(), x); }
HWY_INLINE hn::Vec<BitsTag> bits_of(double x) {
  return hn::Set(BitsTag(), std::bit_cast<std::uint64_t>(x));
}
HWY_INLINE Doubles from_bits(hn::Vec<BitsTag> bits) { return hn::BitCast(Tag(), bits); }

HWY_INLINE double log2(double x) { return std::log2(x); }
HWY_INLINE double exp2(double x) { return std::exp2(x); }

/// e + log2((1 + s) / (1 - s)), where that ratio is from sqrt(1/2) to sqrt(2).
HWY_INLINE Doubles log2_series(Doubles e, Doubles s) {
  // The logarithm is s p(s^2), where p is a Chebyshev fit to (2 / ln 2) atanh(s) / s.
  constexpr std::array c{2.885390081777927,  0.9617966939243345,  0.5770780172463286,
                         0.4121984020482752, 0.32061638813224547, 0.2614442493522915,
                         0.2429160853987535};
  const Doubles z = s * s;
  const Doubles z2 = z * z;
  const Doubles low = (c[0] + c[1] * z) + z2 * (c[2] + c[3] * z);
  const Doubles high = (c[4] + c[5] * z) + z2 * c[6];
  return e + s * (low + z2 * z2 * high);
}

/// For x from 1e-300 to 1e300.
HWY_INLINE Doubles log2(Doubles x) {
  // x = 2^e m, with m from sqrt(1/2) to sqrt(2). In the sum 2^52 + n, the low bits hold n.
  constexpr double lowest = std::numbers::sqrt2 / 2;
  const auto biased = hn::ShiftRight<fraction_bits>(bits_of(x) + (bits_of(1.0) - bits_of(lowest)));
  const Doubles e = from_bits(hn::Or(biased, bits_of(0x1p52))) - (0x1p52 + exponent_bias);
  const Doubles m = from_bits(bits_of(x) + bits_of(1.0) - hn::ShiftLeft<fraction_bits>(biased));
  return log2_series(e, (m - 1) / (m + 1));
}

/// For x from 1 to 2.
HWY_INLINE double log2_near_one(double x) { return std::log2(x); }
HWY_INLINE Doubles log2_near_one(Doubles x) {
  return log2_series(all(0.5), (x - std::numbers::sqrt2) / (x + std::numbers::sqrt2));
}

/// No less than log2 x, and at most 0.09 more. x may be zero, but has no sign.
HWY_INLINE Doubles log2_at_most(Doubles x) {
  // The bits of x = 2^e (1 + f), read as a fixed-point number, are e + f and the bias.
  constexpr int exponent_bits = 11;
  constexpr double widest_gap = 0.0861;  // Of log2(1 + f) above f.
  const auto fixed = hn::Or(hn::ShiftRight<exponent_bits>(bits_of(x)), bits_of(0x1p11));
  return from_bits(fixed) - (0x1p11 + exponent_bias - widest_gap);
}

/// For x from -1000 to 1000.
HWY_INLINE Doubles exp2(Doubles x) {
  // x = n + f, with f from -1/2 to 1/2. Adding this rounds x, and leaves n in the low bits.
  constexpr double rounder = 0x1.8p52;
  const Doubles shifted = x + rounder;
  const Doubles f = x - (shifted - rounder);

  // A Chebyshev fit to 2^f, which is exact at zero.
  constexpr std::array c{1.0,
                         0.6931471805599453,
                         0.24022650695910097,
                         0.0555041086648216,
                         0.009618129107606888,
                         0.0013333558146416936,
                         0.0001540353044173605,
                         1.525273382983612e-05,
                         1.321544258792169e-06,
                         1.0178062445845774e-07,
                         7.072585949269223e-09,
                         4.4549605981865186e-10};
  const Doubles f2 = f * f;
  const Doubles f4 = f2 * f2;
  const Doubles low = (c[0] + c[1] * f) + f2 * (c[2] + c[3] * f);
  const Doubles middle = (c[4] + c[5] * f) + f2 * (c[6] + c[7] * f);
  const Doubles high = (c[8] + c[9] * f) + f2 * (c[10] + c[11] * f);
  const Doubles power = low + f4 * (middle + f4 * high);
  return from_bits(bits_of(power) + hn::ShiftLeft<fraction_bits>(bits_of(shifted)));
}

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
