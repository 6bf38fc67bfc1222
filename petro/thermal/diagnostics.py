"""The curves by which a fit is judged: each change's own response, and its derivative."""

import numpy as np

from petro.core.arrays import Array, divide
from petro.thermal import line_source
from petro.thermal.rate_change import RateChangeFit

# The derivative at τ is the slope of the averages between τ divided and multiplied by this.
SMOOTHING = 1.5


def unit_line(fit: RateChangeFit, elapsed: Array) -> Array:
    """The fitted line in m·K/W at ``elapsed`` seconds; zero at one hour if its level is unknown."""
    line = fit.lines[0]
    return np.asarray(line.slope * np.log(elapsed / line_source.HOUR) + np.nan_to_num(line.level))


def unit_response(fit: RateChangeFit, period: int) -> tuple[Array, Array]:
    """Seconds since a change, and the temperature's answer to it alone, per W/m of the change.

    The extrapolation, the earlier changes and the heat flow's fluctuations are taken out.
    """
    record = fit.record
    rows = record.period == period
    elapsed = record.elapsed[rows]
    return elapsed, unit_line(fit, elapsed) + divide(fit.residual[rows], record.steps[period - 1])


def local_conductivity(elapsed: Array, response: Array) -> Array:
    """1/(4π · d response/d ln τ) in W/(m·K), which is level where the line is straight."""
    x = np.log(elapsed)
    near = np.abs(x[:, None] - x) <= np.log(SMOOTHING)
    offset = near * (x - (near @ x / near.sum(axis=1))[:, None])
    slope = divide(offset @ response, np.sum(offset**2, axis=1))
    usable = (near.sum(axis=1) >= 3) & (slope > 0)
    return np.asarray(line_source.conductivity(np.where(usable, slope, np.nan)))
