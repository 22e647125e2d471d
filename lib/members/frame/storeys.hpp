// The storeys of a frame, which it finds from its columns.
#pragma once

#include "members/frame/freedoms.hpp"

namespace flexura::detail {

class Storeys {
 public:
  explicit Storeys(const FrameModel& model);

  /// Notes the drift of each under these displacements, and returns the greatest.
  double note_drifts(std::span<const double> displacements);
  [[nodiscard]] const std::vector<Storey>& all() const { return storeys_; }

 private:
  // Of one column, along one axis.
  struct Sway {
    std::size_t storey;
    std::size_t bottom;  // The freedom of each end.
    std::size_t top;
    double per_height;
  };

  std::vector<Storey> storeys_;
  std::vector<Sway> sways_;
};

}  // namespace flexura::detail
