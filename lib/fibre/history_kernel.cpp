// The vector passes over fibres with history.
#include "fibre/history_mesh.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fibre/history_kernel.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
#include "fibre/cyclic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {
namespace {

// One group under one plane of strain.
template <bool Biaxial>
struct Fibres {
  const double* x;
  const double* y;
  const double* area;
  const double* history;
  std::size_t size;
  std::span<const FibreRun> runs;
  StrainPlane plane;

  Fibres(const FibreGroup& group, const double* all_history, const StrainPlane& strain)
      : x(group.x.data()),
        y(group.y.data()),
        area(group.area.data()),
        history(all_history + group.offset),
        size(group.y.size()),
        runs(group.runs),
        plane(strain + group.initial) {}

  template <class Rule>
  [[nodiscard]] HWY_INLINE Outcome at(const Rule& rule, std::size_t i) const {
    const Tag d;
    Doubles strain = hn::NegMulAdd(all(plane.kx), hn::LoadU(d, y + i), all(plane.strain));
    if constexpr (Biaxial) strain = hn::NegMulAdd(all(plane.ky), hn::LoadU(d, x + i), strain);
    return rule(strain, hn::LoadU(d, history + i),
                Rule::two_values ? hn::LoadU(d, history + size + i) : all(0));
  }
};

template <bool Biaxial>
struct Sum {
  Fibres<Biaxial> fibres;
  Integrals& sum;

  template <class Rule>
  HWY_NOINLINE void operator()(const Rule rule) const {
    const Tag d;
    Doubles force = all(0);
    Doubles force_x = force;
    Doubles force_y = force;
    Doubles stiff = force;
    Doubles stiff_x = force;
    Doubles stiff_y = force;
    Doubles stiff_xx = force;
    Doubles stiff_xy = force;
    Doubles stiff_yy = force;
    for (const FibreRun& run : fibres.runs) {
      if (Rule::idle_in_tension && run.stretched_by(fibres.plane)) continue;
      for (std::size_t i = run.first; i < run.last; i += hn::Lanes(d)) {
        const Outcome out = fibres.at(rule, i);
        const Doubles area = hn::LoadU(d, fibres.area + i);
        const Doubles y = hn::LoadU(d, fibres.y + i);
        const Doubles area_y = hn::Mul(area, y);
        const Doubles tangent_y = hn::Mul(out.tangent, y);
        force = hn::MulAdd(out.stress, area, force);
        force_y = hn::MulAdd(out.stress, area_y, force_y);
        stiff = hn::MulAdd(out.tangent, area, stiff);
        stiff_y = hn::MulAdd(out.tangent, area_y, stiff_y);
        stiff_yy = hn::MulAdd(tangent_y, area_y, stiff_yy);
        if constexpr (Biaxial) {
          const Doubles x = hn::LoadU(d, fibres.x + i);
          const Doubles area_x = hn::Mul(area, x);
          force_x = hn::MulAdd(out.stress, area_x, force_x);
          stiff_x = hn::MulAdd(out.tangent, area_x, stiff_x);
          stiff_xy = hn::MulAdd(tangent_y, area_x, stiff_xy);
          stiff_xx = hn::MulAdd(hn::Mul(out.tangent, x), area_x, stiff_xx);
        }
      }
    }
    sum.add({total(force),
             {0, total(force_y)},
             {total(stiff), 0, total(stiff_y), 0, 0, total(stiff_yy)}});
    if constexpr (Biaxial) {
      sum.add(
          {0, {total(force_x), 0}, {0, total(stiff_x), 0, total(stiff_xx), total(stiff_xy), 0}});
    }
  }
};

template <bool Biaxial>
struct Commit {
  Fibres<Biaxial> fibres;
  double* history;

  template <class Rule>
  HWY_NOINLINE void operator()(const Rule rule) const {
    const Tag d;
    const Fibres<Biaxial> local =
        fibres;  // The stores below could otherwise be thought to change it.
    double* const to = history;
    for (const FibreRun run : local.runs) {
      if (Rule::idle_in_tension && run.stretched_by(local.plane)) continue;
      for (std::size_t i = run.first; i < run.last; i += hn::Lanes(d)) {
        const Outcome out = local.at(rule, i);
        hn::StoreU(out.first, d, to + i);
        if constexpr (Rule::two_values) hn::StoreU(out.second, d, to + local.size + i);
      }
    }
  }
};

template <bool Biaxial>
struct Energy {
  Fibres<Biaxial> fibres;
  double& energy;

  template <class Rule>
  HWY_NOINLINE void operator()(const Rule rule) const {
    const Tag d;
    Doubles twice = all(0);
    for (std::size_t i = 0; i < fibres.size; i += hn::Lanes(d)) {
      const Outcome out = fibres.at(rule, i);
      twice =
          hn::MulAdd(hn::Mul(out.stress, out.recoverable), hn::LoadU(d, fibres.area + i), twice);
    }
    energy += total(twice) / 2;
  }
};

template <template <bool> class Pass, class Target>
void run(const FibreGroup& group, const double* history, const StrainPlane& plane,
         Target&& target) {
  if (group.x.empty()) {
    with_rule(group.law, Pass<false>{{group, history, plane}, target});
  } else {
    with_rule(group.law, Pass<true>{{group, history, plane}, target});
  }
}

}  // namespace

void sum_group(const FibreGroup& group, const double* history, const StrainPlane& plane,
               Integrals& sum) {
  run<Sum>(group, history, plane, sum);
}

void commit_group(const FibreGroup& group, double* history, const StrainPlane& plane) {
  run<Commit>(group, history, plane, history + group.offset);
}

void add_energy(const FibreGroup& group, const double* history, const StrainPlane& plane,
                double& energy) {
  run<Energy>(group, history, plane, energy);
}

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexura::detail {

HWY_EXPORT(sum_group);
HWY_EXPORT(commit_group);
HWY_EXPORT(add_energy);

Integrals HistoryMesh::integrate(const double* history, const StrainPlane& plane) const {
  Integrals sum;
  for (const FibreGroup& group : groups_)
    HWY_DYNAMIC_DISPATCH(sum_group)(group, history, plane, sum);
  return sum;
}

void HistoryMesh::commit(double* history, const StrainPlane& plane) const {
  for (const FibreGroup& group : groups_) HWY_DYNAMIC_DISPATCH(commit_group)(group, history, plane);
}

double HistoryMesh::stored_energy(const double* history, const StrainPlane& plane) const {
  double energy = 0;
  for (const FibreGroup& group : groups_)
    HWY_DYNAMIC_DISPATCH(add_energy)(group, history, plane, energy);
  return energy;
}

}  // namespace flexura::detail
#endif
