// Each group of fibres is laid out in one of two ways. A small one has its history in blocks of
// eight points, which fill the lanes of a vector. A large one, or one whose rule is not written on
// vectors, has an ordinary history for each point.
#include "response/fibre/section_bank.hpp"

#include <bit>
#include <utility>

#include "response/fibre/fibre_section_data.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t batch = 8;  // Blocks.
// Histories of more bytes than this are worth fetching before they are needed.
constexpr std::size_t near_cache = 4 << 20;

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

std::size_t lowest_bit(unsigned bits) { return static_cast<std::size_t>(std::countr_zero(bits)); }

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

SectionBank::SectionBank(FibreSection section, std::size_t count,
                         std::shared_ptr<const std::vector<FibreGroup>> groups)
    : section_(std::move(section)), own_groups_(std::move(groups)), points_(count) {
  for (const FibreGroup& group : own_groups_ ? *own_groups_ : section_.data().mesh.groups()) {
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
  std::vector<double> one_block;
  for (const GroupInBlocks& part : in_blocks_) {
    const FibreGroup& group = *part.group;
    for (std::size_t value = 0; value < group.rule->traits().state_size; ++value) {
      const double* const row = first + group.offset + value * group.y.size();
      for (std::size_t i = 0; i < group.count; ++i)
        one_block.insert(one_block.end(), point_block, row[i]);
    }
  }
  block_histories_.reserve(blocks() * block_size_);
  for (std::size_t block = 0; block < blocks(); ++block)
    block_histories_.insert(block_histories_.end(), one_block.begin(), one_block.end());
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

inline double* SectionBank::history_of(const Task& task, const GroupInBlocks& part) {
  return block_histories_.data() + task.number * block_size_ + part.offset;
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
template <class Choose, class Use>
void SectionBank::sweep(Choose choose_points, Use use) {
  const Point reference = section_.data().offset;
  const bool fetches_ahead = block_histories_.size() * sizeof(double) > near_cache;
  std::array<Task, batch> tasks;
  for (std::size_t block = 0; block < blocks();) {
    std::size_t count = 0;
    for (; block < blocks() && count < batch; ++block) {
      const unsigned wanted = choose_points(points_of(block));
      if (wanted == 0) continue;
      if (fetches_ahead && count > 0)
        tasks[count - 1].ahead = (block - tasks[count - 1].number) * block_size_;
      Task& task = tasks[count++];
      task.number = block;
      task.wanted = wanted;
      task.ahead = fetches_ahead && block + 1 < blocks() ? block_size_ : 0;
      find_planes(task.planes, points_of(block), reference);
    }
    use(std::span(tasks.data(), count));
  }
}

void SectionBank::trial() {
  const auto wanted = [](std::span<const BankPoint> points) {
    unsigned bits = 0;
    for (std::size_t i = points.size(); i-- > 0;) bits = 2 * bits + (points[i].wanted ? 1 : 0);
    return bits;
  };
  sweep(wanted, [this](std::span<Task> tasks) {
    for (Task& task : tasks) clear(task.sums, section_.data().plane);
    for (const GroupInBlocks& part : in_blocks_) {
      for (Task& task : tasks)
        part.rule->add_block(task.sums, part.fibres, history_of(task, part), task);
    }
    for (Task& task : tasks) finish_trial(task);
  });
}

inline void SectionBank::finish_trial(Task& task) {
  const std::size_t first = task.number * point_block;
  for (unsigned left = in_turn_.empty() ? 0 : task.wanted; left != 0; left &= left - 1) {
    const std::size_t i = lowest_bit(left);
    add_response(task.sums, i, response_in_turn(first + i, plane_in(task.planes, i)));
  }
  BankPoint* const points = &points_[first];
  const bool plane = section_.data().plane;
  for (unsigned left = task.wanted; left != 0; left &= left - 1)
    give_response(points[lowest_bit(left)], task.sums, lowest_bit(left), plane);
}

void SectionBank::commit() {
  const auto every_point = [](std::span<const BankPoint> points) {
    return (1U << points.size()) - 1;
  };
  sweep(every_point, [this](std::span<Task> tasks) {
    for (const GroupInBlocks& part : in_blocks_) {
      for (const Task& task : tasks)
        part.rule->commit_block(part.fibres, history_of(task, part), task);
    }
    if (in_turn_.empty()) return;
    for (const Task& task : tasks) commit_in_turn(task);
  });
  committed_.resize(points_.size());
  std::ranges::transform(points_, committed_.begin(), &BankPoint::strain);
}

void SectionBank::commit_in_turn(const Task& task) {
  for (std::size_t i = 0; i < points_of(task.number).size(); ++i) {
    double* const own = point_histories_.data() + (task.number * point_block + i) * point_size_;
    for (const GroupInTurn& part : in_turn_)
      part.group->rule->commit(part.fibres, own + part.offset, plane_in(task.planes, i));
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
  for (const auto& [group, fibres, offset] : in_turn_) {
    const std::size_t size = group->rule->traits().state_size * group->y.size();
    std::copy_n(own + offset, size, history + group->offset);
  }
  return state;
}

}  // namespace flexura::detail
