#include "analysis/methods/plate_strips.hpp"

#include "model/geometry/plane.hpp"
#include "support/gauss.hpp"

namespace flexura::detail {
namespace {

using Eigen::Matrix4d;
using Eigen::Vector4d;

// Adds to the terms for stretching and for bending.
void add_terms(StripMatrix& terms, const Matrix4d& stretching, const Matrix4d& bending) {
  for (int row = 0, term = 0; row < 4; ++row) {
    for (int column = 0; column <= row; ++column)
      terms.col(term++) += StripTerm{stretching(row, column), bending(row, column)};
  }
}

}  // namespace

// Across the strip, u and v are linear and w is cubic. Along it, u and w are sines and v a cosine.
// Each vector gives one quantity from the freedoms: (u, v) or (w, rotation) at one edge and then at
// the other.
PlateStrips plate_strips(const Plate& plate, int count, double nu, const StrainPlane& stress) {
  const double b = length(plate.to - plate.from) / count;
  const double t = plate.thickness;
  const double first_stress = strain_at(stress, plate.from);
  const double stress_rise = (strain_at(stress, plate.to) - first_stress) / count;
  const auto square = [](const Vector4d& p) -> Matrix4d { return p * p.transpose(); };
  const auto cross = [](const Vector4d& p, const Vector4d& q) -> Matrix4d {
    return p * q.transpose() + q * p.transpose();
  };
  const StripMatrix zero = StripMatrix::Zero();
  PlateStrips strips{{zero, zero, zero, zero}, zero, zero, count};
  for (const auto& [s, weight] : gauss_rule<4>()) {
    const double r = 1 - s;
    const Vector4d u{r, 0, s, 0};
    const Vector4d v{0, r, 0, s};
    const Vector4d du{-1 / b, 0, 1 / b, 0};
    const Vector4d dv{0, -1 / b, 0, 1 / b};
    const Vector4d w{r * r * (1 + 2 * s), b * s * r * r, s * s * (1 + 2 * r), -b * s * s * r};
    const Vector4d dw{-6 * s * r / b, r * (1 - 3 * s), 6 * s * r / b, s * (3 * s - 2)};
    const Vector4d ddw = Vector4d{(12 * s - 6) / b, 6 * s - 4, (6 - 12 * s) / b, 6 * s - 2} / b;
    const double volume = weight * b * t;
    const double shear = (1 - nu) / 2;

    // The strains are du across, -k v along, and k u + dv in shear. The curvatures are -ddw across,
    // k^2 w along, and 2 k dw in twist.
    const double stiffness = volume / (1 - nu * nu);
    const double rigidity = stiffness * t * t / 12;
    add_terms(strips.elastic[0], stiffness * (square(du) + shear * square(dv)),
              rigidity * square(ddw));
    add_terms(strips.elastic[1], stiffness * (shear * cross(u, dv) - nu * cross(du, v)),
              Matrix4d::Zero());
    add_terms(strips.elastic[2], stiffness * (square(v) + shear * square(u)),
              rigidity * (4 * shear * square(dw) - nu * cross(ddw, w)));
    add_terms(strips.elastic[3], Matrix4d::Zero(), rigidity * square(w));
    // The work of the stress as the strip shortens.
    StripMatrix work = zero;
    add_terms(work, volume * (square(u) + square(v)), volume * square(w));
    strips.geometric += (first_stress + s * stress_rise) * work;
    strips.geometric_rise += stress_rise * work;
  }
  return strips;
}

EdgeStiffness edge_stiffness(const PlateStrips& strips, double k, double load, StripPivots& found) {
  const auto& elastic = strips.elastic;
  const double k2 = k * k;
  const StripMatrix first =
      elastic[0] + k * elastic[1] + k2 * (elastic[2] + k2 * elastic[3] - load * strips.geometric);
  StripTerm near_a = first.col(0), near_b = first.col(1), near_d = first.col(2);
  StripBlock link{first.col(3), first.col(4), first.col(6), first.col(7)};
  StripTerm far_a = first.col(5), far_b = first.col(8), far_d = first.col(9);
  StripTerm determinants = StripTerm::Ones();
  for (int i = 1; i < strips.count; ++i) {
    const double fall = i * k2 * load;
    const auto term = [&](int j) -> StripTerm {
      return first.col(j) - fall * strips.geometric_rise.col(j);
    };
    // The pivot [a b; b d] is the line between the strips so far and the next one.
    const StripTerm a = far_a + term(0), b = far_b + term(1), d = far_d + term(2);
    const StripTerm determinant = a * d - b * b;
    determinants *= determinant;
    if (!(a.min(determinant).minCoeff() > 0))
      found.negative += static_cast<int>((a <= 0 || determinant <= 0).count() +
                                         (a <= 0 && determinant > 0).count());
    // How that line follows the near edge, and the far edge of the next strip.
    const StripTerm inverse = determinant.inverse();
    const auto solve = [&](const StripBlock& m) -> StripBlock {
      return {(d * m.a - b * m.c) * inverse, (d * m.b - b * m.d) * inverse,
              (a * m.c - b * m.a) * inverse, (a * m.d - b * m.b) * inverse};
    };
    const StripBlock next{term(3), term(4), term(6), term(7)};
    const StripBlock by_near = solve(link);
    const StripBlock by_far = solve(next.transposed());
    near_a -= link.a * by_near.a + link.c * by_near.c;
    near_b -= link.a * by_near.b + link.c * by_near.d;
    near_d -= link.b * by_near.b + link.d * by_near.d;
    link = {-(next.a * by_near.a + next.b * by_near.c), -(next.a * by_near.b + next.b * by_near.d),
            -(next.c * by_near.a + next.d * by_near.c), -(next.c * by_near.b + next.d * by_near.d)};
    far_a = term(5) - (next.a * by_far.a + next.b * by_far.c);
    far_b = term(8) - (next.a * by_far.b + next.b * by_far.d);
    far_d = term(9) - (next.c * by_far.b + next.d * by_far.d);
  }
  found.multiply(determinants(0));
  found.multiply(determinants(1));
  return {{near_a, near_b, near_b, near_d}, link, {far_a, far_b, far_b, far_d}};
}

}  // namespace flexura::detail
