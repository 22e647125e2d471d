// Names, vectors and quantities, as any table of a frame file gives them.
#include <algorithm>
#include <filesystem>
#include <numbers>
#include <numeric>
#include <set>

#include "io/frame/reader.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

std::optional<double> mass_unit(std::string_view unit) {
  if (unit == "t" || unit == "tonne" || unit == "tonnes" || unit == "Mg") return 1;
  if (same_name(unit, "kg")) return 1e-3;
  if (same_name(unit, "lb") || same_name(unit, "lbs")) return pound;
  if (same_name(unit, "kip") || same_name(unit, "kips")) return 1000 * pound;  // That weighs one.
  // A force over an acceleration, such as kip s2/in.
  const std::size_t at = unit.find("s2/");
  if (at == std::string_view::npos) return std::nullopt;
  const auto force = unit_size(unit.substr(0, at), Dimension::force);
  const auto length = unit_size(unit.substr(at + 3), Dimension::length);
  return force && length ? std::optional(*force / *length) : std::nullopt;
}

// Such as kNm2 or kg/m, whose first part `first` knows, and whose second is of this dimension.
template <class First>
std::optional<double> compound_unit(std::string_view unit, First first, Dimension second) {
  for (std::size_t at = 1; at < unit.size(); ++at) {
    const bool over = unit[at] == '/';
    if (over != (second == Dimension::length)) continue;
    const std::optional<double> a = first(unit.substr(0, at));
    const std::optional<double> b = unit_size(unit.substr(over ? at + 1 : at), second);
    if (a && b) return over ? *a / *b : *a * *b;
  }
  return std::nullopt;
}

std::optional<double> frame_unit(std::string unit, FrameMeasure what) {
  constexpr std::size_t longest = 32;
  if (unit.size() > longest) return std::nullopt;
  unit = replaced(std::move(unit), "²", "2");
  for (const std::string_view mark : {" ", "·", "⋅", "*", ".", "-", "^"})
    unit = replaced(std::move(unit), mark, "");
  const auto force = [](std::string_view name) { return unit_size(name, Dimension::force); };
  switch (what) {
    case FrameMeasure::mass:
      return mass_unit(unit);
    case FrameMeasure::line_mass:
      return compound_unit(unit, mass_unit, Dimension::length);
    case FrameMeasure::inertia:
      return compound_unit(unit, mass_unit, Dimension::area);
    case FrameMeasure::rigidity:
      return compound_unit(unit, force, Dimension::area);
    case FrameMeasure::turning_stiffness:
      return unit_size(replaced(unit, "/rad", ""), Dimension::moment);
    case FrameMeasure::time:
      if (unit == "s" || unit == "sec") return 1;
      return unit == "ms" ? std::optional(1e-3) : std::nullopt;
    case FrameMeasure::rotation:
      if (unit == "rad") return 1;
      if (unit == "mrad") return 1e-3;
      if (const auto degrees = unit_size(unit, Dimension::angle))
        return *degrees * std::numbers::pi / 180;
  }
  return std::nullopt;
}

std::vector<std::size_t> first_indices(std::size_t count) {
  std::vector<std::size_t> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::size_t member_named(const FrameReader& reader, const Fields& fields, const Node& item,
                         std::string_view key) {
  if (item.type != Node::Type::list) {
    const std::string name = name_in(fields, item, key);
    const auto found = reader.member_names.find(name);
    if (found != reader.member_names.end()) return found->second;
    fields.fail(key,
                fmt::format("there is no member {}; give each by its name or by its two nodes, as "
                            "in {} = [[1, 2]]",
                            quote(name), key),
                &item);
  }
  if (item.items.size() != 2) fields.fail(key, "a member has two nodes, as in [1, 2]", &item);
  const std::size_t first = reader.node_of(fields, item.items[0], key);
  const std::size_t second = reader.node_of(fields, item.items[1], key);
  const auto [from, to] = reader.members_between.equal_range(std::minmax(first, second));
  if (std::distance(from, to) == 1) return from->second;
  const std::vector<FrameNode>& nodes = reader.frame.model.nodes;
  fields.fail(
      key,
      fmt::format("{} nodes {} and {}{}", from == to ? "no member joins" : "several members join",
                  quote(nodes[first].name), quote(nodes[second].name),
                  from == to ? "" : "; give the one that is meant by its name"),
      &item);
}

}  // namespace

double frame_number_of(Fields& fields, const Node& value, std::string_view key, FrameMeasure what) {
  if (is_bare(value) || value.type != Node::Type::text)
    return fields.number_of(value, key, measure::plain);
  const std::string text = with_plain_minus(trimmed(value.text));
  if (const auto number = number_at_start(text)) {
    const auto size = frame_unit(text.substr(number->second), what);
    if (size && std::isfinite(number->first * *size)) return number->first * *size;
  }
  constexpr std::array examples{R"(a mass, such as "22 t", "800 kg" or "50 kip")",
                                R"(a mass for each length, such as "400 kg/m" or "270 lb/ft")",
                                R"(a moment of inertia, such as "900 t m2")",
                                R"(a time, such as "0.01 s")",
                                R"(a rigidity, such as "17000 kNm2" or "6e6 kip-in2")",
                                R"(a moment for each radian, such as "5000 kNm/rad")",
                                R"(a rotation, such as "0.02 rad" or "1.5 deg")"};
  fields.fail(key,
              fmt::format("{}: {} is not {}", key, quote(value.text),
                          examples.at(static_cast<std::size_t>(what))),
              &value);
}

