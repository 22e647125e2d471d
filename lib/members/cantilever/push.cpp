#include "members/cantilever/push.hpp"

namespace flexura::detail {
namespace {

// Shares of a step: to which an event is placed, and within which two events are one.
constexpr double event_tolerance = 1e-9;
constexpr double same_event = 1e-5;

}  // namespace

Push::Push(const ElementCantilever& cantilever, std::vector<Watch> watches, bool past_endings)
    : cantilever_(cantilever), watches_(std::move(watches)), past_endings_(past_endings) {
  const std::optional<Pushed>& rest = cantilever.rest();
  stuck = !rest;
  if (!rest) return;
  points.push_back(peak = *rest);
  for (const Watch& watch : watches_) waiting_.push_back(&watch);
  for (const Watch& watch : watches_) {
    if (watch.excess(*rest) >= 0) note({*rest, &watch});
  }
}

void Push::visit(double displacement, double step) {
  if (!goes_on()) return;
  const double from = points.back().displacement;
  const auto steps = static_cast<int>(std::ceil(std::abs(displacement - from) / step));
  const auto keep = [this](const Pushed& to) {
    take_step(to);
    return !end;
  };
  for (int i = 1; i <= steps && goes_on(); ++i)
    stuck = !cantilever_.step(std::lerp(from, displacement, static_cast<double>(i) / steps), keep);
  ++leg_;
}

// Far into a steady push, it takes a force the other way to hold up a column that leans under its
// axial load. That is no strength, however great it is.
double Push::size_of(const Pushed& at) const {
  return past_endings_ ? std::abs(at.force) : at.force;
}

void Push::take_step(const Pushed& to) {
  const double from = points.back().displacement;
  const auto distance = [from](const Pushed& at) { return std::abs(at.displacement - from); };
  std::vector<Reached> found;
  for (const Watch* watch : waiting_) {
    if (watch->excess(to) >= 0) found.push_back({crossing(*watch, to), watch, leg_});
  }
  std::ranges::stable_sort(found, {}, [&](const Reached& reached) { return distance(reached.at); });

  std::vector<Pushed> passed;
  for (const Reached& reached : found) {
    // Bars that break together give one event.
    const Reached* last = events.empty() ? nullptr : &events.back();
    const bool together =
        last != nullptr && reached.watch->event.type == EventType::rupture &&
        last->watch->event.type == EventType::rupture &&
        last->watch->threshold->law == reached.watch->threshold->law &&
        std::abs(last->at.displacement - reached.at.displacement) <= same_event * distance(to);
    const std::size_t before = events.size();
    if (together) std::erase(waiting_, reached.watch);
    note(reached);
    if (events.size() > before) passed.push_back(reached.at);
  }
  const Pushed last = end ? end->at : to;
  if (const auto summit = summit_before(last)) passed.push_back(*summit);
  std::ranges::stable_sort(passed, {}, distance);
  std::erase_if(passed, [&](const Pushed& at) { return distance(at) >= distance(last); });
  passed.push_back(last);
  for (const Pushed& at : passed) {
    if (at.displacement == points.back().displacement) continue;
    points.push_back(at);
    if (on_point) on_point(at);
    if (size_of(at) >= size_of(peak)) peak = at;
  }
}

void Push::note(const Reached& reached) {
  if (end || std::erase(waiting_, reached.watch) == 0) return;
  if (const Threshold* threshold = reached.watch->threshold) {
    std::erase_if(waiting_, [&](const Watch* other) {
      return other->threshold != nullptr && other->threshold->shares_event(*threshold);
    });
  }
  if (reached.watch->ending && !past_endings_) {
    end = reached;
  } else {
    events.push_back(reached);
  }
}

// The last state that is short of it. Where the column snaps past it, that is before the snap.
Pushed Push::crossing(const Watch& watch, const Pushed& to) {
  const Pushed from = points.back();
  Pushed short_of = from;
  const auto excess = [&](double share) {
    if (share == 0 || share == 1) return watch.excess(share == 0 ? from : to);
    const auto at = cantilever_.trial(std::lerp(from.displacement, to.displacement, share));
    if (!at) return 1.0;
    if (watch.excess(*at) <= 0) short_of = *at;
    return watch.excess(*at);
  };
  if (watch.excess(to) == 0) return to;
  find_root(excess, {0, 1}, event_tolerance);
  return short_of;
}

// A new peak that lies within the step.
std::optional<Pushed> Push::summit_before(const Pushed& to) {
  constexpr double near_an_end = 1e-3;
  constexpr double near_the_peak = 0.9;
  constexpr int bits = 20;
  const Pushed from = points.back();
  Pushed summit = size_of(from) > size_of(to) ? from : to;
  if (!finds_summits || size_of(summit) < near_the_peak * size_of(peak)) return std::nullopt;
  const auto force = [&](double share) {
    const auto at = cantilever_.trial(std::lerp(from.displacement, to.displacement, share));
    if (at && size_of(*at) > size_of(summit)) summit = *at;
    return at ? size_of(*at) : 0;
  };
  const double at_ends = size_of(summit);
  if (force(at_ends == size_of(to) ? 1 - near_an_end : near_an_end) <= at_ends) return std::nullopt;
  // The search takes its digits from the ends of its range.
  find_minimum([&](double x) { return -force(x - 1); }, {1, 2}, bits);
  if (size_of(summit) <= size_of(peak)) return std::nullopt;
  return summit;
}

}  // namespace flexura::detail
