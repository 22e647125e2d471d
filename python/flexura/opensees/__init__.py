"""OpenSees, with Flexura's sections in the place of its Fiber sections.

>>> import flexura.opensees as ops  # In place of openseespy.opensees.

Every command is OpenSees' own. A section that Flexura cannot serve stays native, and a
NativeWarning says why. docs/opensees.md is the guide.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._exchange import add_section, read_section
from ._frame import read_frame
from ._model import NativeWarning, model_in_hand
from ._native import native

if TYPE_CHECKING:

    def __getattr__(name: str) -> Any: ...


def stay_native(wanted: bool = True) -> None:
    """Leaves every section from now on to OpenSees, with no warning; or with False, stops that."""
    model_in_hand.stay_native = wanted


def replaced_sections() -> list[int]:
    """The tags of the sections that Flexura serves. A section is replaced at the next element."""
    return sorted(model_in_hand.replaced)


_names = [name for name in dir(native) if not name.startswith("_")]
globals().update({name: model_in_hand.command(name) for name in _names})

__all__ = ["NativeWarning", "add_section", "read_frame", "read_section"]
__all__ += ["replaced_sections", "stay_native"]
__all__ += _names
