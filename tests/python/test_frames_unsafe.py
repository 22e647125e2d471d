"""Frames on which an unsafe answer is easily given in silence."""

from math import pi, sqrt

import flexura
import numpy as np
import pytest
from pytest import approx

STEEL = {"s": {"law": "elastic-plastic", "fy": 355, "E": 2e5}}
BAR = {"shape": "rectangle", "material": "s", "width": 100, "depth": 200}
PLASTIC = {"case": {"materials": STEEL, "parts": [BAR]}}
PLASTIC_MOMENT = 355 * 100 * 200**2 / 4
# Two flanges with no web, which yield and are plastic at one moment.
FLANGES = {
    "case": {"materials": STEEL, "bars": [{"material": "s", "area": 2e3, "at": [[0, 0], [0, 300]]}]}
}
FLANGES_MOMENT = 355 * 2e3 * 300
ELASTIC = {"EA": 2e12, "EIx": 2e13, "EIy": 1e13, "GJ": 5e12}
SPAN, HEIGHT = 6000, 4000
SWAY_STIFFNESS = 3 * ELASTIC["EIx"] / HEIGHT**3
pytestmark = pytest.mark.filterwarnings("ignore::flexura.InputWarning")


def run(document):
    return flexura.Frame(document).run(check=False)


def warnings(result):
    return {one.id: one.text for one in result.messages if one.severity == "warning"}


def span(section, member=None, **tables):
    return {
        "sections": {"s": section},
        "nodes": {1: [0, 0], 2: [SPAN, 0]},
        "supports": {1: "pinned", 2: "roller"},
        "members": [{"section": "s", "nodes": [[1, 2]], "geometry": "linear", **(member or {})}],
    } | tables


def column(section, member=None, **tables):
    upright = {"nodes": {1: [0, 0], 2: [0, HEIGHT]}, "supports": {1: "fixed"}}
    return span(section, {"geometry": "p-delta", **(member or {})}, **upright | tables)


def uniform(moment):
    return [{"members": "all", "distributed": [0, -8 * moment / SPAN**2]}]


@pytest.fixture
def concrete(root):
    return str(root / "examples/frames/sections/column.toml")


@pytest.mark.parametrize("member", [{"points": 4}, {"hinge_length": 100}])
@pytest.mark.parametrize("share", [0.98, 1.02])
def test_a_span_that_fails_between_its_sections_says_so(member, share):
    result = run(span(FLANGES, member, loads=uniform(share * FLANGES_MOMENT)))
    assert result.first_yield is None
    assert ("moment-between-points" in warnings(result)) == (share > 1)


def test_it_says_so_even_if_the_load_is_then_taken_off():
    turn = 1.1 * FLANGES_MOMENT * SPAN / (3 * 2e5 * 2e3 * 300**2 / 2)
    push = {"node": 1, "direction": "rz", "to": [-turn, 0], "loads": uniform(1)}
    result = run(span(FLANGES, {"points": 4}, pushover=push))
    assert result.load_factor.max() == approx(1.1 * FLANGES_MOMENT)
    assert "is 25 % above" in warnings(result)["moment-between-points"]


def test_an_end_with_no_section_says_that_it_cannot_yield():
    loads = [{"nodes": [2], "force": [1.05 * FLANGES_MOMENT / HEIGHT, 0]}]
    result = run(column(FLANGES, {"hinge_length": [0, 300]}, loads=loads))
    assert "at 0 of its length" in warnings(result)["moment-between-points"]


def test_a_divided_member_with_hinges_can_yield_where_it_is_divided():
    loads = [{"nodes": ["1-2:1"], "force": [0, -1.1 * 4 * PLASTIC_MOMENT / SPAN]}]
    result = run(span(PLASTIC, {"hinge_length": 300, "divisions": 2}, loads=loads))
    assert result.status == "collapse"
    assert result.held_share == approx(1 / 1.1, rel=1e-3)


