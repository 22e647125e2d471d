#include "members/element/force_beam.hpp"

#include "members/element/integration.hpp"

namespace flexura::detail {
namespace {

// The basic forces that strain the fibres, which is all but the torque.
template <int D>
constexpr int fibre_forces = 2 * D - 1;
constexpr int torque_index = 5;

// Each column of b has one term. This is its row, and then its value.
constexpr int row_of(int basic) { return (basic + 1) / 2; }
constexpr double share_of(int basic, double place) {
  return basic == 0 ? 1 : basic % 2 == 1 ? place - 1 : place;
}

// Adds b' e.
template <int D>
EIGEN_ALWAYS_INLINE void add_deformation(Vec<basic_size<D>>& sum, double place,
                                         const Vec<D>& strain) {
  for (int i = 0; i < fibre_forces<D>; ++i) sum[i] += share_of(i, place) * strain[row_of(i)];
}

// Adds w b' f b, in the lower triangle.
template <int D>
EIGEN_ALWAYS_INLINE void add_flexibility(Mat<basic_size<D>>& sum, double place, double length,
                                         const Mat<D>& f) {
  for (int i = 0; i < fibre_forces<D>; ++i) {
    for (int j = 0; j <= i; ++j)
      sum(i, j) += length * share_of(i, place) * share_of(j, place) * f(row_of(i), row_of(j));
  }
}

template <int D>
EIGEN_ALWAYS_INLINE Vec<D> as_vector(const StrainPlane& plane) {
  if constexpr (D == 2) {
    return {plane.strain, plane.kx};
  } else {
    return {plane.strain, plane.kx, plane.ky};
  }
}

template <int D>
EIGEN_ALWAYS_INLINE StrainPlane as_plane(const Vec<D>& strain) {
  return {strain[0], strain[1], D == 2 ? 0 : strain[D - 1]};
}

template <int D>
EIGEN_ALWAYS_INLINE Mat<D> as_matrix(const Matrix3& tangent) {
  Mat<D> k;
  for (std::size_t i = 0; i < D; ++i) {
    for (std::size_t j = 0; j <= i; ++j)
      k(static_cast<int>(i), static_cast<int>(j)) = k(static_cast<int>(j), static_cast<int>(i)) =
          tangent[i][j];
  }
  return k;
}

// About the strain of the furthest fibre.
template <int D>
EIGEN_ALWAYS_INLINE double size_of(const Vec<D>& strain, const SectionFacts& facts) {
  double size = std::abs(strain[0]);
  for (std::size_t i = 1; i < D; ++i)
    size += std::abs(strain[static_cast<int>(i)]) * facts.reach()[i];
  return size;
}

// For a tangent that is singular, or that softens where it may not: the inverse of it plus some of
// the initial one. That changes the corrections, and not the equilibrium that they lead to.
template <int D>
Mat<D> mended_flexibility(const Mat<D>& k, const Mat<D>& initial, Tangent tangent) {
  constexpr double least_share = 1e-8;
  constexpr int most_tries = 32;
  double share = least_share;
  Mat<D> f;
  for (int tries = 0; tries < most_tries; ++tries, share *= 3) {
    f = k + share * initial;
    const Pivots pivots = invert_symmetric<D>(f);
    if (!pivots.singular && (pivots.positive || tangent == Tangent::current)) break;
    if (tangent == Tangent::unloading) {
      f = initial;
      invert_symmetric<D>(f);
      break;
    }
  }
  return f;
}

}  // namespace

template <int D>
ForceBeam<D>::ForceBeam(const ElementSection& section, double length, const ElementOptions& options,
                        SectionPoints& sections)
    : length_(length), pinned_(options.pinned) {
  for (const IntegrationPoint& point : integration_points(section, options, length, D == 3)) {
    if (const auto* fibres = std::get_if<FibreSection>(&point.section)) {
      points_.push_back(
          {.place = point.place, .length = point.weight * length, .number = sections.add(*fibres)});
    } else {
      add_elastic(std::get<ElasticSection>(point.section), point.place, point.weight * length);
    }
  }
  add_shear_and_joints(options);
  elastic_flexibility_ = BasicMatrix(elastic_flexibility_.template selfadjointView<Eigen::Lower>());
  partly_elastic_ = !elastic_flexibility_.isZero(0);
}

template <int D>
void ForceBeam<D>::add_elastic(const ElasticSection& section, double place, double length) {
  const Vec<3> rigidities{section.EA, section.EIx, section.EIy};
  const Mat<D> f = rigidities.head<D>().cwiseInverse().asDiagonal();
  add_flexibility<D>(elastic_flexibility_, place, length, f);
  for (int i = 0; i < D; ++i) {
    Basic deformation = Basic::Zero();
    add_deformation<D>(deformation, place, length * f * load_forces(Load::Unit(i), place));
    elastic_deformation_per_load_.col(i) += deformation;
  }
}

// The shear of a uniform load is opposite in the two halves, so it turns neither end.
template <int D>
void ForceBeam<D>::add_shear_and_joints(const ElementOptions& options) {
  for (int plane = 1; plane < D; ++plane) {
    auto bending = elastic_flexibility_.template block<2, 2>(2 * plane - 1, 2 * plane - 1);
    if (const auto& GA = plane == 1 ? options.GAy : options.GAx)
      bending.array() += 1 / (positive(plane == 1 ? "GAy" : "GAx", *GA) * length_);
    bending(0, 0) += not_negative("end_flexibility", options.end_flexibility[0]);
    bending(1, 1) += not_negative("end_flexibility", options.end_flexibility[1]);
  }
  if constexpr (D == 3) {
    if (pinned_[0] && pinned_[1]) return;
    if (!options.GJ) throw InputError("GJ", "a spatial element needs its stiffness in torsion, GJ");
    elastic_flexibility_(torque_index, torque_index) = length_ / positive("GJ", *options.GJ);
  }
}

template <int D>
void ForceBeam<D>::attach(SectionPoints& sections) {
  for (Point& point : points_) {
    point.section = &sections.point(point.number);
    point.facts = &sections.facts(point.number);
  }
}

// sp: that of a simply supported beam, whose ends share the load along it.
template <int D>
EIGEN_ALWAYS_INLINE Vec<D> ForceBeam<D>::load_forces(const Load& load, double place) const {
  Vec<D> forces;
  forces[0] = load[0] * length_ * (0.5 - place);
  for (int i = 1; i < D; ++i) forces[i] = load[i] * length_ * length_ * place * (place - 1) / 2;
  return forces;
}

// What statics asks of a section, less what it gave.
template <int D>
EIGEN_ALWAYS_INLINE Vec<D> ForceBeam<D>::missing(const Point& point, const Basic& force) const {
  Vec<D> forces = -Eigen::Map<const Vec<D>>(point.section->force.data());
  for (int i = 0; i < fibre_forces<D>; ++i)
    forces[row_of(i)] += share_of(i, point.place) * force[i];
  if (loaded_) forces += load_forces(now_.load, point.place);
  return forces;
}

template <int D>
typename ForceBeam<D>::Basic ForceBeam<D>::force_from(const Load& load) const {
  Basic deformation = elastic_deformation_per_load_ * load;
  for (const Point& point : points_) {
    add_deformation<D>(deformation, point.place,
                       point.length * point.flexibility * load_forces(load, point.place));
  }
  return -stiffness_ * deformation;
}

template <int D>
MemberForces ForceBeam<D>::forces_at(double place) const {
  const Basic& q = now_.force;
  const Vec<D> from_load = load_forces(now_.load, place);
  const double from_middle = length_ * (place - 0.5);
  MemberForces forces{.axial = q[0] + from_load[0],
                      .vy = (q[1] + q[2]) / length_ + now_.load[1] * from_middle,
                      .mx = (place - 1) * q[1] + place * q[2] + from_load[1]};
  if constexpr (D == 3) {
    forces.vx = (q[3] + q[4]) / length_ + now_.load[2] * from_middle;
    forces.my = (place - 1) * q[3] + place * q[4] + from_load[2];
    forces.torque = q[torque_index];
  }
  return forces;
}

template <int D>
void ForceBeam<D>::set_load(const Load& load) {
  if (load == now_.load) return;
  now_.force += force_from(load - now_.load);
  now_.load = load;
  loaded_ = true;
}

template <int D>
void ForceBeam<D>::deform(const Basic& deformation) {
  now_.force += stiffness_ * (deformation - now_.deformation);
  now_.deformation = deformation;
}

template <int D>
bool ForceBeam<D>::plan(const Basic& change, double still, Correction& correction) {
  const Basic aim = now_.force + stiffness_ * change;
  aim_start_ = now_.aimed_force;
  aim_step_ = aim - aim_start_;
  bool moves = false;
  for (Point& point : points_) {
    point.start = as_vector<D>(point.section->strain);
    point.step = point.flexibility * missing(point, aim);
    const double size = size_of<D>(point.step, *point.facts);
    point.moves = !(size <= still);
    moves |= point.moves;
    // Written so that a size that is not a number is kept.
    if (!(size <= correction.strain) && !std::isnan(correction.strain)) correction.strain = size;
  }
  return moves;
}

template <int D>
void ForceBeam<D>::go(double fraction) {
  now_.aimed_force = aim_start_ + fraction * aim_step_;
  for (const Point& point : points_) {
    if (!point.moves) continue;
    point.section->strain = as_plane<D>(point.start + fraction * point.step);
    point.section->wanted = true;
  }
}

template <int D>
void ForceBeam<D>::linearise(Tangent tangent) {
  BasicMatrix flexibility = elastic_flexibility_;
  Basic fitted = Basic::Zero();  // The deformation that the present forces would give.
  if (partly_elastic_)
    fitted = elastic_flexibility_ * now_.force + elastic_deformation_per_load_ * now_.load;
  for (Point& point : points_) {
    Mat<D> f = as_matrix<D>(point.section->tangent);
    const Pivots pivots = invert_symmetric<D>(f);
    point.softens = !pivots.positive && !pivots.singular;
    if (pivots.singular || (!pivots.positive && tangent != Tangent::current)) {
      f = mended_flexibility<D>(as_matrix<D>(point.section->tangent),
                                as_matrix<D>(point.facts->initial_tangent()), tangent);
    }
    point.flexibility = f;
    add_flexibility<D>(flexibility, point.place, point.length, f);
    const Vec<D> strain = as_vector<D>(point.section->strain) + f * missing(point, now_.force);
    add_deformation<D>(fitted, point.place, point.length * strain);
  }

  // The moment at a pin is known, so it is left out of the inverse.
  const auto release = [&](double diagonal) {
    for (int i = 1; i < fibre_forces<D>; ++i) {
      if (!pinned_[i % 2 == 1 ? 0 : 1]) continue;
      flexibility.row(i).setZero();
      flexibility.col(i).setZero();
      flexibility(i, i) = diagonal;
    }
  };
  const bool pinned = pinned_[0] || pinned_[1];
  if (pinned) release(1);
  invert_symmetric<fibre_forces<D>>(flexibility);
  if (pinned) release(0);
  if constexpr (D == 3) {
    double& twist = flexibility(torque_index, torque_index);
    if (twist > 0) twist = 1 / twist;
  }
  stiffness_ = flexibility;
  now_.force += stiffness_ * (now_.deformation - fitted);
}

// The elastic parts are like one more section, which carries the aimed forces.
template <int D>
double ForceBeam<D>::slope() const {
  double sum = 0;
  if (partly_elastic_) sum -= (now_.force - now_.aimed_force).dot(elastic_flexibility_ * aim_step_);
  for (const Point& point : points_) {
    if (point.moves) sum -= point.length * missing(point, now_.force).dot(point.step);
  }
  return sum;
}

template <int D>
void ForceBeam<D>::settle() {
  now_.aimed_force = now_.force;
  for (const Point& point : points_) {
    const Vec<D> forces = missing(point, now_.force);
    const Vec<D> strain = as_vector<D>(point.section->strain) + point.flexibility * forces;
    point.section->strain = as_plane<D>(strain);
    Eigen::Map<Vec<D>>(point.section->force.data()) += forces;
  }
}

template <int D>
double ForceBeam<D>::greatest_strain() const {
  double greatest = 0;
  for (const Point& point : points_)
    greatest = std::max(greatest, size_of<D>(as_vector<D>(point.section->strain), *point.facts));
  return greatest;
}

template <int D>
void ForceBeam<D>::revert() {
  now_ = committed_;
  linearise(Tangent::current);
}

template class ForceBeam<2>;
template class ForceBeam<3>;

}  // namespace flexura::detail
