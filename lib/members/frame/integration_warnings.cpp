#include "members/frame/integration_warnings.hpp"

#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Concrete also softens as it cracks, at far smaller strains than this.
constexpr double crushing_strain = 0.002;

// The axial force, mx and my. Under a uniform load, a moment is a parabola between its ends.
Vec<3> forces_along(const MomentPeak& peak, double length, double place) {
  const auto& [first, second] = peak.ends;
  const double bulge = length * place * (place - 1) / 2;
  return {std::lerp(first.axial, second.axial, place),
          std::lerp(first.mx, second.mx, place) + bulge * (second.vy - first.vy),
          std::lerp(first.my, second.my, place) + bulge * (second.vx - first.vx)};
}

// A moment at a place that has no section, which the element therefore does not resist.
struct UnseenMoment {
  double ratio = 1;  // To the greatest that a section had at the time.
  std::size_t member = 0;
  double place = 0;
  std::size_t point = 0;  // That section, among the SectionPoints.
  Vec<3> forces;
};

std::vector<UnseenMoment> unseen_moments(const FrameModel& model, Members& members) {
  constexpr double noticeable = 1.01;
  std::vector<UnseenMoment> unseen;
  for (std::size_t i = 0; i < model.members.size(); ++i) {
    const auto [first, second] = model.members[i].nodes;
    const double length =
        (Vec<3>(model.nodes[second].at.data()) - Vec<3>(model.nodes[first].at.data())).norm();
    for (const MomentPeak& peak : members.peaks(i)) {
      UnseenMoment found{infinity, i, peak.place, 0, forces_along(peak, length, peak.place)};
      const Vec<2> moments = found.forces.tail<2>();
      for (const MemberPoint& point : members.points(i)) {
        const double seen = forces_along(peak, length, point.place).tail<2>().dot(moments);
        if (seen <= 0 || moments.squaredNorm() / seen >= found.ratio) continue;
        found.ratio = moments.squaredNorm() / seen;
        found.point = point.number;
      }
      if (found.ratio > noticeable && found.ratio < infinity) unseen.push_back(found);
    }
  }
  std::ranges::stable_sort(unseen, std::greater(), &UnseenMoment::ratio);
  return unseen;
}

void warn_of_unseen_moment(Messages& messages, const FrameModel& model, Members& members) {
  for (const UnseenMoment& unseen : unseen_moments(model, members)) {
    if (!members.sections().facts(unseen.point).gives_way(unseen.forces)) continue;
    const bool at_end = unseen.place == 0 || unseen.place == 1;
    add_warning(
        messages, "moment-between-points",
        "the moment in member {} peaks at {:.2g} of its length, where it has no section to "
        "yield, and is {:.3g} % above that of any section, so its strength is overstated; {}",
        quote(model.members[unseen.member].name), unseen.place, 100 * (unseen.ratio - 1),
        at_end ? "give that end a section or a hinge_length"
               : "divide it, or give it more points if it has no hinge_length");
    return;
  }
}

bool has_hinge_length(const FrameMember& member) {
  return member.options.hinge_lengths != std::array<double, 2>{};
}

void warn_of_softening(Messages& messages, const FrameModel& model, Members& members) {
  const auto crushed = [](const MemberPoint& point) { return point.softened >= crushing_strain; };
  for (std::size_t i = 0; i < model.members.size(); ++i) {
    const FrameMember& member = model.members[i];
    if (has_hinge_length(member) || !member.options.own_points.empty()) continue;
    if (std::ranges::none_of(members.points(i), crushed)) continue;
    add_warning(messages, "softening-depends-on-points",
                "a section of member {} softens, so what follows its peak depends on the number "
                "of points; give a hinge_length",
                quote(member.name));
    return;
  }
}

// The inner sections of the rule stand for whatever is left of the member. That is far more than a
// hinge, or less than nothing if the hinges are long.
void warn_of_inner_hinge(Messages& messages, const FrameModel& model, Members& members) {
  const SectionPoints& sections = members.sections();
  for (std::size_t i = 0; i < model.members.size(); ++i) {
    const FrameMember& member = model.members[i];
    if (!has_hinge_length(member)) continue;
    for (const MemberPoint& point : members.points(i)) {
      const bool at_end = point.place == 0 || point.place == 1;
      if (at_end && !model.nodes[member.nodes[point.place == 0 ? 0 : 1]].inner) continue;
      const bool hinges = point.softened >= crushing_strain ||
                          sections.passed(Landmark::limit, point.number) ||
                          (point.length < 0 && sections.passed(Landmark::yield, point.number));
      if (!hinges) continue;
      add_warning(messages, "hinge-within-member",
                  "member {} forms a hinge at {:.2g} of its length, but a hinge_length holds only "
                  "at a member's ends, so it may turn too far there; make it two members",
                  quote(member.name), point.place);
      return;
    }
  }
}

}  // namespace

void add_integration_warnings(Messages& messages, const FrameModel& model, Members& members) {
  warn_of_unseen_moment(messages, model, members);
  warn_of_softening(messages, model, members);
  warn_of_inner_hinge(messages, model, members);
}

}  // namespace flexura::detail
