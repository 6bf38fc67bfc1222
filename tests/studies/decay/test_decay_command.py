"""``petro decay`` from end to end, on the samples and on real decays."""

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import petro
from petro.relaxation import spectral_bound_fluid


def rms(values):
    return np.sqrt(np.nanmean(np.square(values)))


def test_the_command_writes_its_files_and_its_recipe_repeats_the_run(cli, samples, tmp_path):
    record, first, second = samples / "decays" / "nmr.las", tmp_path / "a", tmp_path / "b"
    assert cli("decay", record, "--set", "decay.cutoffs=[10, 100]", "-o", first).code == 0
    decays, spectra = pd.read_csv(first / "decays.csv"), pd.read_csv(first / "spectra.csv")
    truth = pd.read_csv(samples / "decays" / "truth.csv").query("GAS == 0")
    assert rms(decays.TOTAL - 100 * truth.PHIT) < 1.2
    assert rms(np.log10(decays.LOG_MEAN_MS / truth.T2LM)) < 0.1
    for parts in (
        spectra.filter(like="ms"),
        decays[["PART_BELOW_10_MS", "PART_10_TO_100_MS", "PART_ABOVE_100_MS"]],
    ):
        assert parts.sum(axis=1).to_numpy() == pytest.approx(decays.TOTAL, rel=1e-3)
    text = "".join(page.extract_text() for page in PdfReader(first / "report.pdf").pages)
    assert "T2 distribution" in text and "Residual" in text
    assert (
        cli("decay", record, "--recipe", first / "recipe.toml", "--no-report", "-o", second).code
        == 0
    )
    assert (second / "decays.csv").read_text() == (first / "decays.csv").read_text()


@pytest.mark.parametrize("count", [1, 20])
def test_a_record_of_noise_gets_a_report_and_no_number(tmp_path, count):
    noise = np.random.default_rng(0).normal(size=(count, 40))
    frame = pd.DataFrame(
        {"time (ms)": np.arange(40.0)} | {f"={at}#x": one for at, one in enumerate(noise)}
    )
    result = petro.decay_spectra(frame)
    assert result.decays.TOTAL.isna().all() and result.summary["flagged"] == {"noise": count}
    result.save(tmp_path)
    assert "no signal stands out" in " ".join(
        PdfReader(tmp_path / "report.pdf").pages[0].extract_text().split()
    )


@pytest.mark.parametrize(
    ("tau", "offset", "warning"),
    [
        (2.5, 0, "near the shortest"),
        (300, 0, "slower than the record"),
        (30, -0.04, "the misfit is more"),
    ],
)
def test_doubtful_spectra_are_warned_of(tau, offset, warning):
    time = np.arange(2.0, 200)
    decay = np.random.default_rng(0).normal(np.exp(-time / tau) + offset * (time > 100) / 4, 0.001)
    notes = petro.decay_spectra(pd.DataFrame({"time (ms)": time, "signal": decay})).notes
    assert [warning in note.text for note in notes] == [True]


@pytest.mark.slow
def test_the_worked_study_prints_the_figures_of_its_page(samples, worked_study):
    folder = samples.parent / "workflows" / "decay_spectra"
    page = (folder / "README.md").read_text().partition("```text\n")[2].partition("```")[0]
    for ours, stated in zip(worked_study("decay_spectra").split(), page.split(), strict=True):
        if ours != stated:
            assert float(ours.strip(",%")) == pytest.approx(
                float(stated.strip(",%")), rel=0.1, abs=0.005
            )


def test_the_bunter_plug_agrees_with_the_instrument(real_wells):
    found = petro.decay_spectra(real_wells / "decays" / "cpmg_bunter.txt").decays.iloc[0]
    assert pytest.approx(12.777, rel=0.02) == found.LOG_MEAN_MS
    assert pytest.approx(22.078, rel=0.005) == found.VOLUME_ML


def test_the_mril_echoes_agree_with_the_vendor(real_wells):
    found = petro.decay_spectra(
        real_wells / "decays" / "mril_echoes.csv", echo_spacing=0.9
    ).spectrum
    vendor = pd.read_csv(real_wells / "decays" / "truth_mril.csv")
    assert np.isfinite(found.total).mean() > 0.98 and rms(found.total - vendor.TOTAL) < 0.52
    assert (
        rms(spectral_bound_fluid(found.time_constants, found.amplitudes, 0.0113) - vendor.BOUND)
        < 0.72
    )


def test_reciprocal_syscal_measurements_repeat(real_wells):
    sides = []
    for name, mirror in (("normal", lambda x: x), ("reciprocal", lambda x: 47 - x)):
        decays = petro.decay_spectra(real_wells / "decays" / f"syscal_{name}.txt").decays
        electrodes = mirror(decays[["A", "B", "M", "N"]].to_numpy())
        sides.append(decays.set_index(pd.Index([str(sorted(row)) for row in electrodes.tolist()])))
    assert 280 < sides[0].TOTAL.count() < 330
    assert all(side.CHARGEABILITY.min() > 0 for side in sides)
    normal, reciprocal = sides[0].align(sides[1], "inner")
    clean = np.abs(np.log(normal.CHARGEABILITY / reciprocal.CHARGEABILITY)) < 0.2
    miss = np.log10(normal.LOG_MEAN_MS / reciprocal.LOG_MEAN_MS)[clean]
    assert len(miss) >= 20 and rms(miss) < 0.22
