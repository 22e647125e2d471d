"""OpenSees with its own Fiber sections and with Flexura's, in one process, on the same fibres.

`./run peers` runs this in the fastest build of OpenSees that it can install. Words on the command
line choose the rows whose names hold them. Times are the CPU time of the one thread. With
`--avx2`, Flexura leaves AVX-512 unused.
"""

import ctypes
import ctypes.util
import functools
import itertools
import math
import sys
import time
from collections.abc import Callable
from typing import Any

import flexura.opensees as ops
import numpy as np
from flexura import _core

CORE, COVER, BAR = 1, 2, 3
SIDE, INSIDE = 250.0, 210.0  # Half the column, and half its core, in mm.
SAME = 1e-6  # The share of the largest result by which the two may differ.
STEPS, POINTS = 300, 5  # Of the record, and of an element.
ENOUGH = 2  # Seconds, after which a comparison is not repeated.


def concrete02() -> None:
    ops.uniaxialMaterial("Concrete02", CORE, -40.0, -0.004, -30.0, -0.02, 0.1, 3.0, 1500.0)
    ops.uniaxialMaterial("Concrete02", COVER, -30.0, -0.002, -3.0, -0.006, 0.1, 3.0, 1500.0)
    ops.uniaxialMaterial("Steel02", BAR, 420.0, 2e5, 0.01, 18.0, 0.925, 0.15)


def concrete04() -> None:
    ops.uniaxialMaterial("Concrete04", CORE, -40.0, -0.005, -0.03, 27000.0)
    ops.uniaxialMaterial("Concrete04", COVER, -30.0, -0.002, -0.02, 27000.0)
    ops.uniaxialMaterial("Steel01", BAR, 420.0, 2e5, 0.01)


def steel02() -> None:
    ops.uniaxialMaterial("Steel02", BAR, 355.0, 2.1e5, 0.01, 18.0, 0.925, 0.15)


def steel01() -> None:
    ops.uniaxialMaterial("Steel01", BAR, 355.0, 2.1e5, 0.01)


def column(fibres: int, spatial: bool) -> None:
    """In the plane, no two fibres of a material share a height, as Flexura would merge them."""
    rows = 3 if fibres < 100 else 4
    for y in np.linspace(-190, 190, rows):
        places = np.linspace(-190, 190, rows) if abs(y) == 190 else np.array([-190.0, 190.0])
        for z in places if spatial else [0.0]:
            ops.fiber(float(y), float(z), 490.0 * (1 if spatial else len(places)), BAR)
    left = fibres - (4 * rows - 4 if spatial else rows)
    if not spatial:
        faces = max(1, round(left / 30))
        core = (left - 2 * faces + 1) // 2
        ops.patch("rect", CORE, core, 1, -INSIDE, -INSIDE, INSIDE, INSIDE)
        ops.patch("rect", COVER, left - 2 * faces - core, 1, -INSIDE, -40.0, INSIDE, 40.0)
        for low in (-SIDE, INSIDE):
            ops.patch("rect", COVER, faces, 1, low, -SIDE, low + 40, SIDE)
        return
    thick = max(1, round(math.sqrt(left) / 15))
    core = round(math.sqrt(4 * thick**2 + left) - 2 * thick)
    ops.patch("rect", CORE, core, core, -INSIDE, -INSIDE, INSIDE, INSIDE)
    for low in (-SIDE, INSIDE):
        ops.patch("rect", COVER, thick, core, low, -SIDE, low + 40, SIDE)
        ops.patch("rect", COVER, core, thick, -INSIDE, low, INSIDE, low + 40)


def i_section(fibres: int, spatial: bool) -> None:
    across = round(math.sqrt(fibres * 1.5)) if spatial else 1
    flange = max(1, round(fibres / 3 / across))
    ops.patch("rect", BAR, fibres - 2 * flange * across, 1, -230.0, -6.0, 230.0, 6.0)
    for low in (-250.0, 230.0):
        ops.patch("rect", BAR, flange, across, low, -150.0, low + 20, 150.0)


Laws = Callable[[], None]
Shape = Callable[[int, bool], None]


def start(laws: Laws, shape: Shape, fibres: int, spatial: bool, native: bool) -> None:
    ops.wipe()
    ops.stay_native(native)
    ops.model("basic", "-ndm", 3 if spatial else 2)
    laws()
    ops.section("Fiber", 1, *(("-GJ", 1e13) if spatial else ()))
    shape(fibres, spatial)


def build_frame(storeys: int, bays: int) -> int:
    """Returns the node of the roof."""

    def node(level: int, line: int) -> int:
        return 1 + level * (bays + 1) + line

    ops.geomTransf("PDelta", 1)
    ops.beamIntegration("Lobatto", 1, 1, POINTS)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for level in range(storeys + 1):
        for line in range(bays + 1):
            here = node(level, line)
            ops.node(here, 6000.0 * line, 3200.0 * level)
            if level == 0:
                ops.fix(here, 1, 1, 1)
                continue
            ops.mass(here, 20.0, 20.0, 0.0)
            ops.load(here, 0.0, -2e5, 0.0)
            ops.element("forceBeamColumn", 2 * here, node(level - 1, line), here, 1, 1)
            if line > 0:
                ops.element("forceBeamColumn", 2 * here + 1, here - 1, here, 1, 1)
    return node(storeys, 0)


def choose_solver() -> None:
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("ProfileSPD")
    ops.test("NormDispIncr", 1e-6, 50)
    ops.algorithm("Newton")


