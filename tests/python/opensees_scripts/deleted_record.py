# The file of the record is deleted once OpenSees has read it.
import os

from common import *

start()
materials()
section()
element()
ops.mass(2, 20.0, 20.0, 0.0)
open("motion.tmp", "w").write("\n".join(str(2000.0 * (-1) ** (i // 20)) for i in range(400)))
ops.timeSeries("Path", 1, "-dt", 0.01, "-filePath", "motion.tmp")
os.remove("motion.tmp")
ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
ops.system("BandGeneral")
ops.numberer("Plain")
ops.constraints("Plain")
ops.test("NormDispIncr", 1e-9, 50)
ops.algorithm("Newton")
ops.integrator("Newmark", 0.5, 0.25)
ops.analysis("Transient")
ops.analyze(100, 0.01)
print(ops.eleResponse(1, "section", 1, "energy"))
