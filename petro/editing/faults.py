"""Readings that no rock could give: spikes, steps, and flat or pegged stretches.

A tool averages over half a metre or more, so rock changes a log gradually, and it changes
several logs at once. What is sudden, and in one log alone, is a fault of that log.
"""

from bisect import bisect
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from petro.base.arrays import (
    Array,
    Mask,
    Rows,
    moving_mean,
    quantile,
    robust_deviation,
    run_edges,
    runs,
    samples_in,
    usual_step,
)
from petro.base.curves import describe

ROCK_LOGS = ("GR", "RHOB", "NPHI", "DT", "RT")
"""The logs that witness a change of rock."""
# In metres: a quarter of the best tools' resolution, and the longest false spike.
_SUDDEN, _SPIKE = 0.15, 1.5
_BESIDE, _AROUND = 1.5, 15.0  # m: the rock next to a fault, and that which it must stand out from.
# As shares of a log's usual track: the least spike, the least step, and an echo in another log.
_LEAST_SPIKE, _LEAST_STEP, _ECHO = 0.15, 0.06, 0.05
_DEVIATIONS = 6.0


class Step(NamedTuple):
    depth: float
    size: float
    """The level below, less the level above."""


def linear(name: str, values: Array) -> Array:
    """A log as its track shows it: resistivity as a logarithm."""
    return np.log10(np.where(values > 0, values, np.nan)) if describe(name).logarithmic else values


@cache
def _track_width(name: str) -> float:
    scale = describe(name).scale
    return float(np.ptp(linear(name, np.array(scale, float)))) if scale else 0.0


def _echoes(name: str, logs: Mapping[str, Array], these: slice, those: Rows | slice) -> Array:
    """How far each other log differs between two sets of samples, in widths of its track."""
    others = [other for other in ROCK_LOGS if other in logs and other != name]
    changes = [_mean(n, logs[n][these]) - _mean(n, logs[n][those]) for n in others]
    return np.abs(changes) / [_track_width(other) for other in others]


def _mean(name: str, values: Array) -> float:
    return float(linear(name, values).sum() / len(values))


def _jumps(depth: Array, values: Array, length: float) -> tuple[Array, int]:
    """The change up to each sample over about ``length``, and the samples that this takes."""
    lag = min(max(round(length / usual_step(depth)), 1), len(values))
    return np.concatenate(([np.nan] * lag, values[lag:] - values[:-lag])), lag


def _greatest(values: Array, starts: Rows, stops: Rows) -> Array:
    """The maximum of each stretch. None may include the last sample."""
    return np.maximum.reduceat(values, np.column_stack((starts, stops)).ravel())[::2]


def _least_spike(name: str, jumps: Array) -> float:
    return max(_LEAST_SPIKE * _track_width(name), _DEVIATIONS * robust_deviation(jumps))


