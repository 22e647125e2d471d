#include "members/element/chord.hpp"

#include <numbers>

#include "support/require.hpp"

namespace flexura::detail {
namespace {

// The rate at which something changes with the relative movement.
template <int D>
using Rate = Mat<1, relative_size<D>>;

// Rates of small movements, in the axes of an element.
template <int D>
struct ChordRates {
  const Mat<D>& axes;
  double length;

  // The movement of the second end along an axis, over the length.
  [[nodiscard]] Rate<D> shift(int axis) const {
    Rate<D> rate = Rate<D>::Zero();
    rate.template head<D>() = axes.col(axis) / length;
    return rate;
  }
  // The rotation of an end about an axis. In a plane, that is always the third.
  [[nodiscard]] Rate<D> turn(int end, int axis) const {
    Rate<D> rate = Rate<D>::Zero();
    if constexpr (D == 2) {
      rate[D + end] = 1;
    } else {
      rate.template segment<3>(D + 3 * end) = axes.col(axis);
    }
    return rate;
  }

  // The elongation, the slope of each end from the chord in each plane, and the twist.
  [[nodiscard]] Mat<basic_size<D>, relative_size<D>> to_basic() const {
    Mat<basic_size<D>, relative_size<D>> rows;
    rows.row(0) = length * shift(0);
    for (int end = 0; end < 2; ++end) {
      rows.row(1 + end) = turn(end, 2) - shift(1);
      if constexpr (D == 3) rows.row(3 + end) = -turn(end, 1) - shift(2);
    }
    if constexpr (D == 3) rows.row(5) = turn(1, 0) - turn(0, 0);
    return rows;
  }
};

Mat<2> axes_along(const Vec<2>& along, const std::optional<Vector3>& /*top*/) {
  return Mat<2>{{along.x(), -along.y()}, {along.y(), along.x()}};
}

Mat<3> axes_along(const Vec<3>& along, const std::optional<Vector3>& top) {
  if (!top) throw InputError("top", "a spatial element needs the direction of its section's top");
  const Vec<3> side = along.cross(Vec<3>(top->data()).normalized());
  if (!(side.norm() > 1e-6))
    throw InputError("top", "the top of the section must point across the element, not along it");
  Mat<3> axes;
  axes << along, side.normalized().cross(along), side.normalized();
  return axes;
}

// A unit vector, and its rate of change with the relative movement.
struct Direction {
  Vec<3> value;
  Mat<3, 9> rate;
};
using Triad = std::array<Direction, 3>;

// Axes that spin by these shares of the spins of the two ends.
Triad triad_of(const Mat<3>& axes, double first, double second) {
  Triad triad;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec<3> a = axes.col(static_cast<int>(i));
    const Mat<3> per_spin{{0, a.z(), -a.y()}, {-a.z(), 0, a.x()}, {a.y(), -a.x(), 0}};
    triad[i].value = a;
    triad[i].rate << Mat<3>::Zero(), first * per_spin, second * per_spin;
  }
  return triad;
}

Rate<3> rate_of_dot(const Direction& a, const Direction& b) {
  return a.value.transpose() * b.rate + b.value.transpose() * a.rate;
}

// Turns axes the shortest way until their first lies along the chord. Crisfield takes the cosine of
// that turn as 1, which will not do if they may be `far` from it.
Triad onto_chord(const Triad& axes, const Direction& chord, bool far) {
  const double divisor = 1 + (far ? axes[0].value.dot(chord.value) : 1);
  const Direction sum{chord.value + axes[0].value, chord.rate + axes[0].rate};
  const auto turned = [&](const Direction& across) -> Direction {
    const double lean = across.value.dot(chord.value) / divisor;
    Rate<3> rate = rate_of_dot(across, chord);
    if (far) rate -= lean * rate_of_dot(axes[0], chord);
    return {across.value - lean * sum.value,
            across.rate - sum.value / divisor * rate - lean * sum.rate};
  };
  return {chord, turned(axes[1]), turned(axes[2])};
}

struct LocalTurn {
  double angle;
  Rate<3> rate;
};

// The turn of an end from the element's axes, in the sense that takes axis i towards axis j.
LocalTurn turn_between(const Triad& element, const Triad& end, std::size_t i, std::size_t j) {
  const double sine = (element[j].value.dot(end[i].value) - element[i].value.dot(end[j].value)) / 2;
  const Rate<3> twice = rate_of_dot(element[j], end[i]) - rate_of_dot(element[i], end[j]);
  return {std::asin(sine), twice / (2 * std::sqrt(1 - sine * sine))};
}

}  // namespace

template <int D>
BeamChord<D>::BeamChord(const Vec<D>& from, const Vec<D>& to, Geometry geometry,
                        const std::optional<Vector3>& top)
    : geometry_(geometry), length_((to - from).norm()), moved_length_(length_) {
  require(length_ > 0 && length_ < 1e30, "length", length_, "the ends must be at different places");
  axes_ = moved_axes_ = axes_along(Vec<D>((to - from) / length_), top);
  to_basic_ = ChordRates<D>{axes_, length_}.to_basic();
  committed_turns_.fill(Eigen::Quaterniond::Identity());
}

// The difference of the two lengths, in a form that keeps its digits.
template <int D>
double BeamChord<D>::elongation() const {
  const Vec<D> apart = movement_.template head<D>();
  return (2 * length_ * axes_.col(0) + apart).dot(apart) / (moved_length_ + length_);
}

