#include "io/frame/ground_motion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "flexura/error.hpp"
#include "io/frame/motion_samples.hpp"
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

Values at_shorter_step(const GroundMotion& motion, double step) {
  Values times(motion.accelerations.size());
  for (std::size_t i = 0; i < times.size(); ++i)
    times[i] = static_cast<double>(i) * motion.time_step;
  return resampled(motion.name, times, motion.accelerations, step);
}

GroundMotion with_substeps(GroundMotion motion, int count) {
  if (count == 1) return motion;
  const double step = motion.time_step / count;
  motion.accelerations = at_shorter_step(motion, step);
  motion.time_step = step;
  return motion;
}

// A short or a steady push is made so on purpose.
void warn_if_one_sided(GroundMotion& motion) {
  constexpr std::size_t long_record = 50;
  if (motion.accelerations.size() < long_record) return;
  const auto [least, most] = std::ranges::minmax(motion.accelerations);
  if (least == most || (least <= 0 && most >= 0)) return;
  add_warning(motion.messages, "record-one-sided",
              "{}: all its values have one sign, which is unlike an earthquake; check that it is "
              "not a spectrum, and that it has no offset",
              motion.name);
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

// The step between the times, if they are even.
std::optional<double> even_step(const MotionText& text, const MotionSamples& samples,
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

void set_time_step(GroundMotion& motion, const MotionText& text, const MotionSamples& samples,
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

double unit_of_samples(const MotionText& text, const MotionSamples& samples,
                       const std::optional<std::string>& given) {
  const std::string own = samples.unit.empty() ? text.unit.value_or("") : samples.unit;
  if (own.empty() && text.other_unit && !samples.chosen) {
    text.fail(0, fmt::format("its header gives the values in {}, which is not a unit of "
                             "acceleration; give a record of that, in g or cm/s2",
                             quote(*text.other_unit)));
  }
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
  const MotionSamples samples = motion_samples(text, settings);
  GroundMotion motion{.name = path, .accelerations = samples.values, .messages = text.messages};
  motion.vertical = text.vertical;
  warn_if_one_sided(motion);
  set_time_step(motion, text, samples, settings.time_step);
  const double unit = unit_of_samples(text, samples, settings.unit);
  return with_substeps(checked_motion(std::move(motion), unit), settings.substeps);
}

GroundMotion ground_motion_of(std::string name, std::vector<double> values,
                              const MotionSettings& settings) {
  if (!settings.time_step) refuse_motion(name, "give `time_step`, in seconds");
  if (settings.column) refuse_motion(name, "only a file has a `column`; remove that key");
  const double unit = settings.unit ? size_of_unit("`unit`", *settings.unit) : 1;
  GroundMotion motion{std::move(name), *settings.time_step, std::move(values)};
  return with_substeps(checked_motion(std::move(motion), unit), settings.substeps);
}

void set_ground(Earthquake& earthquake, const MotionComponents& components, Freedom up,
                Messages& messages) {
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
    if (motion->vertical && axis != static_cast<std::size_t>(up)) {
      add_warning(messages, "record-vertical",
                  "{}: its header says that it is a vertical component, but it shakes the frame "
                  "sideways; leave it out, or give it as {}",
                  motion->name, to_string(up));
    }
    earthquake.ground[axis] = motion->accelerations;
    if (motion->time_step == step) continue;
    earthquake.ground[axis] = at_shorter_step(*motion, step);
    add_warning(messages, "record-resampled",
                "{}: its time step of {:g} s is longer than another component's, so it is "
                "interpolated at steps of {:g} s; check that the records belong together",
                motion->name, motion->time_step, step);
  }
}

}  // namespace flexura::detail
