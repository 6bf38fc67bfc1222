"""Divide a well into intervals of like rock, and those into logging runs. Depths in metres."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array, Mask, Rows, divide, usual_step
from petro.base.frozen import frozen

# The change in each log that marks another kind of rock, and whether it is one of its logarithm.
_NOTABLE = {
    "GR": (0.25, True),
    "RHOB": (0.1, False),
    "NPHI": (0.06, False),
    "DT": (0.1, True),
    "RT": (1.0, True),
}
_NOTABLE_HOLE = 0.07  # Of the logarithm of its diameter: one bit size is 0.3.
_LOGGED = 2.0  # A log that starts or stops counts as this many notable changes.
_BLOCK, _MOST_BLOCKS = 4.0, 500
# A boundary must explain as much as one notable change does over this length.
_PENALTY = 100.0
_SHORTEST_RUN = 80.0  # The logs of one run start and stop this far apart.


@frozen
class Division:
    """The intervals of a well."""

    depth: Array
    rows: list[slice]
    run: Array
    """The number of each interval's logging run, from one."""
    nearness: dict[float, Array] = field(default_factory=dict)
    """The weights of ``Nearby`` for each reach, which many picks share."""

    @cached_property
    def step(self) -> float:
        return usual_step(self.depth)

    @cached_property
    def starts(self) -> list[int]:
        return [rows.start for rows in self.rows]

    @cached_property
    def counts(self) -> Rows:
        """Of the samples in each interval."""
        return np.array([rows.stop - rows.start for rows in self.rows])

    @cached_property
    def tops(self) -> Array:
        return self.depth[self.starts]

    @cached_property
    def bases(self) -> Array:
        return self.depth[self.starts + self.counts - 1]

    def total(self, values: Array) -> Array:
        """The sum over each interval, along the last axis."""
        return np.add.reduceat(values, self.starts, axis=-1)

    def spread(self, values: NDArray[Any]) -> NDArray[Any]:
        """One value for each sample, from one for each interval."""
        return np.repeat(values, self.counts)

    def thickness(self, where: Mask) -> Array:
        """The metres of each interval in which ``where`` holds."""
        return self.total(where * self.step)

    def share(self, where: Mask) -> Array:
        """The part of each interval in which ``where`` holds."""
        return self.total(where * 1.0) / self.counts

    def quantiles(self, values: Array, where: Mask, fraction: float = 0.5) -> Array:
        """A quantile of the chosen samples in each interval; NaN where it has none."""
        rows = (where & np.isfinite(values)).nonzero()[0]
        if not len(rows):
            return np.full(len(self.rows), np.nan)
        chosen, edges = values[rows], rows.searchsorted([*self.starts, len(values)])
        for start, stop in pairwise(edges.tolist()):
            chosen[start:stop].sort()
        last = edges[1:] - edges[:-1] - 1
        part, rank = np.modf(fraction * last)
        place = edges[:-1] + rank.astype(int)
        below, above = chosen.take([place, place + (rank < last)], mode="clip")
        return np.where(last < 0, np.nan, below + (above - below) * part)

    def divided(self, starts: Sequence[int]) -> "Division":
        """With further intervals, which begin at these rows."""
        edges = sorted({*self.starts, *starts, len(self.depth)})
        rows = [slice(*pair) for pair in pairwise(edges)]
        return Division(self.depth, rows, self.spread(self.run)[edges[:-1]])

    @cached_property
    def gaps(self) -> Array:
        """The metres of rock between each two intervals."""
        return np.maximum(self.tops[:, None] - self.bases, self.tops - self.bases[:, None]).clip(0)


