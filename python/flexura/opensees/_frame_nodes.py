"""The nodes of a script's model, with their supports, masses, ties and floors."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from .._result import Array
from ._commands import Command, Units
from ._drawing import Keys

_PLANE = ("x", "y", "rz")
_SPATIAL = ("x", "y", "z", "rx", "ry", "rz")
# OpenSees' own, for fixX and the like.
_ON_THE_LINE = 1e-10


def is_rotation(freedom: str) -> bool:
    return freedom.startswith("r")


@dataclass
class Node:
    at: Array
    freedoms: tuple[str, ...]  # A node of a truss may have no rotations.
    held: dict[str, Command] = field(default_factory=dict)
    mass: dict[str, float] = field(default_factory=dict)
    member_mass: float = 0  # Its share of its elements', for each translation.


class Nodes(dict[int, Node]):
    """By their tags, in the model's units."""

    def __init__(self) -> None:
        super().__init__()
        self.dimensions = 0
        self.ties: list[tuple[Command, int, int, list[str]]] = []
        self.floors: list[tuple[Command, list[int]]] = []
        self._count = 0  # Of the freedoms of the next node.

    @property
    def freedoms(self) -> tuple[str, ...]:
        return _SPATIAL if self.dimensions == 3 else _PLANE

    @property
    def translations(self) -> tuple[str, ...]:
        return _SPATIAL[: self.dimensions]

    def model(self, command: Command) -> None:
        command.allow({"-ndm": 1, "-ndf": 1})
        dimensions = int(command.option("-ndm"))
        if dimensions not in (2, 3) or (self and dimensions != self.dimensions):
            raise command.refuse("a frame has 2 or 3 dimensions throughout")
        self.dimensions = dimensions
        self._count = int(command.option("-ndf", default=len(self.freedoms)))

    def node(self, command: Command) -> None:
        command.allow({"-mass": None, "-ndf": 1, "-dispLoc": None})
        # OpenSees passes over a third coordinate in a plane model.
        at = np.array(command.numbers(1, (self.dimensions, 3))[: self.dimensions])
        count = int(command.option("-ndf", default=self._count))
        tag = int(command.values[0])
        self[tag] = Node(at, self.freedoms[:count])
        if count not in (self.dimensions, len(self.freedoms)):
            raise command.refuse(f"a node of this frame cannot have {count} freedoms")
        self._set_mass(command, tag, [float(value) for value in command.flags.get("-mass", ())])

    def mass(self, command: Command) -> None:
        command.allow()
        self._set_mass(command, int(command.values[0]), command.numbers(1))

    def _set_mass(self, command: Command, tag: int, values: list[float]) -> None:
        node = self[tag]
        if any(values[len(node.freedoms) :]):
            raise command.refuse("it gives more masses than the node has freedoms")
        node.mass = dict(zip(node.freedoms, values, strict=False))

    def fix(self, command: Command) -> None:
        command.allow()
        self._hold(self[int(command.values[0])], command)

    def fix_line(self, command: Command) -> None:
        """fixX, fixY or fixZ, which hold only the nodes that there are by then."""
        command.allow({"-tol": 1})
        axis = "XYZ".index(command.name[-1])
        reach = command.option("-tol", default=_ON_THE_LINE)
        for node in self.values():
            if axis < self.dimensions and abs(node.at[axis] - float(command.values[0])) <= reach:
                self._hold(node, command)

    @staticmethod
    def _hold(node: Node, command: Command) -> None:
        flags = zip(node.freedoms, command.numbers(1), strict=False)
        node.held |= {freedom: command for freedom, flag in flags if flag}

    def tie(self, command: Command) -> None:
        command.allow()
        leader, follower, *numbers = map(int, command.values)
        freedoms = self[follower].freedoms
        tied = [freedoms[number - 1] for number in numbers] or list(freedoms)
        self.ties.append((command, leader, follower, tied))

    def floor(self, command: Command) -> None:
        command.allow()
        normal, *tags = map(int, command.values)
        if self.dimensions == 2 or normal not in (2, 3):
            raise command.refuse("a rigid floor is square to y or z, in a spatial frame")
        if self.floors and normal != self.floor_normal():
            raise command.refuse("it is not parallel to the floors before it")
        if len({self[tag].at[normal - 1] for tag in tags}) > 1:
            raise command.refuse("its nodes are not all at one height, so OpenSees leaves some out")
        self.floors.append((command, tags))

    def floor_normal(self) -> int | None:
        """The axis, counted from 1."""
        return int(self.floors[0][0].values[0]) if self.floors else None

    def tables(self, units: Units) -> Keys:
        # Several commands may add to the floor of one leader.
        floors: dict[int, list[int]] = {}
        for _, (leader, *followers) in self.floors:
            floors.setdefault(leader, [leader]).extend(followers)
        held = {tag: self._held(node) for tag, node in self.items()}
        masses = {tag: self._masses(node, units) for tag, node in self.items()}
        return {
            "nodes": {
                str(tag): [units.convert(value, length=1) for value in node.at]
                for tag, node in self.items()
            },
            "supports": {str(tag): freedoms for tag, freedoms in held.items() if freedoms},
            "masses": {str(tag): mass for tag, mass in masses.items() if mass},
            "ties": [{"nodes": pair, "freedoms": freedoms} for _, *pair, freedoms in self.ties],
            "floors": [{"nodes": tags} for tags in floors.values()],
        }

    def _held(self, node: Node) -> list[str] | str:
        held = [name for name in self.freedoms if name in node.held or name not in node.freedoms]
        return "fixed" if len(held) == len(self.freedoms) else held

    def _masses(self, node: Node, units: Units) -> dict[str, float]:
        masses = {}
        for name in node.freedoms:
            mass = node.mass.get(name, 0) + (0 if is_rotation(name) else node.member_mass)
            if mass != 0:
                masses[name] = units.convert(mass, force=1, length=1 if is_rotation(name) else -1)
        return masses
