// Steps a beam with slip by the curvature of its critical section.
#include <fmt/core.h>

#include "analysis/gauges.hpp"
#include "analysis/notes.hpp"
#include "beam/interaction.hpp"
#include "beam/slip_system.hpp"
#include "flexura/capacity.hpp"
#include "flexura/error.hpp"
#include "support/roots.hpp"

namespace flexura::detail {
namespace {

// Cracks would snap open at one section after another, which the slip equations cannot follow.
Material without_cracking(const Material& material, bool& changed) {
  Law law = material.law();
  if (law.kind != Kind::concrete || law.tension.softening == infinity) return material;
  std::erase_if(law.envelope, [](const Branch& branch) { return branch.to > 0; });
  law.envelope.push_back(level_to(infinity, 0));
  law.tension.softening = infinity;
  changed = true;
  return with_new_limits(std::move(law));
}

// A stress block's jump becomes a steep ramp, or a slab with no curvature could carry no force.
Material without_jumps(const Material& material) {
  Law law = material.law();
  if (law.type != "stress-block") return material;
  constexpr double ramp = 4e-5;
  const double stress = law.envelope[0].intercept;
  const double start = std::min(law.envelope[0].to + ramp / 2, 0.0);
  law.envelope[0].to = start - ramp;
  law.envelope.insert(law.envelope.begin() + 1, line_to(start, start, 0, -stress / ramp));
  return with_new_limits(std::move(law));
}

SlipState along(const SlipState& a, const SlipState& b, double t) {
  SlipState state{{}, std::lerp(a.load, b.load, t)};
  for (std::size_t i = 0; i < a.stations.size(); ++i) {
    const Station& p = a.stations[i];
    const Station& q = b.stations[i];
    state.stations.push_back({std::lerp(p.slab, q.slab, t), std::lerp(p.steel, q.steel, t),
                              std::lerp(p.curvature, q.curvature, t),
                              std::lerp(p.connector, q.connector, t)});
  }
  return state;
}

struct Nearest {
  double excess = -infinity;
  BeamUltimate end;
};

class Stepper {
 public:
  Stepper(const std::array<Body, 2>& bodies, const SlipSystem& system, const Statics& statics,
          const Connection& connection, const CurveOptions& options)
      : system_(system),
        statics_(statics),
        max_slip_(connection.max_slip),
        max_curvature_(options.max_curvature) {
    for (std::size_t c = 0; c < 2; ++c) {
      gauges_.at(c) = gauges_of(bodies.at(c), {options.max_strain, false});
      std::erase_if(gauges_.at(c), [](const Gauge& gauge) { return !gauge.ends_curve(); });
      depth_ = std::max(depth_, bounds_of(bodies.at(c)).depth());
    }
  }

  BeamResponse run() {
    const std::vector<double>& positions = system_.layout().positions;
    auto now = system_.solve({std::vector<Station>(positions.size())}, std::nullopt);
    if (!now || nearest(*now).excess > 0)
      return {Failure{"the beam cannot carry its initial strains"}};
    record(*now);
    // The first guess bends the beam in the shape of its moments.
    SlipState before = *now;
    for (std::size_t i = 0; i < positions.size(); ++i) {
      before.stations[i].curvature -=
          1e-5 / depth_ * statics_.moment(positions[i]) / statics_.largest_moment();
    }
    for (double share = 1; share > 1e-4 && response_.points.size() < 2000;) {
      std::size_t control = 0;
      const auto rise = [&](std::size_t i) {
        return now->stations[i].curvature - before.stations[i].curvature;
      };
      for (std::size_t i = 0; i < positions.size(); ++i)
        control = rise(i) > rise(control) ? i : control;
      const double wanted =
          std::max(0.08 * std::abs(now->stations[control].curvature), 1e-4 / depth_);
      const auto next = system_.solve(
          along(before, *now, 1 + share * std::min(wanted / rise(control), 2.0)), control);
      if (!next) {
        share /= 3;
      } else if (nearest(*next).excess >= 0) {
        if (finish(*now, *next, control)) return response_;
        share /= 3;
      } else {
        before = *std::exchange(now, next);
        record(*now);
        share = 1;
      }
    }
    return {Failure{
        fmt::format("found no equilibrium beyond a load of {:.5g} kN, before any limit was reached",
                    now->load / 1e3)}};
  }

