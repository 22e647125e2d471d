// Joins the plates at their ends, and eliminates those few nodes. An interaction surface does so a
// million times, so their order and the blocks that they fill are laid out once.
#include "analysis/methods/finite_strip.hpp"

#include <map>
#include <set>

#include "model/geometry/plane.hpp"

namespace flexura::detail {
namespace {

// Ends of plates within this share of the widest plate are joined.
constexpr double same_joint = 1e-8;
// The cosine of 20 degrees. A slighter bend cannot be counted on as a support.
constexpr double fold_cosine = 0.94;
// Strips are about this many to the widest plate's width, within bounds for each plate: two let it
// bulge, and eight cubics follow any local mode.
constexpr double strips_in_widest = 16;
constexpr int fewest_strips = 2;
constexpr int most_strips = 8;

using Eigen::Matrix4d;
using Eigen::Vector4d;

// Turns a matrix from a plate's axes to those of the section, and adds it to a block. `rows` and
// `columns` are the plate's direction at the two nodes.
inline void add_turned(Matrix4d& block, const StripBlock& m, Point rows, Point columns) {
  const Eigen::Vector2d across{rows.x, rows.y};
  const Eigen::Vector2d normal{-rows.y, rows.x};
  const Eigen::Vector2d from_u = m.a(0) * across;
  const Eigen::Vector2d from_w = m.a(1) * normal;
  block.block<2, 1>(0, 0) += columns.x * from_u - columns.y * from_w;
  block.block<2, 1>(0, 1) += columns.y * from_u + columns.x * from_w;
  block.block<2, 1>(0, 2) += m.b(0) * across;
  block.block<2, 1>(0, 3) += m.b(1) * normal;
  block.block<2, 1>(2, 0) += (m.c * StripTerm{columns.x, -columns.y}).matrix();
  block.block<2, 1>(2, 1) += (m.c * StripTerm{columns.y, columns.x}).matrix();
  block.block<2, 1>(2, 2) += (m.d * StripTerm{1, 0}).matrix();
  block.block<2, 1>(2, 3) += (m.d * StripTerm{0, 1}).matrix();
}

struct Joint {
  Point at;
  Point direction;  // Of the first plate to end here.
  bool fold = false;
  int plates = 0;
  std::optional<std::size_t> node = {};
};

using Ends = std::array<std::size_t, 2>;

// The place of each node in the order of elimination. That with the fewest neighbours goes next,
// which keeps the factors sparse.
std::vector<std::size_t> elimination_order(const std::vector<Ends>& plates, std::size_t count) {
  std::vector<std::set<std::size_t>> neighbours(count);
  for (const auto& [a, b] : plates) {
    neighbours[a].insert(b);
    neighbours[b].insert(a);
  }
  std::vector<std::size_t> places(count, count);
  for (std::size_t place = 0; place < count; ++place) {
    std::size_t next = count;
    for (std::size_t i = 0; i < count; ++i) {
      if (places[i] < count) continue;
      if (next == count || neighbours[i].size() < neighbours[next].size()) next = i;
    }
    places[next] = place;
    neighbours[next].erase(next);
    for (const std::size_t other : neighbours[next]) {
      neighbours[other].insert(neighbours[next].begin(), neighbours[next].end());
      neighbours[other].erase(other);
      neighbours[other].erase(next);
    }
  }
  return places;
}

}  // namespace

StripModel::StripModel(const std::vector<Plate>& plates, Folds folds, double modulus,
                       double poisson, const StrainPlane& stress)
    : modulus_(modulus) {
  double widest = 0;
  for (const Plate& plate : plates) widest = std::max(widest, length(plate.to - plate.from));
  std::vector<Joint> joints;
  const auto joint_at = [&](Point at, Point direction) -> Joint& {
    for (Joint& joint : joints) {
      if (length(joint.at - at) < same_joint * widest) return joint;
    }
    return joints.emplace_back(Joint{at, direction});
  };
  for (const Plate& plate : plates) {
    const Point direction = unit(plate.to - plate.from);
    for (const Point end : {plate.from, plate.to}) {
      Joint& joint = joint_at(end, direction);
      joint.fold = joint.fold || std::abs(dot(direction, joint.direction)) < fold_cosine;
      ++joint.plates;
    }
  }
  for (const Joint& joint : joints) {
    if (joint.fold) ++folds_;
    if (joint.plates == 1) closed_ = false;
  }

  std::vector<bool> held;
  const auto node_at = [&](Point end) {
    Joint& joint = joint_at(end, {});
    if (!joint.node || (joint.fold && folds == Folds::hinged)) {
      joint.node = held.size();
      held.push_back(joint.fold && folds != Folds::free);
    }
    return *joint.node;
  };
  std::vector<Ends> ends;
  ends.reserve(plates.size());
  for (const Plate& plate : plates) ends.push_back({node_at(plate.from), node_at(plate.to)});
  const std::vector<std::size_t> places = elimination_order(ends, held.size());
  nodes_.resize(held.size());
  for (std::size_t i = 0; i < held.size(); ++i) nodes_[places[i]].held = held[i];

  elements_.reserve(plates.size());
  for (std::size_t i = 0; i < plates.size(); ++i) {
    Plate plate = plates[i];
    Ends nodes{places[ends[i][0]], places[ends[i][1]]};
    if (nodes[0] > nodes[1]) {
      std::swap(nodes[0], nodes[1]);
      std::swap(plate.from, plate.to);
    }
    const Point span = plate.to - plate.from;
    const int count =
        std::clamp(static_cast<int>(std::ceil(strips_in_widest * length(span) / widest)),
                   fewest_strips, most_strips);
    const auto across = [&](std::size_t node) { return nodes_[node].held ? Point{} : unit(span); };
    elements_.push_back(
        {plate_strips(plate, count, poisson, stress), nodes, {across(nodes[0]), across(nodes[1])}});
  }
  lay_out();
}

// Numbers the blocks that the plates fill, and those that elimination fills in.
void StripModel::lay_out() {
  std::size_t count = nodes_.size();
  std::vector<std::map<std::size_t, std::size_t>> columns(nodes_.size());
  const auto block_at = [&](std::size_t row, std::size_t column) {
    if (row == column) return row;
    const auto [entry, added] = columns[column].try_emplace(row, count);
    if (added) ++count;
    return entry->second;
  };
  for (Element& element : elements_) element.link = block_at(element.nodes[1], element.nodes[0]);
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    for (const auto& [row, link] : columns[i]) {
      nodes_[i].links.push_back(link);
      for (const auto& other : columns[i]) {
        if (other.first <= row) nodes_[i].updates.push_back(block_at(row, other.first));
      }
    }
  }
  blocks_.resize(count);
}

