"""The preset ``zsana`` from logs to report, against the synthetic field's planted truth."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import petro
from petro.synthetic import carbonate_gas

APPARENT = ["PHIT_SONIC", "PHIT_FLUSHED", "PHIT_DENSITY"]


def rmse(found, truth):
    return float(np.sqrt(np.nanmean((np.asarray(found) - truth) ** 2)))


def interpret(well, settings=None, **options):
    return petro.interpret(well.to_well(), {"preset": "zsana", **(settings or {})}, **options)


def warnings(result):
    return " ".join(note.text for note in result.notes if note.level == "warning")


@pytest.fixture(scope="module")
def well():
    return carbonate_gas()


@pytest.fixture(scope="module")
def result(well):
    return interpret(well)


def test_the_published_relations_give_the_figures_worked_by_hand():
    """Paulik and others (1981): Φ = 0.15 and Rt = 20 give F = 40.11, Sw = 0.5007, 0.4276 mD."""
    logs = {"DT": np.full(60, 47.6 + 0.15 * (189 - 47.6)), "RT": np.full(60, 20.0)}
    logs["DT"] += np.tile([-1e-3, 1e-3], 30)  # A log that never moves is taken for a dead tool.
    logs["RT"] += np.tile([-1e-3, 1e-3], 30)
    settings = {
        "preset": "zsana",
        "carbonate_gas.matrix_slowness": 47.6,
        "temperature.surface": 20,
        "temperature.gradient": 38.75,
    }
    result = petro.interpret(petro.Well("Check", np.linspace(1997, 2003, 60), logs), settings)
    (bed,) = result.summary["beds"]["averages"]
    found = [bed[name] for name in ("PHIT", "F", "SW", "PERM")]
    assert found == pytest.approx([0.15, 40.11, 0.5007, 0.4276], rel=1e-3)


@pytest.mark.parametrize(
    ("tool", "deep", "medium", "true"),
    [
        # J = 0.2, so the medium tool's is 1 − 0.8^2.5 = 0.42757. R_t is 20 and R_xo 10 ohm·m.
        ("laterolog", 18.0, 15.724, 20.0),
        ("induction", 1 / 0.06, 1 / 0.071378, 20.0),
        ("none", 18.0, 15.724, 18.0),
    ],
)
def test_invasion_is_undone_in_resistivity_or_in_conductivity(tool, deep, medium, true):
    wobble = np.tile([1 - 1e-5, 1 + 1e-5], 30)
    levels = {"DT": 68.81, "RT": deep, "RMED": medium, "RXO": 10.0}
    logs = {name: level * wobble for name, level in levels.items()}
    settings = {"preset": "zsana", "carbonate_gas.invasion": tool}
    result = petro.interpret(petro.Well("Check", np.linspace(1997, 2003, 60), logs), settings)
    np.testing.assert_allclose(result.curves.RT_TRUE, true, rtol=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_beds_porosity_saturation_and_contact_are_found(seed):
    well = carbonate_gas(seed)
    result = interpret(well)
    beds = (result.curves.PERMEABLE == 1).to_numpy()
    assert beds[well.truth["RESERVOIR"]].mean() > 0.97
    assert not beds[well.truth["VSH"] > 0.5].any()
    assert rmse(result.curves.PHIT[beds], well.truth["PHIT"][beds]) < 0.02
    assert rmse(result.curves.SW, well.truth["SW"]) < 0.065
    contact = result.summary["gas_water_contact"]["suggested_depth_m"]
    assert contact == pytest.approx(well.parameters.water_contact, abs=1)
    assert not warnings(result)


def test_saturation_rests_on_the_corrected_resistivity_and_only_in_beds(well, result):
    curves = result.curves
    archie = np.sqrt(1.37 * curves.PHIT**-1.78 * curves.RW / curves.RT_TRUE).clip(upper=1)
    np.testing.assert_allclose(curves.SW, archie)
    assert curves.SW[curves.PERMEABLE == 0].isna().all()
    raw = interpret(well, {"carbonate_gas.invasion": "none"}).curves
    assert rmse(curves.SW, well.truth["SW"]) < 0.8 * rmse(raw.SW, well.truth["SW"])


def test_all_that_follows_rests_on_the_weighted_porosity(result):
    curves = result.curves
    np.testing.assert_allclose(curves.filter(regex="^V_").sum(axis=1) + curves.PHIE, 1)
    beds = curves[(curves.PERMEABLE == 1) & (curves.BADHOLE == 0)]
    weights = np.where(beds[["GAS"]] == 1, [3, 2, 1], [2, 2, 2])
    np.testing.assert_allclose(beds.PHIT, np.average(beds[APPARENT], axis=1, weights=weights))
    np.testing.assert_allclose(beds.BVW, beds.PHIT * beds.SW)
    clean = beds[beds.VSH < 0.2]
    np.testing.assert_allclose(np.log10(clean.PERM), 14.0319 * clean.PHIT - 2.4737)
    assert (curves.NET[curves.PERMEABLE == 0] == 0).all()
    assert beds.MISFIT.isna().all()
    porous = beds[beds.PHIT.between(0.18, 0.24)].groupby("GAS").TC.mean()
    assert porous[1] < 0.8 * porous[0]


def test_in_bad_hole_only_the_sonic_counts(result):
    caved = result.curves.query("BADHOLE == 1 and PERMEABLE != 0").dropna(subset="PHIT_SONIC")
    assert len(caved) > 5
    np.testing.assert_allclose(caved.PHIT, caved.PHIT_SONIC)


def test_a_zone_may_have_its_own_weights_and_contact(samples):
    own = {"carbonate_gas": {"gas_weights": [0, 1, 0], "contact": 1840}}
    folder, recipe = (
        samples / "carbonate_gas",
        {"preset": "zsana", "zones": {"Reef Limestone": own}},
    )
    curves = petro.interpret(folder / "logs.las", recipe, tops=folder / "tops.csv").curves
    gas = curves.query("GAS == 1 and BADHOLE == 0 and ZONE == 'Reef Limestone'")
    assert 1835 < gas.DEPTH_M.max() < 1840
    np.testing.assert_allclose(gas.PHIT, gas.PHIT_FLUSHED)


def test_where_the_correction_is_excessive_the_reading_stands(well):
    result = interpret(well, {"carbonate_gas.pseudo_geometric_factor": 0.9})
    beds = result.curves.dropna(subset="RT_TRUE")
    assert (beds.RT_TRUE / beds.RT).between(0.5, 2).all()
    assert (beds.RT_TRUE == beds.RT).mean() > 0.5
    assert "would be excessive" in warnings(result)


@pytest.mark.parametrize(
    ("window", "verdict"), [({"base": 1870}, "gas only"), ({"top": 1885}, "water only")]
)
def test_no_contact_is_invented(well, window, verdict):
    contact = interpret(well, **window).summary["gas_water_contact"]
    assert (contact["verdict"], contact["suggested_depth_m"]) == (verdict, None)


def test_another_fields_water_establishes_no_pay():
    result = interpret(carbonate_gas(rw=0.04))
    assert "Rw is that of Zsana North" in warnings(result)
    assert "Rw is a guess" not in warnings(result)
    assert set(result.zones.PAY_STATUS) == {"indicative"}


def test_porous_rock_without_mudcake_is_not_dropped_in_silence(well):
    logs = well.logs | {"MNOR": well.logs["MINV"] * np.where(well.depth < 1810, 1.5, 1)}
    result = interpret(replace(well, logs=logs), ignore=["SP", "CALI"])
    assert "shows no sign of permeability" in warnings(result)


@pytest.mark.parametrize(
    ("lacking", "words"),
    [
        ("RXO", "not corrected for invasion"),
        ("DT", "needs a sonic log"),
        ("RT", "No resistivity log"),
        ("MINV MNOR SP CALI", "only the cut-offs exclude tight rock"),
        ("RHOB NPHI GR RMED", "needs a density log"),
    ],
)
def test_a_lacking_log_is_named_and_the_rest_goes_on(well, lacking, words, tmp_path):
    settings = {"uncertainty.realisations": 20}
    result = interpret(well, settings, ignore=lacking.split(), uncertainty=True)
    assert words in warnings(result)
    rock = well.truth["RESERVOIR"] & ~well.truth["WASHOUT"]
    assert rmse(result.curves.PHIT[rock], well.truth["PHIT"][rock]) < 0.03
    assert tmp_path / "report.pdf" in result.save(tmp_path)


def test_without_beds_there_is_no_saturation_or_net(well, tmp_path):
    result = interpret(well, {"carbonate_gas.permeable": "none"}, uncertainty=True)
    assert "No permeable bed" in warnings(result)
    assert result.curves.SW.isna().all()
    assert result.zones.NET.sum() == 0
    assert tmp_path / "report.pdf" in result.save(tmp_path)


def test_uncertainty_runs_through_the_weights_and_the_correction(well):
    settings = {"uncertainty.realisations": 20, "carbonate_gas.gas_weights": [0, 1, 1]}
    result = interpret(well, settings, uncertainty=True)
    tornado = result.summary["uncertainty"]["tornado"]
    assert tornado["base"] == pytest.approx(result.zones.HC_COLUMN.sum(), rel=1e-3)
    swing = {name: np.ptp(ends) for name, ends in tornado["sources"].items()}
    assert swing["slowness"] < 0.1 * swing["density"]
    assert swing["resistivity"] > 0.1


def test_the_report_shows_the_beds_and_the_recipe_repeats_them(cli, samples, tmp_path):
    folder, first, second = samples / "carbonate_gas", tmp_path / "first", tmp_path / "second"
    options = "interpret", folder / "logs.las", "--core", folder / "core.csv", "--recipe"
    assert cli(*options, "zsana", "-o", first).code == 0
    pages = [page.extract_text() for page in PdfReader(first / "report.pdf").pages]
    for words in ("weighted mean", "correction: laterolog", "gas–water at 1879."):
        assert words in pages[0]
    assert "Suggested contact" in " ".join(pages)
    cored = pd.read_csv(first / "beds.csv").query("PLUGS > 3")
    assert rmse(cored.PHIT, cored.CORE_PHIT) < 0.015
    cli(*options, first / "recipe.toml", "--no-report", "-o", second)
    for name in ("curves.csv", "beds.csv", "zones.csv"):
        assert (first / name).read_text() == (second / name).read_text()


def test_a_written_recipe_does_not_make_borrowed_water_firm(tmp_path):
    well = carbonate_gas(rw=0.04)
    interpret(well).save(tmp_path, report=False)
    again = petro.interpret(well.to_well(), tmp_path / "recipe.toml")
    assert set(again.zones.PAY_STATUS) == {"indicative"}


@pytest.mark.slow
def test_the_study_finds_what_its_text_says(worked_study, tmp_path):
    text = worked_study("carbonate_gas")
    contact, planted, _, *porosity, corrected, raw = map(float, re.findall(r"[-+]?\d+\.\d+", text))
    assert 0 <= planted - contact < 1
    (sonic, flushed, nuclear, _), (*apparent, weighted) = porosity[::2], porosity[1::2]
    assert min(sonic, flushed) > 0 > nuclear
    assert weighted < min(apparent)
    assert corrected < 0.05 and corrected / raw == pytest.approx(2 / 3, abs=0.07)
    assert (tmp_path / "out/report.pdf").exists()


def test_at_wellington_the_microlog_misses_vuggy_rock_and_it_says_so(real_wells):
    folder = real_wells / "wellington"
    result = petro.interpret(
        folder / "logs.las", "zsana", more_logs=[folder / "sonic.las"], top=4162, base=5160
    )
    assert "shows no sign of permeability" in warnings(result)
    assert result.summary["gas_water_contact"]["verdict"] == "water only"


def test_the_users_own_saturation_is_taken(well):
    curves = interpret(well, {"equations.SW": "0.3"}).curves
    assert curves.SW.notna().any()
    np.testing.assert_allclose(curves.SW.dropna(), 0.3)
