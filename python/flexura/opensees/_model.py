"""Passes each command to OpenSees, notes materials and sections, and replaces those it can."""

from __future__ import annotations

import functools
import sys
import warnings
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from .. import _core
from .._errors import InputWarning
from .._section import Section
from ._log import Log, Snapshot
from ._materials import class_of, keys_of
from ._native import native, no_hook

Arguments = tuple[Any, ...]

# These only read a node or the clock, and are OpenSees' own functions, at no cost.
_DIRECT = {"nodeDisp", "nodeVel", "nodeAccel", "nodeReaction", "nodeCoord", "nodeEigenvector"}
_DIRECT |= {"nodeResponse", "getTime", "getLoadFactor", "getNodeTags", "getEleTags", "testIter"}
# These change nothing in the model, so they need not be run again.
_UNLOGGED = {"eleResponse", "eleForce", "basicForce", "basicDeformation", "basicStiffness"}
_UNLOGGED |= {"sectionForce", "sectionDeformation", "sectionStiffness", "sectionFlexibility"}
_UNLOGGED |= {"printModel", "printA", "printB", "printX", "printGID", "logFile", "testNorm"}
_UNLOGGED |= {"sectionDisplacement", "sectionLocation", "sectionWeight", "sectionTag", "testNorms"}
_UNLOGGED |= {"eleDynamicalForce", "eleNodes", "eleType", "classType", "cbdiDisplacement"}
_UNLOGGED |= {"nodeBounds", "nodeDOFs", "nodeMass", "nodeUnbalance", "systemSize", "version"}
_UNLOGGED |= {"numFact", "numIter", "accelCPU", "solveCPU", "totalCPU", "pyversion"}
# These take copies of sections.
_COPYING = {"element", "mesh", "remesh"}
_ADDING_FIBRES = {"patch", "layer", "fiber"}
_FIBER = {"Fiber", "fiberSec"}
# Sections that have no fibres, and so need no warning.
_RESULTANT: tuple[str, ...] = (
    "Elastic",
    "Aggregator",
    "Uniaxial",
    "Parallel",
    "Bidirectional",
    "Elliptical",
)
_RESULTANT += ("Plate", "LayeredShell", "Isolator", "Generic")


class NativeWarning(UserWarning):
    """A section is left to OpenSees. Its results are right, and no faster."""


def warn(message: str, category: type[Warning] = NativeWarning) -> None:
    """Points at the user's own line, however deep the call."""
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, category, stacklevel=level + 1)


@dataclass
class SectionNotes:
    options: Arguments  # Those after the tag.
    spatial: bool
    shapes: list[tuple[str, Arguments]] = field(default_factory=list)  # Patches, layers, fibres.

    def after(self, flag: str) -> Any:
        return self.options[self.options.index(flag) + 1] if flag in self.options else None

    def is_centred(self) -> bool:
        """In a plane model, OpenSees reads only the first option."""
        return "-noCentroid" not in (self.options if self.spatial else self.options[:1])


