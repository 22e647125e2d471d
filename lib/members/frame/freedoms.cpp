#include "members/frame/freedoms.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/require.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

class Constraints {
 public:
  explicit Constraints(const FrameModel& model)
      : model_(model),
        own_(node_freedoms(model.spatial)),
        leaders_(model.nodes.size() * own_.size()),
        on_floor_(leaders_.size()) {
    std::iota(leaders_.begin(), leaders_.end(), 0);
    for (const FrameTie& tie : model.ties) {
      for (const Freedom freedom : own_) {
        if (tie.freedoms[index_of(freedom)]) make_equal(tie.leader, tie.follower, freedom);
      }
    }
    // All that is simply equal comes first, so that the levers refer to the right leaders.
    for (const RigidFloor& floor : model.floors) {
      const Freedom shared =
          model.spatial ? static_cast<Freedom>(index_of(model.up) + 3) : Freedom::x;
      for (const std::size_t node : floor.nodes) make_equal(floor.nodes.front(), node, shared);
    }
    if (!model.spatial) return;
    for (const RigidFloor& floor : model.floors) {
      for (const std::size_t node : floor.nodes) put_on_floor(floor.nodes.front(), node);
    }
  }

  [[nodiscard]] std::size_t size() const { return leaders_.size(); }

  std::vector<FreedomShare> followed(std::size_t freedom, int depth = 0) {
    if (held(freedom)) return {{freedom}};
    const std::size_t leader = leader_of(freedom);
    if (on_floor_[leader].empty()) return {{leader}};
    constexpr int most_floors_in_a_chain = 4;
    if (depth > most_floors_in_a_chain) refuse(freedom, "leads a floor that leads it in turn");
    std::vector<FreedomShare> terms;
    for (const FreedomShare& lever : on_floor_[leader]) {
      for (const FreedomShare& term : followed(lever.number, depth + 1))
        terms.push_back({term.number, lever.factor * term.factor});
    }
    return terms;
  }

 private:
  [[nodiscard]] bool held(std::size_t freedom) const {
    return model_.nodes[freedom / own_.size()].held[index_of(own_[freedom % own_.size()])];
  }

  std::size_t leader_of(std::size_t freedom) {
    while (leaders_[freedom] != freedom) freedom = leaders_[freedom] = leaders_[leaders_[freedom]];
    return freedom;
  }

  // A support leads all that is tied to it.
  void make_equal(std::size_t first, std::size_t second, Freedom freedom) {
    std::size_t leader = leader_of(freedom_number(model_, first, freedom));
    std::size_t follower = leader_of(freedom_number(model_, second, freedom));
    if (held(follower)) std::swap(leader, follower);
    leaders_[follower] = leader;
  }

  // Its translations are the leader's, and those of the floor's turn about the leader.
  void put_on_floor(std::size_t leader, std::size_t node) {
    const std::size_t up = index_of(model_.up);
    const std::size_t turn = freedom_number(model_, leader, static_cast<Freedom>(up + 3));
    for (const std::size_t axis : {(up + 1) % 3, (up + 2) % 3}) {
      const std::size_t other = 3 - up - axis;
      const double apart = model_.nodes[node].at[other] - model_.nodes[leader].at[other];
      const double lever = axis == (up + 1) % 3 ? -apart : apart;
      const std::size_t shift = freedom_number(model_, leader, static_cast<Freedom>(axis));
      const std::size_t own = leader_of(freedom_number(model_, node, static_cast<Freedom>(axis)));
      if (own == leader_of(shift) && lever == 0) continue;
      if (held(own))
        refuse(own, "has a support in the plane of a rigid floor that it does not lead");
      // Two nodes that are tied together at one place may both be listed.
      const std::vector<FreedomShare>& before = on_floor_[own];
      const bool same = before.empty() || (before[0].number == shift && before[1].factor == lever);
      if (!same || own == leader_of(shift))
        refuse(own, "is on two rigid floors, or is tied to another node of its floor");
      on_floor_[own] = {{shift}, {turn, lever}};
    }
  }

  [[noreturn]] void refuse(std::size_t freedom, std::string_view why) const {
    throw InputError("floors",
                     bad_input("node {} {}", quote(model_.nodes[freedom / own_.size()].name), why));
  }

  const FrameModel& model_;
  std::span<const Freedom> own_;
  std::vector<std::size_t> leaders_;  // Of the sets of freedoms that are equal, as a forest.
  std::vector<std::vector<FreedomShare>> on_floor_;
};

}  // namespace

std::span<const Freedom> node_freedoms(bool spatial) {
  using enum Freedom;
  static constexpr std::array in_plane{x, y, rz};
  static constexpr std::array in_space{x, y, z, rx, ry, rz};
  return spatial ? std::span<const Freedom>(in_space) : in_plane;
}

std::size_t freedom_number(const FrameModel& model, std::size_t node, Freedom freedom) {
  if (model.spatial) return 6 * node + index_of(freedom);
  return 3 * node + (freedom == Freedom::rz ? 2 : index_of(freedom));
}

bool is_column(const FrameModel& model, const Vector3& from, const Vector3& to) {
  constexpr double steep = 0.906;
  const std::size_t up = index_of(model.up);
  return std::abs(to[up] - from[up]) >=
         steep * std::hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
}

double size_of_frame(const FrameModel& model) {
  double size = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::ranges::minmax_element(
        model.nodes, {}, [&](const FrameNode& node) { return node.at[axis]; });
    size = std::max(size, high->at[axis] - low->at[axis]);
  }
  return size;
}

std::vector<std::vector<FreedomShare>> followed_freedoms(const FrameModel& model) {
  Constraints constraints(model);
  std::vector<std::vector<FreedomShare>> followed;
  for (std::size_t freedom = 0; freedom < constraints.size(); ++freedom)
    followed.push_back(constraints.followed(freedom));
  return followed;
}

}  // namespace flexura::detail
