"""read_frame takes all that a script has built, or names what it cannot take."""

import os
import platform
import re
import subprocess
import sys
from pathlib import Path

import flexura
import numpy as np
import pytest
from pytest import approx

if platform.machine() != "x86_64":
    pytest.skip("openseespy is built for x86-64 alone", allow_module_level=True)

import flexura.opensees as ops
import opensees_models as models
from flexura.opensees import _model
from flexura.opensees._native import native
from frame_models import Script, check, strictly

pytestmark = strictly


@pytest.fixture(autouse=True)
def leave_no_model():
    yield
    ops.wipe()
    ops.stay_native(False)


def run(lines, module=ops):
    """Each line is a command and its arguments, with spaces between."""

    def value(word):
        if re.fullmatch(r"-?\d+", word):
            return int(word)
        return float(word) if re.match(r"-?\d", word) else word

    for line in filter(str.strip, lines.split(";")):
        name, *words = line.split()
        getattr(module, name)(*map(value, words))


STATIC = "integrator LoadControl 0.5; analysis Static; analyze 2;"
LATERAL = "timeSeries Linear 2; pattern Plain 2 2; load 21 1e3 0 0;"
PUSH = LATERAL + "integrator DisplacementControl 21 1 2.0;"
GROUND = (
    "timeSeries Path 3 -dt 0.02 -values 0 900 -900 300 0; pattern UniformExcitation 3 1 -accel 3;"
)
SHAKE = "wipeAnalysis; test NormDispIncr 1e-8 50; analysis Transient; analyze 3 0.02;"
BEAM = "element elasticBeamColumn 9 1 12 1e4 2e5 1e8"
FIBRES = "beamIntegration Lobatto 5 5 4; element forceBeamColumn 9 1 12 1 5"
ELASTIC = "uniaxialMaterial Elastic 9 2e5;"
SPRING = "node 9 0 0; fix 9 1 1 1; element zeroLength 9 9 1"


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        ("element dispBeamColumn 9 1 12 1 1", r"element\('dispBeamColumn', 9.*use forceBeamColumn"),
        (f"{BEAM} 1 -mass 0.1 -cMass", "-cMass is not taken"),
        (f"{BEAM} 1 -mass 0.1 -mass 0.2", "-mass is given twice"),
        (f"geomTransf Linear 5 -jntOffset 0 100 0 0; {BEAM} 5", r"geomTransf\(.*-jntOffset"),
        ("element ElasticTimoshenkoBeam 9 1 12 2e5 8e4 1e4 1e8 5e3 1", "geometric stiffness"),
        ("element Truss 9 1 12 100 3", r"uniaxialMaterial\('Steel02', 3.*for a truss"),
        (f"{SPRING} -mat 3 -dir 1", "only Elastic is taken for a spring"),
        (f"uniaxialMaterial Elastic 9 2e5 10; {SPRING} -mat 9 -dir 1", "eta and Eneg"),
        (f"{ELASTIC} {SPRING} -mat 9 -dir 1 -orient 1 1 0 -1 1 0", "along a global axis"),
        (f"section Aggregator 5 3 Vy -section 1; {FIBRES}", "for Vy in an Aggregator"),
        (f"{ELASTIC} section Aggregator 5 9 Mz -section 1; {FIBRES}", "not Mz"),
        (
            f"uniaxialMaterial InitStrain 9 3 0.001; section Fiber 5; fiber 9 0 9 9; {FIBRES}",
            r"uniaxialMaterial\('InitStrain', 9.*only the drop-in",
        ),
        (
            f"uniaxialMaterial Steel01 9 400 2e5 -0.1; section Fiber 5; fiber 9 0 9 9; {FIBRES}",
            r"uniaxialMaterial\('Steel01', 9.*\): b = ",
        ),
        ("element elasticBeamColumn 9 1 12 1e4 2e5 0 1", r"element\(.*its EIx is not positive"),
        (
            "beamIntegration UserDefined 5 2 1 1 0.0 1.0 0.5 0.4;"
            "element forceBeamColumn 9 1 12 1 5",
            r"element\(.*add up to 0.9",
        ),
        (
            f"{ELASTIC} section Elastic 6 2e5 1e4 1e8; section Aggregator 5 9 P -section 6;"
            "element elasticBeamColumn 9 1 12 5 1",
            "a response twice",
        ),
        ("fiber 0 0 100 3", r"fiber\(.*already has a copy"),
        ("node 9 0 0 -vel 1 0 0", "-vel is not taken"),
        ("node 9 0 0 -ndf 4", "4 freedoms"),
        ("rigidLink beam 21 22", r"rigidLink\('beam', 21, 22\)"),
        ("remove element 111", r"remove\('element', 111\)"),
        ("setNodeCoord 21 1 450.0", "setNodeCoord"),
        (f"{LATERAL} sp 21 1 5.0", r"sp\(21, 1, 5\)"),
        (f"{LATERAL} eleLoad -ele 111 -type -beamPoint 5 0.5", "only -beamUniform"),
        (f"{LATERAL} eleLoad -ele 111 -type -beamUniform 5 0 0.2 0.7", "part of a member"),
        ("timeSeries Trig 2 0 1 1; pattern Plain 2 2; load 21 1 0 0", "its series is Trig"),
    ],
)
def test_a_part_of_the_model_is_named(lines, named):
    Script(2).build()
    run(lines)
    with pytest.raises(flexura.InputError, match=named):
        ops.read_frame()


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        (f"{BEAM} 1", "changes the structure after an analysis"),
        ("load 21 0 -1e3 0", "already been applied"),
        (LATERAL, r"pattern\('Plain', 2, 2\): no analysis applies it"),
        (LATERAL + STATIC, "second stage of load"),
        (LATERAL + "loadConst; integrator LoadControl 0.1; analyze 1", "holds it at zero"),
        (LATERAL + "integrator ArcLength 1.0 0.1; analyze 1", "ArcLength"),
        (PUSH, "give read_frame `to`"),
        (PUSH + "analyze 2; integrator DisplacementControl 11 1 1.0; analyze 1", "one freedom"),
        (PUSH + "analyze 2; loadConst -time 0;" + GROUND, "one pushover or one earthquake"),
        (PUSH + "analyze 2; reset", r"reset\(\)"),
        ("remove loadPattern 1;" + GROUND + SHAKE, "has been removed"),
        (LATERAL + GROUND + SHAKE, "would rise with time"),
        (SHAKE, "needs a UniformExcitation"),
        (GROUND + "rayleigh 0 0.01 0 0", r"rayleigh\(0, 0.01, 0, 0\): betaK.*betaKcomm"),
        (GROUND + SHAKE + "rayleigh 0.1 0 0 0; analyze 1 0.02", "after the earthquake has begun"),
        (GROUND + SHAKE + "setTime 0; analyze 1 0.02", "set back"),
        (GROUND + "eigen 2; modalDamping 0.05", "modalDamping.*use rayleigh"),
        (GROUND + "region 1 -ele 111 -rayleigh 0 0 0.01 0", "region"),
        (GROUND + "wipeAnalysis; integrator HHT 0.9", r"integrator\('HHT', 0.9\)"),
        (GROUND + "wipeAnalysis; integrator Newmark 0.6 0.3025", "Newmark 0.5 0.25"),
        (GROUND + "pattern UniformExcitation 4 3 -accel 3", "cannot turn"),
        (GROUND + "pattern UniformExcitation 4 2 -accel 3 -vel0 5", "-vel0"),
        (GROUND + "pattern UniformExcitation 4 2 -disp 3", "-disp is not taken"),
    ],
)
def test_a_part_of_the_analysis_is_named(lines, named):
    Script(2).build().gravity()
    run(lines)
    with pytest.raises(flexura.InputError, match=named):
        ops.read_frame()


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        (f"rayleigh 0 0 0.01 0; {BEAM} 1", "comes after rayleigh"),
        (f"{ELASTIC} element Truss 9 1 12 100 9; rayleigh 0 0 0.01 0", "give it -doRayleigh 1"),
        (f"{ELASTIC} {SPRING} -mat 9 -dir 1 -doRayleigh 1; rayleigh 0 0 0 0.01", "undamped"),
    ],
)
def test_damping_that_leaves_out_or_adds_an_element(lines, named):
    Script(2).build()
    run(f"{lines}; {GROUND}")
    with pytest.raises(flexura.InputError, match=named):
        ops.read_frame()


