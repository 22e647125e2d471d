#include "response/fibre/section_bank.hpp"

#include <utility>

namespace flexura::detail {

SectionBank::SectionBank(FibreSection section, std::size_t count)
    : section_(std::move(section)), points_(count), states_(count * section_.state_size()) {}

std::span<double> SectionBank::state_of(std::size_t point) {
  return std::span(states_).subspan(point * section_.state_size(), section_.state_size());
}

void SectionBank::trial() {
  for (std::size_t i = 0; i < points_.size(); ++i) {
    BankPoint& point = points_[i];
    if (!point.wanted) continue;
    const Response response = section_.trial(state_of(i), point.strain);
    point.force = {response.axial, response.mx, response.my};
    point.tangent = response.tangent;
    point.wanted = false;
  }
}

void SectionBank::commit() {
  for (std::size_t i = 0; i < points_.size(); ++i) section_.commit(state_of(i), points_[i].strain);
}

std::vector<double> SectionBank::state(std::size_t point) const {
  const auto values = std::span(states_).subspan(point * section_.state_size());
  return {values.begin(), values.begin() + static_cast<std::ptrdiff_t>(section_.state_size())};
}

}  // namespace flexura::detail