def test_a_hinge_length_says_that_it_does_not_hold_within_the_span():
    brittle = {"case": {"materials": {"s": STEEL["s"] | {"limit_tension": 0.003}}, "parts": [BAR]}}
    push = {"node": 1, "direction": "rz", "to": -0.2, "loads": uniform(1)}
    result = run(span(brittle, {"hinge_length": 700}, pushover=push))
    assert result.status == "limit"
    assert "hinge-within-member" in warnings(result)
    at_end = run(column(brittle, {"hinge_length": 700}, pushover={"node": 2, "to": 400}))
    assert at_end.status == "limit"
    assert "hinge-within-member" not in warnings(at_end)


def test_softening_is_told_of_though_the_frame_ends_at_rest():
    law = {"law": "concrete01", "fpc": 30, "epsc0": 0.002, "fpcu": 6, "epsU": 0.006}
    bars = [{"material": "s", "area": 300, "at": [[0, -160], [0, 160]]}]
    part = BAR | {"material": "c", "width": 400, "depth": 400, "centre": [0, 0]}
    section = {"case": {"materials": STEEL | {"c": law}, "parts": [part], "bars": bars}}
    loads = [{"nodes": [2], "force": [0, -8e5]}]
    result = run(column(section, loads=loads, pushover={"node": 2, "to": [60, 0]}))
    assert result.status == "completed"
    assert "softening-depends-on-points" in warnings(result)


def test_a_limit_that_few_points_miss_is_told_of(root):
    """The flexibility method puts the limit of this beam at 205.65 kN."""
    document = flexura.load_frame(root / "examples/frames/continuous-beam.toml").document
    del document["pushover"]
    document["members"][0]["points"] = 5
    for load, doubted in ((208e3, True), (150e3, False)):
        document["loads"] = [{"nodes": ["left", "right"], "force": [0, -load]}]
        result = run(document)
        assert result.first_limit is None
        assert ("limit-depends-on-points" in warnings(result)) == doubted


@pytest.mark.parametrize("name", ["floor-beam", "composite-beam"])
@pytest.mark.parametrize("overload", [1.02, 1.3])
def test_held_loads_do_not_leap_to_a_crushed_state(root, name, overload):
    path = root / f"examples/{name}.toml"
    peak = flexura.load(path).curve().peak.moment
    result = run(span(str(path), {"divisions": 2}, loads=uniform(overload * peak)))
    assert result.status == "collapse"
    reached = result.first_limit.held_share if result.first_limit else result.held_share
    assert overload * reached == approx(1, rel=1e-3)


def test_a_tie_that_breaks_has_collapsed(concrete):
    result = run(column(concrete, loads=[{"nodes": [2], "force": [0, 3e6]}]))
    assert result.status == "collapse"
    assert 3e6 * result.held_share == approx(600 * 8 * pi * 10**2, rel=1e-3)


def test_one_long_step_does_not_hide_that_a_column_topples():
    loads = [{"nodes": [2], "force": [0, -1e6]}]
    beyond = 1.5 * PLASTIC_MOMENT / 1e6
    result = run(column(PLASTIC, loads=loads, pushover={"node": 2, "to": beyond, "step": beyond}))
    assert result.status == "collapse"


def test_a_cantilever_past_its_euler_load_is_warned_of():
    euler = pi**2 * ELASTIC["EIx"] / (2 * HEIGHT) ** 2
    result = run(column(ELASTIC, loads=[{"nodes": [2], "force": [0, -1.01 * euler]}]))
    assert "bowing-left-out" in warnings(result)


@pytest.mark.parametrize("lean", [[0, 0], [0, 100], [0, -1000]])
def test_a_column_that_leans_keeps_its_axes(lean):
    nodes = {1: [0, 0, 0], 2: [*lean, HEIGHT]}
    result = run(column(ELASTIC, nodes=nodes, loads=[{"nodes": [2], "force": [1000, 0, 0]}]))
    length = np.linalg.norm(nodes[2])
    assert result.displacements["2"].x == approx(1000 * length**3 / (3 * ELASTIC["EIx"]))


