#include "command.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include "io/text/files.hpp"

namespace flexura::program {

using namespace detail;

std::optional<std::string> Call::take(std::string_view name) {
  const auto found = std::find_if(flags.items.begin(), flags.items.end(),
                                  [&](const Node& flag) { return flag.key == name; });
  if (found == flags.items.end()) return std::nullopt;
  std::string value = std::move(found->text);
  flags.items.erase(found);
  return value;
}

void refuse_overwrite(const std::optional<std::string>& output, const Call& call) {
  if (output == "-")
    throw InputError("", "for the standard output, name /dev/stdout in place of -");
  std::vector<std::string> inputs = call.operands;
  for (const Node& flag : call.flags.items) inputs.push_back(flag.text);
  for (const std::string& input : inputs) {
    std::error_code absent;
    if (output && std::filesystem::equivalent(*output, input, absent)) {
      throw InputError("", *output + " is the input file; write the output to another");
    }
  }
}

void print(std::string_view text) { write_all(STDOUT_FILENO, text, "the standard output"); }

void warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings)
    std::fprintf(stderr, "warning: %s\n", warning.c_str());
}

Status deliver(Call call, const std::function<Outcome(Fields&)>& analyse) {
  const bool json = call.take("json").has_value();
  const auto csv = call.take("csv");
  const auto svg = call.take("svg");
  refuse_overwrite(csv, call);
  refuse_overwrite(svg, call);
  if (csv && csv == svg) throw InputError("", "--csv and --svg name the same file; change one");
  Source source{"the command line"};
  Fields options(call.flags, "", source);
  const Outcome outcome = analyse(options);
  warn(source.warnings);
  if (outcome.failure) {
    std::fprintf(stderr, "no solution: %s: %s\n", call.operands[0].c_str(),
                 outcome.failure->message.c_str());
    return no_solution;
  }
  if (csv) write_file(*csv, outcome.csv());
  if (svg) write_file(*svg, outcome.svg());
  print(json ? json_of(outcome.data()) : outcome.summary());
  return done;
}

Status analyse_case(Call call, Outcome (*analyse)(Case, Fields&), Limits limits) {
  const Case input = limits == Limits::needed
                         ? load_case(call.operands[0])
                         : read_case(load_tree(call.operands[0]), call.operands[0], limits);
  warn(input.warnings);
  return deliver(std::move(call), [&](Fields& options) { return analyse(input, options); });
}

}  // namespace flexura::program
