"""``petro model`` against the planted rock of a synthetic survey."""

import json
import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pypdf
import pytest
import segyio

import petro
from petro.seismic import lattice
from petro.studies.model import streaming

pytestmark = pytest.mark.slow


def warnings_of(result):
    return " ".join(note.text for note in result.notes if note.level == "warning")


def edited_wells(cube, folder, edit):
    shutil.copytree(cube.folder / "wells", folder)
    for path in folder.iterdir():
        path.write_text(edit(path.stem, path.read_text()))
    return folder


def test_the_model_is_near_the_low_frequencies_of_the_truth(cube):
    from scipy.signal import butter, sosfiltfilt

    filtered = butter(4, cube.result.summary["low_pass_hz"], fs=250, output="sos")
    truths = {"ai": cube.vp * cube.rho, "vp": cube.vp, "vs": cube.vs, "rho": cube.rho}
    for name, truth in truths.items():
        smooth = np.exp(sosfiltfilt(filtered, np.log(truth), padtype="even"))
        assert cube.error(cube.model / f"{name}.sgy", smooth) < 0.04
    assert warnings_of(cube.result) == ""


def test_the_files_have_the_seismics_headers(cube):
    ours, theirs = cube.records(cube.model / "vs.sgy"), cube.records(cube.stack)
    assert (ours[:, :114] == theirs[:, :114]).all()
    assert (ours[:, 180:200] == theirs[:, 180:200]).all()
    with segyio.open(cube.model / "ai.sgy") as file:
        assert (len(file.ilines), len(file.xlines), file.samples[0]) == (9, 81, 800)


def test_wells_are_placed_along_their_holes_and_share_the_planted_wavelet(cube):
    wells, wavelet = cube.result.wells, cube.result.summary["wavelet"]
    assert wells.INLINE.tolist() == [103, 105, 107]
    assert wells.CROSSLINE[[0, 2]].tolist() == [2011, 2071]
    hole = cube.result.logs.query("WELL == 'W2' and TIED").TRACE
    assert hole.is_monotonic_increasing and hole.nunique() >= 7
    assert wells.CORRELATION.min() > 0.9 and wells.AI_ERROR_LEFT_OUT.between(0.01, 0.08).all()
    assert wavelet["phase_deg"] == pytest.approx(30, abs=10)
    assert wavelet["scale"] == pytest.approx(4800, rel=0.15)


def test_the_error_of_a_well_left_out_is_that_of_a_model_without_it(cube, tmp_path):
    files = sorted((cube.folder / "wells").iterdir())[:2]
    held = {
        name: cube.result.parameters[name].value
        for name in ("model.low_pass", "model.burial_share", "tie.phase")
    }
    cube.build(recipe=held, wells=files).save(tmp_path, report=False)
    along = cube.result.logs.query("WELL == 'W3'")
    without = cube.traces(tmp_path / "ai.sgy")[along.TRACE.iloc[0] - 1]
    assert without == pytest.approx(along.AI_LEFT_OUT.to_numpy(), rel=0.003)


def test_a_coarse_lattice_small_blocks_and_any_trace_order_agree(cube, tmp_path, monkeypatch):
    monkeypatch.setattr(lattice, "MOST_NODES", 120)
    monkeypatch.setattr(streaming, "_SAMPLES_AT_ONCE", 20_000)
    rows = np.random.default_rng(0).permutation(cube.records(cube.stack))
    cube.build(cube.write(tmp_path / "any.sgy", rows)).save(tmp_path, report=False)
    ratio = cube.in_order(tmp_path / "ai.sgy") / cube.traces(cube.model / "ai.sgy")
    assert np.std(ratio) < 0.02


def test_a_ragged_cube_with_dead_traces_is_modelled_and_inverted(cube, tmp_path):
    rows = cube.records(cube.stack)
    rows[100:104, 29], rows[300] = 2, 0
    kept = np.flatnonzero((np.arange(len(rows)) % 81 > 6) | (np.arange(len(rows)) > 160))
    seismic = cube.write(tmp_path / "ragged.sgy", rows[kept])
    cube.build(seismic).save(tmp_path / "model", report=False)
    petro.invert_stacks(seismic, model=tmp_path / "model").save(tmp_path, report=False)
    live = ~np.isin(kept, [100, 101, 102, 103, 300])
    ratio = cube.traces(tmp_path / "ai.sgy")[live] / (cube.vp * cube.rho)[kept][live]
    assert np.std(ratio) < 0.06


