# updateMaterialStage is meant for the soil, but is offered to every element.
from common import *

start()
materials()
section()
element()
ops.model("basic", "-ndm", 2, "-ndf", 2)
for k, (x, y) in enumerate([(0.0, -2.0), (1.0, -2.0), (1.0, -1.0), (0.0, -1.0)]):
    ops.node(11 + k, x, y)
    ops.fix(11 + k, 1, 1)
ops.nDMaterial(
    "PressureDependMultiYield02",
    9,
    2,
    1.8,
    9e4,
    2.2e5,
    32.0,
    0.1,
    101.0,
    0.5,
    26.0,
    0.067,
    0.23,
    0.06,
    0.27,
)
ops.element("quad", 9, 11, 12, 13, 14, 1.0, "PlaneStrain", 9)
print("before", replaced())
ops.updateMaterialStage("-material", 9, "-stage", 1)
print("after", replaced())
