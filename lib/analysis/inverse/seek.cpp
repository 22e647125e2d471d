// Finds inputs at which figures meet targets. A figure may be level, turn back or jump, so a search
// from the start alone could miss a solution. The whole range is therefore tried first. Ceres then
// lowers the sum of the squares of the misses, from the start and from the best of those tries.
// Where one figure crosses its target as one input moves, the crossing is bracketed instead.
#include <algorithm>

#include "analysis/inverse/inverse.hpp"
#include "support/require.hpp"
#include "support/roots.hpp"

namespace flexura::detail {
namespace {

// A target is met to this share of its size, which is past the last digit of any summary.
constexpr double near_enough = 1e-5;
constexpr double unmoved = 1e-8;  // A miss that changes by less has not changed.
constexpr int scan_steps = 32;
constexpr std::size_t tries_for_each_input = 16;
constexpr std::size_t further_starts = 4;

// A share of the way between the bounds: in ratio, if they have one sign.
double within_bounds(const Variable& input, double share) {
  if (input.least * input.most <= 0) return std::lerp(input.least, input.most, share);
  return std::clamp(input.least * std::pow(input.most / input.least, share), input.least,
                    input.most);
}

// Roberts' sequence, which fills a box evenly. Its base is the root of x^(n + 1) = x + 1.
Values spread_place(const std::vector<Variable>& inputs, std::size_t index) {
  double base = 2;
  for (int i = 0; i < 30; ++i)
    base = std::pow(1 + base, 1 / static_cast<double>(inputs.size() + 1));
  Values place;
  auto stride = static_cast<double>(index + 1);
  for (const Variable& input : inputs) {
    stride /= base;
    place.push_back(within_bounds(input, std::fmod(0.5 + stride, 1)));
  }
  return place;
}

struct Tried {
  Values inputs;
  Values figures;  // Empty where there is no solution, or a figure is missing.

  [[nodiscard]] bool solved() const { return !figures.empty(); }
};

class Seeker {
 public:
  Seeker(const Loop& loop, const Calculation& figures, const std::vector<Variable>& inputs,
         const std::vector<Target>& targets)
      : loop_(loop), figures_(figures), inputs_(inputs), targets_(targets) {
    for (const Variable& input : inputs) {
      require(finite(input.name, input.least) < finite(input.name, input.most), input.name,
              input.least, "the lower bound must be below the upper");
      start_.push_back(std::clamp(finite(input.name, input.value), input.least, input.most));
    }
    for (const Target& target : targets) finite(target.name, target.value);
    may_have_room_.resize(targets.size());
  }

  Sought run() {
    const bool single = inputs_.size() == 1 && targets_.size() == 1;
    try_everywhere();
    check_effects();
    std::optional<Tried> best = single ? nearest_crossing() : std::nullopt;
    if (!best) {
      best = least_squares();
      if (single && meets(*best)) best = either_side_of_dip(*best);
    }
    if (!found_.failure && !meets(*best)) best = with_room(*best);
    found_.values = best->inputs;
    found_.figures = best->figures;
    if (!meets(*best) && !found_.failure) explain_miss(*best);
    if (!found_.failure && inputs_.size() > targets_.size()) {
      add_note(found_.messages, "other-solutions",
               "there are more inputs than targets, so other values meet them too");
    }
    if (!single) return found_;
    tried_.push_back(*best);
    std::ranges::stable_sort(tried_, {}, &Tried::inputs);
    for (const Tried& one : tried_) {
      if (one.solved()) found_.scan.emplace_back(one.inputs[0], one.figures[0]);
    }
    return found_;
  }

 private:
  [[nodiscard]] std::vector<Tried> try_each(const std::vector<Values>& places) const {
    std::vector<Tried> all;
    for (Values& figures : solve_each(loop_, figures_, places)) {
      if (!std::ranges::all_of(figures, [](double one) { return std::isfinite(one); }))
        figures.clear();
      if (!figures.empty()) figures.resize(targets_.size());
      all.push_back({places[all.size()], std::move(figures)});
    }
    return all;
  }

  [[nodiscard]] Tried try_at(const Values& place) const { return try_each({place}).front(); }

