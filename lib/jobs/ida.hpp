// Incremental dynamic analysis: one frame, shaken by each of many records at each of many
// intensities. ida_curves.hpp sums the runs up, and docs/records.md is the guide.
#pragma once

#include "jobs/frame.hpp"
#include "support/fingerprint.hpp"

namespace flexura::detail {

/// What is raised from run to run.
enum class Intensity { scale, sa, pga };

struct IdaRecord {
  std::string name;
  double time_step = 0;
  std::array<std::vector<double>, 3> ground = {};  // In mm/s2, along x, y and z.
};

struct IdaPlan {
  std::vector<IdaRecord> records = {};
  Intensity measure = Intensity::scale;
  std::vector<double> levels = {};    // Rising. Sa and PGA are in g.
  std::optional<double> period = {};  // Of Sa, in place of the frame's own.
  double free_vibration = 0;          // Seconds of still ground after each record.
  Fingerprint frame = {};             // Of all in its files that bears on a run.
};

/// A failure to converge says nothing of whether the frame stands.
enum class Fate { survived, collapsed, undecided };

/// One record at one level.
struct IdaRun {
  struct Limit {
    std::string member;
    std::string material;
    std::string side;
    double time = 0;
  };

  std::string record;
  double scale = 0;
  double pga = 0;  // In g, as scaled.
  double sa = 0;
  FrameStatus status = FrameStatus::completed;
  double end_time = 0;
  double drift = 0;                           // The greatest until then.
  std::optional<double> residual_drift = {};  // If it survived.
  std::optional<double> base_shear = {};      // The peak, unless its fate is undecided.
  std::optional<Limit> first_limit = {};
  std::string reason = {};                 // Why it ended early.
  std::vector<std::string> warnings = {};  // The ids of those that the frame at rest lacks.
  std::string inputs = {};                 // A fingerprint of the frame and the record.

  [[nodiscard]] Fate fate() const;
};

/// The runs are counted through the levels of the first record, and then those of the next.
class Ida {
 public:
  /// Applies the held loads, and finds the period. Throws InputError for what no run could mend.
  Ida(FrameJob frame, IdaPlan plan);

  /// Set if the frame does not stand even at rest. There are then no runs.
  [[nodiscard]] const std::optional<Failure>& failure() const { return failure_; }
  [[nodiscard]] const Messages& messages() const { return messages_; }
  [[nodiscard]] const IdaPlan& plan() const { return plan_; }
  [[nodiscard]] double period() const { return period_; }
  [[nodiscard]] double collapse_drift() const { return earthquake_.collapse_drift; }
  [[nodiscard]] std::size_t count() const { return peaks_.size() * plan_.levels.size(); }

  /// A run's record, scale, PGA, Sa and inputs alone.
  [[nodiscard]] IdaRun planned(std::size_t index) const;
  /// Solves it, and adds its own warnings to `doubts`. Many threads may call this at once.
  [[nodiscard]] IdaRun solve(std::size_t index, Messages& doubts) const;

 private:
  struct Peaks {
    double pga;  // In g, unscaled.
    double sa;
  };
  [[nodiscard]] FrameAnswer at_rest() const;
  [[nodiscard]] double first_period(const std::vector<FrameMode>& modes) const;
  [[nodiscard]] Peaks peaks_of(const IdaRecord& record) const;
  void add_notes();

  FrameJob frame_;
  IdaPlan plan_;
  Earthquake earthquake_;  // With no ground motion.
  std::optional<Failure> failure_;
  Messages messages_;
  double period_ = 0;
  std::vector<Peaks> peaks_;         // Of each record,
  std::vector<std::string> inputs_;  // as are these.
};

}  // namespace flexura::detail
