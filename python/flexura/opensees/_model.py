"""Passes each command to OpenSees, notes materials and sections, and reads the hook's news."""

from __future__ import annotations

import functools
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from .. import _core
from .._errors import InputWarning
from .._section import Section
from . import _builds, _outcomes, _run
from ._choice import choose_for
from ._log import Log
from ._native import native
from ._outcomes import Fate, Outcome

Arguments = tuple[Any, ...]

# These only read a node or the clock, and are OpenSees' own functions, at no cost.
_DIRECT = {"nodeDisp", "nodeVel", "nodeAccel", "nodeReaction", "nodeCoord", "nodeEigenvector"}
_DIRECT |= {"nodeResponse", "getTime", "getLoadFactor", "getNodeTags", "getEleTags", "testIter"}
_DIRECT |= {"reactions", "testNorm", "testNorms"}
# These change nothing in the model.
_UNLOGGED = {"eleResponse", "eleForce", "basicForce", "basicDeformation", "basicStiffness"}
_UNLOGGED |= {"sectionForce", "sectionDeformation", "sectionStiffness", "sectionFlexibility"}
_UNLOGGED |= {"printModel", "printA", "printB", "printX", "printGID", "logFile", "record"}
_UNLOGGED |= {"sectionDisplacement", "sectionLocation", "sectionWeight", "sectionTag"}
_UNLOGGED |= {"eleDynamicalForce", "eleNodes", "eleType", "classType", "cbdiDisplacement"}
_UNLOGGED |= {"nodeBounds", "nodeDOFs", "nodeMass", "nodeUnbalance", "systemSize", "version"}
_UNLOGGED |= {"numFact", "numIter", "accelCPU", "solveCPU", "totalCPU", "pyversion"}
# These may name a section that was made through another import.
_NAMING_SECTIONS = {"element", "beamIntegration", "section"}
_ADDING_FIBRES = {"patch", "layer", "fiber"}
_NOTED = _NAMING_SECTIONS | _ADDING_FIBRES | {"uniaxialMaterial", "wipe"}
_FIBER = {"Fiber", "fiberSec"}
# Sections that have no fibres, and so need no warning.
_RESULTANT: tuple[str, ...] = ("Elastic", "Aggregator", "AddDeformation", "Uniaxial", "Generic")
_RESULTANT += ("Parallel", "Bidirectional", "Elliptical", "Plate", "LayeredShell", "Isolator")
_UNSEEN = (
    "it was built through another import of OpenSees; call flexura.opensees.install() first, or "
    "run the script with python -m flexura.opensees"
)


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

    def is_centred(self) -> bool:
        """In a plane model, OpenSees reads only the first option."""
        return "-noCentroid" not in (self.options if self.spatial else self.options[:1])


@dataclass(frozen=True)
class Added:
    """A section that add_section made."""

    case: Section
    count: int | None  # Of fibres, as it was asked for.
    sizes: tuple[float, float]  # Of the units of length and force.
    fibres: _core.Fibres
    approximations: list[str]  # How its native form differs from it.


