#include "front/studies/varied.hpp"

#include <fmt/core.h>

#include "io/results/layout.hpp"
#include "support/words.hpp"

namespace flexura::detail {

std::vector<std::string> read_texts(Fields& options, std::string_view key) {
  const Node& given = options.table(key);
  if (given.type == Node::Type::null) return {};
  const bool is_table = given.type == Node::Type::table;
  std::vector<std::string> texts;
  for (const Node& item :
       is_table || given.type == Node::Type::list ? given.items : std::vector{given}) {
    if (item.type != Node::Type::text && !(is_table && item.is_number()))
      options.fail(key, fmt::format("{} must be text, or a list of texts", key));
    const std::string text = item.is_number() ? fmt::format("{}", item.number) : item.text;
    texts.push_back(is_table ? fmt::format("{}={}", item.key, text) : text);
  }
  return texts;
}

std::vector<std::string> read_items(Fields& options, std::string_view key) {
  std::vector<std::string> items;
  for (const std::string& text : read_texts(options, key)) {
    for (std::size_t from = 0; from < text.size();) {
      const std::size_t to = std::min(text.find(',', from), text.size());
      items.emplace_back(trimmed(std::string_view(text).substr(from, to - from)));
      from = to + 1;
    }
  }
  return items;
}

Named::Named(const std::string& text) {
  const std::size_t equals = text.find('=');
  column = column_of(std::string(trimmed(std::string_view(text).substr(0, equals))));
  if (equals != std::string::npos) rest = trimmed(std::string_view(text).substr(equals + 1));
}

NumberRead Named::number(std::string_view text, Dimension dimension) const try {
  TypedNumber typed = parse_quantity(text, dimension);
  if (!typed.has_unit && !column.unit.empty())
    typed = parse_quantity(fmt::format("{} {}", text, column.unit), dimension);
  return {{typed.value, dimension}, typed.has_unit};
} catch (const InputError& error) {
  throw InputError(error.field(), placed(quote(column.name) + ": ", error.reason()));
}

Node value_like(const NumberRead& original, double value) {
  if (!original.has_unit || !std::isfinite(value)) return value;
  const Unit unit = csv_unit_for(original.quantity.dimension, units_of(UnitSystem::si));
  return unit.name.empty() ? Node(value) : Node(fmt::format("{} {}", value, unit.name));
}

}  // namespace flexura::detail
