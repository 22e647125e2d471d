# A helper adds the bars after another element has been made.
from common import *

start()
materials()
ops.section("Fiber", 1)
ops.patch("rect", 1, 20, 1, -200.0, -200.0, 200.0, 200.0)
for y in (-160.0, 160.0):
    ops.layer("straight", 2, 1, 100.0, y, 0.0, y, 0.0)
ops.node(3, 0.0, 0.0)
ops.fix(3, 1, 1, 1)
ops.element("zeroLength", 7, 1, 3, "-mat", 2, "-dir", 1)
for y in (-160.0, 160.0):
    library.layer("straight", 2, 3, 314.0, y, -160.0, y, 160.0)
element()
analysis()
ops.analyze(40)
print("shear", ops.getTime(), "replaced", replaced())
