"""Nothing of a user's is lost, and a folder never mixes two runs."""

import json
import os
import signal
import stat
import subprocess
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from petro.base.errors import PetroError
from petro.io.output import SINGLE_FILES, collected_notices, staged_folder
from petro.io.safe.manifest import checksum

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def run(folder, files, inputs=(), well="A", **options):
    """Write ``files`` and a summary, and return what the user was told."""
    with collected_notices() as told, staged_folder(folder, inputs, **options) as stage:
        if options.get("kind") != SINGLE_FILES:
            summary = {"petro": "0.2.0", "well": well, "of": files}
            (stage / "summary.json").write_text(json.dumps(summary))
        for name, text in files.items():
            (stage / name).parent.mkdir(exist_ok=True)
            (stage / name).write_text(text)
    return " ".join(told)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".json")
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_a_second_run_replaces_the_first_and_removes_what_is_stale(out):
    run(out, {"a.csv": "1", "report.pdf": "1", "parts/b.csv": "1"})
    (out / "mine.txt").write_text("mine")
    assert not run(out, {"a.csv": "2"})
    assert contents(out) == {"a.csv": "2", "mine.txt": "mine"}


def test_every_edit_is_kept_and_named(out):
    run(out, {"recipe.toml": "1"})
    for number in (1, 2):
        (out / "recipe.toml").write_text(f"edit {number}")
        assert f"recipe.kept-{number}.toml" in run(out, {"recipe.toml": "1"})
    kept = {"recipe.kept-1.toml": "edit 1", "recipe.kept-2.toml": "edit 2"}
    assert contents(out) == kept | {"recipe.toml": "1"}


def test_an_edit_of_the_same_size_and_date_is_seen(out):
    run(out, {"a.csv": "1"})
    before = (out / "a.csv").stat()
    (out / "a.csv").write_text("7")
    os.utime(out / "a.csv", ns=(before.st_atime_ns, before.st_mtime_ns))
    run(out, {"a.csv": "2"})
    assert contents(out)["a.kept-1.csv"] == "7"


def test_a_stale_output_that_was_edited_stays_and_is_named(out):
    run(out, {"book.xlsx": "1"})
    (out / "book.xlsx").write_text("mine")
    assert "book.xlsx" in run(out, {"a.csv": "2"})
    assert contents(out)["book.xlsx"] == "mine"


def test_an_input_is_neither_replaced_nor_removed_as_stale(out, tmp_path):
    (log := tmp_path / "w.las").write_text("log")
    run(out, {"recipe.toml": "1"}, [log])
    assert not run(out, {"recipe-used.toml": "2"}, [log, out / "recipe.toml"])
    with pytest.raises(PetroError, match="replace this input"):
        run(out, {"recipe.toml": "3"}, [log, out / "recipe.toml"])
    assert contents(out) == {"recipe.toml": "1", "recipe-used.toml": "2"}


def test_another_well_of_the_same_name_does_not_replace_the_first(out, tmp_path):
    for name in "ab":
        (tmp_path / name).mkdir()
        (tmp_path / name / "logs.las").write_text(name)
    run(out, {"a.csv": "a", "same.csv": "=", "report.pdf": "a"}, [tmp_path / "a/logs.las"])
    told = run(out, {"a.csv": "b", "same.csv": "="}, [tmp_path / "b/logs.las"])
    assert "kept-1" in told and str(tmp_path / "a/logs.las") in told
    first = {"kept-1/a.csv": "a", "kept-1/same.csv": "=", "kept-1/report.pdf": "a"}
    assert contents(out) == first | {"a.csv": "b", "same.csv": "="}


def test_a_log_that_was_edited_or_moved_is_the_same_well(out, tmp_path):
    (log := tmp_path / "w.las").write_text("1")
    run(out, {"a.csv": "1"}, [log])
    log.write_text("2")
    assert not run(out, {"a.csv": "2"}, [log])
    assert not run(out, {"a.csv": "3"}, [log.rename(tmp_path / "v.las")])
    assert "kept-1" in run(out, {"a.csv": "4"}, [tmp_path / "v.las"], well="B")


