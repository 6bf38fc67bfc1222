"""Every worked study runs, from any folder."""

import subprocess
import sys
from pathlib import Path

import pytest

STUDIES = sorted((Path(__file__).parents[2] / "workflows").glob("*/study.py"))


@pytest.mark.parametrize("study", STUDIES, ids=lambda path: path.parent.name)
def test_study(study, tmp_path):
    done = subprocess.run([sys.executable, study, "out"], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    assert done.stdout and list((tmp_path / "out").rglob("report.pdf"))
    assert (study.parent / "README.md").exists()
