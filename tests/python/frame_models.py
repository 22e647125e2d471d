"""Small frames as a user of OpenSees writes them, and what OpenSees finds for them.

Sizes are given in N and mm, and are put into the units of each model.
"""

import itertools
import math

import flexura.opensees as ops
import numpy as np
import opensees_models as models
import pytest
from opensees_models import BAR, CORE, COVER

# These frames are chosen to be hard, and not to be good models, so a frame's advice is expected.
strictly = pytest.mark.filterwarnings(
    "error",
    "ignore:.*(softens, so|no section to yield|from lengthening):flexura.InputWarning",
    "ignore:.*more than a tenth of the:flexura.InputWarning",
)
SAME = 1e-6  # The share of the largest result of a kind by which Flexura may differ.
# Large rotations in space do not add, and yet a node's rx, ry and rz are sums: of each iteration in
# OpenSees, and of each step here. The sums differ, though the node points the same way.
SUMMED_TURNS = 1e-4
INCH_KIP = models.Units(mm=1 / 25.4, N=1 / 4448.2216152605)
NAMES = {
    models.MILLIMETRE_NEWTON: {},
    models.METRE_KILONEWTON: {"force": "kN", "length": "m"},
    INCH_KIP: {"force": "kip", "length": "in"},
}


def reinforced(tag, mm, *options):
    """Off centre, and with more steel on one side, so that it is symmetrical about no axis."""
    ops.section("Fiber", tag, *options)
    ops.patch("rect", CORE, 6, 4, -180 * mm, -140 * mm, 240 * mm, 180 * mm)
    for low, high in ((-220, -180), (240, 280)):
        ops.patch("rect", COVER, 1, 4, low * mm, -180 * mm, high * mm, 220 * mm)
    ops.layer("straight", BAR, 4, 490 * mm**2, -170 * mm, -130 * mm, -170 * mm, 170 * mm)
    ops.layer("straight", BAR, 3, 400 * mm**2, 230 * mm, -130 * mm, 230 * mm, 170 * mm)
    ops.fiber(30 * mm, -130 * mm, 400 * mm**2, BAR)