def divide_well(
    depth: Array, logs: Mapping[str, Array], hole: Array, starts: Sequence[int], thinnest: float
) -> Division:
    """Find the change points of all the logs together, by optimal partitioning (Jackson 2005).

    ``hole`` is the diameter as drilled, and ``starts`` are rows at which an interval must begin.
    """
    features = _features(logs, hole)
    step = usual_step(depth)
    size = max(round(_BLOCK / step), len(depth) // _MOST_BLOCKS, 1)
    length = size * step
    edges = [0]
    for start, stop in pairwise(sorted({0, *starts, len(depth)})):
        part = features[:, start:stop]
        blocks = _block_means(part, size)
        cuts = _partition(blocks, _PENALTY / length, max(round(min(thinnest / length, 1e6)), 3))
        edges += [*(start + _sharpest(part, size * np.array(cuts, int), size)).tolist(), stop]
    rows = [slice(*pair) for pair in pairwise(edges)]
    return Division(depth, rows, _number_runs(depth, features, edges, 8 * size))


def _features(logs: Mapping[str, Array], hole: Array) -> Array:
    """In notable changes: each log, then whether each was run, then the hole."""
    features = np.empty((2 * len(_NOTABLE) + 1, len(hole)))
    for at, (name, (notable, is_logarithmic)) in enumerate(_NOTABLE.items()):
        values = logs.get(name, np.nan)
        features[at] = (np.log(np.maximum(values, 0.1)) if is_logarithmic else values) / notable
        features[at + len(_NOTABLE)] = _LOGGED * np.isfinite(features[at])
    features[-1] = np.log(hole) / _NOTABLE_HOLE
    return features


def _block_means(features: Array, size: int) -> Array:
    """The mean of the readings in each ``size`` samples along the last axis."""
    starts, live = np.arange(0, features.shape[-1], size), np.isfinite(features)
    totals = np.add.reduceat(np.where(live, features, 0.0), starts, axis=-1)
    return divide(totals, np.add.reduceat(live, starts, axis=-1, dtype=np.int32))


def _partition(blocks: Array, penalty: float, shortest: int) -> list[int]:
    """The cuts that leave the least squared error about each part's mean, at ``penalty`` each."""
    # A feature that never changes explains as much wherever the cuts are.
    blocks = blocks[np.fmax.reduce(blocks, axis=1) > np.fmin.reduce(blocks, axis=1)]
    count, live = blocks.shape[1], np.isfinite(blocks)
    sums, counts = np.zeros((2, len(blocks), count + 1))
    sums[:, 1:], counts[:, 1:] = np.where(live, blocks, 0.0).cumsum(axis=1), live.cumsum(axis=1)
    best, previous = np.full(count + 1, -np.inf), np.zeros(count + 1, dtype=int)
    best[0], first = 0.0, 0
    # No part is shorter than ``shortest``, so that many stops do not depend on one another.
    for top in range(shortest, count + 1, shortest):
        stops = slice(top, min(top + shortest, count + 1))
        starts = slice(first, stops.stop - shortest)
        total = sums[:, stops, None] - sums[:, None, starts]
        mean = total / np.maximum(counts[:, stops, None] - counts[:, None, starts], 1.0)
        explained = best[starts] + np.einsum("ijk,ijk->jk", total, mean) - penalty
        each = np.arange(len(explained))
        explained[:, -len(each) :][each[:, None] < each] = -np.inf  # These parts are too short.
        leaders = explained.argmax(axis=1)
        previous[stops], best[stops] = first + leaders, explained[each, leaders]
        # A start that trails by more than the penalty never leads again (Killick 2012).
        first += int((explained[0] + penalty >= best[top]).argmax())
    cuts = [int(previous[count])]
    while cuts[-1]:
        cuts.append(int(previous[cuts[-1]]))
    return cuts[-2::-1]


def _around(features: Array, rows: Rows, reach: int) -> Array:
    """By feature and row: the ``reach`` samples above it and below it; NaN beyond the ends."""
    near = rows[:, None] + np.arange(-reach, reach)
    samples = features.take(near, axis=1, mode="clip")
    samples[:, (near < 0) | (near >= features.shape[1])] = np.nan
    return samples


def _sharpest(features: Array, rows: Rows, size: int) -> Rows:
    """The sample, within a block of each row, at which the rock above gives way to that below."""
    around = _around(features, rows, 3 * size)
    near, sides = around[..., 2 * size : 4 * size], _block_means(around, 3 * size)
    like_above = np.nansum((near - sides[..., 1:]) ** 2 - (near - sides[..., :1]) ** 2, axis=0)
    return np.asarray(rows - size + 1 + like_above.cumsum(axis=1).argmax(axis=1))


def _number_runs(depth: Array, features: Array, edges: list[int], reach: int) -> Array:
    """A run ends where the hole or the set of logs changes."""
    rows, numbers, top = np.array(edges[1:-1], int), [1], depth[0]
    sides = _block_means(_around(features[len(_NOTABLE) :], rows, reach), reach)
    steps = np.abs(sides[..., 1] - sides[..., 0])
    changes = (steps[:-1] > _LOGGED / 2).any(axis=0) | (steps[-1] > 2)
    for at, has_change in zip(depth[rows], changes, strict=True):
        is_new = has_change and min(at - top, depth[-1] - at) > _SHORTEST_RUN
        numbers.append(numbers[-1] + bool(is_new))
        top = at if is_new else top
    return np.array(numbers, dtype=float)
