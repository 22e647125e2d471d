// All the members of a frame, taken together. This is the one part of a frame that differs between
// the plane and space. Each vector has a value for every freedom of every node.
#pragma once

#include <memory>

#include "members/element/newton.hpp"
#include "members/element/section_points.hpp"
#include "members/frame/equations.hpp"

namespace flexura::detail {

/// An integration point that has fibres.
struct MemberPoint {
  double place = 0;
  std::size_t number = 0;  // Among the SectionPoints.
  bool softens = false;
};

class Members {
 public:
  /// `pushed` is what a load factor scales. Throws InputError, and names the member.
  static std::unique_ptr<Members> make(const FrameModel& model, const FrameLoads& pushed,
                                       const Equations& equations);
  [[nodiscard]] virtual std::unique_ptr<Members> clone() const = 0;
  virtual ~Members() = default;

  [[nodiscard]] SectionPoints& sections() { return sections_; }

  virtual void set_loads(double held_share, double load_factor) = 0;
  /// Rayleigh's factors on the stiffness.
  virtual void set_damping(double initial, double committed) = 0;

  /// Takes away what the nodes must apply to the members. With no velocities, there is no damping.
  virtual void subtract_forces(std::span<double> forces,
                               std::span<const double> velocities) const = 0;
  /// Adds what one more unit of load factor would put on the nodes, if they were held.
  virtual void add_pushed_loads(std::span<double> forces) const = 0;
  /// `per_velocity` is how much velocity one unit of displacement adds.
  virtual void add_stiffness(double* matrix, bool geometric, double per_velocity) const = 0;

  // As for a ForceBeam, but that go() also evaluates and linearises.
  virtual bool plan(std::span<const double> step, double still, Correction& correction) = 0;
  virtual void go(double fraction, std::span<const double> displacements) = 0;
  virtual void linearise(Tangent tangent) = 0;
  [[nodiscard]] virtual double slope() const = 0;
  virtual void settle(std::span<const double> displacements) = 0;
  [[nodiscard]] virtual double greatest_strain() const = 0;
  /// Basic force times deformation, with each term counted as positive: a measure of the state.
  [[nodiscard]] virtual double work() const = 0;
  virtual void commit() = 0;
  /// With `stiffened`, the sections take their initial tangents.
  virtual void revert(std::span<const double> displacements, bool stiffened) = 0;

  [[nodiscard]] virtual MemberForces forces_at(std::size_t member, double place) const = 0;
  [[nodiscard]] virtual std::vector<MemberPoint> points(std::size_t member) const = 0;
  /// Widens the least and greatest forces, and the curvatures, to take in the present ones.
  virtual void widen(std::span<MemberResponse> responses) const = 0;

 protected:
  SectionPoints sections_;
};

}  // namespace flexura::detail
