#include "members/cantilever/element_pushover.hpp"

#include "analysis/notes.hpp"
#include "members/cantilever/push.hpp"
#include "support/require.hpp"

namespace flexura::detail {
namespace {

// Park (1989): yield is where the secant through this share of the peak moment reaches that peak.
constexpr double secant_share = 0.75;

// An idealised yield at less than this share of the first yield of a material gets a note.
constexpr double early_yield = 0.5;

// A steady push has this many steps to first yield, or to this drift if that is less, and then each
// adds this share to it.
constexpr double steps_to_yield = 12;
constexpr double late_yield_drift = 0.03;
constexpr double step_growth = 0.03;
constexpr int most_steady_steps = 2000;

Watch watch_on(const Threshold& threshold) {
  Watch watch{.excess = [&threshold](const Pushed& at) { return threshold.excess(at.plane); },
              .event = {{}, EventType::limit},
              .threshold = &threshold};
  if (threshold.ends_path()) {
    watch.ending = ending_on(threshold);
    watch.event.material = watch.ending->material;
    watch.event.side = watch.ending->side;
  } else {
    const Event event = event_on(threshold);
    watch.event = {{}, event.type, event.material, event.side, event.name};
  }
  return watch;
}

PushoverEvent event_of(const Reached& reached) {
  PushoverEvent event = reached.watch->event;
  static_cast<PushoverPoint&>(event) = reached.at;
  return event;
}

Failure stuck_at(const Push& push) {
  if (push.points.empty())
    return failed("no-equilibrium", "the element finds no equilibrium under the axial load");
  return failed("no-equilibrium",
                "the element finds no equilibrium past a displacement of {:.5g}; the base may "
                "have lost the strength to carry its axial load",
                as_length(push.points.back().displacement));
}

double work_along(const std::vector<Pushed>& points) {
  double work = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const double force = (points[i - 1].force + points[i].force) / 2;
    work += force * (points[i].displacement - points[i - 1].displacement);
  }
  return work;
}

// The moment is taken to fall straight to the top. The bow of the shaft under the axial load adds
// to it, and so to the displacement: in an elastic column, by a fifth of the load's share of the
// moment.
void warn_of_bow(Messages& messages, const PushoverPoint& peak, double length) {
  constexpr double most_unsaid = 0.05;
  const double from_axial = peak.moment - peak.force * length;
  if (from_axial <= 0 || peak.force <= 0) return;
  const double error = from_axial / (5 * peak.moment) * from_axial / (peak.force * length);
  if (error <= most_unsaid) return;
  add_warning(messages, "bow-left-out",
              "the axial load gives {:.0f} % of the base moment at the peak; the bow of the shaft "
              "is left out, so the peak force may be too high, by roughly {:.0f} % of itself",
              100 * from_axial / peak.moment, 100 * std::min(error, 1.0));
}

class ElementPushover {
 public:
  /// Bars buckle at the first displacement, or at minus the second.
  ElementPushover(const Section& section, const Pushover& pushover, const CurveOptions& options,
                  const BaseCurve& base, const Flexibility& flexibility,
                  std::array<double, 2> buckling)
      : pushover_(pushover),
        options_(options),
        base_(base),
        flexibility_(flexibility),
        buckling_(buckling),
        cantilever_(section, pushover, options, flexibility) {}

  PushoverResponse steady() {
    const Push whole = push_steadily(watches());
    if (whole.points.size() < 2 && whole.stuck) return {stuck_at(whole)};
    if (whole.points.size() < 2 || whole.points[1].force <= 0) return {no_lateral_strength()};

    // The peak is known only once the push has run, so one that drops is run again, cut short.
    const double least = options_.drop.value_or(usual_drop) * whole.peak.force;
    const auto weakness = [&](const Pushed& at) {
      return least - (at.displacement > whole.peak.displacement ? at.force : whole.peak.force);
    };
    std::optional<Push> shorter;
    if (std::ranges::any_of(whole.points, [&](const Pushed& at) { return weakness(at) >= 0; })) {
      std::vector<Watch> all = watches();
      all.push_back({weakness, {}, Ultimate{{}, Cause::strength_drop}});
      shorter.emplace(push_steadily(std::move(all)));
    }
    const Push& push = shorter ? *shorter : whole;

    if (!push.end && !has_softened(push)) return {stuck_at(push)};
    const Ultimate why = push.end ? push.end->watch->ending.value_or(Ultimate{}) : fall();
    PushoverResponse response = response_of(push, why);
    if (!push.end && why.cause == Cause::strength_drop) {
      add_warning(
          response.messages, "equilibrium-lost",
          "past its peak the column finds no equilibrium at any greater displacement, so it "
          "is taken to lose its strength at once");
    }
    if (push.end) note_cap(response.messages, push.end->watch->threshold);
    add_yield(response, push);
    warn_of_bow(response.messages, response.peak, pushover_.length);
    return response;
  }

