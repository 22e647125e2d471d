// The steps of a monotonic curve, for callers that take only some of them.
#pragma once

#include "analysis/bending.hpp"
#include "analysis/frame.hpp"

namespace flexura::detail {

/// The section, turned to the angle of the options, and integrated in the way that they ask.
std::unique_ptr<SectionResponse> response_for(const Section& section, const CurveOptions& options);

/// The options must outlive the thresholds.
Thresholds thresholds_for(const Body& body, const CurveOptions& options);

BendingOptions bending_options(const CurveOptions& options, const Frame& frame);

/// `response` is that of the section, turned to the angle of the options.
Curve trace_curve(const Section& section, const CurveOptions& options, SectionResponse& response);

// Two straight lines that stand for a curve. Moments are about the body's origin.

/// Ours, which balances the area from the start of the curve; see Bilinear.
std::optional<Bilinear> idealise(Bending& bending, const std::optional<SectionPoint>& first_yield);

/// That of the Caltrans Seismic Design Criteria, which balances the area from first yield on.
/// `exact` takes more points for that area.
std::optional<Bilinear> idealise_as_caltrans(const Bending& bending,
                                             const SectionPoint& first_yield, bool exact);

}  // namespace flexura::detail
