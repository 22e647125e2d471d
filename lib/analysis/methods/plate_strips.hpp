// The finite strips of one flat plate, and the stiffness that they leave at its two edges. The
// lines between them are eliminated in the plate's own axes, where the matrices are only 2 by 2.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cmath>

#include "model/geometry/shape_data.hpp"
#include "model/section/section_data.hpp"

namespace flexura::detail {

/// What Gaussian elimination finds on the diagonal of the loaded stiffness.
struct StripPivots {
  /// As many modes have buckled as pivots are negative (Wittrick and Williams, 1971). So no mode
  /// can be missed.
  int negative = 0;
  /// Their product, the determinant, is this times 2 to the power of `exponent`.
  double product = 1;
  int exponent = 0;

  void multiply(double factor) {
    product *= factor;
    if (std::abs(product) < 1e100 && std::abs(product) > 1e-100) return;
    int more = 0;
    product = std::frexp(product, &more);
    if (std::isfinite(product)) exponent += more;
  }
};

/// The strips of one flat plate, in its own axes. Stretching in its plane and bending out of it do
/// not affect each other, and each has two freedoms at either edge of a strip. So the two go side
/// by side through the same arithmetic: the first row is for stretching, and the second for
/// bending. The columns are the lower triangle of a symmetric matrix, row by row.
using StripMatrix = Eigen::Array<double, 2, 10>;

struct PlateStrips {
  std::array<StripMatrix, 4> elastic;  // Times 1, k, k^2 and k^4, where k is pi over the half wave.
  StripMatrix geometric;               // Of the first strip, times k^2.
  StripMatrix geometric_rise;          // From each strip to the next.
  int count = 0;
};

/// `stress` is a plane with compression positive. The modulus is 1.
PlateStrips plate_strips(const Plate& plate, int count, double nu, const StrainPlane& stress);

/// A term for stretching, and the same term for bending.
using StripTerm = Eigen::Array2d;

/// The matrix [a b; c d].
struct StripBlock {
  StripTerm a, b, c, d;

  [[nodiscard]] StripBlock transposed() const { return {a, c, b, d}; }
};

struct EdgeStiffness {
  StripBlock near;
  StripBlock link;  // The forces at the far edge, from the movement of the near one.
  StripBlock far;
};

/// `load` is the factor on the stress, over the modulus. The inner lines add their pivots to
/// `found`.
EdgeStiffness edge_stiffness(const PlateStrips& strips, double k, double load, StripPivots& found);

}  // namespace flexura::detail
