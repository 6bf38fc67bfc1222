"""The thickness of samples and of zones: vertical where there is a survey."""

import numpy as np

from petro.base.arrays import Array, extent, sample_edges
from petro.base.records import Zone
from petro.studies.interpret.run import Run, worked_once


@worked_once
def sample_thickness(run: Run) -> Array:
    """The thickness that each sample stands for, in the well's unit, ending at zone boundaries."""
    upper, lower = sample_edges(run.depth)
    for above, below in zip(run.zones, run.zones[1:], strict=False):
        last, first = above.rows.stop - 1, below.rows.start
        if np.isclose(lower[last], upper[first], rtol=0, atol=1e-6):
            lower[last], upper[first] = above.base, below.top
    for zone in run.zones:  # A top may lie in a gap, or beside the first sample.
        upper[zone.rows] = np.maximum(upper[zone.rows], zone.top)
        lower[zone.rows] = np.minimum(lower[zone.rows], zone.base)
    return (
        np.abs(vertical_depth_at(run, lower) - vertical_depth_at(run, upper))
        / run.well.metres_per_unit
    )


def logged_extent(run: Run) -> tuple[float, float]:
    """From the first reading of any log to the last. A file may have empty rows beyond them."""
    live = np.zeros(len(run.depth), dtype=bool)
    for name in run.well.curves.keys() - {"BS"}:
        live |= np.isfinite(run.well.curves[name])
    upper, lower = (edges[extent(live) if live.any() else ...] for edges in sample_edges(run.depth))
    return float(upper[0]), float(lower[-1])


def gross_thickness(run: Run, zone: Zone, logged: tuple[float, float]) -> float:
    """Of the part of a zone that is within the ``logged`` extent, in the well's unit."""
    top, base = (min(max(end, logged[0]), logged[1]) for end in (zone.top, zone.base))
    if "TVD" not in run.curves:
        return (base - top) / run.well.metres_per_unit
    # A zone's first sample may lie just above its top, and the path must not turn back for it.
    path = np.concatenate([[top], run.depth[zone.rows], [base]]).clip(top, base)
    return float(np.abs(np.diff(vertical_depth_at(run, path))).sum()) / run.well.metres_per_unit


def vertical_depth_at(run: Run, depth: Array) -> Array:
    if "TVD" not in run.curves:
        return depth
    # Interpolating the difference carries on past the first and last samples.
    return np.asarray(depth + np.interp(depth, run.depth, run.vertical_depth - run.depth))
