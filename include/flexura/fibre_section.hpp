// The section of a beam element: forces and tangent from strain, with unloading and reloading.
// docs/finite-elements.md is the guide.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "flexura/curve.hpp"

namespace flexura {

namespace detail {
struct FibreSectionData;
}

struct FibreOptions {
  std::optional<int> fibres = {};  ///< An approximate count; by default 200 if plane, else 1000.
  Reference reference = {};        ///< The element's axis.
  /// Bends about one axis alone: `kx` and `mx` are then the curvature and the moment at `angle`,
  /// `ky` must be zero, and `my` is not computed.
  bool plane = false;
  double angle = 0;
};

/// A point of area, which is negative for a hole or for what a bar displaces.
struct Fibre {
  Material material;
  Point at;
  double area = 0;
  double initial_strain = 0;  ///< Any prestrain of the law itself adds to it.
};

/// Strain that causes no stress, such as that of heating or shrinkage. It is about the reference
/// point, like a trial strain. Those that name the same material add up.
struct ImposedStrain {
  std::string_view material;  ///< Its name; "concrete.core" and "concrete.cover" serve in a cage.
  StrainPlane plane;
};
using Imposed = std::span<const ImposedStrain>;

struct FibreState {
  double strain = 0;  ///< What the law is given: with initial strain, and less imposed strain.
  double stress = 0;
  double tangent = 0;
  bool lost = false;
};

/// For each unit of the element's length.
struct Energy {
  double stored = 0;      ///< What unloading every fibre from the trial would give back.
  double work = 0;        ///< Of the stresses, in the straight step from the committed state.
  double dissipated = 0;  ///< In that step: the work, less the rise in stored energy.
};

/// Rows are (axial, mx, my) and columns (strain, kx, ky). A plane section fills the first two.
using Matrix3 = std::array<std::array<double, 3>, 3>;

/// The point that is furthest past its material's limit.
struct LimitReached {
  std::string_view material;  ///< Valid while the section lives.
  Side side = Side::compression;
  Point at = {};      ///< In the coordinates of the drawing.
  double strain = 0;  ///< There, with initial strain.
};

struct Response {
  double axial = 0;
  double mx = 0;
  double my = 0;
  Matrix3 tangent = {};  ///< Consistent, and symmetric.
  std::optional<LimitReached> limit = {};
  bool plane = false;

  /// The inverse of the tangent, unless that is singular.
  [[nodiscard]] std::optional<Matrix3> flexibility() const;
};

/// A meshed section. It is immutable, so any number of threads and integration points may share it.
/// Each point has a state of its own: state_size() doubles, which start with the committed strain,
/// kx and ky, and are fastest aligned to 64 bytes. A state of the wrong size, or a strain that is
/// not finite, throws InputError.
class FibreSection {
 public:
  explicit FibreSection(const Section& section, const FibreOptions& options = {});
  /// Of these very fibres, in any consistent units. Limits apply at the fibres, and the reference
  /// point is by default the centroid of their areas.
  explicit FibreSection(std::span<const Fibre> fibres, const FibreOptions& options = {});

  /// What it was made from. Fibres that were given are the bars of a section with no parts.
  [[nodiscard]] const Section& section() const;
  [[nodiscard]] Point reference() const;
  [[nodiscard]] std::size_t fibres() const;
  /// In the coordinates of the drawing. Fibres that were given keep their order.
  [[nodiscard]] Fibre fibre(std::size_t i) const;
  [[nodiscard]] std::size_t state_size() const;
  /// How many strains and forces a point has: 2 if the section is plane, and otherwise 3.
  [[nodiscard]] std::size_t order() const;
  /// With every fibre at the first slope of its law, so that concrete is uncracked.
  [[nodiscard]] Matrix3 initial_tangent() const;

