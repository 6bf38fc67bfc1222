"""Commands keep a user's files, and a failing machine gives one line."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from petro.base.notes import Note
from petro.studies.common.html import results_html

PETRO = [sys.executable, "-c", "from petro.cli.main import main; main()"]
RELEASED = Path(__file__).parents[1] / "product/released/format-1"
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX")


@pytest.fixture
def log(samples, tmp_path):
    return Path(shutil.copy(samples / "shaly_sand/logs.las", tmp_path / "w.las"))


def test_an_edited_recipe_survives_and_a_stale_workbook_goes(cli, log, tmp_path):
    out = tmp_path / "out"
    cli("interpret", log, "--no-report", "--xlsx", "--base", 2200, "-o", out)
    with (out / "recipe.toml").open("a") as recipe:
        recipe.write("# my note\n")
    done = cli("interpret", log, "--no-report", "--base", 2200, "-o", out)
    assert done.code == 0 and "warning: " in done.err and "recipe.kept-1.toml" in done.err
    assert "my note" in (out / "recipe.kept-1.toml").read_text()
    assert not (out / "interpretation.xlsx").exists()


def test_a_folder_of_release_0_1_is_written_to_and_loses_nothing(cli, log, tmp_path):
    out = shutil.copytree(RELEASED, tmp_path / "out")
    for _ in range(2):
        assert cli("interpret", log, "--no-report", "-o", out).code == 0
    assert (out / "kept-1/recipe.toml").read_bytes() == (RELEASED / "recipe.toml").read_bytes()
    assert not (out / "kept-2").exists()


def test_convert_keeps_a_raw_log_and_replaces_its_own(cli, log, tmp_path):
    raw = Path(shutil.copy(log, tmp_path / "b.las"))
    assert "b.kept-1.las" in cli("convert", log, raw).err
    assert not cli("convert", log, tmp_path / "c.csv").err
    assert not cli("convert", log, raw, "--ignore", "GR").err
    assert (tmp_path / "b.kept-1.las").read_bytes() == log.read_bytes()
    assert (tmp_path / "c.csv").exists()


def test_a_setting_that_the_method_ignores_is_warned_of(cli, log, tmp_path):
    given = "--set", "tie.shift=0.01", "--set", "saturation.m=2.1"
    done = cli("interpret", log, "--no-report", *given, "-o", tmp_path / "out")
    assert "not used: tie.shift." in done.err


def test_names_open_rightly_in_excel(cli, log, tmp_path):
    (tmp_path / "tops.csv").write_text("Formation,Top\nÅre,2200\n", encoding="utf-8")
    cli("interpret", log, "--no-report", "--tops", tmp_path / "tops.csv", "-o", tmp_path / "out")
    for name in ("zones.csv", "curves.csv"):
        content = (tmp_path / "out" / name).read_bytes()
        assert content.startswith(b"\xef\xbb\xbf") and "Åre".encode() in content
    cli("convert", log, tmp_path / "plain.csv")
    assert (tmp_path / "plain.csv").read_bytes().startswith(b"DEPTH_M")


@posix
@pytest.mark.slow
@pytest.mark.parametrize("name", ["c.xlsx", "c.csv"])
def test_a_full_disk_gives_one_line(log, name):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    command = [*PETRO, "convert", log, log.with_name(name)]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=limit)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1) and "no room" in done.stderr
    assert list(log.parent.iterdir()) == [log]


@posix
@pytest.mark.slow
@pytest.mark.parametrize("command", ["--version", "recipe", "inspect"])
def test_a_closed_pipe_gives_one_line(log, command):
    reading, writing = os.pipe()
    os.close(reading)
    arguments = [*PETRO, command, *[log] * (command == "inspect")]
    done = subprocess.run(arguments, stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1) and "pipe" in done.stderr


def test_lack_of_memory_gives_one_line(cli, log, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("petro.io.curve_files.compact_lines", exhausted)
    done = cli("convert", log, log.with_name("c.csv"))
    assert (done.code, done.err.count("\n")) == (1, 1) and "memory" in done.err
    assert list(log.parent.iterdir()) == [log]


def test_the_html_summary_shows_values_rows_and_warnings_as_text():
    results = {"well": "<b>", "conductivity": 2.123456, "gauges": [{"depth": 10.0, "fit": {}}]}
    html = results_html("<script>", results, [Note("warning", "fit", "a < b")])
    assert all(part in html for part in ("2.1235", "<th>depth</th>", "<td>10</td>", "a &lt; b"))
    assert "<script>" not in html and "<b>" not in html
