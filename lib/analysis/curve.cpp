// The path is traced first, and gives the events, the peak and the end. The points that the user
// asks for are filled in afterwards, and so change none of those.
#include "analysis/curve.hpp"

#include "analysis/analyses.hpp"
#include "analysis/notes.hpp"
#include "analysis/probe.hpp"
#include "flexura/error.hpp"
#include "model/section/section_data.hpp"
#include "response/fibre/plane_mesh.hpp"
#include "support/require.hpp"

namespace flexura {

using namespace detail;

namespace {

// A curvature that was copied from the end of a curve may exceed it by this share.
constexpr double copying_error = 1e-9;
// How far a chord may stray from the curve, as a share of the range of its moments.
constexpr double chord_error = 5e-4;
// The path crowds its steps around a jump or a fold. A state is left out if it is nearer than this
// share of its place to the last point shown, and nearer than this many errors in moment.
constexpr double crowded_share = 2e-3;
constexpr double crowded_errors = 4;
constexpr double most_parts_of_a_step = 12;
constexpr double fewest_points = 50;  // Over the whole path, so that even a straight line has some.
constexpr double station_rounding = 1e-12;

// The last state before the curvature turns back, or the last of all.
const SectionPoint& most_bent(const SectionPath& path) {
  const auto stable = [](const SectionPoint& state) { return !state.past_fold; };
  return *std::find_if(path.states.rbegin(), path.states.rend(), stable);
}

// All that does not depend on the points.
void summarise(Curve& curve, Bending& bending, const Frame& frame, const CurveOptions& options) {
  const double axial = options.axial;
  const SectionPath& path = bending.path;
  curve.peak = frame.point(bending.peak, axial);
  curve.ultimate = ending_of(path, axial);
  static_cast<CurvePoint&>(curve.ultimate) = frame.point(path.states.back(), axial);

  std::optional<SectionPoint> first_yield;
  std::ptrdiff_t before_peak = 0;
  curve.events.reserve(path.events.size() + 1);
  for (const auto& event : path.events) {
    curve.events.push_back(frame.event(event, axial));
    if (event.state.arc_length <= bending.peak.arc_length) ++before_peak;
    if (event.threshold->mark == Mark::yield && !first_yield) first_yield = event.state;
  }
  curve.events.insert(curve.events.begin() + before_peak, Event{curve.peak});
  const std::span<const SectionPoint> carrying = while_it_carries(bending);
  if (carrying.size() < path.states.size()) {
    add_note(curve.messages, "nothing-carried",
             "the section carries nothing past {:.5g}, and its ductility is measured to there",
             as_curvature(carrying.back().plane.kx));
  }
  if (first_yield && first_yield->plane.kx > 0) {
    curve.ductility = carrying.back().plane.kx / first_yield->plane.kx;
    curve.caltrans = idealise_as_caltrans(bending, *first_yield, options.exact);
  }
  curve.bilinear = idealise(bending, first_yield);
  if (curve.bilinear) curve.bilinear->yield_moment += frame.shift(axial).y;
  if (curve.caltrans) curve.caltrans->yield_moment += frame.shift(axial).y;
}

// Enough places that straight lines between them follow the curve within about 0.1 %. They include
// the `landmarks`, which are places of the path's own states.
std::vector<double> adaptive_stations(std::span<const SectionPoint> path,
                                      std::span<const double> landmarks) {
  double range = std::numeric_limits<double>::min();
  for (const SectionPoint& state : path) {
    range = std::max(range, std::abs(state.load - path.front().load));
  }
  const double tolerance = chord_error * range;
  std::vector<double> stations{0};
  double shown = path.front().load;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const SectionPoint& a = path[i - 1];
    const SectionPoint& b = path[i];
    const double step = b.arc_length - a.arc_length;
    if (step == 0) continue;  // A fold is listed twice, once for each direction.
    const bool brief = b.arc_length - stations.back() < crowded_share * b.arc_length;
    const bool needed =
        i + 1 == path.size() || std::count(landmarks.begin(), landmarks.end(), b.arc_length) > 0;
    if (brief && std::abs(b.load - shown) < crowded_errors * tolerance && !needed) continue;

    // A chord's error falls with the square of the number of parts.
    const double rise = b.load - a.load;
    const double bow =
        std::max(std::abs(a.load_rate * step - rise), std::abs(b.load_rate * step - rise));
    const double for_shape =
        brief || a.first ? 1 : std::min(std::sqrt(bow / (2 * tolerance)), most_parts_of_a_step);
    const double for_length = fewest_points * step / path.back().arc_length;
    const int parts = static_cast<int>(std::ceil(std::max(for_shape, for_length)));
    for (int part = 1; part < parts; ++part) stations.push_back(a.arc_length + step * part / parts);
    stations.push_back(b.arc_length);
    shown = b.load;
  }
  return stations;
}

// Steps of `span` / `steps` from zero, cut short at `end`, which is the last.
std::vector<double> equal_stations(double span, int steps, double end) {
  std::vector<double> stations;
  stations.reserve(static_cast<std::size_t>(steps) + 1);
  for (int i = 0; i < steps && span * i / steps < end * (1 - station_rounding); ++i) {
    stations.push_back(span * i / steps);
  }
  stations.push_back(end);
  return stations;
}

// Places along the path, which are curvatures up to any fold.
std::variant<std::vector<double>, Failure> stations_for(const Bending& bending,
                                                        const CurveOptions& options) {
  const SectionPath& path = bending.path;
  if (!options.at.empty()) {
    const double most = most_bent(path).arc_length;
    for (const double curvature : options.at) {
      if (curvature <= most * (1 + copying_error)) continue;
      return failed("beyond-curve",
                    "a curvature of {:.6g} is beyond the end of the curve, which is at {:.6g} ({})",
                    as_curvature(curvature), as_curvature(most),
                    to_string(ending_of(path, options.axial).cause));
    }
    return options.at;
  }
  if (options.steps) {
    const double end = path.states.back().arc_length;
    return equal_stations(options.max_curvature.value_or(end), *options.steps, end);
  }
  std::vector<double> landmarks{bending.peak.arc_length, most_bent(path).arc_length};
  for (const auto& event : path.events) landmarks.push_back(event.state.arc_length);
  return adaptive_stations(path.states, landmarks);
}

std::optional<Failure> add_points(Curve& curve, Bending& bending, const Frame& frame,
                                  const CurveOptions& options,
                                  const std::optional<ProbePoint>& probe) {
  const auto found = stations_for(bending, options);
  if (const Failure* failure = std::get_if<Failure>(&found)) return *failure;
  const auto& stations = std::get<std::vector<double>>(found);
  const double fold = most_bent(bending.path).arc_length;
  curve.points.reserve(stations.size());
  if (probe) curve.probe = probe->begin();
  PathWalker walker(bending.equilibrium, bending.path.states);
  for (const double station : stations) {
    const double arc_length = options.at.empty() ? station : std::min(station, fold);
    const SectionPoint* state = walker.state_at(arc_length);
    if (state == nullptr) {
      // A step can bridge a tiny gap between two branches. A point of our own choosing can go.
      if (options.at.empty() && !options.steps) continue;
      return failed("no-equilibrium", "found no equilibrium at a curvature of {:.6g}",
                    as_curvature(station));
    }
    curve.points.push_back(frame.point(*state, options.axial));
    if (!state->past_fold) curve.points.back().curvature = station;
    if (probe) probe->add(*curve.probe, *state, bending.path.states);
  }
  return std::nullopt;
}

// In axes whose y is the direction of bending.
Point held_moments(const CurveOptions& options) {
  return to_axes({options.my.value_or(0), options.mx.value_or(0)}, bearing(options.angle));
}

void check_held_moments(const CurveOptions& options) {
  finite("mx", options.mx.value_or(0));
  finite("my", options.my.value_or(0));
  // Both may be given at any other angle, if they are square to it within this share.
  constexpr double square = 1e-4;
  const Point held = held_moments(options);
  if (std::abs(held.y) <= square * std::abs(held.x)) return;
  throw InputError(options.mx ? "mx" : "my",
                   "only a moment across the direction of bending can be held: my at an angle of "
                   "0 or 180, or mx at 90 or 270; for both moments at once, use state or check");
}

}  // namespace

