"""The preset ``basement`` from logs to report, against the synthetic basement's planted truth."""

import itertools
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import petro
from petro.synthetic import basement, shaly_sand


def rmse(found, truth):
    return float(np.sqrt(np.nanmean((np.asarray(found) - truth) ** 2)))


def interpret(well, settings=None, **options):
    return petro.interpret(well.to_well(), {"preset": "basement", **(settings or {})}, **options)


def warnings(result):
    return " ".join(note.text for note in result.notes if note.level == "warning")


@pytest.fixture(scope="module")
def well():
    return basement()


@pytest.fixture(scope="module")
def result(well):
    return interpret(well)


@pytest.mark.parametrize("seed", range(6))
def test_porosity_is_right_where_a_fixed_matrix_is_not(seed):
    well = basement(seed)
    result = interpret(well)
    assert rmse(result.curves.PHIT, well.truth["PHIT"]) < 0.025
    assert rmse(result.curves.PHIT_FIXED, well.truth["PHIT"]) > 0.045
    assert result.summary["matrix_method"]["fluid_slowness"] == pytest.approx(295.7, rel=0.1)
    assert not warnings(result)


@pytest.mark.parametrize("signs", list(itertools.product((1, -1), repeat=3)))
def test_miscalibrated_logs_leave_the_porosity_alone(well, result, signs):
    shifts = dict(zip(("RHOB", "NPHI", "DT"), np.array([0.05, 0.02, 3]) * signs, strict=True))
    logs = {name: log + shifts.get(name, 0) for name, log in well.logs.items()}
    curves = interpret(replace(well, logs=logs)).curves
    assert rmse(curves.PHIT, result.curves.PHIT) < 0.005
    assert rmse(curves.PHIT_FIXED, result.curves.PHIT_FIXED) > 0.025


def test_all_that_follows_rests_on_the_same_porosity(well, result):
    curves = result.curves
    np.testing.assert_allclose(curves.V_A + curves.V_B + curves.V_C + curves.PHIT, 1)
    assert (curves[["V_A", "V_B", "V_C", "PHIT"]] >= 0).all(axis=None)
    porous = curves[curves.PHIT > 0.01]
    archie = np.sqrt(porous.RW / (porous.PHIT**2 * porous.RT)).clip(upper=1)
    np.testing.assert_allclose(porous.SW, archie)
    np.testing.assert_allclose(porous.BVW, porous.PHIT * archie)
    assert (curves.LITH == "basement").all()
    assert curves.TC.between(1.5, 5).all()
    assert np.median(np.abs(curves.VS / well.truth["VS"] - 1)) < 0.15
    assert curves.PERM.isna().all()


def test_a_washout_is_not_taken_for_pores(well, result):
    caved = well.truth["WASHOUT"]
    assert rmse(result.curves.PHIT[caved], well.truth["PHIT"][caved]) < 0.03


def test_the_recipe_may_place_the_corners(well):
    planted = well.parameters.components
    corners = {
        f"basement.component_{k}": [v["hydrogen"], v["slowness"]] for k, v in planted.items()
    }
    found = interpret(well, corners).summary["matrix_method"]["components"]
    assert found["B"]["hydrogen_index"] == 0.08
    assert found["B"]["slowness"] == pytest.approx(132 * 0.3048)


def test_without_tight_rock_it_warns_and_core_porosity_mends_it(well):
    fluids = {"RHOB": 1.0, "NPHI": 1.0, "DT": well.parameters.fluid_slowness}
    logs = well.logs | {name: 0.88 * well.logs[name] + 0.12 * x for name, x in fluids.items()}
    porous, truth = replace(well, logs=logs), 0.88 * well.truth["PHIT"] + 0.12
    result = interpret(porous, {"saturation.rw": 0.15})
    assert "all porosities are too low" in warnings(result)
    assert set(result.zones.PAY_STATUS) == {"indicative"}
    mended = interpret(porous, {"basement.tightest_porosity": 0.12})
    assert rmse(mended.curves.PHIT, truth) < 0.025


