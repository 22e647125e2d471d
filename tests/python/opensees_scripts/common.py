"""A small concrete cantilever. Give a script the argument `native` for the answer of OpenSees."""

import importlib
import sys

NATIVE = "native" in sys.argv
ops = importlib.import_module("openseespy.opensees" if NATIVE else "flexura.opensees")
library = importlib.import_module("openseespy.opensees")  # As opsvis and other helpers have it.


def replaced():
    return "-" if NATIVE else ops.replaced_sections()


def start(o=ops):
    o.wipe()
    o.model("basic", "-ndm", 2, "-ndf", 3)
    o.node(1, 0.0, 0.0)
    o.node(2, 0.0, 3000.0)
    o.fix(1, 1, 1, 1)


def materials(o=ops, fy=420.0):
    o.uniaxialMaterial("Concrete02", 1, -30.0, -0.002, -6.0, -0.01, 0.1, 3.0, 1500.0)
    o.uniaxialMaterial("Steel02", 2, fy, 2e5, 0.01, 18.0, 0.925, 0.15)


def section(o=ops, layers=20):
    o.section("Fiber", 1)
    o.patch("rect", 1, layers, 1, -200.0, -200.0, 200.0, 200.0)
    for y in (-160.0, 160.0):
        o.layer("straight", 2, 3, 314.0, y, -160.0, y, 160.0)


def element(o=ops):
    o.geomTransf("Linear", 1)
    o.beamIntegration("Legendre", 1, 1, 4)
    o.element("dispBeamColumn", 1, 1, 2, 1, 1)


def analysis(o=ops):
    o.timeSeries("Linear", 1)
    o.pattern("Plain", 1, 1)
    o.load(2, 1.0, 0.0, 0.0)
    o.system("BandGeneral")
    o.numberer("Plain")
    o.constraints("Plain")
    o.test("NormDispIncr", 1e-9, 50)
    o.algorithm("Newton")
    o.integrator("DisplacementControl", 2, 1, 1.0)
    o.analysis("Static")


def build(o=ops, fy=420.0):
    start(o)
    materials(o, fy)
    section(o)
    element(o)
    analysis(o)
