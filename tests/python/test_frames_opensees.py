"""Plane and spatial frames, static and dynamic, agree with openseespy to 1e-6."""

import json
import platform
import subprocess
import sys

import flexura
import numpy as np
import pytest

if platform.machine() != "x86_64":
    pytest.skip("openseespy is built for x86-64 alone", allow_module_level=True)

import flexura.opensees as ops
import opensees_models as models
from frame_models import INCH_KIP, Script, check, strictly, tone

pytestmark = strictly
both = pytest.mark.parametrize("dimensions", [2, 3])
each_geometry = pytest.mark.parametrize("geometry", ["Linear", "PDelta", "Corotational"])
YIELD = 420 / 2e5


@pytest.fixture(autouse=True)
def leave_no_model():
    yield
    ops.wipe()
    ops.stay_native(False)


@both
@pytest.mark.parametrize(("geometry", "along"), [("Linear", 7.0), ("PDelta", 0.0)])
def test_gravity_with_distributed_loads_and_then_periods(dimensions, geometry, along):
    script = Script(dimensions).build(geometry).gravity(distributed=45.0, along=along)
    periods = script.periods(4)
    result = script.read().run()
    script.check_motion(result)
    script.check_reactions(result)
    check(result.periods / periods, np.ones(4))


@both
def test_forces_at_the_ends_of_members(dimensions):
    script = Script(dimensions).build("Linear").gravity(distributed=45.0, along=7.0)
    members = script.push([30], 5).read().run().members
    found, expected = [], []
    for tag in script.columns + script.beams:
        for end, point in (("first", 1), ("second", 4)):
            forces = members[str(tag)][end]
            # OpenSees' My has the other sign. The force is scaled to be like the moments.
            ours = [500 * forces.axial, forces.mx]
            found.append(ours + ([-forces.my, forces.torque] if script.spatial else []))
            axial, *moments = ops.eleResponse(tag, "section", point, "force")
            expected.append([500 * axial, *moments])
    check(found, expected)


def crushing(ops, _):
    """It softens gently. A sudden loss leaves several equilibria, even for OpenSees alone."""
    ops.uniaxialMaterial("Concrete01", models.CORE, -40.0, -0.004, -28.0, -0.03)
    ops.uniaxialMaterial("Concrete01", models.COVER, -30.0, -0.002, 0.0, -0.012)
    ops.uniaxialMaterial("Steel01", models.BAR, 420.0, 2e5, 0.002)


@both
@each_geometry
def test_a_pushover_through_the_peak(dimensions, geometry):
    script = Script(dimensions, laws=crushing).build(geometry).gravity(weight=1e6)
    result = script.push([240 if geometry == "Linear" else 150], 3).read().run()
    script.check_push(result)
    assert result.load_factor[-1] < 0.98 * result.load_factor.max()


@both
@each_geometry
def test_cycles(dimensions, geometry):
    script = Script(dimensions).build(geometry).gravity().push([40, -40, 81, -60], 5)
    script.check_push(script.read().run())
    assert script.most_strain() > YIELD


@both
@each_geometry
def test_an_earthquake(dimensions, geometry):
    """In space it has two components."""
    script = Script(dimensions).build(geometry).gravity().ground(dimensions - 1).shake()
    result = script.read().run()
    script.check_motion(result)
    assert result.first_yield is not None


@both
@pytest.mark.parametrize(
    "rayleigh", [(0, 0, 0, 0), (0, 0, 0.002, 0), (0, 0, 0, 0.003), (0.3, 0, 0.001, 0.002)]
)
def test_each_damping(dimensions, rayleigh):
    script = Script(dimensions).build().gravity(distributed=20.0).ground(dimensions, 50)
    script.shake(map(float, rayleigh), 50).check_motion(script.read().run())


@pytest.mark.parametrize("rayleigh", [(0.0, 0.0, 0.003, 0.0), (0.0, 0.0, 0.0, 0.003)])
def test_damping_of_corotational_members(rayleigh):
    script = Script(2).build("Corotational").gravity().ground(2, 40).shake(rayleigh, 40)
    script.check_motion(script.read().run())


