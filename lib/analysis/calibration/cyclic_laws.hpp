// Each cyclic law as something to fit: its keys, with starts that rough figures of the data give.
#pragma once

#include <array>

#include "analysis/calibration/joint_fit.hpp"

namespace flexura::detail {

/// In the order of FitLaw.
inline constexpr auto fit_law_names = std::to_array<std::string_view>(
    {"quad-linear", "elastic-plastic", "ec2", "carreira-chu", "rebar", "ramberg-osgood", "steel01",
     "steel02", "elasticpp", "hardening", "concrete01", "concrete02", "concrete04"});

inline bool is_cyclic(const FitOptions& options) {
  return options.own_law || options.law >= FitLaw::steel01;
}

/// Magnitudes, from all the tests.
struct RoughFigures {
  double modulus = 0;
  double yield = 0;             // The proof stress; zero if the data never yield.
  Point peak;                   // The greatest stress, and its strain.
  Point end;                    // The greatest strain, and the stress where it is first reached.
  double tension = 0;           // The greatest.
  bool crushes = false;         // Whether the strain goes on, past the last stress.
  double last_carrying = 0;     // Just past the greatest strain that has any stress to speak of.
  bool in_compression = false;  // Whether the greatest stress is.
};

RoughFigures rough_figures(std::span<const FitTest> tests);

struct LawUnknown : Unknown {
  std::string name = {};
  Dimension dimension = Dimension::plain;
  /// What it is held at, if the data do not determine it. Those later in the list go first.
  std::optional<double> fallback = {};
  bool held = false;
  std::optional<double> other_start = {};
  std::optional<Message> remark = {};  // On the value that it is held at.
  double last_seen = HUGE_VAL;  // A strain as great as this is no more than the end of the data.
  double doubted_beyond = HUGE_VAL;  // This share from the fallback, which is then tried anyway.
  bool given = false;                // By the user.
};

std::vector<LawUnknown> unknowns_of(FitLaw law, const RoughFigures& data);

/// Among those of a steel.
inline std::size_t modulus_place(FitLaw law) { return law <= FitLaw::steel02 ? 1 : 0; }

/// Nothing is known of what a user's parameters mean. So each is tried at its default, at the
/// yield stress, at the modulus and at other such figures, and the best few sets are the starts.
/// `cost` is infinite for values that the law refuses, and `given` holds any that are settled.
std::vector<Values> own_starts(const std::vector<LawParameter>& parameters,
                               const std::vector<std::optional<double>>& given,
                               const RoughFigures& data,
                               const std::function<double(const Values&)>& cost);

Fit fit_cycles_by(const Loop& loop, const std::vector<std::vector<StressPoint>>& tests,
                  const FitOptions& options);

}  // namespace flexura::detail