def test_horizons_by_coordinates_in_separate_files_give_the_same_model(cube, tmp_path):
    for name, _, _, x, y, time in cube.survey.horizons(2):
        with (tmp_path / f"{name}.xyz").open("a") as file:
            file.write(f"{x} {y} {-time}\n")
    assert cube.build(horizons=tmp_path).section().equals(cube.result.section())


def test_a_horizon_in_depth_is_warned_of(cube, tmp_path):
    table = pd.read_csv(cube.folder / "horizons.csv").query("Horizon == 'Upper'")
    table = table.assign(Z=2.2 * table.pop("TWT (ms)") - 1100)
    table.to_csv(tmp_path / "depth.csv", index=False)
    assert "cuts across" in warnings_of(cube.build(horizons=tmp_path / "depth.csv"))


def test_horizons_in_one_way_time_are_known_by_the_reflections(cube, tmp_path):
    table = pd.read_csv(cube.folder / "horizons.csv")
    table.assign(Time=table.pop("TWT (ms)") / 2).to_csv(tmp_path / "half.csv", index=False)
    result = cube.build(horizons=tmp_path / "half.csv")
    assert "read as one-way" in warnings_of(result)
    assert result.section().equals(cube.result.section())


def test_bad_wells_are_left_out_with_their_reasons(cube, tmp_path):
    def edit(name, text):
        if name != "W3":
            return text
        head, data = text.split("~A\n")
        rows = [line.split(" ", 1) for line in data.splitlines()]
        upturned = zip(rows, rows[::-1], strict=True)
        return head + "~A\n" + "".join(f"{row[0]} {other[1]}\n" for row, other in upturned)

    wells = edited_wells(cube, tmp_path / "wells", edit)
    (wells / "empty.las").write_text("")
    far = (wells / "W1.las").read_text().replace("XCOORD.M 43", "XCOORD.M 53")
    (wells / "far.las").write_text(far.replace("WELL. W1", "WELL. Far"))
    result = cube.build(wells=wells)
    reasons = result.wells.set_index("FILE").REASON.dropna()
    assert set(reasons.index) == {"W3.las", "empty.las", "far.las"}
    assert "Its tie is" in reasons["W3.las"] and "from the nearest trace" in reasons["far.las"]
    assert warnings_of(result).count("is left out") == 3
    assert "W3" in set(cube.build(recipe={"model.keep": ["W3"]}, wells=wells).logs.WELL)


def test_wells_without_coordinates_are_placed_by_a_table_or_by_options(cube, tmp_path):
    wells = edited_wells(cube, tmp_path / "wells", lambda _, text: text.replace("COORD", "OTHER"))
    with pytest.raises(petro.PetroError, match=r"None of the 3 wells.*no map coordinates"):
        cube.build(wells=wells)
    with pytest.raises(petro.PetroError, match="belongs to one well"):
        cube.build(wells=wells, inline=103, crossline=2011)
    known = cube.result.wells
    (tmp_path / "heads.csv").write_text(
        f"Well,X,Y,Inline,Crossline\nW1,,,103,2011\nW2,{known.X[1]},{known.Y[1]},,\n"
    )
    recipe = {"model.positions": {"W3": [known.X[2], known.Y[2]]}}
    placed = cube.build(recipe=recipe, wells=wells, locations=tmp_path / "heads.csv")
    assert placed.section().equals(cube.result.section())
    alone = cube.build(wells=wells / "W1.las", inline=103, crossline=2011)
    assert alone.summary["error_left_out"] is None and "one well" in warnings_of(alone)


