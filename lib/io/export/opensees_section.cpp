#include "io/export/opensees_section.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/export/uniaxial.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Gives each fibre's material a tag, and defines each distinct material once.
class Materials {
 public:
  Materials(OpenSeesSection& section, const ExportOptions& options)
      : section_(section),
        next_tag_(options.material_tag),
        stress_unit_(options.force / (options.length * options.length)) {}

  int tag_of(const Fibre& fibre) {
    const Law& law = fibre.material.law();
    const std::string name = law.full_name();
    const auto [known, is_new] = laws_.try_emplace(&law);
    if (is_new) known->second = define_law(fibre.material);
    int tag = known->second;
    if (fibre.initial_strain != 0)
      tag = define(name, "InitStrainMaterial", {tag, fibre.initial_strain});
    const auto named = [&](const auto& entry) { return entry.first == name; };
    if (is_new && std::ranges::none_of(section_.materials, named))
      section_.materials.emplace_back(name, tag);
    return tag;
  }

 private:
  int define_law(const Material& material) {
    const Law& law = material.law();
    const std::string name = law.full_name();
    const auto [parallel, differences] = nearest_uniaxial(material, stress_unit_);
    std::vector<std::string_view> types;
    std::vector<Node> tags;
    for (const auto& [type, arguments] : parallel) {
      if (types.empty() || types.back() != type) types.push_back(type);
      tags.emplace_back(define(name, type, arguments));
    }
    const std::string sentence =
        fmt::format("{} ({}) becomes {}{}: {}.", quote(name), law.type, fmt::join(types, " and "),
                    tags.size() > 1 ? " in parallel" : "", fmt::join(differences, "; "));
    if (!differences.empty() && std::ranges::count(section_.approximations, sentence) == 0)
      section_.approximations.push_back(sentence);

    // MinMax does not see the prestrain that the law within it adds.
    std::vector<Node> bounded{tags.size() > 1 ? define(name, "Parallel", tags) : tags[0]};
    if (law.compression.loss < infinity && !law.rule_keeps_loss)
      bounded.insert(bounded.end(), {"-min", -law.compression.loss - law.prestrain});
    if (law.tension.loss < infinity)
      bounded.insert(bounded.end(), {"-max", law.tension.loss - law.prestrain});
    return bounded.size() > 1 ? define(name, "MinMax", bounded)
                              : static_cast<int>(bounded[0].number);
  }

  int define(const std::string& name, std::string_view type, const std::vector<Node>& arguments) {
    std::string key(type);
    for (const Node& argument : arguments)
      key += fmt::format(" {}{}", argument.text, argument.number);
    const auto [known, is_new] = tags_.try_emplace({name, key}, next_tag_);
    if (is_new) {
      OpenSeesCommand command{"uniaxialMaterial", type, next_tag_++};
      command.insert(command.end(), arguments.begin(), arguments.end());
      section_.commands.push_back(std::move(command));
    }
    return known->second;
  }

  OpenSeesSection& section_;
  int next_tag_;
  double stress_unit_;
  std::map<const Law*, int> laws_;
  std::map<std::pair<std::string, std::string>, int> tags_;  // By name, and by definition.
};

// Writes the commands of OpenSees in Python or in Tcl. Users' text appears only in comments.

// Numbers have the fewest digits that read back exactly.
std::string word_of(const Node& argument, Language language) {
  if (argument.type == Node::Type::text)
    return language == Language::python ? '"' + argument.text + '"' : argument.text;
  return fmt::format("{}", argument.number + 0.0);
}

}  // namespace

// In a comment of Tcl, a backslash can join the next line and a brace can close a block.
std::string as_comment(std::string_view text) {
  std::string line = printable(text);
  std::ranges::replace(line, '\\', '/');
  std::ranges::replace(line, '{', '(');
  std::ranges::replace(line, '}', ')');
  return "# " + line + "\n";
}

std::string line_of(const OpenSeesCommand& command, Language language) {
  std::vector<std::string> words;
  for (std::size_t i = 1; i < command.size(); ++i) words.push_back(word_of(command[i], language));
  const std::string& name = command[0].text;
  if (language == Language::python)
    return fmt::format("ops.{}({})\n", name, fmt::join(words, ", "));
  return fmt::format("{}{} {}{}\n", name == "fiber" ? "  " : "", name, fmt::join(words, " "),
                     name == "section" ? " {" : "");
}

OpenSeesSection opensees_section(const FibreSection& fibres, const ExportOptions& options) {
  OpenSeesSection section;
  Materials materials(section, options);
  std::vector<OpenSeesCommand> rest{{"section", "Fiber", options.tag}};
  if (options.GJ) rest[0].insert(rest[0].end(), {"-GJ", *options.GJ});
  rest[0].emplace_back("-noCentroid");
  const Point up = bearing(options.angle);
  const double length = options.length;
  for (std::size_t i = 0; i < fibres.fibres(); ++i) {
    const Fibre fibre = fibres.fibre(i);
    const Point at = to_axes(fibre.at - fibres.reference(), up);
    rest.push_back({"fiber", at.y / length, at.x / length, fibre.area / (length * length),
                    materials.tag_of(fibre)});
  }
  std::ranges::move(rest, std::back_inserter(section.commands));
  return section;
}

std::string script_of(const std::vector<OpenSeesCommand>& commands,
                      const std::vector<std::string>& comments, Language language) {
  // Python would obey an encoding that is named in the first two lines, so those are ours.
  std::string script = "# A fibre section for OpenSees, written by Flexura.\n#\n";
  for (const std::string& text : comments) script += as_comment(text);
  script += language == Language::python ? "\nimport openseespy.opensees as ops\n\n" : "\n";
  for (const OpenSeesCommand& command : commands) script += line_of(command, language);
  return language == Language::tcl ? script + "}\n" : script;
}

}  // namespace flexura::detail
