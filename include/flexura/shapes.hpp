// Outlines, in mm: x points right and y points up.
//
// A named shape is first turned clockwise by `rotate` degrees; `at` then places the bottom centre
// of its bounding box. A polygon or a sheet turns about the origin of its own coordinates, and `at`
// places that origin. Arcs become polygons of the same area.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace flexura {

namespace detail {
struct ShapeData;
}

struct Point {
  double x = 0;
  double y = 0;
};

/// A closed outline; the last point joins the first.
using Ring = std::vector<Point>;

/// An immutable area of the plane. Copies are cheap.
class Shape {
 public:
  /// Outer boundaries run anticlockwise, and holes clockwise.
  [[nodiscard]] const std::vector<Ring>& rings() const;
  [[nodiscard]] double area() const;

  /// For the library's own use.
  explicit Shape(std::shared_ptr<const detail::ShapeData> data);
  [[nodiscard]] const detail::ShapeData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::ShapeData> data_;
};

struct Rectangle {
  double width = 0;
  double depth = 0;
  Point at = {};
  double rotate = 0;
};
Shape rectangle(const Rectangle& size);

struct Circle {
  double diameter = 0;
  Point at = {};
  double rotate = 0;
};
Shape circle(const Circle& size);

/// Circular hollow section.
struct Chs {
  double diameter = 0;  ///< Outer.
  double thickness = 0;
  Point at = {};
  double rotate = 0;
};
Shape chs(const Chs& size);

/// Rectangular hollow section.
struct Rhs {
  double width = 0;
  double depth = 0;
  double thickness = 0;
  double radius = 0;  ///< Outer; the inner one is less by the thickness.
  Point at = {};
  double rotate = 0;
};
Shape rhs(const Rhs& size);

struct ISection {
  double depth = 0;
  double width = 0;
  double web = 0;     ///< Thickness.
  double flange = 0;  ///< Thickness.
  double radius = 0;  ///< Of the root fillets.
  std::optional<double> bottom_width = {};
  std::optional<double> bottom_flange = {};
  Point at = {};
  double rotate = 0;
};
Shape i_section(const ISection& size);

/// For i_section: an IPE, HEA, HEB, HEM, UB or UC in any usual spelling, such as "HE 300 B".
ISection profile_size(std::string_view name);

/// The size of a tee, a channel or an angle.
struct OpenSection {
  double depth = 0;
  double width = 0;
  double web = 0;     ///< Thickness of the upright plate.
  double flange = 0;  ///< Thickness of the level plates.
  double radius = 0;  ///< Of the root fillets.
  Point at = {};
  double rotate = 0;
};
/// The flange is on top.
Shape tee(const OpenSection& size);
/// The web is on the left.
Shape channel(const OpenSection& size);
/// The heel is at the bottom left.
Shape angle(const OpenSection& size);

struct Polygon {
  Ring points = {};  ///< In either winding.
  std::vector<Ring> holes = {};
  Point at = {};
  double rotate = 0;
};
Shape polygon(const Polygon& outline);

/// A thin plate folded along a centre line, with square ends.
struct Sheet {
  std::vector<Point> points = {};
  double thickness = 0;
  bool closed = false;  ///< If not, ends that touch leave a slit.
  double radius = 0;    ///< Inside each bend; zero gives mitred corners.
  Point at = {};
  double rotate = 0;
};
Shape sheet(const Sheet& line);

}  // namespace flexura
