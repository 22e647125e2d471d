"""Frame files, against what an engineer would work out by hand."""

import re
from math import log, pi, sqrt

import flexura
import numpy as np
import pytest
from pytest import approx

STEEL = {"s": {"law": "elastic-plastic", "fy": 355, "E": 2e5}}
BAR = {"shape": "rectangle", "material": "s", "width": 100, "depth": 200}
PLASTIC_MOMENT = 355 * 100 * 200**2 / 4
ELASTIC = {"EA": 2e12, "EIx": 2e13, "EIy": 1e13, "GJ": 5e12}
pytestmark = pytest.mark.filterwarnings("ignore::flexura.InputWarning")


def run(document):
    return flexura.Frame(document).run(check=False)


def ids(result):
    return [message.id for message in result.messages]


def beam(section, length=6000, supports=None, **tables):
    return {
        "sections": {"b": section},
        "nodes": {1: [0, 0], 2: [length / 2, 0], 3: [length, 0]},
        "supports": supports or {1: "pinned", 3: "roller"},
        "members": [{"section": "b", "nodes": [[1, 2], [2, 3]], "geometry": "linear"}],
        **tables,
    }


def test_a_continuous_beam_reaches_its_limit_where_the_flexibility_method_does(root):
    document = flexura.load_frame(root / "examples/frames/continuous-beam.toml").document
    document["loads"] = []
    document["pushover"]["to"] = -100
    curve = flexura.Section(**document["sections"]["beam"]["case"]).curve()
    # With its last moment over the middle support, the span must not turn there.
    hogging, x = curve.ultimate.moment, np.linspace(0, 6000, 60_001)
    low, high = 0, 6 * hogging / 6000
    for _ in range(40):
        load = (low + high) / 2
        moments = load * np.minimum(x, 6000 - x) / 2 - hogging * x / 6000
        curvatures = np.sign(moments) * np.interp(abs(moments), curve.moment, curve.curvature)
        low, high = (low, load) if (curvatures * x).sum() > 0 else (load, high)

    for points, divisions in ((5, 1), (5, 8), (15, 1), (20, 1), (20, 4)):
        document["members"][0] |= {"points": points, "divisions": divisions}
        result = run(document)
        error = 1000 * result.first_limit.load_factor / load - 1
        assert ("limit-depends-on-points" in ids(result)) == (error > 0.01)
    assert error == approx(0, abs=5e-4)


def test_a_fixed_beam_carries_the_load_of_its_three_hinges():
    pattern = [{"members": "all", "distributed": [0, -1]}]
    push = {"node": 2, "direction": "y", "to": -300, "loads": pattern}
    section = flexura.Section(materials=STEEL, parts=[BAR])
    result = run(beam(section, supports={1: "fixed", 3: ["y", "rz"]}, pushover=push))
    assert result.load_factor[-1] == approx(16 * PLASTIC_MOMENT / 6000**2, rel=1e-3)


def test_an_overloaded_beam_says_what_share_it_carries():
    section = flexura.Section(materials=STEEL, parts=[BAR])
    result = run(beam(section, loads=[{"members": "all", "distributed": [0, -100]}]))
    assert result.status == "collapse"
    assert 100 * result.held_share == approx(8 * PLASTIC_MOMENT / 6000**2, rel=1e-3)


def test_prestress_cambers_a_span_and_gives_two_a_secondary_moment():
    section = flexura.Section(
        materials={"s": {"law": "elastic", "E": 3e4}, "p": {"law": "elastic", "E": 2e5}},
        parts=[BAR | {"width": 300, "depth": 600, "centre": [0, 0]}],
        bars=[
            {"material": "p", "area": 600, "at": [[0, -200]], "initial_strain": 0.005}
            | {"displace": False}
        ],
    )
    area, inertia, tendon = 300 * 600, 300 * 600**3 / 12, 600 * 2e5 / 3e4
    force = 6e5 / (1 + tendon * (1 / area + 200**2 / inertia))
    camber = force * 200 * 1e4**2 / (8 * 3e4 * inertia)
    assert run(beam(section, 1e4)).displacements["2"].y == approx(camber, rel=1e-6)
    two_spans = run(beam(section, 2e4, {1: "pinned", 2: "roller", 3: "roller"}))
    eccentricity = 200 * area / (area + tendon)
    assert two_spans.members["1-2"].second.mx == approx(1.5 * 6e5 * eccentricity, rel=1e-6)