  // Each input alone from bound to bound, and then all together.
  void try_everywhere() {
    std::vector<Values> places{start_};
    const int steps = inputs_.size() == 1 ? scan_steps : scan_steps / 4;
    for (std::size_t j = 0; j < inputs_.size(); ++j) {
      for (int step = 0; step <= steps; ++step)
        places.emplace_back(start_)[j] = within_bounds(inputs_[j], 1.0 * step / steps);
    }
    for (std::size_t i = 0; inputs_.size() > 1 && i < tries_for_each_input * inputs_.size(); ++i)
      places.push_back(spread_place(inputs_, i));
    tried_ = try_each(places);

    const auto first = std::ranges::find_if(tried_, &Tried::solved);
    if (first == tried_.end()) refuse_start();
    for (std::size_t i = 0; i < targets_.size(); ++i) {
      double size = std::abs(targets_[i].value);
      for (auto one = first; size == 0 && one != tried_.end(); ++one)
        size = one->solved() ? std::abs(one->figures[i]) : 0;
      sizes_.push_back(size > 0 ? size : 1);
    }
  }

  [[noreturn]] void refuse_start() const {
    Values figures = figures_(start_);  // It may throw its own reason.
    figures.resize(targets_.size(), NAN);
    std::size_t lacking = 0;
    while (lacking + 1 < figures.size() && std::isfinite(figures[lacking])) ++lacking;
    throw InputError("target",
                     bad_input("the analysis gives no {} for any values within the bounds",
                               targets_[lacking].name));
  }

  // Whether any figure differs among the tries that differ from the start in no other input.
  [[nodiscard]] bool has_effect(std::size_t input) const {
    const Tried* first = nullptr;
    std::size_t count = 0;
    for (const Tried& one : tried_) {
      Values others = one.inputs;
      others[input] = start_[input];
      if (others != start_ || !one.solved()) continue;
      if (first == nullptr) first = &one;
      if (one.inputs != first->inputs) ++count;
      for (std::size_t i = 0; i < targets_.size(); ++i) {
        const double size = std::abs(first->figures[i]);
        if (std::abs(one.figures[i] - first->figures[i]) > unmoved * size) return true;
      }
    }
    return count == 0;  // Nothing is known against it.
  }

  void check_effects() {
    const std::string what = targets_.size() == 1 ? targets_[0].name : "any of the targets";
    for (std::size_t j = 0; j < inputs_.size(); ++j) {
      if (has_effect(j)) continue;
      add_warning(found_.messages, "no-effect", "\"{}\" has no effect on {} within its bounds",
                  inputs_[j].name, what);
    }
    if (found_.messages.size() == inputs_.size())
      throw InputError("vary", with_severity(Severity::error, found_.messages.front()));
  }

  [[nodiscard]] static double side_of(const Target& target) {
    if (target.sense == Target::Sense::equal) return 0;
    return target.sense == Target::Sense::at_least ? 1 : -1;
  }

  [[nodiscard]] double miss(const Values& figures, std::size_t i) const {
    return (figures[i] - targets_[i].value) / sizes_[i];
  }

  // An inequality is aimed at from just within, so that it holds even once a value is rounded.
  [[nodiscard]] Values misses(const Values& figures) const {
    Values all;
    for (std::size_t i = 0; i < targets_.size() && i < figures.size(); ++i) {
      const double side = side_of(targets_[i]);
      const double by = miss(figures, i) - side * near_enough / 2;
      all.push_back(may_have_room_[i] && side * by > 0 ? 0 : by);
    }
    return all;
  }

  [[nodiscard]] double cost_of(const Tried& one) const {
    double sum = one.solved() ? 0 : HUGE_VAL;
    for (const double one_miss : misses(one.figures)) sum += one_miss * one_miss;
    return sum;
  }

  [[nodiscard]] bool meets(const Tried& one, std::size_t i) const {
    const double by = miss(one.figures, i);
    const double side = side_of(targets_[i]);
    return side * by >= 0 && (std::abs(by) <= near_enough || (may_have_room_[i] && side != 0));
  }

  [[nodiscard]] bool meets(const Tried& one) const {
    for (std::size_t i = 0; i < targets_.size(); ++i) {
      if (!meets(one, i)) return false;
    }
    return true;
  }

