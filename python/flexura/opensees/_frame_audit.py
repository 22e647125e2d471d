"""Compares the logged model with OpenSees' own, to notice what was built through another import,
and where OpenSees has not done as it was told.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ._commands import Command
from ._frame_history import History
from ._frame_loads import Loads
from ._frame_members import Elements, ends
from ._frame_nodes import Nodes, is_rotation
from ._native import native

_SHOWN = 5
# A constraint is broken if it gives way by this share of the largest movement.
_BROKEN = 1e-6
_ROUNDING = 1e-12  # Of the size of the frame.


def _listed(answer: Any) -> list[Any]:
    """A query gives nothing, one value or a list."""
    return [] if answer is None else list(np.atleast_1d(answer).tolist())


def _odd_ones(what: str, ours: Iterable[int], theirs: Any) -> Iterator[str]:
    odd = sorted(set(ours) ^ set(_listed(theirs)))
    if odd:
        more = f" and {len(odd) - _SHOWN} more" if len(odd) > _SHOWN else ""
        yield f"{what} {', '.join(map(str, odd[:_SHOWN]))}{more}"


def unseen_parts(node_tags: Iterable[int], element_tags: Iterable[int]) -> list[str]:
    found = list(_odd_ones("node", node_tags, native.getNodeTags()))
    tags, theirs = set(element_tags), _listed(native.getEleTags())
    kinds = sorted({str(native.eleType(tag)) for tag in theirs if tag not in tags})
    named = f" ({', '.join(kinds)})" if kinds else ""
    return found + [text + named for text in _odd_ones("element", tags, theirs)]


def unseen_changes(nodes: Nodes, elements: Elements, loads: Loads, history: History) -> list[str]:
    found = [*_in_nodes(nodes), *_in_loads(loads, history)]
    moved = [t for t, command in elements.commands.items() if ends(command) != native.eleNodes(t)]
    return found + list(_odd_ones("element", moved, None))


def _in_nodes(nodes: Nodes) -> Iterator[str]:
    moved, weighed, held = [], [], []
    fixed = set(_listed(native.getFixedNodes()))
    for tag, node in nodes.items():
        if node.at.tolist() != native.nodeCoord(tag):
            moved.append(tag)
        if [node.mass.get(name, 0) for name in node.freedoms] != native.nodeMass(tag):
            weighed.append(tag)
        numbers = _listed(native.getFixedDOFs(tag)) if tag in fixed else []
        if set(node.held) != {node.freedoms[number - 1] for number in numbers}:
            held.append(tag)
    yield from _odd_ones("the place of node", moved, None)
    yield from _odd_ones("the mass of node", weighed, None)
    yield from _odd_ones("the support of node", held, None)

    # Each follower, with each of its freedoms that follows.
    ours = {(follower, name) for _, _, follower, names in nodes.ties for name in names}
    in_floor = ("x", "y", "rz") if nodes.floor_normal() == 3 else ("x", "z", "ry")
    ours |= {(tag, name) for _, tags in nodes.floors for tag in tags[1:] for name in in_floor}
    theirs = {
        (tag, nodes[tag].freedoms[number - 1])
        for tag in _listed(native.getConstrainedNodes())
        for number in _listed(native.getConstrainedDOFs(tag))
    }
    yield from _odd_ones("a constraint on node", {tag for tag, _ in ours ^ theirs}, None)


def _in_loads(loads: Loads, history: History) -> Iterator[str]:
    theirs = _listed(native.getPatterns())
    yield from _odd_ones("pattern", [*loads.patterns, *loads.excitations], theirs)
    loaded, applied = [], []
    for tag in set(theirs) & set(loads.patterns):
        pattern = loads.patterns[tag]
        on_nodes = sorted(_listed(native.getNodeLoadTags(tag)))
        on_members = sorted(_listed(native.getEleLoadTags(tag)))
        if on_nodes != sorted(node for node, _ in pattern.nodes):
            loaded.append(tag)
        if on_members != sorted(member for member, _ in pattern.members):
            loaded.append(tag)
        # Other commands, such as eigen, may apply a pattern that is not yet constant.
        factor = native.getLoadFactor(tag)
        expected = (pattern.applied or 0, pattern.factor(history.time))
        if not any(math.isclose(factor, one, rel_tol=1e-9, abs_tol=1e-12) for one in expected):
            applied.append(tag)
    yield from _odd_ones("a load of pattern", loaded, None)
    yield from _odd_ones("an analysis or a loadConst of pattern", applied, None)
    if not math.isclose(native.getTime(), history.time, rel_tol=1e-9):
        yield f"an analysis up to the time {native.getTime():g}"


def broken_constraint(nodes: Nodes) -> tuple[Command, float] | None:
    """The one that OpenSees' displacements break most, and by what share of the largest movement.

    A penalty gives way. Other handlers pass over some constraints in silence, by rules that depend
    on their order, such as those of a node that both leads and follows.
    """
    size = float(np.ptp([node.at for node in nodes.values()], axis=0).max())
    moved = {}
    for tag, node in nodes.items():
        # A rotation counts for as far as it would move the far side of the frame.
        pairs = zip(node.freedoms, native.nodeDisp(tag), strict=True)
        moved[tag] = {name: value * size if is_rotation(name) else value for name, value in pairs}
    largest = max(abs(value) for values in moved.values() for value in values.values())
    gaps = [(command, abs(gap)) for command, gap in _gaps(nodes, moved, size)]
    command, gap = max(gaps, key=lambda pair: pair[1], default=(None, 0.0))
    if command is None or gap <= max(_BROKEN * largest, _ROUNDING * size):
        return None
    return command, gap / largest


def stuck_tie(nodes: Nodes) -> Command | None:
    """OpenSees may hold the end of a chain of ties still, which breaks none if all are still."""
    leaders = {(tag, name): leader for _, leader, tag, names in nodes.ties for name in names}
    if not leaders or not any(any(native.nodeDisp(tag)) for tag in nodes):
        return None
    for command, leader, follower, names in nodes.ties:
        for name in names:
            first = leaders.get((leader, name))
            if first is None or name in nodes[first].held:
                continue
            if native.nodeDisp(follower, nodes.freedoms.index(name) + 1) == 0:
                return command
    return None


def _gaps(
    nodes: Nodes, moved: dict[int, dict[str, float]], size: float
) -> Iterator[tuple[Command, float]]:
    for tag, node in nodes.items():
        yield from ((command, moved[tag][name]) for name, command in node.held.items())
    for command, leader, follower, names in nodes.ties:
        yield from ((command, moved[follower][name] - moved[leader].get(name, 0)) for name in names)
    # The turn of a floor takes its first axis towards its second.
    first, second, turn = ("x", "y", "rz") if nodes.floor_normal() == 3 else ("z", "x", "ry")
    for command, (leader, *followers) in nodes.floors:
        for tag in followers:
            arm = dict(zip("xyz", (nodes[tag].at - nodes[leader].at) / size, strict=True))
            for name, lever in ((first, -arm[second]), (second, arm[first]), (turn, 0)):
                rigid = moved[leader].get(name, 0) + lever * moved[leader].get(turn, 0)
                yield command, moved[tag].get(name, rigid) - rigid