def test_each_kind_of_refusal_is_listed_once():
    Script(2).build()
    run("element dispBeamColumn 8 1 12 1 1; element dispBeamColumn 9 2 11 1 1; rigidLink bar 21 22")
    with pytest.raises(flexura.InputError, match=r"and 1 more like it\)\nnor rigidLink"):
        ops.read_frame()


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        ("node 9 0 0", "node 9"),
        (f"{BEAM} 1", r"element 9 \(ElasticBeam2d\)"),
        ("fix 11 1 0 0", "the support of node 11"),
        ("mass 21 5 5 0", "the mass of node 21"),
        ("setNodeCoord 21 1 450.0", "the place of node 21"),
        ("equalDOF 21 22 1", "a constraint on node 22"),
        (LATERAL, "pattern 2"),
        ("load 21 5 0 0", "a load of pattern 1"),
        ("eleLoad -ele 111 -type -beamUniform 5", "a load of pattern 1"),
        ("analyze 1", "an analysis up to the time 0.2"),
    ],
)
def test_what_another_import_built_is_noticed(lines, named):
    Script(2).build().gravity()
    run(lines, native)
    with pytest.raises(flexura.InputError, match="did not see the commands for " + named):
        ops.read_frame()


def test_fibres_and_gravity_from_another_import_are_noticed():
    script = Script(2)
    native.fiber(0.0, 0.0, 100.0, 3)
    script.build()
    with pytest.raises(flexura.InputError, match="some of its fibres"):
        ops.read_frame()
    Script(2).build().solver()
    run(LATERAL)
    run(STATIC + "loadConst -time 0", native)
    with pytest.raises(flexura.InputError, match="an analysis or a loadConst of pattern 2"):
        ops.read_frame()


