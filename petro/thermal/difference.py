"""Take a record apart: the earlier trend, a daily wave, noise, and the answer to the change."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from petro.core.arrays import Array, Mask
from petro.thermal.averages import Averages
from petro.thermal.history import extrapolation, past_terms
from petro.thermal.line_source import DAY
from petro.thermal.noise import estimator, noise_covariance, weighted_estimator
from petro.thermal.straight_line import Difference, line_design

# K. How well a stated undisturbed temperature is known.
INITIAL_ERROR = 0.1
# A rival description of the record must leave less than this share of the squared misfit.
CLEARLY_BETTER = 0.75

Fluctuation = Literal["measured", "smoothed", "constant"]


@dataclass(frozen=True, eq=False)
class Parts:
    """A record's parts in °C and K, at each of its averages."""

    corrected: Array
    """The temperature without its daily wave."""
    daily_swing: float
    baseline: Array
    baseline_error: Array
    difference: Difference


@dataclass(frozen=True, eq=False)
class Model:
    """A record, and what is taken to have shaped it."""

    record: Averages
    before: Mask
    """The averages to extrapolate; none if the past was quiet."""
    origin: float
    """The temperature from which the change is counted, but for the first period's drift."""
    level_known: bool
    fluctuation: Fluctuation = "measured"
    daily: bool = False

    @classmethod
    def of(cls, record: Averages, initial_temperature: float | None) -> "Model":
        before = (record.period == 0) & (initial_temperature is None)
        if initial_temperature is None:
            return cls(record, before, float(record.temperature[before][-1]), True)
        known = bool(np.isfinite(initial_temperature))
        return cls(record, before, initial_temperature if known else record.temperature[0], known)

    def as_borne_out(self, rows: Mask, transient: Array) -> "Model":
        """The model with the heat flow that the temperature bears out, and a daily wave if any.

        Measured fluctuations are superposed unless they make the fit worse, as a noisy meter's do.
        """
        kept, record = rows | self.before, self.record
        values, count = record.temperature[kept] - self.origin, record.count[kept]

        def misfit(model: Model) -> float:
            design = model._shapes(transient)[kept]
            return float(
                count @ (values - design @ weighted_estimator(design, count) @ values) ** 2
            )

        daily = bool(np.ptp(record.time[kept]) > 1.5 * DAY and kept.sum() > 40)
        measured = replace(self, daily=daily)
        smoothed = replace(measured, record=record.smoothed(3), fluctuation="smoothed")
        constant = replace(measured, record=record.smoothed(0), fluctuation="constant")
        best, *rivals = [measured, smoothed, constant] if self.level_known else [constant]
        for rival in rivals:
            if misfit(rival) < CLEARLY_BETTER * misfit(best):
                best = rival
        plain = replace(best, daily=False)
        return best if misfit(best) < CLEARLY_BETTER * misfit(plain) else plain

    def separate(self, rows: Mask, transient: Array, transient_is_noise: bool) -> Parts:
        """The parts, judged from the first period and ``rows``.

        With ``transient_is_noise`` any bend within the rows counts as wander and widens the errors.
        """
        record, kept = self.record, rows | self.before
        values, waves = record.temperature - self.origin, self._waves()
        shapes = self._shapes(transient[:, :0] if transient_is_noise else transient)[kept]
        noise = noise_covariance(record.time[kept], values[kept], record.count[kept], shapes)
        weights = estimator(shapes, noise)[: waves.shape[1]]
        amplitudes, leak = weights @ values[kept], waves[kept] @ weights
        values = values - waves @ amplitudes
        baseline, error, covariance = self._baseline(kept, values, noise + leak @ noise @ leak.T)
        difference = Difference(
            kept,
            (values - baseline)[kept],
            covariance,
            record.count[kept],
            line_design(record)[kept],
            (record.levels[1:] - record.levels[0]) * self.level_known,
            transient[kept] @ transient[kept].T,
        )
        swing = float(np.linalg.norm(amplitudes))
        return Parts(values + self.origin, swing, baseline + self.origin, error, difference)

    def _waves(self) -> Array:
        phase = 2 * np.pi * self.record.time / DAY
        return np.column_stack([np.sin(phase), np.cos(phase)])[:, : 2 * self.daily]

    def _shapes(self, transient: Array) -> Array:
        """The daily wave, then every shape that conduction gives; what is left over is noise."""
        design, before = line_design(self.record), self.before
        levels = design[:, 1:]
        columns = [self._waves(), levels, design[:, :1] * (levels != 0), transient]
        if before.any():
            ages = [2, 4, 6, 12] if before.sum() > 20 else [6]
            terms = past_terms(self.record.time, before)[:, ages]
            columns.append(before[:, None] * np.column_stack([np.ones(len(before)), terms]))
        return np.column_stack(columns)

    def _baseline(self, kept: Mask, values: Array, noise: Array) -> tuple[Array, Array, Array]:
        """The extrapolation and its deviation, and the covariance of the difference from it."""
        before = self.before
        if not before.any():
            return np.zeros(len(values)), np.zeros(len(values)), noise + INITIAL_ERROR**2
        first_noise = noise[np.ix_(before[kept], before[kept])]
        carry, history = extrapolation(self.record.time, before, values[before], first_noise)
        subtract = np.eye(len(values))
        subtract[:, before] -= carry
        missed = subtract @ history
        among = np.ix_(kept, kept)
        covariance = missed[kept] @ missed[kept].T + subtract[among] @ noise @ subtract[among].T
        variance = np.sum(missed**2, axis=1) + np.sum(carry @ first_noise * carry, axis=1)
        return carry @ values[before], np.sqrt(variance), covariance