std::optional<double> frame_number(Fields& fields, std::string_view key, FrameMeasure what) {
  const Node* value = fields.find(key);
  if (value == nullptr) return std::nullopt;
  return frame_number_of(fields, *value, key, what);
}

std::string name_in(const Fields& fields, const Node& name, std::string_view key) {
  if (name.type == Node::Type::text) return name.text;
  if (!name.is_number() || name.number != std::round(name.number) || std::abs(name.number) > 1e15)
    fields.fail(key, fmt::format("{}: a name is a whole number, or text in quotes", key), &name);
  return fmt::format("{:.0f}", name.number + 0.0);
}

int whole_within(Fields& fields, std::string_view key, int usual, int least, int most) {
  const int value = fields.integer(key).value_or(usual);
  if (value < least || value > most)
    fields.fail(key, fmt::format("{} = {}: must be from {} to {}", key, value, least, most));
  return value;
}

bool is_bare(const Node& value) { return value.is_number() || whole_number(trimmed(value.text)); }

std::span<const Node> one_or_more(const Node& value) {
  if (value.type == Node::Type::list || value.type == Node::Type::null) return value.items;
  return {&value, 1};
}

Fields FrameReader::numbered(const Node& table, std::string_view key, std::size_t index) {
  return {table, fmt::format("[[{}]] {}", key, index + 1), source};
}

std::string FrameReader::input_path(const std::string& path) {
  return frame.inputs.emplace_back((std::filesystem::path(frame.folder) / path).string());
}

std::size_t FrameReader::node_of(const Fields& fields, const Node& name,
                                 std::string_view key) const {
  const std::string text = name_in(fields, name, key);
  if (const auto found = node_names.find(text); found != node_names.end()) return found->second;
  const auto alike = [&](const auto& entry) { return same_name(entry.first, text); };
  const auto other = std::ranges::find_if(node_names, alike);
  fields.fail(key,
              fmt::format("there is no node {}; {}", quote(text),
                          other == node_names.end() ? "add it to [nodes]"
                                                    : "did you mean " + quote(other->first) + "?"),
              &name);
}

std::vector<std::size_t> FrameReader::nodes(Fields& fields, std::string_view key) const {
  const Node& list = fields.table(key);
  if (list.text == "all" && !node_names.contains("all")) return first_indices(frame.named_nodes);
  std::vector<std::size_t> found;
  std::set<std::size_t> seen;
  for (const Node& item : one_or_more(list)) {
    found.push_back(node_of(fields, item, key));
    if (seen.insert(found.back()).second) continue;
    const std::string& name = frame.model.nodes[found.back()].name;
    fields.fail(key, fmt::format("node {} is given twice; remove one", quote(name)), &item);
  }
  return found;
}

std::vector<std::size_t> FrameReader::members(Fields& fields, std::string_view key) const {
  const Node& list = fields.table(key);
  if (list.text == "all" && !member_names.contains("all"))
    return first_indices(frame.members.size());
  std::vector<std::size_t> found;
  std::set<std::size_t> seen;
  for (const Node& item : one_or_more(list)) {
    found.push_back(member_named(*this, fields, item, key));
    if (seen.insert(found.back()).second) continue;
    const std::string& name = frame.members[found.back()].name;
    fields.fail(key, fmt::format("member {} is given twice; remove one", quote(name)), &item);
  }
  return found;
}

Freedom FrameReader::freedom_of(const Fields& fields, const Node& name,
                                std::string_view key) const {
  for (const Freedom freedom : freedoms_of(frame.model)) {
    if (same_name(name.text, to_string(freedom))) return freedom;
  }
  fields.fail(key,
              fmt::format("{} is no freedom of a {}",
                          name.type == Node::Type::text ? quote(name.text) : "this",
                          frame.model.spatial ? R"(frame; use "x", "y", "z", "rx", "ry" or "rz")"
                                              : R"(plane frame; use "x", "y" or "rz")"),
              &name);
}

NodeFlags FrameReader::flags_of(const Fields& fields, const Node& list,
                                std::string_view key) const {
  NodeFlags flags{};
  for (const Node& item : one_or_more(list)) flags[index_of(freedom_of(fields, item, key))] = true;
  return flags;
}

NodeValues FrameReader::values_of(const Node& table, const std::string& place,
                                  const ReadValue& read) {
  Fields fields(table, place, source);
  NodeValues values{};
  for (const Freedom freedom : freedoms_of(frame.model)) {
    const Node* given = fields.find(to_string(freedom));
    if (given == nullptr) continue;
    const double value = values[index_of(freedom)] = read(fields, *given, freedom);
    if (value < 0)
      fields.fail(given->key, fmt::format("{} = {:g}: must not be negative", given->key, value));
  }
  fields.done();
  return values;
}

Vector3 FrameReader::vector_of(Fields& fields, const Node& list, std::string_view key,
                               const Measure& measure) const {
  const FrameModel& model = frame.model;
  const std::size_t count = list.type == Node::Type::list ? list.items.size() : 0;
  // With y up, two values mean in space what they do in a plane.
  if (count == 2 && model.spatial && model.up == Freedom::y) {
    fields.warn(key, warning("third-value",
                             "{} has two values in a spatial frame, so its z is taken as 0", key));
  } else if (count != axes_of(model).size()) {
    fields.fail(key,
                fmt::format("{} must have {}, as the nodes have", key,
                            model.spatial ? "three values, [x, y, z]" : "two values, [x, y]"),
                &list);
  }
  Vector3 vector{};
  for (std::size_t i = 0; i < count; ++i) vector[i] = fields.number_of(list.items[i], key, measure);
  return vector;
}

}  // namespace flexura::detail
