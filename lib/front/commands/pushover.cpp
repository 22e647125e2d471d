// Force against displacement of a cantilever with a plastic hinge.
#include <fmt/core.h>

#include "front/commands/curve.hpp"
#include "io/case/read_displacements.hpp"
#include "io/results/curve_forms.hpp"
#include "members/cantilever/hinge.hpp"

namespace flexura::detail {
namespace {

using PushoverAnswer = Answer<PushoverResponse>;

constexpr std::array<std::string_view, 3> hinge_names{"priestley", "caltrans", "element"};

Pushover::Hinge hinge_used(const Pushover& pushover) {
  return runs_on_element(pushover) ? Pushover::Hinge::element : pushover.hinge;
}

// A history in metres, or of drifts, would leave the column all but unmoved.
void warn_if_tiny(Fields& f, const Pushover& pushover) {
  double most = 0;
  for (const double displacement : pushover.history) most = std::max(most, std::abs(displacement));
  if (most == 0 || most >= pushover.length / 2000) return;
  f.warn("history",
         warning("doubtful-unit", "the history goes no further than {:.3g}; bare lengths are mm",
                 as_length(most)));
}

// Its keys are also flags. A history that has been read already is given.
void read_pushover_with(Fields& f, Case& input, std::vector<double> history) {
  Pushover& pushover = input.pushover ? *input.pushover : input.pushover.emplace();
  if (pushover.length == 0) f.need("length");
  pushover.length = f.number("length", measure::member).value_or(pushover.length);
  if (const auto hinge = f.choice("hinge", hinge_names))
    pushover.hinge = static_cast<Pushover::Hinge>(*hinge);
  pushover.p_delta = f.boolean("p_delta").value_or(pushover.p_delta);
  pushover.bar_buckling = f.boolean("bar_buckling").value_or(pushover.bar_buckling);
  if (const auto length = f.number("hinge_length", measure::stretch))
    pushover.hinge_length = length;
  if (history.empty()) history = f.numbers("history", measure::length);
  if (!history.empty()) {
    pushover.history = std::move(history);
    warn_if_tiny(f, pushover);
  }
  if (hinge_used(pushover) != pushover.hinge)
    f.warn_unused("hinge", "with a history, which always runs on the element");
  f.build([&] { check_pushover(pushover); });
}

void read_pushover(Fields& f, Case& input) { read_pushover_with(f, input, {}); }

// --history takes displacements or the name of a table. What starts as a number does is a list,
// unless it ends as the name of a file does, or has a slash that is not that of a fraction.
bool is_list_of_numbers(const TableSource& given) {
  const std::string& text = given.name;
  if (given.rows) return false;
  const std::size_t start = text.find_first_not_of(" +-.");
  if (start == std::string::npos) return true;
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  if (!is_digit(text[start]) || text.find('\\') != std::string::npos) return false;
  if (const std::size_t slash = text.rfind('/'); slash != std::string::npos) {
    if (!is_digit(text[slash + 1])) return false;
  }
  const std::size_t dot = text.rfind('.');
  return dot == std::string::npos || dot + 1 == text.size() || is_digit(text[dot + 1]) ||
         text[dot + 1] == ',' || text[dot + 1] == ' ';
}

std::vector<double> history_as_given(Request& request) {
  Fields& options = request.options;
  const std::optional<std::string> column = options.text("displacement_column");
  const std::optional<TableSource> table = request.open_table(displacements_kind(column));
  if (!table) {
    options.warn_unused("displacement_column", "with no table");
    return options.numbers("history", measure::length);
  }
  options.find("history");
  return read_displacements(*table, column, options.source());
}

// As "1,-1,2,-2 in" does.
bool ends_in_unit(std::string_view list) {
  return !list.empty() && list.find_last_of("0123456789. ") != list.size() - 1 &&
         !list.ends_with("mm");
}

std::vector<double> history_of_flags(Request& request) {
  Source& source = request.options.source();
  const bool bare_before = std::exchange(source.bare_length, false);
  std::string list;
  if (request.table && is_list_of_numbers(*request.table))
    list = std::exchange(request.table, std::nullopt).value().name;
  std::vector<double> history = history_as_given(request);
  if (source.bare_length && ends_in_unit(list)) {
    request.options.warn("history",
                         warning("bare-numbers-in-si",
                                 "a unit belongs only to the displacement before it, and "
                                 "bare ones are still mm; write \"1 in,-1 in\""));
  } else if (source.bare_length && request.input().units == UnitSystem::us) {
    request.options.warn("history", warning("bare-numbers-in-si",
                                            "bare displacements are still mm; give their unit, as "
                                            "in \"2 in\", or in a table's heading"));
  }
  source.bare_length = source.bare_length || bare_before;
  return history;
}

Node point_data(const PushoverPoint& p) {
  return Node::table({{"force", p.force, Dimension::force},
                      {"moment", p.moment, Dimension::moment},
                      {"displacement", p.displacement, Dimension::length},
                      {"curvature", p.curvature, Dimension::curvature}});
}

Node event_data(const PushoverEvent& event) {
  return point_data(event).add({{"type", to_string(event.type)},
                                {"material", event.material},
                                {"side", event.side ? Node(to_string(*event.side)) : Node()},
                                {"name", event.name.empty() ? Node() : Node(event.name)}});
}

std::string label_of(const PushoverEvent& event) {
  return event_label({{}, event.type, event.material, event.side, event.name});
}

Node data_of(const PushoverAnswer& response) {
  const Case& input = response.input;
  const Pushover& pushover = input.pushover.value();
  Node data =
      Node::table({{"title", input.title},
                   {"axial", input.curve.axial},
                   {"angle", input.curve.angle},
                   {"length", pushover.length},
                   {"hinge", hinge_names.at(static_cast<std::size_t>(hinge_used(pushover)))},
                   {"p_delta", pushover.p_delta},
                   {"hinge_length", response.hinge_length},
                   {"reference", response.reference},
                   {"slenderness", input.slenderness},
                   {"yield", response.yield ? point_data(*response.yield) : Node()},
                   {"peak", point_data(response.peak)},
                   {"ultimate", with_cause(point_data(response.ultimate), response.ultimate)},
                   {"ductility", response.ductility},
                   {"events", list_of(response.events, event_data)},
                   {"points", list_of(response.points, point_data)}});
  if (pushover.history.empty()) return data;
  return data.add({{"work", response.work}, {"visits", list_of(response.visits, point_data)}});
}

Account account_of(const PushoverAnswer& response) {
  const Pushover& pushover = response.input.pushover.value();
  const Units& units = units_of(response.input);
  std::vector<std::pair<std::string, PushoverPoint>> marks;
  for (const PushoverEvent& event : response.events) marks.emplace_back(label_of(event), event);
  const bool cycles = !pushover.history.empty();
  if (response.yield) marks.emplace_back("idealised yield", *response.yield);
  marks.emplace_back("peak", response.peak);
  if (!cycles) {
    const auto order =
        runs_on_element(pushover) ? &PushoverPoint::displacement : &PushoverPoint::curvature;
    std::ranges::stable_sort(marks, {}, [&](const auto& mark) { return mark.second.*order; });
  }
  marks.emplace_back(cycles ? "end" : "ultimate", response.ultimate);
  constexpr std::array makers{"Priestley", "Caltrans", "the beam element"};
  std::vector<Row> rows{{"", "displacement", "drift", "force", "base moment"},
                        {"", units.length.name, "%", units.force.name, units.moment.name}};
  for (const auto& [label, p] : marks) {
    rows.push_back({label, shown(p.displacement, units.length),
                    fmt::format("{:.2f}", 100 * p.displacement / pushover.length),
                    shown(p.force, units.force), shown(p.moment, units.moment)});
  }
  Account account{
      {fmt::format("A cantilever of {:g} {} under {:.6g} {}, at an angle of {:g}°, {} P-delta",
                   units.span.of(pushover.length), units.span.name,
                   units.force.of(response.input.curve.axial), units.force.name,
                   response.input.curve.angle, pushover.p_delta ? "with" : "without")},
      {fmt::format("Hinge by {}, {} long",
                   makers.at(static_cast<std::size_t>(hinge_used(pushover))),
                   with_unit(response.hinge_length, units.length)),
       rows},
      {fmt::format("The curve ends on {}.", ending(cause_of(response.ultimate)))}};
  if (cycles) {
    account.back() = {fmt::format(
        "It visits {} of {} displacements, and the force does {} of work.", response.visits.size(),
        pushover.history.size(), with_unit(response.work.value_or(0), units.moment))};
  }
  if (response.ductility)
    account.push_back({fmt::format("Displacement ductility{}: {:.2f}", cycles ? " demanded" : "",
                                   *response.ductility)});
  return account;
}

Figure figure_of(const PushoverAnswer& response) {
  const Units& units = units_of(response.input);
  const auto plotted = [&](const PushoverPoint& p) {
    return Point{units.length.of(p.displacement), units.force.of(p.force)};
  };
  std::vector<Point> points;
  for (const PushoverPoint& p : response.points) points.push_back(plotted(p));
  Chart chart =
      member_chart({units.length.label("Displacement")}, {units.force.label("Force")}, points,
                   plotted(response.peak), with_unit(response.peak.force, units.force),
                   cause_of(response.ultimate));
  const bool cycles = !response.input.pushover.value().history.empty();
  if (response.yield && !cycles) {
    const std::vector<Point> line{{}, plotted(*response.yield), plotted(response.ultimate)};
    if (line[1].x < line[2].x) chart.series.push_back({"", line, "#888888", Marker::none, true});
    chart.series.push_back({"idealised yield", {line[1]}, "#888888", Marker::square});
  }
  constexpr std::size_t most_marked = 6;  // The legend has room for no more.
  std::size_t marked = 0;
  // What would have ended a pushover comes first.
  std::vector<PushoverEvent> events = response.events;
  std::stable_partition(events.begin(), events.end(),
                        [](const auto& e) { return e.type >= EventType::limit; });
  for (const PushoverEvent& event : events) {
    const bool named = event.type == EventType::state;
    if (event.type == EventType::hardening || marked == most_marked) continue;
    chart.series.push_back({label_of(event),
                            {plotted(event)},
                            colour(marked++),
                            named ? Marker::diamond : Marker::circle});
  }
  return chart_figure(chart, response.input.title);
}

std::vector<SweepColumn> pushover_state_columns(const CaseFile& file) {
  return columns_for_states(file,
                            {{"displacement", Dimension::length}, {"force", Dimension::force}});
}

std::vector<Node> figures_of(const PushoverAnswer& response) {
  const auto& yield = response.yield;
  std::vector<Node> figures{yield ? Node(yield->force) : Node(),
                            yield ? Node(yield->displacement) : Node(),
                            response.peak.force,
                            response.ultimate.force,
                            response.ultimate.displacement,
                            response.ductility,
                            to_string(response.ultimate.cause),
                            response.hinge_length};
  for (const NamedState& state : response.input.curve.states) {
    const auto event = std::ranges::find(response.events, state.name, &PushoverEvent::name);
    const bool found = event != response.events.end();
    figures.push_back(found ? Node(event->displacement) : Node());
    figures.push_back(found ? Node(event->force) : Node());
  }
  return figures;
}

Node table_of(const PushoverAnswer& response) {
  const bool cycles = !response.input.pushover.value().history.empty();
  return list_of(cycles ? response.visits : response.points, point_data);
}

Outcome run_pushover(Request& request) {
  Fields& options = request.options;
  Case& input = request.input();
  request.read_loading();
  read_drop(options, input.curve);
  if (!input.pushover && options.find("length") == nullptr)
    options.fail("length",
                 "the case has no length; add a [pushover] table with one, or give it here");
  read_pushover_with(options, input, history_of_flags(request));
  const auto answer = request.answer([&] { return jobs::pushover(input); });
  Outcome outcome = outcome_of(answer, {figures_of, data_of, account_of, table_of, figure_of});
  outcome.stopped = answer->stopped;
  return outcome;
}

}  // namespace

Command pushover_command() {
  return {
      .name = "pushover",
      .purpose = "Push a cantilever with a plastic hinge to failure; shear failure is not covered",
      .operands = {case_operand},
      .options = with_forms(
          {{"length", "L", "From the base to the point of no moment, such as \"6 m\""},
           {"hinge", "RULE",
            "priestley, the default; caltrans; or element, with bond slip and shear"},
           {"history", "D1,D2",
            "Visit these signed displacements on the element; or name a table of them",
            Role::table},
           {"displacement-column", "NAME", "Of that table: a heading, or a number from 1"},
           sheet_flag,
           {"hinge-length", "L", "In place of the rule's"},
           {.name = "p-delta",
            .help = "Count the moment of the axial load, as by default; --no-p-delta omits it",
            .aliases = "!--no-p-delta"},
           {.name = "bar-buckling",
            .help = "End where the bars buckle, as by default; --no-bar-buckling goes on",
            .aliases = "!--no-bar-buckling"},
           axial_flag,
           angle_flag,
           {"drop", "SHARE", "End at this share of the peak force; by default 0.8"},
           pivot_flag,
           reference_flag,
           fibres_flag}),
      .examples =
          "  flexura pushover bridge-column.toml --svg pushover.svg\n"
          "  flexura pushover column.toml --length \"3 m\" --hinge caltrans --no-p-delta\n"
          "  flexura pushover bridge-column.toml --history 100,-100,200,-200,0 --svg loops.svg\n",
      .scope = always<pushover_scope>,
      .run = run_pushover,
      .sweep_columns = {{"yield_force", Dimension::force},
                        {"yield_displacement", Dimension::length},
                        {"peak_force", Dimension::force},
                        {"ultimate_force", Dimension::force},
                        {"ultimate_displacement", Dimension::length},
                        {"ductility"},
                        cause_column,
                        {"hinge_length", Dimension::length}},
      .more_sweep_columns = pushover_state_columns,
      .tables = {{.name = "pushover", .read = read_pushover, .bears_on_others = false}},
      .chapter = "Pushover"};
}

}  // namespace flexura::detail
