// A case as a function, from the numbers at some of its paths to the figures of an analysis. Each
// call is solved as a row of a sweep is, so a study works with every analysis that a sweep does.
#pragma once

#include "analysis/inverse/inverse.hpp"
#include "front/studies/analysis.hpp"
#include "front/studies/sweep_row.hpp"
#include "front/studies/varied.hpp"

namespace flexura::detail {

struct StudyInput {
  std::string path;
  NumberRead read;  // Its value counts only if it is `in_case`.
  bool in_case = false;

  [[nodiscard]] Dimension dimension() const { return read.quantity.dimension; }
};

/// Whether such a quantity may well have either sign, so that its value says little of its range.
inline bool is_signed(Dimension dimension) {
  return dimension == Dimension::force || dimension == Dimension::moment ||
         dimension == Dimension::angle;
}

class Study {
 public:
  /// Reads the flags of the analysis, `set` and `threads`, and then refuses any that is still
  /// unread. `smooth` is as in a Request.
  Study(Request& request, const std::vector<std::string>& paths, bool smooth);

  [[nodiscard]] const std::vector<SweepColumn>& figures() const { return solver_.figures(); }
  [[nodiscard]] std::optional<std::size_t> find_figure(std::string_view name) const;
  /// Throws InputError, with a suggestion, if the analysis has none of this name.
  [[nodiscard]] std::size_t figure_named(std::string_view name) const;

  /// These two throw InputError if the values have no solution. Threads may call them.
  [[nodiscard]] Outcome solve(const Values& values) const;
  /// NaN for a figure that is missing, or is a word.
  [[nodiscard]] Values numbers(const Values& values) const;
  [[nodiscard]] Values numbers_in(const Outcome& outcome) const;

  /// Whether the case lacks this input, and gives just the same figures if it is zero.
  [[nodiscard]] bool defaults_to_zero(std::size_t input) const;
  /// Roughly how large such a quantity is in this section.
  [[nodiscard]] double typical(Dimension dimension) const;
  /// With the size by which to judge the steps of one that is near zero.
  [[nodiscard]] Variable variable(std::size_t input, double value) const;

  /// Warns of a bare value for a figure, if it is tiny or the results are in US units.
  void doubt_if_bare(Messages& messages, const std::string& figure, const NumberRead& value,
                     UnitSystem units) const;

  /// The figures by name, with their dimensions.
  [[nodiscard]] Node figures_data(const Outcome& reported) const;

  std::vector<StudyInput> inputs;
  std::string title;
  std::string analysis;
  Loop loop;

 private:
  Study(Request& request, const std::vector<std::string>& paths, bool smooth, ChosenAnalysis chosen,
        const std::vector<std::string>& settings);
  void read_inputs();
  void refuse_if_counted(std::size_t input) const;
  void probe(const std::vector<Node>& values, std::vector<std::optional<NumberRead>>& seen) const;
  [[nodiscard]] Outcome run(std::vector<Node> values) const;

  RowSolver solver_;
  bool smooth_;
  std::vector<Node> settings_;  // The values of `set`, whose columns follow the inputs'.
  double size_ = 500;           // Of the section, unless only the inputs complete it.
  double strength_ = 1e6;
};

/// A study's own messages, and then those of the analysis at the point that it reports.
Messages messages_with(Messages own, const Outcome& reported);

/// A study's own flags, and then those that every study has.
std::vector<Option> with_study_flags(std::vector<Option> own);

/// Runs a study. A start that has no solution is then a failure, and not bad input.
Outcome failing_as_the_analysis(Request& request, Outcome (*study)(Request&));

/// Such as "1500 mm".
std::string shown_with_unit(double value, Dimension dimension, const Units& units, int digits = 6);
/// A row for each figure of `figures_data` that has a value.
std::vector<Row> figure_rows(const Node& figures, const Units& units);

}  // namespace flexura::detail
