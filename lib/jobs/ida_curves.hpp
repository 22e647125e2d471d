// What the runs of an incremental dynamic analysis show: where each record brings the frame down,
// and the fractiles over the records. A run that did not converge counts neither way, so each
// figure is a pair of bounds.
#pragma once

#include <limits>

#include "jobs/ida.hpp"

namespace flexura::detail {

inline constexpr std::array<int, 3> ida_percents{16, 50, 84};

struct IdaBounds {
  static constexpr double unbounded = std::numeric_limits<double>::infinity();
  double least = 0;
  double most = unbounded;
};

/// One for each of `ida_percents`.
using Fractiles = std::array<IdaBounds, ida_percents.size()>;

/// Each place is among the levels.
struct RecordCurve {
  std::optional<std::size_t> survived = {};     // It survived this, and every one below.
  std::optional<std::size_t> collapsed = {};    // The lowest.
  std::optional<std::size_t> first_limit = {};  // The lowest at which a strain limit was passed.
  std::size_t undecided = 0;                    // A count of runs.
};

/// All the records at one level. One that collapsed at a lower level counts as collapsed here.
struct Stripe {
  std::size_t survived = 0;
  std::size_t collapsed = 0;
  std::size_t undecided = 0;
  std::size_t past_limit = 0;  // Of those that survived.
  Fractiles drift = {};        // A collapse has an unbounded drift.
};

struct IdaResult {
  Intensity measure = Intensity::scale;
  std::vector<double> levels = {};
  double period = 0;
  double collapse_drift = 0;
  std::vector<IdaRun> runs = {};  // Through the levels of each record in turn.

  // sum_up sets the rest.
  std::vector<RecordCurve> records = {};
  std::vector<Stripe> stripes = {};
  Fractiles collapse = {};  // Of the level at which the records first bring collapse.
  Messages messages = {};

  [[nodiscard]] const IdaRun& run(std::size_t record, std::size_t level) const {
    return runs[record * levels.size() + level];
  }
};

/// The result must have all its runs.
void sum_up(IdaResult& result);

}  // namespace flexura::detail
