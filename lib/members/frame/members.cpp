#include "members/frame/members.hpp"

#include "members/element/chord.hpp"
#include "members/element/force_beam.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// Upwards, or in a column towards -x, as in a plane frame whose columns are drawn upwards.
Vector3 usual_top(const FrameModel& model, const Vec<3>& along) {
  constexpr double plumb = 0.9998;  // About one degree.
  Vector3 top = {};
  if (std::abs(along.normalized()[static_cast<int>(model.up)]) > plumb) {
    top[0] = -1;
  } else {
    top[index_of(model.up)] = 1;
  }
  return top;
}

void take_in(double value, double& least, double& greatest) {
  least = std::min(least, value);
  greatest = std::max(greatest, value);
}

template <int D>
class MembersIn final : public Members {
  static constexpr std::size_t node_size = BeamChord<D>::node_size;
  using RelativeMatrix = typename BeamChord<D>::RelativeMatrix;

  struct Member {
    std::array<std::size_t, 2> freedoms;  // The first of each node's.
    BeamChord<D> chord;
    ForceBeam<D> beam;
    bool moves = false;  // Whether any section does, in the planned correction.

    [[nodiscard]] auto relative(std::span<const double> values) const {
      return BeamChord<D>::relative(&values[freedoms[0]], &values[freedoms[1]]);
    }
    void add_to(std::span<double> values, const typename BeamChord<D>::Relative& forces) const {
      BeamChord<D>::add_to_nodes(forces, &values[freedoms[0]], &values[freedoms[1]]);
    }
    // Each end takes half of a load, apart from what the basic forces give it.
    void add_load_to(std::span<double> values, const Vec<D>& load) const {
      const Vec<D> half = chord.global(load) * chord.length() / 2;
      for (const std::size_t first : freedoms) Eigen::Map<Vec<D>>(&values[first]) += half;
    }
    [[nodiscard]] RelativeMatrix stiffness(bool geometric) const {
      RelativeMatrix matrix = chord.material_stiffness(beam.stiffness());
      if (geometric) chord.add_geometric_stiffness(matrix, beam.aimed_force());
      return matrix;
    }
  };

  // In the member's axes.
  struct Loaded {
    Vec<D> held = Vec<D>::Zero();
    Vec<D> pushed = Vec<D>::Zero();
  };

 public:
  MembersIn(const FrameModel& model, const FrameLoads& pushed, const Equations& equations) {
    members_.reserve(model.members.size());
    for (const FrameMember& member : model.members) {
      try {
        add_member(model, member);
      } catch (const InputError& error) {
        throw InputError(error.field(),
                         placed("member " + quote(member.name) + ": ", error.reason()));
      }
      add_shares(members_.back(), equations);
    }
    sections_.start();
    attach();
    linearise(Tangent::current);
    for (Member& member : members_) {
      member.beam.commit();
      initial_stiffness_.push_back(member.stiffness(false));
    }

    std::map<std::size_t, Loaded> loaded;
    const auto local = [&](const MemberLoad& load) {
      return members_[load.member].chord.local(Vec<D>(load.load.data()));
    };
    for (const MemberLoad& load : model.loads.members) loaded[load.member].held += local(load);
    for (const MemberLoad& load : pushed.members) loaded[load.member].pushed += local(load);
    loads_.assign(loaded.begin(), loaded.end());
  }

  [[nodiscard]] std::unique_ptr<Members> clone() const override {
    auto copy = std::make_unique<MembersIn>(*this);
    copy->attach();
    return copy;
  }

  void set_loads(double held_share, double load_factor) override {
    for (const auto& [member, load] : loads_)
      members_[member].beam.set_load(held_share * load.held + load_factor * load.pushed);
  }

  void set_damping(double initial, double committed) override {
    initial_damping_ = initial;
    committed_damping_ = committed;
    damping_.resize(initial == 0 && committed == 0 ? 0 : members_.size());
    update_damping();
  }

