// Gives each run of an incremental dynamic analysis a thread, and its rows out in order, as a sweep
// does. Unlike a sweep it keeps them, to sum them up.
#include "front/studies/ida.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "front/studies/ida_plan.hpp"
#include "front/studies/shard.hpp"
#include "host/threads.hpp"
#include "io/frame/ida_rows.hpp"
#include "io/results/ida_forms.hpp"
#include "io/text/encoding.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t most_megabytes_of_rows = 256;
constexpr std::array ida_keys{"records", "scales",         "sa",        "pga",
                              "period",  "free_vibration", "time_step", "unit",
                              "column",  "substeps",       "shard",     "join"};

class IdaStream : public RowStream {
 public:
  IdaStream(Ida ida, Shard shard, int threads, UnitSystem units)
      : ida_(std::move(ida)),
        shard_(shard),
        threads_(threads),
        units_(units_of(units)),
        runs_(ida_.count()) {}

  [[nodiscard]] std::vector<std::string> headings(bool /*of_csv*/) const override {
    return shard_.has_headings() ? ida_headings(units_) : std::vector<std::string>();
  }

  // A record may be renamed with no change to its bytes, and a section may read files of its own.
  [[nodiscard]] std::string identity() const override {
    std::string text = fmt::format("{:.9g} {}", ida_.period(), ida_.plan().frame.value());
    for (const IdaRecord& record : ida_.plan().records) text += "\n" + record.name;
    return text;
  }

  [[nodiscard]] bool concludes() const override { return shard_.count == 1; }
  void recall(const std::string& path) override { take_file(path); }
  void join(const Node& tables);
  RowProgress run(const RowListener& listener, std::size_t skip) override;
  void conclude(Outcome& outcome) const override;

 private:
  bool take_file(const std::string& path) {
    return read_ida_rows(decoded(read_file(path, most_megabytes_of_rows)), path, ida_, units_,
                         runs_);
  }

  Ida ida_;
  Shard shard_;
  int threads_;
  const Units& units_;
  IdaRuns runs_;
};

// Each is a path, or from Python a table whose one item is the text itself.
void IdaStream::join(const Node& tables) {
  bool has_headings = false;
  for (const Node& table : tables.items) {
    has_headings |= table.items.empty()
                        ? take_file(table.text)
                        : read_ida_rows(table.items[0].text, "a shard", ida_, units_, runs_);
  }
  const auto is_missing = [](const std::optional<IdaRun>& run) { return !run; };
  const auto missing = std::ranges::find_if(runs_, is_missing);
  if (missing != runs_.end()) {
    const IdaRun first = ida_.planned(static_cast<std::size_t>(missing - runs_.begin()));
    const auto count = std::ranges::count_if(runs_, is_missing);
    throw InputError("join", fmt::format("{} of the {} runs are missing, and the first is {} at a "
                                         "scale of {:.4g}; join every shard",
                                         count, runs_.size(), quote(first.record), first.scale));
  }
  if (!has_headings)
    throw InputError("join", "the rows have no headings to give their units; join shard 1 too");
}

RowProgress IdaStream::run(const RowListener& listener, std::size_t skip) {
  const std::size_t end = shard_.end(runs_.size());
  std::size_t next = shard_.first(runs_.size()) + skip;
  RowProgress progress{.done = skip, .total = end - shard_.first(runs_.size())};
  std::vector<std::string> warned;  // Each kind is told once, and the rest are counted.

  run_in_order(threads_, [&]() -> std::optional<Piece> {
    if (next >= end) return std::nullopt;
    std::optional<IdaRun>& run = runs_[next];
    const auto doubts = std::make_shared<Messages>();
    const auto solve = [this, &run, doubts, index = next++] {
      if (!run) run = ida_.solve(index, *doubts);
    };
    const auto give = [&, doubts, &solved = run] {
      for (const Message& doubt : *doubts) {
        if (std::ranges::count(warned, doubt.id) > 0) continue;
        warned.push_back(doubt.id);
        listener.warn(
            extended(doubt, "{} at a scale of {:.4g}: {}", solved->record, solved->scale, doubt));
      }
      ++progress.done;
      // The conclusion has its own warning.
      if (!concludes() && solved->fate() == Fate::undecided) ++progress.failed;
      const SolvedRow row{.cells = {}, .csv = ida_line(*solved, units_)};
      listener.take({&row, 1}, progress);
    };
    return Piece{.work = solve, .finish = give};
  });
  return progress;
}

