"""The methods of a section that solve it many times over: sweeps, fits and studies."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _core, _results, _tables
from ._errors import checked, expecting, unless_stopped, warn
from ._result import Sweep
from ._tables import Measurements

# Paths; or a dict by path, of values or of pairs of bounds, in which None keeps the case's value.
Varied = str | Sequence[str] | Mapping[str, Any]


def _listed(values: Iterable[Any]) -> str:
    """The values of a grid as the program takes them. Text, such as "1:2:5", is that already."""
    if isinstance(values, str):
        return values
    cells = (str(np.asarray(value).tolist()).replace('"', '""') for value in values)
    return ",".join(f'"{cell}"' for cell in cells)


def _text(value: Any) -> str:
    """As a flag takes it. A number keeps all its digits."""
    if isinstance(value, str):
        return value
    plain = np.asarray(value).tolist()
    return str(plain).lower() if isinstance(plain, bool) else str(plain)


def _varied(vary: Varied) -> list[str]:
    def item(path: str, value: Any) -> str:
        if value is None:
            return path
        ends = value if isinstance(value, tuple | list | np.ndarray) else [value]
        return f"{path}={':'.join(map(_text, ends))}"

    with expecting("vary must be a path, a list of paths, or a dict by path"):
        if isinstance(vary, Mapping):
            return [item(path, value) for path, value in vary.items()]
        return [vary] if isinstance(vary, str) else list(vary)


def _with_settings(options: dict[str, Any]) -> dict[str, Any]:
    if isinstance(settings := options.get("set"), Mapping):
        options["set"] = [f"{path}={_text(value)}" for path, value in settings.items()]
    return options


class Studies:
    """A part of Section. Each method uses every core, unless it is given `threads`."""

    _model: _core.Model

    def fit(
        self, data: Measurements | Sequence[Measurements], vary: Varied, **options: Any
    ) -> _results.Fit:
        """Fits values of the case to a test of its section or of a column, or to a list of tests.

        Args:
            data: A table of curvature and moment, or of displacement and force or base moment; or
                arrays (curvature, moment).
            vary: Paths of those values, such as ["materials.steel.fy"]; or their starts by path.
            cyclic: Whether curvatures are followed in their order; by default, if they make loops.
            curvature_column, moment_column, sheet: Where the table leaves doubt.
            displacement_column, force_column: The same.
        """
        options |= {"data": _tables.tests(data, "curvature", "moment"), "vary": _varied(vary)}
        return _results.Fit(checked(_core.run("fit", self._model, options)))

    def sweep(
        self,
        table: _tables.Table | None = None,
        *,
        grid: Mapping[str, Iterable[Any]] | None = None,
        random: Mapping[str, str] | None = None,
        **options: Any,
    ) -> Sweep:
        """Solves variants on many threads. A row that fails has its reason in `status`, and NaN.

        Args:
            table: A variant in each row, with paths such as "materials.steel.fy" for headings.
            grid: Values to cross, by path.
            random: Distributions such as "normal(390, 25)", by path.
            samples, seed: Of those.
            analysis: The command to run; by default "curve".
            method: A method of `capacity`.
            design, code: As for that command.
            threads: By default, one for each core.
        """
        if "shard" in options:
            raise _core.InputError("shards are for the program; in Python, split the table")
        with expecting("grid and random must be dicts by path, and a grid's values a list"):
            options["grid"] = [f"{path}={_listed(values)}" for path, values in (grid or {}).items()]
            options["random"] = [f"{path}={law}" for path, law in (random or {}).items()]
        options["table"] = _tables.as_columns(table)
        headings, columns, warnings = checked(_core.run("sweep", self._model, options)).columns()
        warn(warnings)
        return _tables.arrays(headings, columns)

    def sensitivity(self, vary: Varied, **options: Any) -> _results.Sensitivity:
        """The derivative of each figure that a sweep gives, to each input.

        Args:
            vary: The paths of the inputs; or by path, the values at which to differentiate.
            figure: The names of the figures that are wanted; by default, all.
            analysis, method, design, code, axial, mx, my, threads: As for `sweep`.
            set: Other values or flags to hold, by path, such as {"service.creep": 2}.
        """
        options["vary"] = _varied(vary)
        solved = _core.run("sensitivity", self._model, _with_settings(options))
        return _results.Sensitivity(checked(solved))

    def seek(
        self, vary: Varied, target: str | Sequence[str] | Mapping[str, Any], **options: Any
    ) -> _results.Sought:
        """The inputs at which figures meet targets. If none does, NoSolution has the nearest.

        Args:
            vary: The paths of the inputs; or by path, their bounds (low, high).
            target: Values by figure, such as {"peak_moment": "900 kNm"}; or text such as
                "utilisation<=1", which is then just met from that side.
            analysis, method, design, code, axial, mx, my, threads, set: As for `sensitivity`.
        """
        options |= {"vary": _varied(vary), "target": target}
        solved = checked(_core.run("seek", self._model, _with_settings(options)))
        return unless_stopped(solved, _results.Sought(solved))

    def reliability(
        self,
        random: Mapping[str, str],
        require: str,
        *,
        correlation: Mapping[tuple[str, str], float] | None = None,
        **options: Any,
    ) -> _results.Reliability:
        """The reliability index of a requirement, by the first-order reliability method.

        Args:
            random: Distributions such as "lognormal(390, 25)", by path. A name with no dot, such as
                "load (kNm)", is a variable of the requirement alone.
            require: Such as "peak_moment >= 800 kNm", or "model * peak_moment >= dead + live".
            correlation: Pearson's coefficients, by pairs of those names.
            samples, seed: To confirm the index by importance sampling.
            analysis, method, design, code, axial, mx, my, threads, set: As for `sensitivity`.
        """
        with expecting("correlation must be a dict of numbers by pairs of names"):
            pairs = (correlation or {}).items()
            options["correlation"] = [f"{a},{b}={_text(rho)}" for (a, b), rho in pairs]
        options |= {"random": random, "require": require}
        solved = _core.run("reliability", self._model, _with_settings(options))
        return _results.Reliability(checked(solved))


def fit_sections(
    tests: Iterable[tuple[Studies, Measurements]], vary: Varied, **options: Any
) -> _results.Fit:
    """Fits values that several sections share, each to a test of its own.

    Args:
        tests: Pairs of a section and its data, as for `Section.fit`.
        vary: Paths that all of them share. "2:PATH" belongs to the second alone.
        **options: As for `Section.fit`.
    """
    with expecting("tests must be a list of pairs (section, data)"):
        pairs = [(section._model, data) for section, data in tests]
        models, tables = zip(*pairs, strict=True)
    options["data"] = [_tables.measured(table, "curvature", "moment") for table in tables]
    options["vary"] = _varied(vary)
    return _results.Fit(checked(_core.run_together("fit", list(models), options)))
