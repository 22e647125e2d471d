#include "jobs/frame_section.hpp"

#include "flexura/error.hpp"
#include "flexura/torsion.hpp"
#include "jobs/element.hpp"
#include "members/restraint.hpp"

namespace flexura::detail {
namespace {

MemberSection as_drawn(const WrittenCase& written, bool plane) {
  MemberSection made{.drawn = written.section,
                     .angle = plane ? written.curve.angle : 0,
                     .mass = mass_per_length(written.section)};
  if (written.curve.angle == 0) return made;
  if (plane) {
    add_note(made.messages, "section-turned",
             "the angle of [curve] turns it, so that the member's top is at a bearing of {:g}° in "
             "the drawing",
             written.curve.angle);
  } else {
    add_warning(made.messages, "no-effect",
                "the angle of [curve] has no effect in a spatial frame; turn a member by its top");
  }
  return made;
}

// Given as fibres, those that act alike are merged, and neighbours share a vector.
FibreSection of_its_bars(const FibreSection& meshed, bool plane, double angle) {
  std::vector<Fibre> fibres;
  for (const Bars& group : meshed.section().bars()) {
    const double area =
        group.area.value_or(std::numbers::pi / 4 * std::pow(group.diameter.value_or(0), 2));
    for (const Point at : group.at)
      fibres.push_back({group.material, at, area, group.initial_strain});
  }
  return FibreSection(fibres, {.reference = meshed.reference(), .plane = plane, .angle = angle});
}

}  // namespace

MemberSection fibre_member_section(const Resolver& resolver, bool plane,
                                   std::optional<int> fibres) {
  const WrittenCase& written = resolver.written();
  MemberSection made = as_drawn(written, plane);
  const Element element = resolve_element(resolver, plane, fibres);
  const bool bars_alone = written.section.parts().empty();
  made.section = bars_alone ? of_its_bars(element.fibres, plane, made.angle) : element.fibres;
  add_messages(made.messages, element.warnings);
  add_messages(made.messages, element.left_out);
  if (bars_alone && fibres)
    add_warning(made.messages, "no-effect", "fibres has no effect on a case of bars alone");
  if (written.stages.empty()) return made;
  add_note(made.messages, "stage-along-member",
           "the strains of its stage are locked in all along each member, and displacements are "
           "from that state; the loads of the frame must include those of the stage");
  const auto bends = [](const WrittenStage& one) {
    return one.stage.forces.mx != 0 || one.stage.forces.my != 0;
  };
  if (std::ranges::any_of(written.stages, bends)) {
    add_warning(made.messages, "stage-along-member",
                "the moment of its stage is taken as the same all along each member; where the "
                "true one varies, displacements and redistribution are wrong, so give each stretch "
                "a section with its own stage");
  }
  return made;
}

MemberSection elastic_member_section(const Resolver& resolver, bool plane) {
  const WrittenCase& written = resolver.written();
  MemberSection made = as_drawn(written, plane);
  const Body body = turned(written.section.data().body, bearing(made.angle));
  if (!plane && elastic_axes_of(body).are_skew()) {
    throw InputError("elastic",
                     "an elastic section needs x and y as its principal axes; draw it so and turn "
                     "the member by its top, or leave out elastic = true");
  }
  AreaMoments sum;
  for_each_area(body, [&](const Material& material, const AreaMoments& moments) {
    sum.add(moments, modulus_of(material));
  });
  made.section = ElasticSection{.EA = sum.area,
                                .EIx = sum.yy - sum.y * sum.y / sum.area,
                                .EIy = sum.xx - sum.x * sum.x / sum.area};
  add_messages(made.messages, written.messages);
  add_note(made.messages, "elastic-member",
           "it is elastic and uncracked, about its elastic centroid, with no limit, stage or "
           "prestress");
  return made;
}

void add_torsion_and_shear(MemberSection& section) {
  if (!section.drawn || section.drawn->parts().empty())
    throw InputError("", "it has no outline from which to find that");
  const TorsionAndShear own = torsion_and_shear(*section.drawn);
  // The flexibilities in shear, turned to the member's axes.
  const Point top = bearing(section.angle);
  const auto along = [&](Point way) {
    return 1 / (way.x * way.x / own.GAx + way.y * way.y / own.GAy);
  };
  section.GJ = section.GJ.value_or(own.GJ);
  section.GAy = section.GAy.value_or(along(top));
  section.GAx = section.GAx.value_or(along(left_of(top)));
  const auto is_concrete = [](const Zone& zone) { return zone.material.kind() == Kind::concrete; };
  if (std::ranges::any_of(section.drawn->data().body.zones, is_concrete)) {
    add_note(section.messages, "uncracked-torsion",
             "its own stiffness in torsion and shear is that before cracking, which lowers it "
             "greatly");
  }
}

ElasticSection initial_stiffness(const ElementSection& section) {
  if (const auto* elastic = std::get_if<ElasticSection>(&section)) return *elastic;
  const Matrix3 k = std::get<FibreSection>(section).initial_tangent();
  if (!(k[0][0] > 0)) return {};
  return {.EA = k[0][0],
          .EIx = k[1][1] - k[0][1] * k[0][1] / k[0][0],
          .EIy = k[2][2] - k[0][2] * k[0][2] / k[0][0]};
}

}  // namespace flexura::detail
