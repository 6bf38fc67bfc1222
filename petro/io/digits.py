"""Turn columns into lines of text with array operations: many times faster than format strings.

A column becomes a matrix of characters, one row per character position and one column per
sample, padded with zero bytes. The padding is then deleted for CSV, or made spaces for LAS.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from petro.core.arrays import Array

Characters: TypeAlias = NDArray[np.uint8]

_BLOCK_ROWS = 8192
_INTEGER_DIGITS = 18
_POWERS = 10.0 ** np.arange(_INTEGER_DIGITS + 1)
_ZEROS_TO_SPACES = bytes.maketrans(b"\0", b" ")


@dataclass(frozen=True)
class Field:
    """A column of known width that can spell any block of its rows."""

    width: int
    spell: Callable[[slice], Characters]


def word_field(words: Sequence[str], codes: NDArray[np.integer[Any]]) -> Field:
    """The column ``words[codes]``."""
    table = np.array([word.encode("utf-8", "replace") for word in words], dtype=bytes)
    characters = table.view(np.uint8).reshape(len(words), table.itemsize)
    return Field(table.itemsize, lambda rows: characters[codes[rows]].T)


def number_field(values: Array, significant: int, decimals: int, missing: str = "") -> Field:
    """Numbers rounded to ``significant`` digits and at most ``decimals`` places.

    With a ``missing`` text the column has a fixed number of places; without, trailing zeros go.
    """
    live = np.isfinite(values)
    size = np.abs(np.where(live, values, 0.0))
    whole_digits = len(f"{size.max(initial=0.0):.0f}")
    if whole_digits >= _INTEGER_DIGITS:
        words = [f"{value:.{significant}g}" if np.isfinite(value) else missing for value in values]
        return word_field(words, np.arange(len(words)))
    decimals = min(decimals, _INTEGER_DIGITS - whole_digits)
    scaled, decimals = _scale_to_integers(size, significant, decimals)
    negative = live & (values < 0) & (scaled > 0)
    digits = max(len(str(scaled.max(initial=0))), decimals + 1)
    width = max(digits + bool(decimals) + bool(negative.any()), 0 if live.all() else len(missing))
    filler = np.frombuffer(missing.encode().rjust(width, b"\0")[-width:], np.uint8)[:, None]
    integers = scaled.astype(np.uint32) if digits < 10 else scaled

    def spell(rows: slice) -> Characters:
        characters = _spell(integers[rows], negative[rows], width, decimals, trim=not missing)
        return characters if live[rows].all() else np.where(live[rows], characters, filler)

    return Field(width, spell)


def _scale_to_integers(size: Array, significant: int, decimals: int) -> tuple[NDArray[Any], int]:
    """``size`` in units of its last decimal place, with as few places as the column needs."""
    magnitude = np.floor(np.log10(np.maximum(size, 1e-30)))
    places = np.clip(significant - 1 - magnitude, 0, decimals).astype(np.intp)
    scaled = np.rint(size * _POWERS[places]).astype(np.int64)
    scaled *= _POWERS.astype(np.int64)[decimals - places]
    while decimals and ((shorter := scaled // 10) * 10 == scaled).all():
        scaled, decimals = shorter, decimals - 1
    return scaled, decimals


def _spell(
    rest: NDArray[Any], negative: NDArray[np.bool_], width: int, decimals: int, trim: bool
) -> Characters:
    characters = np.zeros((width, len(rest)), np.uint8)
    shown = np.full(len(rest), not trim)
    units = decimals + bool(decimals)
    for place, row in enumerate(characters[::-1]):
        if decimals and place == decimals:
            row[:] = shown * np.uint8(ord("."))
            continue
        higher = rest // 10
        digit = (rest - higher * 10).astype(np.uint8)
        if place < decimals:
            shown |= digit > 0
        else:
            shown = (rest > 0) | (place == units)
        row[:] = (digit + ord("0")) * shown
        if place > units:
            row += (negative & ~shown) * np.uint8(ord("-"))
            negative = negative & shown
        rest = higher
    return characters


def lines(fields: Sequence[Field], count: int, separator: str) -> Iterator[bytes]:
    """Blocks of text for ``count`` rows. Columns separated by spaces stay aligned."""
    width = sum(field.width + 1 for field in fields)
    for start in range(0, count, _BLOCK_ROWS):
        rows = slice(start, min(start + _BLOCK_ROWS, count))
        block = np.full((rows.stop - start, width), ord(separator), np.uint8)
        position = 0
        for field in fields:
            block[:, position : position + field.width] = field.spell(rows).T
            position += field.width + 1
        block[:, -1] = ord("\n")
        text = block.tobytes()
        yield text.translate(_ZEROS_TO_SPACES) if separator == " " else text.translate(None, b"\0")