 private:
  [[nodiscard]] Nearest nearest(const SlipState& state) const {
    Nearest found;
    if (max_slip_) found = {system_.largest_slip(state) / *max_slip_ - 1, {{}, Cause::slip}};
    for (const Station& at : state.stations) {
      if (max_curvature_ && at.curvature / *max_curvature_ - 1 > found.excess) {
        found = {at.curvature / *max_curvature_ - 1, {{}, Cause::max_curvature}};
      }
      for (std::size_t c = 0; c < 2; ++c) {
        for (const Gauge& gauge : gauges_.at(c)) {
          const double excess = gauge.excess({c == 0 ? at.slab : at.steel, at.curvature, 0});
          if (excess <= found.excess) continue;
          found = {excess, {{}, cause_of(gauge)}};
          if (gauge.mark == Mark::limit)
            found.end = {{}, cause_of(gauge), gauge.material->name(), gauge.side};
        }
      }
    }
    return found;
  }

  bool finish(const SlipState& within, const SlipState& beyond, std::size_t control) {
    const auto at = [&](double t) { return system_.solve(along(within, beyond, t), control); };
    const auto excess = [&](double t) {
      const auto state = at(t);
      return state ? nearest(*state).excess : 1.0;
    };
    const auto end = at(find_root(excess, {0, 1}, 1e-7).low);
    if (!end || std::abs(nearest(*end).excess) > 1e-4) return false;
    response_.ultimate = nearest(*end).end;
    record(*end);
    return true;
  }

  void record(const SlipState& state) {
    std::vector<SpanPoint> span = system_.span_of(state);
    if (statics_.cantilever()) std::reverse(span.begin(), span.end());
    for (std::size_t i = span.size() - 1; statics_.symmetric() && i-- > 0;) {
      SpanPoint image = span[i];
      image.position = statics_.span() - image.position;
      image.slip = -image.slip;
      span.push_back(image);
    }
    std::vector<double> stations;
    double largest = 0;
    for (const SpanPoint& at : span) {
      stations.push_back(at.position);
      largest = std::max(largest, std::abs(at.curvature));
    }
    const auto curvature = [&](std::size_t i, double x) {
      return std::lerp(span[i].curvature, span[i + 1].curvature,
                       (x - stations[i]) / (stations[i + 1] - stations[i]));
    };
    const std::vector<double> deflections = statics_.deflections(stations, curvature, largest);
    for (std::size_t i = 0; i < span.size(); ++i) span[i].deflection = deflections[i];
    response_.points.push_back(summary_of(span, state.load));
    response_.stations = std::move(span);
  }

  const SlipSystem& system_;
  const Statics& statics_;
  std::optional<double> max_slip_;
  std::optional<double> max_curvature_;
  std::array<std::vector<Gauge>, 2> gauges_;
  double depth_ = 0;
  BeamResponse response_;
};

}  // namespace

BeamResponse partial_interaction(const Section& section, const Statics& statics,
                                 const Connection& connection, const CurveOptions& options) {
  check_connection(connection);
  if (options.axial != 0 || options.fixed_moment) {
    throw InputError("axial",
                     "a beam with a [connection] takes no axial load, and keeps a fixed axis");
  }
  bool uncracked = false;
  const Body body =
      with_laws(turned(section.data().body, bearing(options.angle)), [&](const Material& material) {
        return without_jumps(without_cracking(material, uncracked));
      });
  const std::array bodies{component_of(body, Kind::concrete), component_of(body, Kind::steel)};
  if (bodies[0].zones.empty() || bodies[1].zones.empty()) {
    throw InputError(
        "connection",
        "a connection needs a concrete and a steel component; set component on a part");
  }
  std::vector<std::string> notes = buckling_notes(body);
  if (uncracked) notes.emplace_back("with slip, the concrete carries no tension");
  double count = connection.count.value_or(0);
  if (connection.degree) {
    count = *connection.degree *
            plastic_capacity(section, {.angle = options.angle}).full_connection_force /
            connection.strength.value_or(0);
    if (!connection.smeared) count = std::ceil(count - 1e-9);
    if (!(count > 1e-9))
      return {Failure{
          "the concrete component carries no force in this direction, so a degree means nothing"}};
    notes.push_back(fmt::format(
        "the degree gives {:.4g} connectors up to the section of largest moment", count));
  }
  const SlipSystem system(bodies[0], bodies[1], options.fibres, statics,
                          lay_out(statics, count, connection.smeared), connection);
  BeamResponse response = Stepper(bodies, system, statics, connection, options).run();
  response.notes = std::move(notes);
  return response;
}

}  // namespace flexura::detail
