// The readers of a case file's tables.
#pragma once

#include "flexura/case.hpp"
#include "flexura/state.hpp"
#include "flexura/strips.hpp"
#include "io/case/fields.hpp"

namespace flexura::detail {

/// `name` is that of the table.
Material read_material(const Node& table, const std::string& name, Source& source);

/// The materials of a case, by name.
class Palette {
 public:
  Palette(const Node& materials, Source& source);

  /// The material that `key` names, if the key is there and does not say "void".
  std::optional<Material> pick(Fields& fields, std::string_view key) const;

 private:
  std::vector<Material> materials_;
  std::vector<std::string_view> names_;
};

/// Each reads the keys of the shape, and then checks the whole table. Strips are no one shape, and
/// read_shape leaves them unread.
std::optional<Shape> read_shape(Fields& fields);
Shape read_profile(Fields& fields);
PartsAndBars read_strips(Fields& fields, const std::optional<Material>& material,
                         const Palette& palette);

PartsAndBars read_part(const Node& table, std::size_t index, const Palette& palette,
                       Source& source);
Bars read_bars(const Node& table, std::size_t index, const Palette& palette, Source& source);

/// Reads the keys of `[curve]` and `[mesh]` that `fields` holds, over those already in `options`.
void read_loading(Fields& fields, const Section& section, CurveOptions& options);
void read_reference(Fields& fields, CurveOptions& options);
void read_stepping(Fields& fields, const Section& section, CurveOptions& options);
Forces read_forces(Fields& fields, const Section& section, Forces forces = {});
void read_mesh(Fields& fields, CurveOptions& options);

/// Reads `[beam]` and `[connection]`.
void read_beam(Fields& top, Case& input);
/// The case's beam, with these options over it.
Beam read_beam_options(Fields& options, Case& input);

/// Sets the limit that "auto" or "plate" gives under the loading in `input.curve`.
void settle_slenderness(Case& input);

/// The same, under these forces.
void settle_under(Fields& fields, Case& input, const Forces& forces);

/// Reads the flags that override the case's loading, and settles the slenderness under it.
void override_loading(Fields& fields, Case& input);

/// The tree of a case file's bytes.
Node case_tree(std::string_view bytes, const std::string& name);
Node load_tree(const std::string& path);

/// An analysis that uses no strain limit need not find the slenderness, which can fail.
enum class Limits { needed, unused };
Case read_case(const Node& tree, const std::string& name, Limits limits = Limits::needed);

}  // namespace flexura::detail
