#include "jobs/resolver.hpp"

#include <algorithm>

#include "analysis/analyses.hpp"

#include "analysis/stage.hpp"
#include "flexura/error.hpp"
#include "model/section/section_data.hpp"
#include "support/require.hpp"

namespace flexura::detail {
namespace {

// A load whose eccentricity is below this share of the section's size is concentric.
constexpr double rounding_eccentricity = 1e-9;
// The search for an axial capacity starts at this multiple of the rough squash load, and halves the
// range this often, which leaves two millionths of that load.
constexpr double beyond_squash = 2;
constexpr int bisections = 20;

// Runs `action`, and makes any error name the `place` in the case that is at fault.
template <class Action>
auto blaming(const Place& place, const WrittenCase& written, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw PlacedError(error.field(),
                      with_warnings(placed(place, error.reason()), written.messages));
  }
}

// An axial load here gives no curvature. A stress block has no modulus, and so no such point.
Point elastic_centre(const Section& section) {
  try {
    return Reference(Reference::Rule::elastic).of(section);
  } catch (const InputError&) {
    return section.centroid();
  }
}

bool same(const BucklingLoading& a, const BucklingLoading& b) {
  if (a.axial != b.axial || a.angle != b.angle || a.mx != b.mx || a.my != b.my) return false;
  if (a.moment_about && b.moment_about) return length(*a.moment_about - *b.moment_about) == 0;
  return !a.moment_about && !b.moment_about;
}

double slenderness_of(const Buckling& buckling) {
  if (buckling.failure) {
    throw InputError("slenderness",
                     bad_input("{}; give the slenderness as a number", buckling.failure->reason));
  }
  return buckling.slenderness.value_or(0);
}

bool can_buckle(const Section& section) {
  const std::vector<Zone>& zones = section.data().body.zones;
  return std::any_of(zones.begin(), zones.end(),
                     [](const Zone& zone) { return zone.material.law().csm.has_value(); });
}

// The signs of curvature that a loading visits.
struct Directions {
  bool forward = false;
  bool backward = false;
};

Directions directions_of(const CurveOptions& loading) {
  Directions visited;
  for (const double curvature : loading.history) {
    if (curvature > 0) visited.forward = true;
    if (curvature < 0) visited.backward = true;
  }
  if (!visited.backward) visited.forward = true;
  return visited;
}

}  // namespace

Section Resolver::after(const Section& before, const WrittenStage& next) const {
  const Point reference = written_.curve.reference.of(written_.section);
  return blaming(next.place, written_,
                 [&] { return with_stage_about(before, next.stage, reference); });
}

const Section& Resolver::staged() const {
  if (written_.stages.empty()) return written_.section;
  return staged_.get([&] {
    Section section = written_.section;
    for (const WrittenStage& next : written_.stages) section = after(section, next);
    return section;
  });
}

// Bare steel has more of its web in compression than it will once the slab acts, so it has a
// slenderness of its own.
void Resolver::check_buckling(const Section& before, const WrittenStage& next) const {
  const Point reference = written_.curve.reference.of(written_.section);
  WrittenCase alone = written_;
  alone.section = blaming(next.place, written_, [&] { return carrier_of(before, next.stage); });
  alone.stages.clear();
  if (!can_buckle(alone.section)) return;
  const Case limited =
      Resolver(std::move(alone)).under({.reference = reference}, next.stage.forces, Asked::state);
  blaming(next.place, written_, [&] {
    try {
      return stage_strain(limited.section, next.stage, reference);
    } catch (const InputError& error) {
      const Message& why = error.reason();
      throw InputError(error.field(), extended(why, "at a slenderness of {:.3g}, {}",
                                               limited.slenderness.value_or(0), why));
    }
  });
}

void Resolver::check_stage() const {
  if (written_.stages.empty() || !(written_.slenderness || written_.buckling_model)) return;
  stage_checked_.get([&] {
    Section section = written_.section;
    for (const WrittenStage& next : written_.stages) {
      check_buckling(section, next);
      if (&next != &written_.stages.back()) section = after(section, next);
    }
    return true;
  });
}

// The axial load comes first. If it buckles the section while that is still straight, the stresses
// that bending would have given are never reached.
std::optional<Buckling> Resolver::buckling_before_bending(double axial) const {
  if (axial >= 0) return std::nullopt;
  return before_bending_.get(axial, [&]() -> std::optional<Buckling> {
    Buckling buckling = written_.stages.empty() ? compressed() : loaded().when_straight(axial);
    if (buckling.failure) return std::nullopt;
    const Section straight = with_slenderness(staged(), slenderness_of(buckling));
    if (!moment_curvature(straight, {.axial = axial, .steps = 1}).failure) return std::nullopt;
    return buckling;
  });
}

const LoadedBuckling& Resolver::loaded() const {
  return loaded_.get([&] {
    return LoadedBuckling(staged(), written_.buckling_model.value_or(BucklingModel::section));
  });
}

// At the capacity in compression. Staged steel is bent already, so the pattern of its stress
// changes as the load rises, and the capacity has to be found by bisection.
const Buckling& Resolver::compressed() const {
  return compressed_.get([&] {
    Buckling found = buckling_in_compression(
        written_.section, written_.buckling_model.value_or(BucklingModel::section));
    if (written_.stages.empty()) return found;
    double carried = 0;
    double too_much = -beyond_squash * strength_of(written_.section.data().body);
    for (int i = 0; i < bisections; ++i) {
      const double axial = (carried + too_much) / 2;
      if (auto buckling = buckling_before_bending(axial)) {
        too_much = axial;
        found = std::move(*buckling);
      } else {
        carried = axial;
      }
    }
    return found;
  });
}

