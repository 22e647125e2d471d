// Any number of members between nodes, taken together: all those of a frame, or the one that a host
// links. Each span has a value for every freedom of every node.
#pragma once

#include <memory>

#include "members/element/member_layout.hpp"
#include "members/element/newton.hpp"

namespace flexura::detail {

/// An integration point that has fibres.
struct MemberPoint {
  double place = 0;
  double length = 0;           // That it stands for.
  std::size_t number = 0;      // Among the SectionPoints.
  StrainPlane most_bent = {};  // The strain at the greatest curvature of the envelope.
  double softened = 0;  // Roughly the most that a fibre was compressed while the section softened.
};

/// The forces at the ends of a member, when the moment at `place` was the greatest so far.
struct MomentPeak {
  double place = 0;
  std::array<MemberForces, 2> ends = {};
};

class Members {
 public:
  /// `sections` are those that the layouts admitted. The sections start at no strain, where a
  /// prestressed one is not yet in equilibrium.
  static std::unique_ptr<Members> make(std::span<const MemberLayout<2>>, SectionPoints sections);
  static std::unique_ptr<Members> make(std::span<const MemberLayout<3>>, SectionPoints sections);
  [[nodiscard]] virtual std::unique_ptr<Members> clone() const = 0;
  virtual ~Members() = default;

  [[nodiscard]] SectionPoints& sections() { return sections_; }

  /// Uniform, and in global axes. They act from the next call of set_loads.
  virtual void give_loads(std::size_t member, const Vector3& held, const Vector3& pushed) = 0;
  virtual void set_loads(double held_share, double load_factor) = 0;
  /// Rayleigh's factors on the stiffness.
  virtual void set_damping(double initial, double committed) = 0;

  /// Takes away what the nodes must apply to the members. With no velocities, there is no damping.
  virtual void subtract_forces(std::span<double> forces,
                               std::span<const double> velocities) const = 0;
  /// Adds what one more unit of load factor would put on the nodes, if they were held.
  virtual void add_pushed_loads(std::span<double> forces) const = 0;

  /// The terms of the stiffness of all the members, until the next call. `per_velocity` is how much
  /// velocity one unit of displacement adds.
  virtual const double* stiffness(bool geometric, double per_velocity) = 0;
  struct Entry {
    std::size_t index;
    double sign;
  };
  /// Which of those is between two of a member's own freedoms, counted from its first node's.
  [[nodiscard]] virtual Entry entry(std::size_t member, int row, int column) const = 0;

  /// Moves the nodes, and follows the tangents.
  virtual void move_to(std::span<const double> displacements) = 0;
  /// Plans the strains for this step of the nodes, and gives the greatest change of any section.
  /// One that changes by no more than `still` will not be evaluated.
  virtual double plan(std::span<const double> step, double still) = 0;
  /// Moves by a fraction of the plan, evaluates the sections, and linearises.
  virtual void go(double fraction) = 0;
  virtual void linearise(Tangent tangent) = 0;
  /// The members' share of the slope of the energy along the plan.
  [[nodiscard]] virtual double slope() const = 0;
  /// Takes the whole of the plan along the tangents.
  virtual void settle() = 0;
  /// Roughly, of any fibre.
  [[nodiscard]] virtual double greatest_strain() const = 0;
  /// Basic force times deformation, with each term counted as positive: a measure of the state.
  [[nodiscard]] virtual double work() const = 0;
  /// A long step can leap to an equilibrium that is never reached, such as that of the bars alone
  /// with all the concrete crushed. This says whether the present state looks like one.
  [[nodiscard]] virtual bool has_leapt() const = 0;
  virtual void commit() = 0;
  /// Makes the present state the one that it reverts to, and leaves the fibres' histories alone.
  virtual void keep() = 0;
  /// With `stiffened`, the sections take their initial tangents, as a first guess where strain may
  /// reverse.
  virtual void revert(bool stiffened) = 0;

  [[nodiscard]] virtual MemberForces forces_at(std::size_t member, double place) const = 0;
  [[nodiscard]] virtual std::size_t count_points(std::size_t member) const = 0;
  [[nodiscard]] virtual MemberPoint point(std::size_t member, std::size_t i) const = 0;
  [[nodiscard]] std::vector<MemberPoint> points(std::size_t member) const {
    std::vector<MemberPoint> found(count_points(member));
    for (std::size_t i = 0; i < found.size(); ++i) found[i] = point(member, i);
    return found;
  }

  /// Takes the present forces and curvatures into the envelope, whose forces may first be
  /// forgotten.
  virtual void widen_envelope(bool afresh) = 0;
  /// The least and the greatest forces, anywhere along the member.
  [[nodiscard]] virtual std::array<MemberForces, 2> envelope(std::size_t member) const = 0;
  /// Of the envelope: those within the span, and those at any end that has no section.
  [[nodiscard]] virtual std::vector<MomentPeak> peaks(std::size_t member) const = 0;

 protected:
  explicit Members(SectionPoints sections) : sections_(std::move(sections)) {}

  SectionPoints sections_;
};

/// Owns members, and copies them with itself.
class OwnedMembers {
 public:
  explicit OwnedMembers(std::unique_ptr<Members> made) : pointer_(std::move(made)) {}
  OwnedMembers(const OwnedMembers& other) : pointer_(other->clone()) {}
  OwnedMembers& operator=(OwnedMembers other) {
    std::swap(pointer_, other.pointer_);
    return *this;
  }

  Members* operator->() const { return pointer_.get(); }
  Members& operator*() const { return *pointer_; }

 private:
  std::unique_ptr<Members> pointer_;
};

}  // namespace flexura::detail
