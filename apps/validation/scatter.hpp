// Predictions over tests, as figures and as plots.
#pragma once

#include <fmt/core.h>

#include <stdexcept>

#include "specimens.hpp"

namespace flexura::validation {

// Predictions over tests, each against a property of its specimen.
struct Scatter {
  std::string name;
  std::string property;
  std::vector<Point> points = {};

  [[nodiscard]] std::vector<std::string> figures() const {
    std::vector<double> ratios;
    for (const Point p : points) ratios.push_back(p.y);
    const Statistics all = statistics_of(ratios);
    return {fmt::format("{:.3f}", all.mean), fmt::format("{:.3f}", all.variation)};
  }

  [[nodiscard]] std::vector<std::string> row() const {
    return {name, std::to_string(points.size()), figures()[0], figures()[1]};
  }
};

// Three to a row.
std::string scatter_plots(const std::vector<Scatter>& all);

template <class Result>
const Result& solved(const Result& result, const Specimen& test) {
  if (!result.failure) return result;
  throw std::runtime_error(test.text("source") + ", " + test.text("specimen") + ": " +
                           result.failure->message);
}

}  // namespace flexura::validation
