#include "command.hpp"

namespace flexura::program {

Command curve_command() {
  return {"curve",
          "Trace the moment-curvature curve to its first strain limit",
          {case_operand},
          {axial_flag,
           angle_flag,
           {"at", "K1,K2", "Give points at exactly these curvatures, in 1/mm or with a unit"},
           {"steps", "COUNT", "Take equal steps"},
           {"max-curvature", "K", "Stop at this curvature"},
           {"max-strain", "STRAIN", "End here if no limit comes sooner; by default 0.2"},
           {"fixed", "WHAT", "axis, the default, or moment to let the neutral axis turn"},
           {"history", "K1,K2", "Visit these signed curvatures in turn, with unloading"},
           pivot_flag,
           reference_flag,
           fibres_flag,
           exact_flag,
           json_flag,
           csv_flag,
           svg_flag},
          "  flexura curve beam.toml --svg beam.svg\n"
          "  flexura curve column.toml --axial \"-1200 kN\" --angle 30 --json\n"
          "  flexura curve beam.toml --at \"0.005 1/m,0.02 1/m\" --csv points.csv\n",
          [](Call call) { return analyse_case(std::move(call), detail::curve_outcome); }};
}

}  // namespace flexura::program
