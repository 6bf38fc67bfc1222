"""Read header lines, ``MNEM.UNIT VALUE : DESCRIPTION``, keeping every value as text."""

import re
from collections.abc import Iterator
from dataclasses import replace

from petro.base.notes import Notes
from petro.base.well import HeaderItem
from petro.io.las.sections import Section
from petro.io.las.tokens import to_number
from petro.io.nulls import some_of
from petro.io.text import STAGE
from petro.io.units import is_known_unit, spelling

INDEX_LINES = ("STRT", "STOP", "STEP", "NULL")
# Lines that have no unit, so that what touches their period is the start of their value.
_TEXT_LINES = ("WELL", "COMP", "FLD", "LOC", "SRVC", "UWI", "CTRY", "VERS", "WRAP", "DLM", "MATR")
_USED_PARAMETERS = ("MATR", "NMAT", "MDEN", "BHT", "BS", "RMF", "RMFS", "RW")
_LONGEST_LINE = 4000
_FORMAT_AND_ASSOCIATION = re.compile(r"\{[^{}]*\}\s*(\|[^{}]*)?$")
_COLON_OUTSIDE_A_TIME = re.compile(r"(?<!\d):|:(?![0-5]\d(?!\d))|(?<=\d{3}):")
_NUMBER = re.compile(r"\s*[-+.]?\d[\d.,/ -]*([^\d\s]{1,6}\s*)?")
_COLUMN_TITLES = re.compile(r"(mnem\w*|name)[\s.]+units?\b", re.IGNORECASE)
_NAME_WITH_PERIODS = re.compile(r"([^:]{1,30}?(?:\.|\.\d+ *|\S +))\.([^\s:.][^\s:]*)")
_BARE_CURVE = re.compile(r"([A-Za-z]\w*)\s+(\S+)(\s{2,}.*)?")
_LABEL = re.compile(
    r"(well|company|field|location|unique well|uwi|service company|log date|date)"
    r"( name| id| identifier)?",
    re.IGNORECASE,
)


def numbered_items(section: Section, first_colon: bool = False) -> Iterator[tuple[int, HeaderItem]]:
    """The items of a section with their line numbers. Comments and rulers are passed over."""
    for number, line in enumerate(section.body.split("\n"), start=section.line + 1):
        line = line[:_LONGEST_LINE].strip()
        if not line or line[0] == "#" or _COLUMN_TITLES.match(line):
            continue
        # Some writers mark a repeated mnemonic with leading periods, as in ``.RILD.OHMM``.
        line = re.sub(r"^\.+(?=[A-Za-z]\w{2,} *\.\S)", "", line)
        item = _parse(line, first_colon)
        if section.kind == "definition":
            item = _as_curve(line, item)
        if item and re.search(r"\w", line):
            yield number, item


def _as_curve(line: str, item: HeaderItem | None) -> HeaderItem | None:
    """A curve line with too many periods (``I. Res..OHMM``) or none (``GR GAPI``); never prose."""
    if item is None:
        bare = _BARE_CURVE.fullmatch(line)
        known = bare and is_known_unit(bare[2])
        return HeaderItem(bare[1], bare[2], "", (bare[3] or "").strip()) if bare and known else None
    if line.endswith(".") and ":" not in line and len(item.mnemonic.split()) > 2:
        return None
    dotted = _NAME_WITH_PERIODS.match(line)
    if dotted and "." in dotted[1] and is_known_unit(dotted[2]) and not is_known_unit(item.unit):
        name = dotted[1].strip()
        if re.search(r"[^\s.]$", name.partition(".")[2].rstrip(".")):
            return replace(item, mnemonic=name, unit=dotted[2], value="")
    return item


def items_of(sections: list[Section], first_colon: bool = False) -> dict[str, HeaderItem]:
    """Items by upper-case mnemonic. Of two with one name, the first with a value counts."""
    items: dict[str, HeaderItem] = {}
    for section in sections:
        for _, item in numbered_items(section, first_colon):
            name = item.mnemonic.upper()
            if name and (name not in items or not items[name].value):
                items[name] = item
    return items


def warn_of_rival_values(sections: list[Section], notes: Notes) -> None:
    """Say where a parameter that shapes the result has one value for each run or zone."""
    values: dict[str, list[str]] = {}
    for section in sections:
        for _, item in numbered_items(section):
            if item.value and item.mnemonic.upper() in _USED_PARAMETERS:
                values.setdefault(item.mnemonic.upper(), []).append(item.value[:20])
    for name, stated in values.items():
        if len({to_number(value) or value.upper() for value in stated}) > 1:
            text = f"The header gives several values of {name} ({some_of(stated, 4)})."
            notes.warn(STAGE, f"{text} The first stands for the whole well.")


def well_items(sections: list[Section], old_version: bool) -> dict[str, HeaderItem]:
    """The ~Well section. LAS 1.2 puts values after the colon, though not every writer obeys."""
    items = items_of(sections, first_colon=True)
    labels_first = sum(bool(_LABEL.fullmatch(item.value)) for item in items.values())
    labels_last = sum(bool(_LABEL.fullmatch(item.description)) for item in items.values())
    if labels_first + old_version <= labels_last + (not old_version):
        return items_of(sections)
    return {
        name: item
        if name in INDEX_LINES and (re.search(r"\d", item.value) or not item.value)
        else replace(item, value=item.description, description=item.value)
        for name, item in items.items()
    }


def _parse(line: str, first_colon: bool) -> HeaderItem | None:
    line = _FORMAT_AND_ASSOCIATION.sub("", line) if ":" in line.partition("{")[0] else line
    name, period, rest = line.partition(".")
    if not period or re.search(r"\s:|:\s", name) or re.fullmatch(r"\w+\s+-?\d+", name):
        return _without_period(line, first_colon)
    unit = re.split(r"[\s:]", rest, maxsplit=1)[0]
    if name.strip().upper() in _TEXT_LINES and spelling(unit):
        unit = ""
    value, description = _split_at_colon(rest[len(unit) :], first_colon)
    if not value and re.fullmatch(r"-?\d[\d.,]*", unit):
        unit, value = "", unit
    return HeaderItem(name.strip(), unit, value, description)


def _without_period(line: str, first_colon: bool) -> HeaderItem | None:
    """A line without a unit, as in ``WELL : Big Creek``."""
    if ":" not in line:
        return None
    name, rest = re.split(r"(?=[\s:])", line, maxsplit=1)
    value, description = _split_at_colon(rest, first_colon)
    return HeaderItem(name, "", value or description, description)


def _split_at_colon(text: str, first: bool) -> tuple[str, str]:
    value, _, rest = text.partition(":")
    if ":" not in rest and not rest[:1].isdigit():  # The usual line, with one colon and no time.
        return value.strip(), rest.strip()
    colons = [match.start() for match in _COLON_OUTSIDE_A_TIME.finditer(text)]
    if not colons:
        return text.strip(), ""
    spaced = [place for place in colons if text[place - 1 : place].isspace()]
    # The last colon ends the value, but a number is whole at the first: "85: Temperature: bottom".
    value, rest = text[: colons[0]], text[colons[0] + 1 :]
    is_whole = not rest[:1].isdigit() and (
        _NUMBER.fullmatch(value) or (not spaced and rest[:1] == " ")
    )
    place = colons[0] if first or is_whole else (spaced or colons)[-1]
    return text[:place].strip(), text[place + 1 :].strip()
