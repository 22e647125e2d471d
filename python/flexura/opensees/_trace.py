"""Writes down what OpenSees answers in one run of --verify, in a file for each model."""

from __future__ import annotations

import atexit
import functools
import os
import pickle
import time
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np

from ._native import native

Arguments = tuple[Any, ...]

# A difference is measured against the largest value of its kind. These commands, and words of
# recorders, share a kind, so that a value that is only rounding is not measured against itself.
_KINDS = dict.fromkeys(("nodeDisp", "disp", "incrDisp"), "displacement")
_KINDS |= dict.fromkeys(("nodeReaction", "reaction", "eleForce", "basicForce"), "force")
_KINDS |= dict.fromkeys(("sectionForce", "force", "forces", "globalForce", "localForce"), "force")
_KINDS |= dict.fromkeys(("getTime", "getLoadFactor"), "time or load factor")
_KINDS |= dict.fromkeys(("nodeVel", "vel"), "velocity")
_KINDS |= dict.fromkeys(("nodeAccel", "accel"), "acceleration")
_QUERIES = {"nodeDisp", "nodeVel", "nodeAccel", "nodeReaction", "nodeResponse", "eigen"}
_QUERIES |= {"eleResponse", "eleForce", "basicForce", "basicDeformation", "basicStiffness"}
_QUERIES |= {"sectionForce", "sectionDeformation", "sectionStiffness", "sectionFlexibility"}
_QUERIES |= {"getTime", "getLoadFactor", "sensNodeDisp", "sensLambda", "sensSectionForce"}
# These tell one model from another.
_DEFINING = {"node", "mass", "fix", "element", "uniaxialMaterial", "section", "patch", "layer"}
_DEFINING |= {"fiber", "timeSeries", "pattern", "load", "eleLoad", "sp", "rayleigh"}
_DEFINING |= {"groundMotion", "updateParameter", "setParameter"}
_TEXT_FILES = ("-file", "-fileCSV", "-xml")
_MOST_BYTES = 20_000_000  # Of a recorder's file, that are compared.
# The whole model is read after each of this many calls of analyze, then after every second one for
# as many again, and so on.
_CLOSE_SAMPLES = 100


class Reading(NamedTuple):
    source: str  # A command with its arguments, or a recorder's file.
    kind: str | None  # None for the status of an analysis.
    values: Any
    rounding: float  # The share of each value that was lost when it was printed.
    digest: int  # Of the commands that have defined the model so far.
    seconds: float  # Of processor time in OpenSees' commands so far.


def _text(name: str, arguments: Arguments) -> str:
    """The same in both runs, though the last digits of a number, or a temporary folder, differ."""
    shown = [
        f"{item:.6g}" if isinstance(item, float) else os.path.basename(str(item))
        for item in arguments
    ]
    return f"{name}({', '.join(shown)})"


def _kind(name: str, arguments: Arguments) -> str:
    words = [item for item in arguments if isinstance(item, str)]
    word = words[-1] if words and name in ("eleResponse", "recorder") else name
    return _KINDS.get(word, word)


def _after(arguments: Arguments, *flags: str) -> Any:
    pairs = zip(arguments, arguments[1:], strict=False)
    return next((value for flag, value in pairs if isinstance(flag, str) and flag in flags), None)


def _table_in(path: str) -> Any:
    """The rows of numbers that are as long as the first."""
    rows: list[list[float]] = []
    with open(path, encoding="latin-1") as file:
        for line in file.readlines(_MOST_BYTES):
            try:
                row = [float(word) for word in line.replace(",", " ").split()]
            except ValueError:
                continue
            if row and (not rows or len(row) == len(rows[0])):
                rows.append(row)
    return np.array(rows, ndmin=2)


class Tracer:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._models = 0
        self._start()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._start_in_child)
        atexit.register(self._end, lambda: native.remove("recorders"))

    def _start(self) -> None:
        self._file: IO[bytes] | None = None
        self._recorders: list[tuple[str, Arguments]] = []
        self._analyses = self._digest = 0
        self._seconds = 0.0

    def _start_in_child(self) -> None:
        self._file, self._recorders, self._seconds = None, [], 0.0

    def _write(self, source: str, kind: str | None, values: Any, rounding: float = 0) -> None:
        if self._file is None:
            self._models += 1
            # Unbuffered, since a worker may be killed when its work is done.
            self._file = open(self._folder / f"{os.getpid()}-{self._models}.trace", "wb", 0)
        reading = (source, kind, values, rounding, self._digest, self._seconds)
        self._file.write(pickle.dumps(reading))

    def _read_model(self) -> None:
        moved = [u for node in native.getNodeTags() for u in native.nodeDisp(node)]
        self._write("the displacements of the nodes", _KINDS["nodeDisp"], np.array(moved))
        forces = []
        for element in native.getEleTags():
            if any(word in str(native.eleType(element)) for word in ("Beam", "Section", "Truss")):
                forces += native.eleForce(element)
        self._write("the forces of the members", _KINDS["eleForce"], np.array(forces))
        self._write("getTime()", _KINDS["getTime"], native.getTime())

    def _read_recorders(self) -> None:
        for path, arguments in self._recorders:
            if not os.path.isfile(path):
                continue
            table = _table_in(path)
            source = f"the file {os.path.basename(path)}"
            rounding = 10.0 ** (1 - int(_after(arguments, "-precision") or 6))
            if "-time" in arguments and table.size:
                self._write(source, _KINDS["getTime"], table[:, 0], rounding)
                table = table[:, 1:]
            self._write(source, _kind("recorder", arguments), table, rounding)
        self._recorders = []

    def _end(self, close_files: Callable[[], Any]) -> Any:
        if self._analyses:
            self._read_model()
        result = close_files()
        self._read_recorders()
        if self._file is not None:
            self._file.close()
        self._start()
        return result

    def _note(self, name: str, arguments: Arguments, result: Any) -> None:
        if name in _QUERIES:
            self._write(_text(name, arguments), _kind(name, arguments), result or 0.0)
        elif name in _DEFINING:
            self._digest = zlib.crc32(_text(name, arguments).encode(), self._digest)
        elif name in ("analyze", "responseSpectrumAnalysis"):
            self._write(name, None, result)
            if self._analyses % (1 + self._analyses // _CLOSE_SAMPLES) == 0:
                self._read_model()
            self._analyses += 1
        elif name == "recorder" and (path := _after(arguments, *_TEXT_FILES)):
            self._recorders.append((os.path.abspath(path), arguments))
        elif name == "remove" and arguments == ("recorders",):
            self._read_recorders()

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


def readings_in(path: Path) -> list[Reading]:
    readings = []
    with open(path, "rb") as file:
        try:
            while True:
                readings.append(Reading(*pickle.load(file)))
        except (EOFError, pickle.UnpicklingError):
            return readings
