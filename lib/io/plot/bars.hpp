// Charts of ranked bars, which lie on their sides so that long names can be read.
#pragma once

#include "io/plot/chart.hpp"

namespace flexura::detail {

struct BarChart {
  struct Entry {
    std::string name;
    double value = 0;
    bool doubtful = false;  // It is drawn hollow.
  };
  std::string heading;
  std::vector<Entry> entries = {};
};

/// In each chart the longest bar comes first. `caption` says what the values are.
Figure bar_figure(std::vector<BarChart> charts, std::string_view title, std::string_view caption);

}  // namespace flexura::detail
