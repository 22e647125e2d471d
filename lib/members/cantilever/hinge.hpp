// The empirical rules of a plastic hinge: its length, and the displacement at which its bars
// buckle.
#pragma once

#include "flexura/pushover.hpp"
#include "model/section/section_data.hpp"

namespace flexura::detail {

inline constexpr std::size_t most_visits = 100'000;

inline bool runs_on_element(const Pushover& pushover) {
  return pushover.hinge == Pushover::Hinge::element || !pushover.history.empty();
}

Failure no_lateral_strength();

/// The greatest unconfined strength of any part; zero if none is of concrete.
double concrete_strength(const Section& section);

/// Throws InputError for the first value that is out of range.
void check_pushover(const Pushover& pushover);

/// The most stretched.
struct MainBars {
  double diameter = 0;
  double fy = 0;
  double fu = 0;
  double prestress = 0;
  double depth = 0;  ///< From the most compressed face.
};

struct Hinge {
  double length = 0;
  double penetration = 0;  ///< How far the bars' strain reaches into the footing, if that counts.
  std::optional<double> buckling_displacement = {};
  Messages messages = {};
  std::optional<MainBars> bars = {};
};

/// `body` is the section's, turned so that its top is compressed. Throws InputError for a member
/// that is too short to have a hinge.
Hinge hinge_of(const Section& section, const Body& body, const Pushover& pushover, double axial);

/// A fit wants only the `visits` of a history, which cost far less than its events and its peak.
enum class PushFor { all, visits };

}  // namespace flexura::detail
