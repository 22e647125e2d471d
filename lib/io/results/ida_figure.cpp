// Intensity against drift. Every run has a marker, and no line passes through one that did not
// converge.
#include <fmt/core.h>

#include <cmath>

#include "io/results/ida_forms.hpp"

namespace flexura::detail {
namespace {

constexpr std::string_view record_grey = "#c4c4c4";

// Lines through points from the origin, with gaps. Only the first piece is in the legend.
class BrokenLine {
 public:
  BrokenLine(Chart& chart, Series style) : chart_(chart), style_(std::move(style)) {}

  void extend(Point to) { points_.push_back(to); }

  void gap() {
    if (points_.size() > 1) {
      chart_.series.push_back(style_);
      chart_.series.back().points = points_;
      style_.label.clear();
    }
    points_.clear();
  }

  // It collapses somewhere between the last point and this one, so that stretch is dashed.
  void collapse_at(Point end) {
    if (!points_.empty())
      chart_.series.push_back({"", {points_.back(), end}, style_.colour, Marker::none, true});
    gap();
  }

 private:
  Chart& chart_;
  Series style_;
  std::vector<Point> points_{{0, 0}};
};

Point point_of_run(const IdaResult& result, std::size_t record, std::size_t level) {
  const IdaRun& run = result.run(record, level);
  const double drift = run.fate() == Fate::collapsed ? result.collapse_drift : run.drift;
  return {100 * drift, result.levels[level]};
}

void add_record_lines(Chart& chart, const IdaResult& result) {
  for (std::size_t record = 0; record < result.records.size(); ++record) {
    BrokenLine line(chart, {record == 0 ? "Each record" : "", {}, record_grey});
    for (std::size_t level = 0; level < result.levels.size(); ++level) {
      const Fate fate = result.run(record, level).fate();
      if (fate == Fate::survived) line.extend(point_of_run(result, record, level));
      if (fate == Fate::undecided) line.gap();
      if (fate != Fate::collapsed) continue;
      line.collapse_at(point_of_run(result, record, level));
      break;
    }
    line.gap();
  }
}

void add_fractile_lines(Chart& chart, const IdaResult& result) {
  constexpr std::array<std::string_view, 3> colours{"#009E73", "#222222", "#0072B2"};
  for (std::size_t which = 0; which < ida_percents.size(); ++which) {
    BrokenLine line(chart,
                    {fmt::format("{} % of drifts", ida_percents[which]), {}, colours[which]});
    for (std::size_t level = 0; level < result.levels.size(); ++level) {
      const auto [least, most] = result.stripes[level].drift[which];
      if (std::isinf(least)) {
        line.collapse_at({100 * result.collapse_drift, result.levels[level]});
      } else if (least == most) {
        line.extend({100 * least, result.levels[level]});
      } else {
        line.gap();
      }
    }
    line.gap();
  }
}

void add_run_markers(Chart& chart, const IdaResult& result) {
  Series survived{"Survived", {}, "#777777", Marker::dot};
  Series past_limit{"Survived, past a strain limit", {}, "#E69F00", Marker::triangle};
  Series collapsed{"Collapsed", {}, "#D55E00", Marker::square};
  Series undecided{"No convergence: drift until then", {}, "#CC79A7", Marker::cross};
  for (std::size_t record = 0; record < result.records.size(); ++record) {
    for (std::size_t level = 0; level < result.levels.size(); ++level) {
      const IdaRun& run = result.run(record, level);
      Series* kind = run.first_limit ? &past_limit : &survived;
      if (run.fate() == Fate::collapsed) kind = &collapsed;
      if (run.fate() == Fate::undecided) kind = &undecided;
      kind->points.push_back(point_of_run(result, record, level));
    }
  }
  for (const Series& series : {survived, past_limit, collapsed, undecided}) {
    if (!series.points.empty()) chart.series.push_back(series);
  }
}

}  // namespace

Figure ida_figure(const IdaResult& result, std::string_view title) {
  Chart chart{{"Greatest storey drift, %"}, {label_of(result.measure)}};
  if (result.measure == Intensity::sa)
    chart.y.label = fmt::format("Sa(T1 = {} s, 5 %), g", figure(result.period, 3));
  add_record_lines(chart, result);
  if (result.records.size() > 1) add_fractile_lines(chart, result);
  add_run_markers(chart, result);
  return chart_figure(std::move(chart), title.empty() ? "Incremental dynamic analysis" : title);
}

}  // namespace flexura::detail
