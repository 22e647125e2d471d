// What must not change a result, on seeded sections and on those that break other tools.
#include "section/exact_integral.hpp"
#include "support/helpers.hpp"
#include "support/random_section.hpp"

namespace flexura::testing {
namespace {

using namespace detail;

struct Problem {
  Section section;
  CurveOptions options;

  [[nodiscard]] Curve curve() const { return moment_curvature(section, options); }
};

Problem random_problem(unsigned seed) {
  Dice dice(seed);
  const Section section = random_section(dice);
  CurveOptions options = random_loading(dice, section);
  options.steps = 1;
  return {section, options};
}

// Each part becomes a polygon; none of the random shapes has more than one outer ring.
template <class Move>
Problem redrawn(Problem problem, Move move, double scale = 1) {
  std::vector<Part> parts = problem.section.parts();
  for (Part& part : parts) {
    Rings rings = part.shape.rings();
    move_vertices(rings, move);
    std::sort(rings.begin(), rings.end(), [](const Ring& a, const Ring& b) {
      return std::abs(area_of({&a, 1})) > std::abs(area_of({&b, 1}));
    });
    part.shape = polygon({rings[0], {rings.begin() + 1, rings.end()}});
  }
  std::vector<Bars> bars = problem.section.bars();
  for (Bars& group : bars) {
    move_vertices({&group.at, 1}, move);
    std::reverse(group.at.begin(), group.at.end());
    if (group.diameter) *group.diameter *= scale;
    if (group.area) *group.area *= scale * scale;
  }
  problem.options.axial *= scale * scale;
  return {Section(parts, bars), problem.options};
}

// To the accuracy that the fibres promise.
void expect_same(const Problem& problem, const Curve& wanted, const Curve& curve, double scale,
                 const char* change) {
  SCOPED_TRACE(change);
  ASSERT_FALSE(curve.failure);
  const Body& body = problem.section.data().body;
  const double moment =
      std::abs(wanted.peak.moment) + 1e-3 * strength_of(body) * bounds_of(body).size();
  EXPECT_NEAR(curve.peak.moment / std::pow(scale, 3), wanted.peak.moment, 2e-4 * moment);
  EXPECT_CLOSE(curve.ultimate.curvature * scale, wanted.ultimate.curvature, 1e-3);
  EXPECT_EQ(curve.ultimate.cause, wanted.ultimate.cause);
}

void expect_invariant(const Problem& problem) {
  const Curve curve = problem.curve();
  ASSERT_FALSE(curve.failure) << curve.failure->message;
  expect_same(problem, curve,
              redrawn(problem,
                      [](Point p) {
                        return p + Point{1e6, -1e6};
                      })
                  .curve(),
              1, "moved a kilometre");
  expect_same(problem, curve,
              redrawn(
                  problem, [](Point p) { return 7 * p; }, 7)
                  .curve(),
              7, "scaled");
  Problem other = redrawn(problem, [](Point p) { return from_axes(p, bearing(37)); });
  other.options.angle += 37;
  expect_same(problem, curve, other.curve(), 1, "turned");
  other = redrawn(problem, [](Point p) { return Point{-p.x, p.y}; });
  other.options.angle *= -1;
  expect_same(problem, curve, other.curve(), 1, "mirrored");

  // A copy of the first part, cut in half, replaces that half of it.
  std::vector<Part> parts = problem.section.parts();
  const Box box = bounds_of(parts[0].shape.rings());
  const Part cut{rectangle({box.width() + 2, box.depth(), box.centre()}), std::nullopt};
  const Section half({parts[0], cut});
  for (const Ring& ring : half.data().body.zones[0].rings) {
    if (parts[0].shape.rings().size() > 1) break;
    parts.insert(parts.begin() + 1, parts[0])->shape =
        polygon({.points = ring, .at = half.centroid()});
  }
  expect_same(problem, curve,
              Problem{Section(parts, problem.section.bars()), problem.options}.curve(), 1, "split");

  other = problem;
  other.options.exact = true;
  expect_same(problem, curve, other.curve(), 1, "exact");
  EXPECT_EQ(problem.curve().peak.moment, curve.peak.moment);
}

TEST(Properties, ResultsDoNotDependOnHowASectionIsDrawn) {
  for (unsigned seed = first_seed(); seed < seed_count(300); ++seed) {
    SCOPED_TRACE(seed);
    expect_invariant(random_problem(seed));
  }
}

TEST(Properties, ThePeakLiesOnTheInteractionDiagramAndBarsMayComeInAnyOrder) {
  for (unsigned seed = first_seed(); seed < seed_count(300); seed += 10) {
    Problem problem = random_problem(seed);
    const Interaction diagram =
        interaction_diagram(problem.section, problem.options.angle, {.levels = 7});
    ASSERT_FALSE(diagram.failure) << seed;
    std::vector<Bars> bars = problem.section.bars();
    for (Bars& group : bars) std::reverse(group.at.begin(), group.at.end());
    const InteractionPoint& point = diagram.points[3];
    const Curve curve =
        moment_curvature(Section(problem.section.parts(), bars), {point.axial, point.angle});
    EXPECT_EQ(curve.peak.mx, point.mx) << seed;
  }
}

void expect_carries_its_capacities(unsigned seed) {
  Problem problem = random_problem(seed);
  for (const double turn : {0, 180}) {
    problem.options.angle += turn;
    for (const Side side : {Side::compression, Side::tension}) {
      problem.options.axial = axial_capacity(problem.section, side);
      const Curve curve = problem.curve();
      EXPECT_FALSE(curve.failure) << seed << ": " << curve.failure->message;
    }
  }
}

TEST(Properties, ASectionCarriesExactlyItsAxialCapacity) {
  for (unsigned seed = first_seed(); seed < seed_count(1000); ++seed)
    expect_carries_its_capacities(seed);
  // In these a crack front cancels the stiffness of the only concrete that is left.
  for (const unsigned seed : {68651, 71130}) expect_carries_its_capacities(seed);
}

TEST(Properties, SectionsThatBreakOtherTools) {
  const Material concrete = ec2_concrete({.fck = 30});
  const Material steel = elastic_plastic({500, 2e5});
  const Part square{rectangle({400, 400}), concrete};
  const Section column({square}, {{steel, bar_ring(8, {0, 200}, 150), 25}});
  const Section one_face({square}, {{steel, bar_row(4, {-150, 50}, {150, 50}), 25}});
  const Material strand = multilinear({{{-1, 0}, {0, 0}, {0.015, 900}}});
  const std::vector<std::pair<const char*, Problem>> problems{
      {"the axis through vertices and bars",
       {Section({{rectangle({400, 400}), steel}}, {{steel, bar_ring(8, {0, 200}, 150), 25}}),
        {.angle = 45}}},
      {"45 degrees", {column, {.axial = -1e6, .angle = 45}}},
      {"nearly squashed", {column, {.axial = 0.995 * axial_capacity(column, Side::compression)}}},
      {"nearly torn", {column, {.axial = 0.995 * axial_capacity(column, Side::tension)}}},
      {"plain", {Section({square}), {.axial = -5e5}}},
      {"steel on the far face", {one_face, {.angle = 180}}},
      {"one face, in tension", {one_face, {.axial = 8e5}}},
      {"bars for tension alone",
       {Section({square}, {{strand, bar_ring(8, {0, 200}, 150), 20}}), {.axial = -2e6}}},
      {"a brittle wide slab",
       {Section({{i_section(profile_size("IPE 300")), steel},
                 {rectangle({6000, 150, {0, 300}}),
                  ec2_concrete({.fck = 30}, {.tension = Tension::brittle})}}),
        {.angle = 180}}},
      {"C90",
       {Section({{square.shape, ec2_concrete({.fck = 90})}}, column.bars()), {.axial = -1.2e7}}},
      {"a thin sheet on a wall",
       {Section({{rectangle({250, 4000}), concrete}, {rectangle({0.5, 4000, {125.25, 0}}), steel}}),
        {.angle = 80}}},
      {"a shaft",
       {Section({{chs({10000, 600}), concrete}}, {{steel, bar_ring(300, {0, 5000}, 4900), 32}}),
        {.axial = -5e7, .angle = 10}}},
  };
  for (const auto& [name, problem] : problems) {
    SCOPED_TRACE(name);
    expect_invariant(problem);
    const Body& body = problem.section.data().body;
    for (const CurvePoint& p : problem.curve().points) {
      EXPECT_NEAR(integrate(body, {p.strain, p.kx, p.ky}).force, problem.options.axial,
                  1e-7 * strength_of(body));
    }
  }
}

TEST(Properties, UntidyOutlinesJustWork) {
  const Material concrete = parabola_rectangle({.fc = 20});
  const auto curve = [&](const std::vector<Part>& parts) {
    return moment_curvature(Section(parts), {.axial = -5e5}).ultimate;
  };
  // 17/21 of the block's rectangle carries the load.
  const double curvature = 0.0035 / (5e5 / (17.0 / 21 * 20 * 300));
  for (const Ring& points :
       {Ring{{0, 0}, {300, 0}, {300, 0}, {300, 250}, {300, 500}, {0, 500}, {0, 0}},
        Ring{{0, 0}, {300, 0}, {300, 500}, {150, 500}, {150, 600}, {150 - 1e-7, 500}, {0, 500}},
        Ring{{0, 0}, {300, 1e-9}, {300, 500}, {-1e-8, 500}, {0, 500 - 1e-9}, {1e-9, 1e-9}}}) {
    EXPECT_CLOSE(curve({{polygon({points}), concrete}}).curvature, curvature, 1e-6);
  }
  EXPECT_CLOSE(curve({{rectangle({300, 600}), concrete},
                      {rectangle({300 - 1e-6, 100, {0, 500}}), std::nullopt}})
                   .curvature,
               curvature, 1e-6);
}

}  // namespace
}  // namespace flexura::testing
