"""Divide logs into beds, and average the thin layers within each."""

import math
from collections.abc import Callable

import numpy as np

from petro.base.arrays import Array, Mask, Rows, divide
from petro.base.elementwise import elementwise
from petro.rockphysics.moduli import Rock, wave_modulus, wave_velocity

# A log settles in about twenty rounds of merging, but for its long, straight ramps.
_WHOLE_ROUNDS = 25


@elementwise
def backus_average(vp: Array, vs: Array, density: Array, depth: Array, window: float) -> Rock:
    """Logs as a long, vertical wave sees them: Backus's average in a moving window.

    The moduli ρVp² and ρVs² are averaged harmonically, and density arithmetically. It holds for
    beds thinner than about a tenth of a wavelength. Missing samples are left out of the averages,
    and the window is cut short at the ends.

    Parameters
    ----------
    vp, vs : array_like
        Compressional and shear velocity, m/s.
    density : array_like
        Bulk density, g/cm³.
    depth : array_like
        Vertical depth, m, ascending. The step need not be even.
    window : float
        Length of the window, m. A third of the shortest shear wavelength is usual.

    Returns
    -------
    Rock
        ``vp``, ``vs`` and ``density`` at each depth; NaN where a log is missing.

    References
    ----------
    Backus, G. E. (1962). Long-wave elastic anisotropy produced by horizontal layering. Journal of
    Geophysical Research 67(11), 4427–4440.

    Examples
    --------
    >>> logs = [2500, 4200] * 20, [1100, 2400] * 20, [2.2, 2.6] * 20
    >>> print(round(backus_average(*logs, depth=list(range(40)), window=10).vp[20]))
    2969
    """
    if len(depth) < 2 or not (np.diff(depth) > 0).all() or not window > 0:
        raise ValueError("Give two or more depths that ascend, and a window above zero.")
    edges = np.concatenate([depth[:1], (depth[:-1] + depth[1:]) / 2, depth[-1:]])

    def summed(values: Array) -> Array:
        running = np.append(0.0, np.cumsum(values * np.diff(edges)))
        top, base = (np.interp(depth + side * window / 2, edges, running) for side in (-1, 1))
        return np.asarray(base - top)

    def mean(values: Array) -> Array:
        known = np.isfinite(values)
        found = divide(summed(np.where(known, values, 0.0)), summed(known * 1.0))
        found[summed(np.isinf(values) * 1.0) > 0] = np.inf
        return np.where(np.isnan(values), np.nan, found)

    return _backus(Rock(*np.broadcast_arrays(vp, vs, density)), mean)


def backus_layers(rock: Rock, thickness: Array, starts: Rows) -> Rock:
    """The rock that a long, vertical wave sees in each group of layers (Backus 1962).

    Groups begin at the indices ``starts``. Moduli are averaged harmonically and density
    arithmetically, by thickness. It holds for layers below about a tenth of a wavelength.
    """
    total = np.add.reduceat(thickness, starts)
    return _backus(rock, lambda values: np.add.reduceat(values * thickness, starts, -1) / total)


def _backus(rock: Rock, mean: Callable[[Array], Array]) -> Rock:
    def velocity(values: Array) -> Array:
        with np.errstate(divide="ignore"):  # One fluid layer takes away all rigidity.
            return wave_velocity(1 / mean(1 / wave_modulus(values, rock.density)), density)

    density = mean(rock.density)
    return Rock(velocity(rock.vp), velocity(rock.vs), density)


def find_beds(
    logs: Array, weight: Array, least_gain: float, least_weight: float, kept: Rows
) -> Rows:
    """The index at which each bed begins, for ``logs`` (logs, samples) of the given weights.

    Neighbours are merged, the most alike first, while that adds less than ``least_gain`` to the
    weighted sum of squares about the beds' means (Ward 1963). Beds lighter than ``least_weight``
    join the neighbour that they resemble more. The boundaries ``kept`` always stay.
    """
    starts, sums, free = np.arange(len(weight)), logs * weight, np.ones(len(weight), dtype=bool)
    free[kept[kept < len(free)]] = False
    for _ in range(_WHOLE_ROUNDS):
        means, lightness, thin = sums / weight, 1 / weight, weight < least_weight
        contrast = np.square(means[:, 1:] - means[:, :-1]).sum(axis=0)
        gain = contrast / (lightness[:-1] + lightness[1:])
        allowed = free[1:] & (thin[:-1] | thin[1:] | (gain < least_gain))
        # The cost of losing each bed's top, and the last one's base. The floor makes the samples
        # of a constant bed tie, whatever their rounding errors.
        cost = np.full(len(starts) + 1, np.inf)
        cost[1:-1] = np.where(allowed, np.maximum(gain, 1e-20), np.inf)
        cost[1::2] *= 1 + 1e-9  # Of tied pairs every other one merges.
        stays = np.ones(len(starts), dtype=bool)
        stays[1:] = ~((cost[1:-1] < cost[:-2]) & (cost[1:-1] <= cost[2:]))
        tops, beds = stays.nonzero()[0], stays.cumsum() - 1
        if len(tops) == len(starts):
            return starts
        starts, free = starts[tops], free[tops]
        sums = np.array([np.bincount(beds, log) for log in sums])
        weight = np.asarray(np.bincount(beds, weight), float)
    return starts[_merge_ramps(sums / weight, weight, free, least_gain, least_weight)]


def _merge_ramps(
    means: Array, weight: Array, free: Mask, least_gain: float, least_weight: float
) -> list[int]:
    """The beds whose tops stay after the remaining rounds of `find_beds`.

    A ramp merges from one end, a pair or two in each round, and so takes hundreds of rounds.
    Each looks only beside the merges of the round before.
    """
    tops, levels, weights = list(range(len(weight))), means.T.tolist(), weight.tolist()

    def cost_of(top: int) -> float:
        if not (0 < top < len(tops) and free[tops[top]]):
            return math.inf
        upper, lower = weights[top - 1], weights[top]
        gain = math.dist(levels[top - 1], levels[top]) ** 2 / (1 / upper + 1 / lower)
        return gain if gain < least_gain or min(upper, lower) < least_weight else math.inf

    cost, near = [cost_of(top) for top in range(len(tops) + 1)], set(tops)
    while lost := [
        top for top in near if 0 < top < len(tops) and cost[top - 1] > cost[top] <= cost[top + 1]
    ]:
        near = set()
        for count, top in enumerate(sorted(lost), start=1):
            bed = top - count
            del tops[bed + 1], cost[bed + 1]
            upper, lower = weights[bed], weights.pop(bed + 1)
            pairs = zip(levels[bed], levels.pop(bed + 1), strict=True)
            weights[bed] = total = upper + lower
            levels[bed] = [(upper * above + lower * below) / total for above, below in pairs]
            cost[bed], cost[bed + 1] = cost_of(bed), cost_of(bed + 1)
            near.update(range(bed - 1, bed + 3))
    return tops