// The node's own block becomes L D L', and each link is multiplied by the inverse of L'.
void StripModel::eliminate(std::size_t node, StripPivots& found) {
  const auto& [held, links, updates] = nodes_[node];
  Matrix4d own = blocks_[node];
  if (held) own(0, 0) = own(1, 1) = 1;
  const auto sweep = [](Matrix4d& block, int pivot, const Vector4d& lower) {
    for (int column = pivot + 1; column < 4; ++column)
      block.col(column) -= lower(column) * block.col(pivot);
  };
  Vector4d flexibility;
#pragma GCC unroll 4
  for (int i = 0; i < 4; ++i) {
    if (!(own(i, i) > 0)) ++found.negative;
    found.multiply(own(i, i));
    flexibility(i) = 1 / own(i, i);
    const Vector4d lower = own.col(i) * flexibility(i);
    sweep(own, i, lower);
    for (const std::size_t link : links) sweep(blocks_[link], i, lower);
  }
  auto update = updates.begin();
  for (std::size_t row = 0; row < links.size(); ++row) {
    const Matrix4d scaled = blocks_[links[row]] * flexibility.asDiagonal();
    for (std::size_t column = 0; column <= row; ++column) {
      const Matrix4d& other = blocks_[links[column]];
      Matrix4d& block = blocks_[*update++];
      for (int j = 0; j < 4; ++j) {
        block.col(j) -= (scaled.col(0) * other(j, 0) + scaled.col(1) * other(j, 1)) +
                        (scaled.col(2) * other(j, 2) + scaled.col(3) * other(j, 3));
      }
    }
  }
}

StripPivots StripModel::pivots(double half_wavelength, double factor) {
  const double k = std::numbers::pi / half_wavelength;
  const double load = factor / modulus_;
  StripPivots found;
  for (Matrix4d& block : blocks_) block.setZero();
  for (const auto& [strips, nodes, across, link] : elements_) {
    const EdgeStiffness edges = edge_stiffness(strips, k, load, found);
    add_turned(blocks_[nodes[0]], edges.near, across[0], across[0]);
    add_turned(blocks_[nodes[1]], edges.far, across[1], across[1]);
    add_turned(blocks_[link], edges.link, across[1], across[0]);
    // A plate may be so narrow that its ends are joined to each other.
    if (nodes[0] == nodes[1])
      add_turned(blocks_[link], edges.link.transposed(), across[0], across[1]);
  }
  for (std::size_t node = 0; node < nodes_.size(); ++node) eliminate(node, found);
  return found;
}

}  // namespace flexura::detail
