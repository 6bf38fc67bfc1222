"""One well's rows of a table: its sheet, its rows, and the unit of its depths."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

import numpy as np

from petro.base.arrays import Array
from petro.base.errors import PetroError
from petro.base.notes import Notes
from petro.base.units import METRES_PER
from petro.base.well import Well, names_of
from petro.io.nulls import some_of
from petro.io.remedies import set_option
from petro.io.tables.columns import Column, Columns
from petro.io.tables.headings import PLANNED, spelling
from petro.io.tables.las_tables import read_any_sheets
from petro.io.tables.matching import datum_in
from petro.io.tables.planned import without_planned_rows
from petro.io.tables.table import Table
from petro.io.tables.wells import (
    PLACE_COLUMN,
    WellNotInTableError,
    block_of_well,
    other_well_in_titles,
    rows_of_well,
    same_well,
    well_columns_of,
)
from petro.io.text import digest_of
from petro.io.units import Unit, find_unit
from petro.io.wording import Datum, phrase

_LENGTH = r"m|met(?:er|re|ro)s?|м|метр(?:ы|ах|ов)?|米|(?:us)?ft|feet|foot|pies|pés|фут\w*|英尺"
_TITLE_UNIT = re.compile(
    r"(?:\b(?:depths?|(?:dep(?:th)?|len(?:gth)?|md|z)?(?:units?|uom)|md|lengths?|profundidade?s?"
    r"|глубин\w*|единиц\w*|(?:深度)?单位)\b(?: ?\([^()\d]{0,24}\))?[^\d,;\n]{0,32}?"
    r"|\b(?:survey|tops|measured|values|all)(?: are| given| data)* (?:in |\())"
    rf"\b({_LENGTH})\b(?!/)|(?:units?|uom)\W{{1,9}}(f)\W*$",
    re.IGNORECASE | re.MULTILINE,
)
_IN_FIELD_UNITS = re.compile(
    r"(?i)\bunits?( system)?\W+(imperial|english|(oil ?)?field|us)\b|(imperial|english|field) units"
)
_OF_MAP = re.compile(
    r"\b(x and y|xy|dx,? (and )?dy|coordinates?|easting|northing)\b", re.IGNORECASE
)
_SAYS_VERTICAL = re.compile(
    r"tvd|sub-?sea|vertical depth|depths?.{0,20}(sea level|msl)", re.IGNORECASE
)
_SAYS_MEASURED = re.compile(r"md|measured(?! (from|below))", re.IGNORECASE)


@dataclass
class WellTable(Columns):
    """The columns of one well's rows. Depths that state no unit are in that of the logs."""

    well: Well = field(kw_only=True)

    def assumed_units(self, role: str) -> list[Unit]:
        if self.roles[role].quantity != "length":
            return super().assumed_units(role)
        return [Unit(self.well.depth_unit, factor=self.well.metres_per_unit)]

    def stated_unit(self, role: str, at: int) -> Unit | None:
        """For a length: the column's own unit, else one that the table names."""
        own, table = super().stated_unit(role, at), self.table
        if own or self.roles[role].quantity != "length" or self.fit(role, at).foreign:
            return own
        in_cells = {
            find_unit(cell, "length")
            for column in table.matches("depth unit", "depth units", "uom", "units", "unit")
            for cell in set(table.cells[column]) - {""}
        }
        of_others = {
            Columns.stated_unit(self, other, column)
            for other, column in self.used.items()
            if self.roles[other].datums
        }
        # Of a line about map coordinates, only what follows the word "depth" counts.
        titles = "\n".join(
            "".join(line.lower().partition("depth")[1:]) if _OF_MAP.search(line) else line
            for line in (title.replace("_", " ") for title in table.titles)
        )
        in_titles = {find_unit("".join(said), "length") for said in _TITLE_UNIT.findall(titles)}
        in_system = {find_unit("ft", "length")} if _IN_FIELD_UNITS.search(titles) else set()
        for units in (set() if None in in_cells else in_cells, of_others, in_titles, in_system):
            if len(units - {None}) > 1:
                raise table.error(
                    f"The depths under {table.label(at)} may be in metres or in feet.",
                    "Give them in one unit, and put it in the heading, as in 'Depth (m)'.",
                )
            if units - {None}:
                return (units - {None}).pop()
        return None

    def metres_per_unit(self, role: str) -> float:
        return self.unit(role, np.empty(0)).factor

    def measured_depths(self, role: str, numbers: Array | None = None) -> Array:
        """A column of measured depths in metres, from the datum of the logs."""
        depth, label = self.values(role, numbers), self.table.label(self.used[role])
        said = " ".join([*self.table.titles, self.table.all_above(self.used[role])])
        if _SAYS_VERTICAL.search(said) and not _SAYS_MEASURED.search(said):
            self.warn(
                f"the title speaks of vertical depths, but {label} is taken for measured depth."
            )
        if datum_in(self.table, self.used[role]) is not Datum.GROUND or self.well.depth_from_ground:
            return depth
        rig, ground = self.well.facts.reference_elevation, self.well.facts.ground_elevation
        if rig is None or ground is None:
            self.warn(f"{label} is {Datum.GROUND}, and the logs are taken to be so too.")
            return depth
        self.warn(
            f"{label} is {Datum.GROUND}. By the header of the logs, their depths start "
            f"{self.well.describe_depth(rig - ground)} above that, which was added."
        )
        return depth + (rig - ground)

    @property
    def other_unit(self) -> tuple[str, float]:
        """The name of the depth unit that is not the log's, and its length in the log's."""
        name, metres = ("feet", METRES_PER["ft"]) if self.well.depth_unit == "m" else ("metres", 1)
        return name, metres / self.well.metres_per_unit

    def fit_to_logs(self, role: str, depth: Array) -> float:
        """The factor for depths: 1, unless they state no unit and miss the logs as they are.

        Depths that fit the logs much better in the other unit are warned of.
        """
        stated, depth = self.stated_unit(role, self.used[role]), depth[np.isfinite(depth)]
        if not len(depth) or (stated and stated.name not in METRES_PER):
            return 1.0
        is_metric = self.metres_per_unit(role) == 1
        unit, name = ("m", "feet") if is_metric else ("ft", "metres")
        factor = METRES_PER["ft"] if is_metric else 1 / METRES_PER["ft"]
        first, last = self.well.depth[[0, -1]]
        own, other = (np.mean((d >= first) & (d <= last)) for d in (depth, depth * factor))
        # Most tops of a well may lie above its logs, but not far below them.
        ends_with_logs = own == 0 and other > 0 and depth.max() * factor < 1.2 * last < depth.max()
        if not ends_with_logs and (own >= 0.5 or other < max(2 * own, 0.5) or (stated and own)):
            return 1.0
        is_sure = not stated and own == 0 and other > 0.8 and len(depth) > 1
        said = "are read in their stated unit," if stated else "state no unit, and are read in"
        self.warn(
            f"the depths {said} {name if is_sure else unit}. In {name} {other:.0%} of them lie "
            f"within the logs, and in {unit} {own:.0%}. Put the true unit in the heading, as in "
            "'Depth (ft)'."
        )
        return factor if is_sure else 1.0

    def rows_choice(self, at: int, label: str) -> str:
        """The options that keep the rows with a label in a column."""
        return f"{self.choice('well', at)} {set_option(f'{self.key}.well_name', label)}"

    def report(self, what: str, depth: Array, *wanted: str) -> None:
        """Say what was read from which columns, and what was not. See ``tell_of_unused``."""
        interval = self.well.describe_interval(depth.min(), depth.max())
        self.inform(f"{len(depth)} {what} at {interval}; {self.describe_used()}.")
        self.tell_of_unused(*wanted)


