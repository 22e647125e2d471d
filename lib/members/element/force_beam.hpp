// The force-based beam in its basic system (Spacone, Filippou and Taucer, 1996). Statics gives the
// forces of each section from the basic forces q and the load: s = b q + sp. Virtual work gives the
// basic deformations from the strains: v = sum of w b' e.
//
// It does not iterate for itself. Its owner plans a correction, moves the sections, has them
// evaluated together with those of other beams, and linearises.
#pragma once

#include "flexura/element.hpp"
#include "members/element/newton.hpp"
#include "members/element/section_points.hpp"
#include "members/element/small_matrix.hpp"

namespace flexura::detail {

template <int D>
class ForceBeam {
 public:
  using Basic = Vec<basic_size<D>>;
  using BasicMatrix = Mat<basic_size<D>>;
  /// Uniform, along the beam, the section's y and the section's x.
  using Load = Vec<D>;

  struct Point {
    BankPoint* section = nullptr;  // As it was last evaluated.
    const SectionFacts* facts = nullptr;
    double place = 0;
    double length = 0;  // That it stands for.
    Mat<D> flexibility = Mat<D>::Zero();
    Vec<D> start = Vec<D>::Zero();  // Its strain when the correction was planned,
    Vec<D> step = Vec<D>::Zero();   // and the change.
    bool moves = false;
    bool softens = false;
    std::size_t number = 0;  // Among the SectionPoints.
  };

  /// Adds its points with fibres to `sections`, which must then be started and attached.
  ForceBeam(const ElementSection& section, double length, const ElementOptions& options,
            SectionPoints& sections);
  void attach(SectionPoints& sections);

  [[nodiscard]] std::span<const Point> points() const { return points_; }
  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] const Load& load() const { return now_.load; }
  [[nodiscard]] const Basic& deformation() const { return now_.deformation; }
  /// The forces at which the sections, along their tangents, would fit the deformation.
  [[nodiscard]] const Basic& force() const { return now_.force; }
  /// Those that the last correction aimed at. Unlike force(), they have no false axial force from
  /// moving a chord along a straight line, so they give the better geometric stiffness.
  [[nodiscard]] const Basic& aimed_force() const { return now_.aimed_force; }
  [[nodiscard]] const BasicMatrix& stiffness() const { return stiffness_; }
  /// What this load would add to force().
  [[nodiscard]] Basic force_from(const Load& load) const;
  [[nodiscard]] MemberForces forces_at(double place) const;

  /// Each of these two follows the tangent.
  void set_load(const Load& load);
  void deform(const Basic& deformation);

  /// Plans the strains for this change of deformation, and notes the greatest in the correction.
  /// Returns whether any section will move by more than `still`.
  bool plan(const Basic& change, double still, Correction& correction);
  /// Moves the sections along the plan. They must then be evaluated, and the beam linearised.
  void go(double fraction);
  void linearise(Tangent tangent);
  /// Its share of the slope of the energy along the plan.
  [[nodiscard]] double slope() const;
  /// Moves every section along its tangent to the present forces.
  void settle();
  /// Roughly, of any fibre.
  [[nodiscard]] double greatest_strain() const;

  void commit() { committed_ = now_; }
  /// The sections must have reverted first.
  void revert();

 private:
  struct State {
    Basic deformation = Basic::Zero();
    Basic force = Basic::Zero();
    Basic aimed_force = Basic::Zero();
    Load load = Load::Zero();
  };

  void add_elastic(const ElasticSection& section, double place, double length);
  void add_shear_and_joints(const ElementOptions& options);
  [[nodiscard]] Vec<D> load_forces(const Load& load, double place) const;
  [[nodiscard]] Vec<D> missing(const Point& point, const Basic& force) const;

  std::vector<Point> points_;
  double length_;
  bool loaded_ = false;
  bool partly_elastic_ = false;
  std::array<bool, 2> pinned_;
  State now_;
  BasicMatrix stiffness_ = BasicMatrix::Zero();
  Basic aim_start_ = Basic::Zero();
  Basic aim_step_ = Basic::Zero();
  // All that has no fibres: elastic sections, shear, torsion and joints.
  BasicMatrix elastic_flexibility_ = BasicMatrix::Zero();
  Mat<basic_size<D>, D> elastic_deformation_per_load_ = Mat<basic_size<D>, D>::Zero();
  State committed_;
};

}  // namespace flexura::detail
