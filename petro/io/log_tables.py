"""Logs in CSV and Excel, and the tops and core of LAS 3, through the shared table reader."""

from dataclasses import replace
from pathlib import Path

from petro.core.errors import PetroError
from petro.core.notes import Notes
from petro.core.well import Well
from petro.io.labelled import is_well_label, labelled_log
from petro.io.las.tokens import to_number
from petro.io.raw import RawCurve, RawLog, RawTable, check_curve_count
from petro.io.tables.plugs import plugs_from
from petro.io.tables.table import Table, read_table
from petro.io.tables.tops import tops_from
from petro.io.text import STAGE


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
    # The first column is kept even if it is text, so that a time index is known for one.
    kept = sorted({0, *table.numeric_columns})
    wells = [at for at, heading in enumerate(table.headings) if is_well_label(heading)]
    columns = [_column(table, at, notes) for at in kept if at not in wells]
    return labelled_log(str(path), columns, table.cells[wells[0]] if wells else [], notes)


def _column(table: Table, at: int, notes: Notes) -> RawCurve:
    heading, unit = table.headings[at], table.units[at]
    values = table.numbers(at, notes if at in table.numeric_columns else Notes())
    return RawCurve(
        heading, "" if heading != table.names[at] and unit in heading else unit, "", values
    )


def with_tops_and_core(well: Well, logs: list[RawLog]) -> Well:
    """The well with the first tops and the first core that its LAS 3 files hold."""
    for log in logs:
        for group, raw in log.tables.items():
            table = _table(raw, log.file)
            try:
                if group == "TOPS" and not well.tops:
                    well = replace(well, tops=tops_from(table, well, well.notes))
                elif group == "CORE" and well.core is None:
                    well = replace(well, core=plugs_from(table, well, well.notes))
            except PetroError as error:
                text = f"The {group.lower()} section of the file is not used. {error.cause}"
                well.notes.warn(STAGE, text)
    return well


def _table(raw: RawTable, file: str) -> Table:
    cells = [
        # A base that was never picked is often written as zero.
        [
            "" if name.upper() in ("TOPB", "CORB") and to_number(cell) == 0 else cell
            for cell in column
        ]
        for name, column in zip(raw.names, zip(*raw.rows, strict=True), strict=True)
    ]
    # The standard's own column of names outranks any other, such as the formation of a member.
    names = raw.names
    if "TOPN" in map(str.upper, names):
        names = [name if name.upper() in ("TOPN", "TOPT", "TOPB") else "other" for name in names]
    return Table(Path(file), names, names, raw.units, cells, raw.lines)
