"""The result of an incremental dynamic analysis. docs/records.md is the guide."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import expecting
from ._result import Record, Result


class Ida(Result):
    """What `flexura frame --json` prints of many records. A shard has only its `runs`.

    >>> ida.runs.greatest_drift[ida.runs.status == "completed"]
    >>> ida.records[0].collapsed.sa_g
    """

    measure: str  # scales, sa or pga: what the levels are of.
    period: float
    collapse_drift: float
    runs: Record  # The columns of the table, as arrays, with NaN for an empty cell.
    records: list[Record]
    levels: Record  # Columns: each `level`, and the counts of records there.
    fractiles: list[Record]  # At 16, 50 and 84 %.

    _tables = ("runs", "levels")

    def _find(self, key: str) -> Any:
        value = super()._find(key)
        if key == "runs" and value:
            value["past_limit"] = value["past_limit"].astype(bool)  # So that it can be a mask.
        return value


def _with_plain_paths(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return {key: _with_plain_paths(item) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        return [_with_plain_paths(item) for item in value]
    return value


def ida_options(options: dict[str, Any]) -> dict[str, Any]:
    """As the program's flags would give them. One shard of one is the whole analysis."""
    given = {key: value for key, value in options.items() if value is not None}
    if "join" in given:
        parts = given["join"]
        with expecting("join takes the results of the shards, or the paths of their tables"):
            given["join"] = [
                {"csv": part._form("csv")} if isinstance(part, Ida) else os.fsdecode(part)
                for part in ([parts] if isinstance(parts, (str, os.PathLike, Ida)) else parts)
            ]
    return {"shard": "1/1", **_with_plain_paths(given)}
