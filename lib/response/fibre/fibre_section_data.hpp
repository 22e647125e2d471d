// What a FibreSection holds, and the steps that its functions share.
#pragma once

#include "flexura/fibre_section.hpp"
#include "response/fibre/state_head.hpp"
#include "response/thresholds.hpp"
#include "support/require.hpp"

namespace flexura::detail {

/// Strains that are short of every limit, anywhere in a box around them all. Most trials and
/// commits need no closer look.
struct SafeStrains {
  explicit SafeStrains(const Thresholds& limits);

  [[nodiscard]] bool hold(const StrainPlane& plane) const {
    const double middle = strain_at(plane, centre);
    const double spread = std::abs(plane.kx) * reach.y + std::abs(plane.ky) * reach.x;
    return middle + spread < high && middle - spread > low;
  }

  Point centre;
  Point reach;
  double low = -infinity;
  double high = infinity;
};

/// The name and the full name of each material.
std::set<std::string, std::less<>> names_in(const HistoryMesh& mesh);

/// The mesh is about `centroid`, in axes whose y points along `up`.
struct FibreSectionData {
  HistoryMesh mesh;
  Thresholds limits;  // Their laws are those of the mesh.
  bool plane;
  Point up;
  Point centroid;  // For fibres that were given, the reference point.
  Point reference;
  Section section;  // Fibres that were given are its bars.
  /// The mesh that version 1.0 made for the same count, if that differs. The states that it saved
  /// go on with it, since no other fibres would give the same forces.
  std::optional<HistoryMesh> rough_mesh = {};
  std::vector<Fibre> given = {};
  std::vector<std::size_t> given_in_mesh =
      {};  // The number of each in the mesh, which several may share.

  Point offset = to_axes(reference - centroid, up);  // Of the reference, in the mesh's axes.
  std::size_t state_size =
      head_size + std::max(mesh.history_size(), rough_mesh ? rough_mesh->history_size() : 0);
  SafeStrains safe{limits};
  std::set<std::string, std::less<>> names = names_in(mesh);

  [[nodiscard]] std::size_t count() const { return given.empty() ? mesh.size() : given.size(); }
  [[nodiscard]] const HistoryMesh& mesh_of(std::span<const double> state) const {
    return rough_mesh && on_rough_mesh(state) ? *rough_mesh : mesh;
  }
};

/// Checks a strain about the reference point, and gives it about the origin of the mesh.
inline StrainPlane about_centroid(const FibreSectionData& data, const StrainPlane& strain) {
  const double size = std::abs(strain.strain) + std::abs(strain.kx) + std::abs(strain.ky);
  require(size < 1e30, "strain", size, "a trial strain must be finite");
  require(!data.plane || strain.ky == 0, "ky", strain.ky, "must be zero in a plane section");
  return about(strain, -1 * data.offset);
}

/// `strain` is about the reference point, and the place is in the drawing's coordinates.
std::optional<LimitReached> limit_under(const FibreSectionData& data, const StrainPlane& strain,
                                        Imposed imposed = {});

/// Notes any limit that `plane`, about the origin of the mesh, passes, unless the state has one.
void remember_limit(const FibreSectionData& data, std::span<double> state,
                    const StrainPlane& plane);

/// The forces and tangent about the reference point, from integrals about the origin of the mesh,
/// by the parallel-axis rule.
inline Response response_from(const FibreSectionData& data, const Integrals& integrals) {
  const auto& [force, first, t] = integrals;
  const Point r = data.offset;
  const double y = r.y * t.area - t.y;
  const double yy = t.yy + r.y * (y - t.y);
  // Every term is given, since GCC would otherwise clear the whole with one slow instruction.
  const double x = data.plane ? 0 : r.x * t.area - t.x;
  const double xy = data.plane ? 0 : t.xy + r.x * y - r.y * t.x;
  const double xx = data.plane ? 0 : t.xx + r.x * (x - t.x);
  return {.axial = force,
          .mx = r.y * force - first.y,
          .my = data.plane ? 0 : r.x * force - first.x,
          .tangent = {{{t.area, y, x}, {y, yy, xy}, {x, xy, xx}}},
          .limit = std::nullopt,
          .plane = data.plane};
}

/// A trial that checks nothing and watches no limit. `plane` is about the origin of the mesh.
[[gnu::always_inline]] inline Response bare_trial(const FibreSectionData& data,
                                                  std::span<const double> state,
                                                  const StrainPlane& plane) {
  const HistoryMesh& mesh = data.mesh_of(state);
  return response_from(data, mesh.integrate(history_of(mesh, state), plane));
}

/// Throws InputError unless a state of this size belongs to the section.
void check_state(const FibreSection& section, std::size_t size);

/// How many doubles save() gives.
std::size_t saved_size(const FibreSection& section);

/// A trial strain with what is imposed, which leaves each material a plane of its own. It keeps
/// references to its arguments.
class NetStrain {
 public:
  /// Throws InputError for a strain that is not finite, or a material that the section lacks.
  NetStrain(const FibreSectionData& data, const StrainPlane& strain, Imposed imposed);

  /// The plane that stresses this law, about the origin of the mesh, without initial strain.
  [[nodiscard]] StrainPlane of(const Law& law) const;
  [[nodiscard]] StrainPlane of(const FibreGroup& group) const { return of(group.material.law()); }
  /// The limit that is furthest past, or null.
  [[nodiscard]] const Threshold* limit() const;
  [[nodiscard]] bool imposes() const { return imposes_; }

 private:
  const FibreSectionData& data_;
  StrainPlane strain_;
  Imposed imposed_;
  bool imposes_ = false;
};

/// Throws InputError if the state was committed with imposed strain, and none is given.
void check_committed_imposed(std::span<const double> state, Imposed committed);

}  // namespace flexura::detail
