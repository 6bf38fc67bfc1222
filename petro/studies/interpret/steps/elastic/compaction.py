"""Fit the compaction trend of shale, and flag intervals that are systematically slower."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, Mask, quantile, runs
from petro.base.curves import SHALE_VOLUME
from petro.base.frozen import frozen
from petro.base.notes import Origin
from petro.recipe.settings import Settings
from petro.rockphysics import compaction
from petro.rockphysics.compaction import Trend
from petro.studies.interpret.run import Run
from petro.studies.interpret.steps.elastic.site import find_site

STAGE = "compaction"
# Metres: the young rock left out, the interval behind each point, and the least span of a fit.
_YOUNG, _INTERVAL, _SHORTEST = 200.0, 10.0, 500.0
_FEWEST_POINTS, _FEWEST_SAMPLES, _MOST_POINTS = 10, 3, 400


@frozen
class CompactionFit:
    """Points are the median shale velocities of short intervals."""

    key: ClassVar[str] = "compaction"
    trend: Trend
    ground_depth: float
    """The vertical depth from which burial is counted."""
    burial: Array
    velocity: Array
    slow: Mask
    intervals: list[dict[str, float]]
    """Top and base of each slow interval as measured depth in metres, and its deficit."""

    def summary(self) -> dict[str, Any]:
        residual = self.trend.residual(self.burial, self.velocity)[~self.slow]
        return {
            "surface_velocity": self.trend.surface_velocity,
            "slope_per_km": 1000 * self.trend.slope,
            "scatter": float(compaction.departure(residual.std())) if len(residual) else None,
            "slow_intervals": self.intervals,
        }


def fit_compaction(run: Run) -> None:
    if "VP" not in run.curves or "VSH" not in run.curves:
        return
    ground = find_site(run).ground_depth
    depth = run.vertical_depth - ground
    shale = _usable_shale(run, depth)
    length = max(_INTERVAL, float(np.ptp(depth)) / _MOST_POINTS)
    burial, velocity = compaction.interval_medians(
        depth[shale], run.curves["VP"][shale], length, _FEWEST_SAMPLES
    )
    surface, slope = run.settings.get("compaction.surface_velocity"), given_slope(run.settings)
    held = surface is not None or slope is not None
    if len(burial) < _FEWEST_POINTS or (np.ptp(burial) < _SHORTEST and not held):
        run.notes.inform(STAGE, "There is too little shale with a sonic for a compaction trend.")
        return
    limits = run.settings.get("compaction.thinnest"), run.settings.get("compaction.deficit")
    trend = compaction.fit_trend(burial, velocity, *limits, surface, slope)
    if not trend.is_credible(held):
        run.notes.inform(
            STAGE,
            "Shale velocity here follows no credible compaction trend. To judge it for "
            "overpressure, set compaction.slope and surface_velocity from nearby wells.",
        )
        return
    residual = trend.residual(burial, velocity)
    slow = compaction.slow_intervals(burial, residual, *limits)
    flag, intervals = np.zeros(len(depth), dtype=bool), []
    for start, stop in runs(slow):
        rows = (
            shale & (depth >= burial[start] - length / 2) & (depth <= burial[stop - 1] + length / 2)
        )
        flag |= rows
        top, base = run.depth[rows][[0, -1]].tolist()
        deficit = -float(compaction.departure(quantile(residual[start:stop], 0.5)))
        intervals.append({"top_m": top, "base_m": base, "deficit": deficit})
        run.notes.inform(
            STAGE,
            f"Shale at {run.well.describe_interval(top, base)} is {deficit:.0%} slower than its "
            "compaction trend: overpressure, or organic matter, gas or another clay.",
        )
    run.curves["SLOW"] = np.where(shale, flag, np.nan)
    run.keep(CompactionFit(trend, ground, burial, velocity, slow, intervals))


def given_slope(settings: Settings) -> float | None:
    """m in 1/m, if the recipe gives it or the depth of the Pannonian basement."""
    basement = settings.get("compaction.pannonian_basement")
    if basement is not None:
        offer = 1000 * compaction.pannonian_slope(basement), Origin.DEFAULT, "Pannonian relation"
        settings.choose("compaction.slope", *offer, provisional=True)
    slope = settings.get("compaction.slope")
    return None if slope is None else slope / 1000


def _usable_shale(run: Run, burial: Array) -> Mask:
    top, base = (run.settings.get(f"compaction.{end}") for end in ("top", "base"))
    own_depth = run.depth / run.well.metres_per_unit
    shale = (run.curves["VSH"] > SHALE_VOLUME) & (run.curves["VP_REBUILT"] == 0)
    shale &= burial > _YOUNG if top is None else own_depth >= top
    return shale if base is None else shale & (own_depth <= base)
