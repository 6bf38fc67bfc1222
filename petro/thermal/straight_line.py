"""The straight line through the temperature change, on any choice of the averages."""

from dataclasses import dataclass

import numpy as np

from petro.core.arrays import Array, Mask
from petro.thermal.averages import Averages
from petro.thermal.noise import estimator, weighted_estimator

# The terms in 1/τ and ln τ/τ by which a cylinder with a filling of its own approaches the line
# (Blackwell 1954) have coefficients of about this size, in units of the line's slope.
TRANSIENT_SIZES = np.array([2.0, 0.5])


@dataclass(frozen=True, eq=False)
class Line:
    """The ``slope`` and ``level`` of :mod:`petro.thermal.line_source`, with their covariance."""

    slope: float
    level: float
    covariance: Array

    @property
    def slope_error(self) -> float:
        return float(np.sqrt(self.covariance[0, 0]))


@dataclass(frozen=True, eq=False)
class Difference:
    """The measured temperature less the extrapolated one, at some averages, and its model."""

    kept: Mask
    """The averages that it holds. Methods take masks of all the averages, within these."""
    values: Array
    covariance: Array
    count: Array
    design: Array
    """The superposition, then one column for the level of each period."""
    excess: Array
    """Each period's heat flow less that of period 0."""
    transient: Array
    """The covariance of the departure from the line that a completion may cause."""

    def line(self, rows: Mask) -> Line:
        """Ordinary least squares, with errors that allow for correlation and extrapolation."""
        return self._apply(self.line_weights(rows), self.covariance)

    def settled_line(self, rows: Mask) -> Line:
        """The line that the record tends to, once the completion's transient is allowed for."""
        rows, covariance = rows[self.kept], self.covariance + self.transient
        weights = estimator(self.design[rows], covariance[np.ix_(rows, rows)])
        return self._apply(self._reduce(weights, rows), covariance)

    def line_weights(self, rows: Mask) -> Array:
        """What to multiply ``values`` by for the slope and the level."""
        rows = rows[self.kept]
        return self._reduce(weighted_estimator(self.design[rows], self.count[rows]), rows)

    def _reduce(self, weights: Array, rows: Mask) -> Array:
        """Weights on all the values for the slope, and for one level that suits every period."""
        excess = self.excess * self.design[rows, 1:].any(axis=0)
        reduced = np.zeros((2, len(rows)))
        reduced[0, rows] = weights[0]
        reduced[1, rows] = excess @ weights[1:] / (excess @ excess or np.nan)
        return reduced

    def _apply(self, weights: Array, covariance: Array) -> Line:
        slope, level = (weights @ self.values).tolist()
        return Line(slope, level, weights @ covariance @ weights.T)


def line_design(record: Averages) -> Array:
    """The superposition, and a level for each period, which follows its heat flow's fluctuations.

    Separate levels keep an error in one rate, or a skin that changes with rate, out of the slope.
    """
    excess = record.levels[1:] - record.levels[0]
    inside = record.period[:, None] == np.arange(1, len(record.levels))
    substantial = np.abs(excess) > 0.1 * np.abs(excess).max()
    shape = np.where(substantial, record.excess[:, None] / np.where(substantial, excess, 1.0), 1.0)
    return np.column_stack([record.superposition(), inside * shape])


def transient_terms(record: Averages, diffusion_time: float) -> Array:
    """Σ Δq/F and Σ Δq·ln(F)/F over the changes so far, with F = ατ/r², at their usual sizes."""
    fourier = (record.time[:, None] - record.changes) / diffusion_time
    fourier = np.where(fourier > 0, fourier, np.inf)
    logarithm = np.log(np.where(np.isinf(fourier), 1.0, fourier))
    terms = np.column_stack([1 / fourier @ record.steps, logarithm / fourier @ record.steps])
    return terms * TRANSIENT_SIZES
