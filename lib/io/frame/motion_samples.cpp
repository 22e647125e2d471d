#include "io/frame/motion_samples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/words.hpp"

namespace flexura::detail {
namespace {

using Values = std::vector<double>;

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

// Times with no heading come first, or after the numbers of the rows.
void find_times(const MotionText& text, std::vector<MotionQuantity>& holds) {
  const std::size_t width = holds.size();
  const auto could_be_times = [&](std::size_t i) {
    return i + 1 < width && holds[i] == MotionQuantity::unknown &&
           mostly_rises(every_nth(text.numbers, i, width));
  };
  if (!could_be_times(0)) return;
  const double span = text.numbers[text.rows.back().first] - text.numbers[0];
  const bool numbered = span == static_cast<double>(text.rows.size() - 1) && could_be_times(1);
  if (numbered) holds[0] = MotionQuantity::row_number;
  holds[numbered ? 1 : 0] = MotionQuantity::time;
}

MotionSamples samples_in_columns(const MotionText& text, const MotionSettings& settings) {
  const std::size_t width = text.columns.empty() ? text.rows[0].count : text.columns.size();
  check_widths(text, width, false);
  std::vector<MotionQuantity> holds(width, MotionQuantity::unknown);
  std::ranges::transform(text.columns, holds.begin(), quantity_in);
  const bool names_time = std::ranges::count(holds, MotionQuantity::time) > 0;
  if (!names_time) find_times(text, holds);
  const std::size_t at =
      settings.column ? chosen_column(text, *settings.column, width) : only_column(text, holds);
  if (holds[at] != MotionQuantity::acceleration && holds[at] != MotionQuantity::unknown)
    text.fail(0, fmt::format("column {} does not hold acceleration; choose another", at + 1));

  MotionSamples samples{every_nth(text.numbers, at, width)};
  samples.chosen = width > 1 && (settings.column || holds[at] == MotionQuantity::acceleration);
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

// A matrix that was saved the wrong way round would be read as one series after another.
void refuse_long_lines(const MotionText& text) {
  constexpr std::size_t long_line = 100;
  constexpr std::size_t most_series = 10;
  const std::size_t lines = text.rows.size();
  const std::size_t width = text.rows[0].count;
  if (lines == 1 || lines > most_series || width < long_line) return;
  text.fail(0, fmt::format("each of its {} long lines may be a series of its own; give each series "
                           "a column",
                           lines));
}

MotionSamples samples_in(const MotionText& text, const MotionSettings& settings) {
  const Values& numbers = text.numbers;
  const std::size_t width = text.rows[0].count;
  const auto headed = [&](MotionQuantity kind) {
    return std::ranges::count(text.columns, kind, quantity_in) > 0;
  };
  const bool plain_headings =
      headed(MotionQuantity::time) || (!text.columns.empty() && !headed(MotionQuantity::unknown));
  if (settings.column || plain_headings) return samples_in_columns(text, settings);
  // A count of half the numbers or fewer leaves room for other columns.
  if (text.count && 2 * *text.count > static_cast<double>(numbers.size())) return {numbers};
  refuse_long_lines(text);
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
void drop_padding(const MotionText& text, MotionSamples& samples) {
  if (!text.count || !samples.times.empty()) return;
  Values& values = samples.values;
  for (std::size_t left = text.rows.back().count; left > 1; --left) {
    if (values.empty() || values.back() != 0) return;
    if (static_cast<double>(values.size()) <= *text.count) return;
    values.pop_back();
  }
}

bool heads_a_spectrum(const Column& column) {
  const std::string name = folded(column.name);
  if (name == "period" || name.starts_with("spectral_acc")) return true;
  return (name == "sa" || name == "psa") && !column.unit.empty();
}

}  // namespace

MotionSamples motion_samples(const MotionText& text, const MotionSettings& settings) {
  if (std::ranges::any_of(text.columns, heads_a_spectrum)) text.fail(0, not_a_spectrum);
  MotionSamples samples = samples_in(text, settings);
  drop_padding(text, samples);
  if (text.count && *text.count != static_cast<double>(samples.values.size())) {
    text.fail(0, fmt::format("its header gives NPTS as {:.10g}, but it has {} values; it may be "
                             "cut short or edited, so fetch it again or correct NPTS",
                             *text.count, samples.values.size()));
  }
  return samples;
}

}  // namespace flexura::detail
