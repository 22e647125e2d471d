#include "host/threads.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>
#include <memory>
#include <thread>

#include <algorithm>
#include <atomic>
#include <exception>

#include "host/terminal.hpp"

namespace flexura::detail {
namespace {

// Enough that one slow job does not leave the other threads waiting to finish theirs.
constexpr std::size_t jobs_for_each_thread = 4;

// TBB leaks the jobs in flight when a stage throws, so the pipeline is left to run dry instead.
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

}  // namespace

int core_count() { return tbb::this_task_arena::max_concurrency(); }

void run_in_order(int threads, const std::function<std::optional<Piece>()>& next) {
  FirstFault fault;
  const auto start = [&](tbb::flow_control& flow) {
    std::optional<Piece> job;
    fault.guard([&] { job = next(); });
    if (job) return std::move(*job);
    flow.stop();
    return Piece();
  };
  const auto work = [&](Piece job) {
    fault.guard([&] { job.work(); });
    return job;
  };
  const auto finish = [&](const Piece& job) { fault.guard([&] { job.finish(); }); };

  // Without this, TBB would start no more threads than there are cores.
  const tbb::global_control most(tbb::global_control::max_allowed_parallelism,
                                 static_cast<std::size_t>(std::max(threads, core_count())));
  tbb::task_arena(threads).execute([&] {
    using tbb::filter_mode;
    tbb::parallel_pipeline(jobs_for_each_thread * static_cast<std::size_t>(threads),
                           tbb::make_filter<void, Piece>(filter_mode::serial_in_order, start) &
                               tbb::make_filter<Piece, Piece>(filter_mode::parallel, work) &
                               tbb::make_filter<Piece, void>(filter_mode::serial_in_order, finish));
  });
  fault.rethrow();
}

namespace {

// A fault waits for its turn, so that the same one is reported on any count of threads.
Keep attempt(const Tasks& tasks, std::size_t index) {
  try {
    return tasks.work(index);
  } catch (...) {
    return [fault = std::current_exception()] { std::rethrow_exception(fault); };
  }
}

void run(const Tasks& tasks, int threads, const std::function<void()>& poll) {
  ProgressLine progress(0, false, tasks.name);
  if (threads == 1 || tasks.count <= 1) {  // No thread need be woken for these.
    for (std::size_t index = 0; index < tasks.count; ++index) {
      if (poll) poll();
      tasks.work(index)();
      progress.show(index + 1, tasks.count);
    }
    return;
  }
  const std::thread::id caller = std::this_thread::get_id();
  std::size_t started = 0;
  run_in_order(threads, [&]() -> std::optional<Piece> {
    if (started == tasks.count) return std::nullopt;
    const std::size_t index = started++;
    const auto keep = std::make_shared<Keep>();
    const auto work = [&, keep, index] {
      if (poll && std::this_thread::get_id() == caller) poll();
      *keep = attempt(tasks, index);
    };
    const auto finish = [&, keep, index] {
      (*keep)();
      progress.show(index + 1, tasks.count);
    };
    return Piece{work, finish};
  });
}

}  // namespace

Loop threaded_loop(std::optional<int> threads, std::function<void()> poll) {
  return [threads, poll = std::move(poll)](const Tasks& tasks) {
    run(tasks, threads.value_or(core_count()), poll);
  };
}

}  // namespace flexura::detail
