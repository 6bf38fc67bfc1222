"""Pick one well's rows, or its sheet, out of a table of several wells."""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np

from petro.base.errors import WellNotInTableError
from petro.io.remedies import set_option
from petro.io.tables.headings import WELL_COLUMN
from petro.io.tables.table import Table, filled_down
from petro.io.wording import words

_WELL_TITLE = re.compile(
    r"well(?:bore)?(?:[ _]?name)? *[:=] *['\"]?(\w[^,;:\t]*?)['\"]?(?: {2}.*|[,;\t].*)?$",
    re.IGNORECASE,
)
_PART_OF_WELL = re.compile(r"(?i)\b(core|run|box|section|page|zone|unit|stage|trip|casing|hole|kb)")
# Headings of a column that may name wells, but need not.
PLACE_COLUMN = re.compile(r"(site|location|lease|prospect)(name|id|code)?")
_FILLERS = ("well", "no", "nr")
_API_DIGITS = range(10, 15)

Identity = tuple[str, ...]


def same_well(names: list[str], candidates: Iterable[str]) -> set[str]:
    """The candidates that spell the first of ``names`` that any of them does.

    ``15/9-19 A``, ``15_9-19A`` and ``NO 15/9-19 A`` are one well; ``15/9-19`` is another.
    """
    known = {candidate: _identity(candidate) for candidate in candidates}
    wanted = [identity for identity in map(_identity, names) if identity]
    for agree in (tuple.__eq__, _differ_by_prefix):
        for identity in wanted:
            found = {name for name, other in known.items() if agree(identity, other)}
            if len({known[name] for name in found}) == 1:
                return found
    return set()


def well_columns_of(table: Table, names: list[str], unit_names: Sequence[str]) -> list[int]:
    """The columns that are headed as wells or, failing that, name this well in some cell.

    A table of tops has ``unit_names``, the headings of a column that names units and not wells.
    """
    if headed := table.matches(WELL_COLUMN):
        return headed
    texts = [at for at in range(len(table.cells)) if at not in table.numeric_columns]
    if unit_names:
        units = [at for at in table.matches(*map(re.compile, unit_names)) if at in texts] or texts[
            -1:
        ]
        texts = [at for at in texts if at not in units[:1]]
    # A well may be named after its target, so a name counts only with a number in it.
    numbered = [name for name in names if re.search(r"\d", name) and not name.isdigit()]
    places = table.matches(PLACE_COLUMN)
    return [
        at for at in texts if same_well(names if at in places else numbered, set(table.cells[at]))
    ]


def other_well_in_titles(table: Table, names: list[str]) -> str | None:
    """The well that a title such as ``WELL NAME: 15/9-19`` names, if it is not this one."""
    stated = list(filter(None, map(_well_in_title, table.titles)))
    return stated[0] if stated and not same_well(names, stated) else None


def _well_in_title(line: str) -> str:
    match = _WELL_TITLE.match(line[:200])
    return match[1].strip() if match else ""


def blocks_of(table: Table, label: Callable[[str], str]) -> list[str]:
    """For each row, the ``label`` of the nearest title or caption above it that has one."""
    below = {text for _, text in table.captions}
    marks = [(0, text) for text in table.titles if text not in below] + table.captions
    marks = [(0, ""), *((line, found) for line, text in marks if (found := label(text)))]
    starts = [line for line, _ in marks]
    return [marks[bisect(starts, line) - 1][1] for line in table.lines]


def block_of_well(table: Table, names: list[str], key: str) -> Table:
    """The well's rows, of a table that has a block for each well under its name."""
    captions = [text for _, text in table.captions]
    is_titled = any(map(_well_in_title, [*table.titles, *captions]))
    is_bare = not is_titled and bool(same_well(names, captions))

    def well_named(text: str) -> str:
        is_name = is_bare and re.search(r"\d", text) and not _PART_OF_WELL.search(text)
        return text if is_name and len(words(text)) < 6 else _well_in_title(text)

    labels = blocks_of(table, well_named) if table.captions else []
    return _rows_labelled(table, [labels] if len(set(labels) - {""}) > 1 else [], names, key)


def rows_of_well(table: Table, columns: list[int], names: list[str], key: str) -> Table:
    """The rows that one of the columns gives to the well. An empty cell repeats the one above."""
    filled = (list(table.cells[at]) for at in columns if any(table.cells[at]))
    labelled = [cells if all(cells) else filled_down(cells) for cells in filled]
    return _rows_labelled(table, labelled, names, key)


def _rows_labelled(table: Table, labelled: list[list[str]], names: list[str], key: str) -> Table:
    for labels in labelled:
        if found := same_well(names, set(labels)):
            return table.select(np.array([label in found for label in labels]))
    if not labelled:
        return table
    wells = list(dict.fromkeys(filter(None, labelled[0])))
    shown = ", ".join(repr(name[:40]) for name in wells[:8]) + (", …" if len(wells) > 8 else "")
    raise WellNotInTableError(
        f"The table has no rows for the well {' or '.join(map(repr, names))}, only for {shown}.",
        f"If it is one of those, say which, as in: {set_option(key, wells[0])}",
        table.file,
    )


@lru_cache(maxsize=2**14)  # Each well of a field looks through the names of all.
def _identity(name: str) -> Identity:
    parts = [word for word in words(name.removesuffix(".0")) if word not in _FILLERS]
    digits = "".join(parts)
    if digits.isdigit() and len(digits) in _API_DIGITS:
        # An API number is the same with or without its dashes and its zero sidetrack code.
        return (digits.ljust(_API_DIGITS[-1], "0"),)
    identity: list[str] = []
    for is_number, group in groupby(parts, str.isdigit):
        run = list(group)
        identity += [part.lstrip("0") for part in run] if is_number else ["".join(run)]
    return tuple(identity)


def _differ_by_prefix(first: Identity, second: Identity) -> bool:
    """Whether one is the other with a field's name before it, as in ``Volve 15/9-19 A``."""
    short, long = sorted((first, second), key=len)
    return len(short) >= 3 and long[1:] == short and long[0].isalpha()
