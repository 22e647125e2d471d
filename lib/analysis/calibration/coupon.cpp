// A test file holds more than the law: noise, seating, unloading loops, necking and fracture. This
// keeps the loading curve, and reads rough figures from it. The thresholds are rules of thumb.

#include <algorithm>
#include <cmath>

#include "analysis/calibration/fitting.hpp"

namespace flexura::detail {
namespace {

using Points = std::vector<Point>;
constexpr std::size_t fewest = 10;  // Twice the parameters of the largest law.

// Rows are shuffled if their mean step is over this share of the whole range of strain.
constexpr double shuffled_step = 0.1;
// A point behind the furthest is unloading, and not noise, below this share of that one's stress.
constexpr double unloaded = 0.9;

// Shares of the peak stress.
constexpr double most_reversal = 0.3;  // More, of the other sign, is no offset of the load cell.
constexpr double elastic_from = 0.15;  // Above the seating,
constexpr double elastic_to = 0.45;    // and below where concrete bends over.
constexpr double least_yield = 0.4;    // Lower down, an offset in strain is only seating.
constexpr double necked = 0.985;       // Steel past its peak no longer strains evenly.
constexpr double crushed = 0.2;        // Concrete is followed well down its falling branch.

constexpr double proof_strain = 0.002;
// The points past yield that it takes to show a plateau, and how far that may sag from its start.
constexpr std::size_t fewest_yielded = 3;
constexpr double plateau_sag = 0.95;
// Concrete has bent over once its inelastic strain is this share of its elastic strain.
constexpr double bent_over = 0.1;

Points magnitudes(const std::vector<StressPoint>& measured, bool steel, bool true_stress) {
  check_strains(measured, steel);
  Point sum;
  for (const auto [strain, stress] : measured) sum = {sum.x + strain, sum.y + stress};
  Points points;
  points.reserve(measured.size());
  for (StressPoint p : measured) {
    // Concrete is tested in compression, whatever sign the file gives it.
    if (true_stress) p = as_engineering(p, steel || sum.x < 0 ? 1 : -1);
    points.push_back({sum.x < 0 ? -p.strain : p.strain, sum.y < 0 ? -p.stress : p.stress});
  }
  const bool strained = std::ranges::any_of(points, [](Point p) { return p.x != 0; });
  const auto [low, high] =
      std::minmax_element(points.begin(), points.end(), [](Point a, Point b) { return a.y < b.y; });
  demand(high->y > 0 && strained, "data-empty", "the data hold no stress, or no strain");
  demand(low->y > -most_reversal * high->y, "data-cyclic",
         "the stress changes sign, as in a cyclic test; give a test in one direction, or fit a "
         "cyclic law, such as steel02");
  return points;
}

void keep_loading(Points all, Coupon& coupon) {
  const auto by_strain = [](Point a, Point b) { return a.x < b.x; };
  double travel = 0;
  for (std::size_t i = 1; i < all.size(); ++i) travel += std::abs(all[i].x - all[i - 1].x);
  const double range = std::max_element(all.begin(), all.end(), by_strain)->x;
  // Rows that are not in the order of the test cannot show unloading.
  if (all.front().x > range / 2 ||
      travel > shuffled_step * range * static_cast<double>(all.size())) {
    std::stable_sort(all.begin(), all.end(), by_strain);
  }
  Point furthest = all.front();
  for (const Point p : all) {
    const bool unloading = p.x < furthest.x && p.y < unloaded * furthest.y;
    (unloading ? coupon.left_out : coupon.points).push_back(p);
    if (p.x > furthest.x) furthest = p;
  }
  std::stable_sort(coupon.points.begin(), coupon.points.end(), by_strain);
}

// A running median, which ignores noise and a short upper yield point.
std::vector<double> smoothed(const Points& points) {
  // About a twentieth of the record, but never so many points as to round the knee.
  const std::size_t reach = std::clamp<std::size_t>(points.size() / 40, 1, 25);
  std::vector<double> result;
  std::vector<double> window;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::size_t half = std::min({reach, i, points.size() - 1 - i});
    window.clear();
    for (std::size_t j = i - half; j <= i + half; ++j) window.push_back(points[j].y);
    std::sort(window.begin(), window.end());
    result.push_back(window[half]);
  }
  return result;
}

// Regresses strain on stress, by which the points were chosen.
void find_elastic_line(Coupon& coupon, const std::vector<double>& smooth) {
  Points early;
  for (std::size_t i = 0;
       i < smooth.size() && (smooth[i] < elastic_to * coupon.peak.y || early.empty()); ++i) {
    if (smooth[i] > elastic_from * coupon.peak.y) early.push_back(coupon.points[i]);
  }
  Point mean;
  const auto count = static_cast<double>(early.size());
  for (const Point p : early) mean = {mean.x + p.x / count, mean.y + p.y / count};
  double xy = 0;
  double yy = 0;
  for (const Point p : early) {
    xy += (p.x - mean.x) * (p.y - mean.y);
    yy += (p.y - mean.y) * (p.y - mean.y);
  }
  coupon.modulus = early.size() > 2 && xy > 0 ? yy / xy : mean.y / mean.x;
  demand(coupon.modulus > 0 && std::isfinite(coupon.modulus), "data-not-elastic",
         "the data have no rising, elastic part");
  coupon.offset = mean.x - mean.y / coupon.modulus;
}

}  // namespace

Coupon prepare_coupon(const std::vector<StressPoint>& measured, bool steel, bool true_stress) {
  const auto long_enough = [](std::size_t count) {
    demand(count >= fewest, "data-too-short",
           "the data are too short: {} usable points, and a fit needs at least {}", count, fewest);
  };
  long_enough(measured.size());
  Coupon coupon;
  keep_loading(magnitudes(measured, steel, true_stress), coupon);
  Points& points = coupon.points;
  long_enough(points.size());
  const std::vector<double> smooth = smoothed(points);
  const auto top =
      static_cast<std::size_t>(std::max_element(smooth.begin(), smooth.end()) - smooth.begin());
  coupon.peak = {points[top].x, smooth[top]};
  demand(coupon.peak.y > 0, "data-empty", "the data hold no stress");
  find_elastic_line(coupon, smooth);

  std::size_t end = points.size();
  while (end > top + 1 && smooth[end - 1] < (steel ? necked : crushed) * coupon.peak.y) --end;
  std::size_t yield = 0;
  const auto inelastic = [&](std::size_t i) {
    return points[i].x - coupon.offset - smooth[i] / coupon.modulus;
  };
  if (steel) {
    while (yield < points.size() &&
           (inelastic(yield) < proof_strain || smooth[yield] < least_yield * coupon.peak.y))
      ++yield;
    // An upper yield point may be the highest stress of all.
    if (yield + fewest_yielded > end && yield < points.size()) {
      end = points.size();
      while (smooth[end - 1] < plateau_sag * smooth[yield]) --end;
    }
    demand(yield + fewest_yielded <= end, "data-never-yield",
           "the data never yield: they must go well past 0.2 % plastic strain");
  } else {
    yield = top;
    demand(inelastic(end - 1) > bent_over * smooth[end - 1] / coupon.modulus, "data-never-yield",
           "the data never yield: they must bend over towards a peak");
  }
  coupon.yield = smooth[yield];
  coupon.left_out.insert(coupon.left_out.end(), points.begin() + static_cast<std::ptrdiff_t>(end),
                         points.end());
  points.resize(end);
  long_enough(end);
  return coupon;
}

}  // namespace flexura::detail
