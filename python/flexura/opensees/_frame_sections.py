"""The sections of a script's model, as those of a frame."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from .. import _core
from ._commands import Command, Units
from ._drawing import Fibre, Keys
from ._exchange import SectionReader
from ._materials import keys_of
from ._model import SectionNotes
from ._model import model_in_hand as model
from ._native import native

# The power of length in each stiffness, which is otherwise a force.
_LENGTH_POWERS = {"EA": 0, "EIx": 2, "EIy": 2, "GJ": 2, "GAy": 0, "GAx": 0}
#: Those that are the same all along a member.
SHEAR_AND_TORSION = ("GJ", "GAy", "GAx")
# OpenSees' y and z are our y and x.
_RESPONSES = {"P": "EA", "Mz": "EIx", "My": "EIy", "T": "GJ", "Vy": "GAy", "Vz": "GAx"}
_WIDE_FLANGE = ("WFSection2d", "WSection2d")
_COPIED_AFRESH = ("Elastic", "Steel02", "Concrete02")  # A copy of these has no history.
_IN_A_PLANE = ("EA", "EIx", "GAy")
_RIGID = 1e24  # A stiffness in shear that leaves no strain, in any units.


@dataclass(frozen=True)
class CrossSection:
    """Fibres or elastic bending, with any elastic shear and torsion, in the model's units."""

    name: str
    fibre_tag: int | None = None
    stiffness: dict[str, float] = field(default_factory=dict)
    in_series: bool = False  # Whether an Aggregator has added to a response that it already had.


def elastic_stiffness(E: float, A: float, Iz: float, Iy: float | None = None) -> dict[str, float]:
    return {"EA": E * A, "EIx": E * Iz} | ({} if Iy is None else {"EIy": E * Iy})


