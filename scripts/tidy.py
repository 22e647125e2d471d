"""Runs clang-tidy on each unit of a build, but not on one that has passed and has not changed.

Usage: tidy.py BUILD. The passes are kept in ~/.cache/flexura/tidy, which is safe to delete.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CONFIG = ROOT / ".clang-tidy"
PASSES = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "flexura" / "tidy"
QUIET = ["-Wno-unknown-warning-option", "-Wno-error", "-fno-caret-diagnostics"]


def fingerprint(source: str, command: list[str], build: Path, version: bytes) -> str:
    """Of all that the result depends on. Comments are kept, since NOLINT is one."""
    text = subprocess.run([*command, "-E", "-C", source], capture_output=True, check=True).stdout
    text += shlex.join(command).encode() + CONFIG.read_bytes() + version
    # Another checkout of the same code then shares the pass.
    for folder in (build, ROOT):
        text = text.replace(os.fsencode(folder), b"")
    return hashlib.sha256(text).hexdigest()


def passes(entry: dict[str, str], build: Path, version: bytes) -> bool:
    source = entry["file"]
    # clang-tidy cannot read GCC's precompiled headers, and lacks two of its flags.
    unread = r" -include \S*cmake_pch\.hxx| -m(move|store)-max=\d+| -o .*"
    command = shlex.split(re.sub(unread, "", entry["command"]))
    mark = PASSES / fingerprint(source, command, build, version)
    if mark.exists():
        return True
    tidy = ["clang-tidy", "--quiet", f"--config-file={CONFIG}", source, "--", *command[1:], *QUIET]
    ran = subprocess.run(tidy, capture_output=True, text=True)
    if ran.returncode != 0:
        print(ran.stdout + ran.stderr, flush=True)
        return False
    mark.touch()
    return True


def main(build: Path) -> bool:
    entries = json.loads((build / "compile_commands.json").read_text())
    ours = [
        entry
        for entry in entries
        if entry["file"].endswith((".cpp", ".cxx"))
        and not re.search("cmake_pch|site-packages|/fetched/", entry["file"])
    ]
    version = subprocess.run(["clang-tidy", "--version"], capture_output=True, check=True).stdout
    PASSES.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda entry: passes(entry, build, version), ours))
    return bool(results) and all(results)


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1]).resolve()))
