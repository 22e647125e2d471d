"""What a script may ask of a replaced section in the middle of an analysis, or after it."""

import multiprocessing
import platform

import flexura
import numpy as np
import pytest

if platform.machine() != "x86_64":
    pytest.skip("openseespy is built for x86-64 alone", allow_module_level=True)

import flexura.opensees as ours
import opensees_models as models
import openseespy.opensees as native
from flexura.opensees import _log
from opensees_models import BAR, CORE
from opensees_pairs import compare, pushed

pytestmark = pytest.mark.filterwarnings("error")

LAWS = [models.concrete01, models.concrete02, models.concrete04, models.plain]
A_BAR = ("section", 1, "fiber", -170.0, 0.0, BAR)


def with_counted_bars(ops, MPa):
    """OpenSees counts the energy of its steel, and not that of its concrete."""
    for tag in (CORE, models.COVER):
        ops.uniaxialMaterial("Concrete04", tag, -40.0, -0.005, -0.03, 27000.0)
    ops.uniaxialMaterial(
        "Steel02", BAR, 420.0, 2e5, 0.01, 18.0, 0.925, 0.15, 0.0, 1.0, 0.0, 1.0, 50.0
    )


def with_offset_bars(ops, MPa):
    """OpenSees starts their energy from no stress."""
    for tag in (CORE, models.COVER):
        ops.uniaxialMaterial("Concrete01", tag, -40.0, -0.004, -32.0, -0.02)
    ops.uniaxialMaterial("ElasticPP", BAR, 2e5, 0.002, -0.003, 5e-4)


@pytest.mark.parametrize("laws", [*LAWS[:2], models.plain, with_counted_bars, with_offset_bars])
@pytest.mark.parametrize("resets", [False, True])
def test_energy(laws, resets):
    def script(ops):
        rows = {"element": [], "section": [], "bar": []}

        def read(ops):
            rows["element"].append(ops.eleResponse(1, "energy"))
            rows["section"].append(ops.eleResponse(2, "section", 2, "energy"))
            rows["bar"].append(ops.eleResponse(1, *A_BAR, "energy"))

        def during(ops):
            read(ops)
            if resets:
                ops.reset()
                ops.integrator("LoadControl", 0.0)
                assert ops.analyze(1) == 0

        rows |= pushed(ops, during=during, laws=laws)
        read(ops)
        return rows

    compare(script)


def test_a_held_load_leaves_no_reversal_in_the_history():
    """The closed form is the first knee of Steel02, which a reversal would leave."""
    models.start(ours, 2)
    ours.uniaxialMaterial("Steel02", 1, 400.0, 2e5, 0.02, 18.0, 0.925, 0.15)
    ours.section("WFSection2d", 1, 1, 400.0, 10.0, 200.0, 15.0, 8, 2)
    models.column(ours, "dispBeamColumn")
    models.gravity(ours, {})
    ours.pattern("Plain", 2, 1)
    ours.load(2, 1.0, 0.0, 0.0)
    ours.test("NormDispIncr", 1e-12, 100)
    for force in (3e4, 0, 0, 0, 3e4, 0, 0, 0, 6e4, 0, 0, 0, 6e4):
        ours.integrator("LoadControl", float(force))
        assert ours.analyze(1) == 0
    stress, strain, _ = ours.eleResponse(1, "section", 1, "fiber", 0, "stressStrainTangent")
    x = strain / 0.002
    assert abs(x) > 0.8
    assert stress == pytest.approx(
        400 * x * (0.02 + 0.98 / (1 + abs(x) ** 18) ** (1 / 18)), rel=1e-9
    )


def test_energy_in_space():
    def script(ops):
        models.spatial_frame(ops, "forceBeamColumn", "-torsion")
        return {"energy": [ops.eleResponse(1, "section", i, "energy") for i in (1, 2, 3, 4)]}

    compare(script, replaced=(1, 2))


