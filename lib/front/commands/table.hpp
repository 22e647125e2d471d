// The table of commands that analyse one case. They need no operating system, no threads and no
// fitting; front/studies/table.hpp adds those that do.
#pragma once

#include <string_view>
#include <vector>

#include "front/commands/command.hpp"

namespace flexura::detail {

/// In the order of the program's help.
const std::vector<Command>& case_commands();

/// The tables of the case that those commands declare.
const std::vector<CaseTable>& command_tables();

/// Reads a case that may have any of them.
std::shared_ptr<const Resolver> resolver_for(const CaseFile& file);

/// The commands that have a chapter in this case's report.
std::vector<const Command*> chapters_of(const WrittenCase& written);

/// Throws InputError, with a suggestion, if there is none of this name.
const Command& find_command(const std::vector<Command>& commands, std::string_view name);

/// A case in examples/, from which `flexura new` and the web page start.
struct Example {
  std::string_view name;
  std::string_view text;
};

const std::vector<Example>& examples();

}  // namespace flexura::detail
