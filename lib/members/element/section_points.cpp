#include "members/element/section_points.hpp"

#include "members/element/bar_holes.hpp"

#include <Eigen/Cholesky>

namespace flexura::detail {
namespace {

bool marks_landmark(const Threshold& threshold, Landmark landmark) {
  const bool steel = threshold.law->kind == Kind::steel;
  if (landmark == Landmark::yield) return threshold.mark == Mark::yield && steel;
  return threshold.mark == Mark::loss && steel == (landmark == Landmark::rupture);
}

// Every pivot must be more than rounding.
void check_initial_tangent(Mat<3> k, bool plane) {
  const Vec<3> least = 1e-11 * k.diagonal().cwiseAbs();
  bool stiff = true;
  for (int p = 0; p < (plane ? 2 : 3) && stiff; ++p) {
    stiff = k(p, p) > least[p];
    k -= Mat<3>(k.col(p) * k.row(p) / k(p, p));
  }
  if (stiff) return;
  throw InputError("section",
                   "the section has no stiffness in bending about one of its axes; it needs fibres "
                   "that are not all in one line, and laws that start with a slope");
}

}  // namespace

SectionFacts::SectionFacts(FibreSection section) : section_(std::move(section)) {
  const Matrix3 tangent = section_.initial_tangent();
  initial_tangent_ << Vec<3>(tangent[0].data()), Vec<3>(tangent[1].data()),
      Vec<3>(tangent[2].data());
  const FibreSectionData& data = section_.data();
  check_initial_tangent(initial_tangent_, data.plane);
  // Twice the radius of gyration.
  for (std::size_t i = 1; i < 3; ++i) reach_[i] = 2 * std::sqrt(tangent[i][i] / tangent[0][0]);

  has_concrete_ = std::ranges::any_of(data.mesh.groups(), [](const FibreGroup& group) {
    return group.material.kind() == Kind::concrete;
  });

  const Thresholds all = thresholds_of(turned(data.section.data().body, data.up),
                                       {.max_strain = infinity, .turns = !data.plane});
  const Point centroid = data.section.centroid();
  for (const Landmark landmark : every_landmark) {
    if (landmark == Landmark::limit) {
      watches_.push_back({data.limits, data.centroid, data.offset});
      continue;
    }
    Thresholds own = all;
    std::erase_if(own, [&](const Threshold& one) { return !marks_landmark(one, landmark); });
    watches_.push_back({std::move(own), centroid, to_axes(data.reference - centroid, data.up)});
  }
}

double SectionFacts::excess(Landmark landmark, const StrainPlane& strain) const {
  const Watch& seen = watch(landmark);
  const StrainPlane plane = about(strain, -1 * seen.offset);
  double greatest = -infinity;
  for (const Threshold& threshold : seen.thresholds)
    greatest = std::max(greatest, threshold.excess(plane));
  return greatest;
}

LimitReached SectionFacts::nearest(Landmark landmark, const StrainPlane& strain) const {
  const Watch& seen = watch(landmark);
  const StrainPlane plane = about(strain, -1 * seen.offset);
  const Threshold& threshold = *std::ranges::max_element(
      seen.thresholds, {}, [&](const Threshold& one) { return one.excess(plane); });
  const Point at = threshold.place(plane);
  return {threshold.law->name, threshold.side, seen.origin + from_axes(at, section_.data().up),
          strain_at(plane + threshold.initial, at)};
}

// Newton's method from no strain, in steps that are too short to leap far past a landmark.
bool SectionFacts::gives_way(const Vec<3>& forces) const {
  constexpr int most_iterations = 60;
  constexpr double longest_step = 1e-3;
  constexpr double settled = 1e-7;
  const auto order = static_cast<Eigen::Index>(section_.order());
  SectionState state(section_);
  Vec<3> strain = Vec<3>::Zero();
  bool is_past = false;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const StrainPlane plane{strain[0], strain[1], strain[2]};
    const Response& response = state.set_trial(plane);
    Mat<3> tangent;
    tangent << Vec<3>(response.tangent[0].data()), Vec<3>(response.tangent[1].data()),
        Vec<3>(response.tangent[2].data());
    Eigen::LLT<Eigen::MatrixXd> factors(tangent.topLeftCorner(order, order));
    if (factors.info() != Eigen::Success)
      factors.compute(initial_tangent_.topLeftCorner(order, order));
    const Vec<3> missing = forces - Vec<3>(response.axial, response.mx, response.my);
    Vec<3> step = Vec<3>::Zero();
    step.head(order) = factors.solve(missing.head(order));
    const double size = step.cwiseAbs().dot(Vec<3>(reach_.data()));
    is_past = past(Landmark::yield, plane) || past(Landmark::limit, plane);
    if (!(size > settled && size < infinity)) break;
    strain += std::min(1.0, longest_step / size) * step;
  }
  return is_past;
}

