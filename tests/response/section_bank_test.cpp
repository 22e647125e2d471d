// A bank of points, against single calls of the same section.
#include "response/fibre/section_bank.hpp"

#include <hwy/targets.h>

#include "support/helpers.hpp"
#include "support/random_section.hpp"

namespace flexura::testing {
namespace {

using detail::BankPoint;
using detail::SectionBank;

// It unloads towards the origin from its furthest strain.
class Secant final : public UserLaw {
 public:
  [[nodiscard]] std::size_t state_size() const override { return 1; }
  void update(const LawRun& run) const override {
    for (std::size_t i = 0; i < run.count; ++i) {
      run.new_state[i] = std::max(run.new_state[i], std::abs(run.strain[i]));
      run.tangent[i] = 3e4 / (1 + 500 * run.new_state[i]);
      run.stress[i] = run.tangent[i] * run.strain[i];
    }
  }
};

// One for each rule, and for each form that a rule takes.
std::vector<Material> every_cyclic_law() {
  const MaterialOptions cracking{.tension = Tension::softening};
  const MaterialOptions limited{.limit_compression = 0.004, .limit_tension = 0.005};
  const MaterialOptions lost{.limit_compression = 0.003, .at_limit = AtLimit::lost};
  return {elastic_plastic({400, 2e5, 0.01}),
          quad_linear_steel({355, 490}),
          elastic({2e5}),
          multilinear({{{-1, -100}, {-0.002, -400}, {0, 0}, {0.002, 400}, {1, 100}}}),
          rebar({400, 600}),
          strand({1860, 1674}),
          ramberg_osgood({230, 540}),
          parabola_rectangle({.fc = 30}),
          stress_block({30}),
          ec2_concrete({.fcm = 38}, cracking),
          ec2_concrete({.fcm = 38}, lost),
          mander({.fc = 30, .fl = 2, .eps_cu = 0.015}),
          mander({.fc = 30, .fl = 2, .eps_cu = 0.015}, cracking),
          steel01({400, 2e5, 0.01, 0.1}),
          steel02({400, 2e5, 0.01}),
          steel02({400, 2e5, 0.01}, limited),
          steel02({400, 2e5, 0.01}, lost),
          steel02({400, 2e5, 0.02, 18, 0.925, 0.15, 0.05, 1, 0.04, 1, 200}),
          elasticpp({2e5, 0.002, -0.001, 0.0005}),
          hardening({2e5, 400, 1000, 2000}),
          concrete01({30, 0.002, 6, 0.006}),
          concrete02({30, 0.002, 6, 0.006}),
          concrete02({30, 0.002, 24, 0.006, 0.05}),  // It unloads erratically.
          concrete04({30, 0.002, 0.006, 27e3}),
          concrete04({30, 0.002, 0.006, 27e3, 3, 0.002}),
          user_material(std::make_shared<Secant>())};
}

// `size` is the section's depth. Terms are judged against what its first slopes would give.
void expect_same(const BankPoint& found, const Response& expected, const FibreSection& section,
                 double size) {
  const double rounding = 1e-11 * section.initial_tangent()[0][0];
  const std::array levers{1.0, size, size};
  const std::array forces{expected.axial, expected.mx, expected.my};
  for (std::size_t i = 0; i < 3; ++i) {
    ASSERT_NEAR(found.force[i], forces[i], 1e-3 * rounding * levers[i]) << i;
    for (std::size_t j = 0; j < 3; ++j) {
      ASSERT_NEAR(found.tangent[i][j], expected.tangent[i][j], rounding * levers[i] * levers[j])
          << i << j;
    }
  }
}

// Each point wanders on its own path, and each step has trials that are abandoned.
void expect_as_single_calls(const FibreSection& section, bool plane, std::size_t count,
                            double size) {
  Dice dice(static_cast<unsigned>(count));
  const auto moved = [&](const StrainPlane& from) {
    const double bend = 2e-3 / size;
    return StrainPlane{from.strain + dice.between(-7e-4, 7e-4), from.kx + dice.between(-bend, bend),
                       plane ? 0 : from.ky + dice.between(-bend, bend)};
  };
  SectionBank bank(section, count);
  std::vector<SectionState> alone(count, SectionState(section));
  for (int step = 0; step < 12; ++step) {
    for (std::size_t i = 0; i < count; ++i) {
      // A state may be written in more than one way, so it is judged by what it leads to.
      const std::vector<double> state = bank.state(i);
      const StrainPlane& strain = alone[i].strain();
      ASSERT_THAT(std::vector(state.begin(), state.begin() + 3),
                  ::testing::ElementsAre(strain.strain, strain.kx, strain.ky));
      const StrainPlane probe = moved(strain);
      const Response from_bank = section.trial(state, probe);
      const BankPoint found{.force = {from_bank.axial, from_bank.mx, from_bank.my},
                            .tangent = from_bank.tangent};
      ASSERT_NO_FATAL_FAILURE(
          expect_same(found, section.trial(alone[i].state(), probe), section, size));
    }
    for (const double share : {1.0, 0.2}) {
      for (std::size_t i = 0; i < count; ++i) {
        BankPoint& point = bank.points()[i];
        point.wanted = dice.between(0, 1) < share;
        if (!point.wanted) continue;
        point.strain = moved(point.strain);
        alone[i].set_trial(point.strain);
      }
      bank.trial();
      for (std::size_t i = 0; i < count; ++i) {
        ASSERT_FALSE(bank.points()[i].wanted);
        ASSERT_NO_FATAL_FAILURE(expect_same(bank.points()[i], alone[i].response(), section, size))
            << "point " << i << " of " << count << ", step " << step;
      }
    }
    bank.commit();
    for (SectionState& point : alone) point.commit();
  }
}

// A stage has left the flange bent about both axes, and the tendons are prestressed.
Section staged_tee(const Material& law) {
  const Part web{rectangle({20, 80}), law};
  const Part flange{.shape = rectangle({70, 20, {15, 80}}),
                    .material = law,
                    .initial_strain = -6e-4,
                    .initial_kx = 4e-5,
                    .initial_ky = 1e-5};
  const Bars tendons{.material = steel02({1600, 2e5, 0.02}),
                     .at = {{-5, 10}, {4, 15}, {0, 30}},
                     .area = 4,
                     .initial_strain = 0.006};
  return Section({web, flange}, {tendons});
}

TEST(SectionBank, GivesSingleCallsForEveryLawOnEveryInstructionSet) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const Material& law : every_cyclic_law()) {
      for (const bool plane : {true, false}) {
        SCOPED_TRACE(law.name() + (plane ? ", plane, " : ", biaxial, ") + hwy::TargetName(target));
        const FibreOptions options{.fibres = 20, .reference = Point{7, 31}, .plane = plane};
        expect_as_single_calls(FibreSection(staged_tee(law), options), plane, 13, 100);
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(SectionBank, GivesSingleCallsForAnyNumberOfPointsAndFibres) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (const Material& law : {concrete02({30, 0.002, 6, 0.006}), steel02({400, 2e5, 0.01})}) {
      for (const int fibres : {8, 90, 1200}) {
        for (const std::size_t count : {0U, 1U, 5U, 8U, 17U}) {
          const bool plane = count % 2 == 0;
          const FibreSection section(staged_tee(law), {.fibres = fibres, .plane = plane});
          expect_as_single_calls(section, plane, count, 100);
        }
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(SectionBank, GivesSingleCallsWhenItsHistoriesOutgrowTheCache) {
  const FibreSection section(staged_tee(concrete02({30, 0.002, 6, 0.006})), {.fibres = 200});
  expect_as_single_calls(section, false, 501, 100);
}

TEST(SectionBank, ACopyHasHistoriesOfItsOwn) {
  const std::array fibres{Fibre{elastic_plastic({400, 2e5}), {}, 1}};
  auto bank = std::make_unique<SectionBank>(FibreSection(fibres), 8);
  SectionBank copy = *bank;
  bank->points()[3].strain = {0.01};
  bank->commit();
  bank->points()[3].strain = copy.points()[3].strain = {0.009};
  bank->trial();
  EXPECT_CLOSE(bank->points()[3].force[0], 400 - 200, 1e-12);
  bank.reset();
  copy.trial();
  EXPECT_CLOSE(copy.points()[3].force[0], 400, 1e-12);
}

}  // namespace
}  // namespace flexura::testing
