#include "front/studies/frame.hpp"

#include "front/commands/table.hpp"
#include "front/studies/ida.hpp"
#include "io/results/frame_forms.hpp"

namespace flexura::detail {
namespace {

Outcome run_one_frame(Request& request, FrameFile file) {
  // One analysis takes one thread, which is within any limit.
  static_cast<void>(request.read_threads());
  request.options.done();
  if (request.host_progress) file.analysis.progress = request.host_progress("steps");
  const std::string title = file.title;
  const Messages of_input = file.messages;
  std::shared_ptr<const ShownFrame> shown;
  try {
    shown = std::make_shared<const ShownFrame>(
        ShownFrame{run_frame(std::move(file)), title, request.units});
  } catch (const InputError& error) {
    Messages doubts = of_input;
    std::erase_if(doubts, [](const Message& one) { return one.severity != Severity::warning; });
    throw InputError(error.field(), with_warnings(located_in_frame(error, *request.file), doubts));
  }
  return {.messages = shown->messages,
          .data = deferred(frame_data, shown),
          .part = [shown](std::string_view key) { return frame_part(*shown, key); },
          .account = deferred(frame_account, shown),
          .table = deferred(frame_table, shown),
          .figure = deferred(frame_figure, shown),
          .stopped = shown->response.failure,
          .title = title};
}

Outcome run_frame_command(Request& request) {
  const bool asked = asks_for_ida(request.options);
  FrameFile file = frame_of(request, asked);
  if (asked || file.ida.type != Node::Type::null) return run_ida(request, std::move(file));
  return run_one_frame(request, std::move(file));
}

}  // namespace

FrameFile frame_of(Request& request, bool records_optional) {
  if (request.file == nullptr) throw InputError("", "frame needs a frame file");
  FrameFile file = read_frame_file(*request.file, {resolver_for, request.folder, records_optional});
  request.units = file.units = read_units(request.options).value_or(file.units);
  if (request.also_reads) request.also_reads(file.inputs);
  return file;
}

Command frame_command() {
  return {.name = "frame",
          .purpose = "Analyse a plane or spatial frame: gravity, periods, pushover or earthquake",
          .operands = {{.name = "FILE",
                        .help = "The frame file",
                        .role = Role::case_file,
                        .required = true}},
          .options = with_forms(ida_options()),
          .examples =
              "  flexura frame portal.toml --svg portal.svg\n"
              "  flexura frame building.toml --csv history.csv\n"
              "  flexura frame building.toml --records records/*.AT2 --sa 0.2:2:10 --svg ida.svg\n",
          .run = run_frame_command};
}

}  // namespace flexura::detail
