"""What the readers of tops, core, surveys and checkshots share: columns by role, and depths."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

import numpy as np

from petro.core.arrays import Array, Mask
from petro.core.errors import PetroError
from petro.core.notes import Notes
from petro.core.units import METRES_PER
from petro.core.well import Well
from petro.io.tables.body import STAGE
from petro.io.tables.headings import FEET, METRES, spelling, words
from petro.io.tables.numbers import is_missing
from petro.io.tables.table import Alias, Table, read_sheets
from petro.io.tables.wells import (
    WELL_COLUMN,
    WellNotInTableError,
    names_of,
    rows_of_well,
    same_well,
)
from petro.io.text import digest_of

Roles = Mapping[str, Sequence[Alias]]

# What may follow the name of a depth: its kind, its unit and its datum, as in "Top mMD RKB".
DEPTH_TAIL = r"(depth)?(in)?(m|ft|f|feet|meters|metres)?(md)?(b?r?kb|b?rt|df)?(m|ft)?"
MEASURED_DEPTH = (
    re.compile(rf"(md|measured|meas|alonghole|ahd|mdepth){DEPTH_TAIL}|depthmd{DEPTH_TAIL}"),
    re.compile(rf"(depth|dept|dep|melyseg|глубина|tiefe|teufe|dybde|profondeur){DEPTH_TAIL}"),
)

_VERTICAL = re.compile(r"tvd|vertical|subsea|elev|sstvd|msl|depthss|twt|owt")
_UNIT_WORDS: dict[str, re.Pattern[str]] = {
    unit: re.compile(rf"({pattern})(md|tvd\w*|b?r?kb|b?rt|ss|msl)?|(md|tvd(ss)?|depth)({pattern})")
    for unit, pattern in (("m", METRES), ("ft", f"{FEET}|usft|ftus"))
}
_TITLE_UNIT = re.compile(
    rf"\b(?:depths?|units?|md)\b[^\d,;]{{0,24}}?\b({METRES}|ft|feet)\b(?!/)", re.IGNORECASE
)
_OF_MAP = re.compile(r"\b(x and y|xy|coordinates?|easting|northing)\b", re.IGNORECASE)
_SAYS_VERTICAL = re.compile(r"tvd|sub-?sea|vertical depth", re.IGNORECASE)
_SAYS_MEASURED = re.compile(r"md|measured", re.IGNORECASE)
_OTHER_LENGTHS = {"cm": 0.01, "km": 1000.0, "mm": 0.001}
_DEEPEST = 15_000.0


@dataclass
class WellTable:
    """One well's rows of a table of some ``kind``, which is its key under input.columns."""

    kind: str
    table: Table
    well: Well
    notes: Notes
    roles: Roles
    named: Mapping[str, str]
    used: dict[str, int] = field(default_factory=dict)

    def candidates(self, role: str) -> list[int]:
        """The filled columns that may play a role, the best first; the recipe's if it has one."""
        if role in self.named:
            return [self.table.named(self.named[role])] if self.named[role] else []
        taken = {self.table.named(name) for key, name in self._named_columns() if key != role}
        found = self.table.matches(*self.roles[role])
        return [at for at in found if at not in taken and any(self.table.cells[at])]

    def column(
        self, role: str, *, measured: bool = False, among: list[int] | None = None
    ) -> int | None:
        """The column for a role. A ``measured`` depth is none that is called vertical."""
        found = self.candidates(role)
        if role not in self.named:
            found = [at for at in found if among is None or at in among]
            found = [at for at in found if not (measured and self.is_vertical(at))]
        if not found:
            return None
        self._warn_of_twin(role, found)
        self.used[role] = found[0]
        return found[0]

    def is_vertical(self, column: int) -> bool:
        return _VERTICAL.search(spelling(self.heading(column))) is not None

    def doubt_if_vertical(self, column: int) -> None:
        """Warn if only the title tells the kind of a depth that is taken as measured."""
        said = " ".join([*self.table.titles, self.heading(column)])
        if _SAYS_VERTICAL.search(said) and not _SAYS_MEASURED.search(said):
            self.warn(
                f"the title speaks of vertical depths, but {self.table.label(column)} is taken "
                "for measured depth."
            )

    def well_filled(self, role: str) -> list[int]:
        """The candidates that hold at least half as many values as the fullest of them."""
        counts = {
            at: sum(not is_missing(cell) for cell in self.table.cells[at])
            for at in self.candidates(role)
            if role in self.named or not self.is_vertical(at)
        }
        return [at for at, count in counts.items() if 2 * count >= max(counts.values())]

    def heading(self, column: int) -> str:
        """All that the table says above a column."""
        table = self.table
        stacked = table.stacked[column : column + 1]
        return " ".join([table.headings[column], *stacked, table.units[column]])

    def missing(self, what: str, role: str) -> PetroError:
        """The error for a column that was not found."""
        return self.table.error(
            f"No column of {what} was found. {self.table.describe_columns()}",
            f'Name it, by heading or by position: --set input.columns.{self.kind}.{role}="…".',
        )

    def metres(self, column: int, values: Array | None = None) -> Array:
        """A column of depths, or ``values`` in its unit, in metres."""
        values = self.table.numbers(column) if values is None else values
        with np.errstate(over="ignore"):
            metres = values * self._metres_per_unit(column)
        self.refuse(np.abs(metres) > _DEEPEST, column, "is deeper than any well")
        return metres

    def refuse(self, wrong: Mask, column: int, why: str, remedy: str = "") -> None:
        """Raise an error for the first of the ``wrong`` rows, if there is one."""
        if wrong.any():
            row = int(wrong.argmax())
            cause = f"{self.table.cells[column][row]!r} under {self.table.label(column)} {why}."
            raise self.table.error(cause, remedy or "Check the value and its unit.", row)

    def leave_out(self, rows: Mask, why: str) -> None:
        """Warn of rows that cannot be used."""
        if rows.any():
            more = f", like {rows.sum() - 1} more" if rows.sum() > 1 else ""
            self.notes.warn(STAGE, f"{self.table.place(int(rows.argmax()))}: {why}{more}.")

    def warn(self, text: str) -> None:
        self.notes.warn(STAGE, f"{self.table.file.name}: {text}")

    def inform(self, text: str) -> None:
        self.notes.inform(STAGE, f"{self.table.file.name}: {text}")

    def report(self, what: str, depth: Array) -> None:
        """Say what was read from which columns."""
        columns = ", ".join(
            f"{role.replace('_', ' ')} from {self.table.label(column)}"
            for role, column in self.used.items()
        )
        interval = self.well.describe_interval(depth.min(), depth.max())
        self.inform(f"{len(depth)} {what} at {interval}; {columns}.")

    def _named_columns(self) -> list[tuple[str, str]]:
        return [(role, name) for role, name in self.named.items() if name and role in self.roles]

    def _warn_of_twin(self, role: str, found: list[int]) -> None:
        first = found[0]
        if any(
            self.heading(at) == self.heading(first)
            and self.table.cells[at] != self.table.cells[first]
            for at in found[1:]
        ):
            self.warn(
                f"several columns are headed {self.table.label(first)}, and the first is used. "
                f"Choose by position with input.columns.{self.kind}.{role}."
            )

    def _metres_per_unit(self, column: int) -> float:
        """By the column's own unit, else by one that the table names, else by the log's."""
        table = self.table
        if table.units[column].lower() in _OTHER_LENGTHS:
            return _OTHER_LENGTHS[table.units[column].lower()]
        own = {"ft"} if table.units[column] == "'" else _depth_units(self.heading(column))
        in_cells = {
            cell
            for at in table.matches("depth unit", "depth units", "uom", "units", "unit")
            for cell in table.cells[at]
        }
        titles = [line for line in table.titles if not _OF_MAP.search(line)]
        sources = [
            own,
            _depth_units(" ".join(in_cells)) if all(map(_depth_units, in_cells - {""})) else set(),
            _depth_units(" ".join(self.heading(at) for at in self._depth_columns())),
            _depth_units(" ".join(_TITLE_UNIT.findall("\n".join(titles)))),
        ]
        units = next(filter(None, sources), {self.well.depth_unit})
        if len(units) > 1:
            raise table.error(
                f"The depths under {table.label(column)} may be in metres or in feet.",
                "Give them in one unit, and put it in the heading, as in 'Depth (m)'.",
            )
        return METRES_PER["ft" if "ft" in units else "m"]

    def _depth_columns(self) -> list[int]:
        depths = ("depth", "top", "base", "md", "tvd", "tvdss")
        return [column for role, column in self.used.items() if role in depths]


