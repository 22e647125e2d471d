// `flexura frame`, against closed forms.
#include <filesystem>
#include <numbers>

#include "support/helpers.hpp"
#include "support/words.hpp"

namespace flexura::testing {
namespace {

using detail::replaced;
using std::numbers::pi;

const std::string post = R"(format = 1
[sections]
bar = { EA = 2e9, EIx = 2e13, EIy = 2e13, GJ = 1e12 }
[nodes]
1 = [0, 0]
2 = [0, 3000]
[supports]
1 = "fixed"
[[members]]
section = "bar"
nodes = [[1, 2]]
geometry = "linear"
)";
constexpr double post_stiffness = 3 * 2e13 / 27e9;

Ran run_frame_text(const std::string& text, const std::string& flags = "--json") {
  const Scratch scratch;
  return run_program("frame " + scratch.write("frame.toml", text) + " " + flags);
}

TEST(FrameCommand, ADividedBeamIsReportedAsOneMember) {
  const std::string beam = replaced(replaced(post, "[0, 3000]", "[6000, 0]"), "1 = \"fixed\"",
                                    "1 = \"fixed\"\n2 = \"roller\"");
  const Json result = run_frame_text(beam + R"(divisions = 4
    [[loads]]
    members = [[2, 1]]
    distributed = [0, "-10 kN/m"]
    [output]
    members = ["1-2"])")
                          .json();
  ASSERT_EQ(result["members"].items().size(), 1);
  const Json member = result["members"]["1-2"];
  const double whole = 10 * 6000.0;
  EXPECT_CLOSE(member["first"]["mx"].number(), -whole * 6000 / 8, 1e-9);
  EXPECT_CLOSE(member["greatest"]["mx"].number(), 9 * whole * 6000 / 128, 1e-9);
  EXPECT_CLOSE(member["history"]["second"]["vy"].items().at(0).number(), -3 * whole / 8, 1e-9);
  EXPECT_CLOSE(result["reactions"]["2"]["y"].number(), 3 * whole / 8, 1e-9);
  EXPECT_CLOSE(result["displacements"]["1-2:2"]["y"].number(), -whole * 216e9 / 192 / 2e13, 1e-9);
}

TEST(FrameCommand, AnOscillatorFollowsItsClosedFormInAPlaneAndInSpace) {
  const Scratch scratch;
  // A ramp of 0.1 g in each second.
  std::string record = "a\nb\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= 500, DT= .002 SEC\n";
  for (int i = 0; i < 500; ++i) record += std::to_string(0.1 * 0.002 * i) + "\n";
  scratch.write("motion.at2", record);
  const std::string plane = post + "[masses]\n2 = 22\n[earthquake]\nrecord = 'motion.at2'\n";
  const double omega = std::sqrt(post_stiffness / 22);
  for (const std::string& text :
       {plane, replaced(replaced(plane, "[0, 0]", "[0, 0, 0]"), "[0, 3", "[0, 0, 3")}) {
    const Json result = run_program("frame --json " + scratch.write("frame.toml", text)).json();
    EXPECT_EQ(result["status"].text(), "completed");
    EXPECT_CLOSE(result["periods"].items().at(0).number(), 2 * pi / omega, 1e-9);
    const std::vector<Json> x = result["nodes"]["2"]["x"].items();
    ASSERT_EQ(x.size(), result["time"].items().size());
    EXPECT_EQ(x.at(0).number(), 0);
    EXPECT_CLOSE(result["time"].items().at(400).number(), 0.8, 1e-12);
    const double expected = -980.665 / (omega * omega) * (0.8 - std::sin(0.8 * omega) / omega);
    EXPECT_CLOSE(x.at(400).number(), expected, 1e-4);
    EXPECT_CLOSE(result["base_shear"]["x"].items().at(400).number(), post_stiffness * expected,
                 1e-4);
  }
}

TEST(FrameCommand, APushoverEndsAtTheLimitThatTheSectionsOwnCurveHas) {
  const std::string path = FLEXURA_SOURCE "/examples/steel-beam.toml";
  const std::string steel =
      replaced(post, "{ EA = 2e9, EIx = 2e13, EIy = 2e13, GJ = 1e12 }", "'" + path + "'");
  const Ran ran = run_frame_text(steel + "divisions = 2\n[pushover]\nnode = 2\nto = 900");
  EXPECT_EQ(ran.status, 0);
  const Json limit = ran.json()["first_limit"];
  EXPECT_EQ(ran.json()["status"].text(), "limit");
  EXPECT_EQ(limit["member"].text(), "1-2");
  EXPECT_EQ(limit["place"].number(), 0);
  EXPECT_CLOSE(3000 * limit["load_factor"].number(),
               run_program("curve --json " + path).json()["ultimate"]["moment"].number(), 1e-3);
}

TEST(FrameCommand, EachWayOfEndingEarlyIsToldApartAndKeepsWhatWasSolved) {
  const Scratch scratch;
  const std::string forms = "--csv " + scratch.path("a.csv") + " --svg " + scratch.path("a.svg");
  const std::string loose = replaced(post, "fixed", "pinned");
  EXPECT_EQ(run_frame_text(loose).json()["status"].text(), "mechanism");
  const Ran mechanism = run_frame_text(loose, forms);
  EXPECT_EQ(mechanism.status, 3);
  EXPECT_THAT(mechanism.out, HasSubstr("MECHANISM"));
  EXPECT_THAT(mechanism.err, HasSubstr("node \"2\""));

  const std::string shaken = post + R"([masses]
    2 = 22
    [earthquake]
    values = [0, 9, 9, 9, 9, 9, 9, 9]
    unit = "g"
    time_step = "50 ms")";
  const Json result = run_frame_text(shaken).json();
  EXPECT_EQ(result["status"].text(), "collapse");
  EXPECT_EQ(result["failure"]["id"].text(), "frame-collapses");
  EXPECT_GT(result["drift"].items().back().number(), 0.1);
  const Ran collapse = run_frame_text(shaken, forms);
  EXPECT_EQ(collapse.status, 3);
  EXPECT_THAT(collapse.out, HasSubstr("COLLAPSE"));
  EXPECT_EQ(std::ranges::count(contents(scratch.path("a.csv")), '\n'),
            1 + result["time"].items().size());
  EXPECT_THAT(contents(scratch.path("a.svg")), HasSubstr("collapse"));
}

