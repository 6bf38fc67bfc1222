"""Put core on log depth. The driller's depth and the cable's commonly differ by metres."""

import numpy as np

from petro.base.arrays import GAP_IN_STEPS, Array, divide, usual_step
from petro.base.frozen import frozen

LEAST_PLUGS = 12

_SHIFTS_EACH_WAY = 120
_RESAMPLINGS = 300
_BLOCKS = 20
_LEAST_CORRELATION = 0.4
# Fisher's z in standard errors: more than chance gives at the best of some tens of shifts.
_LEAST_SIGNIFICANCE = 4.0
# Two shifts this close, in metres, are the same to a logging tool.
_RESOLUTION = 0.5
_BETWEEN_RUNS, _SAME_STRING = 3.0, 50.0
_FAR = 3.0  # A shift that is this much larger needs one more standard error.
_CLEAR_GAIN = 0.15  # In correlation.


@frozen
class ShiftSearch:
    """The correlation of core with log for each shift, in metres added to core depth."""

    shifts: Array
    correlations: Array
    best: float
    significance: float
    """Of the best match, in standard errors; zero if it may be chance."""
    supported: bool
    verdict: str
    """Why the best shift is supported, or is not."""

    def correlation_at(self, shift: float) -> float:
        return float(np.interp(shift, self.shifts, self.correlations, np.nan, np.nan))


def read_at(depth: Array, log: Array, at: Array) -> Array:
    """A log interpolated at other depths; NaN beyond its ends and in its gaps."""
    values = np.interp(at, depth, log, np.nan, np.nan)
    if len(depth) < 2:
        return values
    below = np.searchsorted(depth, at).clip(1, len(depth) - 1)
    in_gap = depth[below] - depth[below - 1] > GAP_IN_STEPS * usual_step(depth)
    return np.where(in_gap, np.nan, values)


def find_shift(
    depth: Array, log: Array, plug_depth: Array, plug_values: Array, largest: float
) -> ShiftSearch | None:
    """Search for the one shift, within ±``largest`` metres, that best matches plugs to a log.

    Among many shifts one always correlates best. It is supported only if the correlation is
    beyond chance, and if it holds when blocks of neighbouring plugs are resampled (Künsch 1989).
    The result is None if too few plugs meet the log.
    """
    known = np.isfinite(plug_values)
    plug_depth, plug_values = plug_depth[known], plug_values[known]
    shifts = np.arange(-_SHIFTS_EACH_WAY, _SHIFTS_EACH_WAY + 1) * largest / _SHIFTS_EACH_WAY
    readings = read_at(depth, log, plug_depth + shifts[:, None])
    reached = np.isfinite(readings).any(axis=0)
    if reached.sum() < LEAST_PLUGS:
        return None
    sums = _block_sums(readings[:, reached], plug_values[reached])
    blocks = sums.shape[-1]
    count = sums[0].sum(axis=-1)
    # A shift must not win by pushing the awkward plugs off the end of the log.
    fair = count >= max(LEAST_PLUGS, 0.7 * count.max())
    correlations = np.where(fair, _correlation(sums.sum(axis=-1)), np.nan)
    if np.isnan(correlations).all():
        return None
    best = int(np.nanargmax(correlations))
    draws = np.random.default_rng(0).multinomial(blocks, np.ones(blocks) / blocks, _RESAMPLINGS)
    resampled = np.nan_to_num(np.where(fair[:, None], _correlation(sums @ draws.T), -1), nan=-1)
    significance = np.arctanh(np.clip(correlations[best], 0, 0.999)) * np.sqrt(count[best] - 3)
    chance = _chance(correlations, best, significance)
    doubt = chance or _unsteady(shifts, resampled, best, usual_step(depth))
    verdict = doubt or "the match is clear, and holds throughout the core"
    return ShiftSearch(
        shifts,
        correlations,
        float(shifts[best]),
        0.0 if chance else significance,
        not doubt,
        verdict,
    )