  // A crossing may lie between the last try that was solved and the first that was not.
  void approach_the_edges() {
    constexpr int halvings = 24;
    const std::size_t count = tried_.size();
    for (std::size_t i = 1; i < count; ++i) {
      if (tried_[i - 1].solved() == tried_[i].solved()) continue;
      double inside = tried_[i - 1].inputs[0];
      double outside = tried_[i].inputs[0];
      if (tried_[i].solved()) std::swap(inside, outside);
      for (int n = 0; n < halvings; ++n) {
        const Tried& middle = tried_.emplace_back(try_at({(inside + outside) / 2}));
        (middle.solved() ? inside : outside) = middle.inputs[0];
      }
    }
  }

  // The two sides of each crossing, with first the nearer to the target, or the one that meets it.
  std::vector<std::array<Tried, 2>> crossings() {
    std::ranges::stable_sort(tried_, {}, &Tried::inputs);
    const double side = side_of(targets_[0]) != 0 ? side_of(targets_[0]) : 1;
    const auto is_within = [&](const Tried& one) { return side * misses(one.figures)[0] >= 0; };
    std::vector<std::array<Tried, 2>> all;
    for (std::size_t i = 1; i < tried_.size(); ++i) {
      Tried within = tried_[i - 1];
      Tried beyond = tried_[i];
      if (!within.solved() || !beyond.solved() || is_within(within) == is_within(beyond)) continue;
      const Bracket bracket{within.inputs[0], beyond.inputs[0]};
      if (is_within(beyond)) std::swap(within, beyond);
      const auto margin = [&](double input) {
        const Tried one = try_at({input});
        if (!one.solved()) return -1.0;
        (is_within(one) ? within : beyond) = one;
        return side * misses(one.figures)[0];
      };
      find_root(margin, bracket, 1e-11 * std::max(std::abs(bracket.low), std::abs(bracket.high)));
      if (side_of(targets_[0]) == 0 && cost_of(beyond) < cost_of(within)) std::swap(within, beyond);
      all.push_back({within, beyond});
    }
    return all;
  }

  std::optional<Tried> nearest_crossing() {
    std::vector<std::array<Tried, 2>> all = crossings();
    if (all.empty()) {
      approach_the_edges();
      all = crossings();
    }
    if (all.empty()) return std::nullopt;
    const bool may_jump = side_of(targets_[0]) != 0;
    // Of two that are equally far, as from a load of zero, the greater comes first.
    const auto rank = [&](const std::array<Tried, 2>& sides) {
      const double move = sides[0].inputs[0] - start_[0];
      return std::pair(!may_jump && !meets(sides[0]), std::abs(move) - near_enough * move);
    };
    std::ranges::stable_sort(all, {}, rank);
    for (const auto& other : std::span(all).subspan(1)) {
      if (rank(other).first) continue;
      add_note(found_.messages, "other-solutions", "the target is also met where {} is {:.6g}",
               inputs_[0].name, Quantity{other[0].inputs[0], inputs_[0].dimension});
    }
    if (!meets(all[0][0])) report_jump(all[0], may_jump);
    return all[0][0];
  }

  // The figure has met its target between two tries that both miss, so it crosses it twice.
  Tried either_side_of_dip(const Tried& found) {
    const Variable& input = inputs_[0];
    for (const double share : {-1e-4, 1e-4}) {
      const double beside = found.inputs[0] + share * (input.most - input.least);
      tried_.push_back(try_at({std::clamp(beside, input.least, input.most)}));
    }
    return nearest_crossing().value_or(found);
  }

  void report_jump(const std::array<Tried, 2>& sides, bool meets_anyway) {
    const Dimension dimension = targets_[0].dimension;
    const Message jump = warning(
        "figure-jumps", "{} jumps across its target, between {:.6g} and {:.6g}, where {} is {:.6g}",
        targets_[0].name, Quantity{sides[0].figures[0], dimension},
        Quantity{sides[1].figures[0], dimension}, inputs_[0].name,
        Quantity{sides[0].inputs[0], inputs_[0].dimension});
    may_have_room_[0] = meets_anyway;
    if (meets_anyway) found_.messages.push_back(jump);
    if (!meets_anyway) found_.failure = failure_of(with_severity(Severity::error, jump));
  }

