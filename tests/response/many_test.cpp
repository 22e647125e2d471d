// Trials and commits of many points in one call.
#include "flexura/user_law.hpp"
#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

FibreSection four_corners(const Material& material, bool plane) {
  const std::vector<Fibre> fibres{{material, {50, 100}, 250},
                                  {material, {-50, 100}, 250},
                                  {material, {50, -100}, 250},
                                  {material, {-50, -100}, 250}};
  return FibreSection(fibres, {.plane = plane});
}

Material corner_steel() { return elastic_plastic({400, 2e5}, {.limit_tension = 0.01}); }

TEST(ManyPoints, GiveEachRowItsForcesTangentAndLimitWithNoAllocation) {
  const FibreSection section = four_corners(corner_steel(), false);
  std::vector<double> states(3 * section.state_size());
  const std::array<double, 9> strains{0, 0, 1e-5, 0, 5e-5, 0, 0.02, 0, 0};
  const std::array<double, 9> unloaded{0, 0, 0, 0, 3e-5, 0, 0.02, 0, 0};
  std::array<double, 9> forces{};
  std::array<double, 9> after{};
  std::array<double, 27> tangents{};
  std::array<int, 3> at_limit{7, 7, 7};

  const std::size_t before = allocations();
  const std::size_t limited = section.trial_many(states, strains, forces, tangents, at_limit);
  section.commit_many(states, strains);
  section.trial_many(states, unloaded, after);
  EXPECT_EQ(allocations(), before);

  EXPECT_EQ(limited, 1U);
  EXPECT_EQ(at_limit, (std::array{0, 0, 1}));
  EXPECT_CLOSE(forces[2], 2e5 * 1000 * 50 * 50 * 1e-5, 1e-12);
  EXPECT_CLOSE(forces[4], 400.0 * 1000 * 100, 1e-12);
  EXPECT_CLOSE(forces[6], 400.0 * 1000, 1e-12);
  EXPECT_CLOSE(tangents[0], 2e5 * 1000, 1e-12);
  EXPECT_CLOSE(tangents[4], 2e5 * 1000 * 100 * 100, 1e-12);
  EXPECT_CLOSE(tangents[8], 2e5 * 1000 * 50 * 50, 1e-12);
  EXPECT_NEAR(after[4], 0, 1e-6);
  EXPECT_TRUE(section.limit_passed(std::span(states).last(section.state_size())));
}

TEST(ManyPoints, RefuseArraysOfTheWrongSizeAndChangeNothing) {
  const FibreSection section = four_corners(corner_steel(), true);
  const std::vector<double> blank(2 * section.state_size());
  std::vector<double> states = blank;
  std::vector<double> three(3);
  std::vector<double> four(4);
  std::vector<int> flag(1);
  const std::vector<double> bad{0.005, 0, std::nan(""), 0};
  EXPECT_THAT(refusal([&] { section.commit_many(states, bad); }), HasSubstr("at point 1"));
  EXPECT_THAT(refusal([&] { section.commit_many(states, three); }), HasSubstr("strains must"));
  EXPECT_THAT(refusal([&] { section.commit_many(three, four); }), HasSubstr("states must"));
  EXPECT_THAT(refusal([&] { section.trial_many(states, four, three); }), HasSubstr("forces must"));
  EXPECT_THAT(refusal([&] { section.trial_many(states, four, four, three); }),
              HasSubstr("tangents must"));
  EXPECT_THAT(refusal([&] { section.trial_many(states, four, four, {}, flag); }),
              HasSubstr("at_limit must"));
  EXPECT_EQ(states, blank);
}

// Elastic, and it remembers its last strain. It fails on reaching one strain.
class FailsAtOneStrain final : public UserLaw {
 public:
  static constexpr double fatal = 0.00123456;

  [[nodiscard]] std::size_t state_size() const override { return 1; }
  void update(const LawRun& run) const override {
    for (std::size_t i = 0; i < run.count; ++i) {
      if (run.strain[i] == fatal) throw std::runtime_error("the fatal strain");
      run.new_state[i] = run.strain[i];
      run.stress[i] = 2e5 * run.strain[i];
      run.tangent[i] = 2e5;
    }
  }
};

TEST(ManyPoints, StayAsTheyWereIfAUsersLawFailsAtALaterOne) {
  for (const AtLimit at_limit : {AtLimit::stop, AtLimit::lost}) {
    const Material material = user_material(std::make_shared<FailsAtOneStrain>(), {},
                                            {.limit_tension = 0.01, .at_limit = at_limit});
    const FibreSection section = four_corners(material, true);
    std::vector<double> states(2 * section.state_size());
    section.commit_many(states, std::array{1e-4, 0.0, 2e-4, 0.0});
    const std::vector<double> before = states;
    const std::array strains{1e-3, 0.0, FailsAtOneStrain::fatal, 0.0};
    EXPECT_THAT(refusal([&] { section.commit_many(states, strains); }), HasSubstr("fatal strain"));
    EXPECT_EQ(states, before);
  }
}

}  // namespace
}  // namespace flexura::testing
