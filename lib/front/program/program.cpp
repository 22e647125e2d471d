// Turns the table of commands into a command line, and errors into exit statuses.
#include "front/program/program.hpp"

#include <CLI/CLI.hpp>
#include <cstdio>

#include "front/program/call.hpp"
#include "front/studies/table.hpp"
#include "host/terminal.hpp"

namespace flexura::program {
namespace {

using namespace detail;

void declare(CLI::App& app, const Command& command) {
  CLI::App& sub = *app.add_subcommand(command.name, command.purpose);
  sub.footer("Examples:\n" + command.examples);
  for (const Option& operand : command.operands) {
    CLI::Option* option = sub.add_option(operand.name);
    option->description(operand.help)->required(operand.required);
    if (operand.repeats) option->expected(1, -1)->allow_extra_args();
  }
  for (const Option& flag : command.options) {
    std::string names = "--" + flag.name;
    if (!flag.aliases.empty()) names += "," + flag.aliases;
    if (flag.value.empty()) {
      sub.add_flag(names)->description(flag.help)->disable_flag_override();
    } else {
      CLI::Option* option = sub.add_option(names)->description(flag.help)->type_name(flag.value);
      option->take_all()->allow_extra_args(flag.takes_several);
    }
  }
}

std::vector<Given> typed(const CLI::App& sub, const Command& command) {
  std::vector<Given> line;
  for (const Option& operand : command.operands) {
    const CLI::Option& parsed = *sub.get_option(operand.name);
    if (!parsed.empty()) line.push_back({operand, true, parsed.results()});
  }
  for (const Option& flag : command.options) {
    const CLI::Option& parsed = *sub.get_option("--" + flag.name);
    if (parsed.count() > 1 && !flag.repeats) {
      throw InputError("", "--" + flag.name + " is given twice; remove one");
    }
    if (!parsed.empty()) line.push_back({flag, false, parsed.results()});
  }
  return line;
}

Status run(int argc, const char* const* argv) {
  std::vector<Command> commands = all_commands();
  commands.push_back(new_command());
  CLI::App app("Moment-curvature analysis of steel, concrete and composite cross-sections.",
               "flexura");
  app.set_version_flag("--version", "flexura " FLEXURA_VERSION);
  app.require_subcommand(1);
  app.footer(
      "Examples:\n"
      "  flexura new composite-beam -o beam.toml\n"
      "  flexura curve beam.toml --svg beam.svg\n"
      "  flexura curve --help\n\n"
      "Bare numbers are N, mm and MPa, and tension is positive.\n"
      "Exit status: 0 done; 2 bad input; 3 valid input with no solution.");
  for (const Command& command : commands) declare(app, command);
  // The parser would refuse an unknown command too, but with no suggestion.
  if (argc > 1 && argv[1][0] != '-') find_command(commands, argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print(text.str());
    return done;
  } catch (const CLI::ParseError& error) {
    throw InputError("", std::string(error.what()) + "; see --help");
  }
  const CLI::App& sub = *app.get_subcommands().front();
  const Command& command = find_command(commands, sub.get_name());
  return carry_out(command, typed(sub, command));
}

}  // namespace

int run_program(int argc, const char* const* argv) {
  survive_failed_writes();
  try {
    return run(argc, argv);
  } catch (const InputError& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return bad_input;
  } catch (const std::bad_alloc&) {
    std::fprintf(stderr, "error: out of memory; use fewer fibres, steps or vertices\n");
    return bad_input;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "internal error: %s\n", error.what());
    return fault;
  }
}

}  // namespace flexura::program
