// What the files of the C interface share.
#pragma once

#include <algorithm>
#include <array>

#include "flexura/error.hpp"
#include "flexura/flexura.h"
#include "jobs/element.hpp"

struct flexura_section {
  std::shared_ptr<const flexura::detail::Resolver> resolver;  // Null if it came from a builder.
  flexura::FibreSection fibres;
  std::size_t order;
  std::string warnings;

  [[nodiscard]] flexura::StrainPlane plane(const double* strain) const {
    return {strain[0], strain[1], order == 3 ? strain[2] : 0};
  }
  template <class Double>
  [[nodiscard]] std::span<Double> state(Double* values) const {
    return {values, fibres.state_size()};
  }
  void copy(const flexura::Matrix3& from, double* to) const {
    for (std::size_t i = 0; i < order; ++i) std::copy_n(from[i].begin(), order, to + i * order);
  }
};

namespace flexura::detail {

/// Keeps the message for flexura_error, and returns the status.
int report(int status, const char* message) noexcept;

/// Runs `action` unless a needed argument is null, and turns what it throws into a status.
template <class Action>
int guarded(std::initializer_list<const void*> needed, Action action) noexcept {
  if (std::find(needed.begin(), needed.end(), nullptr) != needed.end()) {
    return report(FLEXURA_BAD_INPUT, "a required argument is null");
  }
  try {
    return action();
  } catch (const InputError& error) {
    return report(FLEXURA_BAD_INPUT, error.what());
  } catch (const std::exception& error) {
    return report(FLEXURA_FAULT, error.what());
  }
}

/// Gives a result, unless the caller has passed null for it.
template <class Value>
void put(Value* array, std::size_t i, Value value) {
  if (array != nullptr) array[i] = value;
}

inline int give_limit(const std::optional<LimitReached>& limit, const char** material,
                      double* place) {
  *material = limit ? limit->material.data() : "";
  if (!limit) return FLEXURA_OK;
  place[0] = limit->at.x;
  place[1] = limit->at.y;
  place[2] = limit->strain;
  return FLEXURA_AT_LIMIT;
}

inline std::size_t checked_order(int order) {
  if (order != 2 && order != 3) throw InputError("order", "order must be 2 (plane) or 3 (biaxial)");
  return static_cast<std::size_t>(order);
}

/// Imposed strains in their C++ form. A list of the usual length allocates nothing.
class ImposedList {
 public:
  ImposedList(const flexura_section& section, const flexura_imposed* imposed, std::size_t count)
      : count_(count), many_(count > few_.size() ? count : 0) {
    ImposedStrain* const list = many_.empty() ? few_.data() : many_.data();
    for (std::size_t i = 0; i < count; ++i) {
      if (imposed == nullptr || imposed[i].material == nullptr)
        throw InputError("imposed", "each imposed strain needs the name of a material");
      list[i] = {imposed[i].material, section.plane(imposed[i].strain)};
    }
  }

  [[nodiscard]] Imposed all() const { return {many_.empty() ? few_.data() : many_.data(), count_}; }

 private:
  std::size_t count_;
  std::array<ImposedStrain, 16> few_;
  std::vector<ImposedStrain> many_;
};

/// Copies all but each law's context. Throws InputError for a law with no name or no function.
UserLaws laws_from_c(const flexura_law* laws, std::size_t count);

}  // namespace flexura::detail
