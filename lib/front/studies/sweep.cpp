// Solves many variants of a case on many threads, and gives them out in order as they finish.
// variants.hpp says what the rows are, and sweep_row.hpp how one is solved.

#include <algorithm>
#include <limits>

#include "front/studies/analysis.hpp"
#include "front/studies/shard.hpp"
#include "front/studies/sweep_row.hpp"
#include "front/studies/table.hpp"
#include "host/threads.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t rows_with_warnings_shown = 10;
// Rows go to the threads in batches, which spreads the cost of handing them over. Each thread
// should still get this many batches, or it would idle at the end while another finishes.
constexpr std::size_t largest_batch = 32;
constexpr std::size_t batches_for_each_thread = 32;

VariantPlan read_plan(const std::optional<TableSource>& table, Fields& f) {
  const auto texts = [&](std::string_view key) {
    std::vector<std::string> list;
    for (const Node& item : f.table(key).items) list.push_back(item.text);
    return list;
  };
  const int samples = f.integer("samples").value_or(0);
  if (samples < 0) f.fail("samples", "samples must be 1 or more");
  return {table, texts("grid"), texts("random"), static_cast<std::size_t>(samples),
          static_cast<std::uint64_t>(f.integer("seed").value_or(1))};
}

RowSolver read_solver(Request& request, const Variants& variants) {
  ChosenAnalysis analysis = read_analysis(request);
  request.options.done();
  return {analysis.command, *request.file, std::move(analysis.options), variants.columns(),
          units_of(request.units)};
}

class Sweep : public RowStream {
 public:
  // Throws InputError for whatever no row could mend.
  explicit Sweep(Request& request)
      : variants_(read_plan(request.open_table(), request.options)),
        threads_(request.read_threads().value_or(core_count())),
        shard_(read_shard(request.options)),
        solver_(read_solver(request, variants_)) {
    if (shard_.count > 1 && !variants_.count()) {
      request.options.fail("shard", "shards need the table as a file, not a pipe");
    }
    Messages& warnings = request.options.source().warnings;
    add_messages(warnings, solver_.warnings());
    variants_.add_warnings(warnings);
  }

  [[nodiscard]] std::vector<std::string> headings(bool of_csv) const override {
    return shard_.has_headings() ? solver_.headings(of_csv) : std::vector<std::string>();
  }

  RowProgress run(const RowListener& listener, std::size_t skip) override;

 private:
  struct Batch {
    std::vector<Variant> variants;
    std::vector<SolvedRow> rows;
  };
  Batch next_batch(std::size_t from, std::size_t end, std::size_t size);
  void give(const Batch& batch, const RowListener& listener);

  Variants variants_;
  int threads_;
  Shard shard_;
  RowSolver solver_;
  RowProgress progress_;
  std::size_t rows_with_warnings_ = 0;
};

Sweep::Batch Sweep::next_batch(std::size_t from, std::size_t end, std::size_t size) {
  Batch batch;
  Variant variant;
  while (batch.variants.size() < size && variants_.next(variant) && variant.index < end) {
    if (variant.index >= from) batch.variants.push_back(variant);
  }
  return batch;
}

void Sweep::give(const Batch& batch, const RowListener& listener) {
  for (std::size_t i = 0; i < batch.rows.size(); ++i) {
    const SolvedRow& row = batch.rows[i];
    ++progress_.done;
    if (row.failed) ++progress_.failed;
    if (row.warnings.empty()) continue;
    ++rows_with_warnings_;
    if (rows_with_warnings_ > rows_with_warnings_shown) continue;
    for (const Message& doubt : row.warnings)
      listener.warn(extended(doubt, "row {}: {}", batch.variants[i].index + 1, doubt));
  }
  listener.take(batch.rows, progress_);
}

RowProgress Sweep::run(const RowListener& listener, std::size_t skip) {
  std::size_t first = 0;
  std::size_t end = std::numeric_limits<std::size_t>::max();
  progress_ = {.done = skip};
  if (const auto count = variants_.count()) {
    first = shard_.first(*count);
    end = shard_.end(*count);
    progress_.total = end - first;
  }
  const std::size_t batches = batches_for_each_thread * static_cast<std::size_t>(threads_);
  const std::size_t size =
      std::clamp<std::size_t>(progress_.total.value_or(0) / batches, 1, largest_batch);

  run_in_order(threads_, [&]() -> std::optional<Piece> {
    const auto batch = std::make_shared<Batch>(next_batch(first + skip, end, size));
    if (batch->variants.empty()) return std::nullopt;
    const auto solve = [this, batch, &listener] {
      for (const Variant& variant : batch->variants) {
        batch->rows.push_back(solver_.solve(variants_.cells(variant), listener.wants_csv));
      }
    };
    return Piece{.work = solve, .finish = [this, batch, &listener] { give(*batch, listener); }};
  });
  if (rows_with_warnings_ > rows_with_warnings_shown) {
    listener.warn(warning("more-warnings", "{} more rows have warnings",
                          rows_with_warnings_ - rows_with_warnings_shown));
  }
  return progress_;
}

Outcome run(Request& request) { return {.rows = std::make_shared<Sweep>(request)}; }

}  // namespace

Command sweep_command() {
  return {
      .name = "sweep",
      .purpose = "Solve many variants of a case, and print CSV",
      .operands = {case_operand,
                   {.name = "TABLE",
                    .help = "Columns are paths into the case, such as materials.s355.fy",
                    .role = Role::table}},
      .options = with_analysis_flags(
          {{.name = "grid",
            .value = "PATH=VALUES",
            .help = "Cross with a list 1,2,5 or a range FROM:TO:COUNT; may be repeated",
            .repeats = true},
           random_flag,
           {"samples", "COUNT", "Of the random variables"},
           seed_flag},
          {sheet_flag,
           units_flag,
           threads_flag,
           shard_flag,
           {"output", "FILE", "Write here, and resume if the same sweep was interrupted",
            Role::rows, "-o"},
           {"csv", "FILE", "The same", Role::rows}}),
      .examples =
          "  flexura sweep beam.toml variants.csv > results.csv\n"
          "  flexura sweep beam.toml --grid parts.slab.width=1000:2000:11 --method plastic\n"
          "  flexura sweep beam.toml --random \"materials.s355.fy=lognormal(390,25)\" --samples "
          "100000 -o mc.csv\n",
      .run = run};
}

}  // namespace flexura::detail
