#include "analysis/inverse/margin.hpp"

#include <algorithm>
#include <numeric>

namespace flexura::detail {

double dot_product(const Values& a, const Values& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double norm_of(const Values& u) { return std::sqrt(dot_product(u, u)); }

Values scaled(Values u, double factor) {
  for (double& one : u) one *= factor;
  return u;
}

double margin_of(const Calculation& calculation, const Values& values) {
  const Values figures = calculation(values);
  if (figures.empty() || !std::isfinite(figures[0]))
    throw InputError("require", "the analysis gives no figure for the requirement");
  return figures[0];
}

Margin::Margin(const Calculation& calculation, const Nataf& nataf)
    : calculation_(calculation), nataf_(nataf) {
  const Values origin(variables());
  at_origin_ = known_[origin] = margin_of(calculation, nataf.values_at(origin));
}

double Margin::operator()(const Values& u) {
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = known_.find(u); found != known_.end()) return found->second;
  }
  try {
    const double margin = margin_of(calculation_, nataf_.values_at(u));
    const std::scoped_lock lock(mutex_);
    return known_[u] = margin;
  } catch (const InputError& error) {
    const std::scoped_lock lock(mutex_);
    // Ties go by the place, so that the threads decide nothing.
    if (!unsolved_ || std::pair(norm_of(u), u) < std::pair(norm_of(unsolved_->u), unsolved_->u))
      unsolved_ = Unsolved{u, error.reason()};
    return known_[u] = NAN;
  }
}

std::vector<Values> Margin::failures() const {
  std::vector<Values> all;
  for (const auto& [u, margin] : known_) {
    if (margin * at_origin_ < 0) all.push_back(u);
  }
  std::ranges::stable_sort(all, {}, norm_of);
  return all;
}

std::optional<Values> Margin::nearest_failure() const {
  const std::vector<Values> all = failures();
  return all.empty() ? std::nullopt : std::optional(all.front());
}

}  // namespace flexura::detail
