#include "members/frame/earthquake_notes.hpp"
#include "members/frame/loadings.hpp"
#include "members/frame/stepping.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Straight between the values. `at` is the share of the step that follows value `step`.
Vector3 ground_acceleration(const Earthquake& earthquake, std::size_t step, double at) {
  Vector3 ground = {};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::vector<double>& record = earthquake.ground[axis];
    const auto value = [&](std::size_t i) { return i > 0 && i < record.size() ? record[i] : 0; };
    ground[axis] = earthquake.scale * std::lerp(value(step), value(step + 1), at);
  }
  return ground;
}

void note_events(Structure& structure, Recorder& recorder, double time) {
  FrameResponse& response = recorder.response();
  for (const Landmark landmark : {Landmark::limit, Landmark::yield}) {
    auto& event = landmark == Landmark::limit ? response.first_limit : response.first_yield;
    if (!event && structure.members().sections().any_past(landmark))
      event = recorder.event(landmark, {.time = time});
  }
}

// Nodes that have no mass can stay in a state from which any real member would buckle away.
void watch_stability(Structure& structure, Messages& messages, double time) {
  if (find_message(messages, "unstable-path") != nullptr || structure.step_was_stable()) return;
  add_warning(messages, "unstable-path",
              "at {:.4g} s some part of the frame is able to buckle but does not, so its strength "
              "may be overstated; give slender members an imperfection and their own weight",
              time);
}

// A frame with no storeys, or a beam, can still fall: by more than this share of the frame's size.
constexpr double fallen_share = 0.5;

void check_for_collapse(Recorder& recorder, const FrameModel& model, const Earthquake& earthquake,
                        double size, double time) {
  const auto [node, distance] = recorder.furthest();
  if (recorder.drift() > earthquake.collapse_drift) {
    const Storey& storey = recorder.worst_storey();
    recorder.fail(
        FrameStatus::collapse,
        reason("frame-collapses",
               "the frame collapses at {:.4g} s, when the storey from {:.5g} to {:.5g} "
               "drifts by more than {:g} of its height",
               time, as_length(storey.bottom), as_length(storey.top), earthquake.collapse_drift));
  } else if (distance > std::max(fallen_share, earthquake.collapse_drift) * size) {
    recorder.fail(FrameStatus::collapse,
                  reason("frame-collapses",
                         "the frame collapses at {:.4g} s, when node {} has moved by {:.4g}", time,
                         quote(model.nodes[node].name), as_length(distance)));
  }
}

void fail_in_earthquake(Recorder& recorder, Convergence convergence, double time) {
  if (convergence == Convergence::ran_away) {
    recorder.fail(FrameStatus::collapse,
                  reason("frame-collapses",
                         "the frame collapses at {:.4g} s, when a part of it that has no mass can "
                         "no longer carry its load",
                         time));
  } else {
    recorder.fail(
        FrameStatus::no_convergence,
        reason("no-convergence",
               "no equilibrium was found after {:.4g} s, at a drift of {:.3g}, which does "
               "not show that the frame collapses",
               time, recorder.drift()));
  }
}

}  // namespace

void shake(Structure& structure, Recorder& recorder, const FrameModel& model,
           const FrameAnalysis& analysis, const Earthquake& earthquake) {
  FrameResponse& response = recorder.response();
  const std::size_t steps =
      std::ranges::max(earthquake.ground, {}, &std::vector<double>::size).size();
  const double size = size_of_frame(model);
  std::size_t step = 0;
  const auto time = [&](double at) {
    return (static_cast<double>(step) + at) * earthquake.time_step;
  };
  const Stepping stepping{.loading =
                              [&](double from, double to) {
                                return FrameLoading{
                                    .time_step = (to - from) * earthquake.time_step,
                                    .ground = ground_acceleration(earthquake, step, to)};
                              },
                          .keep =
                              [&](double /*from*/, double to) {
                                note_events(structure, recorder, time(to));
                                watch_stability(structure, response.messages, time(to));
                                structure.commit();
                                recorder.note_state();
                                check_for_collapse(recorder, model, earthquake, size, time(to));
                                return !response.failure;
                              }};
  add_earthquake_notes(response, model, earthquake, structure);
  int divided = 0;
  for (; step < steps && !response.failure; ++step) {
    const Stepped stepped = take_step(structure, stepping);
    divided += stepped.divided ? 1 : 0;
    if (stepped.reached > 0) recorder.add_step(time(stepped.reached), 0);
    if (stepped.convergence != Convergence::converged)
      fail_in_earthquake(recorder, stepped.convergence, time(stepped.reached));
    if (analysis.progress) analysis.progress(step + 1, steps);
  }
  if (divided > 0)
    add_note(response.messages, "steps-divided", "{} of the steps were taken in parts", divided);
}

}  // namespace flexura::detail
