"""Writes down what OpenSees answers in one run of --verify, in a file for each model."""

from __future__ import annotations

import atexit
import enum
import functools
import os
import pickle
import time
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np

from ._native import native
from ._recordings import Recording

Arguments = tuple[Any, ...]

_QUERIES = {"nodeDisp", "nodeVel", "nodeAccel", "nodeReaction", "nodeResponse", "eigen"}
_QUERIES |= {"eleResponse", "eleForce", "basicForce", "basicDeformation", "basicStiffness"}
_QUERIES |= {"sectionForce", "sectionDeformation", "sectionStiffness", "sectionFlexibility"}
_QUERIES |= {"getTime", "getLoadFactor", "sensNodeDisp", "sensLambda", "sensSectionForce"}
# By its number in nodeResponse. The rest are forces.
_OF_NODES = {1: "disp", 2: "vel", 3: "accel", 4: "disp", 5: "disp"}
# These do not tell one model from another, and may name a file that differs from run to run.
_INCIDENTAL = {"recorder", "logFile", "printModel", "database", "remove"}
_READING_FILES = {"timeSeries", "pattern", "groundMotion"}
# The whole model is read after each of this many calls of analyze, then after every second one for
# as many again, and so on.
_CLOSE_SAMPLES = 100


class Role(enum.IntEnum):
    VALUES = enum.auto()
    STATUS = enum.auto()  # Of an analysis.
    OPENED = enum.auto()  # A recorder's file,
    READ = enum.auto()  # and the end of its values.


class Reading(NamedTuple):
    role: int
    source: str  # A command with its arguments, or a recorder's file.
    quantity: str  # The command or the word that names what the values are.
    values: Any  # One row, or a table.
    rounding: float  # The share of each value that was lost when it was written.
    digest: int  # Of the commands that have made the model so far.
    seconds: float  # Of processor time in OpenSees' commands so far.


def _text(name: str, arguments: Arguments) -> str:
    """The same in both runs, though the last digits of a number may differ."""
    shown = [f"{item:.6g}" if isinstance(item, float) else str(item) for item in arguments]
    return f"{name}({', '.join(shown)})"


def _content(argument: Any) -> Any:
    """A record may be in a temporary file, whose name says nothing."""
    if isinstance(argument, str) and os.path.isfile(argument):
        return zlib.crc32(Path(argument).read_bytes())
    return argument


def _last_word(arguments: Arguments) -> str:
    return next((item for item in reversed(arguments) if isinstance(item, str)), "value")


class Tracer:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._models = 0
        self._start()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._start_in_child)
        atexit.register(self._end, lambda: native.remove("recorders"))

    def _start(self) -> None:
        self._start_in_child()
        self._analyses = self._digest = 0

    def _start_in_child(self) -> None:
        self._file: IO[bytes] | None = None
        self._recordings: list[tuple[Any, Recording]] = []  # Each after its recorder's tag.
        self._seconds = 0.0

    def _write(
        self, role: Role, source: str, quantity: str = "", values: Any = 0, rounding: float = 0
    ) -> None:
        if self._file is None:
            self._models += 1
            path = self._folder / f"{os.getpid()}-{self._models}.trace"
            # Unbuffered, since a worker may be killed when its work is done. One may also outlive
            # the folder.
            self._file = open(path if self._folder.is_dir() else os.devnull, "wb", buffering=0)
        reading = (int(role), source, quantity, values, rounding, self._digest, self._seconds)
        self._file.write(pickle.dumps(reading))

    def _read_model(self) -> None:
        moved = [u for node in native.getNodeTags() for u in native.nodeDisp(node)]
        self._write(Role.VALUES, "the displacements of the nodes", "nodeDisp", np.array(moved))
        forces = []
        for element in native.getEleTags():
            if any(word in str(native.eleType(element)) for word in ("Beam", "Section", "Truss")):
                forces += native.eleForce(element)
        self._write(Role.VALUES, "the forces of the members", "eleForce", np.array(forces))
        self._write(Role.VALUES, "getTime()", "getTime", native.getTime())

    def _read_recordings(self, only: Arguments = ()) -> None:
        """Those of the recorders with these tags, or all."""
        closed = [pair for pair in self._recordings if not only or pair[0] in only]
        self._recordings = [pair for pair in self._recordings if pair not in closed]
        for _, recording in closed:
            if not os.path.isfile(recording.path):
                continue
            source = f"the file {os.path.basename(recording.path)}"
            quantity = _last_word(recording.arguments)
            for times, values in recording.blocks():
                self._write(Role.VALUES, source, "getTime", times, recording.rounding)
                self._write(Role.VALUES, source, quantity, values, recording.rounding)
            self._write(Role.READ, source)

    def _end(self, close_files: Callable[[], Any]) -> Any:
        if self._analyses:
            self._read_model()
        result = close_files()
        self._read_recordings()
        if self._file is not None:
            self._file.close()
        self._start()
        return result

    def _note(self, name: str, arguments: Arguments, result: Any) -> None:
        if name in _QUERIES:
            quantity = _last_word(arguments) if name == "eleResponse" else name
            if name == "nodeResponse":
                quantity = _OF_NODES.get(arguments[-1], "reaction")
            self._write(Role.VALUES, _text(name, arguments), quantity, result or 0.0)
        elif name not in _INCIDENTAL and not name.startswith("get"):
            given = tuple(map(_content, arguments)) if name in _READING_FILES else arguments
            self._digest = zlib.crc32(_text(name, given).encode(errors="replace"), self._digest)

        if name == "eigen":
            self._write(Role.STATUS, name)
        elif name in ("analyze", "responseSpectrumAnalysis"):
            self._write(Role.STATUS, name, values=result or 0)
            if self._analyses % (1 + self._analyses // _CLOSE_SAMPLES) == 0:
                self._read_model()
            self._analyses += 1
        elif name == "recorder" and (recording := Recording.of(arguments)):
            self._recordings.append((result, recording))
            self._write(Role.OPENED, f"the file {os.path.basename(recording.path)}")
        elif name == "remove" and arguments[0] in ("recorders", "recorder"):
            self._read_recordings(only=arguments[1:])

    def watch(self, name: str, command: Any) -> Any:
        if isinstance(command, type) or not callable(command):
            return command

        @functools.wraps(command)
        def traced(*arguments: Any) -> Any:
            if name == "wipe":
                return self._end(functools.partial(command, *arguments))
            start = time.thread_time()
            result = command(*arguments)
            self._seconds += time.thread_time() - start
            self._note(name, arguments, result)
            return result

        traced.__module__ = "flexura.opensees"  # Where pickle will look for it.
        return traced


def readings_in(path: Path) -> Iterator[Reading]:
    with open(path, "rb") as file:
        try:
            while True:
                yield Reading(*pickle.load(file))
        except (EOFError, pickle.UnpicklingError):
            return
