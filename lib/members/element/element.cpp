// The element that a host links: one beam, which iterates until its sections are in equilibrium.
#include "flexura/element.hpp"

#include "members/element/chord.hpp"
#include "members/element/force_beam.hpp"

namespace flexura {

using namespace detail;

template <std::size_t Dimensions>
struct BeamElement<Dimensions>::Data {
  static constexpr int D = static_cast<int>(Dimensions);
  static constexpr std::size_t node_size = freedoms / 2;
  using Relative = typename BeamChord<D>::Relative;

  SectionPoints sections;
  BeamChord<D> chord;
  ForceBeam<D> beam;
  Relative movement = Relative::Zero();
  Relative committed_movement = Relative::Zero();
  double greatest_strain = 0;  // In this trial.
  bool first_correction = true;
  Vector forces = {};
  Matrix stiffness = {};

  Data(const ElementSection& section, const Position& from, const Position& to,
       const ElementOptions& options)
      : chord(Vec<D>(from.data()), Vec<D>(to.data()), options.geometry, options.top),
        beam(section, chord.length(), options, sections) {
    sections.start();
    beam.attach(sections);
    beam.linearise(Tangent::current);
    // Prestress pulls on the ends before they have moved.
    if (!solve(Vec<D>::Zero(), Care::downhill))
      throw InputError("section", "the section finds no equilibrium with its ends held");
    beam.commit();
    sections.keep();
    publish();
  }

  // These four make it a System for find_equilibrium.
  Correction plan(Tangent tangent) {
    if (tangent != Tangent::current) beam.linearise(tangent);
    Correction correction{.prescribed = std::exchange(first_correction, false)};
    // A host's own iterations need forces that are smooth to their last digits.
    const double still = correction.prescribed
                             ? no_strain
                             : std::max(no_strain, 1e-3 * still_strain(greatest_strain));
    correction.negligible = !beam.plan(ForceBeam<D>::Basic::Zero(), still, correction);
    if (correction.prescribed) greatest_strain = std::max(greatest_strain, correction.strain);
    return correction;
  }
  void go(double fraction) {
    beam.go(fraction);
    sections.trial();
    beam.linearise(Tangent::current);
  }
  [[nodiscard]] double slope() const { return beam.slope(); }
  void settle() { beam.settle(); }

  bool solve(const Vec<D>& load, Care care) {
    sections.revert();
    if (care == Care::downhill) sections.stiffen();
    beam.revert();
    greatest_strain = beam.greatest_strain();
    first_correction = true;
    beam.set_load(chord.local(load));
    beam.deform(chord.move(movement));
    return find_equilibrium(*this, care) == Convergence::converged && beam.force().allFinite();
  }

  void publish() {
    forces = {};
    BeamChord<D>::add_to_nodes(chord.forces(beam.force()), forces.data(), &forces[node_size]);
    const Vec<D> half_load = chord.global(beam.load()) * chord.length() / 2;
    Eigen::Map<Vec<D>>(forces.data()) -= half_load;
    Eigen::Map<Vec<D>>(&forces[node_size]) -= half_load;

    auto relative = chord.material_stiffness(beam.stiffness());
    chord.add_geometric_stiffness(relative, beam.force());
    for (std::size_t i = 0; i < freedoms; ++i) {
      const auto [index, sign] = BeamChord<D>::relative_of(static_cast<int>(i));
      stiffness[i] = {};
      BeamChord<D>::add_to_nodes(sign * relative.col(index), stiffness[i].data(),
                                 &stiffness[i][node_size]);
    }
  }

  [[nodiscard]] const typename ForceBeam<D>::Point& point(std::size_t i) const {
    require(i < beam.points().size(), "point", static_cast<double>(i),
            "the element has fewer points with fibres");
    return beam.points()[i];
  }
};

template <std::size_t Dimensions>
BeamElement<Dimensions>::BeamElement(const ElementSection& section, const Position& from,
                                     const Position& to, const ElementOptions& options)
    : data_(std::make_unique<Data>(section, from, to, options)) {}

template <std::size_t Dimensions>
BeamElement<Dimensions>::BeamElement(const BeamElement& other)
    : data_(std::make_unique<Data>(*other.data_)) {
  data_->beam.attach(data_->sections);
}

template <std::size_t Dimensions>
BeamElement<Dimensions>::BeamElement(BeamElement&& other) noexcept = default;

template <std::size_t Dimensions>
BeamElement<Dimensions>& BeamElement<Dimensions>::operator=(BeamElement other) noexcept {
  std::swap(data_, other.data_);
  return *this;
}

template <std::size_t Dimensions>
BeamElement<Dimensions>::~BeamElement() = default;

template <std::size_t Dimensions>
bool BeamElement<Dimensions>::set_trial(const Vector& displacements, const Position& load) {
  for (const double value : displacements) finite("displacements", value);
  for (const double value : load) finite("load", value);
  Data& data = *data_;
  data.movement =
      BeamChord<Data::D>::relative(displacements.data(), &displacements[Data::node_size]);
  const Vec<Data::D> uniform(load.data());
  if (!data.solve(uniform, Care::quick) && !data.solve(uniform, Care::downhill)) {
    revert();
    return false;
  }
  data.publish();
  return true;
}

template <std::size_t Dimensions>
const typename BeamElement<Dimensions>::Vector& BeamElement<Dimensions>::forces() const {
  return data_->forces;
}

template <std::size_t Dimensions>
const typename BeamElement<Dimensions>::Matrix& BeamElement<Dimensions>::stiffness() const {
  return data_->stiffness;
}

template <std::size_t Dimensions>
MemberForces BeamElement<Dimensions>::forces_at(double place) const {
  require(place >= 0 && place <= 1, "place", place, "must be from 0 to 1");
  return data_->beam.forces_at(place);
}

template <std::size_t Dimensions>
std::size_t BeamElement<Dimensions>::points() const {
  return data_->beam.points().size();
}

template <std::size_t Dimensions>
ElementPoint BeamElement<Dimensions>::point(std::size_t i) const {
  const auto& point = data_->point(i);
  return {.place = point.place,
          .weight = point.length / data_->beam.length(),
          .strain = point.section->strain,
          .forces = data_->beam.forces_at(point.place),
          .yielded = data_->sections.passed(Landmark::yield, point.number).has_value(),
          .limit = data_->sections.passed(Landmark::limit, point.number)};
}

template <std::size_t Dimensions>
std::vector<double> BeamElement<Dimensions>::state(std::size_t i) const {
  return data_->sections.state(data_->point(i).number);
}

template <std::size_t Dimensions>
void BeamElement<Dimensions>::commit() {
  data_->sections.commit();
  data_->beam.commit();
  data_->chord.commit();
  data_->committed_movement = data_->movement;
}

template <std::size_t Dimensions>
void BeamElement<Dimensions>::revert() {
  data_->movement = data_->committed_movement;
  data_->sections.revert();
  data_->beam.revert();
  data_->chord.move(data_->movement);
  data_->publish();
}

template class BeamElement<2>;
template class BeamElement<3>;

}  // namespace flexura
