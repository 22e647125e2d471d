// The count of buckled modes, the search for the first, and the surfaces that repeat that search.
#include "analysis/methods/buckling_factor.hpp"
#include "flexura/jobs.hpp"
#include "support/helpers.hpp"

namespace flexura::testing {
namespace {

using detail::BucklingFactor;
using detail::Folds;
using detail::Plate;
using detail::StripModel;

// Its walls are 100 by 1, and it is turned so that none lies along an axis.
std::vector<Plate> turned_box() {
  return {{{0, 0}, {80, 60}, 1},
          {{80, 60}, {20, 140}, 1},
          {{-60, 80}, {20, 140}, 1},
          {{-60, 80}, {0, 0}, 1}};
}

// Of a simply supported wall, in `bulges` half waves across it (Timoshenko and Gere, section 9.2).
double wall_stress(double half_wave, int bulges = 1) {
  const double root = 100 / half_wave + bulges * bulges * half_wave / 100;
  return root * root * std::numbers::pi * std::numbers::pi * 2e5 / (12 * 0.91) / 1e4;
}

TEST(FiniteStrips, CountEveryModeThatHasBuckled) {
  StripModel walls(turned_box(), Folds::hinged, 2e5, 0.3, {1});
  EXPECT_EQ(walls.pivots(100, 0.999 * wall_stress(100)).negative, 0);
  EXPECT_EQ(walls.pivots(100, 1.001 * wall_stress(100)).negative, 4);
  EXPECT_EQ(walls.pivots(100, 0.99 * wall_stress(100, 2)).negative, 4);
  EXPECT_EQ(walls.pivots(100, 1.01 * wall_stress(100, 2)).negative, 8);
}

TEST(FiniteStrips, FindTheFirstModeFromAnyGuess) {
  for (const Folds folds : {Folds::hinged, Folds::straight}) {
    StripModel walls(turned_box(), folds, 2e5, 0.3, {1});
    for (const double guess : {1e-20, 70.0, 1e4, HUGE_VAL}) {
      for (const double wave : {20.0, 100.0, 900.0}) {
        EXPECT_CLOSE(BucklingFactor(walls, wave, guess, 1e-3).point(1e-9).stress, wall_stress(wave),
                     1e-4);
      }
    }
  }
}

TEST(FiniteStrips, GiveEulersStressToALongMember) {
  StripModel box(turned_box(), Folds::free, 2e5, 0.3, {1});
  const double euler = std::numbers::pi * std::numbers::pi * 2e5 * (1e4 / 6) / (2e4 * 2e4);
  EXPECT_CLOSE(BucklingFactor(box, 2e4, 100, 0.1).point(1e-9).stress, euler, 0.003);
}

TEST(FiniteStrips, OrderFactorsThatAreClose) {
  StripModel walls(turned_box(), Folds::straight, 2e5, 0.3, {1});
  BucklingFactor square(walls, 100, 500, 0.1);
  BucklingFactor longer(walls, 101, 5, 0.1);
  EXPECT_TRUE(square.is_below(longer, 1e-6));
  EXPECT_FALSE(longer.is_below(square, 1e-6));
}

TEST(FiniteStrips, NeverBuckleInTension) {
  StripModel box(turned_box(), Folds::free, 2e5, 0.3, {-1});
  EXPECT_FALSE(BucklingFactor(box, 100, 100, 0.1).buckles());
}

// The slit box has the outline of a square tube, but two of its walls are not joined.
TEST(SlenderSurface, HasAtEachPointThePeakOfItsOwnCurve) {
  for (const std::string part :
       {R"(shape = "i-section", depth = 300, width = 200, web = 4, flange = 6)",
        R"(shape = "channel", depth = 200, width = 80, web = 3, flange = 4, rotate = 45)",
        R"(shape = "sheet", thickness = 2,)"
        R"( points = [[-1, 0], [100, 0], [100, 100], [0, 100], [0, 1]])"}) {
    const std::string text = R"(
      format = 1
      csm.slenderness = "auto"
      curve.reference = [30, 40]
      materials.steel = { law = "quad-linear", fy = 355, fu = 490 }
      parts = [{ material = "steel", )" +
                             part + " }]";
    const auto surface =
        jobs::interaction(parse_case(text), jobs::Extent::surface, {.levels = 5, .directions = 8});
    ASSERT_EQ(surface.points.size(), 45U);
    for (const InteractionPoint& point : std::span(surface.points).subspan(9, 27)) {
      Case alone = parse_case(text);
      alone.curve.axial = point.axial;
      alone.curve.angle = point.angle;
      const CurvePoint peak = jobs::curve(alone).peak;
      EXPECT_LT(std::hypot(point.mx - peak.mx, point.my - peak.my),
                1e-6 * std::hypot(peak.mx, peak.my))
          << part << " under " << point.axial << " at " << point.angle;
    }
  }
}

}  // namespace
}  // namespace flexura::testing
