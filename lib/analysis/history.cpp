// The curve of a section that is bent to and fro, with unloading and reloading.
//
// Each leg of a history is a path of the tracer, on fibres that remember every state that joins it.
// A fibre's response depends on the way that it came, so points cannot be filled in afterwards as
// they are on a monotonic curve: the steps are short, and land on each point that is asked for.
#include <deque>
#include <numeric>

#include "analysis/analyses.hpp"
#include "analysis/bending.hpp"
#include "analysis/frame.hpp"
#include "analysis/notes.hpp"
#include "analysis/probe.hpp"
#include "flexura/error.hpp"

namespace flexura::detail {
namespace {

constexpr int usual_fibres = 2000;
constexpr int usual_steps = 200;  // A leg takes at least this many, whatever the points asked for,
constexpr double longest_step = 2e-4;  // and none changes the strain over the depth by more.
constexpr double most_parts = 1e9;  // Of the step between two points, so that they can be counted.
// A history that is cut short at a sudden drop goes this share further, to be sure of passing it.
constexpr double past_a_snap = 1e-5;
constexpr int cells_for_cross_moment = 4000;

// Equilibrium whose states leave their mark on the fibres.
class Cycling : public Equilibrium {
 public:
  Cycling(RememberingResponse& fibres, double axial)
      : Equilibrium(fibres, fixed_axis(axial)), fibres_(fibres) {}

  void accept(const State& state) {
    Equilibrium::accept(state);
    // The way back from a fold may yet be dropped, so it is taken as one step from there.
    if (!state.past_fold) fibres_.commit(state.plane);
  }

 private:
  RememberingResponse& fibres_;
};

// The thresholds for each sign of curvature.
struct Sides {
  Thresholds forward;
  std::optional<Thresholds> backward;  // Only where they differ.

  [[nodiscard]] const Thresholds& at(double curvature) const {
    return curvature < 0 && backward ? *backward : forward;
  }
};

// The whole history, as one path.
class Cycler {
 public:
  Cycler(RememberingResponse& fibres, const Sides& sides, const CurveOptions& options,
         const StrainState& start, int least_steps = usual_steps)
      : cycling_(fibres, options.axial),
        sides_(sides),
        steps_(options.steps.value_or(usual_steps)),
        least_steps_(least_steps),
        depth_(fibres.box().depth()) {
    path.states.push_back(cycling_.start_at(start));
    fibres.commit(start.plane);
  }

  void visit(double curvature) {
    const double from = path.states.back().plane.kx;
    if (curvature == from) return;
    if ((curvature > from) != (cycling_.loading().drive.kx > 0)) cycling_.reverse();
    const double sign = cycling_.loading().drive.kx;

    // Stations are controls, which rise whichever way the leg goes.
    const double wanted = std::abs(curvature - from) * depth_ / longest_step;
    const double parts =
        std::min(std::ceil(std::max<double>(least_steps_, wanted) / steps_), most_parts);
    const Stations stations{sign * from, sign * curvature, parts * steps_};

    const std::size_t first = path.states.size();
    const bool changes_side = sides_.backward && from * curvature < 0;
    if (changes_side) follow(sides_.at(from), {.control = 0, .stations = stations});
    if (path.ending == Ending::goal) {
      const Thresholds& thresholds = sides_.at(curvature != 0 ? curvature : from);
      follow(thresholds, {.control = sign * curvature, .stations = stations});
    }
    for (std::size_t i = first; i < path.states.size(); ++i) {
      const SectionPoint& state = path.states[i];
      const double index = stations.nearest_index(state.arc_length);
      const bool on_point = std::fmod(index, parts) == 0 && stations.at(index) == state.arc_length;
      if ((on_point && !state.past_fold) || i + 1 == path.states.size()) asked.push_back(i);
    }
  }

  SectionPath path;
  std::vector<std::size_t> asked{0};  // The states that are the user's points.

 private:
  // Cracking, yield and hardening say little once fibres have unloaded, so only the first leg has
  // them. Losses and named states count on any leg, but only once.
  [[nodiscard]] bool is_over(const Threshold& threshold) const {
    if (path.states.size() > 1 && threshold.mark < Mark::loss) return true;
    return std::ranges::any_of(
        reached_, [&](const Threshold* other) { return other->shares_event(threshold); });
  }

