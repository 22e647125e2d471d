// Two measured columns of a table.
#pragma once

#include "io/case/fields.hpp"
#include "io/text/table.hpp"

namespace flexura::detail {

/// What a test machine records in place of a stress or a strain: a force, or a travel.
struct RawMeasure {
  std::vector<std::string_view> words;
  Dimension dimension;
  std::string_view divisor;         // The option that gives the area or the gauge length,
  std::optional<double> size = {};  // and its value. With none, the preamble must have it.
};

struct Measurand {
  std::string_view name;
  std::vector<std::string_view> words;  // Any of which marks its heading.
  Dimension dimension;
  std::optional<std::string> column;  // A heading, or a number from 1, that the user chose.
  bool engineering = false;  // Whether it will be taken as an engineering stress or strain.
  std::optional<RawMeasure> raw = {};
  std::vector<std::string_view> not_words = {};  // Any of which marks a heading as another's.
};

struct Measurements {
  std::vector<Point> points;
  Messages notes = {};  // Of what each raw column was divided by.
  bool from_travel = false;
};

/// Whether the user has chosen its column, or a heading has one of its words or units.
bool is_named_in(const TableSource& from, const Measurand& measurand);

/// A row that lacks either value is left out with a warning.
Measurements read_measurements(const TableSource& from, const Measurand& x, const Measurand& y,
                               Source& source);

/// From the rows above the header: as stated, or else from a width and a thickness, or a diameter.
std::optional<double> coupon_area(const std::vector<Record>& preamble);
std::optional<double> coupon_gauge_length(const std::vector<Record>& preamble);

}  // namespace flexura::detail
