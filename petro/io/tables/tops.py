"""Read formation tops."""

import os
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from petro.base.arrays import Array
from petro.base.errors import WellNotInTableError
from petro.base.notes import Notes
from petro.base.records import Top
from petro.base.well import Well, names_of
from petro.io.nulls import some_of
from petro.io.tables.columns import Column
from petro.io.tables.headings import is_value, spelling
from petro.io.tables.matching import datum_in
from petro.io.tables.table import Table
from petro.io.tables.vocabulary import MEASURED_NAMES, depth_column
from petro.io.tables.well_table import WellTable, open_well_table, well_table
from petro.io.tables.wells import well_columns_of
from petro.io.wording import Datum, edge_of, phrase

_DEPTH_OF = r"((profundidade?|prof)(d[aeo]l?|dela)?|глубина|глуб|depth(to|of)|lsu|formation|zone)?"
_ROLES = {
    "name": Column(
        "formation names",
        (
            r"(formation|fm|form|surface|horizon|marker|pick|zone)(top)?s?(name)?",
            r"(litho)?strat(igraphic|igraphy)?(unit)?(name)?|(top|unit|lsu|layer)n(ame)?",
            r"name|tops?|welltops?|unit|layer|member|group|interval|formacio",
            r"formacao|formacion|unidade?|nome|nombre|horizonte|zona|capa|camada"
            r"|(название|имя|индекс)?(пласта?|горизонта?|свит[аы]|ярус|стратиграфия|название)"
            r"|(层位|地层|层|层组|分层|小层|组)(名|名称)?",
        ),
    ),
    "top": depth_column(
        "the measured depths of tops",
        rf"{_DEPTH_OF}(topt?|from|start|topo|tope|techo|cima|toit|von|oberkante|bovenkant|de|desde|кровл[яи]|от"
        r"|顶[深界部]?(深|深度)?)",
        *MEASURED_NAMES,
        r"(pick|marker|actual|final|drill(ed|ers?)?|e?log(gers?)?|wireline|sample|hole|entry|form|fm)(top)?",
    ),
    "base": depth_column(
        "bases",
        rf"{_DEPTH_OF}(base|bottom|bot|btm|to|end|topb|fundo|fondo|piso|muro?|bis|downto|onderkant|ate|hasta"
        r"|подошв[аы]|до|底[深界部]?(深|深度)?)",
    ),
    "thickness": depth_column(
        "thicknesses",
        r"(gross|zone|unit|formation|interval|drilled|apparent)?(thick(ness)?|thk|thkns|length)|gross"
        r"|espes(or|sura)|epaisseur|machtigkeit|dikte|tykkelse|spessore|мощность|толщина|[层视]?厚度?",
        datums=(Datum.RIG,),
        unless=r"\b(true|tst|tvt|net|strat\w*)\b",
    ),
}
_NO_DEPTH = re.compile(
    r".*(thick|isopach|isochor|espes|epaiss|machtig|мощност|толщин|厚).*|age(ma)?|x|y|kb|td"
)
_ROUNDING = 0.5
_SAYS_BASE = re.compile(r"\b(bases?|bottoms?|lower|basis|unterkante|talp|feku)\b|подошв|нижн|底")
_SAYS_TOP = re.compile(r"\b(tops?|topo|tope)\b|кровл|顶")


