"""Read the data section of a LAS file. Rows that do not fit the curves are refused."""

import re
from array import array
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from petro.base.arrays import Array
from petro.base.errors import PetroError
from petro.base.frozen import frozen_value
from petro.base.notes import Notes
from petro.io.las.aligned import read_aligned
from petro.io.las.sections import Section
from petro.io.las.tokens import Layout, find_layout, is_data, to_number
from petro.io.text import STAGE


@frozen_value
class Declared:
    """What the header says of the data."""

    file: str
    names: list[str]
    separator: str
    wrapped: bool
    null: float | None
    stop: float | None


@dataclass
class Block:
    """The rows of a section, and the cells that are not numbers by their place in ``values``."""

    values: Array
    words: dict[int, str] = field(default_factory=dict)
    complete: bool = True
    """False if a part of a row came after the last whole one."""


def read_block(section: Section, declared: Declared, notes: Notes) -> Block:
    """The section's values, with one column for each declared curve."""
    text, start, first_line = section.text, section.start, section.line + 1
    after_title = section.title.split()[1:]
    _check_order(after_title, declared, section.line)
    if _is_row(after_title, len(declared.names)):
        text, start, first_line = f"{' '.join(after_title)}\n{section.body}", 0, section.line
    above = _first_row(_lines_of(text, start), declared, first_line, notes)
    start += sum(len(line) + 1 for line in islice(_lines_of(text, start), above))
    if (aligned := read_aligned(text, len(declared.names), start)) is not None:
        return Block(aligned)
    lines, first_line = text[start:].split("\n"), first_line + above
    layout = find_layout(lines, len(declared.names), declared.separator)
    block = _read_regular(lines, layout) or _read_any(lines, first_line, layout, declared, notes)
    if (
        block.complete
        and len(block.values) > 1
        and _ends_inside_a_number(lines, layout, block, declared)
    ):
        _warn_cut_off(first_line + len(lines) - 1, notes)
        block.values = block.values[:-1]
    return block


def _lines_of(text: str, start: int) -> Iterator[str]:
    return (line[0] for line in re.compile(r"(?m)^.*").finditer(text, start))


def _is_row(words: list[str], width: int) -> bool:
    """Whether words are a whole row of numbers, other than the numbers of the columns."""
    return len(words) == width and None not in map(to_number, words) and not _counts_up(words)


def _counts_up(words: list[str]) -> bool:
    return len(words) > 3 and words == [str(n + 1) for n in range(len(words))]


def _first_row(lines: Iterable[str], declared: Declared, first_line: int, notes: Notes) -> int:
    """Where the numbers start, after any rows of names, units or dashes."""
    for place, line in enumerate(lines):
        words = re.sub(r'[,;|"]', " ", line).split()
        if is_data(line):
            numbers = [to_number(word) is not None for word in words]
            heading = _counts_up(words) or (
                any(numbers) and words[0].upper() == declared.names[0].upper()
            )
            if any(numbers) and not heading:
                return place
            _check_order(words, declared, first_line + place)
        elif _in_another_order(line.replace("#", " ").split(), declared):
            text = f"Line {first_line + place} lists the columns in another order; ~C counts."
            notes.warn(STAGE, text)
    cause = "The data section (~A) has no rows."
    raise PetroError(cause, "Export or download the file again.", declared.file, first_line - 1)


def _in_another_order(headings: list[str], declared: Declared) -> bool:
    above, names = ([name.upper() for name in row] for row in (headings, declared.names))
    # The depth is often spelt in two ways, so it is compared only if it has moved.
    return any(
        above[start:] != names[start:] and sorted(above[start:]) == sorted(names[start:])
        for start in (0, 1)
    )


def _check_order(headings: list[str], declared: Declared, line: int) -> None:
    if _in_another_order(headings, declared):
        cause = "The column names above the data are in another order than the curves in ~C."
        raise PetroError(cause, "Correct the one that is wrong.", declared.file, line)


def _read_regular(lines: list[str], layout: Layout) -> Block | None:
    """The usual case, without a loop in Python: one whole row of numbers to a line."""
    with suppress(ValueError):
        values = np.loadtxt(lines, delimiter=layout.separator, comments=None, ndmin=2)
        if values.shape[1] == layout.count:
            return Block(values)
    return None


