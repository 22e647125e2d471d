#include "io/results/ida_forms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/frame/ida_rows.hpp"

namespace flexura::detail {
namespace {

using Level = std::optional<std::size_t>;

Node if_bounded(double value) { return std::isinf(value) ? Node() : Node(value); }

Node intensity_data(const IdaResult& result, std::size_t record, Level level) {
  if (!level) return {};
  const IdaRun& run = result.run(record, *level);
  return Node::table({{"scale", run.scale}, {"pga_g", run.pga}, {"sa_g", run.sa}});
}

Node record_data(const IdaResult& result, std::size_t record) {
  const RecordCurve& curve = result.records[record];
  return Node::table({{"name", result.run(record, 0).record},
                      {"survived", intensity_data(result, record, curve.survived)},
                      {"collapsed", intensity_data(result, record, curve.collapsed)},
                      {"first_limit", intensity_data(result, record, curve.first_limit)},
                      {"undecided", curve.undecided}});
}

Node fractile_data(const IdaResult& result, std::size_t which) {
  Node points = Node::list();
  for (std::size_t level = 0; level < result.levels.size(); ++level) {
    const auto [least, most] = result.stripes[level].drift[which];
    std::string_view status = least == most ? "known" : "undecided";
    if (std::isinf(least)) status = "collapse";
    points.items.push_back(Node::table({{"level", result.levels[level]},
                                        {"status", status},
                                        {"drift", least == most ? if_bounded(least) : Node()},
                                        {"least_drift", if_bounded(least)},
                                        {"most_drift", if_bounded(most)}}));
  }
  return Node::table({{"percent", ida_percents[which]},
                      {"collapse_above", result.collapse[which].least},
                      {"collapse_by", if_bounded(result.collapse[which].most)},
                      {"points", points}});
}

std::string bracket_text(const IdaBounds& bracket, double factor) {
  std::string least = figure(factor * bracket.least, 3);
  if (std::isinf(bracket.least)) return "collapse";
  if (bracket.least == bracket.most) return least;
  if (std::isinf(bracket.most)) return bracket.least > 0 ? "over " + least : "unknown";
  const std::string most = figure(factor * bracket.most, 3);
  return bracket.least > 0 ? least + " to " + most : "up to " + most;
}

// In the measure that `value` names.
IdaBounds collapse_of(const IdaResult& result, std::size_t record, double IdaRun::*value) {
  const RecordCurve& curve = result.records[record];
  IdaBounds bounds;
  if (curve.survived) bounds.least = result.run(record, *curve.survived).*value;
  if (curve.collapsed) bounds.most = result.run(record, *curve.collapsed).*value;
  return bounds;
}

Passage records_passage(const IdaResult& result) {
  Passage passage{
      "Where each record first brings collapse. The frame survived every run up to the "
      "lower figure.",
      {{"Record", "Scale", "PGA, g", "Sa(T1), g", "First limit: " + label_of(result.measure),
        "Not converged"}}};
  for (std::size_t record = 0; record < result.records.size(); ++record) {
    const RecordCurve& curve = result.records[record];
    Row row{result.run(record, 0).record};
    for (const auto value : {&IdaRun::scale, &IdaRun::pga, &IdaRun::sa})
      row.push_back(bracket_text(collapse_of(result, record, value), 1));
    row.push_back(curve.first_limit ? figure(result.levels[*curve.first_limit], 3) : "-");
    row.push_back(std::to_string(curve.undecided));
    passage.table.push_back(row);
  }
  return passage;
}

Passage stripes_passage(const IdaResult& result) {
  Passage passage{"Fractiles of the greatest drift, in %, and the count of records at each level.",
                  {{label_of(result.measure), "16 %", "50 %", "84 %", "Survived",
                    "Of those, past a limit", "Collapsed", "Not converged"}}};
  for (std::size_t level = 0; level < result.levels.size(); ++level) {
    const Stripe& stripe = result.stripes[level];
    Row row{figure(result.levels[level])};
    for (const IdaBounds& drift : stripe.drift) row.push_back(bracket_text(drift, 100));
    for (const std::size_t count :
         {stripe.survived, stripe.past_limit, stripe.collapsed, stripe.undecided}) {
      row.push_back(std::to_string(count));
    }
    passage.table.push_back(row);
  }
  return passage;
}

}  // namespace

std::string_view key_of(Intensity measure) {
  constexpr std::array<std::string_view, 3> keys{"scales", "sa", "pga"};
  return keys.at(static_cast<std::size_t>(measure));
}

std::string label_of(Intensity measure) {
  constexpr std::array labels{"Scale", "Sa(T1), g", "PGA, g"};
  return labels.at(static_cast<std::size_t>(measure));
}

Node ida_data(const IdaResult& result) {
  Node records = Node::list();
  for (std::size_t record = 0; record < result.records.size(); ++record)
    records.items.push_back(record_data(result, record));
  Node stripes = Node::list();
  for (std::size_t level = 0; level < result.levels.size(); ++level) {
    const Stripe& stripe = result.stripes[level];
    stripes.items.push_back(Node::table({{"level", result.levels[level]},
                                         {"survived", stripe.survived},
                                         {"past_limit", stripe.past_limit},
                                         {"collapsed", stripe.collapsed},
                                         {"undecided", stripe.undecided}}));
  }
  Node fractiles = Node::list();
  for (std::size_t which = 0; which < ida_percents.size(); ++which)
    fractiles.items.push_back(fractile_data(result, which));
  return Node::table({{"measure", key_of(result.measure)},
                      {"period", result.period},
                      {"collapse_drift", result.collapse_drift},
                      {"runs", list_of(result.runs, ida_row)},
                      {"records", records},
                      {"levels", stripes},
                      {"fractiles", fractiles}});
}

Account ida_account(const IdaResult& result) {
  const auto count = [&](Fate fate) {
    return std::ranges::count(result.runs, fate, &IdaRun::fate);
  };
  const std::string runs = fmt::format(
      "Incremental dynamic analysis. Of {} runs, the frame survived {}, collapsed in {}, and did "
      "not converge in {}.",
      result.runs.size(), count(Fate::survived), count(Fate::collapsed), count(Fate::undecided));
  const std::string terms =
      fmt::format("Sa is for 5 % damping at T1 = {} s. A storey has collapsed at a drift of {} %.",
                  figure(result.period), figure(100 * result.collapse_drift));
  Passage collapse{"Fractiles of the intensity at collapse.",
                   {{"Records", label_of(result.measure)}}};
  for (std::size_t which = 0; which < ida_percents.size(); ++which) {
    collapse.table.push_back(
        {fmt::format("{} %", ida_percents[which]), bracket_text(result.collapse[which], 1)});
  }
  return {{runs}, {terms}, records_passage(result), collapse, stripes_passage(result)};
}

}  // namespace flexura::detail
