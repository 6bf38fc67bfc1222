"""Water wells, from a model in which the fluid and the rock are coupled along the hole."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader
from pytest import approx

import petro
from petro.studies.thermal import gauge
from petro.synthetic.thermal_records import WATER_WELL

PLANTED = WATER_WELL.model.rock.conductivity
pytestmark = pytest.mark.slow


@cache
def well(before, after, cell_length):
    rates = [(-17520, before), (144, after)]
    return replace(WATER_WELL, rates=rates, minutes_apart=20, cell_length=cell_length)


def record(before, after, depths=(500,)):
    cell_length = 20.0 if any(depth % 50 for depth in depths) else 50.0
    return pd.DataFrame(well(before, after, cell_length).record(0, depths))


def warnings(result):
    return " ".join(note.text for note in result.notes if note.level == "warning")


def test_the_generator_agrees_with_ramey():
    """Ramey (1962): after long flow, T − T_rock = gradient · A · (1 − exp(−x/A))."""
    model = WATER_WELL.model
    fourier = PLANTED / model.rock.heat_capacity * 17520 * 3600 / model.radius**2
    time_function = np.log(2 * np.sqrt(fourier)) - 0.29 + model.skin
    length = 100 * 4.18e6 / 86400 * time_function / (2 * np.pi * PLANTED)
    excess = record(100, 50)["temperature (degC)"][0] - WATER_WELL.rock_temperature(500)
    assert excess == approx(0.04 * length * -np.expm1(-1000 / length), rel=0.02)


@pytest.mark.parametrize(
    "rates", [(100, 50), (50, 100), (1000, 0), (0, 300), (0, -300), (-300, 0)], ids=str
)
@pytest.mark.parametrize("depths", [(500,), (500, 600), (400, 500, 600)], ids=str)
def test_production_injection_and_shut_in(rates, depths):
    for found in petro.thermal_test(record(*rates, depths), radius=0.12).summary["gauges"]:
        assert found["conductivity"] == approx(PLANTED, rel=0.08)


def test_a_cut_from_a_high_rate():
    """Between two gauges the gradient is noisy, so only the interval can be relied on."""
    one = petro.thermal_test(record(1000, 200), radius=0.12).summary
    assert one["conductivity"] == approx(PLANTED, rel=0.08)
    two = petro.thermal_test(record(1000, 200, (500, 600)), radius=0.12).summary
    low, high = two["conductivity_interval"]
    assert low < PLANTED < high < 1.5 * low


def test_two_gauges_are_fitted_and_drawn_once(monkeypatch, tmp_path):
    fits, fit = [], gauge.fit_rate_change
    monkeypatch.setattr(gauge, "fit_rate_change", lambda *given: fits.append(1) or fit(*given))
    result = petro.thermal_test(record(100, 50, (500, 600)), radius=0.12)
    upper, lower = result.summary["gauges"]
    assert len(fits) == 1 and (upper["depth"], lower["depth"]) == (500, 600)
    assert upper["conductivity"] == lower["conductivity"] == approx(PLANTED, rel=0.08)
    assert lower["undisturbed_temperature"] - upper["undisturbed_temperature"] == approx(3.5)
    result.save(tmp_path)
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages)
    assert text.count("The change of rate") == 1 and "mean of 2" not in text


def test_injection_may_have_its_own_column():
    table = record(0, -300)
    table["injection (m3/d)"] = -table.pop("water (m3/d)")
    assert petro.thermal_test(table).summary["conductivity"] == approx(PLANTED, rel=0.05)


def test_warns_that_a_high_rate_magnifies_the_meters_error():
    table = record(1000, 500)
    result = petro.thermal_test(table, radius=0.12)
    assert "An error of 1 %" in warnings(result)
    table.loc[table["time (h)"] >= 144, "water (m3/d)"] *= 1.001
    moved = petro.thermal_test(table, radius=0.12).summary["conductivity"]
    said = result.summary["gauges"][0]["rate_sensitivity"] / 1000
    assert abs(moved / result.summary["conductivity"] - 1) == approx(said, rel=0.3)


def test_says_what_an_offset_between_gauges_would_do():
    table = record(1000, 200, (500, 600))
    result = petro.thermal_test(table, radius=0.12)
    said = re.search(r"moves the conductivity by about (\d+) %, and the", warnings(result))
    table["T 600 m (degC)"] += 0.001
    moved = petro.thermal_test(table, radius=0.12).summary["conductivity"]
    assert abs(moved / result.summary["conductivity"] - 1) == approx(int(said[1]) / 1000, rel=0.3)


def test_gives_no_number_for_one_gradient_at_each_rate(cli, tmp_path):
    table = record(1000, 200)
    gradient = table["gradient (degC/km)"]
    table["gradient (degC/km)"] = gradient.groupby(table["time (h)"] >= 144).transform("last")
    table.to_csv(tmp_path / "well.csv", index=False)
    outcome = cli("thermal", tmp_path / "well.csv", "-o", tmp_path / "out")
    assert outcome.code == 0 and "not determined" in outcome.out
    result = petro.thermal_test(table)
    assert result.summary["conductivity"] is None and "keep drifting" in warnings(result)


def test_gives_no_number_where_noise_hides_the_response(tmp_path):
    result = petro.thermal_test(record(1000, 500, (500, 520)), radius=0.12)
    assert result.summary["conductivity"] is None and "cannot fix" in warnings(result)
    assert tmp_path / "report.pdf" in result.save(tmp_path)


def test_the_worked_study_prints_what_its_page_says(worked_study):
    lines = worked_study("producing_well_conductivity").splitlines()
    found = [float(line[24:30]) for line in lines if "Conductivity, W" in line]
    assert found == approx([2.1, 2.6, 2.4], rel=0.03)
    known, no_expansion, high_capacity = (float(line.split()[-1]) for line in lines[-3:])
    assert high_capacity / known == approx(1.1, abs=0.02)
    assert no_expansion / known > 4 / 3
