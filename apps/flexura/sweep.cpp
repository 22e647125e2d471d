#include "studies/sweep.hpp"

#include <unistd.h>

#include <chrono>
#include <cstdio>

#include "command.hpp"
#include "io/text/files.hpp"
#include "studies/resumable.hpp"

namespace flexura::program {
namespace {

using namespace detail;

// One line on a terminal, rewritten a few times a second.
class ProgressLine {
 public:
  ProgressLine(bool wanted, std::size_t already) : wanted_(wanted), already_(already) {}

  void show(const SweepProgress& p) {
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    if (!wanted_ || seconds < shown_at_ + 0.2) return;
    shown_at_ = seconds;
    std::fprintf(stderr, "\r\033[K%zu", p.done);
    if (!p.total) return;
    const auto left = static_cast<long>(seconds * static_cast<double>(*p.total - p.done) /
                                        static_cast<double>(p.done - already_));
    std::fprintf(stderr, " of %zu rows, %ld:%02ld:%02ld left", *p.total, left / 3600,
                 left / 60 % 60, left % 60);
  }

  void clear() const {
    if (shown_at_ > 0) std::fputs("\r\033[K", stderr);
  }

 private:
  bool wanted_;
  std::size_t already_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double shown_at_ = 0;
};

Status run(Call call) {
  auto output = call.take("output");
  if (const auto csv = call.take("csv")) {
    if (output) throw InputError("", "--csv and --output are the same; give one");
    output = csv;
  }
  refuse_overwrite(output, call);
  if (output && standard_stream(*output) == STDOUT_FILENO) output.reset();
  Source source{"the command line"};
  Fields options(call.flags, "", source);
  Sweep sweep(load_tree(call.operands[0]), call.operands[0],
              call.operands.size() > 1 ? call.operands[1] : "", options);
  warn(source.warnings);

  std::optional<ResumableFile> file;
  if (output) {
    call.take("threads");
    file.emplace(*output, FLEXURA_VERSION + json_of(call.flags), call.operands);
  }
  const auto write = [&](std::string_view text) { file ? file->append(text) : print(text); };
  std::size_t skip = file ? file->rows() : 0;
  if (skip == 0) {
    write(sweep.header());
  } else {
    skip -= sweep.header().empty() ? 0 : 1;
    std::fprintf(stderr, "resuming after %zu rows\n", skip);
  }
  ProgressLine line(isatty(STDERR_FILENO) != 0 && (file || isatty(STDOUT_FILENO) == 0), skip);
  const SweepProgress end = sweep.run({write,
                                       [&](const std::string& warning) {
                                         line.clear();
                                         warn({warning});
                                       },
                                       [&](const SweepProgress& p) { line.show(p); }},
                                      skip);
  line.clear();
  if (file) file->finish();
  if (end.failed > 0)
    warn({std::to_string(end.failed) + " of the rows failed; their status says why"});
  return done;
}

}  // namespace

Command sweep_command() {
  return {"sweep",
          "Solve many variants of a case, and print CSV",
          {case_operand,
           {"TABLE", "Columns are paths into the case, such as materials.s355.fy", false}},
          {{"grid", "PATH=VALUES",
            "Cross with a list 1,2,5 or a range FROM:TO:COUNT; may be repeated", true},
           {"random", "PATH=LAW",
            "normal, lognormal or gumbel(MEAN,SD), or uniform(LOW,HIGH); may be repeated", true},
           {"samples", "COUNT", "Of the random variables"},
           {"seed", "NUMBER", "By default 1"},
           {"analysis", "KIND", "curve, the default; capacity; or beam"},
           {"method", "NAME", "Run this capacity method"},
           {"degree", "D", "For the capacity method"},
           {"connection-force", "F", "The same"},
           {"terms", "N", "The same"},
           {"threads", "N", "By default, one for each core"},
           {"shard", "I/N", "Solve block I of N, counted from 1; the outputs join end to end"},
           {"output", "FILE", "Write here, and resume if the same sweep was interrupted"},
           {"csv", "FILE", "The same"}},
          "  flexura sweep beam.toml variants.csv > results.csv\n"
          "  flexura sweep beam.toml --grid parts.slab.width=1000:2000:11 --method plastic\n"
          "  flexura sweep beam.toml --random \"materials.s355.fy=lognormal(390,25)\" --samples "
          "100000 -o mc.csv\n",
          run};
}

}  // namespace flexura::program
