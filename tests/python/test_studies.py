"""Sensitivities, goals and reliability, from Python."""

import math
import pickle
import re
import signal
import subprocess
import sys
import time

import flexura
import pytest
from pytest import approx


@pytest.fixture
def bar():
    """Its plastic moment is fy times 500,000."""
    return flexura.Section(
        materials={"steel": {"law": "elastic-plastic", "fy": 355, "E": 2e5}},
        parts=[{"shape": "rectangle", "material": "steel", "width": 50, "depth": 200}],
    )


def test_each_study_draws_itself_and_pickles(bar):
    slopes = bar.sensitivity(
        {"materials.steel.fy": None, "parts.1.depth": "30 cm"}, method="plastic"
    )
    assert slopes.derivatives.moment["materials.steel.fy"] == approx(50 * 300**2 / 4)
    sought = bar.seek({"parts.1.depth": (100, 400)}, {"moment": "355 kNm"}, method="plastic")
    assert sought.met and sought.values["parts.1.depth"] == approx(200 * math.sqrt(2))
    random = {"materials.steel.fy": "normal(400, 20)", "load (kNm)": "normal(150, 10)"}
    together = {("materials.steel.fy", "load"): 0.5}
    index = bar.reliability(random, "moment >= load", correlation=together, method="plastic")
    assert index.beta == approx(5) and index.sampling is None
    for result in (slopes, sought, index):
        copy = pickle.loads(pickle.dumps(result))
        assert copy.to_dict() == result.to_dict() and copy.plot().has_data()
        assert len(copy.to_dataframe()) > 0


def test_a_miss_is_an_error_that_holds_the_nearest(bar):
    with pytest.raises(flexura.NoSolution, match="at its bound of 300 mm") as raised:
        bar.seek({"parts.1.depth": (100, 300)}, "moment >= 900 kNm", method="plastic")
    assert not raised.value.result.met and not raised.value.result.to_dataframe().met.any()
    assert raised.value.result.figures.moment == approx(355 * 50 * 300**2 / 4)


def test_other_flags_are_held_with_set(root):
    beam = flexura.load(root / "examples" / "reinforced-beam.toml")
    held = {"analysis": "service", "set": {"service.creep": 2}}
    found = beam.seek("service.mx", {"crack_width": 0.3}, **held)
    assert beam.service(mx=found.values["service.mx"], creep=2).crack_width == approx(0.3)


def test_the_parameters_of_a_users_law_can_be_studied():
    def elastic(strain, k):
        return k * strain

    section = flexura.Section(
        materials={"own": {"law": elastic, "k": 1e4, "limit_tension": 0.01}},
        parts=[{"shape": "rectangle", "material": "own", "width": 60, "depth": 100}],
    )
    found = section.sensitivity("materials.own.k", figure="ultimate_moment")
    assert found.derivatives.ultimate_moment["materials.own.k"] == approx(0.01 * 1e5, rel=1e-6)


def test_the_python_of_the_manual(root, monkeypatch):
    monkeypatch.chdir(root / "examples")
    code = re.search(r"```python\n(.*?)```", (root / "docs" / "studies.md").read_text(), re.S)[1]
    names = {"flexura": flexura}
    exec(code, names)
    assert isinstance(names["beam"], flexura.Section)


def test_ctrl_c_stops_a_long_study(root):
    script = f"""
import flexura
beam = flexura.load({str(root / "examples" / "composite-beam.toml")!r})
print(flush=True)
beam.reliability({{"parts.slab.width": "normal(1500, 99)"}}, "peak_moment>=8.5e8", samples=10**7)
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as process:
        try:
            process.stdout.readline()
            time.sleep(0.3)
            process.send_signal(signal.SIGINT)
            assert "KeyboardInterrupt" in process.communicate(timeout=60)[1]
        finally:
            process.kill()