std::optional<double> detail::cross_moment_of(const CurveOptions& options) {
  if (!options.fixed_moment && !options.mx && !options.my) return std::nullopt;
  return held_moments(options).x;
}

void detail::check_options(const CurveOptions& options) {
  finite("axial", options.axial);
  finite("angle", options.angle);
  check_held_moments(options);
  require(positive("max_strain", options.max_strain) <= 100, "max_strain", options.max_strain,
          "is a plain ratio, and must be at most 100");
  if (options.max_curvature) positive("max_curvature", *options.max_curvature);
  if (options.fibres) checked_fibres(*options.fibres);
  if (options.steps) {
    require(*options.steps >= 1 && *options.steps <= most_steps, "steps", *options.steps,
            "must be between 1 and a million");
  }
  if (options.drop) {
    require(finite("drop", *options.drop) > 0 && *options.drop < 1, "drop", *options.drop,
            "is the share of the peak that is left, between 0 and 1; 0.8 is a loss of 20 %");
  }
  for (auto state = options.states.begin(); state != options.states.end(); ++state) {
    if (std::ranges::find(options.states.begin(), state, state->name, &NamedState::name) == state)
      continue;
    throw InputError("name", "two states are named \"" + state->name + "\"; rename one");
  }
  for (const double curvature : options.history) finite("history", curvature);
  if (!options.history.empty()) {
    if (options.exact || cross_moment_of(options) || options.max_curvature || !options.at.empty()) {
      throw InputError(
          "history",
          "a history cannot be combined with exact, at, max_curvature, or a fixed or held moment");
    }
    const double steps = static_cast<double>(options.history.size()) * options.steps.value_or(200);
    require(steps <= most_steps, "steps", steps,
            "a history may take at most a million steps in all");
  }
  for (const double curvature : options.at) {
    require(finite("at", curvature) >= 0, "at", curvature,
            "a curvature must be zero or more; to bend the other way, add 180 to the angle");
  }
}

