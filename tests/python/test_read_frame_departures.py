"""Where OpenSees itself departs from what a script asks, read_frame names the command."""

import platform
import warnings

import flexura
import pytest
from pytest import approx

if platform.machine() != "x86_64":
    pytest.skip("openseespy is built for x86-64 alone", allow_module_level=True)

import flexura.opensees as ops
from frame_models import strictly
from test_read_frame import leave_no_model, run  # noqa: F401

pytestmark = strictly

START = (
    "wipe; model basic -ndm 2; node 1 0 0; node 2 0 3000; fix 1 1 1 1; geomTransf Linear 1;"
    "timeSeries Linear 1; pattern Plain 1 1;"
)
POLE = "element elasticBeamColumn 1 1 2 1e4 2e5 1e8 1"
# A second pole, whose top is loaded.
PAIR = (
    f"{START} {POLE}; node 3 900 0; node 4 900 3000; fix 3 1 1 1;"
    "element elasticBeamColumn 2 3 4 1e4 2e5 1e8 1; load 4 1e3 0 0;"
)
SWAY = 1e3 * 3000**3 / (3 * 2e5 * 1e8)  # Of one pole.
GROUND = (
    "timeSeries Path 3 -dt 0.02 -values 0 900 -900 300 0; pattern UniformExcitation 3 1 -accel 3;"
)


def solve(handler="Plain", how="integrator LoadControl 0.5; analysis Static; analyze 2"):
    run(f"constraints {handler}; system FullGeneral; test NormDispIncr 1e-9 50; {how}")


@pytest.mark.parametrize(
    ("lines", "handler", "named", "sway"),
    [
        ("equalDOF 2 4 1", "Penalty 1e11 1e11", r"fix\(.*breaks it", SWAY / 2),
        ("fix 2 0 1 0; equalDOF 2 4 1 2", "Transformation", r"equalDOF\(2, 4.*breaks", SWAY / 2),
        ("equalDOF 2 4 2; equalDOF 2 4 1", "Transformation", r"equalDOF\(2, 4.*breaks", SWAY / 2),
        (
            "node 5 0 3000; fix 5 0 1 1; equalDOF 5 4 1; equalDOF 2 5 1; load 2 0 -1e3 0",
            "Plain",
            r"equalDOF\(5, 4, 1\).*held it still",
            SWAY / 2,
        ),
    ],
)
def test_a_constraint_that_opensees_does_not_keep(lines, handler, named, sway):
    run(PAIR + lines)
    solve(handler)
    assert ops.nodeDisp(4, 1) != approx(sway, rel=0.01)
    with pytest.warns(flexura.InputWarning, match=named):
        frame = ops.read_frame()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*the tie takes a couple")
        assert frame.run().nodes["4"].x[-1] == approx(sway)


@pytest.mark.parametrize("up", [2, 3])
def test_a_floor_that_twists_is_kept_unless_its_penalty_is_soft(up):
    def at(x, across, height):
        return f"{x} {height} {across}" if up == 2 else f"{x} {across} {height}"

    def twisted(handler):
        run(f"wipe; model basic -ndm 3; geomTransf Linear 1 1 0 0; node 9 {at(300, 200, 3000)}")
        for foot, plan in ((1, (0, 0)), (3, (1000, 700))):
            run(f"node {foot} {at(*plan, 0)}; node {foot + 1} {at(*plan, 3000)}")
            run(f"element elasticBeamColumn {foot} {foot} {foot + 1} 1e4 2e5 8e4 1e7 1e8 1e8 1")
            run(f"fix {foot} 1 1 1 1 1 1")
        run(f"fix 9 {at(0, 0, 1)} {at(1, 1, 0)}; rigidDiaphragm {up} 9 2 4")
        run("timeSeries Linear 1; pattern Plain 1 1; load 4 1e3 0 0 0 0 0")
        solve(handler)
        return ops.nodeDisp(4, 1)

    rigid = twisted("Transformation")
    assert ops.read_frame().run().nodes["4"].x[-1] == approx(rigid)
    assert twisted("Penalty 1e18 1e4") != approx(rigid, rel=0.01)
    with pytest.warns(flexura.InputWarning, match=r"rigidDiaphragm\(.*breaks it"):
        frame = ops.read_frame()
    assert frame.run().nodes["4"].x[-1] == approx(rigid)


@pytest.mark.parametrize(
    "element", [POLE, "element ElasticTimoshenkoBeam 1 1 2 2e5 8e4 1e4 1e8 5e3 1"]
)
def test_a_mass_that_opensees_shakes_twice(element):
    def shaken(lines):
        run(START + lines + GROUND)
        solve(how="analysis Transient; analyze 5 0.02")
        return ops.nodeDisp(2, 1)

    at_the_node = shaken(f"{element}; mass 2 15 15 0;")
    assert shaken(f"{element} -mass 0.01;") == approx(2 * at_the_node)
    with pytest.warns(flexura.InputWarning, match=r"element\(.*twice"):
        frame = ops.read_frame()
    assert frame.run().nodes["2"].x[-1] == approx(at_the_node)


def pole_of(material, between=""):
    ops.stay_native()
    run(f"{START} uniaxialMaterial {material}; {between}; section Fiber 1")
    run("patch rect 1 8 1 -100 -50 100 50; beamIntegration Lobatto 1 1 4")
    run("element forceBeamColumn 1 1 2 1 1 -iter 50 1e-12; load 2 2e3 -2e5 0")
    solve()
    return ops.nodeDisp(2, 1)


TESTED = "testUniaxialMaterial 1; setStrain -0.003; setStrain -0.001225"


def test_a_material_that_was_tested_before_it_was_used():
    steel = "Steel01 1 355 2e5 0.02"
    pole_of(steel)
    fresh = ops.nodeDisp(2, 2)
    run(TESTED)
    assert ops.read_frame().run().nodes["2"].y[-1] == approx(fresh)
    pole_of(steel, TESTED)
    assert ops.nodeDisp(2, 2) != approx(fresh, rel=0.01)
    with pytest.raises(flexura.InputError, match=r"setStrain\(-0.003\)"):
        ops.read_frame()


@pytest.mark.parametrize(
    "material", ["Steel02 1 355 2e5 0.02", "Concrete02 1 -30 -0.002 -20 -0.01 0.1 3 1500"]
)
def test_a_material_whose_copies_forget_its_test(material):
    sway = pole_of(material, TESTED)
    assert ops.read_frame().run().nodes["2"].x[-1] == approx(sway)


def test_hardening():
    pole_of("Hardening 1 2e5 355 0 2000")
    with pytest.warns(flexura.InputWarning, match=r"'Hardening'.*abandoned"):
        ops.read_frame()


def test_a_diagonal_system_that_is_not_iterated():
    run(PAIR + "system Diagonal; algorithm Linear; analysis Static; analyze 1")
    assert ops.nodeDisp(4, 1) != approx(SWAY, rel=0.01)
    with pytest.warns(flexura.InputWarning, match="always iterates"):
        ops.read_frame()


def test_damping_with_no_earthquake():
    run(PAIR + "rayleigh 0.5 0 0 0")
    with pytest.warns(flexura.InputWarning, match=r"rayleigh\(.*left out"):
        ops.read_frame()
