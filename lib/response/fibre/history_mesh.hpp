// Fibres that keep their places, so that each can have a history. The mesh never changes: the
// history is an array that the caller owns, and each group's cyclic rule reads and writes its part.
#pragma once

#include "model/geometry/cells.hpp"
#include "model/section/section_data.hpp"
#include "response/cyclic/rule.hpp"

namespace flexura::detail {

class HistoryMesh {
 public:
  /// With `plane`, only bending about the x axis is integrated.
  HistoryMesh(const Body& body, int fibres, bool plane, CellCount aim = CellCount::rough);
  // A copy's passes would point into the original.
  HistoryMesh(HistoryMesh&&) = default;
  HistoryMesh& operator=(HistoryMesh&&) = default;

  [[nodiscard]] const std::vector<FibreGroup>& groups() const { return groups_; }
  [[nodiscard]] std::size_t size() const { return firsts_.back(); }
  /// The group of a fibre, and its place there. Fibres are numbered through the groups in turn.
  [[nodiscard]] std::pair<const FibreGroup&, std::size_t> find(std::size_t fibre) const;
  /// A layer is at the centroid of its width.
  [[nodiscard]] Point place_of(std::size_t fibre) const;
  [[nodiscard]] std::size_t history_size() const { return history_size_; }
  /// The history after the initial strains alone, from which every path starts. It is not all zeros
  /// where a stage, prestress or residual stress has left its mark.
  [[nodiscard]] const std::vector<double>& first_history() const { return first_history_; }
  [[nodiscard]] bool starts_with_history() const { return starts_with_history_; }

  [[nodiscard]] Integrals integrate(const double* history, const StrainPlane& plane) const {
    Integrals sum;
    for (const Pass& pass : passes_) pass.rule->add(sum, pass.fibres, history + pass.offset, plane);
    return sum;
  }
  void commit(double* history, const StrainPlane& plane) const {
    for (const Pass& pass : passes_) pass.rule->commit(pass.fibres, history + pass.offset, plane);
  }
  /// What unloading every fibre would give back.
  [[nodiscard]] double stored_energy(const double* history, const StrainPlane& plane) const;

 private:
  // What a call of a group's rule needs, made once, since a small section is mostly fixed cost.
  struct Pass {
    const CyclicRule* rule;
    std::size_t offset;
    Fibres fibres;
  };

  void add_layers(const Body& body, int fibres);
  void add_cells(const std::vector<Zone>& zones, int fibres, CellCount aim);

  std::vector<FibreGroup> groups_;
  std::vector<Pass> passes_;
  std::vector<std::size_t> firsts_ = {0};  // The first fibre of each group, and then their count.
  std::vector<double> across_;             // The x of each fibre, even where its group has none.
  std::size_t history_size_ = 0;
  std::vector<double> first_history_;
  bool starts_with_history_ = false;
};

}  // namespace flexura::detail
