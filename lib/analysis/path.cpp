#include "analysis/path.hpp"

#include <utility>

namespace flexura::detail {
namespace {

constexpr double first_strain = 2e-5;  // Across the depth, in the first step.
constexpr double aim = 0.01;           // The tangent predictor's error, relative to the moment.
constexpr double snap_step = 1e-6;     // An error over so short a step is a real jump.
constexpr double least_step = 1e-11;   // With no root after so short a step, the branch has ended.
constexpr int most_tries = 100000;     // A curve takes about a hundred.
constexpr double tie = 1e-8;           // Gauges this close are reached together.

// A step's end, cut short at the first gauge that it passes.
struct Stop {
  State state;
  const Gauge* gauge = nullptr;
  bool snaps = false;  // The strain jumps over the gauge.
};

class Follower {
 public:
  Follower(Equilibrium& equilibrium, std::vector<Gauge> gauges)
      : equilibrium_(equilibrium), gauges_(std::move(gauges)) {
    std::erase_if(gauges_, [](const Gauge& gauge) { return gauge.mark == Mark::softening; });
    path_.states.reserve(64);
  }

  Path run(const State& start, double max_curvature) {
    const double depth = equilibrium_.bending().box().depth();
    const double first = first_strain / depth;
    datum_ = start.moment;
    moment_scale_ = 1e-9 * equilibrium_.bending().strength() * depth + 1e-300;
    double step = first;
    double resume = 0;  // The step to return to, after a short one that finds the new tangent.
    bool ended = arrive({start});
    for (int tries = 0; !ended && path_.states.back().curvature < max_curvature; ++tries) {
      path_.stalled = tries == most_tries;
      if (path_.stalled) break;
      const State a = path_.states.back();
      const double curvature = std::min(a.curvature + step, max_curvature);
      const double taken = curvature - a.curvature;
      const double relative = taken / std::max(a.curvature, 1e-3 * first);
      const auto b =
          equilibrium_.balance(curvature, predicted(a, taken), predicted_cross(a, taken));
      // At zero strain the tangent is that of uncracked concrete, and predicts nothing.
      const double error = b && a.curvature > 0 && resume == 0 ? error_of(a, *b) : 0;
      if (b && relative > snap_step && (error > 2 * aim || grazes_gauge(a, *b))) {
        step = taken / 3;
        continue;
      }
      const auto stop = b ? first_stop(a, *b) : std::nullopt;
      if (!stop) {
        path_.cause = Cause::axial_capacity;
        // At the squash load, a step that is lost in the rounding of the strain would creep on.
        if (relative < least_step || taken * depth < least_step * std::abs(a.strain)) break;
        step = taken / 3;
        continue;
      }
      path_.cause = Cause::max_curvature;
      ended = arrive(*stop);
      const double reached = stop->state.curvature;
      step = std::max(std::exchange(resume, 0), taken * std::min(std::sqrt(aim / error), 3.0));
      step = std::min(std::max(step, least_step * reached), std::max(reached, first * 1e-6));
      if (stop->gauge != nullptr) resume = std::exchange(step, std::min(step, 1e-3 * curvature));
    }
    return std::move(path_);
  }

 private:
  [[nodiscard]] double predicted(const State& a, double step) const {
    const double most = 2 * equilibrium_.bending().box().depth() * step +
                        0.05 * equilibrium_.strain_scale(a.strain, a.curvature);
    return a.strain + std::clamp(a.strain_slope * step, -most, most);
  }

  static double predicted_cross(const State& a, double step) {
    const double most = 100 * step + 0.05 * std::abs(a.cross_curvature);
    return a.cross_curvature + std::clamp(a.cross_slope * step, -most, most);
  }

  [[nodiscard]] double error_of(const State& a, const State& b) const {
    const double step = b.curvature - a.curvature;
    return std::max(std::abs(b.moment - a.moment - a.moment_slope * step) /
                        std::max(moment_scale_, std::abs(b.moment - datum_)),
                    std::abs(b.strain - a.strain - a.strain_slope * step) /
                        equilibrium_.strain_scale(b.strain, b.curvature));
  }

  // Whether some strain may reach a gauge and turn back within the step.
  [[nodiscard]] bool grazes_gauge(const State& a, const State& b) const {
    const double step = b.curvature - a.curvature;
    return a.curvature > 0 && std::any_of(gauges_.begin(), gauges_.end(), [&](const Gauge& gauge) {
             const double scale = gauge.sign() * step / gauge.size;
             const double rise = scale * (a.strain_slope - gauge.at.y);
             const double fall = scale * (gauge.at.y - b.strain_slope);
             if (rise <= 0 || fall <= 0) return false;
             const double after = gauge.excess(b.plane());
             return after < 0 && std::min(gauge.excess(a.plane()) + rise, after + fall) > 0;
           });
  }