  void subtract_forces(std::span<double> forces,
                       std::span<const double> velocities) const override {
    const bool damped = !damping_.empty() && !velocities.empty();
    for (std::size_t i = 0; i < members_.size(); ++i) {
      const Member& member = members_[i];
      auto resisted = member.chord.forces(member.beam.force());
      if (damped) resisted += damping_[i].lazyProduct(member.relative(velocities));
      member.add_to(forces, -resisted);
    }
    for (const auto& [member, load] : loads_)
      members_[member].add_load_to(forces, members_[member].beam.load());
  }

  void add_pushed_loads(std::span<double> forces) const override {
    for (const auto& [number, load] : loads_) {
      if (load.pushed.isZero(0)) continue;
      const Member& member = members_[number];
      member.add_to(forces, -member.chord.forces(member.beam.force_from(load.pushed)));
      member.add_load_to(forces, load.pushed);
    }
  }

  void add_stiffness(double* matrix, bool geometric, double per_velocity) const override {
    for (std::size_t i = 0; i < members_.size(); ++i) {
      RelativeMatrix stiffness = members_[i].stiffness(geometric);
      if (!damping_.empty()) stiffness += per_velocity * damping_[i];
      for (std::size_t s = first_shares_[i]; s < first_shares_[i + 1]; ++s)
        matrix[shares_[s].to] += shares_[s].factor * stiffness.data()[shares_[s].from];
    }
  }

  bool plan(std::span<const double> step, double still, Correction& correction) override {
    bool moves = false;
    for (Member& member : members_) {
      member.moves =
          member.beam.plan(member.chord.change(member.relative(step)), still, correction);
      moves |= member.moves;
    }
    return moves;
  }

  void go(double fraction, std::span<const double> displacements) override {
    for (Member& member : members_) member.beam.go(fraction);
    sections_.trial();
    for (Member& member : members_) {
      member.beam.deform(member.chord.move(member.relative(displacements)));
      if (member.moves || tangent_ != Tangent::current) member.beam.linearise(Tangent::current);
    }
    tangent_ = Tangent::current;
  }

  void linearise(Tangent tangent) override {
    for (Member& member : members_) member.beam.linearise(tangent);
    tangent_ = tangent;
  }

  [[nodiscard]] double slope() const override {
    double sum = 0;
    for (const Member& member : members_) sum += member.beam.slope();
    return sum;
  }

  void settle(std::span<const double> displacements) override {
    for (Member& member : members_) {
      member.beam.deform(member.chord.move(member.relative(displacements)));
      member.beam.settle();
    }
  }

  [[nodiscard]] double greatest_strain() const override {
    double greatest = 0;
    for (const Member& member : members_)
      greatest = std::max(greatest, member.beam.greatest_strain());
    return greatest;
  }

  [[nodiscard]] double work() const override {
    double sum = 0;
    for (const Member& member : members_)
      sum += member.beam.force().cwiseProduct(member.beam.deformation()).cwiseAbs().sum();
    return sum;
  }

  void commit() override {
    sections_.commit();
    for (Member& member : members_) {
      member.beam.commit();
      member.chord.commit();
    }
    if (committed_damping_ != 0) update_damping();
  }

  void revert(std::span<const double> displacements, bool stiffened) override {
    sections_.revert();
    if (stiffened) sections_.stiffen();
    for (Member& member : members_) {
      member.beam.revert();
      member.chord.move(member.relative(displacements));
    }
    tangent_ = Tangent::current;
  }

  [[nodiscard]] MemberForces forces_at(std::size_t member, double place) const override {
    return members_[member].beam.forces_at(place);
  }

  [[nodiscard]] std::vector<MemberPoint> points(std::size_t member) const override {
    std::vector<MemberPoint> points;
    for (const auto& point : members_[member].beam.points())
      points.push_back({point.place, point.number, point.softens});
    return points;
  }

