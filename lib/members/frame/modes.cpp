// Subspace iteration (Bathe, 1971) on the symmetric matrix sqrt(M) F sqrt(M), where F is the
// flexibility between the freedoms that have mass. Its eigenvalues are (T / 2 pi)^2.
#include "members/frame/modes.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <numbers>
#include <random>

namespace flexura::detail {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

class MassedFreedoms {
 public:
  explicit MassedFreedoms(Structure& structure)
      : structure_(structure), forces_(structure.masses().size()), moved_(forces_.size()) {
    for (std::size_t i = 0; i < forces_.size(); ++i) {
      if (structure.masses()[i] > 0 && !structure.equations().terms(i).empty())
        freedoms_.push_back(i);
    }
  }

  [[nodiscard]] Index size() const { return static_cast<Index>(freedoms_.size()); }
  [[nodiscard]] std::size_t freedom(Index i) const {
    return freedoms_[static_cast<std::size_t>(i)];
  }
  [[nodiscard]] double root_mass(Index i) const {
    return std::sqrt(structure_.masses()[freedom(i)]);
  }

  // F sqrt(M) x, at every freedom.
  const std::vector<double>& deflection(const VectorXd& x) {
    for (Index i = 0; i < size(); ++i) forces_[freedom(i)] = root_mass(i) * x[i];
    structure_.deflect(forces_, moved_);
    return moved_;
  }

  MatrixXd times(const MatrixXd& vectors) {
    MatrixXd product(size(), vectors.cols());
    for (Index j = 0; j < vectors.cols(); ++j) {
      deflection(vectors.col(j));
      for (Index i = 0; i < size(); ++i) product(i, j) = root_mass(i) * moved_[freedom(i)];
    }
    return product;
  }

 private:
  Structure& structure_;
  std::vector<std::size_t> freedoms_;
  std::vector<double> forces_;
  std::vector<double> moved_;
};

struct Eigenpairs {
  VectorXd values;  // From the greatest.
  MatrixXd vectors;
};

Eigenpairs greatest_eigenpairs(MassedFreedoms& matrix, Index wanted) {
  constexpr int most_iterations = 300;
  const Index count = std::min(matrix.size(), 2 * wanted + 8);
  std::minstd_rand random;
  MatrixXd product = MatrixXd::NullaryExpr(
      matrix.size(), count, [&] { return static_cast<double>(random() % 2001) - 1000; });
  Eigenpairs pairs;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const MatrixXd basis =
        product.householderQr().householderQ() * MatrixXd::Identity(matrix.size(), count);
    product = matrix.times(basis);
    const Eigen::SelfAdjointEigenSolver<MatrixXd> ritz(basis.transpose() * product);
    const MatrixXd turn = ritz.eigenvectors().rowwise().reverse();
    pairs = {ritz.eigenvalues().reverse(), basis * turn};
    product = product * turn;
    // The error of a value is about the square of that of its vector.
    bool converged = true;
    for (Index j = 0; j < wanted; ++j) {
      const double error = (product.col(j) - pairs.values[j] * pairs.vectors.col(j)).norm();
      converged &= error <= 1e-7 * pairs.values[j] + 1e-13 * pairs.values[0];
    }
    if (converged) break;
  }
  return pairs;
}

Vector3 mass_shares_of(const MassedFreedoms& massed, const VectorXd& vector, bool spatial) {
  const std::span<const Freedom> own = node_freedoms(spatial);
  NodeValues excited = {};
  NodeValues total = {};
  for (Index i = 0; i < massed.size(); ++i) {
    const std::size_t axis = index_of(own[massed.freedom(i) % own.size()]);
    excited[axis] += massed.root_mass(i) * vector[i];
    total[axis] += massed.root_mass(i) * massed.root_mass(i);
  }
  Vector3 shares = {};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (total[axis] > 0) shares[axis] = excited[axis] * excited[axis] / total[axis];
  }
  return shares;
}

// A mode that only turns its nodes has a greatest rotation of 1 instead.
std::vector<NodeValues> scaled_shape(std::vector<NodeValues> shape, double size) {
  std::array<double, 2> greatest = {};
  for (const NodeValues& node : shape) {
    for (std::size_t i = 0; i < node.size(); ++i) {
      if (std::abs(node[i]) > std::abs(greatest[i / 3])) greatest[i / 3] = node[i];
    }
  }
  const bool translates = std::abs(greatest[0]) > 1e-9 * size * std::abs(greatest[1]);
  for (NodeValues& node : shape) {
    for (double& value : node) value /= greatest[translates ? 0 : 1];
  }
  return shape;
}

}  // namespace

NodeValues node_values(const FrameModel& model, std::span<const double> values, std::size_t node) {
  NodeValues own = {};
  for (const Freedom freedom : node_freedoms(model.spatial))
    own[index_of(freedom)] = values[freedom_number(model, node, freedom)];
  return own;
}

std::vector<NodeValues> by_node(const FrameModel& model, std::span<const double> values) {
  std::vector<NodeValues> nodes(model.nodes.size());
  for (std::size_t node = 0; node < nodes.size(); ++node)
    nodes[node] = node_values(model, values, node);
  return nodes;
}

std::vector<FrameMode> modes_of(Structure& structure, const FrameModel& model, int count) {
  MassedFreedoms massed(structure);
  const Index wanted = std::min<Index>(count, massed.size());
  if (wanted == 0) return {};
  structure.stands(false);
  const Eigenpairs pairs = greatest_eigenpairs(massed, wanted);
  std::vector<FrameMode> modes;
  // Masses that are tied together have fewer modes than freedoms, and the rest are rounding.
  for (Index j = 0; j < wanted && pairs.values[j] > 1e-13 * pairs.values[0]; ++j) {
    modes.push_back({2 * std::numbers::pi * std::sqrt(pairs.values[j]),
                     mass_shares_of(massed, pairs.vectors.col(j), model.spatial),
                     scaled_shape(by_node(model, massed.deflection(pairs.vectors.col(j))),
                                  size_of_frame(model))});
  }
  return modes;
}

}  // namespace flexura::detail
