// Interaction surfaces that solve for local buckling at each point, on one thread.
#include "flexura/buckling.hpp"
#include "flexura/case.hpp"
#include "flexura/jobs.hpp"
#include "measure.hpp"

namespace flexura::bench {
namespace {

// No symmetry spares it any of its points.
constexpr const char* unequal_zed = R"(
  format = 1
  csm.slenderness = "auto"
  materials.steel = { law = "quad-linear", fy = 355, fu = 490 }
  [[parts]]
  material = "steel"
  shape = "sheet"
  thickness = 2
  radius = 3
  points = [[-60, 20], [-60, 0], [0, 0], [0, 180], [75, 180], [75, 165]])";

// A case remembers some of its buckling, so each surface is of a new one.
template <class Read>
void slender_surface(benchmark::State& state, Read read) {
  while (state.KeepRunning()) {
    const auto surface = jobs::interaction(read(), jobs::Extent::surface);
    if (surface.failure) state.SkipWithError("the surface has failed");
    state.counters["points"] = static_cast<double>(surface.points.size());
  }
}

void example_surface(benchmark::State& state, const std::string& name) {
  slender_surface(state, [&] { return load_case(FLEXURA_SOURCE "/examples/" + name + ".toml"); });
}
BENCHMARK_CAPTURE(example_surface, stainless_tube, "stainless-tube")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(example_surface, steel_beam, "steel-beam")->Unit(benchmark::kMillisecond);

void zed_surface(benchmark::State& state) {
  slender_surface(state, [] { return parse_case(unequal_zed); });
}
BENCHMARK(zed_surface)->Unit(benchmark::kMillisecond);

// With every point of the curve, as `flexura buckling` gives it.
void signature_curve(benchmark::State& state) {
  const Section zed = parse_case(unequal_zed).section;
  while (state.KeepRunning()) benchmark::DoNotOptimize(local_buckling(zed).critical_stress);
}
BENCHMARK(signature_curve)->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace flexura::bench