def test_a_line_with_only_cdp_numbers_and_an_awkward_well_name(cube, tmp_path):
    name = '=$x^$ "a", #b'
    rows = cube.records(cube.stack)[2 * 81 : 3 * 81]
    rows[:, 180:196] = 0
    line = cube.write(tmp_path / "line.sgy", rows)
    wells = edited_wells(
        cube, tmp_path / "wells", lambda _, text: text.replace("W1 :", f"{name} :")
    )
    picks = [row for row in cube.survey.horizons(2) if row[:2] == ("Middle", 103)]
    (tmp_path / "top.txt").write_text("".join(f"{row[2] - 1838} {row[5]}\n" for row in picks))
    inputs = {"wells": wells / "W1.las", "horizons": tmp_path / "top.txt"}
    with pytest.raises(petro.PetroError, match="no map position"):
        cube.build(line, **inputs)
    model = cube.build(line, cdp=173, **inputs)
    model.save(tmp_path / "model")
    assert model.summary["horizons"][0]["traces_picked"] == 41
    inverted = petro.invert_stacks(line, model=tmp_path / "model")
    assert inverted.wells.WELL.tolist() == [name]
    assert (
        np.std(inverted.section().T / (cube.vp * cube.rho)[2 * 81 : 3 * 81], axis=1).mean() < 0.06
    )


def test_checkshots_may_be_a_folder_but_not_one_nameless_table(cube, tmp_path):
    for name, rows in pd.read_csv(cube.folder / "checkshots.csv").groupby("Well"):
        rows.drop(columns="Well").to_csv(tmp_path / f"{name}.csv", index=False)
    assert cube.build(checkshots=tmp_path).section().equals(cube.result.section())
    with pytest.raises(petro.PetroError, match="which well"):
        cube.build(checkshots=tmp_path / "W1.csv")


def test_the_command_writes_a_report_and_its_recipe_repeats_the_run(cube, cli, tmp_path):
    recipe = cube.model / "recipe.toml"
    done = cli("model", cube.stack, "--recipe", recipe, "--workers", 1, "-o", tmp_path)
    assert (done.code, done.err) == (0, "") and "Wells used: 3 of 3" in done.out
    assert (tmp_path / "ai.sgy").read_bytes() == (cube.model / "ai.sgy").read_bytes()
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "report.pdf").pages)
    assert all(words in text for words in ("left out", "Easting", "One wavelet", "Middle"))


def test_the_worked_study_prints_the_figures_of_its_page(worked_study):
    folder = Path(petro.__file__).parents[1] / "workflows" / "three_wells_to_impedance"
    output = worked_study("three_wells_to_impedance")
    page = (
        (folder / "README.md")
        .read_text(encoding="utf-8")
        .partition("## Result")[2]
        .partition("##")[0]
    )
    printed, stated = (list(map(float, re.findall(r"\d+\.?\d*", text))) for text in (output, page))
    assert len(stated) == 12 and printed == pytest.approx(stated, rel=0.04)


def test_the_public_line_from_three_wells(real_wells, cube, tmp_path):
    folder = real_wells / "section"
    tables = {name: folder / f"{name}.csv" for name in ("checkshots", "horizons")}
    model = petro.initial_model(folder / "line.sgy", wells=folder / "wells", **tables)
    model.save(tmp_path / "model", report=False)
    petro.invert_stacks(folder / "line.sgy", model=tmp_path / "model").save(tmp_path, report=False)
    truth = cube.traces(folder / "truth_ai.sgy")
    assert cube.error(tmp_path / "model" / "ai.sgy", truth) < 0.06
    assert cube.error(tmp_path / "ai.sgy", truth) < 0.03
    assert "horizon C jumps" in warnings_of(model)


def test_penobscot_from_its_las_to_an_inverted_line(real_wells, cube, cli, tmp_path):
    line, well = (real_wells / "penobscot" / name for name in ("line.sgy", "logs.las"))
    options = "--inline", 1177, "--stretch", "--no-report"
    assert cli("model", line, "--wells", well, *options, "-o", tmp_path / "model").code == 0
    assert cli("invert", line, "--model", tmp_path / "model", "-o", tmp_path).code == 0
    (found,) = json.loads((tmp_path / "summary.json").read_text())["wells"]
    assert found["CORRELATION"] > 0.7
    assert found["AI_ERROR_INVERTED"] < 0.8 * found["AI_ERROR_MODEL"]
    impedance = cube.traces(tmp_path / "ai.sgy")
    assert impedance.min() > 1500 and impedance.max() < 25_000
