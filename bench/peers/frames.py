"""Whole frames in OpenSees and in Flexura, on the same fibres, by CPU time on one thread.

`./run peers` runs this in the fastest build of OpenSees that it can install. Words on the command
line choose the rows whose names hold them. With `--survey`, it times OpenSees' solvers instead.
With `--avx2`, Flexura leaves AVX-512 unused.
"""

import itertools
import math
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import drop_in
import flexura
import flexura.opensees as ops
import numpy as np

SAME = 1e-6  # The share of the largest displacement by which two motions may differ.
ENOUGH = 4  # Seconds, after which a comparison is not repeated.
FIBRES = (25, 200)
CHOICES = {
    "system": ("BandSPD", "BandGeneral", "ProfileSPD", "UmfPack", "SparseSYM", "SuperLU"),
    "numberer": ("Plain", "RCM", "AMD"),
    "algorithm": ("Newton", "KrylovNewton", "ModifiedNewton", "SecantNewton"),
}


@dataclass(frozen=True)
class Solver:
    system: str = "ProfileSPD"
    numberer: str = "RCM"
    algorithm: str = "Newton"

    def choose(self) -> None:
        ops.wipeAnalysis()
        ops.constraints("Plain")
        ops.numberer(self.numberer)
        ops.system(self.system)
        ops.test("NormDispIncr", 1e-6, 50)
        ops.algorithm(self.algorithm)


@dataclass(frozen=True)
class Building:
    laws: Callable[[], None]
    shape: Callable[[int, bool], None]
    spatial: bool
    solver: Solver  # The quickest that --survey finds.

    @property
    def directions(self) -> str:
        return "xy" if self.spatial else "x"


BUILDINGS = {
    "Ten-storey plane frame under a record, reinforced, s": Building(
        drop_in.concrete02, drop_in.column, False, Solver()
    ),
    "Ten-storey plane frame under a record, all Steel02, s": Building(
        drop_in.steel02, drop_in.i_section, False, Solver()
    ),
    "Spatial frame of 1,728 freedoms under two components, reinforced, s": Building(
        drop_in.concrete02, drop_in.column, True, Solver("BandSPD")
    ),
}


def spatial_frame(storeys: int = 12, lines: int = 4, rows: int = 6) -> int:
    """Gives a corner of the roof. 288 nodes are free, with 1,728 freedoms."""

    def node(level: int, row: int, line: int) -> int:
        return 1 + (level * rows + row) * lines + line

    ops.geomTransf("PDelta", 1, 0.0, 1.0, 0.0)
    ops.geomTransf("Linear", 2, 0.0, 0.0, 1.0)
    ops.beamIntegration("Lobatto", 1, 1, 5)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for level, row, line in itertools.product(range(storeys + 1), range(rows), range(lines)):
        here = node(level, row, line)
        ops.node(here, 6000.0 * line, 5000.0 * row, 3200.0 * level)
        if level == 0:
            ops.fix(here, *[1] * 6)
            continue
        ops.mass(here, 20.0, 20.0, 20.0, 0.0, 0.0, 0.0)
        ops.load(here, 0.0, 0.0, -2e5, 0.0, 0.0, 0.0)
        ops.element("forceBeamColumn", 3 * here, node(level - 1, row, line), here, 1, 1)
        if line > 0:
            ops.element("forceBeamColumn", 3 * here + 1, node(level, row, line - 1), here, 2, 1)
        if row > 0:
            ops.element("forceBeamColumn", 3 * here + 2, node(level, row - 1, line), here, 2, 1)
    return node(storeys, 0, 0)


def record(spatial: bool) -> tuple[float, list[Any]]:
    """The time step, and a rising tone for each direction."""
    if not spatial:
        t = 0.01 * np.arange(300)
        return 0.01, [4000 * np.sin(2 * np.pi * (0.5 + 0.3 * t) * t)]
    t = 0.02 * np.arange(60)
    along_x = 2400 * np.sin(2 * np.pi * (0.5 + 0.3 * t) * t)
    along_y = 1800 * np.sin(2 * np.pi * (0.8 + 0.3 * t) * t)
    return 0.02, [along_x, along_y]


