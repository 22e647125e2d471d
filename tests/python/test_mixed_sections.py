"""Which sections and laws the drop-in takes, and those whose fibres it shares with OpenSees."""

import platform

import numpy as np
import pytest

if platform.machine() != "x86_64":
    pytest.skip("openseespy is built for x86-64 alone", allow_module_level=True)

import flexura.opensees as ours
import opensees_models as models
from flexura.opensees import _outcomes
from opensees_models import BAR, CORE, COVER
from opensees_pairs import compare, pushed

pytestmark = pytest.mark.filterwarnings("error")

STEEL = ("Steel02", 30, 420.0, 2e5, 0.01, 18.0, 0.925, 0.15)
LINE = (420.0, 0.0021, 500.0, 0.05, -420.0, -0.0021, -500.0, -0.05)
RARE_BARS = {
    "Hysteretic": [("Hysteretic", BAR, *LINE, 1.0, 1.0, 0.0, 0.0)],
    "ReinforcingSteel": [("ReinforcingSteel", BAR, 420.0, 600.0, 2e5, 4e3, 0.01, 0.1)],
    "Fatigue": [STEEL, ("Fatigue", BAR, 30)],
    "SteelMPF": [("SteelMPF", BAR, 420.0, 420.0, 2e5, 0.01, 0.01, 20.0, 0.925, 0.15)],
    "Parallel": [STEEL, ("Elastic", 31, 1e3), ("Parallel", BAR, 30, 31)],
    "wrapped": [("Hardening", 30, 2e5, 420.0, 0.0, 2e3), ("MinMax", BAR, 30, "-max", 0.1)],
    "viscous": [("Hardening", BAR, 2e5, 420.0, 0.0, 2e3, 1e-9)],
}


@pytest.fixture(autouse=True)
def fresh_summary():
    _outcomes._kept.clear()


def with_bars(*commands):
    def laws(ops, _MPa):
        ops.uniaxialMaterial("Concrete01", CORE, -40.0, -0.004, -32.0, -0.02)
        ops.uniaxialMaterial("Concrete01", COVER, -30.0, -0.002, -6.0, -0.006)
        for command in commands:
            ops.uniaxialMaterial(*command)

    return laws


@pytest.mark.parametrize("name", RARE_BARS)
def test_rare_bars_are_left_to_opensees(name):
    script = models.shaken_frame if name == "viscous" else models.cantilever
    found = compare(script, "dispBeamColumn", with_bars(*RARE_BARS[name]))
    assert np.abs(found["bar"]).max() > 400
    reason = "wraps Hardening" if name == "wrapped" else f"is {name}"
    assert f"but for a few fibres: material 3 {reason}" in ours.summary()


@pytest.mark.parametrize("element", ["forceBeamColumn", "dispBeamColumn"])
def test_rare_bars_in_space_in_time_and_in_an_aggregator(element):
    laws = with_bars(*RARE_BARS["Hysteretic"])
    compare(models.spatial_frame, element, "-torsion", laws, replaced=(1, 2))
    compare(models.shaken_frame, element, laws)
    compare(models.cantilever, "forceBeamColumn", laws, aggregated=True)


def test_a_copy_that_has_lost_its_tag_is_not_taken_for_another():
    multilinear = ("MultiLinear", BAR, 0.0021, 420.0, 0.05, 500.0)
    compare(pushed, laws=with_bars(("Steel01", 0, 420.0, 2e5, 0.008), multilinear))
    assert "one material is MultiLinear" in ours.summary()


def test_a_material_that_was_tested_first_keeps_its_history():
    def laws(ops, MPa):
        models.concrete01(ops, MPa)
        ops.testUniaxialMaterial(BAR)
        for strain in (0.004, 0.0):
            ops.setStrain(strain)

    compare(pushed, laws=laws)
    assert "material 3 differs" in ours.summary()


def test_it_warns_where_most_fibres_are_left():
    def laws(ops, _MPa):
        for tag in (CORE, COVER):
            ops.uniaxialMaterial("ElasticBilin", tag, 2e4, 2e3, 0.001)
        ops.uniaxialMaterial("Steel01", BAR, 420.0, 2e5, 0.01)

    with pytest.warns(ours.NativeWarning, match="section 1 keeps most .* ElasticBilin") as caught:
        compare(pushed, laws=laws)
    assert [warning.filename for warning in caught] == [models.__file__]