std::size_t SectionPoints::admit(const FibreSection& section) {
  const auto [known, added] = group_of_.try_emplace(&section.data(), groups_.size());
  if (added) groups_.push_back({section, std::make_shared<const SectionFacts>(section)});
  return known->second;
}

void SectionPoints::add(std::size_t kind) { places_.push_back({kind, groups_[kind].count++}); }

void SectionPoints::start() {
  for (Group& group : groups_) {
    banks_.emplace_back(group.section, group.count, groups_with_true_holes(group.section.data()));
    for (const Landmark landmark : every_landmark) {
      if (group.facts->has(landmark))
        group.passed[static_cast<std::size_t>(landmark)].resize(group.count);
    }
  }
  trial();
}

BankPoint& SectionPoints::point(std::size_t number) {
  return banks_[places_[number].group].points()[places_[number].index];
}

const SectionFacts& SectionPoints::facts(std::size_t number) const {
  return *groups_[places_[number].group].facts;
}

std::vector<double> SectionPoints::state(std::size_t number) const {
  const SectionBank& bank = banks_[places_[number].group];
  std::vector<double> state = bank.state(places_[number].index);
  const FibreSectionData& data = bank.section().data();
  if (const auto strain = strain_on_passing(Landmark::limit, number))
    remember_limit(data, state, about_centroid(data, *strain));
  return state;
}

void SectionPoints::trial() {
  for (SectionBank& bank : banks_) bank.trial();
}

void SectionPoints::commit() {
  for (std::size_t g = 0; g < groups_.size(); ++g) {
    Group& group = groups_[g];
    const std::span<const BankPoint> points = banks_[g].points();
    banks_[g].commit();
    for (const Landmark landmark : every_landmark) {
      auto& passed = group.passed[static_cast<std::size_t>(landmark)];
      for (std::size_t i = 0; i < passed.size(); ++i) {
        if (!passed[i] && group.facts->past(landmark, points[i].strain))
          passed[i] = points[i].strain;
      }
    }
  }
}

std::optional<StrainPlane> SectionPoints::strain_on_passing(Landmark landmark,
                                                            std::size_t number) const {
  const auto& passed = groups_[places_[number].group].passed[static_cast<std::size_t>(landmark)];
  return passed.empty() ? std::nullopt : passed[places_[number].index];
}

std::optional<LimitReached> SectionPoints::passed(Landmark landmark, std::size_t number) const {
  const std::optional<StrainPlane> strain = strain_on_passing(landmark, number);
  if (!strain) return std::nullopt;
  return facts(number).nearest(landmark, *strain);
}

SectionPoints::Nearest SectionPoints::nearest(Landmark landmark) {
  Nearest found{0, -infinity};
  for (std::size_t number = 0; number < size(); ++number) {
    if (!facts(number).has(landmark)) continue;
    const double excess = facts(number).excess(landmark, point(number).strain);
    if (excess > found.excess) found = {number, excess};
  }
  return found;
}

bool SectionPoints::any_past(Landmark landmark) {
  for (std::size_t g = 0; g < groups_.size(); ++g) {
    const SectionFacts& facts = *groups_[g].facts;
    if (!facts.has(landmark)) continue;
    for (const BankPoint& point : banks_[g].points()) {
      if (facts.past(landmark, point.strain)) return true;
    }
  }
  return false;
}

}  // namespace flexura::detail
