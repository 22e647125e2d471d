// The members are dealt into packs, each of which has one in every lane of the processor.
#include "members/element/members.hpp"

#include "members/element/chords-inl.hpp"
#include "members/element/envelope-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace flexura::detail::HWY_NAMESPACE {
namespace {

template <int D>
struct Pack {
  using Relative = typename Chords<D>::Relative;

  Pack(Layouts<D> layouts, SectionPoints& sections)
      : chords(layouts), beams(layouts, sections), envelopes(beams.points()) {}

  void find_stiffness(typename Chords<D>::RelativeMatrix& matrix, bool geometric) const {
    chords.find_material_stiffness(matrix, beams.stiffness());
    if (geometric) chords.add_geometric_stiffness(matrix, beams.aimed_force());
  }

  Chords<D> chords;
  ForceBeams<D> beams;
  Relative start{};      // The movement when the correction was planned,
  Relative step{};       // and its change.
  Terms<D> held_load{};  // These two are in the members' axes.
  Terms<D> pushed_load{};
  bool loaded = false;
  MemberEnvelopes<D> envelopes;
};

// The term of the relative movement that has this freedom of a member, and its sign there.
template <int D>
std::pair<int, double> relative_of(int freedom) {
  if (freedom < node_size<D>) return {freedom, freedom < D ? -1 : 1};
  const int own = freedom - node_size<D>;
  return {own < D ? own : own + rotation_size<D>, 1};
}

template <int D>
class MembersInLanes final : public Members {
  using RelativeMatrix = typename Chords<D>::RelativeMatrix;

 public:
  MembersInLanes(std::span<const MemberLayout<D>> layouts, SectionPoints sections)
      : Members(std::move(sections)), seats_(layouts.size()) {
    deal(layouts);
    sections_.start();
    stiffness_.resize(packs_.size());
    initial_stiffness_.resize(packs_.size());
    for (std::size_t i = 0; i < packs_.size(); ++i) {
      packs_[i].beams.attach(sections_);
      packs_[i].beams.start();
      packs_[i].beams.commit();
      packs_[i].find_stiffness(initial_stiffness_[i], false);
    }
  }

  [[nodiscard]] std::unique_ptr<Members> clone() const override {
    auto copy = std::make_unique<MembersInLanes>(*this);
    for (Pack<D>& pack : copy->packs_) pack.beams.attach(copy->sections_);
    return copy;
  }

  void give_loads(std::size_t member, const Vector3& held, const Vector3& pushed) override {
    const Seat& seat = seats_[member];
    Pack<D>& pack = packs_[seat.pack];
    pack.held_load.set_lane(seat.lane, seat.axes.transpose() * Vec<D>(held.data()));
    pack.pushed_load.set_lane(seat.lane, seat.axes.transpose() * Vec<D>(pushed.data()));
    pack.loaded = pack.loaded || held != Vector3{} || pushed != Vector3{};
  }

  void set_loads(double held_share, double load_factor) override {
    for (Pack<D>& pack : packs_) {
      if (pack.loaded)
        pack.beams.set_load(all(held_share) * pack.held_load + all(load_factor) * pack.pushed_load);
    }
  }

  void set_damping(double initial, double committed) override {
    initial_damping_ = initial;
    committed_damping_ = committed;
    damping_.resize(initial == 0 && committed == 0 ? 0 : packs_.size());
    update_damping();
  }

  void subtract_forces(std::span<double> forces,
                       std::span<const double> velocities) const override {
    const bool damped = !damping_.empty() && !velocities.empty();
    for (std::size_t i = 0; i < packs_.size(); ++i) {
      const Pack<D>& pack = packs_[i];
      auto resisted = pack.chords.forces(pack.beams.force());
      if (damped) resisted = resisted + damping_[i] * pack.chords.relative(velocities);
      pack.chords.subtract_from(forces, resisted);
      if (pack.loaded) pack.chords.add_load_to(forces, pack.beams.load());
    }
  }

  void add_pushed_loads(std::span<double> forces) const override {
    for (const Pack<D>& pack : packs_) {
      if (!pack.loaded) continue;
      pack.chords.subtract_from(forces,
                                pack.chords.forces(pack.beams.force_from(pack.pushed_load)));
      pack.chords.add_load_to(forces, pack.pushed_load);
    }
  }