std::unique_ptr<SectionResponse> detail::response_for(const Section& section,
                                                      const CurveOptions& options) {
  Body body = turned(section.data().body, bearing(options.angle));
  if (options.exact || cross_moment_of(options))
    return std::make_unique<ExactResponse>(std::move(body));
  return std::make_unique<LayeredResponse>(std::move(body), options.fibres);
}

Thresholds detail::thresholds_for(const Body& body, const CurveOptions& options) {
  const bool turns = cross_moment_of(options).has_value();
  return thresholds_of(body, {options.max_strain, options.pivot, turns, options.states});
}

BendingOptions detail::bending_options(const CurveOptions& options, const Frame& frame) {
  BendingOptions bent{.axial = options.axial,
                      .max_curvature = options.max_curvature.value_or(infinity)};
  if (const auto held = cross_moment_of(options))
    bent.cross_moment = *held - frame.shift(options.axial).x;
  return bent;
}

Curve detail::trace_curve(const Section& section, const CurveOptions& options,
                          SectionResponse& response) {
  const Body& body = response.body();
  const Point up = bearing(options.angle);
  const std::size_t evaluations = response.evaluations();
  Curve curve{.reference = options.reference.of(section),
              .fibres = response.fibres(),
              .messages = buckling_notes(body)};
  const Frame frame(section, curve.reference, up, response);
  const Thresholds thresholds = thresholds_for(body, options);
  std::optional<ProbePoint> probe;
  if (options.probe) probe.emplace(section, body, up, *options.probe);
  auto traced = bend(response, thresholds, bending_options(options, frame));
  if (const Failure* failure = std::get_if<Failure>(&traced)) {
    curve.failure = *failure;
    if (failure->reason.id == "moment-direction" && (options.mx || options.my)) {
      curve.failure =
          failed("moment-exceeded",
                 "the section cannot hold a cross moment of {:.6g} under this axial load",
                 as_moment(std::abs(held_moments(options).x)));
    }
    return curve;
  }
  auto& bending = std::get<Bending>(traced);
  // It is about the reference point that the moment falls to its share of the peak.
  const double shift = frame.shift(options.axial).y;
  if (options.drop && bending.peak.load + shift > 0) {
    end_on_drop(bending, *options.drop * (bending.peak.load + shift) - shift);
  }
  summarise(curve, bending, frame, options);
  curve.failure = add_points(curve, bending, frame, options, probe);
  if (curve.failure) curve.points.clear();
  curve.evaluations = response.evaluations() - evaluations;
  if (!cross_moment_of(options)) {
    note_restraint(curve.messages, body, curve.peak.moment,
                   cross({curve.peak.my, curve.peak.mx}, up));
  }
  note_ending(curve.messages, bending.path, options.axial);
  add_remarks(curve, section, options);
  return curve;
}

Curve moment_curvature(const Section& section, const CurveOptions& options) {
  check_options(options);
  if (!options.history.empty()) return with_notes(history_curve(section, section, options));
  return with_notes(trace_curve(section, options, *response_for(section, options)));
}

std::vector<StrainRange> extreme_strains(const Section& section, const Curve& curve,
                                         const CurvePoint& point) {
  const StrainPlane plane =
      about({point.strain, point.kx, point.ky}, section.centroid() - curve.reference);
  std::vector<StrainRange> ranges;
  const auto widen = [&](const std::string& name, double low, double high) {
    auto range = std::ranges::find(ranges, name, &StrainRange::material);
    if (range == ranges.end()) range = ranges.insert(range, {name, low, high});
    range->min_strain = std::min(range->min_strain, low) + 0.0;
    range->max_strain = std::max(range->max_strain, high) + 0.0;
  };
  for_each_strain_range(section.data().body, plane, [&](const Law& law, double low, double high) {
    widen(law.name, low, high);
    if (law.region == "core") widen(law.full_name(), low, high);
  });
  return ranges;
}

}  // namespace flexura