  /// Makes it the state of a section that has never been strained.
  void reset(std::span<double> state) const;
  /// The response on moving from the committed state to `strain`. It changes and allocates nothing,
  /// so a trial is reverted by forgetting it.
  [[nodiscard]] Response trial(std::span<const double> state, const StrainPlane& strain) const;
  void commit(std::span<double> state, const StrainPlane& strain) const;
  /// A state does not hold the imposed strain, so each call is given the whole of it.
  [[nodiscard]] Response trial(std::span<const double> state, const StrainPlane& strain,
                               Imposed imposed) const;
  void commit(std::span<double> state, const StrainPlane& strain, Imposed imposed) const;

  /// Many points in one call. Each array has a row for each point: a state, order() strains or
  /// forces, a square tangent, and 1 or 0 for whether a limit is passed. The last two arrays may be
  /// empty. Returns how many points are past a limit.
  std::size_t trial_many(std::span<const double> states, std::span<const double> strains,
                         std::span<double> forces, std::span<double> tangents = {},
                         std::span<int> at_limit = {}) const;
  /// If it throws, no state has changed.
  void commit_many(std::span<double> states, std::span<const double> strains) const;

  /// Of one fibre, or of all, on moving from the committed state to `trial`.
  [[nodiscard]] FibreState fibre_state(std::span<const double> state, const StrainPlane& trial,
                                       std::size_t i, Imposed imposed = {}) const;
  [[nodiscard]] std::vector<FibreState> fibre_states(std::span<const double> state,
                                                     const StrainPlane& trial,
                                                     Imposed imposed = {}) const;
  /// A state that was committed with imposed strain needs that too, as `committed`.
  [[nodiscard]] Energy energy(std::span<const double> state, const StrainPlane& trial,
                              Imposed imposed = {}, Imposed committed = {}) const;
  /// The first limit that a commit passed, whatever has happened since.
  [[nodiscard]] std::optional<LimitReached> limit_passed(std::span<const double> state) const;

  /// The state, with a format version, the section's fingerprint and a checksum.
  [[nodiscard]] std::vector<double> save(std::span<const double> state) const;
  /// Throws InputError, and leaves `state` alone, if `saved` is damaged or from another section.
  void restore(std::span<const double> saved, std::span<double> state) const;

  /// For the library's own use.
  [[nodiscard]] const detail::FibreSectionData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::FibreSectionData> data_;
};

/// One integration point that owns its state, and remembers its last trial.
class SectionState {
 public:
  explicit SectionState(FibreSection section);

  const Response& set_trial(const StrainPlane& strain);
  /// Allocates only when it is given a longer list than ever before.
  const Response& set_trial(const StrainPlane& strain, Imposed imposed);
  [[nodiscard]] const StrainPlane& strain() const { return strain_; }
  [[nodiscard]] const Response& response() const { return response_; }
  /// That of the last trial.
  [[nodiscard]] Imposed imposed() const { return imposed_; }
  /// The committed state, for the queries of FibreSection.
  [[nodiscard]] std::span<const double> state() const;

  [[nodiscard]] FibreState fibre_state(std::size_t i) const;
  [[nodiscard]] Energy energy() const;
  [[nodiscard]] std::optional<LimitReached> limit_passed() const;

  void commit();
  /// Returns to the last commit.
  void revert();
  /// Returns to the start.
  void reset();

  /// The committed state.
  [[nodiscard]] std::vector<double> save() const { return section_.save(state()); }
  /// A state that was committed with imposed strain needs it again.
  void restore(std::span<const double> saved, Imposed imposed = {});

 private:
  struct alignas(64) Block {
    std::array<double, 8> values;
  };
  void resume(Imposed imposed);
  [[nodiscard]] std::span<double> values();

  FibreSection section_;
  std::vector<Block> blocks_;
  StrainPlane strain_;
  Response response_;
  Response committed_;
  std::vector<ImposedStrain> imposed_;
  std::vector<ImposedStrain> committed_imposed_;
};

}  // namespace flexura
