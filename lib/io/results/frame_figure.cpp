// The frame, beside its pushover curve or its history, and its drifts. Sizes are in pixels.
#include "io/plot/frame_moments.hpp"
#include "io/plot/frame_view.hpp"
#include "io/results/frame_forms.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// `place` gives where an event lies on the chart's line, which is its first series.
template <class Place>
void mark_frame_events(Chart& chart, const FrameResponse& response, Place place) {
  const Point last = chart.series.front().points.back();
  if (response.first_yield)
    chart.series.push_back(
        {"first yield", {place(*response.first_yield)}, colour(4), Marker::circle});
  if (response.first_limit)
    chart.series.push_back(
        {"first limit", {place(*response.first_limit)}, "#c00000", Marker::square});
  if (!response.failure) return;
  chart.series.push_back({response.status == FrameStatus::collapse ? "collapse" : "not converged",
                          {last},
                          "#222222",
                          Marker::cross});
}

Chart frame_pushover_chart(const ShownFrame& frame) {
  const FramePushover& pushover = frame.job.analysis.pushover.value();
  const PushMeasures push(frame);
  // A single push the negative way, as down on a beam, still reads up and to the right.
  const bool backwards = pushover.targets.size() == 1 && pushover.targets.front() < 0;
  const bool reversed_load = backwards && push.load(frame.response.steps[1].load_factor) < 0;
  const auto place = [&](const auto& at) {
    return Point{(backwards ? -1 : 1) * push.travel_unit.of(at.displacement),
                 (reversed_load ? -1 : 1) * push.load_unit.of(push.load(at.load_factor))};
  };
  Series curve{.colour = colour(0)};
  for (const FrameStep& step : frame.response.steps) curve.points.push_back(place(step));
  const std::string node = quote(fitted(frame.job.model.nodes[pushover.node].name, 12, 120));
  const std::string travel = fmt::format("{} of node {} in {}{}", push.travel_name, node,
                                         backwards ? "−" : "", to_string(pushover.freedom));
  Chart chart{{push.travel_unit.label(travel)},
              {push.load_unit.name.empty() ? push.load_name : push.load_unit.label(push.load_name)},
              {curve}};
  mark_frame_events(chart, frame.response, place);
  return chart;
}

// Of the first node that is kept, along each way that the ground moves; or else of the base shear.
Chart frame_history_chart(const ShownFrame& frame) {
  const FrameJob& job = frame.job;
  const FrameResponse& response = frame.response;
  const Units& units = units_of(frame);
  const bool of_node = !job.analysis.nodes.empty();
  Chart chart{{"Time, s"}, {units.force.label("Base shear")}};
  if (of_node) {
    const std::string node = fitted(job.model.nodes[job.analysis.nodes.front()].name, 12, 50);
    chart.y.label = units.length.label("Displacement of node " + quote(node));
  }
  for (const Freedom axis : axes_of(job.model)) {
    const std::size_t along = index_of(axis);
    if (job.analysis.earthquake->ground[along].empty()) continue;
    Series line{fmt::format("in {}", to_string(axis)), {}, colour(2 * chart.series.size())};
    for (std::size_t i = 0; i < response.steps.size(); ++i) {
      const FrameStep& step = response.steps[i];
      line.points.push_back({step.time, of_node ? units.length.of(response.node_steps[0][i][along])
                                                : units.force.of(step.base_shear[along])});
    }
    chart.series.push_back(std::move(line));
  }
  const std::vector<Point> line = chart.series.front().points;
  mark_frame_events(chart, response, [&](const FrameEvent& event) {
    const auto found = std::ranges::lower_bound(line, event.time, {}, &Point::x);
    return found == line.end() ? line.back() : *found;
  });
  return chart;
}

