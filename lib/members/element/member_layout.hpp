// What is known of a member before it is loaded: its chord, the places of its sections, and the
// flexibility of all that has no fibres.
#pragma once

#include "members/element/chord.hpp"
#include "members/element/section_points.hpp"

namespace flexura::detail {

template <int D>
struct MemberLayout {
  struct Point {
    std::size_t section = 0;  // Its kind, among the SectionPoints.
    double place = 0;
    double length = 0;  // That it stands for.
  };

  /// Admits its sections to `sections`. Throws InputError.
  MemberLayout(const std::array<std::size_t, 2>& nodes, const BeamChord<D>& chord,
               const ElementSection& section, const ElementOptions& options,
               SectionPoints& sections);

  std::array<std::size_t, 2> nodes;
  BeamChord<D> chord;
  std::array<bool, 2> pinned;
  std::vector<Point> points;  // Those that have fibres.
  // Of elastic sections, shear, torsion and joints.
  Mat<basic_size<D>> elastic_flexibility = Mat<basic_size<D>>::Zero();
  Mat<basic_size<D>, D> elastic_deformation_per_load = Mat<basic_size<D>, D>::Zero();

 private:
  void add_elastic(const ElasticSection& section, double place, double length);
  void add_shear_and_joints(const ElementOptions& options);
};

/// The members in sets of at most `most`, each of which has one number of points. Those of one
/// section and direction are kept together, as they tend to yield and to be still together.
template <int D>
std::vector<std::vector<const MemberLayout<D>*>> alike(std::span<const MemberLayout<D>> layouts,
                                                       std::size_t most);

}  // namespace flexura::detail
