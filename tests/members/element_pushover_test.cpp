// Cantilevers on the beam element, pushed steadily and through a history.
#include <numbers>

#include "members/cantilever/bond_slip.hpp"
#include "support/helpers.hpp"
#include "support/random_section.hpp"

namespace flexura::testing {
namespace {

const std::string spiral = FLEXURA_SOURCE "/tests/columns/spiral-column.toml";
constexpr auto element = Pushover::Hinge::element;

PushoverResponse push_spiral(const Pushover& member) {
  const Case input = load_case(spiral);
  return push_over(input.section, member, input.curve);
}

double greatest_moment(const PushoverResponse& pushed) {
  return std::ranges::max(pushed.points, {}, &PushoverPoint::moment).moment;
}

TEST(ElementPushover, AnElasticCantileverBendsAndShears) {
  const Section bar(
      {{rectangle({100, 200}), elastic({2e5}, {.limit_tension = 0.002, .poisson = 0})}});
  const double bending = 1e9 / (3 * 2e5 * 100 * 8e6 / 12);
  const double shear = 1000 / (1e5 * 2e4 * 5 / 6);
  const PushoverResponse pushed = push_over(bar, {1000, element});
  EXPECT_CLOSE(pushed.ultimate.displacement / pushed.ultimate.force, bending + shear, 1e-4);
  EXPECT_CLOSE(pushed.ultimate.curvature, 0.002 / 100, 1e-6);
  EXPECT_FALSE(pushed.yield);
  EXPECT_THAT(pushed.messages, Says("no-bond-slip"));

  const PushoverResponse cycled =
      push_over(bar, {.length = 1000, .history = {2, -3, 1}}, {.axial = -1e5});
  const double stiffness = 1 / (bending + shear) - 1e5 / 1000;
  for (const PushoverPoint& visit : cycled.visits)
    EXPECT_CLOSE(visit.force, stiffness * visit.displacement, 1e-4);
  EXPECT_CLOSE(cycled.work.value(), stiffness / 2, 1e-4);
}

TEST(ElementPushover, ASteelBarReachesItsPlasticMomentBothWays) {
  const Section bar({{rectangle({50, 200}), elastic_plastic({355, 210000})}});
  const PushoverResponse cycled = push_over(bar, {.length = 2000, .history = {400, -400}});
  EXPECT_CLOSE(cycled.visits.at(0).moment, 355 * 50 * 1e4, 1e-3);
  EXPECT_CLOSE(cycled.visits.at(1).moment, -355 * 50 * 1e4, 1e-3);
}

TEST(ElementPushover, SlipIsAParabolaThatUnloadsAtTwiceTheSize) {
  for (const bool spatial : {false, true}) {
    SectionState base(detail::slip_section({0.002, 3e8}, 0.5, 0, spatial));
    const auto moment_after = [&](double rotation) {
      base.set_trial({0, rotation / 0.5});
      base.commit();
      return base.response().mx;
    };
    EXPECT_CLOSE(moment_after(0.0005), 1.5e8, 1e-9);
    EXPECT_CLOSE(moment_after(0.002), 3e8, 1e-9);
    EXPECT_NEAR(moment_after(0.001), 0, 1);
    EXPECT_CLOSE(moment_after(-0.002), -3e8, 1e-9);
  }
}

TEST(ElementPushover, EndsWhereItsBaseDoes) {
  const Case input = load_case(spiral);
  const Curve curve = moment_curvature(input.section, input.curve);
  const PushoverResponse pushed = push_spiral({3000, element, false, false});
  EXPECT_EQ(pushed.ultimate.cause, Cause::crushing);
  // Only the element's fibres unload, as the neutral axis moves.
  EXPECT_CLOSE(pushed.ultimate.curvature, curve.ultimate.curvature, 0.02);
  EXPECT_CLOSE(greatest_moment(pushed), curve.peak.moment, 0.005);
  EXPECT_TRUE(std::ranges::is_sorted(pushed.points, {}, &PushoverPoint::displacement));
}

TEST(ElementPushover, YieldIsOnTheSecantThroughThreeQuartersOfThePeak) {
  const PushoverResponse pushed = push_spiral({3000, element});
  const double displacement = 0.75 * pushed.yield.value().displacement;
  const PushoverResponse visited = push_spiral({.length = 3000, .history = {displacement}});
  EXPECT_CLOSE(visited.visits.at(0).moment, 0.75 * greatest_moment(pushed), 1e-3);
}

TEST(ElementPushover, PDeltaCanEndIt) {
  const PushoverResponse pushed = push_spiral({6000, element, true, false});
  EXPECT_EQ(pushed.ultimate.cause, Cause::strength_drop);
  EXPECT_CLOSE(pushed.ultimate.force, 0.8 * pushed.peak.force, 1e-6);
}

// Long after its peak, it needs a far greater force the other way to hold it up.
TEST(ElementPushover, ASlenderColumnPeaksBeforeItLeansOver) {
  const Section bar({{rectangle({100, 100}), elastic_plastic({355, 2e5})}});
  const double axial = 3.55e5;
  const PushoverResponse pushed = push_over(bar, {2000, element}, {.axial = -axial});
  // It is elastic up to 0.9 fy W, and then the moment can rise to no more than 0.99 fy Z.
  const double first = 0.9 * 355 * 1e6 / 6;
  const double leaning = axial * first * 4e6 / (3 * 2e5 * 1e8 / 12);
  EXPECT_GT(pushed.peak.force, (first - leaning) / 2000);
  EXPECT_LT(pushed.peak.force, (0.99 * 355 * 1e6 / 4 - leaning) / 2000);
  EXPECT_EQ(pushed.ultimate.cause, Cause::strength_drop);
  EXPECT_CLOSE(pushed.ultimate.force, 0.8 * pushed.peak.force, 1e-6);
}

TEST(ElementPushover, WarnsWhereTheBowOfTheShaftMatters) {
  const Section bar({{rectangle({100, 100}), elastic({2e5}, {.limit_tension = 0.002})}});
  const double euler = std::pow(std::numbers::pi / 8000, 2) * 2e5 * 1e8 / 12;
  for (const double share : {0.2, 0.4, 0.5, 0.8}) {
    const PushoverResponse pushed = push_over(bar, {4000, element}, {.axial = -share * euler});
    const double kL = std::numbers::pi / 2 * std::sqrt(share);
    const double exact = pushed.peak.moment / 4000 * kL / std::tan(kL);
    const bool warns = std::ranges::count(pushed.messages, "bow-left-out", &Message::id) > 0;
    EXPECT_EQ(warns, exact < 0.95 * pushed.peak.force) << share;
  }
}

TEST(ElementPushover, SteelThatYieldsInCompressionAloneHasAYield) {
  const auto push = [](double limit) {
    const Material steel = elastic_plastic({355, 2e5}, {.limit_compression = limit});
    return push_over(Section({{rectangle({100, 200}), steel}}), {1000, element},
                     {.axial = -0.7 * 355 * 2e4});
  };
  EXPECT_TRUE(push(0.003).yield);
  EXPECT_FALSE(push(0.0015).yield);
  EXPECT_THAT(push(0.0015).messages, Says("no-yield"));
}

TEST(ElementPushover, ACapOnCurvatureChangesNothingBeforeIt) {
  const Case input = load_case(spiral);
  CurveOptions capped = input.curve;
  capped.max_curvature = 2e-6;
  const PushoverUltimate end = push_over(input.section, {1500, element}, capped).ultimate;
  EXPECT_EQ(end.cause, Cause::max_curvature);
  const Pushover member{.length = 1500, .history = {end.displacement, -30}};
  const PushoverResponse free = push_spiral(member);
  EXPECT_CLOSE(free.visits.at(0).force, end.force, 1e-3);
  EXPECT_EQ(push_over(input.section, member, capped).visits.at(1).force, free.visits.at(1).force);
}

TEST(ElementPushover, BarsDoNotSlipBeforeTheOnlyCrackBreaksTheColumn) {
  Case input = load_case(FLEXURA_SOURCE "/examples/reinforced-beam.toml");
  input.curve.angle = 180;  // Its bars are then at the compressed face.
  const PushoverResponse formula = push_over(input.section, {6000}, input.curve);
  const PushoverResponse pushed = push_over(input.section, {6000, element}, input.curve);
  EXPECT_CLOSE(pushed.peak.force, formula.peak.force, 0.01);
  EXPECT_LT(pushed.peak.displacement, 1.05 * formula.peak.displacement);
  EXPECT_EQ(pushed.ultimate.cause, Cause::strength_drop);
  EXPECT_THAT(pushed.messages, Says("no-bond-slip"));
}

TEST(ElementPushover, TheDuctilityOfAHistoryIsThatOfTheWayItGoes) {
  Case input = load_case(FLEXURA_SOURCE "/examples/composite-beam.toml");
  const double yield =
      push_over(input.section, {3000, element}, input.curve).yield.value().displacement;
  input.curve.angle = 180;
  const Pushover member{.length = 3000, .history = {5, -2 * yield}};
  EXPECT_CLOSE(push_over(input.section, member, input.curve).ductility.value(), 2, 1e-3);
}

TEST(ElementPushover, AHistoryMarksADropThatComesBeforeYield) {
  const Case input = load_case(FLEXURA_SOURCE "/examples/bridge-column.toml");
  const PushoverResponse pushed = push_over(input.section, {38000, element}, input.curve);
  ASSERT_FALSE(pushed.yield);
  const Pushover member{.length = 38000, .history = {-1.05 * pushed.ultimate.displacement}};
  const auto events = push_over(input.section, member, input.curve).events;
  const auto drop = std::ranges::find(events, EventType::strength_drop, &PushoverEvent::type);
  ASSERT_NE(drop, events.end());
  EXPECT_CLOSE(drop->displacement, -pushed.ultimate.displacement, 0.01);
}

TEST(ElementPushover, AGivenHingeReplacesTheRulesAndChangesLittleBeforeYield) {
  const PushoverResponse usual = push_spiral({3000, element});
  const PushoverResponse same = push_spiral({3000, element, true, true, usual.hinge_length});
  EXPECT_CLOSE(same.ultimate.displacement, usual.ultimate.displacement, 1e-9);
  const PushoverResponse shorter = push_spiral({3000, element, true, true, 100});
  EXPECT_CLOSE(shorter.hinge_length, 100, 1e-12);
  EXPECT_CLOSE(shorter.yield.value().displacement, usual.yield.value().displacement, 0.03);
  EXPECT_LT(shorter.ultimate.displacement, usual.ultimate.displacement);
  EXPECT_THAT(push_spiral({3000, element, true, true, 1500}).messages, Says("long-hinge"));
}

TEST(ElementPushover, AHistoryGoesOnPastBarBuckling) {
  const Case input = load_case(FLEXURA_SOURCE "/tests/columns/tied-column.toml");
  Pushover member{.length = 2400, .p_delta = false};
  const double buckles = push_over(input.section, member, input.curve).ultimate.displacement;
  member.history = {50, -1.1 * buckles, 0};
  const PushoverResponse cycled = push_over(input.section, member, input.curve);
  const auto event =
      std::ranges::find(cycled.events, EventType::bar_buckling, &PushoverEvent::type);
  ASSERT_NE(event, cycled.events.end());
  EXPECT_CLOSE(event->displacement, -buckles, 1e-6);
  EXPECT_THAT(cycled.messages, Says("past-bar-buckling", "displacement 2 of"));
  EXPECT_EQ(cycled.ultimate.cause, Cause::end_of_history);
  EXPECT_EQ(cycled.visits.size(), 3);
}

TEST(ElementPushover, AVisitDependsOnNeitherLaterOnesNorRestsOnTheWay) {
  const auto visits = [](std::vector<double> history) {
    return push_spiral({.length = 3000, .history = std::move(history)}).visits;
  };
  const double force = visits({90, -60}).at(1).force;
  EXPECT_EQ(visits({90, -60, 200}).at(1).force, force);
  EXPECT_CLOSE(visits({0, 7, 90, 90, 33, -60}).at(5).force, force, 1e-3);
}

// The bars alone could carry the axial load, at a strain that has crushed all the concrete.
TEST(ElementPushover, AReversalDoesNotLeapToACrushedState) {
  const Scratch scratch;
  const Case input = load_case(scratch.write("glass.toml", R"(format = 1
materials.c = { law = "ec2", fcm = 38, at_limit = "lost" }
materials.glass = { law = "elastic", E = 5e4, limit_tension = 0.015 }
parts = [{ shape = "rectangle", material = "c", width = 300, depth = 600 }]
bars = [{ material = "glass", area = 500, at = [[-100, 50], [100, 50], [-100, 550], [100, 550]] }]
curve.axial = -5e5
)"));
  const PushoverResponse cycled =
      push_over(input.section, {.length = 3000, .history = {20, -20}}, input.curve);
  EXPECT_CLOSE(cycled.visits.at(1).force, -cycled.visits.at(0).force, 0.01);
  EXPECT_THAT(cycled.events, ::testing::IsEmpty());
}

// On the way, the concrete that a bar displaces cracks, or is crushed and lost.
TEST(ElementPushover, GoesOnWhereBrittleConcreteBreaksAtABar) {
  const Scratch scratch;
  const Case input = load_case(scratch.write("brittle.toml", R"(format = 1
materials.c = { law = "ec2", fcm = 38, at_limit = "lost", tension = "brittle" }
materials.s = { law = "rebar", fy = 450, fu = 600 }
parts = [{ shape = "rectangle", material = "c", width = 300, depth = 600 }]
bars = [{ material = "s", area = 1200, at = [[-100, 50], [100, 50], [-100, 550], [100, 550]] }]
curve.axial = -5e5
)"));
  const PushoverResponse pushed = push_over(input.section, {3000, element}, input.curve);
  ASSERT_FALSE(pushed.failure);
  EXPECT_EQ(pushed.ultimate.cause, Cause::bar_buckling);
  EXPECT_CLOSE(pushed.peak.force, push_over(input.section, {3000}, input.curve).peak.force, 0.01);
  Pushover slowly{3000};
  for (int i = 1; i <= 400; ++i) slowly.history.push_back(0.01 * i);
  EXPECT_FALSE(push_over(input.section, slowly, input.curve).stopped);
}

// Its weak way has a flexibility all of its own, which must not soften the strong one.
TEST(ElementPushover, ABeamWithBarsAtOneFaceStartsAHistoryAsItIsPushed) {
  Case input = load_case(FLEXURA_SOURCE "/examples/reinforced-beam.toml");
  const PushoverResponse pushed = push_over(input.section, {3000, element}, input.curve);
  const PushoverPoint at = pushed.points.at(10);
  const Pushover forward{.length = 3000, .history = {at.displacement}};
  EXPECT_CLOSE(push_over(input.section, forward, input.curve).peak.force, at.force, 1e-3);
  input.curve.angle += 180;
  const Pushover backward{.length = 3000, .history = {-at.displacement}};
  EXPECT_CLOSE(push_over(input.section, backward, input.curve).peak.force, -at.force, 1e-3);
}

TEST(ElementPushover, AnAxisThatIsFreeToTurnChangesNothingInARoundColumn) {
  Case input = load_case(spiral);
  const Pushover member{.length = 3000, .history = {20, 90, -90}};
  const PushoverResponse held = push_over(input.section, member, input.curve);
  input.curve.angle = 90;
  input.curve.fixed_moment = true;
  const PushoverResponse free = push_over(input.section, member, input.curve);
  for (std::size_t i = 0; i < 3; ++i)
    EXPECT_CLOSE(free.visits.at(i).force, held.visits.at(i).force, 0.01);
}

TEST(ElementPushover, RefusesWhatItCannotRun) {
  const Section block({{circle({600}), aci_concrete({30})}});
  EXPECT_THAT(refusal([&] { push_over(block, {3000, element}); }), HasSubstr("stress block"));
  const auto refused = [](std::vector<double> history) {
    return refusal([&] { push_spiral({.length = 3000, .history = history}); });
  };
  EXPECT_THAT(refused({10, -1600}), HasSubstr("half the length"));
  EXPECT_THAT(refused({NAN}), HasSubstr("history"));
  std::vector<double> endless(4000, 1400);
  for (std::size_t i = 0; i < endless.size(); i += 2) endless[i] = -1400;
  EXPECT_THAT(refused(endless), HasSubstr("million steps"));
}

void cycle_random_section(unsigned seed) {
  SCOPED_TRACE(seed);
  Dice dice(seed);
  const Section section = random_section(dice);
  CurveOptions options = random_loading(dice, section);
  options.axial /= 3;
  Pushover member{dice.between(8, 15) * std::sqrt(section.area()) + 1000};
  if (push_over(section, member, options).failure) return;
  member.hinge = element;
  PushoverResponse pushed;
  const std::string refused = refusal([&] { pushed = push_over(section, member, options); });
  if (refused.find("stress block") != std::string::npos) return;
  ASSERT_EQ(refused, "");
  ASSERT_FALSE(pushed.failure) << pushed.failure->message;
  for (const PushoverPoint& p : pushed.points) EXPECT_LE(p.force, pushed.peak.force);

  const double most = std::min(pushed.ultimate.displacement, member.length / 20);
  member.history = {most / 3, -most / 3, most, -most, 0};
  const PushoverResponse cycled = push_over(section, member, options);
  ASSERT_FALSE(cycled.failure) << cycled.failure->message;
  if (cycled.stopped) {
    EXPECT_THAT(cycled.messages, Says("history-cut-short"));
  } else {
    EXPECT_EQ(cycled.visits.size(), 5);
  }
}

// Its shaft unloads faster than its hinge turns, and no later state carries the axial load.
TEST(ElementPushover, EndsWhereItsPathTurnsBack) { cycle_random_section(107); }

TEST(ElementPushover, RandomSectionsFinishOrSayWhy) {
  for (unsigned seed = first_seed(); seed < seed_count(2000) / 100; ++seed)
    cycle_random_section(seed);
}

}  // namespace
}  // namespace flexura::testing
