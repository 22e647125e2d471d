"""Python runs this as it starts, in each process that a script under the launcher starts.

Once such a process has imported OpenSees, it imports flexura.opensees, which then installs itself.
Nothing of Flexura is imported before that, as most processes will never need it.
"""

import importlib
import importlib.machinery
import importlib.util
import os
import sys
from collections.abc import Sequence
from types import ModuleType


def _enter() -> None:
    try:
        importlib.import_module("flexura.opensees")
    except ImportError as error:
        print(f"Flexura cannot serve the process {sys.argv[:1]}: {error}", file=sys.stderr)


class _AfterOpenSees:
    """An importer that finds nothing itself."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        if name not in ("openseespy.opensees", "opensees"):
            return None
        spec = importlib.machinery.PathFinder.find_spec(name, path, target)
        if spec is None or spec.loader is None:
            return None
        execute = spec.loader.exec_module

        def execute_and_enter(module: ModuleType) -> None:
            execute(module)
            _enter()

        vars(spec.loader)["exec_module"] = execute_and_enter
        return spec


def _run_the_hidden_one() -> None:
    """This file hides any other of its name."""
    here = os.path.dirname(__file__)
    sys.path[:] = [folder for folder in sys.path if folder != here]
    spec = importlib.machinery.PathFinder.find_spec(__name__)
    if spec is not None and spec.loader is not None:
        sys.modules[__name__] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[__name__])


_run_the_hidden_one()
if importlib.util.find_spec("openseespy") is None and importlib.util.find_spec("opensees"):
    _enter()  # With conda-forge's build alone, it is Flexura that supplies the name openseespy.
else:
    sys.meta_path.insert(0, _AfterOpenSees())
