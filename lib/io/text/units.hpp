// Quantities with units, converted to N, mm and MPa.
#pragma once

#include <optional>
#include <string_view>

#include "support/measure.hpp"

namespace flexura::detail {

struct TypedNumber {
  double value = 0;
  bool has_unit = false;
};

/// Reads text such as "-1200 kN". Throws InputError, with no field, where it cannot.
TypedNumber parse_quantity(std::string_view text, Dimension dimension);

/// The size of a unit, if it is one of this dimension.
std::optional<double> unit_size(std::string_view unit, Dimension dimension);

/// None if it is no unit. A per cent is taken as plain.
std::optional<Dimension> dimension_of_unit(std::string_view unit);

/// Whether it is a unit of any dimension.
bool is_unit(std::string_view unit);

/// Whether these are two spellings of one unit.
bool same_unit(std::string_view a, std::string_view b);

}  // namespace flexura::detail
