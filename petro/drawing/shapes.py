"""A picture as a plain list of paths, dots and labels.

A page of logs is a few hundred such items. They go into the PDF without matplotlib,
and into a matplotlib figure on request. Coordinates are millimetres from the top left corner.
"""

import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from petro.base.arrays import Array
from petro.drawing.style import INK, MILLIMETRES_PER_POINT

Dash: TypeAlias = Literal["solid", "dashed", "dotted"]
Anchor: TypeAlias = Literal["start", "middle", "end"]

DASH_PATTERNS: dict[Dash, tuple[float, ...]] = {
    "solid": (),
    "dashed": (1.1, 0.6),
    "dotted": (0.3, 0.5),
}


class Box(NamedTuple):
    """A rectangle of the drawing."""

    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom


@dataclass(frozen=True, eq=False)
class Path:
    """Lines through points, or filled polygons. A NaN lifts the pen."""

    x: Array
    y: Array
    colour: str
    width: float | None
    """Of the line; None fills the polygons instead."""
    dash: Dash = "solid"
    opacity: float = 1.0
    clip: Box | None = None


@dataclass(frozen=True, eq=False)
class Spots:
    """Round dots of one colour and diameter."""

    x: Array
    y: Array
    colour: str
    size: float
    opacity: float = 1.0


class Label(NamedTuple):
    """One line of text, centred on its y. An upright label reads from the bottom up."""

    x: float
    y: float
    text: str
    size: float = 6.0
    colour: str = INK
    anchor: Anchor = "middle"
    bold: bool = False
    upright: bool = False

    @property
    def box(self) -> Box:
        length = text_width(self.text, self.size, self.bold)
        thickness = self.size * MILLIMETRES_PER_POINT
        before = length * {"start": 0.0, "middle": 0.5, "end": 1.0}[self.anchor]
        if self.upright:
            return Box(self.x - thickness / 2, self.y + before - length, thickness, length)
        return Box(self.x - before, self.y - thickness / 2, length, thickness)


@dataclass(eq=False)
class Drawing:
    """Shapes in the order they are painted, with the labels above them all."""

    width: float
    height: float
    shapes: list[Path | Spots] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str,
        width: float = 0.2,
        dash: Dash = "solid",
        clip: Box | None = None,
    ) -> None:
        across, down = flat(x, y)
        self.shapes.append(Path(across, down, colour, width, dash, clip=clip))

    def polygon(
        self, x: ArrayLike, y: ArrayLike, colour: str, opacity: float = 1.0, clip: Box | None = None
    ) -> None:
        across, down = flat(x, y)
        self.shapes.append(Path(across, down, colour, None, opacity=opacity, clip=clip))

    def spots(
        self, x: ArrayLike, y: ArrayLike, colour: str, size: float, opacity: float = 1.0
    ) -> None:
        across, down = flat(x, y)
        self.shapes.append(Spots(across, down, colour, size, opacity))

    def segments(
        self,
        start: tuple[ArrayLike, ArrayLike],
        end: tuple[ArrayLike, ArrayLike],
        colour: str,
        width: float = 0.1,
        dash: Dash = "solid",
    ) -> None:
        """Separate straight lines, each from an (x, y) of ``start`` to one of ``end``."""
        x0, y0, x1, y1 = flat(*start, *end)
        self.line(_apart(x0, x1), _apart(y0, y1), colour, width, dash)

    def rectangles(
        self,
        across: tuple[ArrayLike, ArrayLike],
        down: tuple[ArrayLike, ArrayLike],
        colour: str,
        opacity: float = 1.0,
    ) -> None:
        """Filled rectangles from their (left, right) and (top, bottom) edges."""
        left, right, top, bottom = flat(*across, *down)
        x, y = _apart(left, right, right, left), _apart(top, top, bottom, bottom)
        self.polygon(x, y, colour, opacity)

    def frame(self, box: Box, colour: str, width: float = 0.2) -> None:
        x = [box.left, box.right, box.right, box.left, box.left]
        self.line(x, [box.top, box.top, box.bottom, box.bottom, box.top], colour, width)


def flat(*arrays: ArrayLike) -> list[Array]:
    """Numbers and arrays as one-dimensional float arrays of one length."""
    floats = [np.asarray(array, dtype=float) for array in arrays]
    shape = np.broadcast(*floats).shape
    return [(one if one.shape == shape else np.full(shape, one)).ravel() for one in floats]


def _apart(*corners: Array) -> Array:
    return np.array([*corners, corners[0] + np.nan]).ravel("F")


# The advance widths of DejaVu Sans in ems, in classes, each rounded up to its widest member.
_ADVANCES = {
    letter: advance
    for letters, advance in {
        "ijlIJ'": 0.29,
        " .,:;·/|\N{NO-BREAK SPACE}": 0.33,
        "ftr()[]-!²³": 0.40,
        "cszL_°–": 0.55,
        "aekovxyFPTY": 0.61,
        "0123456789bdghnpquµES": 0.64,
        "ABCKRVXZ": 0.70,
        "mMW%@…": 1.0,
    }.items()
    for letter in letters
}
_BOLD_WIDENING = 1.15


def _other_advance(letter: str) -> float:
    if unicodedata.category(letter) == "Mn":  # A mark above or below its letter.
        return 0.0
    return 1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.8


def text_width(text: str, size: float, bold: bool = False) -> float:
    """About how many millimetres a text takes at ``size`` points."""
    return _ems(text) * size * MILLIMETRES_PER_POINT * (_BOLD_WIDENING if bold else 1.0)


@lru_cache(maxsize=1024)
def _ems(text: str) -> float:
    return sum(_ADVANCES.get(letter) or _other_advance(letter) for letter in text)


def shortened(text: str, room: float, size: float, bold: bool = False) -> str:
    """The text, cut with an ellipsis if it needs more than ``room`` millimetres."""
    if text_width(text, size, bold) <= room:
        return text
    ends = np.cumsum([text_width(letter, size, bold) for letter in text])
    kept = text[: np.searchsorted(ends, room - text_width("…", size, bold))].rstrip()
    return kept + "…" if kept else ""


def wrapped(text: str, room: float, size: float, most: int) -> list[str]:
    """The text in at most ``most`` lines of ``room`` millimetres, cut short if need be."""
    lines: list[str] = []
    for word in text.split() if most > 0 else []:
        if lines and (len(lines) == most or text_width(f"{lines[-1]} {word}", size) <= room):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [cut for line in lines if (cut := shortened(line, room, size))]


def printable(text: str) -> str:
    """The text with a space for each control character and each byte that did not decode."""
    if text.isprintable():
        return text
    unfit = ("Cc", "Cs", "Cn")
    return "".join(" " if unicodedata.category(letter) in unfit else letter for letter in text)