  void widen(std::span<MemberResponse> responses) const override {
    for (std::size_t i = 0; i < members_.size(); ++i) {
      const ForceBeam<D>& beam = members_[i].beam;
      const MemberForces first = beam.forces_at(0);
      const MemberForces second = beam.forces_at(1);
      widen_forces(responses[i], first);
      widen_forces(responses[i], second);
      // A moment also peaks where its shear is zero.
      for (const auto shear : {&MemberForces::vy, &MemberForces::vx}) {
        if (first.*shear * second.*shear < 0)
          widen_forces(responses[i], beam.forces_at(first.*shear / (first.*shear - second.*shear)));
      }
      FramePoint* kept = responses[i].points.data();
      for (const auto& point : beam.points()) {
        const auto [strain, kx, ky] = point.section->strain;
        const double curvature = D == 2 ? std::abs(kx) : std::sqrt(kx * kx + ky * ky);
        kept->greatest_curvature = std::max(kept->greatest_curvature, curvature);
        ++kept;
      }
    }
  }

 private:
  static void widen_forces(MemberResponse& response, const MemberForces& forces) {
    MemberForces& least = response.least;
    MemberForces& greatest = response.greatest;
    take_in(forces.axial, least.axial, greatest.axial);
    take_in(forces.vy, least.vy, greatest.vy);
    take_in(forces.mx, least.mx, greatest.mx);
    if constexpr (D == 3) {
      take_in(forces.vx, least.vx, greatest.vx);
      take_in(forces.my, least.my, greatest.my);
      take_in(forces.torque, least.torque, greatest.torque);
    }
  }

  void add_member(const FrameModel& model, const FrameMember& member) {
    const auto [first, second] = member.nodes;
    const Vec<3> from(model.nodes[first].at.data());
    const Vec<3> to(model.nodes[second].at.data());
    const BeamChord<D> chord(from.head<D>(), to.head<D>(), member.options.geometry,
                             member.options.top.value_or(usual_top(model, to - from)));
    members_.push_back({{first * node_size, second * node_size},
                        chord,
                        {member.section, chord.length(), member.options, sections_}});
  }

  void add_shares(const Member& member, const Equations& equations) {
    const auto freedom = [&](std::size_t i) {
      return member.freedoms[i / node_size] + i % node_size;
    };
    for (std::size_t j = 0; j < 2 * node_size; ++j) {
      const auto [column, column_sign] = BeamChord<D>::relative_of(static_cast<int>(j));
      for (std::size_t i = 0; i < 2 * node_size; ++i) {
        const auto [row, row_sign] = BeamChord<D>::relative_of(static_cast<int>(i));
        const int from = column * relative_size<D> + row;
        equations.add_shares(shares_, freedom(i), freedom(j), static_cast<std::size_t>(from),
                             row_sign * column_sign);
      }
    }
    first_shares_.push_back(shares_.size());
  }

  void attach() {
    for (Member& member : members_) member.beam.attach(sections_);
  }

  void update_damping() {
    for (std::size_t i = 0; i < damping_.size(); ++i) {
      damping_[i] = initial_damping_ * initial_stiffness_[i] +
                    committed_damping_ * members_[i].stiffness(true);
    }
  }

  std::vector<Member> members_;
  std::vector<Share> shares_;
  std::vector<std::size_t> first_shares_ = {0};
  std::vector<std::pair<std::size_t, Loaded>> loads_;
  Tangent tangent_ = Tangent::current;
  double committed_damping_ = 0;
  double initial_damping_ = 0;
  std::vector<RelativeMatrix> initial_stiffness_;
  std::vector<RelativeMatrix> damping_;
};

}  // namespace

std::unique_ptr<Members> Members::make(const FrameModel& model, const FrameLoads& pushed,
                                       const Equations& equations) {
  if (model.spatial) return std::make_unique<MembersIn<3>>(model, pushed, equations);
  return std::make_unique<MembersIn<2>>(model, pushed, equations);
}

}  // namespace flexura::detail
