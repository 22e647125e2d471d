// Trials and commits. The forms with imposed strain are apart, so that the others pay nothing.
#include <fmt/core.h>

#include "flexura/error.hpp"
#include "response/fibre/fibre_section_data.hpp"

namespace flexura {

using namespace detail;

namespace {

LimitReached reached(const FibreSectionData& data, const Threshold& limit,
                     const StrainPlane& plane) {
  const Point at = limit.place(plane);
  return {limit.law->name, limit.side, data.centroid + from_axes(at, data.up),
          strain_at(plane + limit.initial, at)};
}

inline const Threshold* limit_at(const FibreSectionData& data, const StrainPlane& plane) {
  return data.limits.empty() || data.safe.hold(plane) ? nullptr : furthest_past(data.limits, plane);
}

void remember(const FibreSectionData& data, std::span<double> state, const Threshold& limit,
              const StrainPlane& plane) {
  if (state[head::limit] != 0) return;
  const LimitReached first = reached(data, limit, plane);
  state[head::limit] = static_cast<double>(&limit - data.limits.data() + 1);
  state[head::limit_x] = first.at.x;
  state[head::limit_y] = first.at.y;
  state[head::limit_strain] = first.strain;
}

void note_commit(std::span<double> state, const StrainPlane& strain, bool imposed) {
  state[head::strain] = strain.strain;
  state[head::kx] = strain.kx;
  state[head::ky] = strain.ky;
  state[head::flags] = flags_of(on_rough_mesh(state), imposed);
}

[[noreturn]] void refuse_state(std::size_t right, std::size_t size) {
  throw InputError("state",
                   fmt::format("a state of this section is {} doubles, not {}", right, size));
}

}  // namespace

std::optional<LimitReached> detail::limit_under(const FibreSectionData& data,
                                                const StrainPlane& strain, Imposed imposed) {
  const NetStrain net(data, strain, imposed);
  const Threshold* limit = net.limit();
  if (limit == nullptr) return std::nullopt;
  return reached(data, *limit, net.of(*limit->law));
}

void detail::remember_limit(const FibreSectionData& data, std::span<double> state,
                            const StrainPlane& plane) {
  if (state[head::limit] != 0) return;
  if (const Threshold* limit = limit_at(data, plane)) remember(data, state, *limit, plane);
}

void detail::check_state(const FibreSection& section, std::size_t size) {
  if (size != section.data().state_size) refuse_state(section.data().state_size, size);
}

const Section& FibreSection::section() const { return data_->section; }
Point FibreSection::reference() const { return data_->reference; }
std::size_t FibreSection::fibres() const { return data_->count(); }
std::size_t FibreSection::state_size() const { return data_->state_size; }

void FibreSection::reset(std::span<double> state) const {
  check_state(*this, state.size());
  std::fill(state.begin(), state.end(), 0.0);
}

Response FibreSection::trial(std::span<const double> state, const StrainPlane& strain) const {
  check_state(*this, state.size());
  const FibreSectionData& data = *data_;
  const StrainPlane plane = about_centroid(data, strain);
  Response response = bare_trial(data, state, plane);
  if (const Threshold* limit = limit_at(data, plane)) response.limit = reached(data, *limit, plane);
  return response;
}

void FibreSection::commit(std::span<double> state, const StrainPlane& strain) const {
  check_state(*this, state.size());
  const FibreSectionData& data = *data_;
  const HistoryMesh& mesh = data.mesh_of(state);
  const StrainPlane plane = about_centroid(data, strain);
  mesh.commit(history_to_change(mesh, state), plane);
  note_commit(state, strain, false);
  if (!data.limits.empty()) remember_limit(data, state, plane);
}

Response FibreSection::trial(std::span<const double> state, const StrainPlane& strain,
                             Imposed imposed) const {
  if (imposed.empty()) return trial(state, strain);
  check_state(*this, state.size());
  const FibreSectionData& data = *data_;
  const HistoryMesh& mesh = data.mesh_of(state);
  const NetStrain net(data, strain, imposed);
  const double* history = history_of(mesh, state);
  Integrals sum;
  for (const FibreGroup& group : mesh.groups())
    group.rule->add(sum, group.fibres(), history + group.offset, net.of(group));
  Response response = response_from(data, sum);
  if (const Threshold* limit = net.limit())
    response.limit = reached(data, *limit, net.of(*limit->law));
  return response;
}

void FibreSection::commit(std::span<double> state, const StrainPlane& strain,
                          Imposed imposed) const {
  if (imposed.empty()) return commit(state, strain);
  check_state(*this, state.size());
  const FibreSectionData& data = *data_;
  const HistoryMesh& mesh = data.mesh_of(state);
  const NetStrain net(data, strain, imposed);
  double* history = history_to_change(mesh, state);
  for (const FibreGroup& group : mesh.groups())
    group.rule->commit(group.fibres(), history + group.offset, net.of(group));
  note_commit(state, strain, net.imposes());
  if (const Threshold* limit = net.limit()) remember(data, state, *limit, net.of(*limit->law));
}

std::optional<LimitReached> FibreSection::limit_passed(std::span<const double> state) const {
  check_state(*this, state.size());
  const double number = state[head::limit];
  if (number == 0) return std::nullopt;
  if (!(number >= 1 && number <= static_cast<double>(data_->limits.size())))
    throw InputError("state", "the state is damaged, or belongs to another section");
  const Threshold& limit = data_->limits[static_cast<std::size_t>(number) - 1];
  return LimitReached{limit.law->name,
                      limit.side,
                      {state[head::limit_x], state[head::limit_y]},
                      state[head::limit_strain]};
}

std::optional<Matrix3> Response::flexibility() const {
  Matrix3 k = tangent;
  if (plane) k[2][2] = 1;
  Matrix3 inverse;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      inverse[j][i] = k[(i + 1) % 3][(j + 1) % 3] * k[(i + 2) % 3][(j + 2) % 3] -
                      k[(i + 1) % 3][(j + 2) % 3] * k[(i + 2) % 3][(j + 1) % 3];
    }
  }
  const double determinant =
      k[0][0] * inverse[0][0] + k[0][1] * inverse[1][0] + k[0][2] * inverse[2][0];
  // Below this share of the diagonal's product, the determinant is rounding alone.
  constexpr double singular = 1e-13;
  if (!(std::abs(determinant) > singular * std::abs(k[0][0] * k[1][1] * k[2][2])))
    return std::nullopt;
  for (auto& row : inverse) {
    for (double& term : row) term /= determinant;
  }
  if (plane) inverse[2][2] = 0;
  return inverse;
}

}  // namespace flexura
