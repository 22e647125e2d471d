// A frame as its author thinks of it, in which a member may be several elements.
#pragma once

#include "flexura/frame.hpp"
#include "support/message.hpp"

namespace flexura::detail {

/// Its elements are `count` of the model's members in a row, of equal length, from its first node.
struct WholeMember {
  std::string name;
  std::array<std::size_t, 2> nodes = {};
  std::size_t first = 0;
  std::size_t count = 1;
};

/// `model` and `analysis` are ready for analyse_frame.
struct FrameJob {
  FrameModel model = {};
  FrameAnalysis analysis = {};
  /// The model's nodes after this many lie within members.
  std::size_t named_nodes = 0;
  std::vector<WholeMember> members = {};
  std::vector<std::size_t> kept_members = {};  // Those whose elements `analysis` keeps, in turn.
  Messages messages = {};                      // Of the input and its sections.

  /// The member that has this element of the model.
  [[nodiscard]] std::size_t member_of(std::size_t element) const;
};

}  // namespace flexura::detail
