// The element that a host links, against closed forms and its own differences.
#include "flexura/element.hpp"

#include "support/frames.hpp"

namespace flexura::testing {
namespace {

constexpr double L = 3000;
constexpr double EI = elastic_bar.EIx;

TEST(Element, HasTheElasticStiffnessWithEveryRule) {
  const FibreSection fibres = steel_bar();
  const double fibre_EI = 210000 * 50 * 200.0 * 200 * 200 / 12;
  for (const ElementOptions& options : {ElementOptions{.points = 3},
                                        {.points = 5},
                                        {.points = 20},
                                        {.hinge_lengths = {200, 300}},
                                        {.hinge_lengths = {750, 750}},
                                        {.hinge_lengths = {400, 0}}}) {
    const PlaneElement::Matrix k = PlaneElement(fibres, {0, 0}, {L, 0}, options).stiffness();
    EXPECT_CLOSE(k[0][0], 210000 * 1e4 / L, 1e-12);
    EXPECT_CLOSE(k[1][1], 12 * fibre_EI / (L * L * L), 1e-12);
    EXPECT_CLOSE(k[2][2], 4 * fibre_EI / L, 1e-12);
    EXPECT_CLOSE(k[2][5], 2 * fibre_EI / L, 1e-12);
  }
}

TEST(Element, HasTimoshenkosStiffnessAndThatOfAPin) {
  const double GA = 4e7;
  const double phi = 12 * EI / (GA * L * L);
  const auto k = PlaneElement(elastic_bar, {0, 0}, {L, 0}, {.GAy = GA}).stiffness();
  EXPECT_CLOSE(k[1][1], 12 * EI / (L * L * L * (1 + phi)), 1e-12);
  EXPECT_CLOSE(k[2][5], (2 - phi) * EI / (L * (1 + phi)), 1e-12);

  const auto pinned =
      PlaneElement(elastic_bar, {0, 0}, {L, 0}, {.pinned = {false, true}}).stiffness();
  EXPECT_CLOSE(pinned[2][2], 3 * EI / L, 1e-12);
  EXPECT_EQ(pinned[5][5], 0);
}

TEST(Element, SlipAndJointsAddTheirRotations) {
  const ElementOptions options{
      .slip_lengths = {150, 0}, .end_flexibility = {2e-11, 0}, .pinned = {false, true}};
  const auto k = PlaneElement(elastic_bar, {0, 0}, {L, 0}, options).stiffness();
  EXPECT_CLOSE(1 / k[2][2], (L / 3 + 150) / EI + 2e-11, 1e-12);
}

TEST(Element, AUniformLoadGivesTheFixedEndForces) {
  for (const ElementSection& section : {ElementSection(elastic_bar), ElementSection(steel_bar())}) {
    PlaneElement element(section, {0, 0}, {L, 0});
    ASSERT_TRUE(element.set_trial({}, {4, -10}));
    EXPECT_CLOSE(element.forces()[0], -4 * L / 2, 1e-10);
    EXPECT_CLOSE(element.forces()[1], 10 * L / 2, 1e-10);
    EXPECT_CLOSE(element.forces()[2], 10 * L * L / 12, 1e-10);
    EXPECT_CLOSE(element.forces_at(0.5).mx, 10 * L * L / 24, 1e-10);
    EXPECT_CLOSE(element.forces_at(0).axial, 4 * L / 2, 1e-10);
  }
}

TEST(Element, TheSectionIsSeenFromTheFirstEnd) {
  // Looking along x with z up, the right is -y. A load that way compresses the left at mid-span.
  SpatialElement element(elastic_bar, {0, 0, 0}, {L, 0, 0}, {.GJ = 1e12, .top = Vector3{0, 0, 1}});
  ASSERT_TRUE(element.set_trial({}, {0, -2, -10}));
  EXPECT_CLOSE(element.forces_at(0.5).mx, 10 * L * L / 24, 1e-10);
  EXPECT_CLOSE(element.forces_at(0.5).my, -2 * L * L / 24, 1e-10);
  EXPECT_CLOSE(element.stiffness()[2][2], 12 * EI / (L * L * L), 1e-12);
  EXPECT_CLOSE(element.stiffness()[1][1], 12 * elastic_bar.EIy / (L * L * L), 1e-12);
  EXPECT_CLOSE(element.stiffness()[3][3], 1e12 / L, 1e-12);
}

// The worst term of the symmetric part of the differences, less the tangent, over the diagonals.
template <class Element>
double tangent_error(Element element, const typename Element::Vector& at) {
  constexpr std::size_t n = Element::freedoms;
  EXPECT_TRUE(element.set_trial(at));
  const auto tangent = element.stiffness();
  typename Element::Matrix differences;
  for (std::size_t j = 0; j < n; ++j) {
    const double step = j % (n / 2) < (n == 6 ? 2 : 3) ? 1e-5 : 1e-8;
    std::array<typename Element::Vector, 2> forces;
    for (const std::size_t side : {0U, 1U}) {
      auto moved = at;
      moved[j] += side == 0 ? -step : step;
      EXPECT_TRUE(element.set_trial(moved));
      forces[side] = element.forces();
    }
    for (std::size_t i = 0; i < n; ++i)
      differences[i][j] = (forces[1][i] - forces[0][i]) / (2 * step);
  }
  double worst = 0;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      const double error = (differences[i][j] + differences[j][i]) / 2 - tangent[i][j];
      worst = std::max(worst, std::abs(error) / std::sqrt(std::abs(tangent[i][i] * tangent[j][j])));
    }
  }
  return worst;
}

