// Fits a law to a stress-strain test, with Huber's loss (Robust Statistics, 1981) against an upper
// yield point or a stray reading. A shift of strain for seating is kept only if the data show one.
#include <algorithm>
#include <cmath>

#include "analysis/calibration/cyclic_laws.hpp"
#include "analysis/calibration/fitting.hpp"

namespace flexura {

using namespace detail;

namespace {

// Each law as something to fit.

struct LawModel {
  std::vector<Parameter> parameters;
  std::vector<std::vector<Unknown>> starts;
  std::function<Material(const Values&)> build;  // With no strain limits.
  /// A bound is a constant, and cannot keep fu above fy. So some unknowns are gaps, such as
  /// fu - fy, and this turns those into the parameters.
  std::function<void(Values&)> add_gaps = [](Values&) {};
};

/// Where the eps_u of a law comes from. If it is fitted, it is the last parameter.
enum class Elongation {
  fitted,    // Not for ramberg-osgood: any point of its second stage would serve as (eps_u, fu).
  measured,  // The strain at the peak of the test; for rebar and ramberg-osgood.
  usual      // The default of the law.
};

// The EC2 law's k, Carreira and Chu's beta and the exponents must exceed 1, and stay clear of it.
constexpr double least_shape = 1.002;
constexpr double widest_move = 3000;  // As a factor on the start: almost free.

// Bounds on the starts alone, which keep every gap positive and plausible.
constexpr double least_gain = 0.02;  // fu - fy, over fy.
constexpr double longest_plateau = 0.04;
constexpr double least_start_shape = 1.1;

const MaterialOptions unlimited{.limit_compression = 10, .limit_tension = 10};

Parameter a_stress(const char* name) { return {.name = name, .dimension = Dimension::stress}; }
Parameter a_strain(const char* name) { return {.name = name, .dimension = Dimension::strain}; }
Unknown about(double start) { return {start, start / widest_move, start * widest_move}; }
Unknown exponent(double start, double most = 200) { return {start, least_shape, most}; }
double gain_of(const Coupon& c) { return std::max(c.peak.y - c.yield, least_gain * c.yield); }

// The quad-linear law, or a bar's. The gaps are fu - fy, the plateau, and the hardening after it.
LawModel plateau_model(const Coupon& c, bool bar, bool fit_eps_u, std::optional<double> eps_u) {
  LawModel model{{a_stress("fy"), a_stress("fu"), a_stress("E"), a_strain("eps_sh")}};
  if (bar) model.parameters.push_back({"power"});
  const std::size_t last = model.parameters.size();
  if (fit_eps_u) model.parameters.push_back(a_strain("eps_u"));
  const double end = c.points.back().x - c.offset;
  // The end of the plateau is the hardest to find, so it starts at several shares of the test.
  for (const double share : {0.02, 0.1, 0.25, 0.5}) {
    model.starts.push_back({about(c.yield), about(gain_of(c)), about(c.modulus),
                            about(std::min(share * end, longest_plateau))});
    if (bar) model.starts.back().push_back(exponent(3, 20));
    if (fit_eps_u) model.starts.back().push_back(about((1 - share) * end));
  }
  model.add_gaps = [=](Values& p) {
    p[1] += p[0];
    p[3] += p[0] / p[2];
    if (fit_eps_u) p[last] += p[3];
  };
  model.build = [=](const Values& p) {
    const std::optional<double> ultimate = fit_eps_u ? p[last] : eps_u;
    if (!bar) return quad_linear_steel({p[0], p[1], p[2], p[3], ultimate}, unlimited);
    return rebar({p[0], p[1], p[2], p[3], ultimate.value_or(Rebar().eps_u), p[4]}, unlimited);
  };
  return model;
}

LawModel ramberg_osgood_model(const Coupon& c, Metal metal, std::optional<double> eps_u) {
  LawModel model{{a_stress("fy"), a_stress("fu"), a_stress("E"), {"n"}, {"m"}}};
  // A round knee and a sharp one; and a test that ends at fu, or well short of it.
  for (const double n : {6.0, 140.0}) {
    for (const double gain : {gain_of(c), 3 * gain_of(c)})
      model.starts.push_back(
          {about(c.yield), about(gain), about(c.modulus), exponent(n), exponent(3)});
  }
  model.add_gaps = [](Values& p) { p[1] += p[0]; };
  model.build = [=](const Values& p) {
    return ramberg_osgood({p[0], p[1], metal, p[2], p[3], p[4], eps_u}, unlimited);
  };
  return model;
}

LawModel elastic_plastic_model(const Coupon& c) {
  const double slope = (c.peak.y - c.yield) / c.points.back().x;
  const Unknown hardening{.value = slope / c.modulus, .least = 0, .most = 0.99, .usual = 0.01};
  return {{a_stress("fy"), a_stress("E"), {"hardening"}},
          {{about(c.yield), about(c.modulus), hardening}},
          [](const Values& p) {
            return elastic_plastic({p[0], p[1], p[2]});
          }};
}

LawModel concrete_model(const Coupon& c, FitLaw law) {
  const double fc = c.peak.y;
  const double strain = std::max(c.peak_strain(), least_start_shape * fc / c.modulus);
  const double k = c.modulus * strain / fc;
  if (law == FitLaw::carreira_chu) {
    return {{a_stress("fc"), a_strain("eps_c"), {"beta"}},
            {{about(fc), about(strain), exponent(k / (k - 1))},
             {about(fc), about(strain), exponent(3)}},
            [](const Values& p) {
              return carreira_chu({p[0], p[1], p[2]}, unlimited);
            }};
  }
  // k = 1.05 Ecm eps_c1 / fcm starts as measured, and at 2. The gap in eps_c1 keeps it above 1.
  return {{a_stress("fcm"), a_stress("Ecm"), a_strain("eps_c1")},
          {{about(fc), about(c.modulus), about(strain - strain / k)},
           {about(fc), about(2 * fc / strain), about(strain / 2)}},
          [](const Values& p) {
            return ec2_concrete({.fcm = p[0], .Ecm = p[1], .eps_c1 = p[2]}, unlimited);
          },
          [](Values& p) { p[2] += least_shape * p[0] / (1.05 * p[1]); }};
}

LawModel law_model(const FitOptions& options, const Coupon& coupon, Elongation elongation) {
  const FitLaw law = options.law;
  const auto eps_u =
      elongation == Elongation::measured ? std::optional(coupon.peak_strain()) : std::nullopt;
  if (law == FitLaw::ramberg_osgood) return ramberg_osgood_model(coupon, options.metal, eps_u);
  if (law == FitLaw::elastic_plastic) return elastic_plastic_model(coupon);
  if (law == FitLaw::ec2 || law == FitLaw::carreira_chu) return concrete_model(coupon, law);
  return plateau_model(coupon, law == FitLaw::rebar, elongation == Elongation::fitted, eps_u);
}

// The fit of those models.

constexpr std::size_t most_points = 20'000;  // More cost time, and fix the law no better.
// Below this share of the yield stress, the grips may still be seating.
constexpr double seating_stress = 0.25;
constexpr double widest_shift = 8;  // Of a toe, in yield strains.
// They crowd towards the origin, to draw the knee.
constexpr int plotted_steps = 600;

// A test of steel that ends before this strain says nothing of eps_u.
constexpr double least_strain_for_fu = 0.04;
// A fitted peak beyond these multiples of the last strain is a guess.
constexpr double steel_overreach = 1.3;
constexpr double concrete_overreach = 1.25;
// The rms miss over the peak stress: more than a test's scatter, and no likeness at all.
constexpr double poor_coupon_fit = 0.04;
constexpr double failed_coupon_fit = 0.12;

bool is_steel(FitLaw law) { return law != FitLaw::ec2 && law != FitLaw::carreira_chu; }

// The means of runs of neighbours. They hold as much as the points of a fast logger, at less cost.
std::vector<Point> condensed(const std::vector<Point>& points) {
  const std::size_t run = (points.size() + most_points - 1) / most_points;
  std::vector<Point> means;
  for (std::size_t first = 0; first < points.size(); first += run) {
    const std::size_t count = std::min(run, points.size() - first);
    Point& mean = means.emplace_back();
    for (std::size_t i = first; i < first + count; ++i) {
      mean.x += points[i].x / static_cast<double>(count);
      mean.y += points[i].y / static_cast<double>(count);
    }
  }
  return means;
}

Values weights_of(const std::vector<Point>& points, const Coupon& coupon, bool steel) {
  Values along;
  for (const Point p : points) {
    // The elastic line is short in strain, but counts as much as all the rest.
    const double elastic = std::clamp((p.x - coupon.offset) / coupon.yield_strain(), 0.0, 1.0);
    along.push_back(p.x / coupon.points.back().x + (steel ? elastic : 0));
  }
  return even_weights(along);
}

// From each start, since a law with corners has local minima. Leaves the loss set in `problem`.
Solution robust_minimum(LeastSquares& problem, const std::vector<std::vector<Unknown>>& starts) {
  Solution best;
  for (const std::vector<Unknown>& start : starts) {
    const Solution found = minimise(problem, start);
    if (found.cost < best.cost) best = found;
  }
  // Outliers inflate the first estimate of the scatter. It settles in a few rounds.
  for (int round = 0; round < 4 && best.cost < HUGE_VAL; ++round) {
    Values misses = problem.residuals(values_of(best.unknowns));
    for (double& miss : misses) miss = std::abs(miss);
    std::sort(misses.begin(), misses.end());
    constexpr double least_miss = 1e-3;  // Keeps exact data from making every point an outlier.
    constexpr double medians = 3;        // About two standard deviations of normal noise.
    problem.outlier = std::max(medians * misses[misses.size() / 2], least_miss);
    best = minimise(problem, best.unknowns);
  }
  return best;
}

// One fit. With a toe, a last parameter shifts the strain, and the lowest stresses are left out.
Fit attempt(const Coupon& coupon, const FitOptions& options, Elongation elongation, bool toe) {
  LawModel model = law_model(options, coupon, elongation);
  Fit fit{.parameters = model.parameters, .left_out = coupon.left_out};
  const double yield_strain = coupon.yield_strain();
  for (const Point p : coupon.points) {
    const bool seating = p.y < seating_stress * coupon.yield && p.x < coupon.offset + yield_strain;
    (toe && seating ? fit.left_out : fit.used).push_back(p);
  }
  if (toe) {
    fit.parameters.push_back({"the toe's shift"});
    const double reach = widest_shift * yield_strain;
    for (std::vector<Unknown>& start : model.starts)
      start.push_back({coupon.offset, coupon.offset - reach, coupon.offset + reach, yield_strain});
  }
  const double sign = is_steel(options.law) ? 1 : -1;
  const auto misses = [&](const Values& values, const std::vector<Point>& at) {
    const Material material = model.build(values);
    const double shift = toe ? values.back() : 0;
    Values all(at.size());
    for (std::size_t i = 0; i < at.size(); ++i)
      all[i] = (sign * material.stress(sign * (at[i].x - shift)) - at[i].y) / coupon.peak.y;
    return all;
  };
  const std::vector<Point> points = condensed(fit.used);
  LeastSquares problem{.weights = weights_of(points, coupon, is_steel(options.law))};
  problem.residuals = [&](Values values) {
    model.add_gaps(values);
    return misses(values, points);
  };
  Solution best = robust_minimum(problem, model.starts);
  if (best.cost == HUGE_VAL) {
    fit.parameters.clear();
    fit.failure = failed(
        "no-fit", "no values of this law come near the data; check the columns and their units");
    return fit;
  }

  // The standard errors are those of the law's own parameters, and not of the gaps.
  Values values = values_of(best.unknowns);
  model.add_gaps(values);
  for (std::size_t j = 0; j < values.size(); ++j) best.unknowns[j].value = values[j];
  problem.residuals = [&](const Values& own) { return misses(own, points); };
  record_solution(problem, best, fit);
  fit.rms = root_mean_square(misses(values, fit.used)) * coupon.peak.y;
  const Material material = model.build(values);
  const double shift = toe ? values.back() : 0;
  for (int i = 0; i <= plotted_steps; ++i) {
    const double strain = (fit.used.back().x - shift) * std::pow(1.0 * i / plotted_steps, 2);
    fit.fitted.push_back({shift + strain, sign * material.stress(sign * strain)});
  }
  return fit;
}

Fit with_or_without_toe(const Coupon& coupon, const FitOptions& options, Elongation elongation) {
  // Concrete curves from the start, so a shift could as well hide a law of the wrong shape. It
  // needs the sign of a real toe: a lower part that points to the right of the origin.
  if (is_steel(options.law) || coupon.offset > 0) {
    Fit fit = attempt(coupon, options, elongation, true);
    const Parameter shift = fit.failure ? Parameter() : fit.parameters.back();
    constexpr double beyond_chance = 3.5;                    // Standard errors.
    const double negligible = 1e-3 * coupon.yield_strain();  // For data with no noise.
    if (std::abs(shift.value) >
        beyond_chance * shift.standard_error.value_or(HUGE_VAL) + negligible) {
      fit.parameters.pop_back();
      for (Parameter& parameter : fit.parameters) parameter.correlations.erase(shift.name);
      add_note(fit.messages, "seating-toe", "a seating toe shifts the measured strain by {:.3g} ‰",
               1e3 * shift.value);
      return fit;
    }
  }
  return attempt(coupon, options, elongation, false);
}

// For a law whose eps_u the fit cannot find.
Fit with_set_eps_u(const Coupon& coupon, const FitOptions& options) {
  const bool measured =
      options.law != FitLaw::quad_linear && coupon.peak_strain() >= least_strain_for_fu;
  Fit fit =
      with_or_without_toe(coupon, options, measured ? Elongation::measured : Elongation::usual);
  if (fit.failure) return fit;
  if (!measured) {
    add_warning(fit.messages, "eps-u-default",
                "the data do not show eps_u, so it keeps its default, and fu is extrapolated");
    return fit;
  }
  fit.parameters.push_back({"eps_u", coupon.peak_strain(), {}, Dimension::strain});
  add_note(fit.messages, "eps-u-at-peak",
           "eps_u is not fitted: it is the strain at the greatest stress");
  const auto necks = [&](Point p) { return p.x > coupon.points.back().x; };
  if (std::none_of(coupon.left_out.begin(), coupon.left_out.end(), necks)) {
    add_warning(
        fit.messages, "peak-not-reached",
        "the stress never falls; if the test stopped before its peak, fu and eps_u are too low");
  }
  return fit;
}

// `end` is the last strain of the test.
Fit best_fit(const Coupon& coupon, const FitOptions& options, double end) {
  if (options.law == FitLaw::ramberg_osgood) return with_set_eps_u(coupon, options);
  Fit fit = with_or_without_toe(coupon, options, Elongation::fitted);
  if (fit.failure || fit.parameters.back().name != "eps_u") return fit;
  const Parameter& eps_u = fit.parameters.back();
  if (end < least_strain_for_fu || !eps_u.standard_error) return with_set_eps_u(coupon, options);
  if (eps_u.value <= steel_overreach * end) return fit;
  // A bar breaks at eps_u, so it must not be given more than the test has shown.
  if (options.law == FitLaw::rebar) return with_set_eps_u(coupon, options);
  add_warning(fit.messages, "fu-extrapolated",
              "the data stop short of eps_u, so fu is extrapolated");
  return fit;
}

}  // namespace

Fit fit_law(const std::vector<StressPoint>& measured, const FitOptions& options) {
  if (is_cyclic(options)) return fit_cycles({measured}, options);
  if (!options.fix.empty() || !options.start.empty()) {
    throw InputError(options.fix.empty() ? "start" : "fix",
                     "fix and start belong to the cyclic laws, such as steel02");
  }
  const bool steel = is_steel(options.law);
  const Coupon coupon = prepare_coupon(measured, steel, options.true_stress);
  const double end = coupon.points.back().x - coupon.offset;
  Fit fit = best_fit(coupon, options, end);
  if (fit.failure) return with_texts(fit);
  const std::size_t peak_strain = options.law == FitLaw::ec2 ? 2 : 1;
  demand(steel || fit.parameters[peak_strain].value <= concrete_overreach * end, "data-never-yield",
         "the data never yield: they stop well short of the peak, which must be measured");
  if (fit.rms > failed_coupon_fit * coupon.peak.y) {
    fit.failure = failed("fit-misses",
                         "this law does not describe the data: the best fit misses by {:.3g} rms",
                         as_stress(fit.rms));
  } else if (fit.rms > poor_coupon_fit * coupon.peak.y) {
    add_warning(fit.messages, "poor-fit", "the law fits poorly; look at the plot");
  }
  warn_of_modulus(fit.messages, coupon.modulus, steel);
  return with_texts(fit);
}

}  // namespace flexura