def test_sediments_establish_no_pay():
    result = interpret(shaly_sand(), {"saturation.rw": 0.05})
    assert "suggests clay or sediment" in warnings(result)
    assert set(result.zones.PAY_STATUS) == {"indicative"}


@pytest.mark.parametrize("curve", ["RHOB", "NPHI", "DT"])
def test_without_one_of_its_logs_it_declines(well, curve, tmp_path):
    result = interpret(well, {"uncertainty.realisations": 20}, ignore=[curve], uncertainty=True)
    assert "needs density, neutron and sonic" in warnings(result)
    assert "V_A" not in result.curves
    assert set(result.zones.PAY_STATUS) == {"indicative"}
    assert tmp_path / "report.pdf" in result.save(tmp_path)


def test_a_gap_in_the_sonic_keeps_porosity_but_not_volumes(well):
    sonic = well.logs["DT"].copy()
    sonic[600:800] = np.nan
    gap = interpret(replace(well, logs=well.logs | {"DT": sonic})).curves[600:800]
    assert rmse(gap.PHIT, well.truth["PHIT"][600:800]) < 0.03
    assert gap.V_A[gap.BADHOLE != 1].isna().all()


def test_uncertainty_is_of_the_line_and_not_of_calibration(well):
    result = interpret(well, {"uncertainty.realisations": 40}, uncertainty=True)
    tornado = result.summary["uncertainty"]["tornado"]
    assert "tightest_porosity" in tornado["sources"]
    assert "density" not in tornado["sources"]
    assert tornado["base"] == pytest.approx(result.zones.HC_COLUMN.sum())
    porous = result.curves[result.curves.PHIT > 0.05]
    assert rmse(porous.PHIT_MID, porous.PHIT) < 0.003
    assert 0.03 < (porous.PHIT_HIGH - porous.PHIT_LOW).median() < 0.05


def test_the_report_shows_the_method_and_the_recipe_repeats_it(cli, samples, tmp_path):
    logs, first, second = samples / "basement/logs.las", tmp_path / "first", tmp_path / "second"
    assert cli("interpret", logs, "--recipe", "basement", "-o", first).code == 0
    pages = [page.extract_text() for page in PdfReader(first / "report.pdf").pages]
    assert "M–N matrix method" in pages[0]
    for words in ("Zero-porosity line", "Component triangle", "The litho-porosity log"):
        assert words in " ".join(pages)
    cli("interpret", logs, "--recipe", first / "recipe.toml", "--no-report", "-o", second)
    assert (first / "curves.csv").read_text() == (second / "curves.csv").read_text()


@pytest.mark.slow
def test_the_study_finds_what_its_text_says(worked_study, tmp_path):
    lines = worked_study("basement").splitlines()
    rows = ([float(x) for x in re.findall(r"-?\d[\d.]*", line)] for line in lines[1:])
    (method, fixed), (shifted, shifted_fixed), (fluid, planted), a, b, c = rows
    assert fixed / method == pytest.approx(6, abs=1)
    assert shifted - method < 0.005 and shifted_fixed - fixed > 0.02
    assert fluid == pytest.approx(planted, rel=0.02)
    assert abs(c[1] - c[3]) < 5
    assert [abs(corner[1] - corner[3]) for corner in (a, b)] == pytest.approx([20, 20], abs=7)
    assert (tmp_path / "out/report.pdf").exists()


def test_wellington_dolomite_against_core(real_wells):
    folder = real_wells / "wellington"
    curves = petro.interpret(
        folder / "logs.las", "basement", more_logs=[folder / "sonic.las"], top=4162, base=5160
    ).curves
    core = pd.read_csv(folder / "truth_core.csv")
    assert rmse(np.interp(core.DEPTH_M, curves.DEPTH_M, curves.PHIT), core.PHIT) < 0.026
