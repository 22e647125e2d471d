"""The commands that made the model, so that it can be made again, natively or as a frame.

OpenSees may ask a section for what Flexura cannot give, such as a parameter, long after the
elements have their copies. The only way to the right answer is then to start again.
"""

from __future__ import annotations

import os
import time
from dataclasses import dataclass
from typing import Any, NamedTuple

from ._native import native

# These may name a file from the working folder.
_OPEN_FILES = {"recorder", "timeSeries", "pattern", "groundMotion", "database"}
# Displacements that differ by less than this share of the largest are the same.
_SAME_MOTION = 1e-4


class Progress(NamedTuple):
    """How far an analysis has come."""

    time: float
    #: The displacement that DisplacementControl controls, if that was the last integrator.
    pushed: float


@dataclass(slots=True)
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


@dataclass(frozen=True)
class Snapshot:
    """Enough of the model to see whether it has been made again."""

    nodes: list[int]
    elements: list[int]
    motion: list[float]

    @classmethod
    def take(cls) -> Snapshot:
        nodes = native.getNodeTags()
        return cls(nodes, native.getEleTags(), [u for n in nodes for u in native.nodeDisp(n)])

    def same_mesh(self, other: Snapshot) -> bool:
        return (self.nodes, self.elements) == (other.nodes, other.elements)

    def same_motion(self, other: Snapshot) -> bool:
        allowed = _SAME_MOTION * max(map(abs, self.motion), default=0)
        return all(abs(a - b) <= allowed for a, b in zip(self.motion, other.motion, strict=True))


class Log:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self._controlled: tuple[int, int] | None = None  # A node and its freedom.

    def progress(self) -> Progress:
        pushed = native.nodeDisp(*self._controlled) if self._controlled else 0.0
        return Progress(native.getTime(), pushed)

    def add(self, name: str, arguments: tuple[Any, ...]) -> None:
        if name == "timeSeries":  # The script may use its list of values again.
            arguments = tuple(list(item) if isinstance(item, list) else item for item in arguments)
        elif name == "integrator" and arguments[0] == "DisplacementControl":
            self._controlled = (int(arguments[1]), int(arguments[2]))
        elif name == "integrator" or (name == "remove" and self._is_controlled(arguments)):
            self._controlled = None
        if name in _OPEN_FILES:
            self.entries.append(Entry(name, arguments, os.getcwd(), time.time()))
        else:
            self.entries.append(Entry(name, arguments))

    def _is_controlled(self, removed: tuple[Any, ...]) -> bool:
        return self._controlled is not None and removed == ("node", self._controlled[0])

    def add_analysis(self, arguments: tuple[Any, ...], before: Progress, failed: bool) -> None:
        """A loop of single steps takes one entry."""
        last = self.entries[-1] if self.entries else None
        repeats = last and (last.name, last.arguments, last.after) == ("analyze", arguments, before)
        if last and repeats and not (failed or last.failed):
            last.times += 1
            last.after = self.progress()
        else:
            entry = Entry("analyze", arguments, before=before, after=self.progress(), failed=failed)
            self.entries.append(entry)

    def appends_to_a_file(self) -> bool:
        return any(e.name == "recorder" and "-fileAdd" in e.arguments for e in self.entries)

    def replay(self) -> None:
        """Wipes the model and makes it again. Recorders write their files afresh."""
        native.wipe()
        here = os.getcwd()
        try:
            for entry in self.entries:
                if entry.folder is not None:
                    os.chdir(entry.folder)
                for _ in range(entry.times):
                    getattr(native, entry.name)(*entry.arguments)
        finally:
            os.chdir(here)
