"""Fixtures that every test may use."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from petro.cli.main import main

# The tests take every core already, so these libraries' own threads would only spin. NumPy reads
# this when it is imported, which is before any test can call the command line that also sets it.
for library in ("OPENBLAS", "NUMBA", "RAYON"):
    os.environ.setdefault(f"{library}_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@dataclass
class Outcome:
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Run the command line in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def worked_study(samples, tmp_path):
    """Run a script of workflows/ from another folder, into tmp_path / "out"; give what it prints."""

    def run(name):
        script = samples.parent / "workflows" / name / "study.py"
        command = [sys.executable, script, "out"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        assert done.stdout and list((tmp_path / "out").rglob("report.pdf"))
        return done.stdout

    return run


@pytest.fixture(scope="session")
def samples():
    """The folder of committed synthetic wells."""
    return Path(__file__).parent.parent / "las_samples"


@pytest.fixture(scope="session")
def real_wells():
    """The folder of real public wells, which are not part of the project."""
    folder = os.environ.get("PETRO_REAL_WELLS")
    if not folder:
        pytest.skip("PETRO_REAL_WELLS is not set")
    return Path(folder).resolve()
