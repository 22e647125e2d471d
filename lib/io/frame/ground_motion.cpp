#include "io/frame/ground_motion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "flexura/error.hpp"
#include "io/frame/motion_text.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr double shortest_time_step = 1e-6;
constexpr double longest_time_step = 100;
constexpr double coarse_time_step = 0.1;
// In g. The strongest records reach about 4, and below a thousandth nobody feels the ground move.
constexpr double least_likely_peak = 0.001;
constexpr double most_likely_peak = 5;
constexpr double greatest_peak = 1e6;
// Times are printed to a few places, so each may be off by this share of a step and still be even.
constexpr double rounding_of_times = 0.02;

using Values = std::vector<double>;

[[noreturn]] void refuse_motion(std::string_view name, std::string_view message) {
  throw InputError("", fmt::format("{}: {}", name, message));
}

bool same_step(double a, double b) { return std::abs(a - b) <= 1e-4 * std::max(a, b); }

void check_time_step(std::string_view name, double step) {
  if (step >= shortest_time_step && step <= longest_time_step) return;
  refuse_motion(name, fmt::format("the time step must be from 1e-6 to 100 s, and is {:g}", step));
}

double size_of_unit(std::string_view name, std::string_view unit) {
  if (const auto size = acceleration_unit(unit)) return *size;
  refuse_motion(name, quote(unit) +
                          " is not a unit of acceleration; a record must be in g, m/s2, "
                          "cm/s2, gal, mm/s2, in/s2 or ft/s2");
}

// Straight between the given points, at each step from the first time until the last.
Values resampled(std::string_view name, const Values& times, const Values& values, double step) {
  const double steps = std::floor((times.back() - times[0]) / step + 1e-6);
  if (!(steps < most_motion_values)) {
    refuse_motion(name, fmt::format("at steps of {:g} s the record would have more than the limit "
                                    "of 1,000,000 values",
                                    step));
  }
  Values even(static_cast<std::size_t>(steps) + 1);
  std::size_t after = 1;
  for (std::size_t i = 0; i < even.size(); ++i) {
    const double time = times[0] + static_cast<double>(i) * step;
    while (after + 1 < times.size() && times[after] < time) ++after;
    const double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
    even[i] = std::lerp(values[after - 1], values[after], std::min(share, 1.0));
  }
  return even;
}

double peak_magnitude(const Values& values) {
  double peak = 0;
  for (const double value : values) peak = std::max(peak, std::abs(value));
  return peak;
}

GroundMotion checked_motion(GroundMotion motion, double unit) {
  const std::string& name = motion.name;
  Values& values = motion.accelerations;
  check_time_step(name, motion.time_step);
  if (values.size() < 2) refuse_motion(name, "a record needs at least two values");
  if (values.size() > most_motion_values)
    refuse_motion(name, "the record has more than the limit of 1,000,000 values");
  for (double& value : values) {
    value *= unit;
    if (!(std::abs(value) <= greatest_peak * standard_gravity))
      refuse_motion(name, "each acceleration must be a finite number, of at most 1,000,000 g");
  }
  const double peak = peak_magnitude(values) / standard_gravity;
  if (peak > most_likely_peak || (peak < least_likely_peak && peak > 0)) {
    add_warning(motion.messages, "record-peak",
                "{}: the peak is {:.3g} g, which is unlike an earthquake; check the unit", name,
                peak);
  }
  if (motion.time_step > coarse_time_step) {
    add_warning(motion.messages, "record-step",
                "{}: the time step is {:g} s, which is too long to follow an earthquake; check it",
                name, motion.time_step);
  }
  return motion;
}

// The numbers of a file that matter.
struct Samples {
  Values values;
  Values times = {};  // Empty if it gives none.
  std::size_t times_in_a_row = 1;
  std::string unit = {};  // From a heading.
};

Values every_nth(const Values& numbers, std::size_t first, std::size_t stride) {
  Values taken;
  for (std::size_t i = first; i < numbers.size(); i += stride) taken.push_back(numbers[i]);
  return taken;
}

// A column of times with a few faults must still be known for one, and not be read as motion.
bool mostly_rises(const Values& values) {
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (values[i] > values[i - 1]) ++rises;
    if (values[i] < values[i - 1]) ++falls;
  }
  return rises > 4 * falls && 4 * rises >= values.size();
}

