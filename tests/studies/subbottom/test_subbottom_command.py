"""``petro subbottom`` on synthetic lines with a planted truth, and on real ones."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import segyio
from pypdf import PdfReader
from scipy.signal import hilbert

import petro
from petro.synthetic.river import INTERVAL, SyntheticRiver, write_line

STUDY = Path(__file__).parents[3] / "workflows" / "river_profile"
RIVER = SyntheticRiver(count=400)
LAYERS = "NAME,TOP_M,VP,VS,RHO\nSandstone,0,3362,1800,2.19\nClay $x^$,3.362,1900,400,2.0\n"


@pytest.fixture(scope="module")
def line(tmp_path_factory):
    return write_line(tmp_path_factory.mktemp("river") / "river.sgy", RIVER.traces())


@pytest.fixture
def profile(tmp_path):
    def run(traces, **settings):
        recipe = {f"subbottom.{key}": value for key, value in settings.items()}
        return petro.subbottom_profile(write_line(tmp_path / "line.sgy", traces), recipe)

    return run


def samples_of(path):
    with segyio.open(path, ignore_geometry=True) as file:
        return file.trace.raw[:]


def warnings_of(result):
    return " ".join(note.text for note in result.notes if note.level == "warning")


@pytest.mark.slow
def test_the_worked_study(worked_study):
    printed = worked_study("river_profile").strip()
    found = {line[:28].strip(): float(line[28:]) for line in printed.splitlines()}
    assert found["Swell left, ms"] < 0.1 * found["Swell planted, ms"]
    assert found["Share of the ripples kept"] == pytest.approx(1, abs=0.025)
    assert found["Share printed on a bed"] < 0.03
    assert found["Fall of the trend, dB"] > 18 and found["Fall of the false beds, dB"] > 12
    assert 0.95 < found["Real beds, least amplitude"] <= found["Real beds, most amplitude"] < 1.05
    assert printed in (STUDY / "README.md").read_text(encoding="utf-8")


def test_a_line_at_48_khz_with_a_wild_sample_is_saved_and_read_again(tmp_path):
    traces = RIVER.traces()
    traces[200, 300] = 1e30
    line = write_line(tmp_path / "line.sgy", traces)
    result = petro.subbottom_profile(line, {"segy.sample_interval": 1 / 48_000})
    result.save(tmp_path / "out", report=False)
    assert "1e+30 in trace 201" in warnings_of(result)
    assert (48_000 * result.traces.SWELL_S - RIVER.delay / INTERVAL).std() < 0.5
    again = petro.subbottom_profile(tmp_path / "out" / "profile.sgy", {"subbottom.bottom": False})
    assert again.times == pytest.approx(result.times, rel=1e-9)


def test_the_files_and_a_repeat_from_the_recipe(cli, line, tmp_path):
    assert cli("subbottom", line, "--no-report", "-o", tmp_path / "a").code == 0
    table = pd.read_csv(tmp_path / "a" / "traces.csv")
    assert (table.SWELL_S - RIVER.delay).std() < 0.5 * INTERVAL
    assert np.sqrt(np.mean((table.BOTTOM_S - RIVER.bottom) ** 2)) < 0.5 * INTERVAL
    again = petro.subbottom_profile(line, tmp_path / "a" / "recipe.toml")
    written = samples_of(tmp_path / "a" / "profile.sgy")
    assert np.allclose(again.section(190, 210), written[190:210], atol=1e-6)
    assert not warnings_of(again) and again.summary["spacing_m"] == 0.25


@pytest.mark.parametrize("flags", [["--no-bottom"], ["--no-swell", "--no-deconvolve"]])
def test_with_all_switched_off_the_samples_stay(cli, line, tmp_path, flags):
    assert cli("subbottom", line, "--no-trend", *flags, "--no-report", "-o", tmp_path).code == 0
    assert np.array_equal(samples_of(tmp_path / "profile.sgy"), samples_of(line))


def test_ripples_under_calm_water_are_left_alone(profile):
    assert not profile(SyntheticRiver(count=400, swell=0).traces()).traces.SWELL_S.any()


def test_ripples_of_the_swells_own_period_stay(profile):
    river = SyntheticRiver(count=400, ripple_period=32)
    assert (profile(river.traces()).traces.SWELL_S - river.delay).std() < 0.5 * INTERVAL


def test_without_beds_both_guesses_are_warned_of(profile):
    said = warnings_of(profile(SyntheticRiver(count=400, beds=0).traces()))
    assert "--no-swell" in said and "--no-deconvolve" in said


def test_a_bed_parallel_to_the_bottom_is_not_ringing(profile):
    river = SyntheticRiver(count=400, ringing=0, trend=0)
    bottom = SyntheticRiver(count=400, ringing=0, trend=0, beds=0, noise=0).traces()
    bottom[:, :200] = 0
    result = profile(river.traces() + 0.3 * np.roll(bottom, 40, axis=1))
    assert not result.summary["ringing"]["deconvolved"] and "real beds" in warnings_of(result)


def test_envelopes_are_not_deconvolved(profile):
    envelopes = np.abs(hilbert(SyntheticRiver(count=400, trend=0, ripples=0).traces()))
    result = profile(envelopes, deconvolve=True)
    assert result.summary["kind"] == "envelope" and result.summary["ringing"] is None
    assert (result.traces.SWELL_S - RIVER.delay).std() < INTERVAL
    assert result.section().min() >= 0 and "not obeyed" in warnings_of(result)


def test_dead_traces_fish_and_reversed_polarity(profile):
    traces = -RIVER.traces()
    traces[100:103] = 0
    traces[200:204, 240:260] += traces[200:204, 30:50]
    result = profile(traces)
    error = result.traces.RECORDED_BOTTOM_S - RIVER.bottom - RIVER.delay
    assert error[100:103].isna().all() and error.isna().sum() <= 3 + 4
    assert error.abs().max() < INTERVAL and not result.section(100, 103).any()


@pytest.mark.parametrize(
    ("shape", "settings", "message"),
    [
        ((300, 400), {}, "No pulse"),
        ((300, 400), {"frequency": 4000}, "No bottom can be followed"),
        ((3, 400), {}, "too small"),
        ((50, 400), {"frequency": 4000, "earliest": 5}, "in seconds"),
        ((50, 400), {"frequency": 50_000}, "Nyquist"),
    ],
)
def test_bad_input(profile, shape, settings, message):
    with pytest.raises(petro.PetroError, match=message):
        profile(np.random.default_rng(0).normal(size=shape), **settings)


@pytest.mark.slow
def test_a_table_of_layers_is_hung_from_the_bottom(line, tmp_path):
    (tmp_path / "hole.csv").write_text(LAYERS)
    result = petro.subbottom_profile(line, well=tmp_path / "hole.csv", trace=101)
    well = result.summary["well"]
    assert well["bottom_reflection"] == pytest.approx(0.66, abs=0.005)
    assert well["tops"][0]["twt_s"] == pytest.approx(RIVER.bottom[100] + 0.002, abs=INTERVAL)
    result.save(tmp_path / "out")
    pages = PdfReader(tmp_path / "out" / "report.pdf").pages
    assert "Clay $x^$" in "".join(page.extract_text() for page in pages)
    with pytest.raises(petro.PetroError, match="--trace"):
        petro.subbottom_profile(line, well=tmp_path / "hole.csv")


@pytest.mark.slow
def test_logs_from_the_bank_are_placed_by_their_coordinates(line, tmp_path):
    rows = "".join(
        f"{depth:.2f} 60 {152.4 if depth < 13 else 127} 2.1\n" for depth in np.arange(1, 30, 0.05)
    )
    (tmp_path / "hole.las").write_text(
        "~V\nVERS. 2.0 :\nWRAP. NO :\n~W\nNULL. -999.25 :\nWELL. Bank 1 :\nX.M 500050 :\n"
        f"Y.M 5200020 :\n~C\nDEPT.M :\nGR.GAPI :\nDT.US/F :\nRHOB.G/C3 :\n~A\n{rows}"
    )
    (tmp_path / "tops.csv").write_text("NAME,MD\nSoil,2\nMarl,13\n")
    well = petro.subbottom_profile(
        line, {"subbottom.well_bottom": 10}, well=tmp_path / "hole.las", tops=tmp_path / "tops.csv"
    ).summary["well"]
    assert well["trace"] == 201 and [top["name"] for top in well["tops"]] == ["Marl"]
    assert well["tops"][0]["twt_s"] == pytest.approx(RIVER.bottom[200] + 0.003, abs=2 * INTERVAL)


@pytest.mark.parametrize(("name", "most"), [("lake_calm", 0.0), ("lake_swell", 0.3)])
def test_the_lake(real_wells, name, most):
    result = petro.subbottom_profile(real_wells / "subbottom" / f"{name}.sgy")
    planted = pd.read_csv(real_wells / "subbottom" / f"truth_{name}.csv").SWELL_SAMPLES
    assert (result.traces.SWELL_S / 66e-6 - planted).std() <= most


@pytest.mark.slow
def test_a_real_swell(real_wells, tmp_path):
    result = petro.subbottom_profile(real_wells / "subbottom" / "chile_swell.sgy")
    result.save(tmp_path, report=False)
    again = petro.subbottom_profile(tmp_path / "profile.sgy", {"subbottom.swell": False})
    before, after = (
        1000 * (picks - picks.rolling(115, center=True, min_periods=1).mean()).std()
        for picks in (result.traces.RECORDED_BOTTOM_S, again.traces.BOTTOM_S)
    )
    assert result.summary["swell"]["period_traces"] == pytest.approx(57, abs=1)
    assert (round(before, 2), round(after, 2)) == (0.48, 0.08)
