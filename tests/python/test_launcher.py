"""Unedited scripts, each in a process of its own. Plain OpenSees gives the expected output."""

import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

if platform.machine() != "x86_64":
    pytest.skip("openseespy is built for x86-64 alone", allow_module_level=True)

from flexura.opensees import _builds
from flexura.opensees._differences import Differences
from flexura.opensees._trace import Reading, Role

SCRIPTS = Path(__file__).parent / "opensees_scripts"
LAUNCH = ("-m", "flexura.opensees")
NUMBER = r"-?\d+\.?\d*(?:e[-+]?\d+)?"
# The script imports plain openseespy alone.
PLAIN = "import sys\nsys.argv.append('native')\nfrom common import *\n"


@pytest.fixture
def python(tmp_path):
    shutil.copytree(SCRIPTS, tmp_path, dirs_exist_ok=True)

    def run(*line, text=None, status=0, **variables):
        if text is not None:
            (tmp_path / "script.py").write_text(text)
        ran = subprocess.run(
            [sys.executable, *line],
            cwd=tmp_path,
            env=os.environ | variables,
            capture_output=True,
            text=True,
            timeout=120,
        )
        assert ran.returncode == status, ran.stdout + ran.stderr
        return ran

    return run


def numbers(output):
    """All but the lists of replaced sections."""
    return [float(word) for word in re.findall(NUMBER, re.sub(r"\[1?\]", "", output))]


@pytest.mark.parametrize(
    ("name", "replaced"),
    [
        ("element_energy", ["[1]", "[1]"]),
        ("helper_builds", ["[1]", "[1]"]),
        ("helper_steps", []),
        ("soil_stage", ["[1]", "[1]"]),
        ("wipe_by_helper", ["[]"]),
        ("misspelt_response", ["[]", "[1]"]),
        ("deleted_record", []),
        ("helper_adds_fibres", ["[1]"]),
        ("helper_parameter", []),
    ],
)
def test_a_script_gives_the_answer_of_opensees(name, replaced, python):
    expected = numbers(python(f"{name}.py", "native").stdout)
    launched = python(*LAUNCH, f"{name}.py", "native")
    assert numbers(launched.stdout) == pytest.approx(expected, rel=1e-9)
    assert "Flexura: section 1 was replaced." in launched.stderr
    assert ("went back" in launched.stderr) == (name == "helper_parameter")
    # With one import changed, the helper's commands are never seen.
    imported = python(f"{name}.py")
    assert numbers(imported.stdout) == pytest.approx(expected, rel=1e-9)
    assert re.findall(r"\[1?\]", imported.stdout) == replaced


def test_a_long_loop_does_not_grow(python):
    _, *expected = numbers(python("long_loop.py", "native").stdout)
    megabytes, *found = numbers(python(*LAUNCH, "long_loop.py").stdout)
    assert found == pytest.approx(expected, rel=1e-6)
    assert megabytes < 5  # A log of every command would take 56.


def test_the_script_runs_as_python_would_run_it(python, tmp_path):
    text = "import sys\nprint(__name__, __file__, sys.argv, sys.path[0])\nsys.exit(3)"
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "a b.py").write_text(text)
    line = ("sub/a b.py", "--verify", "-h")
    launched = python(*LAUNCH, *line, status=3)
    assert launched.stdout == python(*line, status=3).stdout
    assert "replaced no section" in launched.stderr


def test_an_error_shows_the_scripts_own_lines_and_the_summary(python):
    ran = python(*LAUNCH, "script.py", text=PLAIN + "build()\n1 / 0", status=1)
    assert ran.stderr.count("File ") == 1
    assert re.search("ZeroDivisionError.*section 1 was replaced", ran.stderr, re.S)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ([], "name the script"),
        (["missing.py"], "no script missing.py"),
        (["."], "no script"),
        (["--tolerance", "0.1", "common.py"], "goes with --verify"),
    ],
)
def test_a_bad_command_line(line, message, python):
    assert message in python(*LAUNCH, *line, status=2).stderr


WORKERS = """
import multiprocessing

def shear(fy):
    build(fy=fy)
    ops.analyze(40)
    return ops.getTime()

if __name__ == "__main__":
    with multiprocessing.get_context(sys.argv[1]).Pool(2) as pool:
        print(pool.map(shear, [400.0, 450.0, 500.0]))
"""


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_are_served_and_verified(method, python):
    ran = python(*LAUNCH, "--verify", "script.py", method, text=PLAIN + WORKERS)
    assert ran.stderr.count("Flexura: section 1 was replaced.") == 1
    assert "The runs agree." in ran.stdout


def test_a_worker_keeps_the_users_own_sitecustomize(python, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "sitecustomize.py").write_text("print('customised')")
    text = "import subprocess, sys\nsubprocess.run([sys.executable, '-c', 'print(1)'])"
    path = os.pathsep.join([str(tmp_path / "site"), os.environ.get("PYTHONPATH", "")])
    assert python(*LAUNCH, "script.py", text=text, PYTHONPATH=path).stdout.count("customised") == 2