  PushoverResponse history() {
    const double step = history_step();
    PushoverResponse steadily = steady();
    if (steadily.failure && steadily.failure->reason.id != "no-equilibrium") return steadily;
    ways_[0].take(steadily);
    if (std::ranges::min(pushover_.history) < 0) ways_[1].take(turned_round().steady());

    std::vector<Watch> all = watches();
    all.push_back({[this](const Pushed& at) { return weakness_in_cycles(at); },
                   {{}, EventType::strength_drop},
                   Ultimate{{}, Cause::strength_drop}});
    Push push(cantilever_, std::move(all), true);
    if (push.stuck) return {stuck_at(push)};
    push.on_point = [this](const Pushed& at) { remember(at); };
    std::vector<PushoverPoint> visits;
    for (const double displacement : pushover_.history) {
      push.visit(displacement, step);
      if (push.stuck) break;
      visits.push_back(push.points.back());
    }

    PushoverResponse response =
        response_of(push, {{}, push.stuck ? Cause::axial_capacity : Cause::end_of_history});
    if (push.stuck) {
      response.stopped = stuck_at(push);
      add_warning(response.messages, "history-cut-short",
                  "it visits only {} of the {} displacements, as {}", visits.size(),
                  pushover_.history.size(), response.stopped->reason);
    }
    response.visits = std::move(visits);
    response.work = work_along(push.points);
    response.yield = steadily.yield;
    for (const Way& way : ways_) {
      if (way.yield)
        response.ductility = std::max(response.ductility.value_or(0), way.furthest / *way.yield);
    }
    warn_of_bow(response.messages, steadily.peak, pushover_.length);
    for (const Reached& reached : push.events) warn_of(response.messages, reached);
    return response;
  }

  PushoverResponse visits() {
    const double step = history_step();
    Push push(cantilever_, {}, true);
    push.finds_summits = false;
    PushoverResponse response;
    for (const double displacement : pushover_.history) {
      push.visit(displacement, step);
      if (push.stuck) return {stuck_at(push)};
      response.visits.push_back(push.points.back());
    }
    return response;
  }

 private:
  // One way of bending, as magnitudes.
  struct Way {
    double furthest = 0;  // So far in the history.
    double strongest = 0;
    std::optional<double> yield = {};  // The displacements of a steady push.
    double peak = infinity;

    void take(const PushoverResponse& steadily) {
      if (steadily.yield) yield = steadily.yield->displacement;
      if (!steadily.failure) peak = steadily.peak.displacement;
    }
  };

  [[nodiscard]] ElementPushover turned_round() const {
    ElementPushover other = *this;
    other.cantilever_.turn_round();
    std::swap(other.buckling_[0], other.buckling_[1]);
    return other;
  }

  // Negative until then. Steel under a heavy load may yield in compression alone.
  [[nodiscard]] double past_yield(const Pushed& at) const {
    double excess = at_first_yield.excess(base_.body(), at.plane);
    for (const Threshold& threshold : base_.thresholds()) {
      if (threshold.mark == Mark::yield) excess = std::max(excess, threshold.excess(at.plane));
    }
    return excess;
  }