TEST(Element, TheTangentIsThatOfTheForces) {
  const PlaneElement::Vector moved{1, 2, 0.01, -39, 31, 0.021};
  for (const Geometry geometry : {Geometry::linear, Geometry::corotational}) {
    const PlaneElement element(brittle_column(), {0, 0}, {1800, 2400}, {.geometry = geometry});
    EXPECT_LT(tangent_error(element, moved), 1e-5);
  }
  const ElementOptions spatial{.GJ = 1e13, .top = Vector3{0, 0, 1}};
  EXPECT_LT(tangent_error(SpatialElement(brittle_column(false), {}, {1000, 2000, 2000}, spatial),
                          {0, 0, 0, 0.002, 0, 0.001, 10, -8, 2, 0.003, 0.004, -0.002}),
            1e-5);
}

// Local rotations of 0.001 make the geometric terms about that share, and leave their square out.
TEST(Element, TheSpatialCorotationalTangentHasEveryTermOfTheFirstOrder) {
  const ElementOptions options{
      .geometry = Geometry::corotational, .GJ = 2e13, .top = Vector3{0, 0, 1}};
  SpatialElement element(elastic_bar, {}, {L, 0, 0}, options);
  const SpatialElement::Vector moved{0, 0, 0, -1e-3, 2e-3, 1e-3, 0.5, 0, 0, 1e-3, -1e-3, 1.5e-3};
  ASSERT_TRUE(element.set_trial(moved));
  element.commit();
  EXPECT_LT(tangent_error(element, moved), 2e-5);
}

TEST(Element, ARigidMovementGivesNoForce) {
  const ElementOptions options{
      .geometry = Geometry::corotational, .GJ = 2e13, .top = Vector3{0, 1, 0}};
  SpatialElement element(steel_bar(false), {}, {L, 0, 0}, options);
  // Two whole turns about (1, 1, 1), by Rodrigues' formula.
  const double n = std::numbers::inv_sqrt3;
  for (int step = 1; step <= 10; ++step) {
    const double angle = 0.4 * std::numbers::pi * step;
    const double c = (1 - std::cos(angle)) / 3;
    const double s = n * std::sin(angle);
    const double r = angle * n;
    ASSERT_TRUE(
        element.set_trial({0, 0, 0, r, r, r, -2 * c * L, (c + s) * L, (c - s) * L, r, r, r}));
    element.commit();
    for (const double force : element.forces()) EXPECT_NEAR(force, 0, 1e-2);
  }
}

