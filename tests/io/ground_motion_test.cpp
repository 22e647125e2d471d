#include "io/frame/ground_motion.hpp"

#include <fmt/core.h>

#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

using detail::GroundMotion;
using detail::MotionSettings;
using ::testing::DoubleNear;
using ::testing::Pointwise;
using Values = std::vector<double>;

constexpr double g = 9806.65;
const std::string peer_top =
    "PEER NGA STRONG MOTION DATABASE RECORD\n1940 A made-up shock, 5/19/1940, Array #9, 180\n"
    "ACCELERATION TIME SERIES IN UNITS OF G\n";

GroundMotion motion_in(const std::string& text, const MotionSettings& settings = {},
                       const std::string& name = "motion.txt") {
  return detail::read_ground_motion(Scratch().write(name, text), settings);
}

std::string why_not(const std::string& text, const MotionSettings& settings = {},
                    const std::string& name = "motion.txt") {
  return refusal([&] { motion_in(text, settings, name); });
}

void expect_motion(const GroundMotion& motion, double step, Values values, double unit) {
  for (double& value : values) value *= unit;
  EXPECT_DOUBLE_EQ(motion.time_step, step);
  EXPECT_THAT(motion.accelerations, Pointwise(DoubleNear(1e-9), values));
}

TEST(GroundMotion, ReadsEachStyleOfPeerHeader) {
  for (const std::string line :
       {"NPTS=    4, DT=   .0050 SEC", "NPTS=4,DT=.005SEC,", "4    0.0050    NPTS, DT",
        "NPTS=  4, DT= .00500 SEC,   0 POLES @ 25.0 HZ", "npts = 4, dt = 5.0D-03 sec"}) {
    SCOPED_TRACE(line);
    const GroundMotion motion = motion_in(peer_top + line + "\n .1E-01 -.2E+00 .3E-01\n .4E-01\n");
    expect_motion(motion, 0.005, {0.01, -0.2, 0.03, 0.04}, g);
    EXPECT_THAT(motion.messages, IsEmpty());
  }
}

TEST(GroundMotion, ReadsNumbersAsFortranWritesThem) {
  const std::string text =
      "A\r\nB\r\nACCELERATION TIME HISTORY IN UNITS OF G. FILTER POINTS: HP=0.1 Hz LP=40.0 Hz\r\n"
      "NPTS= 6, DT= .01 SEC\r\n.1E-02-.2E-02+.3d-01\r\n-0.25D+00-0.5 .1000-100\r\n\r\n\x1A";
  expect_motion(motion_in(text), 0.01, {0.001, -0.002, 0.03, -0.25, -0.5, 0}, g);
}

TEST(GroundMotion, RisingPeerValuesAreNotTimes) {
  expect_motion(motion_in(peer_top + "NPTS= 4, DT= .01 SEC\n.1 .2\n.3 .4\n"), 0.01,
                {0.1, 0.2, 0.3, 0.4}, g);
}

TEST(GroundMotion, RefusesAPeerFileThatIsNotWhole) {
  const std::string top = peer_top + "NPTS= 4, DT= .01 SEC\n";
  EXPECT_THAT(why_not(top + ".1 .2 .3\n"), HasSubstr("NPTS as 4, but it has 3"));
  EXPECT_THAT(why_not(top + ".1 .2 .3 .1 .2\n"), HasSubstr("NPTS as 4, but it has 5"));
  EXPECT_EQ(motion_in(top + ".1 .2 .3\n0 0 0\n").accelerations.size(), 4);
  EXPECT_THAT(why_not(top + ".1 .2\n.3 .2\n.1 0\n-.1 -.2\n"), HasSubstr("but it has 8"));
  EXPECT_THAT(why_not(top + ".1 .2\n.3 NaN\n"), HasSubstr(":6: \"NaN\" is not a finite number"));
  EXPECT_THAT(why_not(top + ".1 .2 .3 .4.5\n"), HasSubstr("\".4.5\" is not"));
  EXPECT_THAT(why_not(top), HasSubstr("no accelerations"));
  EXPECT_THAT(why_not(peer_top + "NPTS= 2, DT= 0 SEC\n.1 .2\n"), HasSubstr("time step must"));
  EXPECT_THAT(why_not(peer_top + "NPTS= 2\n.1 .2\n"), HasSubstr("give `time_step`"));
}

