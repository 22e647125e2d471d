// Bare numbers in the layout are pixels.
#include "io/plot/bars.hpp"

namespace flexura::detail {
namespace {

constexpr double bar_chart_width = 520;
constexpr double bar_row = 20;
constexpr double bar_heading = 34;
constexpr double room_for_names = 190;
constexpr double room_for_value = 58;

void draw_bars(Drawing& page, const BarChart& chart, Point corner) {
  double low = 0;
  double high = 0;
  for (const BarChart::Entry& entry : chart.entries) {
    low = std::min(low, entry.value);
    high = std::max(high, entry.value);
  }
  // Each value is written past the end of its bar.
  const double left = corner.x + room_for_names + (low < 0 ? room_for_value : 8);
  const double right = corner.x + bar_chart_width - room_for_value;
  const double scale = high > low ? (right - left) / (high - low) : 0;
  const double zero = left - low * scale;
  page.text(corner + Point{bar_chart_width / 2, 24},
            fitted(chart.heading, 13, bar_chart_width - 20), {.size = 13});
  double top = corner.y + bar_heading;
  for (const auto& [name, value, doubtful] : chart.entries) {
    const double end = zero + value * scale;
    const std::string_view ink = colour(value < 0 ? 1 : 0);
    const double bottom = top + bar_row - 3;
    page.area(Rings{{{zero, top + 3}, {end, top + 3}, {end, bottom}, {zero, bottom}}},
              {ink, 1, doubtful ? "none" : ink});
    page.text({corner.x + room_for_names, top + 14}, fitted(name, 11, room_for_names - 8),
              {Align::end, 11});
    page.text({end + (value < 0 ? -5 : 5), top + 14}, figure(value, 3),
              {value < 0 ? Align::end : Align::start, 11});
    top += bar_row;
  }
  page.line({zero, corner.y + bar_heading - 2}, {zero, top + 2}, {"#555555", 0.8});
}

}  // namespace

Figure bar_figure(std::vector<BarChart> charts, std::string_view title, std::string_view caption) {
  std::size_t most = 0;
  for (BarChart& chart : charts) {
    std::ranges::stable_sort(chart.entries, {},
                             [](const auto& one) { return -std::abs(one.value); });
    most = std::max(most, chart.entries.size());
  }
  const std::size_t across = charts.size() > 1 ? 2 : 1;
  const std::size_t down = (charts.size() + across - 1) / across;
  const Point cell{bar_chart_width, bar_heading + bar_row * static_cast<double>(most) + 6};
  const auto corner_of = [&](std::size_t column, std::size_t row) {
    return Point{cell.x * static_cast<double>(column), 28 + cell.y * static_cast<double>(row)};
  };
  Drawing page(corner_of(across, down) + Point{0, 30}, title);
  for (std::size_t i = 0; i < charts.size(); ++i)
    draw_bars(page, charts[i], corner_of(i % across, i / across));
  page.text({page.width / 2, page.height - 10}, caption, {.size = 11, .colour = "#555555"});
  return {page};
}

}  // namespace flexura::detail