// The mean square of the change between numbers that are `stride` apart.
double roughness(const Values& numbers, std::size_t stride) {
  double sum = 0;
  for (std::size_t i = stride; i < numbers.size(); ++i)
    sum += std::pow(numbers[i] - numbers[i - stride], 2);
  return sum / static_cast<double>(numbers.size() - stride);
}

// Every row is as long as the first, but for the last where values run on from line to line.
void check_widths(const MotionText& text, std::size_t width, bool last_may_be_short) {
  for (const MotionRow& row : text.rows) {
    if (row.count == width) continue;
    if (last_may_be_short && &row == &text.rows.back() && row.count < width) continue;
    text.fail(row.line, fmt::format("the row has {} number{}, where {} would match the first",
                                    row.count, row.count == 1 ? "" : "s", width));
  }
}

std::size_t chosen_column(const MotionText& text, std::string_view wanted, std::size_t width) {
  for (std::size_t i = 0; i < text.columns.size(); ++i) {
    const Column& column = text.columns[i];
    if (same_name(column.name, wanted) || same_name(column.heading, wanted)) return i;
  }
  for (std::size_t i = 0; i < width; ++i) {
    if (wanted == std::to_string(i + 1)) return i;
  }
  text.fail(0, fmt::format("there is no column {}; give a heading, or a number from 1 to {}",
                           quote(wanted), width));
}

// The one column of acceleration, or failing that the one which could be.
std::size_t only_column(const MotionText& text, const std::vector<MotionQuantity>& holds) {
  const auto count = [&](MotionQuantity kind) { return std::ranges::count(holds, kind); };
  const auto place = [&](MotionQuantity kind) {
    return static_cast<std::size_t>(std::ranges::find(holds, kind) - holds.begin());
  };
  const auto named = count(MotionQuantity::acceleration);
  const auto unknown = count(MotionQuantity::unknown);
  // With no times, a title that mentions acceleration might have passed for headings.
  if (named == 1 && (unknown == 0 || count(MotionQuantity::time) > 0))
    return place(MotionQuantity::acceleration);
  if (named == 0 && unknown == 1) return place(MotionQuantity::unknown);
  if (named + unknown == 0)
    text.fail(0, "no column holds acceleration; a record of velocity or displacement will not do");
  text.fail(0,
            "several columns could hold the acceleration; choose one with `column`, by its "
            "heading or its number");
}

Samples samples_in_columns(const MotionText& text, const MotionSettings& settings) {
  const std::size_t width = text.columns.empty() ? text.rows[0].count : text.columns.size();
  check_widths(text, width, false);
  std::vector<MotionQuantity> holds(width, MotionQuantity::unknown);
  std::ranges::transform(text.columns, holds.begin(), quantity_in);
  const bool names_time = std::ranges::count(holds, MotionQuantity::time) > 0;
  if (!names_time && width > 1 && holds[0] == MotionQuantity::unknown &&
      mostly_rises(every_nth(text.numbers, 0, width))) {
    holds[0] = MotionQuantity::time;
  }
  const std::size_t at =
      settings.column ? chosen_column(text, *settings.column, width) : only_column(text, holds);
  if (holds[at] != MotionQuantity::acceleration && holds[at] != MotionQuantity::unknown)
    text.fail(0, fmt::format("column {} does not hold acceleration; choose another", at + 1));

  Samples samples{every_nth(text.numbers, at, width)};
  if (!text.columns.empty()) samples.unit = text.columns[at].unit;
  const auto clock =
      static_cast<std::size_t>(std::ranges::find(holds, MotionQuantity::time) - holds.begin());
  if (clock == width) return samples;
  samples.times = every_nth(text.numbers, clock, width);
  if (text.columns.empty() || text.columns[clock].unit.empty()) return samples;
  const std::optional<double> unit = time_unit(text.columns[clock].unit);
  if (!unit) text.fail(0, "times must be in s or ms, and not " + quote(text.columns[clock].unit));
  for (double& time : samples.times) time *= *unit;
  return samples;
}