def test_supports_and_floors_that_hold_a_cracked_beam_say_so(concrete):
    loads = uniform(1e8)
    assert "supports-hold-beams" not in warnings(run(span(concrete, loads=loads)))
    held = run(span(concrete, loads=loads, supports={1: "pinned", 2: "pinned"}))
    assert "supports-hold-beams" in warnings(held)
    pressed = [*loads, {"nodes": [2], "force": [-5e5, 0]}]
    assert "supports-hold-beams" not in warnings(run(span(concrete, loads=pressed)))
    for divisions in (1, 4):
        floor = span(concrete, {"divisions": divisions}, loads=loads, floors=[{"level": 0}])
        assert "floor-holds-beams" in warnings(run(floor))


@pytest.mark.parametrize("height", [HEIGHT, HEIGHT / 2])
def test_a_tie_that_takes_a_couple_says_so(height):
    document = column(ELASTIC, {"nodes": [[1, 2], [3, 4]]}, supports={1: "fixed", 3: "fixed"})
    document["nodes"] |= {3: [SPAN, 0], 4: [SPAN, height]}
    document["ties"] = [{"nodes": [2, 4], "freedoms": ["x"]}]
    assert ("tie-takes-couple" in warnings(run(document))) == (height != HEIGHT)


def test_a_tapered_member_weighs_what_its_sections_do():
    simpson = [(0, 1 / 6, "light"), (0.5, 2 / 3, "middle"), (1, 1 / 6, "heavy")]
    points = [dict(zip(("place", "weight", "section"), one, strict=True)) for one in simpson]
    masses = {"light": 1e-4, "middle": 2e-4, "heavy": 3e-4}
    document = column(ELASTIC, loads=[{"self_weight": True}])
    document["sections"] = {name: ELASTIC | {"mass": mass} for name, mass in masses.items()}
    document["members"] = [{"nodes": [[1, 2]], "own_points": points}]
    assert run(document).reactions["1"].y == approx(2e-4 * HEIGHT * 9806.65)


def shaken(period, values, **earthquake):
    mass = SWAY_STIFFNESS * (period / (2 * pi)) ** 2
    earthquake |= {"values": list(values), "time_step": 0.02}
    return column(ELASTIC, masses={2: {"x": mass}}, earthquake=earthquake)


def test_a_higher_mode_that_the_steps_cannot_follow_is_told_of():
    mass = SWAY_STIFFNESS / (2 * pi) ** 2
    bouncing = ELASTIC | {"EA": mass * (2 * pi / 0.1) ** 2 * HEIGHT}
    for axis, substeps, told in (("x", 1, False), ("y", 1, True), ("y", 4, False)):
        earthquake = {"values": {axis: [0, 1000, 0]}, "time_step": 0.02, "substeps": substeps}
        result = run(column(bouncing, masses={2: mass}, earthquake=earthquake))
        assert result.periods == approx([1, 0.1])
        assert ("coarse-steps" in warnings(result)) == told


def test_a_first_value_that_is_lost_is_told_of():
    for values, told in (([1000, 0, 0], True), ([0, 1000, 0], False)):
        assert ("record-start" in [one.id for one in run(shaken(1, values)).messages]) == told


def test_a_ratio_of_damping_that_a_spring_does_not_share_is_told_of():
    document = shaken(1, [0, 1000, 0], damping={"ratio": 0.05, "modes": [1, 1]})
    assert "damping-differs" not in warnings(run(document))
    # Beside the column, a spring that is as stiff halves the half that acts on the stiffness.
    document["springs"] = [{"nodes": [2], "stiffness": {"x": SWAY_STIFFNESS}}]
    result = run(document)
    assert result.periods[0] == approx(1 / sqrt(2))
    assert "has 3.75 % of damping" in warnings(result)["damping-differs"]


