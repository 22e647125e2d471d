// An incremental dynamic analysis as data, as a summary and as a plot.
#pragma once

#include "io/plot/chart.hpp"
#include "io/results/layout.hpp"
#include "jobs/ida_curves.hpp"

namespace flexura::detail {

/// As a key of [ida] and of JSON, such as "sa".
std::string_view key_of(Intensity measure);
/// For people, such as "Sa(T1), g".
std::string label_of(Intensity measure);

Node ida_data(const IdaResult& result);
Account ida_account(const IdaResult& result);
Figure ida_figure(const IdaResult& result, std::string_view title);

}  // namespace flexura::detail
