// Local buckling of the metal that the CSM covers, under the stresses that a loading gives it.
#pragma once

#include "analysis/methods/signature.hpp"
#include "model/section/symmetry.hpp"

namespace flexura::detail {

/// As much of a loading as decides which plates are compressed.
struct BucklingLoading {
  double axial = 0;
  double angle = 0;
  /// If set, the moment about this point keeps its direction, and the neutral axis turns.
  std::optional<Point> moment_about = {};
  std::optional<double> mx = {};  ///< A cross moment that is held, about that point.
  std::optional<double> my = {};
};

/// Steel that buckles as one.
struct BucklingPart {
  Material material;
  std::vector<Plate> plates;
  bool tube = false;
  StrainPlane initial = {};
  bool filled = false;
};

/// Prepares a section once, for any number of loadings. Threads may share one.
class LoadedBuckling {
 public:
  /// With `signature`, each result has its whole signature curve.
  LoadedBuckling(const Section& section, BucklingModel model, bool signature = false);

  /// Under the stresses at first yield. Steel that they do not compress has a slenderness of zero.
  [[nodiscard]] Buckling at_yield(const BucklingLoading& loading) const;
  /// Under the stresses that an axial load gives at zero curvature, with any initial strain.
  [[nodiscard]] Buckling when_straight(double axial) const;

 private:
  Section stocky_;  // Its curves give the elastic stresses.
  std::vector<BucklingPart> members_;
  StripOptions options_;
};

/// Under uniform compression, which is the loading that makes it most slender.
Buckling buckling_in_compression(const Section& section, BucklingModel model);

/// As like_directions, where the section's plates must look the same too. An outline does not show
/// where its parts are joined.
std::vector<Likeness> like_buckling_directions(const Section& section, std::size_t count);

}  // namespace flexura::detail