Resolver::Limited Resolver::limit_by(const Buckling& buckling) const {
  check_stage();
  const Section& section = staged();
  return blaming(written_.slenderness_place, written_, [&] {
    const double slenderness = slenderness_of(buckling);
    Limited limited{with_slenderness(section, slenderness), slenderness};
    if (const Message* mode = find_message(buckling.messages, "distortional-mode"))
      limited.warnings.push_back(with_severity(Severity::warning, *mode));
    if (const Message* gain = find_message(buckling.messages, "filled-tube"))
      limited.notes.push_back(*gain);
    return limited;
  });
}

Resolver::Limited Resolver::find_limit(const BucklingLoading& loading) const {
  if (!written_.buckling_model) return limit_by({.slenderness = written_.slenderness});
  check_stage();
  static_cast<void>(staged());  // A fault in a stage is not to be blamed on the slenderness.
  return limit_by(blaming(written_.slenderness_place, written_, [&] {
    if (auto buckling = buckling_before_bending(loading.axial)) return *buckling;
    return loaded().at_yield(loading);
  }));
}

Resolver::Limited Resolver::limit_under(const BucklingLoading& loading) const {
  if (!written_.slenderness && !written_.buckling_model) return {staged()};
  const bool usual = !depends_on_loading() || same(loading, bending_of(written_.curve, false));
  if (usual) return usual_.get([&] { return find_limit(loading); });
  return find_limit(loading);
}

BucklingLoading Resolver::bending_of(const CurveOptions& loading, bool backward) const {
  BucklingLoading bending{loading.axial, backward ? loading.angle + 180 : loading.angle};
  if (cross_moment_of(loading)) bending.moment_about = loading.reference.of(written_.section);
  bending.mx = loading.mx;
  bending.my = loading.my;
  return bending;
}

Case Resolver::case_of(const Limited& limited, const CurveOptions& loading) const {
  Case resolved = written_;
  resolved.section = limited.section;
  resolved.curve = loading;
  resolved.slenderness = limited.slenderness;
  add_messages(resolved.messages, limited.warnings);
  resolved.warnings = texts_of(resolved.messages, Severity::warning);
  return resolved;
}

Case Resolver::under(const CurveOptions& loading) const {
  const Directions visited = directions_of(loading);
  Limited limited = limit_under(bending_of(loading, !visited.forward));
  if (visited.forward && visited.backward) {
    Limited backward = limit_under(bending_of(loading, true));
    if (backward.slenderness > limited.slenderness) limited = std::move(backward);
  }
  return case_of(limited, loading);
}

// Forces lie on the curve with a fixed moment at their bearing, and share its slenderness. But
// about an eccentric reference, a small moment may leave the section bent the other way by its
// axial load. It must then be carried at the slenderness of that bending too.
Case Resolver::under(const CurveOptions& loading, const Forces& forces, Asked asked) const {
  if (!depends_on_loading()) return under(loading);
  const Section& section = written_.section;
  const Point reference = loading.reference.of(section);
  const Point centre = elastic_centre(section);
  const Point stated{forces.my, forces.mx};
  const Point bending = stated + forces.axial * (centre - reference);
  const double size = bounds_of(section.data().body).size();
  const bool concentric = length(bending) < rounding_eccentricity * size * -forces.axial;
  const auto as_bent = [&] {
    if (concentric) return in_compression(loading);
    return case_of(limit_under({forces.axial, bearing_of(bending), centre}), loading);
  };
  if (length(stated) == 0) return as_bent();

  Case on_curve = case_of(limit_under({forces.axial, bearing_of(stated), reference}), loading);
  if (dot(stated, bending) > 0) return on_curve;
  Case bent = as_bent();
  if (bent.slenderness <= on_curve.slenderness) return on_curve;
  if (asked == Asked::state) return bent;
  // The capacity lies further along the curve, where that bending is over.
  return solve_state(bent.section, forces, state_options(bent)).failure ? bent : on_curve;
}

Case Resolver::in_compression(const CurveOptions& loading) const {
  if (!depends_on_loading()) return under(loading);
  check_stage();
  const Buckling buckling =
      blaming(written_.slenderness_place, written_, [&] { return compressed(); });
  return case_of(limit_by(buckling), loading);
}

Case Resolver::without_limits(const CurveOptions& loading) const {
  return case_of({staged()}, loading);
}

jobs::Answer<Curve> Resolver::trace(const CurveOptions& loading) const {
  const Directions visited = directions_of(loading);
  if (!depends_on_loading() || !visited.forward || !visited.backward) {
    const Limited limited = limit_under(bending_of(loading, !visited.forward));
    Curve curve = moment_curvature(limited.section, loading);
    add_messages(curve.messages, limited.notes);
    return {std::move(curve), case_of(limited, loading)};
  }
  check_options(loading);
  const Limited forward = limit_under(bending_of(loading, false));
  const Limited backward = limit_under(bending_of(loading, true));
  Curve curve = history_curve(forward.section, backward.section, loading);
  add_note(curve.messages, "slenderness-each-way",
           "the slenderness is {:.3g} under positive curvature, and {:.3g} under negative",
           forward.slenderness.value_or(0), backward.slenderness.value_or(0));
  add_messages(curve.messages, forward.notes);
  Limited last = curve.ultimate.curvature < 0 ? backward : forward;
  last.warnings = forward.warnings.empty() ? backward.warnings : forward.warnings;
  return {std::move(curve), case_of(last, loading)};
}

}  // namespace flexura::detail
