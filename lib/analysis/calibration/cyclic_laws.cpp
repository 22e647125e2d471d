#include "analysis/calibration/cyclic_laws.hpp"

#include <algorithm>
#include <random>

#include "analysis/calibration/loops.hpp"

namespace flexura::detail {
namespace {

constexpr double widest_ratio = 100;  // By which a value may differ from its start.

// Over the first part of a leg, until the stress has changed by half its peak. Strain is regressed
// on stress, by which the points were chosen.
std::optional<double> first_slope(std::span<const Point> leg, Point from, double peak) {
  Point sum = from;
  double xy = from.x * from.y;
  double yy = from.y * from.y;
  double count = 1;
  for (const Point p : leg) {
    const double change = std::abs(p.y - from.y);
    if (change > peak / 2 && yy - sum.y * sum.y / count > 0.005 * peak * peak) break;
    sum = sum + p;
    xy += p.x * p.y;
    yy += p.y * p.y;
    ++count;
  }
  const double slope = (yy - sum.y * sum.y / count) / (xy - sum.x * sum.y / count);
  return slope > 0 && std::isfinite(slope) ? std::optional(slope) : std::nullopt;
}

// The median of those slopes, over the first loading and the first few reversals.
double rough_modulus(std::span<const FitTest> tests) {
  constexpr std::size_t most_legs = 5;
  Values slopes;
  for (const FitTest& test : tests) {
    std::vector<std::size_t> turns = turning_points(test.measured);
    turns.resize(std::min(turns.size(), most_legs));
    std::size_t first = 0;
    for (const std::size_t turn : turns) {
      const std::span leg = std::span(test.measured).subspan(first, turn + 1 - first);
      // The origin would tilt the first line, if the gauge was not set to zero.
      const bool starts_low = std::abs(test.measured[0].y) < test.peak / 5;
      const Point from = first > 0    ? test.measured[first - 1]
                         : starts_low ? test.measured[0]
                                      : Point();
      if (const auto slope = first_slope(leg, from, test.peak)) slopes.push_back(*slope);
      first = turn + 1;
    }
  }
  demand(!slopes.empty(), "data-not-elastic", "the data have no rising, elastic part");
  std::ranges::sort(slopes);
  return slopes[slopes.size() / 2];
}

// At 0.2 % of plastic strain, or at half the most that a gentle test has.
double rough_yield(std::span<const FitTest> tests, double modulus) {
  constexpr double beyond_noise = 0.15;  // Of the elastic strain.
  for (const FitTest& test : tests) {
    const auto plastic = [&](Point p) { return std::abs(p.x - p.y / modulus); };
    const double most = plastic(std::ranges::max(test.measured, {}, plastic));
    if (most < beyond_noise * test.peak / modulus) continue;
    const auto yielded = [&](Point p) { return plastic(p) >= std::min(0.002, most / 2); };
    return std::max(std::abs(std::ranges::find_if(test.measured, yielded)->y), test.peak / 4);
  }
  return 0;
}

// It keeps its sign.
LawUnknown of_size(const char* name, Dimension dimension, double start) {
  const double small = start / widest_ratio;
  const double large = start * widest_ratio;
  return {{start, std::min(small, large), std::max(small, large)}, name, dimension};
}

LawUnknown stress_key(const char* name, double start) {
  return of_size(name, Dimension::stress, start);
}

LawUnknown strain_key(const char* name, double start) {
  return of_size(name, Dimension::strain, start);
}

LawUnknown held_at(const char* name, double value, Dimension dimension = Dimension::plain) {
  return {{value}, name, dimension, {}, true};
}

LawUnknown or_else(LawUnknown unknown, double fallback) {
  unknown.fallback = fallback;
  return unknown;
}

// Coarse data may have no point on an elastic branch. Their first slope is then too low, and one
// point's noise can seem to fix the modulus. So that of steel is tried too.
LawUnknown modulus_key(const char* name, const RoughFigures& data) {
  LawUnknown modulus = or_else(stress_key(name, data.modulus), 2e5);
  modulus.doubted_beyond = 0.15;
  return modulus;
}

LawUnknown peak_strain_key(const char* name, const RoughFigures& data) {
  LawUnknown strain = strain_key(name, -data.peak.x);
  strain.last_seen = data.end.x;
  return strain;
}

// Over E. Half of the gain since yield is taken to be isotropic.
double rough_hardening(const RoughFigures& data) {
  return std::clamp((data.peak.y - data.yield) / (2 * data.end.x * data.modulus), 0.002, 0.1);
}

// The elastic range grows by a1 (range / a2)^0.8, so only one of each pair can be found.
std::vector<LawUnknown> bilinear_keys(const RoughFigures& data, std::vector<LawUnknown> knee,
                                      double a2) {
  std::vector<LawUnknown> keys{stress_key("Fy", data.yield),
                               modulus_key("E0", data),
                               {{rough_hardening(data), 0, 0.9, 0.01}, "b"}};
  keys.insert(keys.end(), knee.begin(), knee.end());
  const double usual = 0.03 * std::pow(a2, 0.8);
  const Unknown growth{usual / 3, 0, usual * widest_ratio, usual};
  keys.insert(keys.end(), {or_else({growth, "a1"}, 0), held_at("a2", a2),
                           or_else({growth, "a3"}, 0), held_at("a4", a2)});
  return keys;
}

// The fallbacks are the defaults of OpenSees. The other start has rounder first loops.
std::vector<LawUnknown> knee_keys() {
  return {{{18, 1, 200}, "R0", Dimension::plain, 15, false, 7},
          {{0.9, 0, 0.999, 1}, "cR1", Dimension::plain, 0.925, false, 0.7},
          {{0.2, 1e-3, 100, 0.3}, "cR2", Dimension::plain, 0.15, false, 1}};
}

// With the signs of OpenSees. If the test ends on the falling line, only its slope is known, so it
// is taken to end there.
std::vector<LawUnknown> kent_park_keys(const RoughFigures& data) {
  const double end = std::max(data.end.x, 1.5 * data.peak.x);
  LawUnknown epsU = or_else(strain_key("epsU", -(data.peak.x + 3 * end) / 4), -end);
  epsU.last_seen = 0.9 * data.end.x;
  epsU.other_start = -(2 * data.peak.x + end) / 3;
  const Unknown residual{-std::max(data.end.y, 0.05 * data.peak.y), -2 * data.peak.y, 0,
                         data.peak.y / 2};
  return {stress_key("fpc", -data.peak.y), peak_strain_key("epsc0", data),
          or_else({residual, "fpcu", Dimension::stress}, -0.2 * data.peak.y), epsU};
}

LawUnknown tensile_strength(const char* name, const RoughFigures& data, double fallback) {
  const double usual = 0.1 * data.peak.y;
  const Unknown strength{std::max(data.tension, usual / 10), 0, data.peak.y, usual};
  return or_else({strength, name, Dimension::stress}, fallback);
}

std::vector<LawUnknown> concrete02_keys(const RoughFigures& data) {
  std::vector<LawUnknown> keys = kent_park_keys(data);
  const double usual_Ets = 0.1 * data.peak.y / data.peak.x;
  keys.insert(keys.end(), {{{0.1, 1e-3, 0.99, 0.1}, "lambda", Dimension::plain, 0.1, false, 0.3},
                           tensile_strength("ft", data, 0.1 * data.peak.y),
                           or_else(stress_key("Ets", usual_Ets), usual_Ets)});
  return keys;
}

// Crushing is a jump, which no slope leads to. So ecu lies just past the last stress of the data.
std::vector<LawUnknown> concrete04_keys(const RoughFigures& data) {
  const double modulus = std::max(data.modulus, 1.3 * data.peak.y / data.peak.x);
  LawUnknown Ec = stress_key("Ec", modulus);
  Ec.other_start = 2 * data.peak.y / data.peak.x;
  LawUnknown ecu = held_at("ecu", -data.last_carrying, Dimension::strain);
  ecu.remark = data.crushes ? note("ecu-from-data",
                                   "ecu is not fitted: it is where the measured stress ends")
                            : warning("parameter-not-determined",
                                      "the data show no crushing, so ecu is only their greatest "
                                      "strain, past which the law "
                                      "carries nothing; fix it at a better value");
  std::vector<LawUnknown> keys{stress_key("fc", -data.peak.y), peak_strain_key("ec", data), ecu,
                               Ec};
  if (data.tension < 0.04 * data.peak.y) return keys;
  const double end_of_tension = 10 * data.tension / modulus;
  keys.insert(keys.end(),
              {tensile_strength("fct", data, 0),
               or_else(strain_key("et", end_of_tension), end_of_tension), held_at("beta", 0.1)});
  return keys;
}

}  // namespace

RoughFigures rough_figures(std::span<const FitTest> tests) {
  RoughFigures data{.modulus = rough_modulus(tests)};
  data.yield = rough_yield(tests, data.modulus);
  for (const FitTest& test : tests) {
    for (const Point p : test.measured) {
      const Point size{std::abs(p.x), std::abs(p.y)};
      if (size.y > data.peak.y) {
        data.peak = size;
        data.in_compression = p.y < 0;
      }
      if (size.x > data.end.x) data.end = size;
      if (size.y > 0.05 * test.peak) data.last_carrying = std::max(data.last_carrying, size.x);
      data.tension = std::max(data.tension, p.y);
    }
  }
  data.peak.x = std::max(data.peak.x, data.peak.y / data.modulus);
  data.crushes = data.end.x > 1.05 * data.last_carrying;
  data.last_carrying *= 1.001;
  return data;
}

std::vector<LawUnknown> unknowns_of(FitLaw law, const RoughFigures& data) {
  demand(data.yield > 0, "data-never-yield",
         "the data never yield: they stay on one straight line");
  if (law == FitLaw::steel01) return bilinear_keys(data, {}, 55);
  if (law == FitLaw::steel02) return bilinear_keys(data, knee_keys(), 1);
  if (law == FitLaw::concrete01) return kent_park_keys(data);
  if (law == FitLaw::concrete02) return concrete02_keys(data);
  if (law == FitLaw::concrete04) return concrete04_keys(data);
  const double yield_strain = data.yield / data.modulus;
  if (law == FitLaw::elasticpp) {
    return {modulus_key("E", data), strain_key("epsyP", yield_strain),
            or_else(strain_key("epsyN", -yield_strain), -yield_strain)};
  }
  const double H = rough_hardening(data) * data.modulus;
  const double usual = data.modulus / 100;
  return {modulus_key("E", data),
          stress_key("sigmaY", data.yield),
          or_else({{H / 10, 0, data.modulus, usual}, "H_iso", Dimension::stress}, 0),
          {{H, 0, 10 * data.modulus, usual}, "H_kin", Dimension::stress}};
}

std::vector<Values> own_starts(const std::vector<LawParameter>& parameters,
                               const std::vector<std::optional<double>>& given,
                               const RoughFigures& data,
                               const std::function<double(const Values&)>& cost) {
  constexpr int searches = 6;
  constexpr int most_rounds = 4;
  constexpr std::size_t most_starts = 3;
  const double yield = data.yield > 0 ? data.yield : data.peak.y;
  Values likely{yield, data.modulus, data.modulus / 100, yield / data.modulus, data.peak.x, 0.02,
                1,     10,           yield / 4,          data.modulus / 10};
  if (data.in_compression) likely.insert(likely.end(), {-data.peak.y, -data.peak.x});

  std::minstd_rand dice;  // NOLINT(cert-msc51-cpp): a fit must give the same every time.
  std::map<Values, double> costs;
  const auto cost_at = [&](const Values& values) {
    const auto [known, is_new] = costs.try_emplace(values);
    return is_new ? known->second = cost(values) : known->second;
  };
  std::vector<Values> starts;
  for (int search = 0; search < searches; ++search) {
    Values best;
    for (std::size_t j = 0; j < parameters.size(); ++j) {
      const double any = likely[dice() % likely.size()];
      best.push_back(given[j].value_or(parameters[j].usual.value_or(any)));
    }
    // Each in turn takes whichever figure fits best. A default is changed only in later searches.
    for (int round = 0; round < most_rounds; ++round) {
      for (std::size_t j = 0; j < best.size(); ++j) {
        if (given[j] || (parameters[j].usual.value_or(0) != 0 && search < searches / 2)) continue;
        for (const double figure : likely) {
          Values next = best;
          next[j] = figure;
          if (cost_at(next) < cost_at(best)) best = next;
        }
      }
    }
    if (std::ranges::count(starts, best) == 0) starts.push_back(best);
  }
  std::ranges::stable_sort(starts, {}, cost_at);
  starts.resize(std::min(starts.size(), most_starts));
  return starts;
}

}  // namespace flexura::detail