def find_run_shifts(
    depth: Array,
    log: Array,
    plug_depth: Array,
    plug_values: Array,
    run_numbers: Array,
    common: float,
    largest: float,
) -> list[tuple[float, float, float]]:
    """The top, base and shift of each core run: its own if that is clearly better than ``common``.

    A run ends where its number changes. Without numbers, it ends at a gap between the plugs.
    A run that cannot tell its own shift takes that of the nearest run that can.
    """
    is_numbered = np.isfinite(np.diff(run_numbers))
    ends = np.where(is_numbered, np.diff(run_numbers) != 0, np.diff(plug_depth) > _BETWEEN_RUNS)
    parts = np.split(np.arange(len(plug_depth)), 1 + np.flatnonzero(ends))
    if not 1 < len(parts) <= len(plug_depth) / 4:
        return []
    tops, bases = plug_depth[np.array([(rows[0], rows[-1]) for rows in parts])].T
    searches = (
        find_shift(depth, log, plug_depth[r] + common, plug_values[r], largest) for r in parts
    )
    changes = np.array([_own_change(search) for search in searches])
    apart = np.maximum(tops[:, None] - bases, tops - bases[:, None])
    apart = np.where(np.isfinite(changes), apart, np.inf)
    changes = np.where(apart.min(axis=1) < _SAME_STRING, changes[apart.argmin(axis=1)], 0.0)
    return list(zip(tops.tolist(), bases.tolist(), (common + changes).tolist(), strict=True))


def _own_change(search: ShiftSearch | None) -> float:
    """NaN if the run cannot tell. One short run often rests on a single tight streak, so unlike
    the whole core it need not hold under resampling."""
    if search is None or search.significance < _LEAST_SIGNIFICANCE + abs(search.best) / _FAR:
        return np.nan
    gain = search.correlation_at(search.best) - search.correlation_at(0.0)
    return search.best if gain > _CLEAR_GAIN and abs(search.best) > _RESOLUTION / 2 else 0.0


def _block_sums(readings: Array, values: Array) -> Array:
    """The six sums that a correlation needs, shaped (6, shifts, blocks)."""
    live = np.isfinite(readings)
    x = np.where(live, readings - np.nanmean(readings), 0.0)
    y = live * (values - values.mean())
    starts = np.linspace(0, len(values), min(_BLOCKS, len(values) // 2), endpoint=False)
    terms = (live * 1.0, x, y, x * x, y * y, x * y)
    return np.array([np.add.reduceat(term, starts.astype(int), axis=-1) for term in terms])


def _correlation(sums: Array) -> Array:
    count, x, y, xx, yy, xy = sums
    spread = (count * xx - x * x) * (count * yy - y * y)
    return divide(count * xy - x * y, np.sqrt(np.where(spread > 1e-18, spread, 0.0))).clip(-1, 1)


def _chance(correlations: Array, best: int, significance: float) -> str:
    """Why the best match may be chance; empty if it is not."""
    if correlations[best] < _LEAST_CORRELATION or significance < _LEAST_SIGNIFICANCE:
        return "core and log correlate too weakly at any shift"
    if best in (0, len(correlations) - 1):
        return "the best match lies at the end of the search, so a better may lie beyond"
    return ""


def _unsteady(shifts: Array, resampled: Array, best: int, step: float) -> str:
    """Why the best shift does not hold for the whole core; empty if it does."""
    unshifted = resampled[len(shifts) // 2]
    if abs(shifts[best]) <= step or np.mean(resampled[best] > unshifted) < 0.975:
        return "no shift matches clearly better than none"
    rivals = shifts[resampled.argmax(axis=0)]
    if np.mean(np.abs(rivals - shifts[best]) <= max(_RESOLUTION, 2 * step)) < 0.8:
        return "different parts of the core ask for different shifts"
    return ""
