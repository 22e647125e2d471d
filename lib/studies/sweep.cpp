#include "studies/sweep.hpp"

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <charconv>
#include <exception>
#include <limits>

#include "io/text/words.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t warnings_shown = 10;

struct Batch {
  std::vector<Variant> variants;
  std::vector<RowSolver::Solved> solved;
};

// TBB leaks the batches in flight when a stage throws, so the pipeline is left to run dry instead.
class FirstFault {
 public:
  template <class Work>
  void guard(Work work) {
    try {
      if (!failed_) work();
    } catch (...) {
      if (!failed_.exchange(true)) error_ = std::current_exception();
    }
  }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  std::atomic<bool> failed_ = false;
  std::exception_ptr error_;
};

VariantPlan read_plan(const std::string& table, Fields& f) {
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

int read_threads(Fields& f) {
  const int threads = f.integer("threads").value_or(tbb::this_task_arena::max_concurrency());
  if (threads < 1 || threads > 1024) f.fail("threads", "threads must be from 1 to 1024");
  return threads;
}

std::pair<std::size_t, std::size_t> read_shard(Fields& f) {
  const std::string text = f.text("shard").value_or("1/1");
  const char* end = text.data() + text.size();
  std::size_t index = 0;
  std::size_t count = 0;
  const char* slash = std::from_chars(text.data(), end, index).ptr;
  if (*slash != '/' || std::from_chars(slash + 1, end, count).ptr != end || index < 1 ||
      index > count || count > 1'000'000) {
    f.fail("shard", "shard must be I/N, with I from 1 to N, such as 3/16");
  }
  return {index, count};
}

RowSolver read_solver(const Node& tree, const std::string& name, const Variants& variants,
                      Fields& f) {
  Node capacity = Node::table();
  for (const std::string_view key : {"method", "degree", "connection_force", "terms"}) {
    if (const Node* value = f.find(key)) capacity.add(key, *value);
  }
  const std::size_t usual = capacity.items.empty() ? 0 : 1;
  const std::size_t analysis = f.choice("analysis", {"curve", "capacity", "beam"}).value_or(usual);
  if (usual == 1 && analysis != 1)
    f.fail("analysis", "a method and its options belong to the capacity analysis");
  f.done();
  return {tree, name, variants.columns(), static_cast<RowSolver::Analysis>(analysis), capacity};
}

}  // namespace

Sweep::Sweep(const Node& tree, const std::string& name, const std::string& table, Fields& options)
    : variants_(read_plan(table, options)),
      threads_(read_threads(options)),
      shard_(read_shard(options)),
      solver_(read_solver(tree, name, variants_, options)) {
  if (shard_.second > 1 && !variants_.count())
    options.fail("shard", "shards need the table as a file, not a pipe");
  std::vector<std::string>& warnings = options.source().warnings;
  warnings.insert(warnings.end(), solver_.warnings().begin(), solver_.warnings().end());
  variants_.add_warnings(warnings);
}

std::string Sweep::header() const { return shard_.first == 1 ? solver_.header() : ""; }

SweepProgress Sweep::run(const SweepListener& listener, std::size_t skip) {
  const auto count = variants_.count();
  const std::size_t first = count ? *count * (shard_.first - 1) / shard_.second : 0;
  const std::size_t end =
      count ? *count * shard_.first / shard_.second : std::numeric_limits<std::size_t>::max();
  SweepProgress progress{skip, count ? std::optional(end - first) : std::nullopt};
  const auto tokens = 4 * static_cast<std::size_t>(threads_);
  const std::size_t size =
      std::clamp<std::size_t>(progress.total.value_or(0) / (8 * tokens), 1, 32);

  FirstFault fault;
  const auto read = [&](tbb::flow_control& flow) {
    Batch batch;
    fault.guard([&] {
      for (Variant variant;
           batch.variants.size() < size && variants_.next(variant) && variant.index < end;) {
        if (variant.index >= first + skip) batch.variants.push_back(variant);
      }
    });
    if (batch.variants.empty()) flow.stop();
    return batch;
  };
  const auto solve = [&](Batch batch) {
    for (const Variant& variant : batch.variants)
      fault.guard([&] { batch.solved.push_back(solver_.solve(variants_.cells(variant))); });
    return batch;
  };
  const auto write = [&](const Batch& batch) {
    std::string text;
    for (const RowSolver::Solved& row : batch.solved) {
      text += row.line;
      ++progress.done;
      progress.failed += row.ok ? 0 : 1;
      if (row.warnings.empty() || ++progress.warned > warnings_shown) continue;
      for (const std::string& warning : row.warnings)
        listener.warn(fmt::format("row {}: {}", first + progress.done, warning));
    }
    listener.write(text);
    listener.progress(progress);
  };
  const auto try_write = [&](const Batch& batch) { fault.guard([&] { write(batch); }); };
  const tbb::global_control most(
      tbb::global_control::max_allowed_parallelism,
      static_cast<std::size_t>(std::max(threads_, tbb::this_task_arena::max_concurrency())));
  tbb::task_arena(threads_).execute([&] {
    using tbb::filter_mode;
    tbb::parallel_pipeline(
        tokens, tbb::make_filter<void, Batch>(filter_mode::serial_in_order, read) &
                    tbb::make_filter<Batch, Batch>(filter_mode::parallel, solve) &
                    tbb::make_filter<Batch, void>(filter_mode::serial_in_order, try_write));
  });
  fault.rethrow();
  if (progress.warned > warnings_shown)
    listener.warn(fmt::format("{} more rows have warnings", progress.warned - warnings_shown));
  return progress;
}

}  // namespace flexura::detail
