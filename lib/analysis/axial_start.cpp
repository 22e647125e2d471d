#include "analysis/axial_start.hpp"

#include <fmt/core.h>

namespace flexura::detail {
namespace {

// The uniform strains that pass no limit.
struct Range {
  double low = -infinity;
  double high = infinity;
};

Range within_limits(const std::vector<Gauge>& gauges) {
  Range range;
  for (const Gauge& gauge : gauges) {
    if (!gauge.ends_curve()) continue;
    if (gauge.side == Side::tension) range.high = std::min(range.high, gauge.strain);
    if (gauge.side == Side::compression) range.low = std::max(range.low, gauge.strain);
  }
  return range;
}

// The strains after `from`, up to `to`, at which some law changes branch.
std::vector<double> knots(const Body& body, double from, double to) {
  std::vector<double> knots{to};
  const auto add = [&](const Material& material, double initial) {
    for (const Branch& branch : material.law().branches) {
      const double knot = branch.to - initial;
      if (knot > std::min(from, to) && knot < std::max(from, to)) knots.push_back(knot);
    }
  };
  for (const Zone& zone : body.zones) add(zone.material, zone.initial.strain);
  for (const BarSet& set : body.bar_sets) add(set.material, set.initial);
  std::sort(knots.begin(), knots.end());
  knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
  if (to < from) std::reverse(knots.begin(), knots.end());
  return knots;
}

// Strains the section one way until it carries the load, or has shown its greatest force.
class Loading {
 public:
  Loading(Equilibrium& equilibrium, const Trial& first, double direction)
      : equilibrium_(equilibrium), direction_(direction), best_(first), short_(first) {}

  std::optional<State> run(double end) {
    Trial before = short_;
    Trial last = short_;
    double from = last.strain;
    for (const double knot : knots(equilibrium_.bending().body(), from, end)) {
      constexpr int parts = 6;
      for (int i = 1; i <= parts; ++i) {
        short_ = last;
        const Trial next = attempt(std::lerp(from, knot, static_cast<double>(i) / parts));
        if (!carried() && higher(last, next) && !higher(before, last)) climb(before, next);
        if (carried()) return root();
        before = last;
        last = next;
      }
      from = knot;
    }
    if (last.stiffness() < 0 || direction_ < 0) climb(before, last);
    return carried() ? root() : std::nullopt;
  }

  [[nodiscard]] double greatest_force() const { return best_.sums.force; }

 private:
  [[nodiscard]] bool higher(const Trial& a, const Trial& b) const {
    return direction_ * (a.sums.force - b.sums.force) > 0;
  }
  [[nodiscard]] bool carried() const {
    return direction_ * best_.residual >= 0 || equilibrium_.balanced(best_, 0);
  }

  Trial attempt(double strain) {
    const Trial trial = equilibrium_.attempt(strain, 0);
    if (higher(trial, best_)) best_ = trial;
    return trial;
  }

  // Golden-section search for a summit between two trials.
  void climb(const Trial& from, const Trial& to) {
    constexpr double golden = 2 - std::numbers::phi;
    short_ = from;
    double near = from.strain;
    double far = to.strain;
    Trial inner = attempt(std::lerp(near, far, golden));
    for (int count = 0; count < 60 && !carried(); ++count) {
      if (std::abs(far - inner.strain) < std::abs(near - inner.strain)) std::swap(near, far);
      const Trial probe = attempt(std::lerp(inner.strain, far, golden));
      if (higher(probe, inner)) {
        near = inner.strain;
        inner = probe;
      } else {
        far = probe.strain;
      }
    }
  }

  std::optional<State> root() {
    if (direction_ * best_.residual < 0) return equilibrium_.state_of(best_, 0);
    return direction_ > 0 ? equilibrium_.close_in(0, short_, best_)
                          : equilibrium_.close_in(0, best_, short_);
  }

  Equilibrium& equilibrium_;
  double direction_;
  Trial best_;
  Trial short_;  // Carries too little, and comes before `best_`.
};

}  // namespace

std::variant<State, Failure> axial_start(Equilibrium& equilibrium,
                                         const std::vector<Gauge>& gauges) {
  const Range range = within_limits(gauges);
  if (range.low > range.high) {
    return Failure{"the initial strains alone pass a strain limit; reduce initial_strain"};
  }
  const Trial first = equilibrium.attempt(std::clamp(0.0, range.low, range.high), 0);
  if (equilibrium.balanced(first, 0)) return equilibrium.state_of(first, 0);
  const bool tension = first.residual < 0;
  Loading loading(equilibrium, first, tension ? 1 : -1);
  if (const auto state = loading.run(tension ? range.high : range.low)) return *state;
  const double capacity = loading.greatest_force() + 0.0;
  return Failure{
      fmt::format("the section cannot carry an axial load of {:.6g} kN: its capacity in "
                  "{} is {:.6g} kN",
                  equilibrium.axial() / 1e3, tension ? "tension" : "compression", capacity / 1e3),
      capacity};
}

double axial_capacity(const Bending& bending, const std::vector<Gauge>& gauges, Side side) {
  const Range range = within_limits(gauges);
  const double direction = side == Side::tension ? 1 : -1;
  Equilibrium overload(bending, gauges, direction * 1e200);
  Loading loading(overload, overload.attempt(std::min(std::max(0.0, range.low), range.high), 0),
                  direction);
  loading.run(direction > 0 ? range.high : range.low);
  return loading.greatest_force();
}

}  // namespace flexura::detail
