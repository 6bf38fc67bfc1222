"""Turn columns into lines of text with array operations: many times faster than format strings.

A block of lines is a matrix of bytes, in which each column has a slot of fixed width. Numbers are
spelled once, from tables, in groups of up to four characters. Leading blanks and trailing zeros
are null bytes. CSV deletes those; aligned text fills them in from a pattern like "  .000".
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, extent
from petro.base.frozen import frozen_value

Integers: TypeAlias = NDArray[np.integer[Any]]

_BLOCK_ROWS = 4096
_INTEGER_DIGITS = 18
_POWERS = 10.0 ** np.arange(_INTEGER_DIGITS + 1)
_WHOLE_POWERS = _POWERS.astype(np.int64)


@frozen_value
class Column:
    """A column of text, whose cells are as wide as ``pattern``."""

    groups: list[NDArray[Any]]
    """From right to left. Each holds some characters of every cell in ``rows``, as one value."""
    pattern: str
    rows: slice
    """From the first value to the last."""
    dead: Mask
    """Of all the rows, those with no value."""


def spell_words(words: Sequence[str], codes: Integers) -> Column:
    """The column ``words[codes]``."""
    table = np.array([word.encode("utf-8", "replace") for word in words], dtype=bytes)
    return Column([table.take(codes)], " " * table.itemsize, slice(0, len(codes)), codes < 0)


def spell_numbers(values: Array, significant: int, decimals: int) -> Column:
    """Numbers rounded to ``significant`` digits and at most ``decimals`` places."""
    live = np.isfinite(values)
    rows, dead = extent(live), ~live
    gaps = dead[rows] if np.count_nonzero(dead[rows]) else None
    known = values[rows] if gaps is None else np.where(gaps, 0.0, values[rows])
    least, most = float(known.min(initial=0.0)), float(known.max(initial=0.0))
    largest = max(most, -least)
    whole_digits = len(f"{largest:.0f}")
    if whole_digits >= _INTEGER_DIGITS:
        words = np.where(dead[rows], b"", [f"{value:.{significant}g}".encode() for value in known])
        return Column([words], " " * words.itemsize, rows, dead)
    decimals = min(decimals, _INTEGER_DIGITS - whole_digits)
    size = np.abs(known) if least < 0 else known
    scaled, decimals = _scale_to_integers(size, largest, significant, decimals)
    negative = np.flatnonzero((known < 0) & (scaled > 0)) if least < 0 else np.empty(0, int)
    digits = max(len(str(scaled.max(initial=0))), decimals + 1)
    whole_width = digits - decimals + bool(len(negative))
    pattern = " " * whole_width + ("." + "0" * decimals if decimals else "")
    groups = _spell(scaled, whole_width, decimals, gaps)
    if len(negative):
        lengths = np.searchsorted(_WHOLE_POWERS[decimals + 1 :], scaled[negative], "right") + 1
        _add_signs(groups, negative, len(pattern) - whole_width + lengths)
    return Column(groups, pattern, rows, dead)


def compact_lines(columns: Sequence[Column]) -> Iterator[bytearray]:
    """Blocks of CSV, without blanks or trailing zeros. A missing value is empty."""
    empty = ",".join("\0" * len(column.pattern) for column in columns) + "\n"
    ends = list(accumulate(len(column.pattern) + 1 for column in columns))
    for _, text in _blocks(columns, ends, empty.encode()):
        yield text.translate(None, b"\0")


def aligned_lines(columns: Sequence[Column], missing: str) -> Iterator[bytearray]:
    """Blocks of text in which each column has a fixed width and number of places."""
    slots = [each.pattern.rjust(len(missing) * each.dead.any()) for each in columns]
    ends = list(accumulate(len(slot) + 1 for slot in slots))
    pattern = np.frombuffer((" ".join(slots) + "\n").encode(), np.uint8)
    gaps = [
        (column.dead, end, np.void(missing.rjust(len(slot)).encode()))
        for column, end, slot in zip(columns, ends, slots, strict=True)
        if column.dead.any()
    ]
    for rows, text in _blocks(columns, ends, bytes(len(pattern))):
        block = np.frombuffer(text, np.uint8).reshape(-1, len(pattern))
        block |= pattern  # A digit has all the bits of "0", and a sign all those of a space.
        for dead, end, filler in gaps:
            cells = block[:, end - 1 - filler.itemsize : end - 1].view(filler.dtype)[:, 0]
            cells[dead[rows]] = filler
        yield text


def _blocks(
    columns: Sequence[Column], ends: list[int], empty: bytes
) -> Iterator[tuple[slice, bytearray]]:
    """Some rows at a time, laid over an ``empty`` line. A slot's end includes its separator."""
    count, line = len(columns[0].dead), len(empty)
    for start in range(0, count, _BLOCK_ROWS):
        stop = min(start + _BLOCK_ROWS, count)
        text = bytearray(empty) * (stop - start)
        for column, end in zip(columns, ends, strict=True):
            first, last = max(start, column.rows.start), min(stop, column.rows.stop)
            place = (first - start) * line + end - 1
            for group in column.groups if last > first else ():
                place -= group.itemsize
                cells = np.ndarray(last - first, group.dtype, text, place, (line,))
                cells[:] = group[first - column.rows.start : last - column.rows.start]
        yield slice(start, stop), text


