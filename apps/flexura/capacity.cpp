#include "command.hpp"

namespace flexura::program {

Command capacity_command() {
  return {"capacity",
          "Give the moment capacity by hand methods, beside the fibre result",
          {case_operand},
          {{"method", "NAME", "plastic, csm, fourier, strain or fibre; by default all"},
           axial_flag,
           angle_flag,
           reference_flag,
           {"degree", "D", "Degree of shear connection, where 1 or more is full"},
           {"connection-force", "F", "Strength of the shear connection"},
           {"rib-strength", "STRESS", "With the next three, the connection force as their product"},
           {"rib-perimeter", "LENGTH", "Of one rib"},
           {"rib-count", "COUNT", "In the section"},
           {"rib-length", "LENGTH", "From the section to the support"},
           {"beta", "B", "Plastic: the factor on steel in compression"},
           {"gamma", "G", "Plastic: the concrete block's share of the axis depth"},
           {"buckling-coefficient", "K", "Plastic: cap fy at the plate-buckling stress"},
           {"terms", "N", "Of the Fourier series; by default 250"},
           pivot_flag,
           fibres_flag,
           json_flag,
           csv_flag,
           svg_flag},
          "  flexura capacity beam.toml\n"
          "  flexura capacity beam.toml --method plastic --degree 0.6\n"
          "  flexura capacity beam.toml --method fourier --terms 50 --json\n",
          [](Call call) { return analyse_case(std::move(call), detail::capacity_outcome); }};
}

}  // namespace flexura::program
