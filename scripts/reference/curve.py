"""The moment-curvature curve under a constant axial force, up to the first limit of strain."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from .laws import Table
from .section import Section


class Plane(NamedTuple):
    strain: float  # At the reference point.
    curvature: float


class Usage(NamedTuple):
    share: float  # Of the limit of strain.
    material: str
    side: str


def balanced(section: Section, curvature: float, guess: float) -> Plane:
    """The equilibrium nearest the guess, on a branch where the force rises with the strain."""

    def excess(strain: float) -> float:
        return section.forces(strain, curvature).axial - section.axial

    first = excess(guess)
    near, step = guess, 2e-6
    while abs(near) < 10:
        far = near - math.copysign(step, first)
        if excess(far) * first <= 0:
            return Plane(brentq(excess, near, far, xtol=1e-16), curvature)
        near, step = far, 1.8 * step
    raise ArithmeticError("the section has no equilibrium")


def greatest_usage(section: Section, plane: Plane) -> Usage:
    usages = []
    for piece, v in section.extremes:
        strain = plane.strain + piece.initial_strain - plane.curvature * v
        if strain > 0:
            usages.append(Usage(strain / piece.law.most_strain, piece.material, "tension"))
        else:
            usages.append(Usage(strain / piece.law.least_strain, piece.material, "compression"))
    return max(usages)


def past_fold(section: Section, fold: float) -> Plane:
    """Where the curvature turns back before the limit, the limiting strain is held instead."""

    def crushing(curvature: float) -> Plane:
        strains = [
            p.law.least_strain - p.initial_strain + curvature * v for p, v in section.extremes
        ]
        return Plane(max(strains), curvature)

    def excess(curvature: float) -> float:
        return section.forces(*crushing(curvature)).axial - section.axial

    return crushing(brentq(excess, 0.7 * fold, 1.001 * fold, xtol=1e-18))


def limit_between(section: Section, within: Plane, beyond: Plane) -> Plane:
    def overuse(curvature: float) -> float:
        return greatest_usage(section, balanced(section, curvature, within.strain)).share - 1

    curvature = brentq(overuse, within.curvature, beyond.curvature, xtol=1e-18)
    if abs(overuse(curvature)) > 1e-6:
        return past_fold(section, curvature)
    return balanced(section, curvature, within.strain)


class Curve:
    def __init__(self, section: Section) -> None:
        self.section = section
        self.path = [balanced(section, 0, 0)]
        depth = section.top - section.bottom
        curvature = 2e-5 / depth
        while curvature * depth < 10:
            curvature = min(curvature, section.max_curvature)
            plane = balanced(section, curvature, self.path[-1].strain)
            if greatest_usage(section, plane).share >= 1:
                self.path.append(limit_between(section, self.path[-1], plane))
                return
            self.path.append(plane)
            if curvature == section.max_curvature:
                return
            curvature *= 1.12
        raise ArithmeticError("the section reaches no limit of strain")

    def moment(self, curvature: float) -> float:
        strains, curvatures = np.array(self.path).T
        guess = float(np.interp(curvature, curvatures, strains))
        return self.section.forces(*balanced(self.section, curvature, guess)).moment

    def peak_moment(self) -> float:
        moments = [self.section.forces(*plane).moment for plane in self.path]
        best = int(np.argmax(moments))
        low = self.path[max(best - 1, 0)].curvature
        high = self.path[min(best + 1, len(moments) - 1)].curvature
        between = minimize_scalar(
            lambda t: -self.moment(low + t * (high - low)), bounds=(0, 1), method="bounded"
        )
        return max(-float(between.fun), moments[best])

    def ultimate(self) -> Table:
        plane = self.path[-1]
        forces = self.section.forces(*plane)
        usage = greatest_usage(self.section, plane)
        at_limit = plane.curvature != self.section.max_curvature
        my, mx = self.section.rotation.T @ np.array([forces.cross_moment, forces.moment])
        noise = 1e-9 * abs(forces.moment)  # What rounding leaves of a moment that is zero.
        return {
            "curvature": plane.curvature,
            "moment": forces.moment,
            "mx": mx if abs(mx) > noise else 0.0,
            "my": my if abs(my) > noise else 0.0,
            "na_depth": self.section.top - plane.strain / plane.curvature,
            "material": usage.material if at_limit else None,
            "side": usage.side if at_limit else None,
        }
