"""Fixtures that every test may use."""

import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import settings

from petro.cli.main import main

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
