#include "jobs/ida.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "flexura/error.hpp"
#include "members/response_spectrum.hpp"
#include "support/gravity.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr double spectral_damping = 0.05;
// T1 is the longest period that the records can excite: that of the first mode which moves this
// share of the mass along an axis that they shake. A twist, or a sway across them, does not.
constexpr double least_mass_share = 0.1;
constexpr int modes_searched = 12;
constexpr double greatest_scaled_peak = 1e6;  // In g.

bool moves_ground(const std::vector<double>& accelerations) {
  return std::ranges::any_of(accelerations, [](double a) { return a != 0; });
}

// The horizontal axes that it shakes, or failing those the vertical one.
std::vector<std::size_t> measured_axes(const IdaRecord& record, Freedom up) {
  const auto vertical = static_cast<std::size_t>(up);
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0; axis < record.ground.size(); ++axis) {
    if (moves_ground(record.ground[axis]) && axis != vertical) axes.push_back(axis);
  }
  if (axes.empty()) axes.push_back(vertical);
  return axes;
}

double peak_base_shear(const FrameResponse& response, Freedom up) {
  double peak = 0;
  for (const FrameStep& step : response.steps) {
    Vector3 shear = step.base_shear;
    shear[static_cast<std::size_t>(up)] = 0;
    peak = std::max(peak, std::hypot(shear[0], shear[1], shear[2]));
  }
  return peak;
}

// Single precision leaves out the rounding of another machine. The letter keeps a spreadsheet from
// taking it for a number.
std::string inputs_of(const IdaPlan& plan, const IdaRecord& record) {
  Fingerprint print = plan.frame;
  const auto add = [&](double value) {
    for (const char byte : std::bit_cast<std::array<char, 4>>(static_cast<float>(value)))
      print.add(byte);
  };
  add(plan.free_vibration);
  add(record.time_step);
  for (const std::vector<double>& ground : record.ground) {
    add(static_cast<double>(ground.size()));
    std::ranges::for_each(ground, add);
  }
  return fmt::format("f{:016x}", print.value());
}

}  // namespace

Fate IdaRun::fate() const {
  if (status == FrameStatus::completed) return Fate::survived;
  return status == FrameStatus::collapse ? Fate::collapsed : Fate::undecided;
}

Ida::Ida(FrameJob frame, IdaPlan plan)
    : frame_(std::move(frame)),
      plan_(std::move(plan)),
      earthquake_(frame_.analysis.earthquake.value_or(Earthquake())) {
  earthquake_.ground = {};
  earthquake_.scale = 1;
  for (const IdaRecord& record : plan_.records) {
    if (std::ranges::none_of(record.ground, moves_ground))
      throw InputError("records", quote(record.name) + " never moves the ground; remove it");
  }
  const FrameAnswer answer = at_rest();
  const FrameResponse& rest = answer.response;
  messages_ = answer.messages;
  failure_ = rest.failure;
  if (failure_) return;
  if (rest.storeys.empty()) {
    throw InputError("ida",
                     "the frame has no columns, and so no drift for an incremental dynamic "
                     "analysis to follow; run one [earthquake] at a time");
  }
  period_ = plan_.period ? *plan_.period : first_period(rest.modes);
  for (const IdaRecord& record : plan_.records) {
    peaks_.push_back(peaks_of(record));
    inputs_.push_back(inputs_of(plan_, record));
  }
  for (std::size_t end = plan_.levels.size(); end <= count(); end += plan_.levels.size()) {
    const IdaRun strongest = planned(end - 1);
    if (strongest.pga <= greatest_scaled_peak) continue;
    throw InputError("ida", quote(strongest.record) +
                                " would be scaled to more than 1,000,000 g; "
                                "check its unit, and the intensities");
  }
  add_notes();
}

// One step on still ground finds whatever is wrong with the masses, the damping or the steps.
FrameAnswer Ida::at_rest() const {
  Earthquake still = earthquake_;
  still.time_step = 0;
  for (const IdaRecord& record : plan_.records) {
    still.time_step = std::max(still.time_step, record.time_step);
    for (std::size_t axis = 0; axis < record.ground.size(); ++axis) {
      if (!record.ground[axis].empty()) still.ground[axis] = {0, 0};
    }
  }
  FrameJob job = frame_;
  job.analysis = {.modes = modes_searched, .earthquake = still};
  job.kept_members.clear();
  return run_frame(std::move(job));
}

