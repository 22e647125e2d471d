// The element that a host links: one member, which iterates until its sections are in equilibrium.
#include "flexura/element.hpp"

#include "members/element/members.hpp"

namespace flexura {

using namespace detail;

template <std::size_t Dimensions>
struct BeamElement<Dimensions>::Data {
  static constexpr int D = static_cast<int>(Dimensions);
  static constexpr Vector ends_held = {};

  double length;
  OwnedMembers member;
  std::array<std::array<Members::Entry, freedoms>, freedoms> entries = {};
  double greatest_strain = 0;  // In this trial.
  bool first_correction = true;
  Vector forces = {};
  Matrix stiffness = {};

  Data(const BeamChord<D>& chord, const ElementSection& section, const ElementOptions& options)
      : length(chord.length()), member(make_member(chord, section, options)) {
    for (std::size_t i = 0; i < freedoms; ++i) {
      for (std::size_t j = 0; j < freedoms; ++j)
        entries[i][j] = member->entry(0, static_cast<int>(i), static_cast<int>(j));
    }
    // Prestress pulls on the ends before they have moved.
    if (!solve(ends_held, Care::downhill))
      throw InputError("section", "the section finds no equilibrium with its ends held");
    member->keep();
    publish();
  }

  static std::unique_ptr<Members> make_member(const BeamChord<D>& chord,
                                              const ElementSection& section,
                                              const ElementOptions& options) {
    SectionPoints sections;
    const MemberLayout<D> layout({0, 1}, chord, section, options, sections);
    return Members::make(std::span(&layout, 1), std::move(sections));
  }

  // These four make it a System for find_equilibrium.
  Correction plan(Tangent tangent) {
    if (tangent != Tangent::current) member->linearise(tangent);
    const bool first = std::exchange(first_correction, false);
    // A host's own iterations need forces that are smooth to their last digits.
    const double still =
        first ? no_strain : std::max(no_strain, 1e-3 * still_strain(greatest_strain));
    const double strain = member->plan(ends_held, still);
    if (first) greatest_strain = std::max(greatest_strain, strain);
    return {.strain = strain, .prescribed = first, .negligible = strain <= still};
  }
  void go(double fraction) { member->go(fraction); }
  [[nodiscard]] double slope() const { return member->slope(); }
  void settle() { member->settle(); }

  bool solve(const Vector& displacements, Care care) {
    member->revert(care == Care::downhill);
    greatest_strain = member->greatest_strain();
    first_correction = true;
    member->set_loads(1, 0);
    member->move_to(displacements);
    return find_equilibrium(*this, care) == Convergence::converged && std::isfinite(member->work());
  }

  void publish() {
    forces = {};
    member->subtract_forces(forces, {});
    const double* terms = member->stiffness(true, 0);
    for (std::size_t i = 0; i < freedoms; ++i) {
      forces[i] = 0 - forces[i];
      for (std::size_t j = 0; j < freedoms; ++j)
        stiffness[i][j] = entries[i][j].sign * terms[entries[i][j].index];
    }
  }

  [[nodiscard]] MemberPoint point(std::size_t i) const {
    require(i < member->count_points(0), "point", static_cast<double>(i),
            "the element has fewer points with fibres");
    return member->point(0, i);
  }
};

template <std::size_t Dimensions>
BeamElement<Dimensions>::BeamElement(const ElementSection& section, const Position& from,
                                     const Position& to, const ElementOptions& options) {
  using Place = Vec<Data::D>;
  const BeamChord<Data::D> chord(Place(from.data()), Place(to.data()), options.geometry,
                                 options.top);
  data_ = std::make_unique<Data>(chord, section, options);
}

template <std::size_t Dimensions>
BeamElement<Dimensions>::BeamElement(const BeamElement& other)
    : data_(std::make_unique<Data>(*other.data_)) {}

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
  Vector3 uniform = {};
  for (std::size_t i = 0; i < Dimensions; ++i) uniform[i] = finite("load", load[i]);
  data_->member->give_loads(0, uniform, {});
  bool solved = false;
  try {
    solved =
        data_->solve(displacements, Care::quick) || data_->solve(displacements, Care::downhill);
  } catch (...) {
    revert();  // A user's law may throw.
    throw;
  }
  solved ? data_->publish() : revert();
  return solved;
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
  return data_->member->forces_at(0, place);
}

template <std::size_t Dimensions>
std::size_t BeamElement<Dimensions>::points() const {
  return data_->member->count_points(0);
}

template <std::size_t Dimensions>
ElementPoint BeamElement<Dimensions>::point(std::size_t i) const {
  const MemberPoint point = data_->point(i);
  SectionPoints& sections = data_->member->sections();
  return {.place = point.place,
          .weight = point.length / data_->length,
          .strain = sections.point(point.number).strain,
          .forces = forces_at(point.place),
          .yielded = sections.passed(Landmark::yield, point.number).has_value(),
          .limit = sections.passed(Landmark::limit, point.number)};
}

template <std::size_t Dimensions>
std::vector<double> BeamElement<Dimensions>::state(std::size_t i) const {
  return data_->member->sections().state(data_->point(i).number);
}

template <std::size_t Dimensions>
void BeamElement<Dimensions>::commit() {
  data_->member->commit();
}

template <std::size_t Dimensions>
void BeamElement<Dimensions>::revert() {
  data_->member->revert(false);
  data_->publish();
}

template class BeamElement<2>;
template class BeamElement<3>;

}  // namespace flexura
