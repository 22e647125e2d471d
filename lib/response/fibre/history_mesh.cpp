#include "response/fibre/history_mesh.hpp"

#include "response/fibre/plane_mesh.hpp"

namespace flexura::detail {
namespace {

// Long enough that testing a run costs little beside summing it.
constexpr std::size_t short_run = 64;

FibreGroup group_of(const Material& material, const StrainPlane& initial) {
  return {material, rule_of(material), initial};
}

// Where the law carries no tension, the runs are short, so that those in tension can be passed
// over.
std::vector<FibreRun> runs_of(const FibreGroup& group) {
  const std::size_t size = group.count;
  const std::size_t length = group.rule->traits().idle_in_tension ? short_run : size;
  std::vector<FibreRun> runs;
  for (std::size_t first = 0; first < size; first += length) {
    Box box;
    for (std::size_t i = first; i < std::min(first + length, size); ++i)
      box.add(Point{group.x.empty() ? 0 : group.x[i], group.y[i]});
    runs.push_back({first, std::min(first + length, size), box.centre(), box.high - box.centre()});
  }
  return runs;
}

}  // namespace

void HistoryMesh::add_layers(const Body& body, int fibres) {
  const PlaneMesh mesh(body, fibres);
  for (const auto& [material, initial, layering] : mesh.layers()) {
    FibreGroup& group =
        groups_.emplace_back(group_of(material, {initial.centre, initial.curvature, 0}));
    for (std::size_t i = 0; i < layering.fibres.size(); ++i) {
      const RowFibre fibre = layering.fibres[i];
      group.y.push_back(fibre.y);
      group.area.push_back(fibre.area);
      across_.push_back(fibre.area != 0 ? fibre.lever / fibre.area : 0);
    }
  }
}

void HistoryMesh::add_cells(const std::vector<Zone>& zones, int fibres, CellCount aim) {
  if (zones.empty()) return;
  const std::size_t first = groups_.size();
  std::vector<Region> regions;
  for (const Zone& zone : zones) {
    // Stronger materials get more cells. Most are near their strength at this strain.
    const double stress = std::max(zone.material.stress(0.002), -zone.material.stress(-0.002));
    regions.push_back({&zone.rings, std::max(stress, 1.0)});
    groups_.push_back(group_of(zone.material, zone.initial));
  }
  for (const Cell& cell : cut_into_cells(regions, static_cast<std::size_t>(fibres) / 4, aim)) {
    FibreGroup& group = groups_[first + cell.region];
    for (const Point p : cell.points) {
      group.x.push_back(p.x);
      group.y.push_back(p.y);
      group.area.push_back(cell.area / 4);
    }
  }
  for (const FibreGroup& group : std::span(groups_).subspan(first))
    across_.insert(across_.end(), group.x.begin(), group.x.end());
}

HistoryMesh::HistoryMesh(const Body& body, int fibres, bool plane, CellCount aim) {
  checked_fibres(fibres);
  Body level;
  std::vector<Zone> skew;
  for (const Zone& zone : body.zones)
    (plane && zone.initial.ky == 0 ? level.zones : skew).push_back(zone);
  const int share = level.zones.empty() || skew.empty() ? fibres : (fibres + 1) / 2;
  if (!level.zones.empty()) add_layers(level, share);
  add_cells(skew, share, aim);
  for (const BarSet& set : body.bar_sets) {
    FibreGroup& group = groups_.emplace_back(group_of(set.material, {set.initial}));
    for (const Bar& bar : set.bars) {
      if (!plane) group.x.push_back(bar.at.x);
      group.y.push_back(bar.at.y);
      group.area.push_back(bar.area);
      across_.push_back(bar.at.x);
    }
  }
  for (FibreGroup& group : groups_) {
    group.count = group.y.size();
    firsts_.push_back(firsts_.back() + group.count);
    const std::size_t padded = (group.count + fibre_block - 1) / fibre_block * fibre_block;
    // Padding lies on the last fibre, so that it never sends a vector down a slower path.
    if (!group.x.empty()) group.x.resize(padded, group.x.back());
    if (!group.y.empty()) group.y.resize(padded, group.y.back());
    group.area.resize(padded);
    group.runs = runs_of(group);
    group.offset = history_size_;
    history_size_ += padded * group.rule->traits().state_size;
    passes_.push_back({group.rule.get(), group.offset, group.fibres()});
  }
  first_history_.resize(history_size_);
  commit(first_history_.data(), {});
  starts_with_history_ =
      std::ranges::any_of(first_history_, [](double value) { return value != 0; });
}

double HistoryMesh::stored_energy(const double* history, const StrainPlane& plane) const {
  double energy = 0;
  for (const FibreGroup& group : groups_)
    energy += group.rule->stored_energy(group.fibres(), history + group.offset, plane);
  return energy;
}

std::pair<const FibreGroup&, std::size_t> HistoryMesh::find(std::size_t fibre) const {
  const auto first = std::prev(std::upper_bound(firsts_.begin(), firsts_.end(), fibre));
  return {groups_[static_cast<std::size_t>(first - firsts_.begin())], fibre - *first};
}

Point HistoryMesh::place_of(std::size_t fibre) const {
  const auto [group, index] = find(fibre);
  return {across_[fibre], group.y[index]};
}

}  // namespace flexura::detail
