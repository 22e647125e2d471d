"""Runs a script with plain OpenSees and then with Flexura, and compares what OpenSees answered."""

from __future__ import annotations

import os
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from . import _run
from ._trace import Reading, readings_in

TOLERANCE = 1e-6
_SHOWN_CHARACTERS = 2000  # Of the output of a native run that fails.


@dataclass
class Run:
    status: int
    #: The trace of each model, by a key that is the same in the other run.
    models: dict[tuple[Any, ...], Path]


@dataclass
class Comparison:
    values: int = 0
    analyses: int = 0
    largest: float = 0
    where: str = ""
    seconds: list[float] = field(default_factory=lambda: [0.0, 0.0])
    doubts: list[str] = field(default_factory=list)

    def add(self, model: int, native: list[Reading], ours: list[Reading]) -> None:
        for i, readings in enumerate((native, ours)):
            self.seconds[i] += readings[-1].seconds if readings else 0
        series: dict[tuple[Any, ...], list[tuple[Any, Any]]] = defaultdict(list)
        for a, b in self._in_step(model, native, ours):
            series[a.source, a.kind, a.rounding, np.shape(a.values)].append((a.values, b.values))
        sizes: dict[str, float] = defaultdict(float)
        gaps = []
        for (source, kind, rounding, _), pairs in series.items():
            expected, found = np.array(pairs, dtype=float).swapaxes(0, 1)
            self.values += expected.size
            size = np.abs(expected[np.isfinite(expected)]).max(initial=0)
            sizes[kind] = max(sizes[kind], size)
            gaps.append((_gap(expected, found, rounding), source, kind))
        for gap, source, kind in gaps:
            share = gap / sizes[kind] if sizes[kind] else np.inf if gap else 0
            if share > self.largest:
                self.largest = share
                self.where = f" of the largest {kind}, in {source} of model {model}"

    def _in_step(
        self, model: int, native: list[Reading], ours: list[Reading]
    ) -> list[tuple[Reading, Reading]]:
        """The pairs of results, for as long as the two runs do the same."""
        pairs = []
        calls = 0
        # A worker may be stopped before its last readings, but not before an analysis.
        counts = {sum(reading.kind is None for reading in run) for run in (native, ours)}
        parting = "one run went on after the other had ended" if len(counts) > 1 else None
        for a, b in zip(native, ours, strict=False):
            calls += a.kind is None
            if a.kind is None and b.kind is None and a.values != b.values:
                parting = f"it gave {a.values} in plain OpenSees, and {b.values} with Flexura"
                break
            if a.kind != b.kind or np.shape(a.values) != np.shape(b.values):
                parting = f"{a.source} has no counterpart with Flexura"
                break
            if a.kind is not None:
                pairs.append((a, b))
        self.analyses += calls
        if parting:
            self.doubts.append(
                f"In model {model} the runs parted at call {calls} of analyze: {parting}. Rounding "
                "can do that where an analysis hardly converges. Nothing after it is compared."
            )
        return pairs


def _gap(expected: Any, found: Any, rounding: float) -> float:
    same = (expected == found) | (np.isnan(expected) & np.isnan(found))
    with np.errstate(invalid="ignore"):
        gaps = np.abs(expected - found) - rounding * np.abs(expected)
    return float(np.nan_to_num(gaps[~same], nan=np.inf, posinf=np.inf).max(initial=0))


def _models_in(folder: Path, process: int) -> dict[tuple[Any, ...], Path]:
    """The script's own models pair off in order. Workers take theirs in any order."""
    numbered = {tuple(map(int, path.stem.split("-"))): path for path in folder.glob("*.trace")}
    models: dict[tuple[Any, ...], Path] = {}
    counts: dict[int | None, int] = defaultdict(int)
    for (owner, _), path in sorted(numbered.items()):
        last = [] if owner == process else readings_in(path)[-1:]
        digest = last[0].digest if last else None
        counts[digest] += 1
        models[digest, counts[digest]] = path
    return models


def _launch(way: str, line: list[str], folder: Path, **streams: Any) -> Run:
    folder.mkdir()
    variables = os.environ | {_run.FOLDER_VARIABLE: str(folder), _run.WAY_VARIABLE: way}
    # So that sets of strings come in the same order in both runs.
    variables.setdefault("PYTHONHASHSEED", "0")
    command = [sys.executable, "-m", "flexura.opensees", *line]
    with subprocess.Popen(command, env=variables, **streams) as process:
        return Run(process.wait(), _models_in(folder, process.pid))


def _compare(native: Run, ours: Run) -> Comparison:
    comparison = Comparison()
    other_commands = False
    for number, (key, path) in enumerate(native.models.items(), 1):
        if key in ours.models:
            a, b = readings_in(path), readings_in(ours.models[key])
            comparison.add(number, a, b)
            other_commands |= bool(a and b and a[-1].digest != b[-1].digest)
    if ours.status != native.status:
        comparison.doubts.append(
            f"The script ended with status {native.status} in plain OpenSees, and {ours.status} "
            "with Flexura. It must be able to run twice in one folder."
        )
    elif native.status != 0:
        comparison.doubts.append(f"The script ended with status {native.status} in both runs.")
    if alone := len(native.models.keys() ^ ours.models.keys()):
        comparison.doubts.append(f"{alone} of the models were built in only one of the runs.")
    if comparison.analyses == 0:
        comparison.doubts.append("The script ran no analysis that could be compared.")
    if other_commands and comparison.largest > TOLERANCE:
        print("The script built other models the second time. If it is random, give it a seed.")
    return comparison


def verify(line: list[str], folder: str, tolerance: float) -> int:
    """Prints the verdict, and gives the launcher's exit status."""
    print("Flexura: running the script with plain OpenSees first.", file=sys.stderr, flush=True)
    output = Path(folder, "native.txt")
    with open(output, "wb") as file:
        streams = {"stdin": subprocess.DEVNULL, "stdout": file, "stderr": file}
        native = _launch(_run.NATIVE, line, Path(folder, _run.NATIVE), **streams)
    ours = _launch(_run.FLEXURA, line, Path(folder, _run.FLEXURA), stdin=subprocess.DEVNULL)
    if native.status not in (0, ours.status):
        print(output.read_text(errors="replace")[-_SHOWN_CHARACTERS:], file=sys.stderr)

    found = _compare(native, ours)
    if found.values:
        print(
            f"The largest difference in {found.values:,} values is "
            f"{found.largest:.1e}{found.where}."
        )
    theirs, own = found.seconds
    if found.analyses and own > 0:
        print(
            f"OpenSees' commands took {theirs:.3g} s alone and {own:.3g} s with Flexura, a gain of "
            f"{theirs / own:.2f} times."
        )
    if found.largest > tolerance:
        found.doubts.insert(0, f"The difference is more than {tolerance:g}.")
    print("Not verified. " + "\n".join(found.doubts[:10]) if found.doubts else "The runs agree.")
    return 1 if found.doubts else 0
