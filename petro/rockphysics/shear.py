"""Predict shear velocity from compressional velocity and the rock's composition; m/s."""

from collections.abc import Sequence

import numpy as np

from petro.core.arrays import Array, Values
from petro.rockphysics.moduli import Rock, hill_average, wave_modulus, wave_velocity
from petro.rockphysics.substitution import Filling, dry_modulus, saturated_modulus

# Vs against Vp in km/s for brine-filled rock, highest power first (Greenberg and Castagna 1992).
TRENDS = {
    "sandstone": (0.0, 0.80416, -0.85588),
    "limestone": (-0.05508, 1.01677, -1.03049),
    "dolomite": (0.0, 0.58321, -0.07775),
    "shale": (0.0, 0.76969, -0.86735),
}
# Beyond their data the lines run to zero, and past the Vs/Vp of quartz itself.
_RATIO_LIMITS = (0.1, 0.68)
_ROUNDS = 25

Trend = Sequence[float]


def mudrock_line(vp: Values) -> Array:
    """Vs of brine-filled clastic rock of unknown composition (Castagna et al. 1985)."""
    return _on_trend((0.0, 0.8621, -1.1724), vp)


def mineral_trend(bulk_modulus: float, shear_modulus: float) -> Trend:
    """For a rock without a published line: the constant Vs/Vp of its mineral."""
    return 0.0, (shear_modulus / (bulk_modulus + 4 / 3 * shear_modulus)) ** 0.5, 0.0


def greenberg_castagna(vp: Array, volumes: Array, trends: Sequence[Trend]) -> Array:
    """Vs of brine-filled rock: Hill's average of its pure rocks' (Greenberg and Castagna 1992).

    ``volumes`` are (components, samples), with one trend for each component.
    """
    return hill_average(volumes, np.array([_on_trend(trend, vp) for trend in trends]))


def shear_with_hydrocarbon(
    vp: Array,
    density: Array,
    volumes: Array,
    trends: Sequence[Trend],
    porosity: Array,
    mineral: Array,
    filling: Filling,
) -> Array:
    """Vs of hydrocarbon-bearing rock: that which, substituted to brine, lies on the trend.

    Gassmann's equation needs Vs and the trend needs the brine-filled Vp, so the two are iterated.
    The frame is held between no stiffness and that of the ``mineral``.
    """
    fluid, water = filling.fluid, filling.water
    wet_density = density + porosity * (water.density - fluid.density)
    stiffness, wet_vp = wave_modulus(vp, density), vp
    for _ in range(_ROUNDS):
        rigidity = wave_modulus(greenberg_castagna(wet_vp, volumes, trends), wet_density)
        rigidity = np.minimum(rigidity, _RATIO_LIMITS[1] ** 2 * stiffness)
        bulk = stiffness - 4 / 3 * rigidity
        dry = np.clip(dry_modulus(bulk, mineral, fluid.modulus, porosity), 0, mineral)
        wet_bulk = np.fmax(saturated_modulus(dry, mineral, water.modulus, porosity), bulk)
        wet_vp, previous = Rock.from_moduli(wet_bulk, rigidity, wet_density).vp, wet_vp
        if not (np.abs(wet_vp - previous) > 0.01).any():
            break
    return wave_velocity(rigidity, density)


def _on_trend(trend: Trend, vp: Values) -> Array:
    vs = 1000 * np.polyval(trend, np.divide(vp, 1000))
    return np.clip(vs, _RATIO_LIMITS[0] * vp, _RATIO_LIMITS[1] * vp)
