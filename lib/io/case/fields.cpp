#include "io/case/fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/units.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

const Node absent;

bool differs_in_us_units(Dimension dimension) {
  return units_of(UnitSystem::us).find(dimension) != nullptr;
}

}  // namespace

Fields::Fields(const Node& table, std::string place, Source& source)
    : table_(table), place_(std::move(place)), source_(source), read_(table.items.size()) {
  if (table.type != Node::Type::table && table.type != Node::Type::null) {
    fail("", "this must be one table of key = value lines, under its own [header]");
  }
  folded_.reserve(table.items.size());
  known_.reserve(24);
  for (const Node& item : table.items) folded_.push_back(folded(item.key));
}

Place Fields::locate(std::string_view key, const Node* at) const {
  int line = table_.line;
  for (const Node& item : table_.items) {
    if (same_name(key, exact_) ? item.key == key : same_name(item.key, key)) line = item.line;
  }
  if (at != nullptr) line = at->line;
  return {source_.name, line, place_, std::string(key)};
}

void Fields::fail(std::string_view key, const Message& why, const Node* at) const {
  throw InputError(std::string(key), placed(locate(key, at), why));
}

void Fields::warn(std::string_view key, const Message& message) {
  source_.warnings.push_back(placed(locate(key), message));
}

void Fields::warn_unused(std::string_view key, std::string_view condition) {
  if (find(key) != nullptr) warn(key, warning("no-effect", "{} has no effect {}", key, condition));
}

const Node* Fields::find(std::string_view key) {
  if (std::find(known_.begin(), known_.end(), key) == known_.end()) known_.push_back(key);
  const Node* found = nullptr;
  for (std::size_t i = 0; i < folded_.size(); ++i) {
    const bool same = std::equal(key.begin(), key.end(), folded_[i].begin(), folded_[i].end(),
                                 [](char a, char b) { return a == b || (a | 0x20) == b; });
    if (!same || (folded_[i] == exact_ && table_.items[i].key != key)) continue;
    if (found != nullptr) fail(key, fmt::format("{} is given twice; remove one", key));
    found = &table_.items[i];
    read_[i] = true;
  }
  return found != nullptr && found->type == Node::Type::null ? nullptr : found;
}

const Node& Fields::table(std::string_view key) {
  const Node* node = find(key);
  return node != nullptr ? *node : absent;
}

const Node& Fields::need(std::string_view key) {
  const Node& node = table(key);
  if (&node == &absent && missing_.empty()) missing_ = key;
  return node;
}

std::span<const Node> Fields::tables(std::string_view key) {
  const Node& node = table(key);
  if (node.type != Node::Type::list && node.type != Node::Type::null) {
    fail(key, fmt::format("start each of the {0} with [[{0}]], in double brackets", key));
  }
  return node.items;
}

double Fields::number_of(const Node& value, std::string_view key, const Measure& measure) {
  TypedNumber quantity{value.number};
  if (value.type == Node::Type::text) {
    try {
      quantity = parse_quantity(value.text, measure.dimension);
    } catch (const InputError& error) {
      fail(key, fmt::format("{}: {}", key, error.what()), &value);
    }
  } else if (!value.is_number()) {
    fail(key, fmt::format("{} must be a number, or a number and its unit in quotes", key), &value);
  }
  if (!std::isfinite(quantity.value)) {
    fail(key, fmt::format("{} = {}: must be a finite number", key, quantity.value), &value);
  }
  if (value.read_as != nullptr)
    *value.read_as = NumberRead{{quantity.value, measure.dimension}, quantity.has_unit};
  saw_unit_ = saw_unit_ || quantity.has_unit;
  if (quantity.has_unit) return quantity.value;
  if (quantity.value == 0) return quantity.value;
  if (differs_in_us_units(measure.dimension) && source_.first_bare.empty())
    source_.first_bare = fmt::format("{} = {:g}", key, quantity.value);
  if (measure.dimension == Dimension::length) source_.bare_length = true;
  if (measure.dimension == Dimension::stress) source_.bare_stress = saw_bare_stress_ = true;
  if (const auto doubt = doubt_about_unit(key, quantity.value, measure)) warn(key, *doubt);
  return quantity.value;
}

std::optional<double> Fields::number(std::string_view key, const Measure& measure) {
  const Node* node = find(key);
  return node != nullptr ? std::optional(number_of(*node, key, measure)) : std::nullopt;
}

