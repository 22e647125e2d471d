// Makes a CyclicRule from a functor on vectors. Highway includes this once for each instruction
// set. The functor has this form, and names its state as it unpacks it:
//
//   struct Hardening {
//     static constexpr CyclicRule::Traits traits{.state_size = 2};
//     Outcome operator()(Doubles strain, State<2>& state) const {
//       auto& [plastic_strain, back_stress] = state;
//       ...
//
// It moves `state` to the new strain. Each pass inlines it, and the compiler drops what that pass
// does not use: the new state in a trial, and the stress in a commit.
//
// Most steps of a law with a long state need only a few of its values. Such a functor takes the
// History instead, and reads and writes just those, which spares both arithmetic and memory:
//
//     static constexpr bool picks_values = true;
//     Outcome operator()(Doubles strain, auto history) const {
//       const Doubles opening = strain - history[foot];
//       ...
//
// Three more members are optional, and only for speed. concrete02.cpp and steel02.cpp have them.
//
// - `heeds_likeness`, if the functor skips more cases when the lanes are more alike. It is then
//   compiled again for finely cut groups.
// - `busy_values`, if most steps read only that many values, from the first.
// - `add_stretch`, to do the work of that function below, if a trial is faster on many vectors at
//   once.
#if defined(FLEXURA_FIBRE_CYCLIC_PASSES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_FIBRE_CYCLIC_PASSES_INL
#undef FLEXURA_FIBRE_CYCLIC_PASSES_INL
#else
#define FLEXURA_FIBRE_CYCLIC_PASSES_INL
#endif

#include "response/cyclic/walks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

struct Outcome {
  Doubles stress;
  Doubles tangent;
  Doubles recoverable;  // The strain that unloading would give back.
  bool idle = false;    // Set only if no fibre has any stress or stiffness.
};

HWY_INLINE Outcome idle_outcome() { return {all(0), all(0), all(0), true}; }

/// `a` in the lanes of `first`, and `b` in the others.
HWY_INLINE Outcome choose(Mask first, const Outcome& a, const Outcome& b) {
  return {choose(first, a.stress, b.stress), choose(first, a.tangent, b.tangent),
          choose(first, a.recoverable, b.recoverable)};
}

template <class Step>
concept PicksValues = Step::picks_values;
template <class Step>
concept HeedsLikeness = Step::heeds_likeness;

template <class Step>
constexpr std::size_t busy_values_of() {
  if constexpr (requires { Step::busy_values; }) {
    return Step::busy_values;
  } else {
    return Step::traits.state_size;
  }
}

/// Moves the history to this strain, by a functor of either form.
template <class Step, class Value, Likeness Alike>
HWY_INLINE Outcome take_step(const Step& step, Doubles strain, History<Value, Alike> history) {
  if constexpr (PicksValues<Step>) {
    return step(strain, history);
  } else {
    auto state = history.template whole<Step::traits.state_size>();
    const Outcome out = step(strain, state);
    history.set_whole(state);
    return out;
  }
}

HWY_INLINE Stresses on_lines(std::span<const Line> lines, Doubles strain) {
  Doubles slope = all(lines[0].slope);
  Doubles stress = hn::MulAdd(slope, strain, all(lines[0].intercept));
#pragma GCC unroll 4
  for (const Line& line : lines.subspan(1)) {
    const auto holds = hn::Le(strain, all(line.to));
    slope = hn::IfThenElse(holds, all(line.slope), slope);
    stress =
        hn::IfThenElse(holds, hn::MulAdd(all(line.slope), strain, all(line.intercept)), stress);
  }
  return {stress, slope};
}

/// Adds to the sums of a walk the response of its fibres from `first` up to `last`.
template <class Step, class Walk>
HWY_INLINE void add_stretch(const Step& step, Walk& walk, std::size_t first, std::size_t last) {
  if constexpr (requires { step.add_stretch(walk, first, last); }) {
    step.add_stretch(walk, first, last);
  } else {
    for (std::size_t i = first; i < last; i += Walk::pace) {
      const Outcome out = take_step(step, walk.strain(i), walk.history(i));
      if (!out.idle) walk.add(i, {out.stress, out.tangent});
    }
  }
}

template <class Step, class Walk>
HWY_INLINE void commit_stretch(const Step& step, const Walk& walk, std::size_t first,
                               std::size_t last) {
  for (std::size_t i = first; i < last; i += Walk::pace)
    take_step(step, walk.strain(i), walk.history(i));
}

template <class Step>
class VectorRule : public BlockRule {
 public:
  /// `data` is whatever `step` points into, and lives as long as the rule. `signature` adds to
  /// the step's own, for keys that change its cycles but not its envelope.
  explicit VectorRule(const Step& step, std::shared_ptr<const void> data = {}, double signature = 0)
      : BlockRule({values, Step::traits.signature + signature, Step::traits.idle_in_tension}),
        step_(step),
        data_(std::move(data)) {}

  void add(Integrals& sum, const Fibres& group, const double* history,
           const StrainPlane& plane) const override {
    if constexpr (HeedsLikeness<Step>) {
      if (finely_cut(group)) return add_alike<Likeness::close>(sum, group, history, plane);
    }
    add_alike<Likeness::fair>(sum, group, history, plane);
  }

