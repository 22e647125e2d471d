"""A section, and the analyses of it."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _results, _tables
from ._errors import checked, warn
from ._outlines import from_shapely
from ._results import Path, Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Measurements = Path | tuple[ArrayLike, ArrayLike]


def _parts_of(part: Mapping[str, Any]) -> list[dict[str, Any]]:
    keys = dict(part)
    if hasattr(keys.get("shape"), "geom_type"):
        return from_shapely(keys.pop("shape"), keys.pop("material", None), **keys)
    return [keys]


def _listed(values: Iterable[Any]) -> str:
    """The values of a grid as the program takes them. Text, such as "1:2:5", is that already."""
    if isinstance(values, str):
        return values
    cells = (str(np.asarray(value).tolist()).replace('"', '""') for value in values)
    return ",".join(f'"{cell}"' for cell in cells)


def _fit(data: Measurements, model: _core.Model | None, options: dict[str, Any]) -> _core.Solved:
    if isinstance(data, str | os.PathLike):
        return _core.fit(os.fspath(data), [], [], model, options)
    x, y = (np.asarray(column, dtype=float).ravel().tolist() for column in data)
    return _core.fit("", x, y, model, options)


class Section:
    """An immutable case. Its arguments are the tables of a case file, as dicts and lists.

    A part's `shape` may be Shapely geometry. Other tables, such as `curve`, are keywords too.
    Each analysis takes its command's flags as keywords, and releases the GIL while it runs. Bad
    input raises InputError, and valid input with no solution raises NoSolution.
    """

    def __init__(
        self,
        *,
        materials: Mapping[str, Mapping[str, Any]],
        parts: Iterable[Mapping[str, Any]],
        bars: Iterable[Mapping[str, Any]] = (),
        **tables: Any,
    ) -> None:
        tree = {
            "format": 1,
            "materials": {name: dict(keys) for name, keys in materials.items()},
            "parts": [one for part in parts for one in _parts_of(part)],
            "bars": [dict(group) for group in bars],
        }
        self._model = _core.build(tree | tables, "section")
        warn(self._model.warnings())

    @classmethod
    def _of(cls, model: _core.Model) -> Section:
        section = cls.__new__(cls)
        section._model = model
        warn(model.warnings(), stacklevel=4)
        return section

    def __getstate__(self) -> tuple[dict[str, Any], str]:
        return self._model.tree(), self._model.name

    def __setstate__(self, state: tuple[dict[str, Any], str]) -> None:
        self._model = _core.build(*state)

    def __repr__(self) -> str:
        return f"<flexura.Section {self.to_dict().get('title', self._model.name)!r}>"

    def _repr_svg_(self) -> str:
        return self._model.svg()

    def to_dict(self) -> dict[str, Any]:
        """The case's tables; Section(**section.to_dict()) is the same section."""
        return self._model.tree()

    def replace(self, changes: Mapping[str, Any]) -> Section:
        """A new section with values changed by path, such as {"parts.slab.width": 1800}."""
        return Section._of(self._model.changed(dict(changes)))

    def curve(self, **options: Any) -> _results.Curve:
        """The moment-curvature curve. Takes the keys of [curve], and `at`, `exact` and `fibres`."""
        return _results.Curve(checked(self._model.run("curve", options)))

    def properties(self, **options: Any) -> _results.Properties:
        """Area, moduli and stiffness. Takes `angle`, `creep`, `axial` and `reference`."""
        return _results.Properties(checked(self._model.run("properties", options)))

    def capacity(self, method: str | None = None, **options: Any) -> _results.Capacity:
        """By "plastic", "csm", "fourier", "strain" or "fibre"; or by all. Takes `degree`, etc."""
        return _results.Capacity(
            checked(self._model.run("capacity", {"method": method, **options}))
        )

    def buckling(self, load: str = "compression", **options: Any) -> _results.Buckling:
        """Elastic local buckling, in "compression" or "bending". Takes `angle` and `model`."""
        return _results.Buckling(checked(self._model.run("buckling", {"load": load, **options})))

    def state(self, **options: Any) -> _results.LoadedState:
        """The strain and stress under `axial`, `mx` and `my`."""
        return _results.LoadedState(checked(self._model.run("state", options)))

    def interaction(self, **options: Any) -> _results.Interaction:
        """The N-M diagram; with `axial` an Mx-My contour; with `surface=True` all of them."""
        if "loads" in options:
            raise _core.InputError("to check load cases, call utilisation")
        return _results.Interaction(checked(self._model.run("interaction", options)))

    def utilisation(self, loads: _tables.Table, **options: Any) -> _results.Utilisation:
        """Checks load cases: a CSV file, or columns `id`, `axial`, `mx` and `my`."""
        with _tables.as_file(loads) as path:
            return _results.Utilisation(
                checked(self._model.run("interaction", {"loads": path, **options}))
            )

    def beam(self, **options: Any) -> _results.BeamResponse:
        """Load against deflection. Takes the keys of [beam]."""
        return _results.BeamResponse(checked(self._model.run("beam", options)))

    def fit(self, data: Measurements, vary: Sequence[str], **options: Any) -> _results.Fit:
        """Fits the values at these paths to a CSV file, or to arrays (curvature, moment)."""
        return _results.Fit(checked(_fit(data, self._model, {"vary": vary, **options})))

    def sweep(
        self,
        table: _tables.Table | None = None,
        *,
        grid: Mapping[str, Iterable[Any]] | None = None,
        random: Mapping[str, str] | None = None,
        **options: Any,
    ) -> Record:
        """Solves variants on many threads, and returns the columns of the program's CSV.

        `table` is a CSV file or a dict of columns; `grid` gives values to cross, and `random`
        distributions such as "normal(390, 25)". All are keyed by path. Takes `samples`, `seed`,
        `method`, `analysis` and `threads`. A row that fails has its reason in `status`, and NaN.
        """
        if "shard" in options:
            raise _core.InputError("shards are for the program; in Python, split the table")
        options["grid"] = [f"{path}={_listed(values)}" for path, values in (grid or {}).items()]
        options["random"] = [f"{path}={law}" for path, law in (random or {}).items()]
        with _tables.as_file(table) as path:
            text, warnings = self._model.sweep(path, options)
        warn(warnings)
        return _tables.from_csv(text)

    def report(self, path: Path, **options: Any) -> None:
        """Writes one self-contained HTML page. Takes `axial` and `angle`."""
        _core.write_file(os.fspath(path), checked(self._model.run("report", options)).html())

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the section with matplotlib."""
        from matplotlib.patches import Circle, PathPatch
        from matplotlib.path import Path as Outline

        ax = _results.axes(ax, "x, mm", "y, mm")
        for shape in self._model.outlines():
            colour = shape["colour"]
            if "rings" in shape:
                rings = (Outline([*ring, ring[0]], closed=True) for ring in shape["rings"])
                ax.add_patch(
                    PathPatch(Outline.make_compound_path(*rings), fc=colour + "66", ec=colour)
                )
            else:
                ax.add_patch(Circle(shape["at"], math.sqrt(shape["area"] / math.pi), color=colour))
        ax.set_aspect("equal")
        ax.autoscale_view()
        return ax


def load(path: Path) -> Section:
    """Reads a case file."""
    return Section._of(_core.load(os.fspath(path)))


def loads(text: str) -> Section:
    """Reads the text of a case file."""
    return Section._of(_core.parse(text))


def fit(data: Measurements, law: str, **options: Any) -> _results.Fit:
    """Fits a law to a CSV file, or to arrays (strain, stress). Takes `true_stress`."""
    return _results.Fit(checked(_fit(data, None, {"law": law, **options})))
