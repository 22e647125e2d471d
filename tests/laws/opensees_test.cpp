// The laws of OpenSees. tests/python/test_opensees.py runs them against the program itself.
#include <hwy/targets.h>

#include "model/material/law.hpp"
#include "support/helpers.hpp"
#include "support/random_section.hpp"
#include "support/unit_square.hpp"

namespace flexura::testing {
namespace {

// `unit` is one MPa in the units wanted.
std::vector<Material> five_laws(double unit = 1) {
  return {steel01({400 * unit, 2e5 * unit, 0.01}), steel02({400 * unit, 2e5 * unit, 0.01, 20}),
          concrete01({-30 * unit, -0.002, -6 * unit, -0.006}),
          concrete02({30 * unit, 0.002, 6 * unit, 0.006, 0.1, 3 * unit, 1500 * unit}),
          concrete04({-30 * unit, -0.002, -0.006, 27000 * unit, 3 * unit, 0.002, 0.1})};
}

void expect_stresses_of_openseespy(double unit) {
  const std::vector<double> on_steel{0.01, 0, -0.01, 0.005};
  const std::vector<double> on_concrete{-0.001, -0.004, -0.002, 0.001, -0.003, -0.006};
  const std::vector<std::vector<double>> stresses{
      {416, -396, -416, 406},
      {416, -350.44535, -405.1069359, 371.842428},
      {-22.5, -18, -2.562607204, 0, -10.2813036, -6},
      {-22.5, -18, -1.95, 0, -10.95, -6},
      {-23.11289063, -22.47442238, -3.199617595, 1.015156546, -12.83701999, -15.46431182}};
  const std::vector<Material> laws = five_laws(unit);
  for (std::size_t law = 0; law < laws.size(); ++law) {
    const auto& strains = laws[law].kind() == Kind::steel ? on_steel : on_concrete;
    SectionState point = unit_square(laws[law]);
    for (std::size_t i = 0; i < strains.size(); ++i) {
      EXPECT_CLOSE(point.set_trial({strains[i]}).axial / unit, stresses[law][i], 2e-8)
          << laws[law].name() << " " << i;
      point.commit();
      // Each step starts from a state that has been saved and opened.
      const std::vector<double> saved = point.save();
      point.reset();
      point.restore(saved);
    }
  }
}

TEST(OpenSees, GiveItsStressesInAnyUnitsOnEveryInstructionSet) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const double unit : {1.0, 1e6, 0.145, 1e-6}) expect_stresses_of_openseespy(unit);
  }
  hwy::SetSupportedTargetsForTest(0);
}

// A vector skips the cases that none of its fibres needs, so their mix must change nothing.
void expect_as_if_alone(const Material& law, unsigned seed, int each_side = 9) {
  Dice dice(seed);
  std::vector<Fibre> fibres;
  std::vector<SectionState> alone;
  for (int i = -each_side; i <= each_side; ++i) {
    fibres.push_back({law, {0, 1.0 * i / each_side}, 1});
    alone.push_back(unit_square(law));
  }
  SectionState together(FibreSection(fibres, {.reference = Point{}, .plane = true}));
  StrainPlane plane;
  StrainPlane step;
  for (int i = 0; i < 120; ++i) {
    if (i % 6 == 0) step = {dice.between(-4e-4, 4e-4), dice.between(-5e-4, 5e-4)};
    plane = {plane.strain + step.strain, plane.kx + step.kx};
    const Response sum = together.set_trial(plane);
    double force = 0;
    double stiffness = 0;
    for (std::size_t j = 0; j < fibres.size(); ++j) {
      const Response& one = alone[j].set_trial({plane.strain - plane.kx * fibres[j].at.y});
      force += one.axial;
      stiffness += one.tangent[0][0];
      alone[j].commit();
    }
    ASSERT_NEAR(sum.axial, force, 1e-8) << "seed " << seed << ", step " << i;
    ASSERT_NEAR(sum.tangent[0][0], stiffness, 1e-4) << "seed " << seed << ", step " << i;
    together.commit();
  }
}

TEST(OpenSees, AFibreIsTheSameWhateverItsNeighbours) {
  std::vector<Material> laws = five_laws();
  laws.push_back(concrete02({30, 0.002, 24, 0.006, 0.05}));  // It unloads erratically.
  laws.push_back(concrete04({-30, -0.002, -0.006, 27000}));
  laws.push_back(mander({.fc = 30, .fl = 2, .eps_cu = 0.015}));
  laws.push_back(mander({.fc = 30, .fl = 2, .eps_cu = 0.015}, {.tension = Tension::softening}));
  for (const Material& law : laws) {
    SCOPED_TRACE(law.name());
    for (unsigned seed = 0; seed < 10; ++seed) expect_as_if_alone(law, seed);
  }
}

