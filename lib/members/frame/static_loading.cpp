// The held loads, and pushovers.
#include <numeric>

#include "members/frame/check_frame.hpp"
#include "members/frame/loadings.hpp"
#include "members/frame/stepping.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// One step under static load, in which the first yield and the first limit are solved for.
struct StaticStep {
  Structure& structure;
  Recorder& recorder;
  bool stop_at_limit;
  std::function<FrameLoading(double at)> loading;
  std::function<FrameEvent(double at)> when;

  [[nodiscard]] Stepped take() const {
    Stepping stepping{.loading = [&](double /*from*/, double to) { return loading(to); }};
    std::optional<double> stopped;
    stepping.keep = [&](double from, double to) {
      stopped = find_events(stepping, from, to);
      structure.commit();
      recorder.note_state();
      return !stopped;
    };
    // Under load, or near a snap, a long part may land in a crushed state though a nearer one
    // stands. A push that is to go on past its limit keeps the steps that it was given.
    if (stop_at_limit || !loading(1).pushed_to) {
      stepping.doubts = [&] {
        return !recorder.response().first_limit &&
               structure.members().sections().any_past(Landmark::limit);
      };
    }
    Stepped stepped = take_step(structure, stepping);
    if (stopped) {
      stepped.reached = *stopped;
      recorder.response().status = FrameStatus::limit;
    }
    return stepped;
  }

 private:
  // Leaves the structure at `to`, unless it returns an earlier place at which to stop.
  [[nodiscard]] std::optional<double> find_events(const Stepping& stepping, double from,
                                                  double to) const {
    FrameResponse& response = recorder.response();
    SectionPoints& sections = structure.members().sections();
    std::optional<double> stop;
    for (const Landmark landmark : {Landmark::limit, Landmark::yield}) {
      auto& event = landmark == Landmark::limit ? response.first_limit : response.first_yield;
      if (event || !sections.any_past(landmark)) continue;
      const double at = solve_for_event(structure, stepping, from, stop.value_or(to),
                                        [&] { return sections.nearest(landmark).excess; });
      event = recorder.event(landmark, when(at));
      if (landmark == Landmark::limit && stop_at_limit) {
        stop = at;
      } else {
        // This has converged before, from the same state.
        structure.solve(loading(stop.value_or(to)));
      }
    }
    return stop;
  }
};

void fail_under_held_loads(Recorder& recorder, Convergence convergence) {
  const double share = recorder.response().held_share;
  if (convergence == Convergence::unstable) {
    recorder.fail(
        FrameStatus::collapse,
        reason("frame-buckles", "the frame buckles under {:.6g} of its held loads", share));
  } else if (convergence == Convergence::ran_away) {
    recorder.fail(
        FrameStatus::collapse,
        reason("frame-collapses", "the frame collapses under {:.5g} of its held loads", share));
  } else {
    recorder.fail(FrameStatus::no_convergence,
                  reason("no-convergence",
                         "no equilibrium was found past {:.5g} of the held loads, which does not "
                         "show that the frame collapses there",
                         share));
  }
}

class Pusher {
 public:
  Pusher(Structure& structure, Recorder& recorder, const FrameModel& model,
         const FramePushover& pushover, double push_per_load)
      : structure_(structure),
        recorder_(recorder),
        pushover_(pushover),
        origin_(structure.displacements()[freedom_number(model, pushover.node, pushover.freedom)]),
        loaded_(!model.loads.nodes.empty() || !model.loads.members.empty()),
        dimension_(is_rotation(pushover.freedom) ? Dimension::plain : Dimension::length),
        push_per_load_(push_per_load),
        sense_(push_per_load * pushover.targets.front() > 0 ? 1 : -1) {}

  // Returns whether to go on.
  bool step_to(double target) {
    const double from = pushed_;
    const bool reverses = (target - from) * direction_ < 0;
    if (target != from) direction_ = target - from;
    const auto place = [&](double at) { return std::lerp(from, target, at); };
    const double time = recorder_.response().steps.back().time;
    const StaticStep step{structure_, recorder_, stops_at_limit(pushover_),
                          [&](double at) {
                            return FrameLoading{.pushed_to = origin_ + place(at),
                                                .reverses = reverses};
                          },
                          [&](double at) {
                            return FrameEvent{.time = time + at,
                                              .load_factor = structure_.load_factor(),
                                              .displacement = place(at)};
                          }};
    const double before = structure_.load_factor();
    const Stepped stepped = step.take();
    pushed_ = place(stepped.reached);
    if (stepped.reached > 0) recorder_.add_step(time + stepped.reached, pushed_);
    if (stepped.convergence != Convergence::converged) {
      fail(stepped.convergence);
      return false;
    }
    watch_stability(before);
    if (pushover_.targets.size() == 1) watch_load();
    return recorder_.response().status == FrameStatus::completed;
  }

