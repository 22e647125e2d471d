"""The elastic stiffness and the rigid-plastic moment, with no axial force."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from .laws import Array, Table
from .section import Forces, Piece, Section


def neutral_axis(section: Section, forces: Callable[[float], Forces], axial: float = 0) -> float:
    """The height of the axis at which `forces` has this axial force."""
    low, high = section.bottom - 1, section.top + 1
    return float(brentq(lambda axis: forces(axis).axial - axial, low, high, xtol=1e-11))


def stiffness(section: Section, cracked: bool) -> Table:
    def at_unit_curvature(axis: float) -> Forces:
        def stress(piece: Piece, v: Array) -> Array:
            strain = axis - v
            if cracked and piece.law.is_concrete:
                strain = np.minimum(strain, 0)
            return piece.law.modulus * strain

        return section.integrate(stress, lambda _: [axis])

    axis = neutral_axis(section, at_unit_curvature)
    return {"EI": at_unit_curvature(axis).moment, "na_depth": section.top - axis}


def plastic_forces(section: Section, axis: float, counts: Callable[[Piece], bool]) -> Forces:
    def stress(piece: Piece, v: Array) -> Array:
        law = piece.law
        return counts(piece) * np.where(v > axis, -law.compressive_strength, law.tensile_strength)

    return section.integrate(stress, lambda _: [axis])


def plastic_state(
    section: Section, axial: float, counts: Callable[[Piece], bool]
) -> tuple[float, float]:
    """The moment of the pieces that count, and the height of their neutral axis."""
    axis = neutral_axis(section, lambda at: plastic_forces(section, at, counts), axial)
    forces = plastic_forces(section, axis, counts)
    # A bar on the axis carries whatever force is left.
    return forces.moment + (forces.axial - axial) * axis, axis


def plastic(section: Section) -> Table:
    moment, axis = plastic_state(section, 0, lambda _: True)
    values = {"moment": moment, "na_depth": section.top - axis}
    if not any(piece.law.is_concrete for piece, _ in section.regions):
        return values

    # The connection joins the steel parts to the concrete, and the bars go with the concrete.
    def is_steel(piece: Piece) -> bool:
        return not piece.law.is_concrete and any(piece is part for part, _ in section.regions)

    full = plastic_forces(section, axis, is_steel).axial
    in_steel, _ = plastic_state(section, full / 2, is_steel)
    in_concrete, _ = plastic_state(section, -full / 2, lambda piece: not is_steel(piece))
    return values | {
        "full_connection_force": full,
        "moment_at_half_connection": in_steel + in_concrete,
    }
