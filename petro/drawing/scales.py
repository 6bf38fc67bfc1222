"""Scales: where a value lies along an axis, and which round values to mark."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from petro.base.arrays import Array

_ROUND_STEPS = (1.0, 2.0, 5.0, 10.0)
_SLACK = 1e-9


@dataclass(frozen=True)
class Scale:
    """The values at the two ends of a track or an axis. ``start`` may be the greater."""

    start: float
    end: float
    logarithmic: bool = False

    @classmethod
    def around(cls, *arrays: ArrayLike, logarithmic: bool = False) -> "Scale":
        """The narrowest scale with round ends that holds every finite value."""
        values = np.concatenate([np.ravel(array) for array in arrays] or [np.empty(0)]).astype(
            float
        )
        values = values[np.isfinite(values) & ((values > 0) | (not logarithmic))]
        if not len(values):
            return cls(1.0, 10.0, True) if logarithmic else cls(0.0, 1.0)
        low, high = float(values.min()), float(values.max())
        if logarithmic:
            first = math.floor(math.log10(low))
            return cls(10.0**first, 10.0 ** max(math.ceil(math.log10(high)), first + 1), True)
        if high - low <= _SLACK * abs(high):
            low, high = low - (abs(low) / 10 or 1.0), high + (abs(high) / 10 or 1.0)
        step = round_step((high - low) / 10)
        return cls(math.floor(low / step + _SLACK) * step, math.ceil(high / step - _SLACK) * step)

    @classmethod
    def around_most(cls, values: Array, logarithmic: bool = False) -> "Scale":
        """A scale with round ends that holds finite values, but for their few strays."""
        ends = np.quantile(values, [0.01, 0.99]) if len(values) else values
        return cls.around(ends, logarithmic=logarithmic)

    def reversed(self) -> "Scale":
        return Scale(self.end, self.start, self.logarithmic)

    def fraction(self, values: ArrayLike) -> Array:
        """How far along the scale the values lie: 0 at its start and 1 at its end."""
        values, start, end = np.asarray(values, dtype=float), self.start, self.end
        if self.logarithmic:
            values, (start, end) = np.log10(np.maximum(values, 1e-300)), np.log10([start, end])
        return np.asarray((values - start) / (end - start or 1.0))

    def ticks(self, count: float) -> Array:
        """Round values within the scale, at most about ``count`` steps from end to end."""
        low, high = sorted((self.start, self.end))
        if not self.logarithmic:
            return multiples(low, high, round_step((high - low) / count))
        decades = math.log10(high / low)
        if decades < 1:
            return Scale(low, high).ticks(count * 0.7)
        if decades * 3 <= count and decades < 2.5:
            return self.within_decades((1, 2, 5))
        return 10.0 ** multiples(math.log10(low), math.log10(high), math.ceil(decades / count))

    def within_decades(self, factors: ArrayLike = range(1, 10)) -> Array:
        """The given multiples of each power of ten that lie within the scale."""
        low, high = sorted((self.start, self.end))
        powers = 10.0 ** np.arange(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        values = np.outer(powers, np.asarray(factors, dtype=float)).ravel()
        return values[(values >= low * (1 - _SLACK)) & (values <= high * (1 + _SLACK))]


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is not below ``least``."""
    if least <= 0:
        return 1.0
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in _ROUND_STEPS if step * power >= least * (1 - _SLACK))


def multiples(low: float, high: float, step: float) -> Array:
    """The multiples of ``step`` from ``low`` to ``high``, both included."""
    first, last = math.ceil(low / step - _SLACK), math.floor(high / step + _SLACK)
    return np.arange(first, last + 1) * float(step)
