// What a command is given: its options, its case and its table, whoever is calling.
#pragma once

#include "io/case/readers.hpp"
#include "io/text/table.hpp"
#include "jobs/job.hpp"

namespace flexura::detail {

/// A total of zero is one that is not known.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

struct Request {
  /// Flags, Python's keywords or a sweep's columns. Warnings go to its source.
  Fields& options;
  const CaseFile* file = nullptr;
  std::shared_ptr<const Resolver> resolver = {};  // Of that file, for a command that has a scope.
  std::optional<TableSource> table = {};  // If a flag gave it, that flag is among the options too.
  bool figures_only = false;              // The caller is a sweep, and wants no other form.
  bool smooth = false;  // The caller takes differences, so integration is exact where it can be.
  /// For a command that takes several tests: the tables and the cases after the first.
  std::vector<TableSource> more_tables = {};
  std::vector<CaseFile> more_files = {};
  /// Gives the caller's loop, on this many threads or on all. With none, tasks run in turn.
  std::function<Loop(std::optional<int> threads)> host_loop = {};
  /// from_workbook, which is the caller's to give so that flexura::io needs no zip or XML library.
  TableSource (*open_workbook)(const TableSource&, const std::optional<std::string>& sheet,
                               const TableKind&) = nullptr;
  /// Gives what a long analysis calls after each of its steps, for the caller to show or to stop
  /// it.
  std::function<Progress(std::string_view name)> host_progress = {};
  /// Takes the paths of the files that `file` names, so that no output replaces one, and no draft
  /// is resumed after one has changed. It may be empty.
  std::function<void(const std::vector<std::string>& paths)> also_reads = {};
  std::optional<std::string> folder = {};  // Of those paths, if it is not that of the file's name.

  // run_command sets these two.
  UnitSystem units = UnitSystem::si;
  std::optional<Case> asked = {};

  /// Sets `table` and `more_tables`.
  void give_tables(std::vector<TableSource> all);

  /// The case as written. The command reads its options over it, and then gives it to a job.
  [[nodiscard]] Case& input() { return asked.value(); }
  /// The keys of a table that the command declares, where Case has no field for them.
  [[nodiscard]] Fields own_table(std::string_view name) const;
  /// Reads axial, angle, pivot, reference and fibres.
  void read_loading();
  /// Reads axial, mx, my, pivot and reference.
  [[nodiscard]] Forces read_forces();
  /// Reads `sheet`, and gives `table`, with its cells if it is a workbook.
  [[nodiscard]] std::optional<TableSource> open_table(const TableKind& kind = {});
  /// The same, for `table` and then `more_tables`.
  [[nodiscard]] std::vector<TableSource> open_tables();
  /// Reads threads.
  [[nodiscard]] std::optional<int> read_threads();
  /// Reads threads, and gives the loop to run tasks with.
  [[nodiscard]] Loop read_loop();
  /// The same, for a search that runs many short loops. It shows how many solves it has made.
  [[nodiscard]] Loop search_loop(std::optional<int> threads) const;

  /// Refuses any option that was not read, and then runs a job.
  template <class RunJob>
  auto answer(RunJob run_job) const {
    return std::make_shared<const decltype(run_job())>(options.build(run_job));
  }
};

}  // namespace flexura::detail