TEST(GroundMotion, RefusesVelocityAndDisplacement) {
  const std::string rest = "NPTS= 2, DT= .01 SEC\n.1 .2\n";
  EXPECT_THAT(why_not("A\nB\nVELOCITY TIME SERIES IN UNITS OF CM/S\n" + rest, {.unit = "g"}),
              HasSubstr(":3: this is a record of velocity"));
  EXPECT_THAT(why_not("A\nB\nDISPLACEMENT TIME HISTORY IN UNITS OF CM\n" + rest),
              HasSubstr("record of displacement"));
  EXPECT_THAT(why_not(rest, {.unit = "g"}, "a.VT2"), HasSubstr(".AT2"));
  EXPECT_THAT(why_not("time,velocity\n0,0.1\n0.01,0.2\n", {.unit = "g"}),
              HasSubstr("no column holds acceleration"));
  EXPECT_THAT(why_not("time,x (cm/s)\n0,0.1\n0.01,0.2\n"), HasSubstr("not a unit of accel"));
}

TEST(GroundMotion, AsksForWhatIsNotStated) {
  EXPECT_THAT(why_not("0.1\n0.2\n", {.unit = "g"}), HasSubstr("give `time_step`"));
  EXPECT_THAT(why_not("0.1\n0.2\n", {.time_step = 0.01}), HasSubstr("give `unit`"));
  EXPECT_THAT(why_not("NPTS= 2, DT= .01 SEC\n.1 .2\n"), HasSubstr("give `unit`"));
  EXPECT_THAT(why_not("1 0.1\n2 0.2\n3 0.1\n", {.unit = "g"}), HasSubstr("give `time_step`"));
}

TEST(GroundMotion, RefusesSettingsThatTheFileContradicts) {
  const std::string text = peer_top + "NPTS= 2, DT= .01 SEC\n.1 .2\n";
  EXPECT_THAT(why_not(text, {.time_step = 0.02}), HasSubstr("`time_step` is 0.02"));
  EXPECT_THAT(why_not(text, {.unit = "m/s2"}), HasSubstr("`unit` is \"m/s2\""));
  EXPECT_EQ(why_not(text, {.time_step = 0.01, .unit = "g"}), "");
  EXPECT_THAT(why_not("# dt = 0.01\n0 .1\n.02 .2\n.04 .1\n", {.unit = "g"}),
              HasSubstr("0.02 s apart"));
}

TEST(GroundMotion, ReadsPlainNumbersHoweverTheyAreLaidOut) {
  for (const std::string text :
       {"0\n1.5\n2\n1\n-1\n-2.5\n", "0 1.5 2 1\n-1 -2.5\n",
        "Accelerogram of Kobe 1995\n0 1.5 2 1\n-1 -2.5\n",
        "El Centro (NS)\n0\n1.5\n2\n1\n-1\n-2.5\n", "0 1.5 2\n1 -1 -2.5",
        "0\t1.5\n2\t1\n-1\t-2.5\n", "0, 1.5, 2, 1,\n-1, -2.5\n", "0,1.5,2,1,-1,-2.5",
        "0 0\n.02 1.5\n.04 2\n.06 1\n.08 -1\n.1 -2.5\n", "1 0\n2 1.5\n3 2\n4 1\n5 -1\n6 -2.5\n",
        "0 0 .02 1.5 .04 2 .06 1\n.08 -1 .1 -2.5\n",
        "A title\n# and a remark\n0\n1.5\n2\n# more\n1\n-1\n-2.5\n"}) {
    SCOPED_TRACE(text);
    expect_motion(motion_in(text, {0.02, "m/s2"}), 0.02, {0, 1.5, 2, 1, -1, -2.5}, 1000);
  }
}

