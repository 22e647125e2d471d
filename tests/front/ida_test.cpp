// `flexura frame` with many records, on a mass atop an elastic column, whose answers are known.
#include <fmt/core.h>

#include <filesystem>
#include <numbers>

#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

using std::numbers::pi;

constexpr double gravity = 9806.65;
constexpr double height = 3000;
constexpr double stiffness = 3 * 9e12 / (height * height * height);
constexpr double mass = 10;

// The damping is 5 % of critical, as 2 zeta omega is 1 at 10 rad/s.
const std::string pole = R"(format = 1
  sections.pole = { EA = 1e12, EIx = 9e12 }
  nodes = { 1 = [0, 0], 2 = [0, 3000] }
  supports.1 = "fixed"
  masses.2 = { x = 10 }
  members = [{ section = "pole", nodes = [[1, 2]], geometry = "linear" }]
  earthquake = { damping = { mass = 1 }, collapse_drift = 0.03 }
)";

const std::string spatial_pole = R"(format = 1
  up = "z"
  sections.pole = { EA = 1e12, EIx = 9e12, EIy = 9e12, GJ = 1e12 }
  nodes = { 1 = [0, 0, 0], 2 = [0, 0, 3000] }
  supports.1 = "fixed"
  masses.2 = { x = 10, y = 10 }
  members = [{ section = "pole", nodes = [[1, 2]], geometry = "linear" }]
  earthquake.damping = { mass = 1 }
)";

// Whole cycles of a sine that starts gently.
std::string sine_record(double peak, double period, int values = 1000) {
  std::string text =
      fmt::format("ACCELERATION TIME SERIES IN UNITS OF G\nNPTS= {}, DT= .002 SEC\n", values);
  for (int i = 0; i < values; ++i)
    text += fmt::format("{:.9f}\n", peak * std::sin(2 * pi * 0.002 * i / period));
  return text;
}

class IdaTest : public ::testing::Test {
 protected:
  IdaTest() {
    scratch_.write("a.at2", sine_record(0.2, 0.4));
    scratch_.write("b.AT2", sine_record(0.4, 1.0));
    scratch_.write("=c,d.at2", sine_record(0.1, 0.8));
  }

  // In the folder of the files.
  [[nodiscard]] Ran shell(const std::string& line) const {
    const std::string program = std::filesystem::absolute(FLEXURA_PROGRAM);
    return run_shell(
        fmt::format("(cd {} && f='{} frame frame.toml' && {})", scratch_.path(""), program, line));
  }

  [[nodiscard]] Ran ida(const std::string& table, const std::string& flags = "",
                        const std::string& frame = pole) const {
    scratch_.write("frame.toml", frame + table);
    return shell("$f " + flags);
  }

  [[nodiscard]] std::string file(const std::string& name) const {
    return contents(scratch_.path(name));
  }

  // Lets the table grow by no more than 512 bytes, as a full disk would.
  void interrupt() const {
    EXPECT_EQ(shell("ulimit -f 1; $f -o rows.csv").status, 2);
    EXPECT_TRUE(std::filesystem::exists(scratch_.path("rows.csv.part")));
  }

  Scratch scratch_;
  const std::string all_ = "ida = { records = ['*.at2'], sa = '0.2:1.2:6' }";
};

TEST_F(IdaTest, AnOscillatorOfThatPeriodMovesByItsSpectralDisplacement) {
  const Json result = ida(all_, "--json --free-vibration 1").json();
  EXPECT_CLOSE(result["period"].number(), 2 * pi * std::sqrt(mass / stiffness), 1e-9);
  const std::vector<Json> runs = result["runs"].items();
  ASSERT_EQ(runs.size(), 18);
  for (const Json& run : runs) {
    const double force = mass * run["sa_g"].number() * gravity;
    const double drift = force / stiffness / height;
    ASSERT_EQ(run["status"].text(), drift < 0.03 ? "completed" : "collapse");
    EXPECT_EQ(run["residual_drift"].null(), drift > 0.03);
    if (drift > 0.03) continue;
    EXPECT_CLOSE(run["greatest_drift"].number(), drift, 1e-3);
    EXPECT_CLOSE(run["peak_base_shear"].number(), force, 1e-3);
  }
  // A drift of 3 % takes 0.918 g.
  for (const Json& record : result["records"].items()) {
    EXPECT_EQ(record["survived"]["sa_g"].number(), 0.8);
    EXPECT_EQ(record["collapsed"]["sa_g"].number(), 1.0);
  }
  EXPECT_EQ(result["fractiles"].items()[1]["collapse_by"].number(), 1.0);
}

