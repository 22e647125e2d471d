"""What goes wrong, as Python exceptions and warnings."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from . import _core

AnyResult = TypeVar("AnyResult")

_core.InputError.__module__ = "flexura"
_core.InputError.__doc__ = "Bad input. The message names the cause and the remedy."


class NoSolution(RuntimeError):
    """Valid input with no solution. `capacity` is the axial capacity, if the load exceeds that.

    Where a frame or a history ends early, `result` is its FrameResult or PushoverResponse, with
    all that was solved. Where `seek` misses its target, `result` has the nearest.
    """

    result: Any = None

    def __init__(self, message: str, capacity: float | None = None) -> None:
        super().__init__(message)
        self.capacity = capacity


class WrongKind(_core.InputError, TypeError):
    """Bad input that is of the wrong type altogether."""


@contextmanager
def expecting(what: str) -> Iterator[None]:
    """Turns Python's own complaints about the shape of some input into an InputError."""
    try:
        yield
    except _core.InputError:
        raise
    except (TypeError, ValueError, AttributeError, KeyError, IndexError, OverflowError) as error:
        first_line = str(error).partition("\n")[0]
        raise WrongKind(f"{what} ({first_line})") from error


class InputWarning(UserWarning):
    """Input that is valid but probably not meant, or a doubt about a fit."""


def warn(messages: Iterable[str], stacklevel: int = 3) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=stacklevel)


def checked(solved: _core.Solved) -> _core.Solved:
    warn(solved.warnings, stacklevel=4)
    if failure := solved.failure():
        raise NoSolution(*failure)
    return solved


def unless_stopped(solved: _core.Solved, result: AnyResult) -> AnyResult:
    """The result of an analysis that reached its end. Otherwise it goes with NoSolution."""
    if why := solved.stopped():
        error = NoSolution(why)
        error.result = result
        raise error
    return result