def spikes(depth: Array, name: str, values: Array, length: float) -> Mask:
    """Where a log leaves its running median far and for at most ``length``, thin beds included."""
    values, half = linear(name, values), samples_in(depth, 2 * length) // 2 + 1
    steps = np.linspace(0, 2 * half, min(2 * half + 1, 31)).round().astype(int)
    rows = np.arange(len(values))
    around = np.sort(np.pad(values, half, constant_values=np.nan)[rows[:, None] + steps])
    away = values - around[rows, np.isfinite(around).sum(axis=1) // 2]
    least, found = _least_spike(name, np.diff(values)), np.zeros(len(values), dtype=bool)
    for start, stop in runs(np.abs(away) > least / 3):
        found[start:stop] = np.abs(away[start:stop]).max() > least
    return found


def false_spikes(depth: Array, name: str, logs: Mapping[str, Array]) -> Mask:
    """Where a log jumps away and back too suddenly for a bed, and no other log shows one.

    A sonic does so when it skips a cycle: by 25 µs/ft for 20 kHz and receivers 2 ft apart.
    """
    values, found = linear(name, logs[name]), np.zeros(len(depth), dtype=bool)
    jumps, lag = _jumps(depth, values, _SUDDEN)
    large = np.flatnonzero(np.abs(jumps) > _least_spike(name, jumps))
    longest, around = samples_in(depth, _SPIKE), samples_in(depth, _AROUND) // 2
    is_coarse = usual_step(depth) > 1.5 * _SUDDEN  # Then every thin bed is sudden.
    rises, falls = large[jumps[large] > 0].tolist(), large[jumps[large] < 0].tolist()
    for start in large[large > 2 * lag].tolist():
        opposite = falls if jumps[start] > 0 else rises
        back = opposite[bisect(opposite, start)] if opposite and opposite[-1] > start else 0
        if found[start - 1] or not start < back <= start + longest:
            continue
        first, stop = start - lag + 1, back + lag - 1
        sides = [*range(first - lag - 1, first), *range(stop, min(stop + lag + 1, len(depth)))]
        sudden = min(abs(jumps[start : start + lag]).max(), abs(jumps[back : stop + 1]).max())
        usual = _least_spike(name, jumps[max(start - around, 0) : start + around])
        if sudden > max(usual, 0.5 * np.ptp(values[sides[0] : sides[-1] + 1])):
            echoes = _echoes(name, logs, slice(first, stop), np.array(sides))
            # A coal or a hard streak moves two logs or more; one alone may do so by chance.
            is_bed = np.sum(echoes > _ECHO) > 1 or np.any(echoes > _LEAST_SPIKE)
            found[first:stop] = not is_bed and np.isfinite(echoes).sum() >= 2 * is_coarse
    return found


def steps(depth: Array, name: str, logs: Mapping[str, Array]) -> list[Step]:
    """Sudden and lasting changes of level, where the other logs show no change of rock."""
    values, found = logs[name], []
    if name == "SP":
        return _resets(depth, logs)
    jumps, lag = _jumps(depth, values, 2 * _SUDDEN)
    beside, around = samples_in(depth, _BESIDE), samples_in(depth, _AROUND)
    least = _LEAST_STEP * _track_width(name)
    for start, stop in _lone_jumps(np.abs(jumps), lag, around, least):
        above, below = values[start - around : start], values[stop : stop + around]
        size = quantile(below[:beside], 0.5) - quantile(above[-beside:], 0.5)
        if abs(size) > least and (quantile(below, 0.5) - quantile(above, 0.5)) / size > 0.7:
            echoes = _echoes(name, logs, slice(start - beside, start), slice(stop, stop + beside))
            if np.isfinite(echoes).sum() >= 2 and not np.any(echoes > _ECHO):
                at = start + int(np.abs(np.diff(values[start : stop + 1])).argmax())
                found.append(Step(float(depth[at : at + 2].mean()), size))
    return found


def _lone_jumps(jumps: Array, lag: int, around: int, least: float) -> list[list[int]]:
    """The start and stop of each brief jump that far exceeds all others ``around`` it."""
    starts, stops = run_edges((jumps > least) & (jumps > 4 * moving_mean(jumps, 2 * around)))
    fits = (starts - lag >= around) & (stops + around <= len(jumps))
    fits &= stops - starts <= 2 * lag + 1
    starts, stops, jumps = starts[fits], stops[fits], np.append(jumps, np.nan)
    above = _greatest(jumps, starts - around, starts - lag)
    below = _greatest(jumps, stops + lag, stops + around)
    is_lone = _greatest(jumps, starts, stops) > 1.5 * np.maximum(above, below)
    return list(np.column_stack((starts - lag, stops))[is_lone].tolist())


def _resets(depth: Array, logs: Mapping[str, Array]) -> list[Step]:
    """The SP's currents spread in the mud, so it is smooth even at a bed: any break is a reset."""
    values, found = logs["SP"], []
    jumps, lag = _jumps(depth, values, 2 * _SUDDEN)
    # What a jump has beyond the slope on either side of it.
    breaks = jumps - (np.roll(jumps, lag) + np.roll(jumps, -lag)) / 2
    size, beside = np.abs(breaks), max(samples_in(depth, 2 * _BESIDE), 6 * lag)
    far = samples_in(depth, 3 * _AROUND)
    for at in np.flatnonzero(size > _LEAST_STEP * _track_width("SP")).tolist():
        if not beside < at < len(depth) - beside or size[at - lag : at + lag + 1].argmax() != lag:
            continue
        rough = np.append(size[at - beside : at - 2 * lag], size[at + 2 * lag + 1 : at + beside])
        slopes = max(abs(jumps[at - lag]), abs(jumps[at + lag]))
        above, below = values[max(at - far, 0) : at - lag], values[at : at + far]
        # The shale line must have moved with it.
        lasts = abs((quantile(below, 0.9) - quantile(above, 0.9)) / breaks[at] - 1) < 0.3
        # In a thick sand no shale line is in sight: there the break must stand quite alone.
        wide = np.append(
            size[max(at - far // 3, 0) : at - 2 * lag], size[at + 2 * lag + 1 : at + far // 3]
        )
        lasts |= size[at] > 5 * max(quantile(wide, 1), slopes / 2)
        if lasts and size[at] > 3 * rough.max() and size[at] > 2 * slopes:
            # In a model or a blocked log, every curve breaks at a bed.
            echoes = _echoes("SP", logs, slice(at - lag, at - lag + 1), slice(at, at + 1))
            if usual_step(depth) < 3 * _SUDDEN and not np.any(echoes > _LEAST_SPIKE):
                last = at - lag + int(np.abs(np.diff(values[at - lag : at + 1])).argmax())
                found.append(Step(float(depth[last : last + 2].mean()), float(breaks[at])))
    return found


def pegged(depth: Array, values: Array) -> Mask:
    """Where a log rests on its highest or lowest value, for half a metre and three samples.

    The tool has reached the end of its range, or the curve was clipped: the reading is a bound.
    """
    flat = _repeated(depth, values, 0.5, 3)
    if not flat.any():
        return flat
    live = values[np.isfinite(values)]
    return flat & ((values == live.min()) | (values == live.max()))


def stuck(depth: Array, values: Array) -> Mask:
    """Where a log that otherwise varies repeats one value within its range for 2 m or more."""
    flat = _repeated(depth, values, 2.0, 12)
    if not flat.any():
        return flat
    # A log with few digits, or one that was blocked into beds, repeats its values everywhere.
    changes = np.diff(values[np.isfinite(values) & ~flat])
    is_lively = len(changes) > flat.sum() and np.mean(changes == 0) < 0.2
    return flat & ~pegged(depth, values) & is_lively


def _repeated(depth: Array, values: Array, length: float, samples: int) -> Mask:
    found, shortest = np.zeros(len(values), dtype=bool), max(samples_in(depth, length), samples)
    for start, stop in runs(values[1:] == values[:-1], shortest - 1):
        found[start : stop + 1] = True
    return found