TEST_F(IdaTest, FlagsNeedNoTableAndReplaceOne) {
  for (const std::string& table : {std::string(), all_}) {
    const auto runs =
        ida(table, "--records b.AT2 a.at2 --pga '0.2,980.665 mm/s2' --json").json()["runs"].items();
    ASSERT_EQ(runs.size(), 4);
    EXPECT_EQ(runs[0]["record"].text(), "b.AT2");
    EXPECT_CLOSE(runs[0]["scale"].number(), 0.1 / 0.4, 1e-8);
    EXPECT_CLOSE(runs[3]["scale"].number(), 0.2 / 0.2, 1e-8);
  }
}

TEST_F(IdaTest, FreeVibrationLetsTheSwayDieAway) {
  const auto residual = [&](const std::string& flags) {
    const Json run = ida("", "--records a.at2 --scales 1 --json" + flags).json()["runs"].items()[0];
    return run["residual_drift"].number() / run["greatest_drift"].number();
  };
  EXPECT_GT(residual(""), 0.01);
  EXPECT_LT(residual(" --free-vibration 20"), std::exp(-0.5 * 20));
}

TEST_F(IdaTest, APairIsMeasuredByItsGeometricMean) {
  scratch_.write("p-ns.txt", sine_record(0.4, 0.4));
  scratch_.write("p-ew.txt", sine_record(0.1, 0.4));
  const Json alone = ida("", "--records a.at2 --scales 1 --json").json()["runs"].items()[0];
  for (const auto& [table, flags] : {std::pair{"ida.records = [['*-ns.txt', '*-ew.txt']]", ""},
                                     {"ida.records = [{ x = 'p-ns.txt', y = 'p-ew.txt' }]", ""},
                                     {"", "--records p-ns.txt+p-ew.txt"}}) {
    const Json result = ida(table, flags + std::string(" --scales 1 --json"), spatial_pole).json();
    const Json run = result["runs"].items().at(0);
    EXPECT_EQ(run["record"].text(), "p-ns.txt + p-ew.txt");
    EXPECT_CLOSE(run["pga_g"].number(), 0.2, 1e-8);
    EXPECT_CLOSE(run["sa_g"].number(), alone["sa_g"].number(), 1e-7);
    EXPECT_CLOSE(run["peak_base_shear"].number(),
                 std::hypot(2, 0.5) * alone["peak_base_shear"].number(), 1e-6);
  }
  scratch_.write("q-ns.txt", sine_record(0.4, 0.4));
  EXPECT_THAT(ida("", "--records '*-ns.txt+*-ew.txt' --scales 1", spatial_pole).err,
              HasSubstr("q-ns.txt has no partner"));
}

TEST_F(IdaTest, ThePeriodIsOneThatTheRecordsExcite) {
  std::string frame = spatial_pole;
  frame.replace(frame.find("y = 10"), 6, "y = 40");
  const auto period = [&](const std::string& record) {
    return ida("ida.records = [" + record + "]", "--scales 1 --json", frame).json()["period"];
  };
  EXPECT_CLOSE(period("'a.at2'").number(), 2 * pi / 10, 1e-9);
  EXPECT_CLOSE(period("{ y = 'a.at2' }").number(), 2 * pi / 5, 1e-9);
}