  Tried least_squares() {
    const LeastSquares problem{
        .residuals = [&](const Values& inputs) { return misses(figures_(inputs)); },
        .weights = Values(targets_.size(), 1),
        .effort = {.step = 1e-4, .tolerance = 1e-7, .least_move = 1e-10, .iterations = 60},
        .loop = loop_};
    std::ranges::stable_sort(tried_, {}, [&](const Tried& one) { return cost_of(one); });
    Tried best = tried_.front();
    for (std::size_t n = 0; n <= further_starts; ++n) {
      const Values& from = n == 0 ? start_ : tried_[n - 1].inputs;
      std::vector<Unknown> unknowns;
      for (std::size_t j = 0; j < inputs_.size(); ++j) {
        const Variable& input = inputs_[j];
        const double usual = std::max(input.usual, (input.most - input.least) / 1000);
        unknowns.push_back({from[j], input.least, input.most, usual});
      }
      Values place = values_of(minimise(problem, unknowns).unknowns);
      for (std::size_t j = 0; j < place.size(); ++j)
        place[j] = std::clamp(place[j], inputs_[j].least, inputs_[j].most);  // Against rounding.
      Tried reached = try_at(place);
      if (reached.solved() && meets(reached)) return reached;
      // One that is no better than an earlier one lies further from the start.
      if (cost_of(reached) <= cost_of(best) * (n == 0 ? 1 + unmoved : 1 - unmoved)) best = reached;
    }
    return best;
  }

  [[nodiscard]] double squared_move_to(const Tried& one) const {
    double sum = 0;
    for (std::size_t j = 0; j < inputs_.size(); ++j)
      sum += std::pow((one.inputs[j] - start_[j]) / (inputs_[j].most - inputs_[j].least), 2);
    return sum;
  }

  // Where the inequalities cannot all be just met, one governs, and the others need only hold.
  Tried with_room(const Tried& nearest) {
    std::vector<std::size_t> inequalities;
    for (std::size_t i = 0; i < targets_.size(); ++i) {
      if (side_of(targets_[i]) != 0) inequalities.push_back(i);
    }
    if (inequalities.empty()) return nearest;
    may_have_room_.assign(targets_.size(), true);
    std::optional<Tried> best;
    std::size_t governing = 0;
    for (const std::size_t i : inequalities) {
      if (inequalities.size() == 1) break;
      may_have_room_[i] = false;
      const Tried one = least_squares();
      if (meets(one) && (!best || squared_move_to(one) < squared_move_to(*best))) {
        best = one;
        governing = i;
      }
      may_have_room_[i] = true;
    }
    if (best) {
      add_note(found_.messages, "met-with-room", "{} governs, and the other inequalities hold",
               targets_[governing].name);
      return *best;
    }
    best = least_squares();
    if (!meets(*best)) return *best;
    add_note(found_.messages, "met-with-room",
             "no values were found that just meet the targets, but these do with room to spare");
    return *best;
  }

  void explain_miss(const Tried& best) {
    std::size_t i = 0;
    while (meets(best, i)) ++i;
    const Target& target = targets_[i];
    Message why = reason("target-missed",
                         "no values within the bounds bring {} to {:.6g}; the nearest is {:.6g}",
                         target.name, Quantity{target.value, target.dimension},
                         Quantity{best.figures[i], target.dimension});
    if (targets_.size() > 1) why = extended(why, "with the other targets, {}", why);
    for (std::size_t j = 0; j < inputs_.size(); ++j) {
      const Variable& input = inputs_[j];
      const double room = std::min(best.inputs[j] - input.least, input.most - best.inputs[j]);
      const bool at_bound = room <= unmoved * (input.most - input.least);
      why = extended(why, "{}, {} {} at {}{:.6g}", why, j == 0 ? "with" : "and", input.name,
                     at_bound ? "its bound of " : "", Quantity{best.inputs[j], input.dimension});
    }
    found_.failure = failure_of(why);
  }

  const Loop& loop_;
  const Calculation& figures_;
  const std::vector<Variable>& inputs_;
  const std::vector<Target>& targets_;
  Values start_;
  Values sizes_;  // Of each target; or of its figure, if the target is zero.
  std::vector<Tried> tried_;
  std::vector<bool> may_have_room_;  // Whether each inequality need only hold.
  Sought found_;
};

}  // namespace

Sought seek_by(const Loop& loop, const Calculation& figures, const std::vector<Variable>& inputs,
               const std::vector<Target>& targets) {
  check_count("vary", inputs.size());
  check_count("target", targets.size());
  return Seeker(loop, figures, inputs, targets).run();
}

}  // namespace flexura::detail