@pytest.mark.parametrize("elastic", [False, True])
def test_the_angle_of_a_case_turns_it_in_a_plane(elastic):
    section = flexura.Section(materials=STEEL, parts=[BAR], curve={"angle": 90})
    load = [{"nodes": [2], "force": [0, -2000]}]
    result = run(beam({"case": section, "elastic": elastic}, loads=load))
    stiffness = 48 * 2e5 * (200 * 100**3 / 12) / 6000**3
    assert result.displacements["2"].y == approx(-2000 / stiffness, rel=1e-4)


def test_an_angle_in_space_deflects_sideways_towards_its_heel():
    legs = {"shape": "angle", "depth": 150, "web": 10, "flange": 10, "width": 90}
    section = flexura.Section(materials=STEEL, parts=[BAR | legs])
    tip = run(
        {
            "sections": {"b": section},
            "nodes": {1: [0, 0, 0], 2: [2000, 0, 0]},
            "supports": {1: "fixed"},
            "members": [{"section": "b", "nodes": [1, 2], "geometry": "linear"}],
            "loads": [{"nodes": [2], "force": [0, 0, -1000]}],
        }
    ).displacements["2"]
    own = section.properties()
    scale = 1000 * 2000**3 / (3 * 2e5 * (own.Ixx * own.Iyy - own.Ixy**2))
    # Seen from the first node, the section's x is along -y.
    assert [tip.y, tip.z] == approx([-scale * own.Ixy, -scale * own.Iyy], rel=1e-3)


def test_a_column_in_us_units_has_the_figures_of_the_aisc_manual():
    section = flexura.Section(
        materials={"s": {"law": "elastic-plastic", "fy": "50 ksi", "E": "29000 ksi"}},
        parts=[{"shape": "profile", "name": "W14x90", "material": "s"}],
    )
    result = run(
        {
            "units": "us",
            "sections": {"w": section},
            "nodes": {1: [0, 0], 2: [0, "12 ft"]},
            "supports": {1: "fixed"},
            "masses": {2: "100 kip"},
            "members": [{"section": "w", "nodes": [1, 2]}],
            "pushover": {"node": 2, "to": "6 in"},
        }
    )
    # Z is 157 in3 and I is 999 in4.
    assert result.to_dataframe()["base_shear.x (kip)"].max() == approx(157 * 50 / 144, rel=0.01)
    stiffness = 3 * 29000 * 999 / 144**3
    assert result.periods[0] == approx(2 * pi * sqrt(100 / 386.09 / stiffness), rel=0.005)


def test_pins_make_a_truss():
    members = run(
        {
            "sections": {"b": ELASTIC},
            "nodes": {1: [0, 0], 2: [4000, 3000], 3: [8000, 0]},
            "supports": {1: "pinned", 3: "roller"},
            "members": [{"section": "b", "nodes": [[1, 2], [2, 3], [1, 3]], "pins": "both"}],
            "loads": [{"nodes": [2], "force": [0, "-60 kN"]}],
        }
    ).members
    assert [one.first.axial for one in members.values()] == approx([-5e4, -5e4, 4e4], rel=1e-6)


def test_the_summary_gives_the_load_at_which_a_toggle_snaps_through():
    bar = {"section": "b", "nodes": [1, 2], "pins": "both", "geometry": "corotational"}
    result = run(
        {
            "sections": {"b": {"EA": 1e9, "EIx": 1e12}},
            "nodes": {1: [0, 0], 2: [3000, 100]},
            "supports": {1: "pinned", 2: ["x"]},
            "members": [bar],
            "pushover": {"node": 2, "direction": "y", "to": -300, "step": 1},
        }
    )
    kilonewtons = float(re.search(r"first peak +\S+ +(\S+)", repr(result))[1])
    assert -1000 * kilonewtons == approx(1e9 * (100 / 3000) ** 3 / sqrt(27), rel=3e-3)


