// A frame and its state, which it moves from one equilibrium to the next.
#pragma once

#include "members/frame/stiffness.hpp"

namespace flexura::detail {

/// What acts on the frame at the end of a step.
struct FrameLoading {
  double held_share = 1;
  /// Where the pushed freedom must be. The load factor is then found, and is otherwise held.
  std::optional<double> pushed_to = {};
  bool reverses = false;  // Whether to expect sections to unload.
  double time_step = 0;   // Zero for a static step.
  Vector3 ground = {};    // Its acceleration.
};

/// Each vector has a value for every freedom of every node. A copy goes on independently.
class Structure {
 public:
  /// The model must have been checked. Only the loads and the freedom of the pushover are read.
  explicit Structure(const FrameModel& model, const std::optional<FramePushover>& pushover = {});

  /// Finds the equilibrium that follows from the last commit. Under held loads alone, it must also
  /// be stable.
  Convergence solve(const FrameLoading& loading);
  void commit();
  void revert();
  void set_damping(const Damping& damping);

  [[nodiscard]] std::span<const double> displacements() const { return now_.displacements; }
  [[nodiscard]] double load_factor() const { return now_.load_factor; }
  [[nodiscard]] std::span<const double> masses() const { return masses_; }
  /// Without inertia or damping. They last until the next call.
  [[nodiscard]] std::span<const double> reactions();
  [[nodiscard]] Members& members() { return *members_; }
  [[nodiscard]] const Equations& equations() const { return *equations_; }

  [[nodiscard]] std::optional<std::vector<double>> mechanism() {
    return stiffness_.mechanism(members());
  }
  /// Factorises the static tangent, with the pushed freedom held or free. Returns whether it is
  /// positive definite, where need be with the sections that soften taken to unload.
  bool stands(bool propped);
  /// The same for the tangent of the step just solved, with its inertia. It is free if that is so.
  bool step_was_stable();
  /// With the factors of stands().
  void deflect(std::span<const double> forces, std::span<double> movements) {
    stiffness_.solve(forces, movements);
  }
  /// How far a unit of the pushed loads moves the pushed freedom, or zero if that is only rounding.
  [[nodiscard]] double push_per_load();

  // These make it a System for find_equilibrium.
  Correction plan(Tangent tangent);
  void go(double fraction);
  [[nodiscard]] double slope();
  void settle();

 private:
  using Values = std::vector<double>;
  struct State {
    Values displacements;
    Values velocities;
    Values accelerations;
    double load_factor = 0;
  };
  struct Spring {
    std::size_t freedom;
    std::optional<std::size_t> other;
    double stiffness;
  };
  // How the iterations of this step are going.
  struct Progress {
    Care care = Care::quick;
    int iteration = 0;
    double work = 0;  // Of the last correction.
    double strain = 0;
  };

  [[nodiscard]] bool passed_fold() const;
  bool stands_if_unloading(const FrameStiffness::Form& form);
  void begin(const FrameLoading& loading, Care care);
  void return_to_commit(bool stiffened);
  void follow_newmark();
  void find_unbalanced(bool dynamic);
  void prepare_factors(Tangent tangent);
  double solve_for_load_factor();
  [[nodiscard]] double reach_of(std::span<const double> movements) const;
  [[nodiscard]] bool is_negligible(double work) const;

  std::shared_ptr<const Equations> equations_;
  OwnedMembers members_;
  FrameStiffness stiffness_;
  std::vector<Spring> springs_;
  Values held_loads_;
  Values pushed_loads_;
  Values masses_;
  Values per_size_;  // One over the size of the frame for a translation, and 1 for a rotation.
  std::vector<std::size_t> axes_;  // The index of each in NodeValues.
  std::optional<std::size_t> pushed_;
  double mass_damping_ = 0;
  double still_share_ = 1;

  FrameLoading loading_{.held_share = 0};
  FrameLoading committed_loading_ = loading_;
  State now_;
  State committed_;
  bool at_commit_ = true;
  double greatest_strain_ = 0;
  Progress progress_;
  bool factors_are_stale_ = true;
  Values unbalanced_;
  Values start_;  // The displacements when the correction was planned,
  Values step_;   // and their change.
  Values scratch_;
  Values per_load_factor_;
  double first_response_ = 0;  // Its value for the pushed freedom, as the push began.
};

}  // namespace flexura::detail
