// The moment-curvature curve of a section. Units are N and mm; tension is positive.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flexura/section.hpp"

namespace flexura {

/// A limit state, such as service, which is reached with the first of its strains.
struct NamedState {
  struct Strain {
    std::string material;  ///< Its name; "NAME.core" or "NAME.cover" for part of a caged concrete.
    double strain = 0;     ///< Signed, and with any initial strain.
  };
  std::string name;
  std::vector<Strain> strains;
};

struct CurveOptions {
  double axial = 0;
  double angle = 0;  ///< Bearing of the compressed side, clockwise from up: 0 sags, 180 hogs.
  Reference reference = {};
  std::optional<double> max_curvature = {};
  /// Equal steps to `max_curvature`, or without one to the end of the curve. By default the steps
  /// adapt to the curve, and its events are among the points.
  std::optional<int> steps = {};
  std::vector<double> at = {};     ///< If given, `points` holds exactly these curvatures.
  std::optional<int> fibres = {};  ///< An approximate count; by default 1000 over the depth.
  bool exact = false;              ///< Integrates over the outline, with no fibres.
  double max_strain = 0.2;         ///< Ends a curve that no limit has ended sooner.
  /// Holds the direction of the moment at `angle`, and lets the neutral axis turn. `curvature` is
  /// then the component in that direction, and integration is exact.
  bool fixed_moment = false;
  /// EN 1992-1-1, Figure 6.1: concrete that is wholly in compression is also limited to its strain
  /// at peak stress, at (1 - that strain / its limit) of its depth.
  bool pivot = false;
  /// Signed curvatures to visit in turn, with unloading and reloading, with `steps` points in each
  /// leg. Cracking, yield and hardening are those of the first leg, and the peak is the largest
  /// moment of either sign.
  std::vector<double> history = {};
  std::vector<NamedState> states = {};  ///< Each gives an event.
  /// Ends the curve where the moment has fallen to this share of its peak.
  std::optional<double> drop = {};
  std::optional<Point> probe = {};  ///< A point whose strain and stress are wanted.
  /// A cross moment that is held while the other rises: `my` at an angle of 0 or 180, and `mx` at
  /// 90 or 270. The neutral axis turns, as with `fixed_moment`.
  std::optional<double> mx = {};
  std::optional<double> my = {};
};

struct CurvePoint {
  double curvature = 0;  ///< In the direction of `angle`, as is `moment`.
  double moment = 0;
  double mx = 0;
  double my = 0;
  double strain = 0;  ///< At the reference point.
  /// From the most compressed point to the line of zero strain; none at zero curvature.
  std::optional<double> na_depth = {};
  double kx = 0;
  double ky = 0;
};

enum class Side { compression, tension };
/// The last three are what a history of displacements has passed, and a pushover would end on.
enum class EventType {
  cracking,
  first_yield,
  hardening,
  peak,
  spalling,
  rupture,
  state,
  limit,
  bar_buckling,
  strength_drop
};
enum class Cause {
  crushing,
  csm_limit,
  strain_limit,
  axial_capacity,
  max_curvature,
  max_strain,
  slip,
  strength_drop,
  bar_buckling,
  end_of_history
};

/// The names that JSON uses, such as "first-yield" and "csm-limit".
std::string_view to_string(Side side);
std::string_view to_string(EventType type);
std::string_view to_string(Cause cause);

/// The peak; a named state; where a material first cracks, yields, hardens or is lost; or where
/// more of its bars break.
struct Event : CurvePoint {
  EventType type = EventType::peak;
  std::string material = {};  ///< Empty at the peak.
  std::optional<Side> side = {};
  std::string name = {};  ///< Of a named state.
};

struct Ultimate : CurvePoint {
  Cause cause = Cause::max_strain;
  std::string material = {};  ///< Empty where no material reached a limit.
  std::optional<Side> side = {};
};

/// Elastic, then level up to the ultimate curvature, with the same area under it as the curve.
/// The elastic line is the secant through first yield or, with none, through 75 % of the peak.
/// Where the level would then exceed the peak, it is the peak, and the line is steeper.
struct Bilinear {
  double EI = 0;
  double yield_curvature = 0;
  double yield_moment = 0;
  double ductility = 0;  ///< The ultimate curvature over `yield_curvature`.
};

/// What happens at one point of the section, for each point of the curve.
struct Probe {
  Point at = {};  ///< A point that was within a bar has moved to its centre.
  std::string material = {};
  std::vector<double> strain = {};  ///< With any initial strain.
  std::vector<double> stress = {};
};

struct Curve {
  /// If set, `points` is empty and the results below it mean nothing.
  std::optional<Failure> failure = {};
  Point reference = {};
  std::size_t fibres = 0;       ///< Zero for exact integration.
  std::size_t evaluations = 0;  ///< Of the section's response.
  /// Both are in the order of the path. Its curvature rises, unless a note says it turns back.
  std::vector<CurvePoint> points = {};
  std::vector<Event> events = {};
  CurvePoint peak = {};
  Ultimate ultimate = {};
  std::optional<double> ductility = {};  ///< The ultimate curvature over that at first yield.
  std::optional<Bilinear> bilinear = {};
  /// Under a history: the work done less what unloading would give back, for each mm of length.
  std::optional<double> dissipated_energy = {};
  std::vector<std::string> notes = {};  ///< Assumptions on which the result rests.
  /// The idealisation of Caltrans: elastic through first yield, then level at the plastic moment,
  /// which is `yield_moment`, with the same area under it as the curve from first yield on.
  std::optional<Bilinear> caltrans = {};
  std::optional<Probe> probe = {};
  std::vector<Message> messages = {};  ///< The notes, as data.
};

/// Applies the axial load, then raises the curvature until the first strain limit.
Curve moment_curvature(const Section& section, const CurveOptions& options = {});

/// Strains include initial strain.
struct StrainRange {
  std::string material;
  double min_strain = 0;
  double max_strain = 0;
};

/// Of each material, at a point of the section's curve. A core is listed too, as "NAME.core".
std::vector<StrainRange> extreme_strains(const Section& section, const Curve& curve,
                                         const CurvePoint& point);

}  // namespace flexura
