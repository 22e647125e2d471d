// Solves one row of a sweep: puts its cells into the case, and runs a command of the table on it.
#pragma once

#include "front/commands/command.hpp"
#include "front/studies/variants.hpp"
#include "io/case/paths.hpp"

namespace flexura::detail {

/// Whether it says that a figure does not hold, or that the real member gives way sooner.
bool is_caveat(const Message& message);

/// As a cell or a flag gives it: text, or a list in brackets.
Node value_of_cell(const std::string& cell);

/// The input was valid, but the analysis failed.
class NoSolution : public InputError {
 public:
  using InputError::InputError;
};

class RowSolver {
 public:
  /// `options` are the command's, which columns such as capacity.degree override. Throws InputError
  /// for a case or a column that no row could mend.
  RowSolver(const Command& command, CaseFile file, Node options, const std::vector<Column>& columns,
            const Units& units);

  [[nodiscard]] std::vector<std::string> headings(bool of_csv) const;
  /// Those that hold for every row: of the case itself, and of what has no effect.
  [[nodiscard]] const Messages& warnings() const { return warnings_; }

  /// Safe to call from many threads.
  [[nodiscard]] SolvedRow solve(Cells cells, bool with_csv) const;

  [[nodiscard]] const std::vector<SweepColumn>& figures() const { return figures_; }
  /// With a value for each column; a null one keeps the case's. `smooth` is as in a Request. Throws
  /// InputError if there is no solution. It too is safe to call from many threads.
  [[nodiscard]] Outcome run(const std::vector<Node>& values, bool smooth) const;

 private:
  // Where a column's values go.
  struct Target {
    std::size_t column;
    std::string path;
    bool is_option;  // Otherwise it is a value of the case.
    Route route;
  };
  void add_target(std::size_t column, const std::string& path, const Scope& scope);
  void check_case(const Scope& scope);
  void check_options(const std::shared_ptr<const Resolver>& resolver) const;
  void check_for_idle_columns(const Scope& scope);
  [[nodiscard]] std::string csv_line(const SolvedRow& row) const;
  [[nodiscard]] std::vector<Node> figures_of(const Cells& cells, Messages& warnings) const;

  const Command& command_;
  const Units& units_;
  std::vector<SweepColumn> figures_;
  CaseFile file_;
  Node options_;  // One table, under the command's name, so that a column's path leads into it.
  std::vector<Target> targets_;
  std::vector<std::string> headings_;  // Of the cells and the status.
  Messages warnings_;
};

}  // namespace flexura::detail