// Values that run on from line to line are smoother along the lines, and components down the page.
bool stands_in_columns(const MotionText& text, std::size_t width) {
  if (text.rows.size() == 1 || text.rows.back().count < width) return false;
  const double along = roughness(text.numbers, 1);
  const double down = roughness(text.numbers, width);
  return text.columns.empty() ? 2 * down < along : down < 2 * along;
}

Samples samples_in(const MotionText& text, const MotionSettings& settings) {
  const Values& numbers = text.numbers;
  const std::size_t width = text.rows[0].count;
  const auto headed = [&](MotionQuantity kind) {
    return std::ranges::count(text.columns, kind, quantity_in) > 0;
  };
  const bool plain_headings =
      headed(MotionQuantity::time) || (!text.columns.empty() && !headed(MotionQuantity::unknown));
  if (settings.column || plain_headings) return samples_in_columns(text, settings);
  if (text.count) return {numbers};
  if (width == 1) return samples_in_columns(text, settings);
  // The numbers themselves must show how they are laid out.
  if (width % 2 == 0 && text.rows.size() > 1 && mostly_rises(every_nth(numbers, 0, 2))) {
    if (width == 2) return samples_in_columns(text, settings);
    check_widths(text, width, numbers.size() % 2 == 0);
    return {every_nth(numbers, 1, 2), every_nth(numbers, 0, 2), width / 2};
  }
  check_widths(text, width, true);
  const bool has_times = text.rows.size() > 3 && mostly_rises(every_nth(numbers, 0, width));
  if (has_times || stands_in_columns(text, width)) return samples_in_columns(text, settings);
  return {numbers};
}

// Some programs fill the last line with zeros, past the count in the header.
void drop_padding(const MotionText& text, Samples& samples) {
  if (!text.count || !samples.times.empty()) return;
  Values& values = samples.values;
  for (std::size_t left = text.rows.back().count; left > 1; --left) {
    if (values.empty() || values.back() != 0) return;
    if (static_cast<double>(values.size()) <= *text.count) return;
    values.pop_back();
  }
}

// The step between the times, if they are even.
std::optional<double> even_step(const MotionText& text, const Samples& samples,
                                bool may_be_uneven) {
  const Values& times = samples.times;
  const auto line_of = [&](std::size_t i) { return text.rows[i / samples.times_in_a_row].line; };
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (times[i] > times[i - 1]) continue;
    text.fail(line_of(i),
              fmt::format("times must rise, but {:g} s follows {:g} s", times[i], times[i - 1]));
  }
  const double step = (times.back() - times[0]) / static_cast<double>(times.size() - 1);
  bool even = true;
  std::size_t oddest = 1;
  const auto gap = [&](std::size_t i) { return times[i] - times[i - 1]; };
  for (std::size_t i = 1; i < times.size(); ++i) {
    const double off = times[i] - times[0] - static_cast<double>(i) * step;
    even = even && std::abs(off) <= rounding_of_times * step;
    if (std::abs(gap(i) - step) > std::abs(gap(oddest) - step)) oddest = i;
  }
  // Twelve figures drop the rounding of the division, so that 0.02 is just that.
  if (even) return whole_number(fmt::format("{:.12g}", step));
  if (may_be_uneven) return std::nullopt;
  text.fail(line_of(oddest),
            fmt::format("the times are uneven: this step is {:.4g} s, and the mean is {:.4g} s; "
                        "correct them, or give a `time_step` at which to resample the record",
                        gap(oddest), step));
}

void resample_uneven(GroundMotion& motion, const Values& times) {
  check_time_step(motion.name, motion.time_step);
  const double peak = peak_magnitude(motion.accelerations);
  motion.accelerations = resampled(motion.name, times, motion.accelerations, motion.time_step);
  const double kept = peak > 0 ? peak_magnitude(motion.accelerations) / peak : 1;
  add_warning(motion.messages, "record-resampled",
              "{}: the times are uneven, so the record is interpolated at steps of {:g} s, which "
              "keeps {:.3g} % of its peak",
              motion.name, motion.time_step, 100 * kept);
}

