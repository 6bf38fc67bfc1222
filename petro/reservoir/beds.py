"""Permeable beds, and their division into homogeneous ones (Paulik, Márton and Darabos 1981).

Each sign of permeability is 1 where it shows, 0 where it does not, and NaN without its log.
"""

from collections.abc import Sequence

import numpy as np

from petro.base.arrays import Array, Mask, Values, divide, runs

# Against tight rock both microlog curves read high, and their separation is erratic. Mudcake
# keeps the micro-inverse below about 20 times the mud's resistivity, or 25 times the filtrate's.
_HIGHEST_MICROLOG = 25.0


def microlog_sign(inverse: Array, normal: Array, filtrate: Values, separation: float) -> Array:
    """Mudcake makes the micro-normal exceed the shallower micro-inverse by ``separation``.

    ``filtrate`` is the mud filtrate's resistivity at that depth, or NaN if it is unknown.
    """
    shows = (normal > (1 + separation) * inverse) & ~(inverse > _HIGHEST_MICROLOG * filtrate)
    return np.where(np.isfinite(inverse + normal), shows, np.nan)


def exceeds(values: Array, threshold: Values) -> Array:
    """The sign of a caliper that is narrower than the bit, or an SP that leaves its baseline."""
    return np.where(np.isfinite(values + threshold), values > threshold, np.nan)


def without_thin_beds(permeable: Mask, fewest: int) -> Mask:
    """Close the breaks, then drop the beds, that have fewer than ``fewest`` samples."""
    tidy = permeable.copy()
    for start, stop in runs(~permeable):
        tidy[start:stop] = stop - start < fewest and start > 0 and stop < len(tidy)
    for start, stop in runs(tidy):
        tidy[start:stop] = stop - start >= fewest
    return tidy


def homogeneous_beds(logs: Array, intervals: Sequence[tuple[int, int]], fewest: int) -> list[slice]:
    """Split each (start, stop) at its clearest step, again and again, while that step matters.

    ``logs`` (logs × samples) are scaled so that a step of one matters. This is binary segmentation
    (Scott and Knott 1974); no split leaves fewer than ``fewest`` samples on either side.
    """
    beds, pending = [], list(intervals)[::-1]
    while pending:
        start, stop = pending.pop()
        if cut := _clearest_step(logs[:, start:stop], fewest):
            pending += [(start + cut, stop), (start, start + cut)]
        else:
            beds.append(slice(start, stop))
    return beds


def _clearest_step(logs: Array, fewest: int) -> int:
    """The number of samples above the step; zero if there is none that matters."""
    count = logs.shape[1]
    if count < 2 * fewest:
        return 0
    above = np.arange(fewest, count - fewest + 1)
    sums, counts = np.nancumsum(logs, axis=1), np.cumsum(np.isfinite(logs), axis=1)
    upper_sum, upper = sums[:, above - 1], counts[:, above - 1]
    lower = counts[:, -1:] - upper
    steps = np.nan_to_num(divide(upper_sum, upper) - divide(sums[:, -1:] - upper_sum, lower))
    best = np.sum(steps**2 * upper * lower, axis=0).argmax()
    # A bed in the middle moves the means on either side of one cut only a little.
    level = divide(sums[:, -1:], counts[:, -1:])
    scatter = np.sqrt(np.mean(np.nan_to_num(logs - level) ** 2, axis=1))
    return int(above[best]) if np.abs(steps[:, best]).max() > 1 or scatter.max() > 0.7 else 0
