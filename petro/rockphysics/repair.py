"""Find spikes in a log, and estimate its missing readings from the other logs."""

import numpy as np

from petro.base.arrays import Array, Mask, extent, moving_mean, runs, samples_in

_MEDIAN_SAMPLES = 15
_TRAINING_SAMPLES = 4000
_SAMPLES_PER_TERM = 20
_RIDGE = 0.01
# Metres: an estimate's error is averaged over the first, and forgotten over the second.
_ANCHOR_LENGTH, _MEMORY = 6.0, 100.0
# As natural logarithms: the least departure that is a spike, and that rejects a log in bad hole.
_SONIC_SPIKE, _DENSITY_SPIKE = 0.2, 0.08
TOO_SLOW, TOO_LIGHT = _SONIC_SPIKE, 0.03
# A thin bed moves the other log the same way, by at least this share of that log's spike.
_ECHO = 0.25


def without_spikes(depth: Array, vp: Array, density: Array, length: float) -> tuple[Array, Array]:
    """A feature that both logs show is a bed, such as a cemented streak or a coal, and stays."""
    if not length:
        return vp, density
    fast = departure(depth, vp, length, _ECHO * _SONIC_SPIKE) / _SONIC_SPIKE
    dense = departure(depth, density, length, _ECHO * _DENSITY_SPIKE) / _DENSITY_SPIKE

    def cleaned(values: Array, own: Array, other: Array, unit: float) -> Array:
        rows, values = np.flatnonzero(np.abs(own) > 1), values.copy()
        spikes = rows[other[rows] * np.sign(own[rows]) < _ECHO]
        values[spikes] *= np.exp(-own[spikes] * unit)
        return values

    return cleaned(vp, fast, dense, _SONIC_SPIKE), cleaned(density, dense, fast, _DENSITY_SPIKE)


def within(depth: Array, where: Mask, length: float) -> Mask:
    """The samples whose window of ``length`` holds some of ``where``."""
    near, half = where.copy(), samples_in(depth, length) // 2
    reach = 0
    while (step := min(reach + 1, half - reach)) > 0:  # The reach doubles in each pass.
        near[step:] |= near[:-step]
        near[:-step] |= near[step:]
        reach += step
    return near


