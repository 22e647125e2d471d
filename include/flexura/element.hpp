// A force-based beam-column element, from flexura::element. Equilibrium along it is exact, and its
// sections give the deformation. It takes any consistent units. docs/element.md is the guide.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "flexura/fibre_section.hpp"

namespace flexura {

using Vector3 = std::array<double, 3>;

enum class Geometry {
  linear,
  p_delta,       ///< The axial force acts on the sway of one end past the other.
  corotational,  ///< The element may move and turn by any amount.
};

/// `EIx` goes with mx. `EIy` goes with my, and only a spatial element needs it.
struct ElasticSection {
  double EA = 0;
  double EIx = 0;
  double EIy = 0;
};

/// The FibreSection of a plane element is plane, and that of a spatial element is not.
using ElementSection = std::variant<ElasticSection, FibreSection>;

struct IntegrationPoint {
  ElementSection section;
  double place = 0;   ///< From 0 at the first end to 1 at the second.
  double weight = 0;  ///< The share of the length that it stands for.
};

/// Each pair is for the first end and the second.
struct ElementOptions {
  Geometry geometry = Geometry::linear;
  int points = 5;  ///< Of Gauss-Lobatto, from 3 to 20.
  /// If either is given, the end section stands for just this length, by the modified Gauss-Radau
  /// rule of Scott and Fenves (2006). Each may be up to a quarter of the element.
  std::array<double, 2> hinge_lengths = {};
  /// A rule of your own, in place of those two and of the element's section.
  std::vector<IntegrationPoint> own_points = {};
  /// For bond slip: the end section also stands for this length, beyond the element.
  std::array<double, 2> slip_lengths = {};
  /// An elastic joint: the rotation for each unit of moment, about either axis.
  std::array<double, 2> end_flexibility = {};
  /// A pinned end carries no mx or my. With both ends pinned there is no torque either.
  std::array<bool, 2> pinned = {};
  /// Elastic stiffness in shear along the section's y and x. By default there is no shear strain.
  std::optional<double> GAy = {};
  std::optional<double> GAx = {};
  /// A spatial element needs both. The section's top points along the part of `top` that is square
  /// to the element, and the section is drawn as seen from the first end.
  std::optional<double> GJ = {};
  std::optional<Vector3> top = {};
};

/// On a cut through a member, in the section's axes. `vy` and `vx` are the rates of mx and my
/// along it.
struct MemberForces {
  double axial = 0;
  double vy = 0;
  double vx = 0;
  double torque = 0;
  double mx = 0;
  double my = 0;
};

/// An integration point that has fibres.
struct ElementPoint {
  double place = 0;
  double weight = 0;
  StrainPlane strain = {};
  MemberForces forces = {};
  bool yielded = false;                    ///< Whether any steel has, at a commit.
  std::optional<LimitReached> limit = {};  ///< The first that a commit passed.
};

/// In a plane, an end moves along x and y and turns anticlockwise, and the section's top is on the
/// left, looking from the first end to the second. In space, an end moves along x, y and z and
/// turns about them. Bad input throws InputError. A copy is independent, and no step allocates.
template <std::size_t Dimensions>
class BeamElement {
 public:
  static constexpr std::size_t freedoms = Dimensions == 2 ? 6 : 12;
  using Position = std::array<double, Dimensions>;
  using Vector = std::array<double, freedoms>;
  using Matrix = std::array<Vector, freedoms>;

  BeamElement(const ElementSection& section, const Position& from, const Position& to,
              const ElementOptions& options = {});
  BeamElement(const BeamElement& other);
  BeamElement(BeamElement&& other) noexcept;
  BeamElement& operator=(BeamElement other) noexcept;
  ~BeamElement();

  /// Moves from the committed state to these total displacements, under a uniform load for each
  /// unit of length, in global axes. Returns false, and reverts, if it finds no equilibrium.
  [[nodiscard]] bool set_trial(const Vector& displacements, const Position& load = {});
  /// What the nodes must apply to the element.
  [[nodiscard]] const Vector& forces() const;
  /// The tangent, which is symmetric.
  [[nodiscard]] const Matrix& stiffness() const;
  /// At any place from 0 to 1.
  [[nodiscard]] MemberForces forces_at(double place) const;

  [[nodiscard]] std::size_t points() const;
  [[nodiscard]] ElementPoint point(std::size_t i) const;
  /// The committed state of that point, for the queries of its FibreSection.
  [[nodiscard]] std::vector<double> state(std::size_t i) const;

  void commit();
  /// Returns to the last commit.
  void revert();

 private:
  struct Data;
  std::unique_ptr<Data> data_;
};

using PlaneElement = BeamElement<2>;
using SpatialElement = BeamElement<3>;

}  // namespace flexura
