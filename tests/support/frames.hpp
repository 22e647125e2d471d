// Small frames and sections that the tests of the element and of frames share.
#pragma once

#include <numbers>

#include "flexura/frame.hpp"
#include "support/helpers.hpp"

namespace flexura::testing {

inline constexpr NodeFlags fixed_end{true, true, true, true, true, true};
inline constexpr NodeFlags pinned_end{true, true, true};
inline constexpr NodeFlags roller_end{false, true};
inline constexpr ElasticSection elastic_bar{.EA = 2e9, .EIx = 3e13, .EIy = 1e13};

/// A rectangle of 50 by 200 with fy = 355 and E = 210,000.
inline constexpr double bar_plastic_moment = 355 * 50 * 200.0 * 200 / 4;
inline FibreSection steel_bar(bool plane = true, const MaterialOptions& options = {}) {
  const Material steel = elastic_plastic({355, 210000}, options);
  return FibreSection(Section({{rectangle({50, 200}), steel}}), {.fibres = 400, .plane = plane});
}

/// 400 square, of concrete that softens steeply, with bars at its corners.
inline FibreSection brittle_column(bool plane = true) {
  const Material concrete = concrete02({-40, -0.002, -4, -0.005, 0.2, 3, 2000});
  const Material steel = steel02({420, 2e5, 0.005});
  const Bars bars{steel, {{-150, -150}, {150, -150}, {150, 150}, {-150, 150}}, {}, 600};
  return FibreSection(Section({{rectangle({400, 400}), concrete}}, {bars}),
                      {.fibres = plane ? 60 : 150, .plane = plane});
}

inline std::size_t add_node(FrameModel& model, const Vector3& at, const NodeFlags& held = {}) {
  model.nodes.push_back({std::to_string(model.nodes.size()), at, held});
  return model.nodes.size() - 1;
}

inline void add_member(FrameModel& model, std::size_t first, std::size_t second,
                       const ElementSection& section, const ElementOptions& options = {}) {
  const std::string name = std::to_string(first) + "-" + std::to_string(second);
  model.members.push_back({name, {first, second}, section, options});
}

/// Equal members from the origin, which is fixed, to the last node.
inline FrameModel cantilever(const Vector3& tip, std::size_t count, const ElementSection& section,
                             const ElementOptions& options = {}) {
  FrameModel model{.spatial = options.GJ.has_value()};
  add_node(model, {}, fixed_end);
  for (std::size_t i = 1; i <= count; ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(count);
    add_node(model, {share * tip[0], share * tip[1], share * tip[2]});
    add_member(model, i - 1, i, section, options);
  }
  return model;
}

/// 4 m high and 8 m wide, with fixed feet. Its nodes run from one foot, by mid-span, to the other.
inline FrameModel portal(const ElementSection& section, const ElementOptions& options = {}) {
  FrameModel model;
  for (const Vector3& at : {Vector3{0, 0}, {0, 4000}, {4000, 4000}, {8000, 4000}, {8000, 0}})
    add_node(model, at, at[1] == 0 ? fixed_end : NodeFlags{});
  for (std::size_t i = 0; i < 4; ++i) add_member(model, i, i + 1, section, options);
  return model;
}

}  // namespace flexura::testing
