// The jobs that load a member.
#include "flexura/error.hpp"
#include "jobs/job.hpp"
#include "members/beam/statics.hpp"
#include "members/cantilever/element_pushover.hpp"
#include "members/column/stages.hpp"
#include "model/geometry/plane.hpp"

namespace flexura {
namespace detail {

const Scope beam_scope{.obeys = whole_curve_settings.with({Setting::max_curvature, Setting::drop}),
                       .tables = {"beam", "connection"}};
const Scope column_scope{
    .obeys = whole_curve_settings.without({Setting::fixed}).with({Setting::drop}),
    .tables = {"column"}};
const Scope pushover_scope{
    .obeys = whole_curve_settings.with({Setting::max_curvature, Setting::drop, Setting::states}),
    .tables = {"pushover"}};

namespace {

template <class Member>
const Member& needed(const std::optional<Member>& member, const std::string& name) {
  if (!member) throw InputError(name, bad_input("the case has no [{}]; give it one", name));
  return *member;
}

// The case at the section of largest moment, which gives the slenderness.
Case resolve_for(const Beam& beam, const Job& job) {
  // A beam's angle is the side from which the load pushes, so a cantilever bends the other way.
  CurveOptions bending = job.loading;
  if (beam.support == Beam::Support::cantilever) bending.angle += 180;
  Case resolved = job.resolver->under(bending);
  if (!beam.propped && resolved.slenderness) {
    WrittenCase unpropped = job.resolver->written();
    const DeadLoad dead = dead_load_of(beam, Statics(beam), bearing(bending.angle));
    unpropped.stages = {{dead.stages.front(), {.table = "unpropped"}}};
    resolved = Resolver(std::move(unpropped)).under(bending);
  }
  resolved.curve = job.loading;
  return resolved;
}

// The resolver has checked by now that each section carries its stage.
ColumnStages column_stages(const Job& job, const Case& resolved) {
  const WrittenCase& written = job.resolver->written();
  ColumnStages all{written.section, {}, written.curve.reference.of(written.section)};
  for (const WrittenStage& next : written.stages) all.stages.push_back(next.stage);
  if (resolved.slenderness && !all.stages.empty())
    all.drawn = with_slenderness(all.drawn, *resolved.slenderness);
  return without_idle_stages(std::move(all));
}

// One limit of strain serves the whole column, so it is that of its most slender section: one of
// the ends, or the one with the largest moments.
Case most_slender_along(const ColumnResponse& column, const Job& job) {
  const auto under = [&](double moment, double cross_moment) {
    const Point drawn = from_axes({cross_moment, moment}, bearing(job.loading.angle));
    return job.resolver->under(job.loading, {column.peak.axial, drawn.y, drawn.x}, Asked::capacity);
  };
  Case worst = under(column.peak.moment, column.peak.cross_moment);
  if (column.stations.empty()) return worst;
  for (const ColumnStation& end : {column.stations.front(), column.stations.back()}) {
    Case there = under(end.moment, end.cross_moment);
    if (there.slenderness > worst.slenderness) worst = std::move(there);
  }
  return worst;
}

// A cantilever buckles as half of a pin-ended column.
void check_stages(PushoverResponse& response, const ColumnStages& stages, const Pushover& member,
                  const Job& job, const Case& resolved) {
  if (response.failure || stages.stages.empty()) return;
  if (stages.have_free_steel()) {
    const Body body = turned(resolved.section.data().body, bearing(job.loading.angle));
    note_lateral_buckling(response.messages, body, true);
  }
  if (!member.p_delta) return;
  PinnedColumn whole{.length = 2 * member.length, .imperfection = 0, .restrained = true};
  if (auto failure = stage_failure(stages, whole, job.loading)) {
    response = {failure};
    return;
  }
  whole.restrained = false;
  if (const auto failure = stage_failure(stages, whole, job.loading)) {
    add_warning(response.messages, "restrained", "unless it is restrained from the side, {}",
                failure->reason);
  }
}

bool in_single_curvature(const PinnedColumn& column) {
  const auto& across = column.cross_eccentricity;
  return column.eccentricity[0] * column.eccentricity[1] + across[0] * across[1] > 0;
}

}  // namespace
}  // namespace detail

using namespace detail;

// Stages vary along the span, so the beam applies them for itself.
Answer<BeamResponse> jobs::beam(const Case& input) {
  const Job job(input, beam_scope);
  const WrittenCase& written = job.resolver->written();
  Beam member = needed(input.beam, "beam");
  check_member(member);
  for (const WrittenStage& next : written.stages) member.stages.push_back(next.stage);
  Case resolved = job.resolver->without_limits(job.loading);
  try {
    resolved = resolve_for(member, job);
  } catch (const InputError& error) {
    if (member.propped || error.reason().id != "stage-not-carried") throw;
    return job.answer(BeamResponse{failure_of(error.reason())}, resolved);
  }
  const Section section = resolved.slenderness
                              ? with_slenderness(written.section, *resolved.slenderness)
                              : written.section;
  BeamResponse response = load_deflection(section, member, resolved.curve);
  if (member.connection && resolved.buckling_model) {
    add_note(response.messages, "slenderness-without-slip",
             "the slenderness is that with no slip; slip puts more of the steel in compression");
  }
  return job.answer(std::move(response), resolved);
}

// An automatic slenderness depends on the load, which is not known yet. That under compression
// alone gives a first peak. In single curvature, the forces at that peak then give a better one.
Answer<ColumnResponse> jobs::column(const Case& input) {
  const Job job(input, column_scope);
  check_column(needed(input.column, "column"));
  const PinnedColumn member = without_end_moments(needed(input.column, "column"), job.loading);
  Case resolved = job.resolver->in_compression(job.loading);
  const auto load = [&](const CurveOptions& loading) {
    return load_staged_column(column_stages(job, resolved), resolved.section, member, loading,
                              job.code.has_value());
  };
  if (job.resolver->depends_on_loading() && in_single_curvature(member)) {
    CurveOptions unloaded = job.loading;
    unloaded.axial = 0;
    const ColumnResponse first = load(unloaded);
    if (!first.failure) resolved = most_slender_along(first, job);
  }
  return job.answer(load(job.loading), resolved);
}

Answer<PushoverResponse> jobs::pushover(const Case& input) {
  return pushover_for(PushFor::all, input);
}

Answer<PushoverResponse> detail::pushover_for(PushFor wanted, const Case& input) {
  const Job job(input, pushover_scope);
  const Pushover& member = needed(input.pushover, "pushover");
  Case resolved = job.resolver->under(job.loading);
  if (!member.history.empty() && job.resolver->depends_on_loading()) {
    // One limit of strain serves a whole history, so it is that of the more slender way to bend.
    CurveOptions turned_round = job.loading;
    turned_round.angle += 180;
    Case other = job.resolver->under(turned_round);
    other.curve = resolved.curve;
    if (other.slenderness > resolved.slenderness) resolved = std::move(other);
  }
  PushoverResponse response = push_over(resolved.section, member, job.loading, wanted);
  if (wanted == PushFor::all)
    check_stages(response, column_stages(job, resolved), member, job, resolved);
  return job.answer(std::move(response), resolved);
}

}  // namespace flexura