// The pin's node stays still, while the element swings about it and is bent and twisted a little.
TEST(Element, SwingsAboutAPinByAnyAngle) {
  constexpr double bend = 1e-5;
  constexpr double twist = 2e-5;
  ElementOptions options{.geometry = Geometry::corotational,
                         .pinned = {true, false},
                         .GJ = 2e13,
                         .top = Vector3{0, 1, 0}};
  PlaneElement plane(elastic_bar, {}, {L, 0}, options);
  SpatialElement spatial(elastic_bar, {}, {L, 0, 0}, options);
  options.pinned = {false, true};
  SpatialElement reversed(elastic_bar, {L, 0, 0}, {}, options);
  for (int step = 1; step <= 28; ++step) {
    const double angle = 0.25 * step;
    const double x = L * (std::cos(angle) - 1);
    const double y = L * std::sin(angle);
    ASSERT_TRUE(plane.set_trial({0, 0, 0, x, y, angle + bend}));
    EXPECT_CLOSE(plane.forces()[5], 3 * EI / L * bend, 1e-8) << angle;
    ASSERT_TRUE(reversed.set_trial({x, y, 0, 0, 0, angle + bend, 0, 0, 0, 0, 0, 0}));
    EXPECT_CLOSE(reversed.forces()[5], 3 * EI / L * bend, 1e-8) << angle;
    ASSERT_TRUE(spatial.set_trial({0, 0, 0, 0, 0, 0, x, y, 0, 0, 0, angle}));
    spatial.commit();
    const double about_x = twist * std::cos(angle);
    const double about_y = twist * std::sin(angle);
    ASSERT_TRUE(spatial.set_trial({0, 0, 0, 0, 0, 0, x, y, 0, about_x, about_y, angle}));
    EXPECT_CLOSE(spatial.forces_at(0.5).torque, 2e13 / L * twist, 1e-6) << angle;
    EXPECT_NEAR(spatial.forces_at(1).mx, 0, 1) << angle;
  }
}

TEST(Element, AStrutHeedsNoTurnOfItsNodes) {
  SpatialElement strut(
      elastic_bar, {}, {L, 0, 0},
      {.geometry = Geometry::corotational, .pinned = {true, true}, .top = Vector3{0, 1, 0}});
  const double quarter = std::numbers::pi / 2;
  ASSERT_TRUE(strut.set_trial({0, 0, 0, 0, 0, quarter, 1, 0, 0, 0, 0, -quarter}));
  EXPECT_CLOSE(strut.forces()[6], elastic_bar.EA / L, 1e-10);
  ASSERT_TRUE(strut.set_trial({0, 0, 0, 0, 0, 0, -L, 0, L + 1, 0, 0, 0}));
  EXPECT_CLOSE(strut.forces()[8], elastic_bar.EA / L, 1e-10);
}

TEST(Element, AHingeTurnsByItsCurvatureTimesItsLength) {
  PlaneElement element(steel_bar(), {0, 0}, {L, 0},
                       {.hinge_lengths = {500, 0}, .pinned = {false, true}});
  ASSERT_TRUE(element.set_trial({0, 0, 0.2, 0, 0, 0}));
  element.commit();
  const double moment = element.forces()[2];
  const double fibre_EI = 210000 * 50 * 200.0 * 200 * 200 / 12;
  EXPECT_CLOSE(moment, bar_plastic_moment, 1e-3);
  const double plastic_curvature = -element.point(0).strain.kx - moment / fibre_EI;
  EXPECT_CLOSE(plastic_curvature * 500, 0.2 - moment * L / (3 * fibre_EI), 1e-9);
  EXPECT_TRUE(element.point(0).yielded);
  EXPECT_FALSE(element.point(1).yielded);
}