def test_a_script_and_its_library_that_keep_their_own_import(tmp_path):
    """As the guide has it."""
    (tmp_path / "library.py").write_text(
        "from openseespy.opensees import *\n"
        "def build():\n"
        "    model('basic', '-ndm', 2); node(1, 0, 0); node(2, 0, 3000); fix(1, 1, 1, 1)\n"
        "    geomTransf('Linear', 1); element('elasticBeamColumn', 1, 1, 2, 1e4, 2e5, 1e8, 1)\n"
    )
    script = (
        "import sys, openseespy, flexura.opensees\n"
        "sys.modules['openseespy.opensees'] = openseespy.opensees = flexura.opensees\n"
        "import openseespy.opensees as ops, library\n"
        "library.build(); ops.timeSeries('Linear', 1); ops.pattern('Plain', 1, 1)\n"
        "ops.load(2, 1e3, 0, 0); print(ops.read_frame().run().nodes['2'].x[-1])\n"
    )
    (tmp_path / "script.py").write_text(script)
    call = [sys.executable, str(tmp_path / "script.py")]
    printed = subprocess.run(call, capture_output=True, text=True, check=True).stdout
    assert float(printed) == approx(1e3 * 3000**3 / (3 * 2e5 * 1e8))


def test_a_rigid_floor_that_opensees_ignores():
    Script(3).build()
    run("rigidDiaphragm 3 11 12 13 14; analysis Static; analyze 1")
    with pytest.raises(flexura.InputError, match="use Transformation"):
        ops.read_frame()


def test_no_model():
    ops.wipe()
    with pytest.raises(flexura.InputError, match="no model"):
        ops.read_frame()


def pushed_pier():
    models.start(ops, 2)
    models.concrete02(ops, 1)
    models.rectangle(ops, 1, 1)
    models.column(ops, "forceBeamColumn")
    models.load_column(ops, 2)
    return [ops.getLoadFactor(2) for _ in models.push(ops, 2, (30, -10), 2)]


def test_it_is_the_same_with_the_hook_and_without(monkeypatch, tmp_path):
    forces = pushed_pier()
    assert ops.replaced_sections() == [1]
    frame = ops.read_frame()
    check(frame.run().load_factor[1:], forces)
    assert ops.replaced_sections() == [1]

    with pytest.warns(ops.NativeWarning, match="databases"):
        ops.database("File", str(tmp_path / "saved"))
        ops.save(1)
    assert ops.read_frame().document == frame.document

    monkeypatch.setattr(_model, "no_hook", "this build is not recognised")
    monkeypatch.setattr(flexura._core, "hook_fibres", None)
    with pytest.warns(ops.NativeWarning, match="not recognised"):
        pushed_pier()
    assert ops.read_frame().document == frame.document


def test_a_saved_frame_opens_again(tmp_path):
    script = Script(3).build().gravity(distributed=20.0).ground(2, 10).shake(steps=10)
    script.read().save(tmp_path / "frame.toml")
    script.check_motion(flexura.load_frame(tmp_path / "frame.toml").run())


def test_a_section_that_was_added_keeps_its_own_laws():
    models.start(ops, 2)
    column = flexura.load(Path(__file__).parents[1] / "columns" / "spiral-column.toml")
    ops.add_section(1, column, fibres=60)
    models.column(ops, "forceBeamColumn")
    models.load_column(ops, 2)
    forces = [ops.getLoadFactor(2) for _ in models.push(ops, 2, (30, -10), 2)]
    check(ops.read_frame().run().load_factor[1:], forces)
    with pytest.raises(flexura.InputError, match="other units"):
        ops.read_frame(force="kN")


