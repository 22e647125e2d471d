# The usual loop of single steps.
import resource

from common import *

build()
ops.analyze(1)
before = resource.getrusage(0).ru_maxrss
for i in range(100_000):
    ops.integrator("DisplacementControl", 2, 1, 1e-4 * (i % 7 - 3))
    ops.test("NormDispIncr", 1e-8, 20)
    ops.analyze(1)
    ops.reactions()
    ops.testNorms()
print("grew by", (resource.getrusage(0).ru_maxrss - before) // 1024, "MB")
print(ops.getTime(), ops.eleResponse(1, "section", 1, "fiber", 3, "energy"))
