"""The model that a script has built, as a Frame. It is read from the log, and needs no hook."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from .._core import InputError
from .._errors import InputWarning, expecting
from .._frames import Frame
from ._commands import Command, Refusal, Units
from ._drawing import Keys
from ._frame_audit import broken_constraint, stuck_tie, unseen_changes, unseen_parts
from ._frame_history import History
from ._frame_loads import Loads
from ._frame_members import Elements, is_truss
from ._frame_nodes import Nodes
from ._frame_sections import Sections
from ._log import MOST_STEPS
from ._model import model_in_hand as model
from ._model import warn

# These cannot change the answer. Queries are not even logged.
_HARMLESS = {"numberer", "modalProperties"}
_HARMLESS |= {"setPrecision", "setMaxOpenFiles", "setNumThreads", "start", "stop", "metaData"}
_HARMLESS |= {"initialize", "domainChange", "defaultUnits", "database", "save", "barrier"}
_HARMLESS |= {"convertBinaryToText", "convertTextToBinary", "stripXML", "sdfResponse"}
# These only define what another command would have to use, and that one is refused.
_HARMLESS |= {"nDMaterial", "frictionModel", "hystereticBackbone", "limitCurve", "damping"}
# These change the structure, and so must come before it is loaded.
_STRUCTURAL = {"node", "element", "fix", "fixX", "fixY", "fixZ", "equalDOF", "rigidDiaphragm"}
# These are refused, and make or remove nodes and elements that the log does not show.
_MAKERS = {"remove", "mesh", "remesh", "block2D", "block3D", "ShallowFoundationGen"}
_ADVICE = {
    "modalDamping": "use rayleigh",
    "region": "a frame has one rayleigh for all of it",
    "sp": "use fix, or DisplacementControl",
    "rigidLink": "use a stiff member, equalDOF or rigidDiaphragm",
    "reset": "read the frame before it, or wipe and build the model again",
}
# An error lists this many kinds of refusal.
_MOST_REFUSALS = 8
_MOST_VALUES = 1_000_000


class _Script:
    """Takes the commands in turn."""

    def __init__(self, units: Units) -> None:
        self.units = units
        self.nodes = Nodes()
        self.sections = Sections(units)
        self.elements = Elements(self.nodes, self.sections, units)
        self.loads = Loads(self.nodes, self.elements, units)
        self.history = History(self.nodes, self.loads)
        self.modes: int | None = None
        self.recorded: set[int] = set()
        self.rayleigh: Command | None = None
        self._undamped: Command | None = None  # A node or an element that came after it.
        self._takers = self._table_of_commands()

    def _table_of_commands(self) -> dict[str, Callable[[Command], None]]:
        nodes, elements, loads, history = self.nodes, self.elements, self.loads, self.history
        return {
            "model": nodes.model,
            "node": nodes.node,
            "mass": nodes.mass,
            "fix": nodes.fix,
            **dict.fromkeys(("fixX", "fixY", "fixZ"), nodes.fix_line),
            "equalDOF": nodes.tie,
            "rigidDiaphragm": nodes.floor,
            "uniaxialMaterial": self.sections.material,
            "testUniaxialMaterial": self.sections.choose_to_test,
            "setStrain": self.sections.strain,
            "section": self.sections.section,
            **dict.fromkeys(("patch", "layer", "fiber"), self.sections.shape),
            "geomTransf": elements.transformation,
            "beamIntegration": elements.rule,
            "element": elements.element,
            "timeSeries": loads.series,
            "pattern": loads.pattern,
            "load": loads.load,
            "eleLoad": loads.member_load,
            "constraints": history.constraints,
            **dict.fromkeys(("algorithm", "test", "system"), history.iteration),
            "integrator": history.integrator,
            "analysis": history.analysis,
            "analyze": history.analyze,
            "wipeAnalysis": history.wipe_analysis,
            "loadConst": history.load_const,
            "setTime": history.set_time,
            "remove": history.remove,
            "eigen": self._eigen,
            "recorder": self._recorder,
            "rayleigh": self._rayleigh,
        }

    def take(self, command: Command) -> None:
        name = command.name
        if name in _HARMLESS:
            return
        if name not in self._takers:
            advice = f"; {_ADVICE[name]}" if name in _ADVICE else ""
            raise command.refuse(f"a frame has nothing like {name}{advice}")
        try:
            self._takers[name](command)
        except (ArithmeticError, LookupError, TypeError, ValueError) as error:
            raise command.refuse("its arguments are not of a form that is taken") from error
        if name in _STRUCTURAL and self.history.has_run:
            raise command.refuse("it changes the structure after an analysis")
        if name in ("mass", "rayleigh") and self.history.shaking:
            raise command.refuse("it comes after the earthquake has begun")
        if name in ("node", "element") and self.rayleigh:
            self._undamped = self._undamped or command

    def _eigen(self, command: Command) -> None:
        self.modes = max(self.modes or 0, int(command.entry.arguments[-1]))

    def _recorder(self, command: Command) -> None:
        if command.kind in ("Collapse", "ElementRemoval", "NodeRemoval"):
            raise command.refuse("it removes parts of the model")
        if command.kind in ("Node", "EnvelopeNode"):
            self.recorded |= {int(tag) for tag in command.flags.get("-node", ())}

    def usual_nodes(self) -> list[int]:
        """Those whose histories are kept: all, or if they are too many, those with recorders."""
        values = self.history.count_of_steps() * len(self.nodes) * len(self.nodes.freedoms)
        return [tag for tag in self.nodes if values <= _MOST_VALUES or tag in self.recorded]

    def _rayleigh(self, command: Command) -> None:
        self.rayleigh, self._undamped = command, None
        command.allow()
        command.numbers(0, (4,))

    def damping(self) -> Keys:
        if self.rayleigh is None or not any(self.rayleigh.numbers(0)):
            return {"mass": 0}
        mass, current, initial, committed = self.rayleigh.numbers(0)
        if current:
            raise self.rayleigh.refuse(
                "betaK, on the current tangent, is not taken. Give that factor as the fourth "
                "argument, betaKcomm, which is on the tangent of the last step"
            )
        if self._undamped:
            raise self._undamped.refuse("it comes after rayleigh, so OpenSees does not damp it")
        for element in self.elements.commands.values():
            damped = element.option("-doRayleigh") != 0
            if element.kind == "zeroLength" and damped and (initial or committed):
                raise element.refuse("-doRayleigh is not taken, as a frame's springs are undamped")
            matters = initial or committed or element.option("-rho")
            if is_truss(element) and matters and not damped:
                raise element.refuse("a frame damps every member, so give it -doRayleigh 1")
        if (initial or committed) and self.elements.has_turning_beams():
            difference = "in space, OpenSees has another stiffness to damp in a corotational beam"
            self.loads.differ(self.rayleigh, difference)
        factors = {"mass": mass, "initial": initial, "committed": committed}
        return {key: value for key, value in factors.items() if value}

    def _note_differences(self) -> None:
        """Those in which it is OpenSees that departs from the model."""
        if broken := broken_constraint(self.nodes):
            command, share = broken
            self.loads.differ(
                command,
                "the frame keeps to this, but OpenSees' answer breaks it by "
                f"{100 * share:.3g} % of its largest movement; try other constraints",
            )
        elif tie := stuck_tie(self.nodes):
            self.loads.differ(
                tie,
                "its leader itself follows, so OpenSees may have held it still; a frame does not",
            )
        if self.history.shaking and (element := self.elements.shaken_twice()):
            self.loads.differ(
                element,
                "OpenSees applies the ground's acceleration twice to this element's mass, and the "
                "frame once; put that mass at the nodes",
            )
        if material := self.sections.hardening:
            self.loads.differ(
                material,
                "OpenSees keeps the plastic strain of abandoned iterations; a frame does not",
            )

    def up(self, loads: list[Keys]) -> str:
        """By the floors, or else the held loads, or else the level of the supports."""
        if normal := self.nodes.floor_normal():
            return "xyz"[normal - 1]
        places = np.array([node.at for node in self.nodes.values() if node.held]).reshape(-1, 3)
        level = [len(set(places[:, axis])) == 1 for axis in (1, 2)]
        weight = np.zeros(3)
        for table in loads:
            weight -= table.get("force") or table.get("distributed") or 0
        if level[0] != level[1] and max(weight[1:]) <= 0:
            return "y" if level[0] else "z"
        if max(weight[1:]) > 0:
            return "y" if weight[1] > weight[2] else "z"
        _, along_y, along_z = np.ptp([node.at for node in self.nodes.values()], axis=0)
        return "y" if along_y > along_z else "z"

    def document(self, targets: list[float] | None, up: str | None) -> Keys:
        self.history.finish(targets)
        analyses = self.history.tables()
        if "earthquake" in analyses:
            analyses["earthquake"]["damping"] = self.damping()
        elif self.rayleigh and any(self.rayleigh.numbers(0)):
            self.loads.differ(self.rayleigh, "it is left out, since no earthquake is set up")
        self._note_differences()
        if targets is not None and "pushover" not in analyses:
            raise InputError("`to` is for a pushover, and the script has no DisplacementControl")
        if up is None and self.nodes.dimensions == 3:
            up = self.up(analyses["loads"])
        document = {"format": 1, "title": "OpenSees model", "up": up, "modes": self.modes}
        document |= {"sections": self.sections.table}
        document |= self.nodes.tables(self.units) | self.elements.tables() | analyses
        return {key: value for key, value in document.items() if value}


def _refused(refusals: Iterable[Refusal]) -> InputError:
    kinds: dict[str, list[Refusal]] = {}
    for refusal in refusals:
        kinds.setdefault(refusal.reason, []).append(refusal)
    lines = []
    for first, *rest in list(kinds.values())[:_MOST_REFUSALS]:
        others = len({str(one) for one in rest} - {str(first)})
        lines.append(f"{first} (and {others} more like it)" if others else str(first))
    return InputError("read_frame cannot take " + "\nnor ".join(lines))


def _refuse_unseen(parts: list[str]) -> None:
    if parts:
        raise InputError(
            f"read_frame did not see the commands for {'; '.join(parts)}. Give every command of "
            "the model, in any library too, through flexura.opensees"
        )


def _read(units: Units) -> _Script:
    model.read_news()
    if model.log.given_up:
        raise InputError(
            f"read_frame keeps at most {MOST_STEPS:,} commands of an analysis, besides "
            "unchanged repeats of a step, and the script has given more. "
            "Call it before the analysis, which need only be set up"
        )
    commands = [Command(entry) for entry in model.log.entries()]
    # The parts come first, as the rest means nothing if some are missing.
    node_tags = [int(command.values[0]) for command in commands if command.name == "node"]
    element_tags = [command.tag for command in commands if command.name == "element"]
    unseen = unseen_parts(node_tags, element_tags)
    script = _Script(units)
    refusals = []
    for command in commands:
        if unseen and command.name not in _MAKERS:
            continue
        try:
            script.take(command)
        except Refusal as refusal:
            refusals.append(refusal)
    if refusals:
        raise _refused(refusals)
    _refuse_unseen(unseen)
    if not element_tags:
        raise InputError("there is no model to read: call read_frame before wipe")
    _refuse_unseen(unseen_changes(script.nodes, script.elements, script.loads, script.history))
    return script


def read_frame(
    *,
    force: str = "N",
    length: str = "mm",
    to: float | Sequence[float] | None = None,
    up: str | None = None,
    nodes: Iterable[int] | None = None,
    members: Iterable[int] = (),
) -> Frame:
    """The model that the script has built, with the analyses that it has run or set up.

    The frame is in N, mm, t and s, and its nodes and members are named by their tags. InputError
    names any command that it cannot take, and an InputWarning one that it takes with a difference.

    Args:
        force: The model's unit of force.
        length: Its unit of length. Time is in seconds.
        to: Where a pushover is to go, in the model's units; by default where the script went.
        up: "y" or "z", for the drifts of a spatial frame; by default as its floors or loads show.
        nodes: Those whose histories are kept; by default all, or in a long analysis of a large
            frame, those that have recorders.
        members: Likewise; by default none.
    """
    with expecting("give `to` as numbers, and `nodes` and `members` as lists of tags"):
        targets = None if to is None else np.array(to, dtype=float, ndmin=1).tolist()
        kept = None if nodes is None else [int(tag) for tag in nodes]
        named = [str(int(tag)) for tag in members]
        if targets is not None and not (
            np.isfinite(targets).all() and np.diff([0, *targets]).all()
        ):
            raise InputError("each value of `to` must be finite, and differ from the one before")
    script = _read(Units(force, length))
    try:
        document = script.document(targets, up)
    except Refusal as refusal:
        raise _refused([refusal]) from None
    output = {"nodes": script.usual_nodes() if kept is None else kept, "members": named}
    document["output"] = {key: tags for key, tags in output.items() if tags}
    for difference, command in script.loads.differences.items():
        warn(f"{command}: {difference}", InputWarning)
    return Frame(document)
