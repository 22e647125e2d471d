#include "members/frame/structure.hpp"

#include <numeric>

#include "members/frame/frame_members.hpp"

namespace flexura::detail {
namespace {

constexpr double fine_still_share = 1e-3;

std::vector<double> loads_on_nodes(const FrameModel& model, const FrameLoads& loads) {
  std::vector<double> forces(model.nodes.size() * node_freedoms(model.spatial).size());
  for (const NodeLoad& load : loads.nodes) {
    for (const Freedom freedom : node_freedoms(model.spatial))
      forces[freedom_number(model, load.node, freedom)] += load.load[index_of(freedom)];
  }
  return forces;
}

const FrameLoads& pushed_loads_of(const std::optional<FramePushover>& pushover) {
  static const FrameLoads none;
  return pushover ? pushover->loads : none;
}

}  // namespace

Structure::Structure(const FrameModel& model, const std::optional<FramePushover>& pushover)
    : equations_(std::make_shared<const Equations>(model)),
      members_(members_of(model, pushed_loads_of(pushover))),
      stiffness_(model, pushed_loads_of(pushover), *equations_, members()),
      held_loads_(loads_on_nodes(model, model.loads)),
      pushed_loads_(loads_on_nodes(model, pushed_loads_of(pushover))) {
  const double size = size_of_frame(model);
  for (const FrameNode& node : model.nodes) {
    for (const Freedom freedom : node_freedoms(model.spatial)) {
      masses_.push_back(node.mass[index_of(freedom)]);
      per_size_.push_back(is_rotation(freedom) ? 1 : 1 / size);
      axes_.push_back(index_of(freedom));
    }
  }
  for (const FrameSpring& spring : model.springs) {
    for (const Freedom freedom : node_freedoms(model.spatial)) {
      Spring own{
          freedom_number(model, spring.node, freedom), {}, spring.stiffness[index_of(freedom)]};
      if (spring.other) own.other = freedom_number(model, *spring.other, freedom);
      if (own.stiffness != 0) springs_.push_back(own);
    }
  }
  if (pushover) pushed_ = freedom_number(model, pushover->node, pushover->freedom);
  const Values zeros(masses_.size());
  now_ = committed_ = {zeros, zeros, zeros};
  unbalanced_ = start_ = step_ = scratch_ = per_load_factor_ = zeros;
}

void Structure::set_damping(const Damping& damping) {
  mass_damping_ = damping.mass;
  // A fibre may pass a kink while its section is still. That hardly changes its stress, but damping
  // on the tangent would then be out by a whole fibre's share.
  still_share_ = damping.committed != 0 ? fine_still_share : 1;
  members().set_damping(damping.initial, damping.committed);
}

Convergence Structure::solve(const FrameLoading& loading) {
  const bool must_stand = loading.time_step == 0 && !loading.pushed_to;
  Convergence convergence = Convergence::gave_up;
  for (const Care care : {Care::quick, Care::downhill}) {
    const Convergence before = convergence;
    begin(loading, care);
    convergence = find_equilibrium(*this, care);
    if (convergence == Convergence::converged && must_stand && !stands(false))
      convergence = Convergence::unstable;
    if (convergence == Convergence::converged && passed_fold()) convergence = Convergence::gave_up;
    if (convergence == Convergence::converged) break;
    if (convergence == Convergence::gave_up && before == Convergence::unstable)
      convergence = before;
  }
  return convergence;
}

// Beyond the furthest that the pushed freedom can go, more load moves it back. Equilibria there are
// on another part of the path, to which a long step can leap.
bool Structure::passed_fold() const {
  if (!loading_.pushed_to || !stiffness_.positive_definite()) return false;
  return per_load_factor_[pushed_.value_or(0)] * first_response_ < 0;
}

void Structure::begin(const FrameLoading& loading, Care care) {
  const bool stiffened = care == Care::downhill || loading.reverses;
  if (!at_commit_ || stiffened) return_to_commit(stiffened);
  at_commit_ = false;
  loading_ = loading;
  progress_ = {.care = care};
  members().set_loads(loading.held_share, now_.load_factor);
  follow_newmark();
}

void Structure::return_to_commit(bool stiffened) {
  now_ = committed_;
  members().revert(stiffened);
  at_commit_ = true;
  factors_are_stale_ = true;
}

void Structure::revert() {
  return_to_commit(false);
  loading_ = committed_loading_;
}

void Structure::commit() {
  members().commit();
  committed_ = now_;
  committed_loading_ = loading_;
  at_commit_ = true;
  // Past this, it no longer changes what counts as still.
  if (still_strain(greatest_strain_) < still_strain(1))
    greatest_strain_ = std::max(greatest_strain_, members().greatest_strain());
}

// With the average acceleration, which has gamma = 1/2 and beta = 1/4.
void Structure::follow_newmark() {
  if (loading_.time_step == 0) return;
  const double rate = 2 / loading_.time_step;
  for (std::size_t i = 0; i < masses_.size(); ++i) {
    const double moved = now_.displacements[i] - committed_.displacements[i];
    now_.velocities[i] = rate * moved - committed_.velocities[i];
    now_.accelerations[i] =
        rate * (now_.velocities[i] - committed_.velocities[i]) - committed_.accelerations[i];
  }
}

void Structure::find_unbalanced(bool dynamic) {
  for (std::size_t i = 0; i < masses_.size(); ++i)
    unbalanced_[i] = loading_.held_share * held_loads_[i] + now_.load_factor * pushed_loads_[i];
  if (dynamic) {
    const NodeValues ground{loading_.ground[0], loading_.ground[1], loading_.ground[2]};
    for (std::size_t i = 0; i < masses_.size(); ++i) {
      unbalanced_[i] -= masses_[i] * (ground[axes_[i]] + now_.accelerations[i] +
                                      mass_damping_ * now_.velocities[i]);
    }
  }
  for (const auto& [freedom, other, stiffness] : springs_) {
    const double force =
        stiffness * (now_.displacements[freedom] - (other ? now_.displacements[*other] : 0));
    unbalanced_[freedom] -= force;
    if (other) unbalanced_[*other] += force;
  }
  members().subtract_forces(unbalanced_, dynamic ? now_.velocities : std::span<const double>());
}

std::span<const double> Structure::reactions() {
  find_unbalanced(false);
  equations_->find_reactions(unbalanced_, scratch_);
  for (const auto& [freedom, other, stiffness] : springs_) {
    if (!other) scratch_[freedom] -= stiffness * now_.displacements[freedom];
  }
  return scratch_;
}

// The factors serve again for as long as the corrections shrink fast.
void Structure::prepare_factors(Tangent tangent) {
  const double rate = loading_.time_step == 0 ? 0 : 2 / loading_.time_step;
  const FrameStiffness::Form form{.geometric = tangent != Tangent::stable,
                                  .per_velocity = rate,
                                  .per_mass = rate * (rate + mass_damping_),
                                  .propped = loading_.pushed_to ? pushed_ : std::nullopt};
  if (tangent != Tangent::current) members().linearise(tangent);
  if (factors_are_stale_ || progress_.care == Care::downhill || stiffness_.form() != form)
    stiffness_.factorise(members(), form);
  factors_are_stale_ = false;
}

// The correction is a + (the change of load factor) b, and must put the pushed freedom in its place
// (Batoz and Dhatt, 1979). That freedom has a stiff spring in the matrix, which is therefore not
// singular at a peak or on a plateau, and a force that cancels the spring's. Returns the work.
double Structure::solve_for_load_factor() {
  const std::size_t pushed = pushed_.value_or(0);
  const double gap = loading_.pushed_to.value_or(0) - now_.displacements[pushed];
  scratch_ = pushed_loads_;
  members().add_pushed_loads(scratch_);
  stiffness_.solve(scratch_, per_load_factor_);
  if (first_response_ == 0) first_response_ = per_load_factor_[pushed];
  unbalanced_[pushed] += stiffness_.prop_stiffness(pushed) * gap;
  double work = stiffness_.solve(unbalanced_, step_);

  const double change = (gap - step_[pushed]) / per_load_factor_[pushed];
  for (std::size_t i = 0; i < step_.size(); ++i) {
    step_[i] += change * per_load_factor_[i];
    work += std::abs(change * change * per_load_factor_[i] * scratch_[i]);
  }
  now_.load_factor += change;
  members().set_loads(loading_.held_share, now_.load_factor);
  return work;
}

// The greatest rotation, or translation over the size of the frame.
double Structure::reach_of(std::span<const double> movements) const {
  double reach = 0;
  for (std::size_t i = 0; i < movements.size(); ++i)
    reach = std::max(reach, std::abs(movements[i]) * per_size_[i]);
  return reach;
}

// The error that is left, once the correction is taken, is a small share of the correction itself.
bool Structure::is_negligible(double work) const {
  constexpr double tolerance = 1e-7;
  const double allowed = tolerance * tolerance * members_->work();
  if (work <= allowed) return true;
  // Members that are very stiff can leave more rounding than that.
  const bool stalls = progress_.iteration > 3 && work > progress_.work / 2;
  if (stalls && work <= 1e4 * allowed) return true;
  return std::isfinite(work) && reach_of(step_) <= std::max(1e-17, 1e-12 * reach_of(start_));
}

Correction Structure::plan(Tangent tangent) {
  prepare_factors(tangent);
  find_unbalanced(loading_.time_step > 0);
  const double work =
      loading_.pushed_to ? solve_for_load_factor() : stiffness_.solve(unbalanced_, step_);
  start_ = now_.displacements;

  const bool first = progress_.iteration == 0;
  Correction correction{.prescribed = first && loading_.pushed_to.has_value(),
                        .stable = stiffness_.positive_definite()};
  // Every section is evaluated once in each step, or one could creep along an old tangent.
  const double still =
      first ? no_strain : still_strain(std::max(greatest_strain_, progress_.strain));
  // The periods come from the tangents under the whole of the held loads, which must be fresh.
  const bool ends_held = loading_.held_share == 1 && loading_.time_step == 0 && !loading_.pushed_to;
  const double stiller = std::max(no_strain, (ends_held ? fine_still_share : still_share_) * still);
  correction.strain = members().plan(step_, stiller);
  if (!std::isfinite(work)) correction.strain = work;
  // A section that sits on a jump in stress has no exact equilibrium, and only rocks across it.
  const bool rocks = progress_.iteration > 100 && correction.strain <= 300 * still;
  correction.negligible = (correction.strain <= stiller || rocks) && is_negligible(work);
  // Many whole turns, or many times the size of the frame.
  constexpr double absurd_reach = 100;
  correction.runs_away = progress_.iteration > 1 && reach_of(start_) > absurd_reach;

  factors_are_stale_ = first || work > progress_.work / 10;
  if (first) progress_.strain = correction.strain;
  progress_.work = work;
  ++progress_.iteration;
  return correction;
}

void Structure::go(double fraction) {
  for (std::size_t i = 0; i < step_.size(); ++i)
    now_.displacements[i] = start_[i] + fraction * step_[i];
  follow_newmark();
  members().go(fraction);
}

double Structure::slope() {
  find_unbalanced(loading_.time_step > 0);
  return members().slope() -
         std::inner_product(step_.begin(), step_.end(), unbalanced_.begin(), 0.0);
}

void Structure::settle() {
  for (std::size_t i = 0; i < step_.size(); ++i) now_.displacements[i] = start_[i] + step_[i];
  follow_newmark();
  members().settle();
}

bool Structure::stands(bool propped) {
  const FrameStiffness::Form form{.propped = propped ? pushed_ : std::nullopt};
  stiffness_.factorise(members(), form);
  factors_are_stale_ = !stiffness_.positive_definite();
  return stiffness_.positive_definite() || stands_if_unloading(form);
}

bool Structure::step_was_stable() {
  const std::optional<FrameStiffness::Form> form = stiffness_.form();
  return !form || stiffness_.positive_definite() || stands_if_unloading(*form);
}

bool Structure::stands_if_unloading(const FrameStiffness::Form& form) {
  factors_are_stale_ = true;
  members().linearise(Tangent::unloading);
  stiffness_.factorise(members(), form);
  members().linearise(Tangent::current);
  return stiffness_.positive_definite();
}

double Structure::push_per_load() {
  if (!pushed_ || equations_->terms(*pushed_).empty()) return 0;
  stands(false);
  scratch_ = pushed_loads_;
  members().add_pushed_loads(scratch_);
  deflect(scratch_, step_);
  const double moved = step_[*pushed_];
  return std::abs(moved) * per_size_[*pushed_] > 1e-9 * reach_of(step_) ? moved : 0;
}

}  // namespace flexura::detail
