"""The report of ``petro interpret``."""

import importlib
import importlib.util
from pathlib import Path

from petro.pipeline.run import Run
from petro.report.document import Block, write_pdf
from petro.report.pages import crossplots, logs, summary
from petro.report.provenance import note_blocks, parameter_blocks

_PAGES = (
    "picks", "basement", "carbonate_gas", "calibration", "uncertainty", "heat_flow", "compaction",
    "avo_preview",
)  # fmt: skip


def _later(run: Run) -> list[Block]:
    names = (f"petro.report.pages.{name}" for name in _PAGES)
    modules = (importlib.import_module(name) for name in names if importlib.util.find_spec(name))
    return [block for module in modules for block in module.blocks(run)]


def write_report(path: Path, run: Run) -> None:
    blocks = [
        *summary.blocks(run),
        *summary.all_zone_blocks(run),
        *logs.blocks(run),
        *crossplots.blocks(run),
        *_later(run),
        *parameter_blocks(run.settings.parameters),
        *note_blocks(run.notes),
    ]
    write_pdf(
        path, run.well.name, "Well-log interpretation", blocks, run.settings.get("report.credit")
    )
