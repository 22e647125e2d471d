#include "command.hpp"

namespace flexura::program {

Command buckling_command() {
  return {"buckling",
          "Find the elastic local buckling stress of the steel, by finite strips",
          {case_operand},
          {{"load", "LOAD", "compression, the default, or bending"},
           angle_flag,
           {"model", "MODEL",
            "auto, the default, for the whole section; or plate for the most slender plate alone"},
           {"poisson", "NU", "By default 0.3"},
           json_flag,
           csv_flag,
           svg_flag},
          "  flexura buckling beam.toml --load bending --svg signature.svg\n",
          [](Call call) {
            return analyse_case(std::move(call), detail::buckling_outcome, detail::Limits::unused);
          }};
}

}  // namespace flexura::program