def test_the_energy_of_an_added_section_is_its_work():
    bar = flexura.Section(
        materials={"steel": {"law": "elastic", "E": 2e5}},
        parts=[{"shape": "rectangle", "width": 100, "depth": 200, "material": "steel"}],
    )
    models.start(ours, 2)
    ours.add_section(1, bar)
    models.column(ours, "forceBeamColumn")
    models.gravity(ours, {2: (0.0, -1e5, 0.0)})
    assert ours.eleResponse(1, "energy") == pytest.approx([1e10 * 3000 / (2 * 2e5 * 100 * 200)])


@pytest.mark.parametrize("laws", LAWS)
def test_a_response_that_only_a_native_material_has(laws):
    def script(ops):
        found = []
        rows = pushed(
            ops,
            during=lambda ops: found.append(ops.eleResponse(1, *A_BAR, "plasticStrain")),
            laws=laws,
        )
        found.append(ops.eleResponse(1, *A_BAR, "plasticStrain"))
        assert ops.eleResponse(1, *A_BAR, "misspelt") == []
        return rows | {"plastic": found}

    compare(script)


def breaking_bars(ops, MPa):
    for tag in (CORE, models.COVER):
        ops.uniaxialMaterial("Steel01", tag, 20.0, 3e4, 0.05)
    ops.uniaxialMaterial("Steel02", 30, 420.0, 2e5, 0.01, 18, 0.925, 0.15)
    ops.uniaxialMaterial("MinMax", BAR, 30, "-max", 0.001)


def test_failed_fibres_are_counted_and_keep_their_strain(tmp_path):
    def script(ops):
        file = str(tmp_path / "bar.txt")
        words = ("-file", file, "-precision", 12, "-ele", 1, *A_BAR, "stressStrain")
        pushed(ops, lambda ops: ops.recorder("Element", *words), laws=breaking_bars)
        failed = ops.eleResponse(1, "section", 1, "numFailedFiber")
        ops.remove("recorders")
        stress, strain = np.loadtxt(file).T
        assert stress[-1] == 0
        return {"failed": failed, "stress": stress, "strain": strain}

    compare(script)


def test_the_strain_of_a_fibre_that_failed_unwatched_brings_a_warning():
    pushed(ours, laws=breaking_bars)
    with pytest.warns(flexura.InputWarning, match="already failed"):
        ours.eleResponse(1, *A_BAR, "strain")


def weaken(ops):
    ops.parameter(1, "element", 1, "Fy")
    ops.updateParameter(1, 300.0)


@pytest.mark.parametrize("laws", [models.concrete01, models.concrete02, models.concrete04])
def test_a_parameter_hands_the_section_back(laws, tmp_path):
    def script(ops):
        file = str(tmp_path / "bar.txt")
        words = ("-file", file, "-precision", 12, "-ele", 1, *A_BAR, "stress")
        rows = pushed(ops, lambda ops: ops.recorder("Element", *words), weaken, laws)
        ops.remove("recorders")
        return rows | {"bar": np.loadtxt(file)}

    with pytest.warns(ours.NativeWarning, match="section 1 went back .* parameters") as caught:
        weakened = compare(script, replaced=())
    assert len(caught) == 1
    assert weakened["force"][-1] != pytest.approx(pushed(native, laws=laws)["force"][-1], rel=0.01)


def test_a_parameter_before_a_step_that_moves_nothing():
    def script(ops):
        models.start(ops, 2)
        with_counted_bars(ops, 1)
        models.rectangle(ops, 1, 1)
        models.column(ops, "forceBeamColumn")
        ops.parameter(1, "element", 1, "E")
        stress = ops.eleResponse(1, *A_BAR, "stress")
        models.gravity(ops, {})
        ops.pattern("Plain", 2, 1)
        ops.load(2, 1e4, -6e5, 0.0)
        assert ops.analyze(4) == 0
        return {"stress": stress, "sway": ops.nodeDisp(2, 1)}

    with pytest.warns(ours.NativeWarning, match="parameters"):
        compare(script, replaced=())


