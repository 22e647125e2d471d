// The one step from a case as written to a section that can be analysed.
//
// What a case means depends on how it is loaded: a girder with a thin bottom flange is stocky in
// sagging and slender in hogging. So nothing analyses a WrittenCase. Each command, sweep, fit and
// binding gives its loading to a Resolver, which applies, in this order:
//
//   1. The stages. Their forces act about the case's own reference point, whichever point the
//      loading names, and the parts of each must carry them at the slenderness that they give them.
//   2. The slenderness, which is a number or is found under the loading.
//
// The result is a Case.
//
//   const Resolver resolver(read_case(load_case_file("beam.toml")));
//   const Case hogging = resolver.under({.angle = 180});
#pragma once

#include <mutex>
#include <optional>
#include <utility>

#include "analysis/methods/loaded_buckling.hpp"
#include "flexura/jobs.hpp"
#include "jobs/written_case.hpp"

namespace flexura::detail {

/// A value that is worked out when it is first needed, and then kept. Threads may share one.
template <class Value>
class Remembered {
 public:
  /// `find` must always give the same value. It runs with no lock held, because it may call a
  /// user's law that has locks of its own; so two threads may both run it.
  template <class Find>
  const Value& get(Find find) const {
    {
      const std::scoped_lock lock(mutex_);
      if (value_) return *value_;
    }
    Value found = find();
    const std::scoped_lock lock(mutex_);
    if (value_) return *value_;
    return value_.emplace(std::move(found));
  }

 private:
  mutable std::mutex mutex_;
  mutable std::optional<Value> value_;
};

/// The same, for a value that depends on a number. Only the last is kept.
template <class Value>
class RememberedLast {
 public:
  template <class Find>
  Value get(double key, Find find) const {
    {
      const std::scoped_lock lock(mutex_);
      if (last_ && last_->first == key) return last_->second;
    }
    Value found = find();
    const std::scoped_lock lock(mutex_);
    last_.emplace(key, found);
    return found;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::optional<std::pair<double, Value>> last_;
};

inline StateOptions state_options(const Case& input) {
  return {input.curve.reference, input.curve.pivot, input.curve.max_strain};
}

/// What is wanted of given forces: the state that carries them, or the capacity in their direction.
enum class Asked { state, capacity };

/// Threads may share one. Each function throws InputError, naming the table of the case at fault.
class Resolver {
 public:
  explicit Resolver(WrittenCase written) : written_(std::move(written)) {}

  [[nodiscard]] const WrittenCase& written() const { return written_; }
  /// Whether the section differs from one loading to another.
  [[nodiscard]] bool depends_on_loading() const { return written_.buckling_model.has_value(); }

  /// For a curve. If a history bends it both ways, this is the more slender of the two.
  [[nodiscard]] Case under(const CurveOptions& loading) const;
  /// For these forces, which act about `loading.reference`.
  [[nodiscard]] Case under(const CurveOptions& loading, const Forces& forces, Asked asked) const;
  /// For the capacity under an axial load alone.
  [[nodiscard]] Case in_compression(const CurveOptions& loading) const;
  /// For an analysis that uses no strain limit, which so need not fail for want of a slenderness.
  [[nodiscard]] Case without_limits(const CurveOptions& loading) const;

  /// Resolves the case and traces its curve. Each direction of a history has its own slenderness.
  [[nodiscard]] jobs::Answer<Curve> trace(const CurveOptions& loading) const;

 private:
  // The staged section, with the compressive limit that a slenderness sets.
  struct Limited {
    Section section;
    std::optional<double> slenderness = {};
    Messages warnings = {};
    Messages notes = {};  // Of what the slenderness assumes.
  };

  [[nodiscard]] Section after(const Section& before, const WrittenStage& next) const;
  [[nodiscard]] const Section& staged() const;
  void check_buckling(const Section& before, const WrittenStage& next) const;
  void check_stage() const;
  [[nodiscard]] Limited limit_by(const Buckling& buckling) const;
  [[nodiscard]] Limited limit_under(const BucklingLoading& loading) const;
  [[nodiscard]] Limited find_limit(const BucklingLoading& loading) const;
  [[nodiscard]] std::optional<Buckling> buckling_before_bending(double axial) const;
  [[nodiscard]] const LoadedBuckling& loaded() const;
  [[nodiscard]] const Buckling& compressed() const;
  [[nodiscard]] BucklingLoading bending_of(const CurveOptions& loading, bool backward) const;
  [[nodiscard]] Case case_of(const Limited& limited, const CurveOptions& loading) const;

  WrittenCase written_;
  Remembered<Section> staged_;
  Remembered<bool> stage_checked_;
  Remembered<Limited> usual_;  // Under the case's own [curve].
  Remembered<Buckling> compressed_;
  Remembered<LoadedBuckling> loaded_;
  RememberedLast<std::optional<Buckling>> before_bending_;  // A contour has one axial load.
};

}  // namespace flexura::detail