class Model:
    """OpenSees has one model at a time, and so there is one of these."""

    def __init__(self) -> None:
        self.stay_native = False
        self._unsaid: list[Outcome] = []
        self._clear()

    def _clear(self) -> None:
        self.materials: dict[int, Arguments] = {}
        self.sections: dict[int, SectionNotes] = {}
        self.added: dict[int, Added] = {}
        self.replaced: set[int] = set()
        self.log = Log()
        self._chosen: set[int] = set()  # The sections of which an element has taken a copy.
        self._active: int | None = None  # The section to which fibres are added.
        self._elements = 0
        self._analysed = False
        self._warned: set[str] = set()

    def command(self, name: str) -> Any:
        """OpenSees' function of this name, with our notes and the hook's news."""
        own = getattr(native, name)
        if name in _DIRECT or isinstance(own, type) or not callable(own):
            return own
        run = self._runner(name, own)
        has_news = _core.hook_has_news

        @functools.wraps(own)
        def passed(*arguments: Any) -> Any:
            if has_news():  # Of commands that were given through another import.
                self.read_news()
            try:
                return run(*arguments)
            finally:
                if has_news() or self._unsaid:
                    self.read_news()

        passed.__module__ = "flexura.opensees"  # Where pickle will look for it.
        return passed

    def _runner(self, name: str, own: Callable[..., Any]) -> Callable[..., Any]:
        if name == "analyze":
            return self._analyze
        if name in _UNLOGGED or name.startswith("get"):
            return own

        def log(*arguments: Any) -> Any:
            result = own(*arguments)
            self.log.add(name, arguments)
            return result

        def log_and_note(*arguments: Any) -> Any:
            if name in _NAMING_SECTIONS:
                _watch_any_sections(arguments)
            result = log(*arguments)
            self._note(name, arguments)
            return result

        return log_and_note if name in _NOTED else log

    def _analyze(self, *arguments: Any) -> Any:
        if not self._analysed:
            self._analysed = True
            self.look_for_unseen_sections()
        if self.log.given_up:
            return native.analyze(*arguments)
        before = self.log.progress()
        result = native.analyze(*arguments)
        self.log.add_analysis(arguments, before, failed=result != 0)
        return result

    def _note(self, name: str, arguments: Arguments) -> None:
        if name in _ADDING_FIBRES and self._active is not None:
            self.sections[self._active].shapes.append((name, arguments))
        elif name == "element":
            self._elements += 1
        elif name == "uniaxialMaterial":
            self.materials[int(arguments[1])] = (arguments[0], *arguments[2:])
        elif name == "section":
            self._note_section(str(arguments[0]), int(arguments[1]), arguments[2:])
        elif name == "wipe":
            self._clear()

    def _note_section(self, kind: str, tag: int, options: Arguments) -> None:
        self._active = tag if kind in _FIBER else None
        if kind in _FIBER:
            self.sections[tag] = SectionNotes(options, spatial=native.getNDM() in (3, [3]))
        if kind.startswith(_RESULTANT) or (no_hook is None and _core.hook_watch_section(tag)):
            return
        self.tell(Outcome(tag, Fate.NATIVE, no_hook or f"Flexura does not serve {kind}"))

    def look_for_unseen_sections(self) -> None:
        elements = native.getEleTags()
        if no_hook is not None or len(elements) <= self._elements:
            return
        for element in elements:
            kind = str(native.eleType(element))
            if "BeamColumn" in kind:
                for tag in set(native.sectionTag(element) or ()) - self._chosen:
                    if _core.hook_watch_section(tag):
                        self.tell(Outcome(tag, Fate.NATIVE, _UNSEEN))
            # This element does not give the tag of its section.
            elif kind == "ZeroLengthSection" and not self._chosen:
                if native.eleResponse(element, "section", "sectionFailed"):
                    self.tell(Outcome(None, Fate.NATIVE, _UNSEEN))

    def choose(self, tag: int) -> _core.Replacement | None:
        """The hook asks this from within OpenSees, so it must give no command and no warning."""
        self._chosen.add(tag)
        self.replaced.discard(tag)
        if tag in self.added:
            replacement, outcome = self._choose_added(tag)
        elif self.stay_native:
            replacement, outcome = None, Outcome(tag, Fate.NATIVE, "stay_native was called")
        else:
            replacement, outcome = choose_for(tag, self.materials)
        if replacement is not None:
            self.replaced.add(tag)
        self.tell(outcome)
        return replacement

    def _choose_added(self, tag: int) -> tuple[_core.Replacement | None, Outcome]:
        added = self.added[tag]
        try:
            replacement = _core.hook_replace_exported(tag, added.fibres, *added.sizes)
        except _core.InputError as error:
            del self.added[tag]
            return None, Outcome(tag, Fate.NATIVE, "; ".join([str(error), *added.approximations]))
        return replacement, Outcome(tag, Fate.REPLACED)

    def tell(self, outcome: Outcome) -> None:
        """For the summary and, unless there is a launcher, for a warning when the command ends."""
        _outcomes.keep(outcome)
        if not (outcome.fate.is_fast or self.stay_native or _run.folder()):
            self._unsaid.append(outcome)

    def read_news(self) -> None:
        wiped, handed_back, notices = _core.hook_take_news()
        for tag, request in handed_back.items():
            self.replaced.discard(tag)
            changes = self.added[tag].approximations if tag in self.added else []
            reason = "; ".join([f"Flexura cannot serve {request}", *changes])
            self.tell(Outcome(tag, Fate.HANDED_BACK, reason))
        unsaid, self._unsaid = self._unsaid, []
        if wiped:
            self._clear()
            _core.hook_watch_for_wipe()
        _core.hook_raise_error()
        for _, fate, reason in unsaid:
            tags = {other.tag for other in unsaid if other.reason == reason}
            self._warn_once(reason, _outcomes.sentence(tags, fate, reason), NativeWarning)
        for notice in sorted(notices):
            self._warn_once(notice, notice, InputWarning)

    def _warn_once(self, cause: str, message: str, category: type[Warning]) -> None:
        if cause not in self._warned:
            self._warned.add(cause)
            warn(message, category)


def _watch_any_sections(arguments: Arguments) -> None:
    if no_hook is None:
        for argument in arguments:
            if type(argument) is int and abs(argument) < 2**31:
                _core.hook_watch_section(argument)


model_in_hand = Model()
_choose = model_in_hand.choose  # The hook does not keep it alive.
#: Why no section can be replaced, if none can.
no_hook = _builds.connect(_choose)
if no_hook is None:
    _core.hook_watch_for_wipe()
