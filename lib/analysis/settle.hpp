// The plane to which a body settles under its loads: the nearest minimum of potential energy. A
// minimum is a stable equilibrium, which a search on one unknown at a time can miss.
#pragma once

#include <optional>

#include "flexura/state.hpp"
#include "section/section_data.hpp"

namespace flexura::detail {

class Settler {
 public:
  explicit Settler(const Body& body);

  /// The forces are about the body's origin. With `hold_kx`, kx keeps its value and mx is free.
  /// There is no plane if the body runs away, or comes to rest on a jump in a bar's law.
  [[nodiscard]] std::optional<StrainPlane> settle(const Forces& forces, const StrainPlane& from,
                                                  bool hold_kx) const;

 private:
  const Body& body_;
  Box box_;
  double strength_;
  AreaMoments shape_;  // Of the whole area, over that area: it gives a plane's rms strain.
};

}  // namespace flexura::detail
