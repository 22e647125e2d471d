// A tree of values: a case on its way in, or a result on its way out.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "flexura/message.hpp"
#include "flexura/shapes.hpp"
#include "flexura/user_law.hpp"

namespace flexura::detail {

/// What a reader took a value for. Only the reader of a key knows its dimension.
struct NumberRead {
  Quantity quantity;
  bool has_unit = false;
};

struct Node {
  enum class Type { null, boolean, integer, number, text, list, table };

  Type type = Type::null;
  Dimension dimension = Dimension::plain;  // Of a result, which a table may show in other units.
  double number = 0;
  std::string text;
  std::vector<Node> items;  // Of a list, or of a table in the order written.
  std::string key;          // Its name within a table.
  int line = 0;             // Zero where it did not come from a file.
  int column = 0;           // Where its value starts on that line, counted in letters from 1,
  int width = 0;            // and how many it takes; zero if it runs on to another line.
  std::shared_ptr<const UserLaw> law;            // Of text that names a user's law.
  std::optional<NumberRead>* read_as = nullptr;  // If set, whoever reads a number here fills it in.

  // NOLINTBEGIN(google-explicit-constructor): values convert, so that a tree reads as its JSON.
  Node() = default;
  Node(bool value) : type(Type::boolean), number(value ? 1 : 0) {}
  Node(double value) : type(Type::number), number(value) {}
  Node(int value) : type(Type::integer), number(value) {}
  Node(std::size_t value) : type(Type::integer), number(static_cast<double>(value)) {}
  Node(std::string value) : type(Type::text), text(std::move(value)) {}
  Node(std::string_view value) : Node(std::string(value)) {}
  Node(const char* value) : Node(std::string(value)) {}
  Node(const Message& message);
  Node(Point value) : type(Type::list), items{value.x, value.y} {}
  template <class T>
  Node(const std::optional<T>& value) : Node(value ? Node(*value) : Node()) {}
  template <class T>
  Node(const std::vector<T>& values) : type(Type::list), items(values.begin(), values.end()) {}
  // NOLINTEND(google-explicit-constructor)

  struct Entry;
  using Entries = std::initializer_list<Entry>;
  static Node table();
  static Node table(Entries entries);
  static Node list();

  /// Appends to a table.
  Node& add(std::string_view name, Node value);
  Node& add(Entries entries);

  [[nodiscard]] bool is_number() const { return type == Type::number || type == Type::integer; }
};

struct Node::Entry {
  std::string_view name;
  Node value;
  Dimension dimension = Dimension::plain;
};

template <class Item>
Node list_of(const std::vector<Item>& items, Node (*data_of)(const Item&)) {
  Node list = Node::list();
  list.items.reserve(items.size());
  for (const Item& item : items) list.items.push_back(data_of(item));
  return list;
}

/// One JSON document, ending in a newline.
std::string json_of(const Node& node);

/// For text that the project wrote itself. It throws no InputError.
Node parse_json(std::string_view text);

/// Throws InputError, naming `source` and the line, for text that is not TOML.
Node parse_toml(std::string_view text, const std::string& source);

}  // namespace flexura::detail
