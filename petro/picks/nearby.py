"""The one way in which a level is picked: a quantile of the rock in and near each interval."""

from collections.abc import Iterator

import numpy as np

from petro.base.arrays import Array, Mask, Rows, divide
from petro.picks.division import Division

REACH = 50.0
"""Metres beyond an interval at which a sample counts a quarter as much as one inside it."""

LEAST_ROCK = 3.0
"""Metres of a rock that make a pick. Less may be noise, or the shoulder of another bed."""

_SPACING, _MOST_SAMPLES = 0.5, 4000  # Samples closer than a tool's resolution add nothing.
_BLOCK = 32  # Samples whose weights are summed together.


def nearness(distance: Array, reach: float = REACH) -> Array:
    """The weight of rock at a distance from an interval: 1/(1 + distance/reach)²."""
    return (reach / (distance + reach)) ** 2


class Nearby:
    """Weighted quantiles for each interval.

    An interval that holds a rock gives its own pick, and one that does not takes that of the
    nearest such rock. The weights change smoothly, so a pick hardly moves when a boundary does.
    """

    def __init__(self, division: Division, reach: float = REACH) -> None:
        self._step = division.step
        self._stride = max(round(_SPACING / self._step), len(division.depth) // _MOST_SAMPLES, 1)
        if reach not in division.nearness:
            depth = division.depth[:: self._stride]
            inside = depth.clip(division.tops[:, None], division.bases[:, None])
            # Samples × intervals. A last sample without weight fills up the last block.
            weights = division.nearness[reach] = np.zeros((len(depth) + 1, len(inside)))
            weights[:-1] = nearness(np.abs(inside - depth), reach).T
        self._weights = division.nearness[reach]

    def quantile(self, values: Array, where: Mask, fraction: float = 0.5) -> Array:
        """Of the chosen samples; NaN if the whole well has too few."""
        return self.quantiles(values, where, [fraction])[0]

    def quantiles(self, values: Array, where: Mask, fractions: list[float]) -> list[Array]:
        """The same for each of several fractions."""
        rows = (where & np.isfinite(values))[:: self._stride].nonzero()[0]
        if len(rows) * self._stride * self._step < LEAST_ROCK:
            return [np.full(self._weights.shape[1], np.nan) for _ in fractions]
        values = values[rows * self._stride]
        order, padded = values.argsort(), np.full(len(rows) + -len(rows) % _BLOCK, -1)
        padded[: len(rows)] = rows[order]
        weights = self._weights.take(padded, axis=0).reshape(-1, _BLOCK, self._weights.shape[1])
        places = _places_reaching(weights, fractions)
        return [values[order.take(place, mode="clip")] for place in places]

    def share(self, part: Mask, whole: Mask) -> Array:
        """How much of the samples ``whole`` lie in ``part``."""
        counts = (where[:: self._stride] @ self._weights[:-1] for where in (part, whole))
        return divide(*counts)


def _places_reaching(weights: Array, fractions: list[float]) -> Iterator[Rows]:
    """For each fraction, where each interval's running sum reaches that much of its total.

    A running sum is slow. So one over the blocks of ``weights`` (blocks × samples × intervals)
    finds the block, and another the place within it.
    """
    each, blocks = np.arange(weights.shape[2]), np.ones(_BLOCK) @ weights
    sums = blocks.cumsum(axis=0)
    for fraction in fractions:
        wanted = fraction * sums[-1]
        block = (sums >= wanted).argmax(axis=0)
        lacking = wanted - (sums - blocks)[block, each]
        is_short = weights[block, :-1, each].cumsum(axis=1) < lacking[:, None]
        yield _BLOCK * block + is_short.sum(axis=1)


def otherwise(picks: Array, usual: Array | float) -> Array:
    """The picks, and a usual value where the logs gave none."""
    return np.where(np.isfinite(picks), picks, usual)
