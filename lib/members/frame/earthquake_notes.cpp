#include "members/frame/earthquake_notes.hpp"

#include <numbers>

#include "support/message.hpp"

namespace flexura::detail {
namespace {

void note_first_value(Messages& messages, const Earthquake& earthquake) {
  constexpr double noticeable = 0.2;
  const auto size = [](double value) { return std::abs(value); };
  for (const std::vector<double>& record : earthquake.ground) {
    if (record.empty()) continue;
    if (size(record.front()) <= noticeable * size(std::ranges::max(record, {}, size))) continue;
    add_note(messages, "record-start",
             "the first value of the record is not small, but is taken as zero, as all is at rest "
             "at time zero; put a zero before it");
    return;
  }
}

// The work of the damping in a mode, over twice its frequency times its mass.
double damping_ratio_in(const FrameMode& mode, const FrameModel& model, double on_mass,
                        Structure& structure) {
  // So fast that the damping is not lost in the rounding of the held forces.
  constexpr double speed = 1e9;
  std::vector<double> velocities;
  for (const NodeValues& node : mode.shape) {
    for (const Freedom freedom : node_freedoms(model.spatial))
      velocities.push_back(speed * node[index_of(freedom)]);
  }
  std::vector<double> at_rest(velocities.size());
  std::vector<double> moving(velocities.size());
  structure.members().subtract_forces(at_rest, {});
  structure.members().subtract_forces(moving, velocities);
  double mass = 0;
  double work = 0;
  for (std::size_t i = 0; i < velocities.size(); ++i) {
    mass += structure.masses()[i] * velocities[i] * velocities[i];
    work += (at_rest[i] - moving[i]) * velocities[i];
  }
  return (on_mass + work / mass) * mode.period / (4 * std::numbers::pi);
}

void warn_of_other_damping(FrameResponse& response, const FrameModel& model, Structure& structure) {
  constexpr double noticeable = 0.1;
  const Damping& damping = response.damping;
  const double asked = damping.ratio.value_or(0);
  if (asked == 0) return;
  const int number = std::ranges::min(damping.modes);
  const double ratio = damping_ratio_in(response.modes[static_cast<std::size_t>(number - 1)], model,
                                        damping.mass, structure);
  if (std::abs(ratio - asked) <= noticeable * asked) return;
  add_warning(response.messages, "damping-differs",
              "mode {} has {:.3g} % of damping, and not {:g} %, as {}", number, 100 * ratio,
              100 * asked,
              ratio < asked ? "some of its stiffness, such as that of springs, has none"
                            : "the stiffness that is damped is more than the held loads leave");
}

}  // namespace

void add_earthquake_notes(FrameResponse& response, const FrameModel& model,
                          const Earthquake& earthquake, Structure& structure) {
  note_first_value(response.messages, earthquake);
  warn_of_other_damping(response, model, structure);
}

}  // namespace flexura::detail
