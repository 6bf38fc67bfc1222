"""Analyse one gauge's record of one or more rate changes (Pápay 1981).

Extrapolate the first period, take it from the later ones, and fit the difference against the
superposed logarithm of time. Every step is linear in the temperatures, so the errors of the noise
and of the extrapolation carry through to the line exactly.
"""

from dataclasses import dataclass

import numpy as np

from petro.core.arrays import Array, Mask
from petro.core.errors import PetroError
from petro.thermal import line_source
from petro.thermal.averages import Averages
from petro.thermal.difference import Fluctuation, Model
from petro.thermal.noise import weighted_estimator
from petro.thermal.straight_line import Line, line_design, transient_terms
from petro.thermal.window import Window, curvature, straightest

USUAL_SLOPE = 1 / (4 * np.pi * 2.5)


@dataclass(frozen=True, eq=False)
class RateChangeFit:
    """The analysis of a record. Arrays have one value for each of its averages."""

    record: Averages
    """With the heat flow that the fit used."""
    lines: tuple[Line, Line]
    """The straight line, and one that allows for the completion's transient, for intervals."""
    periods: dict[int, tuple[Line, Line]]
    """Both lines for each fitted period alone."""
    fitted: Mask
    baseline: Array
    """The temperature had the rate not changed."""
    baseline_error: Array
    residual: Array
    settling_time: float
    """When ατ/r² reaches 5, in seconds."""
    daily_swing: float
    """The amplitude in K of a 24-hour wave that was taken out."""
    fluctuation: Fluctuation
    """How the heat flow within a period was taken."""
    curvature: float
    """The later half's slope over the earlier half's, less one; zero if noise explains it."""

    @property
    def misfit(self) -> float:
        """The root-mean-square residual in the window, in K."""
        return float(np.sqrt(np.mean(self.residual[self.fitted] ** 2)))


def fit_rate_change(
    record: Averages,
    initial_temperature: float | None,
    radius: float,
    heat_capacity: float,
    start: float | None = None,
    end: float | None = None,
) -> RateChangeFit:
    """Fit the line between ``start`` and ``end`` seconds after each change, or where straight.

    With an ``initial_temperature`` the past is quiet; NaN stands for one that is not known, and
    None has the first period extrapolated. ``radius`` (m) and ``heat_capacity`` (J/(m³·K)) only
    say how soon the line can be straight.
    """
    model = Model.of(record, initial_temperature)
    slope = USUAL_SLOPE
    for _ in range(2):  # The window depends on the conductivity, but weakly.
        diffusion = float(line_source.diffusion_time(slope, radius, heat_capacity))
        window = Window.widest(record, line_source.STRAIGHT_FROM * diffusion, start, end)
        slope = _rough_slope(model, window.rows(record))
    transient = transient_terms(record, diffusion) * slope
    model = model.as_borne_out(window.rows(record), transient)
    record = model.record
    if start is None:
        trial = model.separate(window.rows(record), transient, transient_is_noise=False)
        window = straightest(record, trial.difference, window)
    rows = window.rows(record)
    parts = model.separate(rows, transient, transient_is_noise=True)
    difference = parts.difference
    line = difference.line(rows)
    _check_direction(line)
    alone = {number: rows & (record.period == number) for number in window.periods}
    residual = _residual(record, parts.corrected - parts.baseline, rows)
    return RateChangeFit(
        record=record,
        lines=(line, difference.settled_line(rows)),
        periods={
            n: (difference.line(own), difference.settled_line(own)) for n, own in alone.items()
        },
        fitted=rows,
        baseline=parts.baseline,
        baseline_error=parts.baseline_error,
        residual=residual,
        settling_time=line_source.STRAIGHT_FROM * diffusion,
        daily_swing=parts.daily_swing,
        fluctuation=model.fluctuation,
        curvature=curvature(record, difference, window, residual),
    )


def _rough_slope(model: Model, rows: Mask) -> float:
    """A first slope that a rock could have, with the first period's drift taken as linear."""
    record, drift = model.record, 0.0
    if model.before.any():
        late = np.flatnonzero(model.before)[model.before.sum() // 2 :]
        drift = np.polyfit(record.time[late], record.temperature[late], 1)[0]
    values = record.temperature - drift * record.time
    design = line_design(record.smoothed(0))
    slope = weighted_estimator(design[rows], record.count[rows])[0] @ values[rows]
    return float(np.clip(slope, USUAL_SLOPE / 3, USUAL_SLOPE * 5)) if slope > 0 else USUAL_SLOPE


def _residual(record: Averages, difference: Array, rows: Mask) -> Array:
    """The departure from the line; NaN in periods that were not fitted."""
    design = line_design(record)
    coefficients = weighted_estimator(design[rows], record.count[rows]) @ difference[rows]
    has_line = np.isin(record.period, [0, *record.period[rows]])
    return np.where(has_line, difference - design @ coefficients, np.nan)


def _check_direction(line: Line) -> None:
    if line.slope < -2 * line.slope_error and line.slope < -1e-6:
        raise PetroError(
            "The temperature moves the wrong way: it falls when more heat enters the rock, or "
            "rises when less does.",
            "Heat taken from the rock is negative, and so is an injection rate. Check the signs, "
            "the columns and the time of the change.",
        )
    if line.slope <= max(2 * line.slope_error, 1e-6):
        raise PetroError(
            "The temperature shows no response to a change of rate, beyond its noise and drift.",
            "Check the columns and the time of the change, or record a larger change for longer.",
        )