@both
@pytest.mark.parametrize("on", ["initial", "committed"])
def test_a_ratio_of_damping_at_two_modes(dimensions, on):
    script = Script(dimensions).build().gravity()
    first, _, third = 2 * np.pi / script.periods(3)
    stiffness = 2 * 0.05 / (first + third)
    betas = (stiffness, 0.0) if on == "initial" else (0.0, stiffness)
    script.ground(1, 30).shake((stiffness * first * third, 0.0, *betas), 30)
    document = script.read().document
    document["earthquake"]["damping"] = {"ratio": 0.05, "modes": [1, 3], "on": on}
    script.check_motion(flexura.Frame(document).run())


@both
@pytest.mark.parametrize("units", [models.METRE_KILONEWTON, INCH_KIP])
def test_other_units(dimensions, units):
    script = Script(dimensions, units).build().gravity(distributed=30.0).push([50, -20], 5)
    script.check_push(script.read().run())
    script = Script(dimensions, units).build().gravity().ground(2, 30)
    script.shake((0.3, 0.0, 0.0, 0.002), 30).check_motion(script.read().run())


@both
@pytest.mark.parametrize(
    "rule",
    [
        ("Lobatto", 1, 7),
        ("Legendre", 1, 3),
        ("Radau", 1, 4),
        ("NewtonCotes", 1, 5),
        ("HingeRadau", 1, 300.0, 2, 450.0, 3),
        ("HingeRadau", 1, 500.0, 2, 450.0, 3),  # In the columns, two weights are negative.
        ("HingeRadauTwo", 1, 500.0, 2, 450.0, 3),
        ("HingeMidpoint", 1, 300.0, 2, 450.0, 3),
        ("HingeEndpoint", 1, 300.0, 2, 450.0, 3),
        ("UserDefined", 3, 1, 3, 2, 0.05, 0.55, 0.9, 0.2, 0.55, 0.25),
    ],
    ids=lambda rule: rule[0],
)
def test_each_rule_of_integration(dimensions, rule):
    script = Script(dimensions)
    models.circle(ops, 2, 1, *(("-GJ", 2e13, "-noCentroid") if script.spatial else ()))
    ops.section("Elastic", 3, 3e4, 2e5, 2e9, *((1.5e9, 1.2e4, 5e9) if script.spatial else ()))
    script.build(rule=rule).gravity(distributed=20.0).push([60], 6)
    script.check_push(script.read().run())


@both
def test_shear_and_torsion_in_an_aggregator(dimensions):
    script = Script(dimensions)
    for tag, stiffness in ((7, 3e8), (8, 5e8), (9, 2e13)):
        ops.uniaxialMaterial("Elastic", tag, stiffness)
    more = (8, "Vz", 9, "T") if script.spatial else ()
    ops.section("Aggregator", 2, 7, "Vy", *more, "-section", 1)
    script.build(rule=("Lobatto", 2, 5)).gravity(distributed=30.0).push([60], 6)
    script.check_push(script.read().run())


@both
def test_shear_along_one_axis_and_torsion_that_differ_between_points(dimensions):
    script = Script(dimensions)
    ops.uniaxialMaterial("Elastic", 7, 3e8)
    ops.section("Aggregator", 2, 7, "Vy", "-section", 1)
    ops.section("Elastic", 3, 3e4, 2e5, 2e9, *((1.5e9, 1.2e4, 1e9) if script.spatial else ()))
    script.build(rule=("HingeRadau", 2, 300.0, 1, 200.0, 3)).gravity().push([60], 6)
    script.check_push(script.read().run())


