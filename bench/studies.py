"""Ratios for sweeps, fits and Python, taken in one run. `./run bench-studies` calls this."""

import os
import subprocess
import tempfile
import time
import timeit
from pathlib import Path
from typing import Any

import flexura

ROOT = Path(__file__).parents[1]
BEAM = ROOT / "examples" / "composite-beam.toml"


def sweep(rows: int, threads: int) -> tuple[float, int]:
    """Seconds, and the most memory that it held, in kB."""
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as table:
        table.write("id,parts.slab.width\n")
        table.writelines(f"{i},{1000 + i % 1000}\n" for i in range(rows))
        table.flush()
        start = time.perf_counter()
        command = [ROOT / "build/bin/flexura", "sweep", BEAM, table.name, f"--threads={threads}"]
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
        most = 0
        # Its own high-water mark; getrusage would count the copy of Python that started it.
        while process.poll() is None:
            status = Path(f"/proc/{process.pid}/status").read_text()
            most = next(
                (int(s.split()[1]) for s in status.splitlines() if s.startswith("VmHWM")), most
            )
            time.sleep(0.02)
        assert process.returncode == os.EX_OK
        return time.perf_counter() - start, most


def python_over_cpp() -> float:
    section = flexura.load(BEAM)

    def curve() -> object:
        result = section.curve(steps=200, fibres=2000)
        return result.curvature, result.moment, result.ultimate.moment

    command = [str(ROOT / "build/bin/flexura_peers"), "curve", str(BEAM), "2000", "200"]
    cpp = float(subprocess.check_output(command, text=True).split()[0])
    return min(timeit.repeat(curve, number=1, repeat=3000)) / cpp


def fit_over_scipy() -> float:
    """SciPy's least squares on OpenSees' own Steel02, with our bounds and a near start."""
    import numpy as np
    import openseespy.opensees as ops
    from scipy.optimize import least_squares

    peaks = [0.0] + [way * size for size in (0.003, 0.006, 0.01, 0.015, 0.02) for way in (1, -1)]
    strains = np.interp(np.linspace(0, 10, 1501), range(11), peaks).tolist()

    def stresses(values: Any) -> Any:
        *knee, a1, a3 = map(float, values)
        ops.wipe()
        ops.uniaxialMaterial("Steel02", 1, *knee, a1, 1.0, a3, 1.0)
        ops.testUniaxialMaterial(1)
        return np.array([ops.setStrain(strain) or ops.getStress() for strain in strains])

    truth = [420, 2e5, 0.015, 18, 0.9, 0.2, 0.03, 0.03]
    measured = stresses(truth) + np.random.default_rng(1).normal(0, 5, len(strains))
    start = np.array([400, 1.9e5, 0.01, 15, 0.925, 0.15, 0.01, 0.01])
    bounds = ([0, 0, 0, 1, 0, 1e-3, 0, 0], [np.inf, np.inf, 0.9, 200, 0.999, 100, 3, 3])

    def theirs() -> object:
        return least_squares(
            lambda x: stresses(x) - measured, start, bounds=bounds, x_scale=start, ftol=1e-6
        )

    def ours() -> object:
        return flexura.fit((strains, measured), "steel02")

    slow, quick = (
        min(timeit.repeat(one, timer=time.process_time, number=1)) for one in (theirs, ours)
    )
    return slow / quick


if __name__ == "__main__":
    print(f"A curve from Python over the same from C++: {python_over_cpp():.2f}")
    print(f"A cyclic fit by SciPy and OpenSees over ours: {fit_over_scipy():.1f}")
    turns = [[sweep(30_000, threads)[0] for threads in (1, 2)] for _ in range(5)]
    one, two = map(min, zip(*turns, strict=True))
    print(f"Two threads over one: {one / two:.2f}, at {one / 0.03:.0f} µs a row on one")
    small, large = (sweep(rows, 2)[1] for rows in (10_000, 1_000_000))
    print(
        f"Memory for a million rows over ten thousand: {large / small:.2f}, at {large / 1e3:.0f} MB"
    )
