"""The largest difference between the values that one model gave in the two runs of --verify.

A series is one column of one query or recorder. A difference is a share of the largest value of its
series. But a series that ought to be zero holds only rounding, so none counts as smaller than a
thousandth of the largest value of its kind.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._trace import Reading

_LEAST_SHARE = 1e-3
_LEAST_STRAIN = 1e-9  # Where the script reads no other strain.
_BATCH = 100_000  # Values.

_SYNONYMS = {
    "displacement": ("nodeDisp", "disp", "incrDisp"),
    "force": ("nodeReaction", "reaction", "eleForce", "basicForce", "sectionForce", "force")
    + ("forces", "globalForce", "localForce"),
    "time": ("getTime", "getLoadFactor"),
    "velocity": ("nodeVel", "vel"),
    "acceleration": ("nodeAccel", "accel"),
    "strain": ("strain", "sectionDeformation", "deformation", "deformations", "basicDeformation")
    + ("plasticStrain", "plasticDeformation", "plasticRotation", "chordRotation"),
}
# The kinds of the columns of each quantity, which repeat along a row.
_KINDS: dict[str, tuple[str, ...]] = {
    word: (kind,) for kind, words in _SYNONYMS.items() for word in words
}
for _word in ("stressStrain", "stressAndStrain", "stressANDstrain"):
    _KINDS[_word] = ("stress", "strain")
for _word in ("stressStrainTangent", "stressANDstrainANDtangent"):
    _KINDS[_word] = ("stress", "strain", "tangent")
_KINDS["fiberData"] = ("place", "place", "area", "stress", "strain")
_KINDS["fiberData2"] = ("place", "place", "area", "tag", "stress", "strain")


def _kinds_of(quantity: str, columns: int) -> Any:
    if quantity == "eigen":
        return np.array([f"eigenvalue {i}" for i in range(columns)])
    if quantity == "forceAndDeformation":
        return np.array(["strain" if 2 * i < columns else "force" for i in range(columns)])
    return np.resize(_KINDS.get(quantity, (quantity,)), columns)


@dataclass
class _Columns:
    """The largest of each, so far."""

    sizes: Any = 0.0
    gaps: Any = 0.0

    def add(self, expected: Any, found: Any, rounding: float) -> None:
        same = (expected == found) | (np.isnan(expected) & np.isnan(found))
        with np.errstate(invalid="ignore", over="ignore"):
            gaps = np.abs(expected - found) - rounding * np.abs(expected)
        gaps = np.where(same, 0, np.where(np.isnan(gaps), np.inf, gaps))
        self.gaps = np.maximum(self.gaps, gaps.max(axis=0))
        sizes = np.where(np.isfinite(expected), np.abs(expected), 0)
        self.sizes = np.maximum(self.sizes, sizes.max(axis=0))


class Differences:
    def __init__(self) -> None:
        self.count = 0
        # By source, quantity, rounding and count of columns.
        self._series: dict[tuple[str, str, float, int], _Columns] = defaultdict(_Columns)
        self._waiting: dict[tuple[str, str, float, int], list[Any]] = defaultdict(list)
        self._counted = 0

    def add(self, native: Reading, ours: Reading) -> bool:
        """False if they cannot be compared."""
        expected, found = (np.array(one.values, dtype=float, ndmin=2) for one in (native, ours))
        if native.quantity != ours.quantity or expected.shape != found.shape:
            return False
        if expected.size:
            key = (native.source, native.quantity, native.rounding, expected.shape[1])
            self._waiting[key].append((expected, found))
            self.count += expected.size
        if self.count - self._counted > _BATCH:
            self._take_waiting()
        return True

    def _take_waiting(self) -> None:
        for key, pairs in self._waiting.items():
            expected, found = map(np.vstack, zip(*pairs, strict=True))
            self._series[key].add(expected, found, rounding=key[2])
        self._waiting.clear()
        self._counted = self.count

    def largest(self) -> tuple[float, str]:
        """The share, and its source."""
        self._take_waiting()
        kinds = {key: _kinds_of(key[1], key[3]) for key in self._series}
        least: dict[str, float] = defaultdict(float, strain=_LEAST_STRAIN)
        for key, columns in self._series.items():
            for kind in set(kinds[key]):
                size = columns.sizes[kinds[key] == kind].max()
                least[kind] = max(least[kind], _LEAST_SHARE * size)
        least["energy"] = max(least["energy"], least["force"] * _LEAST_STRAIN)
        worst = (0.0, "")
        for key, columns in self._series.items():
            sizes = np.maximum(columns.sizes, [least[kind] for kind in kinds[key]])
            with np.errstate(divide="ignore", invalid="ignore"):
                shares = np.where(columns.gaps > 0, columns.gaps / sizes, 0)
            worst = max(worst, (float(shares.max()), key[0]))
        return worst
