"""A logged command, taken apart so that none of its arguments can be passed over in silence."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from .. import _core
from ._log import Entry

# An error shows this many arguments of a command.
_SHOWN = 8


class Refusal(Exception):
    """A command that a frame cannot take. The reason is the same for all of its kind."""

    def __init__(self, command: Command, reason: str) -> None:
        super().__init__(f"{command}: {reason}")
        self.reason = reason


def _is_flag(value: Any) -> bool:
    return isinstance(value, str) and value.startswith("-") and value[1:2].isalpha()


class Command:
    """`values` are the arguments before the first flag, and `flags` has those after each."""

    def __init__(self, entry: Entry) -> None:
        self.entry = entry
        self.name = entry.name
        self.values: list[Any] = []
        self.flags: dict[str, list[Any]] = {}
        self._repeated: list[str] = []
        current = self.values
        for argument in entry.arguments:
            if not _is_flag(argument):
                current += argument if isinstance(argument, list | tuple) else [argument]
                continue
            if argument in self.flags:
                self._repeated.append(argument)
            current = self.flags[argument] = []

    def __str__(self) -> str:
        arguments = self.entry.arguments
        shown = [_shown(argument) for argument in arguments[:_SHOWN]]
        return f"{self.name}({', '.join(shown + ['...'] * (len(arguments) > _SHOWN))})"

    @property
    def kind(self) -> str:
        """Of a command that starts with a type, and then a tag."""
        return str(self.values[0])

    @property
    def tag(self) -> int:
        return int(self.values[1])

    def refuse(self, reason: str) -> Refusal:
        return Refusal(self, reason)

    def allow(self, flags: Mapping[str, int | None] | None = None) -> None:
        """Refuses any other flag. Each is given with its count of values, or None for any."""
        flags = flags or {}
        for flag, values in self.flags.items():
            if flag not in flags:
                raise self.refuse(f"{flag} is not taken")
            if flag in self._repeated:
                raise self.refuse(f"{flag} is given twice")
            if flags[flag] not in (None, len(values)):
                raise self.refuse(f"{flag} takes {flags[flag]} values")

    def numbers(self, start: int, counts: Iterable[int] | None = None) -> list[float]:
        """The values from `start` on, of which there must be one of those counts."""
        values = self.values[start:]
        if counts is not None and len(values) not in counts:
            raise self.refuse(f"its form with {len(self.values)} arguments is not taken")
        return [float(value) for value in values]

    def option(self, *flags: str, default: float = 0) -> float:
        """The value after whichever of these spellings is given."""
        given = [self.flags[flag] for flag in self.flags if flag in flags]
        return float(given[-1][0]) if given else default


def _shown(argument: Any) -> str:
    if isinstance(argument, str):
        return repr(argument)
    if isinstance(argument, list | tuple):
        return "[...]"
    return f"{argument:g}" if isinstance(argument, float) else str(argument)


class Units:
    """From the model's units to N, mm and t. Time is in seconds in both."""

    def __init__(self, force: str, length: str) -> None:
        self.names = (force, length)
        self.force = _core.unit_size("force", force)
        self.length = _core.unit_size("length", length)

    def convert(self, value: float, force: int = 0, length: int = 0) -> float:
        """Takes the powers of the value's dimension. Rounding keeps a saved file readable."""
        return float(f"{value * self.force**force * self.length**length:.15g}") + 0.0
