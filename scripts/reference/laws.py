"""Stress-strain laws. Tension is positive, and stress is in MPa."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

Array = NDArray[np.float64]
Table = dict[str, Any]


@dataclass(frozen=True)
class Law:
    stress: Callable[[Array], Array]
    breaks: list[float]  # The strains at which the law is not smooth.
    modulus: float  # NaN if the law has none.
    compressive_strength: float  # These two are magnitudes, for the rigid-plastic moment.
    tensile_strength: float = 0
    least_strain: float = -math.inf
    most_strain: float = math.inf
    is_concrete: bool = False


def refuse_unknown(table: Table, known: str) -> None:
    """A key that was passed over would give a wrong reference value with no sign of it."""
    unknown = sorted(table.keys() - known.split())
    if unknown:
        raise ValueError(f"the reference solver does not model {', '.join(unknown)}")


def through(points: list[tuple[float, float]], modulus: float) -> Law:
    """Straight lines through (strain, stress) points, level beyond the ends."""
    strains, stresses = np.array(points, float).T
    return Law(
        stress=lambda strain: np.interp(strain, strains, stresses),
        breaks=list(strains),
        modulus=modulus,
        compressive_strength=-min(stresses),
        tensile_strength=max(stresses),
    )


def steel(fy: float, E: float, after_yield: list[tuple[float, float]]) -> Law:
    """The same in compression as in tension."""
    tension = [(fy / E, fy), *after_yield]
    compression = [(-strain, -stress) for strain, stress in reversed(tension)]
    law = through([*compression, (0, 0), *tension], E)
    return replace(law, compressive_strength=fy, tensile_strength=fy)


def mirrored(tension: Callable[[Array], Array], breaks: list[float], E: float, fy: float) -> Law:
    """A smooth law that is the same in compression. The last break is its limit."""
    return Law(
        stress=lambda strain: np.sign(strain) * tension(np.abs(strain)),
        breaks=[0, *breaks, *(-strain for strain in breaks)],
        modulus=E,
        compressive_strength=fy,
        tensile_strength=fy,
        least_strain=-breaks[-1],
        most_strain=breaks[-1],
    )


def elastic(keys: Table) -> Law:
    refuse_unknown(keys, "E")
    E: float = keys["E"]
    return Law(lambda strain: E * strain, [], E, math.inf, math.inf)


def elastic_plastic(keys: Table) -> Law:
    refuse_unknown(keys, "fy E hardening")
    fy, E = keys["fy"], keys["E"]
    far = 20  # A strain that no section reaches.
    return steel(fy, E, [(fy / E + far, fy + far * E * keys.get("hardening", 0))])


def quad_linear(keys: Table) -> Law:
    """Gardner and others (2016), with the strain limits of the continuous strength method."""
    refuse_unknown(keys, "fy fu E eps_sh slenderness")
    fy, fu, E = keys["fy"], keys["fu"], keys.get("E", 210000)
    eps_y = fy / E
    eps_u = max(0.6 * (1 - fy / fu), 0.06)
    eps_sh = keys.get("eps_sh", min(max(0.1 * fy / fu - 0.055, 0.01), 0.03))
    knee = eps_sh + 0.25 * (eps_u - eps_sh)  # C1 eps_u.
    E_sh = (fu - fy) / (0.4 * (eps_u - eps_sh))
    law = steel(fy, E, [(eps_sh, fy), (knee, fy + E_sh * (knee - eps_sh)), (eps_u, fu)])
    limit = min(15 * eps_y, knee)
    buckling = 0.25 / keys["slenderness"] ** 3.6 * eps_y if "slenderness" in keys else math.inf
    return replace(law, least_strain=-min(limit, buckling), most_strain=limit)


def rebar(keys: Table) -> Law:
    """A plateau, and then a power curve that is level at (eps_u, fu)."""
    refuse_unknown(keys, "fy fu E eps_sh eps_u power")
    fy, fu, E = keys["fy"], keys["fu"], keys.get("E", 200000)
    eps_sh, eps_u = keys.get("eps_sh", 0.008), keys.get("eps_u", 0.1)

    def tension(strain: Array) -> Array:
        to_go = 1 - np.clip((strain - eps_sh) / (eps_u - eps_sh), 0, 1)
        return np.asarray(np.minimum(E * strain, fu - (fu - fy) * to_go ** keys.get("power", 2)))

    return mirrored(tension, [fy / E, eps_sh, eps_u], E, fy)


def strand(keys: Table) -> Law:
    """The power formula, with the exponent D that gives fpy at a strain of 1 %."""
    refuse_unknown(keys, "fpu fpy E eps_u")
    fpu, fpy, E, eps_u = keys["fpu"], keys["fpy"], keys.get("E", 196500), keys.get("eps_u", 0.035)
    knee = 1.04 * fpy
    A = E * (fpu - knee) / (E * eps_u - knee)

    def tension(strain: Array, D: float) -> Array:
        secant = A + (E - A) / (1 + (E * strain / knee) ** D) ** (1 / D)
        return np.asarray(np.minimum(fpu, secant * strain))

    D = brentq(lambda trial: tension(np.array(0.01), trial) - fpy, 1, 60)
    return mirrored(lambda strain: tension(strain, D), [0.005, 0.008, 0.012, eps_u], E, fpy)


def ramberg_osgood(keys: Table) -> Law:
    """In two stages. Each gives strain from stress, so it is inverted by a fine table."""
    refuse_unknown(keys, "fy fu E n m eps_u metal")
    fy, fu, E, n, m, eps_u = (keys[key] for key in ("fy", "fu", "E", "n", "m", "eps_u"))
    proof = fy / E + 0.002
    straight = (fu - fy) * (1 + 0.002 * n * E / fy) / E  # Along the tangent at the proof stress.
    t = np.linspace(0, 1, 20001)
    first = t * fy / E + 0.002 * t**n
    second = proof + t * straight + (eps_u - proof - straight) * t**m
    strains = np.concatenate([first, second[1:]])
    stresses = np.concatenate([t * fy, fy + t[1:] * (fu - fy)])
    breaks = [share * proof for share in (0.25, 0.5, 1, 2, 5)] + [eps_u]
    return mirrored(lambda strain: np.interp(strain, strains, stresses), breaks, E, fy)


def multilinear(keys: Table) -> Law:
    refuse_unknown(keys, "points")
    points = keys["points"]
    return replace(through(points, math.nan), least_strain=points[0][0], most_strain=points[-1][0])


def ec2(keys: Table) -> Law:
    """EN 1992-1-1:2004, equation 3.14 and table 3.1."""
    refuse_unknown(keys, "fcm Ecm eps_c1 eps_cu1")
    fcm = keys["fcm"]
    Ecm = keys.get("Ecm", 22000 * (fcm / 10) ** 0.3)
    eps_c1 = keys.get("eps_c1", min(0.7 * fcm**0.31, 2.8) / 1000)
    per_mille = 3.5 if fcm < 58 else min(2.8 + 27 * ((98 - fcm) / 100) ** 4, 3.5)
    eps_cu1 = keys.get("eps_cu1", per_mille / 1000)
    k = 1.05 * Ecm * eps_c1 / fcm

    def stress(strain: Array) -> Array:
        eta = np.clip(-strain, 0, eps_cu1) / eps_c1
        return np.asarray(-fcm * (k * eta - eta**2) / (1 + (k - 2) * eta))

    breaks = [-eps_cu1, -eps_c1, 0]
    return Law(stress, breaks, Ecm, 0.85 * fcm, least_strain=-eps_cu1, is_concrete=True)


def parabola_rectangle(keys: Table) -> Law:
    """EN 1992-1-1:2004, equation 3.17."""
    refuse_unknown(keys, "fc eps_c2 eps_cu2 n")
    fc, n = keys["fc"], keys.get("n", 2)
    eps_c2, eps_cu2 = keys.get("eps_c2", 0.002), keys.get("eps_cu2", 0.0035)

    def stress(strain: Array) -> Array:
        return np.asarray(-fc * (1 - (1 - np.clip(-strain, 0, eps_c2) / eps_c2) ** n))

    # A power that is not whole is no polynomial, and needs shorter pieces near the peak.
    breaks = [-eps_c2, -0.99 * eps_c2, -0.9 * eps_c2, 0]
    return Law(stress, breaks, n * fc / eps_c2, fc, least_strain=-eps_cu2, is_concrete=True)


def stress_block(keys: Table) -> Law:
    refuse_unknown(keys, "fc E eps_cu depth_factor")
    fc, eps_cu = keys["fc"], keys.get("eps_cu", 0.0035)
    start = -(1 - keys.get("depth_factor", 1)) * eps_cu
    return Law(
        stress=lambda strain: np.where(strain < start, -fc, 0.0),
        breaks=[start],
        modulus=keys.get("E", math.nan),
        compressive_strength=fc,
        least_strain=-eps_cu,
        is_concrete=True,
    )


def mander(keys: Table) -> Law:
    """Confined concrete up to eps_cu, or cover that spalls at eps_sp."""
    refuse_unknown(keys, "fc fcc fl E eps_c eps_cu eps_sp")
    fc = keys["fc"]
    pressure = keys.get("fl", 0) / fc
    fcc = keys.get("fcc", fc * (2.254 * math.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254))
    E = keys.get("E", 5000 * math.sqrt(fc))
    eps_cc = keys.get("eps_c", 0.002) * (1 + 5 * (fcc / fc - 1))
    r = E / (E - fcc / eps_cc)
    spalls = "eps_sp" in keys
    curve_end = 2 * eps_cc if spalls else keys["eps_cu"]
    end = keys["eps_sp"] if spalls else curve_end

    def stress(strain: Array) -> Array:
        x = np.clip(-strain, 0, curve_end) / eps_cc
        left = np.interp(-strain, [curve_end, end], [1, 0]) if spalls else 1
        return np.asarray(-left * fcc * r * x / (r - 1 + x**r))

    breaks = [-share * eps_cc for share in (4, 2, 1, 0.3, 0.03, 0)] + [-end]
    return Law(stress, breaks, E, fc, least_strain=-math.inf if spalls else -end, is_concrete=True)


def lost_at_limits(law: Law) -> Law:
    """Past a limit the material carries nothing, and the curve goes on."""
    least, most = law.least_strain, law.most_strain
    return replace(
        law,
        stress=lambda strain: np.where((strain < least) | (strain > most), 0, law.stress(strain)),
        breaks=law.breaks + [limit for limit in (least, most) if math.isfinite(limit)],
        least_strain=-math.inf,
        most_strain=math.inf,
    )


LAWS = {
    "elastic": elastic,
    "rebar": rebar,
    "strand": strand,
    "ramberg-osgood": ramberg_osgood,
    "mander": mander,
    "elastic-plastic": elastic_plastic,
    "quad-linear": quad_linear,
    "multilinear": multilinear,
    "ec2": ec2,
    "parabola-rectangle": parabola_rectangle,
    "stress-block": stress_block,
}


def make_law(material: Table, csm: Table) -> Law:
    """From a case's table of one material, and its [csm] table."""
    keys = dict(material)
    name = keys.pop("law")
    if name not in LAWS:
        raise ValueError(f"the reference solver does not model the law {name}")
    compression = keys.pop("limit_compression", None)
    tension = keys.pop("limit_tension", None)
    lost = keys.pop("at_limit", None) == "lost"
    law = LAWS[name](keys | csm if name == "quad-linear" else keys)
    if compression is not None:
        law = replace(law, least_strain=-compression)
    if tension is not None:
        law = replace(law, most_strain=tension)
    return lost_at_limits(law) if lost else law
