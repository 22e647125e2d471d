"""Tries the hook on a build of OpenSees that the tests have not met, in a process of its own."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np

from .. import _core
from .. import opensees as ops
from ._builds import module_path
from ._model import model_in_hand, no_hook
from ._native import native

_RESPONSES: list[tuple[Any, ...]] = [
    ("force",),
    ("stiffness",),
    ("energy",),
    ("fiberData",),
    ("numFailedFiber",),
    ("fiber", 1, "stressStrainTangent"),
    ("fiber", 1, "plasticStrain"),
]


def _bend(dimensions: int) -> tuple[list[list[float]], list[list[int]]]:
    """Yields a section, one of whose fibres we lack, before and after a parameter weakens it.

    Gives its responses, and the sections that were replaced, at each of the two stages.
    """
    freedoms = 3 * (dimensions - 1)
    ops.wipe()
    ops.model("basic", "-ndm", dimensions, "-ndf", freedoms)
    ops.uniaxialMaterial("Steel01", 1, 400.0, 2e5, 0.02)
    ops.uniaxialMaterial("ElasticBilin", 2, 2e5, 1e4, 0.001)
    ops.section("Fiber", 1, "-GJ", 1e9)
    ops.patch("rect", 1, 5, 2, -50.0, -20.0, 60.0, 30.0)
    ops.fiber(40.0, 10.0, 100.0, 2)
    for node in (1, 2):
        ops.node(node, 1000.0 * (node - 1), *[0.0] * (dimensions - 1))
    ops.fix(1, *[1] * freedoms)
    ops.geomTransf("Linear", 1, *([0.0, 0.0, 1.0] if dimensions == 3 else []))
    ops.beamIntegration("Legendre", 1, 1, 2)
    ops.element("dispBeamColumn", 1, 1, 2, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, *[1.0] * freedoms)
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-10, 50)
    ops.integrator("DisplacementControl", 2, 2, 2.0)
    ops.analysis("Static")
    responses, replaced = [], []
    for stage in range(2):
        if stage == 1:
            ops.parameter(1, "element", 1, "Fy")
            ops.updateParameter(1, 390.0)
        responses.append([ops.analyze(20)])
        responses += [ops.eleResponse(1, "section", 1, *words) for words in _RESPONSES]
        replaced.append(ops.replaced_sections())
    return responses, replaced


def _agrees(dimensions: int) -> bool:
    ops.stay_native()
    expected, _ = _bend(dimensions)
    ops.stay_native(False)
    found, replaced = _bend(dimensions)
    native.wipe()
    noticed = not ops.replaced_sections() and not model_in_hand.materials
    same = all(
        len(a) == len(b) and np.allclose(a, b, rtol=0, atol=1e-8 * np.abs(b).max(initial=0))
        for a, b in zip(found, expected, strict=True)
    )
    return same and noticed and replaced == [[1], []] and _core.hook_copies() == 0


def main(path: str) -> None:
    """Prints "passed", or why the build at this path cannot be used."""
    warnings.simplefilter("ignore")
    if no_hook is not None:
        print(no_hook)
    elif module_path() != path:
        print("this build of OpenSees is not recognised: a new process finds another")
    elif not (_agrees(2) and _agrees(3)):
        print("this build of OpenSees is not recognised: a trial section went wrong in it")
    else:
        print("passed")
