#include "members/element/member_layout.hpp"

#include "members/element/integration.hpp"

namespace flexura::detail {

template <int D>
MemberLayout<D>::MemberLayout(const std::array<std::size_t, 2>& own_nodes,
                              const BeamChord<D>& own_chord, const ElementSection& section,
                              const ElementOptions& options, SectionPoints& sections)
    : nodes(own_nodes), chord(own_chord), pinned(options.pinned) {
  chord.pin(pinned);
  const double length = chord.length();
  for (const IntegrationPoint& point : integration_points(section, options, length, D == 3)) {
    if (const auto* fibres = std::get_if<FibreSection>(&point.section)) {
      points.push_back({sections.admit(*fibres), point.place, point.weight * length});
    } else {
      add_elastic(std::get<ElasticSection>(point.section), point.place, point.weight * length);
    }
  }
  add_shear_and_joints(options);
}

template <int D>
void MemberLayout<D>::add_elastic(const ElasticSection& section, double place, double length) {
  Mat<D, basic_size<D>> b = Mat<D, basic_size<D>>::Zero();
  b(0, 0) = 1;
  for (int i = 1; i < fibre_forces<D>; ++i) b(row_of(i), i) = at_first_end(i) ? place - 1 : place;
  const Vec<3> rigidities{section.EA, section.EIx, section.EIy};
  const Mat<basic_size<D>, D> per_force =
      length * b.transpose() * rigidities.head<D>().cwiseInverse().asDiagonal();
  elastic_flexibility += per_force.lazyProduct(b);
  // sp, for each unit of load.
  Vec<D> per_load = Vec<D>::Constant(chord.length() * chord.length() * place * (place - 1) / 2);
  per_load[0] = chord.length() * (0.5 - place);
  elastic_deformation_per_load += per_force * per_load.asDiagonal();
}

// The shear of a uniform load is opposite in the two halves, so it turns neither end.
template <int D>
void MemberLayout<D>::add_shear_and_joints(const ElementOptions& options) {
  for (int plane = 1; plane < D; ++plane) {
    auto bending = elastic_flexibility.template block<2, 2>(2 * plane - 1, 2 * plane - 1);
    if (const auto& GA = plane == 1 ? options.GAy : options.GAx)
      bending.array() += 1 / (positive(plane == 1 ? "GAy" : "GAx", *GA) * chord.length());
    bending(0, 0) += not_negative("end_flexibility", options.end_flexibility[0]);
    bending(1, 1) += not_negative("end_flexibility", options.end_flexibility[1]);
  }
  if constexpr (D == 3) {
    if (pinned[0] && pinned[1]) return;
    if (!options.GJ) throw InputError("GJ", "a spatial element needs its stiffness in torsion, GJ");
    elastic_flexibility(torque_index, torque_index) = chord.length() / positive("GJ", *options.GJ);
  }
}

template <int D>
std::vector<std::vector<const MemberLayout<D>*>> alike(std::span<const MemberLayout<D>> layouts,
                                                       std::size_t most) {
  std::map<std::array<std::size_t, 3>, std::vector<const MemberLayout<D>*>> kinds;
  for (const MemberLayout<D>& layout : layouts) {
    std::size_t direction = 0;
    layout.chord.axes().col(0).cwiseAbs().maxCoeff(&direction);
    const std::size_t section = layout.points.empty() ? 0 : layout.points[0].section;
    kinds[{layout.points.size(), section, direction}].push_back(&layout);
  }
  std::vector<std::vector<const MemberLayout<D>*>> sets;
  for (const auto& [kind, members] : kinds) {
    for (const MemberLayout<D>* member : members) {
      if (sets.empty() || sets.back().size() == most || sets.back()[0]->points.size() != kind[0])
        sets.emplace_back();
      sets.back().push_back(member);
    }
  }
  return sets;
}

template std::vector<std::vector<const MemberLayout<2>*>> alike(std::span<const MemberLayout<2>>,
                                                                std::size_t);
template std::vector<std::vector<const MemberLayout<3>*>> alike(std::span<const MemberLayout<3>>,
                                                                std::size_t);
template struct MemberLayout<2>;
template struct MemberLayout<3>;

}  // namespace flexura::detail
