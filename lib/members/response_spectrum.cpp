#include "members/response_spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace flexura::detail {
namespace {

// A step is searched for peaks in pieces that are a small part of a cycle, so that none holds two
// that matter. An oscillator that would need more pieces than this just follows the ground.
constexpr double pieces_in_a_cycle = 32;
constexpr double most_pieces = 1024;
// Displacement is level at a peak, so this finds it to the last digit.
constexpr int halvings = 26;

struct Sway {
  double u = 0;
  double v = 0;
};

// u'' + 2 zeta omega u' + omega^2 u = -(ground + slope t)
class Oscillator {
 public:
  Oscillator(double period, double damping)
      : omega_(2 * std::numbers::pi / period),
        decay_(damping * omega_),
        damped_(omega_ * std::sqrt(1 - damping * damping)) {}

  // Moves on by `duration`, and notes the greatest displacement on the way.
  void shake(double ground, double slope, double duration) {
    const double cycles = duration * omega_ / (2 * std::numbers::pi);
    const int pieces =
        static_cast<int>(std::clamp(std::ceil(cycles * pieces_in_a_cycle), 1.0, most_pieces));
    const double piece = duration / pieces;
    for (int i = 0; i < pieces; ++i) {
      const double start = ground + slope * i * piece;
      const Sway end = after(piece, start, slope);
      // From rest, the sign of the velocity is that of the force.
      const double heading = now_.v != 0 ? now_.v : -start - omega_ * omega_ * now_.u;
      if (heading * end.v < 0) note_turn(heading, piece, start, slope);
      peak_ = std::max(peak_, std::abs(end.u));
      now_ = end;
    }
  }

  // Each later swing is smaller than the first.
  void let_swing() { shake(0, 0, 2 * std::numbers::pi / damped_); }

  [[nodiscard]] double pseudo_acceleration() const { return omega_ * omega_ * peak_; }

 private:
  // A straight line that balances the load, plus a free vibration that meets the present state.
  [[nodiscard]] Sway after(double t, double ground, double slope) const {
    const double stiffness = omega_ * omega_;
    const double rate = -slope / stiffness;
    const double offset = -(ground + 2 * decay_ * rate) / stiffness;
    const double a = now_.u - offset;
    const double b = (now_.v - rate + decay_ * a) / damped_;
    const double cosine = std::exp(-decay_ * t) * std::cos(damped_ * t);
    const double sine = std::exp(-decay_ * t) * std::sin(damped_ * t);
    return {offset + rate * t + a * cosine + b * sine,
            rate + (damped_ * b - decay_ * a) * cosine - (damped_ * a + decay_ * b) * sine};
  }

  void note_turn(double heading, double duration, double ground, double slope) {
    double early = 0;
    double late = duration;
    for (int i = 0; i < halvings; ++i) {
      const double middle = (early + late) / 2;
      const Sway sway = after(middle, ground, slope);
      peak_ = std::max(peak_, std::abs(sway.u));
      (sway.v * heading > 0 ? early : late) = middle;
    }
  }

  double omega_;
  double decay_;
  double damped_;  // The circular frequency, with damping.
  Sway now_;
  double peak_ = 0;
};

}  // namespace

double spectral_acceleration(std::span<const double> ground, double time_step, double period,
                             double damping) {
  Oscillator oscillator(period, damping);
  for (std::size_t i = 1; i < ground.size(); ++i)
    oscillator.shake(ground[i - 1], (ground[i] - ground[i - 1]) / time_step, time_step);
  oscillator.let_swing();
  return oscillator.pseudo_acceleration();
}

}  // namespace flexura::detail