def _scale_to_integers(
    size: Array, largest: float, significant: int, decimals: int
) -> tuple[Integers, int]:
    """``size`` in units of its last decimal place, with as few places as the column needs."""
    # A number that reaches the nth of these keeps n places fewer than ``decimals``.
    decades = [10.0**power for power in range(significant - decimals, significant)]
    fewest = most = sum(largest >= decade for decade in decades)
    if most:
        smallest = float(size.min() or np.where(size > 0, size, largest).min())
        fewest = sum(smallest >= decade for decade in decades)
    decimals -= fewest
    kind = np.int32 if max(largest, 1) * 10**decimals < 2e9 else np.int64
    if most == fewest:
        scaled = np.rint(size * _POWERS[decimals]).astype(kind)
    else:
        lost = sum((size >= decade).view(np.uint8) for decade in decades[fewest:most])
        dropped = _POWERS.take(lost)
        scaled = np.rint(size * (_POWERS[decimals] / dropped)).astype(kind) * dropped.astype(kind)
    # Some rows mostly show how many places are needed, which spares passes over all.
    common = int(np.gcd.reduce(scaled[::97], initial=10**decimals, dtype=np.int64))
    for places in (places for places in range(decimals, 0, -1) if common % 10**places == 0):
        if ((less := scaled // 10**places) * 10**places == scaled).all():
            return less, decimals - places
    return scaled, decimals


def _spell(rest: Integers, width: int, decimals: int, gaps: Mask | None) -> list[NDArray[Any]]:
    """The groups of numbers that are in units of their last place, with ``width`` whole digits."""
    groups = []
    trailing = None  # Where only zeros follow.
    template = "#" * (width - 1) + "1" + ("." + "0" * decimals if decimals else "")
    while template:
        characters = 4 if len(template) >= 4 else min(len(template), 2)
        template, part = template[:-characters], template[-characters:]
        count = 10 ** len(part.replace(".", ""))
        index = group = rest
        if template:
            rest = rest // count
            index = group = group - rest * count
        if trailing is not None and part[-1] in ".0":
            index = index + ~trailing * np.int32(count)
        if template and "#" in part:
            index = index + (rest > 0) * np.int32(2 * count)
        groups.append(_table(part).take(index))
        if template[-1:] in (".", "0"):
            trailing = group == 0 if trailing is None else trailing & (group == 0)
        if gaps is not None and "1" in part:
            groups[-1] *= ~gaps
    return groups


def _add_signs(groups: list[NDArray[Any]], rows: Integers, lengths: Integers) -> None:
    """Put a minus before the numbers in ``rows``, which take ``lengths`` characters."""
    place = -1 - lengths
    for group in groups:
        place += group.itemsize
        here = (place >= 0) & (place < group.itemsize)
        group.view(np.uint8)[rows[here] * group.itemsize + place[here]] = ord("-")


@cache
def _table(template: str) -> NDArray[Any]:
    """Every group of a form like "#1.0": a higher digit, the units, the point and a decimal.

    They come four times: with nothing around them, with digits after them, with digits before
    them, and with both.
    """
    figures = len(template.replace(".", ""))
    digits = np.indices((10,) * figures, np.uint8).reshape(figures, -1)
    if "." in template:
        digits = np.insert(digits, template.index("."), 0, axis=0)
    text = np.zeros((2, 2, 10**figures, len(template)), np.uint8)
    for place, kind in enumerate(template):
        shown = np.ones(text.shape[:-1], bool)
        if kind == "#":
            shown[0] = digits[: place + 1].any(axis=0)
        elif kind != "1":
            shown[:, 0] = digits[place:].any(axis=0)
        text[..., place] = shown * (digits[place] + np.uint8(ord("." if kind == "." else "0")))
    return text.view(f"u{len(template)}").ravel()
