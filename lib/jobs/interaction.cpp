// Interaction diagrams, contours and surfaces, with each point at the slenderness of its loading.
#include "analysis/analyses.hpp"
#include "analysis/notes.hpp"
#include "jobs/job.hpp"
#include "support/words.hpp"

namespace flexura {
namespace detail {
namespace {

using jobs::Extent;

void note_sideways(const Case& input, Interaction& diagram) {
  Point most;
  for (const InteractionPoint& p : diagram.points) {
    most = {std::max(most.x, std::abs(moment_at(p, input.curve.angle + 90))),
            std::max(most.y, std::abs(moment_at(p, input.curve.angle)))};
  }
  note_restraint(diagram.messages, input.section.data().body, most.y, most.x);
}

// If uniform compression, the worst loading, gives a limit that does not end the curve, no other
// will. This spares the finite strips, which are slow.
bool ends_by_buckling(const Section& compressed, const CurveOptions& loading) {
  const Ultimate end = moment_curvature(compressed, loading).ultimate;
  return end.cause == Cause::csm_limit && end.side == Side::compression;
}

// The point that a curve gives to the diagram.
CurvePoint chosen_point(const Curve& curve, const std::optional<NamedState>& state) {
  if (!state) return curve.peak;
  const auto event = std::ranges::find(curve.events, state->name, &Event::name);
  if (event != curve.events.end()) return *event;
  return curve.ultimate;
}

// Once the points have their own slenderness.
void move_corners(Interaction& result) {
  for (Corner& corner : result.corners) {
    InteractionPoint& place = corner;
    const InteractionPoint before = corner;
    const auto same = std::ranges::find_if(result.points, [&](const InteractionPoint& p) {
      return p.axial == before.axial && p.angle == before.angle;
    });
    if (same != result.points.end()) place = *same;
    if (corner.type != CornerType::largest_moment) continue;
    place = std::ranges::max(result.points, {},
                             [&](const InteractionPoint& p) { return moment_at(p, before.angle); });
  }
}

// One point of a diagram, with the slenderness of its own loading.
struct OwnPoint {
  Case input;
  CurvePoint peak;
  bool cannot_bend = false;
  std::optional<Failure> failure = {};
};

// Empty if that slenderness cannot move the point.
std::optional<OwnPoint> own_point(const Resolver& resolver, const Case& compressed,
                                  const std::optional<NamedState>& state,
                                  const InteractionPoint& point) {
  CurveOptions loading = compressed.curve;
  loading.axial = point.axial;
  loading.angle = point.angle;
  loading.steps = 1;
  if (resolver.written().stages.empty() && !ends_by_buckling(compressed.section, loading))
    return std::nullopt;
  if (state) loading.states = {*state};
  const Answer<Curve> own = resolver.trace(loading);
  if (!own.failure) return OwnPoint{own.input, chosen_point(own, state)};
  // A stage can strain the steel beyond the limit of this loading before it bends at all.
  const Curve straight = moment_curvature(compressed.section, loading);
  if (straight.failure) return OwnPoint{own.input, {}, true, straight.failure};
  return OwnPoint{own.input, straight.points.front(), true};
}

// For each point, the first of its contour at which the section looks the same. A contour ends by
// repeating its first point.
std::vector<Likeness> like_points(const Case& input, Extent extent, std::size_t directions,
                                  std::size_t count) {
  std::vector<Likeness> like(count);
  for (std::size_t i = 0; i < count; ++i) like[i] = {i};
  if (extent == Extent::diagram) return like;
  const std::vector<Likeness> around = like_buckling_directions(input.section, directions);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t step = i % (directions + 1);
    like[i] = around[step % directions];
    like[i].direction += i - step;
  }
  return like;
}

// `result` has the slenderness under an axial load alone, which is right for the axial capacities.
// Each point between them becomes the peak that `curve` gives for its own loading.
void resolve_each_point(const Loop& loop, const Resolver& resolver, Case& compressed, Extent extent,
                        const InteractionOptions& options, Interaction& result) {
  std::vector<InteractionPoint>& points = result.points;
  const auto ends = std::ranges::minmax(points, {}, &InteractionPoint::axial);
  const std::vector<Likeness> like =
      like_points(compressed, extent, static_cast<std::size_t>(options.directions), points.size());
  const Point reference = result.reference - compressed.section.centroid();
  bool some_cannot_bend = false;
  const auto one_point = [&](std::size_t i) -> Keep {
    const InteractionPoint point = points[i];
    const bool at_capacity = point.axial == ends.min.axial || point.axial == ends.max.axial;
    if (at_capacity && extent != Extent::contour) return [] {};
    if (like[i].direction != i) {
      return [&, i] {
        points[i] =
            seen_at(points[i].angle, like[i].mirrored, points[like[i].direction], reference);
      };
    }
    return [&, i, own = own_point(resolver, compressed, options.state, point)] {
      if (!own || result.failure) return;
      keep_first_warning(compressed, own->input);
      result.failure = own->failure;
      some_cannot_bend = some_cannot_bend || own->cannot_bend;
      points[i].mx = own->peak.mx;
      points[i].my = own->peak.my;
    };
  };
  loop({points.size(), "points", one_point});
  if (result.failure) return;
  move_corners(result);
  if (some_cannot_bend) {
    add_note(
        result.messages, "point-at-zero-curvature",
        "where the slenderness of a point's loading leaves no curve, the point is the state at "
        "zero curvature");
  }
  add_note(
      result.messages, "slenderness-each-point",
      "each point has the slenderness of its own loading; that under an axial load alone sets the "
      "axial capacity");
}

}  // namespace

double moment_at(const InteractionPoint& point, double angle) {
  return dot({point.my, point.mx}, bearing(angle));
}

Scope interaction_scope(Extent extent) {
  const Settings obeys = strength_settings.with({Setting::fibres, Setting::design});
  if (extent == Extent::diagram) {
    return {.obeys = obeys.with({Setting::angle}),
            .irrelevant = {Setting::states, Setting::axial},
            .of_resistance = true};
  }
  // A contour goes all the way round, so it is the same whichever direction is held.
  return {.obeys = obeys,
          .irrelevant = {Setting::states, Setting::axial, Setting::angle, Setting::fixed},
          .of_resistance = true};
}

Answer<Interaction> interaction_by(const Loop& loop, const Case& input, Extent extent,
                                   InteractionOptions options) {
  const Job job(input, interaction_scope(extent));
  Case resolved = job.resolver->in_compression(job.loading);
  options.reference = job.loading.reference;
  options.fibres = job.loading.fibres;
  options.pivot = job.loading.pivot;
  options.max_strain = job.loading.max_strain;
  if (job.code)
    return job.answer(design_interaction(loop, *job.code, extent, input.curve, options), resolved);
  Interaction result;
  if (extent == Extent::diagram)
    result = interaction_diagram(resolved.section, job.loading.angle, options);
  if (extent == Extent::contour)
    result = contour_by(loop, resolved.section, input.curve.axial, options);
  if (extent == Extent::surface) result = surface_by(loop, resolved.section, options);
  if (!result.failure && job.resolver->depends_on_loading())
    resolve_each_point(loop, *job.resolver, resolved, extent, options, result);
  if (options.state) {
    result.messages.insert(
        result.messages.begin(),
        note("points-at-state",
             "each point is where its curve reaches the state {}, and not its peak",
             quote(options.state->name)));
  }
  if (extent == Extent::diagram && !input.curve.fixed_moment) note_sideways(resolved, result);
  return job.answer(std::move(result), resolved);
}

}  // namespace detail

jobs::Answer<Interaction> jobs::interaction(const Case& input, Extent extent,
                                            InteractionOptions options) {
  return detail::interaction_by(detail::in_turn, input, extent, std::move(options));
}

}  // namespace flexura
