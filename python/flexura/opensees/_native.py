"""Finds OpenSees."""

import importlib
import sys
from types import ModuleType, SimpleNamespace
from typing import Any

# PyPI's name for it, and then conda-forge's.
_NAMES = ("openseespy.opensees", "opensees")


def _installed() -> ModuleType:
    other = ""
    # Where there are both, it is the one that the script has already chosen.
    for name in sorted(_NAMES, key=lambda name: name not in sys.modules):
        try:
            module = importlib.import_module(name)
        except ModuleNotFoundError as error:
            if not name.startswith(str(error.name)):
                raise
            continue
        if all(command in dir(module) for command in ("wipe", "node", "analyze")):
            return module
        place = getattr(module, "__file__", None) or "a folder"
        other = f". The module {name}, in {place}, is something else, such as xara"
    raise ModuleNotFoundError(f"flexura.opensees needs OpenSeesPy: pip install openseespy{other}")


_module = _installed()
#: OpenSees' own commands, which stay so when `install` changes its modules.
native: Any = SimpleNamespace(
    **{name: getattr(_module, name) for name in dir(_module) if not name.startswith("_")}
)
