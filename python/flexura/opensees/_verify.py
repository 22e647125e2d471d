"""Runs a script with plain OpenSees and then with Flexura, and compares what OpenSees answered."""

from __future__ import annotations

import itertools
import os
import subprocess
import sys
from collections import Counter, deque
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _outcomes, _run
from ._differences import Differences
from ._trace import Reading, Role, readings_in

TOLERANCE = 1e-6
_SHOWN_CHARACTERS = 2000  # Of the output of a native run that fails.
_SHOWN_DOUBTS = 10

# The digest of a worker's model, or None for one of the script's own; and its number among those.
Key = tuple[int | None, int]


@dataclass
class Run:
    status: int
    models: dict[Key, Path]


@dataclass
class Comparison:
    values: int = 0
    converged: int = 0  # The analyses that did so in both runs.
    largest: float = 0
    where: str = ""
    seconds: list[float] = field(default_factory=lambda: [0.0, 0.0])
    unread: Counter[str] = field(default_factory=Counter)  # The files of recorders.
    other_commands: bool = False
    doubts: list[str] = field(default_factory=list)

    def add(self, model: int, traces: tuple[Path, Path], of_worker: bool) -> None:
        differences = Differences()
        seconds = [0.0, 0.0]
        calls = 0
        parting = None
        for pair in itertools.zip_longest(*map(readings_in, traces)):
            seconds = [one.seconds if one else old for one, old in zip(pair, seconds, strict=True)]
            analysis = any(one and one.role == Role.STATUS for one in pair)
            if parting:
                continue
            calls += analysis
            if None not in pair:
                parting = self._compare(pair[0], pair[1], differences)
            elif analysis or not of_worker:  # A worker may be stopped before its last readings.
                parting = "one run went on after the other had ended."
        if parting:
            self.doubts.append(f"In model {model} the runs parted at analysis {calls}: {parting}")
        self.seconds = [sum(both) for both in zip(self.seconds, seconds, strict=True)]
        self.values += differences.count
        share, source = differences.largest()
        if share > self.largest:
            self.largest, self.where = share, f", in {source} of model {model}"

    def _compare(self, native: Reading, ours: Reading, differences: Differences) -> str | None:
        """Says why, if the two runs have stopped doing the same."""
        if native.role != ours.role or (
            native.role == Role.VALUES and not differences.add(native, ours)
        ):
            return f"{native.source} has no counterpart with Flexura."
        if native.role == Role.STATUS and native.values != ours.values:
            return (
                f"it gave {native.values} in plain OpenSees, and {ours.values} with Flexura. "
                "Rounding can do that where an analysis hardly converges."
            )
        self.other_commands |= native.digest != ours.digest
        self.converged += native.role == Role.STATUS and native.values == 0
        if native.role in (Role.OPENED, Role.READ):
            self.unread[native.source] += 1 if native.role == Role.OPENED else -1
        return None


def _models_in(folder: Path, process: int) -> dict[Key, Path]:
    """The script's own models pair off in order. Workers take theirs in any order."""
    numbered = {tuple(map(int, path.stem.split("-"))): path for path in folder.glob("*.trace")}
    models: dict[Key, Path] = {}
    counts: Counter[int | None] = Counter()
    for (owner, _), path in sorted(numbered.items()):
        analyses = (one for one in readings_in(path) if one.role == Role.STATUS)
        last = None if owner == process else deque(analyses, maxlen=1)
        if last is None or last:
            digest = last[0].digest if last else None
            counts[digest] += 1
            models[digest, counts[digest]] = path
    return models


def _launch(way: str, line: list[str], folder: Path, **streams: Any) -> Run:
    folder.mkdir()
    variables = os.environ | {_run.FOLDER_VARIABLE: str(folder), _run.WAY_VARIABLE: way}
    # So that sets of strings come in the same order in both runs.
    variables.setdefault("PYTHONHASHSEED", "0")
    flags = sys.orig_argv[1 : sys.orig_argv.index("-m")] if "-m" in sys.orig_argv else []
    command = [sys.executable, *flags, "-m", "flexura.opensees", "--", *line]
    with subprocess.Popen(command, env=variables, stdin=subprocess.DEVNULL, **streams) as process:
        return Run(process.wait(), _models_in(folder, process.pid))


def _compare(native: Run, ours: Run) -> Comparison:
    found = Comparison()
    for number, (key, path) in enumerate(native.models.items(), 1):
        if key in ours.models:
            found.add(number, (path, ours.models[key]), of_worker=key[0] is not None)
    if native.status != 0 or ours.status != 0:
        found.doubts.append(
            f"The script ended with status {native.status} in plain OpenSees, and {ours.status} "
            "with Flexura. It must be able to run twice in one folder, with no keyboard."
        )
    if alone := len(native.models.keys() ^ ours.models.keys()):
        found.doubts.append(f"{alone} of the models were analysed in only one of the runs.")
    if (unread := sorted(+found.unread)) and not found.doubts:
        found.doubts.append(
            f"The recorder of {unread[0]} was not compared. Its file must still be there at the "
            "next wipe, and a worker must end with a wipe."
        )
    if found.converged == 0:
        found.doubts.append("The script ran no analysis that converged.")
    return found


def _report(found: Comparison, replaced_any: bool, tolerance: float) -> int:
    if found.values:
        largest = f"{found.largest:.1e}{found.where}"
        print(f"The largest difference in {found.values:,} values is {largest}.")
    theirs, own = found.seconds
    if found.converged and own > 0:
        print(
            f"OpenSees' commands took {theirs:.3g} s alone and {own:.3g} s with Flexura, a gain of "
            f"{theirs / own:.2f} times."
        )
    if found.largest > tolerance:
        hint = " The script gave other commands the second time. If it is random, give it a seed."
        found.doubts.insert(0, f"That is more than {tolerance:g}." + hint * found.other_commands)
    if found.doubts:
        print("Not verified.", "\n".join(found.doubts[:_SHOWN_DOUBTS]))
        return 1
    if not replaced_any:
        print("The runs agree, but no section was replaced, so both were plain OpenSees.")
    else:
        print("The runs agree.")
    return 0


def verify(line: list[str], folder: Path, tolerance: float) -> int:
    """Prints the verdict, and gives the launcher's exit status."""
    print("Flexura: running the script with plain OpenSees first.", file=sys.stderr, flush=True)
    output = folder / "native.txt"
    with open(output, "wb") as file:
        native = _launch(_run.NATIVE, line, folder / _run.NATIVE, stdout=file, stderr=file)
    ours = _launch(_run.FLEXURA, line, folder / _run.FLEXURA)
    if native.status not in (0, ours.status):
        print(output.read_text(errors="replace")[-_SHOWN_CHARACTERS:], file=sys.stderr)
    fates = {outcome.fate for outcome in _outcomes.reported(folder / _run.FLEXURA)}
    return _report(_compare(native, ours), bool(fates - {_outcomes.Fate.NATIVE}), tolerance)