TEST(GroundMotion, ReadsUnitsAndTimesFromHeadings) {
  for (const std::string text : {
           "time (s),acceleration (cm/s2)\n0,10\n0.02,-25.5\n0.04,5\n",
           "\xEF\xBB\xBF\"t\",\"acc_gal\"\r\n0,10\r\n0.02,-25.5\r\n0.04,5\r\n",
           "Zeit [s];a [cm/s²]\n0;10\n0,02;-25,5\n0,04;5\n",
           "t,a (gal),remarks\n0.0,10,start\n0.02,-25.5\n0.04,5,\n",
           "time,acc\ns,cm/s^2\n0,10\n0.02,-25.5\n0.04,5\n",
           "time,acc\n(s),(cm/s^2)\n0,10\n0.02,-25.5\n0.04,5\n",
           "acc (gal),time (ms)\n10,0\n-25.5,20\n5,40\n",
           "# Time (s)  Accel (cm/sec/sec)  Vel (cm/s)\n0 10 1\n0.02 -25.5 2\n0.04 5 3\n",
           "Time Acceleration\n[s] [cm/s2]\n0 10\n0.02 -25.5\n0.04 5\n",
           "Time (s)\tGround acceleration (gal)\n0\t10\n0.02\t-25.5\n0.04\t5\n",
           "Time (s)  Ground acceleration (gal)\n0 10\n0.02 -25.5\n0.04 5\n",
           "Its units are (gal)\nNPTS= 3, DT= .02 SEC\n10 -25.5 5\n*** End Data ***\n\n",
           "dt = 0.02\nAcceleration in cm/s2\n10 -25.5\n5\n",
           "# time step: 20 ms\n# units: cm/s2\n10\n-25.5\n5\n",
           "dt = 0,02 s\nacceleration (gal)\n10\n-25,5\n5\n",
       }) {
    SCOPED_TRACE(text);
    expect_motion(motion_in(text), 0.02, {10, -25.5, 5}, 10);
  }
}

TEST(GroundMotion, ReadsWhatOtherHeadersState) {
  for (const std::string header : {
           "EVENT_NAME: X\nSAMPLING_INTERVAL_S: 0.020000\nNDATA: 3\nUNITS: cm/s^2\n"
           "PGA_CM/S^2: 25.5\nDATA_TYPE: ACCELERATION\nUSER5:\n",
           "Time Increment (s) : 0.02\nNumber of Data : 3\nPGA (g) : 0.026\n"
           "Accelaration time series in cm/s/s\n",
           "3 points of accel data equally spaced at  .020 sec, in cm/sec2.\n",
           "Sampling rate: 50 Hz\nPeak acceleration in g = 0.026\nAcceleration (gal), of Kobe\n",
           "Sampling Freq(Hz) 50Hz\nVelocity units: cm/s\nAcceleration units: gal\n",
           "Time step (ms): 20\nShear wave velocity (m/s): 760\nThe units are gal.\n",
           "Once at dt = 0.01, with units of g\nB\nACCELERATION TIME SERIES IN UNITS OF GAL\n"
           "NPTS= 3, DT= .02 SEC\n",
       }) {
    SCOPED_TRACE(header);
    const std::string text = header + "10\n-25.5\n5\n";
    expect_motion(motion_in(text), 0.02, {10, -25.5, 5}, 10);
    EXPECT_THAT(why_not(text, {.time_step = 0.01}), HasSubstr("`time_step` is 0.01"));
    EXPECT_THAT(why_not(text, {.unit = "g"}), HasSubstr("`unit` is \"g\""));
  }
  expect_motion(motion_in("UNITS OF UNCOR ACCEL ARE SEC AND G/10.\n0 1\n.02 -2\n"), 0.02, {1, -2},
                g / 10);
  expect_motion(motion_in("Number of points: 3\nunits: g\n0 .1\n.02 -.2\n.04 0\n"), 0.02,
                {0.1, -0.2, 0}, g);
  EXPECT_THAT(why_not("NDATA: 4\n.1\n.2\n.1\n", {0.01, "g"}), HasSubstr("as 4, but it has 3"));
}

