"""Divide the well into logging runs, and into intervals of like rock."""

from typing import Any, ClassVar

import numpy as np

from petro.base.arrays import Array, sample_edges
from petro.base.frozen import frozen
from petro.base.records import Zone
from petro.checks import hole
from petro.picks.division import Division, divide_well
from petro.studies.interpret.run import Run, worked_once
from petro.studies.interpret.zones import WHOLE_WELL


@frozen
class Intervals:
    key: ClassVar[str] = "logging_runs"
    division: Division
    unit: float

    def summary(self) -> dict[str, Any]:
        division = self.division
        tops = division.tops[np.unique(division.run, return_index=True)[1]]
        return {"count": len(tops), "tops": (tops / self.unit).round(2)}


def division_of(run: Run) -> Division:
    found = run.finding(Intervals)
    assert found is not None, "find_intervals has not run"
    return found.division


@worked_once
def gauge_of_hole(run: Run) -> Array:
    """The bit size as the caliper shows it; NaN without one."""
    caliper = run.log("CALI")
    return hole.gauge_diameter(run.depth, caliper) if "CALI" in run.logs else caliper


def find_intervals(run: Run) -> None:
    """Every top begins an interval, and so does each depth of intervals.boundaries."""
    unit, get = run.well.metres_per_unit, run.settings.get
    given = np.searchsorted(run.depth, np.multiply(get("intervals.boundaries"), unit))
    starts = [zone.rows.start for zone in run.zones] + given.tolist()
    size = run.log("BS")
    if np.isnan(size).any():
        size = np.where(np.isnan(size), gauge_of_hole(run), size)
    thinnest = get("intervals.thinnest") if get("intervals.automatic") else np.inf
    keep_division(run, divide_well(run.depth, run.logs, size, starts, thinnest))


def keep_division(run: Run, division: Division) -> None:
    run.keep(Intervals(division, run.well.metres_per_unit))
    run.curves["INTERVAL"] = division.spread(np.arange(1.0, len(division.rows) + 1))
    run.intervals = _named(run, division)


def _named(run: Run, division: Division) -> list[Zone]:
    """Each interval under its number, after the name of the zone that holds it."""
    upper, lower = sample_edges(run.depth)
    found: list[Zone] = []
    for zone in run.zones:
        parts = [rows for rows in division.rows if zone.rows.start <= rows.start < zone.rows.stop]
        for rows in parts:
            name = f"Interval {len(found) + 1}"
            top = zone.top if rows is parts[0] else found[-1].base
            base = zone.base if rows is parts[-1] else (lower[rows.stop - 1] + upper[rows.stop]) / 2
            named = name if zone.name == WHOLE_WELL else f"{zone.name}, {name.lower()}"
            found.append(Zone(named, top, float(base), rows))
    return found