Chart frame_drift_chart(const ShownFrame& frame) {
  const Unit& span = units_of(frame).span;
  Series greatest{"greatest", {}, colour(0)};
  Series last{"at the end", {}, colour(1), Marker::none, true};
  bool differ = false;
  for (const Storey& storey : frame.response.storeys) {
    for (const double height : {storey.bottom, storey.top}) {
      greatest.points.push_back({100 * storey.greatest_drift, span.of(height)});
      last.points.push_back({100 * std::abs(storey.last_drift), span.of(height)});
    }
    differ = differ || !at_most(storey.greatest_drift, std::abs(storey.last_drift));
  }
  Chart chart{{"Storey drift, %"}, {.label = span.label("Height"), .from_zero = false}};
  if (!differ) greatest.label.clear();
  chart.series.push_back(greatest);
  if (differ) chart.series.push_back(last);
  return chart;
}

std::string frame_heading(const ShownFrame& frame) {
  if (!frame.response.failure) return frame.title;
  const std::string status = replaced(std::string(to_string(frame.response.status)), "-", " ");
  return frame.title.empty() ? "Ended by " + status
                             : fmt::format("Ended by {}: {}", status, frame.title);
}

// Where each thing goes on the page.
struct FrameLayout {
  Box view;
  std::optional<Box> moments = {};
  std::vector<Box> charts = {};
  Point size = {};
};

constexpr double below_title = 34;

// A long, low frame lies above its moments, and they lie above the charts.
FrameLayout stacked_layout(double aspect, bool moments, std::size_t charts) {
  const double width = charts > 1 ? 920 : 680;
  FrameLayout layout{{{0, below_title}, {width, below_title + 170 + aspect * width}}};
  double y = layout.view.high.y;
  if (moments) {
    layout.moments = {{0, y}, {width, y + 190 + aspect * width}};
    y = layout.moments->high.y;
  }
  for (std::size_t i = 0; i < charts; ++i) {
    const double each = width / static_cast<double>(charts);
    const double x = each * static_cast<double>(i);
    layout.charts.push_back({{x, y}, {x + each, y + 320}});
  }
  layout.size = {width, y + (charts > 0 ? 320 : 0)};
  return layout;
}

// Any other has beside it its moments, or a column of charts.
FrameLayout beside_layout(double aspect, bool tall, bool moments, std::size_t charts) {
  const double usual_depth = charts > 1 ? 580 : 420;
  const double depth = tall ? 820 : usual_depth;
  const double x = aspect > 1.2 ? 400 : 500;
  FrameLayout layout{{{0, below_title}, {x, below_title + depth}}};
  if (moments) layout.moments = {{x, below_title}, {x + 480, below_title + depth}};
  for (std::size_t i = 0; i < charts; ++i) {
    const double each = depth / static_cast<double>(charts);
    const double y = below_title + each * static_cast<double>(i);
    layout.charts.push_back({{x, y}, {x + 480, y + each}});
  }
  layout.size = {x + (moments || charts > 0 ? 480 : 0), below_title + depth};
  return layout;
}

}  // namespace

Figure frame_figure(const ShownFrame& frame) {
  const FrameResponse& response = frame.response;
  const bool has_steps = response.steps.size() > 1;
  const double aspect = frame_aspect(frame.job.model);
  const bool low = aspect < 0.3;
  const bool tall = aspect > 2.5 && response.storeys.size() > 12;
  const bool moments =
      (!has_steps || (low && frame.job.analysis.pushover)) && has_moments_to_draw(frame);

  std::vector<Chart> charts;
  if (has_steps)
    charts.push_back(frame.job.analysis.pushover ? frame_pushover_chart(frame)
                                                 : frame_history_chart(frame));
  const auto sways = [](const Storey& storey) { return storey.greatest_drift > 1e-9; };
  if ((low || !moments) && response.storeys.size() > 1 &&
      std::ranges::any_of(response.storeys, sways))
    charts.push_back(frame_drift_chart(frame));

  const FrameLayout layout = low ? stacked_layout(aspect, moments, charts.size())
                                 : beside_layout(aspect, tall, moments, charts.size());

  Figure figure{{layout.size + Point{4, 4}, frame_heading(frame)}};
  draw_frame(figure.drawing, layout.view, frame);
  if (layout.moments) draw_moments(figure.drawing, *layout.moments, frame, units_of(frame).moment);
  for (std::size_t i = 0; i < charts.size(); ++i)
    figure.panels.push_back({std::move(charts[i]), layout.charts[i]});
  return figure;
}

}  // namespace flexura::detail
