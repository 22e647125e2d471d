"""The same scripts with both imports. OpenSees itself gives the expected values."""

import platform
import subprocess
import sys

import flexura
import numpy as np
import pytest

if platform.machine() != "x86_64":
    pytest.skip("openseespy is built for x86-64 alone", allow_module_level=True)

import flexura.opensees as ours
import opensees_models as models
import openseespy.opensees as native
from opensees_models import BAR, CORE
from opensees_pairs import compare, pushed

pytestmark = pytest.mark.filterwarnings("error")

ELEMENTS = ["forceBeamColumn", "dispBeamColumn"]
LAWS = [models.concrete01, models.concrete02, models.concrete04, models.plain]


@pytest.mark.parametrize("laws", LAWS)
@pytest.mark.parametrize("shape", [models.rectangle, models.circle])
def test_moment_curvature(laws, shape):
    compare(models.moment_curvature, laws, shape)


@pytest.mark.parametrize("laws", LAWS)
@pytest.mark.parametrize("units", [models.METRE_NEWTON, models.METRE_KILONEWTON, models.INCH_KIP])
def test_any_units_with_no_warning(laws, units):
    compare(models.moment_curvature, laws, units=units, options=["-noCentroid"])


def test_a_plane_model_reads_only_its_first_option():
    compare(models.moment_curvature, options=["-GJ", 1e13, "-noCentroid"])


@pytest.mark.parametrize(
    "bar",
    [
        ("ElasticPP", BAR, 2e5, 0.002, -0.0018, 3e-4),
        ("Steel02", BAR, 420.0, 2e5, 0.01, 18.0, 0.925, 0.15, 0.0, 1.0, 0.0, 1.0, 60.0),
    ],
)
def test_the_strain_of_a_prestrained_fibre(bar):
    def laws(ops, _MPa):
        ops.uniaxialMaterial("Elastic", CORE, 20000.0)
        ops.uniaxialMaterial("Elastic", models.COVER, 20000.0)
        ops.uniaxialMaterial(*bar)

    def script(ops):
        pushed(ops, laws=laws)
        return {"strain": ops.eleResponse(1, "section", 1, "fiber", -170.0, 0.0, BAR, "strain")}

    compare(script)


@pytest.mark.parametrize("laws", LAWS)
@pytest.mark.parametrize("element", ELEMENTS)
def test_a_cyclic_cantilever(element, laws):
    assert np.ptp(compare(models.cantilever, element, laws)["bar"]) > 500


def test_inside_an_aggregator():
    compare(models.cantilever, "forceBeamColumn", aggregated=True)


@pytest.mark.parametrize("element", ELEMENTS)
@pytest.mark.parametrize(("torsion", "options"), [("-GJ", []), ("-torsion", ["-noCentroid"])])
def test_a_spatial_frame(element, torsion, options):
    compare(models.spatial_frame, element, torsion, options=options, replaced=(1, 2))


@pytest.mark.parametrize("laws", [models.concrete01, models.concrete02])
@pytest.mark.parametrize("element", ELEMENTS)
def test_a_dynamic_run(element, laws):
    assert np.abs(compare(models.shaken_frame, element, laws)["bar"]).max() > 400


RESPONSES = [
    ["force"],
    ["deformation"],
    ["stiffness"],
    ["forceAndDeformation"],
    ["fiberData"],
    ["fiber", 7, "stressStrain"],
    ["fiber", 100.0, 20.0, "strain"],
    ["fiber", -170.0, 0.0, BAR, "stressStrainTangent"],
    ["fiber", 200.0, 0.0, CORE, "tangent"],
]


def test_recorders_write_the_same_files(tmp_path):
    def script(ops):
        def record(ops):
            for i, words in enumerate(RESPONSES):
                file = ("-file", str(tmp_path / f"{i}.txt"), "-precision", 12)
                ops.recorder("Element", *file, "-ele", 1, "section", 1, *words)

        pushed(ops, record)
        ops.remove("recorders")
        tables = [np.loadtxt(tmp_path / f"{i}.txt", ndmin=2) for i in range(len(RESPONSES))]
        columns = {(i, j): c for i, table in enumerate(tables) for j, c in enumerate(table.T)}
        return {f"{RESPONSES[i]} {j}": c for (i, j), c in columns.items() if np.any(c)}

    compare(script)


def test_xml_names_the_same_things(tmp_path):
    def header(ops):
        file = tmp_path / "fibre.xml"
        words = ("-ele", 1, "section", 1, "fiber", -170.0, 0.0, BAR, "stressStrain")
        pushed(ops, lambda ops: ops.recorder("Element", "-xml", str(file), *words))
        ops.wipe()
        return file.read_text().split("<Data>")[0]

    assert header(ours) == header(native)


