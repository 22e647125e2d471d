// The freedoms of a frame's nodes, numbered node by node, and how supports, ties and rigid floors
// make them depend on one another.
#pragma once

#include <span>

#include "flexura/frame.hpp"

namespace flexura::detail {

/// Those that a node has, in the order in which they are numbered.
std::span<const Freedom> node_freedoms(bool spatial);

inline std::size_t index_of(Freedom freedom) { return static_cast<std::size_t>(freedom); }
inline bool is_rotation(Freedom freedom) { return freedom >= Freedom::rx; }

/// The freedom must be one that the frame has.
std::size_t freedom_number(const FrameModel& model, std::size_t node, Freedom freedom);

/// Whether a member between these places is a column: within 25 degrees of the vertical.
bool is_column(const FrameModel& model, const Vector3& from, const Vector3& to);

/// The greatest distance across the frame along any axis.
double size_of_frame(const FrameModel& model);

/// A share of an independent freedom, or of an equation.
struct FreedomShare {
  std::size_t number = 0;
  double factor = 1;
};

/// For each freedom, the independent ones that it follows. One that is independent, or held, has
/// just itself. Throws InputError for constraints that contradict one another.
std::vector<std::vector<FreedomShare>> followed_freedoms(const FrameModel& model);

}  // namespace flexura::detail