TEST(GroundMotion, RemarksThatDisagreeStateNothing) {
  const std::string values = "0.1\n-0.2\n";
  EXPECT_THAT(why_not("dt = 0.01\nTime interval: 0.02 s\nunits: g\n" + values),
              HasSubstr("give `time_step`"));
  for (const std::string remark :
       {"Made into acceleration in cm/s2 from g\n", "Peak acceleration in g: 0.2\n"}) {
    EXPECT_THAT(why_not(remark + values, {0.01}), HasSubstr("give `unit`"));
    expect_motion(motion_in(remark + values, {0.01, "m/s2"}), 0.01, {0.1, -0.2}, 1000);
  }
}

TEST(GroundMotion, NoKeyMakesAnotherQuantityARecord) {
  const std::vector<std::pair<std::string, std::string>> headers{
      {"UNITS: cm/s\nDATA_TYPE: VELOCITY\n", "record of velocity"},
      {"DATA_TYPE: DISPLACEMENT\n", "record of displacement"},
      {"2 points of veloc data equally spaced at .010 sec, in cm/sec.\n", "record of velocity"},
      {"Velocity (cm/s) of El Centro\n", "\"cm/s\", which is not"},
      {"# units: cm\n", "\"cm\", which is not"},
      {"Scale Factor      2000(gal)/8388608\nMax. Acc. (gal)   4.764\nMemo.\n", "\"counts\""},
      {"DATA_TYPE: ACCELERATION RESPONSE SPECTRUM\n", "response spectrum"},
      {"Period (s)  Sa (g)\n", "response spectrum"},
      {"T (s)  PSA (g)\n", "response spectrum"}};
  for (const auto& [header, words] : headers)
    EXPECT_THAT(why_not(header + "0 10\n0.01 -20\n", {0.01, "gal"}), HasSubstr(words)) << header;
}

TEST(GroundMotion, ALeadingCountIsNoAcceleration) {
  Values values;
  std::string column;
  std::string timed;
  std::string numbered;
  for (int i = 0; i < 12; ++i) {
    values.push_back(i % 3 - 1);
    column += fmt::format("{}\n", values.back());
    timed += fmt::format("{} {}\n", 0.02 * i, values.back());
    numbered += fmt::format("{} {} {}\n", i + 1, 0.02 * i, values.back());
  }
  expect_motion(motion_in("12\n" + column, {0.02, "gal"}), 0.02, values, 10);
  for (const std::string& text :
       {"12 0.02\n" + column, "12\n0.02\n" + column, "12 0.02\n" + timed, numbered})
    expect_motion(motion_in(text, {.unit = "gal"}), 0.02, values, 10);
  EXPECT_EQ(motion_in("15\n" + column, {0.02, "gal"}).accelerations.size(), 13);
}

TEST(GroundMotion, SeriesAlongLinesOrOfOneSignAreNoticed) {
  std::string line;
  for (int i = 0; i < 200; ++i) line += fmt::format("{} ", 1 + 0.3 * std::sin(0.2 * i));
  EXPECT_THAT(why_not(line + "\n" + line, {0.01, "g"}), HasSubstr("2 long lines"));
  EXPECT_THAT(motion_in(line, {0.01, "g"}).messages, Says("record-one-sided"));
  EXPECT_THAT(motion_in(line + "-0.1", {0.01, "g"}).messages, IsEmpty());
}

