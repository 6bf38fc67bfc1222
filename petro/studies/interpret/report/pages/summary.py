"""Page one: the well, its pay, a small log, and the assumptions and warnings that matter most."""

import math
from typing import Literal

from petro.base.notes import Note
from petro.drawing.document import (
    Block,
    Callout,
    Column,
    Facts,
    Heading,
    PageBreak,
    Paragraph,
    Picture,
    Row,
    Table,
)
from petro.drawing.shapes import shortened, wrapped
from petro.drawing.style import FULL_WIDTH, HALF_WIDTH, fixed
from petro.studies.interpret.report.assumptions import assumption_table
from petro.studies.interpret.report.composite import draw_view, summary_tracks
from petro.studies.interpret.report.detail import page_height
from petro.studies.interpret.report.pay_intervals import interval_blocks
from petro.studies.interpret.report.pay_table import (
    ZoneRow,
    best_zones,
    headlines,
    is_indicative,
    listed_rows,
    pay_table,
)
from petro.studies.interpret.report.view import View
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.heat.aquifer import Aquifers
from petro.studies.interpret.steps.heat.temperature import FormationTemperature

_MOST_ZONES, _MOST_INTERVALS = 9, 6
_HEADER_LINES = {
    "Operator": ("COMP",),
    "Field": ("FLD",),
    "Location": ("LOC", "CNTY", "STAT", "PROV", "CTRY"),
    "Identifier": ("UWI", "API"),
    "Logged": ("SRVC", "DATE"),
}
_GRADIENT_SOURCES = {
    "readings": "from the temperature readings",
    "log": "from the temperature log",
    "recipe": "from the recipe",
    "mud": "from mud temperature, probably low",
    "default": "assumed, not measured",
}
_NOT_STATED = {"", "unknown", "n/a", "none", "null", "-"}
_TELLING_STAGES = (
    "aquifer",
    "edits",
    "core",
    "saturation",
    "volumes",
    "basement",
    "carbonate gas",
    "permeability",
    "hole",
    "temperature",
)

# Millimetres that the template gives to each part, so that the log can fill what is left.
_TITLE, _NOTE_LINE = 23.0, 3.0
_FACT_ROW, _HEADLINES, _HEADING, _TABLE_ROW, _TEXT_LINE = 3.8, 19.5, 6.0, 4.4, 3.6
_INTERVALS_FRAME, _CALLOUT_FRAME = 27.0, 15.0
_ZONE_WIDTH, _ASSUMPTION_WIDTH = 30.0, 45.0


def blocks(run: Run) -> list[Block]:
    facts, aquifers = _facts(run), run.finding(Aquifers)
    if aquifers:
        from petro.studies.interpret.report.aquifer_table import aquifer_headlines
        from petro.studies.interpret.report.pages.doublet import first_page

        answer, (doublet, doublet_height) = aquifer_headlines(run, aquifers), first_page(run)
    else:
        answer, doublet, doublet_height = headlines(run), [], 0.0
    (table, note), unit = zone_answer(run, _MOST_ZONES), _listed(run)
    room = page_height(run) - _TITLE - _HEADLINES * len(answer) - doublet_height
    room -= _FACT_ROW * math.ceil(len(facts.items) / 2)
    room -= _table_height(table, _ZONE_WIDTH) + _NOTE_LINE * len(wrapped(note, FULL_WIDTH, 6.5, 9))
    subject = "Aquifers" if aquifers else "Net pay"
    return [
        facts,
        *answer,
        *doublet,
        Heading(f"{subject} by {unit}" if answer else f"{unit.title()}s"),
        table,
        Paragraph(note, small=True),
        *_log_and_words(run, room),
        PageBreak(),
    ]


def all_zone_blocks(run: Run) -> list[Block]:
    """The whole table, where page one has room for only some of it."""
    count = len(listed_rows(run))
    if count <= _MOST_ZONES:
        return []
    table, note = zone_answer(run, count)
    return [Heading(f"All {_listed(run)}s"), table, Paragraph(note, small=True)]


def zone_answer(run: Run, most: int) -> tuple[Table, str]:
    """The table of the best zones, and the words under it."""
    if aquifers := run.finding(Aquifers):
        from petro.studies.interpret.report.aquifer_table import aquifer_table

        table, notes = aquifer_table(run, aquifers, most)
    else:
        rows = best_zones(run, most)
        table, notes = pay_table(run, rows), _pay_notes(run, rows)
    measured = "vertical" if "TVD" in run.curves else "along the hole"
    notes.insert(0, f"Tops are measured depth, thicknesses {measured}.")
    if most < (count := len(listed_rows(run))):
        notes.insert(0, f"The best {most} of {count}; {_listed(run)}s.csv has all.")
    return table, " ".join(notes)


