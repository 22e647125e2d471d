"""A history on the element agrees with the model of docs/cyclic-columns.md, built in OpenSees."""

import platform

import flexura
import numpy as np
import pytest
from structuralcodes.codes.ec2_2004 import VRdc

if platform.machine() != "x86_64":
    pytest.skip("openseespy is built for x86-64 alone", allow_module_level=True)

import openseespy.opensees as ops

LENGTH, SIZE, FC, FY, BAR, AXIAL = 2000, 400, 30, 420, 20, -6e5
CASE = f"""
format = 1
materials.c = {{law = "concrete01", fpc = {-FC}, epsc0 = -0.002, fpcu = -20, epsU = -0.02}}
materials.s = {{law = "steel02", Fy = {FY}, E0 = 200000, b = 0.01, R0 = 18}}
parts = [{{shape = "rectangle", width = {SIZE}, depth = {SIZE}, material = "c"}}]
curve.axial = {AXIAL}
pushover.length = {LENGTH}
states = [
  {{name = "first", strains = {{c = -0.002, s = {FY / 200000}}}}},
  {{name = "nominal", strains = {{c = -0.004, s = 0.015}}}},
]
[[bars]]
material = "s"
diameter = {BAR}
at = {[[x, y] for x in range(-165, 166, 30) for y in (50, 350)]}
"""


def define_slip(section, tag):
    """The parabola as chords, from springs that yield in turn."""
    first, nominal = (e for e in section.curve().events if e.type == "state")
    moment = nominal.moment
    rotation = first.curvature * moment / first.moment * BAR * FY / (8 * FC**0.5)
    corners = rotation * (np.arange(14) / 8) ** 2
    slopes = moment / 8 / np.diff(corners)
    for i in range(12):
        ops.uniaxialMaterial("ElasticPP", tag + 1 + i, slopes[i] - slopes[i + 1], corners[i + 1])
    ops.uniaxialMaterial("Elastic", tag + 13, slopes[12])
    ops.uniaxialMaterial("Parallel", tag, *range(tag + 1, tag + 14))


def define_column(section):
    ops.wipe()
    ops.model("basic", "-ndm", 2)
    exec(section.export(to="opensees-py", plane=True).script, {})
    ops.uniaxialMaterial("Elastic", 50, 0.2 * (2 * FC / 0.002) * SIZE**2 * 5 / 6)
    ops.section("Aggregator", 2, 50, "Vy", "-section", 1)
    define_slip(section, 100)
    for node, x in enumerate((0.0, 0.0, LENGTH), 1):
        ops.node(node, x, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 1, 1, 0)
    ops.element("zeroLength", 1, 1, 2, "-mat", 100, "-dir", 3)

    hinge, shift = 2 * 0.022 * FY * BAR / LENGTH, 300 / 3 / LENGTH
    rest = 1 - 4 * hinge
    places = [0, 0, 8 * hinge / 3, *(4 * hinge + rest * (1 + x / 3**0.5) / 2 for x in (-1, 1))]
    # The shift of tension has no shear strain, so a point of negative weight takes its share away.
    weights = [hinge + shift, -shift, 3 * hinge, rest / 2, rest / 2]
    ops.uniaxialMaterial("Elastic", 51, 1e22)
    ops.section("Aggregator", 3, 51, "P", 51, "Mz", 50, "Vy")
    ops.beamIntegration("UserDefined", 1, 5, 2, 3, 2, 2, 2, *places, *weights)
    ops.geomTransf("Linear", 1)
    ops.element("forceBeamColumn", 2, 2, 3, 1, 1, "-iter", 100, 1e-12)


def moments_in_opensees(history, step=0.1):
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.test("NormDispIncr", 1e-9, 200)
    ops.algorithm("KrylovNewton")
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(3, AXIAL, 0.0, 0.0)
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.load(3, 0.0, 1.0, 0.0)
    for way in np.diff([0, *history]):
        ops.integrator("DisplacementControl", 3, 2, np.sign(way) * step)
        assert ops.analyze(round(abs(way) / step)) == 0
        yield ops.getLoadFactor(2) * LENGTH


def test_tension_shifts_only_if_shear_cracks_come_before_yield():
    section = flexura.loads(CASE)
    _, nominal = (e for e in section.curve().events if e.type == "state")
    bars = 12 * np.pi * BAR**2 / 4
    shortest = nominal.moment / VRdc(FC, 350, bars, SIZE, -AXIAL, SIZE**2, FC, gamma_c=1)
    for share, shift in ((0.99, 300 / 3), (1.01, 0)):
        pushed = section.pushover(length=share * shortest, hinge="element")
        plain = section.pushover(length=share * shortest)
        assert pushed.hinge_length == pytest.approx(plain.hinge_length + shift)


def test_cycles_agree_with_opensees():
    section = flexura.loads(CASE)
    history = [3, 8, 0, -8, 15, 30, 20, 0, -30, -10, 20, 50, 0]
    ours = section.pushover(history=history)
    define_column(section)
    theirs = np.array(list(moments_in_opensees(history)))
    # The two take steps of different sizes, so their fibres turn at slightly different strains.
    assert ours.visits.moment == pytest.approx(theirs, abs=2e-3 * theirs.max())
    assert ours.visits.force == pytest.approx(
        (ours.visits.moment + AXIAL * np.array(history)) / LENGTH
    )