template <int D>
Eigen::Quaterniond BeamChord<D>::turn_of(int end) const {
  if constexpr (D == 3) {
    const Vec<3> step = (movement_ - committed_movement_).template segment<3>(D + 3 * end);
    return Eigen::AngleAxisd(step.norm(), step.normalized()) *
           committed_turns_[static_cast<std::size_t>(end)];
  } else {
    return Eigen::Quaterniond::Identity();
  }
}

template <int D>
typename BeamChord<D>::Basic BeamChord<D>::corotate(const Relative& movement) {
  movement_ = movement;
  const Vec<D> chord = length_ * axes_.col(0) + movement_.template head<D>();
  moved_length_ = chord.norm();
  const Vec<D> along = chord / moved_length_;
  if constexpr (D == 2) {
    moved_axes_ = axes_along(along, {});
    to_basic_ = ChordRates<2>{moved_axes_, moved_length_}.to_basic();
    const Vec<2> apart = axes_.transpose() * movement_.template head<2>();
    double turn = std::atan2(apart.y(), length_ + apart.x());
    // The chord has made as many whole turns as its ends have, unless they are pinned.
    const double ends = (movement_[pinned_[0] ? 3 : 2] + movement_[pinned_[1] ? 2 : 3]) / 2;
    constexpr double whole = 2 * std::numbers::pi;
    turn += whole * std::round((ends - turn) / whole);
    return {elongation(), movement_[2] - turn, movement_[3] - turn};
  } else if (pinned_[0] && pinned_[1]) {
    // A strut has only its axial force, so its other axes do not matter.
    moved_axes_.col(0) = along;
    to_basic_.row(0).template head<3>() = along;
    return elongation() * Basic::Unit(0);
  } else {
    // Crisfield (1990): the element's axes are the mean of those of its ends, turned onto the
    // chord.
    const std::array turns{turn_of(0), turn_of(1)};
    std::array ends{triad_of(turns[0] * axes_, 1, 0), triad_of(turns[1] * axes_, 0, 1)};
    const Triad mean = triad_of(turns[0].slerp(0.5, turns[1]).normalized() * axes_, 0.5, 0.5);
    Direction axis{along, Mat<3, 9>::Zero()};
    axis.rate.leftCols<3>() = (Mat<3>::Identity() - along * along.transpose()) / moved_length_;
    const Triad element = onto_chord(mean, axis, pinned_[0] || pinned_[1]);
    // A pin passes on nothing of its node's turn but the twist.
    if (pinned_[0]) ends[0] = onto_chord(ends[0], axis, true);
    if (pinned_[1]) ends[1] = onto_chord(ends[1], axis, true);
    moved_axes_ << along, element[1].value, element[2].value;

    Basic deformation;
    const auto set = [&](int row, const LocalTurn& turn) {
      deformation[row] = turn.angle;
      to_basic_.row(row) = turn.rate;
    };
    deformation[0] = elongation();
    to_basic_.row(0).template head<3>() = along;
    set(1, turn_between(element, ends[0], 0, 1));
    set(2, turn_between(element, ends[1], 0, 1));
    set(3, turn_between(element, ends[0], 0, 2));
    set(4, turn_between(element, ends[1], 0, 2));
    const LocalTurn first = turn_between(element, ends[0], 1, 2);
    const LocalTurn second = turn_between(element, ends[1], 1, 2);
    set(5, {second.angle - first.angle, second.rate - first.rate});
    return deformation;
  }
}

template <int D>
Mat<D> BeamChord<D>::sway_stiffness() const {
  const Vec<D> along = moved_axes_.col(0);
  return (Mat<D>::Identity() - along * along.transpose()) / moved_length_;
}

// The basic forces times the second derivatives of their deformations. In space, those are taken
// with the ends lying along the chord, and only the symmetric part is kept.
template <int D>
Mat<relative_size<D>> BeamChord<D>::geometric_stiffness(const Basic& q) const {
  Mat<relative_size<D>> stiffness = Mat<relative_size<D>>::Zero();
  stiffness.template topLeftCorner<D, D>() = q[0] * sway_stiffness();

  const ChordRates<D> rates{moved_axes_, moved_length_};
  const auto add_product = [&](const Rate<D>& a, const Rate<D>& b) {
    stiffness += a.transpose() * b + b.transpose() * a;
  };
  // The shear turns with the chord, and changes with its length.
  for (int plane = 1; plane < D; ++plane)
    add_product(rates.shift(plane), (q[2 * plane - 1] + q[2 * plane]) * rates.shift(0));
  if constexpr (D == 3) {
    // Twist turns the moment of one plane into the other.
    const Rate<3> twist = (rates.turn(0, 0) + rates.turn(1, 0)) / 2;
    for (int end = 0; end < 2; ++end) {
      const double mx = q[1 + end];
      const double my = q[3 + end];
      const double torque = end == 0 ? -q[5] : q[5];
      const Rate<3> own_twist = twist + rates.turn(end, 0);
      add_product(rates.shift(1), (my * own_twist + torque * rates.turn(end, 1)) / 2);
      add_product(rates.shift(2), (torque * rates.turn(end, 2) - mx * own_twist) / 2);
      add_product(twist, -(mx * rates.turn(end, 1) + my * rates.turn(end, 2)) / 2);
    }
  }
  return stiffness;
}

template <int D>
void BeamChord<D>::commit() {
  if constexpr (D == 3) {
    committed_turns_ = {turn_of(0).normalized(), turn_of(1).normalized()};
    committed_movement_ = movement_;
  }
}

template class BeamChord<2>;
template class BeamChord<3>;

}  // namespace flexura::detail
