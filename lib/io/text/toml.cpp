#include <fmt/core.h>

#include <algorithm>

#define TOML_ENABLE_FORMATTERS 0
// toml++ 3.3 asserts on some malformed input, and then reports the error properly.
#define TOML_ASSERT(condition) static_cast<void>(0)
#pragma push_macro("NDEBUG")
#undef NDEBUG
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")

#include "flexura/error.hpp"
#include "io/text/node.hpp"

namespace flexura::detail {
namespace {

Node converted(const toml::node& from) {
  Node node;
  if (const auto* table = from.as_table()) {
    node = Node::table();
    for (const auto& [key, value] : *table) node.add(key.str(), converted(value));
    std::stable_sort(node.items.begin(), node.items.end(),
                     [](const Node& a, const Node& b) { return a.line < b.line; });
  } else if (const auto* array = from.as_array()) {
    node = Node::list();
    node.items.reserve(array->size());
    for (const toml::node& item : *array) node.items.push_back(converted(item));
  } else if (const auto* text = from.as_string()) {
    node = text->get();
  } else if (const auto* boolean = from.as_boolean()) {
    node = boolean->get();
  } else if (const auto* integer = from.as_integer()) {
    node = static_cast<double>(integer->get());
  } else if (const auto* number = from.as_floating_point()) {
    node = number->get();
  } else {
    node = "a date or time";
  }
  node.line = static_cast<int>(from.source().begin.line);
  return node;
}

// Just past the string or the comment that starts at `i`.
std::size_t end_of_text(std::string_view text, std::size_t i) {
  const char mark = text[i];
  if (mark == '#') return std::min(text.find('\n', i), text.size());
  const std::string close(text.substr(i, 3) == std::string(3, mark) ? 3 : 1, mark);
  for (i += close.size(); i < text.size() && !text.substr(i).starts_with(close); ++i) {
    if (text[i] == '\\' && mark == '"') ++i;
  }
  for (i += close.size(); close.size() == 3 && i < text.size() && text[i] == mark;) ++i;
  return i;
}

// toml++ limits the nesting of values, but recurses without limit on a dotted key.
void check_keys(std::string_view text, const std::string& source) {
  constexpr int deepest = 200;
  int dots = 0;
  int tables = 0;  // Inline ones that are open; their keys add up.
  for (std::size_t i = 0; i < text.size();) {
    const char c = text[i];
    i = c == '"' || c == '\'' || c == '#' ? end_of_text(text, i) : i + 1;
    tables = std::max(tables + (c == '{' ? 1 : c == '}' ? -1 : 0), 0);
    if (c == '\n' || c == ',' || c == '=') dots = 0;
    if (c != '.' || ++dots * (1 + tables) <= deepest) continue;
    const auto line = 1 + std::count(text.begin(), text.begin() + i, '\n');
    throw InputError("",
                     fmt::format("{}:{}: a key may have at most {} dots", source, line, deepest));
  }
}

std::string_view advice_on(std::string_view text, std::size_t line) {
  for (; line > 1; --line) text.remove_prefix(text.find('\n') + 1);
  text = text.substr(0, text.find_first_of("#\n"));
  for (const std::string_view mark : {"“", "”", "„", "‘", "’"}) {
    if (text.find(mark) != std::string_view::npos) return "Use straight quotes, not curly ones";
  }
  const std::string_view key = text.substr(0, text.find('='));
  if (std::any_of(key.begin(), key.end(), [](unsigned char c) { return c >= 0x80; }))
    return "Put a name with accents in quotes, as in [materials.\"béton\"]";
  return "Write key = value, with a decimal point in numbers and quotes around names and units, "
         "as in depth = \"12.5 in\"";
}

}  // namespace

Node parse_toml(std::string_view text, const std::string& source) {
  check_keys(text, source);
  try {
    return converted(toml::parse(text));
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    throw InputError("", fmt::format("{}:{}: this is not valid TOML: {}. {}", source, line,
                                     error.description(), advice_on(text, line)));
  }
}

}  // namespace flexura::detail