TEST(FrameCommand, APushThatNoLoadCanGiveIsNoCollapse) {
  // A moment at its tip rolls it into an arc, which reaches sideways by at most 0.7246 of its
  // length.
  const Ran ran = run_frame_text(replaced(post, "linear", "corotational") + R"(divisions = 10
    [pushover]
    node = 2
    to = 2500
    loads = [{ nodes = [2], moment = -1e6 }])");
  EXPECT_EQ(ran.status, 3);
  EXPECT_EQ(ran.json()["status"].text(), "no-convergence");
  EXPECT_CLOSE(ran.json()["displacement"].items().back().number(), 0.7246 * 3000, 5e-3);
}

TEST(FrameCommand, AStrutThatCannotBuckleSaysSo) {
  const std::string strut = replaced(post, "1 = \"fixed\"", "1 = \"pinned\"\n2 = [\"x\"]");
  const std::string load = "[[loads]]\nnodes = [2]\nforce = [0, -3e7]";  // Euler's is 2.19e7.
  const Ran straight = run_frame_text(strut + load);
  EXPECT_THAT(straight.json().ids(), Contains("bowing-left-out"));
  EXPECT_THAT(straight.err, HasSubstr("137 %"));
  const Json divided =
      run_frame_text(replaced(strut, "linear", "p-delta") + "divisions = 20\n" + load).json();
  EXPECT_EQ(divided["status"].text(), "collapse");
  EXPECT_CLOSE(3e7 * divided["held_share"].number(), pi * pi * 2e13 / 9e6, 5e-3);
}

TEST(FrameCommand, TheTableFollowsTheUnitsAndKeepsNamesAsText) {
  const Scratch scratch;
  const std::string named =
      replaced(replaced(post, "2 = [", "'<a,b>' = ["), "1, 2]", "1, '<a,b>']");
  const Ran ran = run_frame_text(
      named + "[pushover]\nnode = '<a,b>'\nto = '2 in'\nstep = '1 in'",
      "--units us --csv " + scratch.path("a.csv") + " --svg " + scratch.path("a.svg"));
  EXPECT_THAT(ran.out, HasSubstr("25.378"));  // 2 in at that stiffness, in kip.
  const std::string csv = contents(scratch.path("a.csv"));
  EXPECT_THAT(csv, HasSubstr("time,load_factor,displacement (in),base_shear.x (kip),"));
  EXPECT_THAT(csv, HasSubstr("\"nodes.<a,b>.x (in)\""));
  EXPECT_THAT(contents(scratch.path("a.svg")), Not(HasSubstr("<a,b>")));
}

TEST(FrameCommand, ThreadsChangeNothingInOneAnalysis) {
  const std::string pushed = post + "[pushover]\nnode = 2\nto = 30";
  EXPECT_EQ(run_frame_text(pushed, "--json --threads 4").out, run_frame_text(pushed).out);
  EXPECT_EQ(run_frame_text(pushed, "--threads 0").status, 2);
}

TEST(FrameCommand, NoOutputReplacesARecord) {
  const Scratch scratch;
  const std::string table = "time (s),acceleration (g)\n0,0\n0.01,0.1\n0.02,0\n";
  const std::string record = scratch.write("motion.csv", table);
  const std::string frame =
      scratch.write("frame.toml", post + "[masses]\n2 = 1\n[earthquake]\nrecord = 'motion.csv'");
  EXPECT_EQ(run_program("frame " + frame).status, 0);
  EXPECT_EQ(run_program("frame " + frame + " --csv " + record).status, 2);
  EXPECT_EQ(contents(record), table);
}

TEST(FrameCommand, TheExamplesRunWithNoWarning) {
  for (const auto& [name, status] : {std::pair{"continuous-beam", "limit"},
                                     {"concrete-portal", "drop"},
                                     {"shaken-building", "completed"},
                                     {"spatial-building", "limit"}}) {
    const Ran ran = run_program("frame --json " FLEXURA_SOURCE "/examples/frames/" +
                                std::string(name) + ".toml");
    EXPECT_EQ(ran.err, "") << name;
    EXPECT_EQ(ran.json()["status"].text(), status) << name;
    EXPECT_FALSE(ran.json()["first_yield"].null()) << name;
  }
}

}  // namespace
}  // namespace flexura::testing