double Fields::required(std::string_view key, const Measure& measure) {
  const Node& node = need(key);
  return &node == &absent ? 0 : number_of(node, key, measure);
}

std::optional<bool> Fields::boolean(std::string_view key) {
  const Node* node = find(key);
  if (node == nullptr) return std::nullopt;
  if (node->type == Node::Type::boolean) return node->number != 0;
  if (same_name(node->text, "true")) return true;
  if (same_name(node->text, "false")) return false;
  fail(key, fmt::format("{} must be true or false", key));
}

std::optional<std::string> Fields::text(std::string_view key) {
  const Node* node = find(key);
  if (node == nullptr) return std::nullopt;
  if (node->type != Node::Type::text) fail(key, fmt::format("{} must be text in quotes", key));
  return node->text;
}

Point Fields::pair_of(const Node& value, std::string_view key, const Measure& x, const Measure& y) {
  if (value.type != Node::Type::list || value.items.size() != 2) {
    fail(key, fmt::format("{}: a point must be two numbers in brackets, such as [0, 450]", key),
         &value);
  }
  return {number_of(value.items[0], key, x), number_of(value.items[1], key, y)};
}

std::optional<Point> Fields::point(std::string_view key) {
  const Node* node = find(key);
  if (node == nullptr) return std::nullopt;
  return pair_of(*node, key, measure::length, measure::length);
}

std::vector<Point> Fields::pairs_of(const Node& list, std::string_view key, const Measure& x,
                                    const Measure& y) {
  if (list.type == Node::Type::null) return {};
  if (list.type != Node::Type::list || (!list.items.empty() && list.items[0].items.empty())) {
    fail(key, fmt::format("{} must be a list of points, such as [[0, 50], [100, 50]]", key), &list);
  }
  std::vector<Point> points;
  points.reserve(list.items.size());
  for (const Node& item : list.items) points.push_back(pair_of(item, key, x, y));
  return points;
}

std::vector<double> Fields::numbers(std::string_view key, const Measure& measure) {
  const Node* node = find(key);
  if (node == nullptr) return {};
  if (node->is_number()) return {number_of(*node, key, measure)};
  std::vector<double> values;
  for (const Node& item : node->items) values.push_back(number_of(item, key, measure));
  for (std::size_t from = 0; node->type == Node::Type::text && from <= node->text.size();) {
    const std::size_t to = std::min(node->text.find(',', from), node->text.size());
    Node item = node->text.substr(from, to - from);
    item.line = node->line;
    values.push_back(number_of(item, key, measure));
    from = to + 1;
  }
  if (values.empty()) fail(key, fmt::format("{} must be a list of one or more numbers", key));
  return values;
}

std::optional<std::size_t> Fields::choice(std::string_view key,
                                          std::span<const std::string_view> names) {
  const auto name = text(key);
  if (!name) return std::nullopt;
  auto found = std::find(names.begin(), names.end(), *name);
  if (found == names.end()) {
    const auto alike = [&](std::string_view known) { return same_name(known, *name); };
    if (std::count_if(names.begin(), names.end(), alike) != 1) {
      fail(key, fmt::format("unknown {} {}; {}", key, quote(*name), suggestion(*name, names)));
    }
    found = std::find_if(names.begin(), names.end(), alike);
  }
  return static_cast<std::size_t>(found - names.begin());
}

std::size_t Fields::selector(std::string_view key, std::span<const std::string_view> names) {
  if (const auto index = choice(key, names)) return *index;
  for (const Node& item : table_.items) {
    const auto chosen = [&](std::string_view name) { return same_name(name, item.text); };
    if (nearest(item.key, {&key, 1}) && std::any_of(names.begin(), names.end(), chosen)) {
      fail(item.key,
           reason("unknown-key", "unknown key {}; did you mean \"{}\"?", quote(item.key), key));
    }
  }
  fail(key, fmt::format("{} is missing; {}", key, suggestion("", names)));
}

void Fields::done() const {
  for (std::size_t i = 0; i < read_.size(); ++i) {
    const Node& item = table_.items[i];
    if (read_[i]) continue;
    fail(item.key,
         reason("unknown-key", "unknown key {}; {}", quote(item.key), suggestion(item.key, known_)),
         &item);
  }
  if (!missing_.empty()) fail(missing_, fmt::format("{} is missing; add it", missing_));
}

}  // namespace flexura::detail