  void follow(const Thresholds& thresholds, const Goal& goal) {
    Thresholds& watched = watched_.emplace_back(thresholds);
    std::erase_if(watched, [&](const Threshold& threshold) { return is_over(threshold); });
    const SectionPath leg = trace(cycling_, cycling_.start_at(path.states.back()), watched, goal);
    for (std::size_t i = 1; i < leg.states.size(); ++i) {
      if (leg.states[i].arc_length > leg.states[i - 1].arc_length)
        path.states.push_back(leg.states[i]);
    }
    for (const auto& event : leg.events) {
      path.events.push_back(event);
      // Bars that break together share one event.
      for (const Threshold& threshold : watched) {
        const bool together =
            threshold.mark == Mark::loss && threshold.excess(event.state.plane) > -tracing::tie;
        if (&threshold == event.threshold || together) reached_.push_back(&threshold);
      }
    }
    path.ending = leg.ending;
    path.limit = leg.limit;
    path.overshot = leg.overshot;
  }

  Cycling cycling_;
  const Sides& sides_;
  int steps_;
  int least_steps_;  // In a leg.
  double depth_;
  std::deque<Thresholds> watched_;  // Of each leg. The path points into them.
  std::vector<const Threshold*> reached_;
};

// Stress holds its value past a limit, so the fibres take the laws that go further.
const Section& less_limited(const Section& a, const Section& b) {
  const std::vector<Zone>& first = a.data().body.zones;
  const std::vector<Zone>& second = b.data().body.zones;
  for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i) {
    if (second[i].material.limit_compression() > first[i].material.limit_compression()) return b;
  }
  return a;
}

// Layers have no cross moment, so a mesh of cells replays the path to find it.
void find_cross_moments(const Body& body, SectionPath& path) {
  const HistoryMesh cells(body, cells_for_cross_moment, false);
  std::vector<double> history = cells.first_history();
  for (SectionPoint& state : path.states) {
    state.forces.my = resultant(cells.integrate(history.data(), state.plane)).my;
    cells.commit(history.data(), state.plane);
    for (auto& event : path.events) {
      const bool same =
          event.state.plane.kx == state.plane.kx && event.state.plane.strain == state.plane.strain;
      if (same) event.state = state;
    }
  }
}

// By the trapezium rule.
double work_done(const std::vector<SectionPoint>& states, double axial) {
  double total = 0;
  for (std::size_t i = 1; i < states.size(); ++i) {
    const double moment = (states[i - 1].forces.mx + states[i].forces.mx) / 2;
    total += work({axial, moment, 0}, states[i].plane - states[i - 1].plane);
  }
  return total;
}

// The curve, and every state that was passed on the way, each with the leg that it ends.
struct Cycled {
  Curve curve;
  std::vector<CurvePoint> states = {};
  std::vector<std::size_t> legs = {};
};

// The largest moment of either sign. On a level top it is the last, as in a monotonic curve.
CurvePoint largest_of(const std::vector<CurvePoint>& points) {
  constexpr double same_moment = 1e-8;  // What equilibrium leaves in doubt.
  auto peak =
      std::ranges::max_element(points, {}, [](const auto& p) { return std::abs(p.moment); });
  const double top = peak->moment;
  while (peak + 1 != points.end() &&
         std::abs((peak + 1)->moment - top) <= same_moment * std::abs(top))
    ++peak;
  return *peak;
}

Cycled cycle(const Section& forward, const Section& backward, const CurveOptions& options) {
  const Point up = bearing(options.angle);
  const ThresholdOptions watched{options.max_strain, options.pivot, false, options.states};
  Sides sides{thresholds_of(turned(forward.data().body, up), watched)};
  if (&backward.data() != &forward.data()) {
    sides.backward = thresholds_of(turned(backward.data().body, up), watched);
  }
  const auto bends = [](double curvature) { return curvature != 0; };
  const auto leg = std::ranges::find_if(options.history, bends);
  const double first_leg = leg != options.history.end() ? *leg : 0;

  RememberingResponse fibres(turned(less_limited(forward, backward).data().body, up),
                             options.fibres.value_or(usual_fibres));
  Curve curve{.reference = options.reference.of(forward),
              .fibres = fibres.fibres(),
              .messages = buckling_notes(forward.data().body)};
  add_messages(curve.messages, buckling_notes(backward.data().body));
  std::optional<ProbePoint> probe;
  if (options.probe) probe.emplace(forward, fibres.body(), up, *options.probe);
  const auto start = under_axial_load(fibres, sides.at(first_leg), options.axial);
  if (const Failure* failure = std::get_if<Failure>(&start)) {
    curve.failure = *failure;
    return {curve};
  }
  Cycler cycler(fibres, sides, options, std::get<StrainState>(start));
  SectionPath& path = cycler.path;
  const double stored_at_start = fibres.stored_energy(path.states.front().plane);
  std::vector<std::size_t> legs;
  for (std::size_t i = 0; i < options.history.size() && path.ending == Ending::goal; ++i) {
    cycler.visit(options.history[i]);
    legs.resize(path.states.size(), i);
  }
  if (path.ending == Ending::unfinished) {
    curve.failure = unfinished_at(path.states.back());
    return {curve};
  }
  find_cross_moments(fibres.body(), path);

  const Frame frame(forward, curve.reference, up, fibres);
  std::vector<CurvePoint> all;
  for (const SectionPoint& state : path.states) all.push_back(frame.point(state, options.axial));
  curve.peak = largest_of(all);
  curve.ultimate = ending_of(path, options.axial);
  static_cast<CurvePoint&>(curve.ultimate) = all.back();
  for (const auto& event : path.events) curve.events.push_back(frame.event(event, options.axial));
  curve.events.push_back({curve.peak});
  std::vector<std::size_t> shown = cycler.asked;
  if (!options.steps) {
    shown.resize(all.size());
    std::iota(shown.begin(), shown.end(), 0);
  }
  for (const std::size_t index : shown) curve.points.push_back(all[index]);
  if (probe) curve.probe = probe->through(path.states, shown);

  const double stored = fibres.stored_energy(path.states.back().plane) - stored_at_start;
  curve.dissipated_energy = std::max(work_done(path.states, options.axial) - stored, 0.0);
  curve.evaluations = fibres.evaluations();
  note_restraint(curve.messages, fibres.body(), curve.peak.moment,
                 cross({curve.peak.my, curve.peak.mx}, up));
  note_ending(curve.messages, path, options.axial);
  add_remarks(curve, forward, options);
  return {std::move(curve), std::move(all), std::move(legs)};
}

// The first state that bends further one way than any before it, and has no more than `share` of
// the peak moment of that way, which lies behind it. The count of states if there is none.
std::size_t first_weakened(const std::vector<CurvePoint>& states, double sign, double share) {
  const auto moment = [sign](const CurvePoint& point) { return sign * point.moment; };
  const auto peak = std::ranges::max_element(states, {}, moment);
  double furthest = 0;
  for (auto state = states.begin(); state != states.end() && moment(*peak) > 0; ++state) {
    if (sign * state->curvature <= furthest) continue;
    furthest = sign * state->curvature;
    if (state > peak && moment(*state) <= share * moment(*peak)) {
      return static_cast<std::size_t>(state - states.begin());
    }
  }
  return states.size();
}

}  // namespace

