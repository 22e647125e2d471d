"""Fits to cycles: of loops that OpenSees made, and of sections and columns."""

import pickle
import re
import subprocess
import sys

import flexura
import numpy as np
import pytest
from pytest import approx

GROWING = [way * size for size in (0.003, 0.006, 0.01, 0.02) for way in (1, -1)]
CRUSHING = [-0.001, -0.0002, -0.002, 0, -0.003, -0.0005, -0.0045, 0.0002, -0.009, 0]


def path_through(peaks, steps):
    ends = zip([0, *peaks], peaks, strict=False)
    return np.concatenate([np.linspace(start, end, steps + 1)[1:] for start, end in ends])


def in_opensees(arguments, strains):
    ops = pytest.importorskip("openseespy.opensees")
    ops.wipe()
    ops.uniaxialMaterial(*arguments)
    ops.testUniaxialMaterial(1)
    stresses = []
    for strain in strains:
        ops.setStrain(float(strain))
        stresses.append(ops.getStress())
    return np.array(stresses)


@pytest.mark.filterwarnings("ignore::flexura.InputWarning")
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("law", ["Steel01", "Steel02", "Hardening"])
def test_noisy_loops_give_back_their_yield_stress(law, seed):
    dice = np.random.default_rng(seed)
    fy, b, a = dice.uniform(250, 600), dice.uniform(0.002, 0.03), dice.uniform(0, 0.05)
    arguments = {
        "Steel01": [fy, 2e5, b, a, 1.0, a, 1.0],
        "Steel02": [fy, 2e5, b, dice.uniform(10, 22), 0.9, 0.15, a, 1.0, a, 1.0],
        "Hardening": [2e5, fy, 5e3 * a, 2e5 * b],
    }[law]
    strain = path_through(GROWING, 190)
    stress = in_opensees([law, 1, *arguments], strain)
    noise = dice.normal(size=(2, strain.size))
    fit = flexura.fit((strain + 2e-5 * noise[0], stress + 0.02 * fy * noise[1]), law.lower())
    assert fit.parameters["sigmaY" if law == "Hardening" else "Fy"] == approx(fy, rel=0.015)
    assert fit.rms == approx(0.02 * fy, rel=0.1)


@pytest.mark.parametrize(
    "arguments",
    [
        ["Steel02", 1, 420.0, 2e5, 0.015, 18.0, 0.9, 0.2, 0.03, 1.0, 0.01, 1.0],
        ["ElasticPP", 1, 2e5, 0.002, -0.0015],
        ["Concrete01", 1, -35.0, -0.0022, -8.0, -0.006],
        ["Concrete02", 1, -35.0, -0.0022, -8.0, -0.006, 0.2, 3.0, 1500.0],
        ["Concrete04", 1, -35.0, -0.0022, -0.009009, 3e4, 3.0, 0.001, 0.1],
    ],
    ids=lambda arguments: arguments[0],
)
def test_exact_loops_give_back_the_line_for_opensees(arguments):
    concrete = arguments[0].startswith("Concrete")
    strain = path_through(CRUSHING if concrete else GROWING, 80)
    sign = -1 if concrete else 1
    fit = flexura.fit((sign * strain, sign * in_opensees(arguments, strain)), arguments[0].lower())
    assert fit.opensees.fitted[0] == arguments[0]
    assert fit.opensees.fitted[1 : len(arguments)] == approx(arguments[1:], rel=2e-3)


STEEL02 = ["Steel02", 1, 420.0, 2e5, 0.015, 18.0, 0.925, 0.15, 0.03, 1.0, 0.03, 1.0]


@pytest.mark.filterwarnings("ignore::flexura.InputWarning")
@pytest.mark.parametrize("seed", range(6))
def test_a_dense_record_whose_noise_is_greater_than_its_steps(seed):
    strain = path_through([way * size for size in (0.003, 0.005, 0.0075) for way in (1, -1)], 2000)
    noise = np.random.default_rng(seed).normal(size=(2, strain.size))
    fit = flexura.fit(
        (strain + 1e-4 * noise[0], in_opensees(STEEL02, strain) + 4 * noise[1]), "steel02"
    )
    assert [fit.parameters.Fy, fit.parameters.E0] == approx([420, 2e5], rel=0.01)


