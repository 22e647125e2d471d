// Format 1 of a saved state, as doubles: a mark, the version, a checksum of all that follows it,
// four sums that tell sections apart, and the state.
#include <fmt/core.h>

#include <bit>
#include <cstdint>

#include "flexura/error.hpp"
#include "response/fibre/fibre_section_data.hpp"

namespace flexura {

using namespace detail;

namespace {

constexpr double mark = 0x464C4558;  // "FLEX"
constexpr double version = 1;
constexpr std::size_t summed_from = 3;
constexpr std::size_t header = 7;
// Far above what compilers differ by, and far below any change that a person makes to a section.
constexpr double same_sum = 1e-9;

double checksum(std::span<const double> values) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const double value : values) {
    hash = std::rotl((hash ^ std::bit_cast<std::uint64_t>(value)) * 0x100000001B3, 29);
  }
  return static_cast<double>((hash ^ (hash >> 52)) & 0xFFFFFFFFFFFFF);
}

// Where a rule would divide by zero, as for a knee with no span, it keeps 1 / least_divisor.
bool is_possible(double value) { return std::abs(value) < 1e30 || value == 1e100; }

// Sums, not a hash, so that another compiler's rounding does not disown the state. Uneven weights
// make them depend on the order of the fibres.
std::array<double, 4> fingerprint(const HistoryMesh& mesh, Point offset) {
  std::array<double, 4> sums = {};
  unsigned index = 0;
  const auto weight = [&] { return 1 + (++index * 61 % 97) / 97.0; };
  const double size = std::sqrt(std::abs(mesh.groups().front().area.front()));
  for (const FibreGroup& group : mesh.groups()) {
    for (std::size_t i = 0; i < group.count; ++i) {
      const Point at = Point{group.x.empty() ? offset.x : group.x[i], group.y[i]} - offset;
      sums[0] += weight() * std::abs(group.area[i]);
      sums[1] += weight() * length(at + size * Point{3, 5});
      sums[2] += weight() * std::abs(1e-3 + strain_at(group.initial, at));
    }
    for (int i = 0; i < 24; ++i) {
      const double strain = 3.1e-5 * std::pow(1.5, i);
      sums[3] += weight() * group.material.stress(strain);
      sums[3] -= weight() * group.material.stress(-strain);
    }
    sums[3] += group.rule->traits().signature;
  }
  return sums;
}

// Version 1.0 kept fewer values for some rules. This is the size of what it saved.
std::size_t short_size(const HistoryMesh& mesh) {
  std::size_t size = header + head_size;
  for (const FibreGroup& group : mesh.groups())
    size += group.y.size() * group.rule->short_state_size();
  return size;
}

// A short state does not tell how its fibres came there. They take the shortest path that fits:
// through what was saved, and on to the committed strain, on the way to which some may shed stress.
void widen(const FibreSectionData& data, const HistoryMesh& mesh, std::span<const double> saved,
           std::span<double> state) {
  double* history = state.data() + head_size;
  const double* values = saved.data() + head_size;
  for (const FibreGroup& group : mesh.groups()) {
    group.rule->widen(group.fibres(), values, history + group.offset);
    values += group.y.size() * group.rule->short_state_size();
  }
  std::copy_n(saved.begin(), head_size, state.begin());
  mesh.commit(history_to_change(mesh, state), about_centroid(data, committed_strain(saved)));
}

// The state that `saved` holds, if it came from this mesh.
std::optional<std::vector<double>> opened(const FibreSectionData& data, const HistoryMesh& mesh,
                                          std::span<const double> saved) {
  const auto sums = fingerprint(mesh, data.offset);
  const auto same = [](double a, double b) { return std::abs(a - b) <= same_sum * a; };
  if (!std::equal(sums.begin(), sums.end(), saved.begin() + summed_from, same)) return std::nullopt;
  std::vector<double> state(data.state_size);
  const std::size_t size = saved.size() - header;
  if (size == data.state_size || size == head_size + mesh.history_size()) {
    std::ranges::copy(saved.subspan(header), state.begin());
  } else if (saved.size() == short_size(mesh)) {
    widen(data, mesh, saved.subspan(header), state);
  } else {
    return std::nullopt;
  }
  return state;
}

}  // namespace

std::size_t detail::saved_size(const FibreSection& section) {
  return header + section.state_size();
}

std::vector<double> FibreSection::save(std::span<const double> state) const {
  check_state(*this, state.size());
  const auto sums = fingerprint(data_->mesh_of(state), data_->offset);
  std::vector<double> saved{mark, version, 0, sums[0], sums[1], sums[2], sums[3]};
  saved.insert(saved.end(), state.begin(), state.end());
  saved[2] = checksum(std::span(saved).subspan(summed_from));
  return saved;
}

void FibreSection::restore(std::span<const double> saved, std::span<double> state) const {
  check_state(*this, state.size());
  if (saved.size() < header || saved[0] != mark)
    throw InputError("saved", "this is not a saved section state");
  if (saved[1] != version) {
    throw InputError(
        "saved", fmt::format("the state has format {}, and this version reads format 1", saved[1]));
  }
  if (saved[2] != checksum(saved.subspan(summed_from)) ||
      !std::all_of(saved.begin() + header, saved.end(), is_possible)) {
    throw InputError("saved", "the saved state is damaged or cut short");
  }
  const FibreSectionData& data = *data_;
  auto values = opened(data, data.mesh, saved);
  if (!values && data.rough_mesh) {
    values = opened(data, *data.rough_mesh, saved);
    if (values && !is_blank(*values)) (*values)[head::flags] = flags_of(true, was_imposed(*values));
  }
  if (!values) {
    throw InputError(
        "saved",
        "the state was saved from another section, or with another mesh or reference point");
  }
  // Earlier versions remembered no limit, but their committed strain may show one.
  if (!was_imposed(*values) && !is_blank(*values))
    remember_limit(data, *values, about_centroid(data, committed_strain(*values)));
  std::ranges::copy(*values, state.begin());
}

}  // namespace flexura
