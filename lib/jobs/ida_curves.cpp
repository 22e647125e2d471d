#include "jobs/ida_curves.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "support/words.hpp"

namespace flexura::detail {
namespace {

// With fewer, the 16 and 84 % fractiles rest on the least and the greatest record.
constexpr std::size_t enough_records = 8;

// Straight between the values in order, with the least at 0 % and the greatest at 100 %.
double fractile_of(std::vector<double> values, int percent) {
  std::ranges::sort(values);
  const std::size_t hundredths = (values.size() - 1) * static_cast<std::size_t>(percent);
  const std::size_t below = hundredths / 100;
  if (hundredths % 100 == 0) return values[below];
  if (std::isinf(values[below + 1])) return IdaBounds::unbounded;
  return std::lerp(values[below], values[below + 1], static_cast<double>(hundredths % 100) / 100);
}

// A fractile never falls as any value rises, so those of the bounds are its bounds.
Fractiles fractiles_of(const std::vector<IdaBounds>& brackets) {
  std::vector<double> least;
  std::vector<double> most;
  for (const IdaBounds& bracket : brackets) {
    least.push_back(bracket.least);
    most.push_back(bracket.most);
  }
  Fractiles fractiles;
  for (std::size_t i = 0; i < fractiles.size(); ++i)
    fractiles[i] = {fractile_of(least, ida_percents[i]), fractile_of(most, ida_percents[i])};
  return fractiles;
}

RecordCurve curve_of_record(IdaResult& result, std::size_t record) {
  RecordCurve curve;
  for (std::size_t level = 0; level < result.levels.size(); ++level) {
    const IdaRun& run = result.run(record, level);
    if (run.first_limit && !curve.first_limit) curve.first_limit = level;
    if (run.fate() == Fate::undecided) {
      ++curve.undecided;
    } else if (run.fate() == Fate::collapsed) {
      if (!curve.collapsed) curve.collapsed = level;
    } else if (curve.collapsed) {
      add_note(result.messages, "survives-after-collapse",
               "under {} the frame stands at a higher intensity than one at which it collapsed; "
               "the lower governs",
               quote(run.record));
    } else if (curve.undecided == 0) {
      curve.survived = level;
    }
  }
  return curve;
}

Stripe stripe_at(const IdaResult& result, std::size_t level) {
  Stripe stripe;
  std::vector<IdaBounds> drifts;
  for (std::size_t record = 0; record < result.records.size(); ++record) {
    const IdaRun& run = result.run(record, level);
    const std::optional<std::size_t> collapsed = result.records[record].collapsed;
    if (collapsed && *collapsed <= level) {
      ++stripe.collapsed;
      drifts.push_back({IdaBounds::unbounded, IdaBounds::unbounded});
    } else if (run.fate() == Fate::undecided) {
      ++stripe.undecided;
      drifts.push_back({run.drift, IdaBounds::unbounded});
    } else {
      ++stripe.survived;
      if (run.first_limit) ++stripe.past_limit;
      drifts.push_back({run.drift, run.drift});
    }
  }
  stripe.drift = fractiles_of(drifts);
  return stripe;
}

void add_ida_messages(IdaResult& result) {
  std::size_t undecided = 0;
  std::size_t past_limit = 0;
  std::map<std::string, std::size_t> warned;
  for (const IdaRun& run : result.runs) {
    if (run.fate() == Fate::undecided) ++undecided;
    if (run.fate() == Fate::survived && run.first_limit) ++past_limit;
    for (const std::string& id : run.warnings) ++warned[id];
  }
  Messages& messages = result.messages;
  if (undecided > 0) {
    add_warning(messages, "runs-undecided",
                "{} of the {} runs found no equilibrium, and count neither as a collapse nor as a "
                "survival; their rows say why",
                undecided, result.runs.size());
  }
  if (past_limit > 0) {
    add_warning(messages, "runs-past-limit",
                "{} of the runs that the frame survived passed a strain limit, beyond which its "
                "laws may overstate its strength",
                past_limit);
  }
  for (const auto& [id, count] : warned) {
    add_warning(messages, "runs-warned", "{} of the runs gave the warning {}; their rows say which",
                count, quote(id));
  }
  if (result.records.size() < enough_records) {
    add_note(messages, "few-records", "fractiles of fewer than {} records are rough",
             enough_records);
  }
}

}  // namespace

void sum_up(IdaResult& result) {
  const std::vector<double>& levels = result.levels;
  std::vector<IdaBounds> collapses;
  for (std::size_t record = 0; record < result.runs.size() / levels.size(); ++record) {
    const RecordCurve curve = curve_of_record(result, record);
    result.records.push_back(curve);
    IdaBounds& collapse = collapses.emplace_back();
    if (curve.survived) collapse.least = levels[*curve.survived];
    if (curve.collapsed) collapse.most = levels[*curve.collapsed];
  }
  result.collapse = fractiles_of(collapses);
  for (std::size_t level = 0; level < levels.size(); ++level)
    result.stripes.push_back(stripe_at(result, level));
  add_ida_messages(result);
}

}  // namespace flexura::detail
