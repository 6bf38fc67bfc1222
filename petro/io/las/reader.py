"""Read LAS 1.2, 2.0 and 3.0 into raw logs, with an index of depth or of time."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from petro.base.errors import PetroError
from petro.base.notes import Notes
from petro.base.well import HeaderItem
from petro.io.las.data import Block, Declared, read_block
from petro.io.las.header import items_of, numbered_items, warn_of_rival_values, well_items
from petro.io.las.sections import SURVEY_GROUPS, Section, split_sections
from petro.io.las.tokens import find_layout, is_data, to_number
from petro.io.nulls import some_of, without_nulls
from petro.io.raw import RawCurve, RawLog, RawTable, check_curve_count
from petro.io.text import STAGE, read_text
from petro.io.units import is_known_unit

_DISK_BLOCK = 4096
_TABLE_GROUPS = {
    "tops": ("TOPS",),
    "core": ("CORE",),
    "survey": SURVEY_GROUPS,
}
_EXPORT_AGAIN = "Export or download the file again."


def read_las(path: Path, encoding: str | None, notes: Notes, table: str = "") -> list[RawLog]:
    """The logs of a LAS file, as it has them. A file that has the ``table`` needs no curves."""
    return parse_las(read_text(path, encoding, notes), str(path), notes, table)


def parse_las(text: str, file: str, notes: Notes, table: str = "") -> list[RawLog]:
    """The logs in the text of a LAS file, which has LF line ends."""
    sections = split_sections(_before_end_mark(text, notes), file, notes)

    def of_kind(kind: str) -> list[Section]:
        return [part for part in sections if part.kind == kind and part.group == "LOG"]

    _refuse_joined_files([of_kind("version"), of_kind("well"), of_kind("data")], file)
    if not of_kind("data") and not table:
        raise PetroError("The file has no data section (~A).", _EXPORT_AGAIN, file)
    version = items_of(of_kind("version"))
    if "VERS" not in version:
        notes.warn(STAGE, "The file states no LAS version (~V), and was read as LAS 2.0.")
    header = well_items(of_kind("well"), _value(version, "VERS").startswith("1"))
    parameters = items_of(of_kind("parameter"))
    warn_of_rival_values(of_kind("parameter"), notes)
    declared = Declared(
        file,
        names=[],
        separator=_value(version, "DLM"),
        wrapped=_value(version, "WRAP").upper().startswith(("Y", "T")),
        null=to_number(_value(parameters | header, "NULL")),
        stop=to_number(_value(header, "STOP")),
    )
    logs: list[RawLog] = []
    for data in of_kind("data"):
        curves = _curves(data, of_kind("definition"), declared, notes)
        logs.append(RawLog(file, curves, header, parameters))
        check_curve_count(sum(len(log.curves) for log in logs), file)
    logs = logs or [RawLog(file, [], header, parameters)]
    for kind, groups in _TABLE_GROUPS.items():
        if rows := _table([part for part in sections if part.group in groups], declared, notes):
            logs[0].tables[kind] = rows
    if not logs[0].curves and table not in logs[0].tables:
        raise PetroError("The file has no data section (~A).", _EXPORT_AGAIN, file)
    return logs


def _before_end_mark(text: str, notes: Notes) -> str:
    """The text without what was left in the last disk block after the DOS end-of-file mark."""
    end = text.find("\n\x1a", max(len(text) - _DISK_BLOCK, 0))
    if end < 0 or re.search("~[VWCvwc]", text[end:]):
        return text
    notes.warn(STAGE, "Text after the end-of-file mark (Ctrl-Z) was left out.")
    return text[: end + 1]


def _value(items: dict[str, HeaderItem], name: str) -> str:
    return items[name].value if name in items else ""


def _refuse_joined_files(kinds: list[list[Section]], file: str) -> None:
    versions, wells, data = kinds
    again = [part for part in versions[1:] + wells[1:] if data and part.line > data[0].line]
    if again:
        raise PetroError(
            "A second LAS file starts here: more than one was joined into this file.",
            "Split them; --with merges files of the same well.",
            file,
            min(part.line for part in again),
        )


def _definition(data: Section, definitions: list[Section]) -> list[tuple[int, HeaderItem]]:
    # A title may be repeated, each time for the data below it.
    named = [part for part in definitions if part.name == data.definition_name] or definitions
    chosen = [part for part in named if part.line < data.line][-1:] or named
    return list(numbered_items(chosen[0], first_colon=True)) if chosen else []


def _named_in_title(data: Section, notes: Notes) -> list[tuple[int, HeaderItem]]:
    """The curves as ``~A DEPT GR RHOB`` names them, if there is a name for each column."""
    names = data.title.split()[1:]
    if len(names) < 2 or len(names) != data.width:
        return []
    notes.warn(STAGE, "The file declares no curves (~C), so their names are taken from ~A.")
    return [(data.line, HeaderItem(name, "", "", "")) for name in names]


def _curves(
    data: Section, definitions: list[Section], declared: Declared, notes: Notes
) -> list[RawCurve]:
    items = _definition(data, definitions) or _named_in_title(data, notes)
    if not items:
        cause = "The file declares no curves (~C), so its columns have no names."
        raise PetroError(cause, _EXPORT_AGAIN, declared.file, data.line)
    check_curve_count(len(items), declared.file)
    names = [item.mnemonic for _, item in items]
    block = read_block(data, replace(declared, names=names), notes)
    texts = _text_columns(block, names, notes)
    curves = [
        RawCurve(item.mnemonic, _unit(item, notes), item.description, values, texts.get(n), line)
        for n, ((line, item), values) in enumerate(zip(items, block.values.T, strict=True))
    ]
    return without_nulls(curves, declared.null, notes)


def _unit(item: HeaderItem, notes: Notes) -> str:
    """The unit of a curve, where a space has pushed some or all of it into the value field."""
    stray = item.value.split()[:1]
    if not stray or not is_known_unit(item.unit + stray[0]) or stray[0].isdigit():
        return item.unit
    if not item.unit:
        notes.warn(STAGE, f"The unit of {item.mnemonic}, {stray[0]}, was found after a space.")
    return f"{item.unit} {stray[0]}".strip()


def _text_columns(block: Block, names: list[str], notes: Notes) -> dict[int, list[str]]:
    """The cells of columns that are mostly text. Words among numbers are missing values."""
    rows = len(block.values)
    by_column: dict[int, dict[int, str]] = {}
    for place, word in block.words.items():
        row, column = divmod(place, len(names))
        if word and row < rows:
            by_column.setdefault(column, {})[row] = word
    texts, spoiled = {}, []
    for column, words in by_column.items():
        if np.isfinite(block.values[:, column]).sum() <= rows / 20:
            texts[column] = [words.get(row, "") for row in range(rows)]
        else:
            spoiled.append(f"{names[column]} ({next(iter(words.values()))[:20]})")
    if spoiled:
        notes.warn(STAGE, f"Text that is not a number was taken as missing in {some_of(spoiled)}.")
    return texts


def _table(sections: list[Section], declared: Declared, notes: Notes) -> RawTable | None:
    """The rows of all the data sections of a group that share the columns of the first."""
    definitions = [part for part in sections if part.kind == "definition"]
    table = None
    for data in (part for part in sections if part.kind == "data"):
        items = [item for _, item in _definition(data, definitions)]
        names, units = [item.mnemonic for item in items], [item.unit for item in items]
        table = table or RawTable(names, units, [], [])
        lines = data.body.split("\n")
        layout = find_layout(lines, len(names), declared.separator) if names else None
        for number, line in enumerate(lines, start=data.line + 1):
            row = layout.split(line) if layout and is_data(line) else []
            if row and len(row) == len(names) and (names, units) == (table.names, table.units):
                null = declared.null
                table.rows.append(["" if null and to_number(c) == null else c for c in row])
                table.lines.append(number)
            elif row:
                notes.warn(STAGE, f"Rows of ~{data.name} that do not fit its columns were skipped.")
    return table if table and table.rows else None
