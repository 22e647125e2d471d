"""The elements of a script's model, as the members and springs of a frame."""

from __future__ import annotations

import json
from dataclasses import dataclass, replace

import numpy as np

from .._result import Array
from ._commands import Command, Units
from ._drawing import Keys
from ._frame_nodes import Nodes, is_rotation
from ._frame_sections import SHEAR_AND_TORSION, CrossSection, Sections, elastic_stiffness
from ._native import native

_GEOMETRIES = {"Linear": "linear", "PDelta": "p-delta", "Corotational": "corotational"}
_GEOMETRIES |= {"LinearWithPDelta": "p-delta"}
# The rules that are no more than sections, places and weights.
_RULES = {"Lobatto", "Legendre", "Radau", "NewtonCotes", "Trapezoidal", "CompositeSimpson"}
_RULES |= {"HingeRadau", "HingeRadauTwo", "HingeMidpoint", "HingeEndpoint", "UserHinge"}
_RULES |= {"UserDefined", "FixedLocation", "LowOrder", "MidDistance"}
_PINS = {1: "first", 2: "second", 3: "both"}
_LUMPED = {"-mass": 1, "-lMass": 0}
_ROUNDING = 1e-9
_WHOLE_LENGTH = 1e-3  # A member takes weights whose sum is this near to 1.


@dataclass
class Member:
    command: Command
    keys: Keys
    axes: Array  # Rows are OpenSees' local x, y and z.
    #: Why it can have no distributed load, if it cannot.
    no_load: str | None = None


