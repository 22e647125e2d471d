// The lists that fits and studies take in their flags, such as "parts.slab.width=1 m:3 m".
#pragma once

#include "io/case/fields.hpp"
#include "io/text/header.hpp"

namespace flexura::detail {

/// The texts of a flag that may be repeated. A table, as Python gives one, reads as KEY=VALUE.
std::vector<std::string> read_texts(Fields& options, std::string_view key);
/// The same, with each also split at its commas.
std::vector<std::string> read_items(Fields& options, std::string_view key);

/// A name, perhaps with a unit in brackets, and whatever follows an equals sign.
struct Named {
  Column column;
  std::optional<std::string> rest = {};

  explicit Named(const std::string& text);

  /// A number that belongs to this name. A bare one takes the name's unit.
  [[nodiscard]] NumberRead number(std::string_view text, Dimension dimension) const;
};

/// A value for the tree of a case, which reads back exactly. One that the user gave with no unit
/// stays bare, so that it still gets any warning about its unit.
Node value_like(const NumberRead& original, double value);

}  // namespace flexura::detail