TEST(OpenSees, AFibreIsTheSameInAFinelyCutGroup) {
  for (const Material& law : {concrete02({30, 0.002, 6, 0.006}),
                              concrete02({30, 0.002, 6, 0.006}, {.limit_compression = 0.004}),
                              steel02({400, 2e5, 0.01})}) {
    SCOPED_TRACE(law.name());
    for (unsigned seed = 0; seed < 4; ++seed) expect_as_if_alone(law, seed, 150);
  }
}

TEST(OpenSees, OneStepIsTheEnvelope) {
  for (const Material& law : five_laws()) {
    SectionState point = unit_square(law);
    for (int step = 0; step < 60; ++step) {
      for (const double sign : {-1, 1}) {
        const double strain = sign * 1e-6 * std::pow(1.23, step);
        const Response& response = point.set_trial({strain});
        EXPECT_NEAR(response.axial, law.stress(strain), 1e-9) << law.name() << " " << strain;
        EXPECT_NEAR(response.tangent[0][0], law.tangent(strain), 1e-6) << law.name();
      }
    }
  }
}

TEST(OpenSees, TangentsAreTheSlopesOfTheirStresses) {
  std::vector<Material> laws = five_laws();
  laws.push_back(steel01({400, 2e5, 0.01, 0.05, 2, 0.03, 3}));
  laws.push_back(steel02({400, 2e5, 0.01, 20, 0.925, 0.15, 0.05, 2, 0.03, 3}));
  Dice dice(2);
  for (const Material& law : laws) {
    SectionState point = unit_square(law);
    for (int step = 1; step < 300; ++step) {
      const double strain = dice.between(-1, 0.5) * 3e-5 * step;
      constexpr double nudge = 1e-10;
      const double slope =
          (point.set_trial({strain + nudge}).axial - point.set_trial({strain - nudge}).axial) /
          (2 * nudge);
      EXPECT_NEAR(point.set_trial({strain}).tangent[0][0], slope, 1e-5 * law.modulus().value())
          << law.name();
      point.commit();
    }
  }
}

// The moment of a rectangle is the integral of stress times strain, here by the midpoint rule.
TEST(OpenSees, Steel02GivesAnOrdinaryCurve) {
  const Material steel = steel02({400, 2e5, 0.01, 5}, {.limit_tension = 0.02});
  constexpr int strips = 20'000;
  double moment = 0;
  for (int i = 0; i < strips; ++i) {
    const double y = 100 * (i + 0.5) / strips;
    const double x = 0.1 * y;
    const double stress = 400 * x * (0.01 + 0.99 / std::pow(1 + std::pow(x, 5), 0.2));
    moment += 2 * stress * y * 50 * 100 / strips;
  }
  for (const bool exact : {false, true}) {
    CurveOptions options;
    options.exact = exact;
    const Curve curve = moment_curvature(Section({{rectangle({50, 200}), steel}}), options);
    EXPECT_CLOSE(curve.ultimate.moment, moment, 1e-6);
    EXPECT_CLOSE(curve.ductility.value(), 10, 1e-6);
  }
}

// With fpcu = fpc it is the parabola-rectangle: a block of 17/21, at 99/238 of the axis depth.
TEST(OpenSees, Concrete01GivesAnOrdinaryCurve) {
  const Material concrete = concrete01({30, 0.002, 30, 0.003}, {.limit_compression = 0.0035});
  const Section beam({{rectangle({300, 500}), concrete}},
                     {{.material = steel01({500, 2e5, 0}), .at = {{0, 50}}, .area = 1000}});
  const double depth = 500e3 / (17.0 / 21 * 30 * 300);
  EXPECT_CLOSE(moment_curvature(beam).ultimate.moment, 500e3 * (450 - 99.0 / 238 * depth), 1e-6);
}

TEST(OpenSees, SigInitIsAnInitialStrain) {
  const auto camber = [](double sigInit, double initial_strain) {
    const Bars tendon{.material = steel02({.Fy = 1600, .E0 = 2e5, .b = 0.02, .sigInit = sigInit}),
                      .at = {{0, 100}},
                      .area = 500,
                      .initial_strain = initial_strain};
    const Section beam({{rectangle({300, 500}), ec2_concrete({.fcm = 48})}}, {tendon});
    return moment_curvature(beam).ultimate.curvature;
  };
  EXPECT_CLOSE(camber(1000, 0), camber(0, 0.005), 1e-12);
  EXPECT_CLOSE(stress_after(steel02({.Fy = 400, .E0 = 2e5, .b = 0.01, .sigInit = 390}), {0.0}), 390,
               1e-12);
}

TEST(OpenSees, ALimitHoldsTheStress) {
  const Material steel = steel02({400, 2e5, 0.01, 20}, {.limit_tension = 0.01});
  EXPECT_CLOSE(stress_after(steel, {0.03}), 416, 1e-10);
  const Material stops = concrete04({30, 0.002, 0.006, 27e3}, {.at_limit = AtLimit::stop});
  EXPECT_CLOSE(stress_after(stops, {-0.01}), -15.46431182, 1e-9);
  EXPECT_EQ(stops.limit_compression(), 0.006);
  EXPECT_EQ(stress_after(concrete04({30, 0.002, 0.006, 27e3}), {-0.0061, -0.005}), 0);
}

