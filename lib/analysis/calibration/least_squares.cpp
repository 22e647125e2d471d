// Ceres writes to stderr if a start, a Jacobian or a run of steps fails, or a number is not finite.
// It is kept from all of these, since to silence glog would silence it in a user's program too.
#include "analysis/calibration/least_squares.hpp"

#include <ceres/covariance.h>
#include <ceres/evaluation_callback.h>
#include <ceres/loss_function.h>
#include <ceres/normal_prior.h>
#include <ceres/problem.h>
#include <ceres/solver.h>

#include <algorithm>

#include "flexura/error.hpp"

namespace flexura::detail {
namespace {

using Eigen::ArrayXd;

// A model gives all its residuals at once, but Ceres applies a loss to each on its own. So this
// evaluates the model before each of Ceres' passes, and each Row then reads its share.
struct Evaluation final : ceres::EvaluationCallback {
  const LeastSquares& fit;
  ceres::HuberLoss loss{fit.outlier};
  Values sizes, x, least, most;  // Ceres varies x, which is each unknown over its size.
  Values evaluated_at;
  ArrayXd residuals;              // Empty where the values make no sense.
  std::vector<ArrayXd> jacobian;  // By columns.

  Evaluation(const LeastSquares& to_fit, const std::vector<Unknown>& unknowns) : fit(to_fit) {
    for (const Unknown& unknown : unknowns) {
      sizes.push_back(std::max(std::abs(unknown.value), unknown.usual));
      x.push_back(unknown.value / sizes.back());
      least.push_back(unknown.least / sizes.back());
      most.push_back(unknown.most / sizes.back());
    }
    PrepareForEvaluation(false, true);
  }

  [[nodiscard]] ArrayXd residuals_at(Values at) const try {
    // Sums of squares of these cannot overflow. NaN fails the test too.
    const auto modest = [](const Values& all) {
      return std::ranges::all_of(all, [](double value) { return std::abs(value) < 1e50; });
    };
    if (!modest(at) || !modest(fit.weights)) return {};
    for (std::size_t j = 0; j < at.size(); ++j) at[j] *= sizes[j];
    const Values found = fit.residuals(at);
    if (!modest(found) || found.size() != fit.weights.size()) return {};
    return ArrayXd::Map(found.data(), std::ssize(found));
  } catch (const InputError&) {
    return {};
  }

  [[nodiscard]] std::vector<ArrayXd> residuals_at_each(const std::vector<Values>& places) const {
    std::vector<ArrayXd> found(places.size());
    const auto solve = [&](std::size_t i) -> Keep {
      found[i] = residuals_at(places[i]);
      return [] {};
    };
    fit.loop({places.size(), "solves", solve});
    return found;
  }

  // Where the model fails on one side of an unknown, the other must do.
  [[nodiscard]] std::vector<ArrayXd> slopes() const {
    std::vector<ArrayXd> sums(x.size(), ArrayXd::Zero(residuals.size()));
    std::vector<int> sides(x.size());
    const auto nudge = [&](std::size_t j) {
      return fit.effort.step * std::max(std::abs(x[j]), 1.0);
    };
    for (const double sign : {1.0, -1.0}) {
      std::vector<std::size_t> moved;
      std::vector<Values> places;
      for (std::size_t j = 0; j < x.size(); ++j) {
        if (sides[j] > 0 && !fit.effort.central) continue;
        moved.push_back(j);
        places.emplace_back(x)[j] += sign * nudge(j);
      }
      const std::vector<ArrayXd> there = residuals_at_each(places);
      for (std::size_t i = 0; i < moved.size(); ++i) {
        if (there[i].size() == 0) continue;
        sums[moved[i]] += (there[i] - residuals) / (sign * nudge(moved[i]));
        ++sides[moved[i]];
      }
    }
    for (std::size_t j = 0; j < x.size(); ++j) sums[j] /= std::max(sides[j], 1);
    return sums;
  }

