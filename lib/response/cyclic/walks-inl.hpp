// The two ways to fill the lanes of a vector: with neighbouring fibres of one point, or with one
// fibre of neighbouring points. A walk of either kind gives the strain and the history of its i-th
// vector, and sums its stresses. Highway includes this once for each instruction set.
#if defined(FLEXURA_FIBRE_CYCLIC_WALKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_FIBRE_CYCLIC_WALKS_INL
#undef FLEXURA_FIBRE_CYCLIC_WALKS_INL
#else
#define FLEXURA_FIBRE_CYCLIC_WALKS_INL
#endif

#include "response/cyclic/block_rule.hpp"
#include "response/fibre/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

inline constexpr std::size_t lane_count = hn::MaxLanes(Tag());

template <std::size_t Size>
using State = std::array<Doubles, Size>;

/// How alike the lanes of a vector are. A step can test whether any lane needs a case, and skip it
/// if none does. But the less alike they are, the more often the processor guesses such a test
/// wrongly, which costs more than a short case.
enum class Likeness { slight, fair, close };

/// The states of one vector of fibres, where they lie. In a trial `Value` is const, and setting a
/// value does nothing. So a step must not read back what it has set.
template <class Value, Likeness Alike = Likeness::fair>
struct History {
  static constexpr Likeness likeness = Alike;
  static constexpr bool commits = !std::is_const_v<Value>;
  Value* first;
  std::size_t stride;

  HWY_INLINE Doubles operator[](std::size_t value) const {
    return hn::LoadU(Tag(), first + value * stride);
  }
  HWY_INLINE void set(std::size_t value, Doubles to) const {
    if constexpr (commits) hn::StoreU(to, Tag(), first + value * stride);
  }

  template <std::size_t Size>
  [[nodiscard]] HWY_INLINE State<Size> whole() const {
    State<Size> state;
#pragma GCC unroll 16
    for (std::size_t value = 0; value < Size; ++value) state[value] = (*this)[value];
    return state;
  }
  template <std::size_t Size>
  HWY_INLINE void set_whole(const State<Size>& state) const {
#pragma GCC unroll 16
    for (std::size_t value = 0; value < Size; ++value) set(value, state[value]);
  }
};

/// One group under one plane of strain. A pass keeps it as a local, so that the compiler knows that
/// storing history does not change it.
struct FibreStrains {
  const double* x;
  const double* y;
  const double* area;
  std::size_t stride;
  StrainPlane plane;

  HWY_INLINE FibreStrains(const Fibres& group, const StrainPlane& strain)
      : x(group.x),
        y(group.y),
        area(group.area),
        stride(group.stride),
        plane{strain.strain + group.initial.strain, strain.kx + group.initial.kx,
              strain.ky + group.initial.ky} {}

  [[nodiscard]] HWY_INLINE Doubles strain(std::size_t i, bool biaxial) const {
    const Doubles level = hn::NegMulAdd(all(plane.kx), hn::LoadU(Tag(), y + i), all(plane.strain));
    return biaxial ? hn::NegMulAdd(all(plane.ky), hn::LoadU(Tag(), x + i), level) : level;
  }

  template <class Value>
  [[nodiscard]] HWY_INLINE History<Value> history(Value* all_fibres, std::size_t i) const {
    return {all_fibres + i, stride};
  }
};

/// Integrals, with one partial sum in each lane.
struct LaneSums {
  Doubles force = all(0);
  Doubles force_x = all(0);
  Doubles force_y = all(0);
  Doubles stiff = all(0);
  Doubles stiff_x = all(0);
  Doubles stiff_y = all(0);
  Doubles stiff_xx = all(0);
  Doubles stiff_xy = all(0);
  Doubles stiff_yy = all(0);

  HWY_INLINE LaneSums() {}  // NOLINT(modernize-use-equals-default): that would lose the target.

  /// Adds the terms that bending about the x axis needs.
  HWY_INLINE void add(Stresses stress, Doubles area, Doubles y) {
    const Doubles area_y = area * y;
    force = hn::MulAdd(stress.value, area, force);
    force_y = hn::MulAdd(stress.value, area_y, force_y);
    stiff = hn::MulAdd(stress.tangent, area, stiff);
    stiff_y = hn::MulAdd(stress.tangent, area_y, stiff_y);
    stiff_yy = hn::MulAdd(stress.tangent * y, area_y, stiff_yy);
  }

  /// Adds the terms in the first power of x. `lever` is the area times x.
  HWY_INLINE void add_across(Stresses stress, Doubles lever, Doubles y) {
    force_x = hn::MulAdd(stress.value, lever, force_x);
    stiff_x = hn::MulAdd(stress.tangent, lever, stiff_x);
    stiff_xy = hn::MulAdd(stress.tangent * y, lever, stiff_xy);
  }

  HWY_INLINE void add_to(Integrals& sum, bool across) const {
    add_totals(sum.force, force, sum.first.y, force_y);
    add_totals(sum.tangent.area, stiff, sum.tangent.y, stiff_y);
    if (!across) {
      sum.tangent.yy += total(stiff_yy);
      return;
    }
    add_totals(sum.tangent.yy, stiff_yy, sum.first.x, force_x);
    add_totals(sum.tangent.x, stiff_x, sum.tangent.xy, stiff_xy);
  }
};

