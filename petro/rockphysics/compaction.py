"""The normal compaction trend, log₁₀ V = log₁₀ V₀ + m·z, and rock slower than it (Zsellér 1981).

Depths are vertical, in metres below the ground or the sea bed. The base of the logarithm is
inferred.
"""

from typing import NamedTuple

import numpy as np

from petro.base.arrays import Array, Mask, Values, robust_deviation, runs

_YOUNG_SEDIMENT = 1700.0  # m/s
_SLOWEST_SEDIMENT = 1400.0  # m/s; water is faster.
_NODES = 24
_DEVIATIONS = 3.0
_ROUNDS = 4


class Trend(NamedTuple):
    """V₀ in m/s and m in 1/m."""

    surface_velocity: float
    slope: float

    def velocity(self, depth: Values) -> Array:
        return self.surface_velocity * np.power(10.0, self.slope * depth)

    def residual(self, depth: Array, velocity: Array) -> Array:
        """log₁₀ of a velocity over the trend's."""
        return np.log10(velocity / self.velocity(depth))

    def is_credible(self, is_held: bool) -> bool:
        """Velocity rises with burial, and a freely fitted trend starts as fast as sediment is."""
        return self.slope >= 0 and (is_held or self.surface_velocity >= _SLOWEST_SEDIMENT)


def departure(residual: Values) -> Array:
    """A residual as the fraction by which the rock is faster than the trend."""
    return np.asarray(10**residual - 1)


def trend_through(
    burial: float, velocity: float, surface_velocity: float | None, slope: float | None
) -> Trend:
    """The trend that meets one point, unless both of its terms are given."""
    if slope is not None:
        return Trend(surface_velocity or velocity / 10 ** (slope * burial), slope)
    surface = surface_velocity or min(_YOUNG_SEDIMENT, velocity)
    return Trend(surface, float(np.log10(velocity / surface)) / burial)


def pannonian_slope(basement_depth: float) -> float:
    """m in the Pannonian Basin, from the depth to the base of its post-Mesozoic fill."""
    return 1e-4 * (1.86552 - 0.000163486 * basement_depth)


def interval_medians(depth: Array, values: Array, length: float, least: int) -> tuple[Array, Array]:
    """The mean depth and median value of each interval of ``length`` with ``least`` samples."""
    interval = np.floor(depth / length).astype(int)
    interval -= interval.min(initial=0)
    counts, by_value = np.bincount(interval), np.argsort(values)
    # Small integers sort several times as fast.
    by_interval = np.argsort(
        interval.astype(np.min_scalar_type(len(counts)))[by_value], kind="stable"
    )
    full = counts >= least
    middle = (counts.cumsum() - (counts + 1) // 2)[full]
    return np.bincount(interval, depth)[full] / counts[full], values[by_value[by_interval[middle]]]


def fit_trend(
    depth: Array,
    velocity: Array,
    thinnest: float,
    least_deficit: float,
    surface_velocity: float | None = None,
    slope: float | None = None,
) -> Trend:
    """The trend of the normally compacted rock among interval velocities; either term may be held.

    It starts from the line with the least median residual (Rousseeuw 1984), which up to half of
    the rock cannot bend, and is fitted again without the slow intervals and wild points.
    """
    logarithm = np.log10(velocity)
    level = None if surface_velocity is None else float(np.log10(surface_velocity))
    edges = np.linspace(0, len(depth), min(_NODES, len(depth)) + 1).astype(int)
    tops, bases = edges[np.argwhere(edges - edges[:, None] >= len(depth) / 2).T]
    terms = np.array([np.ones(len(depth)), depth, logarithm, depth**2, depth * logarithm])
    running = np.cumsum(np.hstack([np.zeros((len(terms), 1)), terms]), axis=1)
    levels, slopes = _line(running[:, bases] - running[:, tops], level, slope)
    errors = np.sort(np.abs(logarithm - levels[:, None] - slopes[:, None] * depth))
    misfit = errors[:, (len(depth) - 1) // 2] + errors[:, len(depth) // 2]  # Twice the median.
    # Velocity rises with burial: a line that falls has followed the slow rock.
    best = np.lexsort((misfit, slopes < 0))[0]
    trend = Trend(float(10 ** levels[best]), float(slopes[best]))
    for _ in range(_ROUNDS):
        residual, previous = trend.residual(depth, velocity), trend
        normal = ~slow_intervals(depth, residual, thinnest, least_deficit)
        normal &= np.abs(residual) <= _DEVIATIONS * _scatter(residual[normal]) + 1e-9
        if normal.sum() >= 2:
            intercept, gradient = _line(terms @ normal, level, slope)
            trend = Trend(float(10**intercept), float(gradient))
        if trend == previous:
            break
    return trend


def slow_intervals(depth: Array, residual: Array, thinnest: float, least_deficit: float) -> Mask:
    """Where the points, whose depths ascend, lie systematically below the trend.

    A slow interval is an unbroken run below the trend. Over ``thinnest`` metres or more of it,
    the running median is slower by the fraction ``least_deficit``, and by three times the scatter
    of such medians outside the run. Measuring the scatter on medians allows for beds that are
    thicker than the spacing of the points.
    """
    first = depth.searchsorted(depth - thinnest / 2)
    counts = depth.searchsorted(depth + thinnest / 2, "right") - first
    steps = np.arange(counts.max())
    near = np.where(
        steps < counts[:, None], residual.take(first[:, None] + steps, mode="clip"), np.inf
    )
    level = np.sort(near)[np.arange(len(depth)), counts // 2]
    floor = -np.log10(1 - least_deficit)
    spacing = np.minimum(np.gradient(depth), thinnest / 3)
    slow = np.zeros(len(depth), dtype=bool)
    for start, stop in runs(level < -floor / 2):
        if spacing[start:stop].sum() >= thinnest:
            others = np.concatenate([level[:start], level[stop:]])
            limit = max(floor, _DEVIATIONS * _scatter(others))
            slow[start:stop] = spacing[start:stop][level[start:stop] < -limit].sum() >= thinnest
    return slow


def _scatter(residual: Array) -> float:
    return robust_deviation(residual) if len(residual) else 0.0


def _line(sums: Array, level: float | None, slope: float | None) -> tuple[Array, Array]:
    """Least-squares level and slope, from the sums of 1, x, y, x² and xy. Either may be held."""
    count, x, y, xx, xy = sums
    if slope is not None:
        slopes = np.full_like(count, slope)
    elif level is not None:
        slopes = (xy - level * x) / xx
    else:
        slopes = (count * xy - x * y) / (count * xx - x * x)
    return (y - slopes * x) / count if level is None else np.full_like(count, level), slopes
