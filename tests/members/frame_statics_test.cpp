// Frames under static load, against closed forms.
#include "support/frames.hpp"

namespace flexura::testing {
namespace {

using std::numbers::pi;
constexpr double L = 6000;
constexpr double EI = elastic_bar.EIx;
constexpr double Mp = bar_plastic_moment;
constexpr ElasticSection slender{.EA = 2e12, .EIx = EI, .EIy = 3 * EI};

double peak_factor(const FrameResponse& response) {
  return std::ranges::max(response.steps, {}, &FrameStep::load_factor).load_factor;
}

std::string failure_id(const FrameResponse& response) {
  return response.failure.value_or(Failure{}).reason.id;
}

// The error of n straight elements falls as 1 / n^2, so two meshes give the limit.
template <class Find>
double refined(Find find, std::size_t count) {
  return (4 * find(2 * count) - find(count)) / 3;
}

TEST(FrameStatics, AColumnBucklesAtEulersLoad) {
  const double euler = pi * pi * EI / (4 * L * L);
  for (const Geometry geometry : {Geometry::p_delta, Geometry::corotational}) {
    for (const std::optional<double> GJ : {std::optional<double>(), std::optional(1e13)}) {
      const auto buckling = [&](std::size_t count) {
        FrameModel model = cantilever({0, L}, count, slender, {.geometry = geometry, .GJ = GJ});
        model.loads.nodes = {{count, {0, -1.5 * euler}}};
        const FrameResponse response = analyse_frame(model);
        EXPECT_EQ(response.status, FrameStatus::collapse);
        EXPECT_EQ(failure_id(response), "frame-buckles");
        return 1.5 * euler * response.held_share;
      };
      EXPECT_CLOSE(refined(buckling, 10), euler, 1e-5);
    }
  }
}

// Timoshenko and Gere, 6.3: P = 4.013 sqrt(EIy GJ) / L^2 at the tip of a narrow cantilever.
TEST(FrameStatics, ACantileverBucklesSideways) {
  const ElasticSection narrow{.EA = 1e13, .EIx = 1e16, .EIy = 1e11};
  const double critical = 4.0126 * std::sqrt(1e11 * 2e11) / (L * L);
  const auto buckling = [&](std::size_t count) {
    FrameModel model =
        cantilever({L}, count, narrow, {.geometry = Geometry::corotational, .GJ = 2e11});
    model.loads.nodes = {{count, {0, -1.3 * critical}}};
    return 1.3 * critical * analyse_frame(model).held_share;
  };
  EXPECT_CLOSE(refined(buckling, 10), critical, 3e-4);
}

// Mattiasson (1981), from elliptic integrals, for P L^2 / EI = 10.
TEST(FrameStatics, ACantileverFollowsTheElastica) {
  for (const std::optional<double> GJ : {std::optional<double>(), std::optional(1e13)}) {
    for (const auto& [freedom, exact] :
         {std::pair{0U, -0.55500 * L}, {1U, -0.81061 * L}, {5U, -1.43029}}) {
      const auto tip = [&, freedom = freedom](std::size_t count) {
        FrameModel model =
            cantilever({L}, count, slender, {.geometry = Geometry::corotational, .GJ = GJ});
        model.loads.nodes = {{count, {0, -10 * EI / (L * L)}}};
        return analyse_frame(model).displacements[count][freedom];
      };
      EXPECT_CLOSE(refined(tip, 16), exact, 2e-5);
    }
  }
}

// The tip of a circular arc is at most 0.7246 L across, when it has turned by 2.331.
TEST(FrameStatics, APushDoesNotLeapPastTheFurthestThatItsNodeCanGo) {
  const FrameModel model = cantilever({L}, 10, slender, {.geometry = Geometry::corotational});
  const FramePushover push{{{{10, {0, 0, 0, 0, 0, EI / L}}}}, 10, Freedom::y, {L / 1.2}};
  const FrameResponse response = analyse_frame(model, {.pushover = push});
  EXPECT_EQ(response.status, FrameStatus::no_convergence);
  EXPECT_TRUE(std::ranges::is_sorted(response.steps, {}, &FrameStep::load_factor));
  EXPECT_CLOSE(response.steps.back().displacement, 0.7246 * L, 3e-3);
  EXPECT_CLOSE(response.steps.back().load_factor, 2.331, 1e-2);
}

TEST(FrameStatics, AMomentRollsACantileverIntoTwoCircles) {
  FrameModel model = cantilever({L}, 20, slender, {.geometry = Geometry::corotational});
  const FramePushover roll{{{{20, {0, 0, 0, 0, 0, 1}}}}, 20, Freedom::rz, {4 * pi}, 0.5};
  const FrameResponse response = analyse_frame(model, {.pushover = roll});
  EXPECT_CLOSE(response.steps.back().load_factor, 4 * pi * EI / L, 1e-8);
  EXPECT_CLOSE(response.displacements[20][0], -L, 1e-8);
  EXPECT_NEAR(response.displacements[20][1], 0, 1e-5);
}

// The combined mechanism has H h + V L / 2 = 6 Mp. The steel does not harden at all.
TEST(FrameStatics, APortalReachesItsPlasticMechanism) {
  const FrameLoads loads{{{1, {1}}, {2, {0, -1}}}};
  const double collapse = 6 * Mp / 8000;
  const FrameResponse pushed =
      analyse_frame(portal(steel_bar()), {.pushover = FramePushover{loads, 1, Freedom::x, {1500}}});
  EXPECT_EQ(pushed.status, FrameStatus::completed);
  // Axial forces of about 2.5 % of the squash load take 0.06 % from Mp.
  EXPECT_CLOSE(peak_factor(pushed), collapse, 1e-3);
  EXPECT_CLOSE(pushed.steps.back().base_shear[0], pushed.steps.back().load_factor, 1e-8);
  EXPECT_TRUE(pushed.members[0].points.front().yielded);
  EXPECT_FALSE(pushed.members[0].points.back().yielded);

  FrameModel overloaded = portal(steel_bar());
  overloaded.loads.nodes = {{1, {1.25 * collapse}}, {2, {0, -1.25 * collapse}}};
  const FrameResponse held = analyse_frame(overloaded);
  EXPECT_EQ(held.status, FrameStatus::collapse);
  EXPECT_CLOSE(held.held_share, 0.8, 1e-3);
  EXPECT_CLOSE(held.steps.back().base_shear[0], collapse, 1e-3);
}

FrameModel propped_beam(std::size_t count, const ElementSection& section) {
  FrameModel model = cantilever({L}, count, section);
  model.nodes.back().held = roller_end;
  return model;
}

FramePushover under_uniform_load(const FrameModel& model, double rotation) {
  FramePushover pushover{{}, model.nodes.size() - 1, Freedom::rz, {rotation}};
  for (std::size_t i = 0; i < model.members.size(); ++i)
    pushover.loads.members.push_back({i, {0, -1}});
  return pushover;
}

TEST(FrameStatics, AUniformLoadFindsItsHingeOrSaysThatItCannot) {
  const FrameModel fine = propped_beam(12, steel_bar());
  const FrameResponse found = analyse_frame(fine, {.pushover = under_uniform_load(fine, 0.15)});
  EXPECT_CLOSE(peak_factor(found), (6 + 4 * std::numbers::sqrt2) * Mp / (L * L), 1e-3);
  EXPECT_THAT(found.messages, Not(Says("moment-between-points")));
  EXPECT_CLOSE(found.first_yield.value_or(FrameEvent{}).load_factor, 8 * Mp / 1.5 / (L * L), 1e-7);

  const FrameModel coarse = propped_beam(1, steel_bar());
  const FrameResponse missed = analyse_frame(coarse, {.pushover = under_uniform_load(coarse, 0.3)});
  EXPECT_CLOSE(peak_factor(missed), 12 * Mp / (L * L), 1e-3);
  EXPECT_THAT(missed.messages, Says("moment-between-points"));
  EXPECT_GT(missed.members[0].greatest.mx, 1.03 * Mp);
}

// At a strain of three times that of yield, M = Mp (1 - 1/27).
TEST(FrameStatics, TheFirstLimitIsSolvedFor) {
  const double limit = 3 * 355 / 210000.0;
  FrameModel model = cantilever({0, L}, 1, steel_bar(true, {.name = "s", .limit_tension = limit}));
  FramePushover pushover{{{{1, {1}}}}, 1, Freedom::x, {1000}, 100};
  const FrameResponse stopped = analyse_frame(model, {.pushover = pushover});
  EXPECT_EQ(stopped.status, FrameStatus::limit);
  EXPECT_CLOSE(stopped.steps.back().load_factor * L, Mp * 26 / 27, 2e-5);
  const FrameEvent event = stopped.first_limit.value_or(FrameEvent{});
  EXPECT_EQ(event.material, "s");
  EXPECT_EQ(event.side, Side::tension);
  EXPECT_EQ(event.displacement, stopped.steps.back().displacement);

  pushover.past_limits = true;
  const FrameResponse on = analyse_frame(model, {.pushover = pushover});
  EXPECT_EQ(on.steps.size(), 11);
  EXPECT_CLOSE(on.first_limit.value_or(FrameEvent{}).load_factor, event.load_factor, 1e-8);
  EXPECT_THAT(on.messages, Says("limit-passed"));
}

TEST(FrameStatics, HeldLoadsToppleAColumnThatIsPushedTooFar) {
  FrameModel model = cantilever({0, 3000}, 1, steel_bar(), {.geometry = Geometry::p_delta});
  const double P = 355e3;
  model.loads.nodes = {{1, {0, -P}}};
  const FramePushover pushover{{{{1, {1}}}}, 1, Freedom::x, {800}, 2};
  const FrameResponse response = analyse_frame(model, {.pushover = pushover});
  EXPECT_EQ(response.status, FrameStatus::collapse);
  EXPECT_NEAR(response.steps.back().displacement, Mp * (1 - 0.1 * 0.1) / P, 2);
}

TEST(FrameStatics, SofteningSnapsToTheNextStableState) {
  FrameModel model = cantilever({0, 4000}, 1, brittle_column(), {.points = 9});
  model.loads.nodes = {{1, {0, -2e6}}};
  const FramePushover pushover{{{{1, {1}}}}, 1, Freedom::x, {60}};
  const FrameResponse response = analyse_frame(model, {.pushover = pushover, .members = {0}});
  ASSERT_NE(response.status, FrameStatus::no_convergence);
  double drop = 0;
  for (std::size_t i = 1; i < response.steps.size(); ++i)
    drop = std::max(drop, response.steps[i - 1].load_factor - response.steps[i].load_factor);
  // It falls in one step by many times what it rose in the first.
  EXPECT_GT(drop, 5 * response.steps[1].load_factor);

  // Every step is in equilibrium with the section's own history.
  SectionState base(brittle_column());
  for (const MemberStep& step : response.member_steps[0]) {
    const Response& own = base.set_trial(step.strains[0]);
    EXPECT_NEAR(own.axial, -2e6, 10);
    EXPECT_NEAR(own.mx, step.ends[0].mx, 2000);
    base.commit();
  }
}

// This snap crushes half of the section, so it is at first doubted as a leap.
TEST(FrameStatics, ATrueSnapToACrushedStateIsTaken) {
  FrameModel model = cantilever({0, 4000}, 1, brittle_column(), {.points = 9});
  model.loads.nodes = {{1, {0, -2.5e6}}};
  const FramePushover pushover{{{{1, {1}}}}, 1, Freedom::x, {60}};
  const FrameResponse response = analyse_frame(model, {.pushover = pushover});
  EXPECT_EQ(response.status, FrameStatus::completed);
  EXPECT_THAT(response.messages, Says("huge-strain"));
}

TEST(FrameStatics, WithAHingeLengthSofteningDoesNotDependOnTheMesh) {
  const auto force_at_end = [](std::size_t count) {
    FrameModel model = cantilever({0, 3000}, count, brittle_column());
    model.members[0].options.hinge_lengths = {250, 0};
    model.loads.nodes = {{count, {0, -1.5e6}}};
    const FramePushover pushover{{{{count, {1}}}}, count, Freedom::x, {45}};
    const FrameResponse response = analyse_frame(model, {.pushover = pushover});
    EXPECT_LT(response.steps.back().load_factor, 0.8 * peak_factor(response));
    return response.steps.back().load_factor;
  };
  EXPECT_CLOSE(force_at_end(3), force_at_end(1), 0.01);
  EXPECT_CLOSE(force_at_end(2), force_at_end(1), 0.01);
}

TEST(FrameStatics, AMechanismNamesItsNode) {
  FrameModel model = cantilever({L}, 3, elastic_bar);
  model.members[1].options.pinned = {false, true};
  const FrameResponse hinged = analyse_frame(model);
  EXPECT_EQ(hinged.status, FrameStatus::mechanism);
  EXPECT_THAT(hinged.failure.value_or(Failure{}).message, HasSubstr("node \"3\" in y"));

  model = cantilever({L, 2000, 900}, 2, elastic_bar, {.GJ = 1e12});
  add_node(model, {1, 2, 3});
  EXPECT_THAT(analyse_frame(model).failure.value_or(Failure{}).message, HasSubstr("node \"3\""));
  EXPECT_EQ(analyse_frame(cantilever({0, L}, 400, elastic_bar)).status, FrameStatus::completed);
}

TEST(FrameStatics, ATrussNeedsNoRestraintAgainstTurning) {
  FrameModel model{.spatial = true, .up = Freedom::z};
  const std::size_t apex = add_node(model, {0, 0, 4000});
  for (const Vector3& foot : {Vector3{3000, 0}, {-3000, 0}, {0, 3000}, {0, -3000}})
    add_member(model, add_node(model, foot, pinned_end), apex, elastic_bar,
               {.pinned = {true, true}});
  model.loads.nodes = {{apex, {0, 0, -1e5}}};
  const FrameResponse response = analyse_frame(model);
  EXPECT_CLOSE(response.members[0].ends[0].axial, -1e5 / 4 / 0.8, 1e-10);
  EXPECT_CLOSE(response.displacements[apex][2], -1e5 * 5000 / (4 * 0.64 * elastic_bar.EA), 1e-10);
  model.loads.nodes = {{apex, {0, 0, 0, 1e6}}};
  EXPECT_EQ(analyse_frame(model).status, FrameStatus::mechanism);
}

TEST(FrameStatics, SpringsAndTiesMakeAJoint) {
  FrameModel model = cantilever({0, L}, 1, elastic_bar);
  model.nodes[0].held = {};
  const std::size_t ground = add_node(model, {}, fixed_end);
  model.ties = {{0, ground, {true, true}}};
  model.springs = {{0, ground, {0, 0, 0, 0, 0, 4e10}}, {1, {}, {200}}};
  model.loads.nodes = {{1, {1e4}}};
  const FrameResponse response = analyse_frame(model);
  const double sway = 1e4 / (200 + 1 / (L * L * L / (3 * EI) + L * L / 4e10));
  EXPECT_CLOSE(response.displacements[1][0], sway, 1e-10);
  EXPECT_CLOSE(response.reactions[ground][0], 200 * sway - 1e4, 1e-10);
  EXPECT_CLOSE(response.steps[0].base_shear[0], 1e4, 1e-10);
  EXPECT_CLOSE(response.storeys.at(0).greatest_drift, sway / L, 1e-10);
}

TEST(FrameStatics, ARigidFloorSharesATorque) {
  for (const Freedom up : {Freedom::y, Freedom::z}) {
    const auto turned = [&](const Vector3& v) {
      return up == Freedom::z ? v : Vector3{v[1], v[2], v[0]};
    };
    FrameModel model{.spatial = true, .up = up, .floors = {{}}};
    for (const auto& [x, y] : {std::pair{4e3, 3e3}, {-4e3, 3e3}, {4e3, -3e3}, {-4e3, -3e3}}) {
      const std::size_t top = add_node(model, turned({x, y, 3000}));
      add_member(model, add_node(model, turned({x, y, 0}), fixed_end), top,
                 ElasticSection{2e9, EI, EI}, {.GJ = 1e13});
      model.floors[0].nodes.push_back(top);
    }
    const Vector3 force = turned({1e5, 0, 0});
    model.loads.nodes = {{model.floors[0].nodes[1], {force[0], force[1], force[2]}}};
    const NodeValues moved = analyse_frame(model).displacements[model.floors[0].nodes[3]];
    const double k = 3 * EI / 27e9;
    const double turn = -1e5 * 3000 / (4 * (k * 25e6 + 1e13 / 3000));
    const Vector3 expected = turned({1e5 / (4 * k) + 3000 * turn, -4000 * turn, 0});
    for (std::size_t i = 0; i < 3; ++i) EXPECT_NEAR(moved[i], expected[i], 1e-9);
  }
}

TEST(FrameStatics, PrestressCambersABeamWithNoLoad) {
  const Material material = elastic({30000});
  const std::vector<Fibre> fibres{
      {material, {0, 100}, 2e4}, {material, {0, -100}, 1e4}, {material, {0, -100}, 1e4, 1e-3}};
  const FrameModel model = cantilever({L}, 2, FibreSection(fibres, {.plane = true}));
  // The bottom shortens by half of the initial strain, and the top by nothing.
  EXPECT_CLOSE(analyse_frame(model).displacements[2][1], -(0.5e-3 / 200) * L * L / 2, 1e-10);
}

TEST(FrameStatics, APerfectColumnThatIsPushedPastBucklingSaysSo) {
  const FrameModel model = cantilever({0, L}, 4, elastic_bar, {.geometry = Geometry::corotational});
  const FramePushover squash{{{{4, {0, -1}}}}, 4, Freedom::y, {-10}};
  EXPECT_THAT(analyse_frame(model, {.pushover = squash}).messages, Says("unstable-path"));
  const FramePushover idle{{{{4, {0, -1}}}}, 4, Freedom::x, {10}};
  EXPECT_THAT(refusal([&] { analyse_frame(model, {.pushover = idle}); }), HasSubstr("do not move"));
}

}  // namespace
}  // namespace flexura::testing
