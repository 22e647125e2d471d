// Fibres that keep their places, so that each can have a history.
#pragma once

#include <optional>
#include <span>

#include "fibre/aligned.hpp"
#include "material/cyclic_law.hpp"
#include "section/integrals.hpp"
#include "section/section_data.hpp"

namespace flexura::detail {

/// Arrays are padded to a multiple of this with fibres of no area, on every processor alike.
inline constexpr std::size_t fibre_block = 8;

/// Consecutive fibres, up to but not including `last`, and the box around them.
struct FibreRun {
  std::size_t first = 0;
  std::size_t last = 0;
  Point centre;
  Point reach;

  [[nodiscard]] bool stretched_by(const StrainPlane& plane) const {
    return strain_at(plane, centre) > std::abs(plane.kx) * reach.y + std::abs(plane.ky) * reach.x;
  }
};

/// The fibres of one law and one plane of initial strain.
struct FibreGroup {
  Material material;
  CyclicLaw law;
  StrainPlane initial;
  AlignedDoubles x = {};  // Empty where strain does not depend on it.
  AlignedDoubles y = {};
  AlignedDoubles area = {};
  std::vector<FibreRun> runs = {};
  std::size_t count = 0;   // Without the padding.
  std::size_t offset = 0;  // Of its history.
};

class HistoryMesh {
 public:
  /// With `plane`, only bending about the x axis is integrated.
  HistoryMesh(const Body& body, int fibres, bool plane);

  [[nodiscard]] const std::vector<FibreGroup>& groups() const { return groups_; }
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t history_size() const { return history_size_; }

  [[nodiscard]] Integrals integrate(const double* history, const StrainPlane& plane) const;
  void commit(double* history, const StrainPlane& plane) const;
  /// What unloading every fibre would give back.
  [[nodiscard]] double stored_energy(const double* history, const StrainPlane& plane) const;

 private:
  void add_layers(const Body& body, int fibres);
  void add_cells(const std::vector<Zone>& zones, int fibres);

  std::vector<FibreGroup> groups_;
  std::size_t history_size_ = 0;
};

}  // namespace flexura::detail
