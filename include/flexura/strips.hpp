// Sections drawn as level strips, after Mohd Yassin and Nethercot (2007).
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "flexura/section.hpp"

namespace flexura {

/// x as a function of the height above the base of its strip.
using Boundary = std::function<double(double)>;

/// The constant comes first.
Boundary polynomial(std::vector<double> coefficients);

/// A plate whose area is its length times its thickness. The area to its right starts at
/// x + thickness. With no material it is passive: a boundary alone.
struct StripLine {
  Boundary x;
  double thickness = 0;
  std::optional<Material> material = {};
};

struct Strip {
  double depth = 0;
  std::vector<StripLine> lines = {};  ///< From left to right.
  /// One between each pair of lines; passive with no material.
  std::vector<std::optional<Material>> areas = {};
  std::vector<Bars> bars = {};      ///< With heights from the base of the strip.
  std::optional<double> base = {};  ///< By default, the top of the strip before.
};

struct Strips {
  std::vector<Strip> strips = {};
  bool mirror = false;  ///< Adds the reflection in x = 0.
  Point at = {};        ///< Places the origin.
  double rotate = 0;    ///< Clockwise, about the origin.
};

struct PartsAndBars {
  std::vector<Part> parts;
  std::vector<Bars> bars;
};

/// The active areas, then the active lines, and the bars, from which to make a Section.
PartsAndBars strips(const Strips& drawing);

}  // namespace flexura