def test_springs_act_in_series_and_in_parallel():
    result = run(
        {
            "sections": {"b": ELASTIC},
            "nodes": {0: [0, 0], 1: [0, 0], 2: [0, 3000]},
            "supports": {0: "fixed"},
            "ties": [{"nodes": [0, 1], "freedoms": ["x", "y"]}],
            "springs": [
                {"nodes": [0, 1], "stiffness": {"rz": "5000 kNm/rad"}},
                {"nodes": [2], "stiffness": {"x": 100}},
            ],
            "members": [{"section": "b", "nodes": [1, 2]}],
            "loads": [{"nodes": [2], "force": [1e4, 0]}],
        }
    )
    sway = 1e4 / (100 + 1 / (3000**3 / (3 * 2e13) + 3000**2 / 5e9))
    assert result.displacements["2"].x == approx(sway)
    assert result.reactions["2"].x == approx(-100 * sway)


def test_a_rigid_floor_sways_and_twists_about_a_node_that_has_no_member():
    plan = {"A": (0, 0), "B": (6000, 0), "C": (6000, 4000), "D": (0, 4000)}
    nodes = {f"{name}{i}": [*at, 3000 * i] for name, at in plan.items() for i in (0, 1)}
    document = {
        "sections": {"b": ELASTIC},
        "nodes": nodes | {"M": [3000, 2000, 3000]},
        "supports": {f"{name}0": "fixed" for name in plan},
        "floors": [{"level": 3000}],
        "masses": {"M": {"x": 20, "y": 20, "z": 20, "rz": "80 t m2"}},
        "members": [{"section": "b", "nodes": [[f"{name}0", f"{name}1"] for name in plan]}],
    }
    result = run(document)
    kx, ky = 12 * 2e13 / 3000**3, 12 * 1e13 / 3000**3
    twist = kx * 2000**2 + ky * 3000**2 + 4 * 5e12 / 3000
    assert result.periods == approx(2 * pi * np.sqrt([20 / ky, 20 / kx, 8e7 / twist]))
    assert "M" not in result.reactions and "left-out" in ids(result)
    loaded = run(document | {"loads": [{"nodes": ["M"], "force": [0, 0, -1e4]}]})
    assert loaded.status == "mechanism" and 'node "M" in z' in loaded.failure.text


@pytest.mark.parametrize(
    "damping",
    [{"ratio": 0.05}, {"ratio": "5 %", "on": "initial"}, {"mass": 1}, {"committed": 0.01}],
)
def test_each_kind_of_damping_gives_its_decay(damping):
    kick = np.zeros(2000)
    kick[1] = 1000
    document = {
        "sections": {"b": {"EA": 2e12, "EIx": 9e12}},  # With its mass, 10 rad/s.
        "nodes": {1: [0, 0], 2: [0, 3000]},
        "supports": {1: "fixed"},
        "masses": {2: 10},
        "members": [{"section": "b", "nodes": [1, 2]}],
        "earthquake": {"values": kick, "time_step": 0.002, "damping": damping},
    }
    x = run(document).nodes["2"].x
    peaks = x[1:-1][(x[1:-1] > x[:-2]) & (x[1:-1] > x[2:])]
    assert log(peaks[0] / peaks[5]) / 5 == approx(2 * pi * 0.05 / sqrt(1 - 0.05**2), rel=1e-3)


def test_the_picture_gives_the_moments_of_a_propped_beam():
    load = [{"members": "all", "distributed": [0, -16]}]
    result = run(beam(ELASTIC, supports={1: "fixed", 3: "roller"}, loads=load))
    labels = re.findall(r">([\d.]+)</text>", result._repr_svg_())
    assert {f"{16 * 36 / 8:g}", f"{9 * 16 * 36 / 128:g}"} <= set(labels)