class Script:
    """Two storeys of one bay, or of one bay each way, whose upper columns lean.

    Nodes are 1, 2, ... on the ground, and 11, 12, ... and 21, 22, ... above. A column has the tag
    of its top, and a beam 100 more than its first node.
    """

    def __init__(self, dimensions, units=models.MILLIMETRE_NEWTON, laws=models.concrete02):
        self.dimensions, self.units = dimensions, units
        self.spatial = dimensions == 3
        self.freedoms = ["x", "y", "z", "rx", "ry", "rz"] if self.spatial else ["x", "y", "rz"]
        self.plan = [(0, 0), (5000, 0), (5500, 4000), (0, 4500)][: 4 if self.spatial else 2]
        self.columns, self.beams, self.rows = [], [], []
        self.turns_add = True
        ops.stay_native()
        models.start(ops, dimensions)
        laws(ops, units.MPa)
        self.torsion = ("-GJ", 4e13 * units.N * units.mm**2) if self.spatial else ()
        reinforced(1, units.mm, *self.torsion)
        # The element's test is on work.
        self.tight = ("-iter", 100, 1e-14 * units.N * units.mm)

    def node(self, tag, x, y, height):
        at = (x, y, height) if self.spatial else (x, height)
        ops.node(tag, *(value * self.units.mm for value in at))

    def vector(self, x, y, up, turn=0.0):
        """For each freedom of a node. `turn` is about z."""
        return [x, y, up, 0.0, 0.0, turn] if self.spatial else [x, up, turn]

    def nodes(self, support=1):
        tonne = self.units.N / self.units.mm
        for level, (i, (x, y)) in itertools.product(range(3), enumerate(self.plan, 1)):
            tag = 10 * level + i
            self.node(tag, x + 400 * (level == 2), y - 300 * (level == 2), 3000 * level)
            if level > 0:
                ops.mass(tag, *self.vector(*[(20 + 2 * i) * tonne] * 3))
            elif support:
                ops.fix(tag, *[1] * len(self.freedoms))

    def members(self, geometry="PDelta", rule=("Lobatto", 1, 4), beam=None, more=()):
        """`beam` makes each beam from its tag and its nodes."""
        self.turns_add = not (self.spatial and geometry == "Corotational")
        ops.geomTransf(geometry, 1, *((0.3, 1.0, 0.0) if self.spatial else ()))
        ops.geomTransf(geometry, 2, *((0.1, 0.2, 1.0) if self.spatial else ()))
        ops.beamIntegration(rule[0], 1, *rule[1:])
        count = len(self.plan)
        for level, i in itertools.product((10, 20), range(1, count + 1)):
            top = level + i
            ops.element("forceBeamColumn", top, top - 10, top, 1, 1, *self.tight, *more)
            self.columns.append(top)
            if self.spatial or i == 1:
                ends = (top, level + i % count + 1)
                if beam:
                    beam(100 + top, *ends)
                else:
                    ops.element("forceBeamColumn", 100 + top, *ends, 2, 1, *self.tight, *more)
                self.beams.append(100 + top)

    def build(self, *arguments, **options):
        self.nodes()
        self.members(*arguments, **options)
        return self

    def solver(self):
        ops.wipeAnalysis()
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.test("NormDispIncr", 1e-9 * self.units.mm, 100)
        ops.algorithm("Newton")

    def gravity(self, distributed=0.0, along=0.0, weight=3e5):
        N, mm = self.units.N, self.units.mm
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for top in self.columns:
            ops.load(top, *self.vector(0.0, 0.0, -weight * N))
        if distributed:
            across = [0.2 * distributed, -distributed] if self.spatial else [-distributed]
            load = [value * N / mm for value in (*across, along)]
            ops.eleLoad("-ele", *self.beams, "-type", "-beamUniform", *load)
        self.solver()
        ops.integrator("LoadControl", 0.2)
        ops.analysis("Static")
        assert ops.analyze(5) == 0
        ops.loadConst("-time", 0.0)
        self.note()
        return self

    def lateral(self, node=21):
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        ops.load(node, *self.vector(2 * self.units.N, 0.7 * self.units.N, 0.0))
        ops.load(node - 10, *self.vector(self.units.N, 0.0, 0.0))

    def push(self, targets, step, node=21):
        self.lateral(node)
        for start, end in itertools.pairwise([0, *targets]):
            count = math.ceil(abs(end - start) / step)
            ops.integrator("DisplacementControl", node, 1, (end - start) / count * self.units.mm)
            for _ in range(count):
                self.step()
        return self

    def ground(self, components=1, values=80, peak=5000):
        for axis in range(1, components + 1):
            ground = peak * self.units.mm * tone(values, axis)
            ops.timeSeries("Path", 10 + axis, "-dt", 0.02, "-values", *ground.tolist())
            ops.pattern("UniformExcitation", 10 + axis, axis, "-accel", 10 + axis)
        return self

    def shake(self, rayleigh=(0.4, 0.0, 0.0, 0.0), steps=80, step=0.02):
        ops.rayleigh(*rayleigh)
        self.solver()
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        for _ in range(steps):
            self.step(step)
        return self

    def step(self, *time):
        """As most scripts do, it tries another algorithm where Newton's goes round in circles."""
        if ops.analyze(1, *time) != 0:
            ops.algorithm("KrylovNewton")
            assert ops.analyze(1, *time) == 0
            ops.algorithm("Newton")
        self.note()

    def note(self):
        moved = {tag: ops.nodeDisp(tag) for tag in ops.getNodeTags()}
        self.rows.append((ops.getTime(), moved))

    def periods(self, count):
        return 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", count))

    def read(self, **options):
        return ops.read_frame(**NAMES[self.units], **options)

    def most_strain(self):
        """In any fibre at the foot of a column."""
        data = [ops.eleResponse(tag, "section", 1, "fiberData")[4::5] for tag in self.columns]
        return np.abs(data).max()

    def check_motion(self, result, same=SAME):
        """Every node at every step. Translations and rotations are each held to their largest."""
        assert result["status"] == "completed"
        for names in (self.freedoms[: self.dimensions], self.freedoms[self.dimensions :]):
            size = 1 if names[0].startswith("r") else self.units.mm
            if names[0] == "rx" and not self.turns_add:
                same = max(same, SUMMED_TURNS)
            pairs = list(itertools.product(self.rows[0][1], names))
            expected = [
                [moved[tag][self.freedoms.index(name)] / size for _, moved in self.rows]
                for tag, name in pairs
            ]
            check([result["nodes"][str(tag)][name] for tag, name in pairs], expected, same)

    def check_reactions(self, result, same=SAME):
        ops.reactions()
        feet = range(1, len(self.plan) + 1)
        expected = np.array([ops.nodeReaction(tag) for tag in feet]) / self.units.N
        found = [[result["reactions"][str(tag)][name] for name in self.freedoms] for tag in feet]
        forces, moments = np.split(np.array(found), [self.dimensions], axis=1)
        check(forces, expected[:, : self.dimensions], same)
        check(moments, expected[:, self.dimensions :] / self.units.mm, same)

    def check_push(self, result, same=SAME):
        self.check_motion(result, same)
        self.check_reactions(result, same)
        check(result["load_factor"], [time for time, _ in self.rows], same)


def tone(values, axis=1):
    t = 0.02 * np.arange(values)
    return np.sin(2 * np.pi * (0.6 + 0.5 * axis + 0.4 * t) * t) / axis


def check(found, expected, same=SAME):
    found, expected = np.asarray(found, dtype=float), np.asarray(expected, dtype=float)
    assert found.shape == expected.shape, f"{found.shape} for {expected.shape}"
    error = np.abs(found - expected).max() / np.abs(expected).max()
    assert error <= same, f"they differ by {error:.1e} of the largest"