@both
@pytest.mark.parametrize("lengths", [(300.0, 450.0), (500.0, 450.0)])
def test_a_hinge_length(dimensions, lengths):
    """The frame's own key, where read_frame would list the points."""
    script = Script(dimensions).build(rule=("HingeRadau", 1, lengths[0], 1, lengths[1], 1))
    document = script.gravity(distributed=20.0).push([90], 6).read().document
    for members in document["members"]:
        del members["own_points"]
        members |= {"section": "section-1", "hinge_length": list(lengths)}
    script.check_push(flexura.Frame(document).run())


@both
@pytest.mark.parametrize("release", [0, 1, 2, 3])
def test_elastic_beams_and_their_pins(dimensions, release):
    def beam(tag, first, second):
        if script.spatial:
            figures = (
                2e5,
                3e4,
                1.2e4,
                5e9,
                2e9,
                3e9,
                2,
                "-releasez",
                release,
                "-releasey",
                release,
            )
        else:
            figures = (2e5, 3e4, 3e9, 2, "-release", release)
        ops.element("elasticBeamColumn", tag, first, second, *figures)

    script = Script(dimensions)
    script.build("Linear", beam=beam).gravity(distributed=30.0, along=5.0).push([60], 6)
    script.check_push(script.read().run())


@both
def test_timoshenko_beams(dimensions):
    def beam(tag, first, second):
        figures = (2e5, 5e9, 2e9, 3e9, 2e4, 3e4) if script.spatial else (2e5, 3e9, 2e4)
        ops.element("ElasticTimoshenkoBeam", tag, first, second, 3e4, 1.2e4, *figures, 2)

    script = Script(dimensions)
    script.build("Linear", beam=beam).gravity(distributed=30.0).push([40], 8)
    script.check_push(script.read().run())


@both
@pytest.mark.parametrize("kind", ["Truss", "corotTruss"])
def test_braces(dimensions, kind):
    script = Script(dimensions).build()
    ops.uniaxialMaterial("Elastic", 9, 2e5)
    ops.element(kind, 200, 1, 12, 300.0, 9, "-doRayleigh", 1)
    ops.element(kind, 201, 12, 23 if script.spatial else 21, 200.0, 9, "-doRayleigh", 1)
    script.gravity().ground(1, 30).shake((0.3, 0.0, 0.002, 0.0), 30)
    script.check_motion(script.read().run())


@both
def test_springs_and_ties_at_the_feet(dimensions):
    script = Script(dimensions, models.METRE_KILONEWTON)
    script.nodes(support=False)
    script.members()
    for tag, stiffness in ((7, 4e5), (8, 9e4), (9, 2e5)):
        ops.uniaxialMaterial("Elastic", tag, stiffness)
    for foot, (x, y) in enumerate(script.plan, 1):
        script.node(50 + foot, x, y, 0)
        ops.fix(50 + foot, *[1] * len(script.freedoms))
        if script.spatial:  # The spring's x and y are the global y and -x.
            springs = ("-mat", 7, 8, 9, 9, "-dir", 2, 4, 5, 6, "-orient", 0, 1, 0, -1, 0, 0)
        else:
            springs = ("-mat", 7, 8, "-dir", 1, 3)
        ops.element("zeroLength", 300 + foot, 50 + foot, foot, *springs)
        ops.equalDOF(50 + foot, foot, *((2, 3) if script.spatial else (2,)))
    ops.equalDOF(21, 22, 1)
    script.gravity().ground(dimensions - 1, 40).shake((0.3, 0.0, 0.001, 0.002), 40)
    script.check_motion(script.read().run())


@pytest.mark.parametrize("shaken", [False, True])
def test_rigid_floors(shaken):
    script = Script(3).build()
    for level in (10, 20):
        script.node(level + 9, 2000, 2600, 300 * level)
        ops.fix(level + 9, 0, 0, 1, 1, 1, 0)
        ops.mass(level + 9, 15.0, 15.0, 0.0, 0.0, 0.0, 6e7)
        ops.rigidDiaphragm(3, level + 9, *range(level + 1, level + 5))
    script.gravity(distributed=20.0)
    if shaken:
        periods = script.periods(3)
        result = script.ground(2, 50).shake((0.3, 0.0, 0.0, 0.002), 50).read().run()
        script.check_motion(result)
        check(result.periods / periods, np.ones(3))
    else:
        script.check_push(script.push([60, -30], 6, node=29).read().run())