TEST(GroundMotion, AVerticalComponentThatShakesSidewaysIsWarnedOf) {
  const auto said = [](const std::string& header, std::size_t axis) {
    detail::MotionComponents components;
    components.at(axis) = motion_in(header + ".1 -.2 .1\n", {0.01, "g"});
    Earthquake earthquake;
    detail::Messages messages;
    detail::set_ground(earthquake, components, Freedom::y, messages);
    return messages;
  };
  const auto peer = [](const std::string& component) {
    return "PEER\nA shock, 1/17/1994, A school, " + component +
           "\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= 3, DT= .01 SEC\n";
  };
  for (const std::string& header :
       {peer("UP"), peer("DWN (CDMG STATION 1, 2)"), std::string("STREAM: HNZ\n"),
        std::string("Orientation : UP\n")}) {
    EXPECT_THAT(said(header, 0), Says("record-vertical")) << header;
    EXPECT_THAT(said(header, 1), IsEmpty());
  }
  EXPECT_THAT(said(peer("360"), 0), IsEmpty());
  EXPECT_THAT(said("STREAM: HNE\n", 0), IsEmpty());
}

TEST(GroundMotion, SubstepsAreStraightBetweenTheValues) {
  expect_motion(motion_in("0 0\n.03 .3\n.06 -.3\n", {.unit = "g", .substeps = 3}), 0.01,
                {0, 0.1, 0.2, 0.3, 0.1, -0.1, -0.3}, g);
}

TEST(GroundMotion, KnowsEachUnit) {
  const std::vector<std::pair<std::string, double>> units{
      {"g", g},     {"%g", g / 100}, {"m/s^2", 1000},   {"m/s/s", 1000},
      {"mm/s2", 1}, {"Gal", 10},     {"in/sec2", 25.4}, {"ft/s²", 304.8}};
  for (const auto& [unit, size] : units)
    expect_motion(detail::ground_motion_of("values", {1, 2}, {0.01, unit}), 0.01, {1, 2}, size);
  EXPECT_THAT(why_not("1\n2\n", {0.01, "m/s"}), HasSubstr("not a unit of acceleration"));
}

TEST(GroundMotion, AsksWhichOfSeveralColumns) {
  const std::string headed = "t,ns (g),ew (g)\n0,0.1,0.3\n0.01,0.2,0.4\n";
  EXPECT_THAT(why_not(headed), HasSubstr("choose one with `column`"));
  expect_motion(motion_in(headed, {.column = "EW"}), 0.01, {0.3, 0.4}, g);
  expect_motion(motion_in(headed, {.column = "2"}), 0.01, {0.1, 0.2}, g);
  EXPECT_THAT(why_not(headed, {.column = "1"}), HasSubstr("does not hold acceleration"));
  EXPECT_THAT(why_not(headed, {.column = "up"}), HasSubstr("no column \"up\""));

  std::string components;
  std::string timed;
  for (int i = 0; i < 200; ++i) {
    const std::string row =
        fmt::format("{} {}\n", 0.1 * std::sin(0.2 * i), 0.1 * std::cos(0.3 * i));
    components += row;
    timed += fmt::format("{} {}", 0.01 * i, row);
  }
  EXPECT_THAT(why_not(components, {0.01, "g"}), HasSubstr("`column`"));
  EXPECT_THAT(why_not(timed, {0.01, "g"}), HasSubstr("`column`"));
  EXPECT_DOUBLE_EQ(motion_in(timed, {.unit = "g", .column = "3"}).accelerations[0], 0.1 * g);
}

