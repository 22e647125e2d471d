"""Connects the hook to this build of OpenSees, once that is known to be safe."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
from collections.abc import Callable

from .. import _core
from . import _run
from ._native import native

# The builds on which the tests have been run, by the version and the size of the module in bytes.
_TESTED = {
    ("3.7.0", 160_808_168),  # openseespy 3.7.0.6 from PyPI.
    ("3.7.1", 173_953_280),  # openseespy 3.7.1.2 from PyPI.
    ("3.8.0", 254_608_632),  # openseespy 3.8.0.0 from PyPI.
    ("3.8.0", 34_539_760),  # opensees 3.8.0 from conda-forge, for Python 3.11.
}
# This names a build that needs no trial: it has passed one, or is having one.
_TRIED_VARIABLE = "FLEXURA_OPENSEES_TRIED"
_TRIAL = """
import json, sys
sys.path[:] = json.loads(sys.argv[1])
from flexura.opensees._trial import main
main(sys.argv[2])
"""
_TRIAL_SECONDS = 120
_UNRECOGNISED = "this build of OpenSees is not recognised"
# A process that inherited these would take itself for a part of this run.
_NOT_INHERITED = ("FLEXURA_OPENSEES_", "OMPI_", "PMI", "I_MPI_", "HYDRA_")


def module_path() -> str | None:
    module = getattr(native.node, "__self__", None)
    return getattr(module, "__file__", None)


def _identity(path: str) -> str:
    return f"{path} {os.path.getsize(path)} {os.path.getmtime(path)}"


def _failure_in_trial(path: str, identity: str) -> str | None:
    """Runs _trial.py in a process of its own, where a crash does no harm."""
    variables = {
        key: value for key, value in os.environ.items() if not key.startswith(_NOT_INHERITED)
    }
    try:
        ran = subprocess.run(
            [sys.executable or "", "-c", _TRIAL, json.dumps(list(map(str, sys.path))), path],
            env=variables | {_TRIED_VARIABLE: identity},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_TRIAL_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return f"{_UNRECOGNISED}: it could not be tried in another process ({type(error).__name__})"
    verdict = ran.stdout.strip().rpartition("\n")[2]
    if ran.returncode == 0 and verdict == "passed":
        return None
    if ran.returncode < 0:
        return f"{_UNRECOGNISED}: a trial of it crashed ({signal.strsignal(-ran.returncode)})"
    return verdict if ran.returncode == 0 and verdict else f"{_UNRECOGNISED}: a trial of it failed"


def connect(choose: Callable[[int], _core.Replacement | None]) -> str | None:
    """Gives the reason why no section can be replaced, if there is one."""
    path = module_path()
    if _run.way() == _run.NATIVE:
        return "this is the native run of --verify"
    if sys.platform != "linux":
        return "Flexura can enter OpenSees only on Linux"
    if path is None or not os.path.isfile(path):
        return f"{_UNRECOGNISED}: its commands are not compiled ones"
    if hasattr(native, "getNP") and native.getNP() > 1:
        return "this is a parallel run"
    identity = _identity(path)
    tested = hasattr(native, "version") and (native.version(), os.path.getsize(path)) in _TESTED
    if not tested and os.environ.get(_TRIED_VARIABLE) != identity:
        if failure := _failure_in_trial(path, identity):
            return failure
        os.environ[_TRIED_VARIABLE] = identity
    try:
        _core.hook_connect(path, choose)
    except RuntimeError as error:
        return str(error)
    return None
