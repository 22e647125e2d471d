// An element's section as plain commands of OpenSees.
#include <fmt/core.h>

#include "flexura/torsion.hpp"
#include "front/commands/command.hpp"
#include "io/export/opensees_section.hpp"
#include "io/plot/section_view.hpp"
#include "io/results/layout.hpp"
#include "jobs/element.hpp"
#include "support/require.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Tags are 32-bit in OpenSees, and each fibre may need one for its initial strain.
constexpr int largest_tag = 2'000'000'000;
// Beyond any model that OpenSees could run, and about a gigabyte of commands.
constexpr int most_exported_fibres = 1'000'000;

struct ModelUnit {
  std::string name;
  double size;
};

ModelUnit read_unit(Fields& options, std::string_view key, Dimension dimension, const char* usual,
                    std::string_view others) {
  const std::string name = options.text(key).value_or(usual);
  const auto size = unit_size(name, dimension);
  if (!size)
    options.fail(key, fmt::format("unknown {} {}; use {}, {}", key, quote(name), usual, others));
  return {name, *size};
}

int read_tag(Fields& options, std::string_view key) {
  const int tag = options.integer(key).value_or(1);
  if (tag < 0 || tag > largest_tag)
    options.fail(key, fmt::format("{} = {}: must be between 0 and {}", key, tag, largest_tag));
  return tag;
}

TorsionAndShear own_torsion(const Section& section) {
  try {
    return torsion_and_shear(section);
  } catch (const InputError& error) {
    throw InputError("gj", bad_input("GJ cannot be worked out, so give gj: {}", error.reason()));
  }
}

struct Exported {
  std::string title;
  Language language;
  ModelUnit force;
  ModelUnit length;
  ExportOptions options;
  Point reference;
  OpenSeesSection section;
  Messages messages;
};

Node data_of(const Exported& exported) {
  Node materials = Node::table();
  for (const auto& [name, tag] : exported.section.materials) materials.add(name, tag);
  Node data = Node::table({{"title", exported.title},
                           {"reference", exported.reference},
                           {"GJ", exported.options.GJ},
                           {"materials", materials},
                           {"approximations", exported.section.approximations}});
  data.add("commands", exported.section.commands);
  return data;
}

std::string script_for(const Exported& exported, const Messages& left_out) {
  const ExportOptions& options = exported.options;
  std::vector<std::string> lines;
  if (!exported.title.empty()) lines.push_back(quote(exported.title));
  lines.push_back(fmt::format("Run this after `model`, with -ndm {}. Units are {} and {}.",
                              options.GJ ? 3 : 2, exported.force.name, exported.length.name));
  lines.push_back(fmt::format("The element's axis is at ({}, {}) mm in the drawing.",
                              shown(exported.reference.x), shown(exported.reference.y)));
  lines.push_back(options.angle == 0
                      ? "Its local y is the drawing's y, and its local z is the drawing's x."
                      : fmt::format("Its local y is at a bearing of {:g} degrees.", options.angle));
  for (const auto& [name, tag] : exported.section.materials)
    lines.push_back(fmt::format("Material {} is {}.", tag, quote(name)));
  for (const std::string& sentence : exported.section.approximations)
    lines.push_back("Approximation: " + sentence);
  for (const std::string& sentence : note_sentences(exported.messages, UnitSystem::si))
    lines.push_back(sentence);
  for (const Message& unused : left_out) lines.push_back("Note: " + unused.text() + ".");
  return script_of(exported.section.commands, lines, exported.language);
}

bool is_plane(Fields& options) { return options.boolean("plane").value_or(false); }

Scope export_scope(Fields& options) {
  Scope scope = element_scope(is_plane(options));
  scope.obeys = scope.obeys.with({Setting::design});
  return scope;
}

Outcome run_export(Request& request) {
  Fields& options = request.options;
  const auto exported = std::make_shared<Exported>();
  auto& [title, language, force, length, settings, reference, section, messages] = *exported;
  options.need("to");
  language = static_cast<Language>(options.choice("to", language_names).value_or(0));
  force = read_unit(options, "force_unit", Dimension::force, "N", "kN, MN, lbf or kip");
  length = read_unit(options, "length_unit", Dimension::length, "mm", "cm, m, in or ft");
  const bool plane = is_plane(options);
  settings = {.tag = read_tag(options, "tag"),
              .material_tag = read_tag(options, "material_tag"),
              .force = force.size,
              .length = length.size,
              .angle = plane ? request.input().curve.angle : 0,
              .GJ = options.number("gj", measure::plain)};
  const std::optional<int> fibres = options.integer("fibres");
  if (plane) options.warn_unused("gj", "on a plane section");

  const Element element = options.build([&] {
    if (exported->options.GJ) positive("gj", *exported->options.GJ);
    const int count = fibres.value_or(request.input().curve.fibres.value_or(0));
    require(count <= most_exported_fibres, "fibres", count, "must be at most a million for export");
    const Job job(request.input(), export_scope(options));
    Element found = resolve_element(*job.resolver, plane, fibres);
    if (job.code) add_messages(found.warnings, without_not_read(job.notes_on_scope()));
    return found;
  });
  if (plane) {
    settings.GJ.reset();
  } else if (!settings.GJ) {
    const TorsionAndShear own = options.build([&] { return own_torsion(request.input().section); });
    settings.GJ = own.GJ / (force.size * length.size * length.size);
    add_note(messages, "uncracked-torsion", "GJ is that of the elastic, uncracked section");
  }
  title = request.input().title;
  reference = element.fibres.reference();
  section = opensees_section(element.fibres, settings);
  add_messages(messages, element.warnings);
  add_messages(messages, element.left_out);

  return {
      .messages = messages,
      .data = [exported] { return data_of(*exported); },
      .figure = [input = request.input()] { return Figure{section_drawing(input, input.title)}; },
      .script = [exported,
                 left_out = element.left_out] { return script_for(*exported, left_out); }};
}

}  // namespace

Command export_command() {
  return {.name = "export",
          .purpose = "Write the section's fibres as commands of OpenSees",
          .operands = {case_operand},
          .options = {{"to", "FORM", "opensees-py or opensees-tcl"},
                      {"output", "FILE", "Write the script here", Role::script, "-o"},
                      {"plane", "", "For a model with -ndm 2"},
                      fibres_flag,
                      {"force-unit", "UNIT", "The model's: N by default, kN, MN, lbf or kip"},
                      {"length-unit", "UNIT", "The model's: mm by default, cm, m, in or ft"},
                      {"gj", "GJ", "In the model's units; by default, the uncracked section's"},
                      {"tag", "TAG", "The section's; by default 1"},
                      {"material-tag", "TAG", "The first material's; by default 1"},
                      {"json", "", "Print one JSON document, with the commands", Role::json}},
          .examples =
              "  flexura export column.toml --to opensees-py -o column.py\n"
              "  flexura export beam.toml --to opensees-tcl --plane --force-unit kip "
              "--length-unit in\n",
          .scope = export_scope,
          .run = run_export};
}

}  // namespace flexura::detail
