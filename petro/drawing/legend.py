"""Keys that say what a colour, a line or a dot stands for."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from petro.drawing.shapes import Box, Dash, Drawing, Label, shortened, text_width
from petro.drawing.style import GREY

ROW_HEIGHT = 2.9
_GAP = 0.7
_BETWEEN_KEYS = 2.0


class Key(NamedTuple):
    """One entry of a legend."""

    name: str
    colour: str
    mark: Dash | Literal["patch", "dot"] = "patch"
    opacity: float = 1.0

    @property
    def mark_width(self) -> float:
        return 1.8 if self.mark in ("patch", "dot") else 4.0


class Legend:
    """Keys that flow in centred rows of a given width. Those without a name are left out."""

    def __init__(self, keys: Iterable[Key], width: float, size: float) -> None:
        self.width, self.size = width, size
        self.rows: list[list[Key]] = []
        for key in dict.fromkeys(key for key in keys if key.name):
            if self.rows and self._length([*self.rows[-1], key]) <= width:
                self.rows[-1].append(key)
            else:
                self.rows.append([key])

    @property
    def height(self) -> float:
        return len(self.rows) * ROW_HEIGHT

    def draw(self, drawing: Drawing, left: float, top: float) -> None:
        for index, row in enumerate(self.rows):
            x = left + (self.width - self._length(row)) / 2
            y = top + (index + 0.5) * ROW_HEIGHT
            for key in row:
                _draw_mark(drawing, key, x, y)
                start = x + key.mark_width + _GAP
                drawing.labels.append(Label(start, y, self._name(key), self.size, anchor="start"))
                x += self._length([key]) + _BETWEEN_KEYS

    def _name(self, key: Key) -> str:
        return shortened(key.name, self.width - key.mark_width - _GAP, self.size)

    def _length(self, keys: list[Key]) -> float:
        lengths = (key.mark_width + _GAP + text_width(self._name(key), self.size) for key in keys)
        return sum(lengths) + _BETWEEN_KEYS * (len(keys) - 1)


def _draw_mark(drawing: Drawing, key: Key, x: float, y: float) -> None:
    right = x + key.mark_width
    if key.mark == "dot":
        drawing.spots((x + right) / 2, y, key.colour, 1.3)
    elif key.mark == "patch":
        drawing.rectangles((x, right), (y - 0.9, y + 0.9), key.colour, key.opacity)
        drawing.frame(Box(x, y - 0.9, key.mark_width, 1.8), GREY, 0.08)
    else:
        drawing.line([x, right], y, key.colour, 0.35, key.mark)
