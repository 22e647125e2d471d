#include "members/response_spectrum.hpp"

#include <numbers>

#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

using detail::spectral_acceleration;
using std::numbers::pi;
using Values = std::vector<double>;

// The peak is at half a damped period, which falls between the values, however far apart they are.
TEST(ResponseSpectrum, ASuddenAccelerationOvershoots) {
  for (const double damping : {0.02, 0.05, 0.3}) {
    for (const double step : {0.003, 0.11, 2.7}) {
      const double overshoot = std::exp(-pi * damping / std::sqrt(1 - damping * damping));
      const Values ground(static_cast<std::size_t>(40 / step), -3.0);
      EXPECT_CLOSE(spectral_acceleration(ground, step, 0.73, damping), 3 * (1 + overshoot), 1e-10);
    }
  }
}

// With no damping, a pulse shorter than half a period leaves a swing of 2 sin(pi td / T).
TEST(ResponseSpectrum, AShortPulsePeaksAfterItEnds) {
  for (const double period : {0.5, 3.0, 20.0}) {
    EXPECT_CLOSE(spectral_acceleration(Values(11, 1.0), 0.01, period, 0),
                 2 * std::sin(pi * 0.1 / period), 1e-10);
  }
}

// The swing is omega times the Fourier amplitude of the triangle, whose half base is h.
TEST(ResponseSpectrum, ATriangularPulse) {
  const double h = 0.1;
  const double omega = 2 * pi / 1.3;
  const double sinc = std::sin(omega * h / 2) / (omega * h / 2);
  EXPECT_CLOSE(spectral_acceleration(Values{0, 1, 0}, h, 1.3, 0), omega * h * sinc * sinc, 1e-10);
}

// Straight lines between n values to a cycle keep sinc^2(pi / n) of a sine.
TEST(ResponseSpectrum, ResonanceMagnifiesByOneOverTwiceTheDamping) {
  constexpr int n = 200;
  Values ground(80 * n + 1);
  for (std::size_t i = 0; i < ground.size(); ++i)
    ground[i] = std::sin(2 * pi * static_cast<double>(i) / n);
  const double kept = std::pow(std::sin(pi / n) / (pi / n), 2);
  EXPECT_CLOSE(spectral_acceleration(ground, 1.0 / n, 1, 0.05), 10 * kept, 1e-8);
}

TEST(ResponseSpectrum, AStiffOscillatorFollowsTheGround) {
  EXPECT_CLOSE(spectral_acceleration(Values{0, 1, -2, 0.5, 0}, 1, 1e-4, 0.05), 2, 1e-4);
  EXPECT_EQ(spectral_acceleration(Values{0, 0}, 0.01, 1, 0.05), 0);
}

}  // namespace
}  // namespace flexura::testing
