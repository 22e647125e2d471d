// A case as the section of a frame's members.
#pragma once

#include "flexura/element.hpp"
#include "jobs/resolver.hpp"

namespace flexura::detail {

/// What the members that name one section share. Its fibres are held once, however many they are.
struct MemberSection {
  std::string name;
  ElementSection section = {};
  /// The case's section, as drawn. There is none if the stiffnesses were given as numbers.
  std::optional<Section> drawn = {};
  double angle = 0;  // The bearing, in that drawing, of the member's top.
  std::optional<double> GJ = {};
  std::optional<double> GAx = {};
  std::optional<double> GAy = {};
  std::optional<double> mass = {};  // For each length.
  Messages messages = {};
};

/// With its stages and its slenderness. Bars alone stay the very fibres that they are.
MemberSection fibre_member_section(const Resolver& resolver, bool plane, std::optional<int> fibres);

/// Uncracked, about its elastic centroid.
MemberSection elastic_member_section(const Resolver& resolver, bool plane);

/// Fills in whichever of GJ, GAx and GAy it lacks. Throws InputError if it has no outline.
void add_torsion_and_shear(MemberSection& section);

/// Before any cracking or yield. EIy is zero in a plane.
ElasticSection initial_stiffness(const ElementSection& section);

}  // namespace flexura::detail
