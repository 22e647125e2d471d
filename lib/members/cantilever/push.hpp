// The path of a cantilever on the element, with its events and its peak. Its fibres remember the
// way that they came, so whatever lies within a step is solved for before that step is committed.
#pragma once

#include <functional>

#include "members/cantilever/cantilever.hpp"

namespace flexura::detail {

/// Something that happens where `excess` first reaches zero.
struct Watch {
  std::function<double(const Pushed&)> excess;
  PushoverEvent event = {};             ///< All but its point.
  std::optional<Ultimate> ending = {};  ///< If it would end a pushover.
  const Threshold* threshold = nullptr;
};

struct Reached {
  Pushed at;
  const Watch* watch = nullptr;
  std::size_t leg = 0;  ///< How many displacements had been visited.
};

class Push {
 public:
  /// It pushes a copy of the cantilever. With `past_endings`, an ending is an event like any other.
  Push(const ElementCantilever& cantilever, std::vector<Watch> watches, bool past_endings);
  Push(const Push&) = delete;
  Push& operator=(const Push&) = delete;
  Push(Push&&) = default;

  /// In equal steps of no more than `step`, unless it ends or is stuck on the way.
  void visit(double displacement, double step);

  [[nodiscard]] bool goes_on() const { return !stuck && !end; }

  std::vector<Pushed> points;  ///< Empty if the axial load was not carried.
  std::vector<Reached> events;
  Pushed peak;  ///< Of the force; either way, with `past_endings`.
  std::optional<Reached> end;
  bool stuck = false;         ///< No equilibrium was found beyond the last point.
  bool finds_summits = true;  ///< Whether a peak is sought within a step.
  std::function<void(const Pushed&)> on_point = {};  ///< For a watch that has to remember.

 private:
  [[nodiscard]] double size_of(const Pushed& at) const;
  void take_step(const Pushed& to);
  void note(const Reached& reached);
  [[nodiscard]] Pushed crossing(const Watch& watch, const Pushed& to);
  [[nodiscard]] std::optional<Pushed> summit_before(const Pushed& to);

  ElementCantilever cantilever_;
  std::vector<Watch> watches_;
  std::vector<const Watch*> waiting_;
  bool past_endings_;
  std::size_t leg_ = 0;
};

}  // namespace flexura::detail