  [[nodiscard]] std::vector<Watch> watches() const {
    std::vector<Watch> all;
    for (const Threshold& threshold : base_.thresholds()) all.push_back(watch_on(threshold));
    if (const auto most = options_.max_curvature; most && pushover_.history.empty()) {
      all.push_back({[most](const Pushed& at) { return at.curvature / *most - 1; },
                     {},
                     Ultimate{{}, Cause::max_curvature}});
    }
    if (std::min(buckling_[0], buckling_[1]) == infinity) return all;
    // The bars cannot buckle before the cover starts to spall, or they have stretched well past
    // yield.
    const auto buckled = [this](const Pushed& at) {
      const double drift = std::abs(at.displacement) / buckling_[at.displacement < 0 ? 1 : 0] - 1;
      return std::min(drift, at_nominal_moment.excess(base_.body(), at.plane));
    };
    all.push_back({buckled, {{}, EventType::bar_buckling}, Ultimate{{}, Cause::bar_buckling}});
    return all;
  }

  // Before the peak of its moment, to find no equilibrium is only a failure to converge.
  [[nodiscard]] static bool has_softened(const Push& push) {
    return push.points.back().moment < std::ranges::max(push.points, {}, &Pushed::moment).moment;
  }

  // The section's own curve tells a collapse from a path that turns back as the shaft unloads.
  [[nodiscard]] Ultimate fall() const {
    const bool collapses =
        ending_of(base_.bending().path, options_.axial).cause == Cause::axial_capacity;
    return {{}, collapses ? Cause::axial_capacity : Cause::strength_drop};
  }

  // To its end, or until the base carries no moment.
  [[nodiscard]] Push push_steadily(std::vector<Watch> all) const {
    Push push(cantilever_, std::move(all), false);
    const double first_step =
        std::min(flexibility_.first_yield, late_yield_drift * pushover_.length) / steps_to_yield;
    for (int i = 0; i < most_steady_steps && push.goes_on(); ++i) {
      const Pushed& last = push.points.back();
      if (i > 0 && last.moment <= 0) break;
      const double step = std::max(first_step, step_growth * last.displacement);
      push.visit(last.displacement + step, 2 * step);
    }
    return push;
  }

  [[nodiscard]] PushoverResponse response_of(const Push& push, const Ultimate& why) const {
    PushoverResponse response{.hinge_length = flexibility_.hinge_within + flexibility_.hinge_beyond,
                              .points = {push.points.begin(), push.points.end()},
                              .peak = push.peak,
                              .ultimate = {push.points.back(), why.cause, why.material, why.side},
                              .messages = flexibility_.messages};
    for (const Reached& reached : push.events) response.events.push_back(event_of(reached));
    return response;
  }

  void add_yield(PushoverResponse& response, const Push& push) const {
    // An event lies a hair short of its mark.
    const auto has_yielded = [&](const Pushed& at) { return past_yield(at) >= -1e-6; };
    const auto first = std::ranges::find_if(push.points, has_yielded);
    if (first != push.points.end()) response.yield = idealised_yield(push);
    if (!response.yield) {
      add_note(response.messages, "no-yield", "it ends before it yields, so it has no ductility");
      return;
    }
    response.ductility = response.ultimate.displacement / response.yield->displacement;
    if (response.yield->displacement >= early_yield * first->displacement) return;
    add_note(response.messages, "early-yield",
             "the idealised yield comes long before any material yields, at about {:.3g}, so the "
             "ductility flatters the column",
             as_length(first->displacement));
  }

  [[nodiscard]] std::optional<PushoverPoint> idealised_yield(const Push& push) const {
    const double moment = std::ranges::max(push.points, {}, &Pushed::moment).moment;
    const auto excess = [&](const Pushed& at) { return at.moment / moment - secant_share; };
    const Push early = push_steadily({{excess, {}, Ultimate{}}});
    if (!early.end) return std::nullopt;
    const Pushed& at = early.end->at;
    const double scale = moment / at.moment;
    const double rest = early.points.front().curvature;
    return PushoverPoint{scale * at.force, moment, scale * at.displacement,
                         rest + scale * (at.curvature - rest)};
  }

