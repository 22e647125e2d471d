// An element's section as the commands of OpenSees, and those as a script.
#pragma once

#include "flexura/fibre_section.hpp"
#include "io/text/node.hpp"

namespace flexura::detail {

struct ExportOptions {
  int tag = 1;
  int material_tag = 1;  // The first.
  double force = 1;      // The model's units, in N and mm.
  double length = 1;
  double angle = 0;               // The bearing of OpenSees' y axis.
  std::optional<double> GJ = {};  // In the model's units. A plane section has none.
};

/// Its name, and then its arguments.
using OpenSeesCommand = std::vector<Node>;

struct OpenSeesSection {
  std::vector<OpenSeesCommand> commands;  // The materials, the section, and then its fibres.
  std::vector<std::string> approximations;
  std::vector<std::pair<std::string, int>> materials;  // The tag of the first fibre of each name.
};

OpenSeesSection opensees_section(const FibreSection& fibres, const ExportOptions& options);

enum class Language { python, tcl };

/// In the order of Language.
inline constexpr std::array<std::string_view, 2> language_names{"opensees-py", "opensees-tcl"};

/// One line, which is safe in either language whatever the text holds.
std::string as_comment(std::string_view text);
std::string line_of(const OpenSeesCommand& command, Language language);

/// The comments may hold any text.
std::string script_of(const std::vector<OpenSeesCommand>& commands,
                      const std::vector<std::string>& comments, Language language);

}  // namespace flexura::detail
