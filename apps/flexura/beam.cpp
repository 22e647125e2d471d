#include "command.hpp"

namespace flexura::program {

Command beam_command() {
  return {"beam",
          "Trace the load-deflection curve of a beam, with slip if it has a [connection]",
          {case_operand},
          {{"span", "L", "Such as \"6 m\""},
           {"load", "LOAD", "point, third-points, uniform, or positions X1,X2"},
           {"support", "KIND", "simple or cantilever"},
           axial_flag,
           angle_flag,
           reference_flag,
           fibres_flag,
           json_flag,
           csv_flag,
           svg_flag},
          "  flexura beam partial-connection.toml --svg beam.svg\n"
          "  flexura beam beam.toml --span \"6 m\" --load uniform --json\n",
          [](Call call) { return analyse_case(std::move(call), detail::beam_outcome); }};
}

}  // namespace flexura::program
