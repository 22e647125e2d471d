#include "front/opensees/trials.hpp"

#include <cmath>
#include <utility>

#include "flexura/error.hpp"
#include "front/opensees/hook.hpp"

namespace flexura::opensees {
namespace {

// Shares of the largest value. A failed fibre of OpenSees keeps 1e-8 of its stiffness.
constexpr double same_force = 1e-9;
constexpr double same_tangent = 1e-6;

void make_elastic(NativeMaterial*& place, double modulus) {
  Destroy()(std::exchange(place, ElasticRoom(0, modulus).material()->copy().release()));
}

void deform(NativeSection& section, Values deformation) {
  Wrapper vector;
  vector.wrap_vector(deformation.data(), section.order());
  abi::call<int>(&section, of_section::setTrialSectionDeformation, &vector);
}

Stiffness matrix_of(NativeSection& section, of_section::Method getter) {
  Stiffness terms = {};
  Wrapper matrix;
  matrix.wrap_matrix(terms.data(), section.order());
  assign_matrix(&matrix, abi::call<void*>(&section, getter));
  return terms;
}

// Cycles that grow from nothing to far beyond crushing. Their periods share no factor, so that each
// fibre is loaded both ways, and none stops exactly on a corner of its law.
std::vector<Values> cycles_for(const Blueprint& blueprint) {
  constexpr int steps = 30;
  constexpr double first_strain = 1e-4;
  constexpr double growth = 1.25;
  const Point reach = blueprint.reach();
  const auto over = [](double strain, double lever) { return lever > 0 ? strain / lever : 0; };
  std::vector<Values> history(1);
  for (int i = 1; i <= steps; ++i) {
    const double strain = first_strain * std::pow(growth, i);
    history.push_back({strain / 2 * std::sin(0.9 * i), over(strain * std::sin(1.3 * i), reach.y),
                       over(strain / 2 * std::sin(2.1 * i), reach.x)});
  }
  return history;
}

struct Outcome {
  Stiffness initial_tangent;
  std::vector<State> states = {};
  std::vector<double> energies = {};
};

Outcome run_cycles(NativeSection& section, std::span<const Values> history) {
  Outcome outcome{matrix_of(section, of_section::getInitialTangent)};
  for (const Values& deformation : history) {
    // An iteration that overshoots must leave no mark, or the same mark.
    deform(section, {1.5 * deformation[0], 1.5 * deformation[1], 1.5 * deformation[2]});
    deform(section, deformation);
    State& state = outcome.states.emplace_back(State{deformation});
    void* const forces = abi::call<void*>(&section, of_section::getStressResultant);
    std::copy_n(terms_of(forces), section.order(), state.forces.begin());
    state.tangent = matrix_of(section, of_section::getSectionTangent);
    // An analysis starts with a trial of nothing, which it does not commit.
    if (outcome.states.size() > 1) abi::call<int>(&section, of_section::commitState);
    outcome.energies.push_back(abi::call<double>(&section, of_section::getEnergy));
  }
  return outcome;
}

struct Agreement {
  bool forces = true;  // And tangents.
  bool energy = true;
};

// Each term is measured against the diagonal of the initial tangent, so that units do not matter.
Agreement compare(std::size_t order, const Outcome& native, const Outcome& ours) {
  const auto root = [&](std::size_t i) {
    return std::sqrt(std::abs(native.initial_tangent[i * order + i]));
  };
  const auto close = [&](const Stiffness& a, const Stiffness& b) {
    for (std::size_t k = 0; k < order * order; ++k) {
      if (!(std::abs(a[k] - b[k]) <= same_tangent * root(k / order) * root(k % order)))
        return false;
    }
    return true;
  };
  Agreement same{close(native.initial_tangent, ours.initial_tangent)};
  // The greatest so far, as the root of an energy. An initial strain may be as large as yield.
  double strain = 1e-3 * root(0);
  for (std::size_t step = 0; step < native.states.size(); ++step) {
    const State& a = native.states[step];
    const State& b = ours.states[step];
    for (std::size_t i = 0; i < order; ++i)
      strain = std::max(strain, std::abs(a.deformation[i]) * root(i));
    for (std::size_t i = 0; i < order; ++i)
      same.forces &= std::abs(a.forces[i] - b.forces[i]) <= same_force * strain * root(i);
    same.forces &= close(a.tangent, b.tangent);
    const double gap = std::abs(native.energies[step] - ours.energies[step]);
    same.energy &= gap <= same_force * strain * strain;
  }
  return same;
}

// One fibre at a time is left with any stiffness. That takes long, and so is the last resort.
void weigh_each(NativeSection& section, std::span<Place> places) {
  for (NativeMaterial*& material : section.materials()) make_elastic(material, 0);
  for (std::size_t i = 0; i < places.size(); ++i) {
    make_elastic(section.materials()[i], 1);
    places[i].area = matrix_of(section, of_section::getInitialTangent)[0];
    make_elastic(section.materials()[i], 0);
  }
}

}  // namespace

std::vector<Place> survey(NativeSection& section) {
  const Owned<NativeSection> copy = section.native_copy();
  const std::span<NativeMaterial*> materials = copy->materials();
  for (NativeMaterial*& material : materials) make_elastic(material, 1);
  if (copy->spatial()) make_elastic(copy->torsion(), 1);

  // Under a curvature of one, a fibre's strain is its distance from the axis.
  std::vector<Place> places(materials.size());
  deform(*copy, {0, -1});
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i].y = materials[i]->read(of_material::getStrain);
  deform(*copy, {0, 0, 1});
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i].z = materials[i]->read(of_material::getStrain);

  constexpr std::size_t columns = 5;
  constexpr std::size_t area_column = 2;
  const std::vector<double> listed = copy->fibre_data();
  double listed_area = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    places[i].area = listed.at(i * columns + area_column);
    listed_area += places[i].area;
  }
  // WFSection2d and its like list whatever was in memory.
  const double area = matrix_of(*copy, of_section::getInitialTangent)[0];
  if (!(std::abs(listed_area - area) <= 1e-12 * std::abs(area))) weigh_each(*copy, places);
  return places;
}