def _read_any(
    lines: list[str], first_line: int, layout: Layout, declared: Declared, notes: Notes
) -> Block:
    values, counts, numbers = array("d"), array("q"), array("q")
    words: dict[int, str] = {}
    for number, line in enumerate(lines, start=first_line):
        if not is_data(line):
            continue
        tokens = layout.split(line)
        if layout.separator and len(tokens) < layout.count and not tokens[-1]:
            tokens.pop()  # A separator at the end of a line leads on to the next.
        try:
            row = list(map(float, tokens))
        except ValueError:
            parsed = list(map(to_number, tokens))
            if not declared.wrapped and _is_remark(tokens, parsed):
                if any(tokens) and len(notes) < 20:
                    notes.warn(STAGE, f"Line {number} is text among the data, and was skipped.")
                continue
            words |= {len(values) + n: tokens[n] for n, cell in enumerate(parsed) if cell is None}
            row = [np.nan if cell is None else cell for cell in parsed]
        values.extend(row)
        counts.append(len(row))
        numbers.append(number)
    flat = np.frombuffer(values)
    rows = _count_rows(flat, np.array(counts), numbers, declared, notes)
    size = rows * layout.count
    return Block(flat[:size].reshape(rows, layout.count), words, complete=size == len(flat))


def _is_remark(tokens: list[str], parsed: list[float | None]) -> bool:
    return all(cell is None for cell in parsed) and not any("#" in token for token in tokens)


def _count_rows(
    values: Array, counts: np.ndarray, numbers: "array[int]", declared: Declared, notes: Notes
) -> int:
    """The number of whole rows, once it is sure that each starts on a line of its own."""
    width = len(declared.names)
    if len(values) == 0:
        raise PetroError("The data section (~A) has no rows.", "Export it again.", declared.file)
    starts = np.cumsum(counts) - counts
    opens_row = starts % width == 0
    # Where every line starts with a depth, none continues the line before.
    enough = len(counts) > 3 or (len(counts) > 1 and not declared.wrapped)
    unfolded = enough and _steady(values[starts])
    folded = 2 * np.count_nonzero(counts < width) > len(counts) and not unfolded
    if folded:
        wrong = starts % width + counts > width
        if counts[0] == 1:
            wrong |= opens_row & (counts > 1)
        if not wrong.any() and not _steady(values[::width]):
            wrong = opens_row & (starts > 0)
    else:
        wrong = counts != width
        wrong[-1] = counts[-1] > width
    if wrong.any() or len(values) < width:
        place = int(wrong.argmax())
        found = (
            "The wrapped values do not make whole rows"
            if folded
            else f"This line has {counts[place]} values"
        )
        raise PetroError(
            f"{found}, but the file declares {width} curves.",
            "Which column is which cannot be known: mend the line or the ~C section.",
            declared.file,
            numbers[place],
        )
    if folded and not declared.wrapped:
        notes.warn(STAGE, "The rows are wrapped over several lines, though WRAP does not say so.")
    if len(values) % width:
        _warn_cut_off(numbers[-1], notes)
    return len(values) // width


def _steady(values: Array) -> bool:
    """Whether values run nearly all one way, as depths do."""
    steps = np.diff(values[np.isfinite(values)])
    rising, falling = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    return bool(min(rising, falling) <= 0.1 * (rising + falling))


def _ends_inside_a_number(
    lines: list[str], layout: Layout, block: Block, declared: Declared
) -> bool:
    """Whether a last line without a line end has lost digits of its last value."""
    if not is_data(lines[-1]) or lines[-1][-1].isspace() or block.values[-1, -1] == declared.null:
        return False
    rows = [layout.split(line) for line in lines[-60:] if is_data(line)]
    ends = [row[-1] for row in rows if len(row) == len(rows[-1])]
    if len(ends) < 3 or (len(rows[-1]) < layout.count and not declared.wrapped):
        return False
    numbers = [end for end in ends[:-1] if to_number(end) not in (None, declared.null)]
    places = {_decimal_places(end) for end in numbers}
    if not numbers or to_number(ends[-1] + "0") is None:
        return False
    if not ends[-1]:
        return all(ends[:-1])
    if len(places) == 1:
        return _decimal_places(ends[-1]) < places.pop()
    # Without fixed decimals, only a short value in a log that stops early is suspect.
    if declared.stop is None or len(ends[-1]) >= np.median(list(map(len, numbers))):
        return False
    previous, last = block.values[-2:, 0].tolist()
    return bool((declared.stop - last) * (last - previous) > (last - previous) * (last - previous))


def _decimal_places(number: str) -> int:
    return len(number.replace(",", ".").partition(".")[2])


def _warn_cut_off(line: int, notes: Notes) -> None:
    notes.warn(
        STAGE,
        f"The file is cut off at line {line}: its last row is incomplete, and was left out.",
    )