def test_the_outputs_of_another_command_stay_and_are_named(out):
    run(out, {"curves.csv": "1", "report.pdf": "1"})
    assert "curves.csv" in run(out, {"report.pdf": "2"}, kind="avo")
    assert contents(out) == {"curves.csv": "1", "kept-1/report.pdf": "1", "report.pdf": "2"}


@pytest.mark.parametrize("record", [None, "{", '{"outputs": 3}'])
def test_a_folder_without_a_record_loses_nothing(out, record):
    run(out, {"recipe.toml": "perhaps edited", "report.pdf": "1"})
    (out / ".petro.json").write_text(record) if record else (out / ".petro.json").unlink()
    assert "report.pdf" in run(out, {"recipe.toml": "2"})
    assert contents(out)["kept-1/recipe.toml"] == "perhaps edited"
    run(out, {"recipe.toml": "3"})
    assert not (out / "kept-2").exists()


def test_a_record_cannot_reach_outside_its_folder(out, tmp_path):
    run(out, {"a.csv": "1"})
    (tmp_path / "a.csv").write_text("1")
    record = out / ".petro.json"
    record.write_text(record.read_text().replace('"a.csv"', '"../a.csv"'))
    run(out, {"b.csv": "2"})
    assert (tmp_path / "a.csv").exists()


def test_single_files_share_a_folder_and_take_turns(out):
    run(out, {"curves.csv": "run"})
    (out / "raw.las").write_text("raw")
    names = ["a.las", "b.las", "c.las", "raw.las"]
    with ThreadPoolExecutor(4) as pool:
        told = list(pool.map(lambda name: run(out, {name: "1"}, kind=SINGLE_FILES), names))
    assert [bool(text) for text in told] == [False, False, False, True]
    assert not run(out, {"a.las": "2"}, kind=SINGLE_FILES) + run(out, {"curves.csv": "again"})
    assert set(contents(out)) == {*names, "raw.kept-1.las", "curves.csv"}


@pytest.mark.parametrize("failure", [PermissionError, KeyboardInterrupt])
@pytest.mark.parametrize("end", [0, 1])
def test_a_file_that_is_open_rolls_everything_back(out, monkeypatch, failure, end):
    run(out, {"a.csv": "1", "recipe.toml": "1", "report.pdf": "1", "stale.csv": "1"})
    (out / "recipe.toml").write_text("mine")
    before, replace = {path: path.read_bytes() for path in out.iterdir()}, Path.replace

    def held(*ends):
        if ends[end] == out / "report.pdf":
            raise failure
        return replace(*ends)

    monkeypatch.setattr(Path, "replace", held)
    with pytest.raises((PetroError, KeyboardInterrupt)) as caught:
        run(out, {"a.csv": "2", "recipe.toml": "2", "report.pdf": "2"})
    assert {path: path.read_bytes() for path in out.iterdir()} == before
    if failure is PermissionError:
        assert "report.pdf" in str(caught.value) and "close it" in str(caught.value)


def test_a_busy_folder_is_refused_and_its_run_is_not_disturbed(out):
    with staged_folder(out) as stage:
        (stage / "a.csv").write_text("1")
        with pytest.raises(PetroError, match="busy"):
            run(out, {"a.csv": "2"})
    assert contents(out) == {"a.csv": "1"}


@posix
def test_a_killed_run_is_cleared(out):
    script = (
        "import os, pathlib, sys; from petro.io.output import staged_folder\n"
        "with staged_folder(pathlib.Path(sys.argv[1])) as stage:\n"
        "    (stage / 'half.csv').write_text('1'); os.kill(os.getpid(), 9)"
    )
    assert subprocess.run([sys.executable, "-c", script, out]).returncode == -signal.SIGKILL
    assert contents(out)
    run(out, {"a.csv": "2"})
    assert sorted(path.name for path in out.iterdir()) == [".petro.json", "a.csv", "summary.json"]


@posix
def test_the_scratch_folder_is_no_more_private_than_its_folder(out):
    with staged_folder(out) as stage:
        assert len({stat.S_IMODE(path.stat().st_mode) for path in (out, stage.parent, stage)}) == 1


def test_a_checksum_is_the_size_and_the_usual_crc_that_released_folders_hold(tmp_path):
    content = bytes(range(251)) * 9000
    (tmp_path / "file").write_bytes(content)
    assert checksum(tmp_path / "file") == f"{len(content)}:{zlib.crc32(content):08x}"
