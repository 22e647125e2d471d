# A helper takes the steps, and then the script asks for the energy of a section.
from common import *

build()
library.analyze(30)
print(ops.eleResponse(1, "section", 1, "energy"))
