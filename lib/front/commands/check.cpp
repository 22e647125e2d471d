// Load cases against the resistance of the section by a design code.

#include "codes/rules.hpp"
#include "front/commands/load_cases.hpp"

namespace flexura::detail {
namespace {

void read_key(Fields& f, const DesignKey& key, Design& design) {
  if (const auto* number = std::get_if<0>(&key.value)) {
    const bool is_length = key.kind == DesignKey::Kind::length;
    const Measure measure = is_length ? Measure{Dimension::length, 1, "m"} : measure::plain;
    if (const auto given = f.number(key.name, measure)) design.** number = given;
  } else if (const auto given = f.boolean(key.name)) {
    design.*std::get<1>(key.value) = given;
  }
}

// The keys of [design] are also options. Those of other codes are read so as to be refused by name.
void read_code(Fields& f, Case& input) {
  std::vector<std::string_view> names;
  for (const DesignCode& code : design_codes()) names.push_back(code.name);
  if (const auto index = f.choice("code", names)) {
    const auto code = static_cast<Design::Code>(*index);
    if (input.design && input.design->code != code) {
      f.warn("code",
             warning("other-code",
                     "the case's [design] is for another code, so its values are left out"));
      input.design.reset();
    }
    if (!input.design) input.design = Design{code};
  }
  Design design = input.design.value_or(Design{});
  for (const DesignCode& code : design_codes()) {
    for (const DesignKey& key : code.keys) read_key(f, key, design);
  }
  if (!input.design) return;
  try {
    check_values(design);
  } catch (const InputError& error) {
    f.fail(error.field(), error.reason());
  }
  input.design = design;
}

void read_design(Fields& f, Case& input) {
  f.need("code");
  read_code(f, input);
}

void read_member(Fields& f, Case& input) {
  f.need("kind");
  if (const auto kind = f.choice("kind", {"column", "beam", "wall"}))
    input.member = DesignMember{static_cast<MemberKind>(*kind)};
}

Loads read_any_loads(Request& request) {
  Fields& options = request.options;
  const bool has_forces =
      std::ranges::count_if(std::array{"axial", "mx", "my"},
                            [&](const char* key) { return options.find(key) != nullptr; }) > 0;
  const bool has_table = options.find("loads") != nullptr;
  if (has_table && !request.table)
    options.fail("loads", "a table of loads cannot be read here; give axial, mx and my");
  if (has_table && !has_forces) return read_load_table(request);
  const Forces forces = request.read_forces();
  if (!has_table) options.done();  // A misspelt force is the likelier fault.
  if (has_table || !has_forces)
    options.fail("loads",
                 request.figures_only
                     ? "give a load, with --axial, --mx and --my or with columns such as check.mx"
                     : "give either a table with --loads, or one load with --axial, --mx and --my");
  return {{{"load", forces}}};
}

Outcome run_check(Request& request) {
  Fields& options = request.options;
  Case& input = request.input();
  read_code(options, input);
  if (!input.design)
    options.fail(
        "code",
        "name the code in a [design] table, or here: en1992, en1992-2023, en1994 or aci318");
  read_reference(options, input.curve);
  const Loop loop = request.read_loop();
  const Loads loads = read_any_loads(request);
  const auto checks = request.answer([&] { return check_by(loop, input, loads.cases); });
  Outcome outcome = checks_outcome(checks, loads);
  const DesignCheck& worst = checks->governing().check;
  outcome.figures = {worst.utilisation, worst.moment_capacity, to_string(checks->status),
                     checks->nearest_failure().radial_utilisation};
  return outcome;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .purpose = "Check load cases to EN 1992-1-1, EN 1994-1-1 or ACI 318",
          .operands = {case_operand},
          .options = with_forms({code_flag, loads_flag, columns_flag, compression_flag, sheet_flag,
                                 axial_flag, mx_flag, my_flag, reference_flag, threads_flag}),
          .examples =
              "  flexura check column.toml --code en1992 --loads loads.xlsx --svg check.svg\n"
              "  flexura check column.toml --code aci318 --axial \"-400 k\" --mx \"180 k-ft\" "
              "--units us\n",
          .scope = always<check_scope>,
          .run = run_check,
          .sweep_columns = {{"utilisation"},
                            {"moment_capacity", Dimension::moment},
                            {.name = "verdict", .is_word = true},
                            {"radial_utilisation"}},
          .tables = {{"design", read_design},
                     {.name = "member", .read = read_member, .bears_on_others = false}}};
}

}  // namespace flexura::detail
