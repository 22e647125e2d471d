"""The commands that made the model, from which read_frame makes a frame."""

from __future__ import annotations

import os
import pickle
import time
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ._native import native

# These may name a file from the working folder.
_OPEN_FILES = {"recorder", "timeSeries", "pattern", "groundMotion", "database"}
# These choose how to solve. A loop often gives them again, unchanged, before every step.
_SETTINGS = {"integrator", "test", "algorithm", "analysis", "system", "numberer", "constraints"}
# Until the first analysis, there are only as many of these as the model has parts.
_PARTS = {"node", "mass", "fix", "equalDOF", "rigidDiaphragm", "element", "geomTransf", "load"}
_PARTS |= {"eleLoad", "uniaxialMaterial", "section", "patch", "layer", "fiber", "beamIntegration"}
#: At this many other entries, the log is given up.
MOST_STEPS = 100_000
# They are compressed this many at a time, to about 20 bytes each.
_BATCH = 1000


class Progress(NamedTuple):
    """How far an analysis has come."""

    time: float
    #: The displacement that DisplacementControl controls, if that was the last integrator.
    pushed: float


@dataclass(frozen=True)
class Entry:
    name: str
    arguments: tuple[Any, ...]
    folder: str | None = None
    clock: float = 0  # When it was run, if it may have read a file.
    times: int = 1
    # The rest are for analyze alone.
    before: Progress = Progress(0, 0)
    after: Progress = Progress(0, 0)
    failed: bool = False


def _entry_of(row: Sequence[Any]) -> Entry:
    if row[0] != "analyze":
        return Entry(*row)
    name, arguments, before, after, failed, times = row
    return Entry(name, arguments, None, 0, times, Progress(*before), Progress(*after), failed)


class Log:
    """It holds plain rows, since a script may give millions of commands and never read a frame."""

    def __init__(self) -> None:
        self._packed: list[bytes] = []
        self._latest: list[Any] = []
        #: Whether there were too many to keep, so that there are now none.
        self.given_up = False
        self._steps = 0
        self._analysed = False
        self._settings: dict[str, tuple[Any, ...]] = {}  # Those since any other command.
        self._controlled: tuple[int, int] | None = None  # A node and its freedom.

    def entries(self) -> list[Entry]:
        batches = [pickle.loads(zlib.decompress(packed)) for packed in self._packed]
        return [_entry_of(row) for batch in [*batches, self._latest] for row in batch]

    def progress(self) -> tuple[float, float]:
        return native.getTime(), native.nodeDisp(*self._controlled) if self._controlled else 0.0

    def add(self, name: str, arguments: tuple[Any, ...]) -> None:
        if self.given_up:
            return
        if name not in _SETTINGS:
            self._settings.clear()
        elif self._settings.get(name) == arguments:
            return
        else:
            self._settings[name] = arguments

        if name == "timeSeries":  # The script may use its list of values again.
            arguments = tuple(list(item) if isinstance(item, list) else item for item in arguments)
        elif name == "integrator" and arguments[0] == "DisplacementControl":
            self._controlled = (int(arguments[1]), int(arguments[2]))
        elif name == "integrator" or (name == "remove" and self._is_controlled(arguments)):
            self._controlled = None
        if name in _OPEN_FILES:
            self._append((name, arguments, os.getcwd(), time.time()))
        else:
            self._append((name, arguments))

    def _is_controlled(self, removed: tuple[Any, ...]) -> bool:
        return self._controlled is not None and removed == ("node", self._controlled[0])

    def add_analysis(
        self, arguments: tuple[Any, ...], before: tuple[float, float], failed: bool
    ) -> None:
        """A loop of single steps takes one entry."""
        self._analysed = True
        if self._latest and self._latest[-1][0] == "analyze" and not failed:
            _, earlier_arguments, start, end, had_failed, times = self._latest[-1]
            if earlier_arguments == arguments and end == before and not had_failed:
                self._latest[-1] = ("analyze", arguments, start, self.progress(), False, times + 1)
                return
        self._append(("analyze", arguments, before, self.progress(), failed, 1))

    def _append(self, row: tuple[Any, ...]) -> None:
        if self._analysed or row[0] not in _PARTS:
            self._steps += 1
            if self._steps % _BATCH == 0:
                self._pack()
        if not self.given_up:
            self._latest.append(row)

    def _pack(self) -> None:
        rows, self._latest = self._latest, []
        try:
            self._packed.append(zlib.compress(pickle.dumps(rows), level=1))
        except (pickle.PicklingError, TypeError, AttributeError):  # OpenSees passed over an object.
            self.given_up = True
        if self.given_up or self._steps >= MOST_STEPS:
            self._packed, self.given_up = [], True
