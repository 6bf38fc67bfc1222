"""Page one: the well, its pay, a small log, and the assumptions and warnings that matter most."""

import math

from petro.pipeline.run import Run
from petro.report.assumptions import assumption_blocks
from petro.report.composite import draw_view, summary_tracks
from petro.report.document import (
    Block,
    Callout,
    Column,
    Facts,
    Heading,
    PageBreak,
    Paragraph,
    Picture,
    Row,
)
from petro.report.drawing import shortened, text_width
from petro.report.pay_table import best_zones, headlines, is_indicative, pay_table
from petro.report.style import FULL_WIDTH, HALF_WIDTH
from petro.report.view import View

_MOST_ZONES = 9
_HEADER_LINES = {
    "Operator": ("COMP",),
    "Field": ("FLD",),
    "Location": ("LOC", "CNTY", "STAT", "PROV", "CTRY"),
    "Identifier": ("UWI", "API"),
    "Logged by": ("SRVC", "DATE"),
}
_NOT_STATED = {"", "unknown", "n/a", "none", "null", "-"}
# Warnings of these stages bear most directly on the pay, the first most.
_GRAVEST_STAGES = ("saturation", "volumes", "basement", "zones", "read", "shale")

# Millimetres that the template gives to each part, so that the log can fill what is left.
_ROOM = 213.0
_FACT_ROW, _HEADLINES, _TABLE_ROW, _TEXT_LINE = 3.8, 22.0, 4.4, 3.5
_ASSUMPTIONS, _WARNING_FRAME = 66.0, 16.0


def blocks(run: Run) -> list[Block]:
    facts, answer, zones = _facts(run), headlines(run), best_zones(run, _MOST_ZONES)
    table = pay_table(run, zones)
    room = _ROOM - _FACT_ROW * math.ceil(len(facts.items) / 2) - _HEADLINES * len(answer)
    room -= _TABLE_ROW * (len(table.rows) + 2)
    room -= _TEXT_LINE * sum(text_width(row["ZONE"], 7) // 40 for row in zones)
    return [
        facts,
        *answer,
        Heading("Net pay by zone" if answer else "Zones"),
        table,
        Paragraph(_table_note(run, len(zones)), small=True),
        *_log_and_assumptions(run, room),
        PageBreak(),
    ]


def all_zone_blocks(run: Run) -> list[Block]:
    """The whole table, where page one has room for only some of it."""
    if len(run.zone_table) <= _MOST_ZONES:
        return []
    note = Paragraph(_table_note(run, len(run.zone_table)), small=True)
    return [Heading("All zones"), pay_table(run, run.zone_table), note]


def _facts(run: Run) -> Facts:
    well = run.well
    stated = {
        name: item.value.strip()
        for name, item in well.header.items()
        if item.value.strip().lower() not in _NOT_STATED
    }
    items = {
        label: ", ".join(dict.fromkeys(stated[name] for name in names if name in stated))
        for label, names in _HEADER_LINES.items()
    }
    items["Interval"] = f"{well.describe_interval(run.depth[0], run.depth[-1])} MD"
    if well.facts.reference_elevation is not None:
        items["Datum"] = f"{well.describe_depth(well.facts.reference_elevation)} above sea level"
    items["Logs"] = " ".join(run.logs)
    items["Files"] = ", ".join(dict.fromkeys(path.name for path in run.inputs))
    room = FULL_WIDTH / 2 - 20
    return Facts([(label, shortened(text, room, 7.5)) for label, text in items.items() if text])


def _table_note(run: Run, shown: int) -> str:
    vertical = "TVD" in run.curves
    notes = [
        f"Tops are measured depth, thicknesses {'vertical' if vertical else 'along the hole'}."
    ]
    if shown < len(run.zone_table):
        notes.insert(0, f"The best {shown} of {len(run.zone_table)} zones; all are listed later.")
    if "PERM" in run.curves:
        notes.append("PERM is the mean in net.")
    if "PAY_P90" in run.zone_table[0]:
        notes.append("P90 is the low case of pay, P10 the high.")
    if any(is_indicative(row) for row in run.zone_table):
        notes.append("? Indicative only: the water's resistivity has no firm ground.")
    return " ".join(notes)


def _log_and_assumptions(run: Run, room: float) -> list[Block]:
    table = assumption_blocks(run)
    words = [Heading("What it rests on", 2), *table] if table else []
    words += _warnings(run, room - _ASSUMPTIONS * len(table))
    view = View.whole(run)
    tracks = summary_tracks(view)
    if not tracks:
        return words
    log = Picture(draw_view(view, tracks, room, HALF_WIDTH))
    return [Row([Column([Heading("The well at a glance", 2), log]), Column(words)])]


def _warnings(run: Run, room: float) -> list[Block]:
    """As many warnings as fit in ``room`` millimetres, the gravest first."""
    order = {stage: rank for rank, stage in enumerate(_GRAVEST_STAGES)}
    warnings = sorted(run.notes.warnings, key=lambda note: order.get(note.stage, len(order)))
    if not warnings:
        return [Callout("No warning was raised. The notes at the end say what was assumed.")]
    room -= _WARNING_FRAME
    shown = []
    for warning in warnings:
        room -= _TEXT_LINE * (text_width(warning.text, 7.5) // (HALF_WIDTH - 16) + 1.15)
        if room < 0:
            break
        shown.append(warning.text)
    if left := len(warnings) - len(shown):
        shown.append(f"The notes at the end have {left} more.")
    return [Callout(shown, "warning", "Warnings")]
