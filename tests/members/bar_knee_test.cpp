// The rule by which a cantilever's bars unload.
#include "members/cantilever/bar_knee.hpp"

#include "support/helpers.hpp"
#include "support/random_section.hpp"
#include "support/unit_square.hpp"

namespace flexura::testing {
namespace {

using detail::with_knee;

Material hardening_bar() { return rebar({.fy = 450, .fu = 650, .eps_sh = 0.008, .eps_u = 0.1}); }

TEST(BarKnee, SteadyLoadingFollowsTheEnvelope) {
  const Material bar = hardening_bar();
  for (const double strain : {0.001, -0.004, 0.03, -0.09})
    EXPECT_CLOSE(stress_after(with_knee(bar), {strain / 2, strain}), bar.stress(strain), 1e-12);
}

// The paper's curve, from its parameter x, where the rule has to solve for that.
TEST(BarKnee, RoundsAKneeFromThePlateau) {
  const Material bar = with_knee(hardening_bar());
  const double modulus = 2e5 * (0.82 + 1 / (5.55 + 1000 * (0.006 - 450 / 2e5)));
  const double straight = 450 / modulus;
  EXPECT_CLOSE(stress_after(bar, {0.006, 0.006 - straight / 2}), 225, 1e-12);
  for (const double x : {0.01, 0.2, 0.7}) {
    const double u = std::pow(1 - (1 - x) * (1 - x), 0.35);
    const double strain = 0.006 - straight - u * straight - x * (0.006 - straight);
    EXPECT_CLOSE(stress_after(bar, {0.006, strain}), -450 * u, 1e-9);
  }
  EXPECT_CLOSE(stress_after(bar, {0.006, -0.003}), -450, 1e-12);
}

// The stresses are those of Dodd_Restrepo in OpenSees, which works in true stress and strain.
TEST(BarKnee, AgreesWithOpenSeesOnceItHasHardened) {
  SectionState point = unit_square(with_knee(hardening_bar()));
  const std::vector<Point> path{{0.015, 479.5}, {0.011, -180.3}, {0.005, -409.2}, {-0.005, -517.4},
                                {0, 261.0},     {0.01, 469.5},   {0.025, 557.0},  {0.02, -222.8},
                                {0.01, -481.2}, {-0.01, -605.9}, {-0.005, 230.8}, {0.02, 574.3}};
  for (const auto [strain, stress] : path) {
    point.set_trial({strain});
    point.commit();
    EXPECT_NEAR(point.response().axial, stress, 0.05 * 650) << strain;
  }
}

TEST(BarKnee, ASmallLoopReturnsToTheCurveThatItLeft) {
  const Material bar = with_knee(hardening_bar());
  const double direct = stress_after(bar, {0.03, -0.002});
  EXPECT_CLOSE(stress_after(bar, {0.03, 0.01, 0.0101, -0.002}), direct, 1e-12);
  EXPECT_CLOSE(stress_after(bar, {0.03, 0.01, 0.0135, -0.002}), direct, 1e-12);
}

TEST(BarKnee, StressHasNoJumpAndTheTangentIsItsSlope) {
  Dice dice(1);
  for (const Material& law : {hardening_bar(), elastic_plastic({450, 2e5})}) {
    SectionState point = unit_square(with_knee(law));
    const auto stress_at = [&](double strain) {
      point.set_trial({strain});
      return point.response().axial;
    };
    double strain = 0;
    double stress = 0;
    for (int leg = 0; leg < 200; ++leg) {
      const double step = dice.between(-1, 1) * (leg % 3 == 0 ? 6e-4 : 1e-4) - strain / 400;
      for (int i = 0; i < 40; ++i) {
        const double slope = (stress_at(strain + step + 1e-9) - stress_at(strain + step)) / 1e-9;
        EXPECT_NEAR(point.response().tangent[0][0], slope, 200);
        const double secant = (point.response().axial - stress) / step;
        ASSERT_THAT(secant, ::testing::AllOf(::testing::Ge(-1e-3), ::testing::Le(2.00001e5)));
        point.commit();
        strain += step;
        stress = point.response().axial;
        ASSERT_LE(std::abs(stress), law.stress(0.1) + 1e-9);
      }
    }
  }
}

TEST(BarKnee, LeavesALawThatHasARuleOfItsOwn) {
  const Material own = steel02({420, 2e5, 0.01});
  EXPECT_EQ(stress_after(with_knee(own), {0.02, 0.01}), stress_after(own, {0.02, 0.01}));
}

TEST(BarKnee, ABarThatBreaksStaysBroken) {
  const Material bar =
      elastic_plastic({450, 2e5}, {.limit_tension = 0.05, .at_limit = AtLimit::lost});
  EXPECT_CLOSE(stress_after(with_knee(bar), {0.04, -0.01}), -450, 1e-12);
  EXPECT_EQ(stress_after(with_knee(bar), {0.06, -0.01}), 0);
}

}  // namespace
}  // namespace flexura::testing
