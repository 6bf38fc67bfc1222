"""Formation water resistivity, in ohm·m: temperature, the SP, and the search for a water leg."""

from dataclasses import dataclass

import numpy as np

from petro.core.arrays import Array, Mask, Rows, Values, quantile, usual_step, windows

ROOM_TEMPERATURE = 24.0

_WINDOW = 300.0
_LEAST_THICKNESS = 3.0
_LEAST_SAMPLES = 5
_SCATTER = 1.5  # Wet rock's apparent water resistivity lies within about this factor of its mode.
_ROUGH_SCATTER = 2.5  # The same where porosity may be wrong by half.
_DOUBLING_DEPTH = 300.0  # Salinity is taken to change no faster than twofold in this many metres.


def at_temperature(resistivity: Values, measured: Values, wanted: Values) -> Array:
    """The resistivity of a brine at another temperature in °C (Arps 1953)."""
    return np.asarray(resistivity * (measured + 21.5) / (wanted + 21.5))


def from_static_sp(static_sp: float, filtrate: float, temperature: float) -> float:
    """Water resistivity from SSP = −(65 + 0.24 T) log₁₀(R_mfe/R_we), for sodium chloride brine.

    Both resistivities are at 24 °C, and are turned to and from their equivalents as by Bateman
    and Konen (1977). ``temperature`` is the formation's, and ``static_sp`` is in mV.
    """
    brine = (146 * filtrate - 5) / (377 * filtrate + 77)
    filtrate_equivalent = 0.85 * filtrate if filtrate > 0.1 else max(brine, 0.0)
    equivalent = filtrate_equivalent * 10 ** (static_sp / (65 + 0.24 * temperature))
    if equivalent > 0.12:
        return equivalent / 0.85
    return (77 * equivalent + 5) / (146 - 377 * equivalent)


@dataclass(frozen=True, eq=False)
class WettestRock:
    """The lowest cluster of apparent water resistivity, at 24 °C, in one depth window."""

    depth: float
    resistivity: float
    rows: Rows
    is_water: bool
    """Whether anything shows that it is a water leg, and not just the poorest of the pay."""


def find_wettest_rock(
    depth: Array, apparent: Array, reservoir: Mask, independent: Array, rough: Mask
) -> list[WettestRock]:
    """The wettest reservoir of each depth window, from R_wa = R_t Φ^m / a at 24 °C.

    ``independent`` is a second, rough opinion of the water's resistivity at each depth, from the
    shale or the SP, and NaN where there is none. ``rough`` marks porosity without a density log.
    """
    found = []
    for window in windows(depth, _WINDOW, overlap=2):
        rows = window.start + np.flatnonzero(reservoir[window] & (apparent[window] > 0))
        if len(rows) * usual_step(depth) < _LEAST_THICKNESS:
            continue
        scatter = _ROUGH_SCATTER if rough[rows].mean() > 0.5 else _SCATTER
        least = _LEAST_THICKNESS / usual_step(depth)
        level, members = _lowest_cluster(apparent[rows], least, scatter)
        wet = rows[members]
        thickness = len(wet) * usual_step(depth)
        evidence = (
            level < 0.12  # Any saltier, and the water would be near saturation.
            or level < 3 * quantile(independent[wet], 0.5)
            or (thickness > 20 and members.mean() > 0.7 and np.ptp(depth[wet]) > 100)
        )
        is_water = bool(evidence and thickness >= _LEAST_THICKNESS and len(wet) >= _LEAST_SAMPLES)
        found.append(WettestRock(float(np.median(depth[wet])), level, wet, is_water))
    return found


def _lowest_cluster(values: Array, least_count: float, scatter: float) -> tuple[float, Mask]:
    """Climb from the low tail to the nearest mode: the tail itself is noise, and too low."""
    start = max(0.05, min(0.5, least_count / 2 / len(values)))
    level = float(np.quantile(values, start, method="nearest"))
    for _ in range(3):
        members = (values >= level / scatter) & (values <= level * scatter)
        level = float(np.quantile(values[members], 0.5, method="nearest"))
    return level, members


def consistent_legs(legs: list[WettestRock]) -> list[WettestRock]:
    """The water legs, less those too resistive for their neighbours, which hold hydrocarbon."""

    def allowed(leg: WettestRock, by: WettestRock) -> bool:
        doublings = min(abs(leg.depth - by.depth) / _DOUBLING_DEPTH, 20)
        return bool(leg.resistivity <= 1.1 * by.resistivity * 2**doublings)

    water = [leg for leg in legs if leg.is_water]
    return [leg for leg in water if all(allowed(leg, other) for other in water)]