def test_older_forms_and_supports_along_a_line():
    ops.stay_native()
    run(
        "wipe; model basic -ndm 2; node 1 0 0; node 2 4000 0; node 3 0 3000 -mass 9 9 0;"
        "node 4 4000 3000; fixY 0.0 1 1 0; fixX 4000.5 0 0 1 -tol 1.0; geomTransf PDelta 1;"
        "uniaxialMaterial Steel02 1 355 2e5 0.02; section WFSection2d 1 1 300 9 150 14 8 2;"
        "section Elastic 2 2e5 6e3 9e7; section Elastic 3 2e5 6e3 9e7 8e4 0.3;"
        "element nonlinearBeamColumn 1 1 3 5 1 1 -iter 50 1e-14 -mass 1e-3;"
        "element nonlinearBeamColumn 2 2 4 4 1 1 -integration Radau -iter 50 1e-14;"
        "element elasticBeamColumn 3 3 4 2 1 -lMass; element nonlinearBeamColumn 4 3 4 3 3 1;"
        "timeSeries Constant 1 -factor 2.0; pattern Plain 1 1 -fact 1.5; load 3 0 -5e4 1e6;"
        "eleLoad -range 3 4 -type -beamUniform -4; constraints Plain; numberer Plain;"
        "system FullGeneral; test NormDispIncr 1e-10 50; algorithm Newton;"
        "integrator LoadControl 0.0; analysis Static; analyze 1;"
        "timeSeries Linear 2; pattern Plain 2 2; load 3 1 0 0;"
        "integrator DisplacementControl 3 1 4.0; analyze 20; recorder Node -node 3 -dof 1 disp"
    )
    result = ops.read_frame().run()
    assert result.first_yield is not None
    assert result.load_factor[-1] == approx(ops.getLoadFactor(2), rel=1e-6)
    assert result.nodes["3"].rz[-1] == approx(ops.nodeDisp(3, 3), rel=1e-6)


def test_a_truss_with_no_rotations():
    """Two bars at 3 to 4, each of which carries 5/8 of the load."""
    run(
        "wipe; model basic -ndm 2 -ndf 2; node 1 0 0; node 2 6 0; node 3 3 4; fix 1 1 1; fix 2 1 1;"
        "uniaxialMaterial Elastic 1 2e8; element Truss 1 1 3 1e-3 1; element Truss 2 2 3 1e-3 1;"
        "timeSeries Linear 1; pattern Plain 1 1; load 3 0 -80"
    )
    result = ops.read_frame(force="kN", length="m").run()
    assert result.members["1"].first.axial == approx(-50e3)
    assert result.nodes["3"].y[-1] == approx(-50e3 * 5000 / 2e8 / 0.8)


def test_analyses_that_are_only_set_up():
    pushed = Script(2).build().gravity().push([20, -10], 2).read().document
    Script(2).build().gravity().lateral()
    run("integrator DisplacementControl 21 1 2.0")
    assert ops.read_frame(to=[20, -10]).document == pushed

    shaken = Script(2).build().gravity().ground(1, 8).shake(steps=8).read().document
    script = Script(2).build()
    run("timeSeries Linear 1; pattern Plain 1 1")
    for top in script.columns:
        ops.load(top, 0.0, -3e5, 0.0)
    script.ground(1, 8)
    run("rayleigh 0.4 0 0 0; integrator LoadControl 0.2")
    assert ops.read_frame().document == shaken


@pytest.mark.parametrize(
    "series",
    [
        "-dt 0.02 -filePath values.txt -factor 9810.0 -prependZero",
        "-dt 0.03 -values 500 900 -700 -useLast -startTime 0.05",
        "-time 0 0.03 0.04 0.1 -values 0 900 -700 400 -factor 2.0",
        "-fileTime times.txt -filePath values.txt -factor 9810.0",
    ],
)
def test_each_form_of_path_and_a_pattern_that_is_removed(series, tmp_path, monkeypatch):
    (tmp_path / "values.txt").write_text("0.1 -0.2\n0.15\n0.3 0.1\n")
    (tmp_path / "times.txt").write_text("0.01 0.03 0.035 0.09 0.125")
    script = Script(2).build().gravity()
    with monkeypatch.context() as patch:
        patch.chdir(tmp_path)
        run(f"timeSeries Path 4 {series}; pattern UniformExcitation 4 1 -accel 4 -fact 0.5")
    run(GROUND)
    script.shake(steps=16, step=0.01)
    run("remove loadPattern 4")
    for _ in range(4):
        assert ops.analyze(1, 0.01) == 0
        script.note()
    script.check_motion(script.read().run())


