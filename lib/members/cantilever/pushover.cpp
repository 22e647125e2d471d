// A cantilever's force and displacement follow in closed form from the state of its base. So the
// base's curve is traced once, and the yield, the peak and the end are found along it.
// element_pushover.cpp has the pushover on the beam element.
#include "flexura/pushover.hpp"

#include "analysis/analyses.hpp"
#include "analysis/notes.hpp"
#include "members/cantilever/element_pushover.hpp"
#include "members/cantilever/hinge.hpp"
#include "members/column/traced_column.hpp"
#include "members/restraint.hpp"

namespace flexura {

using namespace detail;

namespace {

constexpr int peak_bits = 20;

// Curvatures here are measured from the base's at rest.
struct Cantilever {
  Pushover member;
  Hinge hinge;
  double compression = 0;                  // Zero with no P-delta.
  double cracking = 0;                     // Zero if the concrete carries no tension.
  std::optional<double> first_yield = {};  // Where the hinge starts to turn,
  double flexibility = 0;                  // and that curvature over the moment there.

  [[nodiscard]] double displacement(double curvature, double moment) const {
    const double start = first_yield.value_or(infinity);
    double elastic = std::min(curvature, start);
    if (curvature > start && member.hinge == Pushover::Hinge::priestley)
      elastic = flexibility * moment;
    // The bars pull out of the footing only once the concrete has cracked.
    double cracked = 1;
    if (cracking > 0 && curvature < start)
      cracked = start > cracking ? std::max((curvature - cracking) / (start - cracking), 0.0) : 0;
    const double height = member.length + cracked * hinge.penetration;
    const double lever = member.length + hinge.penetration - hinge.length / 2;
    return elastic * height * height / 3 + (curvature - elastic) * hinge.length * lever;
  }

  [[nodiscard]] double force(double moment, double displacement) const {
    return (moment - compression * displacement) / member.length;
  }
};

class Analysis {
 public:
  Analysis(const BaseCurve& section, Cantilever cantilever)
      : section_(section),
        bending_(section.bending()),
        base_(section.curve()),
        curvature_at_rest_(section.rest().plane.kx),
        cantilever_(std::move(cantilever)) {
    for (const auto& event : bending_.path.events) {
      if (event.threshold->mark != Mark::cracking || cantilever_.cracking > 0) continue;
      cantilever_.cracking = std::max(section_.curvature_of(event.state), 0.0);
    }
  }

  PushoverResponse run(const Frame& frame, const CurveOptions& options) {
    PushoverResponse response{.hinge_length = cantilever_.hinge.length};
    const std::optional<SectionPoint> nominal = section_.first(at_nominal_moment);
    const bool priestley = cantilever_.member.hinge == Pushover::Hinge::priestley;
    response.yield = priestley ? yield_by_priestley(nominal) : yield_by_caltrans(frame, options);

    SectionPoint end = base_.states().back();
    Ultimate why = ending_of(bending_.path, options.axial);
    if (const auto buckled = buckling(nominal)) {
      end = *buckled;
      why = {{}, Cause::bar_buckling};
    }
    const SectionPoint peak = peak_before(end);
    response.peak = point_of(peak);
    if (response.peak.force <= 0) return {no_lateral_strength()};
    const double least = options.drop.value_or(usual_drop) * response.peak.force;
    const auto weak = base_.first_where(
        [&](const SectionPoint& state) { return least - point_of(state).force; }, peak.arc_length);
    if (weak && weak->arc_length < end.arc_length) {
      end = *weak;
      why = {{}, Cause::strength_drop};
    }
    response.ultimate = {point_of(end), why.cause, why.material, why.side};
    if (response.yield && response.yield->displacement > 0)
      response.ductility = response.ultimate.displacement / response.yield->displacement;
    add_points(response, frame, options.axial, peak, end);
    if (end.arc_length == base_.states().back().arc_length)
      note_ending(response.messages, bending_.path, options.axial);
    return response;
  }

 private:
  [[nodiscard]] PushoverPoint point_with(double curvature, double moment, double moved) const {
    // Adding zero turns -0 into 0.
    return {cantilever_.force(moment, moved) + 0.0, moment + 0.0, moved + 0.0,
            curvature + curvature_at_rest_};
  }

  [[nodiscard]] PushoverPoint point_of(const SectionPoint& state) const {
    const double moment = section_.curvature_of(state) == 0 ? 0 : section_.moment_of(state);
    return point_with(section_.curvature_of(state), moment,
                      cantilever_.displacement(section_.curvature_of(state), moment));
  }

  // The secant through first yield, carried on to the nominal moment.
  std::optional<PushoverPoint> yield_by_priestley(const std::optional<SectionPoint>& nominal) {
    const std::optional<SectionPoint> first = section_.first(at_first_yield);
    if (!first || section_.curvature_of(*first) <= 0 || section_.moment_of(*first) <= 0)
      return std::nullopt;
    cantilever_.first_yield = section_.curvature_of(*first);
    cantilever_.flexibility = section_.curvature_of(*first) / section_.moment_of(*first);
    const double moment =
        std::max(section_.moment_of(nominal.value_or(bending_.peak)), section_.moment_of(*first));
    const double curvature = cantilever_.flexibility * moment;
    const double height = cantilever_.member.length + cantilever_.hinge.penetration;
    return point_with(curvature, moment, curvature * height * height / 3);
  }

