// The sizes of an element's vectors and matrices, and the inverse of a small symmetric one.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace flexura::detail {

template <int Size>
using Vec = Eigen::Matrix<double, Size, 1>;
template <int Rows, int Columns = Rows>
using Mat = Eigen::Matrix<double, Rows, Columns>;

// D is 2 in a plane and 3 in space. A section has D strains.

/// The basic system has no rigid movement. Its forces are the axial force at mid-length, the
/// moments at the two ends that go with mx, and in space those that go with my and the torque.
template <int D>
inline constexpr int basic_size = D == 2 ? 3 : 6;

template <int D>
inline constexpr int rotation_size = D == 2 ? 1 : 3;

/// The relative movement of an element is the translation of its second end less that of its
/// first, and then the rotation of each.
template <int D>
inline constexpr int relative_size = D + 2 * rotation_size<D>;

struct Pivots {
  bool positive = true;  // Whether the matrix is positive definite.
  bool singular = false;
};

/// Inverts the first `Count` rows and columns of a symmetric matrix in place, by Gauss-Jordan
/// elimination. It reads only the lower triangle.
template <int Count, int Size>
EIGEN_ALWAYS_INLINE Pivots invert_symmetric(Mat<Size>& a) {
  // A pivot that is this small a share of what it was is mostly rounding.
  constexpr double least_share = 1e-11;
  Vec<Count> diagonal;
  for (int i = 0; i < Count; ++i) diagonal[i] = std::abs(a(i, i));
  Pivots pivots;
  for (int p = 0; p < Count; ++p) {
    const double pivot = a(p, p);
    pivots.positive &= pivot > 0;
    pivots.singular |= !(std::abs(pivot) > least_share * diagonal[p]);
    const double inverse = 1 / pivot;
    Vec<Count> column;
    for (int i = 0; i < Count; ++i) column[i] = i > p ? a(i, p) : a(p, i);
    for (int i = 0; i < Count; ++i) {
      if (i == p) continue;
      const double factor = column[i] * inverse;
      for (int j = 0; j <= i; ++j) a(i, j) -= factor * column[j];
    }
    for (int i = 0; i < Count; ++i) (i > p ? a(i, p) : a(p, i)) = column[i] * inverse;
    a(p, p) = -inverse;
  }
  // That leaves minus the inverse.
  for (int i = 0; i < Count; ++i) {
    for (int j = 0; j <= i; ++j) a(j, i) = a(i, j) = -a(i, j);
  }
  return pivots;
}

}  // namespace flexura::detail
