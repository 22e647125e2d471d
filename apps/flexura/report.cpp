#include "io/report/report.hpp"

#include "command.hpp"
#include "io/text/files.hpp"

namespace flexura::program {
namespace {

Status run(Call call) {
  const auto output = call.take("output");
  if (!output) throw InputError("", "name the page to write, as in -o report.html");
  refuse_overwrite(output, call);
  const detail::Node tree = detail::load_tree(call.operands[0]);
  const Case input = detail::read_case(tree, call.operands[0]);
  warn(input.warnings);
  return deliver(std::move(call), [&](detail::Fields& options) {
    detail::Outcome outcome = detail::report_outcome(input, tree, options);
    if (!outcome.failure) detail::write_file(*output, outcome.html());
    return outcome;
  });
}

}  // namespace

Command report_command() {
  return {"report",
          "Write one HTML page on which to explore the curve",
          {case_operand},
          {{"output", "FILE", "The page to write"},
           axial_flag,
           angle_flag,
           pivot_flag,
           reference_flag,
           fibres_flag,
           json_flag},
          "  flexura report beam.toml -o beam.html\n",
          run};
}

}  // namespace flexura::program
