// [earthquake]: its records and its damping.
#include "io/frame/reader.hpp"
#include "io/frame/record_list.hpp"

namespace flexura::detail {
namespace {

double read_factor(Fields& fields, std::string_view key) {
  const double value = fields.number(key, measure::plain).value_or(0);
  if (value < 0) fields.fail(key, fmt::format("{} = {:g}: must not be negative", key, value));
  return value;
}

void read_damping_ratio(Fields& fields, Damping& damping) {
  for (const char* key : {"mass", "initial", "committed", "stiffness"}) {
    if (fields.find(key) != nullptr)
      fields.fail(key, "damping has a ratio or Rayleigh's factors, and not both");
  }
  damping.ratio = read_factor(fields, "ratio");
  if (*damping.ratio >= 1) {
    fields.fail("ratio",
                fmt::format(R"(ratio = {0:g}: must be below 1; for per cent, write "{0:g} %")",
                            *damping.ratio));
  }
  const std::vector<double> modes = fields.numbers("modes", measure::plain);
  const auto is_mode = [](double mode) {
    return mode >= 1 && mode <= 1000 && mode == std::round(mode);
  };
  if (modes.size() > 2 || !std::ranges::all_of(modes, is_mode))
    fields.fail("modes", "modes are two whole numbers, counted from 1, as in [1, 3]");
  if (!modes.empty())
    damping.modes = {static_cast<int>(modes.front()), static_cast<int>(modes.back())};
  damping.ratio_on_initial = fields.choice("on", {"committed", "initial"}) == 1;
}

Damping read_damping(Fields& earthquake) {
  const Node& table = earthquake.table("damping");
  if (table.type != Node::Type::table && table.type != Node::Type::null)
    earthquake.fail("damping", "damping is a table, such as { ratio = 0.05 } or { mass = 0.3 }");
  Fields fields(table, "[earthquake] damping", earthquake.source());
  for (const char* key : {"mass", "initial", "committed", "stiffness", "ratio", "modes", "on"})
    fields.find(key);
  fields.done();
  Damping damping;
  if (fields.find("ratio") != nullptr) {
    read_damping_ratio(fields, damping);
    return damping;
  }
  for (const char* key : {"modes", "on"}) {
    if (fields.find(key) != nullptr) fields.fail(key, fmt::format("{} needs a ratio", key));
  }
  if (fields.find("committed") != nullptr && fields.find("stiffness") != nullptr)
    fields.fail("stiffness", "stiffness is another name for committed; remove one");
  damping.mass = read_factor(fields, "mass");
  damping.initial = read_factor(fields, "initial");
  damping.committed = read_factor(fields, "committed") + read_factor(fields, "stiffness");
  return damping;
}

// `key` is "record" or "values", and `given` is what it holds for one axis.
GroundMotion motion_in(Fields& fields, std::string_view key, const Node& given,
                       const MotionSettings& settings, FrameReader& reader) {
  if (key == "record") {
    if (given.type != Node::Type::text)
      fields.fail(key, R"(record is the path of a file, or a table such as { x = "a.at2" })",
                  &given);
    try {
      return read_ground_motion(reader.input_path(given.text), settings);
    } catch (const InputError& error) {
      fields.fail(key, error.reason(), &given);
    }
  }
  if (given.type != Node::Type::list)
    fields.fail(key, "values is a list of accelerations, or a table such as { x = [...] }", &given);
  std::vector<double> values;
  for (const Node& item : given.items)
    values.push_back(fields.number_of(item, key, measure::plain));
  return fields.build([&] { return ground_motion_of("values", std::move(values), settings); });
}

MotionComponents read_components(Fields& fields, std::string_view key,
                                 const MotionSettings& settings, FrameReader& reader) {
  MotionComponents components;
  const Node& given = fields.table(key);
  if (given.type != Node::Type::table) {
    components[0] = motion_in(fields, key, given, settings, reader);
    return components;
  }
  Fields axes(given, fmt::format("[earthquake] {}", key), reader.source);
  for (const Freedom axis : axes_of(reader.frame.model)) axes.find(to_string(axis));
  axes.done();
  if (given.items.empty()) fields.fail(key, fmt::format("{} is empty; give it an x", key));
  for (const Freedom axis : axes_of(reader.frame.model)) {
    if (const Node* one = axes.find(to_string(axis)))
      components.at(index_of(axis)) = motion_in(fields, key, *one, settings, reader);
  }
  return components;
}

}  // namespace

void read_earthquake(const Node& table, FrameReader& reader, bool needs_record) {
  Fields fields(table, "[earthquake]", reader.source);
  Earthquake& earthquake = reader.frame.analysis.earthquake.emplace();
  const bool has_record = fields.find("record") != nullptr;
  const bool has_values = fields.find("values") != nullptr;
  const MotionSettings settings = read_motion_settings(fields);
  earthquake.scale = fields.number("scale", measure::plain).value_or(earthquake.scale);
  earthquake.collapse_drift =
      fields.number("collapse_drift", measure::plain).value_or(earthquake.collapse_drift);
  earthquake.damping = read_damping(fields);
  if (needs_record && !has_values) fields.need("record");
  fields.build([&] { return positive("collapse_drift", earthquake.collapse_drift); });
  if (earthquake.collapse_drift > 1 && is_bare(fields.table("collapse_drift"))) {
    fields.warn("collapse_drift",
                warning("doubtful-unit",
                        "collapse_drift = {:g} is more than a storey's height; for per cent, "
                        "write \"{:g} %\"",
                        earthquake.collapse_drift, earthquake.collapse_drift));
  }
  if (fields.find("damping") == nullptr)
    add_note(reader.frame.messages, "undamped", "[earthquake] gives no damping, so there is none");
  if (has_record && has_values) fields.fail("values", "give a record or its values, and not both");
  if (!has_record && !has_values) {
    for (const std::string_view key : motion_keys)
      fields.warn_unused(key, "here; give it in [ida]");
    return;
  }
  const MotionComponents components =
      read_components(fields, has_record ? "record" : "values", settings, reader);
  fields.build(
      [&] { set_ground(earthquake, components, reader.frame.model.up, reader.frame.messages); });
}

}  // namespace flexura::detail
