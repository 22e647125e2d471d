"""Sections both ways: one of Flexura's into the model, and one of the model's back out."""

from __future__ import annotations

import atexit
import contextlib
import functools
import sys
import warnings
from collections.abc import Iterator
from typing import Any

from .. import _core
from .._elements import FibreSection
from .._errors import InputWarning, checked
from .._section import Section
from . import _drawing
from ._drawing import Keys
from ._materials import STRESSES, keys_of
from ._model import Added, SectionNotes, no_hook, warn
from ._model import model_in_hand as model
from ._native import native

# Patches whose areas sum to more than their union by this share overlap.
_OVERLAP = 1e-4
# New materials are numbered from above this, clear of those that a script is likely to add.
_FIRST_MATERIAL = 1_000_000


@contextlib.contextmanager
def _no_doubts() -> Iterator[None]:
    """For a section whose warnings the user has had, or is about to have."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        yield


@functools.cache
def _wipe_at_exit() -> None:
    """A law may be a Python function, which must be let go while Python still runs."""
    atexit.register(sys.modules[__package__].wipe)


def add_section(
    tag: int,
    section: Section,
    *,
    fibres: int | None = None,
    GJ: float | None = None,
    force: str = "N",
    length: str = "mm",
) -> dict[str, int]:
    """Defines a section of the model, whose units are `force` and `length`.

    The element's axis is the section's reference point, and OpenSees' y and z are its y and x. `GJ`
    is in the model's units, and by default the section's own. Returns the tag of each material,
    for fibre recorders.
    """
    model.read_news()
    if not isinstance(section, Section):
        raise TypeError("add_section takes a tag and then a flexura.Section")
    if isinstance(tag, bool) or not isinstance(tag, int) or tag in model.sections:
        raise _core.InputError(f"tag = {tag!r}: give a whole number that no section has yet")
    dimensions = native.getNDM()
    if dimensions not in (2, 3, [2], [3]):
        raise _core.InputError("call model, with -ndm 2 or 3, before add_section")
    plane = dimensions in (2, [2])
    options = {"to": "opensees-py", "tag": tag, "plane": plane, "fibres": fibres, "gj": GJ}
    options |= {"force_unit": force, "length_unit": length}
    options["material_tag"] = max([_FIRST_MATERIAL, *model.materials]) + 1
    exported = checked(_core.run("export", section._model, options)).data()
    with _no_doubts():
        meshed = FibreSection(section, fibres=fibres, plane=plane)._fibres

    # The exported form gives OpenSees its fibres, and stands ready if Flexura has to step aside.
    for name, *arguments in exported["commands"]:
        model.command(name)(*arguments)
    changes = [f"in section {tag}, {note}" for note in exported["approximations"]]
    if no_hook is None and not model.stay_native:
        _wipe_at_exit()
        sizes = _core.unit_size("length", length), _core.unit_size("force", force)
        model.added[tag] = Added(section, fibres, sizes, meshed, changes)
        model.replaced.add(tag)
    elif changes:
        warn("; ".join([f"section {tag} stays native: {no_hook or 'as was asked'}", *changes]))
    return dict(exported["materials"])


class SectionReader:
    """Makes cases of one section of the model."""

    def __init__(self, tag: int, notes: SectionNotes, force: str, length: str) -> None:
        self.tag = tag
        self.notes = notes
        self.scale = _core.unit_size("length", length)
        self.stress = _core.unit_size("force", force) / self.scale**2

    def _law(self, material: int) -> dict[str, Any]:
        keys = keys_of(model.materials, material)
        return {
            key: value * self.stress if key in STRESSES else value for key, value in keys.items()
        }

    def _case(self, parts: list[tuple[int, Any]], fibres: list[_drawing.Fibre]) -> dict[str, Any]:
        bars = _drawing.bars_of(fibres, self.scale)
        names = {tag: f"{model.materials.get(tag, '?')[0]}-{tag}" for tag, _ in parts + bars}
        return {
            "title": f"OpenSees section {self.tag}",
            "materials": {name: self._law(tag) for tag, name in names.items()},
            "parts": [keys | {"material": names[tag]} for tag, keys in parts],
            "bars": [keys | {"material": names[tag]} for tag, keys in bars],
        }

    def _with_axis(self, case: Keys, area: float, y: float, z: float) -> Keys:
        """Takes the area and its first moments, in the model's units."""
        centred = self.notes.is_centred() and area != 0
        axis = [z / area * self.scale, y / area * self.scale] if centred else [0, 0]
        return case | {"curve": {"reference": axis}}

    def case_of(self, fibres: list[_drawing.Fibre]) -> Keys:
        return self._with_axis(self._case([], fibres), *_moments(fibres))

    def as_fibres(self) -> Section:
        if no_hook is not None:
            raise _core.InputError(f"the fibres of section {self.tag} cannot be read: {no_hook}")
        return Section(**self.case_of(_core.hook_fibres(self.tag)))

    def as_drawn(self) -> Section | None:
        """None unless the outlines hold just what the fibres do."""
        shapes = self.notes.shapes
        parts = [_drawing.part_of(values, self.scale) for name, values in shapes if name == "patch"]
        points = [
            f
            for name, values in shapes
            if name != "patch"
            for f in _drawing.fibres_of(name, values)
        ]
        if not parts or (
            no_hook is None and len(_core.hook_fibres(self.tag)) != len(points) + self._cells()
        ):
            return None
        with _no_doubts():
            whole = Section(**self._case(parts, [])).properties()
            apart = sum(Section(**self._case([part], [])).properties().area for part in parts)
        if apart > (1 + _OVERLAP) * whole.area:
            return None
        x, y = (float(value) / self.scale for value in whole.centroid)
        moments = _moments([*points, (y, x, whole.area / self.scale**2, 0)])
        return Section(**self._with_axis(self._case(parts, points), *moments))

    def _cells(self) -> int:
        return sum(int(v[2]) * int(v[3]) for name, v in self.notes.shapes if name == "patch")


def _moments(fibres: list[_drawing.Fibre]) -> tuple[float, float, float]:
    return (
        sum(area for _, _, area, _ in fibres),
        sum(area * y for y, _, area, _ in fibres),
        sum(area * z for _, z, area, _ in fibres),
    )


def read_section(
    tag: int, *, force: str = "N", length: str = "mm", fibres: bool = False
) -> Section:
    """A Fiber section of the model, whose units are `force` and `length`, in N and mm.

    Patches become parts, with their true outlines. With `fibres`, or where patches overlap, it is
    made of the very fibres of the model instead. Its reference point is the element's axis.
    """
    model.read_news()
    if tag not in model.sections:
        raise _core.InputError(f"no Fiber section {tag!r} was defined through flexura.opensees")
    reader = SectionReader(tag, model.sections[tag], force, length)
    return (None if fibres else reader.as_drawn()) or reader.as_fibres()