 private:
  void fail(Convergence convergence) {
    const Quantity at{pushed_, dimension_};
    if (convergence == Convergence::ran_away) {
      recorder_.fail(FrameStatus::collapse,
                     reason("frame-collapses",
                            "when pushed by {:.4g}, the frame collapses in a way that the pushed "
                            "node does not hold back",
                            at));
    } else {
      recorder_.fail(FrameStatus::no_convergence,
                     reason("no-convergence",
                            "no equilibrium was found past a push of {:.4g}, which does not show "
                            "that the frame collapses there; it may be failing in a way that no "
                            "longer moves the pushed node",
                            at));
    }
  }

  // A path that is unstable while its load still rises will not be followed. Under cycles, even a
  // bowed brace comes to that, once yield in tension has pulled it straight.
  void watch_stability(double before) {
    const double factor = structure_.load_factor();
    const bool rises = pushover_.targets.size() == 1
                           ? sense_ * factor > peak_
                           : push_per_load_ * direction_ * (factor - before) > 0;
    if (!rises || warned_of_buckling_ || structure_.stands(true)) return;
    warned_of_buckling_ = true;
    add_warning(recorder_.response().messages, "unstable-path",
                "between load factors of {:.5g} and {:.5g} the frame becomes able to buckle in "
                "another way, so the loads that follow may not be reached; give it an "
                "imperfection, or a small load across any member that yield pulls straight",
                before, factor);
  }

  void watch_load() {
    FrameResponse& response = recorder_.response();
    const double factor = structure_.load_factor();
    const double load = sense_ * factor;
    peak_ = std::max(peak_, load);
    if (response.status != FrameStatus::completed) return;
    if (pushover_.drop && load <= *pushover_.drop * peak_) {
      response.status = FrameStatus::drop;
    } else if (load < 0 && loaded_) {
      const Message falls = reason(
          "frame-collapses",
          "by a push of {:.4g} the frame must be held back, or its held loads would topple it",
          Quantity{pushed_, dimension_});
      if (!pushover_.past_limits.value_or(false)) {
        recorder_.fail(FrameStatus::collapse, falls);
      } else if (find_message(response.messages, falls.id) == nullptr) {
        response.messages.push_back(with_severity(Severity::warning, falls));
      }
    }
  }

  Structure& structure_;
  Recorder& recorder_;
  const FramePushover& pushover_;
  double origin_;
  bool loaded_;
  Dimension dimension_;
  double push_per_load_;
  double sense_;  // The sign of the load factor as the push begins.
  double pushed_ = 0;
  double direction_ = 0;
  double peak_ = 0;
  bool warned_of_buckling_ = false;
};

}  // namespace

bool apply_held_loads(Structure& structure, Recorder& recorder, const FrameModel& model,
                      bool stop_at_limit) {
  FrameResponse& response = recorder.response();
  const bool loaded = !model.loads.nodes.empty() || !model.loads.members.empty();
  const int steps = loaded ? model.load_steps : 1;
  Stepped stepped;
  for (int done = 0; done < steps && response.status == FrameStatus::completed; ++done) {
    const auto share = [&](double at) { return (done + at) / steps; };
    const StaticStep step{structure, recorder, stop_at_limit,
                          [&](double at) { return FrameLoading{.held_share = share(at)}; },
                          [&](double at) { return FrameEvent{.held_share = share(at)}; }};
    stepped = step.take();
    response.held_share = share(stepped.reached);
    if (stepped.convergence != Convergence::converged)
      fail_under_held_loads(recorder, stepped.convergence);
  }
  recorder.restart_envelopes();
  recorder.note_state();
  recorder.add_step(0, 0);
  return response.status == FrameStatus::completed;
}

void push(Structure& structure, Recorder& recorder, const FrameModel& model,
          const FrameAnalysis& analysis, const FramePushover& pushover) {
  const double push_per_load = structure.push_per_load();
  if (push_per_load == 0) {
    throw InputError(
        "node", bad_input("the loads of the pushover do not move node {} in {}",
                          quote(model.nodes[pushover.node].name), to_string(pushover.freedom)));
  }
  const std::vector<std::size_t> legs = steps_of_legs(pushover);
  const std::size_t total = std::accumulate(legs.begin(), legs.end(), std::size_t{0});
  Pusher pusher(structure, recorder, model, pushover, push_per_load);
  std::size_t done = 0;
  for (std::size_t leg = 0; leg < legs.size(); ++leg) {
    const double from = leg == 0 ? 0 : pushover.targets[leg - 1];
    for (std::size_t step = 1; step <= legs[leg]; ++step) {
      const double share = static_cast<double>(step) / static_cast<double>(legs[leg]);
      if (!pusher.step_to(std::lerp(from, pushover.targets[leg], share))) return;
      if (analysis.progress) analysis.progress(++done, total);
    }
  }
}

}  // namespace flexura::detail
