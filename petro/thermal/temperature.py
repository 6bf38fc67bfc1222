"""Formation temperature from bottom-hole readings, and the geothermal gradient."""

from dataclasses import dataclass

import numpy as np

from petro.base.arrays import Array
from petro.base.elementwise import elementwise
from petro.base.frozen import frozen_value

METRES_PER_KILOMETRE = 1000.0


@dataclass(frozen=True, eq=False)
class HornerFit:
    """The straight line of a Horner plot."""

    temperature: float
    """The undisturbed temperature, where the line meets zero, °C."""
    horner_time: Array
    """ln(1 + t_c/Δt) of each reading."""
    fitted: Array
    """The line's temperature at each reading, °C."""


@elementwise
def horner_correction(
    temperature: Array, shut_in_time: Array, circulation_time: float
) -> HornerFit:
    """The undisturbed temperature T∞ at one depth, from T = T∞ − C ln(1 + t_c/Δt).

    It treats the hole as a line sink, and reads low where Δt is shorter than t_c.

    Parameters
    ----------
    temperature : array_like
        Bottom-hole readings, °C.
    shut_in_time : array_like
        Time Δt since circulation ended, for each reading, in hours. Two must differ.
    circulation_time : float
        Time t_c for which mud was circulated, in hours.

    Returns
    -------
    HornerFit
        ``temperature`` in °C, and the points of the line.

    References
    ----------
    Dowdle and Cobb (1975), on Horner's correction of bottom-hole temperatures.

    Examples
    --------
    >>> fit = horner_correction([78, 81, 83], shut_in_time=[6, 10, 16], circulation_time=4)
    >>> round(fit.temperature, 1)
    86.9
    """
    if np.ptp(shut_in_time) == 0 or np.min(shut_in_time) <= 0:
        raise ValueError("Horner's correction needs two different times, both above zero.")
    time = np.log1p(circulation_time / shut_in_time)
    line = np.polyfit(time, temperature, 1)
    return HornerFit(float(line[1]), time, np.polyval(line, time))


@elementwise
def geothermal_gradient(depth: Array, temperature: Array) -> float:
    """The least-squares slope of temperature against depth.

    The temperatures must be undisturbed, and from below the reach of the seasons (about 20 m).

    Parameters
    ----------
    depth : array_like
        Vertical depth, m.
    temperature : array_like
        Temperature, °C. NaN is left out.

    Returns
    -------
    float
        Gradient, °C/km; NaN for a single depth.

    References
    ----------
    Beardsmore, G. R. and Cull, J. P. (2001). Crustal Heat Flow: A Guide to Measurement and
    Modelling. Cambridge University Press.

    Examples
    --------
    >>> geothermal_gradient([0, 1000, 2000], [10, 40, 70])
    30.0
    """
    live = np.isfinite(depth + temperature)
    offset = depth[live] - depth[live].sum() / max(live.sum(), 1)
    spread = offset @ offset
    return float(METRES_PER_KILOMETRE * (offset @ temperature[live]) / spread) if spread else np.nan


def extend_profile(depth: Array, known_depth: Array, known: Array, gradient: float) -> Array:
    """Temperatures interpolated between known ones, and on ``gradient`` (°C/km) below the last."""
    below = np.maximum(depth - known_depth[-1], 0.0)
    return np.interp(depth, known_depth, known) + gradient * below / METRES_PER_KILOMETRE


@frozen_value
class Segment:
    """The samples ``rows`` of a temperature log, which follow one gradient in °C/km."""

    rows: slice
    gradient: float


def gradient_segments(depth: Array, temperature: Array, most: int = 5) -> list[Segment]:
    """Split a temperature log into up to ``most`` straight pieces by least squares.

    The best split for each count is found by dynamic programming (Bellman 1961). A further piece
    is kept only if it halves the squared misfit and that misfit is above a thermometer's noise.
    """
    blocks, shortest, noise = 60, 4, 0.05
    edges = np.unique(np.linspace(0, len(depth), min(blocks, len(depth) // 3 or 1) + 1).astype(int))
    cost = _line_misfits(depth - depth.mean(), temperature - temperature.mean(), edges)
    cost[np.tril_indices(len(edges), min(shortest, len(edges) - 1) - 1)] = np.inf
    best, starts = cost[0], [np.zeros(len(edges), dtype=int)]
    while len(starts) < most and best[-1] > noise**2 * len(depth):
        total = best[:, None] + cost
        if total[:, -1].min() > best[-1] / 2:
            break
        best = total.min(axis=0)
        starts.append(total.argmin(axis=0))
    cuts = [len(edges) - 1]
    for start in reversed(starts):
        cuts.insert(0, int(start[cuts[0]]))
    pieces = map(slice, edges[cuts[:-1]].tolist(), edges[cuts[1:]].tolist())
    return [Segment(rows, geothermal_gradient(depth[rows], temperature[rows])) for rows in pieces]


def _line_misfits(x: Array, y: Array, edges: np.ndarray) -> Array:
    """The squared misfit of a straight line from each edge to each other."""
    terms = np.array([np.ones_like(x), x, y, x * x, x * y, y * y])
    sums = np.cumsum(np.pad(terms, [(0, 0), (1, 0)]), axis=1)[:, edges]
    count, sx, sy, sxx, sxy, syy = sums[:, None, :] - sums[:, :, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        misfit = syy - sy**2 / count - (sxy - sx * sy / count) ** 2 / (sxx - sx**2 / count)
    return np.where(np.isfinite(misfit), misfit, np.inf)
