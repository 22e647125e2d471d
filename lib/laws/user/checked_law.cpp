#include "laws/user/checked_law.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "flexura/error.hpp"

namespace flexura::detail {
namespace {

// Calls a user's law under cycles, for a run of fibres at a time. Past a limit, it is given the
// limit, so its stress holds.

// 32 kB: runs of hundreds of fibres, over which even a call into Python costs little.
constexpr std::size_t scratch_size = 4096;

class UserRule final : public CyclicRule {
 public:
  UserRule(const Law& law, CheckedLaw checked)
      : CyclicRule({.state_size = checked.state_size, .may_fail = true}),
        checked_(std::move(checked)),
        modulus_(unloading_modulus(law)),
        low_(-law.compression.limit),
        high_(law.tension.limit) {}

  void add(Integrals& sum, const Fibres& group, const double* history,
           const StrainPlane& plane) const override {
    for_each_run(group, history, plane, [&](const LawRun& run, std::size_t first) {
      Integrals part;
      for (std::size_t i = 0; i < run.count; ++i)
        part.add({run.stress[i], run.tangent[i]}, group.position(first + i), group.area[first + i]);
      sum.add(part);
    });
  }

  void commit(const Fibres& group, double* history, const StrainPlane& plane) const override {
    for_each_run(group, history, plane, [&](const LawRun& run, std::size_t first) {
      for (std::size_t j = 0; j < checked_.state_size; ++j)
        std::copy_n(run.new_state + j * run.count, run.count, history + j * group.stride + first);
    });
  }

  // What unloading at the first slope gives back.
  [[nodiscard]] double stored_energy(const Fibres& group, const double* history,
                                     const StrainPlane& plane) const override {
    double sum = 0;
    for_each_run(group, history, plane, [&](const LawRun& run, std::size_t first) {
      for (std::size_t i = 0; i < run.count; ++i)
        sum += run.stress[i] * run.stress[i] / (2 * modulus_) * group.area[first + i];
    });
    return sum;
  }

 private:
  // Calls `use(run, first)` after each update, where `first` is the index of the run's first fibre.
  template <class Use>
  void for_each_run(const Fibres& group, const double* history, const StrainPlane& plane,
                    Use use) const {
    std::array<double, scratch_size> scratch;
    const std::size_t values = checked_.state_size;
    const std::size_t longest = scratch_size / (3 + 2 * values);
    const StrainPlane total = plane + group.initial;
    for (std::size_t first = 0; first < group.count; first += longest) {
      const std::size_t count = std::min(longest, group.count - first);
      double* const held = scratch.data();
      double* const stress = held + count;
      double* const tangent = stress + count;
      double* const old_state = tangent + count;
      double* const new_state = old_state + values * count;
      const auto strain = [&](std::size_t i) {
        return strain_at(total, group.position(first + i));
      };
      for (std::size_t i = 0; i < count; ++i) held[i] = std::clamp(strain(i), low_, high_);
      for (std::size_t j = 0; j < values; ++j)
        std::copy_n(history + j * group.stride + first, count, old_state + j * count);
      std::copy_n(old_state, values * count, new_state);
      const LawRun run{count, held, old_state, new_state, stress, tangent};
      checked_.update(run);
      for (std::size_t i = 0; i < count; ++i) {
        if (held[i] != strain(i)) tangent[i] = 0;
      }
      use(run, first);
    }
  }

  CheckedLaw checked_;
  double modulus_;
  double low_;
  double high_;
};

}  // namespace

void CheckedLaw::fail(std::string_view what) const { fail(bad_input("{}", what)); }

void CheckedLaw::fail(const Message& what) const {
  throw InputError("law", bad_input("the law of material \"{}\" {}", material, what));
}

void CheckedLaw::update(LawRun run) const {
  run.parameters = parameters.data();
  // A value that the law forgets to set is then caught as well.
  std::fill_n(run.stress, run.count, std::numeric_limits<double>::quiet_NaN());
  std::fill_n(run.tangent, run.count, std::numeric_limits<double>::quiet_NaN());
  try {
    law->update(run);
  } catch (const std::exception& error) {
    fail(fmt::format("failed: {}", error.what()));
  } catch (...) {
    fail("threw something that is not a std::exception");
  }
  const auto check = [&](const double* values, std::size_t rows, std::string_view name) {
    constexpr double largest = 1e30;  // As for any input, so that sums cannot overflow.
    for (std::size_t i = 0; i < rows * run.count; ++i) {
      if (std::abs(values[i]) < largest) continue;
      fail(
          fmt::format("gave a {} of {} at a strain of {:.6g}; it must set a finite one at every "
                      "strain within limit_compression and limit_tension",
                      name, std::isnan(values[i]) ? "NaN" : fmt::format("{:g}", values[i]),
                      run.strain[i % run.count]));
    }
  };
  check(run.stress, 1, "stress");
  check(run.tangent, state_size > 0 ? 1 : 0, "tangent");
  check(run.new_state, state_size, "state");
}

std::vector<double> CheckedLaw::first_stresses(std::span<const double> strains) const {
  const std::size_t count = strains.size();
  const std::vector<double> old_state(state_size * count);
  std::vector<double> new_state = old_state;
  std::vector<double> stresses(count);
  std::vector<double> tangents(count);
  update({count, strains.data(), old_state.data(), new_state.data(), stresses.data(),
          tangents.data()});
  return stresses;
}

RuleMaker user_rule(const CheckedLaw& checked) {
  return [checked](const Material& material) {
    return std::make_shared<const UserRule>(material.law(), checked);
  };
}

}  // namespace flexura::detail
