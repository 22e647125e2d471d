// Fits a law with history to cyclic tests of coupons. One fibre is taken through the measured
// strains. Each start is fitted to a few hundred of the points, and the best of them to all.
#include <algorithm>
#include <numeric>

#include "analysis/calibration/cyclic_laws.hpp"
#include "analysis/calibration/loops.hpp"
#include "flexura/fibre_section.hpp"
#include "laws/user/checked_law.hpp"
#include "support/require.hpp"
#include "support/words.hpp"

namespace flexura {

using namespace detail;

namespace {

constexpr std::size_t most_coupon_points = 4000;  // More cost time, and fix the law no better.
constexpr std::size_t rough_points = 250;
constexpr std::size_t searched_points = 60;
constexpr Effort roughly{
    .step = 1e-6, .central = false, .tolerance = 1e-3, .iterations = 40, .first_radius = 100};
constexpr Effort closely{.step = 1e-6,
                         .central = false,
                         .tolerance = 1e-6,
                         .least_move = 1e-7,
                         .iterations = 150,
                         .first_radius = 1e4};

// The rms miss over the peak stress. A bilinear law misses real loops by about a tenth.
constexpr double poor_coupon_loops = 0.06;
constexpr double failed_coupon_loops = 0.25;

// In engineering terms, with concrete's compression negative.
std::vector<Point> coupon_points(const std::vector<StressPoint>& measured, bool concrete,
                                 bool true_stress) {
  check_strains(measured, !concrete);
  double sum = 0;
  for (const StressPoint p : measured) sum += p.stress;
  const double sign = concrete && sum > 0 ? -1 : 1;
  std::vector<Point> points;
  for (StressPoint p : measured) {
    p = {sign * p.strain, sign * p.stress};
    if (true_stress) p = as_engineering(p, 1);
    points.push_back({p.strain, p.stress});
  }
  return points;
}

// A gauge that was not set to zero, or grips that bed in, move the first elastic line off the
// origin. Gives the strain at which it has no stress, if that is clearly not zero.
std::optional<double> strain_offset(const FitTest& test, double modulus, bool cracks) {
  Values offsets;
  for (const Point p : test.measured) {
    if (std::abs(p.y) > test.peak / 3) break;
    // Concrete that is pulled first soon leaves that line.
    if (cracks && p.x - test.measured[0].x > 0.1 * test.peak / modulus) {
      offsets.resize(1);
      break;
    }
    offsets.push_back(p.x - p.y / modulus);
  }
  if (offsets.empty()) return std::nullopt;
  const auto count = static_cast<double>(offsets.size());
  const double mean = std::reduce(offsets.begin(), offsets.end()) / count;
  for (double& offset : offsets) offset -= mean;
  const double least = (count > 2 ? 0.04 : 0.1) * test.peak / modulus;
  const double by_chance = 3 * root_mean_square(offsets) / std::sqrt(count);
  // A gentle test may have cycled for long below that stress, but its first point still shows.
  const double first = test.measured[0].x - test.measured[0].y / modulus;
  return std::abs(mean) > least + by_chance && first / mean > 0.5 ? std::optional(mean)
                                                                  : std::nullopt;
}

class CouponFit {
 public:
  CouponFit(const Loop& loop, const std::vector<std::vector<StressPoint>>& tests,
            const FitOptions& options)
      : loop_(loop),
        options_(options),
        concrete_(!options.own_law && options.law >= FitLaw::concrete01) {
    if (tests.empty() || tests.size() > most_tests)
      throw InputError("data", "a fit takes from 1 to 100 tests");
    const auto model = [this](const Values& free, const Values& path) {
      return stresses(all_values(free), path);
    };
    for (const std::vector<StressPoint>& test : tests)
      tests_.push_back(
          {coupon_points(test, concrete_, options.true_stress), model, Dimension::stress});
    remove_offsets();
  }

  Fit run() {
    JointFit whole = joint(most_coupon_points, closely);
    const RoughFigures data = rough_figures(whole.tests);
    const std::vector<std::vector<Unknown>> starts = starts_from(data);
    const JointFit thinned = joint(rough_points, roughly);
    Solution best;
    for (const std::vector<Unknown>& start : starts) {
      const Solution found = minimise(thinned.problem(), start);
      if (found.cost < best.cost) best = found;
    }
    if (best.cost == HUGE_VAL) refuse(whole, starts.front());
    best = minimise(whole.problem(), best.unknowns);
    if (best.cost == HUGE_VAL) refuse(whole, best.unknowns);
    best = with_fallbacks(whole, whole.with_best_paths(best));

    for (const LawUnknown& key : keys_) {
      if (!key.held) fit_.parameters.push_back({.name = key.name, .dimension = key.dimension});
    }
    whole.record(best, values_of(best.unknowns), poor_coupon_loops, failed_coupon_loops, fit_);
    add_held_keys();
    if (options_.own_law) return with_texts(fit_);
    if (concrete_) warn_of_modulus(fit_.messages, data.modulus, false);
    if (!concrete_) note_modulus(data);
    add_messages(fit_.messages, material(all_values(values_of(best.unknowns))).law().warnings);
    return with_texts(fit_);
  }

