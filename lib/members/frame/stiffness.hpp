// The stiffness matrix of a frame, with its springs and masses, and solutions with it.
#pragma once

#include "members/element/members.hpp"
#include "members/frame/equations.hpp"

namespace flexura::detail {

class FrameStiffness {
 public:
  /// The members must be as yet unloaded. The equations must outlive it.
  FrameStiffness(const FrameModel& model, const FrameLoads& pushed, const Equations& equations,
                 Members& members);

  /// What is added to the members and the springs. The factors are how much velocity and
  /// acceleration one unit of displacement adds.
  struct Form {
    bool geometric = true;
    double per_velocity = 0;
    double per_mass = 0;
    std::optional<std::size_t> propped = {};  // A freedom that has a spring of prop_stiffness().

    bool operator==(const Form&) const = default;
  };

  void factorise(Members& members, const Form& form);
  [[nodiscard]] const std::optional<Form>& form() const { return form_; }
  [[nodiscard]] bool positive_definite() const { return negatives_ == 0; }
  /// Returns the work of the forces, with each equation's counted as positive.
  double solve(std::span<const double> forces, std::span<double> movements);

  /// The elastic stiffness of a freedom when all the others are held.
  [[nodiscard]] double prop_stiffness(std::size_t freedom) const;
  /// A way to move that meets no elastic stiffness, if there is one.
  [[nodiscard]] std::optional<std::vector<double>> mechanism(Members& members);

 private:
  void assemble(Members& members, const Form& form);
  void add_member_shares(const FrameModel& model, const Members& members);
  void hold_idle_rotations(const FrameModel& model, const FrameLoads& pushed);

  const Equations* equations_;
  std::vector<Share> members_;
  std::vector<Share> springs_;  // These have no matrix but their factors.
  std::vector<Share> masses_;
  std::vector<double> elastic_diagonal_;
  std::optional<Form> form_;
  std::size_t negatives_ = 0;
  AlignedDoubles values_;
  AlignedDoubles work_;
  AlignedDoubles loads_;
  AlignedDoubles solution_;
};

}  // namespace flexura::detail
