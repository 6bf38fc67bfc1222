"""The manual is true: its links lead somewhere, its examples run, and made pages are current."""

import doctest
import importlib
import linecache
import pkgutil
import re
import runpy
import shlex
import tomllib
from pathlib import Path

import pandas as pd
import pytest

import petro
from petro.recipe.model import DECLARATIONS, SECTIONS

ROOT = Path(__file__).parents[2]
PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    *(
        page
        for top in ("docs", "workflows", "las_samples")
        for page in sorted((ROOT / top).rglob("*.md"))
    ),
]


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", text_of(ROOT / "docs" / page), re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_and_recipe_keys_exist(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", text_of(page)):
        target = page.parent / file if file else page
        assert target.exists() and (not anchor or anchor in anchors(target)), (file, anchor)
    keys = re.findall(rf"(?:`|--set )((?:{'|'.join(SECTIONS)})\.\w+)", text_of(page))
    files = (".pdf", ".csv", ".sgy", ".py", ".las", ".toml")
    assert [key for key in keys if key not in DECLARATIONS and not key.endswith(files)] == []


def test_made_pages_are_current():
    for name, make in runpy.run_path(str(ROOT / "docs" / "generate.py"))["PAGES"].items():
        assert text_of(ROOT / "docs" / name) == make(), "Run `make docs`."


def test_every_citation_is_in_the_bibliography():
    """Every name before a year must be an author of a work of that year."""
    works = re.findall(r"^- (.*?)\((\d{4})\)", text_of(ROOT / "docs/bibliography.md"), re.MULTILINE)
    known = {(name, year) for authors, year in works for name in re.findall(r"\w+", authors)}
    after_name = r"(?: et al\.| and others|,(?: [A-Z]\.)+)?(?:'s?)?,?"
    citation = rf"([A-Z][a-zà-ž]\w+){after_name} \(?((?:19|20)\d\d)\b"
    not_authors = {"February"}
    missing = {
        (name, year, file.name)
        for file in [*PAGES, *(ROOT / "petro").rglob("*.py")]
        for name, year in re.findall(citation, " ".join(text_of(file).replace("#", "").split()))
        if (name, year) not in known and name not in not_authors
    }
    assert missing == set()


def test_every_public_package_has_a_reference_page():
    public = {stub.parent.name for stub in (ROOT / "petro").glob("*/__init__.pyi")}
    assert len(public) > 3
    for name in public:
        assert f"::: petro.{name}" in text_of(ROOT / "docs" / "api" / f"{name}.md")


def test_the_citation_file_has_this_version():
    assert f"\nversion: {petro.__version__}\n" in text_of(ROOT / "CITATION.cff")


@pytest.mark.slow
def test_the_tutorial(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks("tutorial.md", "sh")).splitlines():
        program, *arguments = shlex.split(line)
        if program == "cd":
            monkeypatch.chdir(*arguments)
            Path("own.toml").write_text(blocks("tutorial.md", "toml")[-1], encoding="utf-8")
        else:
            assert cli(*arguments).code == 0, line
    truth = pd.read_csv("truth.csv").query("RESERVOIR == 1")
    for run, (least, most) in {"damaged": (0.1, 1), "own": (0, 0.035)}.items():
        errors = (pd.read_csv(f"{run}/curves.csv")[["PHIT", "SW"]] - truth[["PHIT", "SW"]]) ** 2
        assert least < errors.SW.mean() ** 0.5 < most and errors.PHIT.mean() ** 0.5 < 0.008
    assert pd.read_csv("own/zones.csv").set_index("ZONE").PAY["Lower Sand"] == 0


def test_the_recipe_for_matching_another_program(samples):
    recipe = tomllib.loads(*blocks("other-programs.md", "toml"))
    result = petro.interpret(samples / "shaly_sand/logs.las", recipe)
    pay = result.curves.query("PAY == 1 and SW_EFFECTIVE > 0")
    assert len(pay) > 100 and not [note for note in result.notes if "not used" in note.text]
    assert list(pay.PHIE * (1 - pay.SW_EFFECTIVE)) == pytest.approx(list(pay.PHIT * (1 - pay.SW)))


def test_help_groups_every_command_and_names_every_preset(cli):
    listed = re.findall(
        r"^(\w[\w ]+:$|  [a-z]+(?= ))", cli("--help").out.partition("exit.")[2], re.M
    )
    assert [word for word in listed if ":" in word] == ["Wells:", "Seismic:", "Other methods:"]
    commands = {file.stem for file in (ROOT / "petro/cli").glob("*.py")}
    assert len({word.strip() for word in listed} & commands) == 16
    for preset in (ROOT / "petro/recipe/presets").glob("*.toml"):
        assert preset.stem in cli("recipe", "--help").out
        assert f"| `{preset.stem}` |" in text_of(ROOT / "docs/recipe.md")


@pytest.mark.slow
def test_the_python_page(samples, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for code in blocks("python.md", "python"):
        exec(code.replace('"las_samples', f'"{samples.as_posix()}'), {})
    assert (tmp_path / "log.png").exists()
    assert [name for name in petro.__all__ if name not in text_of(ROOT / "docs/python.md")] == []


@pytest.mark.slow
def test_examples_in_docstrings():
    names = [module.name for module in pkgutil.walk_packages(petro.__path__, "petro.")]
    results = []
    for name in names:
        linecache.clearcache()  # For each docstring, doctest checks every file in it on the disk.
        results.append(doctest.testmod(importlib.import_module(name)))
    assert sum(result.attempted for result in results) > 5
    assert sum(result.failed for result in results) == 0
