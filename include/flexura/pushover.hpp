// Force against displacement of a cantilever with a plastic hinge, from flexura::beam. It does not
// cover shear failure. docs/columns.md has the method.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flexura/curve.hpp"

namespace flexura {

struct Pushover {
  /// The first two are formulae. `element` is the beam element, with bond slip and shear.
  enum class Hinge { priestley, caltrans, element };
  double length = 0;  ///< From the base to the point of no moment.
  Hinge hinge = Hinge::priestley;
  bool p_delta = true;
  bool bar_buckling = true;
  std::optional<double> hinge_length = {};  ///< In place of the formula's.
  /// Signed displacements to visit in turn, on the element whatever `hinge` says. What would end a
  /// pushover is then an event, with a warning.
  std::vector<double> history = {};
};

struct PushoverPoint {
  double force = 0;
  double moment = 0;  ///< At the base, as is the curvature.
  double displacement = 0;
  double curvature = 0;
};

/// As the Event of a curve, but never the peak.
struct PushoverEvent : PushoverPoint {
  EventType type = EventType::state;
  std::string material = {};
  std::optional<Side> side = {};
  std::string name = {};
};

struct PushoverUltimate : PushoverPoint {
  Cause cause = Cause::max_strain;
  std::string material = {};
  std::optional<Side> side = {};
};

struct PushoverResponse {
  std::optional<Failure> failure = {};
  Point reference = {};
  double hinge_length = 0;
  std::vector<PushoverPoint> points = {};
  std::vector<PushoverEvent> events = {};
  std::optional<PushoverPoint> yield = {};  ///< The corner of the idealised curve, if it yields.
  PushoverPoint peak = {};                  ///< Of the force, whatever its sign.
  PushoverUltimate ultimate = {};
  std::optional<double> ductility = {};  ///< The ultimate displacement over that at yield.
  std::vector<std::string> notes = {};
  std::vector<Message> messages = {};      ///< The notes, as data.
  std::vector<PushoverPoint> visits = {};  ///< One for each displacement of a history,
  std::optional<double> work = {};         ///< and what the force has done along all of it.
  /// Why a history ended early. The rest then holds what was solved.
  std::optional<Failure> stopped = {};
};

/// Applies `axial`, and pushes so that the base is compressed on the side that `angle` names. It
/// ends at the section's limit, at bar buckling, or at `drop` of the peak force, by default 0.8.
/// It does not use the `steps`, `at`, `history` or `probe` of the options.
PushoverResponse push_over(const Section& section, const Pushover& pushover,
                           const CurveOptions& options = {});

}  // namespace flexura