 private:
  [[nodiscard]] JointFit joint(std::size_t points, const Effort& effort) const {
    JointFit all{.effort = effort, .loop = loop_};
    for (const CyclicTest& test : tests_) all.tests.push_back(history_test(test, points));
    return all;
  }

  void remove_offsets() {
    const std::vector<FitTest> ready = joint(most_coupon_points, closely).tests;
    const double modulus = rough_figures(ready).modulus;
    for (std::size_t i = 0; i < tests_.size(); ++i) {
      const std::optional<double> offset = strain_offset(ready[i], modulus, concrete_);
      if (!offset) continue;
      for (Point& p : tests_[i].measured) p.x -= *offset;
      add_note(fit_.messages, "strain-offset",
               "the first loading shows a strain of {:.3g} at no stress, which is taken off",
               *offset);
    }
  }

  [[nodiscard]] Values all_values(const Values& free) const {
    Values values;
    auto next = free.begin();
    for (const LawUnknown& key : keys_) values.push_back(key.held ? key.value : *next++);
    return values;
  }

  [[nodiscard]] Material material(const Values& values) const {
    std::vector<LawKey> keys;
    for (const LawUnknown& key : keys_) keys.emplace_back(key.name, values[keys.size()]);
    return make_material(fit_law_names.at(static_cast<std::size_t>(options_.law)), keys);
  }

  [[nodiscard]] Values stresses(const Values& values, const Values& path) const {
    if (options_.own_law) return own_stresses(values, path);
    const Fibre fibre{material(values), {}, 1};
    SectionState state(FibreSection({&fibre, 1}, {.plane = true}));
    Values all;
    all.reserve(path.size());
    for (const double strain : path) {
      all.push_back(state.set_trial({strain}).axial);
      state.commit();
    }
    return all;
  }

  // A Material would sample the law's whole envelope, and call it twice for each point.
  [[nodiscard]] Values own_stresses(const Values& values, const Values& path) const {
    const CheckedLaw law{options_.own_law, "fitted", values, options_.own_law->state_size()};
    if (law.state_size == 0) return law.first_stresses(path);
    Values all(path.size());
    Values state(law.state_size);
    Values next = state;
    double tangent = 0;
    for (std::size_t i = 0; i < path.size(); ++i) {
      law.update({1, &path[i], state.data(), next.data(), &all[i], &tangent});
      state = next;
    }
    return all;
  }

  LawUnknown& key_named(const std::string& name, const char* field) {
    std::vector<std::string_view> names;
    for (LawUnknown& key : keys_) {
      if (key.name == name) return key;
      names.emplace_back(key.name);
    }
    const auto alike = [&](const LawUnknown& key) { return same_name(key.name, name); };
    if (std::ranges::count_if(keys_, alike) == 1) return *std::ranges::find_if(keys_, alike);
    throw InputError(field, reason("unknown-key", "this fit has no key {}; {}", quote(name),
                                   suggestion(name, names)));
  }

  // A key that is never positive, such as fpc, may be typed with either sign.
  void take_given_values() {
    for (const bool fixed : {false, true}) {
      for (auto [name, given] : fixed ? options_.fix : options_.start) {
        LawUnknown& key = key_named(name, fixed ? "fix" : "start");
        if (key.given) throw InputError("fix", quote(name) + " is given twice; remove one");
        key.value = finite(name, key.most <= 0 ? -std::abs(given) : given);
        key.least = std::min(key.least, key.value);
        key.most = std::max(key.most, key.value);
        key.held = fixed;
        key.given = true;
        key.fallback.reset();
        key.other_start.reset();
      }
    }
    if (std::ranges::all_of(keys_, &LawUnknown::held))
      throw InputError("fix", "the law has no parameter that is free to be fitted");
  }

  std::vector<std::vector<Unknown>> starts_from(const RoughFigures& data) {
    if (options_.own_law) return starts_of_own_law(data);
    keys_ = unknowns_of(options_.law, data);
    take_given_values();
    std::vector<std::vector<Unknown>> starts(2);
    for (const LawUnknown& key : keys_) {
      if (key.held) continue;
      starts[0].push_back(key);
      starts[1].emplace_back(key).value = key.other_start.value_or(key.value);
    }
    if (values_of(starts[0]) == values_of(starts[1])) starts.pop_back();
    return starts;
  }

