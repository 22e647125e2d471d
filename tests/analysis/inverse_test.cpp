// Derivatives, goals and reliability, on functions whose answers are known.
#include "flexura/inverse.hpp"

#include <numbers>

#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

using Values = std::vector<double>;
using enum RandomVariable::Distribution;

double Phi(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

template <class Function>
Calculation of_one(Function f) {
  return [f](const Values& x) { return Values{f(x[0])}; };
}

template <class Function>
Derivative slope_of(Function f, double at) {
  return sensitivity(of_one(f), {{"x", at}})[0][0];
}

TEST(Derivatives, AreThoseOfASmoothFunction) {
  const auto both = [](const Values& x) { return Values{x[0] * std::exp(x[1]), std::sin(x[0])}; };
  const auto found = sensitivity(both, {{"a", 3}, {"b", 0}});
  EXPECT_CLOSE(found[0][0].value.value(), 1, 1e-9);
  EXPECT_CLOSE(found[0][1].value.value(), 3, 1e-9);
  EXPECT_CLOSE(found[1][0].value.value(), std::cos(3), 1e-9);
  EXPECT_EQ(found[1][1].value, 0);
  EXPECT_FALSE(found[0][0].one_sided || found[1][0].corner_nearby);
}

TEST(Derivatives, AtACornerHaveTwoSides) {
  const auto least = [](double x) { return std::min(x * x, 4 / std::sqrt(x / 2)); };
  const Derivative there = slope_of(least, 2);
  EXPECT_TRUE(there.one_sided);
  EXPECT_CLOSE(there.below.value(), 4, 1e-7);
  EXPECT_CLOSE(there.above.value(), -1, 1e-7);
  EXPECT_EQ(there.value, there.above);
  for (const double short_of_it : {1.99, 1.999, 1.9995}) {
    const Derivative beside = slope_of(least, short_of_it);
    EXPECT_FALSE(beside.one_sided) << short_of_it;
    EXPECT_CLOSE(beside.value.value(), 2 * short_of_it, 1e-7);
  }
  EXPECT_TRUE(slope_of(least, 1.99).corner_nearby);
}

TEST(Derivatives, BetweenTwoCornersAreNotTheTrend) {
  const auto terrace = [](double x) { return x - std::clamp(x - 1, -0.002, 0.002) / 2; };
  EXPECT_CLOSE(slope_of(terrace, 1).value.value(), 0.5, 1e-7);
}

TEST(Derivatives, HaveNoSideWhereAFigureJumpsOrIsRefused) {
  const Derivative jump = slope_of([](double x) { return x > 1 ? 5.0 : 2 * x; }, 1);
  EXPECT_TRUE(jump.one_sided && !jump.above);
  EXPECT_CLOSE(jump.value.value(), 2, 1e-7);
  const auto not_negative = [](double x) {
    return x < 0 ? throw InputError("x", "negative") : 1 + 3 * x;
  };
  const Derivative edge = slope_of(not_negative, 0);
  EXPECT_TRUE(edge.one_sided && !edge.below);
  EXPECT_CLOSE(edge.value.value(), 3, 1e-7);
  EXPECT_FALSE(slope_of([](double) { return NAN; }, 1).value);
}

TEST(Derivatives, FollowTheTrendOfStairsAndStateTheirError) {
  for (const double stair : {1e-3, 1e-4, 1e-5, 1e-6, 1e-7}) {
    for (const double at : {1.0, 1.2345678, 1.7777123}) {
      const Derivative found =
          slope_of([=](double x) { return stair * std::round(x / stair); }, at);
      EXPECT_FALSE(found.one_sided) << stair << " " << at;
      // Twice a stair, over the third step of 1/256.
      EXPECT_NEAR(found.value.value(), 1, 512 * stair) << stair << " " << at;
      EXPECT_NEAR(found.value.value(), 1, 3 * found.error + 1e-6) << stair << " " << at;
    }
  }
}

TEST(Seek, TakesTheNearerOfTwoSolutionsAndNamesTheOther) {
  const Calculation arch = of_one([](double x) { return x * (10 - x); });
  const Sought found = seek(arch, {{"x", 6, 0, 10}}, {{"y", 16}});
  EXPECT_FALSE(found.failure);
  EXPECT_CLOSE(found.values[0], 8, 1e-9);
  EXPECT_THAT(found.messages, Says("other-solutions", "x is 2"));
  // No try of the scan reaches so near the top.
  EXPECT_NEAR(seek(arch, {{"x", 1, 0.1, 9}}, {{"y", 24.99}}).values[0], 4.9, 2e-3);
}

TEST(Seek, GivesTheNearestWhereThereIsNoSolution) {
  const Sought top =
      seek(of_one([](double x) { return x * (10 - x); }), {{"x", 1, 0.1, 9}}, {{"y", 26}});
  EXPECT_EQ(top.failure.value().reason.id, "target-missed");
  EXPECT_NEAR(top.values[0], 5, 0.01);
  const Sought bound = seek(of_one([](double x) { return x; }), {{"x", 1, 0, 3}}, {{"y", 4}});
  EXPECT_EQ(bound.values[0], 3);
  EXPECT_THAT(bound.failure.value().message, HasSubstr("x at its bound of 3"));
}

TEST(Seek, LeavesALevelStartAndReachesTheEdgeOfWhatIsSolved) {
  const auto capped = [](double x) {
    return x > 7.001 ? throw InputError("x", "too much") : std::max(x, 5.0);
  };
  EXPECT_CLOSE(seek(of_one(capped), {{"x", 1, 0, 100}}, {{"y", 7}}).values[0], 7, 1e-9);
}

TEST(Seek, AJumpMeetsOnlyAnInequality) {
  const Calculation step = of_one([](double x) { return x < 2 ? x : x + 1; });
  EXPECT_EQ(seek(step, {{"x", 1, 0, 5}}, {{"y", 2.5}}).failure.value().reason.id, "figure-jumps");
  const Sought above = seek(step, {{"x", 1, 0, 5}}, {{"y", 2.5, Target::Sense::at_least}});
  EXPECT_FALSE(above.failure);
  EXPECT_CLOSE(above.figures[0], 3, 1e-9);
  EXPECT_THAT(above.messages, Says("figure-jumps"));
  const Sought below = seek(step, {{"x", 1, 0, 5}}, {{"y", 1.5, Target::Sense::at_most}});
  EXPECT_LT(below.figures[0], 1.5);
  EXPECT_CLOSE(below.figures[0], 1.5, 1e-5);
}

TEST(Seek, InequalitiesThatHoldAreMet) {
  const auto both = [](const Values& x) { return Values{x[0], x[0] * x[0]}; };
  const auto up_to = [&](double most) {
    return seek(both, {{"x", 1, 0.1, 20}},
                {{"a", most, Target::Sense::at_most}, {"b", 9, Target::Sense::at_least}});
  };
  EXPECT_FALSE(up_to(4).failure);
  EXPECT_CLOSE(up_to(4).values[0], 3, 1e-5);
  EXPECT_THAT(up_to(4).messages, Says("met-with-room", "b governs"));
  EXPECT_TRUE(up_to(2.9).failure);
}

TEST(Seek, NamesBothSidesOfANarrowDip) {
  const Sought found = seek(of_one([](double x) { return std::pow(x - 0.33, 2); }),
                            {{"x", 0, -10, 10}}, {{"y", 0.01, Target::Sense::at_most}});
  EXPECT_CLOSE(found.values[0], 0.23, 1e-4);
  EXPECT_THAT(found.messages, Says("other-solutions", "0.43"));
}

TEST(Seek, FindsASolutionWhereAlmostNothingIsSolved) {
  const auto narrow = [](double x) {
    return std::abs(x) > 3 ? throw InputError("x", "too much") : 2 * x;
  };
  EXPECT_CLOSE(seek(of_one(narrow), {{"x", 0, -1000, 1000}}, {{"y", 5}}).values[0], 2.5, 1e-9);
}

TEST(Seek, MeetsSeveralTargetsAndNamesAnIdleInput) {
  const auto both = [](const Values& x) { return Values{x[0] * x[1], x[0] / x[1]}; };
  const Sought found =
      seek(both, {{"a", 1, 0.1, 20}, {"b", 1, 0.1, 20}, {"c", 1, 0.1, 20}}, {{"p", 18}, {"q", 2}});
  EXPECT_FALSE(found.failure);
  EXPECT_CLOSE(found.values[0], 6, 1e-6);
  EXPECT_CLOSE(found.values[1], 3, 1e-6);
  EXPECT_THAT(found.messages, Says("no-effect", "\"c\""));
  EXPECT_THAT(refusal([] {
                seek(of_one([](double) { return 1.0; }), {{"x", 1, 0, 2}}, {{"y", 2}});
              }),
              HasSubstr("\"x\" has no effect on y"));
}

const Calculation difference = [](const Values& x) { return Values{x[0] - x[1]}; };

TEST(Reliability, OfCorrelatedNormals) {
  for (const double rho : {0.0, 0.6, -0.4}) {
    for (const double load : {100.0, 230.0, 200.0}) {
      const Reliability found = reliability(
          difference, {{"R", normal, 200, 20}, {"S", normal, load, 30}}, {{{0, 1, rho}}});
      const double variance = 400 + 900 - 2 * rho * 600;
      const double beta = (200 - load) / std::sqrt(variance);
      EXPECT_NEAR(found.beta, beta, 1e-6);
      EXPECT_CLOSE(found.probability, Phi(-beta), 1e-5);
      EXPECT_CLOSE(found.design_point[1], 200 - (200 - load) * (400 - rho * 600) / variance, 1e-6);
      EXPECT_CLOSE(found.importance[0], 4.0 / 13, 1e-6);
      EXPECT_CLOSE(found.alpha[0], (20 - rho * 30) / std::sqrt(variance), 1e-5);
      EXPECT_THAT(found.messages, IsEmpty());
    }
  }
}

// The logarithms are normal, with the covariance ln(1 + rho V1 V2).
TEST(Reliability, OfCorrelatedLognormals) {
  const double r = std::log(1 + 0.15 * 0.15);
  const double s = std::log(1 + 0.4 * 0.4);
  const double beta =
      (std::log(5) - r / 2 + s / 2) / std::sqrt(r + s - 2 * std::log(1 + 0.5 * 0.15 * 0.4));
  const Reliability found =
      reliability(difference, {{"R", lognormal, 500, 75}, {"S", lognormal, 100, 40}},
                  {.correlations = {{1, 0, 0.5}}, .samples = 4000});
  EXPECT_NEAR(found.beta, beta, 1e-5);
  const Reliability::Sampled sampled = found.sampled.value();
  EXPECT_NEAR(sampled.probability, Phi(-beta), 3 * sampled.standard_error);
  EXPECT_LT(sampled.standard_error, 0.06 * sampled.probability);
}

TEST(Reliability, OfOneVariableIsItsOwnProbability) {
  const double scale = 10 * std::sqrt(6) / std::numbers::pi;
  for (const double limit : {60.0, 100.0, 300.0}) {
    const double tail = -std::expm1(-std::exp(-(limit - 50) / scale - std::numbers::egamma));
    const auto margin = of_one([=](double x) { return limit - x; });
    EXPECT_CLOSE(reliability(margin, {{"x", gumbel, 50, 10}}).probability, tail, 1e-5);
  }
  EXPECT_CLOSE(
      reliability(of_one([](double x) { return x - 2.01; }), {{"x", uniform, 2, 12}}).probability,
      1e-3, 1e-5);
  const Reliability never =
      reliability(of_one([](double x) { return x - 1; }), {{"x", uniform, 2, 12}});
  EXPECT_EQ(never.failure.value().reason.id, "no-design-point");
}

// At the medians the first mode governs, but the second is the likelier to fail.
TEST(Reliability, FindsAWayToFailThatDoesNotGovernAtTheMedians) {
  const auto margin = [](const Values& x) { return Values{std::min(3.5 - x[0], 3 * (3 - x[1]))}; };
  const Reliability found =
      reliability(margin, {{"a", normal, 0, 1}, {"b", normal, 0, 1}}, {.samples = 5000});
  EXPECT_NEAR(found.beta, 3, 1e-6);
  EXPECT_THAT(found.messages, Says("other-design-point", "3.500"));
  EXPECT_NEAR(found.sampled->probability, 1 - Phi(3) * Phi(3.5), 3 * found.sampled->standard_error);
}

// The second limit has so much margin that it governs nowhere along the axes, within the index.
TEST(Reliability, FindsALimitThatGovernsOnlyNearItsOwnDesignPoint) {
  const auto margin = [](const Values& x) {
    return Values{
        std::min(4.2 - x[0], 50 * (3.7 - (x[1] - x[2] + x[3] - x[4] + x[5]) / std::sqrt(5)))};
  };
  std::vector<RandomVariable> six;
  for (const char* name : {"a", "b", "c", "d", "e", "f"}) six.push_back({name, normal, 0, 1});
  const Reliability found = reliability(margin, six);
  EXPECT_NEAR(found.beta, 3.7, 1e-5);
  EXPECT_THAT(found.messages, Says("other-design-point", "4.200"));
}

TEST(Reliability, CountsBothSignsOfALoad) {
  const auto margin = of_one([](double x) { return 3.2 - std::max(std::abs(x), 0.3); });
  const Reliability found = reliability(margin, {{"x", normal, 0, 1}}, {.samples = 2000});
  EXPECT_THAT(found.messages, Says("other-design-point", "3.200"));
  EXPECT_CLOSE(found.sampled->probability, 2 * Phi(-3.2), 0.15);
}

// Nothing near the medians hints at either of these, and the second lies off the axes.
TEST(Reliability, FindsAFailureBehindAJump) {
  const auto one = of_one([](double x) { return x < -2.5 ? -1 : 3.3 - x; });
  const Reliability behind = reliability(one, {{"x", normal, 0, 1}});
  EXPECT_NEAR(behind.beta, 2.5, 1e-5);
  EXPECT_THAT(behind.messages, Says("rough-design-point"));
  const auto two = [](const Values& x) { return Values{x[1] - x[0] > 3 ? -1 : 2.8 - x[0]}; };
  EXPECT_NEAR(reliability(two, {{"a", normal, 0, 1}, {"b", normal, 0, 1}}).beta, 3 / std::sqrt(2),
              0.01);
}

TEST(Reliability, FindsAFailureShortOfWhatCannotBeSolved) {
  const auto margin = of_one([](double x) {
    return x < -6 ? throw InputError("x", "too little") : std::min(9 - x, 10 * (4 + x));
  });
  EXPECT_NEAR(reliability(margin, {{"x", normal, 0, 1}}).beta, 4, 1e-5);
}

TEST(Reliability, NamesAnUnsolvedTailJustBeyondTheIndex) {
  const auto margin =
      of_one([](double x) { return x < -3.55 ? throw InputError("x", "too little") : 3.4 - x; });
  EXPECT_THAT(reliability(margin, {{"x", normal, 0, 1}}).messages, Says("unsolved-region"));
}

TEST(Reliability, ANegatedVariableHasItsTailTheOtherWay) {
  const RandomVariable load{.name = "x", .distribution = gumbel, .first = 50, .second = 10};
  RandomVariable compression = load;
  compression.negated = true;
  const Reliability found = reliability(of_one([](double x) { return 100 + x; }), {compression});
  EXPECT_NEAR(found.beta, reliability(of_one([](double x) { return 100 - x; }), {load}).beta, 1e-6);
  EXPECT_CLOSE(found.design_point[0], -100, 1e-6);
}

TEST(Reliability, StartsFromALevelMarginAndDoubtsACurvedOne) {
  const auto ring = [](const Values& x) { return Values{9 - x[0] * x[0] - x[1] * x[1] * 0.99}; };
  const Reliability found =
      reliability(ring, {{"a", normal, 0, 1}, {"b", normal, 0, 1}}, {.samples = 5000});
  EXPECT_NEAR(found.beta, 3, 0.02);
  EXPECT_THAT(found.messages, Says("sampling-disagrees"));
  EXPECT_CLOSE(found.sampled->probability, std::exp(-4.5 / 0.995), 0.15);
}

TEST(Reliability, NamesWhatItCannotCount) {
  const auto margin = [](const Values& x) {
    return x[1] > 2 ? throw InputError("b", "b is too much") : Values{3 - x[0]};
  };
  const Reliability found =
      reliability(margin, {{"a", normal, 0, 1}, {"b", normal, 0, 1}}, {.samples = 5000});
  EXPECT_NEAR(found.beta, 3, 1e-6);
  EXPECT_THAT(found.messages, Says("unsolved-region", "at most 2"));
  EXPECT_THAT(found.messages, Says("no-effect", "\"b\""));
  EXPECT_NEAR(found.sampled->probability, 1 - Phi(3) * Phi(2), 3 * found.sampled->standard_error);
}

TEST(Reliability, RefusesCorrelationsThatCannotBe) {
  const std::vector<RandomVariable> three{
      {"a", normal, 9, 1}, {"b", lognormal, 1, 2}, {"c", normal, 0, 1}};
  const auto why = [&](const ReliabilityOptions& options) {
    return refusal([&] { reliability(difference, three, options); });
  };
  // For a normal and a lognormal, the bound is sqrt(ln(1 + V²)) / V.
  EXPECT_THAT(why({{{0, 1, 0.7}}}), HasSubstr("between -0.6343 and 0.6343"));
  EXPECT_THAT(why({{{0, 1, 0.6}, {1, 2, 0.6}}}), HasSubstr("positive definite"));
  EXPECT_THAT(why({{{0, 2, 0.1}, {2, 0, 0.1}}}), HasSubstr("twice"));
  EXPECT_THAT(why({{{0, 0, 0.1}}}), HasSubstr("two different"));
}

}  // namespace
}  // namespace flexura::testing
