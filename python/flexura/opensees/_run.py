"""What the launcher tells a script's process, and the Python processes that the script starts."""

import os
from pathlib import Path

FOLDER_VARIABLE = "FLEXURA_OPENSEES_RUN"
WAY_VARIABLE = "FLEXURA_OPENSEES_VERIFY"
#: The two runs of --verify.
NATIVE, FLEXURA = "native", "flexura"


def folder() -> Path | None:
    """Where each process leaves what it has to report. None unless there is a launcher."""
    name = os.environ.get(FOLDER_VARIABLE)
    return Path(name) if name else None


def way() -> str | None:
    """None unless this is one of the runs of --verify."""
    return os.environ.get(WAY_VARIABLE) if folder() else None
