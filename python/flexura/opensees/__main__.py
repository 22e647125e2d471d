"""The launcher: python -m flexura.opensees [--verify] script.py [its arguments]"""

from __future__ import annotations

import argparse
import atexit
import builtins
import importlib.machinery
import os
import shutil
import sys
import tempfile
from pathlib import Path
from types import ModuleType

from . import _run, _verify
from ._install import STARTUP, install, summarise_at_exit


def _read_command_line() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m flexura.opensees",
        description="Runs an unedited OpenSeesPy script, with Flexura's sections in the place of "
        "OpenSees' own, and then says which were replaced.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "--verify",
        action="store_true",
        help="run it with plain OpenSees first, and print the largest difference",
    )
    parser.add_argument(
        "--tolerance",
        type=float,
        metavar="SHARE",
        help=f"the difference past which --verify fails (default {_verify.TOLERANCE:g})",
    )
    parser.add_argument("line", nargs=argparse.REMAINDER, metavar="script.py ...")
    options = parser.parse_args()
    if options.line[:1] == ["--"]:
        del options.line[0]
    if not options.line:
        parser.error("name the script to run")
    script = options.line[0]
    if not os.path.isfile(script) or not os.access(script, os.R_OK):
        parser.error(f"there is no script {script} to read")
    if script.lower().endswith(".ipynb"):
        parser.error("in a notebook, call flexura.opensees.install() in the first cell")
    if script.lower().endswith(".tcl"):
        parser.error("Flexura can enter only OpenSeesPy; for Tcl, see flexura export")
    if options.tolerance is not None and not (options.verify and 0 <= options.tolerance < 1):
        parser.error("--tolerance goes with --verify, and is a share below 1, such as 1e-4")
    return options


def _make_folder() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="flexura-")).absolute()
    process = os.getpid()

    def remove() -> None:
        if os.getpid() == process:  # And not a fork of it.
            shutil.rmtree(folder, ignore_errors=True)

    atexit.register(remove)
    return folder


def _run_script(line: list[str]) -> None:
    """As Python itself would. runpy would take the module away before its threads had ended."""
    path = os.path.abspath(line[0])
    script = ModuleType("__main__")
    loader = importlib.machinery.SourceFileLoader("__main__", path)
    vars(script).update(__file__=path, __cached__=None, __loader__=loader, __builtins__=builtins)
    sys.modules["flexura.opensees.__main__"] = sys.modules["__main__"]
    sys.modules["__main__"] = script
    sys.argv = line
    if not getattr(sys.flags, "safe_path", False):
        sys.path[0] = os.path.dirname(os.path.realpath(path))
    try:
        exec(compile(loader.get_data(path), path, "exec", dont_inherit=True), vars(script))
    except Exception as error:
        frames = error.__traceback__.tb_next if error.__traceback__ else None
        sys.excepthook(type(error), error.with_traceback(frames), frames)
        sys.exit(1)


def main() -> None:
    options = _read_command_line()
    if options.verify:
        tolerance = _verify.TOLERANCE if options.tolerance is None else options.tolerance
        sys.exit(_verify.verify(options.line, _make_folder(), tolerance))
    if _run.folder() is None:  # Otherwise --verify, or an outer launcher, has made it.
        os.environ[_run.FOLDER_VARIABLE] = str(_make_folder())
    # Workers must still find Flexura if the script changes its folder.
    given = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    folders = dict.fromkeys([STARTUP, *map(os.path.abspath, given)])
    os.environ["PYTHONPATH"] = os.pathsep.join(folders)
    summarise_at_exit()
    install()
    _run_script(options.line)


if __name__ == "__main__":
    main()
