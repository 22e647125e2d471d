#include "front/commands/command.hpp"

#include "front/commands/table.hpp"

namespace flexura::detail {
namespace {

// By the reader of [design]. It sees `code` alone, since `pivot` is a key of both that and [curve].
void read_chosen_code(Fields& options, Case& input) {
  const Node* code = options.find("code");
  if (code == nullptr) return;
  const Node table = Node::table({{"code", *code}});
  Fields fields(table, "", options.source());
  std::ranges::find(command_tables(), "design", &CaseTable::name)->read(fields, input);
}

// Sets `use_design`, which a report has set already for its chapters.
void read_design_flags(const Command& command, const Scope& scope, Request& request) {
  Fields& options = request.options;
  Case& input = request.input();
  if (!options.boolean("design").value_or(false)) {
    if (options.find("code") != nullptr && std::ranges::count(scope.tables, "design") == 0)
      options.fail("code", "code needs --design here, or a check of loads");
    return;
  }
  if (scope.irrelevant.has(Setting::design)) {
    options.warn_unused("design", "here, as no partial factor applies to this result");
    options.warn_unused("code", "here");
    return;
  }
  read_chosen_code(options, input);
  input.use_design = true;
  if (std::ranges::count(command.options, pivot_flag.name, &Option::name) > 0)
    options.warn_unused("pivot", "with design strengths, where it is the code's");
  // A plot or a page may be seen without its notes.
  input.title = input.title.empty() ? "Design strengths" : "Design strengths: " + input.title;
}

void name_the_code(Outcome& outcome, Request& request) {
  if (!outcome.data) return;
  const DesignResistance code(request.resolver->written(), request.input());
  outcome.data = [data = outcome.data, name = code.name()] { return data().add("design", name); };
}

Outcome run_on_case(const Command& command, Request& request) try {
  Scope scope = scope_of(command, request.options);
  read_design_flags(command, scope, request);
  if (request.input().use_design) scope = to_design(scope);
  CurveOptions& curve = request.input().curve;
  if (request.smooth && !curve.fibres && curve.history.empty()) curve.exact = true;
  Outcome outcome = command.run(request);
  if (request.input().use_design && !request.figures_only) name_the_code(outcome, request);
  settle_notes(outcome.messages, scope, request);
  add_messages(outcome.messages, request.resolver->written().messages);
  outcome.title = request.input().title;
  return outcome;
} catch (const MaterialError& error) {
  if (request.file == nullptr) throw;
  throw InputError(error.field(), located(error, *request.file));
}

}  // namespace

std::vector<Option> with_forms(std::vector<Option> options) {
  options.insert(options.end(), {units_flag, json_flag, csv_flag, svg_flag});
  return options;
}

Scope scope_of(const Command& command, Fields& options) {
  Scope scope = command.scope(options);
  for (const CaseTable& table : command.tables) scope.tables.push_back(table.name);
  return options.boolean("design").value_or(false) ? to_design(scope) : scope;
}

void settle_notes(Messages& messages, const Scope& scope, Request& request) {
  const WrittenCase& written = request.resolver->written();
  for (const WrittenTable& table : written.tables) {
    if (std::ranges::count(scope.tables, table.name) == 0) continue;
    std::erase_if(messages, [&](const Message& m) { return is_among({&table.if_unread, 1}, m); });
  }
  add_messages(messages, left_out(scope, written, request.input().curve));
}

Outcome run_command(const Command& command, Request& request) {
  const bool has_case = command.scope != nullptr;
  if (has_case && !request.asked)
    request.asked = with_origin(request.resolver->written(), request.resolver);
  if (has_case) request.units = request.input().units;
  request.units = read_units(request.options).value_or(request.units);
  if (has_case) request.input().units = request.units;

  Outcome outcome = has_case ? run_on_case(command, request) : command.run(request);
  add_messages(outcome.messages, request.options.source().warnings);
  outcome.units = request.units;
  return outcome;
}

Node Outcome::document() const { return with_messages(data(), messages); }

std::string Outcome::summary() const {
  if (script) return script();
  if (!account) return "";
  std::string text = summary_of(title, account());
  for (const std::string& sentence : note_sentences(messages, units)) text += sentence + "\n";
  return text;
}

std::string Outcome::csv() const { return table ? csv_of(table(), units_of(units)) : ""; }
std::string Outcome::svg() const { return figure ? figure().svg() : ""; }

}  // namespace flexura::detail
