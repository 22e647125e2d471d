#include <fmt/core.h>

#include "io/plot/section_view.hpp"
#include "io/results/layout.hpp"
#include "io/results/left_out.hpp"
#include "io/results/outcome.hpp"

namespace flexura::detail {
namespace {

Node extremes(Node table, const MaterialState& m) {
  return table.add({{"min_strain", m.min_strain},
                    {"max_strain", m.max_strain},
                    {"min_stress", m.min_stress},
                    {"max_stress", m.max_stress}});
}

Node data_of(const Case& input, const Forces& forces, const LoadedState& state) {
  Node materials = Node::table();
  for (const MaterialState& m : state.materials) materials.add(m.name, extremes(Node::table(), m));
  return Node::table({{"title", input.title},
                      {"axial", forces.axial},
                      {"mx", forces.mx},
                      {"my", forces.my},
                      {"reference", state.reference},
                      {"slenderness", input.slenderness},
                      {"strain", state.plane.strain},
                      {"kx", state.plane.kx},
                      {"ky", state.plane.ky},
                      {"na_depth", state.na_depth},
                      {"materials", materials},
                      {"notes", state.notes},
                      {"warnings", input.warnings}});
}

std::string forces_line(const Forces& forces) {
  return fmt::format("N = {} kN, Mx = {} kNm, My = {} kNm", figure(forces.axial / 1e3, 6),
                     figure(forces.mx / 1e6, 6), figure(forces.my / 1e6, 6));
}

std::string summary_of(const Case& input, const Forces& forces, const LoadedState& state) {
  std::vector<Row> rows{{"", "least strain", "most strain", "least stress", "most stress"},
                        {"", "‰", "‰", "MPa", "MPa"}};
  for (const MaterialState& m : state.materials) {
    rows.push_back({m.name, shown(m.min_strain, 1e-3), shown(m.max_strain, 1e-3),
                    shown(m.min_stress), shown(m.max_stress)});
  }
  return fmt::format("{}{}, {}\n\n{}\n{}{}", heading(input), forces_line(forces),
                     about_point(state.reference),
                     aligned({{"strain, ‰", shown(state.plane.strain, 1e-3)},
                              {"kx, 1/m", shown(state.plane.kx, 1e-3)},
                              {"ky, 1/m", shown(state.plane.ky, 1e-3)},
                              {"axis depth, mm", shown(state.na_depth)}}),
                     aligned(rows), note_lines(state.notes));
}

}  // namespace

Outcome state_outcome(Case input, Fields& options) {
  read_reference(options, input.curve);
  const Forces forces = read_forces(options, input.section, {input.curve.axial});
  LoadedState state = options.build([&] {
    settle_under(options, input, forces);
    return solve_state(input.section, forces, {input.curve.reference, input.curve.pivot});
  });
  note_connection(input, state.notes);
  return {state.failure, [=] { return data_of(input, forces, state); },
          [=] { return summary_of(input, forces, state); },
          [=] {
            Node rows = Node::list();
            for (const MaterialState& m : state.materials)
              rows.items.push_back(extremes(Node::table({{"material", m.name}}), m));
            return csv_of(rows);
          },
          [=] {
            Svg svg(640, 440, input.title);
            svg.text({320, 46}, forces_line(forces));
            draw_strained(svg, {{10, 46}, {630, 436}}, input.section,
                          about(state.plane, input.section.centroid() - state.reference),
                          {.damage = true});
            return svg.str();
          }};
}

}  // namespace flexura::detail
