"""The arguments of uniaxialMaterial, as the keys of Flexura's laws."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import _core
from .._core import InputError

#: The arguments of each material that has been defined, after its tag, with its type first.
Materials = Mapping[int, tuple[Any, ...]]

_HARDENING = ("a1", "a2", "a3", "a4")
_PARABOLA = ("fpc", "epsc0", "fpcu", "epsU")
# The law and the keys of each type, in OpenSees' order.
_LAWS = {
    "Steel01": ("steel01", ("Fy", "E0", "b", *_HARDENING)),
    "Steel02": ("steel02", ("Fy", "E0", "b", "R0", "cR1", "cR2", *_HARDENING, "sigInit")),
    "Concrete01": ("concrete01", _PARABOLA),
    "Concrete02": ("concrete02", (*_PARABOLA, "lambda", "ft", "Ets")),
    "Concrete04": ("concrete04", ("fc", "ec", "ecu", "Ec", "fct", "et", "beta")),
    "Elastic": ("elastic", ("E", "eta", "Eneg")),
    "ElasticPP": ("elasticpp", ("E", "epsyP", "epsyN", "eps0")),
    "ENT": ("elastic", ("E",)),
    "Hardening": ("hardening", ("E", "sigmaY", "H_iso", "H_kin", "eta")),
}
#: The keys among those that are stresses or moduli.
STRESSES = {"Fy", "E0", "sigInit", "fpc", "fpcu", "ft", "Ets", "fc", "Ec", "fct"}
STRESSES |= {"E", "Eneg", "sigmaY", "H_iso", "H_kin"}


@dataclass(frozen=True)
class Law:
    keys: dict[str, Any]
    #: That which InitStrainMaterial or InitStressMaterial commits before anything else.
    initial_strain: float | None = None
    wrapped: bool = False  # Whether it is within one of those, or MinMax.
    bounds: tuple[float, float] = (-math.inf, math.inf)  # The fibre's strains, where that fails.


def plain_name(name: str) -> str:
    """The same for a command's type and for its class, such as MinMax and MinMaxMaterial."""
    return name.removesuffix("Material")


def _with_limits(law: Law, options: list[Any]) -> Law:
    keys = law.keys
    bounds = dict(zip(map(str.lower, options[::2]), options[1::2], strict=False))
    # Our limits include any initial strain, and these bounds do not.
    initial = keys.get("sigInit", 0) / keys.get("E0", 1) - keys.get("eps0", 0)
    initial += law.initial_strain or 0
    for flag, key, sign in (("-min", "limit_compression", -1), ("-max", "limit_tension", 1)):
        if flag not in bounds:
            continue
        # MinMax fails on its bound, and a law is lost only past its limit.
        limit = math.nextafter(sign * (float(bounds[flag]) + initial), 0)
        keys = keys | {key: min(limit, keys.get(key, math.inf)), "at_limit": "lost"}
    low = max(law.bounds[0], bounds.get("-min", -math.inf))
    high = min(law.bounds[1], bounds.get("-max", math.inf))
    return replace(law, keys=keys, wrapped=True, bounds=(low, high))


def _strain_at(keys: dict[str, Any], stress: float, tag: int) -> float:
    """By Newton's method from zero, to OpenSees' own tolerance."""
    strain = np.zeros(1)
    for _ in range(100):
        missing = stress - _core.law(keys, strain, False)[0][0]
        if abs(missing) <= 1e-13 * abs(stress):
            return float(strain[0])
        # The slope on the side that it is heading for, as concrete has a corner at zero.
        slope = _core.law(keys, strain + math.copysign(1e-18, missing), True)[0][0]
        if slope <= 0:
            break
        strain += missing / slope
    raise InputError(f"material {tag} cannot reach its initial stress")


def _plain_law(tag: int, kind: str, values: list[Any]) -> Law:
    if kind not in _LAWS:
        raise InputError(f"material {tag} is {kind}, which Flexura does not have")
    law, names = _LAWS[kind]
    if len(values) > len(names) or any(isinstance(value, str) for value in values):
        raise InputError(f"material {tag} has arguments that Flexura does not know")
    keys: dict[str, Any] = dict(zip(names, map(float, values), strict=False))
    # A fibre is given no strain rate, so Elastic's eta does nothing; Hardening uses the time step.
    if keys.pop("eta", 0) != 0 and kind == "Hardening":
        raise InputError(f"material {tag} is viscous")
    if kind == "Steel02" and 0 in (keys.get("a2"), keys.get("a4")):
        raise InputError(
            f"material {tag} is Steel02 with a2 or a4 zero, whose stress in OpenSees is not a "
            "number after a reversal; make both 1"
        )
    if kind == "ENT":
        keys["kind"] = "concrete"
    return Law({"law": law} | keys)


def law_of(materials: Materials, tag: int) -> Law:
    """Raises InputError, with the reason, if Flexura has no such law."""
    if tag not in materials:
        raise InputError(f"material {tag} was not defined through flexura.opensees")
    kind, *values = materials[tag]
    kind = plain_name(kind)
    if kind not in ("MinMax", "InitStrain", "InitStress"):
        return _plain_law(tag, kind, values)
    inner = law_of(materials, int(values[0]))
    if kind == "MinMax":
        return _with_limits(inner, values[1:])
    if inner.initial_strain is not None or inner.keys.get("sigInit") or inner.keys.get("eps0"):
        raise InputError(f"material {tag} adds an initial strain to another")
    initial = float(values[1])
    if kind == "InitStress":
        initial = _strain_at(inner.keys, initial, tag)
    low, high = inner.bounds
    return Law(inner.keys, initial, wrapped=True, bounds=(low - initial, high - initial))


def keys_of(materials: Materials, tag: int) -> dict[str, Any]:
    """The material as a table of a case."""
    law = law_of(materials, tag)
    if law.initial_strain is not None:
        raise InputError(f"material {tag} has an initial strain, which only the drop-in takes")
    return law.keys