  // It does not depend on the history, so that adding to one changes nothing before.
  [[nodiscard]] double history_step() const {
    const double step =
        std::clamp(flexibility_.first_yield / 5, pushover_.length / 2000, pushover_.length / 200);
    double travel = 0;
    double last = 0;
    for (const double next : pushover_.history)
      travel += std::abs(next - std::exchange(last, next));
    if (travel > most_steps * step) {
      throw InputError("history",
                       bad_input("the history travels {:.4g} in all, which would take over a "
                                 "million steps; shorten it",
                                 as_length(travel)));
    }
    return step;
  }

  void remember(const Pushed& at) {
    Way& way = ways_[at.displacement < 0 ? 1 : 0];
    way.furthest = std::max(way.furthest, std::abs(at.displacement));
    way.strongest = std::max(way.strongest, at.displacement < 0 ? -at.force : at.force);
  }

  // Strength has dropped where the column goes further than before, with too little force. A dip as
  // it cracks, before both its yield and its peak, does not count.
  [[nodiscard]] double weakness_in_cycles(const Pushed& at) const {
    const Way& way = ways_[at.displacement < 0 ? 1 : 0];
    if (way.strongest == 0) return -1;
    const double force = at.displacement < 0 ? -at.force : at.force;
    return std::min({std::abs(at.displacement) / way.furthest - 1,
                     options_.drop.value_or(usual_drop) - force / way.strongest,
                     std::max(past_yield(at), std::abs(at.displacement) / way.peak - 1)});
  }

  static void warn_of(Messages& messages, const Reached& reached) {
    const PushoverEvent& event = reached.watch->event;
    const Message where = note("", "at {:.4g}, on the way to displacement {} of the history",
                               as_length(reached.at.displacement), reached.leg + 1);
    if (event.type == EventType::bar_buckling) {
      add_warning(messages, "past-bar-buckling",
                  "the bars buckle {}; they are taken to stay straight, so later forces may be "
                  "too high",
                  where);
    } else if (event.type == EventType::strength_drop) {
      add_note(messages, "strength-lost", "the force has dropped far enough to end a pushover {}",
               where);
    } else if (event.type == EventType::limit && event.side) {
      add_warning(messages, "past-limit",
                  "\"{}\" passes its limit in {} {}; it is taken to hold its stress, so later "
                  "forces may be too high",
                  event.material, to_string(*event.side), where);
    } else if (event.type == EventType::limit) {
      add_warning(messages, "past-limit", "the base passes the cap on strain {}", where);
    }
  }

  const Pushover& pushover_;
  const CurveOptions& options_;
  const BaseCurve& base_;
  const Flexibility& flexibility_;
  std::array<double, 2> buckling_;
  ElementCantilever cantilever_;
  std::array<Way, 2> ways_ = {};
};

}  // namespace

PushoverResponse push_element(const Section& section, const Pushover& pushover,
                              const CurveOptions& options, const BaseCurve& base,
                              const Hinge& hinge, PushFor wanted) {
  if (const auto block = block_note(base.body())) {
    throw InputError("hinge", bad_input("the element needs a true law of stress: {}", *block));
  }
  const Flexibility forward = flexibility_of(section, pushover, base, hinge);
  if (!(forward.first_yield > 0)) return {no_lateral_strength()};
  const double buckling = hinge.buckling_displacement.value_or(infinity);
  if (pushover.history.empty())
    return ElementPushover(section, pushover, options, base, forward, {buckling, infinity})
        .steady();

  CurveOptions turned_round = options;
  turned_round.angle += 180;
  turned_round.max_curvature.reset();
  BaseCurve other(section, turned_round);
  if (auto failure = other.trace()) return {failure};
  const Hinge other_hinge = hinge_of(section, other.body(), pushover, options.axial);
  // One hinge and one slip serve both ways. The weaker way may have no bars to speak of.
  const bool stronger = other.moment_of(other.bending().peak) > base.moment_of(base.bending().peak);
  const Flexibility backward = flexibility_of(section, pushover, other, other_hinge);
  ElementPushover cycled(section, pushover, options, base,
                         stronger && backward.first_yield > 0 ? backward : forward,
                         {buckling, other_hinge.buckling_displacement.value_or(infinity)});
  return wanted == PushFor::visits ? cycled.visits() : cycled.history();
}

}  // namespace flexura::detail
