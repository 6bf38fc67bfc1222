"""Single measurements of temperature: the recipe's, the header's and the mud's."""

from dataclasses import field
from typing import Literal

import numpy as np

from petro.base.arrays import Array, Values
from petro.base.frozen import frozen_value
from petro.studies.interpret.run import Run
from petro.thermal.geotherm import SAME_DEPTH
from petro.thermal.temperature import horner_correction

STAGE = "temperature"


@frozen_value
class Reading:
    """A temperature in °C at a measured depth in metres."""

    depth: float
    temperature: float
    source: Literal["header", "mud log", "given", "uncorrected", "Horner"]
    build_up: list[tuple[float, float]] = field(default_factory=list)
    """The hours since circulation and the temperatures behind a Horner correction."""


def vertical_depth_at(run: Run, measured: Values) -> Array:
    """Vertical depth at any measured depth; below the logs the hole keeps its last inclination."""
    depth, vertical = run.depth, run.vertical_depth
    slope = (vertical[-1] - vertical[-2]) / (depth[-1] - depth[-2]) if len(depth) > 1 else 1.0
    if depth[0] > 0:
        depth, vertical = np.append(0.0, depth), np.append(0.0, vertical)
    return np.interp(measured, depth, vertical) + slope * np.maximum(measured - depth[-1], 0.0)


def given_readings(run: Run) -> list[Reading]:
    """One temperature for each depth of ``temperature.readings``, corrected where it can be."""
    groups: list[list[list[float]]] = []
    for reading in sorted(run.settings.get("temperature.readings")):
        if not groups or (reading[0] - groups[-1][0][0]) * run.well.metres_per_unit > SAME_DEPTH:
            groups.append([])
        groups[-1].append(reading)
    return [_combine(run, group) for group in groups]


def _combine(run: Run, group: list[list[float]]) -> Reading:
    if static := [reading for reading in group if len(reading) == 2]:
        depth, temperature = np.mean(static, axis=0).tolist()
        return Reading(depth * run.well.metres_per_unit, temperature, "given")
    depths, temperatures, hours = np.transpose(group)
    depth, warmest = float(depths.mean() * run.well.metres_per_unit), float(temperatures.max())
    place = run.well.describe_depth(depth)
    problem = "needs readings at two different times"
    if np.ptp(hours) > 0:
        circulation = run.settings.get("temperature.circulation_time")
        corrected = horner_correction(temperatures, hours, circulation).temperature
        if corrected >= warmest:
            run.notes.inform(
                STAGE,
                f"Horner's correction takes {warmest:.1f} °C at {place} to {corrected:.1f} °C.",
            )
            build_up = sorted(zip(hours.tolist(), temperatures.tolist(), strict=True))
            return Reading(depth, corrected, "Horner", build_up)
        problem = "needs readings that warm with time"
    run.notes.warn(
        STAGE,
        f"The reading of {warmest:.1f} °C at {place} is used as it is, and is probably low: "
        f"Horner's correction {problem}.",
    )
    return Reading(depth, warmest, "uncorrected")


def header_reading(run: Run) -> Reading | None:
    """The header's bottom-hole temperature, at total depth or else at the file's deepest sample."""
    facts = run.well.facts
    if facts.bottom_hole_temperature is None:
        return None
    # The header's ends, unlike the run's, do not move with the interval asked for.
    ends = [float(run.depth[-1]), *(_header_depth(run, name) for name in ("STRT", "STOP"))]
    depth = max(facts.total_depth, ends[0]) if facts.total_depth else max(ends)
    return Reading(depth, facts.bottom_hole_temperature, "header")


def _header_depth(run: Run, mnemonic: str) -> float:
    try:
        depth = float(run.well.header[mnemonic].value) * run.well.metres_per_unit
    except (KeyError, ValueError):
        return 0.0
    return depth if depth < 15_000 else 0.0


def mud_reading(run: Run) -> Reading:
    """The deep end of the TEMP curve, where circulation has disturbed the hole least."""
    live = np.flatnonzero(np.isfinite(run.log("TEMP")))
    rows = live[run.depth[live] >= run.depth[live[-1]] - SAME_DEPTH]
    depth, temperature = run.depth[rows], run.log("TEMP")[rows]
    middle = len(rows) // 2
    return Reading(float(depth[middle]), float(np.sort(temperature)[middle]), "mud log")