@both
def test_the_mass_of_members(dimensions):
    script = Script(dimensions).build(more=("-mass", 0.004)).gravity()
    periods = script.periods(3)
    result = script.ground(2, 30).shake(steps=30).read().run()
    check(result.periods / periods, np.ones(3))
    script.check_motion(result)


@pytest.mark.parametrize("step", [0.005, 0.013, 0.04])
def test_a_time_step_that_is_not_the_records(step):
    """The frame then swings freely for a while."""
    script = Script(2).build().gravity().ground(1, 40).shake(steps=round(1 / step), step=step)
    script.check_motion(script.read().run())


# The rest have no read_frame between the two. Each fibre is typed here, as a bar.

FIBRES = {
    "concrete": (12500.0, [(y, z) for y in range(-200, 201, 100) for z in (-150, -50, 50, 150)]),
    "steel": (600.0, [(-200, -150), (-200, 0), (-200, 150), (200, -150), (200, 150), (50, 150)]),
}
MATERIALS = """format = 1
curve = { reference = [0, 0] }
[materials]
concrete = { law = "concrete01", fpc = -35, epsc0 = -0.003, fpcu = -25, epsU = -0.02 }
steel = { law = "steel02", Fy = 420, E0 = 200000, b = 0.01, R0 = 18 }
"""


def typed_laws(ops, _):
    ops.uniaxialMaterial("Concrete01", 1, -35.0, -0.003, -25.0, -0.02)
    ops.uniaxialMaterial("Concrete01", 2, -35.0, -0.003, -25.0, -0.02)
    ops.uniaxialMaterial("Steel02", 3, 420.0, 2e5, 0.01, 18.0, 0.925, 0.15)


def typed_section(script, folder):
    """Section 2 of the model, and member.toml."""
    ops.section("Fiber", 2, "-noCentroid", *script.torsion)
    text = MATERIALS
    for tag, (name, (area, places)) in zip((1, 3), FIBRES.items(), strict=True):
        for y, z in places:
            ops.fiber(float(y), float(z), area, tag)
        at = [[z, y] for y, z in places]
        text += f'[[bars]]\nmaterial = "{name}"\narea = {area}\nat = {at}\n'
    (folder / "member.toml").write_text(text)


def write_at2(path, accelerations):
    heading = "PEER\nA tone\nACCELERATION TIME SERIES IN UNITS OF G\n"
    heading += f"NPTS= {len(accelerations)}, DT= .0200 SEC\n"
    path.write_text(heading + "\n".join(f"{a / 9806.65:.15E}" for a in accelerations) + "\n")


