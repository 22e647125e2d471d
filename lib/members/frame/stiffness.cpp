#include "members/frame/stiffness.hpp"

#include <Eigen/Eigenvalues>
#include <random>

namespace flexura::detail {

FrameStiffness::FrameStiffness(const FrameModel& model, const FrameLoads& pushed,
                               const Equations& equations, Members& members)
    : equations_(&equations),
      values_(equations.pattern().values()),
      work_(equations.pattern().longest_column * equations.pattern().size *
            equations.pattern().height),
      loads_(equations.pattern().equations()),
      solution_(loads_.size()) {
  add_member_shares(model, members);
  for (const Freedom freedom : node_freedoms(model.spatial)) {
    for (std::size_t node = 0; node < model.nodes.size(); ++node) {
      const std::size_t own = freedom_number(model, node, freedom);
      const double mass = model.nodes[node].mass[index_of(freedom)];
      if (mass != 0) equations.add_shares(masses_, own, own, 0, mass);
    }
    for (const FrameSpring& spring : model.springs) {
      const double k = spring.stiffness[index_of(freedom)];
      const std::size_t own = freedom_number(model, spring.node, freedom);
      equations.add_shares(springs_, own, own, 0, k);
      if (!spring.other) continue;
      const std::size_t other = freedom_number(model, *spring.other, freedom);
      equations.add_shares(springs_, other, other, 0, k);
      equations.add_shares(springs_, own, other, 0, -k);
      equations.add_shares(springs_, other, own, 0, -k);
    }
  }
  const TilePattern& pattern = equations.pattern();
  for (std::size_t i = 0; i < loads_.size(); ++i) {
    if (i % pattern.height < pattern.size && !equations.freedom(i))
      springs_.push_back({pattern.place(i, i)});
  }
  assemble(members, {.geometric = false});
  hold_idle_rotations(model, pushed);
  assemble(members, {.geometric = false});
  for (std::size_t i = 0; i < loads_.size(); ++i)
    elastic_diagonal_.push_back(equations.freedom(i) ? values_[pattern.place(i, i)] : 0);
}

void FrameStiffness::add_member_shares(const FrameModel& model, const Members& members) {
  const std::size_t size = node_freedoms(model.spatial).size();
  for (std::size_t member = 0; member < model.members.size(); ++member) {
    const auto freedom = [&](std::size_t i) {
      return model.members[member].nodes[i / size] * size + i % size;
    };
    for (std::size_t j = 0; j < 2 * size; ++j) {
      for (std::size_t i = 0; i < 2 * size; ++i) {
        const auto [from, sign] = members.entry(member, static_cast<int>(i), static_cast<int>(j));
        equations_->add_shares(members_, freedom(i), freedom(j), from, sign);
      }
    }
  }
}

// Where every member is pinned, as in a truss, a node can turn with no effect on anything. That is
// no mechanism unless a moment turns it. A spring that is in the matrix alone keeps it still.
void FrameStiffness::hold_idle_rotations(const FrameModel& model, const FrameLoads& pushed) {
  const TilePattern& pattern = equations_->pattern();
  std::vector<double> moments(equations_->freedoms());
  for (const FrameLoads* loads : {&model.loads, &pushed}) {
    for (const NodeLoad& load : loads->nodes) {
      for (const Freedom freedom : node_freedoms(model.spatial))
        moments[freedom_number(model, load.node, freedom)] += load.load[index_of(freedom)];
    }
  }
  equations_->gather(moments, loads_);
  const double stiff = values_.empty() ? 1 : std::max(1.0, *std::ranges::max_element(values_));

  for (std::size_t node = 0; node < model.nodes.size(); ++node) {
    std::vector<std::size_t> turns;  // Its own equations of rotation, which share a tile.
    for (const Freedom freedom : node_freedoms(model.spatial)) {
      const std::size_t own = freedom_number(model, node, freedom);
      for (const FreedomShare& term : equations_->terms(own)) {
        if (is_rotation(freedom) && equations_->freedom(term.number) == own)
          turns.push_back(term.number);
      }
    }
    const auto count = static_cast<int>(turns.size());
    const auto place = [&](int i, int j) {
      return pattern.place(turns[static_cast<std::size_t>(i)], turns[static_cast<std::size_t>(j)]);
    };
    if (count == 0) continue;
    Eigen::MatrixXd block(count, count);
    Eigen::VectorXd moment(count);
    for (int i = 0; i < count; ++i) {
      moment[i] = loads_[turns[static_cast<std::size_t>(i)]];
      for (int j = 0; j <= i; ++j) block(i, j) = block(j, i) = values_[place(i, j)];
    }
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> axes(block);
    const double greatest = axes.eigenvalues()[count - 1];
    for (int k = 0; k < count && axes.eigenvalues()[k] <= 1e-14 * greatest; ++k) {
      const Eigen::VectorXd axis = axes.eigenvectors().col(k);
      if (std::abs(axis.dot(moment)) > 1e-9 * moment.norm()) continue;
      for (int i = 0; i < count; ++i) {
        for (int j = 0; j < count; ++j)
          springs_.push_back(
              {place(i, j), 0, (greatest > 0 ? greatest : stiff) * axis[i] * axis[j]});
      }
    }
  }
}

void FrameStiffness::assemble(Members& members, const Form& form) {
  std::ranges::fill(values_, 0);
  const double* terms = members.stiffness(form.geometric, form.per_velocity);
  for (const Share& share : members_) values_[share.to] += share.factor * terms[share.from];
  for (const Share& spring : springs_) values_[spring.to] += spring.factor;
  for (const Share& mass : masses_) values_[mass.to] += form.per_mass * mass.factor;
  if (!form.propped) return;
  std::vector<Share> prop;
  equations_->add_shares(prop, *form.propped, *form.propped, 0, prop_stiffness(*form.propped));
  for (const Share& share : prop) values_[share.to] += share.factor;
}

void FrameStiffness::factorise(Members& members, const Form& form) {
  assemble(members, form);
  negatives_ = factorise_tiles(equations_->pattern(), values_.data(), work_.data());
  form_ = form;
}

double FrameStiffness::solve(std::span<const double> forces, std::span<double> movements) {
  equations_->gather(forces, loads_);
  solution_ = loads_;
  solve_tiles(equations_->pattern(), values_.data(), solution_.data());
  equations_->spread(solution_, movements);
  double work = 0;
  for (std::size_t i = 0; i < loads_.size(); ++i) work += std::abs(loads_[i] * solution_[i]);
  return work;
}

double FrameStiffness::prop_stiffness(std::size_t freedom) const {
  const FreedomShare& first = equations_->terms(freedom).front();
  return elastic_diagonal_[first.number] / (first.factor * first.factor);
}

// Inverse iteration finds the softest way to move. Its stiffness, over that of the same freedoms
// taken one at a time, is rounding alone in a mechanism. A column of 1,000 elements has 5e-13.
std::optional<std::vector<double>> FrameStiffness::mechanism(Members& members) {
  constexpr double rounding = 2e-15;
  const TilePattern& pattern = equations_->pattern();
  const auto movements = [&] {
    std::vector<double> moved(equations_->freedoms());
    equations_->spread(solution_, moved);
    return moved;
  };
  assemble(members, {.geometric = false});
  form_.reset();
  std::minstd_rand random;
  std::ranges::fill(solution_, 0);
  for (std::size_t i = 0; i < loads_.size(); ++i) {
    if (!equations_->freedom(i)) continue;
    if (!(elastic_diagonal_[i] > 0)) {
      std::ranges::fill(solution_, 0);
      solution_[i] = 1;
      return movements();
    }
    values_[pattern.place(i, i)] *= 1 + rounding;
    solution_[i] = (1 + static_cast<double>(random() % 1000)) / std::sqrt(elastic_diagonal_[i]);
  }
  factorise_tiles(pattern, values_.data(), work_.data());

  double growth = 0;
  for (int iteration = 0; iteration < 3; ++iteration) {
    const auto norm = [&] {
      double sum = 0;
      for (std::size_t i = 0; i < loads_.size(); ++i)
        sum += elastic_diagonal_[i] * solution_[i] * solution_[i];
      return std::sqrt(sum);
    };
    const double before = norm();
    if (before == 0) return std::nullopt;
    for (std::size_t i = 0; i < loads_.size(); ++i) solution_[i] *= elastic_diagonal_[i] / before;
    solve_tiles(pattern, values_.data(), solution_.data());
    growth = norm();
  }
  if (growth * rounding < 0.1) return std::nullopt;
  return movements();
}

}  // namespace flexura::detail
