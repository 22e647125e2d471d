"""The partial factor that the CSM's bending resistance needs, from stocky to slender I-sections.

Gardner, Yun, Macorini and Kucukler (2016) set the CSM beside 97 tests of beams, and leave its
reliability open. This joins their scatter to that of the steel and the plates. docs/studies.md has
the sources and the result.
"""

import math
from typing import Any

import flexura
import matplotlib.pyplot as plt

FY, FU, E = 355, 490, 210e3
DEPTH, WIDTH, WEB = 300, 240, 10
# EN 1990 gives the resistance a share of 0.8 of the index of 3.8 that a building needs.
TARGET = 0.8 * 3.8
# Tests over predictions, as the mean and the CoV, from Table 2 of the paper.
SCATTER = {("csm", 2): (1.16, 0.09), ("csm", 3): (1.08, 0.08), ("plastic", 2): (1.18, 0.10)}
# The mean and the CoV of fy, and then of fu. The first is the static yield stress of the JCSS
# Probabilistic Model Code. The second is from memory, of Annex E of EN 1993-1-1:2022.
STATIC_FY = FY * math.exp(1.75 * 0.07) - 20
STEELS = {
    "JCSS": ((STATIC_FY, 0.07), (1.4 * STATIC_FY, 0.04)),
    "Annex E": ((1.2 * FY, 0.05), (1.125 * FU, 0.0325)),
}


def beam(flange: float) -> flexura.Section:
    shape = {"shape": "i-section", "depth": DEPTH, "width": WIDTH, "web": WEB, "flange": flange}
    return flexura.Section(
        materials={"steel": {"law": "quad-linear", "fy": FY, "fu": FU, "E": E}},
        parts=[{"name": "beam", "material": "steel", **shape}],
        csm={"slenderness": "auto"},
    )


def flange_class(flange: float) -> int:
    """By EN 1993-1-1, with classes 1 and 2 as one. The web is of class 1."""
    return 2 if (WIDTH - WEB) / 2 / flange <= 10 * math.sqrt(235 / FY) else 3


def with_cov(law: str, mean: float, cov: float) -> str:
    return f"{law}({mean}, {cov * mean})"


def assess(
    flange: float, method: str, steel: str, factor: float, **options: Any
) -> flexura.Reliability:
    """How surely the real beam carries its nominal resistance over this factor."""
    fy, fu = STEELS[steel]
    random = {
        "tests": with_cov("lognormal", *SCATTER[method, flange_class(flange)]),
        "materials.steel.fy": with_cov("lognormal", *fy),
        "parts.beam.flange": with_cov("normal", flange, 0.05),
        "parts.beam.web": with_cov("normal", WEB, 0.05),
    }
    if method == "csm":
        random["materials.steel.fu"] = with_cov("lognormal", *fu)
        random["materials.steel.E"] = with_cov("lognormal", E, 0.03)
        options["correlation"] = {("materials.steel.fy", "materials.steel.fu"): 0.75}
    else:
        options["set"] = {"materials.steel.fu": 2 * FY}  # It is not used, but must exceed fy.
    section = beam(flange)
    moment = section.capacity(method).moment / factor / 1e6
    required = f"tests * moment >= {moment:.2f} kNm"
    return section.reliability(random, required, method=method, **options)


def partial_factor(flange: float, method: str, steel: str) -> float:
    """The factor that gives the target index. The plastic method does not cover class 3."""
    if (method, flange_class(flange)) not in SCATTER:
        return math.nan
    factor = 1.0
    for _ in range(10):
        shortfall = TARGET - assess(flange, method, steel, factor).beta
        if abs(shortfall) < 0.002:
            return factor
        factor *= math.exp(0.12 * shortfall)  # The resistance has a CoV of about 0.12.
    raise RuntimeError("the factor did not settle")


def main() -> None:
    flanges = (24, 20, 17, 15, 13, 11.5, 10.5)
    slenderness = [beam(flange).buckling("bending").slenderness or math.nan for flange in flanges]
    print(f"{'Slenderness':18}", *(f"{one:.2f}" for one in slenderness))
    _, ax = plt.subplots(figsize=(6.4, 4), layout="constrained")
    for steel, colour in zip(STEELS, ("C0", "C1"), strict=True):
        for method, style in (("csm", "o-"), ("plastic", "s:")):
            factors = [partial_factor(flange, method, steel) for flange in flanges]
            label = f"{method}, {steel}"
            print(f"{label:18}", *(f"{one:.2f}" for one in factors if not math.isnan(one)))
            ax.plot(slenderness, factors, style, color=colour, fillstyle="none", label=label)
    ax.set(xlabel="Slenderness of the section", ylabel="Partial factor that is needed")
    ax.grid(alpha=0.3)
    plt.figlegend(loc="outside upper center", ncols=2)
    plt.savefig("csm-reliability.svg", metadata={"Date": None})
    print(f"\n{assess(15, 'csm', 'JCSS', 1.17, samples=1000)}")


if __name__ == "__main__":
    main()