void set_time_step(GroundMotion& motion, const MotionText& text, const Samples& samples,
                   std::optional<double> given) {
  std::optional<double> own = text.time_step;
  const Values& times = samples.times;
  if (times.size() > 1) {
    const std::optional<double> step = even_step(text, samples, given.has_value());
    // Times a second apart are far more likely to be the numbers of the rows.
    const bool counts_rows = step == 1.0;
    if (own && step && !counts_rows && !same_step(*own, *step)) {
      text.fail(0, fmt::format("its header gives a time step of {:g} s, but its times are {:g} s "
                               "apart; correct one",
                               *own, *step));
    }
    if (!counts_rows) own = step;
    if (!counts_rows && times[0] != 0) {
      add_note(motion.messages, "record-start",
               "{}: its first value, at {:g} s, is taken as time zero", text.path, times[0]);
    }
    if (!step) {
      motion.time_step = given.value_or(0);
      resample_uneven(motion, times);
      return;
    }
  }
  if (own && given && !same_step(*own, *given)) {
    text.fail(0, fmt::format("its time step is {:g} s, but `time_step` is {:g}; remove that key",
                             *own, *given));
  }
  if (!own && !given)
    text.fail(0, "the file does not state its time step; give `time_step`, in seconds");
  motion.time_step = own ? *own : given.value_or(0);
}

double unit_of_samples(const MotionText& text, const Samples& samples,
                       const std::optional<std::string>& given) {
  const std::string own = samples.unit.empty() ? text.unit.value_or("") : samples.unit;
  if (own.empty() && !given) {
    text.fail(0,
              "the file does not state the unit of its accelerations; give `unit`, such as "
              "\"g\", \"m/s2\" or \"cm/s2\"");
  }
  const double size = size_of_unit(text.path, own.empty() ? given.value_or("") : own);
  if (given && size_of_unit("`unit`", *given) != size) {
    text.fail(0, fmt::format("its values are in {}, but `unit` is {}; remove that key", quote(own),
                             quote(*given)));
  }
  return size;
}

}  // namespace

GroundMotion read_ground_motion(const std::string& path, const MotionSettings& settings) {
  const MotionText text = read_motion_text(path);
  const std::string name = folded(path);
  if (name.ends_with(".vt2") || name.ends_with(".dt2"))
    text.fail(0,
              "PEER keeps velocity or displacement in such a file; give the one that ends in .AT2");
  Samples samples = samples_in(text, settings);
  drop_padding(text, samples);
  if (text.count && *text.count != static_cast<double>(samples.values.size())) {
    text.fail(0, fmt::format("its header gives NPTS as {:.10g}, but it has {} values; it may be "
                             "cut short or edited, so fetch it again or correct NPTS",
                             *text.count, samples.values.size()));
  }
  GroundMotion motion{.name = path, .accelerations = samples.values, .messages = text.messages};
  set_time_step(motion, text, samples, settings.time_step);
  return checked_motion(std::move(motion), unit_of_samples(text, samples, settings.unit));
}

GroundMotion ground_motion_of(std::string name, std::vector<double> values,
                              const MotionSettings& settings) {
  if (!settings.time_step) refuse_motion(name, "give `time_step`, in seconds");
  if (settings.column) refuse_motion(name, "only a file has a `column`; remove that key");
  const double unit = settings.unit ? size_of_unit("`unit`", *settings.unit) : 1;
  return checked_motion({std::move(name), *settings.time_step, std::move(values)}, unit);
}

void set_ground(Earthquake& earthquake, const MotionComponents& components, Messages& messages) {
  double step = longest_time_step;
  for (const std::optional<GroundMotion>& motion : components) {
    if (motion) step = std::min(step, motion->time_step);
  }
  earthquake.time_step = step;
  earthquake.ground = {};
  for (std::size_t axis = 0; axis < components.size(); ++axis) {
    const std::optional<GroundMotion>& motion = components[axis];
    if (!motion) continue;
    add_messages(messages, motion->messages);
    earthquake.ground[axis] = motion->accelerations;
    if (motion->time_step == step) continue;
    Values times(motion->accelerations.size());
    for (std::size_t i = 0; i < times.size(); ++i)
      times[i] = static_cast<double>(i) * motion->time_step;
    earthquake.ground[axis] = resampled(motion->name, times, motion->accelerations, step);
    add_warning(messages, "record-resampled",
                "{}: its time step of {:g} s is longer than another component's, so it is "
                "interpolated at steps of {:g} s; check that the records belong together",
                motion->name, motion->time_step, step);
  }
}

}  // namespace flexura::detail
