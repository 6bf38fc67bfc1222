"""Array types, and the few operations along depth that every stage needs."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Rows: TypeAlias = NDArray[np.intp]
Values: TypeAlias = Array | float

# A step this many times the usual one is a gap in the log, not rock that a sample stands for.
GAP_IN_STEPS = 5.0
_QUICKLY_SORTED = 1500  # Values.
# Every filter asks for the step of the same depths, and comparing them is quicker than sorting.
_last_step: tuple[Array, float] = np.empty(0), 0.0


def usual_step(depth: Array) -> float:
    """The median spacing of ascending depths; zero for a single sample."""
    global _last_step
    known, step = _last_step
    if len(depth) != len(known) or np.count_nonzero(depth != known):
        step = quantile(np.diff(depth), 0.5) if len(depth) > 1 else 0.0
        _last_step = np.array(depth), step
    return step


def samples_in(depth: Array, length: float) -> int:
    """The odd number of samples that best spans ``length``."""
    step = usual_step(depth)
    return 2 * int(length / step / 2) + 1 if step > 0 else 1


def runs(mask: Mask, shortest: int = 1) -> list[tuple[int, int]]:
    """The (start, stop) indices of each unbroken run of at least ``shortest`` true values."""
    starts, stops = run_edges(mask, shortest)
    return list(zip(starts.tolist(), stops.tolist(), strict=True))


def run_edges(mask: Mask, shortest: int = 1) -> tuple[Rows, Rows]:
    """The starts and the stops of ``runs``, as two arrays."""
    padded = np.zeros(len(mask) + 2, bool)
    padded[1:-1] = mask
    edges = (padded[1:] != padded[:-1]).nonzero()[0]
    starts, stops = edges[::2], edges[1::2]
    is_long = stops - starts >= shortest if shortest > 1 else slice(None)
    return starts[is_long], stops[is_long]


def extent(mask: Mask) -> slice:
    """The rows from the first true value to the last. Most logs cover only a part of a well."""
    flags = mask.tobytes()  # Bytes can be searched from the end.
    return slice(max(flags.find(1), 0), flags.rfind(1) + 1)


def moving_mean(values: Array, window: int) -> Array:
    """The centred mean over ``window`` samples along the last axis, ignoring NaN.

    It is NaN only where the whole window is.
    """
    live, half = np.isfinite(values), min(window // 2, values.shape[-1])
    if live.all():  # Then only the windows at the two ends are short.
        means, counts = _moving_sum(values, half), np.full(values.shape[-1], 2.0 * half + 1)
        beyond = np.arange(half, 0, -1)
        counts[:half] -= beyond
        counts[::-1][:half] -= beyond
    else:
        means, counts = _moving_sum(np.where(live, values, 0.0), half), _moving_sum(live, half)
    with np.errstate(invalid="ignore"):
        return np.divide(means, counts, out=means)


def _moving_sum(values: Array | Mask, half: int) -> Array:
    count, kind = values.shape[-1], np.int32 if values.dtype == bool else float
    cumulative: Any = np.empty((*values.shape[:-1], count + 2 * half + 1), kind)
    cumulative[..., : half + 1] = 0
    np.add.accumulate(values, -1, kind, out=cumulative[..., half + 1 : half + 1 + count])
    cumulative[..., half + 1 + count :] = cumulative[..., half + count, None]
    return cumulative[..., 2 * half + 1 :] - cumulative[..., : -2 * half - 1]


def divide(numerator: Values, denominator: Values) -> Array:
    """The quotient, with NaN in place of a division by zero."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        quotient = np.asarray(np.divide(numerator, denominator))
    if np.count_nonzero(is_zero := np.equal(denominator, 0)):
        np.copyto(quotient, np.nan, where=is_zero)
    return quotient


def filled(values: Values, level: float = 0.0) -> Array:
    """With ``level`` in place of NaN. It is several times as fast as np.nan_to_num."""
    copy = np.array(values)
    copy[np.isnan(copy)] = level
    return copy


def sample_edges(depth: Array) -> tuple[Array, Array]:
    """The top and base of the rock that each sample stands for. Gaps belong to no sample."""
    step = usual_step(depth)
    spacing = np.concatenate(([step], depth[1:] - depth[:-1], [step]))
    spacing[spacing > GAP_IN_STEPS * step] = step
    spacing *= 0.5
    return depth - spacing[:-1], depth + spacing[1:]


def quantile(values: Array, fraction: float) -> float:
    """A quantile of the finite values; NaN if there are none."""
    live = values[np.isfinite(values)]
    if not len(live):
        return np.nan
    position = fraction * (len(live) - 1)
    rank = int(position)
    # Either way is several times as fast as np.quantile.
    if len(live) > max(_QUICKLY_SORTED, rank + 1):
        live.partition(rank)
        below, above = float(live[rank]), float(live[rank + 1 :].min())
    else:
        live.sort()
        below, above = float(live[rank]), float(live[min(rank + 1, len(live) - 1)])
    return below + (above - below) * (position - rank)


def smooth(depth: Array, values: Array, length: float) -> Array:
    """The moving mean over ``length`` of depth. Missing values stay missing."""
    live, means = np.isfinite(values), np.full(values.shape, np.nan)
    rows = extent(live) if live.ndim == 1 else slice(None)
    means[..., rows] = moving_mean(values[..., rows], samples_in(depth, length))
    means[~live] = np.nan
    return means


def windows(depth: Array, length: float, overlap: int = 1) -> list[slice]:
    """Equal windows of about ``length`` that cover the log, each depth in ``overlap`` of them."""
    count = min(max(round((depth[-1] - depth[0]) * overlap / length), overlap), len(depth) + 1)
    edges = np.searchsorted(depth, np.linspace(depth[0], depth[-1], count + 1)).tolist()
    edges[-1] = len(depth)
    return [slice(*pair) for pair in zip(edges, edges[overlap:], strict=False) if pair[1] > pair[0]]


def robust_deviation(residuals: Array) -> float:
    """The standard deviation of normal residuals about zero, from their median size."""
    return 1.4826 * quantile(np.abs(residuals), 0.5)
