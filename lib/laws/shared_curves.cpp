#include "laws/shared_curves.hpp"
#include "laws/knee-inl.hpp"
#include "laws/shared_curves-inl.hpp"
#include "response/cyclic/polynomial-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {
namespace {

struct KneeEquation {
  Knee knee;
  Point pole;  // The nearest root of x^R = -1, in the complex plane.

  template <class Number>
  [[nodiscard]] HWY_INLINE StressOf<Number> at(Number strain) const {
    return round_knee(strain, knee.modulus, knee.hardening, 1 / knee.corner, knee.sharpness,
                      1 / knee.sharpness);
  }

  // There is also a branch point at zero.
  [[nodiscard]] double clearance(double strain) const {
    const double x = std::abs(strain) / knee.corner;
    return knee.corner * std::min(x, length({x - pole.x, pole.y}));
  }
};

Branch knee_curve(const Knee& knee, double to) {
  const double turn = std::numbers::pi / knee.sharpness;
  return curved_branch(KneeEquation{knee, {std::cos(turn), std::sin(turn)}}, to, knee.corner);
}

Branch popovics_curve(double strength, double peak, double k) {
  const double radius = std::pow(k - 1, 1 / k);
  const double turn = std::numbers::pi / k;
  const Point pole{radius * std::cos(turn), radius * std::sin(turn)};
  return concrete_branch(Popovics{-strength, -1 / peak, k, pole}, peak);
}

struct Horner : Polynomial {
  template <class Number>
  [[nodiscard]] HWY_INLINE StressOf<Number> at(Number strain) const {
    return on_polynomial(*this, strain);
  }

  [[nodiscard]] static double clearance(double /*strain*/) { return infinity; }
};

Branch polynomial_curve(const Polynomial& polynomial) {
  return curved_branch(Horner{polynomial}, infinity, std::abs(polynomial.centre));
}

}  // namespace
}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexura::detail {

HWY_EXPORT(knee_curve);
HWY_EXPORT(popovics_curve);
HWY_EXPORT(polynomial_curve);

Stress Knee::at(double strain) const {
  return HWY_DYNAMIC_DISPATCH(knee_curve)(*this, infinity).at(strain);
}

std::vector<Branch> Knee::branches(double to) const {
  // The curve leaves each line by a share of x^R / R, or x^-R / R.
  constexpr double rounding = 1e-14;
  const double share = std::pow(rounding, 1 / sharpness);
  const double straight_again = corner / share;
  std::vector<Branch> pieces{line_to(corner * share, 0, 0, modulus),
                             HWY_DYNAMIC_DISPATCH(knee_curve)(*this, std::min(straight_again, to))};
  if (to > straight_again)
    pieces.push_back(line_to(to, corner, modulus * corner, hardening * modulus));
  return pieces;
}

Branch popovics_branch(double strength, double peak, double k) {
  return HWY_DYNAMIC_DISPATCH(popovics_curve)(strength, peak, k);
}

Branch polynomial_branch(const Polynomial& polynomial) {
  return HWY_DYNAMIC_DISPATCH(polynomial_curve)(polynomial);
}

}  // namespace flexura::detail
#endif
