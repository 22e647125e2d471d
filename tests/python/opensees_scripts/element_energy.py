# The energy of an element, from eleResponse and from a recorder.
from common import *

for kind in ("dispBeamColumn", "forceBeamColumn"):
    start()
    materials()
    section()
    ops.geomTransf("Linear", 1)
    ops.beamIntegration("Lobatto", 1, 1, 4)
    ops.element(kind, 1, 1, 2, 1, 1)
    ops.recorder("Element", "-file", "energy.tmp", "-ele", 1, "energy")
    analysis()
    ops.analyze(40)
    value, tags = ops.eleResponse(1, "energy"), replaced()
    ops.wipe()
    print(kind, value, "recorded", open("energy.tmp").read().split()[-1], "replaced", tags)
