// The semi-analytical finite strip method (Cheung, Finite Strip Method in Structural Analysis,
// 1976).
//
// Each plate is cut into strips that run the length of the member. A strip deforms as a polynomial
// across its width, and in one half wave between simple supports along its length, so only the
// cross-section needs a mesh. The plates buckle at the least factor on the stress for which the
// elastic stiffness less the geometric one is singular.
#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

#include "analysis/methods/plate_strips.hpp"

namespace flexura::detail {

/// What holds the lines along which plates meet at an angle.
enum class Folds {
  free,
  straight,  ///< They cannot move sideways, which leaves only local modes.
  hinged,    ///< Nor do they pass moment, so that each plate buckles alone.
};

class StripModel {
 public:
  /// `stress` is a plane with compression positive.
  StripModel(const std::vector<Plate>& plates, Folds folds, double modulus, double poisson,
             const StrainPlane& stress);

  /// Under this multiple of the stress. It works in the model's own memory, and keeps nothing.
  [[nodiscard]] StripPivots pivots(double half_wavelength, double factor);

  [[nodiscard]] double modulus() const { return modulus_; }
  [[nodiscard]] bool has_folds() const { return folds_ > 0; }
  /// Whether it has more folds than a plain channel or a box. Only then can a fold move while the
  /// member stays straight, as that of a lip or a stiffener does.
  [[nodiscard]] bool has_stiffeners() const { return folds_ > (closed_ ? 4 : 2); }

 private:
  // Where plates end. Its freedoms are x, y, along the member and rotation. Nodes are numbered in
  // the order in which they are eliminated, and each has the block of the same number.
  struct Node {
    bool held = false;                      // In x and y.
    std::vector<std::size_t> links = {};    // The blocks whose rows are those of later nodes.
    std::vector<std::size_t> updates = {};  // The block for each pair of those, row by row.
  };
  struct Element {
    PlateStrips strips;
    std::array<std::size_t, 2> nodes;  // The first is eliminated no later than the second.
    std::array<Point, 2> across;       // The plate's direction at each; zero where that is held.
    std::size_t link = 0;              // The block that joins them.
  };

  void lay_out();
  void eliminate(std::size_t node, StripPivots& found);

  std::vector<Node> nodes_;
  std::vector<Element> elements_;
  std::vector<Eigen::Matrix4d> blocks_;  // The lower triangle of the nodes' stiffness.
  double modulus_;
  int folds_ = 0;
  bool closed_ = true;
};

}  // namespace flexura::detail