def test_coming_to_rest_under_a_tight_test():
    def script(ops):
        models.start(ops, 2)
        ops.uniaxialMaterial("Steel02", 1, 355.0, 2e5, 0.01)
        ops.section("WFSection2d", 1, 1, 800.0, 20.0, 400.0, 30.0, 8, 2)
        models.column(ops, "dispBeamColumn")
        ops.mass(2, 1.0, 1.0, 0.0)
        ops.rayleigh(100.0, 0.0, 0.0, 0.0)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(2, 1e3, -1e5, 0.0)
        ops.test("NormUnbalance", 1e-6, 25)
        ops.integrator("Newmark", 0.6, 0.3025)
        ops.analysis("Transient")
        assert ops.analyze(2000, 0.01) == 0
        return {"sway": ops.nodeDisp(2, 1)}

    compare(script)


def test_reset_and_a_step_that_fails():
    def fail(ops):
        ops.test("NormDispIncr", 1e-30, 2)
        ops.integrator("DisplacementControl", 3, 1, 40.0)
        assert ops.analyze(1) != 0
        ops.test("NormDispIncr", 1e-9, 100)

    def reset(ops):
        ops.reset()
        ops.integrator("LoadControl", 0.0)
        assert ops.analyze(1) == 0

    compare(pushed, during=fail)
    compare(pushed, during=reset)


@pytest.mark.parametrize("prestress", [0.0, 150.0])
def test_bars_that_break(prestress):
    def laws(ops, MPa):
        ops.uniaxialMaterial(
            "Steel02", 30, 420.0, 2e5, 0.01, 18, 0.925, 0.15, 0.0, 1.0, 0.0, 1.0, prestress
        )
        ops.uniaxialMaterial("MinMax", BAR, 30, "-max", 0.012)
        ops.uniaxialMaterial("Steel01", CORE, 20.0, 3e4, 0.05)
        ops.uniaxialMaterial("Steel01", models.COVER, 20.0, 3e4, 0.05)

    def script(ops):
        rows = models.moment_curvature(ops, laws, units=models.Units(mm=1, N=1))
        for _ in range(100):
            assert ops.analyze(1) == 0
            rows["moment"].append(ops.getLoadFactor(2))
        assert ops.eleResponse(1, "section", "fiber", -170.0, 0.0, BAR, "stress") == [0]
        return rows

    compare(script)


def test_it_can_be_asked_to_stay_native():
    ours.stay_native()
    try:
        compare(pushed, replaced=())
    finally:
        ours.stay_native(False)


def test_bad_arguments_raise_errors():
    models.start(ours, 2)
    for name, *arguments in (
        ("uniaxialMaterial", "Steel02", 1),
        ("uniaxialMaterial", "Steel02", "one", 1.0, 1.0, 0.1),
        ("uniaxialMaterial",),
        ("section",),
        ("section", "Fiber"),
        ("patch", "rect", 5),
        ("element", "zeroLengthSection", 1, 1, 2, 99),
    ):
        with pytest.raises(native.OpenSeesError):
            getattr(ours, name)(*arguments)
    with pytest.raises(flexura.InputError, match="no Fiber section 4"):
        ours.read_section(4)
    with pytest.raises(TypeError):
        ours.add_section(1, "column.toml")
    compare(pushed)


def test_a_section_with_no_fibres_stays_native():
    models.start(ours, 2)
    ours.section("Fiber", 1)
    with pytest.warns(ours.NativeWarning, match="section 1 stays native"):
        models.column(ours, "dispBeamColumn")


def run_alone(code):
    folder = str(models.__file__).removesuffix("opensees_models.py")
    command = [sys.executable, "-c", code]
    return subprocess.run(
        command, cwd=folder, capture_output=True, text=True, timeout=60, check=True
    )


def test_a_build_that_is_not_recognised_stays_native():
    ran = run_alone(
        "import openseespy.opensees as native, numpy\n"
        "native.node.__self__.__file__ = numpy.random.mtrand.__file__\n"
        "import flexura.opensees as ops, opensees_models\n"
        "print(opensees_models.moment_curvature(ops)['moment'][-1], ops.replaced_sections())"
    )
    assert ran.stderr.count("section 1 stays native: this build of OpenSees is not recognised") == 1
    moment, replaced = ran.stdout.split()
    assert float(moment) == models.moment_curvature(native)["moment"][-1]
    assert replaced == "[]"


def test_a_script_may_end_without_wiping():
    run_alone("import flexura.opensees as ops, opensees_models as m\nm.moment_curvature(ops)")


def test_every_name_of_opensees_is_there():
    assert {name for name in dir(native) if not name.startswith("_")} <= set(ours.__all__)
