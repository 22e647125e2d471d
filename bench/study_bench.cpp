// Fits and studies, as their commands run them, on one thread.
#include <fmt/core.h>

#include <random>

#include "flexura/case.hpp"
#include "front/studies/table.hpp"
#include "measure.hpp"

namespace flexura::bench {
namespace {

using namespace detail;

// Cycles of these sizes, each way, in about this many equal steps.
std::vector<double> cycles_of(const std::vector<double>& amplitudes, double points) {
  double travel = 0;
  for (const double amplitude : amplitudes) travel += 4 * amplitude;
  std::vector<double> path{0};
  for (const double amplitude : amplitudes) {
    for (const double peak : {amplitude, -amplitude}) {
      const double from = path.back();
      const int steps = static_cast<int>(std::ceil(points * std::abs(peak - from) / travel));
      for (int i = 1; i <= steps; ++i) path.push_back(std::lerp(from, peak, 1.0 * i / steps));
    }
  }
  return path;
}

// With noise of 1 % of the peak.
TableSource noisy_table(const std::vector<std::string>& headings,
                        const std::vector<Point>& points) {
  std::mt19937 dice(1);
  std::normal_distribution<double> noise(0, 0.01 * std::ranges::max(points, {}, &Point::y).y);
  const auto cells = std::make_shared<TableSource::Cells>(1, headings);
  for (const Point p : points)
    cells->push_back({fmt::format("{}", p.x), fmt::format("{}", p.y + noise(dice))});
  return {"the test", cells};
}

Node data_from(const Command& command, const Node& flags, const CaseFile* file,
               const std::optional<TableSource>& table = {}) {
  Source source;
  Fields options(flags, "", source);
  Request request{.options = options, .file = file, .table = table};
  return run_command(command, request).data();
}

double number_at(const Node& data, std::initializer_list<std::string_view> keys) {
  const Node* node = &data;
  for (const std::string_view key : keys) node = &*std::ranges::find(node->items, key, &Node::key);
  return node->number;
}

void fit_cyclic_coupon(benchmark::State& state) {
  const Fibre fibre{steel02({420, 2e5, 0.015, 18, 0.9, 0.2, 0.03, 1, 0.03, 1}), {}, 1};
  SectionState coupon(FibreSection({&fibre, 1}, {.plane = true}));
  std::vector<Point> points;
  for (const double strain : cycles_of({0.003, 0.006, 0.01, 0.015, 0.02}, 1650)) {
    points.push_back({strain, coupon.set_trial({strain}).axial});
    coupon.commit();
  }
  const TableSource table = noisy_table({"strain", "stress"}, points);
  Node fit;
  while (state.KeepRunning())
    fit = data_from(fit_command(), Node::table({{"law", "steel02"}}), nullptr, table);
  state.counters["points"] = static_cast<double>(points.size());
  state.counters["Fy_over_true"] = number_at(fit, {"parameters", "Fy"}) / 420;
}
BENCHMARK(fit_cyclic_coupon)->Unit(benchmark::kMillisecond);

// Four values of the pier, each of which starts 12 to 25 % away from that of the test.
void fit_column_history(benchmark::State& state) {
  const std::string path = FLEXURA_SOURCE "/examples/bridge-column.toml";
  const Case input = load_case(path);
  Pushover column{.length = 8000, .hinge_length = 1000};
  column.history = cycles_of({40, 40, 80, 80, 160, 160, 240, 240, 320, 320}, 300);
  std::vector<Point> points;
  for (const PushoverPoint& visit : push_over(input.section, column, input.curve).visits)
    points.push_back({visit.displacement, visit.force});
  const TableSource table = noisy_table({"displacement", "force"}, points);
  const CaseFile file = load_case_file(path);
  const Node flags = Node::table({{"vary",
                                   "materials.steel.fy=410,materials.steel.fu=735,"
                                   "materials.concrete.fc=42,pushover.hinge_length=750"}});
  Node fit;
  while (state.KeepRunning()) fit = data_from(fit_command(), flags, &file, table);
  state.counters["points"] = static_cast<double>(points.size());
  state.counters["fy_over_true"] = number_at(fit, {"parameters", "materials.steel.fy"}) / 475;
}
BENCHMARK(fit_column_history)->Unit(benchmark::kMillisecond);

// Eight variables, of which two are correlated.
void reliability_index(benchmark::State& state) {
  const CaseFile file = load_case_file(FLEXURA_SOURCE "/examples/composite-beam.toml");
  const std::vector<std::string> random{
      "materials.s355.fy=lognormal(390,25)", "materials.s355.fu=lognormal(540,22)",
      "materials.slab.fcm=lognormal(38,5)",  "parts.slab.depth=normal(120,5)",
      "parts.beam.flange=normal(13.3,0.5)",  "model=lognormal(1,0.05)",
      "dead (kNm)=normal(250,25)",           "live (kNm)=gumbel(250,60)"};
  const Node flags = Node::table({{"random", random},
                                  {"correlation", "materials.s355.fy,materials.s355.fu=0.75"},
                                  {"require", "model*peak_moment>=dead+live"}});
  Node found;
  while (state.KeepRunning()) found = data_from(reliability_command(), flags, &file);
  state.counters["solves"] = number_at(found, {"solves"});
  state.counters["beta"] = number_at(found, {"beta"});
}
BENCHMARK(reliability_index)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace flexura::bench