TEST_F(IdaTest, ThreadsAndShardsChangeNoByte) {
  const Ran whole = ida(all_, "--threads 1 -o whole.csv --svg whole.svg");
  ASSERT_EQ(whole.status, 0) << whole.err;
  EXPECT_THAT(file("whole.csv"), HasSubstr("\n\"'=c,d.at2\","));
  EXPECT_EQ(shell("$f --threads 5 --csv /dev/stdout").out, file("whole.csv"));
  EXPECT_EQ(shell("for i in 1 2 3 4; do $f --shard $i/4 | tee s$i.csv; done").out,
            file("whole.csv"));
  EXPECT_EQ(shell("$f --join s3.csv s1.csv s4.csv s2.csv --svg joined.svg").out, whole.out);
  EXPECT_EQ(file("joined.svg"), file("whole.svg"));

  EXPECT_THAT(shell("$f --join s1.csv s2.csv s4.csv").err, HasSubstr("4 of the 18 runs are miss"));
  EXPECT_THAT(shell("$f --join whole.csv s2.csv").err, HasSubstr("s2.csv:1: this run is there"));
  EXPECT_THAT(shell("$f --join whole.csv --units us").err, HasSubstr("headings differ"));
  EXPECT_THAT(shell("$f --join whole.csv -o whole.csv").err, HasSubstr("is the input file"));
  EXPECT_THAT(shell("$f --shard 1/2 --svg half.svg").err, HasSubstr("--join"));
  scratch_.write("a.at2", sine_record(0.3, 0.4));
  EXPECT_THAT(shell("$f --join whole.csv").err, HasSubstr("have changed"));
}

TEST_F(IdaTest, RowsOfAnotherFrameAreNotJoined) {
  const std::string frame = pole + "ida = { records = ['a.at2'], sa = [0.2, 0.4], period = 1 }\n";
  ASSERT_EQ(ida("", "-o rows.csv", frame).status, 0);
  const auto join_with = [&](const std::string& old, const std::string& edit, const char* flags) {
    std::string edited = frame;
    return ida("", std::string("--join rows.csv ") + flags,
               edited.replace(edited.find(old), old.size(), edit));
  };
  EXPECT_EQ(join_with("format = 1", "title = 'Renamed' # Notes\nformat = 1", "").status, 0);
  EXPECT_EQ(join_with("x = 10", "x = 10.0", "").status, 0);
  for (const Ran& ran : {join_with("mass = 1", "mass = 2", ""), join_with("0.03", "0.01", ""),
                         join_with("9e12", "8e12", ""), join_with("", "", "--free-vibration 1"),
                         join_with("", "", "--substeps 2")}) {
    EXPECT_THAT(ran.err, HasSubstr("have changed"));
  }
  // With the other sign, it has the same PGA and Sa.
  scratch_.write("a.at2", sine_record(-0.2, 0.4));
  EXPECT_THAT(join_with("", "", "").err, HasSubstr("have changed"));
}

TEST_F(IdaTest, CoarseStepsAreWarnedOfAndCanBeDivided) {
  scratch_.write("coarse.txt", "t  ns (g)  ew (g)\n0 0 0\n.1 1 .3\n.2 0 -.3\n.3 0 .1\n.4 0 0\n");
  const auto share_of_exact = [](const Ran& ran) {
    const Json run = ran.json()["runs"].items().back();
    return run["peak_base_shear"].number() / (mass * run["sa_g"].number() * gravity);
  };
  const Ran coarse = ida("ida.records = ['a.at2', { x = 'coarse.txt', column = 'ew' }]",
                         "--scales 1 --free-vibration 1 --json");
  EXPECT_THAT(coarse.err, HasSubstr("0.1 s is more than a tenth of the first period"));
  EXPECT_GT(std::abs(share_of_exact(coarse) - 1), 0.05);
  const Ran fine = ida(
      "", "--records coarse.txt --column ew --substeps 50 --scales 1 --free-vibration 1 --json");
  EXPECT_THAT(fine.err, Not(HasSubstr("tenth")));
  EXPECT_CLOSE(share_of_exact(fine), 1, 1e-3);
}

