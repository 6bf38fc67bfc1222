"""Write a study's report as the recipe's [report] table says."""

from collections.abc import Iterable
from pathlib import Path

from petro.base.notes import Notes
from petro.drawing.document import Block, Callout, Headlines, write_pdf
from petro.drawing.fonts import missing_font_warning
from petro.drawing.style import PAPERS
from petro.recipe.settings import Settings
from petro.studies.common.provenance import note_blocks, parameter_blocks


def save_report(
    path: Path, title: str, subtitle: str, blocks: Iterable[Block], settings: Settings, notes: Notes
) -> None:
    """Write the PDF. ``notes`` gains a warning if no font can print some of its text."""
    paper = PAPERS[settings.recipe.report.paper]
    if settings.is_given("report.paper"):
        settings.get("report.paper")  # So that the written recipe keeps it.
    if missing := write_pdf(path, title, subtitle, blocks, settings.get("report.credit"), paper):
        notes.warn("report", missing_font_warning(missing))


def save_short_report(
    path: Path,
    title: str,
    subtitle: str,
    headlines: Headlines | None,
    blocks: Iterable[Block],
    settings: Settings,
    notes: Notes,
) -> None:
    """The headlines and every warning, the blocks, then the parameters and the other notes."""
    warnings = [note.text for note in notes.warnings]
    framed = [
        *([headlines] if headlines else []),
        *([Callout(warnings, "warning", "Warnings")] if warnings else []),
        *blocks,
        *parameter_blocks(settings.parameters),
        *note_blocks(note for note in notes if note.level != "warning"),
    ]
    save_report(path, title, subtitle, framed, settings, notes)
