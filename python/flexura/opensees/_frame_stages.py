"""The pushover or the earthquake that a script ran, and its table in a frame file."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from .._result import Array
from ._commands import Command
from ._drawing import Keys
from ._frame_loads import Excitation, Loads, Pattern
from ._frame_nodes import is_rotation

#: Steps and times that differ by less than this share are the same.
SAME = 1e-9


@dataclass
class Push:
    """Distances are from where the held loads leave the node."""

    command: Command
    loads: dict[Pattern, float]
    start: float = 0
    targets: list[float] = field(default_factory=list)
    steps: set[float] = field(default_factory=set)  # The lengths of those that were taken,
    counts: list[int] = field(default_factory=list)  # and how many there were in each leg.

    def add(self, target: float, step: float) -> None:
        *_, before, last = [0.0, 0.0, *self.targets]
        count = round(abs((target - last) / step)) if step else 0
        if count == 0:
            return
        self.steps.add(abs(step))
        if self.targets and (target - last) * (last - before) > 0:
            self.targets[-1] = target
            self.counts[-1] += count
        else:
            self.targets.append(target)
            self.counts.append(count)

    def table(self, loads: Loads) -> Keys:
        node, number = map(int, self.command.values[1:3])
        direction = loads.nodes[node].freedoms[number - 1]
        if not self.targets:
            raise self.command.refuse("it has not moved its node, so give read_frame `to`")
        size = 1 if is_rotation(direction) else loads.units.length
        step = max(self.steps)
        legs = np.abs(np.diff([0.0, *self.targets]))
        counts = np.ceil(legs / step - 1e-6).tolist()
        lengths = legs / counts
        evenly = all(np.isclose(lengths, one, rtol=1e-6, atol=0).any() for one in self.steps)
        if self.counts and (counts != self.counts or not evenly):
            loads.differ(self.command, "the steps differ, and the frame takes the longest for all")
        # Twelve figures drop the rounding of a sum of steps.
        furthest = max(map(abs, self.targets))
        places = 11 - math.floor(math.log10(furthest * size))
        return {
            "node": node,
            "direction": direction,
            "to": [round(target * size, places) + 0.0 for target in self.targets],
            "step": float(f"{step * size:.12g}"),
            "past_limits": True,  # OpenSees knows of none.
            "loads": loads.tables(self.loads),
        }


@dataclass
class Shaking:
    """Times are those of OpenSees' clock."""

    command: Command
    start: float
    end: float
    #: How long was spent at each time step.
    steps: dict[float, float] = field(default_factory=dict)
    #: When each excitation came to act, and when it was removed.
    spans: dict[Excitation, tuple[float, float]] = field(default_factory=dict)

    def table(self, loads: Loads) -> Keys:
        if not self.spans:
            raise self.command.refuse("a transient analysis needs a UniformExcitation")
        step = max(self.steps, key=lambda one: self.steps[one])
        if not np.allclose(list(self.steps), step, rtol=SAME, atol=0):
            loads.differ(self.command, f"the time steps differ, and the frame takes {step:g} s")
        count = max(1, math.ceil((self.end - self.start) / step - 1e-6))
        # Added one at a time, as OpenSees adds them.
        times = np.cumsum([self.start] + [step] * count)
        ground: dict[str, Array] = {}
        for excitation, (first, last) in self.spans.items():
            acts = (times > first + step / 2) & (times < last + step / 2)
            values = excitation.factor * excitation.record.at(times) * acts
            ground[excitation.axis] = ground.get(excitation.axis, 0) + values
        # A frame takes a step for each value, and in the last of them the ground is still.
        still = all(abs(values[-1]) <= SAME * np.abs(values).max() for values in ground.values())
        if count > 1 and still:
            ground = {axis: values[:-1] for axis, values in ground.items()}
        else:
            loads.differ(
                self.command, "it ends during the record, so the frame takes one more step"
            )
        listed = {
            axis: [loads.units.convert(value, length=1) for value in values.tolist()]
            for axis, values in sorted(ground.items())
        }
        return {"time_step": step, "unit": "mm/s2", "values": listed}
