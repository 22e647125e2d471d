"""The patterns and time series of a script's model, as the loads and ground motion of a frame."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from .._result import Array
from ._commands import Command, Units
from ._drawing import Keys
from ._frame_members import Elements, Member
from ._frame_nodes import Nodes

_FACTOR = ("-fact", "-factor")
# Python would also take 1_000, and nan.
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)


class Record:
    """A Path series."""

    def __init__(self, command: Command) -> None:
        one = dict.fromkeys(("-dt", "-dT", "-factor", "-startTime", "-filePath", "-fileTime"), 1)
        command.allow(one | {"-values": None, "-time": None, "-useLast": 0, "-prependZero": 0})
        self.step = command.option("-dt", "-dT")
        self.values = command.option("-factor", default=1) * _column(
            command, "-values", "-filePath"
        )
        self._last = self.values[-1] if "-useLast" in command.flags else 0.0
        self._equal_steps = self.step > 0
        if self._equal_steps:
            if "-prependZero" in command.flags:
                self.values = np.append(0.0, self.values)
            self.times = command.option("-startTime") + self.step * np.arange(len(self.values))
            return
        command.allow(
            {"-values": None, "-time": None, "-filePath": 1, "-fileTime": 1, "-factor": 1}
        )
        self.times = _column(command, "-time", "-fileTime")
        steps = np.diff(self.times)
        if len(self.times) != len(self.values) or not steps.size or steps.min() <= 0:
            raise command.refuse("it needs a rising time for each value")
        self.step = float(steps.min())

    def at(self, times: Array) -> Array:
        values = np.interp(times, self.times, self.values, left=0, right=self._last)
        if self._equal_steps:
            # OpenSees' series has ended by the time of its last value, as rounding has that.
            values[(times - self.times[0]) / self.step >= len(self.values) - 1] = self._last
        return values


def _column(command: Command, listed: str, filed: str) -> Array:
    if listed in command.flags:
        return np.array(command.flags[listed], dtype=float)
    if filed not in command.flags:
        raise command.refuse(f"it needs {listed} or {filed}")
    path = os.path.join(command.entry.folder or "", command.flags[filed][0])
    try:
        with open(path, errors="replace") as file:
            words = file.read().split()
    except OSError as error:
        raise command.refuse(f"its file cannot be read again: {error}") from None
    if os.path.getmtime(path) > command.entry.clock:
        raise command.refuse("its file has changed since OpenSees read it")
    # As in OpenSees, the first word that is not a number ends it.
    values: list[float] = []
    for word in words:
        if _NUMBER.fullmatch(word):
            values.append(float(word))
        elif not values or word[0] in "+-.0123456789" or word.lower() in ("nan", "inf"):
            raise command.refuse(f"OpenSees stops reading its file at {word[:20]!r}")
        else:
            break
    if not values:
        raise command.refuse("its file is empty")
    return np.array(values)


@dataclass(eq=False)
class Pattern:
    """A Plain pattern. Its factor is `fixed` + `rate` × time, and its loads are as typed."""

    command: Command
    fixed: float
    rate: float
    nodes: list[tuple[int, list[float]]] = field(default_factory=list)
    members: list[tuple[int, Array]] = field(default_factory=list)  # In global axes.
    #: Its factor at the last analysis, if it has been in one.
    applied: float | None = None
    constant: bool = False  # Since loadConst.

    def factor(self, time: float) -> float:
        return self.fixed + self.rate * time

    def is_empty(self) -> bool:
        return not (self.nodes or self.members)


@dataclass(eq=False)
class Excitation:
    command: Command
    axis: str
    record: Record
    factor: float


class Loads:
    def __init__(self, nodes: Nodes, elements: Elements, units: Units) -> None:
        self.nodes = nodes
        self.elements = elements
        self.units = units
        self.patterns: dict[int, Pattern] = {}
        self.excitations: dict[int, Excitation] = {}
        #: The first command of each kind that is taken with a small difference, by that difference.
        self.differences: dict[str, Command] = {}
        self._series: dict[int, Command] = {}
        self._active: Pattern | None = None

    def differ(self, command: Command, difference: str) -> None:
        self.differences.setdefault(difference, command)

    def series(self, command: Command) -> None:
        self._series[command.tag] = command

    def _series_of(self, tag: float, user: Command) -> Command:
        if int(tag) not in self._series:
            raise user.refuse(f"timeSeries {tag:g} was not defined through flexura.opensees")
        return self._series[int(tag)]

    def pattern(self, command: Command) -> None:
        if command.kind == "UniformExcitation":
            self._excitation(command)
            return
        # If this one is refused, its loads still have somewhere to go.
        self._active = Pattern(command, 0, 0)
        if command.kind != "Plain":
            raise command.refuse("the patterns that are taken are Plain and UniformExcitation")
        command.allow(dict.fromkeys(_FACTOR, 1))
        series = self._series_of(command.numbers(2, (1,))[0], command)
        if series.kind not in ("Linear", "Constant"):
            raise command.refuse(f"its series is {series.kind}, and not Linear or Constant")
        series.allow({"-factor": 1})
        series.numbers(2, (0,))
        factor = command.option(*_FACTOR, default=1) * series.option("-factor", default=1)
        if series.kind == "Linear":
            self._active.rate = factor
        else:
            self._active.fixed = factor
        self.patterns[command.tag] = self._active

    def _excitation(self, command: Command) -> None:
        command.allow(dict.fromkeys(("-accel", "-acceleration", "-vel0", *_FACTOR), 1))
        if command.option("-vel0"):
            raise command.refuse("-vel0 is not taken: a frame starts at rest")
        direction = int(command.numbers(2, (1,))[0])
        if not 1 <= direction <= self.nodes.dimensions:
            raise command.refuse("the ground can move along an axis, but cannot turn")
        series = self._series_of(command.option("-accel", "-acceleration"), command)
        if series.kind not in ("Path", "Series"):
            raise series.refuse("the ground's acceleration must be a Path")
        factor = command.option(*_FACTOR, default=1)
        axis = self.nodes.translations[direction - 1]
        self.excitations[command.tag] = Excitation(command, axis, Record(series), factor)

    def _open_pattern(self, command: Command) -> Pattern:
        if self._active is None:
            raise command.refuse("its pattern was not defined through flexura.opensees")
        if self._active.applied is not None:
            raise command.refuse("it adds to a pattern that has already been applied")
        return self._active

    def load(self, command: Command) -> None:
        command.allow()
        tag = int(command.values[0])
        values = command.numbers(1)
        if len(values) != len(self.nodes[tag].freedoms):
            raise command.refuse("it needs one value for each freedom of its node")
        self._open_pattern(command).nodes.append((tag, values))

    def member_load(self, command: Command) -> None:
        kind = command.flags.get("-type", [])
        if kind[:1] != ["beamUniform"] and "-beamUniform" not in command.flags:
            raise command.refuse("only -beamUniform is taken; put a node at a point load")
        command.allow({"-ele": None, "-range": 2, "-type": None, "-beamUniform": None})
        values = [float(value) for value in command.flags.get("-beamUniform", kind[1:])]
        across = self.nodes.dimensions - 1
        if across == 1 and values[2:] in ([0], [0, 1]):  # From one end to the other.
            values = values[:2]
        if len(values) not in (across, across + 1):
            raise command.refuse("a load on part of a member is not taken")
        local = np.zeros(3)
        local[0] = sum(values[across:])
        local[1 : 1 + across] = values[:across]

        tags = {int(tag) for tag in command.flags.get("-ele", ())}
        if "-range" in command.flags:
            first, last = map(int, command.flags["-range"])
            tags |= {tag for tag in self.elements.commands if first <= tag <= last}
        pattern = self._open_pattern(command)
        for tag in sorted(tags):
            if tag in self.elements.members:
                member = self.elements.members[tag]
                self._check_member(command, member, local)
                pattern.members.append((tag, local @ member.axes))
            elif tag not in self.elements.commands:
                raise command.refuse("an element of it was not defined through flexura.opensees")

    def _check_member(self, command: Command, member: Member, local: Array) -> None:
        if member.no_load:
            raise command.refuse(f"its element can take no load, since {member.no_load}")
        if member.keys["geometry"] == "corotational":
            difference = "a distributed load keeps its direction, where OpenSees turns it with a "
            self.differ(command, difference + "corotational member")
        elif member.keys["geometry"] == "p-delta" and local[0] != 0:
            difference = "under load along a member, P-delta uses its mean axial force, where "
            self.differ(command, difference + "OpenSees may use that at one end")

    def tables(self, factors: Mapping[Pattern, float]) -> list[Keys]:
        """The sum of those patterns. Nodes or members with the same load share a table."""
        on_nodes: dict[int, Array] = {}
        on_members: dict[int, Array] = {}
        for pattern, factor in factors.items():
            for tag, values in pattern.nodes:
                whole = np.pad(values, (0, len(self.nodes.freedoms) - len(values)))
                on_nodes[tag] = on_nodes.get(tag, 0) + factor * whole
            for tag, load in pattern.members:
                on_members[tag] = on_members.get(tag, 0) + factor * load[: self.nodes.dimensions]
        tables = [self._on_nodes(tags, load) for load, tags in _grouped(on_nodes).items()]
        for each, tags in _grouped(on_members).items():
            distributed = [self.units.convert(value, force=1, length=-1) for value in each]
            tables.append({"members": [str(tag) for tag in tags], "distributed": distributed})
        return tables

    def _on_nodes(self, tags: list[int], load: tuple[float, ...]) -> Keys:
        count = self.nodes.dimensions
        table: Keys = {"nodes": tags}
        if any(load[:count]):
            table["force"] = [self.units.convert(value, force=1) for value in load[:count]]
        if any(load[count:]):
            moment = [self.units.convert(value, force=1, length=1) for value in load[count:]]
            table["moment"] = moment if count == 3 else moment[0]
        return table


def _grouped(loads: dict[int, Array]) -> dict[tuple[float, ...], list[int]]:
    groups: dict[tuple[float, ...], list[int]] = {}
    for tag, load in loads.items():
        if load.any():
            groups.setdefault(tuple(load.tolist()), []).append(tag)
    return groups
