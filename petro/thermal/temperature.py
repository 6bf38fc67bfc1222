"""Formation temperature from bottom-hole readings, and the geothermal gradient."""

from dataclasses import dataclass

import numpy as np

from petro.core.arrays import Array

METRES_PER_KILOMETRE = 1000.0


def horner_time(shut_in: Array, circulation: float) -> Array:
    """ln(1 + t_c/Δt), which falls to zero as the hole recovers; both times in one unit."""
    return np.log1p(circulation / shut_in)


def horner_temperature(temperature: Array, shut_in: Array, circulation: float) -> float:
    """The undisturbed temperature in °C from readings at one depth (Dowdle and Cobb 1975).

    T = T∞ − C ln(1 + t_c/Δt), with Δt the time since a circulation that lasted t_c. It needs two
    different times, and reads low where Δt is shorter than t_c.
    """
    return float(np.polyfit(horner_time(shut_in, circulation), temperature, 1)[1])


def geothermal_gradient(depth: Array, temperature: Array) -> float:
    """The least-squares gradient in °C/km against vertical depth in m; NaN for a single depth."""
    offset = depth - depth.mean()
    spread = offset @ offset
    return float(METRES_PER_KILOMETRE * (offset @ temperature) / spread) if spread else np.nan


def extend_profile(depth: Array, known_depth: Array, known: Array, gradient: float) -> Array:
    """Temperatures interpolated between known ones, and on ``gradient`` (°C/km) below the last."""
    below = np.maximum(depth - known_depth[-1], 0.0)
    return np.interp(depth, known_depth, known) + gradient * below / METRES_PER_KILOMETRE


@dataclass(frozen=True)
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
