// The integration points of one element, or of a whole frame: their histories, which are in one
// bank for each section, and the landmarks that each has passed.
#pragma once

#include <map>

#include "members/element/small_matrix.hpp"
#include "response/fibre/fibre_section_data.hpp"
#include "response/fibre/section_bank.hpp"

namespace flexura::detail {

/// Yield and rupture are of steel. Rupture and spalling are limits past which fibres are lost.
enum class Landmark { yield, limit, spalling, rupture };
inline constexpr std::array every_landmark{Landmark::yield, Landmark::limit, Landmark::spalling,
                                           Landmark::rupture};

/// What all the points of one section share.
class SectionFacts {
 public:
  /// Throws InputError if the section cannot bend elastically.
  explicit SectionFacts(FibreSection section);

  [[nodiscard]] const Mat<3>& initial_tangent() const { return initial_tangent_; }
  /// Roughly how far the furthest fibre is from the axis: 1 for the strain, and then for kx and ky.
  [[nodiscard]] const std::array<double, 3>& reach() const { return reach_; }

  [[nodiscard]] bool has_concrete() const { return has_concrete_; }

  [[nodiscard]] bool has(Landmark landmark) const { return !watch(landmark).thresholds.empty(); }
  [[nodiscard]] bool past(Landmark landmark, const StrainPlane& strain) const {
    const Watch& seen = watch(landmark);
    const StrainPlane plane = about(strain, -1 * seen.offset);
    return !seen.safe.hold(plane) && furthest_past(seen.thresholds, plane) != nullptr;
  }
  /// Negative before the landmark, and positive past it.
  [[nodiscard]] double excess(Landmark landmark, const StrainPlane& strain) const;
  /// The material that is furthest past it, or nearest to it. The section must have the landmark.
  [[nodiscard]] LimitReached nearest(Landmark landmark, const StrainPlane& strain) const;
  /// Whether a new section would yield or pass a limit under this axial force, mx and my.
  [[nodiscard]] bool gives_way(const Vec<3>& forces) const;

 private:
  struct Watch {
    Thresholds thresholds;
    Point origin;  // Of their axes, in the drawing,
    Point offset;  // and the reference point in those axes.
    SafeStrains safe{thresholds};
  };
  [[nodiscard]] const Watch& watch(Landmark landmark) const {
    return watches_[static_cast<std::size_t>(landmark)];
  }

  FibreSection section_;
  Mat<3> initial_tangent_;
  std::array<double, 3> reach_ = {1, 0, 0};
  bool has_concrete_ = false;
  std::vector<Watch> watches_;
};

/// Add every point, and then start. A copy has histories of its own.
class SectionPoints {
 public:
  /// Returns its kind, which is the same for every copy of a section.
  std::size_t admit(const FibreSection& section);
  /// Points are numbered in turn. Those of a kind with neighbouring numbers are evaluated together.
  void add(std::size_t kind);
  /// Finds the forces at no strain.
  void start();

  [[nodiscard]] std::size_t size() const { return places_.size(); }
  [[nodiscard]] BankPoint& point(std::size_t number);
  [[nodiscard]] const SectionFacts& facts(std::size_t number) const;
  [[nodiscard]] const SectionFacts& facts_of_kind(std::size_t kind) const {
    return *groups_[kind].facts;
  }
  [[nodiscard]] std::vector<double> state(std::size_t number) const;

  /// Evaluates the points that are wanted.
  void trial();
  /// Also notes the landmarks that are passed.
  void commit();

  /// The first time that a commit took this point past the landmark.
  [[nodiscard]] std::optional<LimitReached> passed(Landmark landmark, std::size_t number) const;
  struct Nearest {
    std::size_t number = 0;
    double excess = -1;
  };
  /// The point whose present strain is furthest past the landmark, or nearest to it.
  [[nodiscard]] Nearest nearest(Landmark landmark);
  /// Whether the present strain of any point is past it. This is the quicker question.
  [[nodiscard]] bool any_past(Landmark landmark);

 private:
  struct Group {
    FibreSection section;
    std::shared_ptr<const SectionFacts> facts;
    std::size_t count = 0;
    // The strain of each point when it first passed each landmark.
    std::array<std::vector<std::optional<StrainPlane>>, every_landmark.size()> passed = {};
  };
  struct Place {
    std::size_t group;
    std::size_t index;
  };

  [[nodiscard]] std::optional<StrainPlane> strain_on_passing(Landmark landmark,
                                                             std::size_t number) const;

  std::map<const FibreSectionData*, std::size_t> group_of_;
  std::vector<Group> groups_;
  std::vector<SectionBank> banks_;  // One for each group.
  std::vector<Place> places_;
};

}  // namespace flexura::detail
