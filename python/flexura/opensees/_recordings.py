"""Reads the file of a recorder, a block of rows at a time."""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

_BLOCK = 100_000  # Values.
_FLAGS = ("-file", "-fileCSV", "-xml", "-binary", "-fileAdd")


def _after(arguments: tuple[Any, ...], *flags: str) -> Any:
    pairs = itertools.pairwise(arguments)
    return next((value for flag, value in pairs if isinstance(flag, str) and flag in flags), None)


def _text_rows(path: str, start: int) -> Iterator[list[float]]:
    with open(path, "rb") as file:
        file.seek(start)
        for line in file:
            try:
                yield [float(word) for word in line.replace(b",", b" ").split()]
            except ValueError:  # A line of XML.
                continue


def _binary_rows(path: str) -> Iterator[list[float]]:
    """Each row is some doubles and a newline, and the file does not say how many."""
    size = os.path.getsize(path)
    if size == 0:
        return
    data = np.memmap(path, dtype=np.uint8, mode="r")
    for length in range(9, size + 1, 8):
        if size % length == 0 and (data[length - 1 :: length] == ord("\n")).all():
            for row in data.reshape(-1, length):
                yield np.frombuffer(row[:-1].tobytes()).tolist()
            return


@dataclass
class Recording:
    arguments: tuple[Any, ...]
    path: str
    start: int  # In bytes, since -fileAdd keeps the rows of an earlier run.

    @classmethod
    def of(cls, arguments: tuple[Any, ...]) -> Recording | None:
        """None if the recorder writes no file that can be read."""
        path = _after(arguments, *_FLAGS)
        if path is None:
            return None
        adds = "-fileAdd" in arguments and os.path.isfile(path)
        return cls(arguments, os.path.abspath(path), os.path.getsize(path) if adds else 0)

    @property
    def rounding(self) -> float:
        """The share of each value that is lost when it is written."""
        digits = int(_after(self.arguments, "-precision") or 6)
        return 0 if "-binary" in self.arguments else 10.0 ** (1 - digits)

    def blocks(self) -> Iterator[tuple[Any, Any]]:
        """The times, which may be none, and the table of values."""
        binary = "-binary" in self.arguments
        rows = _binary_rows(self.path) if binary else _text_rows(self.path, self.start)
        for length, alike in itertools.groupby(filter(None, rows), key=len):
            while block := list(itertools.islice(alike, 1 + _BLOCK // length)):
                table = np.array(block)
                if "-time" not in self.arguments:
                    yield table[:, :0], table
                elif str(self.arguments[0]).startswith("Envelope"):
                    # Each peak follows its time, which is anything if the peak is only rounding.
                    yield table[:, :0], table[:, 1::2]
                else:
                    yield table[:, :1], table[:, 1:]
