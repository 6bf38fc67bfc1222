"""``petro gravity`` from end to end, on a synthetic basin and at Utah FORGE."""

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader

import petro

pytestmark = pytest.mark.slow


def test_the_fill_is_found_and_the_recipe_repeats_the_run(cli, samples, tmp_path):
    folder, first, second = samples / "gravity", tmp_path / "first", tmp_path / "second"
    files = "--basement", folder / "basement.csv", "--well", folder / "well.csv"
    done = cli("gravity", folder / "stations.csv", *files, "-o", first)
    assert done.code == 0 and "steps up to the basement's" in " ".join(
        (done.out + done.err).split()
    )
    rows, truth = pd.read_csv(first / "stations.csv"), pd.read_csv(folder / "truth.csv").FILL_MGAL
    assert np.sqrt(np.mean((rows.FILL_MGAL - truth) ** 2)) < 0.005 * truth.abs().max()
    assert np.allclose(rows.STRIPPED_MGAL, rows.ANOMALY_MGAL - rows.FILL_MGAL, atol=2e-4)
    words = " ".join(page.extract_text() for page in PdfReader(first / "report.pdf").pages)
    assert all(one in words for one in ("the trend is", "Filtered twice", "Resolving power"))

    again = "--recipe", first / "recipe.toml", "--no-report", "-o", second
    assert cli("gravity", folder / "stations.csv", *again).code == 0
    assert (first / "stations.csv").read_bytes() == (second / "stations.csv").read_bytes()


def test_a_profile_is_stripped_without_maps(cli, samples, tmp_path):
    stations = tmp_path / "line.csv"
    stations.write_text(
        "Station,X,Y,CBA\n" + "".join(f"P{n},{n * 200},{n},-5\n" for n in range(30))
    )
    files = "--basement", samples / "gravity/basement.csv", "-o", tmp_path / "out"
    assert cli("gravity", stations, "--contrast", "-0.3", *files).code == 0
    assert pd.read_csv(tmp_path / "out/stations.csv").STATION[3] == "P3"
    assert (tmp_path / "out/report.pdf").exists() and not (tmp_path / "out/maps.csv").exists()


def test_the_worked_study_prints_the_figures_of_its_page(samples, worked_study):
    folder = samples.parent / "workflows" / "gravity_stripping"
    page = (folder / "README.md").read_text().partition("```text\n")[2].partition("```")[0]
    for ours, stated in zip(worked_study("gravity_stripping").split(), page.split(), strict=True):
        if ours != stated:
            assert float(ours) == pytest.approx(float(stated), rel=0.03, abs=0.002)


@pytest.mark.parametrize(
    ("settings", "after"),
    [({}, 2.71), ({"trend": "linear", "padding": 5000}, 2.51), ({"trend": "linear", "padding": 0}, 3.45),
     ({"contrast": -0.25, "padding": 5000}, 2.52)],
    ids=str,
)  # fmt: skip
def test_utah_forge(real_wells, settings, after):
    folder = real_wells / "gravity_forge"
    recipe = {f"gravity.{key}": value for key, value in settings.items()}
    files = {"basement": folder / "basement.csv", "wells": folder / "acord_1.csv"}
    deviation = petro.strip_gravity(folder / "stations.csv", recipe, **files).summary[
        "deviation_mgal"
    ]
    assert deviation == pytest.approx({"before": 4.43, "after": after}, abs=0.02)