def test_a_record_that_was_changed_or_that_opensees_did_not_read(tmp_path):
    path = tmp_path / "record.txt"
    for text, named in (
        ("0.1, 0.2, 0.3", "stops reading its file at '0.1,'"),
        ("1 2_000 3", "stops reading its file at '2_000'"),
        ("1 2 3", "changed"),
    ):
        path.write_text(text)
        Script(2).build()
        ops.timeSeries("Path", 3, "-dt", 0.01, "-filePath", str(path))
        run("pattern UniformExcitation 3 1 -accel 3")
        if named == "changed":
            os.utime(path, (0, path.stat().st_mtime + 5))
        with pytest.raises(flexura.InputError, match=named):
            ops.read_frame()


def test_an_earthquake_that_ends_early_gains_a_step():
    script = Script(2).build().gravity().ground().shake(steps=10)
    with pytest.warns(flexura.InputWarning, match="one more step"):
        found = script.read(nodes=[21]).run().nodes
    assert list(found) == ["21"]
    check(found["21"].x[:-1], [moved[21][0] for _, moved in script.rows])


@pytest.mark.parametrize(
    ("lines", "named"),
    [
        (PUSH + "analyze 2; integrator DisplacementControl 21 1 0.5; analyze 2", "steps differ"),
        (GROUND + SHAKE + "analyze 2 0.001", "the frame takes 0.02 s"),
        (PUSH + "algorithm Linear; analyze 2", "always iterates"),
    ],
)
def test_a_difference_is_warned_of(lines, named):
    Script(2).build().gravity()
    run(lines)
    with pytest.warns(flexura.InputWarning, match=named):
        ops.read_frame()


@pytest.mark.parametrize(("geometry", "named"), [("PDelta", "mean"), ("Corotational", "direction")])
def test_a_distributed_load_that_differs_is_warned_of(geometry, named):
    script = Script(2).build(geometry).gravity(distributed=20.0, along=2.0)
    with pytest.warns(flexura.InputWarning, match=named):
        script.check_motion(ops.read_frame().run(), same=0.01)


def test_damping_of_corotational_beams_in_space_is_warned_of():
    script = Script(3).build("Corotational").gravity().ground(2, 20).shake((0, 0, 0.003, 0), 20)
    with pytest.warns(flexura.InputWarning, match="another stiffness to damp"):
        script.check_motion(ops.read_frame().run(), same=0.01)


def test_a_pushover_goes_past_limits_as_opensees_does():
    models.start(ops, 2)
    steel = {"law": "steel01", "Fy": 355, "E0": 2e5, "b": 0.01, "limit_tension": 0.004}
    plate = {"shape": "rectangle", "width": 100, "depth": 400, "material": "steel"}
    ops.add_section(1, flexura.Section(materials={"steel": steel}, parts=[plate]), fibres=40)
    models.column(ops, "forceBeamColumn")
    models.load_column(ops, 2)
    with pytest.warns(flexura.InputWarning, match="passed the limit"):
        forces = [ops.getLoadFactor(2) for _ in models.push(ops, 2, (90,), 3)]
    with pytest.warns(flexura.InputWarning, match="limit"):
        result = ops.read_frame().run()
    assert result.first_limit.displacement < 80
    check(result.load_factor[1:], forces)


def test_a_frame_goes_on_where_opensees_failed():
    Script(2).build().gravity()
    run(PUSH + "analyze 2; test NormDispIncr 1e-12 1")
    assert ops.analyze(8) != 0
    with pytest.warns(flexura.InputWarning, match="OpenSees failed here"):
        pushover = ops.read_frame().document["pushover"]
    assert (pushover["to"], pushover["step"]) == ([20], 2)


def test_which_way_is_up():
    for height, up in (("0 3000 0", "y"), ("0 0 3000", "z")):
        run(f"wipe; model basic -ndm 3; node 1 0 0 0; node 2 {height}; fix 1 1 1 1 1 1 1")
        run("geomTransf Linear 1 1 0 0; element elasticBeamColumn 1 1 2 1e4 2e5 8e4 1e8 1e8 1e8 1")
        assert ops.read_frame().document["up"] == up
    assert ops.read_frame(up="y").document["up"] == "y"
    with pytest.raises(flexura.InputError, match="finite"):
        ops.read_frame(to=np.nan)