def open_well_table(
    kind: str,
    roles: Roles,
    path: str | os.PathLike[str],
    well: Well,
    notes: Notes,
    columns: Mapping[str, str] | None,
    encoding: str | None,
) -> WellTable:
    """Read a table, and choose the sheet and the rows that belong to the well."""
    named = dict(columns or {})
    known = [*roles, "well", "well_name", "sheet"]
    if unknown := [role for role in named if role not in known]:
        raise PetroError(
            f"input.columns.{kind} has no key {unknown[0]!r}.", f"Choose from: {', '.join(known)}."
        )
    names = [named["well_name"]] if named.get("well_name") else names_of(well)
    sheets, remarks = _sheets(Path(path), digest_of(Path(path)), encoding)
    table = _choose_sheet(sheets, kind, roles, names, named)
    notes.extend(note for note in [*remarks, *table.notes] if note not in notes)
    well_columns = table.matches(WELL_COLUMN)
    if "well" in named:
        well_columns = [table.named(named["well"])] if named["well"] else []
    remedy = f'If it is one of those, say which: --set input.columns.{kind}.well_name="…".'
    table = rows_of_well(table, well_columns, names, remedy)
    return WellTable(kind, table, well, notes, roles, named)


@lru_cache(maxsize=4)
def _sheets(path: Path, digest: str, encoding: str | None) -> tuple[list[Table], Notes]:
    """Kept while the file is unchanged, since every well of a field reads the same tables."""
    notes = Notes()
    return read_sheets(path, encoding, notes), notes


