"""Temperature against depth from scarce evidence: usual values, and which evidence to believe.

Depths are in metres, temperatures in °C and gradients in °C/km.
"""

from typing import Literal

import numpy as np

from petro.base.arrays import Array, Values
from petro.base.frozen import frozen_value
from petro.thermal.temperature import METRES_PER_KILOMETRE, geothermal_gradient

DEFAULT_GRADIENT = 30.0
GROUND_TEMPERATURE = 15.0
SEA_BED_TEMPERATURE = 5.0
SEASONAL_DEPTH = 20.0
"""The seasons reach about this far down."""
SHORTEST_INTERVAL = 20.0
"""A shorter interval fixes no gradient."""
# Outside this range a unit or a depth is more likely wrong than the earth unusual.
_CREDIBLE_GRADIENT = (5.0, 400.0)
_HIGH_GRADIENT = 60.0
# Above this depth a usual gradient adds less than the climates of the world differ by.
_SHALLOW = 300.0
_CLIMATES = (0.0, 30.0)
SAME_DEPTH = 15.0
"""Logging runs tag the same bottom within so many metres of each other."""
# Where a probe enters water, its reading moves by more than so many K within so many metres, and
# so many times faster than it does in the rest of the log.
_STEP, _STEP_LENGTH, _STEEPER = 1.0, 5.0, 8.0

Basis = Literal["readings", "log", "recipe", "mud", "default"]
# The standard error of the warming from the surface down, as a share of it.
_ERRORS = {"log": 0.02, "readings": 0.04, "recipe": 0.1, "mud": 0.1, "default": 0.2}
# Mud cools the hole. With this share added, a reading in mud is the low case, P90.
_MUD_COOLING = 0.13
# K, for a surface temperature that the user gives and for any other.
SURFACE_ERRORS = (1.0, 5.0)


@frozen_value
class Evidence:
    """What a well's formation temperature rests on, and so how far it may be wrong."""

    basis: Basis
    surface_depth: float
    surface: float
    surface_error: float
    top: float = np.inf
    base: float = np.inf
    """The vertical depths of the first and the last measurement."""

    def likely(self, temperature: Values) -> Values:
        """The median temperature of the rock, which is above a reading in mud."""
        return temperature + (self.basis == "mud") * _MUD_COOLING * (temperature - self.surface)

    def error(self, vertical: Values, temperature: Values) -> Array:
        """The standard error in K of the ``temperature`` at a ``vertical`` depth."""
        measured = _ERRORS[self.basis] * (temperature - self.surface)
        return np.hypot(measured, self._guessed(vertical, temperature))

    def is_established(self, vertical: Values, temperature: Values) -> bool:
        """Whether it is measured or given, and guesses add under 1 K or 5 % of the warming."""
        slight = np.maximum(0.05 * (temperature - self.surface), SURFACE_ERRORS[0])
        is_near = np.all(self._guessed(vertical, temperature) <= slight)
        return bool(self.basis not in ("mud", "default") and is_near)

    def _guessed(self, vertical: Values, temperature: Values) -> Array:
        """The error from the surface above the measurements, and from the gradient below them."""
        below = np.maximum(vertical - self.surface_depth, 1.0)
        above = np.maximum(1 - below / max(self.top - self.surface_depth, 1.0), 0.0)
        beyond = np.maximum(vertical - self.base, 0.0) / below * (temperature - self.surface)
        return np.hypot(self.surface_error * above, _ERRORS["default"] * beyond)


def is_credible_gradient(gradient: float) -> bool:
    return _CREDIBLE_GRADIENT[0] <= gradient <= _CREDIBLE_GRADIENT[1]


def gradient_through(below: float, temperature: float, surface: float) -> float:
    """The gradient from the surface to one reading, which lies so far ``below`` it."""
    return METRES_PER_KILOMETRE * (temperature - surface) / max(below, 1.0)


def surface_from_shallow(below: float, temperature: float) -> float | None:
    """The surface temperature that a shallow reading gives on a usual gradient, if credible.

    Such a reading tells the climate, and not the gradient: 7 °C of error in an assumed surface
    temperature, 25 m above it, would be 280 °C/km.
    """
    surface = temperature - DEFAULT_GRADIENT * max(below, 0.0) / METRES_PER_KILOMETRE
    return surface if below < _SHALLOW and _CLIMATES[0] < surface < _CLIMATES[1] else None


def linear_profile(below: Array, surface: float, gradient: float) -> Array:
    """Temperature at depths ``below`` the surface. Above it, that of the surface."""
    return surface + gradient * np.maximum(below, 0.0) / METRES_PER_KILOMETRE


def gradient_if_fahrenheit(below: float, reading: float, surface: float) -> float | None:
    """The ordinary gradient that a reading gives as °F, if it is hot for its depth as °C."""
    other = gradient_through(below, (reading - 32) / 1.8, surface)
    is_hot = gradient_through(below, reading, surface) > _HIGH_GRADIENT
    return other if is_hot and _CREDIBLE_GRADIENT[0] < other < _HIGH_GRADIENT else None


def shows_gradient(vertical: Array, log: Array) -> bool:
    """Whether a temperature log without gaps could be that of a well at rest."""
    is_long = bool(np.ptp(vertical) >= SHORTEST_INTERVAL)
    return is_long and is_credible_gradient(geothermal_gradient(vertical, log))


def completed_log(measured: Array, vertical: Array, log: Array, gradient: float) -> Array:
    """A temperature log, continued on its ``gradient`` through its gaps and beyond its ends."""
    live = np.isfinite(log)
    trend = np.nan_to_num(gradient) * vertical / METRES_PER_KILOMETRE
    # Along the hole, not by vertical depth: a well may turn upwards.
    return np.where(live, log, trend + np.interp(measured, measured[live], (log - trend)[live]))


def _steps(vertical: Array, log: Array) -> tuple[Array, float]:
    """How much more or less than usual a log warms just below each depth, and what is usual."""
    deepest = np.maximum.accumulate(vertical)
    moves = np.interp(deepest + _STEP_LENGTH, deepest, log) - log
    return np.abs(moves - np.median(moves)), float(np.median(np.abs(moves)))


def water_level(vertical: Array, log: Array) -> int | None:
    """The sample of a log without gaps at which the probe entered water, if it shows one.

    In air a moving probe hardly follows the rock, so the log is flat. In water it catches up at
    once. A step under a normal gradient is something else, such as coal or an inflow.
    """
    moves, usual = _steps(vertical, log)
    steep = np.flatnonzero(moves > max(_STEP, _STEEPER * usual))
    # The probe may also cool quickly at the wellhead, and a log often ends in a false reading.
    reach = vertical[0] + _STEP_LENGTH, vertical[-1] - SHORTEST_INTERVAL
    if not len(steep := steep[(vertical[steep] > reach[0]) & (vertical[steep] < reach[1])]):
        return None
    level = int(np.argmax(vertical >= vertical[steep[0]] + _STEP_LENGTH))
    above, below = (
        geothermal_gradient(vertical[rows], log[rows])
        for rows in (slice(steep[0] + 1), slice(level, None))
    )
    return level if above < max(below, DEFAULT_GRADIENT) / 2 else None


def settled_depth(vertical: Array, log: Array, level: float) -> float:
    """The vertical depth, from a water ``level`` down, at which the probe has caught up."""
    moves, usual = _steps(vertical, log)
    calm = (vertical >= level) & (moves <= max(_STEP / 10, usual))
    return float(vertical[calm][0]) if calm.any() else level