def read_tops(
    path: str | os.PathLike[str],
    well: Well,
    notes: Notes,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> list[Top]:
    """The well's tops by depth, in metres. Names may repeat, and tops may share a depth.

    The rows "X Top" and "X Base" become one top named X, with a base. Where a table gives only
    bases, each unit starts at the base of the one above.
    """
    return _tops(open_well_table("tops", _ROLES, path, well, notes, columns, encoding))


def tops_from(table: Table, well: Well, notes: Notes) -> list[Top]:
    """The tops in a table that a log file holds."""
    return _tops(well_table("tops", _ROLES, table, well, notes))


def _tops(source: WellTable) -> list[Top]:
    _find_columns(source)
    names = [_tidy(name) for name in source.text("name")]
    _doubt_repeated_sets(source, names)
    depth, base = _edges(source)
    source.leave_out(
        np.isfinite(depth) & (np.array(names) == ""), "a top without a name is left out"
    )
    source.leave_out(np.isnan(depth), "a top without a depth is left out")
    tops = [
        Top(name, top, bottom if bottom > top else None)
        for name, top, bottom in zip(names, depth.tolist(), base.tolist(), strict=True)
        if name and np.isfinite(top)
    ]
    if not tops:
        raise WellNotInTableError(
            "No top of this well has both a name and a depth.", "Fill them in.", source.table.file
        )
    if tops[0].depth > tops[-1].depth:  # Listed from the bottom up: mind the order of ties.
        tops.reverse()
    tops = sorted(dict.fromkeys(tops), key=lambda top: top.depth)
    only_rows_of_bases = len(tops) > 1 and all(edge_of(top.name)[1] != "top" for top in tops)
    if only_rows_of_bases or not source.used.keys() & {"top", "thickness"}:
        tops = _from_bases(source, tops)
    tops = _pair_edges(tops)
    source.report("tops", np.array([top.depth for top in tops]))
    if source.used.keys() & {"top", "base", "thickness"} == {"top"}:
        _doubt_bases(source)
    return tops


def _edges(source: WellTable) -> tuple[Array, Array]:
    """Each row's top and base in metres. In a table of bases alone, both are the base."""
    role = "top" if "top" in source.used else "base"
    depth, thickness = source.measured_depths(role), source.values("thickness")
    if role == "base":
        top, base = depth - np.nan_to_num(thickness), depth
    elif "base" in source.used:
        top, base = depth, source.measured_depths("base")
        source.refuse(base < top, source.used["base"], "is above its top")
    else:
        top, base = depth, depth + thickness
        # A thickness that was rounded must not leave a sliver above the next top.
        below = _next_tops(top)
        is_next = np.abs(below - base) <= _ROUNDING * source.metres_per_unit(role)
        base = np.where(is_next, below, base)
    factor = source.fit_to_logs(role, depth)
    return top * factor, base * factor


def _next_tops(top: Array) -> Array:
    return np.append(np.sort(top), np.nan)[np.searchsorted(np.sort(top), top, "right")]


def _from_bases(source: WellTable, bases: list[Top]) -> list[Top]:
    """Units that are known by their bases. The first has no top, and starts with the logs."""
    start = float(source.well.depth[0])
    tops = [start if start < bases[0].depth else 0.0, *(base.depth for base in bases[:-1])]
    names = [edge_of(base.name)[0] for base in bases]
    source.warn(
        "the table gives only bases. Each unit is taken to start at the base of the one above, "
        f"and {names[0]} above the logs."
    )
    return [
        Top(name, top, base.depth)
        for name, top, base in zip(names, tops, bases, strict=True)
        if top < base.depth
    ]


def _doubt_bases(source: WellTable) -> None:
    """Warn of an unknown column that may end the units above the next top."""
    top, peek = source.table.peek(source.used["top"]), source.table.peek
    room = _next_tops(top) - top

    def leaves_gaps(length: Array) -> bool:
        fits = not ((length < 0) | (length > room + _ROUNDING)).any()
        return fits and bool(((length > 0) & (length < room - _ROUNDING)).any())

    # Not a column that counts the rows, or holds one value.
    unknown = [at for at in source.unused() if set(np.diff(peek(at))) - {0, 1}]
    source.tell_of_unused("base", among=[at for at in unknown if leaves_gaps(peek(at) - top)])
    source.tell_of_unused("thickness", among=[at for at in unknown if leaves_gaps(peek(at))])


def _find_columns(source: WellTable) -> None:
    table = source.table
    wells = well_columns_of(table, names_of(source.well), _ROLES["name"].names)
    numeric = [at for at in table.numeric_columns if at not in wells]
    texts = [at for at, cells in enumerate(table.cells) if any(cells) and at not in numeric + wells]
    bases = [at for at in numeric if _is_base(source, at)]
    # "Top" heads names in one table and depths in another: the cells tell which.
    if source.find("top", set(numeric) - set(bases)) is None and len(texts) > 1:
        # Most of the tops may be "absent" or "eroded".
        source.find("top", [at for at in texts if any(map(is_value, table.cells[at]))])
    texts = [at for at in texts if at != source.used.get("top")]
    source.find("base", numeric)
    if source.find("name", texts) is None and source.find("name", numeric) is None:
        if len(texts) != 1:
            raise source.missing("name")
        source.used["name"] = texts[0]
    taken = (*source.used.values(), *table.matches(_NO_DEPTH))
    free = [
        at
        for at in numeric
        if at not in taken and datum_in(source.table, at) in _ROLES["top"].datums
    ]
    if "base" not in {*source.used, *source.named} and (said := set(free) & set(bases)):
        source.used["base"] = min(said)  # As in "Depth (base)".
    if not source.used.keys() >= {"top", "base"}:
        source.find("thickness", numeric)
    if "top" not in source.used:
        _top_by_position(source, [at for at in free if at not in source.used.values()])


def _top_by_position(source: WellTable, free: list[int]) -> None:
    """Where no heading names the top."""
    table = source.table
    if len(free) == 2 and not table.has_header:
        source.warn("there is no header, and the two numbers are taken for top and base.")
        source.used |= {"top": free[0], "base": free[1]}
    elif len(free) == 1 and "top" not in source.named:
        source.used["top"] = free[0]
        if table.has_header:
            source.warn(f"{table.label(free[0])} is taken for the measured depth of each top.")
    elif "base" not in source.used or (free and "base" not in source.named):
        raise source.missing("top")


def _is_base(source: WellTable, column: int) -> bool:
    said = phrase(source.table.all_above(column))
    return bool(_SAYS_BASE.search(said)) and not _SAYS_TOP.search(said)


def _doubt_repeated_sets(source: WellTable, names: list[str]) -> None:
    """Warn if a column parts the rows into sets of the same tops, as of wells or interpreters."""
    table = source.table
    repeats = len(names) - len(set(names))
    for at, labels in enumerate(table.cells if repeats > 1 else []):
        sets = list(dict.fromkeys(labels))
        is_once_each = len(set(zip(labels, names, strict=True))) == len(names)
        is_edge = _SAYS_BASE.search(" ".join(sets).lower())
        if (
            at not in source.used.values()
            and is_once_each
            and 2 * len(sets) <= len(names)
            and not is_edge
        ):
            source.warn(
                f"the same tops are listed for each of {some_of(sets, 4)} under {table.label(at)}, "
                f"and all are used. To choose one: {source.rows_choice(at, sets[0])}"
            )
            return


def _tidy(name: str) -> str:
    """One line of printable text, with accents in their composed form."""
    text = re.sub(r"\x1b\[[\d;]*m", "", unicodedata.normalize("NFC", name))
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).split())


def _pair_edges(rows: list[Top]) -> list[Top]:
    """Close each top with its base row. A base without a top stays, as a surface of that name."""
    tops: list[Top] = []
    latest: dict[str, int] = {}
    for row in rows:
        name, edge = edge_of(row.name)
        if edge == "top":
            latest[spelling(name)] = len(tops)
            tops.append(replace(row, name=name))
        elif (at := latest.pop(spelling(name), None)) is not None:
            tops[at] = replace(tops[at], base=row.depth)
        else:
            tops.append(row)
    return tops
