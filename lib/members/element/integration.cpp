#include "members/element/integration.hpp"

#include <numbers>

#include "response/fibre/fibre_section_data.hpp"
#include "support/gauss.hpp"

namespace flexura::detail {
namespace {

constexpr int most_points = 20;

// The ends, and the roots of the slope of Legendre's polynomial P of degree count - 1.
std::vector<IntegrationPoint> gauss_lobatto(const ElementSection& section, int count) {
  const int n = count - 1;
  std::vector<IntegrationPoint> points;
  for (int i = 0; i <= n; ++i) {
    double x = -std::cos(std::numbers::pi * i / n);
    double P = 1;
    // Newton's method on x P(n) - P(n - 1), which has the same roots.
    constexpr int iterations = 12;
    for (int iteration = 0; iteration < iterations; ++iteration) {
      double before = 1;
      P = x;
      for (int k = 2; k <= n; ++k)
        before = std::exchange(P, ((2 * k - 1) * x * P - (k - 1) * before) / k);
      x -= (x * P - before) / (count * P);
    }
    points.push_back({section, (1 + x) / 2, 1 / (n * count * P * P)});
  }
  return points;
}

// Scott and Fenves (2006): Radau's two points over four hinge lengths from each end, which gives
// the end a weight of just one hinge length, and Gauss's two points on what is left.
std::vector<IntegrationPoint> modified_radau(const ElementSection& section, double first,
                                             double second) {
  const double start = 4 * first;
  const double between = 1 - 4 * (first + second);
  std::vector<IntegrationPoint> points{{section, 0, first},
                                       {section, 8 * first / 3, 3 * first},
                                       {section, start + between * gauss_offset, between / 2},
                                       {section, start + between * (1 - gauss_offset), between / 2},
                                       {section, 1 - 8 * second / 3, 3 * second},
                                       {section, 1, second}};
  std::erase_if(points, [](const IntegrationPoint& point) { return point.weight == 0; });
  std::ranges::stable_sort(points, {}, &IntegrationPoint::place);
  return points;
}

std::vector<IntegrationPoint> checked_own_points(std::vector<IntegrationPoint> points) {
  const auto count = static_cast<double>(points.size());
  require(count <= most_points, "own_points", count, "give at most 20");
  double sum = 0;
  for (const IntegrationPoint& point : points) {
    require(point.place >= 0 && point.place <= 1, "place", point.place, "must be from 0 to 1");
    sum += finite("weight", point.weight);
  }
  require(std::abs(sum - 1) < 1e-3, "weight", sum, "the weights must add up to 1");
  std::ranges::stable_sort(points, {}, &IntegrationPoint::place);
  if (points.front().place == points.back().place)
    throw InputError("own_points", "give points at two places or more");
  return points;
}

std::vector<IntegrationPoint> chosen_rule(const ElementSection& section,
                                          const ElementOptions& options, double length) {
  for (const double hinge : options.hinge_lengths) {
    require(not_negative("hinge_length", hinge) <= length / 4 * (1 + 1e-12), "hinge_length", hinge,
            "must be no more than a quarter of the element's length");
  }
  const auto [first, second] = options.hinge_lengths;
  const bool hinged = first > 0 || second > 0;
  if (!options.own_points.empty()) {
    if (hinged) throw InputError("own_points", "give either own_points or a hinge_length");
    return checked_own_points(options.own_points);
  }
  if (hinged) return modified_radau(section, first / length, second / length);
  require(options.points >= 3 && options.points <= most_points, "points", options.points,
          "must be from 3 to 20");
  return gauss_lobatto(section, options.points);
}

void add_slip(IntegrationPoint& point, double end, double share) {
  if (share == 0) return;
  if (std::abs(point.place - end) > 1e-12)
    throw InputError("slip_length", "an end that slips needs a point there, or a hinge_length");
  point.weight += share;
}

void check_element_section(const ElementSection& section, bool spatial) {
  if (const auto* elastic = std::get_if<ElasticSection>(&section)) {
    positive("EA", elastic->EA);
    positive("EIx", elastic->EIx);
    if (spatial) positive("EIy", elastic->EIy);
  } else if (std::get<FibreSection>(section).data().plane == spatial) {
    throw InputError("plane", spatial ? "a spatial element needs a section that is not plane"
                                      : "a plane element needs a plane section");
  }
}

}  // namespace

std::vector<IntegrationPoint> integration_points(const ElementSection& section,
                                                 const ElementOptions& options, double length,
                                                 bool spatial) {
  std::vector<IntegrationPoint> points = chosen_rule(section, options, length);
  add_slip(points.front(), 0, not_negative("slip_length", options.slip_lengths[0]) / length);
  add_slip(points.back(), 1, not_negative("slip_length", options.slip_lengths[1]) / length);
  for (const IntegrationPoint& point : points) check_element_section(point.section, spatial);
  return points;
}

}  // namespace flexura::detail
