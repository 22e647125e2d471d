"""The analyses that a script ran or set up, as held loads and then a pushover or an earthquake."""

from __future__ import annotations

import math
from collections import Counter

import numpy as np

from ._commands import Command
from ._drawing import Keys
from ._frame_loads import Loads, Pattern
from ._frame_nodes import Nodes
from ._frame_stages import SAME, Push, Shaking

_STATIC = ("LoadControl", "DisplacementControl")
_ONE_OF_EACH = "a frame has held loads, and then one pushover or one earthquake"


class History:
    """Follows the commands that choose and run analyses. What is unused is harmless."""

    def __init__(self, nodes: Nodes, loads: Loads) -> None:
        self.nodes = nodes
        self.loads = loads
        self.time = 0.0
        self.has_run = False
        self.held: dict[Pattern, float] = {}
        self.push: Push | None = None
        self.shaking: Shaking | None = None
        self._asked_to_hold: dict[Pattern, float] = {}  # More than that, if an analysis failed.
        self._load_steps: Counter[float] = Counter()
        self._static: Command | None = None  # The integrators.
        self._transient: Command | None = None
        self._analysis: Command | None = None
        self._handler: Command | None = None
        self._unfinished: Command | None = None  # The last analyze, if it failed.
        #: The algorithm and the test, where either has no regard for equilibrium.
        self._uniterated: dict[str, Command] = {}
        self._diagonal = False  # Such a system does not solve even a linear model at once.

    def integrator(self, command: Command) -> None:
        if command.kind in _STATIC:
            self._static = command
        elif command.kind == "Newmark":
            self._transient = command
        else:
            self._static = self._transient = command

    def analysis(self, command: Command) -> None:
        self._analysis = command

    def constraints(self, command: Command) -> None:
        self._handler = command

    def iteration(self, command: Command) -> None:
        """An algorithm, a test or a system."""
        if command.name == "system":
            self._diagonal = "Diagonal" in command.kind
        self._uniterated.pop(command.name, None)
        if command.kind in ("Linear", "FixedNumIter", "ExpressNewton"):
            self._uniterated[command.name] = command

    def wipe_analysis(self, _: Command) -> None:
        self._static = self._transient = self._analysis = self._handler = None
        self._uniterated, self._diagonal = {}, False

    def load_const(self, command: Command) -> None:
        command.allow({"-time": 1})
        for pattern in self.loads.patterns.values():
            pattern.constant = True
        if self.loads.excitations:
            raise command.refuse("it also holds the ground's acceleration at one value")
        self.time = command.option("-time", default=self.time)

    def set_time(self, command: Command) -> None:
        self.time = command.numbers(0, (1,))[0]

    def remove(self, command: Command) -> None:
        if command.kind in ("recorders", "recorder"):
            return
        if command.kind not in ("loadPattern", "pattern"):
            raise command.refuse("only recorders and patterns may be removed")
        self.loads.excitations.pop(command.tag, None)
        self.loads.patterns.pop(command.tag, None)

    def analyze(self, command: Command) -> None:
        entry = command.entry
        known, self.time = self.time, entry.after.time
        self.has_run = True
        self._unfinished = command if entry.failed else None
        if not math.isclose(entry.before.time, known, rel_tol=SAME):
            raise command.refuse("an analysis before it was not run through flexura.opensees")
        if self._analysis is None:
            raise command.refuse("its analysis was not chosen through flexura.opensees")
        if self._analysis.kind not in ("Static", "Transient"):
            raise self._analysis.refuse("the analyses that are taken are Static and Transient")
        if self.nodes.floors and (self._handler is None or self._handler.kind == "Plain"):
            raise (self._handler or command).refuse(
                "OpenSees ignores rigidDiaphragm with Plain constraints; use Transformation"
            )
        if self._uniterated and (self._diagonal or not self.loads.elements.is_linear()):
            for setting in self._uniterated.values():
                self.loads.differ(setting, "a frame always iterates to equilibrium")

        if self._analysis.kind == "Transient":
            self._shake(command)
        elif self._static_kind() == "LoadControl":
            self._hold(command)
        else:
            self._push(command)
        for pattern in self.loads.patterns.values():
            pattern.applied = self._factor(pattern, self.time)

    def _static_kind(self) -> str:
        if self._static and self._static.kind not in _STATIC:
            raise self._static.refuse("static steps are by LoadControl or DisplacementControl")
        return self._static.kind if self._static else "LoadControl"

    def _check_newmark(self) -> None:
        if command := self._transient:
            if command.kind != "Newmark" or command.numbers(1) != [0.5, 0.25]:
                raise command.refuse("a frame steps through time by Newmark 0.5 0.25")
            command.allow({"-form": 1})

    def _patterns(self) -> list[Pattern]:
        return [pattern for pattern in self.loads.patterns.values() if not pattern.is_empty()]

    @staticmethod
    def _factor(pattern: Pattern, time: float) -> float:
        return (pattern.applied or 0.0) if pattern.constant else pattern.factor(time)

    def _check_constants(self) -> None:
        for pattern in self._patterns():
            if pattern.constant and pattern.applied is None:
                raise pattern.command.refuse("loadConst holds it at zero, as it was never applied")

    def _hold(self, command: Command) -> None:
        """LoadControl, which must raise all of the held loads together."""
        if self.push or self.shaking or self.loads.excitations:
            raise command.refuse(f"these static steps come too late: {_ONE_OF_EACH}")
        self._check_constants()
        entry = command.entry
        step = self._static.numbers(1)[0] if self._static else 1.0
        asked = int(command.values[0]) * entry.times
        end = entry.before.time + asked * step if entry.failed else self.time
        factors = {pattern: self._factor(pattern, self.time) for pattern in self._patterns()}
        if not _grows_in_proportion(self.held, factors):
            raise command.refuse(
                "it applies a second stage of load by LoadControl. The held loads of a frame rise "
                "together, and a pushover is by DisplacementControl"
            )
        if factors != self.held:
            # A Constant series acts in full at the first step.
            rising = any(pattern.rate and not pattern.constant for pattern in factors)
            done = round((self.time - entry.before.time) / step) if entry.failed else asked
            self._load_steps[step] += done if rising else 1
            if rising and any(pattern.fixed for pattern in factors):
                self.loads.differ(command, "a Constant series rises with the other held loads")
        self.held = factors
        self._asked_to_hold = {pattern: self._factor(pattern, end) for pattern in factors}

    def _moving_loads(self, command: Command) -> dict[Pattern, float]:
        """The rates of the patterns that rise with time, once the rest are seen to be held."""
        self._check_constants()
        moving = {p: p.rate for p in self._patterns() if p.rate and not p.constant}
        for pattern in self._patterns():
            if pattern not in moving and pattern not in self.held:
                raise pattern.command.refuse("apply it with the held loads, or by a Linear series")
        if any(pattern not in self._patterns() for pattern in self.held):
            raise command.refuse("a pattern of the held loads has been removed")
        return moving

    def _push(self, command: Command) -> None:
        assert self._static is not None
        entry, control = command.entry, self._static
        if self.shaking or self.loads.excitations:
            raise command.refuse(_ONE_OF_EACH)
        if self.push and any(pattern.constant for pattern in self.push.loads):
            raise command.refuse(f"it follows a push whose loads are held: {_ONE_OF_EACH}")
        loads = self._moving_loads(command)
        if self.push is None:
            # The first step takes up any jump in the load, but only if all of it jumps alike.
            jumps = [entry.before.time - self.held.get(p, 0) / rate for p, rate in loads.items()]
            if not loads or np.ptp(jumps) > SAME:
                raise control.refuse("it needs a Linear pattern to scale, after loadConst")
            self.push = Push(control, loads, entry.before.pushed)
        if loads != self.push.loads or control.values[1:3] != self.push.command.values[1:3]:
            raise control.refuse("a pushover keeps to one freedom, and to one pattern of load")
        control.allow()
        step = control.numbers(3)[0]
        if not entry.failed:  # The integrator may have adapted its steps.
            step = (entry.after.pushed - entry.before.pushed) / max(1, _steps_of(command))
        self.push.add(entry.after.pushed - self.push.start, step)

    def _shake(self, command: Command) -> None:
        entry = command.entry
        self._check_newmark()
        if self.push:
            raise command.refuse(_ONE_OF_EACH)
        for pattern in self._moving_loads(command):
            raise pattern.command.refuse("it would rise with time in an earthquake; call loadConst")
        start = entry.before.time
        self.shaking = shaking = self.shaking or Shaking(command, start, start)
        if not math.isclose(start, shaking.end, rel_tol=SAME):
            raise command.refuse(f"the clock was set back before it: {_ONE_OF_EACH}")
        step = command.numbers(1, (1,))[0]
        shaking.end = self.time
        shaking.steps[step] = shaking.steps.get(step, 0) + self.time - start
        for excitation in self.loads.excitations.values():
            first, _ = shaking.spans.get(excitation, (start, start))
            shaking.spans[excitation] = (first, math.inf)
        for excitation, (first, last) in shaking.spans.items():
            if excitation not in self.loads.excitations.values():
                shaking.spans[excitation] = (first, min(last, start))

    def finish(self, targets: list[float] | None) -> None:
        """Adds what the script set up and did not run, or did not run to its end."""
        if self._unfinished:
            self._finish_failed(self._unfinished)
        pushing = self._static is not None and self._static_kind() == "DisplacementControl"
        if not self.has_run:
            self._hold_in_full(pushing)
        if self.loads.excitations and not self.shaking:
            self._shake_to_the_end()
        elif pushing and not (self.push or self.shaking):
            assert self._static is not None
            if targets is None:
                raise self._static.refuse("it has not been run, so give read_frame `to`")
            self.push = Push(self._static, self._moving_loads(self._static))
        if self.push and targets is not None:
            self.push.targets, self.push.counts = targets, []
            self.push.steps = self.push.steps or {abs(self.push.command.numbers(3)[0])}

        taken = {*self.held, *(self.push.loads if self.push else ())}
        for pattern in self._patterns():
            if pattern not in taken:
                raise pattern.command.refuse(
                    "no analysis applies it; run one, or set up a pushover"
                )
        for excitation in self.loads.excitations.values():
            if not self.shaking or excitation not in self.shaking.spans:
                raise excitation.command.refuse(_ONE_OF_EACH)

    def _finish_failed(self, command: Command) -> None:
        entry, asked = command.entry, _steps_of(command)
        self.loads.differ(
            command, "OpenSees failed here, and the frame goes as far as this call asked"
        )
        if self.shaking:
            step = command.numbers(1)[0]
            self.shaking.end = entry.before.time + asked * step
        elif self.push and self._static:
            step = self._static.numbers(3)[0]
            self.push.add(entry.before.pushed - self.push.start + asked * step, step)
        else:
            self.held = self._asked_to_hold
            self._load_steps = Counter({0.0: max(asked, self._load_steps.total())})

    def _hold_in_full(self, pushing: bool) -> None:
        for pattern in self._patterns():
            if pattern.constant or not (pushing and pattern.rate):
                pattern.applied = self.held[pattern] = pattern.factor(1)
                pattern.constant = True
        if self._static and not pushing and (step := self._static.numbers(1)[0]) > 0:
            self._load_steps[step] = max(1, round(1 / step))

    def _shake_to_the_end(self) -> None:
        excitations = list(self.loads.excitations.values())
        command = excitations[0].command
        self._check_newmark()
        if self.push:
            raise command.refuse(_ONE_OF_EACH)
        for pattern in self._moving_loads(command):
            raise pattern.command.refuse("it would rise with time in an earthquake; call loadConst")
        step = min(one.record.step for one in excitations)
        end = max(one.record.times[-1] for one in excitations) + step
        spans = dict.fromkeys(excitations, (self.time, math.inf))
        self.shaking = Shaking(command, self.time, end, {step: 1}, spans)

    def count_of_steps(self) -> float:
        """Roughly."""
        if self.shaking:
            return (self.shaking.end - self.shaking.start) / min(self.shaking.steps)
        if self.push:
            return float(np.abs(np.diff([0.0, *self.push.targets])).sum() / max(self.push.steps))
        return 1

    def tables(self) -> Keys:
        tables: Keys = {"loads": self.loads.tables(self.held)}
        if self._load_steps.total() > 0:
            tables["load_steps"] = self._load_steps.total()
        if self.push:
            tables["pushover"] = self.push.table(self.loads)
        if self.shaking:
            tables["earthquake"] = self.shaking.table(self.loads)
        return tables


def _steps_of(analyze: Command) -> int:
    return int(analyze.values[0]) * analyze.entry.times


def _grows_in_proportion(before: dict[Pattern, float], after: dict[Pattern, float]) -> bool:
    patterns = list(before | after)
    old, new = (np.array([factors.get(p, 0) for p in patterns]) for factors in (before, after))
    if not old.any():
        return True
    ratio = new @ old / (old @ old)
    return bool(ratio >= 1 - SAME and np.allclose(new, ratio * old, rtol=SAME, atol=0))