def run_program(folder, text):
    (folder / "frame.toml").write_text(text)
    call = [sys.executable, "-m", "flexura", "frame", str(folder / "frame.toml"), "--json"]
    ran = subprocess.run(call, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    return json.loads(ran.stdout)


PLANE = """format = 1
load_steps = 5
sections = { member = "member.toml" }
supports = { 1 = "fixed", 2 = "fixed" }
masses = { 11 = 22, 12 = 24, 21 = 22, 22 = 24 }
output = { nodes = [1, 2, 11, 12, 21, 22] }

[nodes]
1 = [0, 0]
2 = [5000, 0]
11 = [0, 3000]
12 = [5000, 3000]
21 = [400, "6 m"]
22 = [5400, "6 m"]

[[members]]
section = "member"
nodes = [[1, 11], [2, 12], [11, 21], [12, 22], [11, 12], [21, 22]]
points = 5
geometry = "p-delta"

[[loads]]
nodes = [11, 12, 21, 22]
force = [0, "-300 kN"]

[[loads]]
members = [[11, 12], [21, 22]]
distributed = [0, -25]
"""

SPATIAL = """format = 1
load_steps = 5
sections = { member = { case = "member.toml", GJ = 4e13 } }
supports = { 1 = "fixed", 2 = "fixed", 3 = "fixed", 4 = "fixed" }
masses = { 11 = 22, 12 = 24, 13 = 26, 14 = 28, 21 = 22, 22 = 24, 23 = 26, 24 = 28 }
output = { nodes = [1, 2, 3, 4, 11, 12, 13, 14, 21, 22, 23, 24] }

[nodes]
1 = [0, 0, 0]
2 = [5000, 0, 0]
3 = [5500, 4000, 0]
4 = [0, 4500, 0]
11 = [0, 0, 3000]
12 = [5000, 0, 3000]
13 = [5500, 4000, 3000]
14 = [0, 4500, 3000]
21 = [400, -300, 6000]
22 = [5400, -300, 6000]
23 = [5900, 3700, 6000]
24 = [400, 4200, 6000]

[[members]]
section = "member"
nodes = [[1, 11], [2, 12], [3, 13], [4, 14], [11, 21], [12, 22], [13, 23], [14, 24]]
geometry = "p-delta"
top = [1, 0, 0]

[[members]]
section = "member"
nodes = [[11, 12], [12, 13], [13, 14], [14, 11], [21, 22], [22, 23], [23, 24], [24, 21]]
geometry = "p-delta"

[[loads]]
nodes = [11, 12, 13, 14, 21, 22, 23, 24]
force = [0, 0, "-300 kN"]
"""


def typed_frame(dimensions, folder):
    script = Script(dimensions, laws=typed_laws)
    typed_section(script, folder)
    if not script.spatial:
        return script.build(rule=("Lobatto", 2, 5)).gravity(distributed=25.0), PLANE
    script.nodes()
    ops.beamIntegration("Lobatto", 1, 2, 5)
    script.columns = [11, 12, 13, 14, 21, 22, 23, 24]
    for top in script.columns:
        beside = top + 1 if top % 10 < 4 else top - 3
        for tag, ends, up in (
            (top, (top - 10, top), (1, 0, 0)),
            (100 + top, (top, beside), (0, 0, 1)),
        ):
            along = np.subtract(ops.nodeCoord(ends[1]), ops.nodeCoord(ends[0]))
            ops.geomTransf("PDelta", tag, *np.cross(along, up).tolist())
            ops.element("forceBeamColumn", tag, *ends, tag, 1, *script.tight)
    return script.gravity(), SPATIAL


@both
def test_a_typed_frame_file_under_records(dimensions, tmp_path):
    script, text = typed_frame(dimensions, tmp_path)
    for axis in range(1, dimensions):
        # A last value of zero, since OpenSees may or may not take the last.
        ground = np.append(5000 * tone(59, axis), 0)
        write_at2(tmp_path / f"{axis}.at2", ground)
        ops.timeSeries("Path", 10 + axis, "-dt", 0.02, "-values", *ground.tolist())
        ops.pattern("UniformExcitation", 10 + axis, axis, "-accel", 10 + axis)
    script.shake((0.3, 0.0, 0.0, 0.001), 60)
    record = '{ x = "1.at2", y = "2.at2" }' if script.spatial else '"1.at2"'
    text += f"[earthquake]\nrecord = {record}\ndamping = {{ mass = 0.3, committed = 0.001 }}\n"
    result = run_program(tmp_path, text)
    script.check_motion(result)
    check(result["time"], [time for time, _ in script.rows])


@both
def test_a_typed_frame_file_in_cycles(dimensions, tmp_path):
    script, text = typed_frame(dimensions, tmp_path)
    script.push([70, -50], 5)
    top, lower = ([2, 0.7, 0], [1, 0, 0]) if script.spatial else ([2, 0], [1, 0])
    text += '[pushover]\nnode = 21\ndirection = "x"\nto = [70, -50]\nstep = 5\n'
    text += f"loads = [{{ nodes = [21], force = {top} }}, {{ nodes = [11], force = {lower} }}]\n"
    script.check_push(run_program(tmp_path, text))
