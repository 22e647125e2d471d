// Each group of fibres is laid out in one of two ways. A small one has its history in blocks of
// eight points, which fill the lanes of a vector. A large one, or one whose rule is not written on
// vectors, has an ordinary history for each point.
#include "response/fibre/section_bank.hpp"

#include <utility>

#include "response/fibre/fibre_section_data.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t batch = 8;  // Blocks.

std::size_t whole_parts(std::size_t count, std::size_t size) { return (count + size - 1) / size; }

// Both costs are in the time of one vector of neighbouring fibres.
bool faster_in_blocks(const FibreGroup& group, const BlockRule& rule, std::size_t points) {
  const std::size_t lanes = rule.lanes();
  const double mixed = rule.cost_of_points();
  const double call = group.x.empty() ? 2 : 3;  // Starting a pass, and summing across its lanes.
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
void find_planes(BlockPlanes& planes, std::span<const BankPoint> points, Point reference) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i < point_block; ++i) {
    const StrainPlane plane = about(points[std::min(i, points.size() - 1)].strain, -1 * reference);
    planes.strain[i] = plane.strain;
    planes.kx[i] = plane.kx;
    planes.ky[i] = plane.ky;
  }
}

// A bit for each point.
unsigned wanted_of(std::span<const BankPoint> points) {
  unsigned wanted = 0;
  for (std::size_t i = points.size(); i-- > 0;) wanted = 2 * wanted + (points[i].wanted ? 1 : 0);
  return wanted;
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
    if (rule != nullptr && faster_in_blocks(group, *rule, count)) {
      in_blocks_.push_back(
          {&group, rule, block_fibres(group, section_.data().offset), block_size_});
      block_size_ += values * group.count * point_block;
    } else {
      in_turn_.push_back({&group, group.fibres(), point_size_});
      point_size_ += values * group.y.size();
    }
  }
  start_histories();
}

void SectionBank::start_histories() {
  const double* const first = section_.data().mesh.first_history().data();
  block_histories_.reserve(blocks() * block_size_);
  for (std::size_t block = 0; block < blocks(); ++block) {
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

std::size_t SectionBank::blocks() const { return whole_parts(points_.size(), point_block); }

std::span<BankPoint> SectionBank::points_of(std::size_t block) {
  const std::size_t first = block * point_block;
  return points().subspan(first, std::min(point_block, points_.size() - first));
}

inline Response SectionBank::response_in_turn(std::size_t point, const StrainPlane& plane) const {
  const double* const own = point_histories_.data() + point * point_size_;
  Integrals sum;
  for (const GroupInTurn& part : in_turn_)
    part.group->rule->add(sum, part.fibres, own + part.offset, plane);
  return response_from(section_.data(), sum);
}

// Each stage is taken for a batch of blocks before the next. A vector that is loaded just after its
// lanes were stored one by one would have to wait for all the work before it.
void SectionBank::trial() {
  const FibreSectionData& data = section_.data();
  std::array<Task, batch> tasks;
  for (std::size_t block = 0; block < blocks();) {
    std::size_t count = 0;
    for (; block < blocks() && count < batch; ++block) {
      const unsigned wanted = wanted_of(points_of(block));
      if (wanted == 0) continue;
      Task& task = tasks[count++];
      task.block = block;
      task.wanted = wanted;
      find_planes(task.planes, points_of(block), data.offset);
      clear(task.sums, data.plane);
    }
    const std::span begun(tasks.data(), count);
    for (const GroupInBlocks& part : in_blocks_) {
      for (Task& task : begun) {
        const double* const history = block_histories_.data() + task.block * block_size_;
        part.rule->add_block(task.sums, part.fibres, history + part.offset, task.planes,
                             task.wanted);
      }
    }
    for (Task& task : begun) finish(task);
  }
}

inline void SectionBank::finish(Task& task) {
  const bool plane = section_.data().plane;
  for (unsigned left = task.wanted; left != 0; left &= left - 1) {
    const auto i = static_cast<std::size_t>(std::countr_zero(left));
    const std::size_t point = task.block * point_block + i;
    if (!in_turn_.empty())
      add_response(task.sums, i, response_in_turn(point, plane_in(task.planes, i)));
    give_response(points_[point], task.sums, i, plane);
  }
}

void SectionBank::commit() {
  const Point reference = section_.data().offset;
  std::array<BlockPlanes, batch> planes;
  for (std::size_t first = 0; first < blocks() && !in_blocks_.empty(); first += batch) {
    const std::size_t count = std::min(batch, blocks() - first);
    for (std::size_t i = 0; i < count; ++i) find_planes(planes[i], points_of(first + i), reference);
    for (const GroupInBlocks& part : in_blocks_) {
      for (std::size_t i = 0; i < count; ++i) {
        double* const history = block_histories_.data() + (first + i) * block_size_ + part.offset;
        part.rule->commit_block(part.fibres, history, planes[i],
                                (1U << points_of(first + i).size()) - 1);
      }
    }
  }
  for (std::size_t point = 0; point < points_.size() && !in_turn_.empty(); ++point) {
    const StrainPlane plane = about(points_[point].strain, -1 * reference);
    double* const own = point_histories_.data() + point * point_size_;
    for (const GroupInTurn& part : in_turn_)
      part.group->rule->commit(part.fibres, own + part.offset, plane);
  }
  committed_.resize(points_.size());
  std::ranges::transform(points_, committed_.begin(), &BankPoint::strain);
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
  for (const auto& [group, fibres, offset] : in_turn_) {
    const std::size_t size = group->rule->traits().state_size * group->y.size();
    std::copy_n(own + offset, size, history + group->offset);
  }
  return state;
}

}  // namespace flexura::detail