TEST_F(IdaTest, RowsInUsUnitsJoinToTheSameForces) {
  const auto shear = [](const Ran& ran) {
    return ran.json()["runs"].items().at(0)["peak_base_shear"].number();
  };
  const double newtons = shear(ida(all_, "--units us --json -o us.csv"));
  EXPECT_THAT(file("us.csv"), HasSubstr("peak_base_shear (kip)"));
  EXPECT_CLOSE(shear(shell("$f --units us --json --join us.csv")), newtons, 1e-14);
}

TEST_F(IdaTest, AResumedRunSumsUpAllItsRows) {
  const Ran whole = ida(all_, "-o whole.csv --svg whole.svg --json");
  interrupt();
  const Ran resumed = shell("$f -o rows.csv --svg rows.svg --json --threads 3");
  EXPECT_THAT(resumed.err, HasSubstr("resuming after"));
  EXPECT_THAT(resumed.err, Not(HasSubstr("after 0")));
  EXPECT_EQ(resumed.out, whole.out);
  EXPECT_EQ(file("rows.csv"), file("whole.csv"));
  EXPECT_EQ(file("rows.svg"), file("whole.svg"));
}

TEST_F(IdaTest, NoRunIsResumedOnceAnInputHasChanged) {
  const std::string bar = R"(format = 1
    parts = [{ shape = "rectangle", width = 100, depth = 175, material = "steel" }]
    materials.steel = { law = "elastic-plastic", E = 2e5, fy = )";
  scratch_.write("bar.toml", bar + "900 }");
  std::string frame = pole;
  const std::string elastic = "{ EA = 1e12, EIx = 9e12 }";
  frame.replace(frame.find(elastic), elastic.size(), "'bar.toml'");
  scratch_.write("frame.toml", frame + "ida = { records = ['*.at2'], sa = [0.1, 0.2] }");
  for (const std::string change :
       {"echo '# edited' >> frame.toml", "sed -i s/900/800/ bar.toml",
        "sed -i s/DT=..002/DT=.001/ b.AT2", "mv b.AT2 b2.AT2", "cp a.at2 e.at2"}) {
    interrupt();
    const Ran again = shell(change + "; $f -o rows.csv");
    EXPECT_EQ(again.status, 0) << again.err;
    EXPECT_THAT(again.err, Not(HasSubstr("resuming"))) << change;
  }
}

TEST_F(IdaTest, BadPlansAreRefusedByName) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"records = ['*.at2']", "give the `scales`"},
      {"scales = [1]", "list the records"},
      {"records = [], scales = [1]", "records is empty"},
      {"records = ['*.dat'], scales = [1]", "no file matches"},
      {"records = ['none.at2'], scales = [1]", "cannot read"},
      {"records = ['a.at2', '*.at2'], scales = [1]", "listed twice"},
      {"records = ['a.at2', './a.at2'], scales = [1]", "listed twice"},
      {"records = [['a.at2', 'b.AT2']], scales = [1]", "one horizontal axis"},
      {"records = [3], scales = [1]", "must be a path"},
      {"records = [{ name = 'still', values = [0, 0], time_step = 0.01 }], sa = 1", "never moves"},
      {"records = 'a.at2', scales = [1], sa = [1]", "only one of"},
      {"records = 'a.at2', scales = [0, 1]", "above zero"},
      {"records = 'a.at2', scales = [1, 2, 1]", "1 twice"},
      {"records = 'a.at2', scales = '1:2:2000'", "1,000 values"},
      {"records = 'a.at2', scale = [1]", "did you mean \"scales\""},
      {"records = 'a.at2', sa = [1], period = 0", "period must"}};
  for (const auto& [table, words] : faults) {
    const Ran ran = ida("ida = { " + table + " }");
    EXPECT_EQ(ran.status, 2) << table;
    EXPECT_THAT(ran.err, HasSubstr(words)) << table;
  }
}

TEST_F(IdaTest, AFrameThatCannotStandHasNoRuns) {
  std::string frame = pole;
  frame.replace(frame.find("fixed"), 5, "pinned");
  const Ran ran = ida(all_, "-o rows.csv", frame);
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.err, HasSubstr("mechanism"));
  EXPECT_FALSE(std::filesystem::exists(scratch_.path("rows.csv")));
}

}  // namespace
}  // namespace flexura::testing
