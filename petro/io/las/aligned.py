"""Parse rows in aligned columns with array operations, several times faster than NumPy's parser.

Most writers give each column a fixed width. Every digit then has a known place, so a column is a
weighted sum of rows of characters.
"""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array

_BLOCK = 4_400_000  # Characters that are parsed at once.
_PIECE = 36_000  # Those that are transposed at once, to stay in the fastest cache.
# A whole number of this many digits is exact in a double, so one division rounds correctly.
_EXACT_DIGITS = 15
# By the place of the point from the right, or zero without one; then the same after a minus.
_DIVISORS = np.outer([1, -1], [1, *10 ** np.arange(_EXACT_DIGITS)]).astype(float)
_SPACE, _MINUS, _POINT, _ZERO, _LINE_END = b" -.0\n"


def read_aligned(text: str, count: int, start: int = 0) -> Array | None:
    """Lines of ``count`` right-aligned decimal numbers; None if any line is something else."""
    width = text.find("\n", start) + 1 - start
    stops = [word.end() for word in re.finditer(r"\S+", text[start : start + width])]
    end = len(text) - 1000 + len(text[-1000:].rjust(1000).rstrip())
    rows = (end - start - 1) // width + 1 if width > 0 else 0
    if rows < 1 or len(stops) != count or start + (rows - 1) * width + stops[-1] != end:
        return None
    columns, block_rows = np.empty((count, rows)), max(_BLOCK // width, 1000)
    for first in range(0, rows, block_rows):
        top = start + first * width
        characters = _transposed(text, top, min(top + block_rows * width, end), width)
        gaps = characters[[*stops[:-1], *range(stops[-1], width - 1)]]
        if (gaps != _SPACE).any() or (characters[-1] != _LINE_END).any():
            return None
        for column, left, right in zip(columns, [0, *stops[:-1]], stops, strict=True):
            if (parts := _fractions(characters[left:right])) is None:
                return None
            np.divide(*parts, out=column[first : first + block_rows])
    return columns.T


def _transposed(text: str, start: int, end: int, width: int) -> NDArray[np.uint8]:
    """A part of the text with one row for each position in a line. The last line is completed."""
    rows, step = (end - start - 1) // width + 1, max(_PIECE // width, 50)
    characters = np.empty((width, rows), np.uint8)
    for first in range(0, rows, step):
        top, size = start + first * width, min(step, rows - first) * width
        piece = text[top : min(top + size, end)]
        piece = piece.ljust(size - 1) + "\n" if len(piece) < size else piece
        lines = np.frombuffer(piece.encode("ascii", "replace"), np.uint8).reshape(-1, width)
        characters[:, first : first + step] = lines.T
    return characters


def _fractions(field: NDArray[np.uint8]) -> tuple[NDArray[np.integer], Array] | None:
    """Numerators and denominators, from a field that has one row for each character position."""
    while len(field) and field[0].max() <= _SPACE:
        field = field[1:]
    if not 0 < len(field) <= _EXACT_DIGITS:
        return None
    digits, last = field - np.uint8(_ZERO), len(field) - 1
    # At the right there are mostly only digits, and those need no closer look.
    while last and digits[last - 1 : last + 1].max() < 10:
        last -= 1
    places = np.arange(len(field), 0, -1, dtype=np.uint8)[: last + 1, None]
    field, head = field[: last + 1], digits[: last + 1]
    is_digit, is_point, is_minus = head < 10, field == _POINT, field == _MINUS
    is_space, is_figure = field == _SPACE, is_digit | is_point
    point = (is_point.view(np.uint8) * places).max(axis=0)
    # Spaces, at most one minus, then digits to the end, with at most one point among them.
    if not (
        is_figure[-1].all()
        and is_digit[-2:].any(axis=0).all()
        and (is_figure | is_minus | is_space).all()
        and (is_space[:-1] | is_figure[1:]).all()
        and np.count_nonzero(is_point) == np.count_nonzero(point)
    ):
        return None
    head *= is_digit.view(np.uint8)
    # The digits after a point stay, and those before it move one place to the right, over it.
    moved = head * (places - 1 > point - 1).view(np.uint8)
    head -= moved
    head[1:] += moved[:-1]
    form = point + is_minus.any(axis=0).view(np.uint8) * np.uint8(_DIVISORS.shape[1])
    return _whole_numbers(digits), _DIVISORS.take(form[:1] if (form == form[0]).all() else form)


def _whole_numbers(digits: NDArray[Any]) -> NDArray[np.integer]:
    """From rows of digits, the highest first. They join in pairs, in the narrowest type."""
    for base, kind in ((10, np.uint8), (100, np.uint16), (10**4, np.int32), (10**8, np.int64)):
        if len(digits) > 1:
            odd = len(digits) % 2
            joined: NDArray[Any] = digits[1 - odd :: 2].astype(kind)
            joined[odd:] += digits[odd::2].astype(kind, copy=False) * base
            digits = joined
    return np.asarray(digits[0])
