"""A frame of members, and the result of analysing it. docs/frames.md is the guide."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _core
from ._errors import NoSolution, checked, expecting, warn
from ._ida import Ida, ida_options
from ._result import Array, Path, Record, Result, write
from ._section import Section
from ._toml import case_text


class FrameResult(Result):
    """What `flexura frame --json` prints. Each history is an array, from rest and for each step.

    >>> result.nodes["2"].x
    >>> result.members["1-2"].greatest.mx
    """

    title: str
    status: str  # completed, limit, drop, collapse, mechanism or no-convergence.
    failure: Record | None  # The message that says why, for the last three.
    spatial: bool
    up: str
    held_share: float
    periods: Array
    modes: list[Record]
    damping: Record  # In an earthquake.
    first_yield: Record | None
    first_limit: Record | None
    storeys: Record  # Its columns are arrays, from the lowest storey.
    time: Array
    load_factor: Array  # In a pushover,
    displacement: Array  # as is this.
    base_shear: Record
    drift: Array
    nodes: Record  # The histories of those in [output], by name.
    displacements: Record  # Of every node, at the last step.
    reactions: Record
    members: Record

    _tables = ("storeys",)

    def _main_table(self) -> Record:
        return Record()

    def _find(self, key: str) -> Any:
        value = super()._find(key)
        if key == "storeys" and not value:
            names = ("bottom", "top", "greatest_drift", "last_drift")
            return Record({name: np.empty(0) for name in names})
        if key in ("periods", "time", "load_factor", "displacement", "drift"):
            return np.asarray(value, dtype=float)  # Even if it is empty.
        return value

    def __getitem__(self, key: str) -> Any:
        try:
            return self._find(key)
        except AttributeError:
            raise KeyError(key) from None


def _case_of(section: Section) -> dict[str, Any]:
    """Its tables, with any table of profiles where it can be found from any folder."""
    case = section.to_dict()
    home = os.path.dirname(section._model.name)
    _move_profiles(case, lambda path: os.path.abspath(os.path.join(home, path)))
    return case


def _with_cases(entry: Any) -> Any:
    if isinstance(entry, Section):
        return {"case": _case_of(entry)}
    if isinstance(entry, Mapping) and isinstance(entry.get("case"), Section):
        return {**entry, "case": _case_of(entry["case"])}
    return entry


def _move_profiles(case: dict[str, Any], move: Callable[[str], str]) -> None:
    for part in case.get("parts", ()):
        if isinstance(part.get("table"), str):
            part["table"] = move(part["table"])


def _move_paths(document: dict[str, Any], move: Callable[[str], str]) -> None:
    def moved(value: Any) -> Any:
        if isinstance(value, dict):
            paths = ("x", "y", "z", "record")
            return {key: moved(item) if key in paths else item for key, item in value.items()}
        if isinstance(value, list):
            return [moved(item) for item in value]
        return move(value) if isinstance(value, str) else value

    sections = document.get("sections", {})
    for name, entry in sections.items():
        if isinstance(entry, str):
            sections[name] = move(entry)
        elif isinstance(entry.get("case"), str):
            entry["case"] = move(entry["case"])
        elif "case" in entry:
            _move_profiles(entry["case"], move)
    for table, key in (("earthquake", "record"), ("ida", "records")):
        if key in document.get(table, {}):
            document[table][key] = moved(document[table][key])


def _absolute(path: Path) -> str:
    with expecting("a file or a folder is named by text or a path"):
        return os.path.abspath(os.fsdecode(path))


class Frame:
    """An immutable frame. It is checked, and the files that it names are read, when it is run.

    A frame pickles with the paths of those files, and not with their contents.

    Args:
        document: The tables of a frame file, as dicts and lists. A `Section` may stand in place of
            the path of a case.
        folder: From which its paths are measured; by default, the working folder.
    """

    def __init__(self, document: Mapping[str, Any], folder: Path | None = None) -> None:
        with expecting('a frame is a dict of its tables, such as {"nodes": {1: [0, 0], ...}, ...}'):
            tree = {"format": 1, **document}
            if isinstance(tree.get("sections"), Mapping):
                tree["sections"] = {k: _with_cases(v) for k, v in tree["sections"].items()}
        self.__setstate__((tree, "frame", _absolute("." if folder is None else folder)))

    def __getstate__(self) -> tuple[dict[str, Any], str, str]:
        return self.document, self._name, self._folder

    def __setstate__(self, state: tuple[dict[str, Any], str, str]) -> None:
        self._model = _core.build_frame(*state)
        _, self._name, self._folder = state

    def __repr__(self) -> str:
        return f"<flexura.Frame {self.document.get('title', self._name)!r}>"

    @property
    def document(self) -> dict[str, Any]:
        """A copy of its tables; Frame(frame.document, frame.folder) is the same frame."""
        return self._model.tree()

    @property
    def folder(self) -> str:
        """From which its paths are measured."""
        return self._folder

    def save(self, path: Path) -> None:
        """Writes the frame file.

        Args:
            path: The file to write. The files that the frame names are found from there.
        """
        home = os.path.dirname(_absolute(path))
        document = self.document
        with expecting("the frame's tables are not those of a frame file"):
            _move_paths(
                document, lambda old: os.path.relpath(os.path.join(self._folder, old), home)
            )
            text = case_text(document)
        write(path, text)

    def run(self, *, check: bool = True, **options: Any) -> FrameResult:
        """Applies the held loads, finds the periods, and runs any pushover or earthquake.

        It releases the GIL, and Ctrl-C stops it.

        Args:
            check: Whether a collapse, a mechanism or a failure to converge raises NoSolution, whose
                `result` holds what was solved. If not, see the result's `status`.
            units: "us", for the summary, the plot and the CSV.
        """
        solved = checked(self._model.run(options))
        if solved.has_rows():
            raise _core.InputError("this frame has many records to run; call frame.ida()")
        result = FrameResult(solved)
        if check and (why := solved.stopped()):
            error = NoSolution(f"{result.status}: {why}")
            error.result = result
            raise error
        return result

    def ida(self, records: Any = None, **options: Any) -> Ida:
        """Runs many records at many intensities, one run to a thread. Each option replaces that
        of the frame's [ida]. However a run ends, it is a row and no error.

        Args:
            records: Paths from the working folder, which may have wildcards; pairs of them; or
                dicts such as {"name": "pulse", "values": [...], "time_step": 0.02, "unit": "g"}.
            scales, sa, pga: The levels, as factors or in g; give one of these.
            period, free_vibration, time_step, unit, column, substeps: As in [ida].
            threads: By default, one for each core.
            shard: Such as "2/8", to solve only that block of the runs.
            join: The results of all the shards, or the paths of their tables, to sum up.
            units: "us", for the summary and the CSV.
        """
        solved = checked(self._model.run(ida_options({"records": records, **options})))
        warn(solved.conclude())
        return Ida(solved)


def load_frame(path: Path) -> Frame:
    """Reads a frame file.

    Args:
        path: The file.
    """
    frame = Frame.__new__(Frame)
    frame._folder = os.path.dirname(_absolute(path))
    frame._name = os.fsdecode(path)
    frame._model = _core.load_frame(frame._name, frame._folder)
    return frame
