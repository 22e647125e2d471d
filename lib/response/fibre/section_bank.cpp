// Each group of fibres is laid out in one of two ways. A small one has its history in blocks of
// eight points, which fill the lanes of a vector. A large one, or one whose rule is not written on
// vectors, has an ordinary history for each point.
#include "response/fibre/section_bank.hpp"

#include <utility>

#include "response/fibre/fibre_section_data.hpp"

namespace flexura::detail {
namespace {

std::size_t whole_parts(std::size_t count, std::size_t size) { return (count + size - 1) / size; }

// Both costs are in the time of one vector of neighbouring fibres.
bool faster_in_blocks(const FibreGroup& group, std::size_t lanes, std::size_t points) {
  constexpr double call = 2;     // Starting a pass, and summing across its lanes.
  constexpr double mixed = 1.3;  // Neighbouring points are less alike than neighbouring fibres.
  const auto vectors = [lanes](std::size_t count) {
    return static_cast<double>(whole_parts(count, lanes));
  };
  const double in_blocks = vectors(points) * (call + mixed * static_cast<double>(group.count));
  const double in_turn = static_cast<double>(points) * (call + vectors(group.count));
  return lanes > 1 && in_blocks < in_turn;
}

// A fibre that is stretched below the reference point gives a positive moment. With lever arms so
// measured, the integrals are the very forces and tangent.
BlockFibres block_fibres(const FibreGroup& group, Point reference) {
  BlockFibres block{.initial = group.initial, .biaxial = !group.x.empty()};
  for (std::size_t i = 0; i < group.count; ++i) {
    const Point at = group.fibres().position(i);
    block.fibres.push_back({at, point_moments(reference - at, group.area[i])});
  }
  return block;
}

// About the origin of the mesh. Lanes beyond the last point follow it, so that they never send a
// vector down a slower path.
BlockPlanes planes_of(std::span<const BankPoint> points, Point reference) {
  BlockPlanes planes;
  for (std::size_t i = 0; i < point_block; ++i) {
    const StrainPlane plane = about(points[std::min(i, points.size() - 1)].strain, -1 * reference);
    planes.strain[i] = plane.strain;
    planes.kx[i] = plane.kx;
    planes.ky[i] = plane.ky;
  }
  return planes;
}

StrainPlane plane_in(const BlockPlanes& planes, std::size_t i) {
  return {planes.strain[i], planes.kx[i], planes.ky[i]};
}

// Term by term, since GCC would clear the whole with one slow instruction.
void clear(BlockIntegrals& sums, bool plane) {
  sums.force = sums.force_y = sums.stiff = sums.stiff_y = sums.stiff_yy = ByPoint{};
  if (!plane) sums.force_x = sums.stiff_x = sums.stiff_xy = sums.stiff_xx = ByPoint{};
}

void add_response(BlockIntegrals& sums, std::size_t i, const Response& response) {
  sums.force[i] += response.axial;
  sums.force_y[i] += response.mx;
  sums.stiff[i] += response.tangent[0][0];
  sums.stiff_y[i] += response.tangent[0][1];
  sums.stiff_yy[i] += response.tangent[1][1];
  if (response.plane) return;
  sums.force_x[i] += response.my;
  sums.stiff_x[i] += response.tangent[0][2];
  sums.stiff_xy[i] += response.tangent[1][2];
  sums.stiff_xx[i] += response.tangent[2][2];
}

void give_response(BankPoint& point, const BlockIntegrals& sums, std::size_t i, bool plane) {
  Matrix3& tangent = point.tangent;
  point.wanted = false;
  point.force[0] = sums.force[i];
  point.force[1] = sums.force_y[i];
  tangent[0][0] = sums.stiff[i];
  tangent[0][1] = tangent[1][0] = sums.stiff_y[i];
  tangent[1][1] = sums.stiff_yy[i];
  if (plane) return;
  point.force[2] = sums.force_x[i];
  tangent[0][2] = tangent[2][0] = sums.stiff_x[i];
  tangent[1][2] = tangent[2][1] = sums.stiff_xy[i];
  tangent[2][2] = sums.stiff_xx[i];
}

}  // namespace

SectionBank::SectionBank(FibreSection section, std::size_t count)
    : section_(std::move(section)), points_(count) {
  for (const FibreGroup& group : section_.data().mesh.groups()) {
    const std::size_t values = group.rule->traits().state_size;
    const auto* rule = dynamic_cast<const BlockRule*>(group.rule.get());
    if (rule != nullptr && faster_in_blocks(group, rule->lanes(), count)) {
      in_blocks_.push_back(
          {&group, rule, block_fibres(group, section_.data().offset), block_size_});
      block_size_ += values * group.count * point_block;
    } else {
      in_turn_.push_back({&group, point_size_});
      point_size_ += values * group.y.size();
    }
  }
  start_histories();
}

void SectionBank::start_histories() {
  const double* const first = section_.data().mesh.first_history().data();
  const std::size_t blocks = whole_parts(points_.size(), point_block);
  block_histories_.reserve(blocks * block_size_);
  for (std::size_t block = 0; block < blocks; ++block) {
    for (const GroupInBlocks& part : in_blocks_) {
      const FibreGroup& group = *part.group;
      for (std::size_t value = 0; value < group.rule->traits().state_size; ++value) {
        const double* const row = first + group.offset + value * group.y.size();
        for (std::size_t i = 0; i < group.count; ++i)
          block_histories_.insert(block_histories_.end(), point_block, row[i]);
      }
    }
  }
  point_histories_.reserve(points_.size() * point_size_);
  for (std::size_t point = 0; point < points_.size(); ++point) {
    for (const GroupInTurn& part : in_turn_) {
      const double* const own = first + part.group->offset;
      const std::size_t size = part.group->rule->traits().state_size * part.group->y.size();
      point_histories_.insert(point_histories_.end(), own, own + size);
    }
  }
}

std::span<BankPoint> SectionBank::points_of(std::size_t block) {
  const std::size_t first = block * point_block;
  return points().subspan(first, std::min(point_block, points_.size() - first));
}

inline Response SectionBank::response_in_turn(std::size_t point, const StrainPlane& plane) const {
  const double* const own = point_histories_.data() + point * point_size_;
  Integrals sum;
  for (const auto& [group, offset] : in_turn_)
    group->rule->add(sum, group->fibres(), own + offset, plane);
  return response_from(section_.data(), sum);
}

void SectionBank::trial() {
  const FibreSectionData& data = section_.data();
  BlockIntegrals sums{};
  for (std::size_t block = 0; block * point_block < points_.size(); ++block) {
    const std::span<BankPoint> points = points_of(block);
    unsigned wanted = 0;
    for (std::size_t i = 0; i < points.size(); ++i) wanted |= (points[i].wanted ? 1U : 0U) << i;
    if (wanted == 0) continue;

    const BlockPlanes planes = planes_of(points, data.offset);
    const double* const shared = block_histories_.data() + block * block_size_;
    clear(sums, data.plane);
    for (const GroupInBlocks& part : in_blocks_)
      part.rule->add_block(sums, part.fibres, shared + part.offset, planes, wanted);

    for (; wanted != 0; wanted &= wanted - 1) {
      const auto i = static_cast<std::size_t>(std::countr_zero(wanted));
      if (!in_turn_.empty())
        add_response(sums, i, response_in_turn(block * point_block + i, plane_in(planes, i)));
      give_response(points[i], sums, i, data.plane);
    }
  }
}

void SectionBank::commit() {
  committed_.resize(points_.size());
  for (std::size_t block = 0; block * point_block < points_.size(); ++block) {
    const std::span<const BankPoint> points = points_of(block);
    const BlockPlanes planes = planes_of(points, section_.data().offset);
    double* const shared = block_histories_.data() + block * block_size_;
    for (const GroupInBlocks& part : in_blocks_)
      part.rule->commit_block(part.fibres, shared + part.offset, planes, (1U << points.size()) - 1);

    for (std::size_t i = 0; i < points.size(); ++i) {
      const std::size_t point = block * point_block + i;
      double* const own = point_histories_.data() + point * point_size_;
      for (const auto& [group, offset] : in_turn_)
        group->rule->commit(group->fibres(), own + offset, plane_in(planes, i));
      committed_[point] = points[i].strain;
    }
  }
}

std::vector<double> SectionBank::state(std::size_t point) const {
  const FibreSectionData& data = section_.data();
  std::vector<double> state(data.state_size);
  if (committed_.empty()) return state;
  const StrainPlane& strain = committed_[point];
  state[head::strain] = strain.strain;
  state[head::kx] = strain.kx;
  state[head::ky] = strain.ky;

  double* const history = state.data() + head_size;
  const double* const shared = block_histories_.data() + point / point_block * block_size_;
  for (const GroupInBlocks& part : in_blocks_) {
    const FibreGroup& group = *part.group;
    const double* const lane = shared + part.offset + point % point_block;
    for (std::size_t value = 0; value < group.rule->traits().state_size; ++value) {
      double* const row = history + group.offset + value * group.y.size();
      // Padding lies on the last fibre, and so has its history.
      for (std::size_t i = 0; i < group.y.size(); ++i)
        row[i] = lane[part.fibres.place(std::min(i, group.count - 1), value)];
    }
  }
  const double* const own = point_histories_.data() + point * point_size_;
  for (const auto& [group, offset] : in_turn_) {
    const std::size_t size = group->rule->traits().state_size * group->y.size();
    std::copy_n(own + offset, size, history + group->offset);
  }
  return state;
}

}  // namespace flexura::detail