std::optional<Blueprint> proven(Blueprint blueprint, NativeSection& section) {
  const Owned<NativeSection> alone = section.native_copy();
  for (std::size_t i = 0; i < blueprint.service.size(); ++i) {
    if (!blueprint.service[i].ours) make_elastic(alone->materials()[i], 0);
  }
  if (blueprint.spatial) make_elastic(alone->torsion(), 1);
  const std::vector<Values> history = cycles_for(blueprint);
  const Outcome native = run_cycles(*alone->native_copy(), history);
  const auto agreement = [&] {
    const auto replacement = std::make_shared<Replacement>(blueprint, *alone);
    return compare(blueprint.order(), native, run_cycles(*new_copy(*replacement), history));
  };
  Agreement same = agreement();
  // A later version of OpenSees may mend its slip.
  if (!same.forces && std::exchange(blueprint.slips, false)) same = agreement();
  blueprint.energy_is_work = same.energy;
  return same.forces ? std::optional(std::move(blueprint)) : std::nullopt;
}

double time_section(NativeSection& section, std::span<const Values> history, std::size_t points,
                    const std::function<double()>& clock) {
  if (points == 0 || history.size() % points != 0)
    throw InputError("history", "give the same number of steps for each point");
  std::vector<Owned<NativeSection>> copies(points);
  for (auto& copy : copies) copy.reset(abi::call<NativeSection*>(&section, of_section::getCopy));
  Values trial = {};
  Wrapper vector;
  vector.wrap_vector(trial.data(), section.order());
  const double start = clock();
  for (auto next = history.begin(); next != history.end();) {
    for (const auto& copy : copies) {
      trial = *next++;
      abi::call<int>(copy.get(), of_section::setTrialSectionDeformation, &vector);
      abi::call<void*>(copy.get(), of_section::getStressResultant);
      abi::call<void*>(copy.get(), of_section::getSectionTangent);
    }
    for (const auto& copy : copies) abi::call<int>(copy.get(), of_section::commitState);
  }
  return clock() - start;
}

}  // namespace flexura::opensees
