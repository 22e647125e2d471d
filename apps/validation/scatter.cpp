#include "scatter.hpp"

#include <algorithm>

#include "io/plot/chart.hpp"

namespace flexura::validation {

std::string scatter_plots(const std::vector<Scatter>& all) {
  using detail::operator+;
  constexpr Point panel{340, 300};
  const std::size_t rows = (all.size() + 2) / 3;
  detail::Drawing sheet({static_cast<double>(std::min<std::size_t>(all.size(), 3)) * panel.x,
                         static_cast<double>(rows) * panel.y + 8},
                        "");
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Scatter& one = all[i];
    const std::size_t row = i / 3;
    const Point corner{static_cast<double>(i % 3) * panel.x, static_cast<double>(row) * panel.y};
    const auto [least, most] = std::ranges::minmax(one.points, {}, &Point::x);
    const detail::Chart chart{
        {one.property},
        {"Prediction over test"},
        {{"", {{std::min(least.x, 0.0), 1}, {most.x, 1}}, "#888888", detail::Marker::none, true},
         {"", one.points, detail::colour(0), detail::Marker::dot}}};
    sheet.text(corner + Point{panel.x / 2 + 22, 20}, one.name);
    chart.draw(sheet, {corner + Point{0, 22}, corner + panel});
  }
  return sheet.svg();
}

}  // namespace flexura::validation
