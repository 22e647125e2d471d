// Small vectors and matrices with one member in each lane of the processor, so that a formula for
// one member works out several at once. Highway includes this once for each instruction set.
#if defined(FLEXURA_ELEMENT_LANE_MATRIX_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_ELEMENT_LANE_MATRIX_INL
#undef FLEXURA_ELEMENT_LANE_MATRIX_INL
#else
#define FLEXURA_ELEMENT_LANE_MATRIX_INL
#endif

#include "members/element/small_matrix.hpp"
#include "response/fibre/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

inline constexpr std::size_t members_at_once = hn::MaxLanes(Tag());

HWY_INLINE double& in_lane(Doubles& lanes, std::size_t lane) {
  return reinterpret_cast<double*>(&lanes)[lane];
}
HWY_INLINE double in_lane(const Doubles& lanes, std::size_t lane) {
  return reinterpret_cast<const double*>(&lanes)[lane];
}
HWY_INLINE double greatest_of(Doubles lanes) { return hn::GetLane(hn::MaxOfLanes(Tag(), lanes)); }
HWY_INLINE Mask no_lanes() { return hn::FirstN(Tag(), 0); }

template <int Size>
struct alignas(sizeof(Doubles)) Terms {
  std::array<Doubles, static_cast<std::size_t>(Size)> terms;

  HWY_INLINE Doubles& operator[](int i) { return terms[static_cast<std::size_t>(i)]; }
  HWY_INLINE const Doubles& operator[](int i) const { return terms[static_cast<std::size_t>(i)]; }

  /// Adds `factor` times the other.
  HWY_INLINE void add(Doubles factor, const Terms& other) {
    for (int i = 0; i < Size; ++i) (*this)[i] += factor * other[i];
  }
  /// Takes the other's values in some of the lanes.
  HWY_INLINE void take(Mask lanes, const Terms& other) {
    for (int i = 0; i < Size; ++i) (*this)[i] = choose(lanes, other[i], (*this)[i]);
  }

  [[nodiscard]] Vec<Size> lane(std::size_t lane) const {
    Vec<Size> values;
    for (int i = 0; i < Size; ++i) values[i] = in_lane((*this)[i], lane);
    return values;
  }
  void set_lane(std::size_t lane, const Vec<Size>& values) {
    for (int i = 0; i < Size; ++i) in_lane((*this)[i], lane) = values[i];
  }
};

template <int Size>
HWY_INLINE Terms<Size> operator+(const Terms<Size>& a, const Terms<Size>& b) {
  Terms<Size> sum;
  for (int i = 0; i < Size; ++i) sum[i] = a[i] + b[i];
  return sum;
}

template <int Size>
HWY_INLINE Terms<Size> operator-(const Terms<Size>& a, const Terms<Size>& b) {
  Terms<Size> difference;
  for (int i = 0; i < Size; ++i) difference[i] = a[i] - b[i];
  return difference;
}

template <int Size>
HWY_INLINE Terms<Size> operator*(Doubles factor, const Terms<Size>& a) {
  Terms<Size> product;
  for (int i = 0; i < Size; ++i) product[i] = factor * a[i];
  return product;
}

template <int Size>
HWY_INLINE Doubles dot(const Terms<Size>& a, const Terms<Size>& b) {
  Doubles sum = a[0] * b[0];
  for (int i = 1; i < Size; ++i) sum += a[i] * b[i];
  return sum;
}

/// Any matrix, by its columns.
template <int Rows, int Columns>
struct LaneMatrix {
  std::array<Terms<Rows>, static_cast<std::size_t>(Columns)> columns;

  HWY_INLINE Terms<Rows>& column(int j) { return columns[static_cast<std::size_t>(j)]; }
  [[nodiscard]] HWY_INLINE const Terms<Rows>& column(int j) const {
    return columns[static_cast<std::size_t>(j)];
  }
  HWY_INLINE Terms<Rows> operator*(const Terms<Columns>& x) const {
    Terms<Rows> product = x[0] * column(0);
    for (int j = 1; j < Columns; ++j) product.add(x[j], column(j));
    return product;
  }
  [[nodiscard]] HWY_INLINE Terms<Columns> transpose_times(const Terms<Rows>& x) const {
    Terms<Columns> product;
    for (int j = 0; j < Columns; ++j) product[j] = dot(column(j), x);
    return product;
  }
  void set_lane(std::size_t lane, const Mat<Rows, Columns>& values) {
    for (int j = 0; j < Columns; ++j) column(j).set_lane(lane, values.col(j));
  }
};

/// It keeps only its lower triangle, row by row.
template <int Size>
struct Symmetric {
  Terms<Size*(Size + 1) / 2> lower;

  static constexpr int index(int i, int j) { return i < j ? index_below(j, i) : index_below(i, j); }
  static constexpr int index_below(int i, int j) { return i * (i + 1) / 2 + j; }
  HWY_INLINE Doubles& operator()(int i, int j) { return lower[index(i, j)]; }
  HWY_INLINE const Doubles& operator()(int i, int j) const { return lower[index(i, j)]; }

  HWY_INLINE Terms<Size> operator*(const Terms<Size>& x) const {
    Terms<Size> product;
    for (int i = 0; i < Size; ++i) {
      product[i] = (*this)(i, 0) * x[0];
      for (int j = 1; j < Size; ++j) product[i] += (*this)(i, j) * x[j];
    }
    return product;
  }
  void add_to_lane(std::size_t lane, const Mat<Size>& values) {
    for (int i = 0; i < Size; ++i) {
      for (int j = 0; j <= i; ++j) in_lane((*this)(i, j), lane) += values(i, j);
    }
  }
};

struct PivotSigns {
  Mask not_positive;  // Where the matrix is not positive definite.
  Mask singular;
};

/// Inverts the first `Count` rows and columns in place, by Gauss-Jordan elimination.
template <int Count, int Size>
HWY_INLINE PivotSigns invert(Symmetric<Size>& a) {
  // A pivot that is this small a share of what it was is mostly rounding.
  constexpr double least_share = 1e-11;
  Terms<Count> least;
  for (int i = 0; i < Count; ++i) least[i] = least_share * magnitude(a(i, i));
  Mask positive = hn::Not(no_lanes());
  Mask regular = positive;
  for (int p = 0; p < Count; ++p) {
    positive = hn::And(positive, a(p, p) > all(0));
    regular = hn::And(regular, magnitude(a(p, p)) > least[p]);
    const Doubles inverse = 1 / a(p, p);
    for (int i = 0; i < Count; ++i) {
      for (int j = 0; j <= i; ++j) {
        if (i != p && j != p) a(i, j) -= a(i, p) * a(j, p) * inverse;
      }
    }
    for (int i = 0; i < Count; ++i) a(i, p) *= inverse;
    a(p, p) = hn::Neg(inverse);
  }
  // That leaves minus the inverse.
  for (int i = 0; i < Count * (Count + 1) / 2; ++i) a.lower[i] = hn::Neg(a.lower[i]);
  return {hn::Not(positive), hn::Not(regular)};
}

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
