"""``petro interpret`` from the outside: outputs, repetition and refusals."""

import json
import subprocess
import sys

import lasio
import numpy as np
import pandas as pd
import pytest

OUTPUTS = {"report.pdf", "curves.csv", "curves.las", "zones.csv", "summary.json", "recipe.toml"}
COLUMNS = """DEPTH_M GR SP CALI RHOB DRHO NPHI DT DTS PEF RT RXO M N RHOMA DTMA V_QUARTZ VSH LITH
PHIT PHIE SW BVW PERM BADHOLE MISFIT NET PAY ZONE TC VP VS AI VPVS PR VS_PREDICTED"""


@pytest.fixture
def sand(samples):
    folder = samples / "shaly_sand"
    tables = (f"--{name}={folder / name}.csv" for name in ("tops", "core", "survey"))
    return [folder / "logs.las", *tables]


def names(folder):
    return {path.name for path in folder.iterdir()}


def test_every_output(cli, sand, tmp_path):
    outcome = cli("interpret", *sand, "--xlsx", "-o", tmp_path)
    assert (outcome.code, outcome.err) == (0, "") and "Upper Sand" in outcome.out
    assert names(tmp_path) >= OUTPUTS | {"interpretation.xlsx"}
    curves = pd.read_csv(tmp_path / "curves.csv")
    assert set(COLUMNS.split()) <= set(curves) and curves.columns[0] == "DEPTH_M"
    written = lasio.read(tmp_path / "curves.las").df()
    for name in curves.select_dtypes("number").columns[1:]:
        np.testing.assert_allclose(written[name], curves[name], rtol=1e-6, atol=1e-9, err_msg=name)
    summary = json.loads((tmp_path / "summary.json").read_text(encoding="utf-8"))
    origins = {item["name"]: item["origin"] for item in summary["parameters"]}
    assert (origins["saturation.m"], origins["saturation.n"]) == ("core", "default")
    zones = pd.read_csv(tmp_path / "zones.csv")
    assert (zones.PAY <= zones.NET).all() and (zones.EVALUATED <= zones.GROSS + 1e-3).all()


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--set", "saturation.model=dual_water", "--set", 'zones."Upper Sand".saturation.n=1.8'],
        ["--top", "2200", "--base", "2300", "--ignore", "DTS", "--ignore", "GR"],
        ["--uncertainty", "--set", "uncertainty.realisations=20"],
    ],
)
def test_the_written_recipe_repeats_the_run(cli, sand, tmp_path, options):
    first, again = tmp_path / "first", tmp_path / "again"
    assert cli("interpret", *sand, *options, "--no-report", "-o", first).code == 0
    cli("interpret", sand[0], "--recipe", first / "recipe.toml", "--no-report", "-o", again)
    for name in ("curves.csv", "zones.csv"):
        assert (first / name).read_bytes() == (again / name).read_bytes()


def test_an_edited_recipe_takes_effect_and_is_kept(cli, sand, tmp_path):
    cli("interpret", *sand, "--no-report", "-o", tmp_path)
    before, recipe = pd.read_csv(tmp_path / "curves.csv"), tmp_path / "recipe.toml"
    edited = recipe.read_text(encoding="utf-8") + '\n[zones."Upper Sand".saturation]\nn = 3.0\n'
    recipe.write_text(edited, encoding="utf-8")
    assert cli("interpret", sand[0], "--recipe", recipe, "--no-report", "-o", tmp_path).code == 0
    after = pd.read_csv(tmp_path / "curves.csv")
    pay = (before.PAY == 1) & (before.ZONE == "Upper Sand")
    np.testing.assert_allclose(after.SW[pay], before.SW[pay] ** (2 / 3), atol=0.03)
    assert recipe.read_text(encoding="utf-8") == edited


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--set", "saturation.rww=0.1"], "saturation.rw"),
        (["--set", "saturation.m=-1"], "saturation.m"),
        (["--set", "zones.Uper Sand.saturation.m=2"], "Upper Sand"),
        (["--set", "format=99"], "format"),
        (["--recipe", "sandstnoe"], "sandstone"),
        (["--top", "9000"], "The logs cover"),
        (["--tops", "absent.csv"], "No such file"),
    ],
)
def test_bad_input_gets_one_message_and_no_output(cli, sand, tmp_path, options, cause):
    outcome = cli("interpret", *sand, *options, "-o", tmp_path / "out")
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (1, "", 1)
    assert cause in outcome.err and not names(tmp_path)


@pytest.mark.parametrize(("content", "cause"), [(None, "No such file"), ("Hello", "not a log")])
def test_a_file_that_is_no_log(cli, tmp_path, content, cause):
    if content:
        (tmp_path / "well.las").write_text(content)
    outcome = cli("interpret", tmp_path / "well.las", "-o", tmp_path / "out")
    assert outcome.code == 1 and cause in outcome.err and not (tmp_path / "out").exists()


def test_an_unwritable_folder(cli, sand, tmp_path):
    (tmp_path / "file").touch()
    outcome = cli("interpret", sand[0], "-o", tmp_path / "file" / "out")
    assert outcome.code == 1 and "Cannot write" in outcome.err


def test_an_input_is_never_replaced(cli, sand, tmp_path):
    well = tmp_path / "curves.las"
    well.write_bytes(sand[0].read_bytes())
    outcome = cli("interpret", well, "--no-report", "-o", tmp_path)
    assert outcome.code == 1 and names(tmp_path) == {"curves.las"}
    assert well.read_bytes() == sand[0].read_bytes()


def test_demo_needs_no_file(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("demo").code == 0 and names(tmp_path / "reports" / "demo") >= OUTPUTS


@pytest.mark.parametrize("preset", ["auto", "sandstone", "carbonate", "basement", "zsana"])
def test_a_printed_recipe_is_its_preset(cli, sand, tmp_path, preset):
    (tmp_path / "mine.toml").write_text(cli("recipe", preset).out, encoding="utf-8")
    for name, recipe in {"a": preset, "b": tmp_path / "mine.toml"}.items():
        cli("interpret", sand[0], "--recipe", recipe, "--no-report", "-o", tmp_path / name)
    # An Rw in your own recipe counts as known, and one that a preset lends does not.
    doubts = ["PAY_DOUBT", "QUALITY"] * (preset == "zsana")
    one, other = (pd.read_csv(tmp_path / name / "curves.csv").drop(columns=doubts) for name in "ab")
    pd.testing.assert_frame_equal(one, other, check_exact=True)


UNNEEDED = {"pandas", "scipy", "matplotlib", "lasio", "rich", "tomlkit", "petro.io.tables.table"}
UNNEEDED |= {"petro.thermal.doublet", "petro.studies.interpret.steps.heat.heat_flow"}


@pytest.mark.parametrize(
    ("arguments", "absent"),
    [
        (["--help"], {"numpy", "pydantic"}),
        (["interpret", "WELL", "--no-report"], {*UNNEEDED, "typst"}),
        (["interpret", "WELL"], UNNEEDED),
    ],
)
def test_slow_libraries_are_not_imported(sand, tmp_path, arguments, absent):
    command = [str(sand[0]) if word == "WELL" else word for word in arguments]
    program = "import sys, atexit; atexit.register(lambda: print(*sys.modules))\n"
    program += f"from petro.cli.main import main; main({command})"
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert not absent & set(done.stdout.splitlines()[-1].split())
