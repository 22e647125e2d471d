# A response that OpenSees does not have gives an empty list.
from common import *

build()
ops.analyze(30)
print(ops.eleResponse(1, "section", 1, "curvature"), replaced())
