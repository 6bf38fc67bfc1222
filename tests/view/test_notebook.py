"""The page inside a real Jupyter notebook, whose server the test starts."""

import os
import re
import subprocess
import sys

import pytest

from benchmarks.browser import chromium, find_chromium, new_page

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not find_chromium(), reason="No Chromium")]


@pytest.fixture
def notebook(sand, tmp_path):
    """The address of a notebook with an editable page and a fixed one."""
    import nbformat  # It takes three seconds, which every worker would spend on collecting.

    first = f"import petro\nresult = petro.interpret({str(sand / 'logs.las')!r})\nresult.view()"
    cells = map(nbformat.v4.new_code_cell, (first, "result.view(editable=False)"))
    kernel = {"name": "python3", "display_name": "Python 3"}
    book = nbformat.v4.new_notebook(cells=list(cells), metadata={"kernelspec": kernel})
    nbformat.write(book, tmp_path / "well.ipynb")
    own = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    command = [sys.executable, "-m", "notebook", "--no-browser", "--ip=127.0.0.1", "--port=0"]
    command += ["--LabApp.extension_manager=readonly"]  # The usual one asks a package index.
    command += ["--allow-root"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    environment = os.environ | dict.fromkeys(own, str(tmp_path / "jupyter"))
    with subprocess.Popen(
        command, cwd=tmp_path, env=environment, stderr=subprocess.PIPE, text=True
    ) as server:
        try:
            found = (
                re.search(r"(http://127.0.0.1:[1-9]\d*)/tree(\?token=\w+)", line)
                for line in server.stderr
            )
            yield "{}/notebooks/well.ipynb{}".format(*next(filter(None, found)).groups())
        finally:
            server.terminate()
            server.communicate()


def run_cell(page, number):
    """Jupyter drops the keys while its kernel connects, so press them until the prompt changes."""
    cell = page.locator(".jp-CodeCell").nth(number)
    for _ in range(30):
        page.keyboard.press("Escape")
        cell.locator(".cm-content").click()
        page.keyboard.press("Control+Enter")
        page.wait_for_timeout(2000)
        if re.search(r"[*\d]", cell.locator(".jp-InputPrompt").inner_text()):
            return
    pytest.fail("Jupyter did not run the cell")


def test_a_notebook_edits_saves_and_keeps_a_fixed_page(notebook, tmp_path):
    with chromium() as browser:
        page = new_page(browser)
        page.goto(notebook)
        page.wait_for_selector(".jp-Notebook-ExecutionIndicator[data-status=idle]")
        for number in range(2):
            run_cell(page, number)
            frame = page.frame_locator("iframe[title='petro view']").nth(number)
            frame.locator("body.ready").wait_for()
            assert "pay" in frame.locator("#headline").inner_text()
            assert frame.locator("#save").is_visible() == (number == 0)
            assert frame.locator("html").evaluate("all => all.scrollWidth <= all.clientWidth")
            if number == 0:
                frame.get_by_role("textbox", name="m", exact=True).fill("1.85")
                frame.locator("#save").click()
                frame.locator("#status", has_text="Saved").wait_for()
    assert "m = 1.85" in (tmp_path / "reports" / "logs" / "recipe-edited-1.toml").read_text()