  void commit(const Fibres& group, double* history, const StrainPlane& plane) const override {
    if constexpr (HeedsLikeness<Step>) {
      if (finely_cut(group)) return commit_alike<Likeness::close>(group, history, plane);
    }
    commit_alike<Likeness::fair>(group, history, plane);
  }

  [[nodiscard]] double stored_energy(const Fibres& group, const double* history,
                                     const StrainPlane& plane) const override {
    const FibreStrains fibres(group, plane);
    Doubles twice = all(0);
    for (std::size_t i = 0; i < group.count; i += hn::Lanes(Tag())) {
      const Doubles strain = fibres.strain(i, group.x != nullptr);
      const Outcome out = take_step(step_, strain, fibres.history(history, i));
      twice = hn::MulAdd(out.stress * out.recoverable, hn::LoadU(Tag(), fibres.area + i), twice);
    }
    return total(twice) / 2;
  }

  [[nodiscard]] std::size_t lanes() const override { return lane_count; }
  [[nodiscard]] double cost_of_points() const override { return HeedsLikeness<Step> ? 1.05 : 1.35; }

  // With one lane a block gains nothing, and is never asked for.
  void add_block(BlockIntegrals& sums, const BlockFibres& group, const double* history,
                 const PointBlock& block) const override {
    if constexpr (lane_count > 1) {
      for (std::size_t first = 0; first < point_block; first += lane_count) {
        if (!asks_for(block.wanted, first)) continue;
        group.biaxial ? add_points<true>(sums, group, history, block, first)
                      : add_points<false>(sums, group, history, block, first);
      }
    }
  }

  void commit_block(const BlockFibres& group, double* history,
                    const PointBlock& block) const override {
    if constexpr (lane_count > 1) {
      StepInLoop step = step_;
      for (std::size_t first = 0; first < point_block; first += lane_count) {
        if (!asks_for(block.wanted, first)) continue;
        // The biaxial walk serves a plane group too, and spares the compiler a copy of the law.
        const PointWalk<true, double, busy_values_of<Step>()> walk(group, history, block, first);
        commit_stretch(step, walk, 0, group.fibres.size());
      }
    }
  }

 protected:
  [[nodiscard]] const Step& functor() const { return step_; }

 private:
  static constexpr std::size_t values = Step::traits.state_size;
  // A copy stays in registers, but a large one costs more than it saves.
  using StepInLoop = std::conditional_t<PicksValues<Step>, const Step&, const Step>;

  static bool finely_cut(const Fibres& group) {
    constexpr std::size_t many = 256;
    return group.stride > many;
  }

  template <Likeness Alike>
  void add_alike(Integrals& sum, const Fibres& group, const double* history,
                 const StrainPlane& plane) const {
    group.x == nullptr ? add_runs<false, Alike>(sum, group, history, plane)
                       : add_runs<true, Alike>(sum, group, history, plane);
  }

  template <Likeness Alike>
  void commit_alike(const Fibres& group, double* history, const StrainPlane& plane) const {
    group.x == nullptr ? commit_runs<false, Alike>(group, history, plane)
                       : commit_runs<true, Alike>(group, history, plane);
  }

  // Whether any is wanted of the vector of points that starts at `first`.
  static bool asks_for(unsigned points, std::size_t first) {
    return (points >> first) % (1U << lane_count) != 0;
  }

  template <bool Biaxial, Likeness Alike>
  HWY_NOINLINE void add_runs(Integrals& sum, const Fibres& group, const double* history,
                             const StrainPlane& plane) const {
    StepInLoop step = step_;
    FibreWalk<Biaxial, const double, Alike> walk{{group, plane}, history};
    if constexpr (Step::traits.idle_in_tension) {
      for (const FibreRun& run : group.runs) {
        if (!run.stretched_by(walk.fibres.plane)) add_stretch(step, walk, run.first, run.last);
      }
    } else {
      add_stretch(step, walk, 0, group.count);
    }
    walk.add_to(sum);
  }

  template <bool Biaxial, Likeness Alike>
  HWY_NOINLINE void commit_runs(const Fibres& group, double* history,
                                const StrainPlane& plane) const {
    StepInLoop step = step_;
    const FibreWalk<Biaxial, double, Alike> walk{{group, plane}, history};
    if constexpr (Step::traits.idle_in_tension) {
      for (const FibreRun& run : group.runs) {
        if (!run.stretched_by(walk.fibres.plane)) commit_stretch(step, walk, run.first, run.last);
      }
    } else {
      commit_stretch(step, walk, 0, group.count);
    }
  }

  template <bool Biaxial>
  HWY_NOINLINE void add_points(BlockIntegrals& sums, const BlockFibres& group,
                               const double* history, const PointBlock& block,
                               std::size_t first) const {
    StepInLoop step = step_;
    PointWalk<Biaxial, const double, busy_values_of<Step>()> walk(group, history, block, first);
    add_stretch(step, walk, 0, group.fibres.size());
    walk.add_to(sums);
  }

  Step step_;
  std::shared_ptr<const void> data_;
};

template <class Step>
SharedRule vector_rule(const Step& step, std::shared_ptr<const void> data = {},
                       double signature = 0) {
  const CyclicRule* rule = new VectorRule<Step>(step, std::move(data), signature);
  return SharedRule(rule);
}

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
