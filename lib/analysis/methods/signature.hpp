// The local mode of a signature curve, which is buckling stress against half wavelength.
#pragma once

#include "flexura/buckling.hpp"
#include "model/geometry/shape_data.hpp"

namespace flexura::detail {

struct StripOptions {
  BucklingModel model = BucklingModel::section;
  double poisson = BucklingOptions{}.poisson;
  /// Whether to give the whole curve, which takes longer than to find its local mode.
  bool signature = false;
};

/// `stress` is a plane with compression positive, and at most 1 on the plates. The slenderness is
/// left unset.
Buckling plate_buckling(const std::vector<Plate>& plates, const StrainPlane& stress, double modulus,
                        const StripOptions& options);

}  // namespace flexura::detail