@pytest.mark.parametrize("divisions", [1, 8])
def test_a_beam_whose_mass_is_at_its_ends_says_so_under_a_vertical_record(divisions):
    document = column(ELASTIC, {"mass": "1 t/m", "divisions": divisions})
    document["nodes"][3] = [SPAN, HEIGHT]
    document["supports"][3] = "roller"
    document["members"][0]["nodes"].append([2, 3])
    document["earthquake"] = {"values": {"y": [0, 1000, 0]}, "time_step": 0.01}
    assert ("mass-at-ends" in warnings(run(document))) == (divisions == 1)


def brace(**tables):
    """Pinned at both ends, and so slender that it buckles at half of its squash load."""
    height = pi * sqrt(2e5 * 200**2 / 12 / (355 / 2))
    nodes = {1: [0, 0], 2: [0, height]}
    member = {"divisions": 8, "geometry": "corotational"}
    return column(PLASTIC, member, nodes=nodes, supports={1: "pinned", 2: ["x"]}, **tables)


@pytest.mark.parametrize(("shortening", "buckles"), [(4, False), (7, True)])
def test_a_straight_brace_that_is_cycled_past_its_euler_load_says_so(shortening, buckles):
    result = run(brace(pushover={"node": 2, "direction": "y", "to": [4, -shortening]}))
    assert (-result.load_factor.min() > 355 / 2 * 100 * 200) == buckles
    assert ("unstable-path" in warnings(result)) == buckles


@pytest.mark.parametrize("share", [0.8, 1.3])
def test_a_straight_brace_that_is_shaken_past_its_euler_load_says_so(share):
    slowly = np.sin(np.linspace(0, pi, 200)) * share * 355 / 2 * 100 * 200 / 1000
    earthquake = {"values": {"y": list(slowly)}, "time_step": 0.02}
    result = run(brace(masses={2: {"y": 1000}}, earthquake=earthquake))
    assert ("unstable-path" in warnings(result)) == (share > 1)


def concrete_cantilever(concrete, bars, area, pushover):
    places = [[-100, 50], [100, 50], [-100, 550], [100, 550]]
    case = {
        "format": 1,
        "materials": {"c": {"law": "ec2", "fcm": 38} | concrete, "s": bars},
        "parts": [{"shape": "rectangle", "material": "c", "width": 300, "depth": 600}],
        "bars": [{"material": "s", "area": area, "at": places}],
    }
    document = {
        "format": 1,
        "sections": {"m": {"case": case}},
        "nodes": {"1": [0, 0], "2": [0, 3000]},
        "supports": {"1": "fixed"},
        "members": [{"section": "m", "nodes": [[1, 2]], "geometry": "linear"}],
        "loads": [{"nodes": [2], "force": [0, -5e5]}],
        "pushover": {"node": 2} | pushover,
    }
    return case, flexura.Frame(document).run()


def test_brittle_concrete_may_crack_at_a_bar():
    rebar = {"law": "rebar", "fy": 450, "fu": 600}
    case, result = concrete_cantilever(
        {"tension": "brittle"}, rebar, 1200, {"to": 80, "step": 0.02}
    )
    assert result.status == "limit"
    ultimate = flexura.Section(**case).curve(axial=-5e5).ultimate.moment
    assert 3000 * result.first_limit.load_factor == approx(ultimate, rel=2e-3)


@pytest.mark.parametrize("step", [0.5, 2, 5, 10, 20, 40])
def test_a_reversal_does_not_leap_to_a_state_in_which_the_bars_alone_stand(step):
    glass = {"law": "elastic", "E": 5e4, "limit_tension": 0.015}
    _, result = concrete_cantilever(
        {"at_limit": "lost"}, glass, 500, {"to": [20, -20], "step": step}
    )
    assert result.load_factor[-1] == approx(-result.load_factor.max(), rel=0.01)