class Model:
    """OpenSees has one model at a time, and so there is one of these."""

    def __init__(self) -> None:
        self.stay_native = False
        self._clear()

    def _clear(self) -> None:
        self.materials: dict[int, Arguments] = {}
        self.sections: dict[int, SectionNotes] = {}
        self.replaced: set[int] = set()
        #: How the native form of each of Flexura's own sections differs from it.
        self.approximations: dict[int, list[str]] = {}
        #: The case, the count of fibres and the sizes of the units, of each that add_section made.
        self.added: dict[int, tuple[Section, int | None, tuple[float, float]]] = {}
        self.gone_native = False
        self._active: int | None = None  # The section to which fibres are added.
        self._waiting: set[int] = set()
        self._warned: set[int | str] = set()
        self.log = Log()

    def command(self, name: str) -> Any:
        """OpenSees' function of this name, by way of run()."""
        own = getattr(native, name)
        if name in _DIRECT or isinstance(own, type) or not callable(own):
            return own

        @functools.wraps(own)
        def passed(*arguments: Any) -> Any:
            return self.run(name, own, arguments)

        return passed

    def run(self, name: str, own: Callable[..., Any], arguments: Arguments) -> Any:
        if name == "wipe":
            return self._wipe(own, arguments)
        if self._waiting and (name in _COPYING or (name == "section" and self._wraps(arguments))):
            self._replace_waiting()
        if _core.hook_has_news():
            self._check_for_outside_calls()
        before = self.log.progress() if name == "analyze" else None
        try:
            result = own(*arguments)
        except Exception:
            if not self._went_native(name):
                raise
            result = own(*arguments)
        else:
            if _core.hook_has_news() and self._went_native(name):
                result = own(*arguments)
        if before is not None:
            self.log.add_analysis(arguments, before, failed=result != 0)
        elif name not in _UNLOGGED and not name.startswith("get"):
            self.log.add(name, arguments)
        self._note(name, arguments)
        return result

    def can_replace(self) -> str | None:
        """The reason why no section can be replaced, if there is one."""
        return no_hook or ("this is a parallel run" if native.getNP() > 1 else None)

    def take_over(self, tag: int, replace: Callable[[], None]) -> None:
        """Replaces a section that is complete, and takes it off the list of those that wait."""
        self._waiting.discard(tag)
        replace()
        self.replaced.add(tag)

    def leave_alone(self, tag: int) -> None:
        self._waiting.discard(tag)

    def _wipe(self, own: Callable[..., Any], arguments: Arguments) -> Any:
        result = own(*arguments)
        _core.hook_take_unserved()
        _core.hook_take_notices()
        self._clear()
        return result

    @staticmethod
    def _wraps(arguments: Arguments) -> bool:
        return bool(arguments) and arguments[0] in ("Aggregator", "Parallel")

    def _note(self, name: str, arguments: Arguments) -> None:
        if name == "uniaxialMaterial":
            self.materials[int(arguments[1])] = (arguments[0], *arguments[2:])
        elif name == "section":
            self._note_section(str(arguments[0]), int(arguments[1]), arguments[2:])
        elif name in _ADDING_FIBRES and self._active is not None:
            self.sections[self._active].shapes.append((name, arguments))
            self._waiting.add(self._active)
            if self._active in self.replaced:
                _core.hook_restore(self._active)
                self.replaced.remove(self._active)

    def _note_section(self, kind: str, tag: int, options: Arguments) -> None:
        if kind in _FIBER:
            self.sections[tag] = SectionNotes(options, spatial=native.getNDM() in (3, [3]))
            self._active = tag
            self._waiting.add(tag)
        elif not kind.startswith(_RESULTANT):
            self._active = None
            if not (self.stay_native or self.gone_native):
                warn(f"section {tag} stays native: it is {kind}, and Flexura serves only Fiber")

    def _replace_waiting(self) -> None:
        waiting, self._waiting = sorted(self._waiting), set()
        if self.stay_native or self.gone_native:
            return
        refused: dict[str, list[int]] = defaultdict(list)
        for tag in waiting:
            reason = self.can_replace() or self._replace(tag)
            if reason is None:
                self.replaced.add(tag)
            elif tag not in self._warned:
                self._warned.add(tag)
                refused[reason].append(tag)
        for reason, tags in refused.items():
            warn(f"{_stay(tags)} native: {reason}")

    def _replace(self, tag: int) -> str | None:
        """Gives the reason, if it cannot."""
        notes = self.sections[tag]
        try:
            used = sorted({material for *_, material in _core.hook_fibres(tag)})
            laws = {material: keys_of(self.materials, material) for material in used}
            types = {material: class_of(self.materials, material) for material in used}
            spring = notes.after("-torsion") if notes.spatial else None
            torsion = (
                float(notes.after("-GJ") or 0)
                if spring is None
                else keys_of(self.materials, int(spring))
            )
            _core.hook_replace_native(tag, laws, types, notes.is_centred(), torsion)
        except _core.InputError as error:
            return str(error)
        return None

    def _check_for_outside_calls(self) -> None:
        if request := _core.hook_take_unserved():
            self._give_up(request, "the request did not come through flexura.opensees")
        self._went_native("")

    def _went_native(self, name: str) -> bool:
        """Takes the news of the last command. True if it must be run again, on native sections."""
        request = _core.hook_take_unserved()
        notices = _core.hook_take_notices() - self._warned
        _core.hook_raise_error()
        if not request:
            self._warned |= notices
            for notice in sorted(notices):
                warn(notice, InputWarning)
            return False
        if self.log.appends_to_a_file():
            self._give_up(request, "running the model again would repeat the rows of -fileAdd")
        before = Snapshot.take()
        tags = sorted(self.replaced)
        self.log.replay()
        self.replaced, self.gone_native = set(), True
        after = Snapshot.take()
        changes = [note for tag in tags for note in self.approximations.get(tag, [])]
        may_move = name == "analyze" or bool(changes)
        if not after.same_mesh(before) or not (may_move or after.same_motion(before)):
            self._give_up(request, "running its commands again did not give the same model")
        reason = f"Flexura cannot serve {request}, so the model was run again from its start"
        warn("; ".join([f"{_stay(tags)} native: {reason}", *changes]))
        return True

    def _give_up(self, request: str, why: str) -> None:
        """Leaves no model, rather than one that would give wrong answers."""
        native.wipe()
        self._clear()
        raise RuntimeError(
            f"Flexura cannot serve {request}, and {why}. The model is wiped; call "
            "flexura.opensees.stay_native() before you build it"
        )


def _stay(tags: list[int]) -> str:
    listed = ", ".join(map(str, tags))
    return f"section {listed} stays" if len(tags) == 1 else f"sections {listed} stay"


model_in_hand = Model()
