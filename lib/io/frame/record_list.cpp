#include "io/frame/record_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <set>

#include "flexura/error.hpp"
#include "io/frame/reader.hpp"
#include "io/frame/wildcards.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t most_records = 10'000;
constexpr std::size_t most_values_in_all = 100'000'000;
constexpr int most_substeps = 100;
constexpr std::array<std::string_view, 3> record_axes{"x", "y", "z"};

// What one item of the list gives for each axis: null, a pattern or a list of values.
struct ListedItem {
  std::array<Node, 3> along = {};
  MotionSettings settings = {};
  std::optional<std::string> name = {};
};

class RecordReader {
 public:
  RecordReader(Fields& table, std::string folder, const FrameModel& model, MotionSettings settings)
      : table_(table), folder_(std::move(folder)), model_(model), settings_(std::move(settings)) {}

  void read(const Node& node) {
    at_ = &node;
    const ListedItem item = item_of(node);
    try {
      for (const std::array<std::string, 3>& paths : sets_of_files(item)) add(item, paths);
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  RecordList finished();

 private:
  [[noreturn]] void fail(std::string_view why) const { table_.fail("records", why, at_); }
  [[nodiscard]] ListedItem item_of(const Node& node) const;
  [[nodiscard]] ListedItem pair_of(const Node& first, const Node& second) const;
  [[nodiscard]] ListedItem table_of(const Node& node) const;
  [[nodiscard]] std::vector<std::array<std::string, 3>> sets_of_files(const ListedItem& item) const;
  [[nodiscard]] std::string name_of(const std::array<std::string, 3>& paths, bool whole) const;
  void add(const ListedItem& item, const std::array<std::string, 3>& paths);

  [[nodiscard]] std::size_t across() const { return model_.up == Freedom::y ? 2 : 1; }
  [[nodiscard]] std::string located(const std::string& path) const {
    return (std::filesystem::path(folder_) / path).string();
  }

  Fields& table_;
  std::string folder_;
  const FrameModel& model_;
  MotionSettings settings_;
  const Node* at_ = nullptr;
  RecordList list_;
  std::vector<std::string> long_names_;  // For records whose files have the same names.
  std::size_t values_ = 0;
};

ListedItem RecordReader::pair_of(const Node& first, const Node& second) const {
  if (!model_.spatial) {
    fail(
        "a plane frame has one horizontal axis, so list each record alone; for a vertical "
        "component, write { x = \"a.at2\", y = \"up.at2\" }");
  }
  ListedItem item{.settings = settings_};
  item.along[0] = first;
  item.along[across()] = second;
  return item;
}

ListedItem RecordReader::table_of(const Node& node) const {
  Fields fields(node, "records", table_.source());
  ListedItem item{.settings = read_motion_settings(fields, settings_), .name = fields.text("name")};
  for (std::size_t axis = 0; axis < record_axes.size(); ++axis)
    item.along[axis] = fields.table(record_axes[axis]);
  for (const std::string_view key : {"record", "values"}) {
    const Node* given = fields.find(key);
    if (given == nullptr) continue;
    if (item.along[0].type != Node::Type::null) fail("give only one of x, record and values");
    item.along[0] = *given;
  }
  fields.done();
  const auto count = [&](Node::Type type) {
    return std::ranges::count(item.along, type, &Node::type);
  };
  const auto files = count(Node::Type::text);
  const auto lists = count(Node::Type::list);
  if ((files > 0) == (lists > 0) || files + lists + count(Node::Type::null) != 3)
    fail("a record needs x, y or z, which must be all paths, or all lists of accelerations");
  if (!model_.spatial && item.along[2].type != Node::Type::null) fail("a plane frame has no z");
  if (lists > 0 && item.name.value_or("").empty()) fail("a record of values needs a `name`");
  return item;
}

ListedItem RecordReader::item_of(const Node& node) const {
  const auto is_text = [](const Node& item) { return item.type == Node::Type::text; };
  if (node.type == Node::Type::table) return table_of(node);
  if (node.type == Node::Type::list && node.items.size() == 2 &&
      std::ranges::all_of(node.items, is_text)) {
    return pair_of(node.items[0], node.items[1]);
  }
  if (!is_text(node)) {
    fail(
        "each of the records must be a path, a pair of paths, or a table such as "
        "{ x = \"a.at2\", y = \"b.at2\" }");
  }
  // A pair as a flag gives it, unless the sign is part of a name.
  const std::size_t plus = node.text.find('+');
  const auto is_there = [&](const std::string& pattern) {
    const std::vector<PathMatch> found = matching_paths(pattern, folder_);
    std::error_code absent;
    return !found.empty() && std::filesystem::is_regular_file(located(found[0].path), absent);
  };
  if (plus != std::string::npos && !is_there(node.text) && is_there(node.text.substr(0, plus)))
    return pair_of(node.text.substr(0, plus), node.text.substr(plus + 1));
  return {.along = {node}, .settings = settings_};
}

// Files go together where the wildcards of their patterns stand for the same letters.
std::vector<std::array<std::string, 3>> RecordReader::sets_of_files(const ListedItem& item) const {
  std::map<std::string, std::array<std::string, 3>> by_wild;
  for (std::size_t axis = 0; axis < item.along.size(); ++axis) {
    if (item.along[axis].type != Node::Type::text) continue;
    const std::string& pattern = item.along[axis].text;
    const std::vector<PathMatch> matches = matching_paths(pattern, folder_);
    if (matches.empty() || pattern.empty())
      throw InputError("", "no file matches " + quote(located(pattern)));
    for (const auto& [path, wild] : matches) {
      std::string& kept = by_wild[wild][axis];
      if (!kept.empty())
        throw InputError("", fmt::format("{} and {} differ only in capitals", kept, path));
      kept = path;
    }
  }
  if (by_wild.empty()) return {{}};  // Its values are in the list itself.
  std::vector<std::array<std::string, 3>> sets;
  for (const auto& [wild, paths] : by_wild) {
    for (std::size_t axis = 0; axis < paths.size(); ++axis) {
      if (item.along[axis].type != Node::Type::text || !paths[axis].empty()) continue;
      throw InputError("", fmt::format("{} has no partner that matches {}", name_of(paths, true),
                                       quote(item.along[axis].text)));
    }
    sets.push_back(paths);
  }
  return sets;
}

// "a.at2" along x, "a.at2 + b.at2" for a pair, and otherwise with the axis, as in "up.at2 (z)".
std::string RecordReader::name_of(const std::array<std::string, 3>& paths, bool whole) const {
  std::string name;
  for (std::size_t axis = 0; axis < paths.size(); ++axis) {
    if (paths[axis].empty()) continue;
    if (!name.empty()) name += " + ";
    const std::filesystem::path path(paths[axis]);
    name += (whole ? path.lexically_normal() : path.filename()).generic_string();
    const bool is_usual = axis == 0 || (axis == across() && !paths[0].empty());
    if (!is_usual) name += fmt::format(" ({})", record_axes[axis]);
  }
  return name;
}

void RecordReader::add(const ListedItem& item, const std::array<std::string, 3>& paths) {
  if (list_.records.size() == most_records)
    throw InputError("", "there are more than the limit of 10,000 records");
  MotionComponents components;
  for (std::size_t axis = 0; axis < paths.size(); ++axis) {
    if (!paths[axis].empty()) {
      list_.paths.push_back(located(paths[axis]));
      components[axis] = read_ground_motion(list_.paths.back(), item.settings);
    } else if (item.along[axis].type == Node::Type::list) {
      std::vector<double> values;
      for (const Node& value : item.along[axis].items)
        values.push_back(value.is_number() ? value.number : std::nan(""));
      components[axis] = ground_motion_of(item.name.value_or(""), std::move(values), item.settings);
    }
  }
  Earthquake earthquake;
  set_ground(earthquake, components, model_.up, list_.messages);
  for (const std::vector<double>& ground : earthquake.ground) values_ += ground.size();
  if (values_ > most_values_in_all)
    throw InputError("", "the records have more than the limit of 100,000,000 values in all");
  list_.records.push_back({item.name.value_or(name_of(paths, false)), earthquake.time_step,
                           std::move(earthquake.ground)});
  long_names_.push_back(item.name.value_or(name_of(paths, true)));
}

RecordList RecordReader::finished() {
  at_ = nullptr;
  if (list_.records.empty()) fail("records is empty; list one or more");
  std::multiset<std::string> short_names;
  for (const IdaRecord& record : list_.records) short_names.insert(record.name);
  std::set<std::string> names;
  for (std::size_t i = 0; i < long_names_.size(); ++i) {
    std::string& name = list_.records[i].name;
    if (short_names.count(name) > 1) name = long_names_[i];
    name = std::string(trimmed(printable(name)));
    if (!names.insert(name).second) {
      fail(quote(name) +
           " is listed twice, and would count twice in the fractiles; remove one, "
           "or give each a `name` of its own");
    }
  }
  return std::move(list_);
}

}  // namespace

MotionSettings read_motion_settings(Fields& table, MotionSettings settings) {
  if (const auto step = frame_number(table, "time_step", FrameMeasure::time))
    settings.time_step = step;
  if (auto unit = table.text("unit")) settings.unit = std::move(unit);
  if (const Node* column = table.find("column"))
    settings.column = name_in(table, *column, "column");
  settings.substeps = whole_within(table, "substeps", settings.substeps, 1, most_substeps);
  return settings;
}

RecordList read_record_list(Fields& table, const std::string& folder, const FrameModel& model,
                            const MotionSettings& settings) {
  RecordReader reader(table, folder, model, settings);
  const Node& records = table.table("records");
  if (records.type != Node::Type::list) reader.read(records);
  if (records.type == Node::Type::list) {
    for (const Node& item : records.items) reader.read(item);
  }
  return reader.finished();
}

}  // namespace flexura::detail
