// The text of a ground motion's file, cut into its remarks, its headings and its numbers.
// ground_motion.cpp decides what they mean.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/text/header.hpp"
#include "support/message.hpp"

namespace flexura::detail {

struct MotionRow {
  std::size_t line = 0;
  std::size_t first = 0;  // Its place among the numbers.
  std::size_t count = 0;
};

struct MotionText {
  std::string path;
  // What the lines before the numbers state.
  std::optional<double> count = {};  // Such as PEER's NPTS.
  std::optional<double> time_step = {};
  std::optional<std::string> unit = {};
  std::optional<std::string> other_unit = {};  // Such as cm/s, if none of acceleration is named.
  bool vertical = false;
  std::vector<Column> columns = {};  // Empty if it has no headings.

  std::vector<MotionRow> rows = {};  // At least one.
  std::vector<double> numbers = {};  // Row after row.
  Messages messages = {};

  /// Throws InputError. A line of zero stands for the whole file.
  [[noreturn]] void fail(std::size_t line, std::string_view message) const;
};

MotionText read_motion_text(const std::string& path);

inline constexpr std::string_view not_a_spectrum =
    "this is a response spectrum; a record gives the ground's acceleration at each time";

enum class MotionQuantity { unknown, row_number, time, acceleration, velocity, displacement };

/// What a column holds, by its unit or else by its name.
MotionQuantity quantity_in(const Column& column);

/// In mm/s2, from any usual spelling: g, gal, m/s2, m/s^2, CM/SEC/SEC.
std::optional<double> acceleration_unit(std::string_view unit);
/// In s.
std::optional<double> time_unit(std::string_view unit);
/// Whether two time steps are the same, but for rounding.
bool same_step(double a, double b);

/// The runs of letters between any of the `gaps`.
std::vector<std::string_view> tokens_of(std::string_view line, std::string_view gaps);
/// One finite number, whose exponent may be marked with a D.
std::optional<double> fortran_number(std::string_view token);

}  // namespace flexura::detail