def test_an_offset_and_a_spike_are_named_and_do_no_harm():
    strain = path_through(GROWING, 60)
    stress = in_opensees(STEEL02, strain)
    stress[100] = 9999
    with pytest.warns(flexura.InputWarning, match="point 101"):
        fit = flexura.fit((strain + 5e-4, stress), "steel02")
    assert fit.parameters.Fy == approx(420, rel=0.003)
    assert "strain-offset" in [one.id for one in fit.messages]


@pytest.mark.parametrize("offset", [-5e-4, 2e-4])
def test_an_offset_is_found_in_concrete_that_is_cracked_first(offset):
    strain = path_through([0.001, -0.001, 0, -0.003, 0, -0.005, 0, -0.007], 100)
    stress = in_opensees(["Concrete02", 1, -35.0, -0.002, -7.0, -0.006, 0.1, 3.0, 1500.0], strain)
    fit = flexura.fit((strain + offset, stress), "concrete02")
    assert [fit.parameters.fpc, fit.parameters.epsc0] == approx([-35, -0.002], rel=0.01)


def test_a_coarse_record_does_not_fix_the_modulus():
    strain = path_through([way * size for size in (0.01, 0.02, 0.03) for way in (1, -1) * 2], 3)
    stress = in_opensees(["Hardening", 1, 2e5, 420.0, 500.0, 2000.0], strain)
    noise = np.random.default_rng(1).normal(0, 4, strain.size)
    with pytest.warns(flexura.InputWarning, match="do not determine E"):
        assert flexura.fit((strain, stress + noise), "hardening").parameters.E == 2e5


def test_concrete_that_never_crushed_says_so():
    strain = path_through([-0.001, -0.0002, -0.003], 60)
    stress = in_opensees(["Concrete04", 1, -35.0, -0.002, -0.02, 3e4], strain)
    with pytest.warns(flexura.InputWarning, match="show no crushing"):
        flexura.fit((strain, stress), "concrete04")


def test_the_blocks_paste_into_a_case_and_into_opensees(root):
    table = root / "examples" / "cyclic-coupon.csv"
    fit = flexura.fit(table, "steel02", units="us", fix={"E0": "29000 ksi"})
    part = '[[parts]]\nshape = "rectangle"\nwidth = 90\ndepth = 90\nmaterial = "fitted"'
    pasted = flexura.loads(f"format = 1\n{fit}\n{part}").to_dict()["materials"]["fitted"]
    assert flexura.Material(pasted).stress(1e-4) == approx(2.9 * 6.894757)
    line = re.search(
        r"^ops\.uniaxialMaterial(.*)", repr(flexura.fit(table, "steel02", to="opensees-py")), re.M
    )
    rows = flexura.fit(table, "steel02").to_dataframe()
    assert in_opensees(eval(line[1]), rows.strain) == approx(rows.stress, abs=0.01)
    assert pickle.loads(pickle.dumps(fit)).plot().has_data()


def test_a_function_is_fitted_to_several_tests():
    @flexura.with_history(1)
    def plastic(strain, state, fy, E):
        stress = np.clip(E * (strain - state[0]), -fy, fy)
        return stress, E, [strain - stress / E]

    strains = [path_through(peaks, 30) for peaks in ([0.001, -0.001], [0.01, -0.01])]
    tests = [(one, in_opensees(["ElasticPP", 1, 7e4, 0.003], one)) for one in strains]
    fit = flexura.fit(tests, plastic)
    assert fit.law == "plastic" and fit.parameters == approx({"fy": 210, "E": 7e4}, rel=1e-5)


def steel_bar(depth, **tables):
    return flexura.Section(
        materials={"steel": {"law": "elastic-plastic", "fy": 300, "E": 2e5}},
        parts=[{"shape": "rectangle", "material": "steel", "width": 50, "depth": depth}],
        **tables,
    )


def bent_to_and_fro(fy, depth):
    """By Masing's rule, each branch of a bar's loop is its first curve at twice the size."""

    def moment(curvature):
        ratio = np.abs(curvature) / (2 * fy / 2e5 / depth)
        share = np.where(ratio < 1, 2 * ratio / 3, 1 - 1 / (3 * np.maximum(ratio, 1) ** 2))
        return np.sign(curvature) * fy * 50 * depth**2 / 4 * share

    peak = 0.02 / depth
    out, back = np.linspace(0, peak, 30), np.linspace(0, 2 * peak, 40)[1:]
    moments = [
        moment(out),
        moment(peak) - 2 * moment(back / 2),
        2 * moment(back / 2) - moment(peak),
    ]
    return np.concatenate([out, peak - back, back - peak]), np.concatenate(moments)


