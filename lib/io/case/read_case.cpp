#include <fmt/core.h>

#include "analysis/curve_options.hpp"
#include "io/case/readers.hpp"
#include "io/text/encoding.hpp"
#include "io/text/files.hpp"
#include "io/text/words.hpp"
#include "section/section_data.hpp"
#include "support/limits.hpp"
#include "support/require.hpp"

namespace flexura {
namespace detail {
namespace {

constexpr std::size_t most_megabytes = 16;

Section read_section(Fields& top, Source& source) {
  const Palette palette(top.table("materials"), source);
  std::vector<Part> parts;
  std::vector<Bars> bars;
  std::size_t count = 0;
  std::size_t index = 0;
  if (top.tables("parts").size() > most_parts)
    top.fail("parts", "a section takes at most 10,000 parts");
  for (const Node& table : top.tables("parts")) {
    const PartsAndBars made = read_part(table, index++, palette, source);
    parts.insert(parts.end(), made.parts.begin(), made.parts.end());
    bars.insert(bars.end(), made.bars.begin(), made.bars.end());
  }
  index = 0;
  for (const Node& table : top.tables("bars")) {
    bars.push_back(read_bars(table, index++, palette, source));
    count += bars.back().at.size();
    if (count > most_bars) top.fail("bars", "a section takes at most a million bars", &table);
  }
  if (parts.empty()) top.fail("parts", "the case has no parts; add a [[parts]] table");
  Section section = top.build([&] { return Section(std::move(parts), std::move(bars)); });
  for (const std::string& warning : section.warnings()) {
    source.warnings.push_back(source.name + ": " + printable(warning));
  }
  if (const double size = bounds_of(section.data().body).size(); size >= 5 && size <= 15) {
    top.warn("parts", fmt::format("the section is only {:g} mm across, which looks like metres; "
                                  "bare lengths are mm",
                                  size));
  }
  return section;
}

void read_slenderness(Fields& csm, Case& read, Limits limits) {
  const std::string_view text = trimmed(csm.table("slenderness").text);
  if (!text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0) {
    read.buckling_model =
        static_cast<BucklingModel>(csm.choice("slenderness", {"auto", "plate"}).value_or(0));
  } else {
    read.slenderness = csm.number("slenderness", measure::plain);
    csm.build([&] { return positive("slenderness", read.slenderness.value_or(1)); });
  }
  csm.build([&] {
    if (limits == Limits::needed) settle_slenderness(read);
  });
}

Case read_tables(const Node& tree, Source& source, Limits limits) {
  Fields top(tree, "", source);
  const auto format = top.integer("format");
  if (format && *format != 1) {
    top.fail("format",
             fmt::format("format = {} is unknown to this version, which reads format = 1; "
                         "a later format needs a later Flexura",
                         *format));
  }
  std::string title = top.text("title").value_or("");
  for (const std::string_view key :
       {"materials", "parts", "bars", "curve", "mesh", "csm", "stage", "beam", "connection"}) {
    top.find(key);
  }
  top.done();
  if (!format) top.fail("format", "format is missing; start the file with format = 1");
  Case read{std::move(title), read_section(top, source)};

  if (const Node* table = top.find("stage")) {
    Fields stage(*table, "[stage]", source);
    const Forces forces = read_forces(stage, read.section);
    read.section = stage.build([&] { return with_first_stage(read.section, forces); });
  }
  Fields curve(top.table("curve"), "[curve]", source);
  read_loading(curve, read.section, read.curve);
  read_stepping(curve, read.section, read.curve);
  Fields mesh(top.table("mesh"), "[mesh]", source);
  read_mesh(mesh, read.curve);
  mesh.build([&] { check_options(read.curve); });
  Fields csm(top.table("csm"), "[csm]", source);
  read_slenderness(csm, read, limits);
  read_beam(top, read);
  read.warnings.insert(read.warnings.begin(), source.warnings.begin(), source.warnings.end());
  return read;
}

}  // namespace

Node case_tree(std::string_view bytes, const std::string& name) {
  // Word processors and PDF files give a true minus sign and no-break spaces.
  return parse_toml(replaced(replaced(decoded(bytes), "−", "-"), "\u00A0", " "), name);
}

Node load_tree(const std::string& path) { return case_tree(read_file(path, most_megabytes), path); }

Case read_case(const Node& tree, const std::string& name, Limits limits) {
  Source source{name};
  try {
    return read_tables(tree, source, limits);
  } catch (const InputError& error) {
    // A number in the wrong unit is often the cause of a later error.
    std::string message = error.what();
    for (const std::string& warning : source.warnings) message += "\nwarning: " + warning;
    throw InputError(error.field(), message);
  }
}

}  // namespace detail

Case load_case(const std::string& path) {
  return parse_case(detail::read_file(path, detail::most_megabytes), path);
}

Case parse_case(std::string_view text, const std::string& name) {
  try {
    return detail::read_case(detail::case_tree(text, name), name);
  } catch (const InputError& error) {
    if (detail::valid_utf8(text) == text.size() || text.find('\0') != std::string_view::npos) throw;
    throw InputError(error.field(),
                     error.what() + std::string("\nThe file is not UTF-8, and was "
                                                "read as Windows-1252; save it as UTF-8."));
  }
}

}  // namespace flexura