TEST(GroundMotion, RefusesRowsThatWouldShiftTheValues) {
  const MotionSettings all{0.01, "g"};
  EXPECT_THAT(why_not("1560 0.02\n.1 .2 .1\n.1 .2 .1\n", all), HasSubstr(":2: the row has 3"));
  EXPECT_THAT(why_not("0 .1\n.01\n.02 .1\n.03 .1\n", all), HasSubstr(":2: the row has 1"));
  EXPECT_THAT(why_not("0 .1\n.01 .3\n.02 .1\n.03\n", all), HasSubstr(":4: the row has 1"));
  EXPECT_THAT(why_not("0.0 oops\n.01 .2\n.02 .1\n", all), HasSubstr(":1: \"oops\""));
  EXPECT_THAT(why_not("t,a\n0,0.1\n0.01,\n0.02,0.1\n", all), HasSubstr(":3:"));
  EXPECT_THAT(why_not("t,a\nn/a,0.1\n0.01,0.2\n0.02,0.1\n", all), HasSubstr(":2: this looks like"));
  EXPECT_THAT(why_not("#N/A 0.1\n0.01 0.2\n0.02 0.1\n", all), HasSubstr(":1: this looks like"));
  EXPECT_THAT(why_not("0,012\n-0,034\n0,056\n", all), HasSubstr("decimal marks"));
}

TEST(GroundMotion, UnevenTimesAreRefusedOrResampled) {
  const std::string text = "0 0\n0.01 0.1\n0.02 0.2\n0.05 -0.1\n";
  EXPECT_THAT(why_not(text, {.unit = "g"}), HasSubstr(":4: the times are uneven"));
  const GroundMotion motion = motion_in(text, {0.01, "g"});
  expect_motion(motion, 0.01, {0, 0.1, 0.2, 0.1, 0, -0.1}, g);
  EXPECT_THAT(motion.messages, Says("record-resampled"));
  EXPECT_THAT(why_not("0 0\n.01 .1\n.01 .2\n.02 .1\n", {0.01, "g"}), HasSubstr(":3: times must"));
  // Thirds of a hundredth, printed to four places, are even.
  EXPECT_CLOSE(motion_in("0 0\n.0033 .1\n.0067 .2\n.01 0\n", {.unit = "g"}).time_step, 0.01 / 3,
               1e-11);
  EXPECT_THAT(motion_in(".02 .1\n.04 .2\n.06 0\n", {.unit = "g"}).messages, Says("record-start"));
}

TEST(GroundMotion, WarnsOfWhatIsUnlikeAnEarthquake) {
  EXPECT_THAT(motion_in("310\n-120\n", {0.01, "g"}).messages, Says("record-peak", "310 g"));
  EXPECT_THAT(motion_in("0.3\n-0.1\n", {0.01, "cm/s2"}).messages, Says("record-peak"));
  EXPECT_THAT(motion_in("0.3\n-0.1\n", {20, "g"}).messages, Says("record-step"));
}

TEST(GroundMotion, StatesItsLimits) {
  const auto why = [](Values values, double step) {
    return refusal([&] { detail::ground_motion_of("values", std::move(values), {step}); });
  };
  EXPECT_THAT(why(Values(1'000'001), 0.01), HasSubstr("limit of 1,000,000"));
  EXPECT_THAT(why({1}, 0.01), HasSubstr("at least two"));
  EXPECT_THAT(why({1, NAN}, 0.01), HasSubstr("finite"));
  EXPECT_THAT(why({1, 2}, -0.01), HasSubstr("time step must"));
  EXPECT_THAT(why_not("0 0\n1 .1\n1000 .2\n", {1e-6, "g"}), HasSubstr("limit of 1,000,000"));
}

TEST(GroundMotion, ComponentsTakeTheShortestStep) {
  const GroundMotion x{"x.at2", 0.02, {0, 100, -100}};
  const GroundMotion y{"y.at2", 0.01, {1, 2}};
  Earthquake earthquake;
  detail::Messages messages;
  detail::set_ground(earthquake, {x, y, std::nullopt}, Freedom::z, messages);
  EXPECT_EQ(earthquake.time_step, 0.01);
  EXPECT_THAT(earthquake.ground[0], Pointwise(DoubleNear(1e-9), Values{0, 50, 100, 0, -100}));
  EXPECT_EQ(earthquake.ground[1], y.accelerations);
  EXPECT_THAT(earthquake.ground[2], IsEmpty());
  EXPECT_THAT(messages, Says("record-resampled", "x.at2"));
}

}  // namespace
}  // namespace flexura::testing