def _choose_sheet(
    tables: list[Table], kind: str, roles: Roles, names: list[str], named: Mapping[str, str]
) -> Table:
    sheets = {table.sheet: table for table in tables}
    listing = ", ".join(map(repr, sheets))
    if named.get("sheet") and tables[0].sheet:
        if named["sheet"] not in sheets:
            raise tables[0].error(f"No sheet {named['sheet']!r} holds a table.", f"Try {listing}.")
        return sheets[named["sheet"]]
    own = same_well(names, sheets)
    ranks = {
        sheet: (
            sheet in own,
            spelling(sheet).rstrip("s").endswith(kind.rstrip("s")),
            sum(table.find(*aliases) is not None for aliases in roles.values()),
        )
        for sheet, table in sheets.items()
    }
    best = [sheet for sheet, rank in ranks.items() if rank == max(ranks.values())]
    # Sheets alike but for their names are those of several wells, even if one has more columns.
    rivals = [sheet for sheet, rank in ranks.items() if rank[:2] == ranks[best[0]][:2]]
    rivals = [sheet for sheet in rivals if ranks[sheet][2] >= min(2, ranks[best[0]][2])]
    if len(rivals) > 1:
        raise WellNotInTableError(
            f"Several sheets may hold the {kind}, and none is named after the well: {listing}.",
            f'Say which: --set input.columns.{kind}.sheet="…".',
            tables[0].file,
        )
    return sheets[best[0]]


def _depth_units(text: str) -> set[str]:
    found = words(text)
    return {unit for unit, pattern in _UNIT_WORDS.items() if any(map(pattern.fullmatch, found))}
