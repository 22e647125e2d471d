// The element lies along x, with its base at the first node, and is pushed along y. Its geometry is
// linear. With the displacement given, P-delta changes only the share of the base moment that is
// left for the force, as it does in the other pushovers.
#include "members/cantilever/cantilever.hpp"

#include "analysis/analyses.hpp"
#include "members/cantilever/bar_knee.hpp"
#include "members/element/integration.hpp"
#include "members/frame/stepping.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t top_node = 1;

Section with_knees(const Section& section) {
  return remade(
      section, [](Part& /*part*/) {}, [](Bars& bars) { bars.material = with_knee(bars.material); });
}

// The slip is one more point at the base, which stands for next to nothing of the length.
void add_slip(ElementOptions& element, const FibreSection& fibres, const BondSlip& slip,
              double length, double angle, bool spatial) {
  constexpr double weight = 1e-5;
  const ElementOptions rule{.hinge_lengths = std::exchange(element.hinge_lengths, {})};
  element.own_points = integration_points(fibres, rule, length, spatial);
  element.own_points.push_back({slip_section(slip, weight * length, angle, spatial), 0, weight});
}

FrameModel cantilever_model(const Section& section, const Pushover& pushover,
                            const CurveOptions& options, const Flexibility& flexibility) {
  // A neutral axis that is free to turn needs an element that can bend both ways.
  const std::optional<double> cross_moment = cross_moment_of(options);
  const bool spatial = cross_moment.has_value();
  const FibreOptions mesh{.fibres = options.fibres,
                          .reference = options.reference.of(section),
                          .plane = !spatial,
                          .angle = spatial ? 0 : options.angle};
  const FibreSection fibres(with_knees(section), mesh);
  ElementOptions element{.hinge_lengths = {flexibility.hinge_within, 0},
                         .slip_lengths = {flexibility.hinge_beyond, 0},
                         .end_flexibility = {flexibility.joint, 0},
                         .GAy = cracked_shear_stiffness(section, bearing(options.angle))};
  if (flexibility.slip.rotation > 0)
    add_slip(element, fibres, flexibility.slip, pushover.length, options.angle, spatial);
  NodeValues load{options.axial};
  if (spatial) {
    const Point top = to_axes({0, 1}, bearing(options.angle));
    element.top = {0, top.y, top.x};
    element.GAx = element.GAy;
    element.GJ = fibres.initial_tangent()[1][1];  // Nothing twists it, so any will do.
    load[index_of(Freedom::ry)] = -*cross_moment;
  }
  return {.spatial = spatial,
          .nodes = {{"base", {}, {true, true, true, true, true, true}},
                    {"top", {pushover.length, 0, 0}}},
          .members = {{"column", {0, top_node}, fibres, element}},
          .loads = {.nodes = {{top_node, load}}}};
}

}  // namespace

ElementCantilever::ElementCantilever(const Section& section, const Pushover& pushover,
                                     const CurveOptions& options, const Flexibility& flexibility)
    : ElementCantilever(cantilever_model(section, pushover, options, flexibility), pushover,
                        options, section.centroid() - options.reference.of(section)) {}

ElementCantilever::ElementCantilever(const FrameModel& model, const Pushover& pushover,
                                     const CurveOptions& options, Point centroid)
    : structure_(model, FramePushover{.loads = {.nodes = {{top_node, {0, 1}}}},
                                      .node = top_node,
                                      .freedom = Freedom::y}),
      spatial_(model.spatial),
      up_(bearing(options.angle)),
      centroid_(to_axes(centroid, up_)),

      length_(pushover.length),
      compression_(pushover.p_delta ? -options.axial : 0) {
  for (int done = 0; done < model.load_steps; ++done) {
    const auto share = [&](double /*from*/, double to) {
      return FrameLoading{.held_share = (done + to) / model.load_steps};
    };
    const auto commit = [&](double /*from*/, double /*to*/) {
      structure_.commit();
      return true;
    };
    if (take_step(structure_, {share, commit}).convergence != Convergence::converged) return;
  }
  origin_ = structure_.displacements()[freedom_number(model, top_node, Freedom::y)];

  rest_ = state(0);
}

void ElementCantilever::turn_round() {
  sign_ = -sign_;
  if (rest_) rest_ = state(0);
}

bool ElementCantilever::step(double displacement, const Keep& keep) {
  if (displacement == committed_) return true;
  const double start = committed_;
  const auto place = [&](double share) { return std::lerp(start, displacement, share); };
  bool found_again = true;
  const auto commit = [&](double /*from*/, double to) {
    tried_ = false;
    if (!keep(state(place(to)))) return false;
    found_again = !tried_ || trial(place(to)).has_value();
    if (!found_again) return false;
    structure_.commit();
    direction_ = place(to) - std::exchange(committed_, place(to));
    return true;
  };
  const auto loading_at = [&](double /*from*/, double to) { return loading(place(to)); };
  const Stepped stepped = take_step(structure_, {loading_at, commit});
  return stepped.convergence == Convergence::converged && found_again;
}

std::optional<Pushed> ElementCantilever::trial(double displacement) {
  tried_ = true;
  if (structure_.solve(loading(displacement)) != Convergence::converged) return std::nullopt;
  return state(displacement);
}

FrameLoading ElementCantilever::loading(double displacement) const {
  return {.pushed_to = origin_ + sign_ * displacement,
          .reverses = (displacement - committed_) * direction_ < 0};
}

Pushed ElementCantilever::state(double displacement) {
  Members& members = structure_.members();
  StrainPlane plane = members.sections().point(members.point(0, 0).number).strain;
  if (spatial_) {
    const Point curvatures = to_axes({plane.ky, plane.kx}, up_);
    plane = {plane.strain, curvatures.y, curvatures.x};
  }
  plane = about(plane, centroid_);
  // Adding zero turns -0 into 0.
  const double moment = sign_ * structure_.load_factor() * length_ + 0.0;
  const double force = (moment - compression_ * displacement) / length_ + 0.0;
  return {{force, moment, displacement + 0.0, sign_ * plane.kx + 0.0}, plane};
}

}  // namespace flexura::detail
