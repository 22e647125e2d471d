"""Puts Flexura behind every import of OpenSees."""

from __future__ import annotations

import atexit
import functools
import importlib.machinery
import importlib.util
import os
import sys
from types import ModuleType

from . import _run
from ._native import native
from ._outcomes import summary

#: The folder whose sitecustomize.py does the same for each new Python process.
STARTUP = os.path.join(os.path.dirname(__file__), "_startup")


def _rebind(commands: dict[str, object]) -> None:
    """In OpenSees' own modules, and wherever `from ... import` has already copied a command."""
    ours = {id(own): commands[name] for name, own in vars(native).items() if callable(own)}
    for module in list(sys.modules.values()):
        if not issubclass(type(module), ModuleType):
            continue
        # An ordinary look would load a lazy module.
        names = ModuleType.__getattribute__(module, "__dict__")
        names.update(
            {name: ours[id(item)] for name, item in list(names.items()) if id(item) in ours}
        )


def _supply_openseespy() -> None:
    """conda-forge's build is called opensees, but scripts ask for PyPI's name."""
    if "openseespy" in sys.modules or importlib.util.find_spec("openseespy") is not None:
        return
    spec = importlib.machinery.ModuleSpec("openseespy", None, is_package=True)
    package = sys.modules["openseespy"] = importlib.util.module_from_spec(spec)
    vars(package)["opensees"] = sys.modules["openseespy.opensees"] = sys.modules["opensees"]


@functools.cache
def summarise_at_exit() -> None:
    """On standard error, so that the script's own output stays as it was."""
    process = os.getpid()

    def summarise() -> None:
        if os.getpid() == process:
            print(summary(), file=sys.__stderr__, flush=True)

    atexit.register(summarise)


def install() -> None:
    """Puts Flexura behind every import of openseespy in this process, whether past or to come.

    Call it before the model is built. A summary is printed when Python ends.
    """
    _rebind(vars(sys.modules[__package__]))
    _supply_openseespy()
    if _run.folder() is None:
        summarise_at_exit()
