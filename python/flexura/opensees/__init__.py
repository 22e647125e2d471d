"""OpenSees, with Flexura's sections in the place of its own sections of fibres.

    python -m flexura.opensees script.py

>>> import flexura.opensees
>>> flexura.opensees.install()  # The same, in a notebook.
>>> import flexura.opensees as ops  # Or in place of one import of openseespy.opensees.

Every command is OpenSees' own. What Flexura cannot serve stays native, and the summary or a
NativeWarning says why. docs/opensees.md is the guide.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _run
from ._exchange import add_section, read_section
from ._frame import read_frame
from ._install import install as install
from ._model import NativeWarning, model_in_hand
from ._native import native
from ._outcomes import summary as summary
from ._trace import Tracer

if TYPE_CHECKING:

    def __getattr__(name: str) -> Any: ...


def stay_native(wanted: bool = True) -> None:
    """Leaves every section from now on to OpenSees, with no warning; or with False, stops that."""
    model_in_hand.stay_native = wanted


def replaced_sections() -> list[int]:
    """The tags of the sections that Flexura serves. Each is replaced when an element takes it."""
    model_in_hand.read_news()
    if model_in_hand.materials:  # Otherwise the model is none of ours.
        model_in_hand.look_for_unseen_sections()
        model_in_hand.read_news()
    return sorted(model_in_hand.replaced)


def _commands() -> dict[str, Any]:
    commands = {name: model_in_hand.command(name) for name in vars(native)}
    folder = _run.folder()
    if folder is None or _run.way() is None:
        return commands
    tracer = Tracer(folder)
    return {name: tracer.watch(name, command) for name, command in commands.items()}


globals().update(_commands())
if _run.folder() is not None:  # A script under the launcher has started this process.
    install()

# `install` and `summary` are left out, as a script that imports * may have names like them.
__all__ = ["NativeWarning", "add_section", "read_frame", "read_section"]
__all__ += ["replaced_sections", "stay_native"]
__all__ += list(vars(native))