def test_sections_under_cycles_share_a_parameter():
    tests = [
        (steel_bar(200), bent_to_and_fro(400, 200)),
        (steel_bar(100), bent_to_and_fro(400, 120)),
    ]
    fit = flexura.fit_sections(tests, ["materials.steel.fy", "2:parts.1.depth"])
    assert fit.parameters == approx({"materials.steel.fy": 400, "2:parts.1.depth": 120}, rel=1e-3)
    assert [test.cyclic for test in fit.tests] == [True, True]
    assert len(fit.plot().child_axes) == 2 and set(fit.to_dataframe().test) == {1, 2}


@pytest.mark.filterwarnings("ignore::flexura.InputWarning")
@pytest.mark.parametrize("measured", ["force", "moment"])
def test_a_columns_loops_give_back_its_steel_and_its_hinge(root, measured):
    pier = flexura.load(root / "examples" / "bridge-column.toml")
    history = path_through([80, -80, 160, -160, 240, -240], 12)
    response = pier.pushover(history=history, hinge_length=900).visits[measured]
    noise = 0.01 * response.max() * np.random.default_rng(0).normal(size=history.size)
    table = {"axial load (kN)": [6000] * history.size, "displacement (m)": history / 1000}
    fit = pier.fit(
        table | {measured: response + noise},
        {"materials.steel.fy": 400, "pushover.hinge_length": "1.2 m"},
    )
    assert fit.parameters["materials.steel.fy"] == approx(475, rel=0.015)
    assert fit.parameters["pushover.hinge_length"] == approx(900, rel=0.1)
    assert fit.tests[0].y == measured and fit.rms < fit.tests[0].start_rms / 5


@pytest.mark.parametrize(
    ("heading", "unit"), [("M (m-kN)", 1e6), ("moment_kN_m", 1e6), ("moment (k-ft)", 1355818)]
)
def test_a_moment_whose_unit_has_two_words_is_no_force(root, heading, unit):
    pier = flexura.load(root / "examples" / "bridge-column.toml")
    history = path_through([160, -160], 8)
    moment = pier.pushover(history=history).visits["moment"]
    fit = pier.fit({"displacement": history, heading: moment / unit}, {"materials.steel.fy": 430})
    assert fit.tests[0].y == "moment"
    assert fit.parameters["materials.steel.fy"] == approx(475, rel=0.005)


def test_what_a_fit_of_cycles_lacks_is_named(tmp_path):
    curvature, moment = bent_to_and_fro(400, 200)
    with pytest.raises(flexura.InputError, match=r"\[pushover\]"):
        steel_bar(200).fit({"displacement": curvature, "force": moment}, "materials.steel.fy")
    with pytest.raises(flexura.InputError, match="for no test"):
        steel_bar(200).fit((curvature, moment), "2:materials.steel.fy")
    with pytest.warns(flexura.InputWarning, match="do not determine materials.steel.poisson"):
        steel_bar(200).fit(
            (curvature, moment), ["materials.steel.fy", "materials.steel.poisson=0.3"]
        )


def test_the_program_takes_several_tests_and_cases(tmp_path):
    for name, depth in (("a", 200), ("b", 120)):
        steel_bar(depth).save(tmp_path / f"{name}.toml")
        rows = np.transpose(bent_to_and_fro(400, depth))
        np.savetxt(
            tmp_path / f"{name}.csv", rows, delimiter=",", header="curvature,moment", comments=""
        )
    words = "fit a.csv b.csv --case a.toml --case b.toml --vary materials.steel.fy".split()
    ran = subprocess.run(
        [sys.executable, "-m", "flexura", *words], cwd=tmp_path, capture_output=True, text=True
    )
    assert float(re.match(r"materials.steel.fy = (\S+)", ran.stdout)[1]) == approx(400, rel=1e-3)
    assert "Test 2: residual" in ran.stdout
