// The rules of material/cyclic_law.hpp on vectors. Highway includes this once for each
// instruction set.
#if defined(FLEXURA_FIBRE_CYCLIC_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef FLEXURA_FIBRE_CYCLIC_INL
#undef FLEXURA_FIBRE_CYCLIC_INL
#else
#define FLEXURA_FIBRE_CYCLIC_INL
#endif

#include "fibre/curves-inl.hpp"
#include "material/cyclic_law.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {

/// What a rule gives. The compiler drops whatever a pass does not use.
struct Outcome {
  Doubles stress;
  Doubles tangent;
  Doubles recoverable;  // The strain that unloading would give back.
  Doubles first;        // The new history.
  Doubles second;
};

HWY_INLINE void evaluate(std::span<const Line> lines, Doubles strain, Doubles& stress,
                         Doubles& slope) {
  slope = all(lines[0].slope);
  stress = hn::MulAdd(slope, strain, all(lines[0].intercept));
#pragma GCC unroll 4
  for (const Line& line : lines.subspan(1)) {
    const auto holds = hn::Le(strain, all(line.to));
    slope = hn::IfThenElse(holds, all(line.slope), slope);
    stress =
        hn::IfThenElse(holds, hn::MulAdd(all(line.slope), strain, all(line.intercept)), stress);
  }
}

// With `Back` above zero, the core is one line and the back stress that many, held in registers.
template <std::size_t Back>
struct Kinematic {
  static constexpr bool two_values = false;
  static constexpr bool idle_in_tension = false;
  const CyclicLaw& law;
  std::array<Line, Back> lines = {};

  explicit Kinematic(const CyclicLaw& cyclic) : law(cyclic) {
    std::copy_n(law.back.begin(), Back, lines.begin());
  }

  HWY_INLINE Outcome operator()(Doubles strain, Doubles before, Doubles /*unused*/) const {
    const Doubles centre = hn::Min(hn::Max(before, hn::Sub(strain, all(law.yield_tension))),
                                   hn::Add(strain, all(law.yield_compression)));
    Doubles core;
    Doubles core_slope;
    Doubles back;
    Doubles back_slope;
    Doubles stress;
    if constexpr (Back == 0) {
      evaluate(law.core, hn::Sub(strain, centre), core, core_slope);
      evaluate(law.back, centre, back, back_slope);
      stress = hn::Add(core, back);
    } else {
      core_slope = all(law.modulus);
      evaluate(lines, centre, back, back_slope);
      stress = hn::MulAdd(core_slope, hn::Sub(strain, centre), back);
    }
    return {stress, hn::IfThenElse(hn::Eq(centre, before), core_slope, back_slope),
            hn::Div(stress, all(law.modulus)), centre, centre};
  }
};

struct StraightEnvelope {
  static constexpr bool curved = false;

  HWY_INLINE void operator()(const CyclicLaw& law, Doubles strain, Doubles& stress,
                             Doubles& slope) const {
    evaluate(law.compression, strain, stress, slope);
  }
};

template <class Shape>
struct CurvedEnvelope {
  static constexpr bool curved = true;
  Shape shape;
  double from;
  double scale;  // One over the strain at the peak.
  double peak;

  HWY_INLINE void operator()(const CyclicLaw& /*unused*/, Doubles strain, Doubles& stress,
                             Doubles& slope) const {
    shape(hn::Mul(hn::Max(strain, all(from)), all(scale)), stress, slope);
    stress = hn::Mul(stress, all(peak));
    slope = hn::IfThenElseZero(hn::Gt(strain, all(from)), hn::Mul(slope, all(peak * scale)));
  }
};

template <class Envelope, bool Cracks>
struct Concrete {
  static constexpr bool two_values = Cracks;
  static constexpr bool idle_in_tension = !Cracks;
  const CyclicLaw& law;
  Envelope envelope;

  HWY_INLINE Outcome operator()(Doubles strain, Doubles least_before, Doubles widest_before) const {
    const Doubles zero = all(0);
    const Doubles least = hn::Min(least_before, strain);
    Doubles turning;
    Doubles loading;
    envelope(law, least, turning, loading);
    Doubles modulus = all(law.modulus);
    Doubles compliance = all(1 / law.modulus);
    if (!Envelope::curved && law.steeper) {
      modulus = hn::Max(modulus, hn::Div(turning, hn::Min(least, all(-1e-100))));
      compliance = hn::Div(all(1), modulus);
    }
    const Doubles elastic = hn::MulAdd(modulus, hn::Sub(strain, least), turning);
    const auto closed = hn::Le(elastic, zero);
    Outcome out{
        hn::Min(elastic, zero),
        hn::IfThenElse(hn::Lt(strain, least_before), loading, hn::IfThenElseZero(closed, modulus)),
        hn::Mul(elastic, compliance), least, zero};
    if constexpr (Cracks) {
      const Doubles opening = out.recoverable;
      out.second = hn::Max(widest_before, opening);
      const Doubles widest = hn::Max(out.second, all(1e-100));
      Doubles stress;
      Doubles slope;
      evaluate(law.tension, widest, stress, slope);
      const Doubles secant = hn::Div(stress, widest);
      out.stress = hn::IfThenElse(closed, out.stress, hn::Mul(secant, opening));
      out.tangent = hn::IfThenElse(closed, out.tangent,
                                   hn::IfThenElse(hn::Gt(opening, widest_before), slope, secant));
    }
    return out;
  }
};

template <class Use>
struct WithEnvelope {
  const CyclicLaw& law;
  const Use& use;

  template <class Envelope>
  HWY_INLINE void with(Envelope envelope) const {
    if (law.tension.empty()) {
      use(Concrete<Envelope, false>{law, envelope});
    } else {
      use(Concrete<Envelope, true>{law, envelope});
    }
  }
  template <class Shape>
  HWY_INLINE void operator()(Shape shape) const {
    const Branch& curve = *law.curve;
    with(CurvedEnvelope<Shape>{shape, curve.from, 1 / curve.peak_strain, curve.peak_stress});
  }
};

/// Calls `use` with the rule of this law.
template <class Use>
HWY_INLINE void with_rule(const CyclicLaw& law, const Use& use) {
  const std::size_t back =
      law.core.size() == 1 && law.core[0].slope == law.modulus ? law.back.size() : 0;
  if (law.kinematic && back == 1) {
    use(Kinematic<1>(law));  // Bilinear.
  } else if (law.kinematic && back == 5) {
    use(Kinematic<5>(law));  // Quad-linear, to its usual limits.
  } else if (law.kinematic) {
    use(Kinematic<0>(law));
  } else if (law.curve) {
    with_curve(*law.curve, WithEnvelope<Use>{law, use});
  } else {
    WithEnvelope<Use>{law, use}.with(StraightEnvelope{});
  }
}

}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
