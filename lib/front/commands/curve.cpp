// The moment-curvature curve. Its forms are in io/results, since the C++ library offers them too.
#include "front/commands/curve.hpp"

#include "analysis/analyses.hpp"
#include "io/results/curve_forms.hpp"

namespace flexura::detail {

// Only the names are read, since a column may yet complete the case.
std::vector<SweepColumn> columns_for_states(const CaseFile& file,
                                            const std::vector<SweepColumn>& figures) {
  std::vector<SweepColumn> columns;
  Source source{file.name};
  for (const Node& table : Fields(file.tree, "", source).tables("states")) {
    std::string name = Fields(table, "[[states]]", source).text("name").value_or("");
    if (name == "peak" || name == "ultimate" || name == "yield" || name == "plastic")
      name.insert(0, "state_");
    name += '_';
    for (const SweepColumn& figure : figures)
      columns.push_back({name + figure.name, figure.dimension});
  }
  return columns;
}

namespace {

std::vector<SweepColumn> curve_state_columns(const CaseFile& file) {
  return columns_for_states(file,
                            {{"curvature", Dimension::curvature}, {"moment", Dimension::moment}});
}

// The curvature and the moment of an event, which are empty if the curve has none.
void add_event(std::vector<Node>& figures, const Curve& curve,
               std::vector<Event>::const_iterator event) {
  const bool found = event != curve.events.end();
  figures.push_back(found ? Node(event->curvature) : Node());
  figures.push_back(found ? Node(event->moment) : Node());
}

std::vector<Node> figures_of(const Answer<Curve>& curve) {
  std::vector<Node> figures{curve.peak.moment, curve.ultimate.moment, curve.ultimate.curvature,
                            to_string(curve.ultimate.cause)};
  add_event(figures, curve, std::ranges::find(curve.events, EventType::first_yield, &Event::type));
  figures.emplace_back(curve.ductility);
  figures.push_back(curve.caltrans ? Node(curve.caltrans->yield_moment) : Node());
  for (const NamedState& state : curve.input.curve.states) {
    add_event(figures, curve, std::ranges::find(curve.events, state.name, &Event::name));
  }
  return figures;
}

Node data_of(const Answer<Curve>& curve) { return curve_data(curve.input, curve); }
Account account_of(const Answer<Curve>& curve) { return curve_account(curve.input, curve); }
Node table_of(const Answer<Curve>& curve) { return curve_table(curve.input.section, curve); }
Figure figure_of(const Answer<Curve>& curve) { return curve_figure(curve.input, curve); }

Outcome run_curve(Request& request) { return trace_curve(request, curve_scope.obeys); }

}  // namespace

Outcome trace_curve(Request& request, Settings obeyed) {
  Fields& options = request.options;
  request.read_loading();
  Case input = request.input();
  input.curve = within(obeyed, input.curve);
  CurveOptions& loading = input.curve;
  loading.at = options.numbers("at", measure::curvature);
  loading.exact = options.boolean("exact").value_or(loading.exact);
  read_probe(options, loading);
  read_stepping(options, input.section, loading);
  if (!loading.at.empty()) options.warn_unused("steps", "with at");
  if (loading.exact || cross_moment_of(loading))
    options.warn_unused("fibres", "where integration is exact");
  // The peak and the end of a monotonic curve do not depend on its steps.
  if (request.figures_only && loading.history.empty()) loading.steps = 1;
  const auto curve = request.answer([&] { return jobs::curve(input); });
  Outcome outcome = outcome_of(curve, {figures_of, data_of, account_of, table_of, figure_of});
  outcome.curve = curve;
  return outcome;
}

Command curve_command() {
  return {.name = "curve",
          .purpose = "Trace the moment-curvature curve to its first strain limit",
          .operands = {case_operand},
          .options = with_forms(
              {axial_flag,
               angle_flag,
               {"my", "M", "Hold this moment while mx rises"},
               {"mx", "M", "Hold this moment while my rises, at an angle of 90 or 270"},
               {"at", "K1,K2", "Give points at exactly these curvatures, in 1/mm or with a unit"},
               {"steps", "COUNT", "Take equal steps"},
               {"max-curvature", "K", "Stop at this curvature"},
               {"max-strain", "STRAIN", "End here if no limit comes sooner; by default 0.2"},
               {"fixed", "WHAT", "axis, the default, or moment to let the neutral axis turn"},
               {"history", "K1,K2", "Visit these signed curvatures in turn, with unloading"},
               drop_flag,
               {"probe", "X,Y", "Follow the strain and stress at this point"},
               pivot_flag,
               reference_flag,
               fibres_flag,
               {"exact", "", "Integrate over the outline, with no fibres"}}),
          .examples =
              "  flexura curve beam.toml --svg beam.svg\n"
              "  flexura curve column.toml --axial \"-1200 kN\" --angle 30 --json\n"
              "  flexura curve beam.toml --at \"0.005 1/m,0.02 1/m\" --csv points.csv\n",
          .scope = always<curve_scope>,
          .run = run_curve,
          .sweep_columns = {{"peak_moment", Dimension::moment},
                            {"ultimate_moment", Dimension::moment},
                            {"ultimate_curvature", Dimension::curvature},
                            cause_column,
                            {"yield_curvature", Dimension::curvature},
                            {"yield_moment", Dimension::moment},
                            {"ductility"},
                            {"plastic_moment", Dimension::moment}},
          .more_sweep_columns = curve_state_columns};
}

}  // namespace flexura::detail
