// flexura-frame MODEL: pushes a plane frame under displacement control, and prints CSV.
// It is an example of a host for flexura::element, and docs/element.md walks through it.
#include <Eigen/LU>
#include <cmath>
#include <cstdio>
#include <fstream>

#include "model.hpp"

namespace frame {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;
using Vector6 = Eigen::Matrix<double, 6, 1>;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

std::optional<flexura::LimitReached> limit_of(const flexura::PlaneElement& element) {
  for (std::size_t i = 0; i < element.points(); ++i) {
    if (const auto limit = element.point(i).limit) return limit;
  }
  return std::nullopt;
}

class Pushover {
 public:
  explicit Pushover(Model model)
      : model_(std::move(model)), moved_(VectorXd::Zero(model_.load.size())) {}

  bool run() {
    std::puts("displacement,load_factor,residuals");
    for (int step = 1; step <= model_.steps; ++step) {
      if (!advance(model_.target * step / model_.steps, 0)) return false;
      for (const Member& member : model_.members) {
        if (const auto limit = limit_of(member.element)) {
          std::fprintf(stderr, "%s has passed its strain limit\n",
                       std::string(limit->material).c_str());
          return true;
        }
      }
    }
    return true;
  }

 private:
  // A step that fails is thrown away, and taken as two.
  bool advance(double to, int halvings) {
    const VectorXd before = moved_;
    const double factor = factor_;
    const bool converged = iterate(to);
    for (Member& member : model_.members)
      converged ? member.element.commit() : member.element.revert();
    if (converged) return true;
    moved_ = before;
    factor_ = factor;
    return halvings < 12 && advance((before[model_.control] + to) / 2, halvings + 1) &&
           advance(to, halvings + 1);
  }

  // Newton's method on the displacements and the load factor together. A residual is the root of
  // the work that the next correction would do, over that of the loads.
  bool iterate(double to) {
    const Eigen::Index size = moved_.size();
    std::vector<double> residuals;
    for (int count = 0; count < 15; ++count) {
      MatrixXd matrix = MatrixXd::Zero(size + 1, size + 1);
      VectorXd unbalanced(size + 1);
      unbalanced << factor_ * model_.load, to - moved_[model_.control];
      matrix.col(size).head(size) = -model_.load;
      matrix(size, model_.control) = 1;
      for (const auto& [element, freedoms] : model_.members) {
        matrix(freedoms, freedoms) += Matrix6(element.stiffness().front().data());
        unbalanced(freedoms) -= Vector6(element.forces().data());
      }
      for (const Eigen::Index held : model_.held) {
        matrix.row(held) = VectorXd::Unit(size + 1, held);
        unbalanced[held] = 0;
      }
      const VectorXd change = matrix.partialPivLu().solve(unbalanced);
      if (!change.allFinite()) return false;
      if (count > 0) {
        const double work = std::abs(change.head(size).dot(unbalanced.head(size)));
        residuals.push_back(std::sqrt(work / std::abs(factor_ * model_.load.dot(moved_))));
        if (residuals.back() < 1e-10) break;
      }
      moved_ += change.head(size);
      factor_ += change[size];
      for (auto& [element, freedoms] : model_.members) {
        flexura::PlaneElement::Vector own;
        Eigen::Map<Vector6>(own.data()) = moved_(freedoms);
        if (!element.set_trial(own)) return false;
      }
    }
    if (!(residuals.back() < 1e-10)) return false;
    std::printf("%.9g,%.9g,", to, factor_);
    for (const double& residual : residuals)
      std::printf("%.2e%c", residual, &residual == &residuals.back() ? '\n' : ' ');
    return true;
  }

  Model model_;
  VectorXd moved_;
  double factor_ = 0;
};

}  // namespace
}  // namespace frame

int main(int argc, char** argv) try {
  std::ifstream file(argc == 2 ? argv[1] : "");
  if (!file)
    throw flexura::InputError("",
                              "give a model that can be read, such as examples/frames/portal.txt");
  if (frame::Pushover(frame::read_model(file)).run()) return std::fflush(stdout) == 0 ? 0 : 2;
  std::fputs(
      "no solution: the frame is a mechanism, or the load does not move the pushed freedom\n",
      stderr);
  return 3;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 2;
}
