# A helper sets a parameter of the fibres, as a library for reliability would.
from common import *

build()
library.parameter(1, "element", 1, "Fy")
library.updateParameter(1, 300.0)
print(library.analyze(40), library.getTime())