def well_table(
    kind: str,
    roles: Mapping[str, Column],
    table: Table,
    well: Well,
    notes: Notes,
    named: Mapping[str, str] | None = None,
) -> WellTable:
    """A table that holds the rows of this well alone. ``kind`` is its key under input.columns."""
    return WellTable(table, roles, notes, f"input.columns.{kind}", named or {}, well=well)


def open_well_table(
    kind: str,
    roles: Mapping[str, Column],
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
    sheets, remarks = _sheets(Path(path), digest_of(Path(path)), encoding, kind)
    table = _choose_sheet(sheets, kind, roles, names, named)
    notes.extend(note for note in [*remarks, *table.notes] if note not in notes)
    well_columns = well_columns_of(table, names, roles["name"].names if "name" in roles else ())
    if "well" in named:
        well_columns = [table.named(named["well"])] if named["well"] else []
    key, all_rows = f"input.columns.{kind}.well_name", len(table)
    table = block_of_well(rows_of_well(table, well_columns, names, key), names, key)
    source = well_table(kind, roles, table, well, notes, named)
    if len(table) < all_rows:
        source.inform(
            f"{all_rows - len(table)} of {all_rows} rows are of other wells, and are left out."
        )
    if not well_columns and (other := other_well_in_titles(table, names)):
        source.warn(f"the table is of the well {other}, not {well.name}, but is used.")
    if not well_columns and "well" not in named:
        _doubt_places(source)
    source.table = without_planned_rows(table, notes)
    return source


def _doubt_places(source: WellTable) -> None:
    table = source.table
    for at in table.matches(PLACE_COLUMN):
        if len(places := list(dict.fromkeys(filter(None, table.cells[at])))) > 1:
            source.warn(
                f"all rows are used, but {table.label(at)} names {some_of(places, 4)}. If these "
                f"are wells, choose one: {source.rows_choice(at, places[0])}"
            )


@lru_cache(maxsize=8)
def _sheets(path: Path, digest: str, encoding: str | None, kind: str) -> tuple[list[Table], Notes]:
    """Kept while the file is unchanged, since every well of a field reads the same tables."""
    notes = Notes()
    return read_any_sheets(path, encoding, notes, kind), notes


def _choose_sheet(
    tables: list[Table],
    kind: str,
    roles: Mapping[str, Column],
    names: list[str],
    named: Mapping[str, str],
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
            not PLANNED.search(phrase(sheet)),
            spelling(sheet).rstrip("s").endswith(kind.rstrip("s")),
            sum(bool(Columns(table, roles, Notes()).candidates(role)) for role in roles)
            if len(tables) > 1
            else 0,
        )
        for sheet, table in sheets.items()
    }
    best = [sheet for sheet, rank in ranks.items() if rank == max(ranks.values())]
    # Sheets alike but for their names are those of several wells, even if one has more columns.
    rivals = [sheet for sheet, rank in ranks.items() if rank[:-1] == ranks[best[0]][:-1]]
    rivals = [sheet for sheet in rivals if ranks[sheet][-1] >= min(2, ranks[best[0]][-1])]
    if len(rivals) > 1:
        raise WellNotInTableError(
            f"Several sheets may hold the {kind}, and none is named after the well: {listing}.",
            f"Say which, as in: {set_option(f'input.columns.{kind}.sheet', best[0])}",
            tables[0].file,
        )
    return sheets[best[0]]
