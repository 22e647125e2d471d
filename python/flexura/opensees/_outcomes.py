"""What became of each section, in every model and every process of a run."""

from __future__ import annotations

import enum
import json
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from . import _run

_FILE = "outcomes.jsonl"
_MOST_KEPT = 10_000
_MOST_TAGS = 12  # In a line,
_MOST_LINES = 20  # and in the summary.


class Fate(enum.Enum):
    """Each has its verb for one section, and for several."""

    REPLACED = ("was replaced", "were replaced")
    MIXED = ("was replaced, but for a few fibres", "were replaced, but for a few fibres")
    MOSTLY_NATIVE = ("keeps most fibres native", "keep most fibres native")
    HANDED_BACK = ("went back to OpenSees", "went back to OpenSees")
    NATIVE = ("stays native", "stay native")

    @property
    def is_fast(self) -> bool:
        return self in (Fate.REPLACED, Fate.MIXED)


class Outcome(NamedTuple):
    tag: int | None  # None if it is not known.
    fate: Fate
    reason: str = ""


def sentence(tags: Iterable[int | None], fate: Fate, reason: str) -> str:
    known = [str(tag) for tag in sorted(tag for tag in tags if tag is not None)]
    listed = ", ".join(known[:_MOST_TAGS])
    if len(known) > _MOST_TAGS:
        listed += f" and {len(known) - _MOST_TAGS} more"
    several = len(known) > 1
    subject = f"sections {listed}" if several else f"section {listed}" if known else "a section"
    return f"{subject} {fate.value[several]}" + (f": {reason}" if reason else "")


_kept: set[Outcome] = set()


def keep(outcome: Outcome) -> None:
    """A worker may be killed when its work is done, so the launcher is told at once."""
    if outcome in _kept or len(_kept) >= _MOST_KEPT:
        return
    _kept.add(outcome)
    folder = _run.folder()
    if folder is not None and folder.is_dir():
        with open(folder / _FILE, "a", encoding="utf-8") as file:
            file.write(json.dumps([outcome.tag, outcome.fate.name, outcome.reason]) + "\n")


def reported(folder: Path | None) -> set[Outcome]:
    if folder is None or not (folder / _FILE).exists():
        return set()
    rows = map(json.loads, (folder / _FILE).read_text(encoding="utf-8").splitlines())
    return {Outcome(tag, Fate[fate], reason) for tag, fate, reason in rows}


def summary() -> str:
    """Which sections have been replaced so far, in any model, and why any were not."""
    outcomes = _kept | reported(_run.folder())
    if not outcomes:
        return (
            "Flexura replaced no section: it saw no element with a section of fibres. It cannot "
            "see into a process that is given an environment of its own."
        )
    groups: dict[tuple[Fate, str], list[int | None]] = defaultdict(list)
    for tag, fate, reason in outcomes:
        groups[fate, reason].append(tag)
    order = sorted(groups, key=lambda key: (list(Fate).index(key[0]), key[1]))
    lines = [f"Flexura: {sentence(groups[key], *key)}." for key in order[:_MOST_LINES]]
    if len(order) > _MOST_LINES:
        lines.append(f"Flexura: there were {len(order) - _MOST_LINES} more such outcomes.")
    return "\n".join(lines)