def _listed(run: Run) -> str:
    """What a row of the table is."""
    return "zone" if listed_rows(run) is run.zone_table else "interval"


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
    items |= _heat_facts(run)
    room = FULL_WIDTH / 2 - 20
    return Facts([(label, shortened(text, room, 7.5)) for label, text in items.items() if text])


def _heat_facts(run: Run) -> dict[str, str]:
    """The gradient, with how well it is known, and the heat flow if there is one."""
    temperature = run.finding(FormationTemperature)
    if temperature is None:
        return {}
    source = _GRADIENT_SOURCES[temperature.evidence.basis]
    facts = {"Gradient": f"{fixed(temperature.gradient, 0)} °C/km, {source}"}
    if "heat_flow" not in run.findings:
        return facts
    from petro.studies.interpret.steps.heat.heat_flow import HeatFlow

    if (flow := run.finding(HeatFlow)) and (bullard := flow.bullard):
        interval = run.well.describe_interval(bullard.top, bullard.base)
        facts["Heat flow"] = f"{bullard.describe()} over {interval}"
    return facts


def _pay_notes(run: Run, rows: list[ZoneRow]) -> list[str]:
    notes = []
    if "PERM" in run.curves:
        notes.append("PERM is the arithmetic mean in net.")
    if "TC" in run.curves:
        notes.append("TC is thermal conductivity across the beds.")
    if "PAY_P90" in rows[0]:
        notes.append("P90 is the low case of pay, P10 the high.")
    if reasons := dict.fromkeys(row["PAY_REASON"] for row in rows if is_indicative(row)):
        notes.append(f"? Indicative only: {'; '.join(reasons)}.")
    return notes


def _log_and_words(run: Run, room: float) -> list[Block]:
    words, view = _words(run, room), View.whole(run)
    tracks = summary_tracks(view)
    if not tracks:
        return words
    log = Picture(draw_view(view, tracks, room - _HEADING, HALF_WIDTH))
    return [Row([Column([Heading("The well at a glance", 2), log]), Column(words)])]


def _words(run: Run, room: float) -> list[Block]:
    """Assumptions, warnings, pay intervals and notes, which claim the room in that order."""
    table = assumption_table(run)
    assumptions: list[Block] = [Heading("Main assumptions", 2), table] if table.rows else []
    room -= _HEADING + _table_height(table, _ASSUMPTION_WIDTH) if table.rows else 0
    warnings, room = _callout(run.notes.warnings, (), "warning", room)  # They come ranked.
    most = min(int((room - _INTERVALS_FRAME) / _TABLE_ROW), _MOST_INTERVALS)
    intervals = interval_blocks(run, most) if most > 0 else []
    for block in intervals:
        room -= _INTERVALS_FRAME + len(block.rows) * _TABLE_ROW if isinstance(block, Table) else 0
    others = [note for note in run.notes if note.level == "info" and note.stage in _TELLING_STAGES]
    return [
        *intervals,
        *assumptions,
        *warnings,
        *_callout(others, _TELLING_STAGES, "info", room)[0],
    ]


def _table_height(table: Table, prose_width: float) -> float:
    column = table.align.index("w")
    extra = sum(len(wrapped(row[column], prose_width, 7, 99)[1:]) for row in table.rows)
    return _TABLE_ROW * (len(table.rows) + 1) + _TEXT_LINE * extra


def _callout(
    notes: list[Note], stages: tuple[str, ...], level: Literal["info", "warning"], room: float
) -> tuple[list[Block], float]:
    """A box with as many notes as fit, in the order of ``stages``, and the room left."""
    order = {stage: rank for rank, stage in enumerate(stages)}
    shown, left = [], room - _CALLOUT_FRAME
    for note in sorted(notes, key=lambda note: order.get(note.stage, len(order))):
        height = _TEXT_LINE * len(wrapped(note.text, HALF_WIDTH - 9, 7.5, 99)) + 0.4
        if height > left:
            break
        shown.append(note.text)
        left -= height
    if level == "warning" and len(shown) < len(notes):
        shown.append(f"{len(notes) - len(shown)} more in the notes at the end.")
    title = "Warnings" if level == "warning" else "Worth knowing"
    return ([Callout(shown, level, title)], left) if shown else ([], room)
