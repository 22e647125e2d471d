// The summing up of runs that are made by hand, so that each fate can be put just where it tells.
#include "jobs/ida_curves.hpp"

#include "io/frame/ida_rows.hpp"
#include "io/results/ida_forms.hpp"
#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

using namespace detail;

// A letter for each level 1, 2, ...: s survives, L too but past a limit, c collapses, and ? does
// not converge. The drift of record r, counted from 1, is r times the level, in thousandths.
IdaResult summed(const std::vector<std::string>& fates) {
  IdaResult result{.measure = Intensity::sa, .period = 1, .collapse_drift = 0.1};
  for (std::size_t i = 1; i <= fates[0].size(); ++i)
    result.levels.push_back(static_cast<double>(i));
  for (std::size_t record = 0; record < fates.size(); ++record) {
    for (std::size_t i = 0; i < fates[record].size(); ++i) {
      const double level = result.levels[i];
      IdaRun run{"r" + std::to_string(record + 1), level, level, level};
      run.drift = static_cast<double>(record + 1) * level / 1000;
      if (fates[record][i] == 'c') run.status = FrameStatus::collapse;
      if (fates[record][i] == '?') run.status = FrameStatus::no_convergence;
      if (fates[record][i] == 'L') run.first_limit = {"1-2", "steel", "tension", 1};
      result.runs.push_back(run);
    }
  }
  sum_up(result);
  return result;
}

constexpr double unbounded = IdaBounds::unbounded;

void expect_bracket(const IdaBounds& bracket, double least, double most) {
  EXPECT_DOUBLE_EQ(bracket.least, least);
  EXPECT_DOUBLE_EQ(bracket.most, most);
}

TEST(IdaCurves, FractilesLieBetweenTheRecordsInOrder) {
  const Fractiles drift = summed({"s", "s", "s", "s", "s"}).stripes[0].drift;
  expect_bracket(drift[0], 0.00164, 0.00164);
  expect_bracket(drift[1], 0.003, 0.003);
  expect_bracket(drift[2], 0.00436, 0.00436);
}

TEST(IdaCurves, ACollapseIsAnUnboundedDriftAndGovernsAllAboveIt) {
  const IdaResult result = summed({"scs", "sss", "ssc"});
  expect_bracket(result.stripes[1].drift[1], 0.006, 0.006);
  expect_bracket(result.stripes[1].drift[2], unbounded, unbounded);
  EXPECT_EQ(result.stripes[2].collapsed, 2);
  EXPECT_EQ(result.records[0].survived, 0);
  EXPECT_EQ(result.records[0].collapsed, 1);
  EXPECT_EQ(result.records[1].collapsed, std::nullopt);
  expect_bracket(result.collapse[1], 2, 3);
  expect_bracket(result.collapse[2], 2.68, unbounded);
  EXPECT_THAT(result.messages, Says("survives-after-collapse", "r1"));
}

TEST(IdaCurves, AFailureToConvergeCountsNeitherWay) {
  const IdaResult result = summed({"s?sc", "ssss", "sss?"});
  EXPECT_EQ(result.records[0].survived, 0);
  EXPECT_EQ(result.records[0].collapsed, 3);
  EXPECT_EQ(result.records[2].survived, 2);
  EXPECT_EQ(result.records[2].collapsed, std::nullopt);
  const Stripe& stripe = result.stripes[1];
  EXPECT_EQ(stripe.survived, 2);
  EXPECT_EQ(stripe.collapsed, 0);
  EXPECT_EQ(stripe.undecided, 1);
  // The median is the second record's if the first survived at 0.002, and else the third's.
  expect_bracket(stripe.drift[1], 0.004, 0.006);
  EXPECT_THAT(result.messages, Says("runs-undecided", "2 of the 12"));

  const Json median = Json{ida_data(result)}["fractiles"].items()[1]["points"].items()[1];
  EXPECT_EQ(median["status"].text(), "undecided");
  EXPECT_TRUE(median["drift"].null());
  const Json row{ida_row(result.run(0, 1))};
  EXPECT_EQ(row["status"].text(), "no-convergence");
  EXPECT_TRUE(row["greatest_drift"].null());
  EXPECT_EQ(row["drift_reached"].number(), 0.002);
  EXPECT_THAT(summary_of("", ida_account(result)), HasSubstr("0.4 to 0.6"));
}

TEST(IdaCurves, AFractileThatNoOutcomeCouldChangeIsKnown) {
  expect_bracket(summed({"s", "s", "?"}).stripes[0].drift[1], 0.002, 0.002);
}

TEST(IdaCurves, ThePlotMarksEveryRunAndJoinsNoLineAcrossAnUndecidedOne) {
  const IdaResult result = summed({"ss?sLcs"});
  EXPECT_EQ(result.records[0].first_limit, 4);
  EXPECT_THAT(result.messages, Says("runs-past-limit"));
  std::map<Marker, std::size_t> marked;
  const Figure figure = ida_figure(result, "");
  for (const Series& series : figure.panels.at(0).chart.series) {
    marked[series.marker] += series.points.size();
    if (series.marker != Marker::none) continue;
    EXPECT_TRUE(series.points.back().y < 3 || series.points.front().y > 3);
    EXPECT_LE(series.points.back().y, 6);
  }
  EXPECT_EQ(marked[Marker::dot], 4);
  EXPECT_EQ(marked[Marker::triangle], 1);
  EXPECT_EQ(marked[Marker::square], 1);
  EXPECT_EQ(marked[Marker::cross], 1);
}

}  // namespace
}  // namespace flexura::testing
