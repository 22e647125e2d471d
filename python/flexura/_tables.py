"""Tables in memory: what a command takes as one, and the columns that a sweep gives back."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._core import InputError
from ._errors import expecting
from ._result import Path, Sweep

# A CSV file or a workbook; columns by name, as a dict or a DataFrame has them; or rows.
Table = Path | Mapping[str, Sequence[Any]] | Iterable[Mapping[str, Any]] | ArrayLike
Measurements = Table | tuple[ArrayLike, ArrayLike]

_ALWAYS_TEXT = ("id", "status", "cause")
_TABLES = "a table is a path, a DataFrame, a dict of columns, a list of dicts or an array"


def _levels_of(index: Any) -> dict[str, list[Any]]:
    """Each level of an index of several, or the one level that has a name."""
    names = list(getattr(index, "names", ()))
    return {
        f"level {i + 1}" if name is None else name: list(index.get_level_values(i))
        for i, name in enumerate(names)
        if name is not None or len(names) > 1
    }


def _heading(name: Any) -> Any:
    """A heading on two levels, such as ("P", "kN"), is a name and its unit."""
    if not isinstance(name, tuple):
        return name
    # pandas reads an empty cell of a header as "Unnamed: 0_level_1".
    levels = [str(level) for level in name if level is not None]
    levels = [level for level in levels if level and not level.startswith("Unnamed: ")]
    if len(levels) > 1 and not levels[-1].endswith((")", "]")):
        levels[-1] = f"({levels[-1]})"
    return " ".join(levels)


def _headed(columns: Iterable[tuple[Any, list[Any]]]) -> dict[Any, list[Any]]:
    pairs = [(_heading(name), cells) for name, cells in columns]
    if len(dict(pairs)) < len(pairs):
        raise InputError("two columns of the table have the same name; remove one")
    return dict(pairs)


def _columns_of_frame(frame: Any, of_loads: bool) -> dict[str, list[Any]]:
    table = _headed((name, list(frame[name])) for name in frame.columns)
    index: Any = getattr(frame, "index", ())
    if any(isinstance(label, str) for label in index) and "id" not in table:
        table = {index.name or "id": list(index)} | table
    # An index of loads may hold the member, or Max and Min. A sweep would take it for a key.
    return _levels_of(index) | table if of_loads else table


def as_columns(table: Any, names: Sequence[str] = ()) -> Any:
    """A path as it is, or else columns by name. Rows with no names of their own take `names`."""
    if table is None or isinstance(table, str) or hasattr(table, "__fspath__"):
        return table
    with expecting(_TABLES):
        if hasattr(table, "columns"):
            return _columns_of_frame(table, of_loads="axial" in names)
        if fields := getattr(getattr(table, "dtype", None), "names", None):
            return {field: table[field].tolist() for field in fields}
        if hasattr(table, "keys"):
            return _headed(
                (name, np.atleast_1d(np.array(table[name], object)).tolist())
                for name in table.keys()
            )
        rows = [row._asdict() if hasattr(row, "_asdict") else row for row in table]
        if rows and all(isinstance(row, Mapping) for row in rows):
            keys = dict.fromkeys(key for row in rows for key in row)
            return _headed((key, [row.get(key) for row in rows]) for key in keys)
        if (
            not rows
            or not names
            or any(isinstance(row, str) or len(row) != len(names) for row in rows)
        ):
            needed = f"rows of {', '.join(names)}" if names else "named columns"
            raise InputError(f"this table needs {needed}")
        return dict(zip(names, map(list, zip(*rows, strict=True)), strict=True))


def as_series(values: Any) -> Any:
    """A table as `as_columns` gives it, or plain values as the text that a flag takes."""
    if hasattr(values, "to_frame") and isinstance(getattr(values, "name", None), str | tuple):
        values = values.to_frame()  # The name of a Series may hold its unit.
    if isinstance(values, str | Mapping) or any(
        hasattr(values, name) for name in ("columns", "__fspath__")
    ):
        return as_columns(values)
    with expecting("give a list of displacements, or a table of them"):
        if getattr(getattr(values, "dtype", None), "names", None):
            return as_columns(values)
        items: list[Any] = [values] if np.isscalar(values) else list(values)
        if any(isinstance(item, Mapping) for item in items):
            return as_columns(items)
        return ",".join(item if isinstance(item, str) else repr(float(item)) for item in items)


def measured(data: Measurements, x: str, y: str) -> Any:
    """A table, or a pair of arrays as the columns `x` and `y`."""
    with expecting(f"give a table, or two arrays of numbers, {x} and {y}"):
        named = isinstance(data, str) or hasattr(data, "keys") or hasattr(data, "__fspath__")
        items: Any = data if named or hasattr(data, "__len__") else list(data)  # type: ignore[arg-type]
        if named or len(items) != 2:
            return as_columns(items, (x, y))
        first, second = (np.asarray(column, dtype=float).ravel().tolist() for column in items)
    if len(first) != len(second):
        raise InputError("the two columns differ in length")
    return {x: first, y: second}


def _is_a_test(item: Any) -> bool:
    """Whether an item of a list is a whole test, and not a row or a column of one."""
    if isinstance(item, str) or hasattr(item, "__fspath__") or hasattr(item, "columns"):
        return True
    if isinstance(item, Mapping):
        return any(np.ndim(cells) > 0 for cells in item.values())
    if isinstance(item, list | tuple):
        return len(item) > 0 and (isinstance(item[0], Mapping) or np.ndim(item[0]) > 0)
    return getattr(item, "ndim", 0) == 2 and 1 not in item.shape


def tests(data: Any, x: str, y: str) -> list[Any]:
    """The table of one test, or those of a list of tests."""
    several = isinstance(data, list | tuple) and len(data) > 0 and all(map(_is_a_test, data))
    return [measured(test, x, y) for test in (data if several else [data])]


def _array(heading: str, cells: list[Any]) -> Any:
    if heading.lower() not in _ALWAYS_TEXT:
        try:
            return np.array([None if cell == "" else cell for cell in cells], dtype=float)
        except ValueError:
            pass  # It holds names, or numbers with units.
    return np.array(["" if cell is None else cell for cell in cells], dtype=str)


def arrays(headings: list[str], columns: list[list[Any]]) -> Sweep:
    """Columns of numbers become arrays of floats, with NaN for an empty cell."""
    return Sweep(
        {heading: _array(heading, cells) for heading, cells in zip(headings, columns, strict=True)}
    )
