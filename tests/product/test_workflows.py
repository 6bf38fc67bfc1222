"""Every worked study runs from any folder, and the notebook from its own."""

import json
from pathlib import Path

import pytest

WORKFLOWS = Path(__file__).parents[2] / "workflows"
STUDIES = sorted(script.parent.name for script in WORKFLOWS.glob("*/study.py"))
TESTS = "".join(file.read_text("utf-8") for file in WORKFLOWS.parent.glob("tests/**/test_*.py"))
NOTEBOOK = WORKFLOWS / "notebook" / "well.ipynb"


@pytest.mark.slow
@pytest.mark.parametrize("name", [one for one in STUDIES if f'worked_study("{one}")' not in TESTS])
def test_a_study_that_no_other_test_runs(worked_study, name):
    worked_study(name)


def test_every_study_has_a_page():
    assert STUDIES and all((WORKFLOWS / name / "README.md").exists() for name in STUDIES)


def test_the_notebook_is_stored_without_outputs():
    assert not any(cell.get("outputs") for cell in json.loads(NOTEBOOK.read_bytes())["cells"])


@pytest.mark.slow
def test_the_notebook_runs(tmp_path, monkeypatch):
    # They take three seconds to import, which every worker would spend on collecting the tests.
    import nbformat
    from nbclient import NotebookClient

    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)  # The kernel then draws into the notebook.
    notebook = nbformat.read(NOTEBOOK, 4)
    checks = """
pay = curves.PAY == 1
assert saturation.index.equals(curves.index)
assert (saturation - curves.SW)[pay].abs().max() < 0.005
assert (truth.SW.to_numpy() - curves.SW)[pay].abs().mean() < 0.05
"""
    notebook.cells.append(nbformat.v4.new_code_cell(checks))
    NotebookClient(notebook, resources={"metadata": {"path": NOTEBOOK.parent}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}) for output in outputs]
    assert sum("image/png" in data for data in shown) == 2
    summaries = [data for data in shown if data.get("text/plain", "").startswith("<Interpretation")]
    assert "Upper Sand" in summaries[0]["text/html"]
