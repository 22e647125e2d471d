"""Many points in one call, and the beam that scikit-fem builds on them."""

import runpy
import threading

import flexura
import numpy as np
import pytest
from pytest import approx

STEEL = {"law": "elastic-plastic", "fy": 400, "E": 2e5, "limit_tension": 0.01}


def two_flanges(plane=True, law=STEEL):
    return flexura.FibreSection.from_fibres({"s": law}, "s", 0, [100, -100], 500, plane=plane)


def test_each_row_has_its_own_history_and_limit():
    section = two_flanges()
    states = section.new_states(3)
    strains = [[1e-3, 0], [0, 5e-5], [0.02, 0]]
    got = section.trial_many(states, strains)
    assert got.forces == approx(np.array([[2e5, 0], [0, 4e7], [4e5, 0]]))
    assert got.tangent[0] == approx(np.diag([2e8, 2e12]))
    assert got.at_limit.tolist() == [False, False, True]
    assert not states.any()

    section.commit_many(states, strains)
    unloaded = section.trial_many(states, [[0, 0], [0, 3e-5], [0.02, 0]])
    assert unloaded.forces[:2] == approx(np.zeros((2, 2)), abs=1e-6)
    assert section.limit_passed(states[1]) is None
    assert section.limit_passed(states[2]).material == "s"


@pytest.mark.parametrize("plane", [True, False])
@pytest.mark.parametrize("name", ["bridge-column", "prestressed-beam", "composite-beam"])
def test_rows_are_those_of_the_single_calls(root, name, plane):
    case = flexura.load(root / "examples" / f"{name}.toml")
    section = flexura.FibreSection(case, fibres=100, plane=plane)
    order = 2 if plane else 3
    states, singles = section.new_states(5), [section.new_state() for _ in range(5)]
    assert states.ctypes.data % 64 == 0
    random = np.random.default_rng(1)
    for _ in range(4):
        strains = random.normal(size=(5, order)) * [1e-3, 1e-5, 1e-5][:order]
        got = section.trial_many(states, strains)
        assert (got.forces.shape, got.tangent.shape) == ((5, order), (5, order, order))
        section.commit_many(states, np.asfortranarray(strains))
        for i, state in enumerate(singles):
            one = section.trial(state, *strains[i])
            assert got.forces[i].tolist() == [one.axial, one.mx, one.my][:order]
            assert np.array_equal(got.tangent[i], one.tangent)
            assert got.at_limit[i] == (one.limit is not None)
            section.commit(state, *strains[i])
        assert np.array_equal(states, singles)


def test_no_points_are_no_work():
    section = two_flanges()
    section.commit_many(section.new_states(0), np.empty((0, 2)))
    assert section.trial_many(section.new_states(0), np.empty((0, 2))).tangent.shape == (0, 2, 2)


def test_a_commit_refuses_states_that_it_would_have_to_copy():
    section = two_flanges()
    states = section.new_states(4)
    frozen = states.copy()
    frozen.flags.writeable = False
    for wrong, why in [
        (states.astype(np.float32), "float32"),
        (states.astype(">f8"), "not of float64"),
        (states[::2], "row after row"),
        (np.asfortranarray(states), "row after row"),
        (frozen, "read-only"),
        (states.tolist(), "list"),
    ]:
        strains = np.full((len(wrong), 2), [1e-3, 0])
        assert section.trial_many(wrong, strains).forces[:, 0] == approx(2e5)
        with pytest.raises(flexura.InputError, match=why):
            section.commit_many(wrong, strains)
    section.commit_many(states[1:3], [[1e-3, 0], [2e-3, 0]])
    assert states[:, 0].tolist() == [0, 1e-3, 2e-3, 0]


@pytest.mark.parametrize(
    ("strains", "why"),
    [
        ([[0.005, 0], [np.nan, 0]], "at point 1"),
        ([[0.005, 0], [0, np.inf]], "at point 1"),
        ([[0.005, 0, 0], [0, 0, 0]], r"\(2, 2\), not \(2, 3\)"),
        ([[0.005, 0]], "for each state"),
        ([0.005, 0, 0, 0], "for each state"),
        ([[0.005, 0], [0]], "rows of numbers"),
        ([[0.005, 0], [1j, 0]], "rows of numbers"),
        (None, "rows of numbers"),
    ],
)
def test_bad_strains_change_no_state(strains, why):
    section = two_flanges()
    states = section.new_states(2)
    for call in (section.trial_many, section.commit_many):
        with pytest.raises(flexura.InputError, match=why):
            call(states, strains)
    assert not states.any()


def test_a_row_of_states_that_is_not_a_number_is_refused():
    section = two_flanges()
    states = section.new_states(3)
    states[1] = np.nan
    for call in (section.trial_many, section.commit_many):
        with pytest.raises(flexura.InputError, match="state of point 1"):
            call(states, np.full((3, 2), 1e-3))
    assert not states[0].any()


def test_states_of_another_shape_and_bad_counts_are_refused():
    section = two_flanges()
    with pytest.raises(flexura.InputError, match="have the shape"):
        section.trial_many(section.new_state(), [[0, 0]])
    for count in (-1, 2.5, "3"):
        with pytest.raises(flexura.InputError, match="count of points"):
            section.new_states(count)


def test_threads_share_a_section_and_take_a_block_of_rows_each():
    section = two_flanges(law={"law": lambda strain: 2e5 * strain})
    states = section.new_states(400)
    strains = np.linspace([0, 0], [1e-3, 1e-6], 400)
    threads = [
        threading.Thread(target=section.commit_many, args=(states[block], strains[block]))
        for block in (slice(0, 200), slice(200, 400))
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert np.array_equal(states[:, :2], strains)


def test_a_cantilever_in_scikit_fem_yields_and_unloads_as_the_closed_form(root):
    example = runpy.run_path(str(root / "examples" / "skfem_beam.py"))
    length, width, depth, fy, modulus = 2000, 50, 100, 355, 210e3
    first_yield = fy * width * depth**2 / 6 / length
    elastic = first_yield * length**3 / (3 * modulus * width * depth**3 / 12)

    def loaded(p):
        """From the curvature ky / sqrt(3 - 2 M / My), in deflections at first yield."""
        return p if p <= 1 else (5 - (3 + p) * np.sqrt(3 - 2 * p)) / p**2

    # Unloading is the same curve drawn twice as large, so it yields again past a fall of 2.
    rising, falling = [0.5, 1, 1.2, 1.3, 1.4], [0.7, 0, -0.6, -1, -1.2, -1.4]
    expected = [loaded(p) for p in rising]
    expected += [loaded(1.4) - 2 * loaded((1.4 - p) / 2) for p in falling]
    section = flexura.Section(**example["STEEL_BAR"])
    got = example["tip_deflections"](section, length, first_yield * np.array(rising + falling))
    assert got / elastic == approx(expected, abs=2e-4)
