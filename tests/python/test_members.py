"""Columns and pushovers from Python."""

from pathlib import Path

import flexura
import numpy as np
import pandas as pd
import pytest

COLUMNS = Path(__file__).parents[1] / "columns"


def test_column():
    tube = flexura.load(COLUMNS / "slender-round.toml")
    column = tube.column()
    assert column.peak.axial == pytest.approx(-829130, rel=2e-3)
    assert column.axial.min() == column.peak.axial
    assert column.plot().get_ylabel() == "Compression, kN"
    assert tube.column(eccentricity=[30, -30], length="5 m").peak.axial < column.peak.axial
    with pytest.raises(flexura.NoSolution) as failure:
        tube.column(axial="-1 MN")
    assert failure.value.capacity == column.peak.axial


def test_pushover():
    column = flexura.load(COLUMNS / "spiral-column.toml")
    pushed = column.pushover()
    assert pushed.displacement[-1] == pytest.approx(172.679, rel=5e-3)
    assert pushed.ductility == pushed.ultimate.displacement / pushed.yield_.displacement
    assert column.pushover(p_delta=True).peak.force < pushed.peak.force
    rows = column.sweep(grid={"pushover.length": [3000]}, analysis="pushover")
    assert rows.ultimate_displacement[0] == pushed.ultimate.displacement


def test_a_history_is_a_list_an_array_or_a_table():
    column = flexura.load(COLUMNS / "spiral-column.toml")
    cycled = column.pushover(history=[40, -40, 0])
    assert list(cycled.visits.displacement) == [40, -40, 0]
    for same in (np.array([40, -40, 0]), ["4 cm", -40, 0], {"displacement": [40, -40, 0]}):
        assert column.pushover(history=same).work == cycled.work
    assert column.pushover(history=pd.Series([4, -4, 0], name="top (cm)")).work == cycled.work
    for bad in ([], [[1, 2], [3, 4]], [float("nan")]):
        with pytest.raises(flexura.InputError):
            column.pushover(history=bad)


def test_a_sweep_runs_on_the_element():
    column = flexura.load(COLUMNS / "spiral-column.toml")
    rows = column.sweep(grid={"pushover.hinge": ["priestley", "element"]}, analysis="pushover")
    assert rows.yield_displacement[1] == column.pushover(hinge="element").yield_.displacement


def test_a_column_that_collapses_keeps_what_was_solved():
    # Once its concrete has spalled, the bars can carry only a sixth of the load.
    column = flexura.loads("""
        format = 1
        materials.c = {law = "mander", fc = 30, eps_sp = 0.006}
        materials.s = {law = "elastic-plastic", fy = 400, E = 200000}
        parts = [{shape = "rectangle", width = 400, depth = 400, material = "c"}]
        curve.axial = -2e6
        pushover = {length = 2000, history = [5, -5, 200, -200]}
        [[bars]]
        material = "s"
        diameter = 16
        at = [[-150, 50], [150, 50], [-150, 350], [150, 350]]
    """)
    with pytest.warns(flexura.InputWarning), pytest.raises(flexura.NoSolution) as caught:
        column.pushover()
    result = caught.value.result
    assert list(result.visits.displacement) == [5, -5]
    assert "history-cut-short" in [message.id for message in result.messages]

    with pytest.warns(flexura.InputWarning):
        rows = column.sweep(grid={"curve.axial": [-1e4, -2e6]}, analysis="pushover")
    assert list(np.isnan(rows.ultimate_displacement)) == [False, True]