  // So that every unknown has its slopes.
  void lift_bounds() { least = most = Values(x.size(), HUGE_VAL); }

  // The weights as the loss leaves them.
  [[nodiscard]] ArrayXd weights() const {
    const ArrayXd share = (fit.outlier / residuals.abs()).min(1);
    return share * ArrayXd::Map(fit.weights.data(), share.size());
  }

  void PrepareForEvaluation(bool with_jacobian, bool /*new_point*/) override {
    if (x != evaluated_at) residuals = residuals_at_each({x}).front();
    evaluated_at = x;
    if (!with_jacobian || residuals.size() == 0) return;
    jacobian = slopes();
    for (std::size_t j = 0; j < x.size(); ++j) {
      ArrayXd& column = jacobian[j];
      // Ceres only clips a step to the bounds, which spoils it for the other unknowns too. So one
      // that the gradient presses against its bound is left out of the step.
      if (x[j] != least[j] && x[j] != most[j]) continue;
      const double gradient = (weights() * residuals * column).sum();
      if (x[j] == (gradient > 0 ? least[j] : most[j])) column.setZero();
    }
  }
};

struct Row final : ceres::CostFunction {
  const Evaluation& all;
  Eigen::Index index;

  Row(const Evaluation& model, Eigen::Index row) : all(model), index(row) {
    set_num_residuals(1);
    mutable_parameter_block_sizes()->push_back(static_cast<int>(all.x.size()));
  }

