// Trials and commits of many points in one call, on the host's own arrays.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "flexura/error.hpp"
#include "response/fibre/fibre_section_data.hpp"
#include "response/fibre/state_head.hpp"

namespace flexura {

using namespace detail;

namespace {

StrainPlane strain_in_row(std::span<const double> strains, std::size_t order, std::size_t row) {
  const double* values = &strains[row * order];
  return {values[0], values[1], order == 3 ? values[2] : 0};
}

void check_rows(const char* name, std::size_t size, std::size_t points, std::size_t each) {
  if (size == points * each) return;
  throw InputError(name, fmt::format("{} must hold {} values for each of {} points, not {} in all",
                                     name, each, points, size));
}

// The kernels would turn a row of NaN into forces that look real. To read the whole of a state
// would cost as much as its trial, so only its committed strain is looked at.
void check_row_is_set(std::span<const double> state, std::size_t row) {
  const StrainPlane last = committed_strain(state);
  if (std::isfinite(last.strain + last.kx + last.ky)) return;
  throw InputError("states", fmt::format("the state of point {}, counting from 0, is not finite; a "
                                         "new state is all zeros",
                                         row));
}

// Checks the states and every strain, and gives the count of points.
std::size_t checked_points(const FibreSection& section, std::span<const double> states,
                           std::span<const double> strains) {
  const std::size_t order = section.order();
  if (strains.size() % order != 0) {
    throw InputError("strains", fmt::format("strains must hold {} values for each point, not {} in "
                                            "all",
                                            order, strains.size()));
  }
  const std::size_t points = strains.size() / order;
  const std::size_t size = section.state_size();
  check_rows("states", states.size(), points, size);
  for (std::size_t i = 0; i < points; ++i) check_row_is_set(states.subspan(i * size, size), i);
  std::size_t row = 0;
  try {
    for (; row < points; ++row) about_centroid(section.data(), strain_in_row(strains, order, row));
  } catch (const InputError& error) {
    throw InputError("strains", fmt::format("at point {}, counting from 0: {}", row, error.what()));
  }
  return points;
}

// Only a user's law with a history of its own can fail once the strains have been checked.
bool commit_may_fail(const FibreSectionData& data) {
  return std::ranges::any_of(data.mesh.groups(),
                             [](const FibreGroup& group) { return group.rule->traits().may_fail; });
}

}  // namespace

std::size_t FibreSection::order() const { return data_->plane ? 2 : 3; }

std::size_t FibreSection::trial_many(std::span<const double> states,
                                     std::span<const double> strains, std::span<double> forces,
                                     std::span<double> tangents, std::span<int> at_limit) const {
  const std::size_t points = checked_points(*this, states, strains);
  const std::size_t size = state_size();
  const std::size_t n = order();
  check_rows("forces", forces.size(), points, n);
  if (!tangents.empty()) check_rows("tangents", tangents.size(), points, n * n);
  if (!at_limit.empty()) check_rows("at_limit", at_limit.size(), points, 1);

  std::size_t limited = 0;
  for (std::size_t row = 0; row < points; ++row) {
    const Response response =
        trial(states.subspan(row * size, size), strain_in_row(strains, n, row));
    forces[row * n] = response.axial;
    forces[row * n + 1] = response.mx;
    if (n == 3) forces[row * n + 2] = response.my;
    for (std::size_t i = 0; i < n && !tangents.empty(); ++i) {
      double* const terms = &tangents[(row * n + i) * n];
      terms[0] = response.tangent[i][0];
      terms[1] = response.tangent[i][1];
      if (n == 3) terms[2] = response.tangent[i][2];
    }
    if (!at_limit.empty()) at_limit[row] = response.limit ? 1 : 0;
    if (response.limit) ++limited;
  }
  return limited;
}

void FibreSection::commit_many(std::span<double> states, std::span<const double> strains) const {
  const std::size_t points = checked_points(*this, states, strains);
  const std::size_t size = state_size();
  std::vector<double> before;
  if (commit_may_fail(*data_)) before.assign(states.begin(), states.end());
  try {
    for (std::size_t row = 0; row < points; ++row)
      commit(states.subspan(row * size, size), strain_in_row(strains, order(), row));
  } catch (...) {
    std::ranges::copy(before, states.begin());
    throw;
  }
}

}  // namespace flexura
