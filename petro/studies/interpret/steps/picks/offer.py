"""Enter a column in the table of picks, and make the copy of a run on which picks are tried."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array
from petro.base.notes import Notes, Origin
from petro.base.records import Zone
from petro.recipe.settings import SIGNIFICANT_DIGITS
from petro.studies.interpret.run import Pick, Run, worked_once
from petro.studies.interpret.steps.logs.intervals import division_of


def offer(run: Run, key: str, values: Array, reason: str, origin: Origin = Origin.PICKED) -> None:
    """One number for each interval, rounded so that the printed table is the one in use."""
    if np.isnan(values).all():
        return
    levels = [float(f"{value:.3g}") for value in values.tolist()]
    stated = None if run.is_trial else _as_trend(*_interval_ends(run), levels)
    run.picks[key] = Pick(division_of(run).spread(np.array(levels)), stated, origin, reason)


def offer_names(run: Run, key: str, names: NDArray[Any], reason: str) -> None:
    """One name for each interval."""
    run.picks[key] = Pick(division_of(run).spread(names), None, Origin.PICKED, reason)


@worked_once
def _interval_ends(run: Run) -> tuple[list[float], dict[float, float]]:
    """The top and base of each interval in turn; and each as a recipe would give it."""
    division = division_of(run)
    ends = np.column_stack([division.tops, division.bases]) / run.well.metres_per_unit
    depths = [round(depth, 1) for depth in ends.ravel().tolist()]
    return depths, {depth: float(f"{depth:.{SIGNIFICANT_DIGITS}g}") for depth in depths}


def _as_trend(
    ends: list[float], stated: dict[float, float], levels: list[float]
) -> float | list[list[float]] | None:
    """Values as a recipe would give them: nothing, one number, or [depth, value] pairs."""
    pairs = {}
    for top, base, level in zip(ends[::2], ends[1::2], levels, strict=True):
        if math.isfinite(level):
            pairs[top] = pairs[base] = level
    if len(set(pairs.values())) < 2:
        return next(iter(pairs.values()), None)
    # Of pairs in a row with one value, the first and the last say it all.
    values = [math.nan, *pairs.values(), math.nan]
    rows = zip(pairs, values, values[1:], values[2:], strict=False)
    return [[stated[at], value] for at, above, value, below in rows if not above == value == below]


def copy_of(run: Run, values: dict[tuple[str, str | None], Any] | None = None) -> Run:
    """A run whose results and notes leave the original as it is. ``values`` change its settings."""
    return replace(
        run,
        settings=run.settings.varied(values or {}),
        notes=Notes(),
        logs=dict(run.logs),
        curves=dict(run.curves),
        picks=dict(run.picks),
        findings=dict(run.findings),
        minerals=dict(run.minerals),
        workings={},
        smoothed={},
    )


def trial_of(run: Run) -> Run:
    """A copy without zones, and so without their settings: no value for a zone moves a pick."""
    whole = Zone("", run.zones[0].top, run.zones[-1].base, slice(0, len(run.depth)))
    return replace(copy_of(run), zones=[whole], is_trial=True, smoothed=run.smoothed)