  // The corner of the section's own idealisation.
  std::optional<PushoverPoint> yield_by_caltrans(const Frame& frame, const CurveOptions& options) {
    const auto& events = bending_.path.events;
    const auto yields = [](const auto& event) { return event.threshold->mark == Mark::yield; };
    const auto first = std::ranges::find_if(events, yields);
    if (first == events.end() || first->state.plane.kx <= 0) return std::nullopt;
    const std::optional<Bilinear> line =
        idealise_as_caltrans(bending_, first->state, options.exact);
    if (!line) return std::nullopt;
    const double curvature = line->yield_curvature - curvature_at_rest_;
    if (curvature <= 0) return std::nullopt;  // The axial load alone has bent it past that corner.
    cantilever_.first_yield = curvature;
    const double moment = line->yield_moment + frame.shift(options.axial).y;
    return point_with(curvature, moment, cantilever_.displacement(curvature, moment));
  }

  // The bars cannot buckle before the cover starts to spall, or they have stretched well past
  // yield.
  std::optional<SectionPoint> buckling(const std::optional<SectionPoint>& nominal) {
    const std::optional<double> displacement = cantilever_.hinge.buckling_displacement;
    if (!displacement || !nominal) return std::nullopt;
    const double at = std::max(*displacement, point_of(*nominal).displacement);
    return base_.first_where(
        [&](const SectionPoint& state) { return point_of(state).displacement - at; });
  }

  SectionPoint peak_before(const SectionPoint& end) {
    TracedCurve<SectionPoint> pushed = base_;
    pushed.end_at(end);
    const auto force = [&](const SectionPoint& state) { return point_of(state).force; };
    return pushed.maximum_of(force, peak_bits);
  }

  void add_points(PushoverResponse& response, const Frame& frame, double axial,
                  const SectionPoint& peak, const SectionPoint& end) {
    std::vector<double> places{peak.arc_length, end.arc_length};
    for (const auto& reached : bending_.path.events) {
      if (reached.state.arc_length > end.arc_length) continue;
      const Event event = frame.event(reached, axial);
      const bool at_rest = section_.curvature_of(reached.state) <= 0;
      response.events.push_back({point_of(at_rest ? base_.states().front() : reached.state),
                                 event.type, event.material, event.side, event.name});
      places.push_back(reached.state.arc_length);
    }
    for (const SectionPoint& state : base_.states()) places.push_back(state.arc_length);
    std::erase_if(places, [&](double arc_length) {
      return arc_length > end.arc_length || arc_length < base_.states().front().arc_length;
    });
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    for (const double arc_length : places)
      response.points.push_back(point_of(base_.at(arc_length)));
  }

  const BaseCurve& section_;
  const Bending& bending_;
  const TracedCurve<SectionPoint>& base_;
  double curvature_at_rest_;
  Cantilever cantilever_;
};

// A cantilever buckles as half of a pin-ended column.
std::optional<Failure> buckling_failure(const Section& section, const Pushover& pushover,
                                        CurveOptions options) {
  if (!pushover.p_delta || options.axial >= 0) return std::nullopt;
  const double load = -std::exchange(options.axial, 0);
  const ColumnLayout layout(section, {.length = 2 * pushover.length, .restrained = true}, options);
  const double peak = trace_column(layout, {}, load)->peak_load();
  if (peak >= load) return std::nullopt;
  return failure_of(
      reason("axial-exceeded",
             "the cantilever cannot carry an axial load of {:.6g}: with no force to the side, "
             "its capacity is {:.6g}",
             as_force(-load), as_force(-peak)),
      -peak);
}

}  // namespace

PushoverResponse push_over(const Section& section, const Pushover& pushover,
                           const CurveOptions& options) {
  return push_over(section, pushover, options, PushFor::all);
}

PushoverResponse detail::push_over(const Section& section, const Pushover& pushover,
                                   const CurveOptions& options, PushFor wanted) {
  check_pushover(pushover);
  check_options(options);
  // The element's flexibility comes from the whole curve, wherever its push is to end.
  CurveOptions of_base = options;
  if (runs_on_element(pushover)) of_base.max_curvature.reset();
  BaseCurve base(section, of_base);
  const Body& body = base.body();
  const Hinge hinge = hinge_of(section, body, pushover, options.axial);
  // A block has no stiffness at small strains, so it would buckle at the load of its bars alone.
  const std::optional<Message> block = block_note(body);
  if (!block && wanted == PushFor::all) {
    if (auto failure = buckling_failure(section, pushover, options)) return {failure};
  }
  if (auto failure = base.trace()) return {failure};

  const Cantilever cantilever{pushover, hinge, pushover.p_delta ? -options.axial : 0};
  PushoverResponse response = runs_on_element(pushover)
                                  ? push_element(section, pushover, options, base, hinge, wanted)
                                  : Analysis(base, cantilever).run(base.frame(), options);
  if (response.failure || wanted == PushFor::visits) return response;
  response.reference = options.reference.of(section);
  if (block) response.messages.push_back(*block);
  add_messages(response.messages, buckling_notes(body));
  const CurvePoint peak = base.frame().point(base.bending().peak, options.axial);
  const Point up = bearing(options.angle);
  if (!cross_moment_of(options))
    note_restraint(response.messages, body, peak.moment, cross({peak.my, peak.mx}, up));
  note_lateral_buckling(response.messages, body, false);
  note_sideways_buckling(response.messages, body, options.axial, 2 * pushover.length);
  for (const NamedState& state : options.states) {
    const auto& events = response.events;
    if (std::ranges::find(events, state.name, &PushoverEvent::name) != events.end()) continue;
    add_note(response.messages, "state-not-reached", "it ends before the state \"{}\"", state.name);
  }
  add_messages(response.messages, hinge.messages);
  return with_notes(std::move(response));
}

}  // namespace flexura
