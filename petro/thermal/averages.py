"""A long record as a few hundred averages, and the superposition of its heat flows."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from petro.core.arrays import Array, divide
from petro.thermal.line_source import HOUR

CELLS_BEFORE = 60
CELLS_AFTER = 160
FEWEST_CELLS = 16
# Just after a change a cell spans this ratio of times, so that the logarithm is straight in it.
GROWTH = 1.15


@dataclass(frozen=True, eq=False)
class Averages:
    """Temperature (°C) and heat flow into the rock (W/m) by cells of time (s).

    Period 0 lies before the first of ``changes``. The first four arrays have a value for each cell
    that holds temperatures; ``edges`` and ``flows`` cover all time from the first change on.
    """

    time: Array
    temperature: Array
    count: Array
    period: NDArray[np.intp]
    changes: Array
    durations: Array
    levels: Array
    """The mean heat flow of each period."""
    edges: Array
    flows: Array

    @property
    def elapsed(self) -> Array:
        """Time since the latest change; negative before the first."""
        return self.time - self.changes[np.maximum(self.period - 1, 0)]

    @property
    def steps(self) -> Array:
        """The change of heat flow at each of ``changes``."""
        return np.diff(self.levels)

    @property
    def excess(self) -> Array:
        """The heat flow at each time, less that of period 0."""
        flows = np.append(self.levels[0], self.flows)
        return flows[np.searchsorted(self.edges, self.time)] - self.levels[0]

    def superposition(self) -> Array:
        """Σ Δq·ln(τ / 1 h) over every earlier step of the heat flow, fluctuations included."""
        lag = self.time[:, None] - self.edges
        # A reading just inside its cell must not see that cell's small step as an instant one.
        least = np.minimum(np.abs(self.elapsed) * (GROWTH - 1), self.durations.max() / CELLS_AFTER)
        logarithm = np.log(np.maximum(lag, least[:, None] / 2 + 1e-9) / HOUR)
        return np.where(lag > 0, logarithm, 0.0) @ np.diff(self.flows, prepend=self.levels[0])

    def smoothed(self, degree: int) -> "Averages":
        """The same record with each period's heat flow as a polynomial in time."""
        widths = np.diff(self.edges, append=self.changes[-1] + self.durations[-1])
        period = np.searchsorted(self.changes, self.edges, side="right")
        flows = self.flows.copy()
        for number, (start, duration) in enumerate(zip(self.changes, self.durations, strict=True)):
            cells = period == number + 1
            middle = (self.edges[cells] + widths[cells] / 2 - start) / duration
            line = np.polyfit(middle, flows[cells], degree, w=np.sqrt(widths[cells]))
            flows[cells] = np.polyval(line, middle)
        return replace(self, flows=flows)


def average(
    time: Array, temperature: Array, heat_flow: Array, changes: Array, quiet: bool
) -> Averages:
    """Average a record. With a ``quiet`` past no heat flows before the first change.

    Times ascend and end after the last change; a missing temperature is NaN.
    """
    durations = np.diff(changes, append=time[-1])
    cells = max(CELLS_AFTER // len(changes), FEWEST_CELLS)
    edges = np.concatenate(
        [at + _cell_starts(span, cells) for at, span in zip(changes, durations, strict=True)]
    )
    levels = _means(np.searchsorted(changes, time, side="right"), heat_flow, len(changes) + 1)
    earlier = heat_flow[time < changes[0]]
    # The extrapolation carries on the rate that the first period ended with.
    levels[0] = 0.0 if quiet else np.mean(earlier[len(earlier) // 2 :])
    flows = _means(np.searchsorted(edges, time, side="right"), heat_flow, len(edges) + 1)[1:]
    flows = np.where(np.isnan(flows), levels[np.searchsorted(changes, edges, side="right")], flows)

    live = np.isfinite(temperature)
    before = np.linspace(min(time[0], changes[0]), changes[0], CELLS_BEFORE, endpoint=False)
    cell = np.searchsorted(np.append(before[1:], edges), time[live])
    count = np.bincount(cell).astype(float)
    times, temperatures = (
        _means(cell, x[live], len(count))[count > 0] for x in (time, temperature)
    )
    period = np.searchsorted(changes, times)
    return Averages(
        times, temperatures, count[count > 0], period, changes, durations, levels, edges, flows
    )


def _cell_starts(duration: float, cells: int) -> Array:
    even = np.arange(np.ceil(1 / (GROWTH - 1)), cells) * duration / cells
    return np.concatenate([[0.0], even[0] / GROWTH ** np.arange(30, 0, -1), even])


def _means(group: NDArray[np.intp], values: Array, groups: int) -> Array:
    totals = np.bincount(group, values, groups).astype(float)
    return divide(totals, np.bincount(group, None, groups).astype(float))