void IdaStream::conclude(Outcome& outcome) const {
  const auto result = std::make_shared<IdaResult>(
      IdaResult{ida_.plan().measure, ida_.plan().levels, ida_.period(), ida_.collapse_drift()});
  for (const std::optional<IdaRun>& run : runs_) {
    if (run) result->runs.push_back(*run);
  }
  outcome.table = [result] { return list_of(result->runs, ida_row); };
  if (!concludes()) {
    const std::string words = fmt::format("Shard {} of {}, with {} runs. Join them all to sum up.",
                                          shard_.number, shard_.count, result->runs.size());
    outcome.data = [table = outcome.table] { return Node::table({{"runs", table()}}); };
    outcome.account = [words] { return Account{{words}}; };
    return;
  }
  sum_up(*result);
  add_messages(outcome.messages, result->messages);
  outcome.data = [result] { return ida_data(*result); };
  outcome.account = [result] { return ida_account(*result); };
  outcome.figure = [result, title = outcome.title] { return ida_figure(*result, title); };
}

Ida prepared(FrameJob frame, IdaPlan plan, const CaseFile& file) try {
  return {std::move(frame), std::move(plan)};
} catch (const InputError& error) {
  throw InputError(error.field(), located_in_frame(error, file));
}

// As a list, though one alone may be given bare.
Node tables_to_join(Fields& options) {
  const Node& given = options.table("join");
  if (given.type == Node::Type::null || given.type == Node::Type::list) return given;
  return std::vector{given};
}

}  // namespace

std::vector<Option> ida_options() {
  return {{.name = "records",
           .value = "FILE",
           .help = "Run each of these, in place of those of [ida]; A+B is a pair of components",
           .repeats = true,
           .takes_several = true},
          {"scales", "VALUES", "Of each record: a list 0.5,1,2 or a range FROM:TO:COUNT"},
          {"sa", "VALUES", "Or scale each to these values of Sa(T1), in g"},
          {"pga", "VALUES", "Or to these peak ground accelerations, in g"},
          {"period", "T", "Of Sa, in s; by default the frame's first"},
          {"free-vibration", "SECONDS", "Of still ground after each record"},
          {"time-step", "DT", "Of --records that do not state theirs"},
          {"unit", "UNIT", "Likewise, such as g or m/s2"},
          {"column", "COLUMN", "That of their accelerations, by its heading or its number"},
          {"substeps", "N", "Divide each of their steps into this many"},
          {"threads", "N", "For many runs; by default, one for each core"},
          shard_flag,
          {.name = "join",
           .value = "TABLE",
           .help = "Solve nothing, but sum up the rows that these shards have written",
           .repeats = true,
           .takes_several = true},
          {"output", "FILE", "As --csv. Many runs resume there, if they were interrupted",
           Role::rows, "-o"}};
}

bool asks_for_ida(Fields& options) {
  return std::ranges::any_of(ida_keys,
                             [&](const char* key) { return options.find(key) != nullptr; });
}

Outcome run_ida(Request& request, FrameFile frame) {
  Fields& options = request.options;
  const int threads = request.read_threads().value_or(core_count());
  const Shard shard = read_shard(options);
  const Node joined = tables_to_join(options);
  const bool joins = joined.type == Node::Type::list;
  if (joins && shard.count > 1) options.fail("join", "give either shard or join, and not both");
  if (Fields(request.file->tree, "", options.source()).find("output") != nullptr)
    add_note(frame.messages, "left-out", "[output] is left out, as many runs keep no histories");
  IdaPlan plan = read_ida_plan(options, frame, request.file->tree);
  for (const Node& table : joined.items) {
    if (table.items.empty()) frame.inputs.push_back(table.text);
  }
  if (request.also_reads) request.also_reads(frame.inputs);

  const std::string title = frame.title;
  Ida ida = prepared(std::move(frame), std::move(plan), *request.file);
  Outcome outcome{.failure = ida.failure(), .messages = ida.messages(), .title = title};
  if (outcome.failure) return outcome;
  const auto stream = std::make_shared<IdaStream>(std::move(ida), shard, threads, request.units);
  if (joins) stream->join(joined);
  outcome.rows = stream;
  return outcome;
}

}  // namespace flexura::detail