def cycled(ops, materials, section=None, dimensions=2):
    """A section that is wholly of material 1, through growing cycles of imposed deformation."""
    models.start(ops, dimensions)
    for material in materials:
        ops.uniaxialMaterial(*material)
    if section:
        ops.section(*section)
    else:
        ops.section("Fiber", 1, "-noCentroid")
        ops.patch("rect", 1, 9, 1, -100.0, -50.0, 130.0, 50.0)
    for node in (1, 2):
        ops.node(node, *[0.0] * dimensions)
    ops.fix(1, *[1] * (3 * dimensions - 3))
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.constraints("Penalty", 1e30, 1e30)
    ops.system("FullGeneral")
    ops.test("NormDispIncr", 1e-14, 10)
    steps = np.arange(81)
    sizes = (3e-5, 0, 1e-6) if dimensions == 2 else (3e-5, 0, 0, 1e-7, 7e-7, 1e-6)
    for dof, size in enumerate(sizes, 1):
        values = size * steps * np.sin(steps / (2.1 + dof / 3))
        ops.timeSeries("Path", dof, "-dt", 1.0, "-values", *values.tolist())
        ops.pattern("Plain", dof, dof)
        ops.sp(2, dof, 1.0)
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    rows = {"axial": [], "moments": [], "stress": [], "strain": []}
    for _ in range(79):
        assert ops.analyze(1) == 0
        axial, *moments = ops.eleResponse(1, "section", "force")
        rows["axial"].append(axial)
        rows["moments"].append(moments)
        rows["stress"].append(ops.eleResponse(1, "section", "fiber", 7, "stress"))
        rows["strain"].append(ops.eleResponse(1, "section", "fiber", 0, "strain"))
    return rows


BILINEAR = ("Steel01", 30, 420.0, 2e5, 0.02)
SERVED = {
    "Hardening": [("Hardening", 1, 2e5, 420.0, 1e3, 2e3)],
    "ENT": [("ENT", 1, 3e4)],
    "Steel01 that softens": [("Steel01", 1, 420.0, 2e5, -0.02)],
    "Steel02 that softens": [("Steel02", 1, 420.0, 2e5, -0.02, 18.0, 0.925, 0.15)],
    "a1 to a4 all zero": [("Steel01", 1, 420.0, 2e5, 0.01, 0.0, 0.0, 0.0, 0.0)],
    "lambda of zero": [("Concrete02", 1, -30.0, -0.002, -6.0, -0.006, 0.0, 3.0, 1500.0)],
    "ElasticPP with no tension": [("ElasticPP", 1, 3e4, 0.0, -0.001)],
    "ElasticPP with no compression": [("ElasticPP", 1, 2e5, 0.002, 0.0)],
    "initial stress": [STEEL, ("InitStressMaterial", 1, 30, 300.0)],
    "initial compression": [BILINEAR, ("InitStress", 1, 30, -120.0)],
    "initial strain": [STEEL, ("InitStrainMaterial", 1, 30, 0.0015)],
    "shrinkage": [("Concrete01", 30, -30.0, -0.002, -6.0, -0.006), ("InitStrain", 1, 30, -3e-4)],
    "bounds within": [STEEL, ("MinMax", 31, 30, "-max", 0.005), ("InitStrain", 1, 31, 0.001)],
    "bounds without": [
        STEEL,
        ("InitStress", 31, 30, 200.0),
        ("MinMaxMaterial", 1, 31, "-MAX", 0.005),
    ],
}


@pytest.mark.parametrize("name", SERVED)
def test_a_law_that_is_served_whole(name):
    compare(cycled, SERVED[name])
    assert ours.summary() == "Flexura: section 1 was replaced."


def test_steel02_with_zeros_is_named_as_a_trap():
    with pytest.warns(ours.NativeWarning, match="not a number after a reversal"):
        models.start(ours, 2)
        ours.uniaxialMaterial("Steel02", 1, *STEEL[2:], 0.0, 0.0, 0.0, 0.0)
        ours.section("WFSection2d", 1, 1, 400.0, 10.0, 200.0, 15.0, 8, 2)
        models.column(ours, "dispBeamColumn")


@pytest.mark.parametrize(
    ("dimensions", "section"),
    [
        (2, ("WFSection2d", 1, 1, 300.0, 10.0, 200.0, 15.0, 8, 3)),
        (2, ("RCSection2d", 1, 2, 2, 1, 300.0, 200.0, 30.0, 600.0, 900.0, 200.0, 8, 2, 2)),
        (3, ("RCCircularSection", 1, 2, 2, 1, 300.0, 30.0, 300.0, 3, 1, 8, 6, "-GJ", 1e12)),
    ],
)
def test_sections_that_place_their_own_fibres(dimensions, section):
    materials = [("Steel02", 1, *STEEL[2:]), ("Concrete01", 2, -30.0, -0.002, -6.0, -0.006)]
    compare(cycled, materials, section, dimensions)
    assert ours.summary() == "Flexura: section 1 was replaced."