TEST(Element, ATrialDependsOnlyOnTheLastCommit) {
  PlaneElement element(brittle_column(), {0, 0}, {0, L}, {.geometry = Geometry::p_delta});
  ASSERT_TRUE(element.set_trial({0, 0, 0, 20, -1, 0}));
  element.commit();
  const auto committed = element.forces();
  PlaneElement copy = element;
  ASSERT_TRUE(copy.set_trial({0, 0, 0, 5, -1, 0}));

  const std::size_t before = allocations();
  ASSERT_TRUE(element.set_trial({0, 0, 0, 90, -3, 0.01}));
  ASSERT_TRUE(element.set_trial({0, 0, 0, 5, -1, 0}));
  EXPECT_EQ(element.forces(), copy.forces());
  element.revert();
  EXPECT_CLOSE(element.forces()[2], committed[2], 1e-12);
  element.commit();
  EXPECT_EQ(allocations(), before);
}

TEST(Element, RemembersALimitAndGivesItsStates) {
  const FibreSection section = steel_bar(true, {.name = "steel", .limit_tension = 0.01});
  PlaneElement element(section, {0, 0}, {L, 0});
  ASSERT_TRUE(element.set_trial({0, 0, 0, 0.02 * L, 0, 0}));
  EXPECT_FALSE(element.point(2).limit);
  element.commit();
  EXPECT_EQ(element.point(2).limit.value_or(LimitReached{}).material, "steel");
  EXPECT_CLOSE(section.limit_passed(element.state(2)).value_or(LimitReached{}).strain, 0.02, 1e-9);
  EXPECT_CLOSE(section.trial(element.state(2), {0.019}).axial, (355 - 210) * 1e4, 1e-9);
}

TEST(Element, SaysWhenNoEquilibriumExists) {
  PlaneElement element(steel_bar(), {0, 0}, {L, 0});
  const double collapse = 16 * bar_plastic_moment / (L * L);
  EXPECT_TRUE(element.set_trial({}, {0, -0.99 * collapse}));
  EXPECT_FALSE(element.set_trial({}, {0, -1.01 * collapse}));
  EXPECT_EQ(element.forces()[2], 0);
}

TEST(Element, RefusesWhatItCannotBe) {
  const auto plane = [](const ElementSection& section, const ElementOptions& options) {
    return refusal([&] { PlaneElement(section, {0, 0}, {L, 0}, options); });
  };
  const auto spatial = [](const ElementOptions& options) {
    return refusal([&] { SpatialElement(elastic_bar, {}, {L, 0, 0}, options); });
  };
  EXPECT_THAT(plane(steel_bar(false), {}), HasSubstr("plane section"));
  EXPECT_THAT(plane(ElasticSection{1e9}, {}), HasSubstr("EIx"));
  EXPECT_THAT(plane(elastic_bar, {.points = 2}), HasSubstr("3 to 20"));
  EXPECT_THAT(plane(elastic_bar, {.hinge_lengths = {800, 0}}), HasSubstr("quarter"));
  EXPECT_THAT(plane(elastic_bar, {.own_points = {{elastic_bar, 0, 0.5}, {elastic_bar, 1, 0.4}}}),
              HasSubstr("add up to 1"));
  EXPECT_THAT(spatial({.top = Vector3{0, 0, 1}}), HasSubstr("GJ"));
  EXPECT_THAT(spatial({.GJ = 1e12, .top = Vector3{2, 0, 0}}), HasSubstr("across"));
  EXPECT_THAT(refusal([] { PlaneElement(elastic_bar, {1, 1}, {1, 1}); }), HasSubstr("different"));
  PlaneElement element(elastic_bar, {0, 0}, {L, 0});
  EXPECT_THAT(refusal([&] { (void)element.set_trial({std::nan("")}); }),
              HasSubstr("displacements"));
}

}  // namespace
}  // namespace flexura::testing
