#include "front/studies/ida_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "front/studies/variants.hpp"
#include "io/frame/motion_text.hpp"
#include "io/frame/reader.hpp"
#include "io/frame/record_list.hpp"
#include "io/results/ida_forms.hpp"
#include "io/text/encoding.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t most_levels = 1000;
constexpr std::size_t most_runs = 100'000;
constexpr double most_likely_level = 20;  // In g.
constexpr double closest_levels = 1e-5;   // As a share, so that rows can be told apart.

// A scale; or an acceleration, which is in g unless it has a unit.
double level_in(Fields& table, std::string_view key, const Node& value, bool is_scale) {
  const auto number = is_scale ? std::nullopt : number_at_start(value.text);
  const auto unit = number ? acceleration_unit(value.text.substr(number->second)) : std::nullopt;
  if (unit) return number->first * (*unit / standard_gravity);
  return table.number_of(value, key, measure::plain);
}

std::vector<double> read_levels(Fields& table, Intensity measure) {
  const std::string_view key = key_of(measure);
  const Node& given = table.table(key);
  std::vector<Node> items = given.type == Node::Type::list ? given.items : std::vector{given};
  if (given.type == Node::Type::text) {
    try {
      items = Node(grid_values(given.text, given.text)).items;
    } catch (const InputError& error) {
      table.fail(key, error.what());
    }
  }
  if (items.empty() || items.size() > most_levels)
    table.fail(key, fmt::format("{} must have from 1 to 1,000 values", key));
  std::vector<double> levels;
  for (Node& item : items) {
    item.line = given.line;
    levels.push_back(level_in(table, key, item, measure == Intensity::scale));
    if (!(levels.back() >= 1e-9 && levels.back() <= 1e9))
      table.fail(key, fmt::format("{} must be above zero, from 1e-9 to 1e9", key));
  }
  std::ranges::sort(levels);
  const auto too_close = [](double low, double high) { return high - low < closest_levels * high; };
  if (const auto twice = std::ranges::adjacent_find(levels, too_close); twice != levels.end())
    table.fail(key, fmt::format("{} has {:g} twice; remove one", key, *twice));
  if (measure != Intensity::scale && levels.back() > most_likely_level) {
    table.warn(key, warning("doubtful-unit", "{} reaches {:g} g; a bare number here is in g", key,
                            levels.back()));
  }
  return levels;
}

std::optional<Intensity> measure_in(Fields& table) {
  std::optional<Intensity> found;
  for (const Intensity measure : {Intensity::scale, Intensity::sa, Intensity::pga}) {
    if (table.find(key_of(measure)) == nullptr) continue;
    if (found) table.fail(key_of(measure), "give only one of scales, sa and pga");
    found = measure;
  }
  return found;
}

// The flags come second, and so replace what the file has.
void read_settings(Fields& table, IdaPlan& plan) {
  if (const auto measure = measure_in(table)) {
    plan.measure = *measure;
    plan.levels = read_levels(table, *measure);
  }
  if (const auto period = frame_number(table, "period", FrameMeasure::time)) {
    if (!(*period >= 1e-3 && *period <= 100))
      table.fail("period", "period must be from 0.001 to 100 s");
    plan.period = period;
  }
  if (const auto seconds = frame_number(table, "free_vibration", FrameMeasure::time)) {
    if (!(*seconds >= 0 && *seconds <= 1000))
      table.fail("free_vibration", "free_vibration must be from 0 to 1,000 s");
    plan.free_vibration = *seconds;
  }
}

void check_size(Fields& table, const IdaPlan& plan) {
  if (plan.records.size() * plan.levels.size() > most_runs)
    table.fail("records", "there are more than the limit of 100,000 runs; use fewer levels");
  for (const IdaRecord& record : plan.records) {
    if (plan.free_vibration / record.time_step <= most_motion_values) continue;
    table.fail("free_vibration", "free_vibration would take more than 1,000,000 steps");
  }
}

// However its keys were ordered, and its numbers spelt.
void make_canonical(Node& node) {
  if (node.is_number()) node.type = Node::Type::number;
  if (node.type == Node::Type::table) std::ranges::sort(node.items, {}, &Node::key);
  for (Node& item : node.items) make_canonical(item);
}

// It is of what was typed, since what is worked out may differ in its last digits between machines.
Fingerprint fingerprint_of(const FrameFile& frame, Node tree) {
  constexpr std::size_t most_megabytes = 64;
  std::erase_if(tree.items, [](const Node& item) {
    const std::string key = folded(item.key);
    return key == "title" || key == "units" || key == "output" || key == "ida";
  });
  make_canonical(tree);
  Fingerprint print;
  print.add(json_of(tree));
  for (const std::string& path : frame.inputs) {
    if (std::error_code absent; std::filesystem::is_regular_file(path, absent))
      print.add(replaced(read_file(path, most_megabytes), "\r\n", "\n"));
  }
  // A section may take its shape from a table of profiles.
  for (const MemberSection& section : frame.sections) {
    const auto [EA, EIx, EIy] = initial_stiffness(section.section);
    print.add(fmt::format("{} {} {}", static_cast<float>(EA), static_cast<float>(EIx),
                          static_cast<float>(EIy)));
  }
  return print;
}

}  // namespace

IdaPlan read_ida_plan(Fields& options, FrameFile& frame, const Node& tree) {
  Source source{frame.name};
  Fields table(frame.ida, "[ida]", source);
  IdaPlan plan{.frame = fingerprint_of(frame, tree)};
  read_settings(table, plan);
  read_settings(options, plan);
  const MotionSettings settings = read_motion_settings(options, read_motion_settings(table));
  const bool in_file = table.find("records") != nullptr;
  const bool in_flags = options.find("records") != nullptr;
  table.done();
  options.done();
  if (plan.levels.empty()) {
    table.fail("scales",
               "to run many records, give the `scales`, or their intensities as `sa` or `pga`, "
               "such as sa = [0.2, 0.4, 0.6] or --sa 0.2:2:10");
  }

  const Earthquake single = frame.analysis.earthquake.value_or(Earthquake());
  const bool has_single = !std::ranges::all_of(single.ground, &std::vector<double>::empty);
  if (in_flags || in_file) {
    RecordList list = in_flags ? read_record_list(options, "", frame.model, settings)
                               : read_record_list(table, frame.folder, frame.model, settings);
    plan.records = std::move(list.records);
    frame.inputs.insert(frame.inputs.end(), list.paths.begin(), list.paths.end());
    add_messages(frame.messages, list.messages);
    if (has_single)
      add_note(frame.messages, "left-out",
               "the record of [earthquake] is left out for those listed");
  } else if (has_single) {
    plan.records = {{"earthquake", single.time_step, single.ground}};
    for (const std::string_view key : motion_keys) {
      table.warn_unused(key, "with no records");
      options.warn_unused(key, "with no records");
    }
  } else {
    table.fail("records", "list the records, such as records = [\"records/*.at2\"] or --records");
  }
  if (single.scale != 1) {
    add_warning(frame.messages, "no-effect",
                "the scale of [earthquake] has no effect here, since each run has its own");
  }
  check_size(table, plan);
  add_messages(frame.messages, source.warnings);
  return plan;
}

}  // namespace flexura::detail