  bool Evaluate(const double* const* /*x*/, double* residual, double** slopes) const override {
    if (all.residuals.size() == 0) return false;
    *residual = all.residuals[index];
    if (slopes == nullptr) return true;
    for (std::size_t j = 0; j < all.x.size(); ++j) slopes[0][j] = all.jacobian[j][index];
    return true;
  }
};

ceres::Problem problem_of(Evaluation& model) {
  ceres::Problem problem({.evaluation_callback = &model});
  for (const double weight : model.fit.weights) {
    auto* loss = new ceres::ScaledLoss(&model.loss, weight, ceres::DO_NOT_TAKE_OWNERSHIP);
    problem.AddResidualBlock(new Row(model, problem.NumResidualBlocks()), loss, model.x.data());
  }
  return problem;
}

// Neighbours that miss alike say no more than one point does. So their pulls on an unknown are
// summed in runs before they are squared (Liang and Zeger, 1986).
double variance_of_runs(const ArrayXd& pulls) {
  constexpr Eigen::Index runs = 30;
  const Eigen::Index length = pulls.size() / runs + 1;
  double variance = 0;
  for (Eigen::Index first = 0; first < pulls.size(); first += length)
    variance += std::pow(pulls.segment(first, std::min(length, pulls.size() - first)).sum(), 2);
  return variance;
}

}  // namespace

Values values_of(const std::vector<Unknown>& unknowns) {
  Values values(unknowns.size());
  std::ranges::transform(unknowns, values.begin(), &Unknown::value);
  return values;
}

Solution minimise(const LeastSquares& fit, std::vector<Unknown> start) {
  for (Unknown& u : start) u.value = std::min(std::max(u.value, u.least), u.most);
  Evaluation model(fit, start);
  const bool has_room = std::ranges::equal(model.least, model.most, std::less());
  if (model.residuals.size() == 0 || !has_room) return {start};
  ceres::Problem problem = problem_of(model);
  for (std::size_t j = 0; j < start.size(); ++j) {
    problem.SetParameterLowerBound(model.x.data(), static_cast<int>(j), model.least[j]);
    problem.SetParameterUpperBound(model.x.data(), static_cast<int>(j), model.most[j]);
  }
  ceres::Solver::Options options;
  options.logging_type = ceres::SILENT;
  options.linear_solver_type = ceres::DENSE_QR;
  options.max_num_iterations = fit.effort.iterations;
  options.max_num_consecutive_invalid_steps = options.max_num_iterations + 1;
  options.max_num_line_search_step_size_iterations = 0;  // Each would cost a Jacobian.
  options.function_tolerance = fit.effort.tolerance;
  options.parameter_tolerance = fit.effort.least_move;
  options.gradient_tolerance = 0;
  // Levenberg's damping, the same for every unknown, or one of little effect would leap to a bound.
  options.jacobi_scaling = false;
  options.min_lm_diagonal = options.max_lm_diagonal = 1;
  options.initial_trust_region_radius = fit.effort.first_radius;
  ceres::Solver::Summary summary;
  ceres::Solve(options, &problem, &summary);
  for (std::size_t j = 0; j < start.size(); ++j) start[j].value = model.x[j] * model.sizes[j];
  return {start, summary.final_cost, summary.termination_type == ceres::CONVERGENCE};
}

double cost_at(const LeastSquares& fit, const std::vector<Unknown>& at) {
  const Evaluation model(fit, at);
  if (model.residuals.size() == 0) return HUGE_VAL;
  return (model.weights() * model.residuals.square()).sum() / 2;
}

std::vector<Values> slopes_of(const LeastSquares& fit, const std::vector<Unknown>& at) {
  const Evaluation model(fit, at);
  if (model.residuals.size() == 0) return {};
  std::vector<Values> columns;
  for (ArrayXd column : model.slopes()) {
    column /= model.sizes[columns.size()];
    columns.emplace_back(column.begin(), column.end());
  }
  return columns;
}

// Ceres takes a weight for 1 / variance, but ours say nothing of the noise. So its covariance gives
// the influence of each point, whose own residual stands for its noise (the sandwich estimate).
std::vector<Uncertainty> uncertainty_of(const LeastSquares& fit, const std::vector<Unknown>& at) {
  const std::size_t n = at.size();
  std::vector<Uncertainty> found(n, {{}, Values(n)});
  Evaluation model(fit, at);
  if (model.residuals.size() == 0) return found;
  model.lift_bounds();
  ceres::Problem problem = problem_of(model);
  // A faint prior gives a huge variance to what the data do not fix, where Ceres would give none.
  constexpr double prior = 1e-11;
  const auto x = ceres::Vector::Map(model.x.data(), std::ssize(at));
  const ceres::Matrix stiffness = std::sqrt(prior) * ceres::Matrix::Identity(x.size(), x.size());
  problem.AddResidualBlock(new ceres::NormalPrior(stiffness, x), nullptr, model.x.data());
  ceres::Covariance covariance(
      {.algorithm_type = ceres::DENSE_SVD, .min_reciprocal_condition_number = 0});
  Values c(n * n);
  covariance.Compute(std::vector<const double*>{x.data()}, &problem);
  covariance.GetCovarianceBlock(x.data(), x.data(), c.data());

  const auto points = static_cast<double>(fit.weights.size());
  const double freedom = points / std::max(points - static_cast<double>(n), 1.0);
  const ArrayXd noise = model.residuals.square();
  for (std::size_t j = 0; j < n; ++j) {
    ArrayXd influence = ArrayXd::Zero(noise.size());
    for (std::size_t k = 0; k < n; ++k) {
      influence += c[j * n + k] * model.jacobian[k];
      found[j].correlations[k] = c[j * n + k] / std::sqrt(c[j * n + j] * c[k * n + k]);
    }
    influence *= model.weights();
    const double of_runs = fit.serial ? variance_of_runs(influence * model.residuals) : 0;
    influence = influence.square();
    // A point that fixes an unknown alone has no residual, so a quarter of the mean is a floor.
    const double variance =
        std::max({(influence * noise).sum(), influence.sum() * noise.mean() / 4, of_runs});
    const double error = std::sqrt(freedom * variance);
    // It is not determined if the prior holds it, or if its error is half its size.
    if (c[j * n + j] * prior < 1e-3 && error < 0.5)
      found[j].standard_error = error * model.sizes[j];
  }
  return found;
}

}  // namespace flexura::detail