def test_the_tangent_of_a_fibre_whose_yield_has_just_moved():
    def script(ops):
        models.start(ops, 2)
        for tag in (CORE, models.COVER, BAR):
            ops.uniaxialMaterial("Steel01", tag, 100.0, 2e5, 0.01, 0.05, 1.0, 0.05, 1.0)
        models.rectangle(ops, 1, 1)
        models.column(ops, "dispBeamColumn")
        models.load_column(ops, 2)
        steps = models.push(ops, 2, (40, -40, 40), step=40)
        return {"tangent": [ops.eleResponse(1, *A_BAR, "tangent") for _ in steps]}

    compare(script)


def test_only_the_section_that_takes_a_parameter_is_handed_back():
    def script(ops):
        rows = models.spatial_frame(ops, "dispBeamColumn")
        before = ops.eleForce(1)
        ops.setParameter("-val", 1.0, "-ele", 5, "nothing")
        ops.setParameter("-val", 350.0, "-ele", 1, "Fy")
        assert ops.eleForce(1) == before
        return rows | {"later": [ops.getLoadFactor(2) for _ in models.push(ops, 5, [-20])]}

    with pytest.warns(ours.NativeWarning, match="section 1 went back"):
        compare(script, replaced=(2,))


def test_a_parameter_of_the_shape_of_a_section():
    def script(ops):
        models.start(ops, 2)
        ops.uniaxialMaterial("Steel01", 1, 355.0, 2e5, 0.01)
        ops.section("WFSection2d", 1, 1, 300.0, 10.0, 200.0, 15.0, 8, 3)
        models.column(ops, "dispBeamColumn")
        models.load_column(ops, 2)
        ops.setParameter("-val", 20.0, "-ele", 1, "tf")
        return {"force": [ops.getLoadFactor(2) for _ in models.push(ops, 2, [60], 2)]}

    with pytest.warns(ours.NativeWarning, match="parameters"):
        compare(script, replaced=())


def test_a_strand_keeps_its_prestrain_when_it_is_handed_back(tmp_path):
    tie = flexura.Section(
        materials={"steel": {"law": "steel01", "Fy": 1600, "E0": 2e5, "b": 0.01}},
        parts=[{"shape": "rectangle", "width": 100, "depth": 200, "material": "steel"}],
        bars=[{"material": "steel", "area": 100, "at": [[0, 0]], "initial_strain": 0.005}],
    )
    file = tmp_path / "strand.txt"
    models.start(ours, 2)
    ours.add_section(1, tie, fibres=10)
    models.column(ours, "dispBeamColumn")
    strains = np.reshape(ours.eleResponse(1, "section", 1, "fiberData"), (-1, 5))[:, 4]
    strand = int(strains.argmax())
    ours.recorder("Element", "-file", str(file), "-ele", 1, "section", 1, "fiber", strand, "strain")
    models.gravity(ours, {})
    with pytest.warns(ours.NativeWarning, match="parameters"):
        ours.parameter(1, "element", 1, "Fy")
    assert ours.analyze(2) == 0
    ours.wipe()
    # It lies on the edge, where its own force shortens the tie by 4 P / EA.
    shortening = 4 * (0.005 * 100) / (100 * 200)
    assert np.loadtxt(file) == pytest.approx(np.full(6, 0.005 - shortening), rel=1e-3)


def test_a_fibre_that_is_added_to_an_added_section_counts():
    tie = flexura.Section(
        materials={"steel": {"law": "elastic", "E": 2e5}},
        parts=[{"shape": "rectangle", "width": 100, "depth": 200, "material": "steel"}],
    )
    models.start(ours, 2)
    tags = ours.add_section(1, tie)
    ours.fiber(0.0, 0.0, 5000.0, tags["steel"])
    with pytest.warns(ours.NativeWarning, match="stays native: it gained fibres after add_section"):
        models.column(ours, "dispBeamColumn")
    assert ours.eleResponse(1, "section", 1, "stiffness")[0] == pytest.approx(2e5 * 25000)


def test_a_parameter_through_another_import():
    with pytest.warns(ours.NativeWarning, match="parameters"):
        compare(pushed, during=lambda _: weaken(native), replaced=())


