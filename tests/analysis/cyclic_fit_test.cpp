// Fits to cyclic tests, from C++. tests/python/test_cyclic_fits.py has loops that OpenSees made.
#include <random>

#include "analysis/calibration/loops.hpp"
#include "flexura/calibration.hpp"
#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

using Values = std::vector<double>;

Values path_through(const Values& peaks, int steps) {
  Values path;
  double from = 0;
  for (const double peak : peaks) {
    for (int i = 1; i <= steps; ++i) path.push_back(std::lerp(from, peak, 1.0 * i / steps));
    from = peak;
  }
  return path;
}

// Kinematic hardening: the stress is elastic between two lines of slope b E.
double next_stress(double last, double step, double strain, double fy, double E, double b) {
  return std::clamp(last + E * step, b * E * strain - (1 - b) * fy, b * E * strain + (1 - b) * fy);
}

Values bilinear(const Values& path, double fy, double E, double b) {
  Values stresses;
  double strain = 0;
  double stress = 0;
  for (const double next : path) {
    stress = next_stress(stress, next - std::exchange(strain, next), next, fy, E, b);
    stresses.push_back(stress);
  }
  return stresses;
}

std::vector<StressPoint> coupon(const Values& peaks, double noise, unsigned seed = 1) {
  std::mt19937 dice(seed);
  std::normal_distribution<double> normal;
  const Values path = path_through(peaks, 100);
  std::vector<StressPoint> points;
  for (const double stress : bilinear(path, 400, 2e5, 0.02))
    points.push_back({path[points.size()], stress + noise * normal(dice)});
  return points;
}

const Values growing{0.004, -0.004, 0.01, -0.01, 0.02, -0.02};

const Parameter& key(const Fit& fit, const std::string& name) {
  return *std::ranges::find(fit.parameters, name, &Parameter::name);
}

TEST(CyclicFit, ItsStandardErrorsAreTheScatterOfManyTests) {
  double squares = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    const Fit fit = fit_law(coupon(growing, 8, seed), {FitLaw::hardening});
    EXPECT_CLOSE(key(fit, "sigmaY").value, 400, 0.015);
    squares += std::pow((key(fit, "E").value - 2e5) / key(fit, "E").standard_error.value(), 2);
  }
  EXPECT_NEAR(std::sqrt(squares / 40), 1, 0.35);
}

TEST(CyclicFit, TestsShareTheirParametersAndSomeMayBeFixed) {
  const Fit fit =
      fit_cycles({coupon({0.001, -0.001}, 0), coupon({-0.03, 0.01}, 0)},
                 {.law = FitLaw::steel01, .fix = {{"a1", 0}, {"a3", 0}}, .start = {{"fy", 900}}});
  EXPECT_CLOSE(key(fit, "Fy").value, 400, 1e-6);
  EXPECT_CLOSE(key(fit, "b").value, 0.02, 1e-5);
  EXPECT_TRUE(key(fit, "a1").held);
  EXPECT_EQ(key(fit, "Fy").correlations.size(), 2);
  EXPECT_EQ(fit.tests.size(), 2);
  EXPECT_THAT(fit.messages, IsEmpty());
}

TEST(CyclicFit, NoiseWhereATestSlowsOrPausesDoesNotSoftenIt) {
  Values waves;
  for (int i = 1; i <= 3000; ++i) waves.push_back(0.003 * (1 + i / 500.0) * std::sin(i / 80.0));
  const Values held = path_through({0.005, 0.005, -0.01, -0.01, 0.02, 0.02, -0.02, -0.02, 0}, 200);
  std::mt19937 dice(1);
  std::normal_distribution<double> noise(0, 1e-4);
  for (const Values& path : {waves, held}) {
    std::vector<StressPoint> points;
    for (const double stress : bilinear(path, 400, 2e5, 0.02))
      points.push_back({path[points.size()] + noise(dice), stress});
    const Fit fit = fit_law(points, {FitLaw::hardening});
    EXPECT_CLOSE(key(fit, "E").value, 2e5, 0.015);
    EXPECT_CLOSE(key(fit, "sigmaY").value, 400, 0.005);
  }
}