def test_concrete_that_crushes_at_twice_its_peak():
    """Its rule of unloading jumps at that ratio."""
    compare(cycled, [("Concrete01", 1, -30.0, -0.00097, -25.0, -0.00194)])
    compare(cycled, [("Concrete01", 1, -30.0, -0.000697, -25.0, -0.001394)])


def test_a_tie_goes_on_after_its_bars_break():
    def script(ops):
        models.start(ops, 2)
        with_bars(STEEL, ("MinMax", BAR, 30, "-max", 0.01))(ops, 1)
        models.rectangle(ops, 1, 1)
        models.column(ops, "forceBeamColumn")
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(2, 0.0, 1.0, 0.0)
        ops.fix(2, 1, 0, 1)
        ops.integrator("DisplacementControl", 2, 2, 1.1)
        ops.analysis("Static")
        assert ops.analyze(40) == 0
        return {"stiffness": ops.eleResponse(1, "section", 1, "stiffness")}

    compare(script)


@pytest.mark.parametrize("alone", [True, False])
@pytest.mark.parametrize(
    "strains", [(1, 8, 0.5, 0.6, 0.4), (3.3, 9, 3.1, 3.2, 2.9), (5.7, 9, 5, 4, 4.5)]
)
def test_hardening_through_steps_that_fail(alone, strains):
    """A stiff spring imposes each strain. OpenSees keeps the yielding of the step that failed."""

    def script(ops):
        models.start(ops, 2)
        ops.uniaxialMaterial("Hardening", 1, 2e5, 400.0, 1e3, 2e3)
        ops.uniaxialMaterial("Elastic", 2, 1e15)
        ops.uniaxialMaterial("Concrete02", 3, -30.0, -0.002, -6.0, -0.006, 0.1, 3.0, 1500.0)
        ops.section("Fiber", 1)
        ops.fiber(0.0, 0.0, 1.0, 1)
        ops.patch("rect", 1 if alone else 3, 4, 1, -2.0, -1.0, 2.0, 1.0)
        for node, held in ((1, 1), (2, 0)):
            ops.node(node, 0.0, 0.0)
            ops.fix(node, held, 1, 1)
        ops.element("zeroLengthSection", 1, 1, 2, 1)
        ops.element("zeroLength", 2, 1, 2, "-mat", 2, "-dir", 1)
        models.gravity(ops, {})
        ops.pattern("Plain", 2, 1)
        ops.load(2, 1e15, 0.0, 0.0)
        forces = []
        for step, strain in enumerate(strains):
            fails = step % 2 == 1
            ops.test("NormDispIncr", 1e-30 if fails else 1.0, 1)
            ops.integrator("LoadControl", strain / 1000 - ops.getTime())
            assert (ops.analyze(1) != 0) == fails
            forces.append(ops.eleResponse(1, "section", "force")[0])
        return {"force": forces}

    if alone:
        with pytest.warns(ours.NativeWarning, match="Hardening after a step that has failed"):
            compare(script, replaced=())
    else:
        compare(script)
        assert "Hardening together with" in ours.summary()


def test_a_prestressed_section_has_no_forces_until_it_is_tried():
    def script(ops):
        models.start(ops, 2)
        with_bars(STEEL, ("InitStress", BAR, 30, 100.0))(ops, 1)
        models.rectangle(ops, 1, 1)
        models.column(ops, "forceBeamColumnCBDI")
        return {"force": [1.0, *ops.eleResponse(1, "section", 1, "force"), *ops.eleForce(1)]}

    compare(script)


def test_a_frame_of_ent_agrees():
    def laws(ops, _MPa):
        for tag in (CORE, COVER):
            ops.uniaxialMaterial("ENT", tag, 2e4)
        ops.uniaxialMaterial("Steel01", BAR, 420.0, 2e5, 0.01)

    forces = compare(models.cantilever, "forceBeamColumn", laws)["force"]
    models.cantilever(ours, "forceBeamColumn", laws)
    assert ours.read_frame().run().load_factor[-1] == pytest.approx(forces[-1], rel=1e-6)
