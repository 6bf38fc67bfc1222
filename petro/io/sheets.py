"""Write tables as CSV and as workbooks. Text stays text: it can never act as a formula."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from petro.base.errors import PetroError

Columns: TypeAlias = Mapping[str, Sequence[Any] | NDArray[Any]]

_SHEET_ROWS = 1_048_576
_SHEET_NAME_LENGTH = 31
_NUMBER_FORMAT = "%.12g"


def as_rows(columns: Columns) -> list[dict[str, Any]]:
    """One mapping for each row of columns of equal length."""
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


@lru_cache(maxsize=1024)
def csv_text(text: str) -> str:
    """One CSV cell. A spreadsheet would run text that starts like a formula, so it gets a ``'``."""
    text = text.replace("\0", "")
    if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', text) else text


def write_table(path: Path, columns: Columns) -> None:
    """Write columns of equal length as UTF-8 CSV. None and NaN become empty cells."""
    rows = [tuple(map(csv_text, columns)), *zip(*map(_csv_cells, columns.values()), strict=True)]
    text = "".join(",".join(row) + "\n" for row in rows)
    path.write_bytes(marked_text(text))


def marked_text(text: str, more: Iterable[str] = ()) -> bytes:
    """The start of a file as UTF-8, with a byte-order mark unless it and ``more`` are ASCII.

    Without the mark, Excel and LAS readers take UTF-8 for a legacy code page.
    """
    is_ascii = text.isascii() and all(word.isascii() for word in more)
    return text.encode("ascii" if is_ascii else "utf-8-sig", "replace")


def write_workbook(path: Path, sheets: Mapping[str, Columns]) -> None:
    """Write an .xlsx workbook with one table to a sheet, its heading row frozen."""
    import io
    import tempfile
    from datetime import datetime

    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    content = io.BytesIO()
    with tempfile.TemporaryDirectory(dir=path.parent, ignore_cleanup_errors=True) as scratch:
        book = xlsxwriter.Workbook(content, {"constant_memory": True, "tmpdir": scratch})
        # With a fixed date, the same tables give the same file.
        book.set_properties({"created": datetime(2000, 1, 1)})
        bold = book.add_format({"bold": True})
        for name, columns in sheets.items():
            title = re.sub(r"[\[\]:*?/\\']", "_", name)[:_SHEET_NAME_LENGTH]
            _fill(book.add_worksheet(title), columns, bold)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from error
    path.write_bytes(content.getvalue())


def _fill(sheet: Any, columns: Columns, heading_format: Any) -> None:
    if any(len(column) >= _SHEET_ROWS for column in columns.values()):
        raise PetroError(f"A sheet holds at most {_SHEET_ROWS:,} rows.", "Write CSV or LAS.")
    sheet.freeze_panes(1, 1)
    for position, name in enumerate(columns):
        sheet.set_column(position, position, max(len(name) + 2, 11))
        sheet.write_string(0, position, name, heading_format)
    for row, values in enumerate(zip(*map(_plain, columns.values()), strict=True), start=1):
        for position, value in enumerate(values):
            if isinstance(value, int | float):
                sheet.write_number(row, position, float(value))
            elif value:
                sheet.write_string(row, position, value)


def _plain(column: Sequence[Any] | NDArray[Any]) -> list[float | str]:
    values = column.tolist() if isinstance(column, np.ndarray) else column
    return [_number_or_text(value) for value in values]


def _number_or_text(value: Any) -> float | str:
    if isinstance(value, (float, np.floating)):
        return float(value) if math.isfinite(value) else ""
    if isinstance(value, (int, np.integer, np.bool_)):
        return int(value)
    return "" if value is None else str(value)


def _csv_cells(column: Sequence[Any] | NDArray[Any]) -> list[str]:
    values = column.tolist() if isinstance(column, np.ndarray) else column
    kinds = set(map(type, values))
    if kinds == {str}:
        return list(map(csv_text, values))
    if kinds == {float}:  # The bulk of a long table, spelt in one call.
        text = ",".join([_NUMBER_FORMAT] * len(values)) % tuple(values)
        return text.replace("nan", "").replace("-inf", "").replace("inf", "").split(",")
    return list(map(_csv_cell, values))


def _csv_cell(given: Any) -> str:
    value = _number_or_text(given)
    if isinstance(value, str):
        return csv_text(value)
    return str(value) if isinstance(value, int) else _NUMBER_FORMAT % value
