# A helper wipes between two models.
from common import *

build()
ops.analyze(10)
library.wipe()
print("after the helper's wipe, replaced:", replaced())
ops.model("basic", "-ndm", 2, "-ndf", 3)
ops.node(1, 0.0, 0.0)
ops.node(2, 0.0, 3000.0)
ops.fix(1, 1, 1, 1)
materials(fy=500.0)
section()
element()
analysis()
ops.analyze(10)
print(ops.eleResponse(1, "section", 1, "energy"))
