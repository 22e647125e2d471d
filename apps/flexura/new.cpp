#include <algorithm>
#include <filesystem>

#include "command.hpp"
#include "io/text/files.hpp"
#include "io/text/words.hpp"

namespace flexura::program {
namespace {

struct Start {
  std::string_view name;
  std::string_view text;
};

// The cases in examples/.
const std::vector<Start> starts{
#include "examples.inc"
};

Status run(Call call) {
  std::vector<std::string_view> names;
  names.reserve(starts.size());
  for (const Start& start : starts) names.push_back(start.name);
  const std::string& kind = call.operands[0];
  const auto start = std::find_if(starts.begin(), starts.end(),
                                  [&](const Start& s) { return detail::same_name(s.name, kind); });
  if (start == starts.end()) {
    throw InputError("", "unknown kind of section " + detail::quote(kind) + "; " +
                             detail::suggestion(kind, names));
  }
  const std::string path = call.take("output").value_or(std::string(start->name) + ".toml");
  const bool printed = detail::standard_stream(path).has_value();
  if (!printed && std::filesystem::is_regular_file(path))
    throw InputError("", path + " exists already; remove it, or name another with -o");
  detail::write_file(path, start->text);
  if (!printed) print("Wrote " + path + ". Edit it, and then run: flexura curve " + path + "\n");
  return done;
}

}  // namespace

Command new_command() {
  std::string kinds;
  for (const Start& start : starts) kinds.append(kinds.empty() ? "" : ", ").append(start.name);
  return {"new",
          "Write a commented case to start from",
          {{"NAME", "One of " + kinds}},
          {{"output", "FILE", "By default NAME.toml"}},
          "  flexura new reinforced-beam\n  flexura new steel-beam -o rafter.toml\n",
          run};
}

}  // namespace flexura::program
