"""An ordinary OpenSeesPy script, in N and mm: a concrete pier under a burst of ground motion."""

import math

import matplotlib.pyplot as plt
import openseespy.opensees as ops

ops.wipe()
ops.model("basic", "-ndm", 2, "-ndf", 3)
ops.node(1, 0.0, 0.0)
ops.node(2, 0.0, 4000.0, "-mass", 100.0, 100.0, 0.0)
ops.fix(1, 1, 1, 1)

ops.uniaxialMaterial("Concrete02", 1, -35.0, -0.002, -25.0, -0.012, 0.1, 3.0, 1500.0)
ops.uniaxialMaterial("Steel02", 2, 450.0, 200e3, 0.01, 18.0, 0.925, 0.15)
ops.section("Fiber", 1)
ops.patch("rect", 1, 200, 1, -300.0, -300.0, 300.0, 300.0)
for y in (-240.0, 240.0):
    ops.layer("straight", 2, 5, 491.0, y, -240.0, y, 240.0)
ops.geomTransf("Linear", 1)
ops.beamIntegration("Lobatto", 1, 1, 5)
ops.element("dispBeamColumn", 1, 1, 2, 1, 1)

STEP = 0.005
ground = [4000 * math.sin(6 * i * STEP) * math.exp(-0.5 * i * STEP) for i in range(1200)]
ops.timeSeries("Path", 1, "-dt", STEP, "-values", *ground)
ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
ops.constraints("Plain")
ops.numberer("Plain")
ops.system("BandGeneral")
ops.test("NormDispIncr", 1e-8, 30)
ops.algorithm("Newton")
ops.integrator("Newmark", 0.5, 0.25)
ops.analysis("Transient")

sway, shear = [], []
for _ in ground:
    if ops.analyze(1, STEP) != 0:
        raise RuntimeError("the analysis did not converge")
    sway.append(ops.nodeDisp(2, 1))
    shear.append(ops.eleForce(1, 4) / 1e3)
print(f"Greatest sway: {max(map(abs, sway)):.2f} mm")

figure, ax = plt.subplots(layout="constrained", figsize=(5.5, 3.8))
ax.plot(sway, shear, linewidth=1)
ax.set(xlabel="Sway, mm", ylabel="Shear, kN")
figure.savefig("shaken-pier.svg")
