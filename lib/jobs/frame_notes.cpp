#include "jobs/frame_notes.hpp"

#include "members/restraint.hpp"
#include "model/section/symmetry.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// At this share of its Euler load, bowing adds about a tenth to a member's moments.
constexpr double noticeable_bowing = 0.1;
// A cantilever buckles at a quarter of it, which one straight element overstates by 22 %.
constexpr double serious_bowing = 0.2;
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
  bool near_limit = false;  // It has also yielded.
};

std::vector<Bend> bends_of(const MemberResponse& member) {
  std::vector<Bend> bends;
  for (const FramePoint& point : member.points) {
    // Two elements each have a section where they meet.
    if (bends.empty() || point.place > bends.back().place + 1e-9) bends.push_back({point.place});
    bends.back().curvature = std::max(bends.back().curvature, point.greatest_curvature);
    bends.back().near_limit = bends.back().near_limit || (point.yielded && point.near_limit);
  }
  for (std::size_t i = 1; i < bends.size(); ++i) {
    const double half = (bends[i].place - bends[i - 1].place) / 2;
    bends[i - 1].share += half;
    bends[i].share += half;
  }
  return bends;
}

// Whether so much of the member's rotation is in one section that its strain depends on the length
// that it stands for.
bool is_sharp(const std::vector<Bend>& bends, std::size_t at) {
  constexpr double noticeable_share = 0.07;
  constexpr double sharp_peak = 2;  // Times the curvature of the next section.
  double beside = at == 0 ? 0 : bends[at - 1].curvature;
  if (at + 1 < bends.size()) beside = std::max(beside, bends[at + 1].curvature);
  double rotation = 0;
  for (const Bend& bend : bends) rotation += bend.curvature * bend.share;
  return bends[at].curvature > sharp_peak * beside &&
         bends[at].curvature * bends[at].share > noticeable_share * rotation;
}

// None if its author has chosen what length its sections stand for.
std::vector<Bend> bends_by_points(const FrameAnswer& answer, std::size_t member) {
  const WholeMember& whole = answer.job.members[member];
  for (const FrameMember& element :
       std::span(answer.job.model.members).subspan(whole.first, whole.count)) {
    const ElementOptions& options = element.options;
    if (options.hinge_lengths != std::array<double, 2>{} || !options.own_points.empty()) return {};
  }
  return bends_of(answer.response.members[member]);
}

void warn_of_late_limit(FrameAnswer& answer, const FrameEvent& limit) {
  const std::vector<Bend> bends = bends_by_points(answer, limit.member);
  const auto at = std::ranges::min_element(
      bends, {}, [&](const Bend& bend) { return std::abs(bend.place - limit.place); });
  if (bends.empty() || !is_sharp(bends, static_cast<std::size_t>(at - bends.begin()))) return;
  add_warning(answer.messages, "limit-depends-on-points",
              "the section of member {} that first reaches its limit bends far more than the next, "
              "so the displacement there, and any load that is redistributed, may be overstated; "
              "give the member more points, such as 20, or a hinge_length",
              quote(answer.job.members[limit.member].name));
}

void warn_of_missed_limit(FrameAnswer& answer) {
  for (std::size_t member = 0; member < answer.job.members.size(); ++member) {
    const std::vector<Bend> bends = bends_by_points(answer, member);
    for (std::size_t at = 0; at < bends.size(); ++at) {
      if (!bends[at].near_limit || !is_sharp(bends, at)) continue;
      add_warning(answer.messages, "limit-depends-on-points",
                  "a section of member {} bends far more than the next, so its strain may be "
                  "understated, and may in truth pass its limit; give the member more points, such "
                  "as 20, or a hinge_length",
                  quote(answer.job.members[member].name));
      return;
    }
  }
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

  const auto tell = [&](const NearestToBuckling& worst, double serious, const Message& message) {
    if (worst.share < noticeable_bowing) return;
    const Message whole =
        extended(message, "member {} reaches {:.0f} % of its pin-ended Euler load of {:.4g}{}",
                 quote(worst.member->name), 100 * worst.share, as_force(worst.euler), message);
    answer.messages.push_back(worst.share < serious ? whole
                                                    : with_severity(Severity::warning, whole));
  };
  tell(straight, serious_bowing,
       note("bowing-left-out",
            ", but cannot bow or buckle between its nodes; for that, give it divisions, "
            "and a geometry other than \"linear\""));
  tell(divided, 1, note("no-imperfection", ", and starts perfectly straight"));
  tell(out_of_plane, 1,
       note("restrained", " out of the plane, and is taken as restrained from buckling that way"));
}

void warn_of_coarse_steps(FrameAnswer& answer) {
  // With this many, Newmark's average acceleration lengthens a period by 3 %.
  constexpr double steps_in_a_period = 10;
  const std::optional<Earthquake>& earthquake = answer.job.analysis.earthquake;
  if (!earthquake) return;
  // A higher mode that is quicker than one step only follows the record.
  const auto is_shaken = [&](const FrameMode& mode) {
    constexpr double much_mass = 0.2;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (!earthquake->ground[axis].empty() && mode.mass_shares[axis] >= much_mass)
        return mode.period >= earthquake->time_step;
    }
    return false;
  };
  const std::vector<FrameMode>& modes = answer.response.modes;
  for (std::size_t i = 0; i < modes.size(); ++i) {
    if (steps_in_a_period * earthquake->time_step <= modes[i].period) continue;
    if (i > 0 && !is_shaken(modes[i])) continue;
    add_warning(answer.messages, "coarse-steps",
                "a time step of {:g} s is more than a tenth of the {}, {:.3g} s, so the motion may "
                "be far from right; divide the steps with `substeps`",
                earthquake->time_step,
                i == 0 ? "first period" : fmt::format("period of mode {}", i + 1), modes[i].period);
    return;
  }
}

void warn_of_coarse_limit(FrameAnswer& answer) {
  if (find_message(answer.messages, "softening-depends-on-points") != nullptr) return;
  const std::optional<FrameEvent>& limit = answer.response.first_limit;
  if (!limit) {
    warn_of_missed_limit(answer);
  } else if (!answer.job.analysis.earthquake) {
    warn_of_late_limit(answer, *limit);
  }
}

}  // namespace flexura::detail