def in_opensees(building: Building, fibres: int) -> tuple[float, int, Any]:
    """The time of the whole script, the node of the roof, and its motion."""
    with tempfile.TemporaryDirectory() as folder:
        file = str(Path(folder) / "roof.txt")
        begun = time.process_time()
        drop_in.start(building.laws, building.shape, fibres, building.spatial, native=True)
        roof = spatial_frame() if building.spatial else drop_in.build_frame(10, 3)
        building.solver.choose()
        ops.integrator("LoadControl", 0.25)
        ops.analysis("Static")
        if ops.analyze(4) != 0:
            raise ArithmeticError("OpenSees did not converge")
        ops.loadConst("-time", 0.0)

        ops.rayleigh(0.3, 0.0, 0.0, 0.0)
        step, components = record(building.spatial)
        for direction, ground in enumerate(components, 1):
            ops.timeSeries("Path", 1 + direction, "-dt", step, "-values", *ground.tolist(), 0.0)
            ops.pattern("UniformExcitation", 1 + direction, direction, "-accel", 1 + direction)
        freedoms = range(1, len(components) + 1)
        ops.recorder(
            "Node", "-file", file, "-precision", 16, "-node", roof, "-dof", *freedoms, "disp"
        )
        building.solver.choose()
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        failed = ops.analyze(len(components[0]), step)
        ops.remove("recorders")
        if failed:
            raise ArithmeticError("OpenSees did not converge")
        return time.process_time() - begun, roof, np.loadtxt(file, ndmin=2)


def in_flexura(document: dict[str, Any], roof: int, directions: str) -> tuple[float, Any]:
    """From the tables of a frame file to the motion of the roof."""
    begun = time.process_time()
    found = flexura.Frame(document).run().nodes[str(roof)]
    motion = np.column_stack([found[direction][1:] for direction in directions])
    return time.process_time() - begun, motion


def difference(found: Any, expected: Any) -> float:
    assert found.shape == expected.shape
    return float(np.abs(found - expected).max() / np.abs(expected).max())


def compare(building: Building, fibres: int) -> str:
    """The least of some runs of each, taken in turn so that both meet the same noise."""
    theirs = ours = math.inf
    until = time.process_time() + ENOUGH
    while time.process_time() < until:
        taken, roof, expected = in_opensees(building, fibres)
        theirs = min(theirs, taken)
        document = ops.read_frame(nodes=[roof]).document | {"modes": 0}
        for _ in range(3):
            taken, found = in_flexura(document, roof, building.directions)
            ours = min(ours, taken)
    error = difference(found, expected)
    assert error <= SAME, f"the motions differ by {error:.1e}"
    return f"{ours:.3g}, {theirs:.3g}: **{theirs / ours:.1f}** ({error:.0e})"


def survey(name: str, building: Building, fibres: int) -> None:
    """Changes one of the chosen settings at a time."""
    chosen = building.solver
    taken, _, expected = in_opensees(building, fibres)
    print(f"{name}, {fibres} fibres\n  {taken:6.2f} s: {chosen}", flush=True)
    for setting, choices in CHOICES.items():
        for choice in choices:
            if choice == getattr(chosen, setting):
                continue
            other = replace(building, solver=replace(chosen, **{setting: choice}))
            try:
                taken, _, found = in_opensees(other, fibres)
            except (ArithmeticError, ops.OpenSeesError):
                print(f"    fails : {setting} {choice}", flush=True)
                continue
            error = difference(found, expected)
            print(f"  {taken:6.2f} s: {setting} {choice}, differs by {error:.0e}", flush=True)


def main() -> None:
    warnings.simplefilter("ignore", flexura.InputWarning)  # The models are OpenSees' own.
    words = drop_in.read_words()
    buildings = {name: one for name, one in BUILDINGS.items() if all(w in name for w in words)}
    if "--survey" in sys.argv:
        for name, building in buildings.items():
            survey(name, building, FIBRES[0])
        return
    print(f"\nOpenSees {ops.version()}, in {sys.prefix}")
    print("Flexura's time, OpenSees', their ratio, and how far the motions of the roof differ\n")
    print("| Work | 25 fibres | 200 |\n|---|---|---|")
    for name, building in buildings.items():
        cells = [compare(building, fibres) for fibres in FIBRES]
        print("|", " | ".join([name, *cells]), "|", flush=True)
    print()
    for name, building in buildings.items():
        print(f"{name}: {building.solver}")


if __name__ == "__main__":
    main()
