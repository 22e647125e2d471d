#include "jobs/frame_notes.hpp"

#include "members/restraint.hpp"
#include "model/section/symmetry.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// At this share of its Euler load, bowing adds about a tenth to a member's moments.
constexpr double noticeable_bowing = 0.1;
// A member that rises by more than this over its length is a column, which has no way up.
constexpr double steepest_beam = 0.9;

// With the member's top along y.
std::optional<Body> body_of(const MemberSection& section) {
  if (!section.drawn) return std::nullopt;
  return turned(section.drawn->data().body, bearing(section.angle));
}

Message about_section(const MemberSection& section, const Message& message) {
  return placed(fmt::format("section {}: ", quote(section.name)), message);
}

void note_upside_down(FrameJob& job, std::size_t section, const Body& body) {
  std::vector<const WholeMember*> reversed;
  for (const WholeMember& member : job.members) {
    const Vector3 span = job.span_of(member);
    const bool is_beam = std::abs(span[1]) < steepest_beam * magnitude(span);
    if (member.section == section && is_beam && span[0] < 0) reversed.push_back(&member);
  }
  if (reversed.empty() || is_mirrored(turned(body, bearing(90)))) return;
  add_warning(job.messages, "upside-down",
              "member {}{} runs from right to left, so the top of its section {} is underneath; if "
              "that is not meant, give its left node first",
              quote(reversed.front()->name),
              reversed.size() > 1 ? fmt::format(", like {} more,", reversed.size() - 1) : "",
              quote(job.sections[section].name));
}

// The member whose compression is the greatest share of its Euler load.
struct NearestToBuckling {
  const WholeMember* member = nullptr;
  double share = 0;
  double euler = 0;

  void consider(const WholeMember& other, double compression, double EI, double length) {
    const double load = std::pow(std::numbers::pi / length, 2) * EI;
    if (load > 0 && compression > share * load) *this = {&other, compression / load, load};
  }
};

// The greatest curvature at a place along a member, and the share of the member that is nearer to
// that place than to any other.
struct Bend {
  double place = 0;
  double curvature = 0;
  double share = 0;
};

std::vector<Bend> bends_of(const MemberResponse& member) {
  std::vector<Bend> bends;
  for (const FramePoint& point : member.points) {
    // Two elements each have a section where they meet.
    if (bends.empty() || point.place > bends.back().place + 1e-9) bends.push_back({point.place});
    bends.back().curvature = std::max(bends.back().curvature, point.greatest_curvature);
  }
  for (std::size_t i = 1; i < bends.size(); ++i) {
    const double half = (bends[i].place - bends[i - 1].place) / 2;
    bends[i - 1].share += half;
    bends[i].share += half;
  }
  return bends;
}

}  // namespace

void note_sections(FrameJob& job) {
  for (std::size_t i = 0; i < job.sections.size(); ++i) {
    const MemberSection& section = job.sections[i];
    for (const Message& message : section.messages)
      add_message(job.messages, about_section(section, message));
    const std::optional<Body> body = body_of(section);
    if (!body) continue;
    // A frame bends its members both ways, so either face may be the compressed one.
    note_lateral_buckling(job.messages, *body, false);
    note_lateral_buckling(job.messages, turned(*body, bearing(180)), false);
    if (job.model.spatial) continue;
    if (elastic_axes_of(*body).are_skew() && !body->zones.empty()) {
      add_warning(job.messages, "restrained",
                  "section {} has skew principal axes, so it would bend out of the plane; the "
                  "results hold only if it is restrained all along, and a spatial frame needs no "
                  "such restraint",
                  quote(section.name));
    } else if (!is_mirrored(*body) && !body->zones.empty()) {
      add_note(job.messages, "restrained",
               "section {} is not symmetrical about the plane of the frame, and is taken as "
               "restrained from twisting and from bending out of it",
               quote(section.name));
    }
    if (std::holds_alternative<FibreSection>(section.section)) note_upside_down(job, i, *body);
  }
}