  std::optional<Stop> first_stop(const State& a, const State& b) {
    Stop stop{b};
    // Each pass ends the step sooner, on another gauge.
    for (std::size_t pass = 0; pass <= gauges_.size(); ++pass) {
      const Gauge* first = nullptr;
      double soonest = infinity;
      for (const Gauge& gauge : gauges_) {
        const double after = gauge.excess(stop.state.plane());
        if (after <= (stop.gauge != nullptr ? tie : 0) || &gauge == stop.gauge) continue;
        const double before = gauge.excess(a.plane());
        if (const double share = before / (before - after); share < soonest) {
          soonest = share;
          first = &gauge;
        }
      }
      if (first == nullptr) break;
      const auto located = locate(a, stop.state, *first);
      if (!located) return std::nullopt;
      stop = *located;
    }
    return stop;
  }

  std::optional<Stop> locate(State a, State b, const Gauge& gauge) {
    // Across a jump, Newton's method could land on a branch that the section never visits.
    const bool smooth = a.curvature == 0 || b.curvature - a.curvature > snap_step * a.curvature;
    if (const auto state = smooth ? equilibrium_.on_gauge(a, b, gauge) : std::nullopt) {
      return Stop{*state, &gauge};
    }
    for (int count = 0; count < 80 && b.curvature - a.curvature > 1e-13 * b.curvature; ++count) {
      const auto middle = equilibrium_.between(a, b, (a.curvature + b.curvature) / 2);
      if (!middle) return std::nullopt;
      (gauge.excess(middle->plane()) > 0 ? b : a) = *middle;
    }
    return Stop{a, &gauge, gauge.excess(a.plane()) < -1e-4};
  }

  // Records the state and what it reaches. Returns whether that ends the curve.
  bool arrive(const Stop& stop) {
    const State& state = stop.state;
    if (path_.states.empty() || state.curvature > path_.states.back().curvature) {
      path_.states.push_back(state);
    }
    moment_scale_ = std::max(moment_scale_, std::abs(state.moment - datum_));
    std::vector<Gauge> reached;
    for (const Gauge& gauge : gauges_) {
      if (&gauge == stop.gauge || gauge.excess(state.plane()) >= -tie) reached.push_back(gauge);
    }
    // A material's limit outranks the cap on strain, and tension outranks compression.
    std::stable_sort(reached.begin(), reached.end(), [](const Gauge& a, const Gauge& b) {
      return std::pair(a.mark, b.side) < std::pair(b.mark, a.side);
    });
    for (const Gauge& gauge : reached) {
      if (gauge.ends_curve()) {
        end_on(gauge, stop.snaps);
        return true;
      }
      const auto spent = std::erase_if(gauges_, [&](const Gauge& other) {
        return other.mark == gauge.mark && &other.material->law() == &gauge.material->law();
      });
      if (spent > 0) path_.events.push_back({path_.states.back(), gauge});
    }
    return false;
  }

  void end_on(const Gauge& gauge, bool snaps) {
    const bool collapses = snaps && (gauge.side == Side::compression || gauge.mark != Mark::limit);
    path_.cause = collapses ? Cause::axial_capacity : cause_of(gauge);
    if (!collapses && gauge.mark == Mark::limit) path_.limit = gauge;
  }

  Equilibrium& equilibrium_;
  std::vector<Gauge> gauges_;  // Those not yet reached.
  Path path_;
  double datum_ = 0;  // The moment at zero curvature.
  double moment_scale_ = 0;
};

}  // namespace

Path follow(Equilibrium& equilibrium, const State& start, std::vector<Gauge> gauges,
            double max_curvature) {
  return Follower(equilibrium, std::move(gauges)).run(start, max_curvature);
}

std::optional<State> state_at(Equilibrium& equilibrium, const std::vector<State>& path,
                              double curvature, const std::optional<State>& last) {
  const auto after = std::partition_point(
      path.begin(), path.end(), [&](const State& state) { return state.curvature < curvature; });
  if (after == path.begin()) return path.front();
  if (after == path.end()) return path.back();
  const bool nearer =
      last && last->curvature > (after - 1)->curvature && last->curvature <= curvature;
  return equilibrium.between(nearer ? *last : *(after - 1), *after, curvature);
}

}  // namespace flexura::detail