def test_sensitivities_to_a_load():
    def script(ops):
        models.start(ops, 2)
        models.concrete01(ops, 1)
        models.rectangle(ops, 1, 1)
        models.column(ops, "dispBeamColumn")
        models.load_column(ops, 2)
        ops.parameter(1, "loadPattern", 2, "loadAtNode", 2, 1)
        ops.integrator("LoadControl", 2e4)
        ops.sensitivityAlgorithm("-computeAtEachStep")
        assert ops.analyze(5) == 0
        return {"gradient": ops.sensNodeDisp(2, 1, 1)}

    with pytest.warns(ours.NativeWarning, match="sensitivities"):
        compare(script, replaced=())


def test_a_database(tmp_path):
    def script(ops):
        def save(ops):
            ops.database("File", str(tmp_path / ops.__name__))
            ops.save(1)

        return pushed(ops, during=save, laws=models.concrete01)

    with pytest.warns(ours.NativeWarning, match="databases"):
        compare(script, replaced=())


def test_a_printed_model_is_the_same(tmp_path):
    def printed(ops):
        pushed(ops)
        file = tmp_path / f"{ops.__name__}.json"
        ops.printModel("-JSON", "-file", str(file))
        return file.read_text()

    assert printed(ours) == printed(native)


def long_history(ops):
    """Long enough to fill many pages of the journal."""
    rows = models.cantilever(ops, "dispBeamColumn")
    return rows | {"energy": ops.eleResponse(1, *A_BAR, "energy")}


@pytest.mark.parametrize("writable", [True, False])
def test_a_long_history(writable, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path if writable else tmp_path / "missing"))
    compare(long_history)
    assert not list(tmp_path.iterdir())


def push_on(target, ops=ours):
    list(models.push(ops, 5, [target, -target]))
    return ops.eleResponse(1, *A_BAR, "energy")


@pytest.mark.filterwarnings("ignore:.*fork")
def test_forked_processes_each_go_on_from_one_history():
    expected = []
    for target in (50, 55):
        models.cantilever(native, "dispBeamColumn")
        expected.append(push_on(target, native))
    models.cantilever(ours, "dispBeamColumn")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        waiting = pool.apply_async(push_on, (50,))
        found = push_on(55)
        assert [waiting.get(60), found] == [pytest.approx(value, rel=1e-6) for value in expected]


def test_a_model_that_another_import_built_is_named():
    ours.wipe()
    models.start(native, 2)
    models.concrete01(native, 1)
    models.rectangle(native, 1, 1)
    models.column(native, "dispBeamColumn")
    with pytest.warns(ours.NativeWarning, match="section 1 stays native: .* another import"):
        models.load_column(ours, 2)


def test_a_wipe_by_another_import_forgets_the_materials():
    def script(ops):
        models.start(ops, 2)
        models.concrete01(ops, 1)
        models.start(native, 2)
        models.concrete01(native, 1.1)
        models.rectangle(ops, 1, 1)
        models.column(ops, "dispBeamColumn")
        models.load_column(ops, 2)
        return {"sink": ops.nodeDisp(2, 2)}

    with pytest.warns(ours.NativeWarning, match="material 1 was not defined through"):
        compare(script, replaced=())


def test_the_log_is_bounded(monkeypatch):
    monkeypatch.setattr(_log, "MOST_STEPS", 4000)
    models.start(ours, 2)
    models.concrete01(ours, 1)
    models.rectangle(ours, 1, 1)
    models.column(ours, "forceBeamColumn")
    models.load_column(ours, 2)

    def step(sizes):
        for size in sizes:
            ours.integrator("DisplacementControl", 2, 1, float(size))
            ours.test("NormDispIncr", 1e-8, 100)
            assert ours.analyze(1) == 0

    step([1e-3] * 5000)
    step(np.linspace(1e-3, 2e-3, 1500))
    with pytest.warns(flexura.InputWarning, match="the steps differ"):
        frame = ours.read_frame()
    assert frame.run().load_factor[-1] == pytest.approx(ours.getLoadFactor(2), rel=1e-5)
    step(np.linspace(1e-3, 2e-3, 1000))
    with pytest.raises(flexura.InputError, match="keeps at most"):
        ours.read_frame()