def departure(depth: Array, values: Array, length: float, least: float) -> Array:
    """ln(value / running median), for features up to ``length`` thick; 0 where it is small.

    The median is only taken where the log changes by ``least`` or more within its reach.
    """
    result, logged = np.zeros(len(values)), extent(np.isfinite(values))
    if not logged.stop:
        return result
    logarithm, half = np.log(values[logged]), max(samples_in(depth, 2 * length) // 2, 1)
    rows = np.flatnonzero(np.abs(logarithm - moving_mean(logarithm, 2 * half + 1)) > least / 3)
    count, margin = min(2 * half + 1, _MEDIAN_SAMPLES), np.full(half, np.nan)
    steps = np.rint(np.arange(count) * 2 * half / (count - 1)).astype(int)
    around = np.concatenate([margin, logarithm, margin]).take(steps[:, None] + rows)
    live = np.isfinite(around).sum(axis=0)
    around.sort(axis=0)  # Missing values go last.
    result[logged][rows] = logarithm[rows] - around[live // 2, np.arange(len(rows))]
    return result


def regress(target: Array, predictors: Array | list[Array], wanted: Mask) -> Array:
    """``target`` as the linear function of ``predictors`` (logs, samples) that fits it best.

    A fit is made for each set of predictors that is live at a ``wanted`` sample, and applied
    where none with more of them is. It never leaves the target's range. NaN without a fit.
    """
    logs, estimate = np.array([*predictors, target]), np.full(len(target), np.nan)
    live = np.isfinite(logs)
    codes = (2 ** np.arange(len(predictors))) @ live[:-1].compress(wanted, axis=1)
    for code in sorted(set(codes.tolist()) - {0}, key=int.bit_count, reverse=True):
        used = [at for at in range(len(predictors)) if code >> at & 1]
        covered = live[used].all(axis=0)
        rows = (covered & live[-1]).nonzero()[0]
        if len(rows) < _SAMPLES_PER_TERM * (len(used) + 1):
            continue
        seen = logs.take(rows[:: len(rows) // _TRAINING_SAMPLES + 1], axis=1)[[*used, -1]]
        level, slopes = _ridge_fit(seen)
        span = extent(covered & np.isnan(estimate))
        fitted = (level + slopes @ logs[used, span]).clip(seen[-1].min(), seen[-1].max())
        np.copyto(estimate[span], fitted, where=np.isnan(estimate[span]))
    return estimate


def _ridge_fit(logs: Array) -> tuple[float, Array]:
    """The level and slopes that give the last log from the others. A constant log has no slope."""
    mean = logs.sum(axis=1) / logs.shape[1]
    centred = logs - mean[:, None]
    covariance = np.vecdot(centred[:-1, None], centred) / logs.shape[1]
    variance = covariance.diagonal()
    # The ridge is a share of each log's variance. A vast one leaves the log out.
    np.fill_diagonal(covariance, np.where(variance > 1e-18, (1 + _RIDGE) * variance, 1e30))
    slopes = np.linalg.solve(covariance[:, :-1], covariance[:, -1])
    return mean[-1] - slopes @ mean[:-1], slopes


def completed(depth: Array, measured: Array, estimate: Array) -> Array:
    """The readings, and in their gaps the estimate, scaled to meet them on either side."""
    result, gaps = measured.copy(), np.isnan(measured) & ~np.isnan(estimate)
    result[gaps] = estimate[gaps] * np.exp(anchor_shift(depth, np.log(measured / estimate), gaps))
    return result


def anchor_shift(depth: Array, error: Array, wanted: Mask) -> Array | float:
    """What to add to an estimate at the ``wanted`` samples, from its ``error`` at the readings.

    A step at the edge of a gap would be a false reflection. Far from any reading the estimate
    stands as it is.
    """
    at, local = _local_means(depth, error, wanted, _ANCHOR_LENGTH)
    if not len(at):
        return 0.0
    here = depth[wanted]
    nearest = ((at[:-1] + at[1:]) / 2).searchsorted(here)
    return np.interp(here, at, local) * np.exp(-np.square((here - at[nearest]) / _MEMORY))


def _local_means(depth: Array, values: Array, wanted: Mask, length: float) -> tuple[Array, Array]:
    """The depths of the readings that are ``wanted`` or border a gap, and the mean round each."""
    known, half = np.isfinite(values), samples_in(depth, length) // 2
    chosen = known.copy()
    chosen[1:-1] &= wanted[1:-1] | ~(known[:-2] & known[2:])
    # Each window is a slice of the readings alone, whose ends are the numbers of readings above.
    rows, above = chosen.nonzero()[0], np.concatenate([[False], known]).cumsum()
    ends = above.take(rows[:, None] + (-half, half + 1), mode="clip")
    sums = np.add.reduceat(np.concatenate([values[known], [0.0]]), ends.ravel())[::2]
    return depth[rows], sums / (ends[:, 1] - ends[:, 0])


def inner_gaps(depth: Array, values: Array, longest: float) -> Mask:
    """The missing samples that have readings above and below, at most ``longest`` apart."""
    gaps = np.zeros(len(values), dtype=bool)
    for start, stop in runs(np.isnan(values)):
        if start > 0 and stop < len(values):
            gaps[start:stop] = depth[stop - 1] - depth[start] <= longest
    return gaps


def bridged(depth: Array, values: Array, length: float = _ANCHOR_LENGTH) -> Array:
    """The log with straight lines across its gaps, between its means on either side."""
    gaps = ~np.isfinite(values)
    if gaps.all() or not gaps.any():
        return values
    result = values.copy()
    result[gaps] = np.interp(depth[gaps], *_local_means(depth, values, gaps, length))
    return result