  std::vector<std::vector<Unknown>> starts_of_own_law(const RoughFigures& data) {
    const std::vector<LawParameter> parameters = options_.own_law->parameters();
    for (const LawParameter& parameter : parameters) keys_.push_back({{}, parameter.name});
    take_given_values();
    std::vector<std::optional<double>> given;
    for (const LawUnknown& key : keys_)
      given.push_back(key.given ? std::optional(key.value) : std::nullopt);
    const auto free_among = [&](const Values& values) {
      std::vector<Unknown> free;
      for (std::size_t j = 0; j < values.size(); ++j) {
        if (!keys_[j].held) free.push_back({.value = values[j], .usual = values[j] == 0 ? 1.0 : 0});
      }
      return free;
    };
    const JointFit few = joint(searched_points, roughly);
    const auto cost = [&](const Values& values) {
      return cost_at(few.problem(), free_among(values));
    };
    std::vector<std::vector<Unknown>> starts;
    for (const Values& values : own_starts(parameters, given, data, cost))
      starts.push_back(free_among(values));
    return starts;
  }

  // The law's own reason for refusing the start is the best that can be said.
  [[noreturn]] static void refuse(const JointFit& joint, const std::vector<Unknown>& start) {
    joint.problem().residuals(values_of(start));
    throw InputError(
        "data",
        reason("no-fit",
               "no values of this law come near the data; check the columns and their units"));
  }

  // Holds each key that the data leave open at its usual value, if the fit is then no worse.
  Solution with_fallbacks(const JointFit& whole, Solution best) {
    const LeastSquares problem = whole.problem();
    // The cost may rise by about what chance would take from it: three standard errors.
    const double allowed =
        (1 + 10 / static_cast<double>(problem.weights.size())) * best.cost + 1e-12;
    std::vector<Uncertainty> uncertainty = uncertainty_of(problem, best.unknowns);
    std::size_t free = best.unknowns.size();
    for (auto key = keys_.rbegin(); key != keys_.rend() && best.unknowns.size() > 1; ++key) {
      if (key->held) continue;
      --free;
      const double doubt = std::abs(best.unknowns[free].value / key->fallback.value_or(1) - 1);
      const bool is_open = !uncertainty[free].standard_error || doubt > key->doubted_beyond;
      if (!key->fallback || !is_open) continue;
      key->held = true;
      key->value = *key->fallback;
      std::vector<Unknown> rest = best.unknowns;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(free));
      const Solution without = minimise(problem, rest);
      key->held = without.cost <= allowed;
      if (!key->held) continue;
      best = without;
      uncertainty = uncertainty_of(problem, best.unknowns);
      add_warning(fit_.messages, "parameter-not-determined",
                  "the data do not determine {}, so it is held at {:.4g}", key->name,
                  Quantity{key->value, key->dimension});
    }
    return best;
  }

  // Stresses in ksi give a modulus far below that of aluminium. And a law of the wrong shape may
  // fit the loops best with one that no metal has.
  void note_modulus(const RoughFigures& data) {
    constexpr double softest_metal = 4e4;
    const Parameter& fitted = fit_.parameters[modulus_place(options_.law)];
    warn_of_modulus(fit_.messages, fitted.value, true, softest_metal);
    const bool fits_well = fit_.rms < poor_coupon_loops / 2 * data.peak.y;
    if (fitted.held || fits_well || std::abs(fitted.value / data.modulus - 1) < 0.15) return;
    add_warning(fit_.messages, "modulus-differs",
                "{} is fitted as {:.0f}, but the data start to load and unload at about {:.0f}; "
                "fix it if the elastic stiffness matters",
                fitted.name, as_stress(fitted.value), as_stress(data.modulus));
  }

  void add_held_keys() {
    for (std::size_t j = 0; j < keys_.size(); ++j) {
      const LawUnknown& key = keys_[j];
      if (!key.held && std::abs(fit_.parameters[j].value) >= key.last_seen) {
        add_warning(fit_.messages, "parameter-not-determined",
                    "the data stop at or before {}, so they say nothing of the law past there",
                    key.name);
      }
      if (!key.held) continue;
      fit_.parameters.insert(fit_.parameters.begin() + static_cast<std::ptrdiff_t>(j),
                             {key.name, key.value, {}, key.dimension, true});
      if (key.remark && !key.given) fit_.messages.push_back(*key.remark);
    }
  }

  const Loop& loop_;
  const FitOptions& options_;
  bool concrete_;
  std::vector<CyclicTest> tests_;
  std::vector<LawUnknown> keys_;
  Fit fit_;
};

}  // namespace

Fit detail::fit_cycles_by(const Loop& loop, const std::vector<std::vector<StressPoint>>& tests,
                          const FitOptions& options) {
  if (!is_cyclic(options)) {
    throw InputError("law",
                     "this law is fitted to one test in one direction; several tests, or "
                     "cycles, need a cyclic law, such as steel02");
  }
  return CouponFit(loop, tests, options).run();
}

Fit fit_cycles(const std::vector<std::vector<StressPoint>>& tests, const FitOptions& options) {
  return fit_cycles_by(in_turn, tests, options);
}

}  // namespace flexura
