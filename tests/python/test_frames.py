"""flexura.Frame, against closed forms and the program."""

import json
import math
import os
import pickle
import re
import shutil
import signal
import subprocess
import sys
import threading
import time

import flexura
import numpy as np
import pytest
import tomllib
from pytest import approx

STEEL = {"steel": {"law": "elastic-plastic", "fy": 355, "E": 2e5}}
POST = {
    "sections": {"bar": {"EA": 2e9, "EIx": 2e13}},
    "nodes": {1: [0, 0], 2: np.array([0, 3000])},
    "supports": {1: "fixed"},
    "members": [{"section": "bar", "nodes": [(1, 2)], "geometry": "linear"}],
}
STIFFNESS = 3 * 2e13 / 3000**3


def test_a_result_is_arrays_that_pickle_and_plot():
    frame = flexura.Frame(POST | {"masses": {2: 22}, "pushover": {"node": 2, "to": 30, "step": 10}})
    result = pickle.loads(pickle.dumps(frame)).run()
    for one in (result, pickle.loads(pickle.dumps(result))):
        assert one.status == "completed" and one.first_limit is None
        assert isinstance(one.nodes["2"].x, np.ndarray)
        assert one["nodes"]["2"]["x"] == approx([0, 10, 20, 30])
        assert one.load_factor == approx(STIFFNESS * one.displacement)
        assert one.periods[0] == approx(2 * math.pi * math.sqrt(22 / STIFFNESS))
        assert one.storeys.greatest_drift == approx([0.01])
        assert one.reactions["1"].x == approx(-30 * STIFFNESS)
        assert one.to_dataframe()["base_shear.x"].to_numpy() == approx(one.load_factor)
        assert one.plot().child_axes[0].has_data()


def test_each_key_alone_is_that_of_the_whole(root):
    for name in ("concrete-portal", "shaken-building"):
        result = flexura.load_frame(root / f"examples/frames/{name}.toml").run()
        whole = pickle.loads(pickle.dumps(result))
        for key in whole.to_dict():
            np.testing.assert_equal(result[key], whole[key], key)
        with pytest.raises(KeyError):
            result["load_factor" if name == "shaken-building" else "damping"]


def test_a_section_stands_in_place_of_a_case():
    bar = {"shape": "rectangle", "material": "steel", "width": 100, "depth": 200}
    section = flexura.Section(materials=STEEL, parts=[bar])
    push = {"node": 2, "to": 100}
    result = flexura.Frame(POST | {"sections": {"bar": section}, "pushover": push}).run()
    assert result.first_yield.load_factor == approx(355 * 100 * 200**2 / 6 / 3000, rel=1e-3)


def test_a_saved_frame_gives_the_program_the_same_result(root, tmp_path, monkeypatch):
    monkeypatch.chdir(root / "examples")
    frame = flexura.load_frame("frames/shaken-building.toml")
    monkeypatch.chdir(tmp_path)
    frame.save("saved.toml")
    line = [sys.executable, "-m", "flexura", "frame", "saved.toml", "--json"]
    path = os.pathsep.join([os.path.dirname(flexura.__path__[0]), *sys.path])
    ran = subprocess.run(line, capture_output=True, env=os.environ | {"PYTHONPATH": path})
    assert json.loads(ran.stdout) == frame.run().to_dict()


@pytest.mark.filterwarnings("ignore:.*unlike an earthquake")
def test_an_early_end_raises_and_keeps_what_was_solved():
    quake = {"values": np.full(20, 9.0), "unit": "g", "time_step": 0.05, "damping": {"mass": 0.1}}
    frame = flexura.Frame(POST | {"masses": {2: 22}, "earthquake": quake})
    with pytest.raises(flexura.NoSolution, match="collapse") as failure:
        frame.run()
    kept = pickle.loads(pickle.dumps(failure.value)).result
    assert kept.drift[-1] > 0.1 > kept.drift[-2]
    assert frame.run(check=False).time == approx(kept.time)
    loose = flexura.Frame(POST | {"supports": {1: "pinned"}}).run(check=False)
    assert loose.status == "mechanism" and loose.time.size == 0 and loose.plot()


def test_bad_input_and_slips_are_told():
    with pytest.raises(flexura.InputError, match='did you mean "supports"'):
        flexura.Frame(POST | {"suports": {}}).run()
    with pytest.raises(flexura.InputError, match="dict of its tables"):
        flexura.Frame("frame.toml")
    with pytest.warns(flexura.InputWarning, match="points up"):
        flexura.Frame(POST | {"loads": [{"nodes": [2], "force": [0, 1e5]}]}).run()


def test_ctrl_c_stops_a_long_run(root):
    document = flexura.load_frame(root / "examples/frames/spatial-building.toml").document
    document["pushover"] |= {"to": [150, -150] * 1000, "step": 1}
    frame = flexura.Frame(document)
    timer = threading.Timer(1, signal.raise_signal, [signal.SIGINT])
    start = time.process_time()
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        frame.run()
    assert time.process_time() - start < 20  # The whole would take minutes.


def is_shown(line, summary):
    """Its last digits may differ from one processor to another."""
    number = r"-?\d+\.\d+"
    for printed in summary.splitlines():
        if re.sub(number, "#", printed).split() == re.sub(number, "#", line).split():
            found, shown = ([float(x) for x in re.findall(number, one)] for one in (printed, line))
            if found == pytest.approx(shown, rel=1e-4):
                return True
    return False


def test_the_manual(root, tmp_path, monkeypatch):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    page = (root / "docs" / "frames.md").read_text()
    shown = re.findall(r"```console\n\$ flexura frame (\S+).*?\n(.*?)```", page, re.S)
    assert len(shown) == 3
    for path, lines in shown:
        summary = repr(flexura.load_frame(path).run())
        for line in lines.splitlines():
            # Where two members meet at a hinge, rounding decides which is first.
            assert is_shown(line, summary) or line.startswith(("First", "Members"))
    portal = tomllib.loads(re.search(r"```toml\n(.*?)```", page, re.S)[1])
    assert shown[0][1] in repr(flexura.Frame(portal, "examples/frames").run())
    with pytest.warns(flexura.InputWarning):
        exec(re.search(r"```python\n(.*?)```", page, re.S)[1], {})
