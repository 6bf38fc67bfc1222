"""Cut a LAS file into its sections, in any order and letter case."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise

from petro.base.errors import PetroError
from petro.base.notes import Notes
from petro.io.nulls import some_of
from petro.io.text import STAGE

MAX_SECTIONS = 1000
_STANDARD_TITLES = {
    "VERS": "version", "WELL": "well", "CURV": "definition", "PARA": "parameter", "ASC": "data",
    "OTHER": "other",
}  # fmt: skip
_BY_LETTER = {"V": "version", "W": "well", "C": "definition", "P": "parameter", "A": "data"}
_OTHER_TITLES = {"A_DATA": "data", "LOG": "data", "LOG_ASCII": "data", "LOG_CURVE": "definition"}
_LAS3_TITLE = re.compile(r"(\w+)_(DEFINITION|PARAMETER|DATA)S?")
_ROW = re.compile(r'^[ \t"]*[-+.]?\d', re.MULTILINE)
_ITEM = re.compile(r"^[ \t]*[^\s#][^.\n]*\.", re.MULTILINE)
SURVEY_GROUPS = ("INCLINOMETRY", "DEVIATION", "SURVEY", "DIRECTIONAL", "TRAJECTORY")
_LAS3_DATA = (
    "LOG", "CORE", "TOPS", "DRILLING", "TEST", "PERFORATION", *SURVEY_GROUPS,
)  # fmt: skip


@dataclass
class Section:
    """A title line and the text under it."""

    title: str
    line: int
    text: str
    start: int
    """Where the body starts in ``text``, so that the rows at the end of a file need no copy."""
    group: str = "LOG"
    """What a LAS 3 section is about, such as CORE."""
    kind: str = ""
    """One of version, well, definition, parameter, data and other; empty if unknown."""

    @property
    def body(self) -> str:
        return self.text[self.start :]

    @property
    def name(self) -> str:
        """The title's first word, with its index, such as ``CORE_DATA[2]``."""
        return _first_word(self.title)

    @property
    def width(self) -> int:
        """The number of fields in the first row of numbers."""
        row = _ROW.search(self.text, self.start)
        line = self.text[row.start() : row.start() + 200_000].partition("\n")[0] if row else ""
        return len(line.split()) if len(line.split()) > 1 else len(line.split(","))

    @property
    def definition_name(self) -> str:
        """The name of the section that a LAS 3 data section says defines its columns."""
        _, bar, named = self.title.partition("|")
        return _first_word(named) if bar else self.name.replace("_DATA", "_DEFINITION")


def split_sections(text: str, file: str, notes: Notes) -> list[Section]:
    """The sections of a file. Text before the first is ignored."""
    starts = [*islice(_title_positions(text), MAX_SECTIONS + 1), len(text)]
    if len(starts) > MAX_SECTIONS + 1:
        cause = f"The file has more sections (~) than the limit of {MAX_SECTIONS:,}."
        raise PetroError(cause, "Export only the logs.", file)
    sections = []
    line = 1 + text.count("\n", 0, starts[0])
    for start, stop in pairwise(starts):
        end = text.find("\n", start, stop)
        end = stop if end < 0 else end
        body = (text[end + 1 : stop], 0) if stop < len(text) else (text, end + 1)
        sections.append(Section(text[start + 1 : end].strip(), line, *body))
        if stop < len(text):
            line += text.count("\n", start, stop)
    for section in sections:
        _classify(section)
    _mend_stray_titles(sections, notes)
    _adopt_named_logs(sections)
    if unread := [
        f"~{p.name[:40]}" for p in sections if p.kind == "data" and p.group not in _LAS3_DATA
    ]:
        notes.inform(
            STAGE, f"These sections are not standard, and are not read: {some_of(unread)}."
        )
    # A title given twice, or a remark that starts with a tilde, opens no second block of data.
    data = [part for part in sections if part.kind == "data" and part.group == "LOG"]
    empty = [part for part in data if not _ROW.search(part.text, part.start)]
    for section in empty if len(empty) < len(data) else ():
        section.kind = "other"
    # The standard lets the first letter alone name a section, but ~Comments is not ~Curve.
    taken = {section.kind for section in sections if section.group == "LOG"}
    for section in sections:
        kind = "data" if section.name == "DATA" else _BY_LETTER.get(section.name[:1], "")
        if not section.kind and kind not in taken:
            section.kind = kind
            taken.add(kind)
    return sections


def _mend_stray_titles(sections: list[Section], notes: Notes) -> None:
    """Give ~C the curves that a stray title, such as a second ~Well, has cut off from it."""
    data = next((part for part in sections if (part.kind, part.group) == ("data", "LOG")), None)
    for at, (above, below) in enumerate(pairwise(sections)):
        if (above.kind, above.group) != ("definition", "LOG") or below.kind == "data":
            continue
        own, cut_off = (len(_ITEM.findall(part.body)) for part in (above, below))
        is_repeat = below.kind in (part.kind for part in sections[: at + 1])
        signs = (
            not own,
            is_repeat or not below.kind or ":" in below.title,
            data is not None and own + cut_off == data.width,
        )
        # Any one of these alone is found in sound files.
        if cut_off and below.group == "LOG" and sum(signs) > 1:
            above.text += f"#\n{below.body}"
            below.kind, below.text = "other", ""
            text = f"The title ~{below.title[:30]} in line {below.line} stands among the curves"
            tell = notes.inform if ":" in below.title else notes.warn  # A remark, or a true title.
            tell(STAGE, f"{text}, and was passed over.")


def _adopt_named_logs(sections: list[Section]) -> None:
    """In LAS 3 without a ~Log or ~A section, take sections with names of their own for logs."""
    if any(part.group == "LOG" and part.kind == "data" for part in sections):
        return
    if any(part.name[:1] == "A" and not part.kind for part in sections):
        return
    for section in sections:
        if section.group not in _LAS3_DATA:
            section.group = "LOG"


def _title_positions(text: str) -> Iterator[int]:
    position = text.find("~")
    while position >= 0:
        if not text[text.rfind("\n", 0, position) + 1 : position].strip():
            yield position
        end = text.find("\n", position)
        position = text.find("~", end) if end >= 0 else -1


def _first_word(title: str) -> str:
    word = re.match(r"\s*(\w*(\[\d+\])?)", title[:200])
    return word[1].upper() if word else ""


def _classify(section: Section) -> None:
    word = section.name.partition("[")[0]
    if word == "LOG" and (second := re.match(r"\s*\w+ +(\w+)", section.title[:200])):
        word += "_" + second[1].upper()
    standard = [kind for start, kind in _STANDARD_TITLES.items() if word.startswith(start)]
    if standard or word in _BY_LETTER:
        section.kind = standard[0] if standard else _BY_LETTER[word]
    elif word in _OTHER_TITLES:
        section.kind = _OTHER_TITLES[word]
    elif title := _LAS3_TITLE.fullmatch(word):
        section.group, section.kind = title[1], title[2].lower()
    elif word in _LAS3_DATA and ("|" in section.title or word == "INCLINOMETRY"):
        section.group, section.kind = word, "data"