  const double* stiffness(bool geometric, double per_velocity) override {
    for (std::size_t i = 0; i < packs_.size(); ++i) {
      packs_[i].find_stiffness(stiffness_[i], geometric);
      if (!damping_.empty()) stiffness_[i].lower.add(all(per_velocity), damping_[i].lower);
    }
    return reinterpret_cast<const double*>(stiffness_.data());
  }

  [[nodiscard]] Entry entry(std::size_t member, int row, int column) const override {
    const auto [i, row_sign] = relative_of<D>(row);
    const auto [j, column_sign] = relative_of<D>(column);
    const auto term = static_cast<std::size_t>(RelativeMatrix::index(i, j));
    const std::size_t first = seats_[member].pack * (sizeof(RelativeMatrix) / sizeof(double));
    return {first + term * members_at_once + seats_[member].lane, row_sign * column_sign};
  }

  void move_to(std::span<const double> displacements) override {
    for (Pack<D>& pack : packs_)
      pack.beams.deform(pack.chords.move(pack.chords.relative(displacements)));
  }

  double plan(std::span<const double> step, double still) override {
    for (Pack<D>& pack : packs_) pack.step = pack.chords.relative(step);
    Doubles greatest = all(0);
    for (Pack<D>& pack : packs_) {
      pack.start = pack.chords.movement();
      greatest = hn::Max(greatest, pack.beams.plan(pack.chords.change(pack.step), still));
    }
    return greatest_of(greatest);
  }

  void go(double fraction) override {
    for (Pack<D>& pack : packs_) pack.beams.go(fraction);
    sections_.trial();
    for (Pack<D>& pack : packs_) {
      const bool moved = pack.beams.receive();
      pack.beams.deform(pack.chords.move(pack.start + all(fraction) * pack.step));
      if (moved || tangent_ != Tangent::current) pack.beams.linearise(Tangent::current);
    }
    tangent_ = Tangent::current;
  }

  void linearise(Tangent tangent) override {
    for (Pack<D>& pack : packs_) pack.beams.linearise(tangent);
    tangent_ = tangent;
  }

  [[nodiscard]] double slope() const override {
    Doubles sum = all(0);
    for (const Pack<D>& pack : packs_) sum += pack.beams.slope();
    return total(sum);
  }

  void settle() override {
    for (Pack<D>& pack : packs_) {
      pack.beams.deform(pack.chords.move(pack.start + pack.step));
      pack.beams.settle();
    }
  }

  [[nodiscard]] double greatest_strain() const override {
    Doubles greatest = all(0);
    for (const Pack<D>& pack : packs_) {
      for (const BeamPoint<D>& point : pack.beams.points())
        greatest = hn::Max(greatest, point.size_of(point.now.strain));
    }
    return greatest_of(greatest);
  }

  [[nodiscard]] double work() const override {
    Doubles sum = all(0);
    for (const Pack<D>& pack : packs_) {
      for (int i = 0; i < basic_size<D>; ++i)
        sum += magnitude(pack.beams.force()[i] * pack.beams.deformation()[i]);
    }
    return total(sum);
  }

  [[nodiscard]] bool has_leapt() const override {
    for (const Pack<D>& pack : packs_) {
      if (pack.beams.has_leapt()) return true;
    }
    return false;
  }

  void commit() override {
    sections_.commit();
    keep();
    if (committed_damping_ != 0) update_damping();
  }

  void keep() override {
    for (Pack<D>& pack : packs_) {
      pack.beams.commit();
      pack.chords.commit();
    }
  }

  void revert(bool stiffened) override {
    for (Pack<D>& pack : packs_) {
      pack.chords.revert();
      pack.beams.revert();
      if (stiffened) pack.beams.stiffen();
    }
    linearise(Tangent::current);
  }

  [[nodiscard]] MemberForces forces_at(std::size_t member, double place) const override {
    const Seat& seat = seats_[member];
    return forces_in_lane(packs_[seat.pack].beams.forces_at(all(place)), seat.lane);
  }

  [[nodiscard]] std::size_t count_points(std::size_t member) const override {
    return packs_[seats_[member].pack].beams.points().size();
  }