def start_shaking(laws: Laws, shape: Shape, fibres: int, native: bool) -> int:
    """Ten storeys and three bays, under gravity and then a rising tone. Returns the roof's node."""
    start(laws, shape, fibres, False, native)
    roof = build_frame(10, 3)
    choose_solver()
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    assert ops.analyze(4) == 0
    ops.loadConst("-time", 0.0)
    ops.rayleigh(0.3, 0.0, 0.0, 0.0)
    t = 0.01 * np.arange(STEPS + 1)
    ground = 4000 * np.sin(2 * np.pi * (0.5 + 0.3 * t) * t)
    ops.timeSeries("Path", 2, "-dt", 0.01, "-values", *ground.tolist())
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    ops.wipeAnalysis()
    choose_solver()
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    return roof


def shake(read: Callable[[], Any]) -> Any:
    """What is read after each step."""
    readings = []
    for _ in range(STEPS):
        assert ops.analyze(1, 0.01) == 0
        readings.append(read())
    return np.array(readings)


@functools.cache
def frame_strains(shape: Shape, spatial: bool) -> list[list[float]]:
    """Those of every section of the frame, step by step, as OpenSees finds them with 25 fibres."""
    start_shaking(concrete02 if shape is column else steel02, shape, 25, native=True)
    points = list(itertools.product(ops.getEleTags(), range(1, POINTS + 1)))
    strains = np.zeros((STEPS, len(points), 4))
    strains[..., :2] = shake(lambda: [ops.sectionDeformation(*point) for point in points])
    if spatial:  # It bends the other way too: half as far, and a third of a second later.
        strains[33:, :, 2] = strains[:-33, :, 1] / 2
    return [list(row) for row in strains.reshape(-1, 4)]


def least_times(run: Callable[[bool], float]) -> tuple[float, float]:
    """Ours and OpenSees', taken in turn so that both meet the same noise."""
    ours = theirs = math.inf
    until = time.thread_time() + ENOUGH
    while time.thread_time() < until:
        theirs = min(theirs, run(True))
        ours = min(ours, run(False))
    return ours, theirs


def trial_and_commit(laws: Laws, shape: Shape, spatial: bool, fibres: int) -> str:
    """Both are called as an element calls them, once the drop-in has seen that they agree."""
    history = frame_strains(shape, spatial)

    def run(native: bool) -> float:
        start(laws, shape, fibres, spatial, native)
        for node in (1, 2):
            ops.node(node, *[0.0] * (3 if spatial else 2))
        ops.element("zeroLengthSection", 1, 1, 2, 1)
        assert ops.replaced_sections() == ([] if native else [1])
        return _core.hook_time(1, history, len(history) // STEPS, time.thread_time) / len(history)

    ours, theirs = least_times(run)
    return f"{1e9 * ours:,.0f}, {1e9 * theirs:,.0f}: **{theirs / ours:.1f}**"


def whole_script(laws: Laws, shape: Shape, fibres: int) -> str:
    motions = {}

    def run(native: bool) -> float:
        begun = time.thread_time()
        roof = start_shaking(laws, shape, fibres, native)
        motions[native] = shake(lambda: ops.nodeDisp(roof, 1))
        return time.thread_time() - begun

    ours, theirs = least_times(run)
    assert np.abs(motions[False] - motions[True]).max() <= SAME * np.abs(motions[True]).max()
    return f"{ours:.3g}, {theirs:.3g}: **{theirs / ours:.1f}**"


def read_words() -> list[str]:
    """The words of the command line, once any `--avx2` has been obeyed."""
    if "--avx2" in sys.argv:
        # hwy::DisableTargets. Highway gives better instruction sets lower bits, and AVX2 bit 9.
        highway = ctypes.CDLL(ctypes.util.find_library("hwy"))
        highway["_ZN3hwy14DisableTargetsEl"](ctypes.c_int64((1 << 9) - 1))
    return [word for word in sys.argv[1:] if not word.startswith("--")]


def table(rows: dict[str, Callable[[int], str]], counts: tuple[int, ...], words: list[str]) -> None:
    chosen = [name for name in rows if all(word in name for word in words)]
    if chosen:
        heads = ["Work", f"{counts[0]} fibres", *(f"{count:,}" for count in counts[1:])]
        print("\n|", " | ".join(heads), "|\n|" + "---|" * len(heads))
    for name in chosen:
        print("|", " | ".join([name, *map(rows[name], counts)]), "|", flush=True)


def main() -> None:
    def calls(laws: Laws, shape: Shape, spatial: bool = False) -> Callable[[int], str]:
        return functools.partial(trial_and_commit, laws, shape, spatial)

    def script(laws: Laws, shape: Shape) -> Callable[[int], str]:
        return functools.partial(whole_script, laws, shape)

    words = read_words()
    print(f"\nOpenSees {ops.version()}, in {sys.prefix}")
    print("Flexura's time, OpenSees' and their ratio")
    headline = {
        "Trial and commit on a frame's strains, reinforced, ns": calls(concrete02, column),
        "Trial and commit on a frame's strains, all Steel02, ns": calls(steel02, i_section),
        "That frame's script with the drop-in, reinforced, s": script(concrete02, column),
        "That frame's script with the drop-in, all Steel02, s": script(steel02, i_section),
    }
    table(headline, (25, 200), words)
    others = {
        "Plane, Concrete04 and Steel01, ns": calls(concrete04, column),
        "Plane, Steel01, ns": calls(steel01, i_section),
        "Spatial, Concrete02 and Steel02, ns": calls(concrete02, column, True),
        "Spatial, Concrete04 and Steel01, ns": calls(concrete04, column, True),
        "Spatial, Steel02, ns": calls(steel02, i_section, True),
        "Spatial, Steel01, ns": calls(steel01, i_section, True),
    }
    table(others, (25, 200, 2000), words)


if __name__ == "__main__":
    main()
