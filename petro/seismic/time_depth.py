"""Vertical two-way time from velocities and checkshots. Depths are vertical, in metres."""

from typing import NamedTuple

import numpy as np

from petro.core.arrays import Array, moving_mean

_DRIFT_GRID = 1.0  # m


class TimeDepthCurve(NamedTuple):
    """Two-way time against depth, both ascending, from time zero at the seismic datum."""

    depth: Array
    time: Array

    def time_at(self, depth: Array | float) -> Array:
        """Times at any depths; beyond the ends the end velocities hold."""
        return extrapolate(depth, self.depth, self.time)

    def depth_at(self, time: Array | float) -> Array:
        return extrapolate(time, self.time, self.depth)

    def layers(self, times: Array) -> tuple[Array, Array]:
        """Thickness and interval velocity of the layers from the datum to each of ``times``.

        The times are positive and ascend. This is the input of ray tracing.
        """
        edges = np.append(0.0, times)
        thickness = np.diff(self.depth_at(edges))
        return thickness, 2 * thickness / np.diff(edges)


def drift_curve(depth: Array, shot_depth: Array, shot_drift: Array, smoothing: float) -> Array:
    """The time to add to the integrated sonic at each depth, to meet the checkshots.

    The drift, checkshot time less sonic time, is linear between shots and level beyond them.
    It is averaged over ``smoothing`` metres, or the picking error of close shots would turn into
    false beds.
    """
    count = int(np.ptp(shot_depth) / _DRIFT_GRID) + 2
    grid = np.linspace(shot_depth[0], shot_depth[-1], count)
    drift = np.interp(grid, shot_depth, shot_drift)
    half = min(int(smoothing / _DRIFT_GRID / 2), count - 1)
    # Mirrored through its end points, a steady drift passes through the average unchanged.
    padded = np.pad(drift, half, mode="reflect", reflect_type="odd")
    return np.interp(depth, grid, moving_mean(padded, 2 * half + 1)[half : half + count])


def extrapolate(position: Array | float, known: Array, values: Array) -> Array:
    """Linear interpolation between two or more ascending points, continued straight beyond."""
    below = np.minimum(position - known[0], 0) * (values[1] - values[0]) / (known[1] - known[0])
    above = np.maximum(position - known[-1], 0) * (values[-1] - values[-2])
    return np.interp(position, known, values) + below + above / (known[-1] - known[-2])
