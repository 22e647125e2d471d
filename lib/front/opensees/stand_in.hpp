// A Flexura section as an element of OpenSees sees it: in its order, its signs and the model's
// units.
#pragma once

#include <map>
#include <string>

#include "front/opensees/memory.hpp"

namespace flexura::opensees {

/// A fibre as OpenSees holds it. Its z is our x.
struct ModelFibre {
  double y = 0;
  double z = 0;
  double area = 0;
  int material = 0;
};

/// What every copy of one section shares.
struct Blueprint {
  int tag;
  FibreSection fibres;
  std::vector<ModelFibre> placed;    ///< The same fibres, in the same order.
  std::map<int, std::string> types;  ///< OpenSees' name for the class of each material.
  bool spatial = false;
  bool centred = true;  ///< False with -noCentroid.
  double GJ = 0;
  std::optional<FibreSection> torsion = {};  ///< In place of GJ: one fibre, of unit area.
  double length = 1;                         ///< The model's unit, in mm,
  double force = 1;                          ///< and in N.
  bool slips = false;                        ///< As Memory has it.

  [[nodiscard]] std::size_t order() const { return spatial ? 4 : 2; }
};

/// In the order P, Mz, My, T, of which a plane section has the first two.
using Values = std::array<double, 4>;
/// Symmetric, and packed into its first order x order terms.
using Stiffness = std::array<double, 16>;

/// One integration point.
class StandIn {
 public:
  struct State {
    Values deformation = {};
    Values forces = {};
    Stiffness tangent = {};
  };

  explicit StandIn(std::shared_ptr<const Blueprint> blueprint);

  [[nodiscard]] const Blueprint& blueprint() const { return *blueprint_; }
  /// These two keep their addresses, so that OpenSees can read them in place.
  [[nodiscard]] State& now() { return now_; }
  [[nodiscard]] Stiffness& initial_tangent() { return initial_tangent_; }

  /// Takes as many values as the section's order. False, with forces that are not numbers, if the
  /// deformation is not finite.
  bool set_trial(const double* deformation);
  void commit();
  void revert();
  void reset();

  /// The first limit that a commit has passed, but only the first time that it is asked for.
  std::optional<LimitReached> take_limit();
  [[nodiscard]] bool has_new_limit() const {
    return bending_.has_passed_a_limit() && !limit_taken_;
  }
  [[nodiscard]] FibreState fibre(std::size_t index) const;

 private:
  [[nodiscard]] StrainPlane plane_of(const Values& deformation) const;
  void convert(const Matrix3& tangent, Stiffness& terms) const;
  void bend();
  void twist();

  std::shared_ptr<const Blueprint> blueprint_;
  std::optional<Memory> torsion_;
  // What every step uses lies together, as the points of a frame barely fit in the cache.
  double per_length_;
  double per_force_;
  bool spatial_;
  bool moved_ = false;  // Whether any fibre's strain differs from the committed one.
  bool limit_taken_ = false;
  Point reach_;  // The greatest z and y of a fibre.
  Memory bending_;
  State now_;
  Values earlier_ = {};  // The deformation from which the committed one was reached.
  State committed_;
  Stiffness initial_tangent_ = {};
};

}  // namespace flexura::opensees
