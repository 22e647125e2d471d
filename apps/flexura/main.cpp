#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdio>

#include "command.hpp"
#include "io/text/words.hpp"

namespace flexura::program {
namespace {

void declare(CLI::App& app, const Command& command) {
  CLI::App& sub = *app.add_subcommand(command.name, command.purpose);
  sub.footer("Examples:\n" + command.examples);
  for (const Operand& operand : command.operands) {
    sub.add_option(operand.name)->description(operand.help)->required(operand.required);
  }
  for (const Flag& flag : command.flags) {
    std::string names = (flag.name == "output" ? "-o,--" : "--") + flag.name;
    if (flag.name == "fibres") names += ",--fibers";
    if (flag.name == "pivot") names += ",!--no-pivot";
    if (flag.value.empty()) {
      sub.add_flag(names)->description(flag.help)->disable_flag_override();
    } else {
      sub.add_option(names)->description(flag.help)->type_name(flag.value)->take_all();
    }
  }
}

Call typed(const CLI::App& sub, const Command& command) {
  Call call;
  for (const Operand& operand : command.operands) {
    const CLI::Option& option = *sub.get_option(operand.name);
    if (!option.empty()) call.operands.push_back(option.results().back());
  }
  for (const Flag& flag : command.flags) {
    const CLI::Option& option = *sub.get_option("--" + flag.name);
    if (option.empty()) continue;
    if (flag.repeats) {
      call.flags.add(flag.name, option.results());
      continue;
    }
    if (option.count() > 1) throw InputError("", "--" + flag.name + " is given twice; remove one");
    call.flags.add(flag.name, option.results().back());
  }
  return call;
}

Status run(int argc, char** argv) {
  const std::vector<Command> commands{
      curve_command(), properties_command(),  capacity_command(), buckling_command(),
      state_command(), interaction_command(), beam_command(),     fit_command(),
      sweep_command(), report_command(),      new_command()};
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
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    declare(app, command);
    names.emplace_back(command.name);
  }
  if (argc > 1 && argv[1][0] != '-' && std::count(names.begin(), names.end(), argv[1]) == 0) {
    throw InputError("", "unknown command " + detail::quote(argv[1]) + "; " +
                             detail::suggestion(argv[1], names));
  }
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
  const Command& command = *std::find_if(
      commands.begin(), commands.end(), [&](const Command& c) { return c.name == sub.get_name(); });
  return command.run(typed(sub, command));
}

}  // namespace
}  // namespace flexura::program

int main(int argc, char** argv) {
  using namespace flexura::program;
  // A closed pipe and a file too large are then errors that can be reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return run(argc, argv);
  } catch (const flexura::InputError& error) {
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
