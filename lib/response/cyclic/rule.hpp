// How fibres unload and reload. A rule is called once for a whole group of fibres, so that choosing
// it costs nothing beside the work. A rule is written either as plain code for one fibre
// (scalar_rule.hpp) or, where a benchmark pays for it, on vectors (passes-inl.hpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

#include "model/section/section_data.hpp"
#include "response/exact/integrals.hpp"

namespace flexura::detail {

/// For arrays that start on a cache line, so that no vector load straddles two.
template <class T>
struct LineAllocator {
  using value_type = T;
  static constexpr std::align_val_t line{64};

  LineAllocator() = default;
  template <class Other>
  explicit LineAllocator(const LineAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    return static_cast<T*>(::operator new(count * sizeof(T), line));
  }
  void deallocate(T* memory, std::size_t /*count*/) { ::operator delete(memory, line); }
  bool operator==(const LineAllocator&) const = default;
};

using AlignedDoubles = std::vector<double, LineAllocator<double>>;

/// Arrays are padded to a multiple of this with fibres of no area, on every processor alike.
inline constexpr std::size_t fibre_block = 8;

/// Consecutive fibres, up to but not including `last`, and the box around them. A pass may
/// run on into the padding, to the end of its last vector.
struct FibreRun {
  std::size_t first = 0;
  std::size_t last = 0;
  Point centre;
  Point reach;

  [[nodiscard]] bool stretched_by(const StrainPlane& plane) const {
    return strain_at(plane, centre) > std::abs(plane.kx) * reach.y + std::abs(plane.ky) * reach.x;
  }
};

/// What a rule works on: a group of fibres, or a stretch of one.
struct Fibres {
  const double* x;  // Null where strain does not depend on it.
  const double* y;
  const double* area;
  std::size_t count;   // Without the padding.
  std::size_t stride;  // From one value of a fibre's history to its next.
  std::span<const FibreRun> runs;
  StrainPlane initial;

  [[nodiscard]] Point position(std::size_t i) const { return {x == nullptr ? 0 : x[i], y[i]}; }
};

/// The fibres of one law and one plane of initial strain.
struct FibreGroup {
  Material material;
  std::shared_ptr<const CyclicRule> rule;
  StrainPlane initial;
  AlignedDoubles x = {};  // Empty where strain does not depend on it.
  AlignedDoubles y = {};
  AlignedDoubles area = {};
  std::vector<FibreRun> runs = {};
  std::size_t count = 0;   // Without the padding.
  std::size_t offset = 0;  // Of its history.

  [[nodiscard]] Fibres fibres() const {
    return {x.empty() ? nullptr : x.data(), y.data(), area.data(), count, y.size(), runs, initial};
  }
};

/// Joins the fingerprint of a saved state, so that no rule reads another's history. These numbers
/// are part of format 1, and the list is closed: a new rule takes signature::named("its-name").
namespace signature {
inline constexpr double concrete = 0;
inline constexpr double steel = 100;
inline constexpr double elastic = 200;
inline constexpr double own = 300;  // Of a user's law.
inline constexpr double masing = 400;
inline constexpr double steel01 = 510;
inline constexpr double steel02 = 520;
inline constexpr double elasticpp = 530;
inline constexpr double hardening = 540;
inline constexpr double concrete01 = 610;
inline constexpr double concrete02 = 620;
inline constexpr double concrete04 = 640;
inline constexpr double loss = 1000;  // Added to that of the rule within.

/// The FNV-1a hash of the name, as a whole number above all of those.
constexpr double named(std::string_view name) {
  std::uint32_t hash = 0x811C9DC5;
  for (const char letter : name) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x01000193;
  return 10'000 + hash % 90'000;
}
}  // namespace signature

/// `history` is that of the group alone: value j of fibre i is at j * group.stride + i, and all
/// are zero in a fibre that has never been strained. Threads share a rule, and no call allocates.
class CyclicRule {
 public:
  struct Traits {
    std::size_t state_size = 0;  // Doubles for each fibre.
    double signature = signature::own;
    bool idle_in_tension = false;  // Whether stretching a fibre gives no stress and no history.
    bool may_fail = false;         // Whether a call may throw, as one to a user's code does.
  };

  explicit CyclicRule(const Traits& traits) : traits_(traits) {}
  virtual ~CyclicRule() = default;
  [[nodiscard]] const Traits& traits() const { return traits_; }

  /// Adds the response on moving from `history` to `plane`.
  virtual void add(Integrals& sum, const Fibres& group, const double* history,
                   const StrainPlane& plane) const = 0;
  virtual void commit(const Fibres& group, double* history, const StrainPlane& plane) const = 0;
  /// What unloading every fibre would give back.
  [[nodiscard]] virtual double stored_energy(const Fibres& group, const double* history,
                                             const StrainPlane& plane) const = 0;

  /// For a rule whose state has grown: its size in states that version 1.0 saved, and the history
  /// that such a state stands for. On entry, `history` is all zeros.
  [[nodiscard]] virtual std::size_t short_state_size() const { return traits_.state_size; }
  virtual void widen(const Fibres& group, const double* saved, double* history) const {
    std::copy_n(saved, group.stride * traits_.state_size, history);
  }

 private:
  Traits traits_;
};

using SharedRule = std::shared_ptr<const CyclicRule>;

/// The shared rules, each described in its own file. Any envelope may take any of them.
SharedRule steel_rule(const Material& material);
SharedRule concrete_rule(const Material& material);
SharedRule elastic_rule(const Material& material);

/// For a law that is the same both ways, starts straight, and has limits.
SharedRule masing_rule(const Material& material);

/// The rule `intact`, for the fibres that have never passed a loss of this law.
SharedRule with_loss(const SharedRule& intact, const Law& law);

/// The rule that the law chose, or else that of its kind, with any loss.
SharedRule rule_of(const Material& material);

/// The slope at which a law unloads: its first.
double unloading_modulus(const Law& law);

/// Whether fibre `i` has passed a loss of its law, in its group's history or at this total strain.
/// A rule that keeps its own loss has a fibre's greatest compression as its first value.
bool is_lost(const FibreGroup& group, const double* history, std::size_t i, double strain);

/// A straight branch of a law, in the form that vectors evaluate without branching.
struct Line {
  double to = infinity;
  double intercept = 0;
  double slope = 0;
};

/// In falling strain: each holds up to its `to`, and overrides those before it.
using Lines = std::vector<Line>;

/// Appends the straight branches between two strains, moved so that the law's point at the strain
/// `origin` becomes (0, 0).
void append_lines(Lines& lines, const Law& law, double low, double high, double origin = 0);

}  // namespace flexura::detail
