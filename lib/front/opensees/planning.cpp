#include "front/opensees/planning.hpp"

#include "flexura/error.hpp"
#include "front/opensees/trials.hpp"

namespace flexura::opensees {
namespace {

constexpr double least_slope_of_concrete02 = 1e-10;

using Offers = std::map<MaterialName, Offer>;

// ElasticPP reports a strain without its eps0, though Steel02 includes that of its sigInit.
double reported_initial_strain(const Fibre& fibre) {
  const detail::Law& law = fibre.material.law();
  return fibre.initial_strain + (law.type == "elasticpp" ? 0 : law.prestrain);
}

// None if no fibre has an offer, or if they do not all follow OpenSees.
std::optional<Blueprint> blueprint_of(NativeSection& section, std::span<const Place> places,
                                      const Offers& offers) {
  std::vector<Fibre> fibres;
  std::vector<Service> service;
  bool slips = false;
  Stiffness least_tangent = {};
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Place& place = places[i];
    const auto found = offers.find(name_of(*section.materials()[i]));
    if (found == offers.end() || !(place.area > 0)) {
      service.push_back({place});
      continue;
    }
    const Offer& offer = found->second;
    const double modulus = section.materials()[i]->read(of_material::getInitialTangent);
    const Fibre fibre{offer.material, {place.z, place.y}, place.area, offer.initial_strain};
    service.push_back({place, fibres.size(), offer.wrapped, offer.bounds, modulus,
                       reported_initial_strain(fibre)});
    fibres.push_back(fibre);
    slips = slips || offer.material.law().type == "hardening";
    if (offer.material.law().type == "concrete02")
      add_stiffness(least_tangent, section.spatial(), place, least_slope_of_concrete02);
  }
  if (fibres.empty()) return std::nullopt;
  const FibreOptions options{.reference = Point{0, 0}, .plane = !section.spatial()};
  return proven({.fibres = FibreSection(fibres, options),
                 .service = std::move(service),
                 .spatial = section.spatial(),
                 .slips = slips,
                 .least_tangent = least_tangent},
                section);
}

}  // namespace

MaterialName name_of(NativeMaterial& material) {
  return {material.tag(), abi::class_of(&material)};
}

Plan plan_replacement(NativeSection& section, Offers offers) {
  Plan plan;
  if (offers.empty()) return plan;
  const std::vector<Place> places = survey(section);
  std::optional<Blueprint> blueprint = blueprint_of(section, places, offers);
  if (!blueprint) {
    for (const auto& offer : offers) {
      if (!blueprint_of(section, places, {offer})) plan.differing.push_back(offer.first);
    }
    for (const MaterialName& name : plan.differing) offers.erase(name);
    blueprint = blueprint_of(section, places, offers);
  }
  if (blueprint) plan.replacement = std::make_shared<Replacement>(std::move(*blueprint), section);
  return plan;
}

std::shared_ptr<Replacement> replace_exported(NativeSection& section, const FibreSection& fibres,
                                              double length, double force) {
  std::vector<Service> service;
  const std::vector<Place> places = survey(section);
  if (places.size() != fibres.fibres()) throw InputError("", "it gained fibres after add_section");
  for (std::size_t i = 0; i < places.size(); ++i) {
    const double initial_strain = reported_initial_strain(fibres.fibre(i));
    service.push_back({.place = places[i], .ours = i, .initial_strain = initial_strain});
  }
  Blueprint blueprint{.fibres = fibres,
                      .service = std::move(service),
                      .spatial = section.spatial(),
                      .own_laws = true,
                      .length = length,
                      .force = force};
  return std::make_shared<Replacement>(std::move(blueprint), section);
}

}  // namespace flexura::opensees
