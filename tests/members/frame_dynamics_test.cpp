// Periods and earthquakes, against closed forms; and frames that are hard to solve.
#include <hwy/targets.h>

#include <random>

#include "support/frames.hpp"

namespace flexura::testing {
namespace {

using std::numbers::pi;
constexpr double h = 3000;
constexpr double EI = elastic_bar.EIx;

// Its floors cannot turn, so each storey has a stiffness of 12 EI / h^3.
FrameModel shear_building(std::size_t storeys, double mass) {
  FrameModel model = cantilever({0, h * static_cast<double>(storeys)}, storeys, elastic_bar);
  for (std::size_t i = 1; i <= storeys; ++i) {
    model.nodes[i].held = {false, true, false, false, false, true};
    model.nodes[i].mass = {mass};
  }
  return model;
}

TEST(FrameDynamics, AShearBuildingHasItsPeriods) {
  const FrameResponse response = analyse_frame(shear_building(40, 20), {.modes = 6});
  ASSERT_EQ(response.modes.size(), 6);
  for (std::size_t j = 0; j < 6; ++j) {
    const double angle = static_cast<double>(2 * j + 1) * pi / (2 * 81);
    EXPECT_CLOSE(response.modes[j].period,
                 pi / (std::sqrt(12 * EI / (h * h * h * 20)) * std::sin(angle)), 1e-10);
    EXPECT_CLOSE(response.modes[j].mass_shares[0], std::pow(std::tan(angle), -2) / (40 * 81), 1e-6);
  }
  EXPECT_EQ(response.storeys.size(), 40);
  EXPECT_EQ(analyse_frame(shear_building(2, 20), {.modes = 6}).modes.size(), 2);
}

TEST(FrameDynamics, HeldLoadsLengthenAPeriod) {
  FrameModel model = cantilever({0, h}, 1, elastic_bar, {.geometry = Geometry::p_delta});
  model.nodes[1].mass = {50};
  model.loads.nodes = {{1, {0, -4e6}}};
  const double k = 3 * EI / (h * h * h) - 4e6 / h;
  EXPECT_CLOSE(analyse_frame(model, {.modes = 1}).modes.at(0).period, 2 * pi * std::sqrt(50 / k),
               1e-10);
}

// Under a ground acceleration of a t, from rest.
TEST(FrameDynamics, ADampedOscillatorFollowsARamp) {
  const double w = std::sqrt(12 * EI / (h * h * h * 200));
  const double zeta = 0.05;
  const double damped = w * std::sqrt(1 - zeta * zeta);
  Earthquake earthquake{.time_step = 2e-4};
  for (int i = 0; i <= 5000; ++i) earthquake.ground[0].push_back(1000 * i * earthquake.time_step);
  for (const Damping& damping : {Damping{.mass = 2 * zeta * w},
                                 {.initial = 2 * zeta / w},
                                 {.committed = 2 * zeta / w},
                                 {.ratio = zeta}}) {
    earthquake.damping = damping;
    const FrameResponse response =
        analyse_frame(shear_building(1, 200), {.earthquake = earthquake, .nodes = {1}});
    ASSERT_EQ(response.steps.size(), 5002);
    const double t = response.steps[5000].time;
    const double transient =
        2 * zeta / w * std::cos(damped * t) - (1 - 2 * zeta * zeta) / damped * std::sin(damped * t);
    const double exact = -1000 / (w * w) * (t - 2 * zeta / w + std::exp(-zeta * w * t) * transient);
    EXPECT_CLOSE(response.node_steps[0][5000][0], exact, 1e-6);
  }
}

Earthquake rising_tone(double peak, std::size_t steps, bool both_ways = false) {
  Earthquake earthquake{.time_step = 0.02, .damping = {.ratio = 0.03}};
  for (std::size_t i = 0; i < steps; ++i) {
    const double t = 0.02 * static_cast<double>(i);
    earthquake.ground[0].push_back(peak * std::sin(2 * pi * (0.5 + 0.3 * t) * t));
    if (both_ways)
      earthquake.ground[1].push_back(0.7 * peak * std::sin(2 * pi * (1.3 - 0.1 * t) * t));
  }
  return earthquake;
}

TEST(FrameDynamics, CollapseKeepsWhatWasSolved) {
  FrameModel model = cantilever({0, h}, 1, steel_bar(), {.geometry = Geometry::p_delta});
  model.nodes[1].mass = {60};
  model.loads.nodes = {{1, {0, -6e5}}};
  const FrameResponse response =
      analyse_frame(model, {.earthquake = rising_tone(4000, 500), .nodes = {1}});
  EXPECT_EQ(response.status, FrameStatus::collapse);
  ASSERT_GT(response.steps.size(), 10);
  EXPECT_EQ(response.node_steps[0].size(), response.steps.size());
  EXPECT_GT(response.steps.back().drift, 0.1);
  EXPECT_LT(response.steps.end()[-2].drift, 0.1);
  EXPECT_LT(response.first_yield.value_or(FrameEvent{.time = 99}).time, response.steps.back().time);
}

// Three storeys of two bays, and in space of one more the other way.
FrameModel building(const ElementSection& section, const ElementOptions& options, double weight) {
  FrameModel model{.spatial = options.GJ.has_value(), .up = options.GJ ? Freedom::z : Freedom::y};
  const std::size_t rows = model.spatial ? 2 : 1;
  const auto up = static_cast<std::size_t>(model.up);
  for (std::size_t i = 0; i < 12 * rows; ++i) {
    const std::size_t level = i / (3 * rows);
    const std::size_t row = i / 3 % rows;
    Vector3 at{5000.0 * static_cast<double>(i % 3), 4000.0 * static_cast<double>(row)};
    at[up] = h * static_cast<double>(level);
    add_node(model, at, level == 0 ? fixed_end : NodeFlags{});
    if (level == 0) continue;
    model.nodes[i].mass = {weight / 9810, weight / 9810};
    model.loads.nodes.push_back({i});
    model.loads.nodes.back().load[up] = -weight;
    add_member(model, i - 3 * rows, i, section, options);
    if (row > 0) add_member(model, i - 3, i, section, options);
    if (i % 3 == 0) continue;
    add_member(model, i - 1, i, section, options);
    model.loads.members.push_back({model.members.size() - 1});
    model.loads.members.back().load[up] = -10;
  }
  return model;
}

TEST(FrameDynamics, EveryInstructionSetGivesTheSameMotion) {
  for (const bool plane : {true, false}) {
    std::optional<double> first;
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      ElementOptions options{.geometry = Geometry::p_delta};
      if (!plane) options.GJ = 2e13;
      const FrameModel model = building(brittle_column(plane), options, 2e5);
      const double roof = analyse_frame(model, {.earthquake = rising_tone(2000, 30, !plane)})
                              .displacements.back()[0];
      EXPECT_CLOSE(roof, first.value_or(roof), 1e-7);
      first = roof;
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

// Steel that does not harden, and concrete that softens steeply, in large steps. Each analysis must
// end, or collapse.
TEST(FrameDynamics, HardFramesDoNotFailToConverge) {
  const char* asked = std::getenv("FLEXURA_SEEDS");
  const unsigned seeds = asked == nullptr ? 24 : static_cast<unsigned>(std::stoul(asked));
  for (unsigned seed = 0; seed < seeds; ++seed) {
    std::mt19937 random(seed);
    const auto share = [&] { return static_cast<double>(random() % 1000) / 1000; };
    const bool plane = seed % 4 != 3;
    const bool steel = random() % 3 == 0;
    ElementOptions options{static_cast<Geometry>(random() % 3), 3 + static_cast<int>(random() % 5)};
    if (random() % 2 == 0) options.hinge_lengths.fill(150 + 500 * share());
    if (!plane) options.GJ = 2e13;
    const FrameModel model = building(steel ? steel_bar(plane) : brittle_column(plane), options,
                                      (steel && !plane ? 1e3
                                       : steel         ? 4e4
                                                       : 2e5) *
                                          (1 + 2 * share()));
    FrameAnalysis analysis;
    if (random() % 2 == 0) {
      analysis.earthquake = rising_tone(2000 + 8000 * share(), 120, !plane);
    } else {
      const std::size_t roof = model.nodes.size() - 1;
      analysis.pushover =
          FramePushover{{{{roof, {1}}, {roof / 2, {0.5}}}}, roof, Freedom::x, {500}, 10};
      if (random() % 2 == 0) analysis.pushover->targets = {150, -150, 300, -300};
    }
    const FrameResponse response = analyse_frame(model, analysis);
    EXPECT_NE(response.status, FrameStatus::no_convergence)
        << "seed " << seed << ": " << response.failure.value_or(Failure{}).message;
  }
}

}  // namespace
}  // namespace flexura::testing
