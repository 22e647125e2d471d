// The ways into the analyses that the library takes beside the public ones. It needs no solver.
#pragma once

#include "flexura/curve.hpp"
#include "flexura/interaction.hpp"
#include "support/loop.hpp"
#include "support/message.hpp"

namespace flexura::detail {

/// Throws InputError for the first option that is out of range.
void check_options(const CurveOptions& options);

/// The moment towards `angle` + 90 that the neutral axis turns to hold, about the reference point.
/// There is none if the axis is fixed.
std::optional<double> cross_moment_of(const CurveOptions& options);

/// The curve of a section that is bent to and fro through `options.history`. The two sections may
/// differ in their strain limits alone, as local buckling makes them: `forward` has those for
/// positive curvature, and `backward` for negative.
Curve history_curve(const Section& forward, const Section& backward, const CurveOptions& options);

/// The moment at each curvature of a measured history.
struct VisitedMoments {
  std::vector<double> moments;
  Messages messages = {};
};
/// It takes steps no shorter than it must, and goes on past every limit, with a warning. Throws
/// InputError if it finds no equilibrium.
VisitedMoments moments_through(const Section& section, const CurveOptions& options,
                               const std::vector<double>& curvatures);

/// The contours of flexura/interaction.hpp, with each direction as one task of a loop.
Interaction contour_by(const Loop& loop, const Section& section, double axial,
                       const InteractionOptions& options);
Interaction surface_by(const Loop& loop, const Section& section, const InteractionOptions& options);
void check_options(const InteractionOptions& options);
/// The same point in a direction in which the section looks the same. `reference` is from the
/// centroid, about which the moments turn and mirror as the section does.
InteractionPoint seen_at(double angle, bool mirrored, const InteractionPoint& p, Point reference);
/// Axial loads from one capacity to the other. They crowd towards both, where a diagram turns, and
/// include zero.
std::vector<double> axial_levels(double tension, double compression, int count);

}  // namespace flexura::detail
