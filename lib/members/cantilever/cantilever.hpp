// A cantilever of one beam element under its axial load, whose top is moved to the side.
#pragma once

#include "members/cantilever/flexibility.hpp"
#include "members/frame/structure.hpp"

namespace flexura::detail {

struct Pushed : PushoverPoint {
  StrainPlane plane = {};  ///< Of the base, about its centroid, in the axes of the BaseCurve.
};

/// A copy goes on independently. Displacements are from where the axial load has left the top.
class ElementCantilever {
 public:
  using Keep = std::function<bool(const Pushed&)>;

  /// Applies the axial load.
  ElementCantilever(const Section& section, const Pushover& pushover, const CurveOptions& options,
                    const Flexibility& flexibility);

  /// Empty if it found no equilibrium under the axial load.
  [[nodiscard]] const std::optional<Pushed>& rest() const { return rest_; }

  /// Before any step: reverses the signs of every displacement, force, moment and curvature. The
  /// plane of strain keeps its axes.
  void turn_round();

  /// Moves on from the last commit, in parts if it must. Each part is shown to `keep`, which may
  /// make trials, and is committed if that returns true. Returns false if it finds no equilibrium.
  bool step(double displacement, const Keep& keep);
  /// In one part from the last commit. Empty if it finds no equilibrium.
  [[nodiscard]] std::optional<Pushed> trial(double displacement);

 private:
  ElementCantilever(const FrameModel& model, const Pushover& pushover, const CurveOptions& options,
                    Point centroid);
  [[nodiscard]] FrameLoading loading(double displacement) const;
  [[nodiscard]] Pushed state(double displacement);

  Structure structure_;
  bool spatial_;
  Point up_;
  Point centroid_;  // From the reference point.

  double length_;
  double compression_;  // Zero with no P-delta.
  double sign_ = 1;
  double origin_ = 0;
  double committed_ = 0;
  double direction_ = 0;
  bool tried_ = false;  // Whether a trial has moved it from the part that is to be committed.

  std::optional<Pushed> rest_;
};

}  // namespace flexura::detail
