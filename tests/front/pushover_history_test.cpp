// The ways of giving a history of displacements to `pushover`.
#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

const std::string pushover = "pushover " FLEXURA_SOURCE "/tests/columns/spiral-column.toml ";

std::vector<double> visited(const std::string& arguments) {
  const Ran ran = run_program(pushover + arguments + " --json");
  EXPECT_EQ(ran.status, 0) << ran.err;
  std::vector<double> displacements;
  for (const Json& visit : ran.json()["visits"].items())
    displacements.push_back(visit["displacement"].number());
  return displacements;
}

TEST(PushoverHistory, TakesAListOrATable) {
  const Scratch scratch;
  const auto expected = ::testing::Pointwise(::testing::DoubleNear(1e-9), {-25.4, 50.8, 0.0});
  EXPECT_THAT(visited("--history -25.4,50.8,0"), expected);
  EXPECT_THAT(visited("--history '-1 in,2 in,0'"), expected);
  EXPECT_THAT(visited("--history '1/2 in'"), ::testing::ElementsAre(::testing::DoubleEq(12.7)));
  for (const char* table : {"Axial disp. (mm),Top (mm)\n1,-25.4\n2,50.8\n3,0\n",
                            "Time history,u (mm)\n1,-25.4\n2,50.8\n3,0\n", "-25.4\n50.8\n0\n",
                            "step;Displacement (mm)\n1;-25,4\n2;50,8\n3;0\n",
                            "Force (kip),Top (in)\n-9,-1\n12,2\n-3,0\n"})
    EXPECT_THAT(visited("--history " + scratch.write("path.csv", table)), expected) << table;
  const std::string two = scratch.write("two.csv", "a (mm),b (mm)\n1,-25.4\n2,50.8\n3,0\n");
  EXPECT_THAT(visited("--displacement-column b --history " + two), expected);
}

TEST(PushoverHistory, AsksWhereATableIsUnclear) {
  const Scratch scratch;
  for (const auto& [table, words] : {std::pair{"a (mm),b (mm)\n1,2\n", "more than one column"},
                                     {"step,displacement,force\n1,2.5,7\n2,12,5,8\n", "4 cells"},
                                     {"drift\n0.01\n", "no column"},
                                     {"step,displacement\n1,5\n2,\n3,4\n", "no displacement"},
                                     {"displacement\n", "no displacements"}}) {
    const Ran ran = run_program(pushover + "--history " + scratch.write("path.csv", table));
    EXPECT_EQ(ran.status, 2) << table;
    EXPECT_THAT(ran.err, HasSubstr(words));
  }
}

TEST(PushoverHistory, WarnsOfUnitsThatWereProbablyNotMeant) {
  const Scratch scratch;
  EXPECT_THAT(said_by(pushover + "--history 0.05,-0.05"), Contains("doubtful-unit"));
  const std::string in_us_units = pushover + "--units us --history ";
  for (const std::string& bare : {std::string("2,-2"), scratch.write("path.csv", "2\n-2\n")})
    EXPECT_THAT(said_by(in_us_units + bare), Contains("bare-numbers-in-si"));
  EXPECT_THAT(said_by(pushover + "--history '1,-1 in'"), Contains("bare-numbers-in-si"));
  EXPECT_THAT(said_by(pushover + "--units us --history '2 in,0'"),
              Not(Contains("bare-numbers-in-si")));
}

TEST(PushoverHistory, OnlyAHistoryAddsKeys) {
  const Json steady = run_program(pushover + "--hinge element --json").json();
  EXPECT_EQ(steady["hinge"].text(), "element");
  EXPECT_FALSE(steady.has("visits"));
  const Json cycled = run_program(pushover + "--history 30,-30 --json").json();
  EXPECT_EQ(cycled["hinge"].text(), "element");
  EXPECT_EQ(cycled["ultimate"]["cause"].text(), "end-of-history");
}

}  // namespace
}  // namespace flexura::testing