// So round a knee is level, and the one after it starts at its own corner.
TEST(OpenSees, AStateOnAKneeWithNoSpanCanBeRestored) {
  SectionState point = unit_square(steel02({256, 131072, 0, 15, 1, 1e-4}));
  for (const double strain : {0.25, 0.125, 0.1875}) {
    point.set_trial({strain});
    point.commit();
  }
  const std::vector<double> saved = point.save();
  point.reset();
  point.restore(saved);
  EXPECT_CLOSE(point.set_trial({0.2}).axial, 256, 1e-12);
}

TEST(OpenSees, AStateKnowsTheKeysOfItsCycles) {
  const std::vector<double> saved = unit_square(steel02({4e8, 2e11, 0.01, 15, 0.925})).save();
  EXPECT_THAT(refusal([&] {
                unit_square(steel02({4e8, 2e11, 0.01, 15, 0.9})).restore(saved);
              }),
              HasSubstr("another section"));
}

Case with_material(const std::string& keys) {
  return parse_case("format = 1\n[materials.m]\n" + keys +
                    "\n[[parts]]\nshape = 'rectangle'\nmaterial = 'm'\nwidth = 100\ndepth = 100");
}

TEST(OpenSees, ACaseFileTellsTheStrainEcFromTheModulus) {
  const std::string start = "law = 'concrete04'\nfc = -30\necu = -0.006\n";
  const Case input = with_material(start + "ec = -0.002\nEc = '27 GPa'");
  EXPECT_CLOSE(input.section.parts()[0].material->stress(-0.001), -23.11289063, 1e-9);
  EXPECT_THAT(input.warnings, IsEmpty());
  EXPECT_THAT(refusal([&] { with_material(start + "Ec = 27000"); }), HasSubstr("ec is missing"));
}

TEST(OpenSees, ImpossibleKeysAreNamed) {
  EXPECT_THAT(refusal([] { steel01({400, 2e5, 1}); }), HasSubstr("b = 1"));
  EXPECT_THAT(refusal([] { steel01({400, 2e5, 0.01, 0.1, 0}); }), HasSubstr("a2 = 0"));
  EXPECT_THAT(refusal([] { steel02({400, 2e5, 0.01, 0}); }), HasSubstr("R0 = 0"));
  EXPECT_THAT(refusal([] { steel02({400, 2e5, 0.01, 15, 18.5}); }), HasSubstr("cR1 = 18.5"));
  EXPECT_THAT(refusal([] { concrete01({30, 0.002, 6, 0.001}); }), HasSubstr("epsU = 0.001"));
  EXPECT_THAT(refusal([] { concrete02({30, 0.002, 6, 0.006, 1}); }), HasSubstr("lambda = 1"));
  EXPECT_THAT(refusal([] { concrete04({30, 0.002, 0.006, 27e3, 3}); }), HasSubstr("et is missing"));
  EXPECT_THAT(refusal([] {
                concrete01({30, 0.002, 6, 0.006}, {.tension = Tension::brittle});
              }),
              HasSubstr("remove tension"));
  EXPECT_THAT(concrete02({30, 0.002, 24, 0.006}).law().warnings, Says("erratic-unloading"));
}

TEST(Materials, PoissonAndDensityHaveDefaultsAndUnits) {
  EXPECT_EQ(ec2_concrete({.fck = 30}).poisson(), 0.2);
  EXPECT_EQ(ec2_concrete({.fck = 30}).density(), 2.4e-9);
  EXPECT_EQ(elasticpp({2e5, 0.002}).poisson(), 0.3);
  EXPECT_EQ(elasticpp({2e5, 0.002}).density(), 7.85e-9);
  EXPECT_EQ(ramberg_osgood({240, 270, Metal::aluminium}).density(), 2.7e-9);
  EXPECT_THAT(refusal([] { elastic({1}, {.poisson = 0.6}); }), HasSubstr("poisson"));
  EXPECT_THAT(refusal([] { elastic({1}, {.density = -1}); }), HasSubstr("density"));

  const auto with_density = [](const std::string& density) {
    return parse_case(
        "format = 1\n[materials.m]\nlaw = 'aci'\nfc = 30\npoisson = 0.15\ndensity = " + density +
        "\n[[parts]]\nshape = 'circle'\ndiameter = 100\nmaterial = 'm'\n");
  };
  const auto material = [&](const std::string& density) {
    return with_density(density).section.parts()[0].material.value();
  };
  EXPECT_EQ(material("'1800 kg/m³'").poisson(), 0.15);
  EXPECT_CLOSE(material("'1800 kg/m³'").density(), 1.8e-9, 1e-12);
  EXPECT_CLOSE(material("'150 pcf'").density(), 2.40277e-9, 1e-5);
  EXPECT_THAT(with_density("2400").messages, Says("doubtful-unit", "kg/m3"));
}

}  // namespace
}  // namespace flexura::testing
