"""The report of ``petro interpret``."""

from pathlib import Path

from petro.base.notes import Origin
from petro.drawing.document import Block, PageBreak
from petro.studies.common.pdf import save_report
from petro.studies.common.provenance import note_blocks, parameter_blocks
from petro.studies.interpret.report.pages import (
    avo_preview,
    basement,
    calibration,
    carbonate_gas,
    compaction,
    contacts,
    crossplots,
    logs,
    own_work,
    picks,
    summary,
    sums,
    uncertainty,
)
from petro.studies.interpret.run import Run

_HEAT_FINDINGS = {"doublets", "flow_tests", "heat_flow", "conductivity_plugs", "thermal_tests"}


def _heat_blocks(run: Run) -> list[Block]:
    """Few wells have these pages, so they are imported only for those."""
    if _HEAT_FINDINGS.isdisjoint(run.findings):
        return []
    from petro.studies.interpret.report.pages import doublet, heat_flow

    return [*doublet.blocks(run), *heat_flow.blocks(run)]


# In the order of the report. A page without data gives no blocks.
_PAGES = (
    summary.blocks,
    logs.blocks,
    own_work.blocks,
    crossplots.blocks,
    picks.blocks,
    sums.blocks,
    basement.blocks,
    carbonate_gas.blocks,
    calibration.blocks,
    contacts.blocks,
    uncertainty.blocks,
    _heat_blocks,
    compaction.blocks,
    avo_preview.blocks,
    summary.all_zone_blocks,
)


def write_report(path: Path, run: Run) -> None:
    blocks = [block for page in _PAGES for block in page(run)]
    # The table of picks has its own values; where they came from is listed if it is not petro.
    listed = [
        item
        for item in run.settings.parameters
        if item.name not in sums.LISTED or item.origin not in (Origin.PICKED, Origin.DEFAULT)
    ]
    blocks += [PageBreak(), *parameter_blocks(listed), *note_blocks(run.notes)]
    save_report(path, run.well.name, "Well-log interpretation", blocks, run.settings, run.notes)
