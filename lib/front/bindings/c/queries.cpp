// What a section tells beside its forces: its fibres, energy, elastic stiffness and mass.
#include "flexura/torsion.hpp"
#include "front/bindings/c/section.hpp"
#include "response/fibre/fibre_section_data.hpp"

using namespace flexura;
using detail::guarded;
using detail::ImposedList;
using detail::put;

int flexura_initial_tangent(const flexura_section* section, double* tangent) {
  return guarded({section, tangent}, [&] {
    section->copy(section->fibres.initial_tangent(), tangent);
    return FLEXURA_OK;
  });
}

int flexura_mass(const flexura_section* section, double* mass) {
  return guarded({section, mass}, [&] {
    *mass = mass_per_length(section->fibres.section());
    return FLEXURA_OK;
  });
}

int flexura_torsion_and_shear(const flexura_section* section, double* stiffness) {
  return guarded({section, stiffness}, [&] {
    const TorsionAndShear found = torsion_and_shear(section->fibres.section());
    std::ranges::copy(std::array{found.GJ, found.GAx, found.GAy}, stiffness);
    return FLEXURA_OK;
  });
}

int flexura_energy(const flexura_section* section, const double* state, const double* strain,
                   const flexura_imposed* imposed, size_t count, const flexura_imposed* committed,
                   size_t committed_count, double* energy) {
  return guarded({section, state, strain, energy}, [&] {
    const ImposedList now(*section, imposed, count);
    const ImposedList before(*section, committed, committed_count);
    const Energy step = section->fibres.energy(section->state(state), section->plane(strain),
                                               now.all(), before.all());
    std::ranges::copy(std::array{step.stored, step.work, step.dissipated}, energy);
    return FLEXURA_OK;
  });
}

size_t flexura_fibre_count(const flexura_section* section) {
  return section != nullptr ? section->fibres.fibres() : 0;
}

int flexura_fibres(const flexura_section* section, double* x, double* y, double* area,
                   double* initial_strain) {
  return guarded({section}, [&] {
    for (std::size_t i = 0; i < section->fibres.fibres(); ++i) {
      const Fibre fibre = section->fibres.fibre(i);
      put(x, i, fibre.at.x);
      put(y, i, fibre.at.y);
      put(area, i, fibre.area);
      put(initial_strain, i, fibre.initial_strain);
    }
    return FLEXURA_OK;
  });
}

int flexura_fibre_material(const flexura_section* section, size_t fibre, const char** material) {
  return guarded({section, material}, [&] {
    const std::string name = section->fibres.fibre(fibre).material.law().full_name();
    *material = section->fibres.data().names.find(name)->c_str();
    return FLEXURA_OK;
  });
}

int flexura_fibre_states(const flexura_section* section, const double* state, const double* strain,
                         const flexura_imposed* imposed, size_t count, double* strains,
                         double* stresses, double* tangents, int* lost) {
  return guarded({section, state, strain}, [&] {
    const ImposedList list(*section, imposed, count);
    const std::vector<FibreState> states =
        section->fibres.fibre_states(section->state(state), section->plane(strain), list.all());
    for (std::size_t i = 0; i < states.size(); ++i) {
      put(strains, i, states[i].strain);
      put(stresses, i, states[i].stress);
      put(tangents, i, states[i].tangent);
      put(lost, i, states[i].lost ? 1 : 0);
    }
    return FLEXURA_OK;
  });
}

int flexura_fibre_state(const flexura_section* section, const double* state, const double* strain,
                        const flexura_imposed* imposed, size_t count, size_t fibre, double* values,
                        int* lost) {
  return guarded({section, state, strain, values}, [&] {
    const ImposedList list(*section, imposed, count);
    const FibreState found = section->fibres.fibre_state(section->state(state),
                                                         section->plane(strain), fibre, list.all());
    std::ranges::copy(std::array{found.strain, found.stress, found.tangent}, values);
    put(lost, 0, found.lost ? 1 : 0);
    return FLEXURA_OK;
  });
}
