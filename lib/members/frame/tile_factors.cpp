// Elimination by tiles. Each tile on the diagonal is replaced by its inverse, and each below it by
// itself times that inverse, so that solving needs no division and no triangle.
#include "members/frame/tile_matrix.hpp"
#include "response/fibre/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {
namespace {

template <std::size_t Size>
struct Tiles {
  static constexpr std::size_t height = tile_height(Size);
  using Lanes = hn::CappedTag<double, height>;
  static constexpr std::size_t lanes = hn::MaxLanes(Lanes());
  static constexpr std::size_t parts = (Size + lanes - 1) / lanes;
  static constexpr std::size_t area = Size * height;

  // One column of a tile, or the loads of one tile's equations.
  struct Column {
    std::array<hn::Vec<Lanes>, parts> part;

    HWY_INLINE void clear() { part.fill(hn::Zero(Lanes())); }
    HWY_INLINE void load(const double* from) {
      for (std::size_t i = 0; i < parts; ++i) part[i] = hn::Load(Lanes(), from + i * lanes);
    }
    HWY_INLINE void store(double* to) const {
      for (std::size_t i = 0; i < parts; ++i) hn::Store(part[i], Lanes(), to + i * lanes);
    }
    HWY_INLINE void add(const Column& other, double factor) {
      for (std::size_t i = 0; i < parts; ++i)
        part[i] = hn::MulAdd(other.part[i], hn::Set(Lanes(), factor), part[i]);
    }
    HWY_INLINE void subtract(const Column& other, double factor) {
      for (std::size_t i = 0; i < parts; ++i)
        part[i] = hn::NegMulAdd(other.part[i], hn::Set(Lanes(), factor), part[i]);
    }
  };

  // By Gauss-Jordan elimination. Returns how many pivots are not positive.
  static HWY_INLINE std::size_t invert(double* tile) {
    std::array<std::array<double, Size>, Size> a;
    for (std::size_t j = 0; j < Size; ++j) std::copy_n(tile + j * height, Size, a[j].begin());
    std::size_t negatives = 0;
    for (std::size_t p = 0; p < Size; ++p) {
      negatives += a[p][p] > 0 ? 0 : 1;
      const double inverse = 1 / a[p][p];
      std::array<double, Size> column;
      for (std::size_t i = 0; i < Size; ++i) column[i] = i > p ? a[p][i] : a[i][p];
      for (std::size_t j = 0; j < Size; ++j) {
        for (std::size_t i = j; i < Size; ++i) a[j][i] -= column[j] * inverse * column[i];
      }
      for (std::size_t i = 0; i < Size; ++i) (i > p ? a[p][i] : a[i][p]) = column[i] * inverse;
      a[p][p] = -inverse;
    }
    for (std::size_t j = 0; j < Size; ++j) {
      for (std::size_t i = j; i < Size; ++i) tile[j * height + i] = tile[i * height + j] = -a[j][i];
    }
    return negatives;
  }

  // target -= a b', or with `Replace`, target = a b'.
  template <bool Replace>
  static HWY_INLINE void multiply(double* target, const double* a, const double* b) {
    std::array<Column, Size> sums;
    for (std::size_t j = 0; j < Size; ++j)
      Replace ? sums[j].clear() : sums[j].load(target + j * height);
    for (std::size_t k = 0; k < Size; ++k) {
      Column column;
      column.load(a + k * height);
      for (std::size_t j = 0; j < Size; ++j)
        Replace ? sums[j].add(column, b[k * height + j])
                : sums[j].subtract(column, b[k * height + j]);
    }
    for (std::size_t j = 0; j < Size; ++j) sums[j].store(target + j * height);
  }

  static std::size_t factorise(const TilePattern& pattern, double* values, double* work) {
    const std::uint32_t* rows = pattern.rows.data();
    std::size_t negatives = 0;
    for (std::size_t k = 0; k < pattern.columns(); ++k) {
      const std::size_t first = pattern.firsts[k];
      const std::size_t count = pattern.firsts[k + 1] - first;
      double* column = values + first * area;
      negatives += invert(column);
      std::copy_n(column, count * area, work);
      for (std::size_t i = 1; i < count; ++i)
        multiply<true>(column + i * area, work + i * area, column);
      for (std::size_t j = 1; j < count; ++j) {
        // That later column has all the rows of this one from j down, and perhaps others.
        std::size_t target = pattern.firsts[rows[first + j]];
        for (std::size_t i = j; i < count; ++i, ++target) {
          while (rows[target] != rows[first + i]) ++target;
          multiply<false>(values + target * area, column + i * area, work + j * area);
        }
      }
    }
    return negatives;
  }

  static void solve_forwards(const TilePattern& pattern, const double* factors, double* x) {
    for (std::size_t k = 0; k < pattern.columns(); ++k) {
      std::array<double, Size> known;
      std::copy_n(x + k * height, Size, known.begin());
      for (std::size_t t = pattern.firsts[k]; t < pattern.firsts[k + 1]; ++t) {
        Column product;
        product.clear();
        for (std::size_t j = 0; j < Size; ++j) {
          Column column;
          column.load(factors + t * area + j * height);
          product.add(column, known[j]);
        }
        double* own = x + pattern.rows[t] * height;
        if (t == pattern.firsts[k]) {
          product.store(own);
        } else {
          Column left;
          left.load(own);
          left.subtract(product, 1);
          left.store(own);
        }
      }
    }
  }

  static void solve_backwards(const TilePattern& pattern, const double* factors, double* x) {
    for (std::size_t k = pattern.columns(); k-- > 0;) {
      std::array<hn::Vec<Lanes>, Size> sums;
      sums.fill(hn::Zero(Lanes()));
      // The nearest row comes last, as it was the last to be solved.
      for (std::size_t t = pattern.firsts[k + 1] - 1; t > pattern.firsts[k]; --t) {
        Column known;
        known.load(x + pattern.rows[t] * height);
        for (std::size_t j = 0; j < Size; ++j) {
          Column column;
          column.load(factors + t * area + j * height);
          for (std::size_t i = 0; i < parts; ++i)
            sums[j] = hn::MulAdd(column.part[i], known.part[i], sums[j]);
        }
      }
      for (std::size_t j = 0; j < Size; ++j)
        x[k * height + j] -= hn::GetLane(hn::SumOfLanes(Lanes(), sums[j]));
    }
  }
};

std::size_t factorise_in_lanes(const TilePattern& pattern, double* values, double* work) {
  return pattern.size == 3 ? Tiles<3>::factorise(pattern, values, work)
                           : Tiles<6>::factorise(pattern, values, work);
}

void solve_in_lanes(const TilePattern& pattern, const double* factors, double* x) {
  if (pattern.size == 3) {
    Tiles<3>::solve_forwards(pattern, factors, x);
    Tiles<3>::solve_backwards(pattern, factors, x);
  } else {
    Tiles<6>::solve_forwards(pattern, factors, x);
    Tiles<6>::solve_backwards(pattern, factors, x);
  }
}

}  // namespace
}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexura::detail {

HWY_EXPORT(factorise_in_lanes);
HWY_EXPORT(solve_in_lanes);

std::size_t factorise_tiles(const TilePattern& pattern, double* values, double* work) {
  return HWY_DYNAMIC_DISPATCH(factorise_in_lanes)(pattern, values, work);
}

void solve_tiles(const TilePattern& pattern, const double* factors, double* loads) {
  HWY_DYNAMIC_DISPATCH(solve_in_lanes)(pattern, factors, loads);
}

}  // namespace flexura::detail
#endif
