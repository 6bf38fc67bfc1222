"""Cut a table's header and rows out of a grid, leaving titles, totals and remarks behind."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from petro.core.errors import PetroError
from petro.core.notes import Notes
from petro.io.tables.headings import is_value
from petro.io.tables.layout import Layout, Row, find_layout
from petro.io.tables.numbers import is_missing
from petro.io.tables.text import Grid

STAGE = "tables"
MAX_COLUMNS = 10_000
MAX_CELLS = 50_000_000

_STATISTIC = re.compile(
    r"(grand |sub)?(totals?|sum|mean|average|avg|median|min(imum)?|max(imum)?|count|st\.? ?dev)"
    r"[.:]?",
    re.IGNORECASE,
)


@dataclass
class Body:
    """A table's parts, as rows of cells."""

    header: Row
    units: Row
    titles: list[str]
    stacked: list[Row]
    """Every row of the header, from the top."""
    rows: list[Row] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    notes: Notes = field(default_factory=Notes)


def find_body(grid: Grid, file: Path) -> Body:
    """The table in a grid. Rows that do not fit the header are refused."""
    if not grid.rows:
        raise PetroError("The table is empty.", "Check that it was saved whole.", file)
    width = max(map(len, grid.rows))
    if width > MAX_COLUMNS or width * len(grid.rows) > MAX_CELLS:
        cause = f"The table is beyond the limit of {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells."
        raise PetroError(cause, "Save only the rows and columns that are needed.", file)
    layout = find_layout(grid.rows)
    if layout is None:
        is_markup = grid.rows[0][0].lower().startswith(("<!doctype", "<html", "<?xml"))
        cause = "This is HTML or XML." if is_markup else "The table has no rows of numbers."
        raise PetroError(cause, "Give a CSV, text or Excel table with its data.", file)
    above = grid.rows[: layout.first_data if layout.header is None else layout.header]
    body = Body(
        _header(grid, layout),
        [] if layout.units is None else grid.rows[layout.units],
        grid.comments + [" ".join(filter(None, row)) for row in above],
        [grid.rows[at] for at in layout.stacked],
    )
    _take_rows(grid, layout, body, file)
    _check_widths(grid, body, file)
    if sum(len(row) >= len(body.header) and is_value(row[-1]) for row in above) > 2:
        body.notes.warn(
            STAGE,
            f"{file.name}: the numbers above line {grid.lines[len(above)]} are not read, "
            "as that line is taken for the header.",
        )
    return body


def _header(grid: Grid, layout: Layout) -> Row:
    if layout.header is not None:
        return grid.rows[layout.header]
    width = max(map(len, grid.rows[layout.first_data :]))
    fitting = (row for row in grid.hidden_headers if len(row) == width > 1)
    return next((row for row in fitting if not any(map(is_value, row))), [])


def _take_rows(grid: Grid, layout: Layout, body: Body, file: Path) -> None:
    """Keep the data. Only rows that start with other than a digit need a closer look."""
    starts_with_value = layout.value_columns[0] == 0
    remarks = []
    for row, line in zip(
        grid.rows[layout.first_data :], grid.lines[layout.first_data :], strict=True
    ):
        if not row[0][:1].isdigit():
            first = next(filter(None, row))
            commented = starts_with_value and first[0] == "#" and not is_missing(first)
            if commented or row == body.header or row in body.stacked:
                continue
            if _STATISTIC.fullmatch(first) or (len(row) == 1 and not is_value(first)):
                remarks.append((line, first))
                continue
        body.rows.append(row)
        body.lines.append(line)
    if not body.rows:
        raise PetroError("The table has no rows of numbers.", "Check that it is whole.", file)
    if remarks:
        line, text = remarks[0]
        more = f", like {len(remarks) - 1} more" if len(remarks) > 1 else ""
        say = body.notes.warn if line < body.lines[-1] else body.notes.inform
        say(STAGE, f"{file.name}, line {line}: {text[:40]!r} is left out as not data{more}.")


def _check_widths(grid: Grid, body: Body, file: Path) -> None:
    """Refuse rows whose cells may have slipped into the wrong columns."""
    if grid.sheet:
        return
    if grid.separator == " ":
        # Between spaces an empty cell leaves no trace, so a short row is as bad as a long one.
        expected = len(body.header) or len(body.rows[0])
        uneven = (at for at, row in enumerate(body.rows) if len(row) != expected)
        remedy = "Separate the columns with tabs or commas, or fill each empty cell with n/a."
    else:
        expected = len(body.header) or MAX_COLUMNS
        uneven = (at for at, row in enumerate(body.rows) if len(row) > expected)
        remedy = "Name every column, and quote any name or number that holds the separator."
    if (at := next(uneven, None)) is not None:
        cause = f"This row has {len(body.rows[at])} cells where the table has {expected} columns."
        raise PetroError(cause, remedy, file, body.lines[at])