TEST(Loops, ASpikeKeepsItsReversalAndAnIdleStartHasNone) {
  std::vector<Point> points;
  points.reserve(20600);
  for (int i = 0; i < 20000; ++i) points.push_back({0, i % 1000 == 5 ? 4.0 : 1.0});
  for (const StressPoint p : coupon(growing, 0)) points.push_back({p.strain, p.stress});
  const Point reversal = points[20299];
  points[20299].y = 5000;
  detail::Messages messages;
  const std::vector<Point> kept = detail::without_spikes(points, messages);
  EXPECT_THAT(messages, Says("rows-not-read", "the first is point 20300"));
  EXPECT_EQ(kept.at(20299).x, reversal.x);
  EXPECT_CLOSE(kept.at(20299).y, reversal.y, 0.02);
}

TEST(CyclicFit, NamesWhatTheDataCannotFix) {
  const Fit fit = fit_law(coupon({0.03}, 2), {FitLaw::steel02});
  EXPECT_CLOSE(key(fit, "Fy").value, 400, 0.005);
  EXPECT_THAT(fit.messages, Says("parameter-not-determined", "cR1, so it is held at 0.925"));
  EXPECT_THAT(refusal([] {
                fit_law(coupon({0.001, -0.001}, 2), {FitLaw::steel02});
              }),
              HasSubstr("never yield"));
  EXPECT_THAT(refusal([] {
                fit_law(coupon(growing, 0), {.law = FitLaw::steel02, .fix = {{"R", 9}}});
              }),
              HasSubstr("no key \"R\""));
  std::vector<StressPoint> opposed = coupon(growing, 0);
  for (StressPoint& point : opposed) point.stress = -point.stress;
  EXPECT_THAT(refusal([&] { fit_law(opposed, {FitLaw::steel02}); }), HasSubstr("the same sense"));
}

struct OwnBilinear final : UserLaw {
  [[nodiscard]] std::size_t state_size() const override { return 2; }
  [[nodiscard]] std::vector<LawParameter> parameters() const override {
    return {{"p"}, {"q"}, {"r"}};
  }
  void update(const LawRun& run) const override {
    const double* p = run.parameters;
    if (p[1] < 0 || p[0] < 0 || p[0] >= 1) throw std::invalid_argument("no such steel");
    const double step = run.strain[0] - run.old_state[0];
    run.new_state[0] = run.strain[0];
    run.new_state[1] = run.stress[0] =
        next_stress(run.old_state[1], step, run.strain[0], p[1], p[2], p[0]);
    run.tangent[0] = p[2];
  }
};

TEST(CyclicFit, AUsersLawNeedsNoStarts) {
  const Fit fit = fit_law(coupon(growing, 4), {.own_law = std::make_shared<OwnBilinear>()});
  EXPECT_CLOSE(key(fit, "p").value, 0.02, 0.02);
  EXPECT_CLOSE(key(fit, "q").value, 400, 0.005);
  EXPECT_CLOSE(key(fit, "r").value, 2e5, 0.01);
}

TEST(CyclicFit, AnyModelOfAHistoryCanBeFitted) {
  CyclicTest test{.model = [](const Values& values, const Values& path) {
    return bilinear(path, values[0], 2e5, values[1]);
  }};
  for (const StressPoint point : coupon(growing, 0))
    test.measured.push_back({point.strain, point.stress});
  const Fit fit = back_analyse_cycles({test}, {{"fy", 300}, {"b", 0.05}});
  EXPECT_CLOSE(fit.parameters[0].value, 400, 1e-3);
  EXPECT_CLOSE(fit.parameters[1].value, 0.02, 5e-3);
  EXPECT_GT(fit.tests.at(0).start_rms, 50);
}

TEST(Loops, AreToldFromNoiseAndFromShuffledRows) {
  std::mt19937 dice(1);
  std::normal_distribution<double> normal;
  const auto noisy = [&](const Values& peaks) {
    std::vector<Point> points;
    for (const StressPoint p : coupon(peaks, 8))
      points.push_back({p.strain + 5e-5 * normal(dice), p.stress});
    return points;
  };
  EXPECT_EQ(detail::turning_points(noisy(growing)).size(), growing.size());
  EXPECT_TRUE(detail::has_loops(noisy({0.01, 0.008, 0.02})));
  EXPECT_TRUE(detail::has_loops({{1, 1}, {-1, -1}, {2, 1.2}, {-2, -1.2}}));
  std::vector<Point> one_way = noisy({0.02});
  EXPECT_FALSE(detail::has_loops(one_way));
  std::shuffle(one_way.begin(), one_way.end(), dice);
  EXPECT_FALSE(detail::has_loops(one_way));
}

}  // namespace
}  // namespace flexura::testing