  [[nodiscard]] MemberPoint point(std::size_t member, std::size_t i) const override {
    const Pack<D>& pack = packs_[seats_[member].pack];
    const std::size_t lane = seats_[member].lane;
    const BeamPoint<D>& own = pack.beams.points()[i];
    const PointEnvelope<D>& worst = pack.envelopes.points[i];
    Vec<3> bent = Vec<3>::Zero();
    bent.head<D>() = worst.most_bent.lane(lane);
    return {in_lane(own.place, lane),
            in_lane(own.length, lane),
            pack.beams.number(i, lane),
            {bent[0], bent[1], bent[2]},
            in_lane(worst.softened, lane)};
  }

  void widen_envelope(bool afresh) override {
    for (Pack<D>& pack : packs_) pack.envelopes.widen(pack.beams, afresh);
  }

  [[nodiscard]] std::array<MemberForces, 2> envelope(std::size_t member) const override {
    const MemberEnvelopes<D>& own = packs_[seats_[member].pack].envelopes;
    return {forces_in_lane(own.least, seats_[member].lane),
            forces_in_lane(own.greatest, seats_[member].lane)};
  }

  [[nodiscard]] std::vector<MomentPeak> peaks(std::size_t member) const override {
    const std::size_t lane = seats_[member].lane;
    std::vector<MomentPeak> found;
    for (const PeakInLanes& peak : packs_[seats_[member].pack].envelopes.peaks) {
      if (in_lane(peak.size, lane) == 0) continue;
      found.push_back({in_lane(peak.place, lane),
                       {forces_in_lane(peak.ends[0], lane), forces_in_lane(peak.ends[1], lane)}});
    }
    return found;
  }

 private:
  struct Seat {
    std::size_t pack = 0;
    std::size_t lane = 0;
    Mat<D> axes;
  };

  void deal(std::span<const MemberLayout<D>> layouts) {
    const std::vector<std::vector<const MemberLayout<D>*>> hands = alike(layouts, members_at_once);
    packs_.reserve(hands.size());
    for (const auto& hand : hands) {
      for (std::size_t lane = 0; lane < hand.size(); ++lane) {
        seats_[static_cast<std::size_t>(hand[lane] - layouts.data())] = {packs_.size(), lane,
                                                                         hand[lane]->chord.axes()};
      }
      packs_.emplace_back(hand, sections_);
    }
  }

  void update_damping() {
    for (std::size_t i = 0; i < damping_.size(); ++i) {
      packs_[i].find_stiffness(damping_[i], true);
      damping_[i].lower = all(committed_damping_) * damping_[i].lower +
                          all(initial_damping_) * initial_stiffness_[i].lower;
    }
  }

  std::vector<Pack<D>> packs_;
  std::vector<Seat> seats_;  // For each member.
  Tangent tangent_ = Tangent::current;
  double committed_damping_ = 0;
  double initial_damping_ = 0;
  std::vector<RelativeMatrix> stiffness_;  // These are for each pack.
  std::vector<RelativeMatrix> initial_stiffness_;
  std::vector<RelativeMatrix> damping_;
};

std::unique_ptr<Members> plane_members(std::span<const MemberLayout<2>> layouts,
                                       SectionPoints sections) {
  return std::make_unique<MembersInLanes<2>>(layouts, std::move(sections));
}

std::unique_ptr<Members> spatial_members(std::span<const MemberLayout<3>> layouts,
                                         SectionPoints sections) {
  return std::make_unique<MembersInLanes<3>>(layouts, std::move(sections));
}

}  // namespace
}  // namespace flexura::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexura::detail {

HWY_EXPORT(plane_members);
HWY_EXPORT(spatial_members);

// One member would only waste the memory of the other lanes, so it takes the narrowest.
std::unique_ptr<Members> Members::make(std::span<const MemberLayout<2>> layouts,
                                       SectionPoints sections) {
  if (layouts.size() == 1) return HWY_STATIC_DISPATCH(plane_members)(layouts, std::move(sections));
  return HWY_DYNAMIC_DISPATCH(plane_members)(layouts, std::move(sections));
}

std::unique_ptr<Members> Members::make(std::span<const MemberLayout<3>> layouts,
                                       SectionPoints sections) {
  if (layouts.size() == 1)
    return HWY_STATIC_DISPATCH(spatial_members)(layouts, std::move(sections));
  return HWY_DYNAMIC_DISPATCH(spatial_members)(layouts, std::move(sections));
}

}  // namespace flexura::detail
#endif
