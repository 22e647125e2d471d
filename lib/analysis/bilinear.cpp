// The bilinear idealisations of a curve.
#include "analysis/curve.hpp"

namespace flexura::detail {
namespace {

// Where nothing yields, the elastic line passes through this share of the peak.
constexpr double secant_share = 0.75;
// A level line under this share of the peak would say nothing true of so brittle a section.
constexpr double lowest_level = 0.5;
// A share of a moment or a curvature that is only rounding.
constexpr double area_rounding = 1e-9;
// At a fold the slope has no bound, so a step may bow by only its rise and this share of its
// moment.
constexpr double most_bow = 0.05;

// Between one step of the curve and this moment.
double area_of_step(const SectionPoint& a, const SectionPoint& b, double datum) {
  const double most = std::abs(b.load - a.load) + most_bow * std::abs(b.load);
  const double turn = (a.load_rate - b.load_rate) * (b.arc_length - a.arc_length);
  const double bow = a.first ? 0 : std::clamp(turn, -most, most);
  // The trapezium, with the correction of a cubic through both slopes.
  return (b.plane.kx - a.plane.kx) * ((a.load + b.load) / 2 + bow / 12 - datum);
}

// Between the curve and the moment at its start.
double area_under(std::span<const SectionPoint> path) {
  double area = 0;
  for (std::size_t i = 1; i < path.size(); ++i)
    area += area_of_step(path[i - 1], path[i], path.front().load);
  return area;
}

// The tracer's own steps give the area to about 1e-4. This halves each until the area is settled.
std::vector<SectionPoint> refined(Equilibrium equilibrium, std::span<const SectionPoint> path) {
  constexpr double shortest = 1e-5;  // Of the whole path.
  const double length = path.back().arc_length - path.front().arc_length;
  const double tolerance =
      1e-10 * length * std::abs(std::ranges::max(path, {}, &SectionPoint::load).load);
  std::vector<SectionPoint> done{path.front()};
  std::vector<SectionPoint> ahead(path.rbegin(), path.rend() - 1);
  while (!ahead.empty()) {
    const SectionPoint a = done.back();
    const SectionPoint b = ahead.back();
    std::optional<SectionPoint> middle;
    if (!b.past_fold && b.arc_length - a.arc_length > shortest * length)
      middle = equilibrium.between(a, b, (a.arc_length + b.arc_length) / 2);
    const double change =
        middle ? area_of_step(a, *middle, 0) + area_of_step(*middle, b, 0) - area_of_step(a, b, 0)
               : 0;
    if (middle && std::abs(change) > tolerance) {
      ahead.push_back(*middle);
      continue;
    }
    if (middle) done.push_back(*middle);
    done.push_back(b);
    ahead.pop_back();
  }
  return done;
}

}  // namespace

std::optional<Bilinear> idealise(Bending& bending, const std::optional<SectionPoint>& first_yield) {
  const std::span<const SectionPoint> path = while_it_carries(bending);
  const double datum = path.front().load;
  const double most = bending.peak.load - datum;
  if (most <= area_rounding * bending.equilibrium.load_scale()) return std::nullopt;
  const bool yields = first_yield && first_yield->plane.kx > 0;
  const auto secant =
      yields ? first_yield : first_reaching(bending.equilibrium, path, datum + secant_share * most);
  const double end = path.back().plane.kx;
  if (!secant || secant->plane.kx < area_rounding * end) return std::nullopt;
  const double stiffness = (secant->load - datum) / secant->plane.kx;
  const double area = area_under(path);
  if (!(stiffness > 0 && area > 0)) return std::nullopt;

  // area = stiffness (end - yield / 2) yield. A curve that encloses more has no level part.
  const double root = std::sqrt(std::max(end * end - 2 * area / stiffness, 0.0));
  const double yield = std::min(2 * area / (stiffness * (end + root)), end);
  const double level = stiffness * yield;
  if (level < lowest_level * most) return std::nullopt;
  if (level <= most * (1 + area_rounding))
    return Bilinear{stiffness, yield, datum + level, end / yield};

  // The level part must not promise more than the peak, so the elastic line steepens instead.
  const double knee = 2 * (end - area / most);
  if (!(knee > 0)) return std::nullopt;
  return Bilinear{most / knee, knee, bending.peak.load, end / knee};
}

std::optional<Bilinear> idealise_as_caltrans(const Bending& bending,
                                             const SectionPoint& first_yield, bool exact) {
  const std::span<const SectionPoint> path = while_it_carries(bending);
  const double datum = path.front().load;
  const double first = first_yield.plane.kx;
  const double end = path.back().plane.kx;
  const double rise = first_yield.load - datum;
  if (!(first > 0 && end > first && rise > 0)) return std::nullopt;
  const double stiffness = rise / first;
  const auto from =
      std::ranges::lower_bound(path, first_yield.arc_length, {}, &SectionPoint::arc_length);
  const std::span<const SectionPoint> yielded{from, path.end()};
  const double area =
      (exact ? area_under(refined(bending.equilibrium, yielded)) : area_under(yielded)) +
      rise * (end - first);

  // area = stiffness ((yield^2 - first^2) / 2 + yield (end - yield))
  const double square = end * end - first * first - 2 * area / stiffness;
  if (square < 0) return std::nullopt;
  const double yield = end - std::sqrt(square);
  if (!(stiffness * yield >= lowest_level * (bending.peak.load - datum))) return std::nullopt;
  return Bilinear{stiffness, yield, datum + stiffness * yield, end / yield};
}

}  // namespace flexura::detail
