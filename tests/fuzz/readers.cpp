// Gives the same bytes to every reader of users' files. Any outcome but InputError is a fault.
// It is libFuzzer's target, and the tests replay the inputs beside it.
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "flexura/case.hpp"
#include "flexura/flexura.hpp"
#include "front/commands/table.hpp"
#include "front/fits/measurements.hpp"
#include "io/frame/frame_file.hpp"
#include "io/frame/ground_motion.hpp"
#include "io/frame/ida_rows.hpp"
#include "io/loads/read_loads.hpp"
#include "io/workbook/workbook.hpp"
#include "support/units.hpp"
#include "support/words.hpp"

namespace {

using namespace flexura;
using namespace flexura::detail;

template <class Read>
void attempt(Read read) try {
  read();
} catch (const InputError&) {
  // A refusal is the right answer to most of these.
}

bool names_a_table(const Node& node) {
  return same_name(node.key, "table") ||
         std::any_of(node.items.begin(), node.items.end(), names_a_table);
}

void read_as_case(std::string_view text) {
  // A profile's table is a path, and a fuzzer must not open files of its own choosing.
  const CaseFile file = parse_case_file(text, "case");
  if (names_a_table(file.tree)) return;
  const auto resolver = resolver_for(file);
  const Case input = resolver->under(resolver->written().curve);
  const Curve curve = moment_curvature(
      input.section,
      {.axial = input.curve.axial, .angle = input.curve.angle, .steps = 3, .fibres = 40});
  if (!curve.failure && !std::isfinite(curve.peak.moment + curve.ultimate.curvature)) std::abort();
}

// A frame may hold its cases and its records, and otherwise names them by their paths.
bool names_a_file(const Node& node) {
  const auto is_text = [](const Node& item) { return item.type == Node::Type::text; };
  if (same_name(node.key, "record") || (same_name(node.key, "case") && is_text(node))) return true;
  if (same_name(node.key, "sections") && std::ranges::any_of(node.items, is_text)) return true;
  return std::ranges::any_of(node.items, names_a_file);
}

void read_as_frame(std::string_view text) {
  const CaseFile file = parse_case_file(text, "frame");
  if (names_a_table(file.tree) || names_a_file(file.tree)) return;
  const FrameFile frame = read_frame_file(file, {resolver_for});
  if (frame.model.members.size() > 20 || frame.model.load_steps > 20) return;
  for (const NodeValues& moved : analyse_frame(frame.model, {.modes = 1}).displacements) {
    if (!std::isfinite(moved[0] + moved[1] + moved[5])) std::abort();
  }
}

std::string file_with(std::string_view bytes) {
  static const int file = memfd_create("table", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, bytes.data(), bytes.size(), 0) < 0) std::abort();
  return "/proc/self/fd/" + std::to_string(file);
}

// As CSV or as a workbook, whichever the bytes are.
void read_as_loads(std::string_view bytes) {
  static const Section section({{rectangle({50, 200}), elastic_plastic({355, 2e5})}});
  Source source;
  const TableSource table = from_workbook({file_with(bytes)}, std::nullopt, load_table({}));
  for (const LoadCase& load : read_loads(table, {}, section, 0, source).cases) {
    if (std::isnan(load.forces.axial + load.forces.mx + load.forces.my)) std::abort();
  }
}

void read_as_table(std::string_view bytes, bool series) {
  Table table({file_with(bytes)}, {[](std::string_view name) { return name == "id"; }, series});
  coupon_area(table.preamble());
  for (Record record; table.next(record);) {
    for (std::size_t i = 0; i < table.columns().size(); ++i)
      attempt([&] { return table.quantity(record, i, Dimension::force); });
  }
}

void read_as_record(std::string_view bytes, const MotionSettings& settings) {
  const GroundMotion motion = read_ground_motion(file_with(bytes), settings);
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (!(motion.time_step > 0) || !std::ranges::all_of(motion.accelerations, is_finite))
    std::abort();
}

// Of one record, "a", whose PGA is 1 g.
void read_as_runs(std::string_view bytes) {
  static const Ida ida(read_frame_file(parse_case_file(R"(format = 1
        sections.a = { EA = 1e9, EIx = 1e12 }
        nodes = { 1 = [0, 0], 2 = [0, 3000] }
        supports.1 = "fixed"
        masses.2 = 1
        members = [{ section = "a", nodes = [[1, 2]] }])",
                                                       "frame"),
                                       {resolver_for}),
                       {.records = {{"a", 1, {{{standard_gravity, standard_gravity}, {}, {}}}}},
                        .levels = {1, 2},
                        .period = 1});
  IdaRuns runs(ida.count());
  read_ida_rows(bytes, "rows", ida, units_of(UnitSystem::si), runs);
}

void read_as_state(std::string_view bytes) {
  static const FibreSection section(Section({{rectangle({50, 200}), elastic_plastic({355, 2e5})}}),
                                    {.fibres = 8, .plane = true});
  std::vector<double> saved(bytes.size() / sizeof(double) + 1);
  std::memcpy(saved.data(), bytes.data(), bytes.size());
  saved.pop_back();
  SectionState(section).restore(saved);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  attempt([&] { return parse_quantity(bytes, static_cast<Dimension>(size % 10)); });
  attempt([&] { read_as_case(bytes); });
  attempt([&] { read_as_frame(bytes); });
  attempt([&] { read_as_table(bytes, false); });
  attempt([&] { read_as_table(bytes, true); });
  attempt([&] { read_as_loads(bytes); });
  attempt([&] { read_as_record(bytes, {}); });
  attempt([&] { read_as_record(bytes, {0.01, "g"}); });
  attempt([&] { read_as_record(bytes, {.unit = "g", .column = "2"}); });
  attempt([&] { read_as_runs(bytes); });
  InputError("", bytes).reason().text(UnitSystem::us).clear();
  attempt([&] { read_as_state(bytes); });
  return 0;
}
