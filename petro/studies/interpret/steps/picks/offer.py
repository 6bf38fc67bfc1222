"""Enter a column in the table of picks, and make the copy of a run on which picks are tried."""

from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from petro.base.arrays import Array
from petro.base.notes import Notes, Origin
from petro.base.records import Zone
from petro.studies.interpret.run import Pick, Run
from petro.studies.interpret.steps.logs.intervals import division_of


def offer(run: Run, key: str, values: Array, reason: str, origin: Origin = Origin.PICKED) -> None:
    """One number for each interval, rounded so that the printed table is the one in use."""
    if np.isnan(values).all():
        return
    division = division_of(run)
    values = np.array([float(f"{value:.3g}") for value in values])
    ends = np.column_stack([division.tops, division.bases]).ravel()
    stated = as_trend(run, ends, np.repeat(values, 2))
    run.picks[key] = Pick(division.spread(values), stated, origin, reason)


def offer_names(run: Run, key: str, names: NDArray[Any], reason: str) -> None:
    """One name for each interval."""
    run.picks[key] = Pick(division_of(run).spread(names), None, Origin.PICKED, reason)


def as_trend(run: Run, depth: Array, values: Array) -> float | list[list[float]] | None:
    """Values as a recipe would give them: nothing, one number, or [depth, value] pairs."""
    known = np.isfinite(values)
    depths = (round(at, 1) for at in (depth[known] / run.well.metres_per_unit).tolist())
    pairs = dict(zip(depths, values[known].astype(float).tolist(), strict=True))
    if len(set(pairs.values())) < 2:
        return next(iter(pairs.values()), None)
    # Of pairs in a row with one value, the first and the last say it all.
    levels = (list(level) for _, level in groupby(sorted(pairs.items()), lambda pair: pair[1]))
    return [list(pair) for level in levels for pair in dict.fromkeys((level[0], level[-1]))]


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
    )


def trial_of(run: Run) -> Run:
    """A copy without zones, and so without their settings: no value for a zone moves a pick."""
    whole = Zone("", run.zones[0].top, run.zones[-1].base, slice(0, len(run.depth)))
    return replace(copy_of(run), zones=[whole], is_trial=True)
