// Finds a section's steel plates and the stress on them, for signature.cpp to buckle. The
// slenderness is sqrt(fy / critical stress), as in the base curve of Gardner, Yun, Macorini and
// Kucukler (2016).
#include "flexura/buckling.hpp"

#include "analysis/methods/capacity_options.hpp"
#include "analysis/methods/i_shape.hpp"
#include "analysis/methods/loaded_buckling.hpp"
#include "model/geometry/overlap.hpp"
#include "model/geometry/shape_data.hpp"
#include "model/section/section_data.hpp"
#include "support/require.hpp"

namespace flexura {

using namespace detail;

namespace {

// Thin-walled shapes must account for the steel's area to within this share.
constexpr double area_tolerance = 1e-6;
// More would take the finite strips too long.
constexpr std::size_t most_plates = 500;

// Concrete in a tube stops its walls from moving inwards, so they buckle later.

// The bore may hold other steel, but a duct or a gap must take no more than this share of it.
constexpr double most_empty = 0.02;
// Bradford, Loh and Uy (2002), J. Constr. Steel Res. 58: a round tube on a rigid filling.
constexpr double round_gain = std::numbers::sqrt3;
// AISC 360-16, Eq. I2-10: the wall of a filled box buckles at 9 E / (b / t)^2.
constexpr double filled_wall = 9;

// Each wall is taken to have its greatest stress all across it, which is safe in bending.
double box_stress(const std::vector<Plate>& walls, const StrainPlane& stress, double modulus) {
  double least = infinity;
  for (const Plate& wall : walls) {
    const double share = std::max(strain_at(stress, wall.from), strain_at(stress, wall.to));
    const double ratio = length(wall.to - wall.from) / wall.thickness;
    if (share > 0) least = std::min(least, filled_wall * modulus / (ratio * ratio * share));
  }
  return least;
}

// Whether the shape is a round or four-sided tube that the section's concrete fills.
bool is_filled_tube(const ShapeData& shape, const Section& section) {
  const bool box = shape.plates.size() == 4;
  if (shape.rings.size() != 2 || !(box || shape.family == Family::chs)) return false;
  const Ring& inner = shape.rings[area_of({&shape.rings[0], 1}) < 0 ? 0 : 1];
  Rings bore{Ring(inner.rbegin(), inner.rend())};
  move_vertices(bore, [&](Point p) { return p - section.centroid(); });
  const std::vector<Zone>& zones = section.data().body.zones;
  if (zones.size() == 1) return false;
  double concrete = 0;
  double steel = 0;
  for (const Zone& zone : zones)
    (zone.material.kind() == Kind::concrete ? concrete : steel) +=
        area_of(intersect(zone.rings, bore));
  return concrete > steel && concrete + steel > (1 - most_empty) * area_of(bore);
}

// Raises the critical stress and the slenderness of `hollow` to those of the filled tube, with a
// note. `stress` has compression positive, and is at most 1 on the plates.
Buckling with_filling(Buckling hollow, const std::vector<Plate>& plates, const StrainPlane& stress,
                      double modulus) {
  const bool round = plates.size() == 1;
  const double filled =
      round ? round_gain * hollow.critical_stress : box_stress(plates, stress, modulus);
  if (hollow.failure || !(filled > hollow.critical_stress)) return hollow;
  Message gain =
      note("filled-tube",
           "the filling raises the tube's buckling stress from {:.0f} to {:.0f}, after {}",
           as_stress(hollow.critical_stress), as_stress(filled),
           round ? "Bradford, Loh and Uy (2002)" : "AISC 360");
  if (hollow.slenderness) {
    *hollow.slenderness *= std::sqrt(hollow.critical_stress / filled);
    gain =
        extended(gain, "{}, so that an automatic slenderness is {:.3g}", gain, *hollow.slenderness);
  }
  hollow.messages.push_back(std::move(gain));
  hollow.critical_stress = filled;
  return hollow;
}

// Empty unless all the wanted steel is in thin-walled shapes that no later part cuts.
template <class Wanted>
std::vector<BucklingPart> members_of(const Section& section, Wanted wanted) {
  std::vector<BucklingPart> members;
  std::vector<const Zone*> zones;
  double area = 0;
  for (const Zone& zone : section.data().body.zones) {
    if (!wanted(zone.material)) continue;
    zones.push_back(&zone);
    area += area_of(zone.rings);
  }
  double plated = 0;
  for (const Part& part : section.parts()) {
    const ShapeData& shape = part.shape.data();
    if (!part.material || !wanted(*part.material) || shape.plates.empty()) continue;
    members.push_back({*part.material, shape.plates, shape.family == Family::chs,
                       initial_plane(part), is_filled_tube(shape, section)});
    plated += part.shape.area();
    if (part.corner_material && !wanted(*part.corner_material)) plated -= area_of(shape.bends);
  }
  if (std::abs(plated - area) <= area_tolerance * area) return members;
  // An I-section may have been drawn as a polygon, or plate by plate.
  Rings rings;
  for (const Zone* zone : zones) {
    if (&zone->material.law() != &zones[0]->material.law()) return {};
    rings.insert(rings.end(), zone->rings.begin(), zone->rings.end());
  }
  move_vertices(rings, [&](Point p) { return p + section.centroid(); });
  std::vector<Plate> plates = i_plates(rings);
  if (plates.empty()) return {};
  return {BucklingPart{zones[0]->material, std::move(plates)}};
}

// `stress` is in the drawing's coordinates, with compression positive, at any scale.
Buckling member_buckling(const BucklingPart& member, StrainPlane stress,
                         const StripOptions& options) {
  const double modulus = modulus_of(member.material);
  const Plate& first = member.plates.front();
  double most = 0;
  for (const Plate& plate : member.plates) {
    most = std::max({most, strain_at(stress, plate.from), strain_at(stress, plate.to)});
  }
  Buckling result{.critical_stress = infinity};
  if (member.tube) {
    // The classical stress and half wave of a cylinder (Timoshenko and Gere, Theory of Elastic
    // Stability).
    const double diameter = length(first.to - first.from);
    const double root = std::sqrt(3 * (1 - options.poisson * options.poisson));
    result.critical_stress = 2 * modulus * first.thickness / (root * (diameter + first.thickness));
    result.half_wavelength = std::numbers::pi * std::sqrt(diameter * first.thickness / (4 * root));
    add_note(result.messages, "classical-tube",
             "a circular tube takes the classical stress, on its outer diameter");
  } else if (member.plates.size() > most_plates) {
    return refused<Buckling>(
        reason("too-many-plates", "the finite strip analysis takes at most 500 plates"));
  } else if (most > 0) {
    stress = {stress.strain / most, stress.kx / most, stress.ky / most};
    result = plate_buckling(member.plates, stress, modulus, options);
  }
  const double yield = member.material.law().compression.yield;
  if (!result.failure && yield < infinity) {
    result.slenderness = std::sqrt(modulus * yield / result.critical_stress);
  }
  return member.filled ? with_filling(std::move(result), member.plates, stress, modulus) : result;
}

template <class StressOf>
Buckling weakest(const std::vector<BucklingPart>& members, const StripOptions& options,
                 StressOf stress_of) {
  if (members.empty()) {
    return refused<Buckling>(
        reason("no-plates",
               "local buckling needs steel drawn as I-sections, hollow sections, tees, channels, "
               "angles or sheets, which no later part cuts"));
  }
  Buckling worst{.critical_stress = infinity};
  for (const BucklingPart& member : members) {
    Buckling one = member_buckling(member, stress_of(member), options);
    if (one.failure) return one;
    const bool worse = one.slenderness && worst.slenderness
                           ? one.slenderness > worst.slenderness
                           : one.critical_stress < worst.critical_stress;
    if (worse) worst = std::move(one);
  }
  if (members.size() > 1)
    add_note(worst.messages, "parts-buckle-alone",
             "each steel part buckles alone; this is the most slender");
  return worst;
}

// The steel whose strain limit a slenderness sets.
std::vector<BucklingPart> limited_members(const Section& section) {
  return members_of(section, [](const Material& m) { return m.law().csm.has_value(); });
}

template <class StressOf>
Buckling weakest_limited(const std::vector<BucklingPart>& members, const StripOptions& options,
                         StressOf stress_of) {
  Buckling result = weakest(members, options, stress_of);
  if (!result.failure && !result.slenderness) result.slenderness = 0;
  return result;
}

StrainPlane uniform_compression(const BucklingPart& /*member*/) { return {1}; }

// The section whose curves give the elastic stresses. Residual stress brings yield forward, but is
// no part of them; and they must not end early on a limit from an earlier slenderness.
Section stocky_section(const Section& section) {
  std::vector<Part> parts = section.parts();
  for (Part& part : parts) part.residual.reset();
  return with_slenderness(Section(parts, section.bars()), 0);
}

// At a point of the curve, in the drawing's coordinates and with compression positive.
StrainPlane stress_in(const BucklingPart& member, const Curve& curve, const CurvePoint& point) {
  const StrainPlane total =
      about({point.strain, point.kx, point.ky}, -1 * curve.reference) + member.initial;
  return {-total.strain, -total.kx, -total.ky};
}

}  // namespace

Buckling local_buckling(const Section& section, const BucklingOptions& options) {
  require(options.poisson >= 0 && options.poisson < 0.5, "poisson", options.poisson,
          "must be from 0 up to 0.5");
  const Point up = bearing(finite("angle", options.angle));
  auto members = members_of(section, [](const Material& m) { return m.kind() == Kind::steel; });
  AreaMoments lines;
  for (const BucklingPart& member : members) {
    for (const Plate& plate : member.plates) {
      lines.add(point_moments(0.5 * (plate.from + plate.to),
                              plate.thickness * length(plate.to - plate.from)));
    }
  }
  const StrainPlane stress = options.load == BucklingLoad::compression
                                 ? StrainPlane{1}
                                 : StrainPlane{-dot(lines.centroid(), up), -up.y, -up.x};
  const auto stress_of = [&](const BucklingPart&) { return stress; };
  const StripOptions strips{options.model, options.poisson, true};
  Buckling filled;
  if (std::ranges::any_of(members, [](const BucklingPart& m) { return m.filled; }))
    filled = weakest(members, strips, stress_of);
  for (BucklingPart& member : members) member.filled = false;
  Buckling result = weakest(members, strips, stress_of);
  if (!result.failure && result.critical_stress == infinity) {
    return refused<Buckling>(
        reason("no-compression", "this load compresses no plate enough to buckle it"));
  }
  const auto& zones = section.data().body.zones;
  if (std::ranges::any_of(zones,
                          [](const Zone& z) { return z.material.kind() == Kind::concrete; })) {
    add_note(result.messages, "steel-alone",
             "this is the steel alone, with no restraint or stress from the concrete");
  }
  if (const Message* gain = find_message(filled.messages, "filled-tube"))
    result.messages.push_back(*gain);
  return with_notes(std::move(result));
}

Buckling detail::buckling_in_compression(const Section& section, BucklingModel model) {
  return weakest_limited(limited_members(section), {model}, uniform_compression);
}

LoadedBuckling::LoadedBuckling(const Section& section, BucklingModel model, bool signature)
    : stocky_(stocky_section(section)),
      members_(limited_members(section)),
      options_{.model = model, .signature = signature} {}

Buckling LoadedBuckling::when_straight(double axial) const {
  const Curve curve = moment_curvature(stocky_, {.axial = axial, .steps = 1});
  if (curve.failure) return weakest_limited(members_, options_, uniform_compression);
  return weakest_limited(members_, options_, [&](const BucklingPart& member) {
    return stress_in(member, curve, curve.points.front());
  });
}

Buckling LoadedBuckling::at_yield(const BucklingLoading& loading) const {
  CurveOptions options{.axial = loading.axial, .angle = loading.angle, .steps = 1};
  if (loading.moment_about) {
    options.fixed_moment = true;
    options.reference = *loading.moment_about;
    options.mx = loading.mx;
    options.my = loading.my;
  }
  const Curve curve = moment_curvature(stocky_, options);
  return weakest_limited(members_, options_, [&](const BucklingPart& member) {
    // With no curve, only tension beyond the capacity is sure to compress nothing.
    if (curve.failure) return StrainPlane{curve.failure->capacity > 0 ? -1.0 : 1.0};
    CurvePoint state = curve.ultimate;
    for (const Event& event : curve.events) {
      if (event.type == EventType::first_yield && event.material == member.material.name())
        state = event;
    }
    return stress_in(member, curve, state);
  });
}

Buckling buckling_under(const Section& section, BucklingModel model, double axial, double angle) {
  return with_notes(LoadedBuckling(section, model, true).at_yield({axial, angle}));
}

std::vector<Likeness> detail::like_buckling_directions(const Section& section, std::size_t count) {
  // Each plate is marked by bars at its ends and its middle, whose area is its thickness.
  Body marked = section.data().body;
  for (const BucklingPart& member : limited_members(section)) {
    if (member.tube) continue;
    BarSet& marks = marked.bar_sets.emplace_back(BarSet{.material = member.material});
    for (const Plate& plate : member.plates) {
      for (const Point at : {plate.from, 0.5 * (plate.from + plate.to), plate.to})
        marks.bars.push_back({at - section.centroid(), plate.thickness});
    }
  }
  return like_directions(marked, count);
}

}  // namespace flexura