double Ida::first_period(const std::vector<FrameMode>& modes) const {
  std::array<bool, 3> shaken = {};
  for (const IdaRecord& record : plan_.records) {
    for (const std::size_t axis : measured_axes(record, frame_.model.up)) shaken[axis] = true;
  }
  for (const FrameMode& mode : modes) {
    for (std::size_t axis = 0; axis < shaken.size(); ++axis) {
      if (shaken[axis] && mode.mass_shares[axis] >= least_mass_share) return mode.period;
    }
  }
  throw InputError("period",
                   "none of the frame's first 12 modes moves a tenth of its mass along "
                   "the records; check [masses], or give the `period` of Sa in [ida]");
}

// For two horizontal components, each is the geometric mean of the two.
Ida::Peaks Ida::peaks_of(const IdaRecord& record) const {
  const std::vector<std::size_t> axes = measured_axes(record, frame_.model.up);
  Peaks peaks{1, 1};
  for (const std::size_t axis : axes) {
    const std::vector<double>& ground = record.ground[axis];
    double peak = 0;
    for (const double value : ground) peak = std::max(peak, std::abs(value));
    peaks.pga *= peak / standard_gravity;
    peaks.sa *= spectral_acceleration(ground, record.time_step, period_, spectral_damping) /
                standard_gravity;
  }
  if (axes.size() == 2) peaks = {std::sqrt(peaks.pga), std::sqrt(peaks.sa)};
  if (!(peaks.sa > 0))
    throw InputError("records", quote(record.name) + " is too faint to be scaled; remove it");
  return peaks;
}

void Ida::add_notes() {
  const auto is_pair = [&](const IdaRecord& record) {
    return measured_axes(record, frame_.model.up).size() == 2;
  };
  if (std::ranges::any_of(plan_.records, is_pair)) {
    add_note(messages_, "geometric-mean",
             "the PGA and the Sa of two horizontal components are their geometric means, and both "
             "components take one scale");
  }
  if (plan_.free_vibration == 0) {
    add_note(messages_, "residual-at-end",
             "a residual drift is that at the end of the record, when the frame may still be "
             "swaying; `free_vibration` gives it time to come to rest");
  }
}

IdaRun Ida::planned(std::size_t index) const {
  const std::size_t record = index / plan_.levels.size();
  const double level = plan_.levels[index % plan_.levels.size()];
  const auto [pga, sa] = peaks_.at(record);
  const bool by_sa = plan_.measure == Intensity::sa;
  const bool by_pga = plan_.measure == Intensity::pga;
  double scale = level;
  if (by_sa || by_pga) scale /= by_sa ? sa : pga;
  return {.record = plan_.records[record].name,
          .scale = scale,
          .pga = by_pga ? level : scale * pga,
          .sa = by_sa ? level : scale * sa,
          .inputs = inputs_[record]};
}

IdaRun Ida::solve(std::size_t index, Messages& doubts) const {
  IdaRun run = planned(index);
  const IdaRecord& record = plan_.records[index / plan_.levels.size()];
  Earthquake earthquake = earthquake_;
  earthquake.time_step = record.time_step;
  earthquake.ground = record.ground;
  earthquake.scale = run.scale;
  std::vector<double>& longest =
      *std::ranges::max_element(earthquake.ground, {}, &std::vector<double>::size);
  const double still_steps = std::round(plan_.free_vibration / record.time_step);
  longest.resize(longest.size() + static_cast<std::size_t>(still_steps));

  const FrameResponse response = analyse_frame(frame_.model, {.earthquake = std::move(earthquake)});
  run.status = response.status;
  if (!response.steps.empty()) run.end_time = response.steps.back().time;
  double last_drift = 0;
  for (const Storey& storey : response.storeys) {
    run.drift = std::max(run.drift, std::abs(storey.greatest_drift));
    last_drift = std::max(last_drift, std::abs(storey.last_drift));
  }
  if (run.fate() == Fate::survived) run.residual_drift = last_drift;
  if (run.fate() != Fate::undecided) run.base_shear = peak_base_shear(response, frame_.model.up);
  if (const std::optional<FrameEvent>& limit = response.first_limit) {
    run.first_limit = {frame_.members.at(frame_.member_of(limit->member)).name, limit->material,
                       std::string(to_string(limit->side)), limit->time};
  }
  if (response.failure) run.reason = response.failure->message;
  for (const Message& message : response.messages) {
    if (message.severity != Severity::warning || is_among(messages_, message)) continue;
    if (message.id == "limit-passed") continue;  // The run has its first limit.
    if (message.id == "huge-strain" && run.fate() == Fate::collapsed) continue;
    doubts.push_back(message);
    if (std::ranges::count(run.warnings, message.id) == 0) run.warnings.push_back(message.id);
  }
  return run;
}

}  // namespace flexura::detail
