// The beam element, plane or spatial behind one handle.
#include "flexura/element.hpp"

#include "front/bindings/c/section.hpp"
#include "support/require.hpp"

using namespace flexura;
using detail::guarded;
using detail::put;

struct flexura_element {
  std::variant<PlaneElement, SpatialElement> beam;

  [[nodiscard]] std::size_t order() const { return beam.index() == 0 ? 2 : 3; }
};

namespace {

// Null gives zeros.
template <class Array>
Array array_from(const double* values) {
  Array array = {};
  if (values != nullptr) std::copy_n(values, array.size(), array.begin());
  return array;
}

std::optional<double> unless_zero(double value) {
  return value != 0 ? std::optional(value) : std::nullopt;
}

Geometry geometry_of(int geometry) {
  if (geometry == FLEXURA_LINEAR) return Geometry::linear;
  if (geometry == FLEXURA_P_DELTA) return Geometry::p_delta;
  if (geometry == FLEXURA_COROTATIONAL) return Geometry::corotational;
  detail::reject("geometry", geometry,
                 "must be FLEXURA_LINEAR, FLEXURA_P_DELTA or FLEXURA_COROTATIONAL");
}

ElementOptions options_from_c(const flexura_element_options* given) {
  if (given == nullptr) return {};
  ElementOptions options{.geometry = geometry_of(given->geometry),
                         .hinge_lengths = std::to_array(given->hinge_lengths),
                         .slip_lengths = std::to_array(given->slip_lengths),
                         .end_flexibility = std::to_array(given->end_flexibility),
                         .pinned = {given->pinned[0] != 0, given->pinned[1] != 0},
                         .GAy = unless_zero(given->GAy),
                         .GAx = unless_zero(given->GAx),
                         .GJ = unless_zero(given->GJ)};
  if (given->points != 0) options.points = given->points;
  if (const Vector3 top = std::to_array(given->top); top != Vector3{}) options.top = top;
  return options;
}

template <class Beam>
flexura_element* element_between(const ElementSection& section, const double* from,
                                 const double* to, const flexura_element_options* options) {
  using Position = typename Beam::Position;
  Beam beam(section, array_from<Position>(from), array_from<Position>(to), options_from_c(options));
  return std::make_unique<flexura_element>(flexura_element{std::move(beam)}).release();
}

auto element_maker(std::size_t order) {
  return order == 2 ? element_between<PlaneElement> : element_between<SpatialElement>;
}

template <class Beam>
int element_trial(Beam& beam, const double* displacements, const double* load, double* forces,
                  double* stiffness) {
  if (!beam.set_trial(array_from<typename Beam::Vector>(displacements),
                      array_from<typename Beam::Position>(load))) {
    return detail::report(FLEXURA_NO_SOLUTION,
                          "the element finds no equilibrium; try a smaller step");
  }
  std::ranges::copy(beam.forces(), forces);
  if (stiffness == nullptr) return FLEXURA_OK;
  for (const auto& row : beam.stiffness()) stiffness = std::ranges::copy(row, stiffness).out;
  return FLEXURA_OK;
}

// As guarded, for an action on whichever beam the element holds.
template <class Element, class Action>
int on_beam(Element* element, std::initializer_list<const void*> needed, Action action) noexcept {
  return guarded({element}, [&] {
    return guarded(needed, [&] { return std::visit(action, element->beam); });
  });
}

}  // namespace

int flexura_new_element(const flexura_section* section, const double* from, const double* to,
                        const flexura_element_options* options, flexura_element** element) {
  if (element != nullptr) *element = nullptr;
  return guarded({section, from, to, element}, [&] {
    *element = element_maker(section->order)(section->fibres, from, to, options);
    return FLEXURA_OK;
  });
}

int flexura_new_elastic_element(int order, const double* stiffness, const double* from,
                                const double* to, const flexura_element_options* options,
                                flexura_element** element) {
  if (element != nullptr) *element = nullptr;
  return guarded({stiffness, from, to, element}, [&] {
    const auto make = element_maker(detail::checked_order(order));
    const ElasticSection section{stiffness[0], stiffness[1], order == 3 ? stiffness[2] : 0};
    *element = make(section, from, to, options);
    return FLEXURA_OK;
  });
}

int flexura_copy_element(const flexura_element* element, flexura_element** copy) {
  if (copy != nullptr) *copy = nullptr;
  return guarded({element, copy}, [&] {
    *copy = std::make_unique<flexura_element>(*element).release();
    return FLEXURA_OK;
  });
}

void flexura_free_element(flexura_element* element) { delete element; }

int flexura_element_trial(flexura_element* element, const double* displacements, const double* load,
                          double* forces, double* stiffness) {
  const int status = on_beam(element, {displacements, forces}, [&](auto& beam) {
    return element_trial(beam, displacements, load, forces, stiffness);
  });
  // A host that overlooks an error must not go on to commit half a trial.
  if (status < 0 && element != nullptr) flexura_element_revert(element);
  return status;
}

int flexura_element_commit(flexura_element* element) {
  return on_beam(element, {}, [](auto& beam) {
    beam.commit();
    return FLEXURA_OK;
  });
}

int flexura_element_revert(flexura_element* element) {
  return on_beam(element, {}, [](auto& beam) {
    beam.revert();
    return FLEXURA_OK;
  });
}

int flexura_element_forces_at(const flexura_element* element, double place, double* forces) {
  return on_beam(element, {forces}, [&](const auto& beam) {
    const MemberForces cut = beam.forces_at(place);
    std::ranges::copy(std::array{cut.axial, cut.vy, cut.vx, cut.torque, cut.mx, cut.my}, forces);
    return FLEXURA_OK;
  });
}

size_t flexura_element_point_count(const flexura_element* element) {
  if (element == nullptr) return 0;
  return std::visit([](const auto& beam) { return beam.points(); }, element->beam);
}

int flexura_element_point(const flexura_element* element, size_t point, double* place,
                          double* weight, double* strain, int* yielded) {
  return on_beam(element, {}, [&](const auto& beam) {
    const ElementPoint found = beam.point(point);
    put(place, 0, found.place);
    put(weight, 0, found.weight);
    put(strain, 0, found.strain.strain);
    put(strain, 1, found.strain.kx);
    if (element->order() == 3) put(strain, 2, found.strain.ky);
    put(yielded, 0, found.yielded ? 1 : 0);
    return FLEXURA_OK;
  });
}

int flexura_element_limit(const flexura_element* element, size_t point, const char** material,
                          double* place) {
  return on_beam(element, {material, place}, [&](const auto& beam) {
    return detail::give_limit(beam.point(point).limit, material, place);
  });
}

int flexura_element_state(const flexura_element* element, size_t point, double* state) {
  return on_beam(element, {state}, [&](const auto& beam) {
    std::ranges::copy(beam.state(point), state);
    return FLEXURA_OK;
  });
}
