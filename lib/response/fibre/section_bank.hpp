// Many integration points of one section, whose histories it keeps. Since it is asked about them
// all together, it is free to lay those histories out as suits the processor.
#pragma once

#include <vector>

#include "flexura/fibre_section.hpp"
#include "response/cyclic/rule.hpp"

namespace flexura::detail {

/// Strains and forces are about the section's reference point. A plane section leaves the terms
/// of my and ky alone.
struct BankPoint {
  StrainPlane strain;
  bool wanted = true;  // Whether the next trial must find its response.
  std::array<double, 3> force = {};  // axial, mx and my.
  Matrix3 tangent = {};
};

/// It watches no limits, and checks nothing: strains must be finite.
class SectionBank {
 public:
  SectionBank(FibreSection section, std::size_t count);

  [[nodiscard]] const FibreSection& section() const { return section_; }
  /// They keep their addresses, even when the bank is moved.
  [[nodiscard]] std::span<BankPoint> points() { return points_; }

  /// Gives each point that is wanted its response on moving from its committed state to its
  /// strain, and makes it no longer wanted. The others are left as they are.
  void trial();
  /// Moves the history of every point to its strain.
  void commit();
  /// The committed state of one point, in the form that FibreSection takes.
  [[nodiscard]] std::vector<double> state(std::size_t point) const;

 private:
  [[nodiscard]] std::span<double> state_of(std::size_t point);

  FibreSection section_;
  std::vector<BankPoint> points_;
  AlignedDoubles states_;
};

}  // namespace flexura::detail
