"""Many records from Python, and the example that docs/records.md shows."""

import pickle
import re
import runpy
import shutil

import flexura
import numpy as np
import pytest
from pytest import approx

pytestmark = pytest.mark.filterwarnings("ignore::flexura.InputWarning")
QUICK = {"sa": [0.2, 0.4, 6], "free_vibration": 0}


@pytest.fixture
def folder(root):
    return root / "examples" / "ida"


@pytest.fixture
def frame(folder):
    return flexura.load_frame(folder / "steel-frame.toml")


def test_each_row_is_what_that_earthquake_gives_alone(frame, folder):
    record = folder / "records" / "synthetic-2.at2"
    runs = frame.ida([record], **QUICK).runs
    assert list(runs.status) == ["completed", "completed", "collapse"]
    assert list(runs.past_limit) == [False, True, True]
    document = frame.document
    del document["ida"]
    for i, scale in enumerate(runs.scale):
        document["earthquake"] |= {"record": str(record), "scale": scale}
        alone = flexura.Frame(document).run(check=False)
        assert runs.status[i] == alone.status
        assert runs.greatest_drift[i] == approx(alone.storeys.greatest_drift.max(), rel=1e-9)
        assert runs.peak_base_shear[i] == approx(abs(alone.base_shear.x).max(), rel=1e-9)
        assert runs.limit_member[i] == (alone.first_limit.member if alone.first_limit else "")
        residual = alone.storeys.last_drift.max() if alone.status == "completed" else np.nan
        assert runs.residual_drift[i] == approx(residual, rel=1e-9, nan_ok=True)


def test_fractiles_are_those_of_numpy(frame):
    ida = pickle.loads(pickle.dumps(frame.ida(pga=np.array([0.1, 0.3]), free_vibration=0)))
    drifts = ida.runs.greatest_drift.reshape(8, 2)
    for fractile in ida.fractiles:
        found = [point.drift for point in fractile.points]
        assert found == approx(np.percentile(drifts, fractile.percent, axis=0), rel=1e-12)
    assert list(ida.levels.survived) == [8, 8]
    assert len(ida.to_dataframe()) == 16
    assert ida.plot().get_ylabel() == "PGA, g"


def test_records_may_be_arrays(frame, folder):
    path = folder / "records" / "synthetic-1.at2"
    values = np.loadtxt(path, skiprows=4).ravel()
    own = {"name": "mine", "values": values, "time_step": 0.02, "unit": "g"}
    runs = frame.ida([own, path], scales=1, free_vibration=0).runs
    assert list(runs.record) == ["mine", "synthetic-1.at2"]
    assert runs.greatest_drift[0] == runs.greatest_drift[1]


def test_a_saved_frame_still_finds_its_records(frame, tmp_path):
    document = frame.document
    document["ida"]["records"] = [{"x": "records/synthetic-1.at2", "unit": "g", "name": "one"}]
    flexura.Frame(document, frame.folder).save(tmp_path / "moved.toml")
    assert list(flexura.load_frame(tmp_path / "moved.toml").ida(sa=0.1).runs.record) == ["one"]


def test_shards_of_another_strength_are_not_joined(frame, folder):
    options = {"records": [folder / "records" / "synthetic-2.at2"], **QUICK}
    document = frame.document
    first = flexura.Frame(dict(reversed(document.items()))).ida(shard="1/2", **options)
    assert len(frame.ida(join=[first, frame.ida(shard="2/2", **options)], **options).records) == 1
    document["sections"]["column"]["case"]["materials"]["steel"]["Fy"] = 460
    stronger = flexura.Frame(document).ida(shard="2/2", **options)
    with pytest.raises(flexura.InputError, match="have changed"):
        frame.ida(join=[first, stronger], **options)


def test_the_dask_example_gives_what_one_machine_does(root, frame):
    study = runpy.run_path(str(root / "examples" / "dask_ida.py"))["study"]
    assert study(frame, 5, **QUICK).to_dict() == frame.ida(**QUICK).to_dict()


def test_the_records_are_those_of_their_formula(folder):
    accelerations = runpy.run_path(str(folder / "make_records.py"))["accelerations"]
    for number in range(1, 9):
        values = np.loadtxt(folder / "records" / f"synthetic-{number}.at2", skiprows=4).ravel()
        assert values == approx(accelerations(number), abs=5.1e-5)


def test_the_manual(root, folder, tmp_path, monkeypatch):
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    page = (root / "docs" / "records.md").read_text()
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], names)
    summary = " ".join(repr(names["ida"]).split())
    for line in re.search(r"```text\n(.*?)```", page, re.S)[1].splitlines():
        assert " ".join(line.replace("...", "").split()) in summary
