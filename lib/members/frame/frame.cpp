#include "flexura/frame.hpp"

#include <numbers>

#include "members/frame/check_frame.hpp"
#include "members/frame/loadings.hpp"
#include "members/frame/modes.hpp"
#include "support/words.hpp"

namespace flexura {

using namespace detail;

namespace {

// Names the node that moves furthest, or if none does, the one that turns most.
Message mechanism_reason(const FrameModel& model, std::span<const double> movements) {
  const std::span<const Freedom> own = node_freedoms(model.spatial);
  const double turn_weight = 1e-3 * size_of_frame(model);
  std::size_t worst = 0;
  double greatest = 0;
  for (std::size_t i = 0; i < movements.size(); ++i) {
    const double size =
        std::abs(movements[i]) * (is_rotation(own[i % own.size()]) ? turn_weight : 1);
    if (size <= greatest * (1 + 1e-6)) continue;
    greatest = size;
    worst = i;
  }
  return reason("mechanism",
                "the frame is a mechanism: nothing holds node {} in {}; look at the supports and "
                "the pins, and at any member that is vastly stiffer than the rest, or a span of "
                "thousands of members",
                quote(model.nodes[worst / own.size()].name), to_string(own[worst % own.size()]));
}

// The ratio at a circular frequency w is a / 2w + b w / 2, for factors a on the mass and b on the
// stiffness.
Damping rayleigh_factors(Damping damping, const std::vector<FrameMode>& modes, Messages& messages) {
  if (!damping.ratio) return damping;
  const auto found = static_cast<int>(modes.size());
  if (found == 0) throw InputError("damping", "a ratio of damping needs a mass that can move");
  if (std::ranges::max(damping.modes) > found) {
    for (int& mode : damping.modes) mode = std::min(mode, found);
    add_note(messages, "fewer-modes",
             "the frame has no mode past number {}, so the damping is set at modes {} and {}",
             found, damping.modes[0], damping.modes[1]);
  }
  const auto frequency = [&](int mode) {
    return 2 * std::numbers::pi / modes[static_cast<std::size_t>(mode - 1)].period;
  };
  const double first = frequency(damping.modes[0]);
  const double second = frequency(damping.modes[1]);
  const double on_stiffness = 2 * *damping.ratio / (first + second);
  damping.mass = on_stiffness * first * second;
  (damping.ratio_on_initial ? damping.initial : damping.committed) = on_stiffness;
  return damping;
}

void analyse(Structure& structure, Recorder& recorder, const FrameModel& model,
             const FrameAnalysis& analysis) {
  FrameResponse& response = recorder.response();
  const bool stop_at_limit = analysis.pushover && stops_at_limit(*analysis.pushover);
  if (!apply_held_loads(structure, recorder, model, stop_at_limit)) return;

  int modes = analysis.modes;
  if (analysis.earthquake && analysis.earthquake->damping.ratio)
    modes = std::max(modes, std::ranges::max(analysis.earthquake->damping.modes));
  response.modes = modes_of(structure, model, modes);

  if (analysis.pushover) push(structure, recorder, model, analysis, *analysis.pushover);
  if (analysis.earthquake) {
    response.damping =
        rayleigh_factors(analysis.earthquake->damping, response.modes, response.messages);
    structure.set_damping(response.damping);
    shake(structure, recorder, model, analysis, *analysis.earthquake);
  }
}

}  // namespace

std::string_view to_string(FrameStatus status) {
  constexpr std::array names{"completed", "limit",     "drop",
                             "collapse",  "mechanism", "no-convergence"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view to_string(Freedom freedom) {
  constexpr std::array names{"x", "y", "z", "rx", "ry", "rz"};
  return names.at(index_of(freedom));
}

FrameResponse analyse_frame(const FrameModel& model, const FrameAnalysis& analysis) {
  check_frame(model, analysis);
  Structure structure(model, analysis.pushover);
  Recorder recorder(model, analysis, structure);
  if (const auto movements = structure.mechanism()) {
    recorder.fail(FrameStatus::mechanism, mechanism_reason(model, *movements));
    recorder.note_state();
  } else {
    analyse(structure, recorder, model, analysis);
  }
  return recorder.finish();
}

}  // namespace flexura
