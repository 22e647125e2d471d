// The least positive multiple of its stress at which a strip model buckles, in one half wavelength.
//
// Below that factor, and only there, no pivot is negative, so each try bounds it from one side. It
// is found only as closely as each question needs: to tell which of two factors is the lower
// usually takes a few tries, where to find either would take a dozen.
#pragma once

#include "analysis/methods/finite_strip.hpp"
#include "flexura/buckling.hpp"

namespace flexura::detail {

/// The model must outlive it.
class BucklingFactor {
 public:
  /// The factor is expected within a share `doubt` of `guess`. Both only speed the search.
  BucklingFactor(StripModel& model, double half_wavelength, double guess, double doubt);

  [[nodiscard]] double half_wavelength() const { return half_wavelength_; }
  [[nodiscard]] bool buckles() const { return high_.factor < infinity; }
  /// The middle of the bounds so far.
  [[nodiscard]] double estimate() const { return (low_.factor + high_.factor) / 2; }

  /// To within a share `tolerance`. Infinity if the plates never buckle.
  [[nodiscard]] BucklingPoint point(double tolerance);
  /// Both must buckle. Factors within a share `tolerance` may be put in either order.
  [[nodiscard]] bool is_below(BucklingFactor& other, double tolerance);

 private:
  struct Bound {
    double factor;
    StripPivots pivots = {};
  };

  StripPivots try_factor(double factor);
  [[nodiscard]] double width() const;
  void halve();

  StripModel* model_;
  double half_wavelength_;
  Bound low_{0};
  Bound high_{infinity};
};

}  // namespace flexura::detail