class Sections:
    """A definition is read only when an element uses it, so one that is unused is harmless."""

    def __init__(self, units: Units) -> None:
        self.units = units
        self.table: dict[str, Keys] = {}
        #: The first such material of any fibre.
        self.hardening: Command | None = None
        self._materials: dict[int, Command] = {}
        self._definitions: dict[int, Command] = {}
        self._shapes: dict[int, list[Command]] = {}
        self._last_fibre_section: int | None = None
        self._used: set[int] = set()
        self._tested = 0
        self._strained: dict[int, Command] = {}  # By the tags of materials.
        self._names: dict[tuple[object, ...], str] = {}

    def material(self, command: Command) -> None:
        self._materials[command.tag] = command
        if command.kind == "MinMax" and int(command.values[2]) in self._strained:
            self._strained[command.tag] = self._strained[int(command.values[2])]

    def choose_to_test(self, command: Command) -> None:
        self._tested = int(command.values[0])

    def strain(self, command: Command) -> None:
        """OpenSees tests the material itself, so each later copy starts with that history."""
        material = self._materials.get(self._tested)
        if material and material.kind not in _COPIED_AFRESH:
            self._strained.setdefault(material.tag, command)

    def _check_unstrained(self, material: int) -> None:
        if material in self._strained:
            raise self._strained[material].refuse(
                f"in OpenSees, what is then made of material {material} starts with that strain's "
                "history; test another tag, or wipe first"
            )

    def section(self, command: Command) -> None:
        self._definitions[command.tag] = command
        if command.kind in _WIDE_FLANGE:
            self._check_unstrained(int(command.values[2]))
        if command.kind in ("Fiber", "fiberSec"):
            self._last_fibre_section = command.tag
            self._shapes[command.tag] = []
        elif "Fiber" in command.kind:
            self._last_fibre_section = None

    def shape(self, command: Command) -> None:
        """A patch, a layer or a fiber."""
        if self._last_fibre_section in self._used:
            raise command.refuse("it adds to a section of which an element already has a copy")
        if self._last_fibre_section is not None:
            self._shapes[self._last_fibre_section].append(command)
            self._check_unstrained(_material_and_count(command)[0])

    def has_fibres(self) -> bool:
        return any("case" in entry for entry in self.table.values())

    def modulus(self, tag: int, user: Command, use: str) -> float:
        """Of a material that must be linear."""
        if tag not in self._materials:
            raise user.refuse(f"material {tag} was not defined through flexura.opensees")
        material = self._materials[tag]
        if material.kind != "Elastic":
            raise material.refuse(f"only Elastic is taken for {use}")
        material.allow()
        E, *rest = material.numbers(2, (1, 2, 3))
        if any(rest[:1]) or rest[1:] not in ([], [E]):
            raise material.refuse(f"eta and Eneg are not taken for {use}")
        return E

    def read(self, tag: int, user: Command, spatial: bool) -> CrossSection:
        if tag not in self._definitions:
            raise user.refuse(f"section {tag} was not defined through flexura.opensees")
        command = self._definitions[tag]
        if tag in self._shapes:
            return self._fibre_section(command, spatial)
        if command.kind in _WIDE_FLANGE and not spatial:
            command.allow()
            return CrossSection(f"section-{tag}", tag)
        if command.kind == "Elastic":
            return self._elastic_section(command, spatial)
        if command.kind == "Aggregator":
            return self._aggregator(command, spatial)
        raise command.refuse(
            "the sections that are taken are Fiber, WFSection2d, Elastic, Aggregator"
        )

    def _fibre_section(self, command: Command, spatial: bool) -> CrossSection:
        command.allow({"-GJ": 1, "-torsion": 1, "-noCentroid": 0})
        self._used.add(command.tag)
        stiffness = {}
        if spatial and "-torsion" in command.flags:
            stiffness["GJ"] = self.modulus(int(command.option("-torsion")), command, "torsion")
        if spatial and "-GJ" in command.flags:
            if stiffness:
                raise command.refuse("it has both -GJ and -torsion")
            stiffness["GJ"] = command.option("-GJ")
        return CrossSection(f"section-{command.tag}", command.tag, stiffness)

    @staticmethod
    def _elastic_section(command: Command, spatial: bool) -> CrossSection:
        command.allow()
        if spatial:
            E, A, Iz, Iy, G, J, *shares = command.numbers(2, (6, 8))
            stiffness = elastic_stiffness(E, A, Iz, Iy) | {"GJ": G * J}
        else:
            E, A, Iz, *rest = command.numbers(2, (3, 5))
            G, *shares = rest or [0.0]
            stiffness = elastic_stiffness(E, A, Iz)
        stiffness |= {
            key: G * A * share for key, share in zip(("GAy", "GAx"), shares, strict=False)
        }
        return CrossSection(f"section-{command.tag}", None, stiffness)

    def _aggregator(self, command: Command, spatial: bool) -> CrossSection:
        command.allow({"-section": 1})
        inner = CrossSection("")
        if "-section" in command.flags:
            inner = self.read(int(command.option("-section")), command, spatial)
        stiffness, in_series = dict(inner.stiffness), inner.in_series
        for material, response in zip(command.values[2::2], command.values[3::2], strict=True):
            key = _RESPONSES[response]
            if not spatial and key not in _IN_A_PLANE:
                continue
            if inner.fibre_tag is not None and key not in SHEAR_AND_TORSION:
                raise command.refuse(
                    f"only shear and torsion can be added to fibres, not {response}"
                )
            added = self.modulus(int(material), command, f"{response} in an Aggregator")
            in_series = in_series or key in stiffness
            stiffness[key] = 1 / (1 / stiffness[key] + 1 / added) if key in stiffness else added
        if inner.fibre_tag is not None:
            return replace(inner, stiffness=stiffness)
        if not {"EA", "EIx", "EIy" if spatial else "EIx"} <= set(stiffness):
            raise command.refuse("a member needs stiffness in P and in bending")
        return CrossSection(f"section-{command.tag}", None, stiffness, in_series)

    def enter(self, section: CrossSection, element: Command, point: int = 1) -> str:
        """Names in the table the section that an element has at a point, counted from 1."""
        stiffness = section.stiffness
        for key, value in stiffness.items():
            if not value > 0:
                raise element.refuse(f"its {key} is not positive; give it a small one")
        if "GJ" in stiffness and ("GAy" in stiffness or "GAx" in stiffness):
            stiffness = {"GAy": _RIGID, "GAx": _RIGID} | stiffness  # In space it has both.
        keys = {
            key: self.units.convert(value, force=1, length=_LENGTH_POWERS[key])
            for key, value in stiffness.items()
        }
        identity = (section.name, *sorted(keys.items()))
        if identity not in self._names:
            if section.fibre_tag is not None:
                keys = keys | self._fibre_entry(section.fibre_tag, element.tag, point)
            stem = section.name or "elastic"
            earlier = sum(other[0] == section.name for other in self._names)
            self._names[identity] = f"{stem}-{earlier + 1}" if earlier else stem
            self.table[self._names[identity]] = keys
        return self._names[identity]

    def _fibre_entry(self, tag: int, element: int, point: int) -> Keys:
        if tag in model.added and tag in model.replaced:
            added = model.added[tag]
            if added.sizes != (self.units.length, self.units.force):
                raise self._definitions[tag].refuse("add_section was given other units")
            count = {} if added.count is None else {"fibres": added.count}
            return {"case": added.case.to_dict()} | count
        notes = model.sections.get(tag, SectionNotes((), spatial=False))
        reader = SectionReader(tag, notes, *self.units.names)
        return {"case": {"format": 1} | reader.case_of(self._fibres(tag, element, point))}

    def _fibres(self, tag: int, element: int, point: int) -> list[Fibre]:
        """OpenSees says where they are, which needs no hook, and the log gives their materials."""
        definition = self._definitions[tag]
        if definition.kind in _WIDE_FLANGE:
            self._check_law(int(definition.values[2]), definition)
            return _wide_flange(definition)
        materials = []
        for shape in self._shapes[tag]:
            material, count = _material_and_count(shape)
            self._check_law(material, shape)
            materials += [material] * count
        # Each row is y, z, area, stress and strain.
        rows = np.reshape(native.eleResponse(element, "section", point, "fiberData"), (-1, 5))
        if len(rows) != len(materials):
            raise definition.refuse("some of its fibres were not added through flexura.opensees")
        if not materials or rows[:, 2].min() < 0:
            raise definition.refuse("it has no fibres, or one of negative area")
        fibres = zip(rows[:, :3].tolist(), materials, strict=True)
        return [(y, z, area, material) for (y, z, area), material in fibres if area > 0]

    def _check_law(self, material: int, shape: Command) -> None:
        try:
            keys = keys_of(model.materials, material)
            _core.law(keys, np.zeros(1), False)
        except _core.InputError as error:
            reason = str(error).removeprefix("[materials.material]: ")
            raise self._materials.get(material, shape).refuse(reason) from None
        if keys["law"] == "hardening":
            self.hardening = self.hardening or self._materials.get(material, shape)


def _wide_flange(section: Command) -> list[Fibre]:
    """OpenSees does not say where these fibres are. They are equal strips of each plate."""
    material, depth, web, width, flange, in_web, in_flange = section.numbers(2, (7,))
    inside = depth / 2 - flange
    plates = [(-inside, 2 * inside, web, in_web)]
    plates += [(foot, flange, width, in_flange) for foot in (-depth / 2, inside)]
    return [
        (foot + (i + 0.5) * height / count, 0.0, breadth * height / count, int(material))
        for foot, height, breadth, count in plates
        for i in range(int(count))
    ]


def _material_and_count(shape: Command) -> tuple[int, int]:
    values = shape.values
    if shape.name == "fiber":
        return int(values[3]), 1
    return int(values[1]), int(values[2]) * (int(values[3]) if shape.name == "patch" else 1)
