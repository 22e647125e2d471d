// What a command of the program declares, and what the commands share.
#pragma once

#include <string>
#include <vector>

#include "io/results/outcome.hpp"

namespace flexura::program {

enum Status { done = 0, fault = 1, bad_input = 2, no_solution = 3 };

struct Flag {
  std::string name;   // Without its dashes.
  std::string value;  // What the help calls it; empty for a switch.
  std::string help;
  bool repeats = false;
};

struct Operand {
  std::string name;
  std::string help;
  bool required = true;
};

/// A command line, as typed.
struct Call {
  std::vector<std::string> operands;
  detail::Node flags = detail::Node::table();

  /// Removes a flag, and returns its value; "true" for a switch.
  std::optional<std::string> take(std::string_view name);
};

struct Command {
  std::string name;
  std::string purpose;
  std::vector<Operand> operands;
  std::vector<Flag> flags;
  std::string examples;
  Status (*run)(Call call);
};

Command curve_command();
Command properties_command();
Command capacity_command();
Command buckling_command();
Command state_command();
Command interaction_command();
Command beam_command();
Command fit_command();
Command sweep_command();
Command report_command();
Command new_command();

inline const Operand case_operand{"CASE", "The case file"};
inline const Flag axial_flag{"axial", "N", "Axial load, tension positive, such as \"-1200 kN\""};
inline const Flag angle_flag{"angle", "A",
                             "Bearing of the compressed side: 0 sagging, 180 hogging"};
inline const Flag reference_flag{"reference", "POINT", "centroid, elastic, plastic, or X,Y"};
inline const Flag fibres_flag{"fibres", "COUNT", "Roughly how many fibres"};
inline const Flag exact_flag{"exact", "", "Integrate over the outline, with no fibres"};
inline const Flag pivot_flag{
    "pivot", "", "Apply the EC2 pivot to concrete wholly in compression; --no-pivot lifts it"};
inline const Flag json_flag{"json", "", "Print one JSON document, in N and mm"};
inline const Flag csv_flag{"csv", "FILE", "Write a table, in N and mm"};
inline const Flag svg_flag{"svg", "FILE", "Write a plot"};

/// Throws InputError if `output` is a file that the call reads.
void refuse_overwrite(const std::optional<std::string>& output, const Call& call);

void print(std::string_view text);
void warn(const std::vector<std::string>& warnings);

/// Takes the flags for output, lets `analyse` read the rest, and delivers its outcome.
Status deliver(Call call, const std::function<detail::Outcome(detail::Fields&)>& analyse);

/// The same, for an analysis of the case file that is the first operand.
Status analyse_case(Call call, detail::Outcome (*analyse)(Case, detail::Fields&),
                    detail::Limits limits = detail::Limits::needed);

}  // namespace flexura::program
