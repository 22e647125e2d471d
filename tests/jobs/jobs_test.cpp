// C++ gets the program's answers, and meaning reaches the program's user as it left the engine.
#include "flexura/jobs.hpp"

#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

const std::string inputs = FLEXURA_SOURCE "/tests/jobs/inputs/";

// Its slenderness differs with each loading, and it has a stage.
const std::string girder = R"(format = 1
  materials.slab = {law = "ec2", fck = 30}
  materials.steel = {law = "quad-linear", fy = 355, fu = 490}
  parts = [
    {shape = "i-section", material = "steel", depth = 400, width = 180, web = 4, flange = 10},
    {shape = "rectangle", material = "slab", width = 600, depth = 100, at = [0, 400]}]
  csm.slenderness = "plate"
  stage.mx = "40 kNm"
  beam = {span = 6000, dead_load = 2}
  column = {length = 4000, eccentricity = 60}
  pushover.length = 3000
  design.code = "en1994"
)";

TEST(Jobs, GiveTheProgramsFiguresAndMessages) {
  const Scratch scratch;
  const std::string path = scratch.write("girder.toml", girder);
  const Case input = load_case(path);
  const auto agrees = [&](const std::string& command, const auto& answer) {
    Json printed = run_program(command + " --json " + path).json();
    std::vector<std::string> ids;
    for (const Message& message : answer.messages) ids.push_back(message.id);
    EXPECT_EQ(printed.ids(), ids) << command;
    EXPECT_EQ(printed["notes"].items().size(), answer.notes.size()) << command;
    return printed;
  };
  Case hogging = input;
  hogging.curve.angle = 180;
  const auto curve = jobs::curve(hogging);
  EXPECT_EQ(agrees("curve --angle 180", curve)["peak"]["moment"].number(), curve.peak.moment);
  EXPECT_GT(curve.input.slenderness.value(), 1.1 * input.slenderness.value());
  const auto beam = jobs::beam(input);
  EXPECT_EQ(agrees("beam", beam)["peak"]["load"].number(), beam.peak.load);
  const auto column = jobs::column(input);
  EXPECT_EQ(agrees("column", column)["peak"]["axial"].number(), column.peak.axial);
  const auto pushover = jobs::pushover(input);
  EXPECT_EQ(agrees("pushover", pushover)["peak"]["force"].number(), pushover.peak.force);
  const auto state = jobs::state(input, {0, -1e8});
  EXPECT_EQ(agrees("state --mx -1e8", state)["kx"].number(), state.plane.kx);
  const auto service = jobs::service(input, {0, 1e8});
  EXPECT_EQ(agrees("service --mx 1e8", service)["kx"].number(), service.plane.kx);
  const auto capacity = jobs::capacity(input);
  EXPECT_EQ(agrees("capacity", capacity)["moment"].number(), capacity.moment);
  const auto properties = jobs::properties(input, 1);
  EXPECT_EQ(agrees("properties --creep 1", properties)["cracked"]["EI"].number(),
            properties.cracked.value().EI);
  const auto buckling = jobs::buckling(input);
  EXPECT_EQ(agrees("buckling", buckling)["critical_stress"].number(), buckling.critical_stress);
  const auto diagram = jobs::interaction(input, jobs::Extent::diagram, {.levels = 5});
  EXPECT_EQ(agrees("interaction --levels 5", diagram)["points"].items().at(2)["mx"].number(),
            diagram.points.at(2).mx);
  const auto check = jobs::check(input, {{"load", {0, 3e8}}});
  EXPECT_EQ(agrees("check --mx 3e8", check)["max_utilisation"].number(),
            check.governing().check.utilisation);
}

TEST(Jobs, TakeACaseThatWasBuiltOrChangedByHand) {
  Case input = parse_case(girder);
  input.section = Section({{rectangle({50, 200}), elastic_plastic({355, 2e5})}});
  input.slenderness.reset();
  input.buckling_model.reset();
  const double plastic = 355.0 * 50 * 200 * 200 / 4;
  EXPECT_CLOSE(jobs::capacity(input, jobs::Method::plastic).moment, plastic, 1e-9);
  const Case bare{.section = input.section};
  EXPECT_CLOSE(jobs::utilisation(bare, {{"half", {0, plastic / 2}}}).governing().check.utilisation,
               0.5, 1e-4);
  EXPECT_THROW(jobs::column(bare), InputError);
  EXPECT_THROW(jobs::check(bare, {{"a", {}}}), InputError);
  EXPECT_THROW(jobs::utilisation(bare, {}), InputError);
}

TEST(Jobs, TheDesignDiagramIsWhereTheUtilisationIsOne) {
  const auto checks = jobs::check(load_case(inputs + "column-450.toml"), {{"a", {}}});
  int tried = 0;
  for (const auto& line :
       {jobs::resistance_diagram(checks, 30), jobs::resistance_contour(checks, -2e6)}) {
    for (const Forces& forces : line) {
      if (std::hypot(forces.mx, forces.my) < 150e6) continue;  // The least eccentricity may govern.
      EXPECT_NEAR(checks.assess(forces).utilisation, 1, 1e-6);
      ++tried;
    }
  }
  EXPECT_GT(tried, 80);
}

TEST(Meaning, EveryQuantityOfAMessageIsConverted) {
  const Ran probe = run_program("curve " + inputs + "thin-wall.toml --probe 2000,0 --units us");
  EXPECT_THAT(probe.err, HasSubstr("(-19.685 in, 0 in) to (19.685 in, 9.8425 in)"));
  const Ran named = run_program("service " + inputs + "bare-name.toml --mx '300 kNm' --units us");
  EXPECT_THAT(named.out, HasSubstr("\"bare bar\" is stressed to"));
  EXPECT_THAT(named.out + named.err, Not(HasSubstr("MPa")));
}

TEST(Meaning, TheProgramGivesTheStatusAndTheClauses) {
  const std::string deep = "check " + inputs + "deep-axis.toml --code en1994 --mx '1400 kNm'";
  const Json outside = run_program(deep + " --json").json();
  EXPECT_EQ(outside["status"].text(), "outside-scope");
  EXPECT_EQ(outside["passes"].node.number, 0);
  EXPECT_THAT(run_program(deep).out, HasSubstr("OUTSIDE THE SCOPE"));

  const std::string column =
      "check " + inputs + "column-450.toml --axial '-2000 kN' --mx '200 kNm'";
  const Json passing = run_program(column + " --json").json();
  EXPECT_EQ(passing["status"].text(), "pass");
  const Json bending = passing["verifications"].items().back();
  EXPECT_EQ(bending["id"].text(), "bending");
  EXPECT_EQ(bending["status"].text(), "pass");
  EXPECT_EQ(bending["demand"].number(), 200e6);
  EXPECT_THAT(run_program(column).out, HasSubstr("EN 1992-1-1:2004, 6.1"));
}

}  // namespace
}  // namespace flexura::testing
