#include "members/frame/equations.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

namespace flexura::detail {
namespace {

using Numbers = std::vector<std::size_t>;

// The sets of free, independent freedoms that a node, a member or a spring couples.
std::vector<Numbers> coupled_sets(const FrameModel& model,
                                  const std::vector<std::vector<FreedomShare>>& followed,
                                  const std::vector<bool>& free) {
  const std::size_t node_size = node_freedoms(model.spatial).size();
  std::vector<Numbers> sets;
  const auto join = [&](std::size_t first, std::size_t second) {
    Numbers& set = sets.emplace_back();
    for (const std::size_t node : {first, second}) {
      for (std::size_t i = 0; i < node_size; ++i) {
        for (const FreedomShare& term : followed[node * node_size + i]) {
          if (free[term.number]) set.push_back(term.number);
        }
      }
    }
  };
  for (std::size_t node = 0; node < model.nodes.size(); ++node) join(node, node);
  for (const FrameMember& member : model.members) join(member.nodes[0], member.nodes[1]);
  for (const FrameSpring& spring : model.springs)
    join(spring.node, spring.other.value_or(spring.node));
  return sets;
}

// What `of` makes of each, without repeats and in order.
template <class Map>
Numbers distinct(Numbers numbers, Map of) {
  std::ranges::transform(numbers, numbers.begin(), of);
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  return numbers;
}

// By approximate minimum degree (Amestoy, Davis and Duff, 1996).
Numbers order_of_nodes(std::size_t nodes, std::size_t node_size, const std::vector<Numbers>& sets) {
  std::vector<Eigen::Triplet<double>> joints;
  joints.reserve(nodes + 4 * sets.size());
  for (int node = 0; node < static_cast<int>(nodes); ++node) joints.emplace_back(node, node, 1);
  for (const Numbers& set : sets) {
    const Numbers owners = distinct(set, [&](std::size_t freedom) { return freedom / node_size; });
    for (const std::size_t a : owners) {
      for (const std::size_t b : owners) joints.emplace_back(a, b, 1);
    }
  }
  Eigen::SparseMatrix<double> graph(static_cast<int>(nodes), static_cast<int>(nodes));
  graph.setFromTriplets(joints.begin(), joints.end());
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
  Eigen::AMDOrdering<int>()(graph, order);
  return {order.indices().begin(), order.indices().end()};
}

}  // namespace

Equations::Equations(const FrameModel& model) {
  const std::span<const Freedom> own = node_freedoms(model.spatial);
  const std::size_t size = own.size();
  const std::size_t height = tile_height(size);
  const std::vector<std::vector<FreedomShare>> followed = followed_freedoms(model);
  std::vector<bool> free(followed.size());
  for (std::size_t i = 0; i < followed.size(); ++i)
    free[i] = followed[i][0].number == i && !model.nodes[i / size].held[index_of(own[i % size])];
  const std::vector<Numbers> sets = coupled_sets(model, followed, free);

  // A tile takes whole nodes for as long as they fit.
  Numbers equation_of(followed.size());
  std::size_t filled = size;
  for (const std::size_t node : order_of_nodes(model.nodes.size(), size, sets)) {
    Numbers unknown;
    for (std::size_t i = node * size; i < (node + 1) * size; ++i) {
      if (free[i]) unknown.push_back(i);
    }
    if (filled + unknown.size() > size) {
      freedoms_.resize(freedoms_.size() + height);
      filled = 0;
    }
    for (const std::size_t i : unknown) {
      equation_of[i] = freedoms_.size() - height + filled++;
      freedoms_[equation_of[i]] = i;
    }
  }

  terms_.resize(followed.size());
  for (std::uint32_t i = 0; i < followed.size(); ++i) {
    for (const auto& [number, factor] : followed[i]) {
      if (free[number]) {
        terms_[i].push_back({equation_of[number], factor});
        to_equations_.push_back({i, static_cast<std::uint32_t>(equation_of[number]), factor});
      } else {
        to_supports_.push_back({i, static_cast<std::uint32_t>(number), factor});
      }
    }
  }

  std::vector<std::vector<std::uint32_t>> coupled(freedoms_.size() / height);
  for (const Numbers& set : sets) {
    const Numbers tiles = distinct(set, [&](std::size_t i) { return equation_of[i] / height; });
    for (std::size_t i = 1; i < tiles.size(); ++i)
      coupled[tiles[0]].push_back(static_cast<std::uint32_t>(tiles[i]));
  }
  pattern_ = TilePattern(size, std::move(coupled));
}

void Equations::add_shares(std::vector<Share>& shares, std::size_t row, std::size_t column,
                           std::size_t from, double factor) const {
  for (const FreedomShare& a : terms_[row]) {
    for (const FreedomShare& b : terms_[column]) {
      if (a.number < b.number) continue;
      shares.push_back({pattern().place(a.number, b.number), static_cast<std::uint32_t>(from),
                        factor * a.factor * b.factor});
    }
  }
}

void Equations::gather(std::span<const double> forces, std::span<double> loads) const {
  std::ranges::fill(loads, 0);
  for (const Link& link : to_equations_) loads[link.other] += link.factor * forces[link.freedom];
}

void Equations::spread(std::span<const double> solution, std::span<double> movements) const {
  std::ranges::fill(movements, 0);
  for (const Link& link : to_equations_)
    movements[link.freedom] += link.factor * solution[link.other];
}

void Equations::find_reactions(std::span<const double> unbalanced,
                               std::span<double> reactions) const {
  std::ranges::fill(reactions, 0);
  for (const Link& link : to_supports_)
    reactions[link.other] -= link.factor * unbalanced[link.freedom];
}

}  // namespace flexura::detail
