// [sections]: each is a case, or the stiffnesses of an elastic member.
#include <filesystem>

#include "io/frame/reader.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Runs `action`, and makes any error name the section and its line in the frame file.
template <class Action>
auto blaming_section(const FrameReader& reader, const Node& entry, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    const Place place{reader.source.name, entry.line, "section " + quote(entry.key)};
    throw PlacedError(error.field(), placed(place, error.reason()));
  }
}

CaseFile case_file_of(const Node& given, FrameReader& reader) {
  if (given.type == Node::Type::text) return load_case_file(reader.input_path(given.text));
  // Its name also tells the case's reader where to find a table of profiles.
  const std::filesystem::path name = std::filesystem::path(reader.frame.name).filename();
  CaseFile file{given, (reader.frame.folder / name).string()};
  const auto is_format = [](const Node& item) { return same_name(item.key, "format"); };
  if (std::ranges::none_of(given.items, is_format)) file.tree.add("format", 1);
  return file;
}

std::optional<double> above_zero(Fields& fields, std::string_view key,
                                 std::optional<double> value) {
  if (value && *value <= 0)
    fields.fail(key, fmt::format("{} = {:g}: must be positive", key, *value));
  return value;
}

// Gives its case, if it has one.
const Node* read_section_table(Fields& fields, bool spatial, WrittenSection& written) {
  const auto force = [&](std::string_view key) {
    return above_zero(fields, key, fields.number(key, measure::force));
  };
  const auto rigidity = [&](std::string_view key) {
    return above_zero(fields, key, frame_number(fields, key, FrameMeasure::rigidity));
  };
  const Node* of_case = fields.find("case");
  const ElasticSection elastic{force("EA").value_or(0), rigidity("EIx").value_or(0),
                               rigidity("EIy").value_or(0)};
  written.given = {.section = elastic,
                   .GJ = rigidity("GJ"),
                   .GAx = force("GAx"),
                   .GAy = force("GAy"),
                   .mass = read_line_mass(fields)};
  written.fibres = fields.integer("fibres");
  written.elastic = fields.boolean("elastic").value_or(false);
  if (of_case == nullptr) {
    for (const char* key : {"EA", "EIx"}) fields.need(key);
    if (spatial) fields.need("EIy");
  }
  fields.done();

  if (of_case == nullptr || written.elastic) fields.warn_unused("fibres", "on an elastic section");
  if (of_case == nullptr) return nullptr;
  for (const char* key : {"EA", "EIx", "EIy"}) {
    if (fields.find(key) != nullptr)
      fields.fail(key, fmt::format("a section has a case or its own {}; remove one", key));
  }
  if (of_case->type != Node::Type::text && of_case->type != Node::Type::table)
    fields.fail("case", "case must be the path of a case file, or a table that holds one");
  return of_case;
}

MemberSection section_made_from(const WrittenSection& written, bool plane) {
  if (!written.resolver) return written.given;
  MemberSection made = written.elastic
                           ? elastic_member_section(*written.resolver, plane)
                           : fibre_member_section(*written.resolver, plane, written.fibres);
  made.GJ = written.given.GJ;
  made.GAx = written.given.GAx;
  made.GAy = written.given.GAy;
  if (written.given.mass) made.mass = written.given.mass;
  return made;
}

}  // namespace

std::optional<double> read_line_mass(Fields& fields) {
  constexpr double heaviest = 0.02;  // In t/mm, which is 20 t/m.
  const std::optional<double> mass = frame_number(fields, "mass", FrameMeasure::line_mass);
  if (!mass) return mass;
  if (*mass < 0) fields.fail("mass", "mass must not be negative");
  if (*mass > heaviest && is_bare(fields.table("mass"))) {
    fields.warn("mass", warning("doubtful-unit",
                                "mass = {:g} is very heavy, as a bare mass for each length is in "
                                "t/mm; give it its unit, as in \"400 kg/m\"",
                                *mass));
  }
  return mass;
}

double mass_of(const MemberSection& section, const Fields& fields, std::string_view key) {
  if (section.mass) return *section.mass;
  fields.fail(key, fmt::format(R"(section {} has no mass; give it one, as in mass = "400 kg/m")",
                               quote(section.name)));
}

void read_frame_sections(Fields& top, FrameReader& reader) {
  const Node& table = top.table("sections");
  const Fields all(table, "[sections]", reader.source);
  if (table.items.size() > most_frame_sections)
    top.fail("sections", "a frame takes at most 1,000 sections");
  for (const Node& entry : table.items) {
    WrittenSection written{&entry};
    const Node* of_case = &entry;
    if (entry.type == Node::Type::table) {
      Fields fields(entry, "section " + quote(entry.key), reader.source);
      of_case = read_section_table(fields, reader.frame.model.spatial, written);
    } else if (entry.type != Node::Type::text) {
      all.fail(entry.key,
               "a section is the path of a case file, or a table such as { EA = 1e9, EIx = 1e13 }",
               &entry);
    }
    if (of_case != nullptr) {
      written.resolver = blaming_section(
          reader, entry, [&] { return reader.how.read_case(case_file_of(*of_case, reader)); });
    }
    reader.sections.emplace(entry.key, std::move(written));
  }
}

std::optional<std::size_t> pick_section(Fields& fields, FrameReader& reader) {
  if (fields.find("section") == nullptr) return std::nullopt;
  if (reader.sections.empty())
    fields.fail("section", R"(the frame has no [sections]; add one, as in beam = "beam.toml")");
  std::vector<std::string_view> names;
  for (const auto& entry : reader.sections) names.push_back(entry.first);
  const std::string_view name = names[fields.choice("section", names).value_or(0)];
  WrittenSection& written = reader.sections.find(name)->second;
  if (!written.made) {
    std::vector<MemberSection>& sections = reader.frame.sections;
    sections.push_back(blaming_section(reader, *written.entry, [&] {
      return section_made_from(written, !reader.frame.model.spatial);
    }));
    sections.back().name = name;
    written.made = sections.size() - 1;
  }
  return written.made;
}

}  // namespace flexura::detail
