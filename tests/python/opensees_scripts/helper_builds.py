# A helper library makes the section, or the elements.
from common import *

start()
materials()
section(library)
element()
analysis()
ops.analyze(20)
print("helper made the section: replaced", replaced())
start()
materials()
section()
element(library)
analysis()
ops.analyze(20)
print("helper made the element: replaced", replaced())