def largest_difference(ran):
    return float(re.search(f"largest difference in .* values is ({NUMBER})", ran.stdout)[1])


def test_verify_compares_recorders_and_queries(python):
    ran = python(*LAUNCH, "--verify", "element_energy.py", "native")
    assert largest_difference(ran) < 1e-6
    assert ran.stdout.count("dispBeamColumn") == 1


def test_verify_finds_a_difference(python):
    """The second run has twice the modulus, and so twice the force."""
    text = PLAIN + (
        "import os\nstart()\nE = 2e4 if os.path.exists('mark') else 1e4\nopen('mark', 'w')\n"
        "for tag in (1, 2): ops.uniaxialMaterial('Elastic', tag, E)\n"
        "section(); element(); analysis(); ops.analyze(5)"
    )
    ran = python(*LAUNCH, "--verify", "script.py", text=text, status=1)
    assert largest_difference(ran) == pytest.approx(1)
    assert "gave other commands" in ran.stdout
    assert "Not verified" in ran.stdout


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("build()", "ran no analysis"),
        ("build(); ops.test('NormDispIncr', 1e-99, 1); ops.analyze(1)", "that converged"),
        ("build(); ops.analyze(1); 1 / 0", "status 1 in plain OpenSees, and 1"),
        ("import os; build(); ops.analyze(1); os.mkdir('out')", "run twice"),
    ],
)
def test_verify_does_not_pass_what_it_has_not_seen(text, doubt, python):
    assert doubt in python(*LAUNCH, "--verify", "script.py", text=PLAIN + text, status=1).stdout


# A mass swings and comes to rest, so only a recorder shows that the second run had twice the pulse.
SWING = """
import os
pulse = 2.0 if os.path.exists("mark") else 1.0
open("mark", "w")
start(); materials(); section(); element(); ops.mass(2, 1.0, 1.0, 0.0)
ops.timeSeries("Path", 1, "-dt", 0.01, "-values", 0.0, 1e3 * pulse, 0.0, 0.0)
ops.timeSeries("Constant", 2); ops.pattern("Plain", 2, 2); ops.load(2, 1e3, -1e5, 0.0)
ops.pattern("Plain", 1, 1); ops.load(2, 1.0, 0.0, 0.0); ops.rayleigh(100.0, 0.0, 0.0, 0.0)
tag = ops.recorder(sys.argv[1], sys.argv[2], "out", "-time", "-node", 2, "-dof", 1, "disp")
ops.integrator("Newmark", 0.6, 0.3025); ops.analysis("Transient"); ops.analyze(1000, 0.01)
ops.remove("recorder", tag)
os.remove("out")
"""


@pytest.mark.parametrize(
    "recorder", ["Node -file", "Node -binary", "Node -xml", "Node -fileAdd", "EnvelopeNode -file"]
)
def test_verify_reads_each_kind_of_recorder(recorder, python):
    line = (*LAUNCH, "--verify", "script.py", *recorder.split())
    assert "in the file out" in python(*line, text=PLAIN + SWING, status=1).stdout
    assert "The runs agree." in python(*line).stdout


def test_a_small_quantity_does_not_hide_behind_a_large_one():
    def reading(values):
        return Reading(Role.VALUES, "bar", "stressStrainTangent", values, 0, 0, 0)

    differences = Differences()
    differences.add(reading([4e8, 0.002, 2e11]), reading([4e8, 0.003, 2e11]))
    assert differences.largest() == (pytest.approx(0.5), "bar")


def test_install_reaches_imports_that_came_first(python, tmp_path):
    (tmp_path / "helper.py").write_text(
        "from openseespy.opensees import *\n"
        "def steel(): uniaxialMaterial('Steel01', 2, 420.0, 2e5, 0.01)"
    )
    text = PLAIN + (
        "import helper, flexura.opensees\nflexura.opensees.install()\nflexura.opensees.install()\n"
        "start(); helper.steel(); ops.uniaxialMaterial('Elastic', 1, 2e4); section(); element()\n"
        "print(flexura.opensees.summary())"
    )
    ran = python("script.py", text=text)
    assert ran.stdout == "Flexura: section 1 was replaced.\n"
    assert ran.stderr.count("section 1 was replaced") == 1


def test_this_build_passes_the_trial_of_an_unknown_one():
    path = _builds.module_path()
    assert _builds._failure_in_trial(path, _builds._identity(path)) is None


def test_a_trial_that_crashes_leaves_the_sections_native(monkeypatch):
    monkeypatch.setattr(_builds, "_TESTED", set())
    monkeypatch.setattr(_builds, "_TRIAL", "import os; os.abort()")
    monkeypatch.delenv(_builds._TRIED_VARIABLE, raising=False)
    assert "a trial of it crashed" in _builds.connect(None)


def test_another_package_of_the_same_name_is_refused(python, tmp_path):
    (tmp_path / "opensees.py").write_text("class Model: pass")
    text = "import sys\nsys.modules['openseespy'] = None\nimport flexura.opensees"
    ran = python("script.py", text=text, status=1)
    assert "pip install openseespy" in ran.stderr
    assert "such as xara" in ran.stderr
