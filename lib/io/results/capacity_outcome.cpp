#include <fmt/core.h>

#include "io/plot/chart.hpp"
#include "io/results/capacity_forms.hpp"
#include "io/results/curve_forms.hpp"
#include "io/results/left_out.hpp"
#include "io/text/words.hpp"

namespace flexura::detail {
namespace {

using Results = std::vector<MethodResult>;

std::optional<double> ratio_of(const MethodResult& result, const Results& all) {
  const double ratio = result.capacity.moment / all.front().capacity.moment;
  return !result.capacity.failure && std::isfinite(ratio) ? std::optional(ratio) : std::nullopt;
}

Node brief_data(const MethodResult& result) {
  const Capacity& c = result.capacity;
  return Node::table({{"method", result.name},
                      {"moment", c.failure ? Node() : Node(c.moment)},
                      {"na_depth", c.failure ? Node() : Node(c.na_depth)}});
}

Node with_details(Node data, const MethodResult& result) {
  if (result.capacity.failure) return data;
  data.add({{"mx", result.capacity.mx}, {"my", result.capacity.my}});
  data.items.insert(data.items.end(), result.details.items.begin(), result.details.items.end());
  return data.add("notes", result.capacity.notes);
}

Node comparison_data(const Results& all, bool details) {
  Node list = Node::list();
  for (const MethodResult& result : all) {
    const auto& failure = result.capacity.failure;
    Node row = brief_data(result);
    row.add(
        {{"ratio", ratio_of(result, all)}, {"reason", failure ? Node(failure->message) : Node()}});
    list.items.push_back(details ? with_details(row, result) : row);
  }
  return list;
}

Node data_of(const Case& input, const Results& all) {
  Node data = with_details(brief_data(all.front()), all.front());
  data.add({{"title", input.title},
            {"angle", input.curve.angle},
            {"reference", all.front().capacity.reference},
            {"slenderness", input.slenderness},
            {"warnings", input.warnings}});
  if (all.size() > 1) data.add("methods", comparison_data(all, true));
  return data;
}

std::string summary_of(const Case& input, const Results& all) {
  const Capacity& first = all.front().capacity;
  std::vector<Row> rows{{"method", std::string(all.front().name)},
                        {"moment, kNm", shown(first.moment, 1e6)},
                        {"axis depth, mm", shown(first.na_depth)}};
  if (std::hypot(first.mx, first.my) > (1 + 1e-9) * std::abs(first.moment))
    rows.insert(rows.end(), {{"mx, kNm", shown(first.mx, 1e6)}, {"my, kNm", shown(first.my, 1e6)}});
  rows.insert(rows.end(), all.front().rows.begin(), all.front().rows.end());
  if (all.size() > 1) rows = {{"method", "moment, kNm", "over fibre", "axis depth, mm"}};
  std::string remarks;
  std::vector<std::string> notes;
  for (const MethodResult& result : all) {
    const Capacity& c = result.capacity;
    if (c.failure) {
      remarks += fmt::format("No {} result: {}.\n", result.name, printable(c.failure->message));
      continue;
    }
    if (all.size() > 1) {
      rows.push_back({std::string(result.name), shown(c.moment, 1e6), shown(ratio_of(result, all)),
                      shown(c.na_depth)});
    }
    if (!result.stresses.empty())
      remarks += "Rigid-plastic stresses, MPa: " + printable(result.stresses) + ".\n";
    for (const std::string& note : c.notes) {
      if (std::find(notes.begin(), notes.end(), note) == notes.end()) notes.push_back(note);
    }
  }
  return heading(input) + loading_line(input.curve, first.reference) + "\n" + aligned(rows) + "\n" +
         remarks + note_lines(notes);
}

// Each method is a level line across the fibre curve.
std::string figure_of(const Case& input, const Results& all) {
  const Curve curve = moment_curvature(input.section, whole_curve(input));
  Chart chart{{"Curvature, 1/m"}, {"Moment, kNm"}, {{"fibre curve"}}};
  for (const CurvePoint& p : curve.points)
    chart.series[0].points.push_back({p.curvature * 1e3, p.moment / 1e6});
  for (const MethodResult& result : all) {
    if (result.capacity.failure || result.name == "fibre") continue;
    const double moment = result.capacity.moment / 1e6;
    chart.series.push_back({fmt::format("{}, {} kNm", result.name, figure(moment)),
                            {{0, moment}, {curve.ultimate.curvature * 1e3, moment}},
                            colour(chart.series.size() - 1),
                            Marker::none,
                            true});
  }
  return chart.svg(input.title);
}

}  // namespace

Outcome capacity_outcome(Case input, Fields& options) {
  override_loading(options, input);
  read_mesh(options, input.curve);
  const auto request = read_capacity_options(options, input);
  const auto method = request.first;
  const CapacityOptions& chosen = request.second;
  Results all =
      method ? Results{run_method(*method, input, chosen)} : run_all_methods(input, chosen);
  note_connection(input, all.front().capacity.notes);
  return {all.front().capacity.failure, [=] { return data_of(input, all); },
          [=] { return summary_of(input, all); },
          [=] {
            return method ? csv_of_one(data_of(input, all)) : csv_of(comparison_data(all, false));
          },
          [=] { return figure_of(input, all); }};
}

}  // namespace flexura::detail