void note_bowing(FrameAnswer& answer) {
  const FrameJob& job = answer.job;
  std::vector<double> followed;  // The least EI of each section, in the planes that are analysed,
  std::vector<double> sideways;  // and in any other.
  for (const MemberSection& section : job.sections) {
    const ElasticSection stiffness = initial_stiffness(section.section);
    followed.push_back(job.model.spatial ? std::min(stiffness.EIx, stiffness.EIy) : stiffness.EIx);
    const std::optional<Body> body = job.model.spatial ? std::nullopt : body_of(section);
    sideways.push_back(body && !body->zones.empty() ? elastic_axes_of(*body).least_EI : 0);
  }

  NearestToBuckling straight;
  NearestToBuckling divided;
  NearestToBuckling out_of_plane;
  for (std::size_t i = 0; i < job.members.size(); ++i) {
    const WholeMember& member = job.members[i];
    const double compression = -answer.response.members[i].least.axial;
    const double length = job.length_of(member);
    const bool bows =
        member.count > 1 && job.model.members[member.first].options.geometry != Geometry::linear;
    (bows ? divided : straight).consider(member, compression, followed[member.section], length);
    constexpr double clearly_weaker = 0.9;
    if (sideways[member.section] < clearly_weaker * followed[member.section])
      out_of_plane.consider(member, compression, sideways[member.section], length);
  }

  const auto tell = [&](const NearestToBuckling& worst, const Message& message) {
    if (worst.share < noticeable_bowing) return;
    const Message whole =
        extended(message, "member {} reaches {:.0f} % of its pin-ended Euler load of {:.4g}{}",
                 quote(worst.member->name), 100 * worst.share, as_force(worst.euler), message);
    answer.messages.push_back(worst.share < 1 ? whole : with_severity(Severity::warning, whole));
  };
  tell(straight, note("bowing-left-out",
                      ", but cannot bow or buckle between its nodes; for that, give it divisions, "
                      "and a geometry other than \"linear\""));
  tell(divided, note("no-imperfection", ", and starts perfectly straight"));
  tell(out_of_plane,
       note("restrained", " out of the plane, and is taken as restrained from buckling that way"));
}

void warn_of_coarse_steps(FrameAnswer& answer) {
  // With this many, Newmark's average acceleration lengthens a period by 3 %.
  constexpr double steps_in_a_period = 10;
  const std::optional<Earthquake>& earthquake = answer.job.analysis.earthquake;
  if (!earthquake || answer.response.modes.empty()) return;
  const double period = answer.response.modes.front().period;
  if (steps_in_a_period * earthquake->time_step <= period) return;
  add_warning(answer.messages, "coarse-steps",
              "a time step of {:g} s is more than a tenth of the first period, {:.3g} s, so the "
              "motion may be far from right; divide the steps with `substeps`",
              earthquake->time_step, period);
}

void warn_of_coarse_limit(FrameAnswer& answer) {
  constexpr double noticeable_share = 0.07;  // Of all the member's rotation.
  constexpr double sharp_peak = 2;           // Times the curvature of the next section.
  const std::optional<FrameEvent>& limit = answer.response.first_limit;
  if (!limit || answer.job.analysis.earthquake) return;
  if (find_message(answer.messages, "softening-depends-on-points") != nullptr) return;
  const WholeMember& member = answer.job.members[limit->member];
  for (const FrameMember& element :
       std::span(answer.job.model.members).subspan(member.first, member.count)) {
    const ElementOptions& options = element.options;
    if (options.hinge_lengths != std::array<double, 2>{} || !options.own_points.empty()) return;
  }

  const std::vector<Bend> bends = bends_of(answer.response.members[limit->member]);
  const auto at = std::ranges::min_element(
      bends, {}, [&](const Bend& bend) { return std::abs(bend.place - limit->place); });
  double beside = at == bends.begin() ? 0 : std::prev(at)->curvature;
  if (std::next(at) != bends.end()) beside = std::max(beside, std::next(at)->curvature);
  double rotation = 0;
  for (const Bend& bend : bends) rotation += bend.curvature * bend.share;
  if (at->curvature <= sharp_peak * beside) return;
  if (at->curvature * at->share <= noticeable_share * rotation) return;
  add_warning(answer.messages, "limit-depends-on-points",
              "the section of member {} that first reaches its limit bends far more than the next, "
              "so the displacement there, and any load that is redistributed, may be overstated; "
              "give the member more points, such as 20, or a hinge_length",
              quote(member.name));
}

}  // namespace flexura::detail
