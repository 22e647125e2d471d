// Builds the response of a frame as its analysis goes on.
#pragma once

#include "members/frame/storeys.hpp"
#include "members/frame/structure.hpp"

namespace flexura::detail {

class Recorder {
 public:
  /// It keeps references to all three.
  Recorder(const FrameModel& model, const FrameAnalysis& analysis, Structure& structure);

  [[nodiscard]] FrameResponse& response() { return response_; }
  [[nodiscard]] double drift() const { return drift_; }
  /// Of the first storey that has that drift.
  [[nodiscard]] const Storey& worst_storey() const;
  /// The node that has moved furthest along any axis, and how far.
  [[nodiscard]] std::pair<std::size_t, double> furthest() const {
    return {furthest_node_, furthest_};
  }

  /// Forgets the greatest and least member forces so far, as those of a part of the held loads are
  /// of no interest.
  void restart_envelopes();
  /// Takes in a state that has been committed, whether or not it ends a step.
  void note_state();
  /// Adds that state to the histories.
  void add_step(double time, double displacement);
  /// Where the present state is furthest past a landmark. `when` has the rest of the event.
  [[nodiscard]] FrameEvent event(Landmark landmark, FrameEvent when) const;

  void fail(FrameStatus status, Message why);
  FrameResponse finish();

 private:
  const FrameModel& model_;
  const FrameAnalysis& analysis_;
  Structure& structure_;
  Storeys storeys_;
  FrameResponse response_;
  double drift_ = 0;
  double furthest_ = -1;
  std::size_t furthest_node_ = 0;
  std::vector<double> most_displaced_;
};

}  // namespace flexura::detail