class Elements:
    def __init__(self, nodes: Nodes, sections: Sections, units: Units) -> None:
        self.nodes = nodes
        self.sections = sections
        self.units = units
        #: Every element, whether or not it was taken.
        self.commands: dict[int, Command] = {}
        self.members: dict[int, Member] = {}
        self.springs: list[Keys] = []
        self._transformations: dict[int, Command] = {}
        self._rules: dict[int, Command] = {}

    @property
    def _spatial(self) -> bool:
        return self.nodes.dimensions == 3

    def transformation(self, command: Command) -> None:
        self._transformations[command.tag] = command

    def rule(self, command: Command) -> None:
        self._rules[command.tag] = command

    def element(self, command: Command) -> None:
        self.commands[command.tag] = command
        readers = {
            "forceBeamColumn": self._force_based,
            "nonlinearBeamColumn": self._old_force_based,
            "elasticBeamColumn": self._elastic,
            "ElasticTimoshenkoBeam": self._timoshenko,
            "zeroLength": self._spring,
        }
        if is_truss(command):
            read = self._truss
        elif command.kind in readers:
            read = readers[command.kind]
        else:
            hint = "; use forceBeamColumn" if "Beam" in command.kind else ""
            raise command.refuse(f"a frame has no {command.kind}{hint}")
        if not all(tag in self.nodes for tag in ends(command)):
            raise command.refuse("a node of it was not defined through flexura.opensees")
        read(command)

    def _chord(self, command: Command) -> Array:
        first, second = (self.nodes[tag].at for tag in ends(command))
        return np.append(second - first, [0.0] * (3 - len(first)))

    def _length(self, command: Command) -> float:
        return float(np.linalg.norm(self._chord(command)))

    def _add(self, command: Command, geometry: str, in_xz: Array, keys: Keys) -> Member:
        """`in_xz` is OpenSees' vecxz."""
        along = _unit(self._chord(command))
        top = _unit(np.cross(in_xz, along))
        keys = keys | {"geometry": geometry}
        if self._spatial:
            keys["top"] = [self.units.convert(value) for value in top]
        for tag in ends(command):
            mass = command.option("-mass", "-rho")
            self.nodes[tag].member_mass += mass * self._length(command) / 2
        member = Member(command, keys, np.array([along, top, np.cross(along, top)]))
        self.members[command.tag] = member
        return member

    def _add_beam(self, command: Command, tag: float, keys: Keys) -> Member:
        """Takes the tag of its geomTransf."""
        if int(tag) not in self._transformations:
            raise command.refuse(f"geomTransf {tag:g} was not defined through flexura.opensees")
        transformation = self._transformations[int(tag)]
        if transformation.kind not in _GEOMETRIES:
            raise transformation.refuse("Linear, PDelta and Corotational are taken")
        transformation.allow({"-jntOffset": None})
        if any(transformation.flags.get("-jntOffset", ())):
            raise transformation.refuse("-jntOffset is not taken; use short stiff members")
        in_xz = transformation.numbers(2, (3,)) if self._spatial else [0.0, 0.0, 1.0]
        return self._add(command, _GEOMETRIES[transformation.kind], np.array(in_xz), keys)

    def _force_based(self, command: Command) -> None:
        command.allow(_LUMPED | {"-iter": 2, "-subdivide": 2})
        transformation, tag = command.numbers(4, (2,))
        if int(tag) not in self._rules:
            raise command.refuse(
                f"beamIntegration {tag:g} was not defined through flexura.opensees"
            )
        rule = self._rules[int(tag)]
        if rule.kind not in _RULES:
            raise rule.refuse(f"the rule {rule.kind} is not taken")
        rule.allow()
        self._integrate(command, transformation, rule.kind)

    def _old_force_based(self, command: Command) -> None:
        command.allow(_LUMPED | {"-iter": 2, "-integration": 1})
        _, _, transformation = command.numbers(4, (3,))
        self._integrate(command, transformation, command.flags.get("-integration", ["Lobatto"])[0])

    def _integrate(self, command: Command, transformation: float, rule: str) -> None:
        """OpenSees is asked for its points, so that each rule is just as it has it."""
        tag, length = command.tag, self._length(command)
        tags = np.atleast_1d(native.sectionTag(tag)).tolist()
        places = np.atleast_1d(native.sectionLocation(tag)) / length
        weights = np.atleast_1d(native.sectionWeight(tag)) / length
        sections = [self.sections.read(one, command, self._spatial) for one in tags]
        if places.min() < 0 or places.max() > 1 + _ROUNDING:
            raise command.refuse("its rule has a point beyond its ends")
        if abs(weights.sum() - 1) >= _WHOLE_LENGTH:
            raise command.refuse(
                f"the weights of its rule add up to {weights.sum():.4g}, and not 1"
            )
        in_series, uneven = _in_series(sections, places, weights)
        if self._spatial and "GJ" not in in_series:
            raise command.refuse("its sections have no stiffness in torsion")
        sections = [replace(one, stiffness=one.stiffness | in_series) for one in sections]
        names = [self.sections.enter(one, command, i) for i, one in enumerate(sections, 1)]
        keys: Keys = {"section": names[0], "points": len(names)}
        if rule != "Lobatto" or len(set(names)) > 1 or len(names) < 3:
            tidy = self.units.convert
            points = zip(names, places, weights, strict=True)
            keys = {
                "own_points": [
                    {"section": name, "place": min(tidy(place), 1.0), "weight": tidy(weight)}
                    for name, place, weight in points
                    if weight != 0
                ]
            }
        member = self._add_beam(command, transformation, keys | _shear(sections[0]))
        if uneven:
            member.no_load = "its stiffness in shear differs from end to end"

    def _elastic_keys(self, command: Command, section: CrossSection) -> Keys:
        return {"section": self.sections.enter(section, command)} | _shear(section)

    def _elastic_section(self, command: Command, tag: float) -> CrossSection:
        section = self.sections.read(int(tag), command, self._spatial)
        if section.fibre_tag is not None:
            raise command.refuse(f"give {command.kind} an Elastic section, or its own figures")
        if section.in_series:
            raise command.refuse("its Aggregator has a response twice, and OpenSees takes only one")
        return section

    def _elastic(self, command: Command) -> None:
        releases = ("-releasez", "-releasey") if self._spatial else ("-release",)
        command.allow(_LUMPED | dict.fromkeys(releases, 1))
        *figures, transformation = command.numbers(4, (2, 7) if self._spatial else (2, 4))
        if len(figures) == 1:
            section = self._elastic_section(command, figures[0])
            if {"GAy", "GAx"} & set(section.stiffness):
                raise command.refuse("its section has shear stiffness; use ElasticTimoshenkoBeam")
        elif self._spatial:
            A, E, G, J, Iy, Iz = figures
            section = CrossSection("", None, elastic_stiffness(E, A, Iz, Iy) | {"GJ": G * J})
        else:
            A, E, Iz = figures
            section = CrossSection("", None, elastic_stiffness(E, A, Iz))
        codes = {int(command.option(flag)) for flag in releases}
        if len(codes) > 1:
            raise command.refuse("a pin frees both axes, so -releasez and -releasey must be equal")
        code = codes.pop()
        pins = {"pins": _PINS[code]} if code else {}
        member = self._add_beam(
            command, transformation, self._elastic_keys(command, section) | pins
        )
        if self._spatial and code == 3:
            # OpenSees' releases keep the torque, which one element with two pins would not.
            if member.keys["geometry"] != "linear":
                raise command.refuse("in space, releases at both ends need geomTransf Linear")
            member.keys["divisions"] = 2

    def _timoshenko(self, command: Command) -> None:
        command.allow(_LUMPED)
        *figures, transformation = command.numbers(4, (9,) if self._spatial else (6,))
        if self._spatial:
            E, G, A, J, Iy, Iz, Avy, Avz = figures
            stiffness = elastic_stiffness(E, A, Iz, Iy) | {"GJ": G * J, "GAx": G * Avz}
        else:
            E, G, A, Iz, Avy = figures
            stiffness = elastic_stiffness(E, A, Iz)
        keys = self._elastic_keys(command, CrossSection("", None, stiffness | {"GAy": G * Avy}))
        if self._add_beam(command, transformation, keys).keys["geometry"] != "linear":
            raise command.refuse(
                "it has a geometric stiffness of its own; use geomTransf Linear, or "
                "forceBeamColumn with an Elastic section"
            )

    def _truss(self, command: Command) -> None:
        command.allow({"-rho": 1, "-doRayleigh": 1, "-cMass": 1})
        if command.option("-cMass"):
            raise command.refuse("-cMass is not taken")
        A, material = command.numbers(4, (2,))
        E = self.sections.modulus(int(material), command, "a truss")
        # Between two pins this does nothing. It is so stocky that no result speaks of buckling.
        inertia = A * float(f"{self._length(command) / 10:.0e}") ** 2
        stiffness = elastic_stiffness(E, A, inertia, inertia if self._spatial else None)
        if self._spatial:
            stiffness["GJ"] = stiffness["EIx"]
        keys = self._elastic_keys(command, CrossSection("", None, stiffness)) | {"pins": "both"}
        geometry = "corotational" if command.kind.lower() == "corottruss" else "linear"
        across = np.argmin(np.abs(self._chord(command))) if self._spatial else 2
        self._add(command, geometry, np.eye(3)[across], keys).no_load = "it is a truss"

    def _spring(self, command: Command) -> None:
        command.allow({"-mat": None, "-dir": None, "-dof": None, "-orient": None, "-doRayleigh": 1})
        if self._length(command) != 0:
            raise command.refuse("its nodes are not at the same place")
        axes = self._spring_axes(command)
        directions = command.flags.get("-dir") or command.flags["-dof"]
        stiffness: dict[str, float] = {}
        for material, direction in zip(command.flags["-mat"], map(int, directions), strict=True):
            turns = direction > self.nodes.dimensions
            axis = axes[(direction - 1) % 3]
            if np.sort(np.abs(axis))[1] > _ROUNDING:
                raise command.refuse("a spring must lie along a global axis")
            name = "r" * turns + "xyz"[np.argmax(np.abs(axis))]
            if name not in self.nodes.freedoms:
                raise command.refuse(f"a plane frame has no direction {direction}")
            modulus = self.sections.modulus(int(material), command, "a spring")
            stiffness[name] = stiffness.get(name, 0) + modulus
        converted = {
            name: self.units.convert(value, force=1, length=1 if is_rotation(name) else -1)
            for name, value in stiffness.items()
        }
        self.springs.append({"nodes": ends(command), "stiffness": converted})

    def _spring_axes(self, command: Command) -> Array:
        given = np.array(command.flags.get("-orient", [1, 0, 0, 0, 1, 0]), dtype=float)
        x = given[:3]
        z = np.cross(x, given[3:]) if self._spatial else np.array([0.0, 0.0, 1.0])
        return np.array([_unit(x), _unit(np.cross(z, x)), _unit(z)])

    def has_turning_beams(self) -> bool:
        """Whether any is corotational in space."""
        beams = [member for member in self.members.values() if not is_truss(member.command)]
        return self._spatial and any(beam.keys["geometry"] == "corotational" for beam in beams)

    def shaken_twice(self) -> Command | None:
        """The first whose mass OpenSees 3.7 and 3.8 load twice in a UniformExcitation."""
        kinds = ["ElasticTimoshenkoBeam"] + ["elasticBeamColumn"] * (not self._spatial)
        commands = self.commands.values()
        return next((one for one in commands if one.kind in kinds and one.option("-mass")), None)

    def is_linear(self) -> bool:
        geometries = {member.keys["geometry"] for member in self.members.values()}
        return geometries <= {"linear"} and not self.sections.has_fibres()

    def tables(self) -> Keys:
        """Members that differ only in their nodes share a table. Each is named by its tag."""
        groups: dict[str, Keys] = {}
        for tag, member in self.members.items():
            group = groups.setdefault(
                json.dumps(member.keys), {"nodes": [], "names": []} | member.keys
            )
            group["nodes"].append(ends(member.command))
            group["names"].append(str(tag))
        return {"members": list(groups.values()), "springs": self.springs}


def _in_series(
    sections: list[CrossSection], places: Array, weights: Array
) -> tuple[dict[str, float], bool]:
    """The stiffnesses in shear and torsion, and whether one half is softer in shear."""
    stiffness, uneven = {}, False
    for key in SHEAR_AND_TORSION:
        each = [section.stiffness.get(key, np.inf) for section in sections]
        if min(each) <= 0:
            stiffness[key] = min(each)  # It is refused later.
            continue
        flexibility = weights / each
        if flexibility.any():
            stiffness[key] = each[0] if len(set(each)) == 1 else 1 / flexibility.sum()
            off_centre = abs(flexibility @ (places - 0.5)) * stiffness[key]
            uneven = uneven or (key != "GJ" and bool(off_centre > _ROUNDING))
    return stiffness, uneven


def _shear(section: CrossSection) -> Keys:
    return {"shear": True} if {"GAy", "GAx"} & set(section.stiffness) else {}


def ends(element: Command) -> list[int]:
    return [int(tag) for tag in element.values[2:4]]


def is_truss(element: Command) -> bool:
    return element.kind in ("Truss", "truss", "corotTruss", "CorotTruss")


def _unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector)