/// Neighbouring fibres of one point. `Value` is const in a trial.
template <bool Biaxial, class Value, Likeness Alike>
struct FibreWalk {
  static constexpr std::size_t pace = lane_count;  // The fibres from one vector to the next.
  FibreStrains fibres;
  Value* states;
  LaneSums sums = {};

  [[nodiscard]] HWY_INLINE Doubles strain(std::size_t i) const { return fibres.strain(i, Biaxial); }
  [[nodiscard]] HWY_INLINE History<Value, Alike> history(std::size_t i) const {
    return {states + i, fibres.stride};
  }

  HWY_INLINE void add(std::size_t i, Stresses stress) {
    const Doubles area = hn::LoadU(Tag(), fibres.area + i);
    const Doubles y = hn::LoadU(Tag(), fibres.y + i);
    sums.add(stress, area, y);
    if constexpr (Biaxial) {
      const Doubles x = hn::LoadU(Tag(), fibres.x + i);
      sums.add_across(stress, area * x, y);
      sums.stiff_xx = hn::MulAdd(stress.tangent * x, area * x, sums.stiff_xx);
    }
  }

  HWY_INLINE void add_to(Integrals& sum) const {
    sums.add_to(sum, Biaxial);
    if constexpr (Biaxial) sum.tangent.xx += total(sums.stiff_xx);
  }
};

/// One fibre of neighbouring points, which start at the point `first` of a block. `Values` is how
/// many of a fibre's values, from its first, are worth fetching ahead.
template <bool Biaxial, class Value, std::size_t Values>
struct PointWalk {
  static constexpr std::size_t pace = 1;
  static constexpr Likeness likeness =
      lane_count == point_block ? Likeness::slight : Likeness::fair;
  const BlockFibre* fibres;
  Value* states;
  std::size_t stride;
  std::size_t first;
  const double* soon;  // The history to fetch on the way, if any.
  Doubles centre;
  Doubles kx;
  Doubles ky;
  LaneSums sums;

  HWY_INLINE PointWalk(const BlockFibres& group, Value* history, const PointBlock& block,
                       std::size_t first_point)
      : fibres(group.fibres.data()),
        states(history + first_point),
        stride(group.place(0, 1)),
        first(first_point),
        soon(block.ahead != 0 && block.wanted % (1U << first) == 0 ? history + block.ahead
                                                                   : nullptr),
        centre(lanes_of(block.planes.strain) + group.initial.strain),
        kx(lanes_of(block.planes.kx) + group.initial.kx),
        ky(group.biaxial ? lanes_of(block.planes.ky) + group.initial.ky : all(0)) {}

  [[nodiscard]] HWY_INLINE Doubles strain(std::size_t i) const {
    const Doubles level = hn::NegMulAdd(kx, all(fibres[i].at.y), centre);
    return Biaxial ? hn::NegMulAdd(ky, all(fibres[i].at.x), level) : level;
  }
  [[nodiscard]] HWY_INLINE History<Value, likeness> history(std::size_t i) const {
    if (soon != nullptr) {
      constexpr int second_cache = 2;
#pragma GCC unroll 16
      for (std::size_t value = 0; value < Values; ++value)
        __builtin_prefetch(soon + (i * Values + value) * point_block, 0, second_cache);
    }
    return {states + i * point_block, stride};
  }

  HWY_INLINE void add(std::size_t i, Stresses stress) {
    const AreaMoments& moments = fibres[i].moments;
    sums.force = hn::MulAdd(stress.value, all(moments.area), sums.force);
    sums.force_y = hn::MulAdd(stress.value, all(moments.y), sums.force_y);
    sums.stiff = hn::MulAdd(stress.tangent, all(moments.area), sums.stiff);
    sums.stiff_y = hn::MulAdd(stress.tangent, all(moments.y), sums.stiff_y);
    sums.stiff_yy = hn::MulAdd(stress.tangent, all(moments.yy), sums.stiff_yy);
    if constexpr (Biaxial) {
      sums.force_x = hn::MulAdd(stress.value, all(moments.x), sums.force_x);
      sums.stiff_x = hn::MulAdd(stress.tangent, all(moments.x), sums.stiff_x);
      sums.stiff_xy = hn::MulAdd(stress.tangent, all(moments.xy), sums.stiff_xy);
      sums.stiff_xx = hn::MulAdd(stress.tangent, all(moments.xx), sums.stiff_xx);
    }
  }

  HWY_INLINE void add_to(BlockIntegrals& block) const {
    add_lanes(block.force, sums.force);
    add_lanes(block.force_y, sums.force_y);
    add_lanes(block.stiff, sums.stiff);
    add_lanes(block.stiff_y, sums.stiff_y);
    add_lanes(block.stiff_yy, sums.stiff_yy);
    if constexpr (Biaxial) {
      add_lanes(block.force_x, sums.force_x);
      add_lanes(block.stiff_x, sums.stiff_x);
      add_lanes(block.stiff_xy, sums.stiff_xy);
      add_lanes(block.stiff_xx, sums.stiff_xx);
    }
  }

 private:
  [[nodiscard]] HWY_INLINE Doubles lanes_of(const ByPoint& values) const {
    return hn::Load(Tag(), values.data() + first);
  }
  HWY_INLINE void add_lanes(ByPoint& values, Doubles more) const {
    hn::Store(lanes_of(values) + more, Tag(), values.data() + first);
  }
};

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
