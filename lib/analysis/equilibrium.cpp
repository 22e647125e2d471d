#include "analysis/equilibrium.hpp"

namespace flexura::detail {

Equilibrium::Equilibrium(const Bending& bending, const std::vector<Gauge>& gauges, double axial)
    : bending_(bending), axial_(axial) {
  for (const Gauge& gauge : gauges) {
    if (gauge.mark == Mark::softening) softening_.push_back(gauge);
  }
}

Trial Equilibrium::attempt(double strain, double curvature) {
  ++evaluations_;
  Trial trial{strain, 0, bending_.integrate(strain, curvature)};
  trial.residual = trial.sums.force - axial_;
  trial.cross_curvature = bending_.cross_curvature();
  trial.cross_rates = bending_.cross_rates();
  // The residual that a Newton step leaves goes as its square, which is here under 1e-12.
  const double reach = 1e-6 * std::abs(curvature) * bending_.box().depth();
  trial.nearly = std::abs(trial.residual) < reach * trial.stiffness() &&
                 bending_.smooth_over({strain, curvature}, -trial.residual / trial.stiffness());
  return trial;
}

bool Equilibrium::balanced(const Trial& trial, double curvature) const {
  const double load = std::abs(axial_) + std::abs(trial.sums.first.y) / bending_.box().depth();
  const double worked = std::min(1.0, 500 * strain_scale(trial.strain, curvature));
  return std::abs(trial.residual) <= 1e-9 * load + 1e-14 * worked * bending_.strength();
}

State Equilibrium::state_of(const Trial& trial, double curvature) const {
  const AreaMoments& t = trial.sums.tangent;
  State state{curvature, trial.strain, -trial.sums.first.y, -trial.sums.first.x};
  state.cross_curvature = trial.cross_curvature;
  if (t.area > 0) {
    state.strain_slope = t.y / t.area;
    state.cross_slope = trial.cross_rates.x * state.strain_slope + trial.cross_rates.y;
  } else if (curvature != 0) {
    // With no stiffness left, the axis stays where it is.
    state.strain_slope = trial.strain / curvature;
    state.cross_slope = trial.cross_curvature / curvature;
  }
  state.moment_slope = t.yy - t.y * state.strain_slope;
  if (trial.nearly) {
    const double step = -trial.residual / t.area;
    state.strain += step;
    state.moment -= t.y * step;
    state.cross_moment -= t.x * step;
  }
  return state;
}

bool Equilibrium::crushes(const Trial& trial, double curvature) const {
  return trial.stiffness() < 0 &&
         std::any_of(softening_.begin(), softening_.end(), [&](const Gauge& gauge) {
           return gauge.excess({trial.strain, curvature, trial.cross_curvature}) > 0;
         });
}

bool Equilibrium::holds(const State& state) const {
  const double held = bending_.held_cross_moment().value_or(state.cross_moment);
  return std::abs(state.cross_moment - held) <= 1e-9 * bending_.strength() * bending_.box().width();
}

std::optional<State> Equilibrium::balance(double curvature, double guess, double cross_guess) {
  const auto settled = bending_.start_near({guess, curvature, cross_guess}, axial_);
  const auto state = search(curvature, settled ? settled->strain : guess);
  return state && holds(*state) ? state : std::nullopt;
}

std::optional<State> Equilibrium::search(double curvature, double guess) {
  const double scale = strain_scale(guess, curvature);
  double reach = 0.02 * scale + 1e-15;
  Trial trial = attempt(guess, curvature);
  const double direction = trial.residual > 0 ? -1 : 1;
  if (direction < 0 && crushes(trial, curvature)) return std::nullopt;
  for (int count = 0; !trial.nearly && !balanced(trial, curvature); ++count) {
    if (std::abs(trial.strain - guess) > 10 + 10 * scale) return std::nullopt;
    const bool newton = trial.stiffness() > 0 && count < 60;
    double step = newton ? std::abs(trial.residual) / trial.stiffness() : reach;
    if (step >= reach) {
      step = reach;
      reach *= 2;
    }
    step = std::max(step, 1e-15 * std::abs(trial.strain));
    const Trial next = attempt(trial.strain + direction * step, curvature);
    if (direction * next.residual > 0) {
      return direction > 0 ? close_in(curvature, trial, next) : close_in(curvature, next, trial);
    }
    if (direction < 0 && crushes(next, curvature)) return search_valley(curvature, next, trial);
    trial = next;
  }
  return state_of(trial, curvature);
}

// The greatest compression lies between two trials, neither of which carries the load.
std::optional<State> Equilibrium::search_valley(double curvature, Trial falling, Trial rising) {
  for (int count = 0; count < 50; ++count) {
    const double width = rising.strain - falling.strain;
    if (rising.stiffness() > 0 && rising.residual > 2 * rising.stiffness() * width) break;
    const Trial middle = attempt(falling.strain + width / 2, curvature);
    if (middle.residual <= 0) return close_in(curvature, middle, rising);
    (middle.stiffness() < 0 ? falling : rising) = middle;
  }
  return std::nullopt;
}

std::optional<State> Equilibrium::close_in(double curvature, Trial low, Trial high) {
  Trial trial = -low.residual < high.residual ? low : high;
  double last_step = infinity;
  while (!trial.nearly && !balanced(trial, curvature)) {
    const double width = high.strain - low.strain;
    if (width <= 1e-15 * strain_scale(trial.strain, curvature) + 1e-22) {
      const double swing = std::abs(high.cross_curvature - low.cross_curvature);
      if (swing * bending_.box().width() > 1e-3 * strain_scale(trial.strain, curvature) + 1e-12)
        return std::nullopt;
      // The root is on a jump, where the stress takes whichever value balances.
      const double share = low.residual / (low.residual - high.residual);
      Trial blend{low.strain + share * width, 0, {}, trial.cross_curvature};
      blend.sums.add(low.sums, 1 - share);
      blend.sums.add(high.sums, share);
      return state_of(blend, curvature);
    }
    double next =
        trial.stiffness() > 0 ? trial.strain - trial.residual / trial.stiffness() : infinity;
    if (!(next > low.strain && next < high.strain) ||
        std::abs(next - trial.strain) > 0.6 * last_step) {
      next = low.strain + width / 2;
    }
    last_step = std::abs(next - trial.strain);
    trial = attempt(next, curvature);
    (trial.residual < 0 ? low : high) = trial;
  }
  return state_of(trial, curvature);
}

double strain_between(const State& a, const State& b, double curvature) {
  const double span = b.curvature - a.curvature;
  const double t = (curvature - a.curvature) / span;
  const double rise = b.strain - a.strain;
  // Where a branch ends its slope has no bound, so the cubic is kept near the chord.
  const double most = 0.1 * (std::abs(a.strain) + std::abs(b.strain)) + std::abs(rise);
  const double bow = (1 - t) * std::clamp(a.strain_slope * span - rise, -most, most) -
                     t * std::clamp(b.strain_slope * span - rise, -most, most);
  return a.strain + t * (rise + (1 - t) * bow);
}

std::optional<State> Equilibrium::between(const State& a, const State& b, double curvature) {
  if (curvature == a.curvature) return a;
  if (curvature == b.curvature) return b;
  const double share = (curvature - a.curvature) / (b.curvature - a.curvature);
  const double cross = std::lerp(a.cross_curvature, b.cross_curvature, share);
  if (auto state = balance(curvature, strain_between(a, b, curvature), cross)) return state;
  // From the tensile side, the first root is the stable one.
  return balance(curvature, std::max(a.strain, b.strain), a.cross_curvature);
}

std::optional<State> Equilibrium::on_gauge(const State& a, const State& b, const Gauge& gauge) {
  if (bending_.held_cross_moment()) return std::nullopt;
  // Stopping just short keeps the tangent that held on the way there.
  const double target = gauge.strain - gauge.sign() * 1e-13 * gauge.size;
  const double before = gauge.excess(a.plane());
  const double share = before / (before - gauge.excess(b.plane()));
  double curvature = std::lerp(a.curvature, b.curvature, share);
  for (int count = 0; count < 8; ++count) {
    const Trial trial = attempt(target + curvature * gauge.at.y, curvature);
    const AreaMoments& t = trial.sums.tangent;
    const double step = -trial.residual / (t.area * gauge.at.y - t.y);
    if (balanced(trial, curvature) && (count == 7 || !(std::abs(step) > 1e-12 * curvature))) {
      if (t.area < 0) break;
      return state_of({trial.strain, 0, trial.sums}, curvature);
    }
    if (!std::isfinite(step)) break;
    curvature = std::clamp(curvature + step, (a.curvature + curvature) / 2, b.curvature);
  }
  return std::nullopt;
}

}  // namespace flexura::detail
