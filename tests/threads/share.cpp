// Many threads share one section, and each must get the same result. It stands alone so that
// ThreadSanitizer needs only the core.
#include <algorithm>
#include <cmath>
#include <flexura/flexura.hpp>
#include <thread>

int main() {
  using namespace flexura;
  const Section section(
      {{circle({500}), ec2_concrete({.fcm = 38}, {.tension = Tension::softening})},
       {i_section(profile_size("HEB 200")), quad_linear_steel({355, 490})}},
      {{elastic_plastic({500, 2e5}), bar_ring(6, {0, 250}, 200, 30), 20}});
  const FibreSection shared(section);
  const auto work = [&] {
    SectionState point(shared);
    for (int i = 0; i < 200; ++i) {
      point.set_trial({-1e-3, 2e-5 * std::sin(0.1 * i), 1e-5 * std::cos(0.3 * i)});
      i % 3 == 0 ? point.revert() : point.commit();
    }
    return point.response().mx + moment_curvature(section).peak.moment;
  };
  std::vector<double> results(8);
  std::vector<std::jthread> threads;
  threads.reserve(results.size());
  for (double& result : results) threads.emplace_back([&] { result = work(); });
  threads.clear();
  return std::count(results.begin(), results.end(), work()) == 8 ? 0 : 1;
}
