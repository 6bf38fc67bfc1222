"""Logs in CSV and Excel, and the tables that a log file holds, through the table reader."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from petro.base.arrays import Array, quantile, usual_step
from petro.base.errors import PetroError
from petro.base.notes import Notes
from petro.base.well import Well
from petro.io.labelled import is_well_label, labelled_log
from petro.io.raw import RawCurve, RawLog, check_curve_count
from petro.io.standard.candidates import Candidate
from petro.io.standard.depth import depth_datum, is_vertical
from petro.io.tables.las_tables import section_table
from petro.io.tables.plugs import plugs_from
from petro.io.tables.reader import read_table
from petro.io.tables.survey import survey_from
from petro.io.tables.table import Table
from petro.io.tables.tops import tops_from
from petro.io.text import STAGE
from petro.io.units import find_unit
from petro.io.wording import Datum

_NEARLY_VERTICAL = 15.0  # Degrees, at which a bed seems 3.5 % thicker than it is.
_MOST_OF_LOG = 0.8
_SECTION_READERS: dict[str, Callable[[Table, Well, Notes], Any]] = {
    "tops": tops_from,
    "core": plugs_from,
    "survey": survey_from,
}


def read_log_table(path: Path, encoding: str | None, notes: Notes) -> RawLog:
    """The columns of numbers in a table that has a row of curve names."""
    table = read_table(path, encoding, notes)
    if not table.has_header or len(table.cells) < 2:
        raise PetroError(
            "This is not a log file: it has no LAS sections and no row of curve names.",
            "petro reads LAS, DLIS and LIS, and CSV or Excel with headings like DEPTH_M, GR, RHOB.",
            path,
        )
    check_curve_count(len(table.cells), str(path))
    # Columns of text and empty ones are kept too, so that they can be named as left out.
    kept = sorted({0, *table.numeric_columns, *(at for at, h in enumerate(table.headings) if h)})
    wells = [at for at, heading in enumerate(table.headings) if is_well_label(heading)]
    columns = [_column(table, at, notes) for at in kept if at not in wells]
    return labelled_log(str(path), columns, table.cells[wells[0]] if wells else [], notes)


def _column(table: Table, at: int, notes: Notes) -> RawCurve:
    heading, unit = table.headings[at], table.units[at]
    if at == 0 or at in table.numeric_columns:
        values = table.numbers(at, notes if at in table.numeric_columns else Notes())
    else:
        values = np.full(len(table), np.nan)
    return RawCurve(
        heading, "" if heading != table.names[at] and unit in heading else unit, "", values
    )


def with_tables(well: Well, logs: list[RawLog]) -> Well:
    """The well with the first tops, core and survey that its LAS 3 files hold."""
    for log in logs:
        for kind, raw in log.tables.items():
            try:
                if not getattr(well, kind):
                    found = _SECTION_READERS[kind](section_table(raw, log.file), well, well.notes)
                    well = replace(well, **{kind: found})
            except PetroError as error:
                text = f"The {kind} section of the file is not used. {error.cause}"
                well.notes.warn(STAGE, text)
    return well


def with_own_path(well: Well, depth: Array, candidates: list[Candidate]) -> Well:
    """The well with a survey from its curve of vertical depth. Any other such curve is named."""
    faults = []
    for candidate in sorted(candidates, key=lambda c: depth_datum(c.curve) is Datum.SEA):
        curve, live = candidate.curve, np.flatnonzero(np.isfinite(candidate.curve.values))
        if not is_vertical(curve):
            if (angle := quantile(curve.values, 0.9)) > _NEARLY_VERTICAL:
                faults.append(
                    f"{curve.mnemonic} shows a hole at up to {angle:.0f}° from the vertical"
                )
            continue
        # A station about every metre keeps the rounding of the curve out of the hole's slope.
        rows = np.append(live[: -1 : max(int(1 / (usual_step(depth) or 1)), 1)], live[-1:])
        name = "TVDSS" if depth_datum(curve) is Datum.SEA else "TVD"
        unit = find_unit(curve.unit, "length")
        table = Table.of_columns(
            Path(candidate.file),
            ["MD (m)", f"{name} ({unit.name if unit else well.depth_unit})"],
            [depth[rows], curve.values[rows]],
        )
        doubts = Notes()
        try:
            survey = survey_from(table, well, doubts)
        except PetroError as error:
            faults.append(f"{curve.mnemonic} is not used: {error.cause.rstrip('.')}")
            continue
        if doubts.warnings or np.ptp(depth[rows]) < _MOST_OF_LOG * np.ptp(depth):
            faults.append(
                f"{curve.mnemonic} is not used: it is in doubt, or covers little of the log"
            )
            continue
        candidate.remark = "gives vertical depth"
        text = f"Vertical depth is from the curve {curve.mnemonic}, unless a survey is given."
        well.notes.inform(STAGE, text)
        return replace(well, survey=survey)
    if faults:
        well.notes.warn(STAGE, f"{faults[0]}. Without --survey, the hole is taken as vertical.")
    return well
