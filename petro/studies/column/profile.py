"""An unbroken column of elastic rock: the samples of a well, or the rows of a layer table."""

from collections import Counter
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, Rows, extent
from petro.base.frozen import frozen
from petro.rockphysics.moduli import Rock
from petro.studies.column.pores import Pores


class Reservoir(NamedTuple):
    """The rows ``start`` to ``stop`` of a profile, all in one zone."""

    name: str
    zone: str
    start: int
    stop: int

    @property
    def rows(self) -> slice:
        return slice(self.start, self.stop)


@frozen
class Profile:
    """Arrays have one value for each row."""

    edges: Array
    """The top of each row, and the base of the last, in vertical metres below the datum."""
    rock: Rock
    estimated: Mask
    """(3, rows): where Vp, Vs and density are rebuilt or predicted."""
    zones: NDArray[np.str_]
    pores: Pores
    net: Mask
    pay: Mask
    reservoirs: list[Reservoir]
    rows: Rows | None = None
    """Of a well: which of its samples these are."""

    @cached_property
    def thickness(self) -> Array:
        return np.diff(self.edges)

    @property
    def depth(self) -> Array:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @property
    def zone_starts(self) -> Rows:
        return _starts(self.zones)

    def rows_between(self, top: float, base: float) -> slice:
        """The rows that lie at least partly between two depths."""
        return extent((self.edges[1:] > top) & (self.edges[:-1] < base))


def find_reservoirs(
    edges: Array, zones: NDArray[np.str_], net: Mask, thinnest: float
) -> list[Reservoir]:
    """Net rock joined across thinner breaks than ``thinnest``, where there is that much of it."""
    rows = np.flatnonzero(net)
    if not len(rows):
        return []
    top, base, zone_number = (
        edges[rows],
        edges[rows + 1],
        _starts(zones).searchsorted(rows, "right"),
    )
    is_break = (rows[1:] > rows[:-1] + 1) & (top[1:] - base[:-1] >= thinnest)
    cuts = np.flatnonzero(is_break | (zone_number[1:] != zone_number[:-1])) + 1
    net_above = np.append(0.0, np.cumsum(base - top))
    spans = [
        (int(rows[first]), int(rows[last - 1]) + 1)
        for first, last in pairwise([0, *cuts.tolist(), len(rows)])
        if net_above[last] - net_above[first] >= thinnest
    ]
    totals, seen = Counter(str(zones[start]) for start, _ in spans), Counter[str]()
    reservoirs = []
    for start, stop in spans:
        zone = str(zones[start])
        seen[zone] += 1
        name = zone if totals[zone] == 1 else f"{zone}, bed {seen[zone]}"
        reservoirs.append(Reservoir(name, zone, start, stop))
    return reservoirs


def _starts(zones: NDArray[np.str_]) -> Rows:
    return np.flatnonzero(np.append(True, zones[1:] != zones[:-1]))