VisitedMoments moments_through(const Section& section, const CurveOptions& options,
                               const std::vector<double>& curvatures) {
  constexpr int fibres_for_fits = 400;  // Their error is far below that of any test.
  const Point up = bearing(options.angle);
  RememberingResponse fibres(turned(section.data().body, up),
                             options.fibres.value_or(fibres_for_fits));
  const Thresholds all = thresholds_of(fibres.body(), {options.max_strain, options.pivot});
  const auto start = under_axial_load(fibres, all, options.axial);
  if (const Failure* failure = std::get_if<Failure>(&start))
    throw InputError("data", failure->reason);
  Sides unlimited{all};
  std::erase_if(unlimited.forward, [](const Threshold& one) { return one.ends_path(); });
  Cycler cycler(fibres, unlimited, {.axial = options.axial, .steps = 1},
                std::get<StrainState>(start), 1);
  const Frame frame(section, options.reference.of(section), up, fibres);
  VisitedMoments found;
  for (const double curvature : curvatures) {
    cycler.visit(curvature);
    const SectionPoint& state = cycler.path.states.back();
    if (cycler.path.ending != Ending::goal) throw InputError("data", unfinished_at(state).reason);
    found.moments.push_back(frame.point(state, options.axial).moment);
    for (const Threshold& limit : all) {
      if (!limit.ends_path() || limit.excess(state.plane) <= 0 || !found.messages.empty()) continue;
      add_warning(found.messages, "past-limit",
                  "the section passes a limit of strain by a curvature of {:.4g}; material there "
                  "is taken to hold its stress",
                  as_curvature(curvature));
    }
  }
  return found;
}

// The peak is known only once the whole history has run, so one that drops is run again, cut short.
Curve history_curve(const Section& forward, const Section& backward, const CurveOptions& options) {
  Cycled whole = cycle(forward, backward, options);
  if (!options.drop || whole.curve.failure) return std::move(whole.curve);
  const std::size_t end = std::min(first_weakened(whole.states, 1, *options.drop),
                                   first_weakened(whole.states, -1, *options.drop));
  if (end == whole.states.size()) return std::move(whole.curve);
  CurveOptions shorter = options;
  shorter.history.resize(whole.legs[end] + 1);
  shorter.history.back() = whole.states[end].curvature * (1 + past_a_snap);
  Curve curve = cycle(forward, backward, shorter).curve;
  if (curve.ultimate.cause == Cause::max_curvature) curve.ultimate.cause = Cause::strength_drop;
  return curve;
}

}  // namespace flexura::detail
